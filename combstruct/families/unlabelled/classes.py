"""One labelled object from each isomorphism class.

>>> from combstruct import RootedTrees
>>> print(*RootedTrees(4).up_to_isomorphism())
[0,1,2,3] [0,1,2,2] [0,1,1,3] [0,1,1,1]
"""

from collections.abc import Iterable, Iterator
from operator import methodcaller
from typing import Any, cast

from combstruct._caching import cached_property
from combstruct._integers import brief
from combstruct._libraries import np
from combstruct.families.protocol.family import Family, T, View
from combstruct.families.protocol.rows import RowForm, ViewRows
from combstruct.families.unlabelled.shapes import (
    CYCLE_MARK,
    ForestShapes,
    FunctionShapes,
    RootedShapes,
    UnrootedShapes,
)
from combstruct.objects import Endofunction, Forest, RootedTree, UnrootedTree
from combstruct.objects.isomorphism import shape_of
from combstruct.orders.batches import Array, Rows, Run
from combstruct.orders.unlabelled.order import UnlabelledOrder
from combstruct.orders.words import Spelled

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

    def __reduce__(self) -> tuple[object, ...]:
        return methodcaller("up_to_isomorphism"), (self._whole,)

    @cached_property
    def _order(self) -> UnlabelledOrder[T]:
        n = self.label_count
        shapes = _SHAPES[self.object_type](n, self._k)
        return UnlabelledOrder(
            shapes.tables, shapes.nodes[-1], n, self._decoded, lambda x: shapes.rank(shape_of(x))
        )

    def _decoded(self, codes: Iterable[str]) -> Iterable[T]:
        labelled = self._whole._rows
        return labelled.objects(_rows_of(labelled, codes))

    def _member(self, value: object) -> T:
        member: Any = self._whole.member(value)
        if member != (chosen := member.representative()):
            raise ValueError(f"its class is listed as its representative(), {brief(chosen)}")
        return cast(T, member)

    def _row_form(self) -> RowForm[T]:
        labelled = self._whole._rows
        return ViewRows(self, labelled, _ShapeWords(self._order, labelled))


class _ShapeWords(Spelled[T]):
    """The rows of the `classes`, which are some of the rows of a `labelled` family."""

    def __init__(self, classes: UnlabelledOrder[T], labelled: RowForm[T]) -> None:
        n = labelled.family.label_count
        super().__init__(
            classes, labelled.row, labelled.member, labelled.width, labelled.largest, n
        )
        self._classes, self._labelled = classes, labelled

    def runs_from(self, start: int) -> Iterator[Run]:
        return (Run(_rows_of(self._labelled, codes)) for codes in self._classes.batches_from(start))


def _rows_of(labelled: RowForm[T], codes: Iterable[str]) -> Rows:
    """Return the rows of the representatives of the shapes that have these codes."""
    n, codes = labelled.family.label_count, list(codes)
    letters = np.frombuffer("".join(codes).encode("utf-32-le"), "<u4").reshape(len(codes), n).T
    vertices = np.arange(1, n + 1, dtype=labelled.words.dtype)[:, None]
    lasts = (letters % CYCLE_MARK).astype(labelled.words.dtype, order="C") + (vertices - 1)
    # The parent of a vertex is the latest of the earlier ones whose trees reach it.
    images = np.zeros_like(lasts)
    for at in range(1, n):
        reached = (lasts[at - 1] >= vertices[at:]) * vertices[at - 1]
        np.maximum(images[at:], reached, out=images[at:])
    if labelled.family.object_type is UnrootedTree:
        return _edges(images.T[:, 1:])
    if n and letters[0, 0] > CYCLE_MARK:
        images += (images == 0) * _next_in_cycle(letters > CYCLE_MARK, lasts, vertices)
    return np.ascontiguousarray(images.T)


def _next_in_cycle(opens: Array, lasts: Rows, vertices: Rows) -> Rows:
    """A root is followed by the vertex after its tree, unless that opens another cycle."""
    closes = np.take_along_axis(np.roll(opens, -1, axis=0), lasts - 1, axis=0)
    return np.where(closes, np.maximum.accumulate(opens * vertices, axis=0), lasts + 1)


def _edges(parents: Rows) -> Rows:
    """Return the sorted edges, given the parents of 2, 3, .... A second root is joined to 1."""
    parents = np.maximum(parents, 1)
    places = parents.argsort(axis=1, kind="stable")
    ends = [np.take_along_axis(parents, places, axis=1), (places + 2).astype(parents.dtype)]
    return np.stack(ends, axis=2).reshape(len(parents), 2 * parents.shape[1])
