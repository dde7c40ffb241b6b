"""Keeping, comparing and showing whatever a user's function returns."""

from collections import deque
from collections.abc import Callable, ItemsView, Iterable, KeysView, Sequence, Set, ValuesView
from contextlib import suppress
from copy import copy
from typing import Any

from combstruct._integers import brief
from combstruct.families.protocol.values import ATOMS, is_array, is_iterator, is_ours

Function = Callable[[Any], Any]
Statistics = tuple[Function, Function] | tuple[Sequence[Function], Sequence[Function]]
"""Those of an object, and those of its image."""


def require_functions(functions: Iterable[Any]) -> None:
    for function in functions:
        if not callable(function):
            raise TypeError(f"{brief(function)} is not a function")


def name_of(function: object, otherwise: str) -> str:
    """Return the name of a statistic or a function, if it has one."""
    name = getattr(function, "name", getattr(function, "__name__", None))
    return name if isinstance(name, str) and name != "<lambda>" else otherwise


def kept(value: Any) -> Any:
    """Return `value` as it is now, even if its maker reuses it. An iterator becomes a list."""
    kind = type(value)
    if kind is list or kind is tuple:
        return value[:] if ATOMS.issuperset(map(type, value)) else kind(map(kept, value))
    if kind in ATOMS or isinstance(value, tuple):
        return value
    if kind is dict:
        return {key: kept(item) for key, item in value.items()}
    if is_iterator(value) or isinstance(value, KeysView | ValuesView | ItemsView):
        items = list(map(kept, value))
        with suppress(TypeError):
            return set(items) if isinstance(value, Set) else items
        return items
    mutable = isinstance(value, set | list | dict | deque | bytearray) or is_array(value)
    return copy(value) if mutable else value


def show(value: Any) -> str:
    """Return our own notation for our objects, and a `repr` for others, cut if very long."""
    text = _in_notation(value) or brief(value)
    return text if len(text) <= 400 else f"{text[:300]} ... {text[-80:]}"


def _in_notation(value: Any) -> str | None:
    """Spell one of our objects, or a short tuple that holds some, as a union or a product gives."""
    if is_ours(type(value)):
        return str(value)
    if type(value) is tuple and len(value) <= 40 and any(texts := list(map(_in_notation, value))):
        shown = (text or brief(item) for text, item in zip(texts, value, strict=True))
        return f"({', '.join(shown)})"
    return None
