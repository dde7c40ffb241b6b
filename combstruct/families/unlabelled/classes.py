"""One labelled object from each isomorphism class.

>>> from combstruct import RootedTrees
>>> print(*RootedTrees(4).up_to_isomorphism())
[0,1,2,3] [0,1,2,2] [0,1,1,3] [0,1,1,1]
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain
from math import gcd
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
from combstruct.orders.digits import SHORT
from combstruct.orders.unlabelled.order import UnlabelledOrder
from combstruct.orders.words import Spelled

_AT_ONCE = 512  # objects; to hold more would keep the garbage collector busy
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

    def __repr__(self) -> str:
        return f"{self._whole!r}.up_to_isomorphism()"

    def __reduce__(self) -> tuple[object, ...]:
        return methodcaller("up_to_isomorphism"), (self._whole,)

    @cached_property
    def _order(self) -> _Classes[T]:
        return _Classes(self._whole, self._k)

    def _member(self, value: object) -> T:
        member: Any = self._whole.member(value)
        if member != (chosen := member.representative()):
            raise ValueError(f"its class is listed as its representative(), {brief(chosen)}")
        return cast(T, member)

    def _row_form(self) -> RowForm[T]:
        return ViewRows(self, self._whole._rows, _ShapeWords(self._order, self._whole._rows))


class _Classes(UnlabelledOrder[T]):
    """The representatives in a `labelled` family."""

    def __init__(self, labelled: Family[T], k: int | None) -> None:
        self._labelled, n = labelled, labelled.label_count
        self._shapes = shapes = _SHAPES[labelled.object_type](n, k)
        super().__init__(
            shapes.tables, shapes.nodes[-1], n, self._decoded, lambda x: shapes.rank(shape_of(x))
        )

    def is_empty(self) -> bool:
        return not self._labelled

    def count(self) -> int:
        return super().count() if (count := self._shapes.count()) is None else count

    def _decoded(self, codes: Iterable[str]) -> Iterable[T]:
        return self._labelled._rows.objects(_rows_of(self._labelled._rows, codes))

    def listed_from(self, start: int) -> Iterator[T]:
        batches = self.rows_from(start)
        few = (rows[at : at + _AT_ONCE] for rows in batches for at in range(0, len(rows), _AT_ONCE))
        return chain.from_iterable(map(self._labelled._rows.objects, few))

    def rows_from(self, start: int) -> Iterator[Rows]:
        from combstruct.families.unlabelled.gathering import parents_in

        kind = self._labelled.object_type
        if kind is Endofunction or not 2 < self._n <= SHORT:
            return (_rows_of(self._labelled._rows, codes) for codes in self.batches_from(start))
        parents = parents_in(self._node, self._n, self.ranks_from(start))
        return map(_edges, parents) if kind is UnrootedTree else parents


class _ShapeWords(Spelled[T]):
    """The rows of the `classes`, which are some of the rows of a `labelled` family."""

    source: _Classes[T]

    def __init__(self, classes: _Classes[T], labelled: RowForm[T]) -> None:
        n = labelled.family.label_count
        super().__init__(
            classes, labelled.row, labelled.member, labelled.width, labelled.largest, n
        )

    def runs_from(self, start: int) -> Iterator[Run]:
        return map(Run, self.source.rows_from(start))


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
        return _edges(images.T)
    if n and letters[0, 0] > CYCLE_MARK:
        images += (images == 0) * _next_in_cycle(letters > CYCLE_MARK, lasts, vertices)
    return np.ascontiguousarray(images.T)


def _next_in_cycle(opens: Array, lasts: Rows, vertices: Rows) -> Rows:
    """A root is followed by the vertex after its tree, unless that opens another cycle."""
    closes = np.take_along_axis(np.roll(opens, -1, axis=0), lasts - 1, axis=0)
    return np.where(closes, np.maximum.accumulate(opens * vertices, axis=0), lasts + 1)


def _edges(parents: Rows) -> Rows:
    """Return the sorted edges of trees in preorder. A second root is joined to 1."""
    dtype, bits = parents.dtype.newbyteorder("<"), 8 * parents.itemsize
    # A key has the row, the parent, the child, and the parent again, so its low half is the edge.
    # A sort pays for each row, so a few are sorted as one.
    (count, edges), together = parents[:, 1:].shape, gcd(len(parents), 12)
    keys = (parents | (parents == 0))[:, 1:].astype(f"u{bits // 2}", order="C")
    keys = keys.reshape(count // together, together * edges)
    keys *= (1 << 2 * bits) + 1
    rows, children = np.indices((together, edges), keys.dtype).reshape(2, -1)
    keys += (rows << 3 * bits) + ((children + 2) << bits)
    keys.sort()
    pairs: Rows = keys.astype(f"<u{bits // 4}").view(dtype)
    return pairs.reshape(count, 2 * edges)
