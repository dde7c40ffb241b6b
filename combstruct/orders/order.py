"""The interface for counting, ranking and listing.

An *order* is finitely many items in a fixed sequence. It trusts the items and the ranks that it is
given. Five methods define an order:

    is_empty()           Whether there is no item. Ask nothing but `size` of an empty order.
    count()              The number of items.
    listed_from(start)   The items from a rank to the end. Rank 0 needs no count.
    rank(item)           The place of an item, from 0.
    unrank(rank)         The item at a place.

Counting may cost far more than listing does, or be refused. An order may override four more
methods to spare its callers a count. None of them changes an item or a rank.

    sampler(rng)         A way to draw uniform items. By default, a rank is drawn.
    shortcut(rank)       A cheap way to an item that is near one of the ends.
    require_ranks()      Refuses now if ranks are out of reach, and not after a count made in vain.
    preview()            The first items, as far as they come quickly. Only a filter is slow.

Callers ask for `size()`, which remembers the count, and `is_counted()` says whether it is known.
`WordOrder` in `words.py` adds the work in bulk, and `sampling.py` draws from any order.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from random import Random
from types import EllipsisType
from typing import Generic, TypeVar

from combstruct._caching import cached_property

T = TypeVar("T")
W = TypeVar("W")

Way = Callable[[], T]
"""A way to get an item, for a caller who may only want to know that there is one."""


class Order(ABC, Generic[T]):
    is_slow_to_start = False
    """Whether `is_empty` may be so slow that `sampler` and `require_ranks` are asked without it."""

    @abstractmethod
    def is_empty(self) -> bool: ...

    @abstractmethod
    def count(self) -> int: ...

    @abstractmethod
    def listed_from(self, start: int) -> Iterator[T]: ...

    @abstractmethod
    def rank(self, item: T, /) -> int: ...

    @abstractmethod
    def unrank(self, rank: int) -> T: ...

    def sampler(self, rng: Random) -> Way[T] | None:
        """Return a way to draw an exactly uniform item. Only drawing may use up bits of `rng`."""
        return None

    def shortcut(self, rank: int) -> Way[T] | None:
        """Return a way to the item at `rank`, if it surely exists and needs no count.

        A negative rank counts from the end. Any other rank that has a shortcut is *early*, and
        `unrank` and `listed_from` must reach it without a count too.
        """
        return None

    def require_ranks(self) -> None:
        """Raise `LimitError` if ranks are out of reach."""

    def preview(self) -> Iterator[T | EllipsisType]:
        """Yield the first items, if any, and end with `...` where the next may be far off."""
        if not self.is_empty():
            yield from self.listed_from(0)

    def size(self) -> int:
        return self._size

    def is_counted(self) -> bool:
        return "_size" in vars(self)

    @cached_property
    def _size(self) -> int:
        return 0 if self.is_empty() else self.count()


def ranked_size(order: Order[T]) -> int:
    """Return the size of an order whose ranks are wanted, or refuse those before counting."""
    require_before_count(order)
    return order.size()


def require_before_count(order: Order[T]) -> None:
    if not order.is_counted() and (order.is_slow_to_start or not order.is_empty()):
        order.require_ranks()


def has_rank(order: Order[T], rank: int) -> bool:
    """Return whether there is an item at `rank`. An early one spares the count."""
    return not order.is_empty() and (order.shortcut(rank) is not None or rank < order.size())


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
        self.is_slow_to_start = source.is_slow_to_start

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

    def sampler(self, rng: Random) -> Way[T] | None:
        way = self.source.sampler(rng)
        return way and (lambda: self.decode(way()))

    def shortcut(self, rank: int) -> Way[T] | None:
        way = self.source.shortcut(rank)
        return way and (lambda: self.decode(way()))

    def require_ranks(self) -> None:
        self.source.require_ranks()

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
