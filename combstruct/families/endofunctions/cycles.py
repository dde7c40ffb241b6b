"""Permutations by the lengths of their cycles, in lexicographic order of those cycles.

That is the order of their codes in `orders/arrows.py`: a path either closes, or takes a new label.
The anchors are the smallest labels, so each starts one of the first cycles.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from bisect import bisect_left
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import islice
from math import factorial, perm, prod
from random import Random
from typing import Generic, TypeVar

from combstruct._costs import multiplication, power_bits
from combstruct._libraries import flint
from combstruct.orders.arrows import ArrowOrder, targets
from combstruct.orders.chance import shuffled, weighted
from combstruct.orders.labelled.series import SeriesCounts
from combstruct.orders.labelled.splits import Compositions
from combstruct.orders.machine.formula import FormulaMachine
from combstruct.orders.order import Order, Way
from combstruct.orders.permutations.order import LONGEST_RANKED_IN_INT64
from combstruct.orders.sampling import Rejection
from combstruct.orders.words import Word

Closed = TypeVar("Closed", bound=Hashable)

_ALWAYS_COUNTED = 100  # labels, up to which the counts are cheaper than a few rejections


class CycleMachine(FormulaMachine[tuple[int, Closed]], ABC, Generic[Closed]):
    """A state has the length of the path, and what a subclass must know of the closed cycles."""

    @abstractmethod
    def anchors(self, closed: Closed) -> int:
        """Return how many anchors lie outside the closed cycles."""

    @abstractmethod
    def lengths(self, closed: Closed, left: int, least: int) -> Iterator[tuple[int, Closed]]:
        """Yield each length from `least` up for the next cycle of `left` labels, and its result."""

    @abstractmethod
    def permutations(self, closed: Closed, left: int) -> int:
        """Count the ways to put the labels that are left in cycles."""

    def steps(
        self, place: int, state: tuple[int, Closed]
    ) -> Iterator[tuple[range, tuple[int, Closed]]]:
        length, closed = state
        _, path, unvisited = targets(self.length, place, length)
        for whole, after in self.lengths(closed, length + len(unvisited), length):
            if whole > length:
                yield unvisited[max(self.anchors(closed) - 1, 0) :], (length + 1, closed)
                return
            yield path[:1], (1, after)

    def tail_endings(self, place: int, state: tuple[int, Closed]) -> int:
        if place == self.length:
            return 1
        if not place:
            return self.permutations(state[1], self.length)
        return sum(ways for ways, _ in self._closings(self.length - place - 1, *state))

    def random_lengths(self, rng: Random) -> Iterator[int]:
        """Yield the lengths of the cycles of a uniform permutation, the anchored first."""
        left, (_, closed) = self.length, self.start
        while left:
            closings = list(self._closings(left - 1, 1, closed))
            length, closed = weighted(rng, sum(ways for ways, _ in closings), closings)
            yield length
            left -= length

    def _closings(
        self, unvisited: int, length: int, closed: Closed
    ) -> Iterator[tuple[int, tuple[int, Closed]]]:
        """Yield the endings for each length that the path can close at, with it and its result."""
        free, left = unvisited - max(self.anchors(closed) - 1, 0), unvisited + length
        paths = 1
        for whole, after in self.lengths(closed, left, length):
            paths *= perm(free, whole - length)
            free, length = free - (whole - length), whole
            yield paths * self.permutations(after, left - whole), (whole, after)


class BoundedCycles(CycleMachine[int]):
    """It counts the closed cycles, as far as k or the anchors need."""

    def __init__(self, n: int, k: int | None, r: int, lengths: range, request: str) -> None:
        super().__init__(n, n + 1, (1, 0), request)
        self._rule = Compositions(n, k, r, lengths, ordered=False)
        self._counts = SeriesCounts(self._rule, lambda length: factorial(length - 1))
        self.has_words = not self._rule.is_empty()

    def anchors(self, closed: int) -> int:
        return max(self._rule.r - closed, 0)

    def lengths(self, closed: int, left: int, least: int) -> Iterator[tuple[int, int]]:
        after, lengths = (
            closed + (self._rule.blocks_owed(closed) > 0),
            self._rule.candidates(closed, left),
        )
        for length in lengths[bisect_left(lengths, least) :]:
            if self._rule.can_finish(after, left - length):
                yield length, after

    def permutations(self, closed: int, left: int) -> int:
        return self._counts.count() if left == self.length else self._counts.endings(closed, left)


_Due = tuple[int, tuple[tuple[int, int], ...]]
"""The anchors that are left, and each length that is still due, with how many times."""


class GivenCycles(CycleMachine[_Due]):
    def __init__(self, lengths: Sequence[int], r: int, request: str) -> None:
        n = sum(lengths)
        super().__init__(n, n + 1, (1, (r, tuple(sorted(Counter(lengths).items())))), request)
        self._lengths, self.has_words = lengths, r <= len(lengths)
        self._count = lru_cache(2**12)(self._counted)

    def anchors(self, closed: _Due) -> int:
        return closed[0]

    def lengths(self, closed: _Due, left: int, least: int) -> Iterator[tuple[int, _Due]]:
        anchors, due = closed
        for at, (length, copies) in enumerate(due):
            if length >= least:
                fewer = ((length, copies - 1),) * (copies > 1)
                yield length, (max(anchors - 1, 0), due[:at] + fewer + due[at + 1 :])

    def permutations(self, closed: _Due, left: int) -> int:
        return self._count(*closed, left)

    def random_lengths(self, rng: Random) -> Iterator[int]:
        return super().random_lengths(rng) if self.start[1][0] else iter(self._lengths)

    def _counted(self, anchors: int, due: Sequence[tuple[int, int]], left: int) -> int:
        """Cauchy's formula, times the share of the labellings that keep the anchors apart."""
        multiplication((anchors + 1) * power_bits(left, left)).repeated(8).require(self.request)
        fac, seats = flint.fmpz(1).rising, flint.fmpz_poly([1])
        for length, copies in due:
            seats = seats.mul_low(
                flint.fmpz_poly([1, length]).pow_trunc(copies, anchors + 1), anchors + 1
            )
        symmetries = prod(flint.fmpz(length) ** copies * fac(copies) for length, copies in due)
        return int(fac(left - anchors) * fac(anchors) * seats[anchors] // symmetries)


def cycle_order(machine: CycleMachine[Closed], rejection: Rejection[Word] | None) -> ArrowOrder:
    """Return the permutations that `machine` accepts. `rejection` finds them among more."""

    def sampler(order: Order[Word], rng: Random) -> Way[Word] | None:
        if machine.length <= LONGEST_RANKED_IN_INT64:
            return None
        by_lengths = partial(_by_lengths, machine, rng)
        if rejection is None or machine.length <= _ALWAYS_COUNTED:
            return by_lengths
        return partial(rejection.random, rng, by_lengths, is_cheap=True)

    return ArrowOrder(machine, sampler)


def _by_lengths(machine: CycleMachine[Closed], rng: Random) -> Word:
    """Choose the lengths of the cycles, and fill them from a shuffle."""
    n, anchors = machine.length, machine.anchors(machine.start[1])
    images, others = [0] * n, iter(shuffled(rng, range(anchors + 1, n + 1)))
    for number, length in enumerate(machine.random_lengths(rng), 1):
        cycle = [number if number <= anchors else next(others), *islice(others, length - 1)]
        for label, image in zip(cycle, cycle[1:] + cycle[:1], strict=True):
            images[label - 1] = image
    return images
