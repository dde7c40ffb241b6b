"""Other libraries' values, read for what they mean.

Iterating a graph gives its nodes, a data frame its column labels, and a series its values without
their labels. So every entrance passes a value through `native` before it looks inside.
Nothing here imports those libraries: whoever has one of their values has done that already.
"""

from __future__ import annotations

import re
import sys
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence, Set
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from numbers import Real
from operator import index
from typing import Any, TypeGuard

from combstruct._integers import as_integer, brief
from combstruct._libraries import nx

_NATIVE = int, tuple, list, str, Fraction
_NUMBERED = re.compile(r"(?:\w+=)?(-?[0-9]+)")  # a column's label, after a CSV file


class Series(list[Any]):
    """The values of a pandas series, with their `labels`."""

    def __init__(self, values: Iterable[Any], labels: Iterable[Hashable]) -> None:
        super().__init__(values)
        self.labels = list(labels)

    @property
    def is_labelled(self) -> bool:
        """Whether the labels are other than the positions, which pandas gives by default."""
        return self.labels != list(range(len(self)))

    def numbers(self) -> list[int] | None:
        """Return the labels as integers, if that is what they are."""
        found = [_NUMBERED.fullmatch(str(whole(label, label))) for label in self.labels]
        return [int(each[1]) for each in found if each] if all(found) else None


class Frame(dict[Hashable, Series]):
    """The columns of a data frame by their labels, with None where a value is missing."""

    def rows(self) -> Series:
        """Return a series of rows. Each maps a column's label to its value, if there is one."""
        cells = (zip(self, row, strict=True) for row in zip(*self.values(), strict=True))
        rows = ({label: value for label, value in row if value is not None} for row in cells)
        return Series(rows, next((column.labels for column in self.values()), ()))


def native(value: Any) -> Any:
    """Return an exact number as an int or a `Fraction`, an array as a list, and what pandas holds
    as a `Series` or a `Frame`. Anything else stays as it is, and so does a graph: only the class
    that it is read as can say what it means.

    >>> import flint, numpy
    >>> native(flint.fmpq(1, 2)), native(numpy.arange(2)), native(numpy.True_)
    (Fraction(1, 2), [0, 1], True)
    """
    if isinstance(value, _NATIVE):
        return value
    if _is_instance(value, "pandas", "DataFrame"):
        labels = _distinct(value.columns.tolist(), "the data frame")
        return Frame(zip(labels, (native(column) for _, column in value.items()), strict=True))
    if _is_instance(value, "pandas", "Series"):
        values = value.astype(object).where(value.notna(), None).tolist()
        if str(value.dtype).lower() == "float64":
            # One missing value turns integers into floats, which are exact only up to here.
            values = [whole(x, x) if x is not None and abs(x) < 2**53 else x for x in values]
        return Series(values, value.index.tolist())
    if is_array(value):
        return value.tolist()
    if isinstance(value, Decimal) and value.is_finite():
        return Fraction(value)
    if hasattr(value, "denominator"):
        with suppress(AttributeError, TypeError):
            parts = value.numerator, value.denominator  # In Sage, they are methods.
            top, bottom = (index(part() if callable(part) else part) for part in parts)
            return top if bottom == 1 else Fraction(top, bottom)
    return value


def is_graph(value: object) -> TypeGuard[nx.Graph]:
    return _is_instance(value, "networkx", "Graph")


def is_polynomial(value: object) -> bool:
    """Return whether `value` is one of FLINT's polynomials, which iterate as their coefficients."""
    return type(value).__module__.startswith("flint.") and type(value).__name__.endswith("poly")


def is_frame(value: object) -> bool:
    """Return whether `value` is a data frame of any library. `native` reads only pandas'."""
    return hasattr(value, "columns") and hasattr(value, "__array__")


def is_array(value: object) -> bool:
    """Return whether `value` is an array or a scalar of NumPy's, or a pandas series."""
    return hasattr(type(value), "dtype") and hasattr(value, "tolist")


def whole(value: object, otherwise: Any = None) -> Any:
    """Return the int that a number of any kind equals, if there is one."""
    number = native(value)
    return int(native(number // 1)) if isinstance(number, Real) and not number % 1 else otherwise


def refuse_frame(value: object, what: str) -> None:
    if is_frame(value):
        raise TypeError(
            f"{what} cannot be a data frame; give one of its columns, or its rows as to_numpy()"
        )


def items(value: Any, what: str, *, ordered: bool = True) -> tuple[Any, ...]:
    """Return the items of `value`, refusing containers that would be silently misread."""
    if isinstance(value, tuple | list):
        return tuple(value)
    refuse_frame(value, what)
    if is_graph(value):
        raise TypeError(f"{what} must be a tuple or a list, not a graph")
    misread = isinstance(value, str | bytes | Mapping) or (ordered and isinstance(value, Set))
    if misread or not isinstance(value, Iterable):
        raise TypeError(f"{what} must be a tuple or a list, not {brief(value)}")
    return tuple(value)


def keyed(value: Any, keys: Collection[Hashable] | None = None) -> Any:
    """Return a series as a dict, and a data frame as a dict of its rows. Leave anything else.

    With `keys`, only a series that has just those labels becomes a dict.
    """
    given = native(value)
    if isinstance(given, Frame) and keys is None:
        given = given.rows()
    if not isinstance(given, Series):
        return value
    if keys is not None and (len(keys) != len(given) or set(keys) != set(given.labels)):
        return value
    return dict(zip(_distinct(given.labels, "the index"), given, strict=True))


def table_items(data: object) -> tuple[int | None, int | None, list[Any]]:
    """Return the first n and the first k, where labels say them, and the terms or the rows.

    A row whose entries are labelled by k comes as a mapping.
    """
    given, first_n, first_k = native(data), None, None
    if isinstance(given, Frame):
        first_k, given = _frame_items(given)
    if isinstance(given, Series) and given.is_labelled and (numbers := given.numbers()):
        given = dict(zip(_distinct(numbers, "the index"), given, strict=True))
    if isinstance(given, Mapping):
        by_n = {as_integer(n, "the number of a row"): given[n] for n in given}
        first_n = min(by_n, default=0)
        for n in range(first_n, first_n + len(by_n)):
            if n not in by_n:
                raise ValueError(f"row {n} is missing: the rows must be consecutive")
        given = [by_n[n] for n in sorted(by_n)]
    # Each row is copied as it comes, since a generator may reuse one list.
    rows = list(map(_row, given if isinstance(given, Iterator) else items(given, "the data")))
    # A row of counts from 0, 1, 2, ... looks unlabelled, so the other rows decide.
    if any(isinstance(row, Series) and row.is_labelled for row in rows):
        for position, row in enumerate(rows):
            if isinstance(row, Series) and (numbers := row.numbers()) is not None:
                rows[position] = dict(zip(_distinct(numbers, "a row"), row, strict=True))
    return first_n, first_k, rows


def _row(given: object) -> object:
    row = native(given)
    if isinstance(row, Series | str) or is_polynomial(row) or not isinstance(row, Iterable):
        return row
    return dict(row) if isinstance(row, Mapping) else list(items(row, "each row"))


def _frame_items(frame: Frame) -> tuple[int | None, Series]:
    """Return the first k, and the rows or, if one column has no number, the terms in it."""
    if len(frame) > 1 and "n" in frame:
        sizes = frame.pop("n")
        frame = Frame({label: Series(column, sizes) for label, column in frame.items()})
    numbers = Series(frame, frame).numbers()
    if len(frame) == 1:
        return None, next(iter(frame.values()))
    if numbers is None:
        raise ValueError(
            f"the data frame's columns are {brief(list(frame))}, and not values of k; "
            "give one column for a sequence, or to_numpy() if each row is one of a triangle"
        )
    rows = Frame(zip(_distinct(numbers, "the data frame"), frame.values(), strict=True)).rows()
    least = min(numbers, default=0)
    spread = ([row.get(k, 0) for k in range(least, max(row, default=least) + 1)] for row in rows)
    return least or None, Series(spread, rows.labels)


def _distinct(labels: Sequence[Hashable], where: str) -> Sequence[Hashable]:
    if len(set(labels)) < len(labels):
        repeated = next(label for label in labels if labels.count(label) > 1)
        raise ValueError(f"{where} has the label {brief(repeated)} twice")
    return labels


def _is_instance(value: object, library: str, name: str) -> bool:
    return isinstance(value, getattr(sys.modules.get(library), name, ()))
