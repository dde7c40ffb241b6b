"""The rows of families whose rows are the words of an order, or the objects themselves."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from itertools import islice
from random import Random
from typing import Any, TypeVar

import numpy as np

from combstruct._caching import cached_property
from combstruct.families.protocol.rows import Rowed, RowForm, T
from combstruct.families.protocol.values import is_plain
from combstruct.objects.base import unchecked
from combstruct.orders.batches import Flags, Ranks, Rows, Run, windows
from combstruct.orders.packing import packed_integers, packed_words, row_tuples
from combstruct.orders.words import WordOrder

Flat = TypeVar("Flat", bound=tuple[int, ...])

_ITEMS_HELD = 2**16


class OrderRows(RowForm[T]):
    """Each row is a word of `order`."""

    def __init__(self, family: Rowed[T], order: WordOrder) -> None:
        super().__init__(family, order.n, order.largest_letter())
        self.order = order

    def runs_from(self, start: int) -> Iterator[Run]:
        return self.order.runs_from(start)

    def valid(self, rows: Rows) -> Flags:
        return self.order.valid_words(rows)

    def ranks(self, rows: Rows) -> Ranks:
        return self.order.rank_words(rows) if self.width else super().ranks(rows)

    def rows_at(self, ranks: Ranks) -> Rows:
        return self.order.unrank_words(ranks) if self.width else super().rows_at(ranks)

    def random(self, rng: Random, count: int) -> Rows:
        rows = self.order.random_words(rng, count)
        return super().random(rng, count) if rows is None else rows


class FlatRows(RowForm[Flat]):
    """Each object is a tuple of integers, and is its own row."""

    def packed(self, objects: Sequence[Any]) -> Rows | None:
        return packed_words(objects, self.width, self.largest)

    def objects(self, rows: Rows) -> list[Flat]:
        return list(map(unchecked(self.family.object_type), row_tuples(rows)))


class FlatOrderRows(OrderRows[Flat], FlatRows[Flat]):
    """Both at once."""


class PositionRows(RowForm[T]):
    """Each row holds just the rank of its object."""

    def __init__(self, family: Rowed[T]) -> None:
        super().__init__(family, 1, max(family.cardinality() - 1, 0))

    def packed(self, objects: Sequence[Any]) -> Rows | None:
        ranks = packed_integers(map(self._plain_items.get, objects), self.largest)
        return None if ranks is None else ranks[:, None]

    @cached_property
    def _plain_items(self) -> dict[Hashable, int]:
        """The ranks of the first items, as far as a hash alone finds them."""
        items = enumerate(
            islice(self.family._order.listed_from(0), _ITEMS_HELD) if self.family else ()
        )
        return {item: rank for rank, item in items if is_plain(item)}

    def row(self, member: T) -> Sequence[int]:
        return [self.family._order.rank(member)]

    def value(self, row: list[int]) -> object:
        if not 0 <= row[0] < self.family.cardinality():
            raise ValueError(f"no item has the position {row[0]}")
        return self.family._order.unrank(row[0])

    def runs_from(self, start: int) -> Iterator[Run]:
        ranks = windows(range(start, self.family.cardinality()), 1)
        return (Run(np.arange(each.start, each.stop, dtype=self.dtype)[:, None]) for each in ranks)

    def valid(self, rows: Rows) -> Flags:
        return np.ones(len(rows), bool)

    def objects(self, rows: Rows) -> list[T]:
        return list(map(self.family._order.unrank, rows.ravel().tolist()))

    def ranks(self, rows: Rows) -> Ranks:
        return rows.ravel().astype(np.int64)

    def rows_at(self, ranks: Ranks) -> Rows:
        return ranks.astype(self.dtype)[:, None]
