"""The order of a state machine's words.

In bulk, Python works once for each state, and NumPy once for each word.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Generic

from combstruct._caching import cached_property
from combstruct._libraries import np
from combstruct.orders.batches import Flags, Ranks, Rows, Run, rank_dtype
from combstruct.orders.machine.counts import Counts
from combstruct.orders.machine.listing import rows_from
from combstruct.orders.machine.machine import Machine, State
from combstruct.orders.machine.search import first_word
from combstruct.orders.words import Word, WordOrder


class MachineOrder(WordOrder, Generic[State]):
    _is_patient = False
    """Whether the search for the first word goes on when its dead ends no longer fit in memory."""

    def __init__(self, machine: Machine[State]) -> None:
        self.machine, self.n = machine, machine.length

    def is_empty(self) -> bool:
        has_words = self.machine.has_words
        return self._first is None if has_words is None else not has_words

    def count(self) -> int:
        self.machine.require_count()
        return self._counts.endings(0, self.machine.start)

    def largest_letter(self) -> int:
        return max(self.machine.letters - 1, 0)

    def runs_from(self, start: int) -> Iterator[Run]:
        return map(Run, rows_from(self.machine, self._word_at(start)))

    def require_ranks(self) -> None:
        self.machine.require_tail()

    def rank(self, word: Word, /) -> int:
        return self._ranks.rank(word)

    def unrank(self, rank: int) -> Word:
        return self._ranks.unrank(rank)

    def valid_words(self, words: Rows) -> Flags:
        # The states are numbered from 1, and 0 is a refusal.
        machine = self.machine
        states, numbers = [machine.start], np.ones(len(words), np.intp)
        for place, letters in enumerate(words.T):
            made, which = np.unique(numbers * machine.letters + letters, return_inverse=True)
            reached, renumbered = dict[State, int](), np.zeros(len(made), np.intp)
            for index, move in enumerate(made.tolist()):
                number, letter = divmod(move, machine.letters)
                if number and letter in machine.moves(place, states[number - 1]):
                    after = machine.after(place, states[number - 1], letter)
                    renumbered[index] = reached.setdefault(after, len(reached) + 1)
            states, numbers = list(reached), renumbered.take(which)
        return np.array([False, *map(machine.accepts, states)]).take(numbers)

    def rank_words(self, words: Rows) -> Ranks:
        ranks = np.zeros(len(words), rank_dtype(self.size()))

        def choose(place: int, starts: Ranks, numbers: Rows) -> Rows:
            ranks[:] += starts[numbers, words[:, place]]
            return words[:, place]

        self._follow(len(words), ranks.dtype, choose)
        return ranks

    def unrank_words(self, ranks: Ranks) -> Rows:
        left, words = ranks.copy(), np.zeros((len(ranks), self.n), self.dtype)

        def choose(place: int, starts: Ranks, numbers: Rows) -> Rows:
            for column in starts.T[1:]:
                words[:, place] += column.take(numbers) <= left
            left[:] -= starts[numbers, words[:, place]]
            return words[:, place]

        self._follow(len(ranks), ranks.dtype, choose)
        return words

    def _follow(
        self, count: int, dtype: np.dtype, choose: Callable[[int, Ranks, Rows], Rows]
    ) -> None:
        """Take `count` words through the machine, each standing at one of a few numbered states.

        `choose` gets a row of `Counts.starts` for each state, and returns each word's next letter.
        """
        machine, counts = self.machine, self._ranks
        states, numbers = [machine.start], np.zeros(count, np.intp)
        beyond = [counts.endings(0, machine.start)]  # no rank reaches it
        for place in range(machine.length):
            starts = [counts.starts(place, state) for state in states]
            width = max(map(len, starts))
            table = np.array([row + beyond * (width - len(row)) for row in starts], dtype)
            moves = numbers * width + choose(place, table, numbers)
            made, reached = np.flatnonzero(np.bincount(moves)), dict[State, int]()
            renumbered = np.empty(table.size, np.intp)
            renumbered[made] = [
                reached.setdefault(
                    machine.after(place, states[move // width], move % width), len(reached)
                )
                for move in made.tolist()
            ]
            states, numbers = list(reached), renumbered.take(moves)

    def _word_at(self, start: int) -> Word:
        return self._ranks.unrank(start) if start else self._first or ()

    @cached_property
    def _first(self) -> list[int] | None:
        has_letters = self.machine.letters or not self.machine.length
        return first_word(self.machine, forgetful=self._is_patient) if has_letters else None

    @cached_property
    def _counts(self) -> Counts[State]:
        return Counts(self.machine)

    @cached_property
    def _ranks(self) -> Counts[State]:
        """The same counts, when they are wanted for ranks."""
        return self._counts
