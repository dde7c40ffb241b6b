"""What the object classes share: checked construction, and a way around the check."""

from collections.abc import Callable, Iterable, Mapping, Set
from typing import Any, TypeVar

from combstruct._integers import as_integer, brief

Item = TypeVar("Item", covariant=True)
Object = TypeVar("Object")


class _Checked(type):
    # The check sits here and not in __new__, so that tuple's own constructor stays in place.
    # Generators reach it through `unchecked`, a third faster than through tuple.__new__.
    def __call__(cls, *arguments: Any, **options: Any) -> Any:
        if len(arguments) != 1:
            raise TypeError(f"{cls.__name__} takes one tuple, not {len(arguments)} arguments")
        if type(arguments[0]) is cls and cls._settled and not options:
            return arguments[0]
        return super().__call__(cls._canonical(*arguments, **options))  # type: ignore[attr-defined]


class Value(tuple[Item, ...], metaclass=_Checked):
    """A tuple in canonical form. Calling a subclass runs its `_canonical` on the argument."""

    __slots__ = ()

    _settled = True
    """Whether an instance is its own canonical form, whatever made it."""

    def __repr__(self) -> str:
        return f"{type(self).__name__}({plain(self)!r})"


def unchecked(cls: type[Object]) -> Callable[[Iterable[Any]], Object]:
    """Return a constructor for items that are known to be valid and canonical."""
    constructor: Callable[[Iterable[Any]], Object] = type.__call__.__get__(cls)
    return constructor


def plain(value: Any) -> Any:
    """Return `value` with our classes replaced by plain tuples."""
    return tuple(map(plain, value)) if isinstance(value, Value) else value


def items(value: Any, what: str, *, ordered: bool = True) -> tuple[Any, ...]:
    """Return the items of `value`, refusing containers that would be silently misread."""
    if isinstance(value, tuple | list):
        return tuple(value)
    misread = isinstance(value, str | bytes | Mapping) or (ordered and isinstance(value, Set))
    if misread or not isinstance(value, Iterable):
        raise TypeError(f"{what} must be a tuple or a list, not {brief(value)}")
    return tuple(value)


def integers(value: Any, what: str) -> tuple[int, ...]:
    """Return the items of `value` as Python ints."""
    entries = items(value, what)
    if set(map(type, entries)) <= {int}:
        return entries
    return tuple(as_integer(entry, f"each item of {what}") for entry in entries)


def require_first_labels(labels: Iterable[int], what: str) -> None:
    """Raise `ValueError` unless `labels` are 1..n, each once, in any order."""
    for expected, label in enumerate(sorted(labels), 1):
        if label < 1:
            raise ValueError(f"not {what}: it has the label {brief(label)}, but labels start at 1")
        if label < expected:
            raise ValueError(f"not {what}: the label {label} appears twice")
        if label > expected:
            raise ValueError(f"not {what}: it has the label {brief(label)} but not {expected}")


def in_natural_order(labels: Iterable[Any]) -> list[Any]:
    """Return `labels` sorted or, if they cannot be compared, as they come."""
    listed = list(labels)
    try:
        return sorted(listed)
    except TypeError:
        return listed
