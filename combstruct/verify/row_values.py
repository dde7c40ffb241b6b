"""Users' functions on batches of rows, and the counting of their values."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from combstruct._integers import brief
from combstruct.families import Family
from combstruct.families.protocol.tables import exact_array
from combstruct.families.protocol.values import frozen
from combstruct.verify.parallel import row_batches
from combstruct.verify.values import Function, kept

Array = NDArray[Any]

_DENSE = 2**16  # possible values, up to which counting them all beats sorting


def widened(rows: Array) -> Array:
    """Return a copy of `rows` for a user's function, in which arithmetic does not wrap around."""
    return rows.astype(np.int64) if np.can_cast(rows.dtype, np.int64) else rows.copy()


def one_for_each(given: Any, rows: int, who: str) -> Array:
    """Return what `who` gave for so many rows, if it is a value or a row for each."""
    values = np.asarray(given)
    if values.ndim not in (1, 2) or len(values) != rows:
        wanted = f"each of the {rows} rows" if rows > 1 else "its one row"
        raise ValueError(
            f"{who} must give a value for {wanted}, not an array of shape {values.shape}"
        )
    return values


class RowStatistic:
    """A statistic on the rows of `family`: a named one's own form, or a vectorised function."""

    def __init__(self, statistic: Function, family: Any) -> None:
        self._statistic, self._form = statistic, None
        self._family = family if hasattr(statistic, "for_rows") else None
        if self._family is None:
            return
        if not isinstance(family, Family):
            raise TypeError(f"{brief(statistic)} needs a family to tell what the rows mean")
        self._form = statistic.for_rows(family)  # type: ignore[attr-defined]

    def __reduce__(self) -> tuple[Any, ...]:
        return RowStatistic, (self._statistic, self._family)

    def __call__(self, rows: Array) -> Any:
        if self._family is None:
            return self._statistic(widened(rows))
        if self._form is None:
            return [kept(self._statistic(obj)) for obj in self._family.from_rows(rows)]
        return self._form(rows)


def tally_rows(statistics: Sequence[RowStatistic], joint: bool, part: Any) -> Counter[Any]:
    """Count the values of the statistics on a family, or on an array of rows."""
    tally: Counter[Any] = Counter()
    for rows in row_batches(part):
        found = [
            one_for_each(exact_array(each(rows), kept), len(rows), "a vectorised statistic")
            for each in statistics
        ]
        examples, counts = _distinct(
            [column for values in found for column in np.atleast_2d(values.T)], len(rows)
        )
        keys = [_listed(values[examples]) for values in found]
        tally.update(dict(zip(zip(*keys, strict=True) if joint else keys[0], counts, strict=True)))
    return tally


def _distinct(columns: list[Array], length: int) -> tuple[Array, list[int]]:
    """Return a position of each combination of values in the columns, and how often it comes."""
    codes, size = _coded(columns[0]) if columns else (np.zeros(length, np.intp), 1)
    for column in columns[1:]:
        digits, base = _coded(column)
        codes, size = codes * base + digits, size * base
        if size > _DENSE:
            codes, size = _coded(codes)
    counts, positions = np.bincount(codes), np.empty(size, np.intp)
    positions[codes] = np.arange(length)
    present = np.flatnonzero(counts)
    return positions[present], counts[present].tolist()


def _coded(column: Array) -> tuple[Array, int]:
    """Number the values from 0, and return a bound on those numbers."""
    if np.can_cast(column.dtype, np.intp):
        least, most = int(column.min()), int(column.max())
        if most - least < _DENSE:
            return np.subtract(column, least, dtype=np.intp), most - least + 1
    if column.dtype == object:  # Its values may have no order.
        numbers: dict[Any, int] = {}
        found = [numbers.setdefault(frozen(value), len(numbers)) for value in column]
        return np.array(found, np.intp), len(numbers)
    distinct, codes = np.unique(column, return_inverse=True)
    return codes, len(distinct)


def _listed(values: Array) -> list[Any]:
    return list(map(frozen, values.tolist()))
