"""NumPy rows. An order lists *runs* of whatever length suits it, and they are cut to size here."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from combstruct import limits
from combstruct._libraries import np

if TYPE_CHECKING:
    from numpy.typing import NDArray

Array: TypeAlias = "NDArray[Any]"
"""An array whose type of entry depends on what it holds."""

Rows: TypeAlias = "NDArray[np.integer]"
Flags: TypeAlias = "NDArray[np.bool_]"
Ranks: TypeAlias = Array
"""`int64`, or Python ints in an object array if there are 2^63 or more items."""

FEW_ROWS = 8
"""Fewer rows than this do not repay a NumPy call for each column."""

RUN_CELLS = 2**18
"""The scale of a table of rows: enough to hide Python's share, and little enough for cache."""

_BATCH_BYTES = 2**28
_ROWS_ADDED_AT_ONCE = 256


class Run(NamedTuple):
    """Consecutive rows: `table`, with `prefix` added to the first entries of each.

    Runs share their tables, so only `rebatch` ever writes a row out.
    """

    table: Rows
    prefix: Sequence[int] = ()

    def cut(self, rows: slice) -> Run:
        return Run(self.table[rows], self.prefix)

    def write(self, out: Rows) -> None:
        table = self.table
        if not self.prefix:
            out[:] = table
            return
        row = np.zeros((1, table.shape[1]), table.dtype)
        row[0, : len(self.prefix)] = self.prefix
        # NumPy pays for each row of a broadcast, so many short rows are added as one long one.
        bulk = len(table) - len(table) % _ROWS_ADDED_AT_ONCE
        if bulk:
            long_row = row.repeat(_ROWS_ADDED_AT_ONCE, axis=0).ravel()
            shape = (-1, len(long_row))
            np.add(table[:bulk].reshape(shape), long_row, out=out[:bulk].reshape(shape))
        np.add(table[bulk:], row, out=out[bulk:])

    def rows(self) -> Rows:
        """Return the rows, which must not be changed."""
        if not self.prefix:
            return self.table
        out = np.empty(self.table.shape, self.table.dtype)
        self.write(out)
        return out


def as_rows(rows: Sequence[Sequence[int]], largest: int) -> Rows:
    """Return `rows` in the smallest type that holds `largest`."""
    return np.array(rows, dtype=np.min_scalar_type(largest))


def rank_dtype(size: int) -> np.dtype:
    return np.dtype(np.int64 if size < 2**63 else object)


def rebatch(runs: Iterable[Run], rows: int) -> Iterator[Rows]:
    """Write runs into new arrays of `rows` rows, or of as many as fit in memory."""
    batch, filled = None, 0
    room = min(_BATCH_BYTES, limits.current("memory") // 4)
    for run in runs:
        while length := len(run.table):
            if batch is None:
                rows = min(rows, room // max(run.table[0].nbytes, 1) + 1)
                limits.require("an array", memory=rows * run.table[0].nbytes)
                batch, filled = np.empty((rows, run.table.shape[1]), run.table.dtype), 0
            if length < rows - filled:
                run.write(batch[filled : filled + length])
                filled += length
                break
            run.cut(slice(rows - filled)).write(batch[filled:])
            yield batch
            batch, run = None, run.cut(slice(rows - filled, None))
    if batch is not None:
        yield batch[:filled].copy()


def windows(ranks: range, labels: int) -> Iterator[range]:
    """Cut `ranks` into pieces that grow from one object to as many as are cheap to hold."""
    size, largest = 1, RUN_CELLS // (labels + 8) + 1
    while ranks:
        yield ranks[:size]
        ranks, size = ranks[size:], min(8 * size, largest)
