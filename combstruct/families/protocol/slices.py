"""Lazy views of a family."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from itertools import chain, islice
from typing import TYPE_CHECKING, Any, cast

from combstruct._caching import cached_property
from combstruct._integers import as_integer, brief, to_decimal
from combstruct.families.protocol.batches import LARGEST_LISTED_STEP, windows
from combstruct.families.protocol.family import Family, T, View
from combstruct.families.protocol.words import range_length

if TYPE_CHECKING:
    from combstruct.families.protocol.rows import RowForm

_FEW = 100


def sliced(family: Family[T], index: slice) -> Family[T]:
    """Return the view `family[index]`."""
    start, stop, step = (
        None if bound is None else as_integer(bound, "a slice bound")
        for bound in (index.start, index.stop, index.step)
    )
    # The first objects need no cardinality, which can cost far more than they do.
    is_from_start = min(start or 0, stop or 0) >= 0 and (step is None or step > 0)
    if isinstance(family, Rest) and is_from_start:
        first = family._first
        return family._whole[first + (start or 0) : None if stop is None else first + stop : step]
    if isinstance(family, Slice):
        return Slice(family._whole, family._ranks[start:stop:step])
    if stop is None and step in (None, 1) and is_from_start and _is_early(family, start or 0):
        return Rest(family, start or 0)
    if stop is not None and is_from_start:
        asked = range(start or 0, stop, step or 1)
        if asked.step == 1 and not start:
            return Slice(family, asked)
        if asked and _is_early(family, asked.start if asked.step == 1 else asked[-1]):
            return Slice(family, asked)
    if (start or step not in (None, 1)) and not _is_near_an_end(family, start or 0):
        family._before_counting_for_ranks()
    return Slice(family, range(family.cardinality())[start:stop:step])


def _is_early(family: Family[T], rank: int) -> bool:
    return bool(family) and family._is_early(rank)


def _is_near_an_end(family: Family[T], start: int) -> bool:
    if not (start and family._can_list()):
        return False
    if start > 0:
        return family._is_early(start)
    return -start <= _FEW and family._from_end(-1 - start) is not None


class Slice(View[T]):
    """The objects of a family at a range of ranks. A range of step 1 may overshoot the end."""

    whole_ranks: range
    """The ranks in the whole family, as they were asked for."""

    def __init__(self, whole: Family[T], ranks: range) -> None:
        super().__init__(whole)
        self._set(whole_ranks=ranks)

    @cached_property
    def _ranks(self) -> range:
        asked = self.whole_ranks
        if asked and asked.step == 1 and not self._whole._has_rank(asked[-1]):
            return range(asked.start, self._whole.cardinality())
        return asked

    @cached_property
    def _is_late(self) -> bool:
        """Whether these are a few of the last objects, and cheap to reach from the end."""
        if "_cardinality" not in vars(self._whole) or not self._ranks:
            return False
        first = min(self._ranks[0], self._ranks[-1])
        return _is_near_an_end(self._whole, first - self._whole.cardinality())

    def _arguments(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        return (self._whole, self.whole_ranks), {}

    def _identity(self) -> tuple[Any, ...]:
        return Slice, self._whole, self._ranks

    def __repr__(self) -> str:
        ranks = self.whole_ranks or range(0)
        stop = to_decimal(ranks.stop) if ranks.stop >= 0 else ""
        step = f":{to_decimal(ranks.step)}" if ranks.step != 1 else ""
        return f"{self._whole!r}[{to_decimal(ranks.start)}:{stop}{step}]"

    def _is_empty(self) -> bool:
        return not (self.whole_ranks and self._whole)

    def _count(self) -> int:
        if self.whole_ranks.start == 0 and self.whole_ranks.stop <= min(self.label_count, _FEW):
            # list() asks for the length, and counting the whole family might be refused.
            return sum(1 for _ in self)
        return range_length(self._ranks)

    def _member(self, value: object) -> T:
        member = self._whole._member(value)
        rank = self._whole._rank(member)
        if not self._holds(rank):
            raise ValueError(f"its rank in the whole family, {brief(rank)}, is outside the slice")
        return member

    def _holds(self, whole_rank: int) -> bool:
        return whole_rank in self.whole_ranks

    def _rank(self, member: T) -> int:
        return self.whole_ranks.index(self._whole._rank(member))

    def _is_early(self, rank: int) -> bool:
        later = self.whole_ranks[rank:]
        return bool(later) and self._whole._is_early(later.start)

    def _glimpse(self) -> Iterator[Any]:
        if self.whole_ranks.start or self.whole_ranks.step != 1:
            return iter(self)
        return islice(self._whole._glimpse(), min(self.whole_ranks.stop, sys.maxsize))

    def _unrank(self, rank: int) -> T:
        if self._is_late:
            return cast(
                T, self._whole._from_end(self._whole.cardinality() - 1 - self.whole_ranks[rank])
            )
        return self._whole._unrank(self.whole_ranks[rank])

    def _row_form(self) -> RowForm[T]:
        from combstruct.families.protocol.view_rows import SlicedRows

        return SlicedRows(self, self._whole._rows)

    def _objects_from(self, start: int) -> Iterator[T]:
        if self._is_late:
            return map(self._unrank, range(start, range_length(self._ranks)))
        return self._objects_at(self.whole_ranks[start:])

    def _objects_at(self, ranks: range) -> Iterator[T]:
        if abs(ranks.step) > LARGEST_LISTED_STEP:
            return map(self._whole._unrank, ranks)
        if ranks.step < 0:
            pieces = (
                list(self._objects_at(window[::-1])) for window in windows(ranks, self.label_count)
            )
            return chain.from_iterable(map(reversed, pieces))
        span = ranks[-1] - ranks.start + 1
        # No loop outlives sys.maxsize objects, which is as far as islice counts.
        stop = span if span <= sys.maxsize else None
        return islice(self._whole._objects_from(ranks.start), 0, stop, ranks.step)


class Rest(Slice[T]):
    """A slice from an early rank to the end, whose first objects need no count."""

    _first: int

    def __init__(self, whole: Family[T], first: int) -> None:
        View.__init__(self, whole)
        self._set(_first=first)

    @cached_property
    def whole_ranks(self) -> range:  # type: ignore[override]
        return range(self._first, self._whole.cardinality())

    def _arguments(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        return (self._whole, self._first), {}

    def _is_empty(self) -> bool:
        return False

    def _holds(self, whole_rank: int) -> bool:
        return whole_rank >= self._first

    def _rank(self, member: T) -> int:
        return self._whole._rank(member) - self._first

    def _is_early(self, rank: int) -> bool:
        return self._whole._is_early(self._first + rank)

    def _glimpse(self) -> Iterator[Any]:
        return iter(self) if self._first else self._whole._glimpse()

    def _unrank(self, rank: int) -> T:
        return self._whole._unrank(self._first + rank)

    def _row_form(self) -> RowForm[T]:
        from combstruct.families.protocol.view_rows import RestRows

        return RestRows(self, self._whole._rows)

    def _objects_from(self, start: int) -> Iterator[T]:
        return self._whole._objects_from(self._first + start)
