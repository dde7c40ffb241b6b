"""Counting the values of statistics, part by part."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence, Sized
from functools import partial
from typing import Any

from more_itertools import chunked

from combstruct import limits
from combstruct._foreign import is_array, refuse_frame
from combstruct._integers import brief
from combstruct.families import Family
from combstruct.families.protocol.listed import as_family, is_immutable
from combstruct.families.protocol.values import are_fixed, frozen, is_iterator
from combstruct.verify.parallel import batch_size, row_batches, shares
from combstruct.verify.values import Function, guarded, kept


def size_within_limits(family: Any, work: str, instead: str) -> int | None:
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
) -> tuple[Callable[[Any], Counter[Any]], Iterable[Any]]:
    """Return the parts of the work, and the function that counts the values in one."""
    is_family = isinstance(family, Family)
    if vectorised and not is_family and not (is_array(family) and family.ndim == 2):
        raise TypeError(f"a vectorised statistic needs a family or its rows, not {brief(family)}")
    if vectorised or (is_family and all(_has_row_form(each, family) for each in statistics)):
        from combstruct.verify.row_values import RowStatistic, tally_rows

        on_rows = [RowStatistic(each, family) for each in statistics]
        parts = shares(family, 2**22, as_rows=True) if shared and is_family else row_batches(family)
        return partial(tally_rows, on_rows, joint), parts
    statistics = [guarded(each, family) for each in statistics]
    tally = partial(_tally, partial(_each_of, statistics) if joint else statistics[0])
    if not is_family:
        return tally, chunked(map(kept, family) if is_iterator(family) else family, 1024)
    if shared:
        return tally, shares(family, 2**16, as_rows=False)
    # Few enough objects are held that the garbage collector is not woken.
    objects = family if is_immutable(family) else map(kept, family)
    return tally, chunked(objects, batch_size(family) // 4 + 1)


def _has_row_form(statistic: Any, family: Family[Any]) -> bool:
    return hasattr(statistic, "fast_rows") and statistic.fast_rows(family) is not None


def _each_of(statistics: Sequence[Function], obj: Any) -> tuple[Any, ...]:
    return tuple([v if type(v := each(obj)) is int else kept(v) for each in statistics])


def _tally(statistic: Function, objects: Iterable[Any]) -> Counter[Any]:
    try:
        tally = Counter(map(statistic, objects))
        if are_fixed(tally):
            return tally
    except TypeError:
        pass  # If the statistic raised it, it does so again below.
    return Counter(frozen(kept(statistic(obj))) for obj in objects)
