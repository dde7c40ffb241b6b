"""A method that lists nothing, and its commonest form: a table of choices.

The total, the best objects and a sample are three uses of one table. An *entry* of it is a sum of
*terms*. Each term is the value of at most one part, times the entries that are left to decide.
An object is derived by choosing a term of the root, then one of each entry that this leaves, and
so on.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from heapq import heappop, heappush
from random import Random
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np

from combstruct._caching import cached_property
from combstruct._costs import Cost
from combstruct.orders.batches import Array
from combstruct.weights.lottery import Lottery
from combstruct.weights.rings import Ring

T = TypeVar("T", covariant=True)
U = TypeVar("U")

Part = Any
"""A block, a size, a pair of labels, or a state with a place and the position of a letter."""
Tick = Callable[[int], None]
"""Is told how many more terms have been added up."""

_TERMS_KEPT = 2**21  # of the entries that derivations have passed


class Recursion(ABC, Generic[T]):
    """It is made without costly work, so that its size can be judged first. It has one ring."""

    part_count: int
    """A bound on the number of distinct parts."""
    most_parts: int
    """A bound on the number of parts in one object."""
    count_bits: int
    """A bound on the length of the number of objects."""
    terms: int
    """About how many terms `fill` adds up."""
    cells: int
    """About how many elements it holds."""
    fits_floats = True
    """Whether machine floats may be tried, since only `fill` can leave their range."""

    ring: Ring

    @abstractmethod
    def parts(self) -> Iterable[Part]:
        """Yield the distinct parts that objects may have. Their order gives each a position."""

    @abstractmethod
    def fill(self, ring: Ring, values: Array, tick: Tick) -> None:
        """Take the value of the part at each position, and do the work that all uses share."""

    @abstractmethod
    def total(self, tick: Tick) -> Any:
        """Return the sum over the objects of the product over their parts, in the ring."""

    @abstractmethod
    def ranked(self) -> Iterator[T]:
        """Yield the objects that have no forbidden part, the best first. The ring has scores."""

    @abstractmethod
    def draw(self, rng: Random) -> T:
        """Return an object with a chance in proportion to its weight, if the total is not 0."""

    def is_zero(self) -> bool:
        """Return whether every object has a forbidden part, given that no weight is negative."""
        return not self.ring.is_nonzero(self.total(lambda terms: None))

    def position(self, part: Part) -> int:
        return self._positions[part]

    def bits(self, lengths: Sequence[int]) -> int:
        """Bound the length of any sum, given those of the values."""
        return self.count_bits + self.most_parts * max(lengths, default=0)

    def cost(self, ring: Ring | type[Ring], has_total: bool) -> Cost:
        """Price the calls of the user's function and `fill`, with or without `total`."""
        steps = 500 * self.part_count + self.terms * ring.steps
        return Cost(steps, (60 + ring.size) * self.part_count + (8 + ring.size) * self.cells)

    @cached_property
    def _positions(self) -> dict[Part, int]:
        return {part: position for position, part in enumerate(self.parts())}


Outcome = tuple[int | None, Sequence[Any]]
"""The position of the part in a term, if it has one, and the entries that it leaves."""


class Choice(NamedTuple):
    """The terms of one entry."""

    count: int  # type: ignore[assignment]
    terms: Iterable[Array]
    outcome: Callable[[int], Outcome]
    total: Any = None
    """Their sum, if they are costly and come lazily."""


class Table(Recursion[T]):
    """A recursion in which the objects of one derivation all have the same parts."""

    root: Hashable
    root_value: Any

    @abstractmethod
    def choice(self, entry: Any) -> Choice: ...

    @abstractmethod
    def objects(self, positions: list[int]) -> Iterable[T]:
        """Yield the objects of the derivation that takes the parts at these positions."""

    def random_object(self, positions: list[int], rng: Random) -> T:
        """Return one of those objects, where a derivation may have several."""
        return next(iter(self.objects(positions)))

    def total(self, tick: Tick) -> Any:
        return self.root_value

    def draw(self, rng: Random) -> T:
        def lottery(choice: Choice) -> Lottery:
            return Lottery(self.ring, choice.terms, choice.total)

        positions, waiting = [], [self.root]
        while waiting:
            outcome, chances = self._prepared(waiting.pop(), lottery)
            position, entries = outcome(chances.draw(rng))
            positions += [] if position is None else [position]
            waiting += reversed(entries)
        return self.random_object(positions, rng)

    def ranked(self) -> Iterator[T]:
        """A derivation takes the best term at each turn, except for its *detours*.

        The table says exactly what a detour loses. A derivation leads on to those that make its
        last detour one rank worse, or add a later one, so each is reached once, and in order.
        """
        queue: list[tuple[Any, tuple[tuple[int, int], ...]]] = [] if self.is_zero() else [(0, ())]
        while queue:
            loss, detours = heappop(queue)
            ranks, last = dict(detours), detours[-1][0] if detours else 0
            positions, waiting, turn = [], [self.root], 0
            while waiting:
                outcome, (order, scores) = self._prepared(waiting.pop(), self._ranking)
                rank = ranks.get(turn, 0)
                if turn >= last and rank + 1 < len(order):
                    earlier = detours[:-1] if rank else detours
                    more = scores.item(rank) - scores.item(rank + 1)
                    heappush(queue, (loss + more, (*earlier, (turn, rank + 1))))
                position, entries = outcome(order.item(rank))
                positions += [] if position is None else [position]
                waiting += reversed(entries)
                turn += 1
            yield from self.objects(positions)

    def _ranking(self, choice: Choice) -> tuple[Array, Array]:
        """Return the indices of the terms that are not forbidden, the best first, and the terms."""
        with np.errstate(over="ignore"):
            terms = np.concatenate(list(choice.terms))
        allowed = np.flatnonzero(self.ring.is_nonzero(terms))
        order = allowed[np.argsort(-terms[allowed], kind="stable")]
        return order, terms[order]

    _terms_held = 0

    @cached_property
    def _visited(self) -> dict[Hashable, Any]:
        return {}

    def _prepared(
        self, entry: Hashable, prepare: Callable[[Choice], U]
    ) -> tuple[Callable[[int], Outcome], U]:
        found: tuple[Callable[[int], Outcome], U] | None = self._visited.get(entry)
        if found is None:
            if self._terms_held > _TERMS_KEPT:
                self._visited.clear()
                self._terms_held = 0
            choice = self.choice(entry)
            found = self._visited[entry] = choice.outcome, prepare(choice)
            self._terms_held += choice.count + 20
        return found
