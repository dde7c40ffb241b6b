"""A statistic on a family's rows: by a kernel, by a user's function, or through objects."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from combstruct._libraries import np
from combstruct.families import Family
from combstruct.families.protocol.tables import exact_array
from combstruct.families.protocol.values import copied
from combstruct.orders.batches import Array

_CELLS_IN_CACHE = 2**18


def through_kernel(kernel: Callable[[Array], Array], columns: list[int], given: object) -> Array:
    rows = np.asarray(given)
    if rows.ndim != 2 or rows.shape[1] <= max(columns, default=-1):
        raise ValueError(f"an array of shape {rows.shape} does not hold rows of this family")
    values = np.zeros(len(rows), np.int64)
    if columns:
        step = _CELLS_IN_CACHE // len(columns)
        for start in range(0, len(rows), step):
            table = rows[start : start + step].T[columns]
            values[start : start + step] = kernel(np.ascontiguousarray(table, np.uint8))
    return values


_values = through_kernel  # Stored pickles have this name.


def through_users_function(function: Callable[[Array], object], name: str, given: object) -> Array:
    # A copy, which the function may change, and in which arithmetic does not wrap at 256.
    rows = np.array(given, np.int64)
    if rows.ndim != 2:
        raise ValueError(f"an array of shape {rows.shape} does not hold rows of this family")
    values = exact_array(function(rows))
    if values.shape != (len(rows),):
        raise ValueError(
            f"the rows function of {name} must give one value for each of {len(rows)} rows, "
            f"not an array of shape {values.shape}"
        )
    return values


def through_objects(
    statistic: Callable[[Any], object], family: Family[object], rows: object
) -> Array:
    """Return `int64` if that holds the values exactly, and otherwise the values as they are."""
    values = [copied(statistic(copied(obj))) for obj in family.from_rows(rows)]
    if set(map(type, values)) <= {int}:
        with suppress(OverflowError):
            return np.array(values, np.int64)
    return np.fromiter(values, object, len(values))
