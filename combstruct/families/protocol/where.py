"""The objects of a family that pass a test, or at which a statistic has a given value."""

from __future__ import annotations

from collections.abc import Callable, Set
from functools import partial
from numbers import Number
from typing import Any

from combstruct._caching import cached_property
from combstruct._foreign import native, whole
from combstruct._integers import brief
from combstruct._libraries import np
from combstruct._warnings import warn_caller
from combstruct.families.protocol.definition import shown
from combstruct.families.protocol.family import Family, T, View
from combstruct.families.protocol.listed import on_copies
from combstruct.families.protocol.rows import RowForm, ViewRows
from combstruct.families.protocol.values import (
    ATOMS,
    alike,
    copied,
    frozen,
    is_fixed_tuple,
    is_plain,
    passed_on,
    require_function,
)
from combstruct.orders.batches import Flags, Rows
from combstruct.orders.filters import Filtered, FilteredOnRows, FilteredWords, RowTest


class Filter(View[T]):
    """`whole.filter(predicate)`."""

    _function: Callable[[T], object]
    _function_name = "predicate"

    def __init__(self, whole: Family[T], function: Callable[[T], object]) -> None:
        require_function(function, self._function_name)
        super().__init__(whole)
        self._set(_function=function, is_light=False)

    def __repr__(self) -> str:
        return f"{self._whole!r}.filter({shown(self._function)})"

    @cached_property
    def _order(self) -> Filtered[T]:
        whole, name = self._whole, partial(brief, self)
        if self._on_rows is None:
            return Filtered(whole._order, self._matches, self.label_count, name)
        return FilteredOnRows(
            whole._order, self._matches, name, self._row_test, whole._rows.objects
        )

    @property
    def _row_test(self) -> RowTest:
        return RowTest(self._whole._rows.words, self.label_count, self._matching_rows)

    def _member(self, value: object) -> T:
        member = self._whole._member(value)
        if not passed_on(self._matches, member):
            found = brief(self._guarded(member))
            raise ValueError(f"{shown(self._function)} gives {found}{self._instead_of}")
        return member

    def _row_form(self) -> RowForm[T]:
        whole = self._whole._rows
        words = FilteredWords(self._order, self._row_test, whole.row, whole.member)
        return ViewRows(self, whole, words)

    @property
    def _instead_of(self) -> str:
        return ""

    @cached_property
    def _guarded(self) -> Callable[[T], object]:
        return on_copies(self._function, self._whole)

    def _matches(self, member: T) -> bool:
        return bool(self._guarded(member))

    def _matching_values(self, values: Rows) -> Flags:
        return values.astype(bool)

    def _matching_rows(self, rows: Rows) -> Flags:
        if self._on_rows is None:
            return np.array([self._matches(each) for each in self._whole._rows.objects(rows)], bool)
        return self._matching_values(self._on_rows(rows))

    @cached_property
    def _on_rows(self) -> Callable[[Rows], Any] | None:
        """A `Statistic`'s form on rows, if it has one that is faster than making objects."""
        fast_rows = getattr(self._function, "fast_rows", None)
        return fast_rows(self._whole) if fast_rows else None


class Where(Filter[T]):
    """`whole.where(statistic, value)`."""

    _value: object
    _function_name = "statistic"
    _has_warned = False

    def __init__(self, whole: Family[T], statistic: Callable[[T], object], value: object) -> None:
        super().__init__(whole, statistic)
        self._set(_statistic=statistic, _value=value)
        if not isinstance(value, int | range):
            self._set(_on_rows=None)
        if getattr(statistic, "is_builtin", False):
            if not (isinstance(native(value), Number | range) or hasattr(value, "__index__")):
                raise self._never_equal()
            if value is True:
                self._warn_of_truth("integers")

    def __repr__(self) -> str:
        value = "" if self._value is True else f", {self._value!r}"
        return f"{self._whole!r}.where({shown(self._function)}{value})"

    @property
    def _instead_of(self) -> str:
        return f", not {'in ' * isinstance(self._value, range)}{brief(self._value)}"

    def _matches(self, member: T) -> bool:
        found = self._guarded(member)
        if type(found) is self._plain_kind and (type(found) is not tuple or is_fixed_tuple(found)):
            return found == self._value
        return self._is_wanted(found)

    def _is_wanted(self, found: Any) -> bool:
        """Compare as `distribution` does, to which a list is a tuple and any 2 is 2."""
        value = self._value
        if type(value) is range and (number := whole(found)) is not None:
            return number in value
        if alike(found := copied(found), value):
            return True
        if value is True and frozen(found):
            self._warn_of_truth(brief(found))
        elif self._takes_no_integer and type(found) is int:
            raise self._never_equal()
        return False

    def _matching_values(self, values: Rows) -> Flags:
        if values.dtype.kind not in "iub":
            return np.array(list(map(self._is_wanted, values.tolist())), bool)
        if isinstance(wanted := self._value, range):
            return np.isin(values, [each for each in np.unique(values).tolist() if each in wanted])
        return np.asarray(values == wanted)

    @cached_property
    def _plain_kind(self) -> type | None:
        """The type of the value, if `==` is enough to compare it with another of that type."""
        kind = type(self._value)
        return kind if kind in {*ATOMS, tuple} and is_plain(self._value) else None

    @cached_property
    def _takes_no_integer(self) -> bool:
        """Whether a user's `Statistic` is compared with a set or a function."""
        is_named = hasattr(self._function, "fast_rows")
        return is_named and (isinstance(self._value, Set) or callable(self._value))

    def _never_equal(self) -> TypeError:
        return TypeError(
            f"{shown(self._function)} is an integer, so it is never {brief(self._value)}; "
            "give an integer or a range, or use filter()"
        )

    def _warn_of_truth(self, found: str) -> None:
        if not self._has_warned:
            self._set(_has_warned=True)
            warn_caller(
                f"{shown(self._function)} returns {found}, not a bool, and where() keeps only what "
                "equals True; give the value that you want, or use filter() to keep what is truthy"
            )
