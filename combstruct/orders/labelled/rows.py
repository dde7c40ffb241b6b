"""Ranks of compositions and labellings, for many objects at once.

Objects arrive as *columns*: `positions[x]` holds, for every object, the block of label x. Sizes
have a row for each block, with 0 where an object has fewer blocks.
"""

from __future__ import annotations

from math import comb
from typing import NamedTuple

from combstruct._caching import cached_property
from combstruct._libraries import np
from combstruct.orders.batches import Ranks, Rows
from combstruct.orders.labelled.ranks import CompositionRanks

MOST_LABELS = 64
"""The tables here grow with the cube of n. Larger objects are ranked one at a time."""

_FEW_BLOCKS = 8  # up to which comparing with each is faster than `bincount`


def block_sizes(positions: Rows, blocks: int) -> Rows:
    """Return how many labels each block has, for at least `blocks` blocks."""
    count, blocks = positions.shape[1], max(blocks, int(positions.max()) + 1)
    dtype = np.min_scalar_type(len(positions))
    if blocks <= _FEW_BLOCKS:
        positions = np.ascontiguousarray(positions)
        return np.array([(positions == block).sum(axis=0, dtype=dtype) for block in range(blocks)])
    cells = positions * np.intp(count) + np.arange(count)
    return np.bincount(cells.ravel(), minlength=blocks * count).reshape(-1, count).astype(dtype)


def mates_from(positions: Rows) -> Rows:
    """Return for each label how many of its block are at least as large as it."""
    mates = np.ones(positions.shape, np.min_scalar_type(len(positions)))
    for label in range(1, len(positions)):
        mates[:label] += positions[:label] == positions[label]
    return mates


class _Step(NamedTuple):
    """The choice of one block's size. Each table is indexed by labels left and that size."""

    before: Ranks
    """The ways to finish with a larger size."""
    through: Ranks
    """The ways to finish with this size or a larger one."""
    radix: Ranks
    """The ways to choose the block's labels."""


class BulkRanks:
    """`CompositionRanks` and `Labellings` together, in a type that holds every rank."""

    def __init__(self, ranks: CompositionRanks, dtype: np.dtype) -> None:
        self._ranks, self._dtype = ranks, dtype
        self._n, self._r = ranks.compositions.n, ranks.compositions.r
        self._ordered = ranks.compositions.ordered

    def first_ranks(self, positions: Rows, sizes: Rows, mates: Rows) -> Ranks:
        """Return the rank of the first object with each labelling."""
        n, count = positions.shape
        rank, so_far = np.zeros(count, self._dtype), np.ones(count, self._dtype)
        left, radices = np.full(count, n), []
        for step, size in zip(self._steps, sizes, strict=False):
            cell = left * (n + 1) + size
            rank += so_far * step.before.take(cell)
            radices.append(step.radix.take(cell))
            so_far *= radices[-1] * self.weights.take(size)
            left -= size
        # Count back from the composition's last labelling, as for subsets.
        worth = np.empty((len(radices), count), self._dtype)
        worth[-1] = structures = self.weights.take(sizes).prod(axis=0)
        for block in range(len(radices) - 1, 0, -1):
            np.multiply(worth[block], radices[block], out=worth[block - 1])
        rank += so_far - structures
        each, opened = np.arange(count), np.full(count, self._r, positions.dtype)
        for label in range(self._r, n - 1):
            own = positions[label]
            rivals = (positions[label + 1 :] >= own).sum(axis=0, dtype=np.uint8)
            if not self._ordered:
                is_forced = own == opened
                opened += is_forced
                rivals *= ~is_forced
            later = self._binomials.take(rivals * np.intp(n + 1) + mates[label])
            rank -= later * worth.take(own * np.intp(count) + each)
        return rank

    def labellings_at(self, ranks: Ranks) -> tuple[Rows, Rows, Ranks]:
        """Return the positions and sizes at these ranks, and the rank among the structures."""
        sizes, radices, rank = self._locate(ranks)
        structures = self.weights.take(sizes).prod(axis=0)
        labelling, digits = rank // structures, []
        for radix in reversed(radices):
            digits.append(labelling % radix)
            labelling = labelling // radix
        return self._deal(sizes, digits[::-1]), sizes, rank % structures

    def _locate(self, ranks: Ranks) -> tuple[Rows, list[Ranks], Ranks]:
        rank, so_far = ranks.astype(self._dtype), np.ones(len(ranks), self._dtype)
        left, sizes, radices = np.full(len(ranks), self._n), [], []
        for step in self._steps:
            if not left.any():
                break
            share, size = rank // so_far, np.zeros(len(ranks), np.uint8)
            for through in step.through.T[1 : left.max() + 1]:
                size += through.take(left) > share
            cell = left * (self._n + 1) + size
            rank = rank - so_far * step.before.take(cell)
            sizes.append(size)
            radices.append(step.radix.take(cell))
            so_far, left = so_far * radices[-1] * self.weights.take(size), left - size
        return np.array(sizes), radices, rank

    def _deal(self, sizes: Rows, digits: list[Ranks]) -> Rows:
        n, r, count = self._n, self._r, sizes.shape[1]
        positions = np.zeros((n, count), np.uint8)
        positions[:r] = np.arange(r)[:, None]
        # Every step passes over whole columns, so their entries are as narrow as they can be.
        small, binomials = np.min_scalar_type(-((n + 1) ** 2)), self._binomials
        binomials = binomials.astype(np.min_scalar_type(comb(n, n // 2))) if n < 32 else binomials
        free, left = np.ones((n, count), bool), np.full(count, n - r, small)
        for block, digit in enumerate(digits):
            wanted, digit = sizes[block].astype(small) - (block < r), digit.astype(binomials.dtype)
            pool, left = left.copy(), left - wanted
            # A forced label needs no care: no digit is large enough to pass it over.
            for label in range(r, n):
                offered = free[label] & (wanted > 0)
                pool -= offered
                with_it = binomials.take(pool * (n + 1) + wanted - 1) * offered
                taken = digit < with_it
                digit = digit - with_it * ~taken
                wanted = wanted - taken
                free[label] ^= taken
                positions[label] += taken * np.uint8(block)
        return positions

    @cached_property
    def weights(self) -> Ranks:
        """The number of structures on each size, and 1 for no block."""
        weights = self._ranks.weights
        return self.table([1, *(weights.get(size, 0) for size in range(1, self._n + 1))])

    @cached_property
    def _binomials(self) -> Ranks:
        span = range(self._n + 1)
        return self.table([[comb(total, size) for size in span] for total in span])

    @cached_property
    def _steps(self) -> list[_Step]:
        steps: list[_Step] = []
        lefts = {self._n}
        while lefts:
            before, through, radix = np.zeros((3, self._n + 1, self._n + 1), object)
            radix[0, 0], reached = 1, set()
            for left in lefts:
                total = 0
                for size, ways, endings in self._ranks.choices(len(steps), left):
                    before[left, size], radix[left, size] = total, ways // self._ranks.weights[size]
                    through[left, : size + 1] = total = total + ways * endings
                    reached.add(left - size)
            steps.append(_Step(*map(self.table, (before, through, radix))))
            lefts = reached - {0}
        return steps

    def table(self, entries: object) -> Ranks:
        table = np.array(entries, object)
        # No object's rank uses an entry that is too large for the type of the ranks.
        return np.minimum(table, 2**63 - 1).astype(np.int64) if self._dtype == np.int64 else table
