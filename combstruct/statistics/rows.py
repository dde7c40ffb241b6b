"""A statistic on a family's rows: by a kernel, by a user's function, or through objects."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np

from combstruct.families import Family
from combstruct.families.protocol.tables import exact_array
from combstruct.families.protocol.values import copied
from combstruct.objects.forms import Source, SubjectName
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
        if (position := positions(ground := family.ground)) is None:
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


def through_users_function(function: Callable[[Any], Any], name: str, rows: Any) -> Table:
    # A copy, which the function may change, and in which arithmetic does not wrap at 256.
    rows = np.array(rows, np.int64)
    if rows.ndim != 2:
        raise ValueError(f"an array of shape {rows.shape} does not hold rows of this family")
    values = exact_array(function(rows))
    if values.shape != (len(rows),):
        raise ValueError(
            f"the rows function of {name} must give one value for each of {len(rows)} rows, "
            f"not an array of shape {values.shape}"
        )
    return values


def through_objects(statistic: Callable[[Any], Any], family: Family[Any], rows: Any) -> Table:
    """Return `int64` if that holds the values exactly, and otherwise the values as they are."""
    values = [copied(statistic(copied(obj))) for obj in family.from_rows(rows)]
    if set(map(type, values)) <= {int}:
        with suppress(OverflowError):
            return np.array(values, np.int64)
    return np.fromiter(values, object, len(values))
