"""The block sizes of an assembly, where every block may have any of the same sizes."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from operator import or_

from combstruct._caching import cached_property
from combstruct.orders.labelled.splits import Splits


@dataclass(frozen=True)
class Compositions(Splits):
    """The ways to write n as k of the increasing `sizes`, or as at least r if k is None."""

    n: int
    k: int | None
    r: int
    sizes: Sequence[int]
    ordered: bool

    def is_empty(self) -> bool:
        too_many = max(self.r, self.k or 0) > self.n or (self.k is not None and self.r > self.k)
        return too_many or not self.can_finish(0, self.n)

    def blocks_owed(self, placed: int) -> int:
        return max((self.r if self.k is None else self.k) - placed, 0)

    def candidates(self, placed: int, left: int) -> Sequence[int]:
        later, sizes = self.blocks_owed(placed + 1), self.sizes
        low = 0 if self.k is None else left - later * sizes[-1]
        return sizes[bisect_left(sizes, low) : bisect_right(sizes, left - later * sizes[0])]

    def can_finish(self, placed: int, left: int) -> bool:
        owed = self.blocks_owed(placed)
        if not self.sizes:
            return left == owed == 0
        if not isinstance(self.sizes, range):
            return bool(self._reachable[owed] >> left & 1)
        fewest, most = -(-left // self.sizes[-1]), left // self.sizes[0]
        return max(fewest, owed) <= most if self.k is None else fewest <= owed <= most

    @cached_property
    def _reachable(self) -> list[int]:
        """For each number of blocks owed, the totals that can be made, as a set of bits."""
        totals, within = 1, (2 << self.n) - 1
        if self.k is None:
            one_block = sum(1 << size for size in self.sizes)
            for total in range(self.n):
                if totals >> total & 1:
                    totals |= one_block << total
        reachable = [totals & within]
        for _ in range(self.blocks_owed(0)):
            reachable.append(reduce(or_, (reachable[-1] << size for size in self.sizes)) & within)
        return reachable
