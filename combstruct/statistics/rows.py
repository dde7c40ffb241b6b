"""From a family's rows to the tables on which `kernels` works."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

from combstruct.families import Family
from combstruct.objects.forms import Source, SubjectName, ground_of
from combstruct.statistics import kernels
from combstruct.statistics.kernels import Table
from combstruct.statistics.order import positions

_CELLS_IN_CACHE = 2**18


def kernel_on_rows(
    pick: Callable[[Any], Any], subject: SubjectName, source: Source, family: Family[Any]
) -> Callable[[Any], Table] | None:
    """Return a kernel as a function of the family's rows, or None if it does not fit them."""
    if source.columns is None or family.label_count > kernels.MOST_LABELS:
        return None
    columns: Sequence[int] = source.columns(family.label_count)
    if subject == "arcs":
        # Arcs follow the labels' own order, which need not be that of the columns.
        if (position := positions(ground := ground_of(family))) is None:
            return None
        columns = [
            columns[i] for i in sorted(range(len(ground)), key=lambda i: position[ground[i]])
        ]
    return partial(_values, pick(kernels), list(columns))


def _values(kernel: Callable[[Table], Table], columns: list[int], rows: Any) -> Table:
    rows = np.asarray(rows)
    if rows.ndim != 2 or rows.shape[1] <= max(columns, default=-1):
        raise ValueError(f"an array of shape {rows.shape} does not hold rows of this family")
    values = np.zeros(len(rows), np.int64)
    if columns:
        step = _CELLS_IN_CACHE // len(columns)
        for start in range(0, len(rows), step):
            table = rows[start : start + step].T[columns]
            values[start : start + step] = kernel(np.ascontiguousarray(table, np.uint8))
    return values
