"""The textbook Prüfer codes of a family, in lexicographic order.

A vertex stands in the code one time less than its degree. So the trees with given degrees are the
*shuffles* of one word, and the share of those that begin with a letter is its share of the word.
"""

from abc import ABC, abstractmethod
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from random import Random

from combstruct._caching import cached_property
from combstruct._costs import Cost, call_text, multiplication, power_bits, table
from combstruct._integers import brief
from combstruct.families.protocol.chance import shuffled
from combstruct.families.protocol.words import random_word, rank_word, unrank_word
from combstruct.numbers.counts import power


class Codes(ABC):
    """Some words of one length."""

    @abstractmethod
    def count(self) -> int: ...

    @abstractmethod
    def rank(self, code: Sequence[int]) -> int: ...

    @abstractmethod
    def unrank(self, rank: int) -> list[int]: ...

    @abstractmethod
    def random(self, rng: Random) -> list[int]: ...

    @abstractmethod
    def require_ranks(self) -> None: ...


@dataclass(frozen=True)
class AllCodes(Codes):
    """The words of `length` letters from 1..n."""

    n: int
    length: int

    def count(self) -> int:
        return power(self.n, self.length, call_text("the cardinality of UnrootedTrees", self.n))

    def rank(self, code: Sequence[int]) -> int:
        return rank_word(code, self.n)

    def unrank(self, rank: int) -> list[int]:
        return unrank_word(rank, self.n, self.length)

    def random(self, rng: Random) -> list[int]:
        return random_word(rng, self.n, self.length)

    def require_ranks(self) -> None:
        """Ranks cost no more than the count does."""


@dataclass(frozen=True)
class Shuffles(Codes):
    """The rearrangements of `letters`, which are sorted."""

    letters: tuple[int, ...]

    def count(self) -> int:
        return self._count

    def rank(self, code: Sequence[int]) -> int:
        self.require_ranks()
        rank, ways, left = 0, self._count, list(self.letters)
        for letter in code:
            before, ways = _take(letter, left, ways)
            rank += before
        return rank

    def unrank(self, rank: int) -> list[int]:
        left, code = list(self.letters), []
        ways = self._count if rank else 0
        while rank:
            code.append(left[rank * len(left) // ways])
            before, ways = _take(code[-1], left, ways)
            rank -= before
        return code + left

    def random(self, rng: Random) -> list[int]:
        return shuffled(rng, self.letters)

    def require_ranks(self) -> None:
        self._ranks_cost.require(self._request)

    @cached_property
    def _ranks_cost(self) -> Cost:
        length = len(self.letters)
        return table(8 * length, power_bits(len(set(self.letters)), length), held=8)

    @cached_property
    def _count(self) -> int:
        from flint import fmpz

        length = len(self.letters)
        multiplication(power_bits(length, length)).repeated(4).require(self._request)
        ways = fmpz(1).rising(length)
        for copies, letters in Counter(Counter(self.letters).values()).items():
            ways //= fmpz(1).rising(copies) ** letters
        return int(ways)

    def _request(self) -> str:
        return f"ranking the trees with given degrees on {brief(len(self.letters) + 2)} vertices"


def _take(letter: int, left: list[int], ways: int) -> tuple[int, int]:
    """Remove `letter`. Return how many of the `ways` begin with a smaller one, and with it."""
    length, first, past = len(left), bisect_left(left, letter), bisect_right(left, letter)
    del left[past - 1]
    return ways * first // length, ways * (past - first) // length
