"""The tuned listing of labellings as arrays, a span at a time (see `spans.py`).

A table has a row for each label and a column for each deal, and gives the label's block. A choice
for one more block in front only says which row of the table each label reads.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from math import comb
from operator import itemgetter

import numpy as np

from combstruct.orders.batches import RUN_CELLS, Flags, Rows
from combstruct.orders.labelled.labellings import Labellings, Share
from combstruct.orders.labelled.spans import spans_from, streamed_block

_LONG_COLUMN = 1024  # rows, from which a call for each column repays itself
_SHORT_RUN = 3  # blocks
_SMALL_CELLS, _SMALL_TABLES = 2**12, 2**11

_small_letters: dict[tuple[Share, ...], Rows] = {}


def words_from(
    labellings: Labellings, start: int, dtype: np.dtype, copies: int = 1
) -> Iterator[Rows]:
    """List the labellings from rank `start` on, as rows that give each label's block.

    The arrays are shorter for a caller that will make `copies` of each row.
    """
    shares, r = labellings.shares, labellings.r
    most = 4 * RUN_CELLS // (labellings.n * copies + 1)
    streamed, deals, fits = streamed_block(labellings, most, 4 * RUN_CELLS)
    if fits:
        yield _as_rows(_columns(shares), r, dtype)[start:]
        return
    # A row for each block up to the streamed one, and then for each label that is left.
    table = _after((1,) * (streamed + 1), shares[streamed + 1 :])
    earlier = _blocks(tuple([share.size for share in shares[:streamed]]))
    skip, index = start % deals, np.min_scalar_type(len(table)).type
    # A subset's own arrays cost about as much as three deals.
    for deal, spans in spans_from(labellings, start - skip, streamed, most // (deals + 3)):
        labels = np.array(deal, np.intp)
        for taken, subsets in spans:
            wanted, settled = shares[streamed].size - taken.count(1), len(earlier) + len(taken)
            places = _places(np.frombuffer(taken, bool)[:, None])
            free = _choices(0, wanted, len(deal) - settled - wanted)
            sources = np.empty((len(deal), subsets), index)
            sources[labels[: len(earlier)]] = earlier
            sources[labels[len(earlier) : settled]] = places + index(streamed)
            sources[labels[settled:]] = free + (free > 0) * index(taken.count(0)) + index(streamed)
            yield _as_rows(_read(table, sources), r, dtype)[skip:]
            skip = 0


def _read(table: Rows, sources: Rows) -> Rows:
    """Return each label's row of the table under each choice, side by side."""
    if table.shape[1] == table.itemsize == sources.itemsize == 1:
        # Python looks up single bytes several times faster than NumPy does.
        letters = sources.tobytes().translate(table.tobytes().ljust(256))
        return np.frombuffer(letters, np.uint8).reshape(sources.shape)
    return table.take(sources, axis=0).reshape(len(sources), -1)


def _columns(shares: tuple[Share, ...]) -> Rows:
    """Return the table of every deal to these blocks."""
    sizes = tuple(map(itemgetter(0), shares))
    dealt = left = sum(sizes)
    for block, share in enumerate(shares):
        if share.has_choice(left):
            # A run of blocks without a choice is passed at once, to keep the recursion shallow.
            if block > _SHORT_RUN:
                return _after(sizes[:block], shares[block:])
            size, forced = shares[0]
            return _read(_letters(shares[1:]), _choices(forced, size - forced, dealt - size))
        left -= share.size
    return _blocks(sizes)


def _after(sizes: tuple[int, ...], shares: tuple[Share, ...]) -> Rows:
    """Return the table of `shares` after blocks of these sizes, which take the first labels."""
    first, columns = _blocks(sizes), _letters(shares)[1:]
    dtype = np.min_scalar_type(len(sizes) + len(shares))
    table = np.empty((len(first) + len(columns), columns.shape[1]), dtype)
    table[: len(first)] = first
    np.add(columns, len(sizes) - 1, out=table[len(first) :], dtype=dtype)
    return table


@lru_cache(maxsize=128)
def _blocks(sizes: tuple[int, ...]) -> Rows:
    """Return the table of the first deal alone."""
    return np.arange(len(sizes), dtype=np.min_scalar_type(len(sizes))).repeat(sizes)[:, None]


def _letters(shares: tuple[Share, ...]) -> Rows:
    """Return `_kept_letters`. Small results are kept longer, as they come back after many."""
    if (small := _small_letters.get(shares)) is not None:
        return small
    letters = _kept_letters(shares)
    if letters.size <= _SMALL_CELLS:
        if len(_small_letters) >= _SMALL_TABLES:
            _small_letters.clear()
        _small_letters[shares] = letters
    return letters


@lru_cache(maxsize=128)
def _kept_letters(shares: tuple[Share, ...]) -> Rows:
    """Return `_columns` as seen from one block earlier, under a row for that block's labels."""
    columns = _columns(shares)
    letters = np.zeros((len(columns) + 1, columns.shape[1]), np.min_scalar_type(len(shares)))
    np.add(columns, 1, out=letters[1:], dtype=letters.dtype)
    return letters


@lru_cache(maxsize=128)
def _choices(forced: int, wanted: int, spare: int) -> Rows:
    """Return `_places` for each way to take the first `forced` labels and `wanted` others."""
    places = _places(_subsets(wanted, spare))
    return np.concatenate([np.zeros_like(places[:forced]), places]) if forced else places


def _places(taken: Flags) -> Rows:
    """For each label and each subset: 0 if it is taken, or its place from 1 among the rest."""
    places = (~taken).astype(np.min_scalar_type(len(taken)), order="C")
    if len(places) > places.shape[1]:
        places.cumsum(axis=0, out=places)
    else:
        # NumPy's running sum goes down one short column at a time.
        for above, row in pairwise(places):
            row += above
    places *= ~taken
    return places


def _subsets(size: int, spare: int) -> Flags:
    """Return the subsets with `size` labels and without `spare`, as columns in their order."""
    if size > spare:
        return ~_subsets(spare, size)[:, ::-1]
    if not size:
        return np.zeros((spare, 1), bool)
    smaller, start = _subsets(size - 1, spare), 0
    subsets = np.zeros((size + spare, comb(size + spare, size)), bool)
    for first in range(spare + 1):
        # The smaller subsets that pass over the first labels are the last ones.
        count = comb(size - 1 + spare - first, size - 1)
        subsets[first, start : start + count] = True
        subsets[first + 1 :, start : start + count] = smaller[first:, -count:]
        start += count
    return subsets


def _as_rows(columns: Rows, anchors: int, dtype: np.dtype) -> Rows:
    rows = np.empty((columns.shape[1], anchors + len(columns)), dtype)
    if anchors:
        rows[:, :anchors] = range(anchors)
    if len(rows) < max(len(columns), _LONG_COLUMN):
        rows[:, anchors:] = columns.T
    else:
        # NumPy transposes a short row at a time, and pays for each.
        for target, column in zip(rows.T[anchors:], columns, strict=True):
            target[:] = column
    return rows
