"""All words over 1..n, in lexicographic order."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from random import Random

from combstruct.numbers.counts import power
from combstruct.orders.batches import Flags, Ranks, Rows, Run
from combstruct.orders.columns import columns_of, random_words, word_ranks, word_runs, words_at
from combstruct.orders.digits import random_word, rank_word, unrank_word, words_from
from combstruct.orders.order import Way
from combstruct.orders.words import Word, WordOrder

# Past this, one word at a time wins, because it halves a long rank with FLINT.
_LONGEST_IN_BULK = 300


@dataclass(frozen=True)
class AllWords(WordOrder):
    """The words of n letters from 1..`letters`. If a count is refused, it is named `request()`."""

    letters: int
    n: int
    request: Callable[[], str]

    def largest_letter(self) -> int:
        return self.letters

    def is_empty(self) -> bool:
        return not self.letters and self.n > 0

    def count(self) -> int:
        return power(self.letters, self.n, self.request)

    def listed_from(self, start: int) -> Iterator[Word]:
        return words_from(self.unrank(start), self.letters)

    def runs_from(self, start: int) -> Iterator[Run]:
        return word_runs(self.unrank(start), self.letters)

    def rank(self, word: Word, /) -> int:
        return rank_word(word, self.letters)

    def unrank(self, rank: int) -> Word:
        return unrank_word(rank, self.letters, self.n)

    def sampler(self, rng: Random) -> Way[Word]:
        return partial(random_word, rng, self.letters, self.n)

    def valid_words(self, words: Rows) -> Flags:
        valid: Flags = columns_of(words).min(axis=0) > 0
        return valid

    def rank_words(self, words: Rows) -> Ranks:
        if self.n > _LONGEST_IN_BULK:
            return super().rank_words(words)
        return word_ranks(columns_of(words), self.letters)

    def unrank_words(self, ranks: Ranks) -> Rows:
        if self.n > _LONGEST_IN_BULK:
            return super().unrank_words(ranks)
        return words_at(ranks, self.letters, self.n).T

    def random_words(self, rng: Random, count: int) -> Rows:
        return random_words(rng, self.letters, self.n, count).T
