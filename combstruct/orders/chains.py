"""Several orders, one after another."""

import sys
from abc import abstractmethod
from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import accumulate, chain
from operator import itemgetter
from random import Random
from types import EllipsisType

from combstruct._caching import cached_property
from combstruct._libraries import np
from combstruct.orders.batches import Flags, Ranks, Rows, Run, rank_dtype
from combstruct.orders.chance import uniform
from combstruct.orders.coded import CodedOrder
from combstruct.orders.order import Order, T, Way, has_rank
from combstruct.orders.sampling import draws
from combstruct.orders.words import Word, WordOrder, rows_at


class Chain(Order[T]):
    """The items of `part(key)` for each of the `keys` in turn. There may be very many parts."""

    keys: range

    @abstractmethod
    def part(self, key: int) -> Order[T]: ...

    @abstractmethod
    def key_of(self, item: T) -> int: ...

    def is_empty(self) -> bool:
        return self._first_key is None

    def count(self) -> int:
        return self.starts[-1]

    def listed_from(self, start: int) -> Iterator[T]:
        listings = (self.part(key).listed_from(skip) for key, skip in self.keys_from(start))
        return chain.from_iterable(listings)

    def rank(self, item: T, /) -> int:
        key = self.key_of(item)
        return self._start_of(self.keys.index(key)) + self.part(key).rank(item)

    def unrank(self, rank: int) -> T:
        key, rank = next(self.keys_from(rank))
        return self.part(key).unrank(rank)

    def shortcut(self, rank: int) -> Way[T] | None:
        key = self._first_key if rank >= 0 else self.keys[-1]
        return None if key is None or self.part(key).is_empty() else self.part(key).shortcut(rank)

    def random_key(self, rng: Random) -> int:
        """Return the key of a uniform item."""
        return self.keys[bisect_right(self.starts, uniform(rng, self.size())) - 1]

    def keys_from(self, start: int) -> Iterator[tuple[int, int]]:
        """Yield the key of each part with items from rank `start` on, and how many to skip."""
        index, start = self._locate(start)
        for key in self.keys[index:]:
            if not self.part(key).is_empty():
                yield key, start
                start = 0

    def part_sizes(self) -> Iterator[int]:
        return (self.part(key).size() for key in self.keys)

    def _locate(self, rank: int) -> tuple[int, int]:
        """Return the position of the part that holds `rank`, and the rank there."""
        if not rank or Chain.shortcut(self, rank):
            return 0, rank
        index = bisect_right(self.starts, rank) - 1
        return index, rank - self.starts[index]

    def _start_of(self, index: int) -> int:
        return index and self.starts[index]

    @cached_property
    def _first_key(self) -> int | None:
        return next((key for key, _ in self.keys_from(0)), None)

    @cached_property
    def starts(self) -> list[int]:
        """The first rank of each part, and then the size."""
        return list(accumulate(self.part_sizes(), initial=0))


class Sum(Chain[T]):
    """A chain of given parts. No part is counted before a rank lies beyond it."""

    def __init__(self, parts: Sequence[Order[T]], position: Callable[[T], int]) -> None:
        self.keys, self._parts, self._position = range(len(parts)), parts, position

    def part(self, key: int) -> Order[T]:
        return self._parts[key]

    def key_of(self, item: T) -> int:
        return self._position(item)

    def sampler(self, rng: Random) -> Way[T]:
        ways = {key: draws(part, rng) for key, part in enumerate(self._parts) if part.size()}
        return lambda: ways[self.random_key(rng)]()

    def shortcut(self, rank: int) -> Way[T] | None:
        if rank < 0:
            return super().shortcut(rank)
        is_early = not self.is_counted() and next(self.keys_from(rank), None) is not None
        return partial(self.unrank, rank) if is_early else None

    def preview(self) -> Iterator[T | EllipsisType]:
        for item in chain.from_iterable(part.preview() for part in self._parts):
            yield item
            if item is ...:
                return

    def _locate(self, rank: int) -> tuple[int, int]:
        if self.is_counted():
            return super()._locate(rank)
        index = 0
        while rank and index < len(self._parts) and not has_rank(self._parts[index], rank):
            index, rank = index + 1, rank - self._parts[index].size()
        return index, rank

    def _start_of(self, index: int) -> int:
        if self.is_counted():
            return self.starts[index]
        return sum(part.size() for part in self._parts[:index])


class WordChain(Chain[Word], WordOrder):
    """A chain of words, in which each word shows its part."""

    @abstractmethod
    def part(self, key: int) -> WordOrder: ...

    @abstractmethod
    def keys_of(self, words: Rows) -> Rows:
        """Do as `key_of` for each row."""

    def runs_from(self, start: int) -> Iterator[Run]:
        for key, skip in self.keys_from(start):
            for run in self.part(key).runs_from(skip):
                yield Run(run.table.astype(self.dtype, copy=False), run.prefix)

    def valid_words(self, words: Rows) -> Flags:
        valid = np.zeros(len(words), bool)
        for key, chosen in places_of_each(self.keys_of(words)):
            if key in self.keys and not self.part(key).is_empty():
                valid[chosen] = self.part(key).valid_words(words[chosen])
        return valid

    def rank_words(self, words: Rows) -> Ranks:
        ranks = np.empty(len(words), rank_dtype(self.size()))
        for key, chosen in places_of_each(self.keys_of(words)):
            own = self.part(key).rank_words(words[chosen])
            ranks[chosen] = own.astype(ranks.dtype) + self.starts[self.keys.index(key)]
        return ranks

    def unrank_words(self, ranks: Ranks) -> Rows:
        words = np.empty((len(ranks), self.n), self.dtype)
        starts = np.array(self.starts, ranks.dtype)
        for index, chosen in places_of_each(starts.searchsorted(ranks, "right") - 1):
            words[chosen] = rows_at(self.part(self.keys[index]), ranks[chosen] - self.starts[index])
        return words


class WordUnion(Sum[Word], WordChain):
    """The words of each part in turn. Each follows the position of its part, and zeros fill it."""

    def __init__(self, parts: Sequence[WordOrder]) -> None:
        self.n = 1 + max((part.n for part in parts), default=0)
        self._largest = max([0, len(parts) - 1, *(part.largest_letter() for part in parts)])
        self._tagged = [_Tagged(part, key, self.n, self._largest) for key, part in enumerate(parts)]
        super().__init__(self._tagged, itemgetter(0))

    def part(self, key: int) -> WordOrder:
        return self._tagged[key]

    def keys_of(self, words: Rows) -> Rows:
        return words[:, 0]

    def largest_letter(self) -> int:
        return self._largest


class _Tagged(CodedOrder):
    _longest_in_bulk = sys.maxsize

    def __init__(self, part: WordOrder, key: int, n: int, largest: int) -> None:
        super().__init__(part, n, largest)
        self._key, self._own = key, slice(1, 1 + part.n)

    def word(self, code: Word) -> Word:
        return [self._key, *code, *[0] * (self.n - self._own.stop)]

    def code(self, word: Word) -> Word:
        return word[self._own]

    def words(self, codes: Rows, shared: int) -> Rows:
        words = np.zeros((len(codes), self.n), self.dtype)
        words[:, 0], words[:, self._own] = self._key, codes
        return words

    def codes(self, words: Rows) -> Rows:
        return words[:, self._own].clip(max=self.source.largest_letter()).astype(self.source.dtype)


def places_of_each(numbers: Rows) -> Iterator[tuple[int, Rows]]:
    """Yield each of these small natural numbers once, with where it stands."""
    for number in np.flatnonzero(np.bincount(numbers)).tolist():
        yield number, np.flatnonzero(numbers == number)
