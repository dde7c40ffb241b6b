"""The objects of a family at which a statistic has a given value."""

from __future__ import annotations

from collections.abc import Callable
from numbers import Integral, Number
from typing import TYPE_CHECKING, Any

from combstruct._caching import cached_property
from combstruct._integers import brief
from combstruct._warnings import warn_caller
from combstruct.families.protocol.family import Family, T, View, shown
from combstruct.orders.batches import Flags, Rows
from combstruct.orders.filters import Filtered

if TYPE_CHECKING:
    from combstruct.families.protocol.rows import RowForm


class Where(View[T]):
    """`whole.where(statistic, value)`."""

    _statistic: Callable[[Any], Any]
    _value: Any
    _has_warned = False

    def __init__(self, whole: Family[T], statistic: Callable[[Any], Any], value: Any) -> None:
        if not callable(statistic):
            raise TypeError(f"statistic must be a function of an object, not {brief(statistic)}")
        super().__init__(whole)
        self._set(_statistic=statistic, _value=value, is_light=False)
        if hasattr(statistic, "for_rows"):
            if not (isinstance(value, Number | range) or hasattr(value, "__index__")):
                raise TypeError(
                    f"{shown(statistic)} is an integer, so it is never {brief(value)}; "
                    "give an integer or a range"
                )
            if value is True:
                self._warn_of_truth("integers")

    def _arguments(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        return (self._whole, self._statistic, self._value), {}

    def __repr__(self) -> str:
        value = "" if self._value is True else f", {self._value!r}"
        return f"{self._whole!r}.where({shown(self._statistic)}{value})"

    @cached_property
    def _order(self) -> Filtered[T]:
        given = self._whole._order, self._matches, self.label_count, lambda: brief(self)
        if self._on_rows is None:
            return Filtered(*given)
        from combstruct.families.protocol.view_rows import FilteredOnRows

        return FilteredOnRows(*given, self._whole._rows, self._matching_rows)

    def _member(self, value: object) -> T:
        member = self._whole._member(value)
        if not self._matches(member):
            found = brief(self._statistic(member))
            wanted = f"{'in ' * isinstance(self._value, range)}{brief(self._value)}"
            raise ValueError(f"{shown(self._statistic)} gives {found}, not {wanted}")
        return member

    def _row_form(self) -> RowForm[T]:
        from combstruct.families.protocol.view_rows import FilteredRows

        return FilteredRows(self, self._whole._rows, self._order, self._matching_rows)

    def _matches(self, member: T) -> bool:
        found, value = self._statistic(member), self._value
        if type(value) is range and isinstance(found, Integral):
            return int(found) in value
        if found == value:
            return True
        if value is True and found:
            self._warn_of_truth(brief(found))
        return False

    def _warn_of_truth(self, found: str) -> None:
        if not self._has_warned:
            self._set(_has_warned=True)
            warn_caller(
                f"{shown(self._statistic)} returns {found}, not a bool, and where() keeps only "
                "what equals True; give the value that you want"
            )

    def _matching_rows(self, rows: Rows) -> Flags:
        import numpy as np

        if self._on_rows is None:
            return np.fromiter(map(self._matches, self._whole._rows.objects(rows)), bool, len(rows))
        found, value = self._on_rows(rows), self._value
        if isinstance(value, range):
            return np.isin(found, [each for each in np.unique(found).tolist() if each in value])
        return np.asarray(found == value)

    @cached_property
    def _on_rows(self) -> Callable[[Rows], Any] | None:
        """The statistic's form on rows, if it has one."""
        for_rows = getattr(self._statistic, "for_rows", None)
        usable = for_rows and self.has_rows and isinstance(self._value, int | range)
        return for_rows(self._whole) if for_rows and usable else None
