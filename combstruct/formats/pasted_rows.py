"""Cutting lines of text into rows of integers. What the rows mean is decided elsewhere.

They may stand alone, or under a header in aligned text, CSV, LaTeX or Markdown.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from combstruct._integers import brief, counted, from_decimal
from combstruct.formats.lines import Line, refuse
from combstruct.formats.sheets import cells_of

ACCEPTED = "a b-file has lines such as '12 19', and an entry has terms such as '1, 0, 1'"

# Past 15 digits, a number that has been a float may have been rounded.
_WHOLE_FLOAT = re.compile(r"([+-]?[0-9]{1,15})\.00?")
_LEADING_ZERO = re.compile(r"0[0-9]{2}")
_BRACKET = re.compile(r"([][(){}])")
_DOTS = re.compile(r"(?:\.\.+|…)[][(){},;.\s]*$")
_TIGHT_COMMA = re.compile(r",(?<=[0-9],)(-?[0-9]+)")
_TIGHT_GAP = re.compile(r"(?<=[0-9])[,\s](-?[0-9]+)")
_LOOSE_GAP = re.compile(r"[0-9](?:,?\s+|;\s*)-?[0-9]")

_CORNER = re.compile(r"n|[a-z] ?[\\/].+", re.IGNORECASE)
_COLUMN = re.compile(r"(?:\w+ ?= ?)?(-?[0-9]{1,18})", re.IGNORECASE)
_TERM = re.compile(r"\w\(n\)|count|term|value", re.IGNORECASE)
_AROUND_NUMBERS = re.compile(r"[][|:]|[,;.](?!\S)")


class Row(NamedTuple):
    line: Line
    entries: list[int]


def integer(line: Line, word: str) -> int:
    """Read an integer, also in quotes or as 3.0, but never one that may have been rounded."""
    word = word.strip()
    if len(word) > 2 and word[0] == word[-1] in "\"'":
        word = word[1:-1]
    if not word:
        refuse(line, f"an entry is missing; {ACCEPTED}")
    try:
        return from_decimal(whole[1] if (whole := _WHOLE_FLOAT.fullmatch(word)) else word)
    except ValueError as error:
        refuse(line, f"{error}; {ACCEPTED}")


def rows_in(lines: Sequence[Line]) -> tuple[list[Row], bool]:
    """Return the rows, and whether they are only the lines of one list in brackets.

    A row is what an innermost pair of brackets holds. Without brackets, it is a line, or the
    part of one up to a semicolon.
    """
    _refuse_thousands(lines)
    lines = _without_final_dots(lines)
    if not any(_BRACKET.search(line.text) for line in lines):
        return [row for line in lines for row in _rows_of(line, line.text)], False
    lists = [[row for _, row in run] for _, run in groupby(_bracketed(lines), lambda pair: pair[0])]
    if len(lists) == 1:
        return lists[0], True
    return [Row(run[0].line, [x for row in run for x in row.entries]) for run in lists], False


def _bracketed(lines: Sequence[Line]) -> Iterator[tuple[int, Row]]:
    """Yield each run of integers, with the number of brackets that were opened before it."""
    opened, depth, first_depth = 0, 0, None
    for line in lines:
        for piece in _BRACKET.split(line.text):
            if _BRACKET.fullmatch(piece):
                opened += piece in "[({"
                depth += 1 if piece in "[({" else -1
                continue
            for row in _rows_of(line, piece):
                first_depth = depth if first_depth is None else first_depth
                if depth != first_depth:
                    refuse(line, "the data is ragged: it mixes single terms with rows in brackets")
                yield opened, row


def _rows_of(line: Line, text: str) -> Iterator[Row]:
    # Spreadsheets pad rows with empty cells, and a sentence ends in a full stop.
    text = text.lstrip(", \t").rstrip(",;. \t")
    parts = text.split(";")
    if not any("," in part or len(part.split()) > 1 for part in parts):
        parts = [text.replace(";", ",")]
    for part in filter(None, parts):
        if "," in part:
            words = part.split(",")
        else:
            words = part.split() if " " in part or "\t" not in part else part.split("\t")
        for word in filter(_LEADING_ZERO.fullmatch, words[1:]):
            refuse(line, f"{word!r} looks like part of a number; remove any thousands separators")
        yield Row(line, [integer(line, word) for word in words])


def _without_final_dots(lines: Sequence[Line]) -> list[Line]:
    """Dots at the very end say that the data goes on. Anywhere else, something was left out."""
    kept = list(lines)
    while kept:
        last = kept.pop()
        if re.search(r"\w", text := _DOTS.sub("", last.text)):
            kept.append(last._replace(text=text))
            break
    for line in kept:
        if ".." in line.text or "…" in line.text:
            refuse(line, f"the dots stand for terms that were left out; {ACCEPTED}")
    return kept


def _refuse_thousands(lines: Sequence[Line]) -> None:
    """Refuse `1, 15, 1,234`, and `1 234` in a column of numbers, where a gap may lie within one."""
    if any(line.text.lstrip("-").isdigit() for line in lines):
        gap = _TIGHT_GAP
    elif any(_LOOSE_GAP.search(line.text) for line in lines):
        gap = _TIGHT_COMMA
    else:
        return
    groups = [(line, group) for line in lines for group in gap.findall(line.text)]
    if groups and all(len(group) == 3 and group.isdigit() for _, group in groups):
        line, group = groups[0]
        refuse(
            line,
            f"{group} may follow a thousands separator; remove those, "
            "or put a comma and a space between terms",
        )


def headed_rows(
    line: Line, below: Sequence[Line]
) -> tuple[int | None, list[tuple[int, Row]]] | None:
    r"""Read the rows below a header such as `n\k 0 1 2`, `n,k=0,k=1` or `n,a(n)`, if `line` is one.

    Return the first k, which a sequence lacks, and each row with its number.
    """
    if below and not below[-1].text.strip(".…"):
        below = below[:-1]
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
        if columns or len(terms) == 1:
            ks, wanted = [k for k, _ in columns], [at for _, at in columns] or terms
            if ks and ks != list(range(ks[0], ks[0] + len(ks))):
                refuse(line, f"the columns must be consecutive, but they are {brief(ks)}")
            rows = [_row_at(each, delimiter, len(names), [corners[0], *wanted]) for each in below]
            return min(ks, default=None), rows
    return None


def _row_at(line: Line, delimiter: str, width: int, positions: list[int]) -> tuple[int, Row]:
    """Read a row's number and its entries from these cells, and pass over the others."""
    cells = _cells(line.text, delimiter)
    if len(cells) > width:
        refuse(
            line,
            f"the data is ragged: the header has {counted(width, 'cell')}, "
            f"but this row has {len(cells)}",
        )
    n, *words = (cells[at] if at < len(cells) else "" for at in positions)
    while len(words) > 1 and words[-1] in ("", "NaN"):
        words.pop()
    return integer(line, n), Row(line, [integer(line, word) for word in words])


def _cells(text: str, delimiter: str) -> list[str]:
    if delimiter == " ":  # which stands for any spacing
        return _AROUND_NUMBERS.sub(" ", text).split()
    return cells_of(text.strip("|"), delimiter)
