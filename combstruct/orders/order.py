"""The interface for counting, ranking and listing, and the same order in another spelling."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from random import Random
from types import EllipsisType
from typing import Generic, TypeVar

from combstruct._caching import cached_property
from combstruct.orders.chance import uniform

T = TypeVar("T")
W = TypeVar("W")


class Order(ABC, Generic[T]):
    """Finitely many items in a fixed order. It trusts the items and the ranks that it is given.

    Only `is_empty` and `size` may be asked of an empty order.
    """

    # The definition

    @abstractmethod
    def is_empty(self) -> bool:
        """Decide emptiness without counting."""

    @abstractmethod
    def count(self) -> int:
        """Compute the number of items. Callers use `size`, which remembers it."""

    @abstractmethod
    def listed_from(self, start: int) -> Iterator[T]:
        """List from a valid rank to the natural end. Rank 0 needs no counting."""

    @abstractmethod
    def rank(self, item: T, /) -> int: ...

    @abstractmethod
    def unrank(self, rank: int) -> T: ...

    # Shortcuts, for orders that can avoid a count

    def require_ranks(self) -> None:
        """Raise `LimitError` if ranks are out of reach."""

    def is_early(self, rank: int) -> bool:
        """Return whether `rank` surely has an item that is cheap to reach without counting."""
        return False

    def from_end(self, steps: int) -> T | None:
        """Return the item `steps` before the last, if it is cheap to reach without counting."""
        return None

    def backwards(self) -> Iterator[T] | None:
        """List from the last item to the first, or return None if that needs ranks."""
        return None

    def samples_without_ranks(self) -> bool:
        return False

    def random_without_ranks(self, rng: Random) -> T:
        raise NotImplementedError

    def preview(self) -> Iterator[T | EllipsisType]:
        """Yield the first items, and end with `...` where the next may be far off."""
        if not self.is_empty():
            yield from self.listed_from(0)

    # What follows from those

    def size(self) -> int:
        return self._size

    def is_counted(self) -> bool:
        return "_size" in vars(self)

    def has_rank(self, rank: int) -> bool:
        return not self.is_empty() and (self.is_early(rank) or rank < self.size())

    def prepare_ranks(self) -> None:
        """Refuse ranks now, and not after a long count that was made in vain."""
        if not self.is_counted() and not self.is_empty():
            self.require_ranks()

    def prepare_samples(self) -> bool:
        """Refuse samples now if they are out of reach. Return False if there is surely none."""
        if self.is_empty():
            return False
        if not self.samples_without_ranks():
            self.prepare_ranks()
        return True

    def random(self, rng: Random) -> T:
        """Return an exactly uniform item."""
        if self.samples_without_ranks():
            return self.random_without_ranks(rng)
        return self.unrank(uniform(rng, self.size()))

    def random_by_rank(self, rng: Random) -> T:
        self.prepare_ranks()
        return self.unrank(uniform(rng, self.size()))

    @cached_property
    def _size(self) -> int:
        return 0 if self.is_empty() else self.count()


class Mapped(Order[T], Generic[W, T]):
    """The items of `source` through `decode`, which `encode` undoes.

    `listing` is a faster way to do what `listed_from` does, if there is one.
    """

    def __init__(
        self,
        source: Order[W],
        decode: Callable[[W], T],
        encode: Callable[[T], W],
        listing: Callable[[int], Iterator[T]] | None = None,
    ) -> None:
        self.source, self.decode, self.encode, self._listing = source, decode, encode, listing

    def is_empty(self) -> bool:
        return self.source.is_empty()

    def size(self) -> int:
        return self.source.size()

    count = size

    def is_counted(self) -> bool:
        return self.source.is_counted()

    def listed_from(self, start: int) -> Iterator[T]:
        if self._listing:
            return self._listing(start)
        return map(self.decode, self.source.listed_from(start))

    def rank(self, item: T, /) -> int:
        return self.source.rank(self.encode(item))

    def unrank(self, rank: int) -> T:
        return self.decode(self.source.unrank(rank))

    def prepare_ranks(self) -> None:
        self.source.prepare_ranks()

    def prepare_samples(self) -> bool:
        return self.source.prepare_samples()

    def is_early(self, rank: int) -> bool:
        return self.source.is_early(rank)

    def from_end(self, steps: int) -> T | None:
        found = self.source.from_end(steps)
        return None if found is None else self.decode(found)

    def samples_without_ranks(self) -> bool:
        return self.source.samples_without_ranks()

    def random_without_ranks(self, rng: Random) -> T:
        return self.decode(self.source.random_without_ranks(rng))

    def random(self, rng: Random) -> T:
        if self.samples_without_ranks():
            return self.random_without_ranks(rng)
        return self.decode(self.source.random(rng))

    def preview(self) -> Iterator[T | EllipsisType]:
        return (each if each is ... else self.decode(each) for each in self.source.preview())


class Integers(Order[int]):
    """0, 1, ..., `size` - 1. Each is its own rank."""

    def __init__(self, size: int) -> None:
        self._size = size

    def is_empty(self) -> bool:
        return not self._size

    def count(self) -> int:
        return self._size

    def listed_from(self, start: int) -> Iterator[int]:
        return iter(range(start, self._size))

    def rank(self, item: int, /) -> int:
        return item

    def unrank(self, rank: int) -> int:
        return rank
