"""The search for a machine's words, which needs no counts and remembers its dead ends."""

from collections.abc import Callable, Iterator, Sized
from typing import Generic, TypeVar

from combstruct import limits
from combstruct.orders.backtracking import leaves
from combstruct.orders.machine.machine import Machine, State

Endings = TypeVar("Endings", bound=Sized)

_PATIENCE = 32  # dead ends between looks ahead
_MOST_LOOKED = 2**17  # steps; looks keep no keys, so no limit would end them


class DeadEnds(Generic[State]):
    """Keys without an ending. When many pile up, a listing forgets them, but a proof stops."""

    def __init__(self, machine: Machine[State], *, forgetful: bool) -> None:
        self._machine, self._forgetful = machine, forgetful
        self._keys, self._kept = machine.dead_ends()
        self._met, self._looked, self._patience = 0, 0, _PATIENCE

    def has(self, place: int, state: State) -> bool:
        return place in self._keys and self._machine.key(place, state) in self._keys[place]

    def prunes(self, place: int, state: State) -> bool:
        """Return whether looking ahead shows the state dead. It is tried after many dead ends.

        A look that runs out of steps doubles both its steps and the wait for the next, so
        such looks cost no more than a fixed share of the search.
        """
        if self._met < self._patience or (self._looked > _MOST_LOOKED and not self._forgetful):
            return False
        for step, is_ending in enumerate(self._machine.look_ahead(place, state)):
            self._looked += 1
            if is_ending or step > self._patience + self._machine.length:
                self._met, self._patience = 0, self._patience * (1 if is_ending else 2)
                return False
        return True

    def add(self, place: int, state: State) -> None:
        self._met += 1
        keys = self._keys[place]
        keys.add(self._machine.key(place, state))
        if self._forgetful:
            if len(keys) > self._kept:
                keys.clear()
        elif not len(keys) % 64:
            self._machine.require_keys(0, len(keys))


class Search(Generic[State, Endings]):
    """A beginning of a word, with its states. `tabulated` gives the endings, if they are few."""

    def __init__(
        self,
        machine: Machine[State],
        tabulated: Callable[[int, State], Endings | None],
        dead: DeadEnds[State],
    ) -> None:
        limits.require(machine.request, memory=800 * machine.length)
        self._machine, self._tabulated, self._dead = machine, tabulated, dead
        self.word: list[int] = []
        self._states, self._leaves_found = [machine.start], 0

    @property
    def endings(self) -> Endings | None:
        return self._tabulated(len(self.word), self._states[-1])

    def letters(self, above: int) -> Iterator[int]:
        place, state, dead = len(self.word), self._states[-1], self._dead
        if dead.has(place, state):
            return
        # A state that has already been left by a letter has led to a word.
        found_before = self._leaves_found - (above >= 0)
        for letter in filter(above.__lt__, self._machine.moves(place, state)):
            yield letter
            if self._leaves_found == found_before and dead.prunes(place, state):
                break
        if self._leaves_found == found_before:
            dead.add(place, state)

    def extend(self, letter: int) -> None:
        self._states.append(self._machine.after(len(self.word), self._states[-1], letter))
        self.word.append(letter)

    def retract(self) -> int:
        self._states.pop()
        return self.word.pop()

    def is_settled(self) -> bool:
        return len(self.word) == self._machine.length

    def is_leaf(self) -> bool:
        if (endings := self.endings) is not None and len(endings):
            self._leaves_found += 1
        return endings is not None


def first_word(machine: Machine[State], *, forgetful: bool) -> list[int] | None:
    """Return the first word, or None if there is none."""

    def endings(place: int, state: State) -> range | None:
        return range(machine.accepts(state)) if place == machine.length else None

    search = Search(machine, endings, DeadEnds(machine, forgetful=forgetful))
    return next((leaf.word for leaf in leaves(search) if leaf.endings), None)
