"""`--against`, for any command that makes a triangle or a sequence."""

import io
import os
import re
from collections.abc import Callable
from typing import BinaryIO

import click

from combstruct._tables import Place, Table
from combstruct.cli.options import stacked
from combstruct.cli.streams import emit, source
from combstruct.cli.values import PLACE

first_option = click.option(
    "--first",
    type=PLACE,
    metavar="N[,K]",
    help="The row in which FILE starts, and for a triangle its column.",
)
against_options = stacked(
    click.option(
        "--against", metavar="FILE", help="Compare with an OEIS b-file, or with terms like 1,0,1."
    ),
    first_option,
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

    data = read_data(file_or_terms(against), needed)

    def report(table: Table, last_row: int | None) -> int:
        verdict = compare(table, data, last_row, first)
        emit([verdict.message])
        return 0 if verdict.agrees else 1

    return report


def file_or_terms(word: str) -> str | BinaryIO:
    is_list = re.search(r"[0-9],|[0-9]\s+[-−]?[0-9]", word) and not re.search(r"[^\W0-9]", word)
    return io.BytesIO(word.encode()) if is_list and not os.path.exists(word) else source(word)
