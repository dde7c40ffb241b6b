"""A triangle or a sequence as a file gives it, which may leave open where it starts."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate, pairwise

from combstruct._integers import counted
from combstruct.formats.lines import Line
from combstruct.formats.pasted_rows import Row, refuse
from combstruct.formats.tables import HeldTable, Place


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
