"""Partitions as rows: each element's block, with blocks numbered from 0 as they open."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from contextlib import suppress
from itertools import chain
from typing import Any, TypeVar

from combstruct._caching import cached_property
from combstruct._integers import brief
from combstruct._libraries import np
from combstruct.families.protocol.family import Family
from combstruct.families.protocol.rows import RowForm
from combstruct.families.protocol.tables import FlatBlocks, any_table, held
from combstruct.families.protocol.values import is_iterator
from combstruct.objects.base import unchecked
from combstruct.objects.partition import Partition
from combstruct.orders.batches import Array, Rows
from combstruct.orders.block_rows import (
    are_growth_words,
    blocks_in,
    growth_words,
    label_array,
    letters_of_blocks,
)
from combstruct.orders.packing import are_sequences, flattened, packed_integers
from combstruct.orders.words import WordOrder

P = TypeVar("P", bound=Partition)

_COLLECTIONS = tuple, list, set, frozenset


class PartitionRows(RowForm[P]):
    def __init__(
        self, family: Family[P], words: WordOrder, word: Callable[[P], Sequence[int]]
    ) -> None:
        super().__init__(family, words)
        self._word = word

    def row(self, member: P) -> Sequence[int]:
        return self._word(member)

    def table(self, rows: Any) -> Rows:
        """Take any vectors of group labels."""
        rows = held(rows) if is_iterator(rows) else self._by_name(rows, self.family.ground)
        table = any_table(rows, self.width)
        if table.dtype.kind not in "iu":
            # From the rows as given, since NumPy may have turned 1 and "1" into the same text.
            given = table.tolist() if hasattr(rows, "__array__") else rows
            return np.array([self._letters_of(*numbered) for numbered in enumerate(given)])
        return self._letters(table)

    def packed(self, objects: Sequence[object]) -> Rows | None:
        rows = packed_blocks(objects, self.width, self._places, _COLLECTIONS)
        return None if rows is None else self._letters(rows)

    def objects(self, rows: Rows) -> list[P]:
        if not rows.size:
            return super().objects(rows)
        return list(map(unchecked(self.family.object_type), blocks_in(rows, self._labels)))

    def _letters(self, groups: Rows) -> Rows:
        """Number the groups of each row as they open."""
        return groups if not groups.size or are_growth_words(groups).all() else growth_words(groups)

    def _letters_of(self, position: int, groups: Sequence[Hashable]) -> list[int]:
        """Do the same for one row of labels that are not integers."""
        letters: dict[Hashable, int] = {}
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
    def _labels(self) -> Array:
        return label_array(self.family.ground)


class OrderedRows(PartitionRows[P]):
    """Ordered partitions: the position of each element's block, from 0."""

    def packed(self, objects: Sequence[object]) -> Rows | None:
        return packed_blocks(objects, self.width, self._places, (tuple, list))

    def _letters(self, groups: Rows) -> Rows:
        """Number the groups of each row in their labels' sorted order."""
        order = groups.argsort(axis=1)
        rises = np.diff(np.take_along_axis(groups, order, axis=1), axis=1) != 0
        positions = np.zeros(groups.shape, np.min_scalar_type(self.width))
        np.put_along_axis(positions, order[:, 1:], rises.cumsum(axis=1), axis=1)
        return positions

    def _letters_of(self, position: int, groups: Sequence[Any]) -> list[int]:
        with suppress(TypeError):
            letters = {group: letter for letter, group in enumerate(sorted(set(groups)))}
            if all(group == group for group in letters):
                return [letters[group] for group in groups]
        raise ValueError(f"row {position}, {brief(groups)}, has group labels that cannot be sorted")


class MultisetRows(PartitionRows[P]):
    """Partitions of a multiset: the block of each copy, in the order of the ground set."""

    def packed(self, objects: Sequence[object]) -> Rows | None:
        n, count = self.width, len(objects)
        if self._places is None or not n or not are_sequences(objects):
            return None
        if not are_sequences(blocks := list(chain.from_iterable(objects))):
            return None
        items = packed_integers(map(self._places.get, chain.from_iterable(blocks)), n)
        counts, sizes = np.array(list(map(len, objects))), np.array(list(map(len, blocks)))
        if items is None or len(items) != n * count or not (counts.all() and sizes.all()):
            return None
        ends, items = counts.cumsum(), items.reshape(count, n)
        if (sizes.cumsum()[ends - 1] != n * np.arange(1, count + 1)).any():
            return None
        letters = (np.arange(len(blocks)) - (ends - counts).repeat(counts)).repeat(sizes)
        # Sorted by item and then by block, the entries are those of the row.
        keys = np.sort(items * np.intp(n) + letters.reshape(count, n), axis=1)
        rows: Rows = keys - np.array([self._places[item] for item in self.family.ground]) * n
        return rows if rows.min() >= 0 and rows.max() < n else None


def places_in(ground: Sequence[Hashable]) -> dict[Hashable, int] | None:
    """Return each label's place from 1, or None if the labels are those places."""
    return None if isinstance(ground, range) else {x: place for place, x in enumerate(ground, 1)}


def packed_blocks(
    objects: Sequence[object], n: int, places: dict[Hashable, int] | None, kinds: tuple[type, ...]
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


def _flat(
    objects: Sequence[object], kinds: tuple[type, ...]
) -> tuple[Iterable[object], ...] | None:
    """Return all the labels, the sizes of the blocks, and each object's count of blocks."""
    if isinstance(objects, FlatBlocks):
        return objects.labels, objects.sizes, objects.counts
    if not are_sequences(objects, kinds):
        return None
    blocks = flattened(objects)
    if not are_sequences(blocks, _COLLECTIONS):
        return None
    return flattened(blocks), map(len, blocks), map(len, objects)
