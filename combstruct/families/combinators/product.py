"""The Cartesian product of families."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, TypeVar, overload

from combstruct._caching import cached_property
from combstruct._foreign import items
from combstruct._integers import brief, counted
from combstruct._libraries import np
from combstruct._warnings import warn_caller
from combstruct.families.protocol.definition import traits_from
from combstruct.families.protocol.family import Family, T
from combstruct.families.protocol.listed import as_given, as_part, why_empty
from combstruct.families.protocol.rows import RowForm
from combstruct.families.protocol.values import explained
from combstruct.objects.base import plain
from combstruct.orders.batches import Rows
from combstruct.orders.order import Order
from combstruct.orders.packing import flattened, have_length
from combstruct.orders.products import Product, WordProduct

P = TypeVar("P", bound=tuple[object, ...])
A = TypeVar("A")
B = TypeVar("B")
C = TypeVar("C")
D = TypeVar("D")


class CartesianProduct(Family[P]):
    """The tuples with one object from each part, in the order of `itertools.product`.

    Args:
        *parts: Families, or finite sequences of distinct items.

    Attributes:
        parts: The parts, each as a family.

    >>> from combstruct import CartesianProduct, RootedTrees
    >>> marked = CartesianProduct(RootedTrees(3), range(1, 4))
    >>> len(marked), marked[4], marked.index([[0, 1, 2], 2])
    (27, (RootedTree((0, 1, 2)), 2), 4)
    """

    parts: tuple[Family[Any], ...]
    object_type = tuple

    @overload
    def __init__(self: CartesianProduct[tuple[A]], a: Iterable[A], /) -> None: ...

    @overload
    def __init__(
        self: CartesianProduct[tuple[A, B]], a: Iterable[A], b: Iterable[B], /
    ) -> None: ...

    @overload
    def __init__(
        self: CartesianProduct[tuple[A, B, C]], a: Iterable[A], b: Iterable[B], c: Iterable[C], /
    ) -> None: ...

    @overload
    def __init__(
        self: CartesianProduct[tuple[A, B, C, D]],
        a: Iterable[A],
        b: Iterable[B],
        c: Iterable[C],
        d: Iterable[D],
        /,
    ) -> None: ...

    @overload
    def __init__(self: CartesianProduct[tuple[A, ...]], *parts: Iterable[A]) -> None: ...

    def __init__(self, *parts: Iterable[object]) -> None:
        families = tuple(as_part(part, f"part {position}") for position, part in enumerate(parts))
        warn_if_packed(self, parts, families)
        self._set(
            parts=families,
            _given_parts=tuple(map(as_given, families)),
            label_count=sum(part.label_count for part in families),
            **traits_from(families),
        )

    @cached_property
    def _order(self) -> Order[Any]:
        return Product([part._order for part in self.parts], self.label_count)

    def _conflicts(self) -> Iterator[str]:
        return (f"its part {why_empty(part)}" for part in self.parts if not part)

    @cached_property
    def _is_fixed(self) -> bool:
        return all(part._is_fixed for part in self.parts)

    def _member(self, value: object) -> Any:
        entries = items(value, "it")
        if len(entries) != len(self.parts):
            raise ValueError(f"it has {counted(len(entries), 'entry')}, not {len(self.parts)}")
        places = enumerate(zip(self.parts, entries, strict=True))
        return tuple([member_of(part, x, "entry", place) for place, (part, x) in places])

    def _row_form(self) -> RowForm[P]:
        return ProductRows(self, [part._rows for part in self.parts])


def warn_if_packed(whole: object, given: Sequence[object], parts: Sequence[Family[T]]) -> None:
    """Warn if the only part is a list of what were surely meant as the parts."""
    is_list = len(given) == 1 and not isinstance(given[0], Family | Mapping)
    if is_list and parts[0] and all(isinstance(item, Family | range) for item in parts[0]):
        name = type(whole).__name__
        warn_caller(f"one list of families is a single part; to unpack it, write {name}(*families)")


def member_of(part: Family[T], value: object, noun: str, where: object) -> T:
    """Return the member of a part, or refuse it and say where it stands."""
    # A class trusts its own instances, but their maker may have skipped its check.
    return explained(
        part._member, plain(value), lambda why: f"its {noun} {brief(where)} is wrong: {why}"
    )


class ProductRows(RowForm[Any]):
    """A tuple's row holds the rows of its entries, side by side."""

    def __init__(self, family: Family[P], parts: Sequence[RowForm[T]]) -> None:
        super().__init__(family, words := WordProduct([part.words for part in parts]))
        self._parts = [(part, at) for part, (_, at) in zip(parts, words.parts, strict=True)]

    def row(self, member: tuple[Any, ...]) -> Sequence[int]:
        return flattened(part.row(x) for (part, _), x in zip(self._parts, member, strict=True))

    def value(self, row: list[int]) -> object:
        return [part.value(row[at]) for part, at in self._parts]

    def packed(self, objects: Sequence[object]) -> Rows | None:
        if self._parts and have_length(objects, len(self._parts)):
            with suppress(ValueError):
                entries = zip(self._parts, zip(*objects, strict=True), strict=True)
                return np.hstack([part.to_rows(each) for (part, _), each in entries])
        return None

    def objects(self, rows: Rows) -> list[object]:
        if not self._parts:
            return super().objects(rows)
        return list(zip(*(part.objects_in(rows[:, at]) for part, at in self._parts), strict=True))
