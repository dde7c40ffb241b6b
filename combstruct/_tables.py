"""Triangles and sequences, as the formats and the recurrences see them, and as users give them."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from contextlib import suppress
from functools import partial
from itertools import count, islice
from math import isqrt
from typing import Any, SupportsIndex, TypeGuard

from combstruct import limits
from combstruct._entries import Entries, Entry
from combstruct._foreign import is_polynomial, table_items
from combstruct._integers import as_integer, as_size, brief, counted, to_decimal
from combstruct._libraries import flint

Place = tuple[int, int]
"""A row n and a column k."""

First = SupportsIndex | tuple[SupportsIndex, SupportsIndex]
GivenRow = Iterable[Entry] | Mapping[Any, Entry]
GivenRows = Iterable[GivenRow] | Mapping[int, GivenRow]
Data = Iterable[Entry] | GivenRows
"""The terms of a sequence, or the rows of a triangle. A row may be a mapping from k."""


class Table(ABC):
    """Numbered rows of entries, with 0 beyond each row. A sequence has one entry to a row."""

    variable = "k"
    """What the columns stand for."""

    def __init__(self, name: str, first: Place, *, is_sequence: bool = False) -> None:
        self.name, self.is_sequence = name, is_sequence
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

    def about(self) -> tuple[str, dict[str, object]]:
        """Return the name of its format in JSON, and the fields that stand before the rows."""
        if self.is_sequence:
            return "combstruct-sequence", {"sequence": self.name, "first": self.first_n}
        first = self.first_n if self.first_n == self.first_k else [self.first_n, self.first_k]
        return "combstruct-table", {"triangle": self.name, "first": first}

    def statement(self, n: int, k: int, entry: int) -> str:
        """Say what one entry is, for a message."""
        return f"{self.name}({brief(n)},{brief(k)}) = {to_decimal(entry)}"


def triangular_places(first: Place, skipped: int = 0) -> Iterator[Place]:
    """Yield the places in rows of 1, 2, 3, ... entries, after so many of them."""
    for position in count(skipped):
        row = (isqrt(8 * position + 1) - 1) // 2
        yield first[0] + row, first[1] + position - row * (row + 1) // 2


class HeldTable(Table):
    """A table whose rows are all in memory."""

    def __init__(
        self, name: str, first: Place, rows: list[list[Entry]], *, is_sequence: bool = False
    ) -> None:
        super().__init__(name, first, is_sequence=is_sequence)
        self.held, self.kinds = rows, Entries()
        self.unit = "term" if is_sequence else "row"

    @property
    def stop(self) -> int:
        """The number of the first row that is not held."""
        return self.first_n + len(self.held)

    def rows(self, last: int) -> list[list[Entry]]:
        return self.held[: last - self.first_n + 1]

    def converted(self) -> "HeldTable":
        """Give all entries the one type that can hold them."""
        if not self.kinds.are_integers:
            self.held = [list(map(self.kinds.convert, row)) for row in self.held]
        return self

    def row(self, n: int) -> list[Entry]:
        return self.held[n - self.first_n] if self.first_n <= n < self.stop else []

    def columns(self, n: int, start: int | None = None) -> range:
        """Return the k of each entry of row n, from `start` on."""
        first = self.first_k if start is None else max(start, self.first_k)
        return range(first, max(first, self.first_k + len(self.row(n))))

    def entries(self, n: int, columns: range, shift: int = 0) -> list[Entry]:
        """Return the entry (n, k + shift) for each k in `columns`, which is 0 outside the rows."""
        start, size = columns.start + shift - self.first_k, len(columns)
        found = [0] * min(-start, size) + self.row(n)[max(start, 0) : max(start + size, 0)]
        return found + [0] * (size - len(found))

    def entry(self, n: int, k: int) -> int | None:
        return self.entries(n, range(k, k + 1))[0] if self.first_n <= n < self.stop else None

    def places(self, skipped: int) -> Iterator[Place]:
        places = ((n, k) for n in range(self.first_n, self.stop) for k in self.columns(n))
        return islice(places, min(skipped, sum(map(len, self.held))), None)


def numbered(rows: GivenRows, first: Place = (0, 0)) -> tuple[Place, list[list[Entry]]]:
    """Return where the rows start, and their entries. Keys and labels overrule `first`.

    Rows that are mappings all start at the least key of any, and each ends at its own greatest.

    >>> numbered({2: {1: 2}, 3: {1: 6, 3: 1}})
    ((2, 1), [[2], [6, 0, 1]])
    """
    top, left, given = table_items(rows)
    first_n = first[0] if top is None else top
    first_k = first[1] if left is None else left
    given, kinds = list(map(_as_row, given)), Entries()
    keys = (k for row in given if isinstance(row, Mapping) for k in row)
    first_k = min((as_integer(k, "the number of a column") for k in keys), default=first_k)
    filled = ({first_k: 0} if row == {} else row for row in given)
    return (first_n, first_k), [
        _entries(row, n, first_k, kinds) for n, row in enumerate(filled, first_n)
    ]


def readings(data: Data, first: First | None, otherwise: First = 0) -> list[HeldTable]:
    """Copy the terms or the rows that a recurrence is about. Their labels say where they start,
    unless a `first` other than 0 does.

    A list of `fmpz_poly` has two readings: as the rows of their coefficients, and as terms.
    """
    if not _is_row(data) and not isinstance(data, flint.fmpz_poly):
        raise TypeError(f"the data must be a list of integers or of rows, not {brief(data)}")
    top, left, items = table_items(data)
    if not items:
        raise ValueError("too little data: no terms or rows were given")
    read, tables = partial(_table, top, left, first, otherwise), []
    if any(map(_is_row, items)) or isinstance(first or otherwise, tuple | list):
        return [read(list(map(_as_row, items)))]
    if set(map(type, items)) == {flint.fmpz_poly}:
        with suppress(ValueError):  # Their coefficients may be ragged.
            tables.append(read(list(map(_as_row, items))))
    return [*tables, read(items)]


def _table(
    top: int | None, left: int | None, first: First | None, otherwise: First, items: list[Any]
) -> HeldTable:
    is_triangle = _is_row(items[0])
    first_n, first_k = _first_place(otherwise if first is None else first, is_triangle)
    if top is not None and (first is None or not first_n):
        first_n = top
    if left is not None and (first is None or not first_k):
        first_k = left
    table = HeldTable("the data", (first_n, first_k), [], is_sequence=not is_triangle)
    for n, item in enumerate(items, first_n):
        if _is_row(item) != is_triangle and (_is_row(item) or hasattr(item, "__index__")):
            raise ValueError(
                f"the data is ragged: it starts with {brief(items[0])}, but has {brief(item)} at "
                f"n = {n}. Give only integers for a sequence, or only rows for a triangle"
            )
        row = (
            _entries(item, n, first_k, table.kinds)
            if is_triangle
            else [table.kinds.read(item, f"the term at n = {n}")]
        )
        # A row that was cut short would pass for one that ends in zeros, and spoil all later rows.
        above = table.row(n - 1)
        if any(row) and any(above[len(row) :]) and not isinstance(item, Mapping):
            raise ValueError(
                f"the data is ragged: row {n} has {counted(len(row), 'entry')}, but row {n - 1} "
                f"has {len(above)}. Leave out an unfinished row, or fill it up with zeros"
            )
        table.held.append(row)
    return table.converted()


def _is_row(item: object) -> TypeGuard[Iterable[object]]:
    is_other = isinstance(item, str | bytes | Set) or is_polynomial(item)
    return isinstance(item, Iterable) and not is_other


def _as_row(row: Any) -> Any:
    """Take an `fmpz_poly` for its coefficients, and counts of pairs (k, e) for the sums of q^e."""
    if isinstance(row, flint.fmpz_poly):
        return row.coeffs()
    if not (isinstance(row, Mapping) and all(isinstance(k, tuple) and len(k) == 2 for k in row)):
        return row
    polynomials: dict[int, flint.fmpz_poly] = {}
    for (k, power), number in row.items():
        power = as_size(power, "the second value of a pair, which is the exponent of q,")
        limits.require(f"a polynomial of degree {brief(power)}", memory=24 * power)
        polynomials.setdefault(k, flint.fmpz_poly())[power] = as_integer(number, "a count")
    return polynomials


def _first_place(first: First, is_triangle: bool) -> Place:
    if not isinstance(first, tuple | list):
        return as_integer(first, "first"), 0
    if len(first) != 2 or not is_triangle:
        wanted = "a number or a pair (n, k)" if is_triangle else "one number for a sequence"
        raise ValueError(f"first must be {wanted}, not {brief(first)}")
    return as_integer(first[0], "the first n"), as_integer(first[1], "the first k")


def _entries(row: object, n: int, first_k: int, kinds: Entries) -> list[Entry]:
    """Return row n as a list. A mapping is spread out from `first_k` to its greatest key."""
    if not _is_row(row):
        raise TypeError(f"row {n} must be a list of integers, not {brief(row)}")
    if isinstance(row, Mapping):
        columns = [as_integer(k, f"each key of row {n}") for k in row]
        if (least := min(columns, default=first_k)) < first_k:
            raise ValueError(
                f"row {n} has an entry at k = {least}, but the rows start at k = {first_k}. "
                "Give the first index as first=(n, k)"
            )
        stop = max(columns, default=first_k - 1) + 1
        limits.require(f"row {n}", memory=16 * (stop - first_k))
        row = [row.get(k, 0) for k in range(first_k, stop)]
    name = f"each entry of row {n}"
    return [entry if type(entry) is int else kinds.read(entry, name) for entry in row]
