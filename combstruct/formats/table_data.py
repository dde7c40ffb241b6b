"""A triangle or a sequence as a file gives it: where it starts, and whether it agrees with ours."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate, count, pairwise
from typing import NamedTuple

from combstruct._integers import brief, counted, to_decimal
from combstruct._tables import HeldTable, Place, Table, triangular_places
from combstruct.formats.lines import Line, refuse
from combstruct.formats.named_tables import NamedTable
from combstruct.formats.pasted_rows import Row

_FEW_TERMS = 3
"""A difference so early may come from another offset. Only a named triangle has a known one."""


@dataclass(frozen=True)
class Data:
    rows: list[Row]
    is_flat: bool = False
    """Whether these are plain terms, so that it means nothing where a row ends."""
    first_n: int | None = None
    """The number of the first row, or the index of the first term."""
    first_k: int | None = None
    is_whole: bool = False
    """Whether a heading of ours says that these are rows, whatever their lengths."""
    is_triangle: bool = False
    """Whether the file says that its plain terms are a triangle, read by rows."""

    def terms(self) -> Iterator[tuple[Line, int]]:
        return ((line, entry) for line, entries in self.rows for entry in entries)

    def start(self) -> Place:
        """Return the first place. If the file does not say, the first row ends on the diagonal."""
        n = self.first_n or 0
        before_diagonal = 0 if self.is_flat else len(self._without_padding()[0]) - 1
        return n, max(n - before_diagonal, 0) if self.first_k is None else self.first_k

    def table(self, first: Place | None = None, *, triangle: bool = False) -> HeldTable:
        """Return the data as a table. With `triangle`, plain terms make rows of 1, 2, 3, ..."""
        first = first or self.start()
        if not self.is_flat:
            self.require_rows(are_rows=triangle)
            return HeldTable("T", first, self._without_padding())
        terms = [term for _, term in self.terms()]
        if not (triangle or self.is_triangle):
            return HeldTable("a", first, [[term] for term in terms], is_sequence=True)
        rows: list[list[int]] = []
        # An unfinished last row is left out, since its other entries are not 0.
        while (end := (len(rows) + 1) * (len(rows) + 2) // 2) <= len(terms):
            rows.append(terms[end - len(rows) - 1 : end])
        return HeldTable("T", first, rows)

    def require_rows(self, *, are_rows: bool) -> None:
        """Refuse rows that have likely lost or gained an entry, or that are no rows at all."""
        if self.is_whole:
            return
        rows = self.rows
        for growth in (0, 1):
            lengths = enumerate(len(row.entries) for row in rows)
            odd = [i for i, length in lengths if length != len(rows[0].entries) + growth * i]
            if len(odd) == 1 and len(rows) > 4:
                length = len(rows[0].entries) + growth * odd[0]
                _refuse_ragged(rows[odd[0]], f"the others suggest {length}")
        for above, row in pairwise(rows):
            if len(row.entries) < len(above.entries):
                _refuse_ragged(row, f"the one above has {len(above.entries)}")
        if are_rows or self.first_n is not None or len(rows[0].entries) == 1:
            return
        if counts_up(rows):
            refuse(
                rows[0].line,
                "the first column counts up, so it may number the rows; if it does, put a colon "
                "after each number, and if it does not, add --triangle",
            )
        if len(rows[0].entries) == len(rows[-1].entries) and rows[0].entries[-1]:
            refuse(
                rows[0].line,
                f"each line has {len(rows[0].entries)} numbers; end each with a comma if they are "
                "one sequence, or add --triangle if they are rows",
            )

    def _without_padding(self) -> list[list[int]]:
        """Return the rows without the zeros that make them equally long. No row gets shorter."""
        rows = [row.entries for row in self.rows]
        lengths = list(map(len, rows))
        if len(set(lengths)) == 1:
            lengths = [max((i for i, x in enumerate(row, 1) if x), default=1) for row in rows]
        kept = zip(rows, accumulate(lengths, max), strict=True)
        return [row[:length] + [0] * (length - len(row)) for row, length in kept]


def counts_up(rows: list[Row]) -> bool:
    """Return whether the first entries could be the rows' numbers."""
    return len({row.entries[0] - i for i, row in enumerate(rows)}) == 1


def _refuse_ragged(row: Row, others: str) -> None:
    refuse(
        row.line,
        f"the data is ragged: this row has {counted(len(row.entries), 'entry')}, but {others}; "
        "give each row in full, with its zeros, or end each line of a sequence with a comma",
    )


class Verdict(NamedTuple):
    agrees: bool
    message: str


def compare(
    table: Table, data: Data, last_row: int | None = None, first: Place | None = None
) -> Verdict:
    """Compare each term of `data`, or those up to `last_row`, and stop at a difference.

    Plain terms are matched by their index in the table's own b-file. Numbered rows, and any data
    whose `first` place is given, are matched by row and column.
    """
    if table.is_sequence and data.first_k is not None:
        raise ValueError(f"the file holds a triangle, but it is compared with {table.name}")
    if first is None and not data.is_flat and data.first_n is not None:
        is_ours = data.first_k is None and data.first_n == table.first_n
        first = (table.first_n, table.first_k) if is_ours else data.start()
    start = table.first_n if data.first_n is None else data.first_n
    places = _places(table, data, first, start)
    compared: list[int] = []
    for index, (line, theirs), (n, k) in zip(count(start), data.terms(), places):
        if last_row is not None and n > last_row:
            break
        with line.blamed():
            ours = table.entry(n, k)
        if ours is None:
            continue
        if ours != theirs:
            which = "the file has" if first else f"index {brief(index)} is"
            message = f"{line.place}: {which} {to_decimal(theirs)}, "
            message += f"but {table.statement(n, k, ours)}"
            if not first and start != table.first_n:
                message += (
                    f" (the file starts at index {brief(start)}, {table.name} at {table.first_n})"
                )
            if not (first or isinstance(table, NamedTable)) and len(compared) < _FEW_TERMS:
                message += "; if the file starts in another row or column, give it with --first"
            return Verdict(False, message)
        compared.append(n if first else index)
    if not compared:
        raise ValueError(f"the file has no terms in the rows {table.first_n} to {brief(last_row)}")
    one, many = ("row", "rows") if first else ("index", "indices")
    low, high = brief(compared[0]), brief(compared[-1])
    span = f"{one} {low}" if compared[0] == compared[-1] else f"{many} {low} to {high}"
    terms = "the one term agrees" if len(compared) == 1 else f"all {len(compared):,} terms agree"
    return Verdict(True, f"{terms} with {table.name} ({span})")


def _places(table: Table, data: Data, first: Place | None, start: int) -> Iterator[Place]:
    """Return the place in the table of each term."""
    if table.is_sequence:
        return ((n, table.first_k) for n in count(first[0] if first else start))
    if first is None:
        if start < table.first_n:
            refuse(
                data.rows[0].line,
                f"index {brief(start)} is before {table.name} starts, at {table.first_n}; "
                "say with --first in which row and column the file starts",
            )
        return table.places(start - table.first_n)
    if data.is_flat:
        return triangular_places(first)
    data.require_rows(are_rows=True)
    rows = enumerate(data.rows, first[0])
    return ((n, first[1] + i) for n, row in rows for i in range(len(row.entries)))
