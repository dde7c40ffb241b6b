"""Orders of words, and their work in bulk.

A *word* is a sequence of small integers. Those of one order have one length, so many of them make
the rows of an array. The rows of every family are the words of some `WordOrder`.

Its methods for many words work one word at a time, unless a subclass overrides them with NumPy.
Callers use the functions below the class. Those take any number of rows, and hand them on in
pieces that stay in cache.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from random import Random

from combstruct._caching import cached_property
from combstruct._libraries import np
from combstruct.orders.batches import (
    FEW_ROWS,
    RUN_CELLS,
    Flags,
    Ranks,
    Rows,
    Run,
    rank_dtype,
    windows,
)
from combstruct.orders.chance import uniform_integers
from combstruct.orders.digits import SHORT
from combstruct.orders.order import Mapped, Order, T, ranked_size
from combstruct.orders.packing import row_tuples
from combstruct.orders.sampling import draws

Word = Sequence[int]

_ROWS_AT_ONCE = 2**13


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

    def valid_words(self, words: Rows) -> Flags:
        """Return which of these words, with letters up to the largest, are surely in the order."""
        return np.zeros(len(words), bool)

    def rank_words(self, words: Rows) -> Ranks:
        return np.array(list(map(self.rank, words.tolist())), rank_dtype(self.size()))

    def unrank_words(self, ranks: Ranks) -> Rows:
        return rows_of(self, map(self.unrank, ranks.tolist()))

    def random_words(self, rng: Random, count: int) -> Rows:
        """Return independent, exactly uniform words."""
        if self.label_count <= SHORT and not self.sampler(rng) and self.size() < 2**63:
            return rows_at(self, uniform_integers(rng, self.size(), count))
        draw = draws(self, rng)
        return rows_of(self, (draw() for _ in range(count)))

    @cached_property
    def label_count(self) -> int:
        """The labels of the object that a word stands for. Seeded samples depend on it."""
        return self.n

    @cached_property
    def dtype(self) -> np.dtype[np.integer]:
        return np.min_scalar_type(self.largest_letter())


def rows_of(order: WordOrder, words: Iterable[Word]) -> Rows:
    rows = list(words)
    return np.array(rows, order.dtype).reshape(len(rows), order.n)


def validated(order: WordOrder, rows: Rows) -> Flags:
    """Return which rows of any integers are surely words of the order."""
    if not order.n:
        return np.full(len(rows), not order.is_empty())
    if len(rows) < FEW_ROWS or order.is_empty():
        return np.zeros(len(rows), bool)
    if rows.min() < 0 or rows.max() > order.largest_letter():
        in_range = np.asarray(((rows >= 0) & (rows <= order.largest_letter())).all(axis=1))
        return np.asarray(in_range & validated(order, rows * in_range[:, None]))
    rows = rows.astype(order.dtype, copy=False)
    return np.concatenate([order.valid_words(rows[each]) for each in pieces(order, len(rows))])


def ranks_of(order: WordOrder, rows: Rows) -> Ranks:
    """Return the ranks of valid rows."""
    dtype, rows = rank_dtype(ranked_size(order)), np.ascontiguousarray(rows, order.dtype)
    if len(rows) < FEW_ROWS or not order.n:
        return WordOrder.rank_words(order, rows)
    ranks = np.concatenate([order.rank_words(rows[each]) for each in pieces(order, len(rows))])
    return ranks.astype(dtype, copy=False)


def rows_at(order: WordOrder, ranks: Ranks) -> Rows:
    """Return the rows at valid ranks."""
    ranks = ranks.astype(rank_dtype(ranked_size(order)), copy=False)
    if len(ranks) < FEW_ROWS or not order.n:
        return WordOrder.unrank_words(order, ranks)
    return _joined(order, (order.unrank_words(ranks[each]) for each in pieces(order, len(ranks))))


def random_rows(order: WordOrder, rng: Random, count: int) -> Rows:
    """Return one or more independent, exactly uniform rows."""
    counts = (len(range(count)[each]) for each in pieces(order, count))
    return _joined(order, (order.random_words(rng, each) for each in counts))


def pieces(order: WordOrder, count: int) -> Iterator[slice]:
    """Cut one or more rows into pieces of even length. Seeded samples depend on the cuts."""
    in_cache = RUN_CELLS // (order.n + 1)
    # Wide rows still come many at a time, as far as memory allows.
    longest = max(min(_ROWS_AT_ONCE, in_cache), min(32 * FEW_ROWS, 8 * in_cache), 1)
    length = -(-count // -(-count // longest))
    return (slice(start, start + length) for start in range(0, count, length))


def words_in(runs: Iterator[Run]) -> Iterator[Word]:
    """Return the rows of `runs` one by one, as Python ints."""
    return chain.from_iterable(map(row_tuples, map(Run.rows, runs)))


def _joined(order: WordOrder, parts: Iterable[Rows]) -> Rows:
    return np.concatenate([np.ascontiguousarray(part, order.dtype) for part in parts])


class Spelled(Mapped[T, Word], WordOrder):
    """The items of any order as words, where ranks are found from the items.

    `row` and `item` go from one to the other. A word has `n` letters up to `largest`, and an item
    has `labels` labels.
    """

    def __init__(
        self,
        items: Order[T],
        row: Callable[[T], Word],
        item: Callable[[Word], T],
        n: int,
        largest: int,
        labels: int,
    ) -> None:
        super().__init__(items, row, item)
        self.n, self._largest, self.label_count = n, largest, labels

    def largest_letter(self) -> int:
        return self._largest

    def runs_from(self, start: int) -> Iterator[Run]:
        words, count = map(self.decode, self.source.listed_from(start)), 1
        while len(rows := rows_of(self, islice(words, count))):
            yield Run(rows)
            count = min(2 * count, _ROWS_AT_ONCE // (self.n + 8) + 1)


class Positions(Spelled[T]):
    """Each item as a word that holds just its rank."""

    def __init__(self, items: Order[T], labels: int) -> None:
        super().__init__(
            items,
            lambda item: [items.rank(item)],
            lambda word: items.unrank(word[0]),
            1,
            max(items.size() - 1, 0),
            labels,
        )

    def runs_from(self, start: int) -> Iterator[Run]:
        ranks = windows(range(start, self.size()), 1)
        return (Run(np.arange(each.start, each.stop, dtype=self.dtype)[:, None]) for each in ranks)

    def rank(self, word: Word, /) -> int:
        return word[0]

    def unrank(self, rank: int) -> Word:
        return [rank]

    def valid_words(self, words: Rows) -> Flags:
        return np.ones(len(words), bool)

    def rank_words(self, words: Rows) -> Ranks:
        return words.ravel().astype(np.int64)

    def unrank_words(self, ranks: Ranks) -> Rows:
        return ranks.astype(self.dtype)[:, None]
