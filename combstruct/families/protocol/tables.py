"""Reading what a user gives in bulk: arrays, data frames, lists and generators."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import islice
from typing import Any

from combstruct._foreign import is_frame, is_graph, refuse_frame
from combstruct._integers import brief, counted
from combstruct._libraries import np
from combstruct.families.protocol.values import copied, is_iterator
from combstruct.orders.batches import Array, Rows


def held(items: Iterable[object]) -> Sequence[object]:
    """Return `items` as a sequence. A generator may reuse one list, so what it yields is copied."""
    refuse_frame(items, "the objects")
    return list(map(copied, items)) if is_iterator(items) else list(items)


def by_name(rows: Any, *namings: Sequence[Hashable]) -> object:
    """Return a data frame's columns in the order of the first naming that it has in full.

    Anything else is read by position, and so is a frame with the default names 0, 1, 2, ...
    """
    names = list(rows.columns) if is_frame(rows) else []
    if names == list(range(len(names))):
        return rows
    for naming in namings:
        # pandas tells the copies of a name apart as block_2, block_2.1, ...
        copies: Counter[Hashable] = Counter()
        wanted = []
        for name in naming:
            wanted.append(f"{name}.{copies[name]}" if copies[name] else name)
            copies[name] += 1
        if wanted and set(wanted) <= set(names):
            return rows[wanted]
    return rows


def exact_array(values: Any, keep: Callable[[object], object] = copied) -> Array:
    """Return a new array of a user's values. NumPy alone would round or spell mixed ones."""
    with suppress(ValueError):  # The rows may differ in length.
        array = np.array(values)
        if array.dtype.kind in "iub" or (isinstance(values, np.ndarray) and array.dtype != object):
            return array
    try:
        array = np.array(values.astype(object) if hasattr(values, "astype") else values, object)
    except ValueError:
        array = np.fromiter(values, object)
    if all(isinstance(value, float) for value in array.flat):
        return array.astype(float)
    return np.fromiter(map(keep, array.flat), object).reshape(array.shape)


def any_table(rows: object, width: int) -> Array:
    """Return `rows` as a 2-D array of `width` columns, or raise which row does not fit."""
    if not hasattr(rows, "__array__"):
        if (
            isinstance(rows, str | bytes | Mapping)
            or is_graph(rows)
            or not isinstance(rows, Iterable)
        ):
            raise TypeError(f"rows must be a 2-D array or a list of rows, not {brief(rows)}")
        rows = held(rows)
        for position, row in enumerate(rows):
            if not hasattr(row, "__len__") or isinstance(row, str | Mapping) or is_graph(row):
                raise ValueError(f"row {position}, {brief(row)}, is not a row; write [row] for one")
            if len(row) != width:
                raise ValueError(
                    f"row {position}, {brief(row)}, has {counted(len(row), 'entry')}, not {width}"
                )
    table = np.asarray(rows)
    if not table.size and table.shape in ((0,), (len(table), width)):
        return np.zeros((len(table), width), np.int64)
    if table.ndim != 2:
        raise ValueError(
            f"rows must be a 2-D array, not of shape {table.shape}; write [row] for one"
        )
    if table.shape[1] != width:
        raise ValueError(f"row 0 has {counted(table.shape[1], 'entry')}, not {width}")
    return table


def integer_table(rows: object, width: int) -> Rows:
    """Return `rows` as a 2-D array of integers. Whole floats, as pandas makes, are integers."""
    table = any_table(rows, width)
    if table.dtype.kind in "iu":
        return table
    for position, row in enumerate(table.tolist()):
        for entry in row:
            if not (hasattr(entry, "__index__") or (type(entry) is float and entry.is_integer())):
                raise ValueError(f"row {position} has {brief(entry)}, which is not an integer")
            if abs(entry) >= 2**63:
                raise ValueError(f"row {position} has {brief(entry)}, which is far too large")
    return table.astype(np.int64)


class FlatBlocks(Sequence[list[list[object]]]):
    """Copies of many lists of lists: all `labels`, the `sizes` of blocks, and `counts` of blocks.

    Thousands of small lists would keep the garbage collector busy, and rows are made from the flat
    form anyway.

    >>> kept = FlatBlocks()
    >>> kept.take([[1, 3], [2]]), kept.take([(1, 2)]), list(kept)
    (True, False, [[[1, 3], [2]]])
    """

    def __init__(self) -> None:
        self.labels: list[object] = []
        self.sizes: list[int] = []
        self.counts: list[int] = []
        self._nested: list[list[list[object]]] = []

    def take(self, value: object) -> bool:
        """Add a copy of `value` if it is a list of lists, and return whether it is."""
        if type(value) is not list:
            return False
        for block in value:
            if type(block) is not list:
                return False
        labels, sizes = self.labels, self.sizes
        for block in value:
            labels += block
            sizes.append(len(block))
        self.counts.append(len(value))
        return True

    def __len__(self) -> int:
        return len(self.counts)

    def __iter__(self) -> Iterator[list[list[object]]]:
        return iter(self._as_given())

    def __getitem__(self, index: Any) -> Any:
        return self._as_given()[index]

    def _as_given(self) -> list[list[list[object]]]:
        if len(self._nested) < len(self):
            labels = iter(self.labels)
            blocks = (list(islice(labels, size)) for size in self.sizes)
            self._nested = [list(islice(blocks, count)) for count in self.counts]
        return self._nested
