"""The Cartesian product of families."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from combstruct._caching import cached_property
from combstruct._foreign import items
from combstruct._integers import brief, counted
from combstruct._warnings import warn_caller
from combstruct.families.protocol.family import Family
from combstruct.families.protocol.listed import as_given, as_part
from combstruct.families.protocol.values import explained
from combstruct.objects.base import plain
from combstruct.orders.products import Items, Product

if TYPE_CHECKING:
    from combstruct.families.protocol.rows import RowForm


class CartesianProduct(Family[Items]):
    """The tuples with one object from each part, in the order of `itertools.product`.

    >>> from combstruct import RootedTrees
    >>> marked = CartesianProduct(RootedTrees(3), range(1, 4))
    >>> len(marked), marked[4], marked.index([[0, 1, 2], 2])
    (27, (RootedTree((0, 1, 2)), 2), 4)
    """

    parts: tuple[Family[Any], ...]
    object_type = tuple
    has_object_rows = False

    def __init__(self, *parts: Iterable[Any]) -> None:
        families = tuple(as_part(part, f"part {position}") for position, part in enumerate(parts))
        warn_if_packed(self, parts, families)
        self._set(
            parts=families,
            label_count=sum(part.label_count for part in families),
            has_rows=all(part.has_rows for part in families),
            is_light=all(part.is_light for part in families),
            _label_cost=max((part._label_cost for part in families), default=1),
        )

    def _arguments(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        return tuple(map(as_given, self.parts)), {}

    @cached_property
    def _order(self) -> Product:
        return Product([part._order for part in self.parts], self.label_count)

    def _conflicts(self) -> Iterator[str]:
        return (
            f"its part {brief(part)} is empty{part._because()}" for part in self.parts if not part
        )

    def _inner_families(self) -> Iterable[Family[Any]]:
        return self.parts

    def _member(self, value: object) -> Items:
        entries = items(value, "it")
        if len(entries) != len(self.parts):
            raise ValueError(f"it has {counted(len(entries), 'entry')}, not {len(self.parts)}")
        places = enumerate(zip(self.parts, entries, strict=True))
        return tuple([member_of(part, x, "entry", place) for place, (part, x) in places])

    def _row_form(self) -> RowForm[Items]:
        from combstruct.families.combinators.rows import ProductRows

        forms = [part._rows for part in self.parts]
        return ProductRows(self, forms)


def warn_if_packed(whole: object, given: Sequence[object], parts: Sequence[Family[Any]]) -> None:
    """Warn if the only part is a list of what were surely meant as the parts."""
    is_list = len(given) == 1 and not isinstance(given[0], Family | Mapping)
    if is_list and parts[0] and all(isinstance(item, Family | range) for item in parts[0]):
        name = type(whole).__name__
        warn_caller(f"one list of families is a single part; to unpack it, write {name}(*families)")


def member_of(part: Family[Any], value: object, noun: str, where: object) -> Any:
    """Return the member of a part, or refuse it and say where it stands."""
    # A class trusts its own instances, but their maker may have skipped its check.
    return explained(part._member, plain(value), lambda why: f"in {noun} {brief(where)}, {why}")
