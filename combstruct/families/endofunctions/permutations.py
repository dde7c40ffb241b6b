"""Permutations with k cycles and 1..r in different ones, in lexicographic order.

>>> print(*Permutations(4, 2, r=2))
[1,3,4,2] [1,4,2,3] [3,2,4,1] [3,4,1,2] [4,2,1,3] [4,3,2,1]
"""

from __future__ import annotations

from typing import Any, SupportsIndex

from combstruct._caching import cached_property
from combstruct._integers import as_size, counted
from combstruct.families.protocol.family import optional_size
from combstruct.families.protocol.word_family import WordFamily
from combstruct.objects import Permutation
from combstruct.orders.permutations.order import PermutationOrder


class Permutations(WordFamily[Permutation]):
    """The permutations of 1..n with k cycles, and with the anchors 1..r in different cycles."""

    n: int
    k: int | None
    object_type = Permutation
    _label_cost = 2

    def __init__(
        self, n: SupportsIndex, k: SupportsIndex | None = None, *, r: SupportsIndex = 0
    ) -> None:
        n, k, r = as_size(n, "n"), optional_size(k, "k"), as_size(r, "r")
        self._set(n=n, k=k, r=r, label_count=n)

    def _arguments(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        return (self.n,) if self.k is None else (self.n, self.k), {"r": self.r} if self.r else {}

    @cached_property
    def _words(self) -> PermutationOrder:
        # One anchor has no other to keep away from.
        return PermutationOrder(self.n, self.k, 0 if self.r == 1 <= self.n else self.r)

    def _member(self, value: Any) -> Permutation:
        f = Permutation(value)
        if len(f) != self.n:
            raise ValueError(f"it has {counted(len(f), 'label')}")
        cycles = f.cycles if self.k is not None or self.r > 1 else ()
        if self.k is not None and len(cycles) != self.k:
            raise ValueError(f"it has {counted(len(cycles), 'cycle')}")
        for first, *others in cycles[: self.r]:
            if others and min(others) <= self.r:
                raise ValueError(f"the anchors {first} and {min(others)} share a cycle")
        if not self:
            raise ValueError("the family is empty")
        return f
