"""The ways to share labels among blocks of given sizes, in lexicographic order of the blocks.

Anchors stay put, so only the other labels are *dealt*. A deal is a list of those labels,
numbered from 0, block after block and increasing within each.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, chain, pairwise
from math import comb, prod
from typing import NamedTuple

from combstruct._caching import cached_property
from combstruct.orders import subsets
from combstruct.orders.digits import mixed_digits
from combstruct.orders.labelled.splits import Splits
from combstruct.orders.order import T

_SMALL_BLOCK = 24  # labels; a larger block is taken by one sweep over all that are left
_FEW_LABELS = 12  # left to choose from, up to which the ranks of subsets are remembered


class Share(NamedTuple):
    """How many labels a block is dealt, and whether one must be the smallest that is left."""

    size: int
    forced: int

    def has_choice(self, dealt: int) -> bool:
        """Return whether there are several ways to take this share of `dealt` labels."""
        return self.forced < self.size < dealt


class Rules(NamedTuple):
    """All that labellings need of `Splits`."""

    r: int
    ordered: bool


_share = lru_cache(256)(Share)  # a named tuple is slow to make


class Labellings:
    """The labellings of one composition. Block i takes `deal[bounds[i] : bounds[i + 1]]`."""

    def __init__(self, splits: Splits | Rules, sizes: Sequence[int]) -> None:
        self.sizes, self.ordered = tuple(sizes), splits.ordered
        self.n, self.r, forced = sum(sizes), splits.r, int(not splits.ordered)
        self.shares = (
            *[_share(size - 1, 0) for size in sizes[: self.r]],
            *[_share(size, forced) for size in sizes[self.r :]],
        )
        self.bounds = [0, *accumulate([share.size for share in self.shares])]

    def count(self) -> int:
        return prod(self.radices)

    def rank(self, blocks: Sequence[Sequence[int]]) -> int:
        """Return the rank of increasing blocks among the labellings of their own labels."""
        left, rank = sorted(chain.from_iterable(blocks))[self.r :], 0
        # The last block has no choice. A forced label needs no care: its subsets come first.
        for block, (size, _), radix in zip(blocks[:-1], self.shares, self.radices, strict=False):
            places = tuple([bisect_left(left, label) for label in block[len(block) - size :]])
            subset_rank = _kept_subset_rank if len(left) <= _FEW_LABELS else subsets.subset_rank
            rank = rank * radix + subset_rank(places, len(left))
            _take(left, places)
        return rank

    def unrank(self, labels: Sequence[T], rank: int) -> list[tuple[T, ...]]:
        return self.blocks(labels, self.deal(rank), len(self.shares))

    def blocks(self, labels: Sequence[T], deal: list[int], count: int) -> list[tuple[T, ...]]:
        """Return the first `count` blocks of a deal."""
        dealt = tuple([labels[self.r + label] for label in deal[: self.bounds[count]]])
        blocks = [dealt[start:stop] for start, stop in pairwise(self.bounds[: count + 1])]
        for block in range(min(self.r, count)):
            blocks[block] = (labels[block], *blocks[block])
        return blocks

    def deal(self, rank: int) -> list[int]:
        labels = list(range(self.n - self.r))
        if not rank:
            return labels
        digits = mixed_digits(rank, self.radices)
        first = digits.index(next(filter(None, digits)))
        deal, left = labels[: self.bounds[first]], labels[self.bounds[first] :]
        for (size, _), digit in zip(self.shares[first:-1], digits[first:], strict=False):
            subset_at = _kept_subset_at if len(left) <= _FEW_LABELS else subsets.subset_at
            deal += _take(left, subset_at(digit, size, len(left)))
        return deal + left

    def radix(self, block: int) -> int:
        """Return the number of ways to deal to `block`, once the blocks before it are dealt."""
        size, forced = self.shares[block]
        return comb(self.bounds[-1] - self.bounds[block] - forced, size - forced)

    @cached_property
    def radices(self) -> list[int]:
        return list(map(self.radix, range(len(self.shares))))


def consecutive(labels: Sequence[int], sizes: Sequence[int]) -> list[Sequence[int]]:
    """Cut `labels` into blocks of these sizes, as the first labelling does without anchors."""
    return [labels[start:stop] for start, stop in pairwise([0, *accumulate(sizes)])]


def deals_from(deal: list[int], shares: Sequence[Share]) -> Iterator[list[int]]:
    """Yield `deal`, changed in place to each later way of dealing to its first blocks.

    This is the next-permutation step on blocks: find the last label that a larger one from a
    later block can replace, take the next larger labels from there on, and sort the rest.
    """
    bounds = [0, *accumulate(share.size for share in shares)]
    spans = [
        (start + share.forced, stop)
        for (start, stop), share in zip(pairwise(bounds), shares, strict=True)
        if share.size
    ]
    while True:
        yield deal
        largest_later = max(deal[bounds[-1] :], default=-1)
        for start, stop in reversed(spans):
            place = bisect_left(deal, largest_later, start, stop) - 1
            if place >= start:
                left = sorted(deal[place:])
                first = bisect_right(left, deal[place])
                last = first + stop - place
                deal[place:] = left[first:last] + left[:first] + left[last:]
                break
            largest_later = max(largest_later, deal[stop - 1])
        else:
            return


_kept_subset_rank = lru_cache(maxsize=2 << _FEW_LABELS)(subsets.subset_rank)
_kept_subset_at = lru_cache(maxsize=2 << _FEW_LABELS)(subsets.subset_at)


def _take(left: list[int], places: Sequence[int]) -> list[int]:
    """Remove and return the labels at these increasing places."""
    taken = [left[place] for place in places]
    if len(places) > _SMALL_BLOCK:
        gone = set(taken)
        left[:] = [label for label in left if label not in gone]
    else:
        for place in reversed(places):
            del left[place]
    return taken
