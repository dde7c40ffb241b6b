"""The simplest kind of family: its objects are the words of an order, in a class of their own."""

from __future__ import annotations

from abc import abstractmethod
from typing import TYPE_CHECKING, TypeVar

from combstruct._caching import cached_property
from combstruct.families.protocol.family import Family
from combstruct.objects.base import unchecked
from combstruct.orders.order import Mapped, Order
from combstruct.orders.words import WordOrder

if TYPE_CHECKING:
    from combstruct.families.protocol.rows import RowForm

Flat = TypeVar("Flat", bound=tuple[int, ...])


class WordFamily(Family[Flat]):
    has_rows = True

    @property
    @abstractmethod
    def _words(self) -> WordOrder: ...

    @cached_property
    def _order(self) -> Order[Flat]:
        return Mapped(self._words, unchecked(self.object_type), lambda member: member)

    def _row_form(self) -> RowForm[Flat]:
        from combstruct.families.protocol.word_rows import FlatOrderRows

        return FlatOrderRows(self, self._words)
