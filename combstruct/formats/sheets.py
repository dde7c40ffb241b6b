"""Splitting lines into cells, as spreadsheets save them."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence

from combstruct.formats.lines import Line

DELIMITERS = ",;\t"
MOST_TITLES = 10
"""So many lines may stand above a header."""

Cells = tuple[Line, list[str]]

_PREAMBLES = {"sep=,", "sep=;", "sep="}  # Excel's
_IN_QUOTES = r'(?:[^"]++|"")*+'


def has_content(line: Line) -> bool:
    """Return whether a line is more than an empty row, or a note of the delimiter."""
    return line.text not in _PREAMBLES and bool(line.text.strip(",; \t"))


def cells_of(text: str, delimiter: str) -> list[str]:
    """Split a line. The csv module would refuse a long one that has another delimiter."""
    # Spreadsheets pad rows with empty cells.
    text = text.rstrip(f"{delimiter} ")
    if '"' not in text and delimiter != " ":
        return [cell.strip() for cell in text.split(delimiter)]
    cell = rf' *+(?:"({_IN_QUOTES})"?)?+([^{delimiter}]*+)(?:{delimiter}|$)'
    # The last match is the empty one at the end of the line.
    found = re.findall(cell, text)[:-1]
    return [(quoted.replace('""', '"') + bare).strip() for quoted, bare in found]


def table_in(lines: Sequence[Line], is_header: Callable[[list[str]], object]) -> list[Cells]:
    """Return a header and the rows under it, all equally wide. Without a header, return nothing."""
    for at, line in enumerate(lines[: MOST_TITLES + 1]):
        fitting = [each for each in DELIMITERS if is_header(cells_of(line.text, each))]
        if fitting:
            # Under a header of one cell, nothing is split.
            delimiter = max(fitting, key=line.raw.count)
            return list(_rows(lines[at:], delimiter if delimiter in line.raw else "\n"))
    return []


def _rows(lines: Iterable[Line], delimiter: str) -> Iterator[Cells]:
    closed = rf' *+(?:"{_IN_QUOTES}"|(?!"))[^{delimiter}]*+{delimiter}'
    # Before Python 3.11.5, a possessive repeat can keep a part of its failed last turn.
    is_open = re.compile(rf'(?>(?:{closed})*) *"{_IN_QUOTES}').fullmatch
    rest, width = iter(lines), 0
    for line in rest:
        parts = [line.padded if delimiter == "\t" else line.text]
        # A cell in quotes may have line breaks.
        while is_open('"' * (len(parts) > 1) + parts[-1]):
            if (following := next(rest, None)) is None:
                raise ValueError(f"{line.place}: a quotation mark is never closed")
            parts.append(following.text)
        text = " ".join(parts)
        cells = cells_of(text, delimiter)
        width = width or len(cells_of(f"{text}.", delimiter))  # with its unnamed columns
        if any(cells[width:]):
            raise ValueError(
                f"{line.place}: this row has more cells than the header; "
                f"put a cell in double quotes if it has a {delimiter!r}"
            )
        if any(cells):
            yield line, cells + [""] * (width - len(cells))
