"""Objects as CSV: the rows of `arrays()`, under a header that names each column."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import Any

from combstruct._integers import brief
from combstruct.families import Family
from combstruct.formats.items import GivenItems, Items
from combstruct.objects.forms import Ground, form_of
from combstruct.objects.partition import Partition

_NEEDS_QUOTES = re.compile(r'[",; ]')

NO_COLUMNS = "empty"
"""The header over an object without labels, whose row would otherwise be a blank line."""


class Columns:
    """The columns of a file of objects like `first`."""

    def __init__(self, first: Any, items: GivenItems) -> None:
        self._form = form_of(type(first))
        if not self._form.row:
            raise ValueError(f"{brief(first)} has no CSV form; use text or jsonl")
        self._integers = self._form.row.of
        given = Items.given(items, type(first)) if isinstance(first, Partition) else None
        self._ground = _column_order(given.ground if given else self._form.labels(first))
        self.names = self._form.row.columns(self._ground)

    def header(self) -> str:
        return ",".join(map(_csv_cell, self.names)) or NO_COLUMNS

    def follow(self, family: Family[Any]) -> bool:
        """Return whether the columns are in the order of the family's rows."""
        return family.names is not None or list(self._ground) == list(family.ground)

    def line(self, obj: Any) -> str:
        row = self._row(obj) if type(obj) is self._form.kind else None
        if row is None or len(row) != len(self.names):
            raise ValueError(
                f"one CSV file holds one class and size, on one set of labels, "
                f"which {brief(obj)} is not"
            )
        return ",".join(map(str, row)) or "[]"

    def _row(self, obj: Any) -> Sequence[int] | None:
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
