"""What to make of a user's values, which may come from any library."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Set
from contextlib import suppress
from typing import Any, TypeVar

from combstruct._integers import brief
from combstruct.limits import LimitError
from combstruct.objects.base import Value
from combstruct.objects.forms import DESCRIBED

T = TypeVar("T")

ATOMS = frozenset({int, bool, float, str, bytes, frozenset, type(None)})
"""Common types that hold nothing which could change."""


def is_array(value: object) -> bool:
    """Return whether `value` is an array or a scalar of NumPy's, or a pandas series."""
    return hasattr(type(value), "dtype") and hasattr(value, "tolist")


def is_plain(value: object) -> bool:
    """Return whether `value` is an integer, a string, None, or a tuple of such values."""
    if isinstance(value, tuple):
        return all(map(is_plain, value))
    return value is None or isinstance(value, int | str)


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


def alike(first: Any, second: Any) -> bool:
    """Return whether two values are equal, or differ only as lists, tuples and arrays do."""
    try:
        equal = first == second
        if equal is True or (not getattr(equal, "ndim", 0) and equal):
            return True
    except ValueError:  # `suppress` would take longer than the comparison
        pass
    return bool(frozen(first) == frozen(second))


def is_comparable(value: object) -> bool:
    """Return whether a copy of `value` can equal it. A networkx graph equals only itself."""
    return type(value).__eq__ is not object.__eq__


def is_same(first: object, second: object) -> bool:
    """Do as `alike`, but take two values of one class on trust if they cannot be compared."""
    return alike(first, second) or (type(first) is type(second) and not is_comparable(first))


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
