"""Objects as CSV: the rows of `arrays()`, under a header that names each column."""

import csv
import re
from collections.abc import Sequence
from typing import Any

from combstruct._integers import brief, from_decimal
from combstruct.formats.notation import block_from
from combstruct.objects import (
    BlockSet,
    CyclicAssembly,
    Endofunction,
    EndofunctionBlock,
    RootedTree,
    SetPartition,
)
from combstruct.objects.base import require_first_labels
from combstruct.objects.blocks import blocks_row

_FIELDS: dict[type, tuple[str, ...]] = {
    SetPartition: ("block",),
    Endofunction: ("image",),
    RootedTree: ("parent",),
    EndofunctionBlock: ("block", "image"),
    BlockSet: ("block", "image"),
    CyclicAssembly: ("block", "image"),
}
_HEADER = re.compile(r"\b(block|image|parent)_\d+\b", re.IGNORECASE)

NO_COLUMNS = "empty"
"""The header over an object without labels, whose row would otherwise be a blank line."""


def header(kind: type, width: int) -> list[str]:
    fields = _FIELDS[kind]
    return [f"{field}_{label}" for field in fields for label in range(1, width // len(fields) + 1)]


def to_row(obj: Any) -> Sequence[int]:
    if type(obj) not in _FIELDS:
        raise ValueError(f"{brief(obj)} has no CSV form; use text or jsonl")
    if isinstance(obj, SetPartition):
        blocks = sorted((label, index) for index, block in enumerate(obj) for label in block)
        require_first_labels((label for label, _ in blocks), "a partition of 1..n")
        return [index for _, index in blocks]
    if isinstance(obj, EndofunctionBlock):
        require_first_labels(obj.labels, "a block on 1..n")
        return blocks_row([obj])
    row: Sequence[int] = blocks_row(obj) if isinstance(obj, BlockSet | CyclicAssembly) else obj
    return row


def is_header(text: str) -> bool:
    return bool("_" in text and _HEADER.search(text))


class RowReader:
    """Reads the rows under one header. Cells are parted by commas, semicolons or tabs.

    Columns with other names, such as the index that pandas adds, are passed over.
    """

    def __init__(self, text: str, kind: type) -> None:
        self._kind = kind
        self._delimiter = max(",;\t", key=text.count)
        names = [name.lower() for name in self._cells(text)]
        ours, self._width = list(filter(_HEADER.fullmatch, names)), len(names)
        expected = header(kind, len(ours)) if kind in _FIELDS else []
        if not expected or sorted(ours) != sorted(expected):
            raise ValueError(f"these columns do not hold a {kind.__name__}: {brief(text)}")
        position = {name: index for index, name in enumerate(names)}
        self._order = [position[name] for name in expected]

    def read(self, text: str) -> Any:
        cells = self._cells(text)
        if not max(self._order) < len(cells) <= self._width:
            raise ValueError(f"the header has {self._width} cells, but this has {len(cells)}")
        row = [from_decimal(cells[index]) for index in self._order]
        if _FIELDS[self._kind][0] != "block":
            return self._kind(row)
        n = len(row) // len(_FIELDS[self._kind])
        labels: dict[int, list[int]] = {}
        for label, position in enumerate(row[:n], 1):
            labels.setdefault(position, []).append(label)
        if self._kind is SetPartition:
            return SetPartition(list(labels.values()))
        images = [0, *row[n:]]
        blocks = [
            block_from(
                {x: images[x] for x in block if images[x]}, [x for x in block if not images[x]]
            )
            for _, block in sorted(labels.items())
        ]
        if self._kind is not EndofunctionBlock:
            return self._kind(blocks)
        if len(blocks) > 1:
            raise ValueError(f"not one block: the row has {len(blocks)}")
        return blocks[0]

    def _cells(self, text: str) -> list[str]:
        # Spreadsheets pad rows with empty cells.
        text = text.rstrip(f"{self._delimiter} ")
        try:
            cells = next(csv.reader([text], delimiter=self._delimiter, skipinitialspace=True))
        except csv.Error as error:
            raise ValueError(f"not CSV: {error}") from None
        return [cell.strip() for cell in cells]
