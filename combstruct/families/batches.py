"""NumPy rows. A family lists *runs* of whatever length suits it, and they are cut to size here."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

from combstruct import limits

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    Rows: TypeAlias = NDArray[np.integer[Any]]

RUN_CELLS = 2**18
"""The most entries in a table of rows: enough to hide Python's share, and few enough for cache."""

_BATCH_BYTES = 2**26


def as_rows(rows: Sequence[Sequence[int]], largest: int) -> Rows:
    """Return `rows` in the smallest type that holds `largest`."""
    import numpy as np

    return np.array(rows, dtype=np.min_scalar_type(largest))


def add_to_rows(table: Rows, start: Sequence[int]) -> Rows:
    """Return `table` with `start` added to the first entries of every row."""
    import numpy as np

    row = np.zeros(table.shape[1], table.dtype)
    row[: len(start)] = start
    # Repeating bytes and adding flat is several times faster than broadcasting a short row.
    run = np.frombuffer(bytearray(row) * len(table), table.dtype).reshape(table.shape)
    run += table
    return run


def every_nth(runs: Iterable[Rows], step: int, count: int) -> Iterator[Rows]:
    """Keep the first row and every `step`-th after it, `count` in all."""
    skip = 0
    for run in runs:
        kept = run[skip::step]
        if len(kept) >= count:
            yield kept[:count]
            return
        yield kept
        count -= len(kept)
        skip = (skip - len(run)) % step


def rebatch(runs: Iterable[Rows], rows: int) -> Iterator[Rows]:
    """Copy runs into new arrays of `rows` rows, the last perhaps shorter."""
    import numpy as np

    held: list[Rows] = []
    length = 0
    for run in runs:
        row_bytes = run.shape[1] * run.itemsize
        if row_bytes > _BATCH_BYTES // 65536:
            rows = min(rows, _BATCH_BYTES // row_bytes + 1)
        while length + len(run) >= rows:
            yield np.concatenate([*held, run[: rows - length]])
            run, held, length = run[rows - length :], [], 0
        if len(run):
            held.append(run)
            length += len(run)
            if length * row_bytes > _BATCH_BYTES:
                limits.require(f"an array of over {length:,} rows", memory=2 * length * row_bytes)
    if held:
        yield np.concatenate(held)
