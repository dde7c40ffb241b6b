"""A user's items in a file: one to a line, or one column of a spreadsheet."""

import re
from collections.abc import Hashable, Iterator, Sequence
from itertools import pairwise
from operator import itemgetter
from typing import BinaryIO

from combstruct._integers import brief
from combstruct._names import suggestion
from combstruct._warnings import warn_caller
from combstruct.formats.items import as_typed, bare_item, warn_of_twins
from combstruct.formats.lines import Line, Lines
from combstruct.formats.sheets import DELIMITERS, MOST_TITLES, cells_of, has_content, table_in

_HEADER = re.compile(
    r"(?:(?:first|last|full|student)[ _]?)?"
    r"(?:names?|items?|students?|people|person|participants?|members?|players?|guests?|id)"
    r"(?=:?$|[,;\t])",
    re.IGNORECASE,
)
# A comma before a space is part of a name, as in Berg, Bo.
_NEXT_CELL = re.compile(r"[;\t]|,(?!\s)")


def read_item_file(
    source: str | BinaryIO, column: str | None = None, *, may_repeat: bool = False
) -> list[Hashable]:
    """Return the item on each line or, with `column`, in each cell under that name."""
    lines: list[Line] = []

    def keep_row(comment: Line) -> None:
        # A table may well have the column #, and the rows #1, #2, ...
        if column is not None and re.match(r"#(?:\S.*?)?[,;\t]", comment.text):
            lines.append(comment)

    file = Lines(source, comments_after=False, on_comment=keep_row)
    for line in filter(has_content, file):
        lines.append(line)
    cells = _one_to_a_line(lines) if column is None else _column(lines, column, file.name)
    first: dict[str, Line] = {}
    names = []
    for line, cell in filter(itemgetter(1), cells):
        names.append(name := as_typed(cell))
        if (earlier := first.setdefault(name, line)) is not line and not may_repeat:
            raise ValueError(
                f"{file.name}: {brief(name)} is on line {earlier.number} and again on line "
                f"{line.number}; remove one, or make the two names differ"
            )
    if not names:
        raise ValueError(f"{file.name} has no items")
    warn_of_twins(first, "items")
    return list(map(bare_item, names))


def _one_to_a_line(lines: Sequence[Line]) -> Iterator[tuple[Line, str]]:
    gaps = [below.number > above.number + 1 for above, below in pairwise(lines)]
    if len(gaps) > 1 and (lines[0].text.endswith(":") or (gaps[0] and not any(gaps[1:]))):
        top = lines[0]
        warn_caller(f"{top.place}: {brief(top.text)} is taken as an item; start a title with #")
    for at, line in enumerate(lines):
        text = line.text.strip(f"{DELIMITERS} ")
        if at <= MOST_TITLES and (header := _HEADER.match(text)):
            raise ValueError(
                f"{line.place}: {brief(text)} looks like a header; add --column {header[0]!r}, "
                "or put the line in double quotes if it is an item"
            )
        unquoted = re.sub(r'"[^"]*"', "_", text)
        if _NEXT_CELL.search(unquoted) or (len(lines) == 1 and "," in unquoted):
            raise ValueError(
                f"{line.place}: {brief(text)} looks like several cells; choose one with "
                "--column NAME, or write one item to a line, in double quotes if it has commas"
            )
        yield line, cells_of(text, "\n")[0] if unquoted.strip("_") == "" else text


def _column(lines: Sequence[Line], name: str, source: str) -> Iterator[tuple[Line, str]]:
    def places(cells: list[str]) -> list[int]:
        exact = [at for at, cell in enumerate(cells) if cell == name]
        return exact or [at for at, cell in enumerate(cells) if _key(cell) == _key(name)]

    if not (table := table_in(lines, places)):
        tops = (cells_of(line.text, each) for line in lines[:MOST_TITLES] for each in DELIMITERS)
        widest = max(tops, key=lambda cells: sum(map(bool, cells)), default=[])
        hint = suggestion(name, widest) or f"; its columns seem to be {brief(widest)}"
        raise ValueError(f"{source} has no column {brief(name)}{hint}")
    (top, header), *rows = table
    at, *others = places(header)
    if others:
        raise ValueError(f"{top.place}: several columns are named {brief(name)}; rename one")
    for line in [line for line, cells in rows if not cells[at]][:1]:
        warn_caller(f"{line.place}: rows like this, with nothing under {brief(name)}, are left out")
    # Where two files were joined, the header comes again.
    return ((line, cells[at]) for line, cells in rows if cells[at] and cells != header)


def _key(name: str) -> str:
    return as_typed(name.replace("_", " ")).casefold().rstrip(":")
