"""Partitions as rows: each element's block, with blocks numbered from 0 as they open."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import suppress
from random import Random
from typing import TYPE_CHECKING, Any

import numpy as np

from combstruct._caching import cached_property
from combstruct._integers import brief
from combstruct.families.partitions.order import Order
from combstruct.families.partitions.words import (
    are_growth_words,
    by_block,
    growth_words,
    letters_of_blocks,
)
from combstruct.families.protocol.batches import Run
from combstruct.families.protocol.flat_blocks import FlatBlocks
from combstruct.families.protocol.packing import are_sequences, cut_into, flattened, packed_integers
from combstruct.families.protocol.rows import Flags, Ranks, RowForm
from combstruct.families.protocol.tables import any_table, by_name, held
from combstruct.families.protocol.values import is_iterator
from combstruct.objects import SetPartition
from combstruct.objects.base import unchecked

if TYPE_CHECKING:
    from combstruct.families.protocol.batches import Rows

_COLLECTIONS = tuple, list, set, frozenset


class PartitionRows(RowForm[SetPartition]):
    def __init__(self, family: Any, order: Order) -> None:
        super().__init__(family, order.n, order.largest_letter())
        self._order = order

    def runs_from(self, start: int) -> Iterator[Run]:
        return self._order.runs_from(start)

    def row(self, member: SetPartition) -> Sequence[int]:
        word: list[int] = self.family._word(member)
        return word

    def value(self, row: list[int]) -> object:
        blocks: dict[int, list[Any]] = {}
        for label, letter in zip(self.family.ground, row, strict=True):
            blocks.setdefault(letter, []).append(label)
        return list(blocks.values())

    def table(self, rows: Any) -> Rows:
        """Take any vectors of group labels."""
        ground = self.family.ground
        if is_iterator(rows):
            rows = held(rows)
        elif hasattr(rows, "columns"):
            rows = by_name(rows, [f"block_{item}" for item in ground], ground)
        table = any_table(rows, self.width)
        if table.dtype.kind not in "iu":
            # From the rows as given, since NumPy may have turned 1 and "1" into the same text.
            given = table.tolist() if hasattr(rows, "__array__") else rows
            return np.array([self._letters_of(*numbered) for numbered in enumerate(given)])
        return self._letters(table)

    def packed(self, objects: Sequence[Any]) -> Rows | None:
        rows = packed_blocks(objects, self.width, self._places, _COLLECTIONS)
        return None if rows is None else self._letters(rows)

    def valid(self, rows: Rows) -> Flags:
        in_order = self._order.valid_words(rows)
        return super().valid(rows) if in_order is None else in_order & are_growth_words(rows)

    def objects(self, rows: Rows) -> list[SetPartition]:
        if not rows.size:
            return super().objects(rows)
        return list(map(unchecked(self.family.object_type), blocks_in(rows, self._labels)))

    def ranks(self, rows: Rows) -> Ranks:
        ranks = self._order.rank_words(rows) if self.width else None
        if ranks is None:
            return np.array(list(map(self._order.rank, rows.tolist())), self.rank_dtype)
        return ranks

    def rows_at(self, ranks: Ranks) -> Rows:
        rows = self._order.unrank_words(ranks) if self.width else None
        if rows is None:
            return np.array(list(map(self._order.unrank, ranks.tolist())), self.dtype)
        return rows

    def random(self, rng: Random, count: int) -> Rows:
        rows = self._order.random_words(rng, count)
        return super().random(rng, count) if rows is None else rows

    def _letters(self, groups: Rows) -> Rows:
        """Number the groups of each row as they open."""
        return groups if not groups.size or are_growth_words(groups).all() else growth_words(groups)

    def _letters_of(self, position: int, groups: Sequence[Any]) -> list[int]:
        """Do the same for one row of labels that are not integers."""
        letters: dict[Any, int] = {}
        with suppress(TypeError):
            word = [letters.setdefault(group, len(letters)) for group in groups]
            if all(group == group for group in letters):
                return word
        raise ValueError(
            f"row {position}, {brief(groups)}, has a missing or unhashable group label"
        )

    @cached_property
    def _places(self) -> dict[Hashable, int] | None:
        return places_in(self.family.ground)

    @cached_property
    def _labels(self) -> Any:
        return label_array(self.family.ground)


def places_in(ground: Sequence[Hashable]) -> dict[Hashable, int] | None:
    """Return each label's place from 1, or None if the labels are those places."""
    return None if isinstance(ground, range) else {x: place for place, x in enumerate(ground, 1)}


def label_array(ground: Sequence[Hashable]) -> Any:
    if isinstance(ground, range):
        return np.arange(1, len(ground) + 1)
    return np.fromiter(ground, object, len(ground))


def packed_blocks(
    objects: Sequence[Any], n: int, places: dict[Hashable, int] | None, kinds: tuple[type, ...]
) -> Rows | None:
    """Return each element's block as given, or None unless each object is a partition.

    An object is one of `kinds`, and its blocks are any plain collections.
    """
    if not n or (flat := _flat(objects, kinds)) is None:
        return None
    labels, *lengths = flat
    elements = packed_integers(labels if places is None else map(places.get, labels), n)
    sizes, counts = (packed_integers(each, n) for each in lengths)
    if elements is None or counts is None or sizes is None:
        return None
    placed = letters_of_blocks(elements, counts, sizes, n)
    return placed and placed[0]


def _flat(objects: Sequence[Any], kinds: tuple[type, ...]) -> tuple[Iterable[Any], ...] | None:
    """Return all the labels, the sizes of the blocks, and each object's count of blocks."""
    if isinstance(objects, FlatBlocks):
        return objects.labels, objects.sizes, objects.counts
    if not are_sequences(objects, kinds):
        return None
    blocks = flattened(objects)
    if not are_sequences(blocks, _COLLECTIONS):
        return None
    return flattened(blocks), map(len, blocks), map(len, objects)


def blocks_in(rows: Rows, labels: Any) -> Iterator[tuple[tuple[Any, ...], ...]]:
    """Yield the blocks of each row by letter. A row has no gap in its letters."""
    elements, sizes, counts = by_block(rows)
    return cut_into(tuple(cut_into(tuple(labels[elements].tolist()), sizes)), counts)
