"""What to make of a user's values, which may come from any library."""

from collections.abc import Iterator, Set
from contextlib import suppress
from typing import Any

from combstruct.objects.base import Value

ATOMS = frozenset({int, bool, float, str, bytes, frozenset, type(None)})
"""Common types that hold nothing which could change."""


def is_array(value: object) -> bool:
    """Return whether `value` is an array or a scalar of NumPy's, or a pandas series."""
    return hasattr(type(value), "dtype") and hasattr(value, "tolist")


def is_iterator(value: Any) -> bool:
    """Return whether reading `value` uses it up. Sage's values have a `__next__` too."""
    with suppress(Exception):
        return isinstance(value, Iterator) and iter(value) is value
    return False


def frozen(value: Any) -> Any:
    """Return `value` with its nested lists, arrays, sets and dictionaries made hashable."""
    if type(value) in ATOMS or isinstance(value, Value):
        return value
    if isinstance(value, list | tuple):
        return tuple(value if ATOMS.issuperset(map(type, value)) else map(frozen, value))
    if isinstance(value, dict):
        return dict, frozenset(map(frozen, value.items()))
    if is_array(value):
        return frozen(value.tolist())
    return frozenset(value) if isinstance(value, Set) else value
