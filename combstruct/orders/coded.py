"""Words that are listed and ranked by their codes, which are the words of a simpler order."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator
from random import Random

from combstruct.orders.batches import FEW_ROWS, RUN_CELLS, Flags, Ranks, Rows, Run
from combstruct.orders.order import Mapped
from combstruct.orders.words import Word, WordOrder, rows_of


class CodedOrder(Mapped[Word, Word], WordOrder):
    """Words of `n` letters up to `largest`. A subclass codes one word, and many."""

    source: WordOrder

    _longest_in_bulk = 250
    """The letters of a code. Bulk code is often quadratic, and may count in bytes."""

    def __init__(self, codes: WordOrder, n: int, largest: int) -> None:
        super().__init__(codes, self.word, self.code)
        self.n, self._largest = n, largest

    @abstractmethod
    def word(self, code: Word) -> Word: ...

    @abstractmethod
    def code(self, word: Word) -> Word: ...

    @abstractmethod
    def words(self, codes: Rows, shared: int) -> Rows:
        """Do as `word` for each row. All have their first `shared` letters in common."""

    @abstractmethod
    def codes(self, words: Rows) -> Rows:
        """Do as `code` for each row. Any row must give letters that a code could have."""

    def largest_letter(self) -> int:
        return self._largest

    def listed_from(self, start: int) -> Iterator[Word]:
        return WordOrder.listed_from(self, start)

    def runs_from(self, start: int) -> Iterator[Run]:
        most = RUN_CELLS // (self.n + 16) + 1
        for rows in map(Run.rows, self.source.runs_from(start)):
            for first in range(0, len(rows), most):
                codes = rows[first : first + most]
                # Codes are sorted, so what the first and the last share, all do.
                differ = (codes[0] != codes[-1]).nonzero()[0]
                yield Run(self._words(codes, int(differ[0]) if len(differ) else 0))

    def valid_words(self, words: Rows) -> Flags:
        if not self._is_short:
            return super().valid_words(words)
        codes = self.codes(words)
        valid: Flags = (self.words(codes, 0) == words).all(axis=1)
        return valid & self.source.valid_words(codes)

    def rank_words(self, words: Rows) -> Ranks:
        if not self._is_short:
            return super().rank_words(words)
        return self.source.rank_words(self.codes(words))

    def unrank_words(self, ranks: Ranks) -> Rows:
        if not self._is_short:
            return super().unrank_words(ranks)
        return self._words(self.source.unrank_words(ranks), 0)

    def random_words(self, rng: Random, count: int) -> Rows:
        if self._is_short and self.source.sampler(rng):
            return self._words(self.source.random_words(rng, count), 0)
        return super().random_words(rng, count)

    @property
    def _is_short(self) -> bool:
        return 0 < self.source.n <= self._longest_in_bulk

    def _words(self, codes: Rows, shared: int) -> Rows:
        if len(codes) >= FEW_ROWS and 0 < self.source.n - shared <= self._longest_in_bulk:
            return self.words(codes, shared)
        return rows_of(self, map(self.word, codes.tolist()))
