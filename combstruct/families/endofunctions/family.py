"""All functions from 1..n to itself, in lexicographic order.

>>> print(*Endofunctions(2))
[1,1] [1,2] [2,1] [2,2]
"""

from __future__ import annotations

from typing import Any, SupportsIndex

from combstruct._caching import cached_property
from combstruct._costs import call_text
from combstruct._integers import as_size, counted
from combstruct.families.protocol.word_family import WordFamily
from combstruct.objects import Endofunction
from combstruct.orders.plain import AllWords


class Endofunctions(WordFamily[Endofunction]):
    """The n^n functions from 1..n to itself."""

    n: int
    object_type = Endofunction

    def __init__(self, n: SupportsIndex) -> None:
        n = as_size(n, "n")
        self._set(n=n, label_count=n)

    def _arguments(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        return (self.n,), {}

    @cached_property
    def _words(self) -> AllWords:
        return AllWords(self.n, self.n, call_text("the cardinality of Endofunctions", self.n))

    def _member(self, value: Any) -> Endofunction:
        f = Endofunction(value)
        if len(f) != self.n:
            raise ValueError(f"it has {counted(len(f), 'label')}")
        return f
