"""The ways to place the units that were put off, when sizes do not matter.

With m blocks open, a unit with d placed partners joins one of m-d blocks or opens another.
So the endings c(m) before it are (m-d) c'(m) + c'(m+1), from the endings c' after it.
"""

from collections import deque
from collections.abc import Iterator, Sequence
from itertools import pairwise

from combstruct._caching import cached_property
from combstruct._costs import power_bits, table
from combstruct.numbers import bell, stirling2
from combstruct.orders.blocks import clipped
from combstruct.orders.growth.table import endings_before


class Tail:
    """Units with these numbers of placed `partners`, which follow `placed` others."""

    def __init__(self, placed: int, partners: Sequence[int], blocks: range, request: str) -> None:
        self._placed, self._partners, self._request = placed, partners, request
        self._blocks = clipped(blocks, 1, placed + len(partners))

    def after(self, units: int, opened: int) -> int:
        """Count the endings after this many of the tail's units."""
        return (self._table[units] if units else self._first_row)[opened]

    def require_table(self) -> None:
        self._require(len(self._partners), held=len(self._partners))

    @cached_property
    def _table(self) -> list[list[int]]:
        self.require_table()
        return list(self._rows_back(self._partners, 0))[::-1]

    @cached_property
    def _first_row(self) -> list[int]:
        # The steps commute. So the units without partners can come last, and have a formula.
        partners = list(filter(None, self._partners))
        if 32 * (self._placed + len(partners) + 8) > len(self._partners):
            partners = list(self._partners)
        self._require(len(partners), held=2)
        return deque(self._rows_back(partners, len(self._partners) - len(partners)), 1).pop()

    def _rows_back(self, partners: Sequence[int], free: int) -> Iterator[list[int]]:
        """Yield the endings by open blocks, from the place before the last `free` units back."""
        placed = self._placed + len(partners)
        row = self._free_endings(free, min(placed, self._blocks[-1]) + 1)
        yield row
        for barred in reversed(partners):
            row, placed = endings_before(row, 0, barred)[:placed], placed - 1
            yield row

    def _free_endings(self, free: int, width: int) -> list[int]:
        """Count the endings of `free` units without partners, for 0, 1, ... open blocks."""
        if not free:
            return [int(opened in self._blocks) for opened in range(width)]
        # With no block open they are Bell or Stirling numbers. The recurrence opens one more.
        is_any = len(self._blocks) == self._placed + len(self._partners)
        column, row = [], []
        for n in range(free, free + width):
            column.append(bell(n) if is_any else sum(stirling2(n, k) for k in self._blocks))
        for opened in range(width):
            row.append(column[0])
            column = [longer - opened * shorter for shorter, longer in pairwise(column)]
        return row

    def _require(self, rows: int, held: int) -> None:
        width = min(self._placed + rows, self._blocks[-1]) + 1
        bits = power_bits(self._blocks[-1], len(self._partners)) // 4
        table(rows * width, bits, held=held * width).require(self._request)
