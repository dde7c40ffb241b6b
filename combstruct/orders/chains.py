"""Several orders, one after another."""

from abc import abstractmethod
from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate, chain
from random import Random

from combstruct._caching import cached_property
from combstruct.orders.chance import uniform
from combstruct.orders.order import Order, T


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
        index = self.keys.index(key := self.key_of(item))
        return (index and self.starts[index]) + self.part(key).rank(item)

    def unrank(self, rank: int) -> T:
        key, rank = next(self.keys_from(rank))
        return self.part(key).unrank(rank)

    def is_early(self, rank: int) -> bool:
        return self._first_key is not None and self.part(self._first_key).is_early(rank)

    def from_end(self, steps: int) -> T | None:
        last = self.part(self.keys[-1])
        return None if last.is_empty() else last.from_end(steps)

    def random_without_ranks(self, rng: Random) -> T:
        index = bisect_right(self.starts, uniform(rng, self.size())) - 1
        return self.part(self.keys[index]).random(rng)

    def keys_from(self, start: int) -> Iterator[tuple[int, int]]:
        """Yield the key of each part with items from rank `start` on, and how many to skip."""
        index = 0
        if start and not self.is_early(start):
            index = bisect_right(self.starts, start) - 1
            start -= self.starts[index]
        for key in self.keys[index:]:
            if not self.part(key).is_empty():
                yield key, start
                start = 0

    def require_counts(self) -> None:
        """Raise `LimitError` if there are too many parts to count."""

    @cached_property
    def _first_key(self) -> int | None:
        return next((key for key, _ in self.keys_from(0)), None)

    @cached_property
    def starts(self) -> list[int]:
        """The first rank of each part, and then the size."""
        self.require_counts()
        return list(accumulate((self.part(key).size() for key in self.keys), initial=0))
