"""A machine that a user defines by a function, and its order."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import islice
from operator import getitem
from typing import Any

from combstruct import limits
from combstruct._caching import cached_property
from combstruct._integers import brief
from combstruct.orders.machine.counts import Counts
from combstruct.orders.machine.listing import tuples_from
from combstruct.orders.machine.machine import Machine, State
from combstruct.orders.machine.order import MachineOrder
from combstruct.orders.order import T, Way
from combstruct.orders.words import Word

Step = Callable[[Any, int, Any], Hashable]
"""From a state, a place and a letter to the next state, or to None if the letter is forbidden."""

_LETTERS_LISTED = 2**20  # in the first words, which are reached by listing and not by counting


class StepMachine(Machine[Hashable]):
    """Its words give the position of each letter in `alphabet`."""

    table_cells = 2**16

    def __init__(
        self,
        alphabet: Sequence[object],
        length: int,
        start: Hashable,
        step: Step,
        accept: Callable[[Any], object],
        request: str,
    ) -> None:
        self.length = self.tail = length
        self.letters, self.start, self.request = len(alphabet), start, request
        self._alphabet, self._step, self._accept = alphabet, step, accept
        self._dead: defaultdict[int, set[Hashable]] = defaultdict(set)
        along_a_word = min(2 * length, limits.current("memory") // (4000 + 400 * self.letters))
        self._moves = lru_cache(4 * self.cached_states() + along_a_word)(self._find_moves)

    def moves(self, place: int, state: Hashable) -> dict[int, Hashable]:
        return self._moves(place, state)

    def after(self, place: int, state: Hashable, letter: int) -> Hashable:
        return self._moves(place, state)[letter]

    def accepts(self, state: Hashable) -> bool:
        return bool(self._accept(state))

    def key_bytes(self, place: int) -> int:
        return 300 + 8 * self.letters + (self.length - place) * self.letters.bit_length() // 32

    def dead_ends(self) -> tuple[defaultdict[int, set[Hashable]], int]:
        # All searches share them, and keep as many as there is room for.
        return self._dead, max(limits.current("memory") // (200 * self.length + 1), 2**13)

    def _find_moves(self, place: int, state: Hashable) -> dict[int, Hashable]:
        step, dead, moves = self._step, self._dead[place + 1], {}
        for position, letter in enumerate(self._alphabet):
            if (after := step(state, place, letter)) is not None:
                try:
                    hash(after)
                except TypeError:
                    raise TypeError(
                        f"a state must be hashable, but step({brief(state)}, {place}, "
                        f"{brief(letter)}) returned {brief(after)}; use a tuple or a frozenset"
                    ) from None
                if after not in dead:
                    moves[position] = after
        return moves


class StepOrder(MachineOrder[State]):
    """It may have too many states to count, so its first ranks are reached by listing."""

    _first_words: Sequence[Word] = ()
    _is_patient = True

    def shortcut(self, rank: int) -> Way[Word] | None:
        if self.is_counted() or not 0 <= rank <= _LETTERS_LISTED // (self.n + 8) + 100:
            return None
        if rank >= len(self._first_words):
            self._first_words = list(islice(self.listed_from(0), 2 * rank + 1))
        return partial(getitem, self._first_words, rank) if rank < len(self._first_words) else None

    def spelled_from(self, start: int, alphabet: Sequence[T]) -> Iterator[tuple[T, ...]]:
        """Do as `listed_from`, with `alphabet[i]` in place of each letter i."""
        return tuples_from(self.machine, self._word_at(start), alphabet)

    def unrank(self, rank: int) -> Word:
        return self._word_at(rank)

    def _word_at(self, start: int) -> Word:
        way = self.shortcut(start) if start else None
        return way() if way else super()._word_at(start)

    @cached_property
    def _ranks(self) -> Counts[State]:
        # A count by a formula says nothing of whether ranks are within reach.
        self.require_ranks()
        return self._counts
