"""All functions from 1..n to itself, in lexicographic order.

>>> print(*Endofunctions(2))
[1,1] [1,2] [2,1] [2,2]

Those with k components come in the order of their codes in `orders/arrows`.

>>> print(*Endofunctions(2, 1))
[1,1] [2,1] [2,2]
"""

from __future__ import annotations

from typing import Any, SupportsIndex

from combstruct._caching import cached_property
from combstruct._costs import call_text
from combstruct._integers import as_size, brief, counted
from combstruct.families.protocol.family import Family, optional_size
from combstruct.families.protocol.word_family import WordFamily
from combstruct.objects import Endofunction
from combstruct.orders.plain import AllWords
from combstruct.orders.words import WordOrder


class Endofunctions(WordFamily[Endofunction]):
    """The n^n functions from 1..n to itself, or those whose graph has k components."""

    n: int
    k: int | None
    object_type = Endofunction

    def __init__(self, n: SupportsIndex, k: SupportsIndex | None = None) -> None:
        n = as_size(n, "n")
        self._set(n=n, k=optional_size(k, "k"), label_count=n)

    def up_to_isomorphism(self) -> Family[Endofunction]:
        from combstruct.families.unlabelled.classes import IsomorphismClasses

        return IsomorphismClasses(self, self.k)

    def _arguments(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        return (self.n,) if self.k is None else (self.n, self.k), {}

    @cached_property
    def _words(self) -> WordOrder:
        if self.k is None:
            return AllWords(self.n, self.n, call_text("the cardinality of Endofunctions", self.n))
        from combstruct.families.endofunctions.components import ComponentOrder

        return ComponentOrder(self.n, self.k, brief(self))

    def _member(self, value: Any) -> Endofunction:
        f = self._sized(value)
        if self.k is not None and len(f.cycles) != self.k:
            raise ValueError(f"it has {counted(len(f.cycles), 'component')}")
        return f
