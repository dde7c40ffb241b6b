"""Tuples with one item from each of several orders. The last item changes fastest."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import accumulate, chain, islice, pairwise, product, starmap
from math import prod
from random import Random
from types import EllipsisType

from combstruct._caching import cached_property
from combstruct._costs import multiplication
from combstruct._libraries import np
from combstruct.orders.batches import RUN_CELLS, Flags, Ranks, Rows, Run, rank_dtype, rebatch
from combstruct.orders.order import Mapped, Order, T, Way, require_before_count
from combstruct.orders.packing import flattened
from combstruct.orders.sampling import draws
from combstruct.orders.words import Word, WordOrder, random_rows, ranks_of, rows_at, validated

_LABELS_KEPT = 2**20  # in the items of a part that is listed once and then kept
_LARGEST_BATCH = 256  # items; few enough not to wake the garbage collector
_PREVIEWED = 16


def split(rank: int, last: Order[T]) -> tuple[int, int]:
    """Return `divmod(rank, last.size())`, without counting if the rank is early."""
    return (0, rank) if not rank or last.shortcut(rank) else divmod(rank, last.size())


class Product(Order[tuple[T, ...]]):
    """A tuple has at most `labels` labels. No part is counted before a rank depends on its size."""

    def __init__(self, parts: Sequence[Order[T]], labels: int) -> None:
        self._parts, self._kept_items = parts, _LABELS_KEPT // (labels + 8) + 1
        self.is_slow_to_start = any(part.is_slow_to_start for part in self._distinct_parts)

    def is_empty(self) -> bool:
        return any(part.is_empty() for part in self._distinct_parts)

    def count(self) -> int:
        powers = [(part.size(), copies) for part, copies in self._distinct_parts.items()]
        bits = sum(size.bit_length() * copies for size, copies in powers)
        multiplication(bits).repeated(4).require("counting a product")
        return int(prod(size**copies for size, copies in powers))

    def listed_from(self, start: int) -> Iterator[tuple[T, ...]]:
        return chain.from_iterable(self._groups(self._digits(start)[1]))

    def rank(self, items: tuple[T, ...], /) -> int:
        rank = 0
        for part, item in zip(self._parts, items, strict=True):
            rank = (rank and rank * part.size()) + part.rank(item)
        return rank

    def unrank(self, rank: int) -> tuple[T, ...]:
        digits = zip(self._parts, self._digits(rank)[1], strict=True)
        # An order can list its first item even if it cannot count.
        return tuple(
            part.unrank(digit) if digit or part.is_counted() else next(part.listed_from(0))
            for part, digit in digits
        )

    def require_ranks(self) -> None:
        for part in self._distinct_parts:
            require_before_count(part)

    def shortcut(self, rank: int) -> Way[tuple[T, ...]] | None:
        is_early = rank >= 0 and not self.is_counted() and not self._digits(rank)[0]
        return partial(self.unrank, rank) if is_early else None

    def sampler(self, rng: Random) -> Way[tuple[T, ...]]:
        way_of = {part: draws(part, rng) for part in self._distinct_parts}
        ways = list(map(way_of.__getitem__, self._parts))
        return lambda: tuple([draw() for draw in ways])

    def preview(self) -> Iterator[tuple[T, ...] | EllipsisType]:
        pools = [list(islice(part.preview(), _PREVIEWED + 1)) for part in self._parts]
        for items in product(
            *(pool[:_PREVIEWED] + [...] * len(pool[_PREVIEWED:]) for pool in pools)
        ):
            if len(known := [item for item in items if item is not ...]) < len(items):
                yield ...
                return
            yield tuple(known)

    @cached_property
    def _distinct_parts(self) -> Counter[Order[T]]:
        return Counter(self._parts)

    def _digits(self, rank: int) -> tuple[int, list[int]]:
        """Return how often `rank` passes the end, and the rank that it leaves in each part."""
        digits = []
        for part in reversed(self._parts):
            rank, digit = split(rank, part)
            digits.append(digit)
        return rank, digits[::-1]

    def _groups(self, digits: list[int]) -> Iterator[Iterable[tuple[T, ...]]]:
        """Turn the parts like the wheels of an odometer.

        The last parts are kept whole, once they have come to their end and proved small. The wheel
        before those turns a batch at a time, and `itertools.product` does the rest.
        """
        wheels = [part.listed_from(digit) for part, digit in zip(self._parts, digits, strict=True)]
        shown: list[tuple[T, ...]] = [(next(wheel),) for wheel in wheels]
        yield product(*shown)
        kept: list[Sequence[T]] = []
        while wheels:
            seen, count = list(shown.pop()), 1
            while batch := tuple(islice(wheels[-1], min(count, _LARGEST_BATCH, self._kept_items))):
                yield product(*shown, batch, *kept)
                count += len(batch)
                seen += batch if count <= self._kept_items else ()
            place = len(wheels) - 1
            if digits[place] + count <= self._kept_items:
                kept.insert(0, tuple(self._parts[place].listed_from(0) if digits[place] else seen))
                wheels.pop()
                continue
            for place in reversed(range(len(shown))):
                if item := tuple(islice(wheels[place], 1)):
                    shown[place] = item
                    break
            else:
                return
            for later in range(place + 1, len(wheels)):
                wheels[later] = self._parts[later].listed_from(0)
                shown[later:] = [(next(wheels[later]),)]
            yield product(*shown, *kept)
            digits[place + 1 :] = [0] * len(digits[place + 1 :])


class WordProduct(Mapped[tuple[Word, ...], Word], WordOrder):
    """A word from each part, side by side. `parts` has each with the columns that it takes."""

    def __init__(self, parts: Sequence[WordOrder]) -> None:
        ends = [0, *accumulate(part.n for part in parts)]
        self.n, self.parts = ends[-1], list(zip(parts, starmap(slice, pairwise(ends)), strict=True))
        self._largest = max((part.largest_letter() for part in parts), default=0)
        super().__init__(
            Product(parts, self.n), flattened, lambda word: tuple(word[at] for _, at in self.parts)
        )

    def largest_letter(self) -> int:
        return self._largest

    def runs_from(self, start: int) -> Iterator[Run]:
        # The last parts make one table. The part before them comes in batches, after a prefix.
        earlier, table = [part for part, _ in self.parts], np.zeros((1, 0), self.dtype)
        while earlier:
            last, room = earlier.pop(), RUN_CELLS // (len(table) * (self.n + 1)) + 1
            rows, *more = islice(rebatch(last.runs_from(0), room), 2)
            if more or not earlier:
                break
            table = self._paired(rows, table)
        else:
            yield Run(table)
            return
        start, skip = divmod(start, len(table))
        start, first = split(start, last)
        for prefix in map(flattened, Product(earlier, self.n).listed_from(start)):
            for rows in rebatch(last.runs_from(first), room):
                yield Run(self._paired(rows, table, len(prefix))[skip:], prefix)
                first = skip = 0

    def valid_words(self, words: Rows) -> Flags:
        flags = [validated(part, words[:, at]) for part, at in self.parts]
        return np.asarray(np.logical_and.reduce(flags))

    def rank_words(self, words: Rows) -> Ranks:
        ranks = np.zeros(len(words), rank_dtype(self.size()))
        for part, at in self.parts:
            ranks = ranks * part.size() + ranks_of(part, words[:, at]).astype(ranks.dtype)
        return ranks

    def unrank_words(self, ranks: Ranks) -> Rows:
        words = np.empty((len(ranks), self.n), self.dtype)
        for part, at in reversed(self.parts):
            ranks, words[:, at] = ranks // part.size(), rows_at(part, ranks % part.size())
        return words

    def random_words(self, rng: Random, count: int) -> Rows:
        words = np.empty((count, self.n), self.dtype)
        for part, at in self.parts:
            words[:, at] = random_rows(part, rng, count)
        return words

    def _paired(self, left: Rows, right: Rows, zeros: int = 0) -> Rows:
        """Return each row of `left` before each row of `right`, after so many zeros."""
        middle = zeros + left.shape[1]
        rows = np.zeros((len(left), len(right), middle + right.shape[1]), self.dtype)
        rows[:, :, zeros:middle], rows[:, :, middle:] = left[:, None], right
        return rows.reshape(len(left) * len(right), rows.shape[2])
