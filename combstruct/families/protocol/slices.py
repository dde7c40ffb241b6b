"""Lazy views of a family."""

from __future__ import annotations

from combstruct._caching import cached_property
from combstruct._integers import as_integer, brief, to_decimal
from combstruct.families.protocol.family import Family, T, View
from combstruct.families.protocol.rows import RowForm, ViewRows
from combstruct.families.protocol.values import passed_on
from combstruct.orders.slices import Sliced, SlicedWords, Suffix, is_near_an_end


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
        return Slice(family._whole, family._order.ranks[start:stop:step])
    if stop is None and step in (None, 1) and is_from_start and _is_early(family, start or 0):
        return Rest(family, start or 0)
    if stop is not None and is_from_start:
        asked = range(start or 0, stop, step or 1)
        if asked.step == 1 and not start:
            return Slice(family, asked)
        if asked and _is_early(family, asked.start if asked.step == 1 else asked[-1]):
            return Slice(family, asked)
    is_near = start and family._can_list() and is_near_an_end(family._order, start)
    needs_ranks = (start or step not in (None, 1)) and not is_near
    size = family._ranked_size if needs_ranks else family.cardinality()
    return Slice(family, range(size)[start:stop:step])


def _is_early(family: Family[T], rank: int) -> bool:
    return bool(family) and family._order.shortcut(rank) is not None


class Slice(View[T]):
    """The objects of a family at a range of ranks. A range of step 1 may overshoot the end."""

    _ranks: range

    def __init__(self, whole: Family[T], ranks: range) -> None:
        super().__init__(whole)
        self._set(_ranks=ranks)

    @cached_property
    def _order(self) -> Sliced[T]:
        return Sliced(self._whole._order, self._ranks, self.label_count)

    @property
    def whole_ranks(self) -> range:
        """The ranks in the whole family, as they were asked for."""
        return self._order.asked

    def _identity(self) -> tuple[object, ...]:
        return Slice, self._whole, self._order.ranks

    def __repr__(self) -> str:
        ranks = self.whole_ranks or range(0)
        stop = to_decimal(ranks.stop) if ranks.stop >= 0 else ""
        step = f":{to_decimal(ranks.step)}" if ranks.step != 1 else ""
        return f"{self._whole!r}[{to_decimal(ranks.start)}:{stop}{step}]"

    def _member(self, value: object) -> T:
        member = self._whole._member(value)
        if not self._order.holds(rank := passed_on(self._whole.rank_of, member)):
            raise ValueError(f"its rank in the whole family, {brief(rank)}, is outside the slice")
        return member

    def _row_form(self) -> RowForm[T]:
        whole = self._whole._rows
        return ViewRows(self, whole, SlicedWords(self._order, whole.words, whole.row, whole.member))


class Rest(Slice[T]):
    """A slice from an early rank to the end, whose first objects need no count."""

    _first: int

    def __init__(self, whole: Family[T], first: int) -> None:
        View.__init__(self, whole)
        self._set(_first=first)

    @cached_property
    def _order(self) -> Suffix[T]:
        return Suffix(self._whole._order, self._first, self.label_count)
