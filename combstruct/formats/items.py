"""A user's own items in place of the labels 1..n: how each is spelled, and found again.

They come from an option, or from a file: one to a line, or one column of a spreadsheet.
"""

import json
import operator
import re
import unicodedata
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence, Set
from contextlib import suppress
from functools import lru_cache
from itertools import pairwise
from operator import itemgetter
from typing import BinaryIO

from combstruct._integers import brief, from_decimal, to_decimal
from combstruct._names import suggestion
from combstruct._warnings import warn_caller
from combstruct.formats.lines import Line, Lines, tidy
from combstruct.formats.sheets import DELIMITERS, MOST_TITLES, cells_of, has_content, table_in
from combstruct.objects.base import in_natural_order
from combstruct.objects.forms import form_of
from combstruct.objects.notation import UNSAFE, quoted
from combstruct.objects.partition import Partition

GivenItems = Iterable[Hashable] | None

STRING = r"""(?:"(?:[^"\\]|\\.)*+"|'(?:[^'\\]|\\.)*+')"""
"""A string in quotes, as JSON or Python writes it."""

_LETTER = r"[^\s!-/:-@\[-^`{-~]"  # anything but a space or ASCII punctuation
_BARE = re.compile(rf"{_LETTER}(?>(?: ?(?:{_LETTER}|[-.'&+@]))*)")
_INTEGER = re.compile(r"0|-?[1-9][0-9]*")
# Bare, these would be read as something other than a string.
_MISLEADING = re.compile(r"[0-9 .+-]+|empty|∅")
_LISTED = re.compile(r'\s*+(?:("(?:[^"\\]|\\.)*+")\s*+|(?!")([^,]*+))(,|\Z)')

_HEADER = re.compile(
    r"(?:(?:first|last|full|student)[ _]?)?"
    r"(?:names?|items?|students?|people|person|participants?|members?|players?|guests?|id)"
    r"(?=:?$|[,;\t])",
    re.IGNORECASE,
)
# A comma before a space is part of a name, as in Berg, Bo.
_NEXT_CELL = re.compile(r"[;\t]|,(?!\s)")


class Vertices:
    """Stands in place of the items for trees, whose vertices may have names in a file."""

    def __init__(self, names: Sequence[str] = ()) -> None:
        self.names = names
        """The names that the labels 1, 2, ... stand for, if a graph has fixed them."""
        self.found: Sequence[Hashable] = ()

    def __iter__(self) -> Iterator[str]:
        return iter(self.names)

    def report(self, found: Sequence[Hashable]) -> None:
        """Keep the names of the latest tree, and say how they were numbered."""
        self.found = found
        warn_caller(f"the labels 1, 2, ... stand for the nodes {brief(found)}")


def spelled(item: object) -> str:
    """Return an integer or a string as the text notation writes it.

    >>> print(*map(spelled, [7, "007", "Mary Ann", "Berg, Bo", "李"]))
    7 "007" Mary Ann "Berg, Bo" 李
    """
    if isinstance(item, str):
        return _spelled_string(item)
    if type(item) is int:
        return to_decimal(item)
    if not is_spelled(item):
        raise ValueError(f"the text notation cannot hold the label {brief(item)}; use jsonl")
    return to_decimal(operator.index(item))  # type: ignore[arg-type]


@lru_cache(maxsize=2**10)
def _spelled_string(item: str) -> str:
    is_plain = _BARE.fullmatch(item) and not _MISLEADING.fullmatch(item)
    return "".join(item) if is_plain and not UNSAFE.search(item) else quoted(item)


def is_spelled(item: object) -> bool:
    """Return whether the text notation can hold `item`."""
    return isinstance(item, str) or (hasattr(item, "__index__") and not isinstance(item, bool))


def _for_json(value: object) -> object:
    if hasattr(value, "tolist") and type(plain := value.tolist()) is not type(value):
        return plain  # from NumPy
    if hasattr(value, "__index__"):
        return operator.index(value)
    if hasattr(type(value), "parse"):
        return str(value)  # a term, which may be deeper than JSON's readers can go
    raise TypeError(f"JSON cannot hold {brief(value)}")


as_json = json.JSONEncoder(separators=(",", ":"), check_circular=False, default=_for_json).encode


def read_items(text: str) -> list[Hashable]:
    """Read items that commas part. One that has a comma, or is no number, may be in quotes.

    >>> read_items('ann, "Berg, Bo", Mary Ann, 7, 007, "7"')
    ['ann', 'Berg, Bo', 'Mary Ann', 7, '007', '7']
    """
    found: list[Hashable] = []
    position, more = 0, bool(text.strip())
    while more:
        match = _LISTED.match(text, position)
        if not match or not (word := match[1] or match[2].strip()):
            cause = "is missing" if match else "has a stray quote"
            raise ValueError(
                f"item {len(found) + 1} of {brief(text)} {cause}; "
                'items are written as in ann,"Berg, Bo",7'
            )
        found.append(unquoted(word) if match[1] else bare_item(word))
        position, more = match.end(), bool(match[3])
    return found


def bare_item(word: str) -> Hashable:
    """Return an integer if `word` is how we would print one, and otherwise the word."""
    return from_decimal(word) if _INTEGER.fullmatch(word) else word


def warn_of_twins(names: Iterable[str], noun: str) -> None:
    """Point out two names that are likely meant to be the same."""
    first: dict[str, str] = {}
    for name in names:
        twin = first.setdefault(unicodedata.normalize("NFKC", name).casefold().rstrip("."), name)
        if twin != name and len(name) > 1:
            warn_caller(f"{brief(twin)} and {brief(name)} are taken as two different {noun}")
            return


def unquoted(string: str) -> str:
    """Return what a match of `STRING` holds. A backslash that escapes nothing is itself."""
    inside = string[1:-1]
    if "\\" in inside:
        as_json = re.sub(r"""\\.|\"""", lambda match: _AS_JSON.get(match[0], match[0]), inside)
        with suppress(ValueError):
            return str(json.loads(f'"{as_json}"', strict=False))
    return inside


_AS_JSON = {"\\'": "'", '"': '\\"'}


class Items:
    """The items of a partition or a permutation, with each item to be found by its spelling."""

    def __init__(self, ground: list[Hashable]) -> None:
        self.ground = ground
        # Bare, 7 is the integer if there is one. In quotes it is the string if there is one.
        strings = {"".join(item): item for item in ground if isinstance(item, str)}
        others = {str(item): item for item in ground if not isinstance(item, str)}
        loose = {loosely(name): item for name, item in (strings | others).items()}
        self._bare = loose | strings | others
        self._in_quotes = self._bare | strings

    @classmethod
    def given(cls, items: GivenItems, kind: object) -> "Items | None":
        """Return the items as a family of `kind` orders them, or None for the labels 1..n."""
        if items is None or (isinstance(items, range) and items.start == items.step == 1):
            return None
        if not (kind is tuple or (isinstance(kind, type) and issubclass(kind, Partition))):
            raise TypeError(f"only partitions and plain tuples have items, and not {brief(kind)}")
        if not isinstance(items, Iterable):
            raise TypeError(f"items must be a list of labels, not {brief(items)}")
        ordered = in_natural_order(items) if isinstance(items, Set) else items
        return cls(list(Counter(ordered).elements() if form_of(kind).repeats_labels else ordered))

    def find(self, word: str) -> list[Hashable]:
        """Return a list of the item that is spelled so, which is empty if there is none."""
        names = self._bare
        if word[0] in "\"'" and re.fullmatch(STRING, word):
            names, word = self._in_quotes, unquoted(word)
        name = word if word in names else loosely(word)
        return [names[name]] if name in names else []

    def mention(self, text: str) -> bool:
        """Return whether the spelling of any item has the lower-case `text` in it, in any case."""
        return any(text in name.lower() for name in self._bare)


def loosely(name: str) -> str:
    """Return one form of `name`, however a keyboard composed its accents."""
    return unicodedata.normalize("NFC", tidy(name))


def as_typed(cell: str) -> str:
    """Return a name as somebody would type it, with single, ordinary spaces."""
    return cell if cell.isascii() and cell.isalnum() else " ".join(loosely(cell).split())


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
