"""The disjoint union of families."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping
from itertools import repeat
from operator import itemgetter
from typing import TYPE_CHECKING, Any

from combstruct._caching import cached_property
from combstruct._foreign import items
from combstruct._integers import brief
from combstruct.families.combinators.product import member_of, warn_if_packed
from combstruct.families.protocol.family import Family
from combstruct.families.protocol.listed import as_given, as_part
from combstruct.orders.chains import Sum
from combstruct.orders.order import Mapped, Order

if TYPE_CHECKING:
    from combstruct.families.protocol.rows import RowForm

Pair = tuple[Any, Any]


class DisjointUnion(Family[Pair]):
    """The pairs `(position, x)`, part by part. One mapping of the parts gives pairs `(key, x)`.

    >>> print(*DisjointUnion("ab", range(2)))
    (0, 'a') (0, 'b') (1, 0) (1, 1)
    >>> DisjointUnion({"letter": "ab", "digit": range(10)}).index(("digit", 7))
    9
    """

    keys: tuple[Hashable, ...]
    parts: tuple[Family[Any], ...]
    object_type = tuple
    has_object_rows = False

    def __init__(self, *parts: Iterable[Any] | Mapping[Any, Iterable[Any]]) -> None:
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
            has_rows=all(part.has_rows for part in families),
            is_light=all(part.is_light for part in families),
            _label_cost=max((part._label_cost for part in families), default=1),
        )

    def _arguments(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        given = tuple(map(as_given, self.parts))
        is_numbered = all(type(key) is int and key == at for at, key in enumerate(self.keys))
        return given if is_numbered else (dict(zip(self.keys, given, strict=True)),), {}

    def _identity(self) -> tuple[Any, ...]:
        return DisjointUnion, self.keys, *map(as_given, self.parts)

    @cached_property
    def _order(self) -> Sum[Pair]:
        return Sum(list(map(_tagged, self.keys, self.parts)), lambda pair: self._positions[pair[0]])

    def _inner_families(self) -> Iterable[Family[Any]]:
        return self.parts

    def _member(self, value: object) -> Pair:
        if len(pair := items(value, "it")) != 2:
            raise ValueError("it is not a pair (key, object)")
        if (position := self._positions.get(pair[0])) is None:
            raise ValueError(f"no part has the key {brief(pair[0])}")
        key = self.keys[position]
        return key, member_of(self.parts[position], pair[1], "part", key)

    def _row_form(self) -> RowForm[Pair]:
        from combstruct.families.combinators.rows import UnionRows

        return UnionRows(self, self._order, self.keys, [part._rows for part in self.parts])

    @cached_property
    def _positions(self) -> dict[Hashable, int]:
        return {key: position for position, key in enumerate(self.keys)}


def _tagged(key: Hashable, part: Family[Any]) -> Order[Pair]:
    def listing(start: int) -> Iterator[Pair]:
        return zip(repeat(key), part._order.listed_from(start))

    return Mapped(part._order, lambda x: (key, x), itemgetter(1), listing)
