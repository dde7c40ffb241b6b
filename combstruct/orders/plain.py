"""All words over 1..n, and the rearrangements of one word, both in lexicographic order."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from random import Random

from combstruct._caching import cached_property
from combstruct._costs import Cost, multiplication, power_bits, table
from combstruct._libraries import flint
from combstruct.numbers.counts import power
from combstruct.orders.batches import Flags, Ranks, Rows, Run
from combstruct.orders.chance import shuffled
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


class Shuffles(WordOrder):
    """The rearrangements of `letters`, which are sorted. The bulk methods take up to 255 letters.

    The share of them that begin with a letter is that letter's share of the word.
    """

    def __init__(self, letters: tuple[int, ...], request: Callable[[], str]) -> None:
        self.letters, self.n, self._request = letters, len(letters), request

    def largest_letter(self) -> int:
        return max(self.letters[-1:], default=0)

    def is_empty(self) -> bool:
        return False

    def count(self) -> int:
        multiplication(power_bits(self.n, self.n)).repeated(4).require(self._request)
        ways = flint.fmpz(1).rising(self.n)
        for copies, letters in Counter(Counter(self.letters).values()).items():
            ways //= flint.fmpz(1).rising(copies) ** letters
        return int(ways)

    def runs_from(self, start: int) -> Iterator[Run]:
        from combstruct.orders.shuffles import shuffle_runs

        return shuffle_runs(self.unrank(start))

    def rank(self, word: Word, /) -> int:
        self.require_ranks()
        rank, ways, left = 0, self.size(), list(self.letters)
        for letter in word:
            before, ways = _take(letter, left, ways)
            rank += before
        return rank

    def unrank(self, rank: int) -> list[int]:
        left, word = list(self.letters), []
        ways = self.size() if rank else 0
        while rank:
            word.append(left[rank * len(left) // ways])
            before, ways = _take(word[-1], left, ways)
            rank -= before
        return word + left

    def require_ranks(self) -> None:
        self._ranks_cost.require(self._request)

    def sampler(self, rng: Random) -> Way[Word]:
        return partial(shuffled, rng, self.letters)

    def rank_words(self, words: Rows) -> Ranks:
        from combstruct.orders.shuffles import shuffle_ranks

        return shuffle_ranks(words.T, self.size())

    def unrank_words(self, ranks: Ranks) -> Rows:
        from combstruct.orders.shuffles import shuffles_at

        return shuffles_at(ranks, self.letters, self.size()).T

    def random_words(self, rng: Random, count: int) -> Rows:
        from combstruct.orders.shuffles import random_shuffles

        return random_shuffles(rng, self.letters, count).T

    @cached_property
    def _ranks_cost(self) -> Cost:
        return table(8 * self.n, power_bits(len(set(self.letters)), self.n), held=8)


def _take(letter: int, left: list[int], ways: int) -> tuple[int, int]:
    """Remove `letter`. Return how many of the `ways` begin with a smaller one, and with it."""
    length, first, past = len(left), bisect_left(left, letter), bisect_right(left, letter)
    del left[past - 1]
    return ways * first // length, ways * (past - first) // length
