"""The commands on triangles and sequences: `value`, `table` and `guess`. Also `--against`."""

import io
import os
import re
import sys
from collections.abc import Callable, Iterator
from itertools import chain
from typing import BinaryIO

import click

from combstruct._integers import brief, counted, to_decimal
from combstruct._tables import HeldTable, Place, Table
from combstruct.cli.options import chosen_format, command, output_options, stacked
from combstruct.cli.streams import emit, say, source
from combstruct.cli.values import INTEGER, PLACE, SIZE
from combstruct.formats.named_tables import TRIANGLES, Column, RowSums, table_named
from combstruct.formats.table_writing import WRITERS

_first_option = click.option(
    "--first",
    type=PLACE,
    metavar="N[,K]",
    help="The row in which FILE starts, and for a triangle its column.",
)
against_options = stacked(
    click.option(
        "--against", metavar="FILE", help="Compare with an OEIS b-file, or with terms like 1,0,1."
    ),
    _first_option,
)


def comparison(
    against: str | None,
    first: Place | None,
    format: str | None,
    output: str | None,
    needed: int | None = None,
) -> Callable[[Table, int | None], int] | None:
    """Read the file before any long count, and return what prints a verdict and gives a status."""
    if against is None:
        if first is not None:
            raise ValueError("--first says where a file starts, so it needs --against FILE")
        return None
    if format is not None or output is not None:
        raise ValueError("--against only compares, so it takes no --format or --output")
    from combstruct.formats.table_data import compare
    from combstruct.formats.table_reading import read_data

    data = read_data(_file_or_terms(against), needed)

    def report(table: Table, last_row: int | None) -> int:
        verdict = compare(table, data, last_row, first)
        emit([verdict.message])
        return 0 if verdict.agrees else 1

    return report


def _file_or_terms(word: str) -> str | BinaryIO:
    is_list = re.search(r"[0-9],|[0-9]\s+[-−]?[0-9]", word) and not re.search(r"[^\W0-9]", word)
    return io.BytesIO(word.encode()) if is_list and not os.path.exists(word) else source(word)


def _triangle_help() -> str:
    names: dict[object, list[str]] = {}
    for name, (triangle, _) in TRIANGLES.items():
        names.setdefault(triangle, []).append(name)
    return "\n  ".join(["TRIANGLE is one of:", *map(" or ".join, names.values())])


@command("value", _triangle_help)
@click.argument("triangle")
@click.argument("n", type=INTEGER)
@click.argument("k", type=INTEGER)
def value(triangle: str, n: int, k: int) -> None:
    """Print the entry in row N and column K of a triangle.

    Examples:
      $ combstruct value T 9 3
      3463615
    """
    emit([to_decimal(table_named(triangle).triangle(n, k))])


@command("table", _triangle_help)
@click.argument("triangle")
@click.argument("n", type=SIZE, required=False)
@click.option("--column", type=SIZE, metavar="K", help="Take only column K, from row K on.")
@click.option("--row-sums", is_flag=True, help="Take the sum of each row.")
@output_options(list(WRITERS))
@against_options
def table(
    triangle: str,
    n: int | None,
    column: int | None,
    row_sums: bool,
    format: str | None,
    output: str | None,
    against: str | None,
    first: Place | None,
) -> int:
    """Print a triangle, a column or the row sums, or compare with a b-file.

    N is the last row, and is optional with --against. Named by its A-number, a triangle starts
    where that OEIS entry does.

    Examples:
      $ combstruct table A039621 3 --format csv
      n,k=1,k=2,k=3
      1,1,0,0
      2,-1,1,0
      3,4,-3,1
      $ combstruct table b --row-sums --against 1,1,2,3,8,10,54,-42
      all 8 terms agree with the row sums of b (indices 0 to 7)
    """
    if row_sums and column is not None:
        raise ValueError("give --column or --row-sums, not both")
    whole = table_named(triangle)
    chosen = RowSums(whole) if row_sums else whole if column is None else Column(whole, column)
    needed = None if n is None else (n + 1) * (n + 2) // 2
    if report := comparison(against, first, format, output, needed):
        return report(chosen, n)
    if n is None:
        raise ValueError("N is missing: give the last row, or --against FILE")
    emit(WRITERS[chosen_format(format, output, list(WRITERS))](chosen, n), output)
    return 0


@command("guess")
@click.argument("file", required=False)
@click.option("--extend", type=SIZE, metavar="N", help="Also print the rows or terms up to N.")
@_first_option
@click.option("--triangle", is_flag=True, help="Read plain terms as rows of 1, 2, 3, ... entries.")
@click.option("--equation", is_flag=True, help="Guess an equation for the generating function.")
@output_options(list(WRITERS))
def guess(
    file: str | None,
    extend: int | None,
    first: Place | None,
    triangle: bool,
    equation: bool,
    format: str | None,
    output: str | None,
) -> int:
    """Guess a recurrence for a triangle or a sequence, or an equation.

    FILE holds the output of table or of distribution --triangle, a b-file, an OEIS entry, or
    pasted terms or rows. By default it is standard input, and terms like 1,0,1 may stand in its
    place. The exit status is 1 if no recurrence is found. The formats csv, json and bfile are
    for the rows of --extend.

    Examples:
      $ combstruct table T 8 | combstruct guess
      T(n,k) = k*T(n,k+1) + T(n-1,k-1) + (n-k-1)*T(n-1,k)
      This is a guess: ...
      $ combstruct guess 1,1,2,5,14,42,132,429,1430,4862 --extend 11
      (n+1)*a(n) = 2*(2*n-1)*a(n-1)
      ...
      11  58786
    """
    from combstruct import recurrences
    from combstruct.formats.table_reading import read_data
    from combstruct.recurrences.search import describe_search

    format = chosen_format(format, output, list(WRITERS))
    if extend is None and format not in ("text", "latex"):
        raise ValueError(f"--format {format} holds only rows or terms; add --extend N")
    if file is None and (sys.stdin is None or sys.stdin.isatty()):
        raise ValueError("no data was given: name a file, or pass terms or rows by a pipe")
    table = read_data(_file_or_terms(file or "-")).table(first, triangle=triangle)
    if extend is not None and extend < table.first_n:
        raise ValueError(f"--extend takes the last n, and the data starts at {table.first_n}")
    data = list(chain.from_iterable(table.held)) if table.is_sequence else table.held
    start = table.first_n if table.is_sequence else (table.first_n, table.first_k)
    if equation and not table.is_sequence:
        raise ValueError(f"--equation is for a sequence. {_as_read(table)}")
    found = (
        recurrences.guess_equation(data, first=table.first_n)
        if equation
        else recurrences.guess(data, first=start)
    )
    if found is None and equation:
        emit(["No equation was found. It may need more terms.", _as_read(table)])
        return 1
    if found is None:
        hints = [
            "If these terms are a triangle, read by rows, add --triangle.",
            "To look for an equation for their generating function, add --equation.",
        ] * table.is_sequence
        tried = describe_search(data, first=start)
        emit(["No recurrence was found.", _as_read(table), tried, *hints])
        return 1
    notes = [found.evidence, _as_read(table)]
    if isinstance(found, recurrences.Equation):
        notes.insert(0, f"F is the {found.kind} generating function.")

    def lines() -> Iterator[str]:
        # The recurrence comes first, so that it is seen even if it cannot be extended.
        if format == "latex":
            yield from [rf"\[ {found.latex()} \]", *(f"% {note}" for note in notes)]
        elif format == "text":
            yield from [str(found), *notes, *[""] * (extend is not None)]
        else:
            for line in [str(found), *notes]:
                say(line)
        if extend is not None:
            rows = [[row] if table.is_sequence else row for row in found.extend(data, extend)]
            place = table.first_n, table.first_k
            longer = HeldTable(table.name, place, rows, is_sequence=table.is_sequence)
            yield from WRITERS[format](longer, extend)

    emit(lines(), output)
    return 0


def _as_read(table: HeldTable) -> str:
    """Say what the input was taken for, since the coefficients depend on where it starts."""
    size, n = len(table.held), brief(table.first_n)
    if table.is_sequence:
        return f"The data is {counted(size, 'term')}, from n = {n}."
    return f"The data is {counted(size, 'row')}, from n = {n} and k = {brief(table.first_k)}."
