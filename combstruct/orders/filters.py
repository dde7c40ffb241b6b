"""The items of an order that pass a test.

Counts and ranks share one pass over the whole order. It is made only as far as is asked, and kept
as a bit an item.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain, islice
from operator import attrgetter
from random import Random
from threading import RLock
from types import EllipsisType
from typing import NamedTuple

from combstruct import limits
from combstruct._caching import cached_property
from combstruct._libraries import np
from combstruct.orders.batches import RUN_CELLS, Flags, Ranks, Rows, Run, rebatch
from combstruct.orders.chance import Unseeded, first_marked, uniform
from combstruct.orders.order import Order, T, Way, has_rank
from combstruct.orders.sampling import Rejection, draws
from combstruct.orders.words import Spelled, Word, WordOrder

Verdicts = Iterator[tuple[int, int]]
"""The lengths of consecutive stretches of the whole order, each with a bit for each match."""

_SAMPLED_BY_RANK = 10**6  # items; a larger order is sampled by rejection first
_LABELS_PREVIEWED = 10**5


class RowTest(NamedTuple):
    """The rows of the whole order, whose items have `labels` labels, and a test of many at once."""

    whole: WordOrder
    labels: int
    test: Callable[[Rows], Flags]

    def batches(self, start: int) -> Iterator[Rows]:
        return rebatch(self.whole.runs_from(start), RUN_CELLS // (self.labels + 8) + 1)

    def matches(self, start: int) -> Iterator[Rows]:
        return filter(len, (rows[self.test(rows)] for rows in self.batches(start)))


class _Stretch(NamedTuple):
    start: int
    stop: int
    found_before: int
    bits: int

    @property
    def found(self) -> int:
        return self.found_before + self.bits.bit_count()


class Filtered(Order[T]):
    """The `matches` in `whole`, whose items have `labels` labels each. Errors call it `name()`."""

    is_slow_to_start = True

    def __init__(
        self, whole: Order[T], matches: Callable[[T], bool], labels: int, name: Callable[[], str]
    ) -> None:
        self._whole, self._matches, self._labels, self._name = whole, matches, labels, name
        self._verdicts: Verdicts | None = None
        self._finished, self._lock = False, RLock()
        # All that is known is in this one list, so an interrupt cannot leave it half updated.
        self._stretches = [_Stretch(0, 0, 0, 0)]

    def is_empty(self) -> bool:
        return not self._has_match(0)

    def size(self) -> int:
        # Refuse before the search for a first item, which may be as long as the count.
        self._require_pass(self._whole.size())
        return super().size()

    def count(self) -> int:
        return self.matches_before(self._whole.size())

    def listed_from(self, start: int) -> Iterator[T]:
        # `filter` would take a test that raises StopIteration for the end of the listing.
        return (x for x in self._whole.listed_from(self.whole_rank(start)) if self._matches(x))

    def rank(self, item: T, /) -> int:
        return self.matches_before(self._whole.rank(item))

    def unrank(self, rank: int) -> T:
        return self._whole.unrank(self.whole_rank(rank))

    def sampler(self, rng: Random) -> Way[T]:
        draws(self._whole, rng)  # which refuses now, if the whole order cannot be sampled
        return partial(self._random, rng)

    def shortcut(self, rank: int) -> Way[T] | None:
        return partial(self.unrank, rank) if rank >= 0 and self._has_match(rank) else None

    def preview(self) -> Iterator[T | EllipsisType]:
        for seen, item in enumerate(self._whole.preview()):
            if item is ... or seen * (self._labels + 8) > _LABELS_PREVIEWED:
                yield ...
                return
            if self._matches(item):
                yield item

    def whole_rank(self, rank: int) -> int:
        """Return the rank in the whole order of the match with this valid rank."""
        self._has_match(rank)
        start, _, found_before, bits = self._last_stretch_with("found_before", rank)
        return start + bisect_right(
            range(bits.bit_length()),
            rank - found_before,
            key=lambda last: (bits & (2 << last) - 1).bit_count(),
        )

    def matches_before(self, whole_rank: int) -> int:
        """Return how many matches have a smaller rank than this in the whole order."""
        self._require_pass(whole_rank)
        with self._lock:
            while self._stretches[-1].stop < whole_rank and self._advance():
                pass
        start, stop, found_before, bits = self._last_stretch_with("start", whole_rank)
        return found_before + (bits & (1 << min(whole_rank, stop) - start) - 1).bit_count()

    def _has_match(self, rank: int) -> bool:
        with self._lock:
            while self._stretches[-1].found <= rank and self._advance():
                pass
            return self._stretches[-1].found > rank

    def _random(self, rng: Random) -> T:
        whole, is_counted = self._whole, self.is_counted()
        if not (is_counted and isinstance(rng, Unseeded)) and has_rank(whole, _SAMPLED_BY_RANK):
            rejection = Rejection(whole, self._matches, self._labels, self._name)
            if not is_counted or whole.sampler(rng):
                for fit in rejection.attempts(rng):
                    return fit
            # The seed gives the same ranks as if nothing was counted, but their verdicts are known.
            elif (
                rank := first_marked(rng, whole.size(), self._marks, rejection.tries)
            ) is not None:
                return whole.unrank(rank)
        if not self.size():
            raise ValueError(f"cannot sample from {self._name()}: it is empty")
        return self.unrank(uniform(rng, self.size()))

    @cached_property
    def _marks(self) -> bytes:
        """A bit for each item, once all are judged."""
        marks = bytearray(self._whole.size() // 8 + 1)
        for start, stop, _, bits in self._stretches:
            joined = bits << start % 8 | marks[start // 8]
            marks[start // 8 : stop // 8 + 1] = joined.to_bytes(
                stop // 8 + 1 - start // 8, "little"
            )
        return bytes(marks)

    def _verdicts_from(self, start: int) -> Verdicts:
        digits, length = ("01"[self._matches(x)] for x in self._whole.listed_from(start)), 1
        while stretch := "".join(islice(digits, length)):
            yield len(stretch), int(stretch[::-1], 2)
            length = min(2 * length, 4096)

    def _last_stretch_with(self, field: str, most: int) -> _Stretch:
        return self._stretches[bisect_right(self._stretches, most, key=attrgetter(field)) - 1]

    def _advance(self) -> bool:
        last = self._stretches[-1]
        if self._finished or (not last.stop and self._whole.is_empty()):
            return False
        self._require_pass(last.stop)
        # An exception ends the generator or loses its verdicts, so the next call starts a new one.
        verdicts, self._verdicts = self._verdicts, None
        if verdicts is None:
            has_more = not last.stop or has_rank(self._whole, last.stop)
            verdicts = self._verdicts_from(last.stop) if has_more else iter(())
        length, bits = next(verdicts, (0, 0))
        if length:
            self._stretches.append(_Stretch(last.stop, last.stop + length, last.found, bits))
        self._verdicts, self._finished = verdicts, not length
        return bool(length)

    def _require_pass(self, items: int) -> None:
        limits.require(lambda: f"a pass over {self._name()}", objects=items, memory=items // 6)


class FilteredOnRows(Filtered[T]):
    """A filter that passes over the rows of the whole order, and makes `items` of the matches."""

    def __init__(
        self,
        whole: Order[T],
        matches: Callable[[T], bool],
        name: Callable[[], str],
        rows: RowTest,
        items: Callable[[Rows], list[T]],
    ) -> None:
        super().__init__(whole, matches, rows.labels, name)
        self._rows, self._items = rows, items

    def listed_from(self, start: int) -> Iterator[T]:
        return chain.from_iterable(map(self._items, self._rows.matches(self.whole_rank(start))))

    def _verdicts_from(self, start: int) -> Verdicts:
        for rows in self._rows.batches(start):
            bits = np.packbits(self._rows.test(rows), bitorder="little")
            yield len(rows), int.from_bytes(bits.tobytes(), "little")


class FilteredWords(Spelled[T]):
    """The rows of a filter."""

    source: Filtered[T]

    def __init__(
        self,
        items: Filtered[T],
        rows: RowTest,
        row: Callable[[T], Word],
        item: Callable[[Word], T],
    ) -> None:
        super().__init__(items, row, item, rows.whole.n, rows.whole.largest_letter(), rows.labels)
        self._rows = rows

    def runs_from(self, start: int) -> Iterator[Run]:
        return map(Run, self._rows.matches(self.source.whole_rank(start)))

    def valid_words(self, words: Rows) -> Flags:
        valid = self._rows.whole.valid_words(words)
        if valid.any():
            valid[valid] = self._rows.test(words[valid])
        return valid

    def rank_words(self, words: Rows) -> Ranks:
        whole_ranks = self._rows.whole.rank_words(words).tolist()
        return np.array(list(map(self.source.matches_before, whole_ranks)), np.int64)
