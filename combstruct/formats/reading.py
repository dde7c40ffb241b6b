"""Reading files of objects, in any of the formats, without being told which."""

import re
import warnings
from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from itertools import chain, islice
from typing import BinaryIO, Generic, TypeVar

from combstruct import limits
from combstruct.formats.brackets import open_brackets
from combstruct.formats.files import PathLike
from combstruct.formats.items import GivenItems
from combstruct.formats.lines import Line, Lines
from combstruct.formats.notation import Kind, Notation
from combstruct.formats.sheets import MOST_TITLES, has_content
from combstruct.formats.spreadsheets import (
    NO_COLUMNS,
    EntryReader,
    RowReader,
    is_header,
    with_underscores,
)

T = TypeVar("T")

_TITLE = re.compile(r"[^\W\d]|[0-9]{4}")  # a word or a year, unlike a row
_FIRST_ENTRY = re.compile(r'(?:^|[,;\t])"?entry_1\b(?!.*[]>])', re.IGNORECASE)
_PANDAS = "is also the header that pandas gives unnamed columns"
_PANDAS_REMEDY = "if it is that, save with header=False, index=False"


def read_objects(
    source: PathLike | BinaryIO, kind: Kind[T], *, items: GivenItems = None
) -> Iterator[T]:
    r"""Yield the objects in a file, whose format is recognised from its content.

    Args:
        source: A path or a binary stream.
        kind: The class of the objects, or their family, as for `parse`.
        items: Their labels, if they are not 1..n, as for `parse`.

    >>> from io import BytesIO
    >>> from combstruct import SetPartition
    >>> from combstruct.formats import read_objects
    >>> print(*read_objects(BytesIO(b"1,3|2\n[[1], [2, 3]]\n"), SetPartition))
    1,3|2 1|2,3
    """
    return (obj for _, obj in located_objects(source, kind, items=items))


def located_objects(
    source: PathLike | BinaryIO, kind: Kind[T], *, items: GivenItems = None
) -> Iterator[tuple[Line, T]]:
    """Yield each object with its line, so that a later error can name the place."""
    return iter(Reader(source, kind, items))


class Reader(Generic[T]):
    """The objects of one file, each with its line."""

    def __init__(
        self,
        source: PathLike | BinaryIO,
        kind: Kind[T],
        items: GivenItems,
        before_waiting: Callable[[], object] = lambda: None,
    ) -> None:
        self._notation = Notation(kind, items)
        self._items = self._notation.items
        comments_after = not (self._items and self._items.mention("#"))
        self.lines = Lines(
            source, before_waiting, comments_after=comments_after, has_names=self._notation.is_tree
        )
        self.table: RowReader | None = None
        """The reader of the CSV that the latest line is in, if it is."""

    def __iter__(self) -> Iterator[tuple[Line, T]]:
        with closing(self.lines):
            contents = (
                line for line in self.lines if line.text != NO_COLUMNS and has_content(line)
            )
            for line in islice(contents, 1):
                yield from ((line, obj) for obj in self._read_first(line, contents))
            for line in contents:
                for obj in self._read(line):
                    yield line, obj

    def _read_first(self, line: Line, rest: Iterator[Line]) -> list[T]:
        """Read the first line. If it is no object, it may be a title or the first of some edges."""
        is_numbering = not self._items and _counts_from_zero(line.text)
        try:
            return self._read_despite_pandas(line) if is_numbering else self._read(line)
        except limits.LimitError:
            raise
        except ValueError as error:
            failure = error
        top = [line]
        for below in islice(rest, MOST_TITLES if _TITLE.search(line.text) else 0):
            top.append(below)
            with suppress(ValueError):
                if self._starts_table(below, with_underscores(below.text, self._items)):
                    return []
            if not _TITLE.search(below.text):
                break
        is_ours = is_header(with_underscores(line.text, self._items), self._items)
        if is_ours or (tree := self._notation.read_edges(chain(top, rest))) is None:
            raise failure
        return [tree]

    def _read(self, line: Line) -> list[T]:
        if self._starts_table(line, line.text):
            return []
        text = line.text if self.table else self._with_continuations(line)
        try:
            with line.blamed():
                return [self.table.read(text)] if self.table else self._notation.read(text)
        except ValueError:
            # A header that somebody typed is tried last, so that an object is never lost to it.
            if self._starts_table(line, with_underscores(line.text, self._items)):
                return []
            # In Newick, the root may stand on the line after the last bracket.
            if self._notation.is_tree and text[0] in "([" and text[-1] == ")":
                root = next(self.lines, None)
                if root and re.fullmatch("[^(),]*;", root.text):
                    return self._read(line._replace(text=text + root.text))
            raise

    def _starts_table(self, line: Line, text: str) -> bool:
        """Take `text` as the header of the rows that follow, if it is a header."""
        if (
            self._notation.kind is tuple
            and _FIRST_ENTRY.search(text)
            and not self._lists_items(text)
        ):
            with line.blamed():
                self.table = EntryReader(text, self._notation.family)
            return True
        if not ((form := self._notation.form) and is_header(text, self._items)):
            return False
        with line.blamed():
            self.table = RowReader(text, form, self._items)
        if self.table.unread:
            warnings.warn(
                f"{line.place}: the column {self.table.unread[0]!r} is passed over; "
                "if it stands for an item, give the items",
                stacklevel=1,
            )
        return True

    def _lists_items(self, text: str) -> bool:
        words = filter(None, (word.strip() for word in text.split(",")))
        return self._items is not None and all(map(self._items.find, words))

    def _read_despite_pandas(self, line: Line) -> list[T]:
        try:
            objects = self._read(line)
        except ValueError as error:
            error.args = (f"{error}. This line {_PANDAS}; {_PANDAS_REMEDY}",)
            raise
        warnings.warn(
            f"{line.place} was read as an object, but it {_PANDAS}; {_PANDAS_REMEDY}", stacklevel=1
        )
        return objects

    def _with_continuations(self, line: Line) -> str:
        """Join the lines of an object or a list that GAP or a pretty-printer has wrapped."""
        has_strings = bool(self._items)
        parts, length = [line.text], len(line.text)
        depth = open_brackets(line.text, strings=has_strings)
        if depth <= 0 or self._notation.graph6(line.text):  # whose letters include brackets
            return line.text
        longest = limits.current("input_length")
        while depth > 0 and (following := next(self.lines, None)):
            parts.append(following.text)
            depth += open_brackets(following.text, strings=has_strings)
            if (length := length + len(following.text)) > longest:
                with line.blamed():
                    limits.require("an object whose bracket is still open", input_length=length)
        return " ".join(parts)


def _counts_from_zero(text: str) -> bool:
    """Return whether `text` is 0,1,2,..., perhaps after the empty name of an index."""
    if not text.startswith(("0", ",0", ";0", '"0"', '"",')):
        return False
    cells = re.split(r"[,;\t]", text.replace('"', "").lstrip(",;"))
    return len(cells) > 1 and all(cell == str(index) for index, cell in enumerate(cells))
