"""The engine of the labelled product, set, cycle and sequence: the order and ranks of block sizes.

An object is chosen in three steps: the sizes of its blocks (a *composition*), the labels of each
block, and a structure on each. Three rules for the labels cover every arrangement:

- each of the first r blocks holds one of the r smallest labels, its *anchor*;
- if the other blocks are `ordered`, each takes any labels that are left;
- if not, each takes the smallest label that is left, and any others.

A set is unordered, a product or a sequence is ordered, and a cycle is a sequence with one anchor.
Compositions come in decreasing lexicographic order. Partway through one, the state is
(`placed`, `left`): so many blocks are placed, and so many labels are left.
"""

from abc import ABC, abstractmethod
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache, reduce
from math import comb
from operator import or_
from typing import Any, TypeVar

from combstruct._caching import cached_property
from combstruct.orders.digits import SHORT

Block = TypeVar("Block")
_Span = tuple[int, int, int, int]


def in_canonical_order(
    arrangement: str | None, blocks: list[Block], smallest: Callable[[Block], Any]
) -> list[Block]:
    """Order a set's blocks by their smallest labels, and start a cycle from its smallest."""
    if arrangement == "set":
        return sorted(blocks, key=smallest)
    if arrangement == "cycle" and blocks:
        labels = list(map(smallest, blocks))
        first = labels.index(min(labels))
        return blocks[first:] + blocks[:first]
    return blocks


class Splits(ABC):
    """Which compositions a construction allows."""

    r: int
    ordered: bool

    @abstractmethod
    def blocks_owed(self, placed: int) -> int:
        """Return how many more blocks there must be, after `placed` of them."""

    @abstractmethod
    def candidates(self, placed: int, left: int) -> Sequence[int]:
        """Return increasing sizes that the next block can have. Some may be dead ends."""

    @abstractmethod
    def can_finish(self, placed: int, left: int) -> bool:
        """Return whether further blocks can take exactly the labels that are left."""

    def next_sizes(self, placed: int, left: int, largest: int | None = None) -> Iterator[int]:
        """Yield the sizes that the next block can have, from `largest` down. None is a dead end."""
        sizes = self.candidates(placed, left)
        if largest is not None:
            sizes = sizes[: bisect_right(sizes, largest)]
        return self._possible(placed, left, reversed(sizes))

    def listed(self, n: int, first: Sequence[int] = ()) -> Iterator[tuple[int, ...]]:
        """Yield the compositions of n from `first` on, or from the very first."""

        @lru_cache(256)  # the same few states come back for every composition
        def largest_size(placed: int, left: int, most: int | None) -> Any:
            return next(self.next_sizes(placed, left, most), None)

        sizes, left = list(first), n - sum(first)
        while True:
            while left or self.blocks_owed(len(sizes)):
                sizes.append(largest_size(len(sizes), left, None))
                left -= sizes[-1]
            yield tuple(sizes)
            smaller = None
            while smaller is None:
                if not sizes:
                    return
                size = sizes.pop()
                left += size
                smaller = largest_size(len(sizes), left, size - 1)
            sizes.append(smaller)
            left -= smaller

    def last(self, n: int) -> tuple[int, ...]:
        """Return the last composition of n: each block is as small as it can be."""
        sizes: list[int] = []
        while n or self.blocks_owed(len(sizes)):
            sizes.append(next(self._possible(len(sizes), n, self.candidates(len(sizes), n))))
            n -= sizes[-1]
        return tuple(sizes)

    def label_choices(self, placed: int, left: int, size: int) -> int:
        """Return the number of ways to pick the labels of the next block."""
        if placed < self.r or not self.ordered:
            return comb(left - max(self.r - placed, 1), size - 1)
        return comb(left, size)

    def _possible(self, placed: int, left: int, sizes: Iterable[int]) -> Iterator[int]:
        return (size for size in sizes if self.can_finish(placed + 1, left - size))


@dataclass(frozen=True)
class SplitRanks:
    """Where the objects of each composition start.

    A size is sought from both ends in turn. In a tree most blocks are nearly all or nearly none
    of the labels, so a whole object takes O(n log n) products (Flajolet, Zimmermann and Van
    Cutsem's boustrophedon).
    """

    splits: Splits
    weight: Callable[[int, int], int]
    """The number of structures on the block after `placed` others, given its size."""
    endings: Callable[[int, int], int]
    """The number of ways to finish an object from a state."""

    def first_rank(self, sizes: Sequence[int]) -> int:
        """Return the number of objects whose composition comes before `sizes`."""
        rank, so_far, left = 0, 1, sum(sizes)
        for placed, size in enumerate(sizes):
            for candidate, ways, start, _ in self._spans(placed, left):
                if candidate == size:
                    rank, so_far, left = rank + so_far * start, so_far * ways, left - size
                    break
        return rank

    def locate(self, n: int, rank: int) -> tuple[tuple[int, ...], int]:
        """Return the composition of the object at `rank`, and its rank within that."""
        sizes: list[int] = []
        so_far, left = 1, n
        while left or self.splits.blocks_owed(len(sizes)):
            # Dividing once keeps the numbers in the loop small.
            quotient = rank // so_far
            for size, ways, start, stop in self._spans(len(sizes), left):
                if start <= quotient < stop:
                    sizes.append(size)
                    rank, so_far, left = rank - so_far * start, so_far * ways, left - size
                    break
        return tuple(sizes), rank

    def ways(self, placed: int, left: int, size: int) -> int:
        """Return the number of ways to make the next block."""
        return self.splits.label_choices(placed, left, size) * self.weight(placed, size)

    def _spans(self, placed: int, left: int) -> Iterable[_Span]:
        return self._kept_spans(placed, left) if left <= SHORT else self._from_ends(placed, left)

    @cached_property
    def _kept_spans(self) -> Callable[[int, int], list[_Span]]:
        return lru_cache(maxsize=1024)(lambda placed, left: list(self._from_ends(placed, left)))

    def _from_ends(self, placed: int, left: int) -> Iterator[_Span]:
        """Yield each next size, the ways to make that block, and the span of ranks that have it."""
        sizes = self.splits.candidates(placed, left)
        start, stop = 0, self.endings(placed, left)
        for turn in range(len(sizes)):
            size = sizes[turn // 2 if turn % 2 else -1 - turn // 2]
            if later := self.endings(placed + 1, left - size):
                ways = self.ways(placed, left, size)
                objects = ways * later
                if turn % 2:
                    yield size, ways, stop - objects, stop
                    stop -= objects
                else:
                    yield size, ways, start, start + objects
                    start += objects


@dataclass(frozen=True)
class Compositions(Splits):
    """The block sizes of an assembly, where every block may have any of the increasing `sizes`.

    They are the ways to write n as k of those, or as at least r if k is None.
    """

    n: int
    k: int | None
    r: int
    sizes: Sequence[int]
    ordered: bool

    def is_empty(self) -> bool:
        too_many = max(self.r, self.k or 0) > self.n or (self.k is not None and self.r > self.k)
        return too_many or not self.can_finish(0, self.n)

    def blocks_owed(self, placed: int) -> int:
        return max((self.r if self.k is None else self.k) - placed, 0)

    def candidates(self, placed: int, left: int) -> Sequence[int]:
        later, sizes = self.blocks_owed(placed + 1), self.sizes
        low = 0 if self.k is None else left - later * sizes[-1]
        return sizes[bisect_left(sizes, low) : bisect_right(sizes, left - later * sizes[0])]

    def can_finish(self, placed: int, left: int) -> bool:
        owed = self.blocks_owed(placed)
        if not self.sizes:
            return left == owed == 0
        if not isinstance(self.sizes, range):
            return bool(self._reachable[owed] >> left & 1)
        fewest, most = -(-left // self.sizes[-1]), left // self.sizes[0]
        return max(fewest, owed) <= most if self.k is None else fewest <= owed <= most

    @cached_property
    def _reachable(self) -> list[int]:
        """For each number of blocks owed, the totals that can be made, as a set of bits."""
        totals, within = 1, (2 << self.n) - 1
        if self.k is None:
            one_block = sum(1 << size for size in self.sizes)
            for total in range(self.n):
                if totals >> total & 1:
                    totals |= one_block << total
        reachable = [totals & within]
        for _ in range(self.blocks_owed(0)):
            reachable.append(reduce(or_, (reachable[-1] << size for size in self.sizes)) & within)
        return reachable
