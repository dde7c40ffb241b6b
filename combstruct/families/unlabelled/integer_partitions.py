"""The partitions of an integer: multisets of positive integers, in decreasing lexicographic order.

>>> list(IntegerPartitions(4))
[(4,), (3, 1), (2, 2), (2, 1, 1), (1, 1, 1, 1)]
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import SupportsIndex

from combstruct._caching import cached_property
from combstruct._integers import as_size, brief, counted
from combstruct.families.protocol.definition import count_conflicts, optional_size
from combstruct.families.protocol.family import Family
from combstruct.objects.base import integers
from combstruct.orders.order import Order
from combstruct.weights.parts import Parts as PartsOf
from combstruct.weights.parts import Ways

Parts = tuple[int, ...]


class IntegerPartitions(Family[Parts]):
    """The ways to write n as a sum of positive integers, each as a decreasing tuple of its parts.

    With k, there are k parts. With `max_size`, no part is larger than that.

    >>> list(IntegerPartitions(7, 3, max_size=4))
    [(4, 2, 1), (3, 3, 1), (3, 2, 2)]
    """

    n: int
    k: int | None
    max_size: int | None
    object_type = tuple
    labelled = False
    _is_fixed = True

    def __init__(
        self,
        n: SupportsIndex,
        k: SupportsIndex | None = None,
        *,
        max_size: SupportsIndex | None = None,
    ) -> None:
        n, k = as_size(n, "n"), optional_size(k, "k")
        self._set(n=n, k=k, max_size=optional_size(max_size, "max_size"))
        self._set(label_count=n if k is None else min(k, n))

    @cached_property
    def _order(self) -> Order[Parts]:
        from combstruct.families.unlabelled.integer_order import PartitionOrder

        largest = self.n if self.max_size is None else min(self.max_size, self.n)
        return PartitionOrder(self.n, self.k, largest, f"counting {brief(self)}")

    def _ways(self) -> Ways:
        return {"size": PartsOf(list)}

    def _conflicts(self) -> Iterator[str]:
        yield from count_conflicts(self.n, self.k)
        parts = "parts" if self.k is None else counted(self.k, "part")
        yield f"{parts} of size at most {brief(self.max_size)} cannot add up to {brief(self.n)}"

    def _member(self, value: object) -> Parts:
        parts = integers(value, "an integer partition")
        if list(parts) != sorted(parts, reverse=True):
            raise ValueError("its parts are not in decreasing order")
        if parts and parts[-1] < 1:
            raise ValueError(f"its part {brief(parts[-1])} is not positive")
        if sum(parts) != self.n:
            raise ValueError(f"its parts add up to {brief(sum(parts))}")
        if self.k not in (None, len(parts)):
            raise ValueError(f"it has {counted(len(parts), 'part')}")
        if self.max_size is not None and max(parts, default=0) > self.max_size:
            raise ValueError(f"it has a part of size {brief(parts[0])}")
        return parts
