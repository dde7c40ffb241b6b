"""The disjoint union of families."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import repeat
from operator import itemgetter
from typing import Any

from combstruct._caching import cached_property
from combstruct._foreign import items
from combstruct._integers import brief
from combstruct._libraries import np
from combstruct.families.combinators.product import member_of, warn_if_packed
from combstruct.families.protocol.definition import traits_from
from combstruct.families.protocol.family import Family, T
from combstruct.families.protocol.listed import as_given, as_part
from combstruct.families.protocol.rows import RowForm
from combstruct.orders.batches import Rows
from combstruct.orders.chains import Sum, WordUnion, places_of_each
from combstruct.orders.order import Mapped, Order
from combstruct.orders.packing import have_length

Pair = tuple[Any, Any]


class DisjointUnion(Family[Pair]):
    """The objects of each part in turn, each as a pair of its part's key and itself.

    Args:
        *parts: Families, or finite sequences of distinct items, whose keys are then 0, 1, ...
            Or give one mapping from keys to parts.

    Attributes:
        keys: The key of each part.
        parts: The parts, each as a family.

    >>> from combstruct import DisjointUnion
    >>> print(*DisjointUnion({"letter": "ab", "digit": range(2)}))
    ('letter', 'a') ('letter', 'b') ('digit', 0) ('digit', 1)
    """

    keys: tuple[Hashable, ...]
    parts: tuple[Family[Any], ...]
    object_type = tuple

    def __init__(self, *parts: Iterable[object] | Mapping[Any, Iterable[object]]) -> None:
        given = (
            parts[0]
            if len(parts) == 1 and isinstance(parts[0], Mapping)
            else dict(enumerate(parts))
        )
        families = tuple(as_part(given[key], f"part {brief(key)}") for key in given)
        warn_if_packed(self, parts, families)
        self._set(
            keys=tuple(given),
            parts=families,
            label_count=max((part.label_count for part in families), default=0),
            **traits_from(families),
        )

    @property
    def _given_parts(self) -> tuple[object, ...]:
        given = tuple(map(as_given, self.parts))
        is_numbered = all(type(key) is int and key == at for at, key in enumerate(self.keys))
        return given if is_numbered else (dict(zip(self.keys, given, strict=True)),)

    def _identity(self) -> tuple[object, ...]:
        return DisjointUnion, self.keys, *map(as_given, self.parts)

    @cached_property
    def _order(self) -> Sum[Pair]:
        return Sum(list(map(_tagged, self.keys, self.parts)), lambda pair: self._positions[pair[0]])

    @cached_property
    def _is_fixed(self) -> bool:
        return all(part._is_fixed for part in self.parts)

    def _member(self, value: object) -> Pair:
        if len(pair := items(value, "it")) != 2:
            raise ValueError("it is not a pair (key, object)")
        if (position := self._positions.get(pair[0])) is None:
            raise ValueError(f"no part has the key {brief(pair[0])}")
        key = self.keys[position]
        return key, member_of(self.parts[position], pair[1], "object for the key", key)

    def _row_form(self) -> RowForm[Pair]:
        return _UnionRows(self)

    @cached_property
    def _positions(self) -> dict[Hashable, int]:
        return {key: position for position, key in enumerate(self.keys)}


def _tagged(key: Hashable, part: Family[T]) -> Order[Pair]:
    def listing(start: int) -> Iterator[Pair]:
        return zip(repeat(key), part._order.listed_from(start))

    return Mapped(part._order, lambda x: (key, x), itemgetter(1), listing)


class _UnionRows(RowForm[Pair]):
    """A pair's row holds the position of its part, the row of its object, and then zeros."""

    def __init__(self, union: DisjointUnion) -> None:
        self._positions, self._keys = union._positions, union.keys
        self._parts = [part._rows for part in union.parts]
        super().__init__(union, WordUnion([part.words for part in self._parts]))

    def row(self, member: Pair) -> Sequence[int]:
        part = self._parts[position := self._positions[member[0]]]
        return [position, *part.row(member[1]), *[0] * (self.width - 1 - part.width)]

    def value(self, row: list[int]) -> object:
        if not 0 <= (position := row[0]) < len(self._parts):
            raise ValueError(f"no part has the position {position}")
        end = 1 + self._parts[position].width
        if any(row[end:]):
            raise ValueError(f"a row of part {position} has only zeros from column {end} on")
        return self._keys[position], self._parts[position].value(row[1:end])

    def packed(self, objects: Sequence[object]) -> Rows | None:
        if not have_length(objects, 2):
            return None
        rows = np.zeros((len(objects), self.width), self.words.dtype)
        try:
            rows[:, 0] = [self._positions[key] for key, _ in objects]
            for position, chosen in places_of_each(rows[:, 0]):
                part, own = self._parts[position], [objects[at][1] for at in chosen.tolist()]
                rows[chosen, 1 : 1 + part.width] = part.to_rows(own)
        except (KeyError, TypeError, ValueError):
            return None
        return rows

    def objects(self, rows: Rows) -> list[Pair]:
        own = {}
        for position, chosen in places_of_each(rows[:, 0]):
            part = self._parts[position]
            own[position] = iter(part.objects_in(rows[chosen, 1 : 1 + part.width]))
        return [(self._keys[position], next(own[position])) for position in rows[:, 0].tolist()]
