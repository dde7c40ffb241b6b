"""Cutting lines of text into rows of integers. What the rows mean is decided elsewhere."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple, NoReturn

from combstruct._integers import from_decimal
from combstruct.formats.lines import Line

ACCEPTED = "a b-file has lines such as '12 19', and an entry has terms such as '1, 0, 1'"

# Past 15 digits, a number that has been a float may have been rounded.
_WHOLE_FLOAT = re.compile(r"([+-]?[0-9]{1,15})\.00?")
_LEADING_ZERO = re.compile(r"0[0-9]{2}")
_BRACKET = re.compile(r"([][(){}])")
_DOTS = re.compile(r"(?:\.\.+|…)[][(){},;.\s]*$")
_TIGHT_COMMA = re.compile(r",(?<=[0-9],)(-?[0-9]+)")
_TIGHT_GAP = re.compile(r"(?<=[0-9])[,\s](-?[0-9]+)")
_LOOSE_GAP = re.compile(r"[0-9](?:,?\s+|;\s*)-?[0-9]")


class Row(NamedTuple):
    line: Line
    entries: list[int]


def refuse(line: Line, cause: str) -> NoReturn:
    raise ValueError(f"{line.place}: {cause}")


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
