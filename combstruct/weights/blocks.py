"""Set partitions with a value for each block: a table over subsets.

Places that must stay together form one *unit*, and each unit is a bit of a mask. The first unit
has the top bit. Blocks are taken in order, so each holds the top bit of what is left: its *leader*.
An entry is a *stage*, which says what blocks have been taken, and the set that is left.

After j blocks the top j bits are gone, so all stages together take about 3^n / 4 terms. Where
the number of blocks does not matter, the stages after the anchors are one, which takes 3^n / 6.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Sequence
from functools import cache
from itertools import chain
from math import factorial
from typing import NamedTuple, TypeVar

import numpy as np
from more_itertools import sliced

from combstruct._caching import cached_property
from combstruct.objects.groupings import grouped, merged
from combstruct.orders.batches import Array
from combstruct.orders.digits import members
from combstruct.weights.recursion import Choice, Outcome, Table, Tick
from combstruct.weights.rings import Ring
from combstruct.weights.rules import Rules
from combstruct.weights.subsets import OnSets, convolution, convolution_terms, splits, subsets

T = TypeVar("T")
Block = tuple[Hashable, ...]
Groups = Sequence[Sequence[int]]

_MOST_PLACES = 256  # beyond the groups that stay together; for more, even a price takes too long
_HOPELESS = 2**100
_BLOCKS_AT_ONCE = 2**13


class _Stage(NamedTuple):
    taken: int
    sizes_left: tuple[int, ...] | None


class Blocks(Table[T]):
    """The partitions of `ground` that meet the rules, and have just the `sizes` if those are given.

    The groups hold places in `ground`, and `build` makes an object from its blocks.
    """

    def __init__(
        self,
        ground: Sequence[Hashable],
        build: Callable[[list[Block]], T],
        rules: Rules,
        sizes: tuple[int, ...] | None = None,
        apart: Groups = (),
        together: Groups = (),
    ) -> None:
        self._ground, self._build, self._rules = ground, build, rules
        self._first_stage = _Stage(0, sizes)
        self.most_parts = max(rules.possible_counts()[-1:], default=0)
        is_free = rules.takes_any_number() and rules.n in rules.sizes
        self._last_counted = max(rules.r, 1) if is_free else self.most_parts
        self.terms = self.cells = self.part_count = 0
        if rules.n - sum(map(len, together)) + len(together) > _MOST_PLACES:
            self.cells = _HOPELESS
            return
        unit_of = {place: place for place in range(rules.n)} | merged(together)
        self._units = list(grouped(range(rules.n), unit_of).values())[::-1]
        self._unit_sizes = list(map(len, self._units))
        self._dtype = np.int64 if len(self._units) < 63 else object
        self._bit_of = {place: bit for bit, unit in enumerate(self._units) for place in unit}
        self._free = max(len(self._units) - rules.r, 0)
        self._conflicts = [0] * len(self._units)
        is_empty = not self.most_parts and (rules.n or not rules.possible_counts())
        for group in (range(min(rules.r, rules.n)), *apart):
            mask = sum({1 << self._bit_of[place] for place in group})
            is_empty = is_empty or mask.bit_count() < len(group)
            for place in group:
                self._conflicts[self._bit_of[place]] |= mask
        self.count_bits = factorial(len(self._units)).bit_length()
        self.root = self._first_stage, 2 ** len(self._units) - 1
        self._stages: dict[_Stage, set[int]] = {}
        if not is_empty:
            self._plan()

    # Which sets there are

    def _plan(self) -> None:
        """Find the stages with the sizes of their sets, and count the work."""
        leaders = range(len(self._units))
        blocks = [self._count(leader, self._block_sizes(leader)) for leader in leaders]
        self.part_count = sum(blocks)
        self._stages[self._first_stage] = {self._rules.n}
        for stage in (waiting := [self._first_stage]):
            for size, after in self._moves(stage):
                if after not in self._stages:
                    self._stages[after] = self._sizes_left(after)
                    waiting += [after] if self._stages[after] else []
                rests = self._count_all(after)
                for leader in self._leaders(stage):
                    sets = self._count(leader, self._stages[stage], self._anchors(stage))
                    tried = self._count(leader, [size]) if size else blocks[leader]
                    self.terms += convolution_terms(self._width(leader), sets, tried, rests)
            self.cells += 2 * self._count_all(stage)
            if self.cells > _HOPELESS or len(waiting) > 2**14:
                self.cells = max(self.cells, _HOPELESS)
                break

    def _moves(self, stage: _Stage) -> Iterator[tuple[int | None, _Stage]]:
        """Yield the size that the next block must have, if any, with the stage after it."""
        taken, left = stage
        if left is None and taken < self.most_parts:
            yield None, _Stage(min(taken + 1, self._last_counted), None)
        for size, index in {size: index for index, size in enumerate(left or ())}.items():
            assert left is not None
            yield size, _Stage(taken + 1, left[:index] + left[index + 1 :])

    def _sizes_left(self, stage: _Stage) -> set[int]:
        """Return the numbers of places that may be left at a stage."""
        rules, taken = self._rules, stage.taken
        if stage.sizes_left is not None:
            return {sum(stage.sizes_left)}
        anchors = sum(self._unit_sizes[self._anchors(stage)])
        sums = self._subset_sizes[min(max(len(self._units) - taken, 0), self._free)]
        reached = range(rules.n - taken * rules.sizes[-1], rules.n - taken * rules.sizes[0] + 1)
        left = (anchors + size for size in sums)
        return {size for size in left if size in reached and rules.can_finish(taken, size)}

    def _anchors(self, stage: _Stage) -> slice:
        """Return the bits of the anchors that are left, which every set of the stage holds."""
        return slice(self._free, max(len(self._units) - stage.taken, self._free))

    def _leaders(self, stage: _Stage) -> range:
        left = len(self._units) - stage.taken
        return range(left - 1 if left > self._free else 0, left)

    def _width(self, leader: int) -> int:
        """Return the number of low bits that a block with this leader may hold."""
        return min(leader, self._free)

    def _block_sizes(self, leader: int) -> Collection[int]:
        return self._sizes_by_anchor[leader >= self._free or leader == len(self._units) - 1]

    @cached_property
    def _sizes_by_anchor(self) -> list[Collection[int]]:
        exact = self._first_stage.sizes_left
        if exact is not None:
            return [set(exact) if len(exact) > self._rules.r else (), set(exact)]
        # The block of the first place is as good as anchored.
        rules = self._rules._replace(r=max(self._rules.r, 1))
        return [set(rules.possible_sizes(anchored=is_so)) for is_so in (False, True)]

    @cached_property
    def _subset_sizes(self) -> list[Counter[int]]:
        """For each width, how many sets of so many low bits have each size."""
        counts = [Counter([0])]
        for more in self._unit_sizes[: self._free]:
            counts.append(counts[-1] + Counter({s + more: c for s, c in counts[-1].items()}))
        return counts

    def _count(self, leader: int, sizes: Iterable[int], anchors: slice = slice(0)) -> int:
        """Count the sets of these sizes that have this leader, with or without those anchors."""
        held = sum(self._unit_sizes[anchors]) or self._unit_sizes[leader]
        counts = self._subset_sizes[self._width(leader)]
        return sum([counts.get(size - held, 0) for size in sizes])

    def _count_all(self, stage: _Stage) -> int:
        sizes, anchors = self._stages[stage], self._anchors(stage)
        return 1 + sum(self._count(leader, sizes, anchors) for leader in self._leaders(stage))

    def _sets(self, stage: _Stage) -> Array:
        anchors = self._anchors(stage)
        held = sum(self._unit_sizes[anchors])
        low = self._unit_sizes[: min(max(len(self._units) - stage.taken, 0), self._free)]
        masks, _ = subsets(low, [size - held for size in self._stages[stage]], self._dtype)
        masks |= (1 << anchors.stop) - (1 << anchors.start)
        return masks

    @cached_property
    def _blocks(self) -> OnSets:
        """The blocks that the rules allow, with their sizes."""
        masks, sizes = [np.zeros(0, self._dtype)], [np.zeros(0, np.int64)]
        for leader, held in enumerate(self._unit_sizes if self._stages else ()):
            wanted = [size - held for size in self._block_sizes(leader)]
            low = self._unit_sizes[: self._width(leader)]
            others, totals = subsets(low, wanted, self._dtype, self._conflicts)
            is_allowed = others & self._conflicts[leader] == 0
            masks.append(others[is_allowed] | 1 << leader)
            sizes.append(totals[is_allowed] + held)
        return OnSets(np.concatenate(masks), np.concatenate(sizes))

    # The table

    def parts(self) -> Iterator[Block]:
        return chain.from_iterable(map(self._spelled, sliced(self._blocks.sets, _BLOCKS_AT_ONCE)))

    def position(self, part: Block) -> int:
        mask = sum({1 << self._bit_of[self._place_of[label]] for label in part})
        return int(self._blocks.sets.searchsorted(mask))

    def fill(self, ring: Ring, values: Array, tick: Tick) -> None:
        self.ring, self._tables = ring, dict[_Stage, OnSets]()
        masks, sizes = self._blocks
        self._valued: dict[int | None, OnSets] = {None: OnSets(masks, values)}
        for size in set(self._first_stage.sizes_left or ()):
            self._valued[size] = OnSets(masks[sizes == size], values[sizes == size])
        for stage in reversed(self._stages):
            sets = self._sets(stage)
            table = self._tables[stage] = OnSets(sets, ring.zeros(len(sets)))
            table.within(0, 1).values[:] = ring.one
            for leader in self._leaders(stage):
                sets, sums = table.within(1 << leader, 2 << leader)
                for _, blocks, rests in self._sides(stage, leader) if len(sets) else ():
                    more = convolution(ring, self._width(leader), sets, blocks, rests, tick)
                    ring.plus(sums, more, out=sums)
        whole = self._tables[self._first_stage].values if self._stages else ring.zeros(0)
        self.root_value = ring.sum(whole)

    def _sides(self, stage: _Stage, leader: int) -> Iterator[tuple[_Stage, OnSets, OnSets]]:
        """Yield each next stage, the blocks with this leader that go there, and what they leave."""
        for size, after in self._moves(stage):
            blocks = self._valued[size].within(1 << leader, 2 << leader)
            yield after, blocks, self._tables[after].within(0, 1 << leader)

    def choice(self, entry: tuple[_Stage, int]) -> Choice:
        stage, left = entry
        if not left:
            return Choice(1, [self.ring.counts([1])], lambda index: (None, ()))
        terms, found = [], []
        for after, blocks, rests in self._sides(stage, left.bit_length() - 1):
            _, one, other = splits(np.array([left], self._dtype), blocks.sets, rests.sets)
            terms.append(self.ring.times(blocks.values[one], rests.values[other]))
            found.append((after, blocks.sets[one]))

        def outcome(index: int) -> Outcome:
            for after, masks in found:
                if index < len(masks):
                    block = masks.item(index)
                    return int(self._blocks.sets.searchsorted(block)), [(after, left ^ block)]
                index -= len(masks)
            raise IndexError(index)

        return Choice(sum(map(len, terms)), terms, outcome)

    def objects(self, positions: list[int]) -> list[T]:
        return [self._build(list(map(self._labels, self._blocks.sets[positions].tolist())))]

    def _spelled(self, masks: Array) -> list[Block]:
        """Join the labels of the two halves of each mask, which many masks share."""
        low, halves = 2 ** (len(self._units) // 2) - 1, []
        for half in (masks & ~low, masks & low):
            distinct, indices = np.unique(half, return_inverse=True)
            halves.append(np.fromiter(map(self._labels, distinct.tolist()), object)[indices])
        blocks: list[Block] = np.add(*halves).tolist()
        if len(self._units) == len(self._ground):
            return blocks
        return [tuple(sorted(block, key=self._place_of.__getitem__)) for block in blocks]

    @cached_property
    def _labels(self) -> Callable[[int], Block]:
        @cache
        def labels(mask: int) -> Block:
            places = sorted([place for bit in members(mask) for place in self._units[bit]])
            return tuple([self._ground[place] for place in places])

        return labels

    @cached_property
    def _place_of(self) -> dict[Hashable, int]:
        return {label: place for place, label in enumerate(self._ground)}


class BlocksBySize(Blocks[T]):
    """The same table, where the value of a block is that of its size."""

    def parts(self) -> list[int]:  # type: ignore[override]
        sizes: list[int] = np.unique(self._blocks.values).tolist()
        return sizes

    def position(self, part: int) -> int:  # type: ignore[override]
        return self._positions[part]

    def fill(self, ring: Ring, values: Array, tick: Tick) -> None:
        super().fill(ring, values[np.searchsorted(self.parts(), self._blocks.values)], tick)
