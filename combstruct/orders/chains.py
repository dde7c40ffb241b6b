"""Several orders, one after another."""

from abc import abstractmethod
from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, chain
from random import Random
from types import EllipsisType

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
        key = self.key_of(item)
        return self._start_of(self.keys.index(key)) + self.part(key).rank(item)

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
        index, start = self._locate(start)
        for key in self.keys[index:]:
            if not self.part(key).is_empty():
                yield key, start
                start = 0

    def require_counts(self) -> None:
        """Raise `LimitError` if there are too many parts to count."""

    def part_sizes(self) -> Iterator[int]:
        return (self.part(key).size() for key in self.keys)

    def _locate(self, rank: int) -> tuple[int, int]:
        """Return the position of the part that holds `rank`, and the rank there."""
        if not rank or Chain.is_early(self, rank):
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
        self.require_counts()
        return list(accumulate(self.part_sizes(), initial=0))


class Sum(Chain[T]):
    """A chain of given parts. No part is counted before a rank lies beyond it."""

    def __init__(self, parts: Sequence[Order[T]], position: Callable[[T], int]) -> None:
        self.keys, self._parts, self._position = range(len(parts)), parts, position

    def part(self, key: int) -> Order[T]:
        return self._parts[key]

    def key_of(self, item: T) -> int:
        return self._position(item)

    def is_early(self, rank: int) -> bool:
        return not self.is_counted() and next(self.keys_from(rank), None) is not None

    def prepare_samples(self) -> bool:
        return self.size() > 0 and all(
            part.prepare_samples() for part in self._parts if part.size()
        )

    def samples_without_ranks(self) -> bool:
        return True

    def preview(self) -> Iterator[T | EllipsisType]:
        for item in chain.from_iterable(part.preview() for part in self._parts):
            yield item
            if item is ...:
                return

    def _locate(self, rank: int) -> tuple[int, int]:
        if self.is_counted():
            return super()._locate(rank)
        index = 0
        while rank and index < len(self._parts) and not self._parts[index].has_rank(rank):
            index, rank = index + 1, rank - self._parts[index].size()
        return index, rank

    def _start_of(self, index: int) -> int:
        if self.is_counted():
            return self.starts[index]
        return sum(part.size() for part in self._parts[:index])
