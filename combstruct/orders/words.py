"""Orders of words: sequences of small integers, all of one length, which are also array rows."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from itertools import chain
from random import Random

from combstruct.orders.batches import Flags, Ranks, Rows, Run, as_rows, rank_dtype
from combstruct.orders.order import Order

Word = Sequence[int]


class WordOrder(Order[Word]):
    """Some words of `n` letters each."""

    n: int

    @abstractmethod
    def largest_letter(self) -> int: ...

    @abstractmethod
    def runs_from(self, start: int) -> Iterator[Run]:
        """Do as `listed_from`, in arrays of any convenient length."""

    def listed_from(self, start: int) -> Iterator[Word]:
        return words_in(self.runs_from(start))

    # In bulk. An order overrides those that it can do faster than one word at a time.

    def valid_words(self, words: Rows) -> Flags:
        """Return which of these words, with letters up to the largest, are surely in the order."""
        import numpy as np

        return np.zeros(len(words), bool)

    def rank_words(self, words: Rows) -> Ranks:
        import numpy as np

        return np.array(list(map(self.rank, words.tolist())), rank_dtype(self.size()))

    def unrank_words(self, ranks: Ranks) -> Rows:
        return as_rows(list(map(self.unrank, ranks.tolist())), self.largest_letter())

    def random_words(self, rng: Random, count: int) -> Rows | None:
        """Return None to leave them to ranks, or to `random`."""
        return None


def words_in(runs: Iterator[Run]) -> Iterator[Word]:
    """Return the rows of `runs` one by one, as Python ints."""
    from combstruct.orders.packing import row_tuples

    return chain.from_iterable(map(row_tuples, map(Run.rows, runs)))
