"""Words with a value for each step: a table of the endings from each state at each place.

An entry is a place with the number of a state there. A part is a state, a place, and the position
of a letter in the alphabet.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping
from typing import NamedTuple, TypeVar

from combstruct import limits
from combstruct._costs import Cost, power_bits
from combstruct.orders.batches import Array
from combstruct.weights.recursion import Choice, Table, Tick
from combstruct.weights.rings import Ring

T = TypeVar("T")
Step = tuple[Hashable, int, int]
Moves = Mapping[int, Hashable]

_STEP_BYTES = 300


class _Place(NamedTuple):
    """The steps at one place, by their states. The first has the position `first`."""

    first: int
    starts: list[int]
    """The index of each state's first step, and then the number of steps."""
    targets: list[int]
    """The number of the state that each step leads to."""


class Steps(Table[T]):
    """`moves(place, state)` maps each letter to the next state, and `spell` makes a word."""

    root = 0, 0

    def __init__(
        self,
        length: int,
        start: Hashable,
        moves: Callable[[int, Hashable], Moves],
        accepts: Callable[[Hashable], bool],
        spell: Callable[[list[int]], T],
        request: str,
    ) -> None:
        self._spell, self.most_parts = spell, length
        found, last = _reached(length, start, moves, request)
        # Backwards, keep only the steps that lie on some word.
        number = {state: i for i, state in enumerate([each for each in last if accepts(each)])}
        self._endings, self._steps, self._places = len(number), list[Step](), list[_Place]()
        for place in reversed(range(length)):
            here, earlier = _Place(len(self._steps), [0], []), dict[Hashable, int]()
            for state, its_moves in found.pop().items():
                for letter, after in its_moves.items():
                    if after in number:
                        self._steps.append((state, place, letter))
                        here.targets.append(number[after])
                if len(here.targets) > here.starts[-1]:
                    earlier[state] = len(earlier)
                    here.starts.append(len(here.targets))
            self._places.append(here)
            number = earlier
        self._places.reverse()
        self.part_count = self.terms = len(self._steps)
        self.cells = sum(len(place.starts) for place in self._places) // 2
        letters = max((letter for _, _, letter in self._steps), default=0) + 1
        self.count_bits = power_bits(letters, length)

    def parts(self) -> list[Step]:
        return self._steps

    def cost(self, ring: Ring | type[Ring], has_total: bool) -> Cost:
        # A product has one short factor, so it costs no more than a sum.
        steps = self.terms * (500 + min(ring.steps, 200 + ring.size))
        return Cost(steps, _STEP_BYTES * self.part_count + ring.size * self.cells)

    def fill(self, ring: Ring, values: Array, tick: Tick) -> None:
        self.ring, self._values = ring, values
        totals = ring.counts([1] * self._endings)
        self._totals = [totals]
        for first, starts, targets in reversed(self._places) if self._steps else ():
            terms = ring.times(values[first : first + len(targets)], totals[targets])
            totals = ring.plus.reduceat(terms, starts[:-1])
            if ring.over is not None:  # Other rings have no samples, and their tables are large.
                self._totals.append(totals)
            tick(len(targets))
        self._totals.reverse()
        self.root_value = ring.sum(totals)

    def choice(self, entry: tuple[int, int]) -> Choice:
        place, state = entry
        if place == len(self._places):
            return Choice(1, [self.ring.counts([1])], lambda index: (None, ()))
        first, starts, targets = self._places[place]
        first, targets = first + starts[state], targets[starts[state] : starts[state + 1]]
        values = self._values[first : first + len(targets)]
        terms = self.ring.times(values, self._totals[place + 1][targets])
        return Choice(len(terms), [terms], lambda i: (first + i, [(place + 1, targets[i])]))

    def objects(self, positions: list[int]) -> list[T]:
        return [self._spell([self._steps[position][2] for position in positions])]


def _reached(
    length: int, start: Hashable, moves: Callable[[int, Hashable], Moves], request: str
) -> tuple[list[dict[Hashable, Moves]], Mapping[Hashable, object]]:
    """Return the moves from each state that is reached at each place, and the last states."""
    limits.require(request, memory=2 * _STEP_BYTES * length)
    found, states = [], {start: None}
    steps, room = 0, limits.current("memory") // _STEP_BYTES
    for place in range(length):
        here = {}
        for state in states:
            here[state] = its_moves = moves(place, state)
            if (steps := steps + len(its_moves) + 1) > room:
                limits.require(request, memory=_STEP_BYTES * steps)
        found.append(here)
        states = {after: None for its_moves in here.values() for after in its_moves.values()}
    return found, states
