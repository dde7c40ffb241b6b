"""A row of a table that grows one size at a time."""

from bisect import bisect_right
from collections.abc import Sequence
from typing import Any


class Row:
    """Numbers by size, and the `sizes` at which they are not 0: a range while that is possible."""

    def __init__(self) -> None:
        self.values: list[Any] = []
        self.sizes: range | list[int] = range(0)

    def put(self, size: int, value: Any) -> None:
        """Record the last entry. Doing so again is harmless, so Ctrl-C spoils nothing."""
        self.values[size:] = [value]
        sizes = self.sizes
        if not value or (sizes and sizes[-1] == size):
            return
        if isinstance(sizes, list):
            sizes.append(size)
        elif len(sizes) < 2 or size == sizes[-1] + sizes.step:
            first = sizes[0] if sizes else size
            self.sizes = range(first, size + 1, size - sizes[-1] if sizes else 1)
        else:
            self.sizes = [*sizes, size]

    def up_to(self, size: int) -> Sequence[int]:
        return self.sizes[: bisect_right(self.sizes, size)]

    def expected_entries(self, n: int) -> int:
        """Guess how many entries up to n are not 0."""
        if self.sizes and 2 * self.sizes[-1] >= len(self.values):
            return len(self.sizes) * n // len(self.values)
        return len(self.sizes)
