"""One labelled object from each isomorphism class.

>>> from combstruct import RootedTrees
>>> print(*RootedTrees(4).up_to_isomorphism())
[0,1,2,3] [0,1,2,2] [0,1,1,3] [0,1,1,1]
"""

from collections.abc import Iterable
from operator import methodcaller
from typing import Any, cast

from combstruct._caching import cached_property
from combstruct._integers import brief
from combstruct.families.protocol.family import Family, T, View
from combstruct.families.unlabelled.rows import ShapeRows
from combstruct.families.unlabelled.shapes import (
    ForestShapes,
    FunctionShapes,
    RootedShapes,
    UnrootedShapes,
)
from combstruct.objects import Endofunction, Forest, RootedTree, UnrootedTree
from combstruct.objects.isomorphism import shape_of
from combstruct.orders.unlabelled.order import UnlabelledOrder

_SHAPES: dict[type, type[RootedShapes]] = {
    RootedTree: RootedShapes,
    Forest: ForestShapes,
    UnrootedTree: UnrootedShapes,
    Endofunction: FunctionShapes,
}


class IsomorphismClasses(View[T]):
    """What `up_to_isomorphism` returns. `whole` is a full family, or its part with k components."""

    _k: int | None

    def __init__(self, whole: Family[T], k: int | None) -> None:
        super().__init__(whole)
        self._set(_k=k, labelled=False)

    def up_to_isomorphism(self) -> Family[T]:
        return self

    def __bool__(self) -> bool:
        return bool(self._whole)

    def __repr__(self) -> str:
        return f"{self._whole!r}.up_to_isomorphism()"

    def __reduce__(self) -> tuple[Any, ...]:
        return methodcaller("up_to_isomorphism"), (self._whole,)

    def _arguments(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        return (self._whole, self._k), {}

    @cached_property
    def _order(self) -> UnlabelledOrder[T]:
        n = self.label_count
        shapes = _SHAPES[self.object_type](n, self._k)
        return UnlabelledOrder(
            shapes.tables, shapes.nodes[-1], n, self._decoded, lambda x: shapes.rank(shape_of(x))
        )

    def _decoded(self, codes: Iterable[str]) -> Iterable[T]:
        rows = cast(ShapeRows[T], self._rows)
        return rows.objects(rows.decoded(codes))

    def _member(self, value: object) -> T:
        member: Any = self._whole.member(value)
        if member != (chosen := member.representative()):
            raise ValueError(f"its class is listed as its representative(), {brief(chosen)}")
        return cast(T, member)

    def _row_form(self) -> ShapeRows[T]:
        return ShapeRows(self, self._order, self._whole._rows)
