"""Any triangle or sequence as text, CSV, JSON, LaTeX or an OEIS b-file."""

import json
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import BinaryIO, Literal

from combstruct._columns import aligned, column_widths
from combstruct._entries import Entry, as_latex, as_text
from combstruct._integers import as_integer, brief, to_decimal
from combstruct._tables import GivenRows, HeldTable, Place, Table, numbered
from combstruct.formats.files import PathLike, write_lines

Writer = Callable[[Table, int], Iterator[str]]
"""Gives the lines of a table, up to a row."""

_TERM = "a(n)"


def write_triangle(
    rows: GivenRows,
    path: PathLike | BinaryIO,
    format: Literal["text", "csv", "json", "latex", "bfile"] = "text",
    *,
    first: int | Place = 0,
    name: str = "T",
    variable: str = "k",
) -> None:
    r"""Write the rows of a triangle as a table.

    Args:
        rows: The rows, in order or as a mapping from n. Each is a list, or a mapping from k. The
            entries are integers, fractions or polynomials, whose variable is written q.
        path: A binary stream, or a path, which is written whole or not at all.
        format: "text", "csv", "json", "latex", or "bfile" for the OEIS.
        first: The n of the first row, or a pair (n, k). The keys of a mapping overrule it.
            A b-file starts at that n.
        name: The name of the triangle, in the formats that have one.
        variable: What the columns stand for, in the header. Anything but letters and digits
            becomes an underscore, so that no format takes it for markup.

    >>> from io import BytesIO
    >>> from combstruct.formats import write_triangle
    >>> write_triangle([[1], [1, 1], [1, 4, 1]], file := BytesIO(), first=1)
    >>> print(file.getvalue().decode(), end="")
    n\k  0  1  2
      1  1
      2  1  1
      3  1  4  1
    """
    if format not in WRITERS:
        raise ValueError(f"format must be one of {', '.join(WRITERS)}, not {brief(format)}")
    n, k = first if isinstance(first, tuple | list) and len(first) == 2 else (first, 0)
    first = as_integer(n, "the first n"), as_integer(k, "the first k")
    table = HeldTable(name, *numbered(rows, first))
    if not table.held:
        raise ValueError("there are no rows to write")
    for entry in chain.from_iterable(table.held) if format == "bfile" else ():
        if not _is_whole(entry):
            raise ValueError(f"a b-file holds only integers, not {brief(entry)}")
    table.variable = as_word(variable)
    write_lines(WRITERS[format](table, table.stop - 1), path)


def as_word(name: str) -> str:
    """Return a name that no format can take for punctuation, a formula or a comment."""
    return re.sub(r"\W+", "_", name) or "_"


def _cells(table: Table, last: int) -> Iterator[list[str]]:
    """Return each row's number and entries, as text."""
    rows = enumerate(table.rows(last), table.first_n)
    return (list(map(as_text, [n, *row])) for n, row in rows)


def _columns(table: Table, last: int) -> list[str]:
    return [to_decimal(table.first_k + i) for i in range(table.width(last))]


def _text(table: Table, last: int) -> Iterator[str]:
    def cells() -> Iterator[list[str]]:
        body = _cells(table, last)
        if table.is_sequence:
            return chain([["n", _TERM]], body)
        return chain([[f"n\\{table.variable}", *_columns(table, last)]], body)

    # The rows are made twice so that they never have to be held.
    return aligned(cells(), column_widths(cells()))


def rows_with_commas(table: Table, last: int) -> Iterator[str]:
    """Yield a triangle as text that can be pasted into the OEIS's search."""
    yield f"# rows from n = {table.first_n}, columns from {table.variable} = {table.first_k}"
    yield from (", ".join(cells[1:]) for cells in _cells(table, last))


def _csv(table: Table, last: int) -> Iterator[str]:
    body, names = _cells(table, last), [f"{table.variable}={k}" for k in _columns(table, last)]
    yield ",".join(["n", *([_TERM] if table.is_sequence else names)])
    for cells in body:
        yield ",".join([*cells, *"0" * (len(names) + 1 - len(cells))])


def _json(table: Table, last: int) -> Iterator[str]:
    rows = table.rows(last)
    if table.is_sequence:
        return json_document(*table.about(), chain.from_iterable(rows), "terms")
    return json_document(*table.about(), rows)


def json_document(
    format: str, about: Mapping[str, object], rows: Iterable[int | Sequence[int]], key: str = "rows"
) -> Iterator[str]:
    """Yield JSON with a row to a line."""
    about = {"format": format, "version": 1, **about}
    fields = [f'"{name}": {_as_json(value)},' for name, value in about.items()]
    if format == "combstruct-table":
        fields[1] += "\n"  # as it was released
    line = "{" + " ".join([*fields, f'"{key}": ['])
    yield from line.split("\n")
    lines = (f"  {_as_json(row)}" for row in rows)
    if line := next(lines, ""):
        for following in lines:
            yield f"{line},"
            line = following
        yield line
    yield "]}"


def _as_json(value: object) -> str:
    # The json module cannot write very long integers.
    if isinstance(value, list):
        return f"[{', '.join(map(_as_json, value))}]"
    if isinstance(value, str):
        return json.dumps(value)
    return as_text(value) if _is_whole(value) else json.dumps(as_text(value))


def _is_whole(entry: Entry) -> bool:
    return type(entry) is int or as_text(entry).lstrip("-").isdigit()


def _latex(table: Table, last: int) -> Iterator[str]:
    body, names = _cells(table, last), _columns(table, last)
    variable = table.variable.replace("_", r"\_")
    variable = variable if len(variable) == 1 and variable.isascii() else rf"\mbox{{{variable}}}"
    header = ["$n$", f"${_TERM}$"] if table.is_sequence else [rf"$n \backslash {variable}$", *names]
    yield r"\begin{tabular}{r|" + "r" * len(names) + "}"
    yield " & ".join(header) + r" \\ \hline"
    for n, *entries in body:
        yield " & ".join([n, *(f"${as_latex(entry)}$" for entry in entries)]) + r" \\"
    yield r"\end{tabular}"


def _b_file(table: Table, last: int) -> Iterator[str]:
    entries = enumerate(chain.from_iterable(table.rows(last)), table.first_n)
    return (f"{to_decimal(index)} {as_text(entry)}" for index, entry in entries)


WRITERS: dict[str, Writer] = {
    "text": _text,
    "csv": _csv,
    "json": _json,
    "latex": _latex,
    "bfile": _b_file,
}
