"""Permutations with forbidden pairs. Counting them is hard in general, and listing needs no count.

A set of labels is an integer, in which bit i stands for i.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from functools import partial
from itertools import islice
from random import Random
from typing import Any, NamedTuple

from combstruct._caching import cached_property
from combstruct._costs import Cost, require_labels
from combstruct.families.endofunctions.cycles import CycleMachine
from combstruct.orders.arrows import ArrowOrder
from combstruct.orders.digits import SHORT, members
from combstruct.orders.machine.machine import Machine, State
from combstruct.orders.machine.steps import StepOrder
from combstruct.orders.order import Order, Way
from combstruct.orders.permutations.board import Board
from combstruct.orders.permutations.order import LONGEST_RANKED_IN_INT64
from combstruct.orders.sampling import Rejection
from combstruct.orders.words import Word

Pairs = Sequence[tuple[int, int]]

_CHEAP_STEPS = 10**8


class _BoardMachine(Machine[State]):
    """Its words are permutations without the `pairs`, which `rejection` finds among more."""

    table_cells = 2**16

    def __init__(self, n: int, pairs: Pairs, rejection: Rejection[Word], request: str) -> None:
        self.length, self.letters, self.request = n, n + 1, request
        self._pairs, self._rejection = pairs, rejection

    @cached_property
    def has_words(self) -> bool | None:
        require_labels(self.request, self.length)
        # A fit spares a long word the search.
        return (self.length > SHORT and self._rejection.is_quick) or None

    def sampler(self, order: Order[Word], rng: Random) -> Way[Word] | None:
        """Sample by rejection, unless ranks are cheap. Count only where rejection fails."""
        is_quick = self.length > LONGEST_RANKED_IN_INT64 and self._rejection.is_quick
        if not is_quick and self.rank_cost.steps <= _CHEAP_STEPS:
            return None
        if not (is_quick or self._rejection.counting_steps):
            self._rejection.counting_steps = self.rank_cost.steps // 16  # The price errs high.
        return self._rejection.sampler(rng, order, is_cheap=False)

    @cached_property
    def board(self) -> Board:
        return Board(self.length, self._pairs, self.request)

    @property
    @abstractmethod
    def rank_cost(self) -> Cost: ...

    def require_tail(self) -> None:
        self.rank_cost.require(self.request)


class _Images(Mapping[int, int]):
    """Moves whose kinds are found only for a count, since a listing does not need them."""

    def __init__(self, images: int, kind: Callable[[int], int]) -> None:
        self._images, self._kind = images, kind

    def __getitem__(self, image: int) -> int:
        if not self._images >> image & 1:
            raise KeyError(image)
        return self._kind(image)

    def __iter__(self) -> Iterator[int]:
        return members(self._images)

    def __len__(self) -> int:
        return self._images.bit_count()


class _ImageMachine(_BoardMachine[int]):
    """A letter is the next image, and a state has the images that are still free."""

    tail = 0

    @cached_property
    def start(self) -> int:
        return self.board.all

    def moves(self, place: int, state: int) -> Mapping[int, int]:
        return _Images(state & ~self.board.barred[place + 1], partial(self._kind, place))

    def _kind(self, place: int, image: int) -> int:
        """Return the later labels that must avoid the image, or -1 for one that avoids no other."""
        later = self._avoided_by[image] >> place + 2 << place + 2
        is_lone = later.bit_count() == self.board.barred[later.bit_length() - 1].bit_count() == 1
        return -1 if is_lone else later

    def after(self, place: int, state: int, letter: int) -> int:
        return state ^ 1 << letter

    def look_ahead(self, place: int, state: int) -> Iterator[bool]:
        yield self.board.can_fill(self.board.all >> place + 1 << place + 1, state)

    def tail_endings(self, place: int, state: int) -> int:
        return self.board.fillings(self.board.all >> place + 1 << place + 1, state)

    @cached_property
    def rank_cost(self) -> Cost:
        kinds = {self._kind(-1, image) for image in range(self.letters)}
        return self.board.cost.repeated(self.length * len(kinds) // 2 + 1)

    @cached_property
    def _avoided_by(self) -> list[int]:
        return Board(self.length, [(j, i) for i, j in self._pairs], self.request).barred


class _Path(NamedTuple):
    first: int
    last: int
    unvisited: int
    cycles: tuple[int, object]
    """The state of the machine for the cycles."""


class _PathMachine(_BoardMachine[_Path]):
    """The moves of a `CycleMachine` that are not forbidden. So it must also know the labels."""

    def __init__(
        self, cycles: CycleMachine[object], pairs: Pairs, rejection: Rejection[Word]
    ) -> None:
        super().__init__(cycles.length, pairs, rejection, cycles.request)
        self._cycles, self.tail = cycles, cycles.length
        self._named = {label for pair in pairs for label in pair}

    @cached_property
    def start(self) -> _Path:
        return _Path(1, 1, self.board.all ^ 2, self._cycles.start)

    def moves(self, place: int, state: _Path) -> dict[int, Hashable]:
        # A move closes the path or lengthens it, so of the visited labels only the first matters.
        line = [state.first] * (place + 2) + list(members(state.unvisited))
        barred, moves = self.board.barred[state.last], dict[int, Hashable]()
        for letter in self._cycles.moves(place, state.cycles):
            if not barred >> (image := line[letter]) & 1:
                moves[letter] = self._as_named(image), image == state.first
        return moves

    def after(self, place: int, state: _Path, letter: int) -> _Path:
        last = next(islice(members(state.unvisited), max(letter - place - 2, 0), None), 0)
        first = state.first if letter > place + 1 else last
        cycles = self._cycles.after(place, state.cycles, letter)
        return _Path(first, last, state.unvisited & ~(1 << last), cycles)

    def key(self, place: int, state: _Path) -> Hashable:
        first, last, unvisited, cycles = state
        return self._as_named(first), self._as_named(last), unvisited & self._named_bits, cycles

    def _as_named(self, label: int) -> int:
        """Return 0 for the labels in no pair, which are all alike."""
        return label if label in self._named else 0

    def look_ahead(self, place: int, state: _Path) -> Iterator[bool]:
        first, last, unvisited, _ = state
        yield self.board.can_fill(unvisited | 1 << last, unvisited | 1 << first)

    @property
    def rank_cost(self) -> Cost:
        # A key for each place and each set of the labels that pairs name.
        keys = self.length << min(len(self._named), 200)
        return Cost(2000 * self.length * keys, 400 * keys)

    def require_count(self) -> None:
        self.require_tail()

    @cached_property
    def _named_bits(self) -> int:
        return sum(1 << label for label in self._named)


class AvoidingOrder(StepOrder[int]):
    """The permutations that avoid the pairs, in lexicographic order."""

    machine: _ImageMachine

    def __init__(self, n: int, pairs: Pairs, rejection: Rejection[Word], request: str) -> None:
        super().__init__(_ImageMachine(n, pairs, rejection, request))

    def listed_from(self, start: int) -> Iterator[Word]:
        return self.spelled_from(start, range(self.n + 1))

    def sampler(self, rng: Random) -> Way[Word] | None:
        return self.machine.sampler(self, rng)


def avoiding_cycle_order(
    cycles: CycleMachine[Any], pairs: Pairs, rejection: Rejection[Word]
) -> ArrowOrder:
    """Return those permutations of `cycles` that avoid the pairs."""
    machine = _PathMachine(cycles, pairs, rejection)
    return ArrowOrder(machine, machine.sampler)
