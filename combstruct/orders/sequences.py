"""Listing tuples of any lengths that are written from the left, a *run* of letters at a time.

A *state* holds all that the rest of a tuple needs to know of its beginning. A listing needs only
the runs that can come next, and no count. Once it has been through a state with few endings, it
keeps them, and adds them to later beginnings in C.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain, islice, repeat, zip_longest
from operator import add
from typing import Any, Generic

from combstruct import limits
from combstruct._caching import cached_property
from combstruct._libraries import np
from combstruct.orders.batches import Rows
from combstruct.orders.order import T

State = tuple[int, ...]
Step = tuple[tuple[T, ...], State]
"""A run, and the state after it."""

END: State = ()

_FEW_CELLS = 2**15  # in the endings of one state
_KEPT_CELLS = 2**22  # in those of all states


class Endings(list[tuple[Any, ...]]):
    @cached_property
    def rows(self) -> Rows:
        """Endings of integers, with zeros after the shorter ones."""
        return np.array(list(zip_longest(*self, fillvalue=0))).reshape(-1, len(self)).T


Piece = tuple[tuple[T, ...], Endings]
"""A beginning, with some of its endings."""


@dataclass(slots=True)
class _Fork:
    """A state that a listing has not yet left. Its endings are kept if there is `room` for all."""

    state: State
    steps: Iterator[tuple[tuple[Any, ...], Any]]
    """The later steps. One may lead to some endings, in place of a state."""
    place: int
    room: int
    found: list[Piece[Any]] = field(default_factory=list)

    def note(self, run: tuple[Any, ...], endings: Endings) -> None:
        self.room -= len(endings)
        if self.room >= 0:
            self.found.append((run, endings))


class Sequences(ABC, Generic[T]):
    """Tuples of at most `longest` letters, in the order of their steps from `start` to `END`."""

    start: State
    longest: int
    request: str

    @abstractmethod
    def steps(self, state: State) -> Iterator[Step[T]]:
        """Yield the steps from a state. One may be a dead end, but none begins with an earlier."""

    def simple_endings(self, state: State) -> Iterator[tuple[T, ...]] | None:
        """List the endings of a state in a faster way than by its steps, if there is one."""
        return None

    def pieces(self, first: tuple[T, ...] | None = None) -> Iterator[Piece[T]]:
        """List all the tuples, or those from `first` on."""
        kept, word, cells = {END: Endings([()])}, list(first or ()), 0
        stack = [self._fork(self.start, 0)] if first is None else list(self._forks_along(first))
        if first is not None:
            yield first, kept[END]
        while stack:
            fork = stack[-1]
            for run, after in fork.steps:
                word[fork.place :] = run
                if (endings := after if type(after) is Endings else kept.get(after)) is None:
                    stack.append(self._fork(after, len(word)))
                    break
                if endings:
                    yield tuple(word), endings
                    fork.note(run, endings)
            else:
                del stack[-1], word[fork.place :]
                if stack and fork.room < 0:
                    stack[-1].room = -1
                elif stack:
                    kept[fork.state] = endings = Endings(joined(fork.found))
                    stack[-1].note(tuple(word[stack[-1].place :]), endings)
                    cells += 40 + 7 * len(endings) + sum(map(len, endings))
                if cells > _KEPT_CELLS:
                    # Dead ends stay, since to meet them again could take exponential time.
                    kept, cells = {at: ends for at, ends in kept.items() if not (at and ends)}, 0
                    limits.require(self.request, memory=300 * len(kept))

    def _fork(self, state: State, place: int) -> _Fork:
        room = _FEW_CELLS // (self.longest - place + 8)
        if (endings := self.simple_endings(state)) is None:
            return _Fork(state, self.steps(state), place, room)
        batches = iter(lambda: Endings(islice(endings, _FEW_CELLS // 8 + 1)), [])
        return _Fork(state, zip(repeat(()), batches), place, room)

    def _forks_along(self, item: tuple[T, ...]) -> Iterator[_Fork]:
        state, place = self.start, 0
        while state:
            yield (fork := _Fork(state, self.steps(state), place, room=-1))
            taken = (step for step in fork.steps if item[place : place + len(step[0])] == step[0])
            run, state = next(taken)
            place += len(run)


def joined(pieces: Iterable[Piece[T]]) -> Iterator[tuple[T, ...]]:
    return chain.from_iterable(map(add, repeat(head), endings) for head, endings in pieces)
