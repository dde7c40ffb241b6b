"""The simplest kind of family: its objects are the words of an order, in a class of their own."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from typing import TypeVar

from combstruct._caching import cached_property
from combstruct._integers import counted
from combstruct.families.protocol.family import Family
from combstruct.families.protocol.rows import RowForm
from combstruct.objects.base import unchecked
from combstruct.orders.batches import Rows
from combstruct.orders.order import Mapped, Order
from combstruct.orders.packing import packed_words, row_tuples
from combstruct.orders.words import WordOrder

Flat = TypeVar("Flat", bound=tuple[int, ...])


class WordFamily(Family[Flat]):
    has_rows = True

    @property
    @abstractmethod
    def _words(self) -> WordOrder: ...

    @cached_property
    def _order(self) -> Order[Flat]:
        return Mapped(self._words, unchecked(self.object_type), lambda member: member)

    def _sized(self, value: object, noun: str = "label") -> Flat:
        """Return `value` as an object of the class, or raise why it is none of the right size."""
        word: Flat = self.object_type(value)
        if len(word) != self.label_count:
            raise ValueError(f"it has {counted(len(word), noun)}")
        return word

    def _row_form(self) -> RowForm[Flat]:
        return _FlatRows(self, self._words)


class _FlatRows(RowForm[Flat]):
    """Each object is a tuple of integers, and is its own row."""

    def packed(self, objects: Sequence[object]) -> Rows | None:
        return packed_words(objects, self.width, self.largest)

    def objects(self, rows: Rows) -> list[Flat]:
        return list(map(unchecked(self.family.object_type), row_tuples(rows)))
