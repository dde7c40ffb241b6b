"""The tuned listing of permutations.

The first images are chosen in Python, until the `Paths` have few endings. An ending is a
permutation of those paths, and which ones fit depends only on the joins to make and on which paths
are anchored. So the endings are tabulated once for each of those, and sorted for each beginning.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby, islice

import numpy as np

from combstruct.orders.backtracking import leaves
from combstruct.orders.batches import RUN_CELLS, Rows, Run, as_rows
from combstruct.orders.permutations.paths import Paths

_KEPT_ENDINGS = 6000  # in a table
_MOST_PATHS = 100  # in a table; this also bounds the depth of the recursions
_KEY = np.dtype(">u8")
"""A short ending, padded to eight bytes, sorts as one integer."""


class _Beginning(Paths):
    def is_leaf(self) -> bool:
        if self.left <= 1 or self.is_settled():
            return True
        # Each ending becomes a whole row, so long permutations have fewer in a table.
        most = min(_KEPT_ENDINGS, 4 * RUN_CELLS // len(self.images))
        return self.left <= _MOST_PATHS and _count(self.left, self.anchored, self.joins) <= most


def permutation_runs(n: int, k: int | None, r: int, first: Sequence[int]) -> Iterator[Run]:
    """List the permutations with k cycles and 1..r in different ones, from `first` on."""
    for is_settled, group in groupby(leaves(_Beginning(n, k, r), first), Paths.is_settled):
        if is_settled:
            rows = (leaf.images.copy() for leaf in group)
            while batch := list(islice(rows, RUN_CELLS // (64 * n + 1) + 1)):
                yield Run(as_rows(batch, n))
        else:
            yield from map(_finished, group)


def _finished(paths: Paths) -> Run:
    """Return the endings of `paths` in order."""
    done, starts = paths.done, paths.images[paths.done :]
    ordered, width = sorted(starts), max(len(starts), _KEY.itemsize)
    endings = _endings(paths.joins, tuple(paths.is_anchored[done:]))
    endings = endings.translate(bytes(map(ordered.index, starts)).ljust(256))
    if width == _KEY.itemsize:
        keys = np.sort(np.frombuffer(endings, _KEY).astype(np.uint64)).astype(_KEY)
    else:
        # Long endings have few joins, and so are nearly in order, which suits this sort.
        keys = np.sort(np.frombuffer(endings, f"S{width}"), kind="stable")
    places = keys.view(np.uint8).reshape(-1, width)
    rows = np.zeros((len(keys), len(paths.images)), np.min_scalar_type(len(paths.images)))
    rows[:, done:] = np.array(ordered, rows.dtype).take(places[:, : len(starts)])
    return Run(rows, paths.images[:done])


@lru_cache(256)
def _endings(joins: int | None, is_anchored: tuple[bool, ...]) -> bytes:
    """Return the permutations of the paths, from 0, that keep the anchored apart. Each is a key."""
    order = np.argsort(np.logical_not(is_anchored), kind="stable").astype(np.uint8)
    table = _table(len(order), sum(is_anchored), joins)
    keys = np.zeros((len(table), max(len(order), _KEY.itemsize)), np.uint8)
    keys[:, order] = order.take(table)
    return np.sort(keys.view(f"S{keys.shape[1]}"), axis=0, kind="stable").tobytes()


@lru_cache(256)
def _table(paths: int, anchored: int, joins: int | None) -> Rows:
    """Do the same with the anchored first. The last path closes, or follows any of the others."""
    if paths == anchored or joins == 0:
        return np.arange(paths, dtype=np.uint8)[None, :][: _count(paths, anchored, joins)]
    last = paths - 1
    closing, joining = (_table(last, anchored, each) for each in (joins, joins and joins - 1))
    rows = np.full((len(closing) + last * len(joining), paths), last, np.uint8)
    rows[: len(closing), :last] = closing
    after, others = rows[len(closing) :].reshape(last, len(joining), paths), np.arange(last)
    after[:, :, :last], after[:, :, last] = joining, joining.T
    after[others, :, others] = last
    return rows


@lru_cache(2**14)
def _count(paths: int, anchored: int, joins: int | None) -> int:
    """Return the length of that table."""
    if paths == anchored or joins == 0:
        return int(not joins)
    closing = _count(paths - 1, anchored, joins)
    return closing + (paths - 1) * _count(paths - 1, anchored, joins and joins - 1)
