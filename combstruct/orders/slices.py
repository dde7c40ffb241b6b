"""The items of an order at a range of ranks."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from itertools import chain, islice
from types import EllipsisType

from combstruct._caching import cached_property
from combstruct._costs import require_labels
from combstruct._libraries import np
from combstruct.orders.batches import Flags, Ranks, Rows, Run, rank_dtype, windows
from combstruct.orders.digits import range_length
from combstruct.orders.order import Order, T, Way, has_rank
from combstruct.orders.words import Spelled, Word, WordOrder, rows_at

_FEW = 100
_LARGEST_LISTED_STEP = 64  # up to which listing all and dropping most is faster than unranking


def is_near_an_end(order: Order[T], rank: int) -> bool:
    """Return whether a slice that starts at `rank`, which may be negative, needs no ranks."""
    return -rank <= _FEW and order.shortcut(rank) is not None


class Sliced(Order[T]):
    """The ranks `asked` of `whole`, whose items have `labels` labels each.

    A range of step 1 may overshoot the end.
    """

    def __init__(self, whole: Order[T], asked: range, labels: int) -> None:
        self.whole, self.asked, self.labels = whole, asked, labels

    @cached_property
    def ranks(self) -> range:
        """Those of `asked` that exist."""
        asked = self.asked
        if asked and asked.step == 1 and not has_rank(self.whole, asked[-1]):
            return range(asked.start, self.whole.size())
        return asked

    @cached_property
    def is_late(self) -> bool:
        """Whether these are a few of the last items, and cheap to reach from the end."""
        if not self.whole.is_counted() or not self.ranks:
            return False
        return is_near_an_end(self.whole, min(self.ranks[0], self.ranks[-1]) - self.whole.size())

    def holds(self, whole_rank: int) -> bool:
        return whole_rank in self.asked

    def is_empty(self) -> bool:
        return not self.asked or self.whole.is_empty()

    def count(self) -> int:
        if self.asked.start == 0 and self.asked.stop <= min(self.labels, _FEW):
            # list() asks for the length, and counting the whole order might be refused.
            require_labels("one object of a slice", self.labels)
            return sum(1 for _ in self.listed_from(0))
        return range_length(self.ranks)

    def listed_from(self, start: int) -> Iterator[T]:
        if self.is_late:
            return map(self.unrank, range(start, range_length(self.ranks)))
        return _walk(self.asked[start:], self.labels, self._listed, self._unranked, reversed)

    def rank(self, item: T, /) -> int:
        return self.asked.index(self.whole.rank(item))

    def unrank(self, rank: int) -> T:
        if self.is_late and (way := self.whole.shortcut(self.asked[rank] - self.whole.size())):
            return way()
        return self.whole.unrank(self.asked[rank])

    def shortcut(self, rank: int) -> Way[T] | None:
        later = self.asked[rank:]
        return self.whole.shortcut(later.start) if later and rank >= 0 else None

    def preview(self) -> Iterator[T | EllipsisType]:
        if self.asked.start or self.asked.step != 1:
            return super().preview()
        return islice(self.whole.preview(), min(self.asked.stop, sys.maxsize))

    def _listed(self, ranks: range) -> Iterator[T]:
        span = ranks[-1] - ranks.start + 1
        # No loop outlives sys.maxsize items, which is as far as islice counts.
        stop = span if span <= sys.maxsize else None
        return islice(self.whole.listed_from(ranks.start), 0, stop, ranks.step)

    def _unranked(self, ranks: range) -> Iterator[T]:
        return map(self.whole.unrank, ranks)


class Suffix(Sliced[T]):
    """A slice from an early rank to the end, whose first items need no count."""

    def __init__(self, whole: Order[T], first: int, labels: int) -> None:
        self.whole, self.first, self.labels = whole, first, labels

    @cached_property
    def asked(self) -> range:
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

    def shortcut(self, rank: int) -> Way[T] | None:
        return self.whole.shortcut(self.first + rank) if rank >= 0 else None

    def preview(self) -> Iterator[T | EllipsisType]:
        return self.listed_from(0) if self.first else self.whole.preview()


class SlicedWords(Spelled[T]):
    """The rows of a slice. `whole` has those of the whole order."""

    source: Sliced[T]

    def __init__(
        self,
        items: Sliced[T],
        whole: WordOrder,
        row: Callable[[T], Word],
        item: Callable[[Word], T],
    ) -> None:
        super().__init__(items, row, item, whole.n, whole.largest_letter(), items.labels)
        self._whole = whole

    def runs_from(self, start: int) -> Iterator[Run]:
        if isinstance(self.source, Suffix):
            return self._whole.runs_from(self.source.first + start)
        if self.source.is_late:
            return super().runs_from(start)
        return _walk(self.source.asked[start:], self.n, self._listed, self._unranked, _backwards)

    def valid_words(self, words: Rows) -> Flags:
        valid = self._whole.valid_words(words)
        if valid.any():
            ranks, remainders = self._divided(words[valid])
            valid[valid] = (ranks >= 0) & (ranks < self.size()) & (remainders == 0)
        return valid

    def rank_words(self, words: Rows) -> Ranks:
        return self._divided(words)[0]

    def unrank_words(self, ranks: Ranks) -> Rows:
        asked = self.source.asked
        return rows_at(self._whole, asked.start + self._exact(ranks) * asked.step)

    def _divided(self, words: Rows) -> tuple[Ranks, Ranks]:
        """Return how many steps each word lies from the start of the slice, and what is over."""
        asked = self.source.asked
        offsets = self._exact(self._whole.rank_words(words)) - asked.start
        return offsets // asked.step, offsets % asked.step

    def _exact(self, ranks: Ranks) -> Ranks:
        return ranks.astype(rank_dtype(max(self._whole.size(), abs(self.source.asked.step))))

    def _listed(self, ranks: range) -> Iterator[Run]:
        skip, count = 0, range_length(ranks)
        for run in self._whole.runs_from(ranks.start):
            yield (kept := run.cut(slice(skip, None, ranks.step)).cut(slice(count)))
            if not (count := count - len(kept.table)):
                return
            skip = (skip - len(run.table)) % ranks.step

    def _unranked(self, ranks: range) -> Iterator[Run]:
        for window in windows(ranks, self.n):
            yield Run(rows_at(self._whole, np.array(window, object)))


def _walk(
    ranks: range,
    labels: int,
    listed: Callable[[range], Iterator[T]],
    unranked: Callable[[range], Iterator[T]],
    backwards: Callable[[list[T]], Iterator[T]],
) -> Iterator[T]:
    """Reach items, or runs of rows, by the route that suits the step. `listed` goes forwards."""
    if abs(ranks.step) > _LARGEST_LISTED_STEP:
        return unranked(ranks)
    if ranks.step > 0:
        return listed(ranks)
    pieces = (list(listed(window[::-1])) for window in windows(ranks, labels))
    return chain.from_iterable(map(backwards, pieces))


def _backwards(runs: list[Run]) -> Iterator[Run]:
    return (run.cut(slice(None, None, -1)) for run in reversed(runs))
