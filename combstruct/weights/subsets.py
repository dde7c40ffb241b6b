"""Values on subsets, and their convolution: for a set S, the sum of a(B) b(S - B) over B in S."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from combstruct.orders.batches import Array
from combstruct.weights.recursion import Tick
from combstruct.weights.rings import Ring

# With the second of these, a term of floats takes a third of the time that it takes without.
_BITS_AT_ONCE = 8  # whose pairs of disjoint subsets lie along one row
_MORE_BITS_AT_ONCE = 5  # whose subsets have a row each, so that one gather serves many terms
_PAIRS_AT_ONCE = 2**18


class OnSets(NamedTuple):
    """A value for each of some sets, which are bit masks in increasing order."""

    sets: Array
    values: Array

    def within(self, low: int, high: int) -> OnSets:
        """Return a view of the masks from `low` up to `high`."""
        span = slice(*self.sets.searchsorted([low, high]))
        return OnSets(self.sets[span], self.values[span])


def subsets(
    sizes: Sequence[int], wanted: Collection[int], dtype: type, conflicts: Sequence[int] = ()
) -> tuple[Array, Array]:
    """Return the masks of the sets whose size is `wanted`, in order, and their sizes.

    Each bit has a size, and may not be in a set with the bits of its mask in `conflicts`.
    """
    masks: Array = np.zeros(1, dtype)
    totals, to_come = np.zeros(1, np.int64), sum(sizes)
    least, most = min(wanted, default=1), max(wanted, default=0)
    for bit, size in enumerate(sizes):
        to_come -= size
        grows, stays = totals <= most - size, totals >= least - to_come
        if conflicts and conflicts[bit]:
            grows &= masks & conflicts[bit] == 0
        masks = np.concatenate([masks[stays], masks[grows] | 1 << bit])
        totals = np.concatenate([totals[stays], totals[grows] + size])
    is_wanted = np.isin(totals, list(wanted))
    return masks[is_wanted], totals[is_wanted]


def convolution_terms(width: int, sets: int, first: int, second: int) -> int:
    """Price `convolution`, for so many sets on each side."""
    return min(3**width, _SPARSE_PRICE * sets * min(first, second))


_SPARSE_PRICE = 4  # of trying a pair of sets, against a term of the dense method


def convolution(
    ring: Ring, width: int, sets: Array, first: OnSets, second: OnSets, tick: Tick
) -> Array:
    """Return the convolution at each of `sets`. The masks of a side differ only in `width` bits."""
    counts = len(sets), len(first.sets), len(second.sets)
    if convolution_terms(width, *counts) == 3**width:
        sums, a, b = (ring.zeros(2**width) for _ in range(3))
        a[_low(first.sets, width)], b[_low(second.sets, width)] = first.values, second.values
        _add_dense(ring, sums, a, b, tick)
        return sums[_low(sets, width)]
    sums, tried = ring.zeros(len(sets)), min(counts[1:])
    step = _PAIRS_AT_ONCE // (tried + 1) + 1
    for start in range(0, len(sets) if tried else 0, step):
        some = sets[start : start + step]
        whole, one, other = splits(some, first.sets, second.sets)
        terms = ring.times(first.values[one], second.values[other])
        starts = np.flatnonzero(np.diff(whole, prepend=-1))
        sums[start + whole[starts]] = ring.plus.reduceat(terms, starts)
        tick(_SPARSE_PRICE * len(some) * tried)
    return sums


def splits(sets: Array, first: Array, second: Array) -> tuple[Array, Array, Array]:
    """Return the three indices of each way that a set is one of `first` beside one of `second`."""
    if len(first) > len(second):
        whole, other, one = splits(sets, second, first)
        return whole, one, other
    whole, one = np.divmod(np.flatnonzero(~sets[:, None] & first == 0), len(first) or 1)
    rests = sets[whole] ^ first[one]
    other = second.searchsorted(rests)
    is_found = second.take(other, mode="clip") == rests
    return whole[is_found], one[is_found], other[is_found]


def _low(masks: Array, width: int) -> Array:
    return np.asarray(masks & 2**width - 1, np.intp)


def _add_dense(ring: Ring, sums: Array, a: Array, b: Array, tick: Tick) -> None:
    """Add the convolution of two arrays that are indexed by all the masks."""
    # An element that is an object is slow to compute with, and may be large.
    spare = _MORE_BITS_AT_ONCE if ring.dtype is not object else 0
    low = min(len(sums).bit_length() - 1, _BITS_AT_ONCE)
    one, other, starts = _disjoint_pairs(low)

    def add_rows(sums: Array, a: Array, b: Array) -> None:
        ring.plus(sums, ring.times(a, b), out=sums)

    def add_tables(sums: Array, a: Array, b: Array) -> None:
        terms = ring.zeros((len(sums), len(one)))
        _by_top_bit(add_rows, 1, terms, a.take(one, axis=1), b.take(other, axis=1))
        ring.plus(sums, ring.plus.reduceat(terms, starts, axis=1), out=sums)
        tick(3 ** (low + len(sums).bit_length() - 1))

    _by_top_bit(add_tables, 2**spare, *(each.reshape(-1, 2**low) for each in (sums, a, b)))


def _by_top_bit(add: Callable[..., None], rows: int, sums: Array, a: Array, b: Array) -> None:
    """Split until `add` can take the rows: the top bit is in neither set, or in one of the two."""
    if len(sums) <= rows:
        add(sums, a, b)
        return
    half = len(sums) // 2
    _by_top_bit(add, rows, sums[:half], a[:half], b[:half])
    _by_top_bit(add, rows, sums[half:], a[half:], b[:half])
    _by_top_bit(add, rows, sums[half:], a[:half], b[half:])


@cache
def _disjoint_pairs(bits: int) -> tuple[Array, Array, Array]:
    """Return the pairs of disjoint masks in order of their unions, and where each union starts."""
    masks = np.arange(2**bits)
    union, one, other = splits(masks, masks, masks)
    return one, other, union.searchsorted(masks)
