"""`guess`."""

import sys
from collections.abc import Iterator
from itertools import chain

import click

from combstruct._integers import brief, counted
from combstruct._tables import HeldTable, Place
from combstruct.cli.command import command
from combstruct.cli.comparison import file_or_terms, first_option
from combstruct.cli.options import chosen_format, output_options
from combstruct.cli.streams import emit, say
from combstruct.cli.values import SIZE
from combstruct.formats.table_writing import WRITERS


@command("guess")
@click.argument("file", required=False)
@click.option("--extend", type=SIZE, metavar="N", help="Also print the rows or terms up to N.")
@first_option
@click.option("--triangle", is_flag=True, help="Read plain terms as rows of 1, 2, 3, ... entries.")
@output_options(list(WRITERS))
def guess(
    file: str | None,
    extend: int | None,
    first: Place | None,
    triangle: bool,
    format: str | None,
    output: str | None,
) -> None:
    """Guess a linear recurrence for a triangle or a sequence.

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
    table = read_data(file_or_terms(file or "-")).table(first, triangle=triangle)
    if extend is not None and extend < table.first_n:
        raise ValueError(f"--extend takes the last n, and the data starts at {table.first_n}")
    data = list(chain.from_iterable(table.held)) if table.is_sequence else table.held
    start = table.first_n if table.is_sequence else (table.first_n, table.first_k)
    found = recurrences.guess(data, first=start)
    if found is None:
        hint = ["If these terms are a triangle, read by rows, add --triangle."] * table.is_sequence
        tried = describe_search(data, first=start)
        emit(["No recurrence was found.", _as_read(table), tried, *hint])
        click.get_current_context().exit(1)
    notes = [found.evidence, _as_read(table)]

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


def _as_read(table: HeldTable) -> str:
    """Say what the input was taken for, since the coefficients depend on where it starts."""
    size, n = len(table.held), brief(table.first_n)
    if table.is_sequence:
        return f"The data is {counted(size, 'term')}, from n = {n}."
    return f"The data is {counted(size, 'row')}, from n = {n} and k = {brief(table.first_k)}."
