"""Which parts a sum may have, and how many."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate
from math import isqrt

from combstruct._caching import cached_property
from combstruct.families.partitions.arguments import BlockCount, block_range
from combstruct.orders.blocks import clipped

Sum = tuple[int, ...]


class Summands:
    """The `sizes` that a positive part may have, in increasing order, and the `counts` of those.

    No sum has more than `longest` parts. If there are `zeros`, they make up that number.
    """

    def __init__(
        self,
        n: int,
        k: BlockCount,
        least: int,
        largest: int | None,
        parts: Sequence[int] | None,
        distinct: bool,
    ) -> None:
        self.n, self.distinct, self.zeros, self.has_k = n, distinct, not least, k is not None
        self.sizes = range(1, n + 1) if parts is None else parts
        self.sizes = sizes = self.between(least, n if largest is None else min(largest, n))
        self.least, self.largest = (sizes[0], sizes[-1]) if sizes else (1, 0)
        most = n // self.least
        if distinct:
            numbers = range(min(self.up_to(n), isqrt(2 * n), 2**62) + 1)
            most = bisect_right(numbers, n, key=self.total) - 1
        if isinstance(k, int):
            self.longest = k if self.zeros else min(k, most)
            self.counts = clipped(block_range(range(k + 1) if self.zeros else k, n), 0, most)
        else:
            self.counts = clipped(block_range(k, n), 0, most)
            self.longest = max(self.counts[-1:], default=0)

    @cached_property
    def is_interval(self) -> bool:
        return self.up_to(self.n) == self.largest - self.least + 1

    def up_to(self, size: int) -> int:
        """Count the sizes up to this one."""
        if isinstance(sizes := self.sizes, range):
            return max((min(size, sizes.stop - 1) - sizes.start) // sizes.step + 1, 0)
        return bisect_right(sizes, size)

    def between(self, least: int, largest: int) -> Sequence[int]:
        return self.sizes[self.up_to(least - 1) : self.up_to(largest)]

    def allows(self, size: int) -> bool:
        return bool(self.between(size, size))

    def total(self, number: int) -> int:
        """Add up so many of the first sizes."""
        if isinstance(sizes := self.sizes, range):
            return number * sizes.start + number * (number - 1) // 2 * sizes.step
        return self._totals[number]

    @cached_property
    def _totals(self) -> list[int]:
        return list(accumulate(self.sizes, initial=0))
