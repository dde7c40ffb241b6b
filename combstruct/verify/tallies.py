"""Counting the values of statistics part by part, on objects or on batches of rows."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Sequence, Sized
from functools import partial
from typing import Any

from more_itertools import chunked

from combstruct import limits
from combstruct._foreign import is_array, refuse_frame
from combstruct._integers import brief
from combstruct._libraries import np
from combstruct.families import Family
from combstruct.families.protocol.listed import as_family, is_immutable
from combstruct.families.protocol.tables import exact_array
from combstruct.families.protocol.values import are_fixed, frozen, is_iterator
from combstruct.orders.batches import Array
from combstruct.verify.parallel import batch_size, row_batches, shares
from combstruct.verify.values import Function, guarded, kept

_DENSE = 2**16  # possible values, up to which counting them all beats sorting


def size_within_limits(family: object, work: str, instead: str) -> int | None:
    """Return the number of objects, or None if that is unknown, unless they are too many."""
    if not isinstance(family, Iterable):
        raise TypeError(f"{work} needs a family or a collection, not {brief(family)}")
    refuse_frame(family, f"the family of {work}")
    if isinstance(family, Family | range):
        size = as_family(family, "").cardinality()
    elif isinstance(family, Sized):
        size = len(family)
    else:
        return None
    limits.require(lambda: f"{work} over {brief(family)}", instead, objects=size)
    return size


def plan(
    family: Any, statistics: Sequence[Function], joint: bool, vectorised: bool, *, shared: bool
) -> tuple[Callable[[Iterable[object]], Counter[object]], Iterable[Iterable[object]]]:
    """Return the parts of the work, and the function that counts the values in one."""
    is_family = isinstance(family, Family)
    if vectorised and not is_family and not (is_array(family) and family.ndim == 2):
        raise TypeError(f"a vectorised statistic needs a family or its rows, not {brief(family)}")
    if vectorised or (is_family and all(_has_row_form(each, family) for each in statistics)):
        named = [each for each in statistics if hasattr(each, "for_rows")]
        if named and not is_family:
            raise TypeError(f"{brief(named[0])} needs a family to tell what the rows mean")
        parts = shares(family, 2**22, as_rows=True) if shared and is_family else row_batches(family)
        # The family goes to the workers only if a statistic needs it.
        return partial(_tally_rows, statistics, family if named else None, joint), parts
    statistics = [guarded(each, family) for each in statistics]
    tally = partial(_tally, partial(_each_of, statistics) if joint else statistics[0])
    if not is_family:
        return tally, chunked(map(kept, family) if is_iterator(family) else family, 1024)
    if shared:
        return tally, shares(family, 2**16, as_rows=False)
    # Few enough objects are held that the garbage collector is not woken.
    objects = family if is_immutable(family) else map(kept, family)
    return tally, chunked(objects, batch_size(family) // 4 + 1)


def _has_row_form(statistic: object, family: Family[object]) -> bool:
    return hasattr(statistic, "fast_rows") and statistic.fast_rows(family) is not None


def _each_of(statistics: Sequence[Function], obj: object) -> tuple[object, ...]:
    return tuple([v if type(v := each(obj)) is int else kept(v) for each in statistics])


def _tally(statistic: Function, objects: Iterable[object]) -> Counter[object]:
    try:
        tally = Counter(map(statistic, objects))
        if are_fixed(tally):
            return tally
    except TypeError:
        pass  # If the statistic raised it, it does so again below.
    return Counter(frozen(kept(statistic(obj))) for obj in objects)


def widened(rows: Array) -> Array:
    """Return a copy of `rows` for a user's function, in which arithmetic does not wrap around."""
    return rows.astype(np.int64) if np.can_cast(rows.dtype, np.int64) else rows.copy()


def one_for_each(given: object, rows: int, who: str) -> Array:
    """Return what `who` gave for so many rows, if it is a value or a row for each."""
    values = np.asarray(given)
    if values.ndim not in (1, 2) or len(values) != rows:
        wanted = f"each of the {rows} rows" if rows > 1 else "its one row"
        raise ValueError(
            f"{who} must give a value for {wanted}, not an array of shape {values.shape}"
        )
    return values


def on_rows(statistic: Function, family: Family[object] | None, rows: Array) -> object:
    """Return the values of a vectorised function, or of a named statistic by its own form."""
    if family is None or not hasattr(statistic, "for_rows"):
        return statistic(widened(rows))
    if (form := statistic.for_rows(family)) is None:
        return [kept(statistic(obj)) for obj in family.from_rows(rows)]
    return form(rows)


def _tally_rows(
    statistics: Sequence[Function], family: Family[object] | None, joint: bool, part: object
) -> Counter[object]:
    """Count the values of the statistics on a part of `family`, or on an array of rows."""
    tally: Counter[object] = Counter()
    for rows in row_batches(part):
        given = (exact_array(on_rows(each, family, rows), kept) for each in statistics)
        found = [one_for_each(values, len(rows), "a vectorised statistic") for values in given]
        examples, counts = _distinct(
            [column for values in found for column in np.atleast_2d(values.T)], len(rows)
        )
        keys = [map(frozen, values[examples].tolist()) for values in found]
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
        numbers: dict[object, int] = {}
        found = [numbers.setdefault(frozen(value), len(numbers)) for value in column]
        return np.array(found, np.intp), len(numbers)
    distinct, codes = np.unique(column, return_inverse=True)
    return codes, len(distinct)
