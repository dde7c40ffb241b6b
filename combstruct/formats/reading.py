"""Reading files of objects, in any of the formats, without being told which."""

import re
import warnings
from collections.abc import Callable, Iterator
from contextlib import closing
from typing import Any, BinaryIO, TypeVar

from combstruct import limits
from combstruct.formats.brackets import open_brackets
from combstruct.formats.columns import NO_COLUMNS
from combstruct.formats.files import PathLike
from combstruct.formats.items import GivenItems
from combstruct.formats.lines import Line, Lines
from combstruct.formats.notation import Kind, Notation
from combstruct.formats.spreadsheets import RowReader, is_header

T = TypeVar("T")

_PREAMBLES = {NO_COLUMNS, "sep=,", "sep=;", "sep="}  # the last three are Excel's
_PANDAS = "is also the header that pandas gives unnamed columns"
_PANDAS_REMEDY = "if it is that, save with header=False, index=False"


def read_objects(
    source: PathLike | BinaryIO, kind: Kind[T], *, items: GivenItems = None
) -> Iterator[T]:
    """Yield the objects in a path or a binary stream. `kind` and `items` are as for `parse`."""
    return (obj for _, obj in located_objects(source, kind, items=items))


def located_objects(
    source: PathLike | BinaryIO, kind: Kind[T], *, items: GivenItems = None
) -> Iterator[tuple[Line, T]]:
    """Yield each object with its line, so that a later error can name the place."""
    return iter(Reader(source, kind, items))


class Reader:
    """The objects of one file, each with its line."""

    def __init__(
        self,
        source: PathLike | BinaryIO,
        kind: Kind[Any],
        items: GivenItems,
        before_waiting: Callable[[], object] = lambda: None,
    ) -> None:
        self._notation = Notation(kind, items)
        self._items = self._notation.items
        comments_after = not (self._items and self._items.mention("#"))
        self.lines = Lines(source, before_waiting, comments_after=comments_after)
        self.table: RowReader | None = None
        """The reader of the CSV that the latest line is in, if it is."""

    def __iter__(self) -> Iterator[tuple[Line, Any]]:
        with closing(self.lines):
            contents = (
                line
                for line in self.lines
                if line.text not in _PREAMBLES and line.text.strip(",; \t")
            )
            for index, line in enumerate(contents):
                if not index and not self._items and _counts_from_zero(line.text):
                    objects = self._read_despite_pandas(line)
                else:
                    objects = self._read(line)
                for obj in objects:
                    yield line, obj

    def _read(self, line: Line) -> list[Any]:
        form = self._notation.form
        starts_table = form and is_header(line.text, self._items)
        text = line.text if self.table or starts_table else self._with_continuations(line)
        with line.blamed():
            if not (form and starts_table):
                return [self.table.read(text)] if self.table else self._notation.read(text)
            self.table = RowReader(text, form, self._items)
        if self.table.unread:
            warnings.warn(
                f"{line.place}: the column {self.table.unread[0]!r} is passed over; "
                "if it stands for an item, give the items",
                stacklevel=1,
            )
        return []

    def _read_despite_pandas(self, line: Line) -> list[Any]:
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
        longest = limits.current("input_length") if depth > 0 else 0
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
