"""Endofunction blocks as rows: each label's block, and then each label's image, or 0 for a head.

In bulk, rows are turned into columns, with one array for each label (see `labelled/rows.py`).
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain, starmap
from random import Random
from typing import Any

import numpy as np

from combstruct._caching import cached_property
from combstruct.families.assemblies.listing import block_runs
from combstruct.families.assemblies.order import BlocksOrder
from combstruct.families.protocol.family import Family
from combstruct.families.protocol.rows import RowForm, T
from combstruct.objects import Endofunction, EndofunctionBlock
from combstruct.objects.base import unchecked
from combstruct.orders.batches import Array, Flags, Ranks, Rows, Run, rank_dtype
from combstruct.orders.block_rows import (
    are_growth_words,
    by_block,
    growth_words,
    letters_of_blocks,
)
from combstruct.orders.chance import uniform_integers
from combstruct.orders.labelled.labellings import Labellings
from combstruct.orders.labelled.rows import MOST_LABELS, BulkRanks, block_sizes, mates_from
from combstruct.orders.order import Order
from combstruct.orders.packing import (
    are_sequences,
    cut_into,
    flattened,
    have_length,
    packed_integers,
)
from combstruct.orders.words import Spelled, rows_of

_new_function, _new_block = unchecked(Endofunction), unchecked(EndofunctionBlock)
_MOST_COMPARED = 2048  # labels; comparing every pair of more is slower than the plain check
_MOST_SCANNED = 16  # lines of bytes; comparing with each of so few is faster than indexing


class BlocksRows(RowForm[T]):
    """The rows of `family`, which are also those of the sets or cycles `assemblies`."""

    def __init__(self, family: Family[T], assemblies: BlocksOrder[Any]) -> None:
        self._assemblies, self._n = assemblies, assemblies.compositions.n
        super().__init__(family, _BlockWords(family._order, assemblies, self))

    def packed(self, objects: Sequence[object]) -> Rows | None:
        if not self._n or not are_sequences(objects):
            return None
        counts = packed_integers(map(len, objects), self._n)
        return None if counts is None else self._packed(flattened(objects), counts)

    def _packed(self, blocks: Sequence[object], counts: Rows) -> Rows | None:
        n = self._n
        if not have_length(blocks, 2):
            return None
        if not are_sequences(parts := flattened(blocks)):
            return None
        lengths, entries = packed_integers(map(len, parts), n), packed_integers(flattened(parts), n)
        if lengths is None or entries is None:
            return None
        sizes, arrows = lengths[::2].astype(np.intp), lengths[1::2].astype(np.intp)
        is_label = np.tile([True, False], len(blocks)).repeat(lengths)
        labels, f = entries[is_label], entries[~is_label]
        placed = (
            letters_of_blocks(labels, counts, sizes, n) if (arrows == sizes - 1).all() else None
        )
        if placed is None:
            return None
        (positions, cells), ends = placed, sizes.cumsum()
        has_image = np.ones(len(labels), bool)
        has_image[ends - 1] = False
        slots = np.flatnonzero(has_image)
        if not (
            (labels[slots] < labels[slots + 1]) & (f >= 1) & (f <= arrows.repeat(arrows))
        ).all():
            return None
        images = np.zeros(len(labels), positions.dtype)
        images[cells[slots]] = labels[(ends - sizes - 1).repeat(arrows) + f]
        if not self._assemblies.compositions.ordered and not are_growth_words(positions).all():
            positions = growth_words(positions)
        elif positions[:, 0].any():
            positions = (positions - positions[:, :1].astype(np.intp)) % counts[:, None]
        return np.concatenate([positions, images.reshape(-1, n)], axis=1)

    def objects(self, rows: Rows) -> list[Any]:
        if not rows.size:
            return super().objects(rows)
        positions, images = np.split(rows, 2, axis=1)
        elements, sizes, counts = by_block(positions)
        firsts = np.arange(0, len(elements), self._n).repeat(self._n)
        cells, places = firsts + elements, np.empty_like(elements)
        places[cells] = np.arange(1, len(elements) + 1) - (sizes.cumsum() - sizes).repeat(sizes)
        targets = images.ravel()[cells]
        f = places[(firsts + targets - 1)[targets > 0]]
        labels = cut_into(tuple((elements + 1).tolist()), sizes)
        functions = map(_new_function, cut_into(tuple(f.tolist()), sizes - 1))
        blocks = tuple(map(_new_block, zip(labels, functions, strict=True)))
        return list(map(self._assemblies.new, cut_into(blocks, counts)))


class _BlockWords(Spelled[T]):
    """The `items`, which come in the order of `assemblies`, as their rows in `form`.

    They are either those assemblies, or the block that each holds alone.
    """

    def __init__(self, items: Order[T], assemblies: BlocksOrder[Any], form: RowForm[T]) -> None:
        self._assemblies, self._n = assemblies, (n := assemblies.compositions.n)
        self._is_alone = items is not assemblies
        # n is always a head, so it is never an image.
        super().__init__(items, form.row, form.member, 2 * n, max(n - 1, 0), n)

    def runs_from(self, start: int) -> Iterator[Run]:
        if self._is_alone:
            return block_runs(Labellings(self._assemblies.compositions, [self._n]), 0, start)
        return chain.from_iterable(starmap(block_runs, self._assemblies.labellings_from(start)))

    def valid_words(self, rows: Rows) -> Flags:
        n, k = self._n, self._assemblies.compositions.k
        if n > _MOST_COMPARED:
            return super().valid_words(rows)
        positions, images = np.split(rows.T.copy(), 2)
        is_head = mates_from(positions) == 1
        # What each image must match: 0 for no image, n + 1 for a head, or else its block from 1.
        homes = np.zeros((n + 1, len(rows)), np.min_scalar_type(n + 1))
        np.add(positions, 1, out=homes[1:], dtype=homes.dtype)
        wanted = homes[1:] * ~is_head
        homes[1:][is_head] = n + 1
        valid: Flags = (_at(homes, images) == wanted).all(axis=0)
        blocks = is_head.sum(axis=0, dtype=homes.dtype)
        valid &= (positions[0] == 0) & (positions.max(axis=0) == blocks - 1)
        if not self._assemblies.compositions.ordered:
            valid &= are_growth_words(positions.T)
        return valid if k is None else valid & (blocks == k)

    def rank_words(self, rows: Rows) -> Ranks:
        if not 0 < self._n <= MOST_LABELS:
            return super().rank_words(rows)
        positions, images = np.split(rows.T.copy(), 2)
        sizes, mates = block_sizes(positions, 1), mates_from(positions)
        own_sizes = _at(sizes, positions)
        digits = own_sizes - _at(mates, np.maximum(images, 1) - 1)
        ranks = self._bulk.first_ranks(positions, sizes, mates)
        for label, worth in enumerate(self._worths(positions, sizes, own_sizes, mates)):
            ranks += worth * digits[label]
        return ranks

    def unrank_words(self, ranks: Ranks) -> Rows:
        if not 0 < self._n <= MOST_LABELS:
            return super().unrank_words(ranks)
        positions, sizes, within = self._bulk.labellings_at(ranks)
        mates, own_sizes = mates_from(positions), _at(sizes, positions)
        digits, bases = np.zeros_like(positions), np.maximum(own_sizes - 1, 1)
        for label, worth in enumerate(self._worths(positions, sizes, own_sizes, mates)):
            digits[label] = within // np.maximum(worth, 1) % bases[label]
        ends = _at(sizes.cumsum(axis=0, dtype=np.uint8), positions)
        in_order, each = np.empty_like(positions), np.arange(len(ranks))
        for label, place in enumerate(ends - mates, 1):
            in_order[place, each] = label
        images = _at(in_order, ends - own_sizes + digits) * (mates > 1)
        return np.concatenate([positions, images]).T

    def random_words(self, rng: Random, count: int) -> Rows:
        if self._is_alone and self.size() < 2**63:
            return self.unrank_words(uniform_integers(rng, self.size(), count))
        if self._is_alone or self._n <= MOST_LABELS:
            return super().random_words(rng, count)
        return rows_of(self, (self.decode(self._assemblies.random(rng)) for _ in range(count)))

    def _worths(
        self, positions: Rows, sizes: Rows, own_sizes: Rows, mates: Rows
    ) -> Iterator[Ranks]:
        """Yield what a step of each label's image adds to the rank: 0 for a head, such as n."""
        later = np.ones(sizes.shape, rank_dtype(self.size()))
        for block in range(len(sizes) - 1, 0, -1):
            later[block - 1] = later[block] * self._bulk.weights.take(sizes[block])
        cells = own_sizes * np.uint16(self._n + 1) + mates
        for label in range(self._n - 1):
            yield self._powers.take(cells[label]) * _at(later, positions[label])

    @cached_property
    def _powers(self) -> Ranks:
        span = range(self._n + 1)
        return self._bulk.table(
            [[(size - 1) ** (mates - 2) if mates > 1 else 0 for mates in span] for size in span]
        )

    @cached_property
    def _bulk(self) -> BulkRanks:
        return BulkRanks(self._assemblies.ranks, rank_dtype(self.size()))


class OneBlockRows(BlocksRows[T]):
    """A block alone has the row of the set that holds just it."""

    def packed(self, objects: Sequence[object]) -> Rows | None:
        return self._packed(objects, np.ones(len(objects), np.intp)) if self._n else None

    def objects(self, rows: Rows) -> list[Any]:
        return [block for (block,) in super().objects(rows)]


def _at(table: Array, places: Rows) -> Array:
    """Return `table[places[x, i], i]` for each label x and object i."""
    if table.dtype == places.dtype == np.uint8 and len(table) <= _MOST_SCANNED:
        found = np.zeros_like(places)
        for place, line in enumerate(table):
            found += (places == place).view(np.uint8) * line
        return found
    cells = places * np.intp(table.shape[1])
    cells += np.arange(table.shape[1])
    return table.take(cells)
