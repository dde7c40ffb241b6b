"""Children in a cyclic order: *necklaces*, each written from its least rotation.

They are counted and sampled by Burnside's lemma, and listed in lexicographic order by the method of
Fredricksen, Kessler and Maiorana. A rank is found by listing, from marks left by earlier listings.
"""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, repeat
from math import gcd
from random import Random
from typing import Any

from combstruct._caching import cached_property
from combstruct._costs import Cost
from combstruct._integers import brief
from combstruct.objects.isomorphism import least_rotation
from combstruct.orders.chance import weighted
from combstruct.orders.subsets import repeated
from combstruct.orders.unlabelled.constructors import Multiset, Series
from combstruct.orders.unlabelled.node import Child, State, Task

Necklace = tuple[Child, ...]

_MARK_EVERY = 32  # necklaces
_SHORT, _FEW = 32, 1024  # the size and the number of endings that are listed together


class Cycle(Series):
    """Its states are those of a sequence, and stand for what follows the first child."""

    def total(self, size: int) -> Any:
        return size and sum(weight for weight, _ in self._pointed(size)) // size

    def random_children(self, size: int, rng: Random) -> Task[list[object]]:
        times, first, rest = weighted(rng, size * self.row.values[size], self._pointed(size))
        period = [(yield self.parts[0].random(first, rng)), *(yield self.random_ending(rest, rng))]
        return period * int(times)

    def rank(self, size: int, children: Sequence[Child]) -> int:
        necklace, marks = least_rotation(tuple(children)), self._marks.setdefault(size, [()])
        self.require_ranks(size)
        start = (bisect_right(marks, necklace) - 1) * _MARK_EVERY
        listed = enumerate(self.necklaces_from(size, start), start)
        return next(rank for rank, each in listed if each == necklace)

    def require_ranks(self, size: int) -> None:
        """Raise a `LimitError` if a rank at this size would take too long to find."""
        self._require_pass(size, self.row.values[size])

    def necklaces_from(self, size: int, start: int) -> Iterator[Necklace]:
        marks = self._marks.setdefault(size, [()])
        nearest = min(start // _MARK_EVERY, len(marks) - 1)
        self._require_pass(size, start - nearest * _MARK_EVERY)
        for rank, necklace in enumerate(self._listed(size, marks[nearest]), nearest * _MARK_EVERY):
            if rank and not rank % _MARK_EVERY:
                marks[rank // _MARK_EVERY : rank // _MARK_EVERY + 1] = [necklace]
            if rank >= start:
                yield necklace

    def _pointed(self, size: int) -> Iterator[tuple[Any, tuple[int, int, State]]]:
        """Yield the ways to write a cycle as a period repeated so many times, with their weights.

        A way has the size of the first child and the state after it. It counts once for each unit
        of that size and each rotation of that order, so every necklace counts `size` times in all.
        """
        row = self.parts[0].row
        for times in range(1, size + 1):
            if size % times:
                continue
            rotations = sum(gcd(turn, times) == 1 for turn in range(times))
            period, fewest = size // times, -(-self.fewest // times)
            most = period if self.most is None else self.most // times
            for first in row.up_to(period):
                if (rest := self.state(period - first, fewest - 1, most - 1, period)) is not None:
                    ways = repeated(row.values[first] * self.count(rest), times)
                    yield rotations * first * ways, (times, first, rest)

    def _listed(self, size: int, first: Necklace) -> Iterator[Necklace]:
        """List from `first`, or from the start if that is empty.

        A word can begin a necklace if no child is less than the one a `period` before it. A greater
        child makes the word so far the period. A finished word is a necklace if the period divides
        its length.
        """
        word: list[Child] = []
        stack = [(self._children(size, 0, 0, first[0] if first else (-size, 0)), size, 1)]
        while stack:
            (children, left, period), placed = stack[-1], len(stack) - 1
            if (child := next(children, None)) is None:
                stack.pop()
                continue
            word[placed:] = [child]
            if placed and child != word[placed - period]:
                period = placed + 1
            left += child[0]
            if not first and period > placed and 0 < left < min(-word[0][0], _SHORT):
                # Nothing to come is as large as the first child, so every ending makes a necklace.
                most = left if self.most is None else self.most - len(word)
                rest = self.state(left, self.fewest - len(word), most, left)
                yield from map(tuple(word).__add__, self._sequences(rest))
            elif left:
                least = first[placed + 1] if first else word[placed + 1 - period]
                stack.append((self._children(left, placed + 1, -word[0][0], least), left, period))
            elif (placed + 1) % period == 0:
                first = ()
                yield tuple(word)

    def _children(self, left: int, placed: int, largest: int, least: Child) -> Iterator[Child]:
        """List the children from `least` on, after which others of size `largest` can finish."""
        row, fits = self.parts[0].row, self._unordered
        fewest, most = (
            self.fewest - placed - 1,
            left if self.most is None else self.most - placed - 1,
        )
        return chain.from_iterable(
            zip(repeat(-size), range(least[1] if size == -least[0] else 0, row.values[size]))
            for size in reversed(row.up_to(min(left, -least[0])))
            if fits.count(fits.state(left - size, fewest, most, largest or size))
        )

    def _sequences(self, state: State | None) -> Iterable[Necklace]:
        """List the endings from a state, and keep them if they are few."""
        if not state:
            return [()] * self.count(state)
        endings = self._short_endings.get(state) or (
            ((-size, rank), *rest)
            for _, (kinds, _, size, _, after) in self.ways(state)
            for rank in range(kinds)
            for rest in self._sequences(after)
        )
        if self.count(state) <= _FEW and state not in self._short_endings:
            endings = self._short_endings[state] = list(endings)
        return endings

    def _require_pass(self, size: int, necklaces: int) -> None:
        cost = Cost(3000 * necklaces, necklaces // _MARK_EVERY * (100 + 16 * size))
        cost.require(lambda: f"finding a rank by listing the cycles of size {brief(size)}")

    @cached_property
    def _unordered(self) -> Multiset:
        return Multiset(self.spell, *self.parts)

    @cached_property
    def _marks(self) -> dict[int, list[Necklace]]:
        return {}

    @cached_property
    def _short_endings(self) -> dict[State, list[Necklace]]:
        return {}
