"""The data of a recurrence. A sequence is held as a triangle with one column."""

from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass
from typing import Any, SupportsIndex

from combstruct import limits
from combstruct._foreign import table_items
from combstruct._integers import as_integer, brief, counted

Data = Iterable[SupportsIndex] | Iterable[Iterable[SupportsIndex]]
"""The terms of a sequence, or the rows of a triangle. A row may be a mapping from k."""

First = SupportsIndex | tuple[SupportsIndex, SupportsIndex]
Place = tuple[int, int]


@dataclass
class Table:
    """Rows of integers, in which `rows[0][0]` has the index (`top`, `left`)."""

    rows: list[list[int]]
    top: int
    left: int
    is_triangle: bool

    @property
    def stop(self) -> int:
        """The index of the first row that is not given."""
        return self.top + len(self.rows)

    @property
    def unit(self) -> str:
        return "row" if self.is_triangle else "term"

    def row(self, n: int) -> list[int]:
        return self.rows[n - self.top] if self.top <= n < self.stop else []

    def columns(self, n: int, start: int | None = None) -> range:
        """Return the k of each entry of row n, from `start` on."""
        first = self.left if start is None else max(start, self.left)
        return range(first, max(first, self.left + len(self.row(n))))

    def entries(self, n: int, columns: range, shift: int = 0) -> list[int]:
        """Return the entry (n, k + shift) for each k in `columns`, which is 0 outside the rows."""
        start, size = columns.start + shift - self.left, len(columns)
        found = [0] * min(-start, size) + self.row(n)[max(start, 0) : max(start + size, 0)]
        return found + [0] * (size - len(found))


def read_table(data: Data, first: First | None, otherwise: First = 0) -> Table:
    """Copy a user's terms or rows as Python ints. Their labels say where they start, unless a
    `first` other than 0 does.
    """
    if not _is_row(data):
        raise TypeError(f"the data must be a list of integers or of rows, not {brief(data)}")
    top, left, items = table_items(data)
    if not items:
        raise ValueError("too little data: no terms or rows were given")
    is_triangle = _is_row(items[0])
    table = Table(
        [], *_first_place(otherwise if first is None else first, is_triangle), is_triangle
    )
    if top is not None and (first is None or not table.top):
        table.top = top
    if left is not None and (first is None or not table.left):
        table.left = left
    for n, item in enumerate(items, table.top):
        if _is_row(item) != is_triangle and (_is_row(item) or hasattr(item, "__index__")):
            raise ValueError(
                f"the data is ragged: it starts with {brief(items[0])}, but has {brief(item)} at "
                f"n = {n}. Give only integers for a sequence, or only rows for a triangle"
            )
        row = _read_row(item, table) if is_triangle else [as_integer(item, f"the term at n = {n}")]
        table.rows.append(row)
    return table


def _is_row(item: object) -> bool:
    return isinstance(item, Iterable) and not isinstance(item, str | bytes | Set)


def _first_place(first: First, is_triangle: bool) -> Place:
    if not isinstance(first, tuple | list):
        return as_integer(first, "first"), 0
    if len(first) != 2 or not is_triangle:
        wanted = "a number or a pair (n, k)" if is_triangle else "one number for a sequence"
        raise ValueError(f"first must be {wanted}, not {brief(first)}")
    return as_integer(first[0], "the first n"), as_integer(first[1], "the first k")


def _read_row(item: Any, table: Table) -> list[int]:
    """Read the row that comes next in `table`."""
    n = table.stop
    if not _is_row(item):
        raise TypeError(f"row {n} must be a list of integers, not {brief(item)}")
    is_counter = isinstance(item, Mapping)
    entries = _spread(item, n, table.left) if is_counter else item
    name = f"each entry of row {n}"
    row = [as_integer(entry, name) for entry in entries]
    # A row that was cut short would pass for one that ends in zeros, and spoil all later rows.
    if not is_counter and any(row) and any(table.row(n - 1)[len(row) :]):
        raise ValueError(
            f"the data is ragged: row {n} has {counted(len(row), 'entry')}, but row {n - 1} has "
            f"{len(table.row(n - 1))}. Leave out an unfinished row, or fill it up with zeros"
        )
    return row


def _spread(counts: Mapping[Any, Any], n: int, left: int) -> list[Any]:
    columns = [as_integer(k, f"each key of row {n}") for k in counts]
    if (least := min(columns, default=left)) < left:
        raise ValueError(
            f"row {n} has an entry at k = {least}, but the rows start at k = {left}. "
            "Give the first index as first=(n, k)"
        )
    stop = max(columns, default=left - 1) + 1
    limits.require(f"row {n}", memory=16 * (stop - left))
    return [counts.get(k, 0) for k in range(left, stop)]
