"""Keeping, comparing and showing whatever a user's function returns."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from copy import copy, deepcopy
from functools import partial
from itertools import chain, repeat
from numbers import Number
from typing import Any, TypeAlias

from combstruct._foreign import is_array, is_graph
from combstruct._integers import brief
from combstruct.families import Family
from combstruct.families.protocol.family import T, U
from combstruct.families.protocol.listed import is_immutable
from combstruct.families.protocol.values import (
    alike,
    copied,
    is_comparable,
    is_fixed,
    is_ours,
    spare,
)
from combstruct.objects.base import Value
from combstruct.orders.batches import Array

Function = Callable[[Any], Any]
On: TypeAlias = "Callable[[T], object] | Callable[[Array], object]"
"""A user's function of one object or, if it is vectorised, of a batch of rows."""
Statistics: TypeAlias = (
    "tuple[On[T], On[U]] | tuple[Sequence[On[T]], Sequence[On[U]]] | Mapping[Any, On[U]]"
)
"""Those of an object, and those of its image."""

# A value of one sort never stands for a value of another.
_SORTS: dict[str, Any] = {
    "set": set | frozenset,
    "sequence": list | tuple,
    "dict": dict,
    "string": str,
    "number": Number,
}


def name_of(function: object, otherwise: str) -> str:
    """Return the name of a statistic or a function, if it has one."""
    name = getattr(function, "name", getattr(function, "__name__", None))
    return name if isinstance(name, str) and name != "<lambda>" else otherwise


def kept(value: object) -> Any:
    """Return `value` as it is now, even if its maker reuses it. An iterator becomes a list."""
    return copied(value, _equal_copy)


def keeper(side: Family[object] | None) -> Function:
    """Return `kept` for members of `side`, which may make anew an item that equals only itself."""
    others: list[object] = []

    def noted(other: object) -> object:
        others.append(other)
        return _equal_copy(other)

    def keep(value: object) -> object:
        others.clear()
        made = copied(value, noted)
        if others and side is not None and not is_comparable(others):
            with suppress(Exception):  # The check meets the error again, and puts it in words.
                return kept(side.member(made))
        return made

    return keep


def guarded(function: Function, side: object) -> Function:
    """Return a function like `function`, except that it cannot change the objects of `side`."""
    if is_immutable(side):
        return function
    # A collection makes nothing anew, and must not be sent to a worker with each function.
    maker = side if isinstance(side, Family) and side.is_light else None
    return partial(_on_copy, function, maker)


def _equal_copy(value: object) -> object:
    if not is_fixed(value) and is_comparable(value):
        for make in deepcopy, _copy_with_same_parts:
            with suppress(Exception):
                if alike(made := make(value), value):
                    return made
    return value


def _copy_with_same_parts(value: object) -> object:
    return _restored(copy(value), _attributes(value))


def _attributes(item: object) -> dict[str, object]:
    if is_graph(item):
        return dict(vars(item.copy()))
    state: Any = object.__getstate__(item)  # a pair, if there are slots
    parts = filter(None, state if isinstance(state, tuple) else [state])
    return {name: spare(value) for part in parts for name, value in part.items()}


def _restored(item: object, attributes: dict[str, object]) -> object:
    getattr(item, "__dict__", {}).clear()
    for name, value in attributes.items():
        object.__setattr__(item, name, value)
    return item


def _on_copy(function: Function, side: Family[object] | None, obj: object) -> object:
    if is_fixed(obj):
        return function(obj)
    if is_comparable(obj):
        return function(kept(obj))
    # An item that equals only itself must be lent. If it comes back changed, it is put right, and
    # the result gets a changed copy instead.
    lent: list[tuple[object, dict[str, object]]] = []

    def lend(item: object) -> object:
        if not (is_comparable(item) or is_fixed(item) or callable(item)):
            with suppress(Exception):
                lent.append((item, _attributes(item)))
        return item

    given = copied(keeper(side)(obj), lend)
    try:
        result = kept(function(given))
    finally:
        changed = [(item, before) for item, before in lent if _has_changed(item, before)]
        copies = {id(item): _copy_with_same_parts(item) for item, _ in changed}
        for item, before in changed:
            _restored(item, before)
    return copied(result, lambda item: copies.get(id(item), item))


def _has_changed(item: object, before: dict[str, object]) -> bool:
    # An attribute that was absent or None may be a cache.
    known = {name: value for name, value in before.items() if value is not None}
    now = _attributes(item)
    return not alike(known, {name: now.get(name) for name in known})


def show(value: object) -> str:
    """Return our own notation for our objects, and a `repr` for others, cut if very long."""
    text = _in_notation(value) or brief(value)
    return text if len(text) <= 400 else f"{text[:300]} ... {text[-80:]}"


def in_form_of(model: Any, value: Any) -> object:
    """Return `value` in the classes that `model` is made of, as far as that keeps its meaning."""
    if isinstance(model, Value):
        with suppress(Exception):
            return type(model)(value)
    elif type(model) in (list, tuple, set, frozenset):
        parts = value.tolist() if is_array(value) else value
        if _sort(parts) == _sort(model):
            models = chain(model, repeat(next(iter(model), None)))
            return type(model)(map(in_form_of, models, parts))
    return value


def mismatch(value: Any, items: list[Any]) -> str:
    """Name a part of `value` whose sort none of `items` has at that depth, if there is one."""
    parts, where = [value], "its items are"
    while parts and items and not any(isinstance(item, Value) for item in items):
        if None in (sorts := dict.fromkeys(map(_sort, items))):
            break
        for part in parts:
            if _sort(part) not in (None, *sorts):
                found = f"{show(part)} is of the type {type(part).__name__}"
                return f"{found}, but {where} {' or '.join(f'{sort}s' for sort in sorts)}"
        parts, items, where = _parts(parts), _parts(items), "at that depth its items hold"
    return ""


def _sort(value: object) -> str | None:
    return next((name for name, types in _SORTS.items() if isinstance(value, types)), None)


def _parts(values: list[Any]) -> list[Any]:
    return [part for value in values if _sort(value) in ("set", "sequence") for part in value]


def _in_notation(value: object) -> str | None:
    """Spell one of our objects, or a short tuple that holds some, as a union or a product gives."""
    if is_ours(type(value)):
        return str(value)
    if type(value) is tuple and len(value) <= 40 and any(texts := list(map(_in_notation, value))):
        shown = (text or brief(item) for text, item in zip(texts, value, strict=True))
        return f"({', '.join(shown)})"
    return None
