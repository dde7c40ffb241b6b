"""Reading CSV, also after pandas or a spreadsheet has saved it again."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import Any

from combstruct._integers import brief
from combstruct.formats.brackets import whole_number
from combstruct.formats.columns import FIELDS, numbered_names
from combstruct.formats.items import Items, column_name, loosely
from combstruct.formats.shapes import block_from
from combstruct.objects import (
    EndofunctionBlock,
    MultisetPartition,
    UnrootedTree,
)
from combstruct.objects.partition import Partition

_COLUMN = re.compile(r"\b(?:block|image|parent|smaller|larger)_\d+\b", re.IGNORECASE)
# pandas tells the copies of a name apart as block_2, block_2.1, ...
_COLUMN_OF_A_COPY = re.compile(r"block_(-?[0-9]{1,18})(?:\.[0-9]+)?")
_DECIMAL_COMMA = re.compile(r",00?$")


def is_header(text: str, items: Items | None) -> bool:
    if "_" not in text:
        return False
    if items is None:
        return bool(_COLUMN.search(text) or _COLUMN_OF_A_COPY.search(text))
    if not items.mention("block_"):
        return "block_" in text.lower()
    # No item is as long as this column's name, so no object's text has such a cell.
    longest = loosely(max(map(column_name, items.ground), key=len))
    cells = (cell for delimiter in ",;\t" for cell in _cells(text, delimiter))
    return any(loosely(_with_lower_prefix(cell)) == longest for cell in cells)


class RowReader:
    """Reads the rows under one header. Cells are parted by commas, semicolons or tabs.

    Columns with other names, such as the index that pandas adds, are passed over.
    """

    def __init__(self, text: str, kind: Any, items: Items | None) -> None:
        self.header, self._kind, self._items = text, kind, items
        # Items may hold any delimiter, so choose the one that cuts out most of our columns.
        self._delimiter = max(
            ",;\t", key=lambda each: (len(self._ours(self._names(each))), text.count(each))
        )
        names = self._names(self._delimiter)
        ours, self._columns = self._ours(names), names
        expected = self._expected(ours)
        self._order = _positions(expected, names)
        if not expected or len(self._order) != len(expected) or len(ours) != len(expected):
            raise ValueError(self._refusal(expected))
        self.unread = [name for name in names if name.startswith("block_") and name not in ours]
        """The columns that look as if they stood for items."""

    def read(self, text: str) -> Any:
        row = self._numbers(text)
        if self._kind is UnrootedTree:
            return UnrootedTree(list(zip(row[::2], row[1::2], strict=True)))
        if FIELDS[self._kind][0] != "block":
            return self._kind(row)
        if issubclass(self._kind, Partition):
            ground = self._items.ground if self._items else None
            return self._kind(_grouped(self._labels, row), ground=ground)
        n = len(row) // 2
        images = [0, *row[n:]]
        blocks = [
            block_from(
                {x: images[x] for x in block if images[x]}, [x for x in block if not images[x]]
            )
            for block in _grouped(range(1, n + 1), row[:n])
        ]
        if self._kind is not EndofunctionBlock:
            return self._kind(blocks)
        if len(blocks) > 1:
            raise ValueError(f"not one block: the row has {len(blocks)}")
        return blocks[0]

    def _numbers(self, text: str) -> list[int]:
        cells, width = _cells(text, self._delimiter), len(self._columns)
        if len(cells) > width or (len(cells) <= max(self._order) and text[-1] != self._delimiter):
            raise ValueError(f"the header has {width} cells, but this has {len(cells)}")
        row = []
        for index in self._order:
            if index >= len(cells) or not cells[index]:
                raise ValueError(f"the cell under {brief(self._columns[index])} is empty")
            row.append(_number(cells[index]))
        return row

    def _names(self, delimiter: str) -> list[str]:
        cells = _cells(self.header, delimiter)
        return list(map(_with_lower_prefix if self._items else str.lower, cells))

    def _ours(self, names: list[str]) -> list[str]:
        if self._items:
            return [name for name in names if name.startswith("block_")]
        pattern = _COLUMN_OF_A_COPY if self._kind is MultisetPartition else _COLUMN
        return list(filter(pattern.fullmatch, names))

    def _expected(self, ours: list[str]) -> list[str]:
        """Return the names that the columns must have, and note a partition's labels."""
        self._labels: Sequence[Any] = range(1, len(ours) + 1)
        if self._items:
            self._labels = self._items.ground
        elif self._kind is MultisetPartition:
            self._labels = [int(_COLUMN_OF_A_COPY.sub(r"\1", name)) for name in ours]
        else:
            return numbered_names(self._kind, len(ours)) if self._kind in FIELDS else []
        return list(map(column_name, self._labels))

    def _refusal(self, expected: list[str]) -> str:
        name = self._kind.__name__
        what = f"{'an' if name[0] in 'AEIOU' else 'a'} {name}"
        if self._kind not in FIELDS:
            return f"{what} has no CSV form, but this is a header: {brief(self.header)}"
        if self._items:
            what += " of these items"
        example = expected if self._items else numbered_names(self._kind, 4)
        return (
            f"these columns do not hold {what}: {brief(self.header)}; "
            f"its header is like {brief(','.join(example))}"
        )


def _positions(expected: list[str], names: list[str]) -> list[int]:
    """Return where each expected name is, leaving out any that is missing."""
    places: dict[str, list[int]] = {}
    for index, name in reversed(list(enumerate(names))):
        places.setdefault(loosely(name), []).append(index)
    copies: Counter[str] = Counter()
    order = []
    for name in map(loosely, expected):
        if found := places.get(name) or (copies[name] and places.get(f"{name}.{copies[name]}")):
            order.append(found.pop())
        copies[name] += 1
    return order


def _grouped(labels: Sequence[Any], numbers: list[int]) -> list[list[Any]]:
    groups: dict[int, list[Any]] = {}
    for label, number in zip(labels, numbers, strict=True):
        groups.setdefault(number, []).append(label)
    return [groups[number] for number in sorted(groups)]


def _number(cell: str) -> int:
    return whole_number(_DECIMAL_COMMA.sub("", cell) if "," in cell else cell)


def _with_lower_prefix(name: str) -> str:
    """An item keeps its case."""
    return name[: len("block_")].lower() + name[len("block_") :]


def _cells(text: str, delimiter: str) -> list[str]:
    """Split a line. The csv module would refuse a long one that has another delimiter."""
    # Spreadsheets pad rows with empty cells.
    text = text.rstrip(f"{delimiter} ")
    if '"' not in text:
        return [cell.strip() for cell in text.split(delimiter)]
    cell = rf' *+(?:"((?:[^"]++|"")*+)"?)?+([^{delimiter}]*+)(?:{delimiter}|$)'
    # The last match is the empty one at the end of the line.
    found = re.findall(cell, text)[:-1]
    return [(quoted.replace('""', '"') + bare).strip() for quoted, bare in found]
