"""The triangles that have names, and their columns and row sums."""

from collections.abc import Iterator
from itertools import count, islice

from combstruct import numbers
from combstruct._integers import brief, to_decimal
from combstruct._tables import Table
from combstruct.numbers.triangles import A354795

TRIANGLES = {
    "b": (numbers.comtet1, 0),
    "B": (numbers.comtet2, 0),
    "T": (numbers.unsigned_comtet2, 0),
    "comtet1": (numbers.comtet1, 0),
    "comtet2": (numbers.comtet2, 0),
    "unsigned_comtet2": (numbers.unsigned_comtet2, 0),
    "stirling1": (numbers.stirling1, 0),
    "unsigned_stirling1": (numbers.unsigned_stirling1, 0),
    "stirling2": (numbers.stirling2, 0),
    "A008296": (numbers.comtet1, 1),
    "A039621": (numbers.comtet2, 1),
    "A354794": (numbers.unsigned_comtet2, 0),
    "A354795": (A354795, 0),
    "A008275": (numbers.stirling1, 1),
    "A048994": (numbers.stirling1, 0),
    "A132393": (numbers.unsigned_stirling1, 0),
    "A008277": (numbers.stirling2, 1),
    "A048993": (numbers.stirling2, 0),
}
"""Each name's triangle, and its first row and column, which is also its first index in a b-file."""

_NEARBY = 3
"""A row at most so far ahead is reached by the recurrence."""


class NamedTable(Table):
    """A triangle under one of its names. It has no last row."""

    def __init__(self, name: str) -> None:
        self.triangle, first = TRIANGLES[name]
        super().__init__(name, (first, first))
        self._later_rows = enumerate(_all_rows(self.triangle))
        self._n, self._row = -1, list[int]()

    def rows(self, last: int) -> Iterator[list[int]]:
        rows = islice(self.triangle.rows(last), self.first_n, None)
        return (row[self.first_k :] for row in rows)

    def width(self, last: int) -> int:
        return last - self.first_k + 1

    def entry(self, n: int, k: int) -> int:
        row = self.nearby_row(n)
        return row[k] if 0 <= k < len(row) else self.triangle(n, k)

    def nearby_row(self, n: int) -> list[int]:
        """Return row n if the rows are being read in order, and otherwise no entries.

        An excerpt of a b-file may start far beyond any row that the recurrence could reach.
        """
        while self._n < n <= self._n + _NEARBY:
            self._n, self._row = next(self._later_rows)
        return self._row if n == self._n else []


class Column(Table):
    """One column, from the diagonal down."""

    def __init__(self, table: NamedTable, k: int) -> None:
        if k < table.first_k:
            raise ValueError(f"{table.name} starts at column {table.first_k}, not {brief(k)}")
        super().__init__(f"column {brief(k)} of {table.name}", (k, k), is_sequence=True)
        self._table = table

    def rows(self, last: int) -> Iterator[list[int]]:
        if last < self.first_n:
            raise ValueError(f"{self.name} starts below row {brief(last)}; give a larger N")
        column = self._table.triangle.column(self.first_k, last)
        return ([entry] for entry in column[self.first_n :])

    def entry(self, n: int, k: int) -> int:
        return self._table.triangle(n, k)

    def statement(self, n: int, k: int, entry: int) -> str:
        return self._table.statement(n, k, entry)


class RowSums(Table):
    def __init__(self, table: NamedTable) -> None:
        super().__init__(f"the row sums of {table.name}", (table.first_n, 0), is_sequence=True)
        self._table = table

    def rows(self, last: int) -> Iterator[list[int]]:
        return ([sum(row)] for row in self._table.rows(last))

    def entry(self, n: int, k: int) -> int:
        return 0 if n < 0 else sum(self._table.nearby_row(n) or self._table.triangle.row(n))

    def statement(self, n: int, k: int, entry: int) -> str:
        return f"row {brief(n)} of {self._table.name} has the sum {to_decimal(entry)}"


def table_named(name: str) -> NamedTable:
    for known in TRIANGLES:
        if name == known or (len(name) > 1 and name.lower() == known.lower()):
            return NamedTable(known)
    raise ValueError(f"no triangle is named {brief(name)}; choose from {', '.join(TRIANGLES)}")


def _all_rows(triangle: numbers.Triangle) -> Iterator[list[int]]:
    # The file's length is not known. Starting again at twice the size costs little more.
    for start in (2**power - 1 for power in count()):
        yield from islice(triangle.rows(2 * start), start, None)
