"""Objects as CSV: the rows of `arrays()`, under a header that names each column.

Such a file is also read after pandas or a spreadsheet has saved it again.
"""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from typing import Any

from combstruct._integers import brief
from combstruct.families import Family
from combstruct.formats.brackets import whole_number
from combstruct.formats.items import GivenItems, Items, loosely
from combstruct.formats.sheets import DELIMITERS, cells_of
from combstruct.objects.forms import DESCRIBED, Form, Ground, Row, form_of
from combstruct.objects.notation import column_name
from combstruct.objects.partition import Partition

# pandas tells the copies of a name apart as block_2, block_2.1, ...
_COLUMN_OF_A_COPY = re.compile(r"block_(-?[0-9]{1,18})(?:\.[0-9]+)?")
_DECIMAL_COMMA = re.compile(r",00?$")

_NEEDS_QUOTES = re.compile(r'[",; ]')

NO_COLUMNS = "empty"
"""The header over an object without labels, whose row would otherwise be a blank line."""


class Columns:
    """The columns of a file of objects like `first`."""

    def __init__(self, first: object, items: GivenItems) -> None:
        self._form = form_of(type(first))
        if not self._form.row:
            raise ValueError(f"{brief(first)} has no CSV form; use text or jsonl")
        self._integers = self._form.row.of
        given = Items.given(items, type(first)) if isinstance(first, Partition) else None
        self._ground = _column_order(given.ground if given else self._form.labels(first))
        self.names = self._form.row.columns(self._ground)

    def header(self) -> str:
        return ",".join(map(_csv_cell, self.names)) or NO_COLUMNS

    def follow(self, family: Family[object]) -> bool:
        """Return whether the columns are in the order of the family's rows."""
        return family.names is not None or list(self._ground) == list(family.ground)

    def line(self, obj: object) -> str:
        row = self._row(obj) if type(obj) is self._form.kind else None
        if row is None or len(row) != len(self.names):
            raise ValueError(
                f"one CSV file holds one class and size, on one set of labels, "
                f"which {brief(obj)} is not"
            )
        return ",".join(map(str, row)) or "[]"

    def _row(self, obj: object) -> Sequence[int] | None:
        """Return the row, or None for a partition of other labels."""
        if not isinstance(obj, Partition):
            return self._integers(obj, self._ground)
        try:
            if self._form.repeats_labels:
                obj = type(obj)(obj, ground=self._ground)
            row = self._integers(obj, self._ground)
        except (KeyError, ValueError):
            return None
        return None if -1 in row else row


def _column_order(labels: Ground) -> Ground:
    standard = range(1, len(labels) + 1)
    return standard if set(labels) == set(standard) else list(Counter(labels).elements())


def _csv_cell(name: str) -> str:
    return '"' + name.replace('"', '""') + '"' if _NEEDS_QUOTES.search(name) else name


def is_header(text: str, items: Items | None) -> bool:
    if "_" not in text:
        return False
    if items is None:
        return bool(_column_pattern().search(text) or _COLUMN_OF_A_COPY.search(text))
    if not items.mention("block_"):
        return "block_" in text.lower()
    # No item is as long as this column's name, so no object's text has such a cell.
    longest = loosely(max(map(column_name, items.ground), key=len))
    cells = (cell for delimiter in DELIMITERS for cell in cells_of(text, delimiter))
    return any(loosely(_with_lower_prefix(cell)) == longest for cell in cells)


def with_underscores(text: str, items: Items | None) -> str:
    """Respell a header that somebody typed, such as `Block 1,Block 2`, as ours."""
    if items and items.mention("block "):
        return text
    name = r"(block)[ .-]" if items else rf"({_field_names()})[ .-]?(?=[0-9])"
    return re.sub(rf'((?:^|[{DELIMITERS}]) *"?){name}', r"\1\2_", text, flags=re.IGNORECASE)


class RowReader:
    """Reads the rows under one header. Cells are parted by commas, semicolons or tabs.

    Columns with other names, such as the index that pandas adds, are passed over.
    """

    def __init__(self, text: str, form: Form[Any], items: Items | None) -> None:
        self.header, self._form, self._items = text, form, items
        if form.row is None:
            raise ValueError(f"{self._what} has no CSV form, but this is a header: {brief(text)}")
        self._row = form.row
        # Items may hold any delimiter, so choose the one that cuts out most of our columns.
        self._delimiter = max(
            DELIMITERS, key=lambda each: (len(self._ours(self._names(each))), text.count(each))
        )
        names = self._names(self._delimiter)
        ours, self._columns = self._ours(names), names
        self._ground = self._labels(ours)
        expected = form.row.columns(self._ground)
        self._order = _positions(expected, names)
        if not expected or len(self._order) != len(expected) or len(ours) != len(expected):
            raise ValueError(self._refusal(expected))
        self.unread = [name for name in names if name.startswith("block_") and name not in ours]
        """The columns that look as if they stood for items."""

    def read(self, text: str) -> Any:
        obj = self._row.read(self._form.kind, self._numbers(text), self._ground)
        # Without items, the order of the columns is not that of the ground set.
        return type(obj)(obj) if self._form.repeats_labels and not self._items else obj

    def _numbers(self, text: str) -> list[int]:
        cells, width = cells_of(text, self._delimiter), len(self._columns)
        if len(cells) > width or (len(cells) <= max(self._order) and text[-1] != self._delimiter):
            raise ValueError(f"the header has {width} cells, but this has {len(cells)}")
        row = []
        for index in self._order:
            if index >= len(cells) or not cells[index]:
                raise ValueError(f"the cell under {brief(self._columns[index])} is empty")
            row.append(_number(cells[index]))
        return row

    def _names(self, delimiter: str) -> list[str]:
        cells = cells_of(self.header, delimiter)
        return list(map(_with_lower_prefix if self._items else str.lower, cells))

    def _ours(self, names: list[str]) -> list[str]:
        if self._items:
            return [name for name in names if name.startswith("block_")]
        pattern = _COLUMN_OF_A_COPY if self._form.repeats_labels else _column_pattern()
        return list(filter(pattern.fullmatch, names))

    def _labels(self, ours: list[str]) -> Ground:
        if self._items:
            return self._items.ground
        if self._form.repeats_labels:
            return [int(_COLUMN_OF_A_COPY.sub(r"\1", name)) for name in ours]
        return self._labels_to_fill(len(ours))

    def _labels_to_fill(self, width: int) -> range:
        """Return 1..n for the least n with so many columns."""
        grounds = [range(1, n + 1) for n in range(width + 2)]
        n = bisect_left(grounds, width, key=lambda ground: len(self._row.columns(ground)))
        return range(1, n + 1)

    @property
    def _what(self) -> str:
        name = self._form.kind.__name__
        return f"{'an' if name[0] in 'AEIOU' else 'a'} {name}"

    def _refusal(self, expected: list[str]) -> str:
        what = f"{self._what} of these items" if self._items else self._what
        example = expected if self._items else self._row.columns(self._labels_to_fill(4))
        return (
            f"these columns do not hold {what}: {brief(self.header)}; "
            f"its header is like {brief(','.join(example))}"
        )


class _FamilyRow(Row[Any]):
    def __init__(self, family: Family[Any]) -> None:
        super().__init__("entry")
        self._family = family

    def of(self, obj: object, ground: Ground) -> Sequence[int]:
        return list(self._family.to_rows([obj])[0])

    def value(self, row: Sequence[int], ground: Ground) -> object:
        return self._family.from_rows([row])[0]


class EntryReader(RowReader):
    """Reads plain tuples. Only their family knows what the columns entry_1, entry_2, ... mean."""

    def __init__(self, text: str, family: Family[Any] | None) -> None:
        if family is None:
            raise ValueError("these rows are read only with their family, or with its N or items")
        super().__init__(text, Form(tuple, row=_FamilyRow(family)), None)

    def _ours(self, names: list[str]) -> list[str]:
        return [name for name in names if re.fullmatch("entry_[0-9]+", name)]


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


def _column_pattern() -> re.Pattern[str]:
    return re.compile(rf"\b(?:{_field_names()})_\d+\b", re.IGNORECASE)


def _field_names() -> str:
    rows = (form.row for form in DESCRIBED.values() if form.row)
    return "|".join(sorted({field for row in rows for field in row.fields}))


def _number(cell: str) -> int:
    return whole_number(_DECIMAL_COMMA.sub("", cell) if "," in cell else cell)


def _with_lower_prefix(name: str) -> str:
    """An item keeps its case."""
    return name[: len("block_")].lower() + name[len("block_") :]
