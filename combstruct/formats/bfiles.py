"""Comparing any triangle or sequence with a b-file, or with other data that was read."""

from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from combstruct._integers import brief, to_decimal
from combstruct.formats.named_tables import NamedTable
from combstruct.formats.pasted_rows import refuse
from combstruct.formats.table_data import Data
from combstruct.formats.tables import Place, Table, triangular_places

_FEW_TERMS = 3
"""A difference so early may come from another offset. Only a named triangle has a known one."""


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
