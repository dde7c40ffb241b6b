"""The tuned listing of labellings as arrays, from a table of the last blocks and beginnings."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from typing import Any

import numpy as np

from combstruct.orders.batches import RUN_CELLS, Rows
from combstruct.orders.labelled.labellings import Labellings, Share, deals_from
from combstruct.orders.labelled.listing import tabulated

_MOST_TABULATED_BLOCKS = 32  # which bounds the depth of the recursion, and fits a letter in a byte
_MOST_CHOICE_CELLS = 2**14
_LONG_COLUMN = 1024  # rows, from which a call for each column repays itself
_SMALL_CELLS, _SMALL_TABLES = 2**12, 2**11

_small_letters: dict[tuple[Share, ...], Rows] = {}


def labels_from(labellings: Labellings, start: int) -> Iterator[Rows]:
    """List the labellings from rank `start` on, as rows of 0..n-1 ordered by block."""
    n, r, (untabulated, table) = labellings.n, labellings.r, tabulated(labellings)
    # For each deal in the table, where each of its labels stands among anchors and a beginning.
    dealt_before, deals = labellings.bounds[untabulated], len(table.deals)
    anchor_places = [labellings.bounds[block] + block for block in range(r)]
    dealt_places = sorted(set(range(n)).difference(anchor_places))
    sources = np.empty((deals, n), np.intp)
    sources[:, anchor_places + dealt_places[:dealt_before]] = range(r + dealt_before)
    sources[:, dealt_places[dealt_before:]] = table.array + (r + dealt_before)
    skip = start % deals
    for beginnings in _beginnings(labellings, untabulated, start - skip, deals):
        labels = np.empty((len(beginnings), n), np.min_scalar_type(max(n - 1, 0)))
        labels[:, :r] = range(r)
        labels[:, r:] = beginnings + r
        yield labels.take(sources, axis=1).reshape(len(labels) * deals, n)[skip:]
        skip = 0


def words_from(labellings: Labellings, start: int, dtype: Any) -> Iterator[Rows]:
    """List the labellings from rank `start` on, as rows that give each label's block."""
    shares, bounds = labellings.shares, labellings.bounds
    first, deals = _first_tabulated(labellings)
    skip = start % deals
    if not first:
        yield _as_rows(_columns(shares), labellings.r, dtype)[skip:]
        return
    # A row for each place in a deal: the beginning's places never change their block.
    by_place = np.empty((bounds[-1], deals), dtype)
    by_place[: bounds[first]] = np.arange(first).repeat(np.diff(bounds[: first + 1]))[:, None]
    by_place[bounds[first] :] = _columns(shares[first:])
    by_place[bounds[first] :] += np.intp(first).astype(dtype)
    for beginnings in _beginnings(labellings, first, start - skip, deals):
        columns = by_place.take(beginnings.argsort(axis=1).T, axis=0)
        yield _as_rows(columns.reshape(bounds[-1], len(beginnings) * deals), labellings.r, dtype)[
            skip:
        ]
        skip = 0


def _beginnings(labellings: Labellings, blocks: int, start: int, deals: int) -> Iterator[Rows]:
    """Yield the ways to deal to the first `blocks` blocks, as many at once as fill a run."""
    each = map(tuple, deals_from(labellings.deal(start), labellings.shares[:blocks]))
    while group := list(islice(each, RUN_CELLS // ((deals + 1) * labellings.n + 1) + 1)):
        yield np.array(group, np.intp)


def _first_tabulated(labellings: Labellings) -> tuple[int, int]:
    """Return the first block of the longest table that fits, and the table's number of deals."""
    blocks, deals = len(labellings.shares), 1
    first = blocks
    while first and blocks - first < _MOST_TABULATED_BLOCKS:
        dealt = labellings.bounds[-1] - labellings.bounds[first - 1]
        if (
            dealt > _MOST_CHOICE_CELLS
            or (radix := labellings.radix(first - 1)) * dealt > _MOST_CHOICE_CELLS
        ):
            break
        if deals * radix * labellings.n > 4 * RUN_CELLS:
            break
        first, deals = first - 1, deals * radix
    return first, deals


def _columns(shares: tuple[Share, ...]) -> Rows:
    """Return each label's block under every deal: a row for a label, and a column for a deal."""
    if not shares:
        return np.zeros((0, 1), np.uint8)
    rest = _letters(shares[1:])
    sources = _choices(shares[0], shares[0].size + len(rest) - 1)
    return rest.take(sources, axis=0).reshape(len(sources), sources.shape[1] * rest.shape[1])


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
    letters = np.zeros((len(columns) + 1, columns.shape[1]), np.uint8)
    np.add(columns, 1, out=letters[1:])
    return letters


@lru_cache(maxsize=128)
def _choices(share: Share, dealt: int) -> Rows:
    """For each label and each way to deal one share: 0 if it is taken, or its place from 1."""
    deals = np.array(list(map(tuple, deals_from(list(range(dealt)), [share]))), np.intp)
    return np.maximum(deals.argsort(axis=1).T - share.size + 1, 0, order="C")


def _as_rows(columns: Rows, anchors: int, dtype: Any) -> Rows:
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
