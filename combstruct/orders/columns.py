"""Many words over 1..n at once, and their ranks in lexicographic order.

Words are held as `Columns`, one to a column, so that each step is on long contiguous arrays.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from random import Random
from typing import TypeAlias

from combstruct._libraries import np
from combstruct.orders.batches import RUN_CELLS, Array, Ranks, Rows, Run, rank_dtype
from combstruct.orders.chance import uniform_integers
from combstruct.orders.digits import rank_word, words_from

Columns: TypeAlias = Array


def columns_of(rows: Rows) -> Columns:
    """Return a transposed copy, which the caller may change."""
    return rows.T.copy()


def equal(left: Columns, right: Columns) -> Columns:
    """Return 1 where the two agree, as bytes that need no conversion for arithmetic."""
    return np.equal(left, right).view(np.uint8)


def tally(flags: Columns) -> Columns:
    """Return how many are true in each column, which must be under 256."""
    return np.asarray(flags.view(np.uint8).sum(axis=0, dtype=np.uint8))


def word_ranks(words: Columns, n: int) -> Ranks:
    """Return the rank of each word."""
    ranks = np.zeros(words.shape[1], rank_dtype(n ** len(words)))
    for places in _groups(n, len(words)):
        group = np.zeros(words.shape[1], _holding(n, places))
        for place in places:
            group *= n
            group += words[place] - 1
        ranks = ranks * n ** len(places) + group if places.start else group.astype(ranks.dtype)
    return ranks


def words_at(ranks: Ranks, n: int, length: int) -> Columns:
    """Return the word at each rank."""
    words = np.empty((length, len(ranks)), np.min_scalar_type(n))
    for places in reversed(_groups(n, length)):
        group = ranks
        if places.start:
            ranks, group = ranks // n ** len(places), ranks % n ** len(places)
        group = group.astype(_holding(n, places))
        for place in reversed(places):
            # NumPy divides by a constant much faster than it takes a remainder.
            higher = group // n
            words[place] = group - higher * n
            group = higher
    words += 1
    return words


def random_words(rng: Random, n: int, length: int, count: int) -> Columns:
    """Return independent, exactly uniform words."""
    words = np.empty((length, count), np.min_scalar_type(n))
    if length > count:
        words[:] = uniform_integers(rng, n, words.size).reshape(words.shape) + 1
        return words
    for places in _groups(n, length):
        ranks = uniform_integers(rng, n ** len(places), count)
        words[places.start : places.stop] = words_at(ranks, n, len(places))
    return words


def word_runs(first: Sequence[int], n: int) -> Iterator[Run]:
    """List the words from `first` on."""
    tabulated = 0
    while tabulated < len(first) and n ** (tabulated + 1) * len(first) <= 4 * RUN_CELLS:
        tabulated += 1
    split = len(first) - tabulated
    endings = np.indices([n] * tabulated, np.min_scalar_type(n)).reshape(tabulated, n**tabulated)
    table, skip = after_zeros(split, endings.T + 1), rank_word(first[split:], n)
    for prefix in words_from(first[:split], n):
        yield Run(table[skip:], prefix)
        skip = 0


def after_zeros(zeros: int, endings: Rows) -> Rows:
    """Return the table of a run whose prefix has `zeros` letters."""
    table = np.zeros((len(endings), zeros + endings.shape[1]), endings.dtype)
    table[:, zeros:] = endings
    return table


def _groups(n: int, length: int) -> list[range]:
    """Cut the places into groups whose digits fit together in an `int64`."""
    size = 1
    while size < length and n ** (size + 1) < 2**63:
        size += 1
    return [range(start, min(start + size, length)) for start in range(0, length, size)]


def _holding(n: int, places: range) -> type[np.integer]:
    return np.uint32 if n ** len(places) < 2**32 else np.int64
