"""The items of an order at a range of ranks."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from itertools import chain, islice
from types import EllipsisType
from typing import cast

from combstruct._caching import cached_property
from combstruct._costs import require_labels
from combstruct.orders.batches import LARGEST_LISTED_STEP, windows
from combstruct.orders.digits import range_length
from combstruct.orders.order import Order, T

_FEW = 100


def is_near_the_end(order: Order[T], index: int) -> bool:
    """Return whether the item at this negative index is cheap to reach without counting."""
    return -index <= _FEW and order.from_end(-1 - index) is not None


class Sliced(Order[T]):
    """The ranks `asked` of `whole`, whose items have `labels` labels each.

    A range of step 1 may overshoot the end.
    """

    def __init__(self, whole: Order[T], asked: range, labels: int) -> None:
        self.whole, self.asked, self._labels = whole, asked, labels

    @cached_property
    def ranks(self) -> range:
        """Those of `asked` that exist."""
        asked = self.asked
        if asked and asked.step == 1 and not self.whole.has_rank(asked[-1]):
            return range(asked.start, self.whole.size())
        return asked

    @cached_property
    def is_late(self) -> bool:
        """Whether these are a few of the last items, and cheap to reach from the end."""
        if not self.whole.is_counted() or not self.ranks:
            return False
        return is_near_the_end(self.whole, min(self.ranks[0], self.ranks[-1]) - self.whole.size())

    def holds(self, whole_rank: int) -> bool:
        return whole_rank in self.asked

    def is_empty(self) -> bool:
        return not self.asked or self.whole.is_empty()

    def count(self) -> int:
        if self.asked.start == 0 and self.asked.stop <= min(self._labels, _FEW):
            # list() asks for the length, and counting the whole order might be refused.
            require_labels("one object of a slice", self._labels)
            return sum(1 for _ in self.listed_from(0))
        return range_length(self.ranks)

    def listed_from(self, start: int) -> Iterator[T]:
        if self.is_late:
            return map(self.unrank, range(start, range_length(self.ranks)))
        return self._items_at(self.asked[start:])

    def rank(self, item: T, /) -> int:
        return self.asked.index(self.whole.rank(item))

    def unrank(self, rank: int) -> T:
        if self.is_late:
            return cast(T, self.whole.from_end(self.whole.size() - 1 - self.asked[rank]))
        return self.whole.unrank(self.asked[rank])

    def is_early(self, rank: int) -> bool:
        later = self.asked[rank:]
        return bool(later) and self.whole.is_early(later.start)

    def preview(self) -> Iterator[T | EllipsisType]:
        if self.asked.start or self.asked.step != 1:
            return super().preview()
        return islice(self.whole.preview(), min(self.asked.stop, sys.maxsize))

    def _items_at(self, ranks: range) -> Iterator[T]:
        if abs(ranks.step) > LARGEST_LISTED_STEP:
            return map(self.whole.unrank, ranks)
        if ranks.step < 0:
            pieces = (list(self._items_at(each[::-1])) for each in windows(ranks, self._labels))
            return chain.from_iterable(map(reversed, pieces))
        span = ranks[-1] - ranks.start + 1
        # No loop outlives sys.maxsize items, which is as far as islice counts.
        stop = span if span <= sys.maxsize else None
        return islice(self.whole.listed_from(ranks.start), 0, stop, ranks.step)


class Suffix(Sliced[T]):
    """A slice from an early rank to the end, whose first items need no count."""

    def __init__(self, whole: Order[T], first: int, labels: int) -> None:
        self.whole, self.first, self._labels = whole, first, labels

    @cached_property
    def asked(self) -> range:  # type: ignore[override]
        return range(self.first, self.whole.size())

    def holds(self, whole_rank: int) -> bool:
        return whole_rank >= self.first

    def is_empty(self) -> bool:
        return False

    def listed_from(self, start: int) -> Iterator[T]:
        return self.whole.listed_from(self.first + start)

    def rank(self, item: T, /) -> int:
        return self.whole.rank(item) - self.first

    def unrank(self, rank: int) -> T:
        return self.whole.unrank(self.first + rank)

    def is_early(self, rank: int) -> bool:
        return self.whole.is_early(self.first + rank)

    def preview(self) -> Iterator[T | EllipsisType]:
        return self.listed_from(0) if self.first else self.whole.preview()
