"""The tuned listing of permutations.

The first images are chosen in Python, until few `Paths` are left. An ending is a permutation of
those paths, and which ones fit depends only on the joins to make and on which paths are
anchored. So the endings are tabulated once for each of those, and sorted for each beginning.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations, groupby, islice, permutations
from math import factorial

import numpy as np

from combstruct.orders.backtracking import leaves
from combstruct.orders.batches import RUN_CELLS, Rows, Run, as_rows
from combstruct.orders.permutations.paths import Paths

_TABULATED = 7
_KEY = np.dtype(">u8")
"""An ending, padded to eight bytes, sorts as one integer."""


class _Beginning(Paths):
    def is_leaf(self) -> bool:
        # Each ending becomes a whole row, so long permutations have fewer in a table.
        left, n = self.left, len(self.images)
        fits = left <= 1 or (left <= _TABULATED and factorial(left) * n <= 4 * RUN_CELLS)
        return fits or self.is_settled()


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
    ordered = sorted(starts)
    endings = _endings(paths.joins, tuple(paths.is_anchored[done:]))
    keys = np.frombuffer(endings.translate(bytes(map(ordered.index, starts)).ljust(256)), _KEY)
    places = np.sort(keys.astype(np.uint64)).astype(_KEY).view(np.uint8).reshape(-1, _KEY.itemsize)
    rows = np.zeros((len(keys), len(paths.images)), np.min_scalar_type(len(paths.images)))
    rows[:, done:] = np.array(ordered, rows.dtype).take(places[:, : len(starts)])
    return Run(rows, paths.images[:done])


@cache
def _endings(joins: int | None, is_anchored: tuple[bool, ...]) -> bytes:
    """Return the keys of the permutations of the paths, from 0, that keep the anchored apart."""
    left = len(is_anchored)
    orders, leaders = _with_leaders(left)
    fits = np.ones(len(orders), bool)
    if joins is not None:
        fits = (leaders != np.arange(left)).sum(axis=1) == joins
    for one, other in combinations(np.flatnonzero(is_anchored), 2):
        fits &= leaders[:, one] != leaders[:, other]
    return np.pad(orders[fits], [(0, 0), (0, _KEY.itemsize - left)]).tobytes()


@cache
def _with_leaders(size: int) -> tuple[Rows, Rows]:
    """Return every permutation of `range(size)`, and the smallest label in each label's cycle."""
    leaders = reached = orders = as_rows(list(permutations(range(size))), size)
    for _ in range(size - 1):
        reached = np.take_along_axis(orders, reached, axis=1)
        leaders = np.minimum(leaders, reached)
    return orders, leaders
