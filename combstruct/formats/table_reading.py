"""Reading a triangle or a sequence: our own outputs, a b-file, an OEIS entry or pasted terms."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from itertools import pairwise, takewhile
from typing import BinaryIO

from combstruct._integers import brief, from_decimal
from combstruct._warnings import warn_caller
from combstruct.formats.files import PathLike
from combstruct.formats.lines import Line, Lines, refuse
from combstruct.formats.pasted_rows import ACCEPTED, Row, headed_rows, integer, rows_in
from combstruct.formats.table_data import Data, counts_up

_OUR_HEADING = re.compile(r"rows\sfrom\sn\s*=\s*(-?[0-9]+)\W+columns\sfrom.*=\s*(-?[0-9]+)")
_ENTRY_FIELD = re.compile(r"%([A-Za-z])\s+(?:A[0-9]{6}\b)?\s*(.*)")
_MARKUP = re.compile(
    r"""^[-=+|:_\s]{3,}$  # a rule
    | ^\[\[[0-9]+\]\]$  # the number of an item of a list, in R
    | ^(?:Name:.*)?dtype:\s\w+$  # under a series of pandas
    | ^%.* | ^\\\[.*\\\]$ | \\(?:begin|end)\{.*  # a comment, a formula, an environment
    | \\(?:hline|toprule|midrule|bottomrule) | \\\\ | \$
    """,
    re.VERBOSE,
)
_LABEL = re.compile(
    r"""(?: \[\s*([0-9]+)\s*\] (?=\s+[-0-9]|\s*\[[^][]*\][,;.]?$)  # [3] 0, 4, 3, 1
    | (?:n\s*=|row)?\s*([0-9]+)\s*[:|]  # 3: 0, 4, 3, 1
    | \w\(([0-9]+)\)\s*= )  # a(3) = 5
    """,
    re.VERBOSE | re.IGNORECASE,
)
_NAME = re.compile(
    r"""A[0-9]{6}\b(?::|(?=\s*,|\s+-?[0-9]))
    | (?:[A-Za-z]\w*(?:\(n\))?\s*(?::?=|:|<-)\s*(?=.*[0-9]\s*,\s*-?[0-9]|[\[{]))?
      (?:(?:array|c)(?=\())?
    """,
    re.VERBOSE,
)
_WORDS = re.compile(r"""["'|,;\s]*(?!(?:NaN?|N/A|None|null)$)[^\W\d]""")
_TERMS_ALONE = re.compile(r"-?[0-9]++[,;\s]++-?[0-9][-0-9,;\s]*+")
_SHORTEST_RUN = 4
_SEVERAL_TERMS = re.compile(r"(?<![\w./:-])-?[0-9]+[,;\s]+-?[0-9]+(?![\w/:-])")


def read_data(source: PathLike | BinaryIO, needed: int | None = None) -> Data:
    r"""Read a triangle or a sequence, with as much as the file says of where it starts.

    The rest of a long file is left unread, once it has surely given the `needed` terms.

    >>> from io import BytesIO
    >>> table = read_data(BytesIO(b"[1] 1\n[2] 1, 1\n[3] 1, 4, 1")).table()
    >>> table.first_n, table.first_k, table.held
    (1, 1, [[1], [1, 1], [1, 4, 1]])
    """
    comments: list[Line] = []
    with closing(Lines(source, has_names=True, on_comment=comments.append)) as file:
        lines = list(file if needed is None else _first_lines(file, needed))
    if lines and re.match(r'\{\s*"', "".join(line.text for line in lines[:2])):
        data = _document(lines)
    elif any(re.match(r"%[STU]\s+(A[0-9]{6}\s+)?-?[0-9]", line.text) for line in lines):
        data = _entry(lines)
    else:
        data = _text(lines, comments)
    if not any(row.entries for row in data.rows):
        raise ValueError(f"{file.name} has no terms; {ACCEPTED}")
    return data


def _first_lines(lines: Iterable[Line], terms: int) -> Iterator[Line]:
    for line in lines:
        yield line
        terms -= bool(_TERMS_ALONE.fullmatch(line.text))
        if terms < 0:
            return


def _document(lines: Sequence[Line]) -> Data:
    top = lines[0]
    try:
        document = json.loads("\n".join(line.text for line in lines), parse_int=from_decimal)
    except json.JSONDecodeError as error:
        refuse(lines[error.lineno - 1], f"this is not valid JSON: {error.msg}")

    def row(entries: object) -> Row:
        if not isinstance(entries, list):
            refuse(top, f"the data is ragged: {brief(entries)} stands in place of a row")
        return Row(top, [x if type(x) is int else integer(top, json.dumps(x)) for x in entries])

    match document if document.get("version") == 1 else None:
        case {"format": "combstruct-sequence", "first": int(n), "terms": terms}:
            return Data([row(terms)], is_flat=True, first_n=n)
        case {"format": "combstruct-table", "first": int(n), "rows": list(rows)}:
            k = n
        case {"first": [int(n), int(k)], "rows": list(rows)} | {
            "first_n": int(n),
            "first_value": int(k),
            "rows": list(rows),
        }:
            pass
        case _:
            refuse(top, "this JSON is not that of `table` or `distribution --triangle`, version 1")
    return Data(list(map(row, rows)), first_n=n, first_k=k, is_whole=True)


def _entry(lines: Sequence[Line]) -> Data:
    """Read the OEIS's internal format, in which a letter says what each line holds."""
    fields: dict[str, list[Line]] = {letter: [] for letter in "STUVWXOK"}
    letter = ""
    for line in lines:
        # A line without a letter has been wrapped, and belongs to the one above.
        if field := _ENTRY_FIELD.fullmatch(line.text):
            letter, line = field[1], line._replace(text=field[2])
            if letter == "S" and fields["S"]:
                refuse(line, "a second entry starts here; give one at a time")
        fields.get(letter, []).append(line)
    offsets = (integer(line, line.text.partition(",")[0]) for line in fields["O"])
    # An older entry has absolute values in its first three lines, and the terms in three more.
    terms = (line for letter in ("VWX" if fields["V"] else "STU") for line in fields[letter])
    return Data(
        rows_in(list(terms))[0],
        is_flat=True,
        first_n=next(offsets, None),
        is_triangle=any("tabl" in line.text.split(",") for line in fields["K"]),
    )


def _text(lines: Sequence[Line], comments: Sequence[Line]) -> Data:
    plain = (line._replace(text=_MARKUP.sub("", line.text).strip()) for line in lines)
    lines = [line for line in plain if line.text.strip(',;"\t ')]
    titles = list(takewhile(_is_words, lines))
    for at, line in enumerate(lines[: len(titles) + 1]):
        if headed := headed_rows(line, lines[at + 1 :]):
            first_k, rows = headed
            data = _numbered(rows, "index" if first_k is None else "row")
            if re.fullmatch("[,;]0[,;]1", line.text) and counts_up(data.rows):
                warn_caller(f"{line.place}: column 0 counts up; if it is n, write ,n,a(n) here")
            return replace(data, is_flat=first_k is None, first_k=first_k)
    for line in titles:
        if _SEVERAL_TERMS.search(line.text):
            refuse(line, f"there are words before the numbers in {brief(line.text)}; {ACCEPTED}")
    lines = lines[len(titles) :]
    headings = [(line, found) for line in comments if (found := _OUR_HEADING.search(line.text))]
    for second, _ in headings[1:]:
        refuse(second, "a second triangle starts here; give one at a time")
    if headings:
        n, k = map(from_decimal, headings[0][1].groups())
        return Data(rows_in(lines)[0], first_n=n, first_k=k, is_whole=True)
    if lines and _LABEL.match(lines[0].text):
        return _labelled(lines)
    return _unlabelled([*map(_without_name, lines[:1]), *lines[1:]])


def _without_name(line: Line) -> Line:
    return line._replace(text=_NAME.sub("", line.text, count=1))


def _is_words(line: Line) -> bool:
    return bool(_WORDS.match(_without_name(line).text) and not _LABEL.match(line.text))


def _labelled(lines: Sequence[Line]) -> Data:
    """Read lines that each start with a number, in brackets or before a colon."""
    numbers, rests = {}, []
    for line in lines:
        if label := _LABEL.match(line.text):
            numbers[line.number] = from_decimal("".join(label.groups("")))
        elif re.search("[0-9]", line.text):
            refuse(line, f"this row has no number before it, as line {lines[0].number} has")
        rests.append(line._replace(text=line.text[label.end() if label else 0 :]))
    rows = rows_in(rests)[0]
    numbered = [(numbers[row.line.number], row) for row in rows]
    steps = [(later - n, len(row.entries)) for (n, row), (later, _) in pairwise(numbered)]
    # R prints [1] before each vector, and the place of its first item before each later line.
    if lines[0].text.startswith("[1]") and steps and not any(step for step, _ in steps):
        return Data(rows)
    if rows and len(rows[0].entries) > 1 and all(step == length for step, length in steps):
        return Data(rows, is_flat=True)
    return replace(_numbered(numbered, "row"), is_flat=all(len(row.entries) == 1 for row in rows))


def _unlabelled(lines: Sequence[Line]) -> Data:
    """Tell plain terms, a b-file and rows apart, by the lengths and the ends of the lines."""
    rows, is_one_list = rows_in(lines)
    lengths = [len(row.entries) for row in rows]
    if is_one_list or set(lengths) <= {1}:
        return Data(rows, is_flat=True)
    if len(rows) > 2 and rows[0].entries == list(range(lengths[0])):
        # pandas numbers unnamed columns, and the corner above its index is empty.
        if set(lengths[1:]) == {lengths[0] + 1} and counts_up(rows[1:]):
            data = _numbered([(n, Row(line, rest)) for line, (n, *rest) in rows[1:]], "row")
            return replace(data, is_flat=lengths[0] == 1, first_k=0 if lengths[0] > 1 else None)
        if set(lengths) == {lengths[0]} and lengths[0] > 2 and not lines[0].text.endswith(","):
            warn_caller(f"{rows[0].line.place} is read as a row, but it may be a header of pandas")
    goes_on = (
        len(rows) == len(lines)
        and all(line.text.endswith(",") for line in lines[:-1])
        and not any(re.search(r"[])}]", line.text) for line in lines)
    )
    if lengths[0] == 2 and (2 * lengths.count(2) > len(rows) or lengths[1] == 1):
        # A spreadsheet saves a b-file as pairs with a comma, but one such pair is two terms.
        has_commas = re.search("[,;]", lines[0].text)
        if not (goes_on and has_commas) or (counts_up(rows) and len(rows) > 1):
            return _b_file(rows)
    # Rows may end in commas too, but wrapped terms do not start with their shortest line.
    grows = len(rows) > 2 and lengths[0] <= 2 and lengths[0] < lengths[-1]
    return Data(rows, is_flat=goes_on and not grows)


def _b_file(rows: Sequence[Row]) -> Data:
    for line, entries in rows:
        if len(entries) != 2:
            refuse(line, f"expected an index and a value, not {brief(line.text)}; {ACCEPTED}")
    pairs = [(index, Row(line, [value])) for line, (index, value) in rows]
    return replace(_numbered(pairs, "index"), is_flat=True)


def _numbered(rows: Sequence[tuple[int, Row]], noun: str) -> Data:
    for at, ((before, _), (n, row)) in enumerate(pairwise(rows), 1):
        if n != before + 1:
            gap = f"{noun} {brief(n)} follows {brief(before)}"
            # A b-file may end in scattered terms. A short run may be no b-file at all.
            if noun != "index" or at < _SHORTEST_RUN or any(m <= before for m, _ in rows[at:]):
                refuse(row.line, f"{gap}; they must count up by 1")
            warn_caller(f"{row.line.place}: {gap}, so only the {at} terms above it are used")
            rows = rows[:at]
            break
    return Data([row for _, row in rows], first_n=rows[0][0] if rows else None)
