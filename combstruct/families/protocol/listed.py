"""A user's own collection behind the family protocol: a part, a block's structures or a domain.

A collection accepts the spellings that its items' family would. If the items are all of one of
our classes, or all rows of integers, a value is read as such. Otherwise it must equal an item,
and only lists, tuples and arrays are interchangeable.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from contextlib import suppress
from functools import partial
from itertools import islice
from typing import Any

from combstruct._caching import cached_property
from combstruct._foreign import is_array, refuse_frame, whole
from combstruct._integers import as_integer, brief, counted
from combstruct.families.protocol.family import Family, T, U
from combstruct.families.protocol.rows import RowForm
from combstruct.families.protocol.values import (
    are_fixed,
    described_class,
    frozen,
    is_iterator,
    is_plain,
    spare,
)
from combstruct.objects.base import Value, integers
from combstruct.objects.partition import Partition
from combstruct.orders.batches import Rows
from combstruct.orders.digits import range_length
from combstruct.orders.order import Integers, Mapped, Order
from combstruct.orders.packing import packed_integers
from combstruct.orders.words import Positions

_FEW = 1024
_ITEMS_HELD = 2**16
_SHOWN = 120  # characters, which `brief` never exceeds for a range


def as_family(collection: Iterable[T], name: str, is_part: bool = False) -> Family[T]:
    """Return a finite collection of distinct items as a family. Errors call it `name`."""
    if isinstance(collection, Family):
        return collection
    if isinstance(collection, range):
        return _Numbers(collection, name, is_part)
    if not isinstance(collection, Iterable):
        raise TypeError(f"{name} must be a family or a collection, not {brief(collection)}")
    refuse_frame(collection, name)
    if is_iterator(collection):  # It may reuse one list.
        collection = map(spare, collection)
    # Without `iter`, the collection would be asked for its length, which may be costly or fail.
    return Listed(tuple(iter(collection)), name, is_part)


def as_part(sequence: Iterable[T], name: str) -> Family[T]:
    """Do the same for a family that the user gets to see, which has an order and rows."""
    if isinstance(sequence, set | frozenset):
        raise TypeError(f"{name} is a set, which has no order to rank by; sort it first")
    return as_family(sequence, name, is_part=True)


def as_given(part: Family[object]) -> object:
    """Undo `as_part`."""
    return part._items if isinstance(part, Listed) else part


def is_immutable(side: object) -> bool:
    """Return whether no function can change the objects of a family or the items of a list."""
    if isinstance(side, Family):
        return side._is_fixed
    return isinstance(side, range) or (isinstance(side, list | tuple) and are_fixed(side))


def on_copies(function: Callable[[T], U], family: Family[T]) -> Callable[[T], U]:
    """Keep a function that works in place from changing the lists that a family holds."""
    return function if is_immutable(family) else lambda member: function(spare(member))


def why_empty(family: Family[object]) -> str:
    return f"{brief(family)} is empty{family._because()}"


class Listed(Family[T]):
    """Items that are all held in memory."""

    _items: Sequence[T]
    _name: str
    _is_part: bool
    label_count = 1
    has_object_rows = False

    def __init__(self, items: Sequence[T], name: str, is_part: bool) -> None:
        self._set(_items=items, _name=name, _is_part=is_part)
        self._set(has_rows=is_part and self._order.size() < 2**63)
        ranks = self._ranks
        if ranks is not None and len(ranks) < len(items):
            repeated = next(item for rank, item in enumerate(items) if ranks[frozen(item)] != rank)
            raise ValueError(f"{name} lists {brief(repeated)} twice")

    @cached_property
    def _ranks(self) -> dict[object, int] | None:
        with suppress(TypeError):
            return {frozen(item): rank for rank, item in enumerate(self._items)}
        return None

    def __repr__(self) -> str:
        return f"Family.of({self._items!r})" if self._is_part else self._name

    @cached_property
    def object_type(self) -> type:
        return described_class(self._items) if self._is_part else object

    @cached_property
    def is_light(self) -> bool:
        """A few plain items, such as a product's part may have, are cheap and safe to copy."""
        return self._is_part and len(self._items) <= _FEW and is_plain(self._items)

    @cached_property
    def _is_fixed(self) -> bool:
        return is_immutable(self._items)

    def _row_form(self) -> RowForm[T]:
        return PositionRows(self) if self.has_rows else super()._row_form()

    @cached_property
    def _order(self) -> Order[T]:
        items = self._items
        positions = Integers(range_length(items) if isinstance(items, range) else len(items))
        find = partial(self._found, frozen)
        return Mapped(positions, items.__getitem__, find, lambda start: iter(items[start:]))

    def _member(self, value: object) -> T:
        return self._items[self._found(self._read, value)]

    def _found(self, read: Callable[[object], object], value: object) -> int:
        try:
            if self._ranks is None:
                return self._items.index(value)
            key = read(value)
            return self._ranks[key] if key in self._ranks else self._respelled(key, value)
        except (KeyError, TypeError, ValueError):
            raise ValueError(f"{brief(value)} is not in {self._contents}") from None

    @cached_property
    def _contents(self) -> str:
        """The items themselves, which show a user what a value must be like, if they are short."""
        text = brief(self._items)
        return text if len(text) <= _SHOWN else f"the list of {counted(len(self._items), 'item')}"

    def _respelled(self, key: object, value: Any) -> int:
        """Find what is listed in another spelling than `key`."""
        assert self._ranks is not None
        if isinstance(key, Partition):
            labels, ranks = self._by_numbered_labels
            return ranks[_numbered(key, labels)]
        return self._ranks[_as_tuples(frozen(list(value)) if is_array(value) else key)]

    @cached_property
    def _read(self) -> Callable[[object], object]:
        """The function from any spelling of an item to its key."""
        kinds = set(map(type, self._items))
        if len(kinds) == 1 and issubclass(kind := kinds.pop(), Value):
            return kind
        if all(map(_is_integer_row, self._items)):
            return partial(integers, what="a row")
        return frozen

    @cached_property
    def _by_numbered_labels(self) -> tuple[dict[Hashable, int], dict[object, int]]:
        """A number for each label, and the ranks of partitions in a form that no ground decides."""
        listed = {rank: x for rank, x in enumerate(self._items) if isinstance(x, Partition)}
        distinct = {label for item in listed.values() for block in item for label in block}
        labels = {label: number for number, label in enumerate(distinct)}
        return labels, {_numbered(item, labels): rank for rank, item in listed.items()}


class _Numbers(Listed[Any]):
    """A range, which may be far too long to hold."""

    _items: range
    _ranks = None
    object_type = object
    is_light = True

    def _member(self, value: object) -> object:
        # A range would search through itself for anything but an int.
        number = as_integer(whole(value, value), f"an item of {self._name}")
        return self._items[self.rank_of(number)]


def _is_integer_row(value: Any) -> bool:
    return is_array(value) and value.ndim == 1 and getattr(value.dtype, "kind", "") in ("i", "u")


def _numbered(blocks: Any, labels: dict[Hashable, int]) -> object:
    return type(blocks)([[labels[label] for label in block] for block in blocks])


def _as_tuples(value: Any) -> object:
    """Return `value` with every sequence in it, such as a range, as a tuple."""
    nested = isinstance(value, Sequence) and not isinstance(value, str | bytes)
    return tuple(map(_as_tuples, value)) if nested else value


class PositionRows(RowForm[T]):
    """Each row holds just the rank of its object."""

    def __init__(self, family: Family[T]) -> None:
        super().__init__(family, Positions(family._order, family.label_count))

    def row(self, member: T) -> Sequence[int]:
        return [self.family._order.rank(member)]

    def value(self, row: list[int]) -> object:
        if not 0 <= row[0] < self.family.cardinality():
            raise ValueError(f"no item has the position {row[0]}")
        return self.family._order.unrank(row[0])

    def packed(self, objects: Sequence[object]) -> Rows | None:
        ranks = packed_integers(map(self._plain_items.get, objects), self.largest)
        return None if ranks is None else ranks[:, None]

    def objects(self, rows: Rows) -> list[T]:
        return list(map(self.family._order.unrank, rows.ravel().tolist()))

    @cached_property
    def _plain_items(self) -> dict[Hashable, int]:
        """The ranks of the first items, as far as a hash alone finds them."""
        items = enumerate(
            islice(self.family._order.listed_from(0), _ITEMS_HELD) if self.family else ()
        )
        return {item: rank for rank, item in items if is_plain(item)}
