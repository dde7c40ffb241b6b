"""Unrooted labelled trees, in lexicographic order of their textbook Prüfer codes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import combinations
from math import comb
from typing import TYPE_CHECKING, Any, SupportsIndex

from combstruct._caching import cached_property
from combstruct._costs import call_text
from combstruct._foreign import items, keyed
from combstruct._integers import as_size, brief, counted
from combstruct.families.protocol.definition import count_conflicts
from combstruct.families.protocol.family import Family, no_classes
from combstruct.families.protocol.rows import RowForm
from combstruct.objects import UnrootedTree
from combstruct.orders.order import Mapped, Order
from combstruct.orders.plain import AllWords
from combstruct.orders.shuffles import Shuffles
from combstruct.orders.words import WordOrder
from combstruct.weights.parts import Ways, ways_of

if TYPE_CHECKING:
    from combstruct.families.trees.orders import TextbookOrder


class UnrootedTrees(Family[UnrootedTree]):
    """The $n^{n-2}$ trees on the vertices 1..n, each as an `UnrootedTree`.

    Args:
        n: The number of vertices.
        degrees: The degree of each vertex in turn. By default, any.

    >>> from combstruct import UnrootedTrees
    >>> print(*UnrootedTrees(3))
    1-2,1-3 1-2,2-3 1-3,2-3
    """

    n: int
    degrees: tuple[int, ...] | None
    object_type = UnrootedTree
    has_rows = True
    _label_cost = 2

    def __init__(self, n: SupportsIndex, *, degrees: Iterable[SupportsIndex] | None = None) -> None:
        n = as_size(n, "n")
        if degrees is not None:
            if (by_vertex := keyed(degrees, range(1, n + 1))) is not degrees:
                degrees = map(by_vertex.get, range(1, n + 1))
            degrees = tuple(as_size(each, "each degree") for each in items(degrees, "degrees"))
            if len(degrees) != n:
                raise ValueError(
                    f"degrees must have one entry for each vertex, leaves too: {brief(n)}, "
                    f"not {len(degrees)}"
                )
        self._set(n=n, degrees=degrees, label_count=n)

    def up_to_isomorphism(self) -> Family[UnrootedTree]:
        from combstruct.families.unlabelled.classes import IsomorphismClasses

        if self.degrees is not None:
            raise no_classes(self, "leave out degrees")
        return IsomorphismClasses(self, None)

    def _conflicts(self) -> Iterator[str]:
        yield from count_conflicts(self.n)
        if self.degrees:
            total, needed = sum(self.degrees), 2 * self.n - 2
            if total != needed:
                yield f"the degrees add up to {brief(total)}, but those of a tree to {needed}"
            elif 0 in self.degrees:
                yield f"the vertex {self.degrees.index(0) + 1} has degree 0"

    def _ways(self) -> Ways:
        from combstruct.weights.trees import Trees

        n, parts = self.n, ways_of(UnrootedTree)["edge"]
        trees = partial(Trees, UnrootedTree, n, comb(n, 2), lambda: combinations(self.ground, 2))
        return {"edge": parts._replace(recursion=trees if self.degrees is None else None)}

    @cached_property
    def _order(self) -> Order[UnrootedTree]:
        words = self._words
        return Mapped(words.source, words.tree, words.code_of, words.trees_from)

    @cached_property
    def _words(self) -> TextbookOrder:
        from combstruct.families.trees.orders import TextbookOrder

        return TextbookOrder(self._codes(), self.n, self.degrees)

    def _codes(self) -> WordOrder:
        n, degrees = self.n, self.degrees
        request = call_text("the cardinality of UnrootedTrees", n)
        if degrees is None and n:
            return AllWords(n, max(n - 2, 0), request)
        if not degrees or sum(degrees) != 2 * n - 2 or (n > 1 and 0 in degrees):
            return AllWords(0, 1, request)  # which has no word
        # A vertex stands in the code one time less than its degree.
        letters = tuple(v for v, degree in enumerate(degrees, 1) for _ in range(degree - 1))
        return Shuffles(letters, lambda: f"ranking the trees with given degrees on {n} vertices")

    def _member(self, value: Any) -> UnrootedTree:
        tree = UnrootedTree(value)
        if len(tree) + 1 != self.n:
            raise ValueError(f"it has {counted(len(tree) + 1, 'vertex')}")
        if self.degrees is not None and tree.degrees != self.degrees:
            raise ValueError(f"its degrees are {brief(tree.degrees)}")
        return tree

    def _row_form(self) -> RowForm[UnrootedTree]:
        from combstruct.families.trees.orders import EdgeRows

        return EdgeRows(self, self._words)
