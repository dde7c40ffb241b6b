"""The order of a state machine's words."""

from collections.abc import Iterator
from typing import Generic

from combstruct._caching import cached_property
from combstruct.orders.batches import Flags, Ranks, Rows, Run, rank_dtype
from combstruct.orders.machine.counts import Counts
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
        from combstruct.orders.machine.listing import rows_from

        return map(Run, rows_from(self.machine, self._word_at(start)))

    def require_ranks(self) -> None:
        self.machine.require_tail()

    def rank(self, word: Word, /) -> int:
        return self._ranks.rank(word)

    def unrank(self, rank: int) -> Word:
        return self._ranks.unrank(rank)

    def valid_words(self, words: Rows) -> Flags:
        from combstruct.orders.machine.rows import accepted

        return accepted(self.machine, words)

    def rank_words(self, words: Rows) -> Ranks:
        from combstruct.orders.machine.rows import ranks_of

        return ranks_of(self._ranks, words, rank_dtype(self.size()))

    def unrank_words(self, ranks: Ranks) -> Rows:
        from combstruct.orders.machine.rows import words_at

        return words_at(self._ranks, ranks)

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
