"""Lazy views of a family."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import Any

from combstruct._caching import cached_property
from combstruct._integers import as_integer, brief, to_decimal
from combstruct.families.base import Family, T
from combstruct.families.batches import RUN_CELLS, Run, as_rows, every_nth
from combstruct.families.words import range_length

# Up to this step, listing every object and dropping most is faster than unranking each.
_LARGEST_LISTED_STEP = 64
_FEW = 100


def sliced(family: Family[T], index: slice) -> Family[T]:
    """Return the view `family[index]`."""
    start, stop, step = (
        None if bound is None else as_integer(bound, "a slice bound")
        for bound in (index.start, index.stop, index.step)
    )
    if isinstance(family, Slice):
        return Slice(family._whole, family._ranks[start:stop:step])
    if not start and stop is not None and stop >= 0 and step in (None, 1):
        # The first few objects need no cardinality, which can cost far more than they do.
        return Slice(family, range(stop))
    if start or step not in (None, 1):
        family._before_counting_for_ranks()
    return Slice(family, range(family.cardinality())[start:stop:step])


class Slice(Family[T]):
    """The objects of a family at a range of ranks. Only a range from 0 may overshoot the end."""

    _whole: Family[T]
    _asked: range

    def __init__(self, whole: Family[T], ranks: range) -> None:
        self._set(_whole=whole, _asked=ranks, _labels=whole._labels)

    @cached_property
    def _ranks(self) -> range:
        if self._asked.step == 1:
            return range(self._asked.start, min(self._asked.stop, self._whole.cardinality()))
        return self._asked

    def _arguments(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        return (self._whole, self._asked), {}

    def _identity(self) -> tuple[Any, ...]:
        return Slice, self._whole, self._ranks

    def __repr__(self) -> str:
        ranks = self._asked or range(0)
        stop = to_decimal(ranks.stop) if ranks.stop >= 0 else ""
        step = f":{to_decimal(ranks.step)}" if ranks.step != 1 else ""
        return f"{self._whole!r}[{to_decimal(ranks.start)}:{stop}{step}]"

    def _is_empty(self) -> bool:
        return not (self._asked and self._whole)

    def _count(self) -> int:
        if self._asked.start == 0 and self._asked.stop <= min(self._labels, _FEW):
            # list() asks for the length, and counting the whole family might be refused.
            return sum(1 for _ in self)
        return range_length(self._ranks)

    def _member(self, value: object) -> T:
        member = self._whole._member(value)
        rank = self._whole._rank(member)
        if rank not in self._asked:
            raise ValueError(f"its rank in the whole family, {brief(rank)}, is outside the slice")
        return member

    def _rank(self, member: T) -> int:
        return self._asked.index(self._whole._rank(member))

    def _unrank(self, rank: int) -> T:
        return self._whole._unrank(self._asked[rank])

    def _largest_entry(self) -> int:
        return self._whole._largest_entry()

    def _row(self, member: T) -> Sequence[int]:
        return self._whole._row(member)

    def _objects_from(self, start: int) -> Iterator[T]:
        return self._objects_at(self._asked[start:])

    def _objects_at(self, ranks: range) -> Iterator[T]:
        if abs(ranks.step) > _LARGEST_LISTED_STEP:
            return map(self._whole._unrank, ranks)
        if ranks.step < 0:
            windows = (list(self._objects_at(window[::-1])) for window in self._windows(ranks))
            return chain.from_iterable(map(reversed, windows))
        span = ranks[-1] - ranks.start + 1
        # No loop outlives sys.maxsize objects, which is as far as islice counts.
        stop = span if span <= sys.maxsize else None
        return islice(self._whole._objects_from(ranks.start), 0, stop, ranks.step)

    def _runs_from(self, start: int) -> Iterator[Run]:
        return self._runs_at(self._asked[start:])

    def _runs_at(self, ranks: range) -> Iterator[Run]:
        if abs(ranks.step) > _LARGEST_LISTED_STEP:
            for window in self._windows(ranks):
                rows = list(map(self._row, self._objects_at(window)))
                yield Run(as_rows(rows, self._largest_entry()))
        elif ranks.step < 0:
            for window in self._windows(ranks):
                for run in reversed(list(self._runs_at(window[::-1]))):
                    yield run.cut(slice(None, None, -1))
        else:
            yield from every_nth(
                self._whole._runs_from(ranks.start), ranks.step, range_length(ranks)
            )

    def _windows(self, ranks: range) -> Iterator[range]:
        """Cut `ranks` into pieces that grow from one object to as many as are cheap to hold."""
        size, largest = 1, RUN_CELLS // (self._labels + 8) + 1
        while ranks:
            yield ranks[:size]
            ranks, size = ranks[size:], min(8 * size, largest)
