"""From the codes of shapes to the rows of their representatives, many at once."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from combstruct.families.protocol.rows import Rowed, RowForm, T
from combstruct.families.unlabelled.shapes import CYCLE_MARK
from combstruct.objects import UnrootedTree
from combstruct.orders.batches import Rows, Run
from combstruct.orders.unlabelled.order import UnlabelledOrder


class ShapeRows(RowForm[T]):
    """The rows are those of the `labelled` family, which also makes their objects."""

    def __init__(self, family: Rowed[T], order: UnlabelledOrder[T], labelled: RowForm[T]) -> None:
        super().__init__(family, labelled.width, labelled.largest)
        self._order, self._labelled = order, labelled

    def runs_from(self, start: int) -> Iterator[Run]:
        return map(Run, map(self.decoded, self._order.batches_from(start)))

    def objects(self, rows: Rows) -> list[T]:
        return self._labelled.objects(rows)

    def decoded(self, codes: Iterable[str]) -> Rows:
        n, codes = self.family.label_count, list(codes)
        letters = np.frombuffer("".join(codes).encode("utf-32-le"), "<u4").reshape(len(codes), n).T
        vertices = np.arange(1, n + 1, dtype=self.dtype)[:, None]
        lasts = (letters % CYCLE_MARK).astype(self.dtype, order="C") + (vertices - 1)
        # The parent of a vertex is the latest of the earlier ones whose trees reach it.
        images = np.zeros_like(lasts)
        for at in range(1, n):
            reached = (lasts[at - 1] >= vertices[at:]) * vertices[at - 1]
            np.maximum(images[at:], reached, out=images[at:])
        if self.family.object_type is UnrootedTree:
            return _edges(images.T[:, 1:])
        if n and letters[0, 0] > CYCLE_MARK:
            images += (images == 0) * _next_in_cycle(letters > CYCLE_MARK, lasts, vertices)
        return np.ascontiguousarray(images.T)


def _next_in_cycle(opens: Any, lasts: Rows, vertices: Rows) -> Any:
    """A root is followed by the vertex after its tree, unless that opens another cycle."""
    closes = np.take_along_axis(np.roll(opens, -1, axis=0), lasts - 1, axis=0)
    return np.where(closes, np.maximum.accumulate(opens * vertices, axis=0), lasts + 1)


def _edges(parents: Rows) -> Rows:
    """Return the sorted edges, given the parents of 2, 3, .... A second root is joined to 1."""
    parents = np.maximum(parents, 1)
    places = parents.argsort(axis=1, kind="stable")
    ends = [np.take_along_axis(parents, places, axis=1), (places + 2).astype(parents.dtype)]
    return np.stack(ends, axis=2).reshape(len(parents), 2 * parents.shape[1])
