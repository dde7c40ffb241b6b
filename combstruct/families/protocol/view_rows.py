"""The rows of slices, filters and images, which are those of the family that they come from."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import chain
from random import Random
from typing import Any, Generic, TypeAlias, TypeVar

import numpy as np

from combstruct.families.protocol.rows import Rowed, RowForm, T
from combstruct.families.protocol.values import alike, passed_on
from combstruct.orders.batches import (
    LARGEST_LISTED_STEP,
    RUN_CELLS,
    Flags,
    Ranks,
    Rows,
    Run,
    every_nth,
    rebatch,
    windows,
)
from combstruct.orders.digits import range_length
from combstruct.orders.filters import Filtered, Verdicts
from combstruct.orders.order import Order
from combstruct.orders.slices import Sliced, Suffix

U = TypeVar("U")
_Test: TypeAlias = Callable[[Rows], Flags]


class _ViewRows(RowForm[T]):
    def __init__(self, view: Rowed[T], whole: RowForm[T]) -> None:
        super().__init__(view, whole.width, whole.largest)
        self.whole = whole

    def row(self, member: T) -> Sequence[int]:
        return self.whole.row(member)

    def value(self, row: list[int]) -> object:
        return self.whole.value(row)

    def table(self, rows: Any) -> Rows:
        return self.whole.table(rows)

    def packed(self, objects: Sequence[Any]) -> Rows | None:
        return self.whole.packed(objects)

    def objects(self, rows: Rows) -> list[T]:
        return self.whole.objects(rows)

    def valid(self, rows: Rows) -> Flags:
        valid = self.whole.valid(rows)
        if valid.any():
            valid[valid] = self._kept(rows[valid])
        return valid

    def _kept(self, rows: Rows) -> Flags:
        """Return which rows of the whole family are in the view."""
        raise NotImplementedError


class FilteredRows(_ViewRows[T]):
    def __init__(self, view: Rowed[T], whole: RowForm[T], order: Filtered[T], test: _Test) -> None:
        super().__init__(view, whole)
        self._order, self._test = order, test

    def runs_from(self, start: int) -> Iterator[Run]:
        return map(Run, _matches_from(self.whole, self._order.whole_rank(start), self._test))

    def _kept(self, rows: Rows) -> Flags:
        return self._test(rows)


class FilteredOnRows(Filtered[T]):
    """A filter that passes over the `rows` of the whole family, with a `test` of many at once."""

    def __init__(
        self,
        whole: Order[T],
        matches: Callable[[T], bool],
        labels: int,
        name: Callable[[], str],
        rows: RowForm[T],
        test: _Test,
    ) -> None:
        super().__init__(whole, matches, labels, name)
        self._rows, self._test = rows, test

    def listed_from(self, start: int) -> Iterator[T]:
        batches = _matches_from(self._rows, self.whole_rank(start), self._test)
        return chain.from_iterable(map(self._rows.objects, batches))

    def _verdicts_from(self, start: int) -> Verdicts:
        for rows in _batches_from(self._rows, start):
            bits = np.packbits(self._test(rows), bitorder="little")
            yield len(rows), int.from_bytes(bits.tobytes(), "little")


def _batches_from(form: RowForm[T], start: int) -> Iterator[Rows]:
    return rebatch(form.runs_from(start), RUN_CELLS // (form.family.label_count + 8) + 1)


def _matches_from(form: RowForm[T], start: int, test: _Test) -> Iterator[Rows]:
    return filter(len, (rows[test(rows)] for rows in _batches_from(form, start)))


class SlicedRows(_ViewRows[T]):
    def __init__(self, view: Rowed[T], whole: RowForm[T], order: Sliced[T]) -> None:
        super().__init__(view, whole)
        self._order = order

    def runs_from(self, start: int) -> Iterator[Run]:
        if isinstance(self._order, Suffix):
            return self.whole.runs_from(self._order.first + start)
        if self._order.is_late:
            return super().runs_from(start)
        return self._runs_at(self._order.asked[start:])

    def ranks(self, rows: Rows) -> Ranks:
        return self._positions(rows)[0]

    def rows_at(self, ranks: Ranks) -> Rows:
        exact = ranks.astype(self._exact_dtype())
        whole_ranks = self._order.asked.start + exact * self._order.asked.step
        return self.whole.unrank_rows(whole_ranks)

    def _kept(self, rows: Rows) -> Flags:
        positions, remainders = self._positions(rows)
        inside = (positions >= 0) & (positions < self.family.cardinality()) & (remainders == 0)
        return np.asarray(inside, bool)

    def _positions(self, rows: Rows) -> tuple[Ranks, Ranks]:
        offsets = self.whole.ranks(rows).astype(self._exact_dtype()) - self._order.asked.start
        return offsets // self._order.asked.step, offsets % self._order.asked.step

    def _exact_dtype(self) -> Any:
        return self.whole.rank_dtype if abs(self._order.asked.step) < 2**63 else object

    def _runs_at(self, ranks: range) -> Iterator[Run]:
        if abs(ranks.step) > LARGEST_LISTED_STEP:
            for window in windows(ranks, self.width):
                yield Run(self.whole.unrank_rows(window))
        elif ranks.step < 0:
            for window in windows(ranks, self.width):
                for run in reversed(list(self._runs_at(window[::-1]))):
                    yield run.cut(slice(None, None, -1))
        else:
            yield from every_nth(self.whole.runs_from(ranks.start), ranks.step, range_length(ranks))


class ImageRows(RowForm[U], Generic[T, U]):
    """An image has the row of the object that it comes from."""

    def __init__(
        self,
        images: Rowed[U],
        source: RowForm[T],
        f: Callable[[T], U],
        inverse: Callable[[Any], Any],
        preimage: Callable[[U], T],
    ) -> None:
        """`preimage` is `inverse`, with its result checked and in canonical form."""
        super().__init__(images, source.width, source.largest)
        self._source, self._f, self._inverse, self._preimage = source, f, inverse, preimage

    def row(self, member: U) -> Sequence[int]:
        return self._source.row(self._preimage(member))

    def value(self, row: list[int]) -> object:
        return passed_on(self._f, self._source.family.member(self._source.value(row)))

    def table(self, rows: Any) -> Rows:
        return self._source.table(rows)

    def runs_from(self, start: int) -> Iterator[Run]:
        return self._source.runs_from(start)

    def packed(self, objects: Sequence[Any]) -> Rows | None:
        with suppress(Exception):  # Taken one at a time, the objects will show what is wrong.
            rows = self._source.to_rows(map(self._inverse, objects))
            if all(map(alike, map(self._f, self._source.from_rows(rows)), objects)):
                return rows
        return None

    def valid(self, rows: Rows) -> Flags:
        return self._source.valid(rows)

    def objects(self, rows: Rows) -> list[U]:
        return [self._f(x) for x in self._source.objects(rows)]

    def ranks(self, rows: Rows) -> Ranks:
        return self._source.ranks(rows)

    def rows_at(self, ranks: Ranks) -> Rows:
        return self._source.rows_at(ranks)

    def random(self, rng: Random, count: int) -> Rows:
        return self._source.random(rng, count)
