"""Rows under a header that names the columns: aligned text, CSV, LaTeX or Markdown."""

import re
from typing import NamedTuple

from combstruct._integers import brief, counted
from combstruct.formats.lines import Line
from combstruct.formats.pasted_rows import Row, integer, refuse
from combstruct.formats.sheets import cells_of

_CORNER = re.compile(r"n|[a-z] ?[\\/].+", re.IGNORECASE)
_COLUMN = re.compile(r"(?:\w+ ?= ?)?(-?[0-9]{1,18})", re.IGNORECASE)
_TERM = re.compile(r"\w\(n\)|count|term|value", re.IGNORECASE)
_AROUND_NUMBERS = re.compile(r"[][|:]|[,;.](?!\S)")


class Header(NamedTuple):
    delimiter: str
    """A space stands for any spacing."""
    width: int
    corner: int
    """The position of the cell that holds a row's number."""
    positions: list[int]
    """Those of the entries, in the order of k. Cells under other names are passed over."""
    first_k: int | None
    """A sequence has none."""

    def row(self, line: Line) -> tuple[int, Row]:
        """Return a row's number, and the row."""
        cells = _cells(line.text, self.delimiter)
        if len(cells) > self.width:
            refuse(
                line,
                f"the data is ragged: the header has {counted(self.width, 'cell')}, "
                f"but this row has {len(cells)}",
            )
        cells += [""] * (self.width - len(cells))
        words = [cells[position] for position in self.positions]
        while len(words) > 1 and words[-1] in ("", "NaN"):
            words.pop()
        return integer(line, cells[self.corner]), Row(line, [integer(line, x) for x in words])


def header_in(line: Line) -> Header | None:
    r"""Return the header that a line such as `n\k 0 1 2`, `n,k=0,k=1` or `n,a(n)` is, if any."""
    for delimiter in "&,;\t| ":
        names = _cells(line.text, delimiter)
        corners = [at for at, name in enumerate(names) if _CORNER.fullmatch(name)]
        terms = [at for at, name in enumerate(names) if _TERM.fullmatch(name)]
        found = enumerate(map(_COLUMN.fullmatch, names))
        columns = sorted((int(name[1]), at) for at, name in found if name)
        if names[:2] == ["", "0"] and names[1:] == list(map(str, range(len(columns)))):
            corners.append(0)  # as pandas writes a frame without names
        others = [at for at, name in enumerate(names) if name not in ("", "n")]
        if names in (["", "0"], ["n", "0"]) or ("n" in names and len(others) == 1 and not columns):
            columns, terms = [], others  # a series, whatever its name
        # Where only spaces part the cells, an empty one or a further word would shift them.
        is_loose = delimiter in "\t " and len(names) > 1 + len(columns or terms)
        if not corners or (is_loose and (delimiter == " " or "" in names)):
            continue
        if columns:
            ks = [k for k, _ in columns]
            if ks != list(range(ks[0], ks[0] + len(ks))):
                refuse(line, f"the columns must be consecutive, but they are {brief(ks)}")
            return Header(delimiter, len(names), corners[0], [at for _, at in columns], ks[0])
        if len(terms) == 1:
            return Header(delimiter, len(names), corners[0], terms, None)
    return None


def _cells(text: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        return _AROUND_NUMBERS.sub(" ", text).split()
    return cells_of(text.strip("|"), delimiter)
