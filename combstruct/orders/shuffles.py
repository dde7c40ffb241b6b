"""The rearrangements of one word, in lexicographic order."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from random import Random

from combstruct._caching import cached_property
from combstruct._costs import Cost, multiplication, power_bits, table
from combstruct._libraries import flint, np
from combstruct.orders.batches import Ranks, Rows, Run, rank_dtype
from combstruct.orders.chance import shuffled, uniform_integers
from combstruct.orders.columns import Columns, after_zeros, tally
from combstruct.orders.order import Way
from combstruct.orders.words import Word, WordOrder

_TABLE_CELLS = 2**16
_LONGEST_TABULATED = 150  # letters in a word, since each ending becomes a whole row
_LONGEST_IN_BULK = 255  # letters, which are counted in bytes


class Shuffles(WordOrder):
    """The rearrangements of `letters`, which are sorted.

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
        word = self.unrank(start)
        while True:
            split = len(word) - (_tabulated(word) if len(word) <= _LONGEST_TABULATED else 0)
            ending = word[split:]
            letters = sorted(ending)
            copies = Counter(letters)
            endings = np.array(list(copies), self.dtype).take(_shuffles(tuple(copies.values())))
            skip = 0 if ending == letters else int((endings == ending).all(axis=1).argmax())
            yield Run(after_zeros(split, endings[skip:]), word[:split])
            word[split:] = letters[::-1]
            if not _step(word):
                return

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
        if self.n > _LONGEST_IN_BULK:
            return super().rank_words(words)
        columns, ways = words.T, self._ways(len(words))
        ranks = np.zeros_like(ways)
        for place, letter in enumerate(columns):
            before, ways = _shares(letter, columns[place:], ways)
            ranks += before
        return ranks

    def unrank_words(self, ranks: Ranks) -> Rows:
        if self.n > _LONGEST_IN_BULK:
            return super().unrank_words(ranks)
        left, ways, each = self._copies(len(ranks)), self._ways(len(ranks)), np.arange(len(ranks))
        ranks, columns = ranks.astype(ways.dtype), np.empty_like(left)
        for letter in columns:
            letter[:] = left[(ranks * len(left) // ways).astype(np.intp, copy=False), each]
            before, ways = _shares(letter, left, ways)
            ranks -= before
            left = left[1:] + (left[:-1] - left[1:]) * (left[:-1] < letter)
        return columns.T

    def random_words(self, rng: Random, count: int) -> Rows:
        columns, each = self._copies(count), np.arange(count)
        for place in range(1, self.n):
            other = uniform_integers(rng, place + 1, count)
            columns[place], columns[other, each] = columns[other, each], columns[place].copy()
        return columns.T

    def _copies(self, count: int) -> Columns:
        return np.array(self.letters, self.dtype)[:, None].repeat(count, axis=1)

    def _ways(self, count: int) -> Ranks:
        return np.full(count, self.size(), rank_dtype(self.size() * self.n))

    @cached_property
    def _ranks_cost(self) -> Cost:
        return table(8 * self.n, power_bits(len(set(self.letters)), self.n), held=8)


def _take(letter: int, left: list[int], ways: int) -> tuple[int, int]:
    """Remove `letter`. Return how many of the `ways` begin with a smaller one, and with it."""
    length, first, past = len(left), bisect_left(left, letter), bisect_right(left, letter)
    del left[past - 1]
    return ways * first // length, ways * (past - first) // length


def _shares(letter: Columns, left: Columns, ways: Ranks) -> tuple[Ranks, Ranks]:
    """Return how many of the `ways` begin with a letter smaller than `letter`, and with it."""
    return ways * tally(left < letter) // len(left), ways * tally(left == letter) // len(left)


def _tabulated(word: list[int]) -> int:
    """Return how many of the last letters have few enough rearrangements for a table."""
    ways, copies = 1, Counter[int]()
    for length, letter in enumerate(reversed(word)):
        copies[letter] += 1
        ways = ways * (length + 1) // copies[letter]
        if ways * (length + 1) > _TABLE_CELLS:
            return length
    return len(word)


@lru_cache(maxsize=256)
def _shuffles(copies: tuple[int, ...]) -> Rows:
    """Return the words that have so many copies of 0, of 1, and so on."""
    if len(copies) < 2:
        return np.zeros((1, sum(copies)), np.uint8)
    parts = []
    for letter, own in enumerate(copies):
        rest = _shuffles((*copies[:letter], *[own - 1] * (own > 1), *copies[letter + 1 :]))
        parts.append(after_zeros(1, rest if own > 1 else rest + (rest >= letter)))
        parts[-1][:, 0] = letter
    return np.concatenate(parts)


def _step(word: list[int]) -> bool:
    """Change `word` to its next rearrangement, if there is one."""
    for place in reversed(range(len(word) - 1)):
        if word[place] < word[place + 1]:
            ending = word[:place:-1]
            larger = next(i for i, letter in enumerate(ending) if letter > word[place])
            word[place], ending[larger] = ending[larger], word[place]
            word[place + 1 :] = ending
            return True
    return False
