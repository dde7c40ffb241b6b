"""Copying and comparing a user's values, and telling a refusal from a function's own error."""

from collections import deque
from collections.abc import (
    Callable,
    Collection,
    Hashable,
    Iterable,
    MappingView,
    Set,
)
from contextlib import suppress
from copy import copy
from enum import Enum
from numbers import Number
from typing import Any, TypeVar

from combstruct._foreign import Series, is_array, is_graph, native
from combstruct._integers import brief
from combstruct.limits import LimitError
from combstruct.objects.base import Value
from combstruct.objects.forms import DESCRIBED

T = TypeVar("T")

ATOMS = frozenset({int, bool, float, str, bytes, frozenset, type(None)})
"""Common types that hold nothing which could change."""

_FIXED = set(ATOMS)  # and each class of ours, once it is met
_TRUSTED = "combstruct.", "flint.", "numpy", "sage.", "sympy."  # to hash only what cannot change


def is_plain(value: object) -> bool:
    """Return whether `value` is an integer, a string, None, or a tuple of such values."""
    if isinstance(value, tuple):
        return all(map(is_plain, value))
    return value is None or isinstance(value, int | str)


def is_fixed(value: Any) -> bool:
    """Return whether nothing in `value` can change. A user's class may, even if it has a hash."""
    kind = type(value)
    if kind in ATOMS or isinstance(value, Value):
        return True
    if isinstance(value, tuple):
        return ATOMS.issuperset(map(type, value)) or all(map(is_fixed, value))
    if getattr(getattr(kind, "__dataclass_params__", None), "frozen", False):
        return all(is_fixed(getattr(value, name, None)) for name in kind.__dataclass_fields__)
    if kind.__module__.startswith(_TRUSTED) or isinstance(value, Number | Enum | range):
        with suppress(TypeError):
            hash(value)
            return True
    return False


def is_fixed_tuple(value: object) -> bool:
    """Return whether `value` is a plain tuple that surely cannot change. This is the quick test."""
    if type(value) is not tuple:
        return False
    parts = [*value]
    for part in parts:
        if type(part) is not int:  # the commonest by far
            if type(part) is tuple:
                parts += part
            elif type(part) not in _FIXED:
                return False
    return True


def are_fixed(values: Collection[object]) -> bool:
    kinds = set(map(type, values)) - ATOMS
    return all(issubclass(kind, Value) for kind in kinds) or all(map(is_fixed, values))


def is_iterator(value: Any) -> bool:
    """Return whether reading `value` uses it up. Sage's values have a `__next__` too."""
    try:
        return hasattr(value, "__next__") and iter(value) is value
    except Exception:
        return False


def copied(value: Any, other: Callable[[Any], Any] | None = None) -> Any:
    """Return `value` with copies of its containers, and with `other` of all else that may change.

    An iterator becomes a list.
    """
    kind = type(value)
    if kind is list or kind is tuple:
        if _FIXED.issuperset(map(type, value)) or is_fixed_tuple(value):
            return value[:]
        parts = [part if type(part) in _FIXED else copied(part, other) for part in value]
        return parts if kind is list else tuple(parts)
    if kind in _FIXED or isinstance(value, Value):
        _FIXED.add(kind)
        return value
    if kind is dict:
        return {key: copied(item, other) for key, item in value.items()}
    if kind in (set, bytearray) or (is_array(value) and getattr(value.dtype, "kind", "O") != "O"):
        return copy(value)
    if isinstance(value, tuple) and hasattr(value, "_fields"):
        return tuple.__new__(kind, copied(tuple(value), other))
    if is_iterator(value) or isinstance(value, MappingView):
        parts = [copied(part, other) for part in value]
        with suppress(TypeError):
            return set(parts) if isinstance(value, Set) else parts
        return parts
    if other is not None and (made := other(value)) is not value:
        return made
    return copy(value) if isinstance(value, set | list | dict | deque) or is_array(value) else value


def spare(value: T) -> T:
    """Do as `copied`, but leave an iterator or a view, whose type would change."""
    return value if is_iterator(value) or isinstance(value, MappingView) else copied(value)


def frozen(value: Any) -> Any:
    """Return `value` in Python's own types, with its lists, sets and dictionaries made hashable."""
    if type(value) in ATOMS or isinstance(value, Value):
        return value
    if not isinstance(value, list | tuple):
        value = native(value)
    if type(value) is Series and value.is_labelled:
        if len(set(value.labels)) < len(value):
            return frozen(list(zip(value.labels, value, strict=True)))
        value = dict(zip(value.labels, value, strict=True))
    if isinstance(value, list | tuple):
        return tuple(value if ATOMS.issuperset(map(type, value)) else map(frozen, value))
    if isinstance(value, dict):
        return dict, frozenset(map(frozen, value.items()))
    return frozenset(value) if isinstance(value, Set) else value


def alike(first: Any, second: Any) -> bool:
    """Return whether two values are equal, or differ only as lists, tuples and arrays do."""
    try:
        if (first == second) is True:  # NumPy's answer may come from broadcasting or rounding.
            return True
    except ValueError:  # `suppress` would take longer than the comparison
        pass
    return bool(frozen(first) == frozen(second))


def is_comparable(value: object) -> bool:
    """Return whether a copy of `value` can equal it. A networkx graph equals only itself."""
    if isinstance(value, list | tuple) and not isinstance(value, Value):
        return ATOMS.issuperset(map(type, value)) or all(map(is_comparable, value))
    if type(value) is dict:
        return is_comparable(list(value.values()))
    return value is None or type(value).__eq__ is not object.__eq__


def is_same(first: Any, second: Any) -> bool:
    """Do as `alike`, but take two values of one class on trust if they cannot be compared."""
    if alike(first, second):
        return True
    if is_graph(first) and is_graph(second):
        return first.adj.keys() == second.adj.keys() and all(
            first.adj[node].keys() == second.adj[node].keys() for node in first
        )
    if isinstance(first, list | tuple) and isinstance(second, list | tuple):
        return len(first) == len(second) and all(map(is_same, first, second))
    return type(first) is type(second) and not is_comparable(first)


def passed_on(function: Callable[..., T], *arguments: Any) -> T:
    """Call a function whose errors say nothing about membership, so that none is a refusal."""
    try:
        return function(*arguments)
    except (TypeError, ValueError) as error:
        vars(error)["_is_passed_on"] = True
        raise


def is_refusal(error: Exception) -> bool:
    """Return whether an error from a family's `member` says that the value is not a member."""
    is_other = isinstance(error, LimitError) or "_is_passed_on" in vars(error)
    return isinstance(error, TypeError | ValueError) and not is_other


def explained(member: Callable[[Any], T], value: object, explain: Callable[[Exception], str]) -> T:
    """Return `member(value)`. If that refuses, raise a `ValueError` in the words of `explain`."""
    try:
        return member(value)
    except Exception as error:
        if not is_refusal(error):
            raise
        raise ValueError(explain(error)) from None


def require_function(function: object, name: str) -> None:
    if not callable(function):
        raise TypeError(f"{name} must be a function, not {brief(function)}")


def is_ours(kind: type) -> bool:
    """Return whether a class is one of our objects', and does not merely share the name of one."""
    form = DESCRIBED.get(kind.__name__)
    return issubclass(kind, Value) or (form is not None and form.kind is kind)


def described_class(items: Iterable[object]) -> type:
    """Return the class of all the items if it is one of ours, and otherwise `object`."""
    kind, *others = set(map(type, items)) or [object]
    return kind if not others and is_ours(kind) else object


def key_of(rank_of: Callable[[T], int], member: T) -> Hashable:
    """Return what tells a member of a family from the others. Its rank does, but may be costly."""
    with suppress(TypeError):
        if is_comparable(member):
            hash(key := (frozen(member),))
            return key
    return rank_of(member)
