"""What the writers and the comparison need to know of a triangle or a sequence."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import count, islice
from math import isqrt
from typing import SupportsIndex

from combstruct._foreign import table_items
from combstruct._integers import as_integer, brief, to_decimal

Place = tuple[int, int]
"""A row n and a column k."""

GivenRow = Iterable[SupportsIndex] | Mapping[int, int]
GivenRows = Iterable[GivenRow] | Mapping[int, GivenRow]


class Table(ABC):
    """Numbered rows of integers, with 0 beyond each row. A sequence has one entry to a row."""

    is_sequence = False
    variable = "k"
    """What the columns stand for."""

    def __init__(self, name: str, first: Place) -> None:
        self.name = name
        self.first_n, self.first_k = first

    @abstractmethod
    def rows(self, last: int) -> Iterable[Sequence[int]]:
        """Return the rows up to row `last`. A request that is too large is refused at once."""

    @abstractmethod
    def entry(self, n: int, k: int) -> int | None:
        """Return one entry, or None if row n is not known."""

    def width(self, last: int) -> int:
        return 1 if self.is_sequence else max(map(len, self.rows(last)), default=0)

    def places(self, skipped: int) -> Iterator[Place]:
        """Yield the places of a triangle's entries in the order of a b-file, after so many."""
        return triangular_places((self.first_n, self.first_k), skipped)

    def statement(self, n: int, k: int, entry: int) -> str:
        """Say what one entry is, for a message."""
        return f"{self.name}({brief(n)},{brief(k)}) = {to_decimal(entry)}"

    def about(self) -> dict[str, object]:
        """Return the fields that stand before the rows in JSON."""
        if self.is_sequence:
            return about("combstruct-sequence", sequence=self.name, first=self.first_n)
        first = self.first_n if self.first_n == self.first_k else [self.first_n, self.first_k]
        return about("combstruct-table", triangle=self.name, first=first)


def triangular_places(first: Place, skipped: int = 0) -> Iterator[Place]:
    """Yield the places in rows of 1, 2, 3, ... entries, after so many of them."""
    for position in count(skipped):
        row = (isqrt(8 * position + 1) - 1) // 2
        yield first[0] + row, first[1] + position - row * (row + 1) // 2


def about(format: str, **fields: object) -> dict[str, object]:
    return {"format": format, "version": 1, **fields}


class HeldTable(Table):
    """A table whose rows are all in memory."""

    def __init__(
        self, name: str, first: Place, rows: list[list[int]], *, is_sequence: bool = False
    ) -> None:
        super().__init__(name, first)
        self.held, self.is_sequence = rows, is_sequence
        self.last = self.first_n + len(rows) - 1

    def rows(self, last: int) -> list[list[int]]:
        return self.held[: last - self.first_n + 1]

    def entry(self, n: int, k: int) -> int | None:
        if not self.first_n <= n <= self.last:
            return None
        row = self.held[n - self.first_n]
        return row[k - self.first_k] if 0 <= k - self.first_k < len(row) else 0

    def places(self, skipped: int) -> Iterator[Place]:
        rows = enumerate(self.held, self.first_n)
        places = ((n, self.first_k + i) for n, row in rows for i in range(len(row)))
        return islice(places, min(skipped, sum(map(len, self.held))), None)


def numbered(rows: GivenRows, first: Place = (0, 0)) -> tuple[Place, list[list[int]]]:
    """Return where the rows start, and their entries. Keys and labels overrule `first`.

    Rows that are mappings all start at the least key of any, and each ends at its own greatest.

    >>> numbered({2: {1: 2}, 3: {1: 6, 3: 1}})
    ((2, 1), [[2], [6, 0, 1]])
    """
    top, left, given = table_items(rows)
    first_n = first[0] if top is None else top
    first_k = first[1] if left is None else left
    keys = (k for row in given if isinstance(row, Mapping) for k in row)
    first_k = min((as_integer(k, "the number of a column") for k in keys), default=first_k)

    def entries(n: int, row: GivenRow) -> list[int]:
        if isinstance(row, Mapping):
            row = [row.get(k, 0) for k in range(first_k, max(row, default=first_k) + 1)]
        if not isinstance(row, Iterable):
            raise TypeError(f"row {n} must be a list of integers, not {brief(row)}")
        return [as_integer(entry, f"each entry of row {n}") for entry in row]

    return (first_n, first_k), [entries(n, row) for n, row in enumerate(given, first_n)]


def as_word(name: str) -> str:
    """Return a name that no format can take for punctuation, a formula or a comment."""
    return re.sub(r"\W+", "_", name) or "_"
