"""Rooted labelled trees, ordered by Prüfer code read backwards, and so first by root.

Those with k vertices in the maximal decreasing subtree come in the order of their images in
`CyclicAssemblies(n, k)`.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import permutations
from typing import SupportsIndex

from combstruct._caching import cached_property
from combstruct._integers import as_size
from combstruct.families.protocol.definition import count_conflicts, optional_size
from combstruct.families.protocol.family import Family, no_classes
from combstruct.families.protocol.word_family import WordFamily
from combstruct.objects import RootedTree
from combstruct.orders.words import WordOrder
from combstruct.weights.parts import Ways, ways_of


class RootedTrees(WordFamily[RootedTree]):
    """The $n^{n-1}$ rooted trees on the vertices 1..n, each as a `RootedTree`.

    Args:
        n: The number of vertices.
        k: The size of the maximal decreasing subtree, which $(k-1)! T(n,k)$ trees have. By
            default, any size.

    >>> from combstruct import RootedTrees
    >>> print(*RootedTrees(3))
    [0,1,1] [0,1,2] [0,3,1] [2,0,1] [2,0,2] [3,0,2] [3,1,0] [2,3,0] [3,3,0]
    """

    n: int
    k: int | None
    object_type = RootedTree

    def __init__(self, n: SupportsIndex, k: SupportsIndex | None = None) -> None:
        n = as_size(n, "n")
        self._set(n=n, k=optional_size(k, "k"), label_count=n)

    def up_to_isomorphism(self) -> Family[RootedTree]:
        from combstruct.families.unlabelled.classes import IsomorphismClasses

        if self.k is not None:
            raise no_classes(self, "leave out k")
        return IsomorphismClasses(self, None)

    def _conflicts(self) -> Iterator[str]:
        return count_conflicts(self.n, self.k)

    def _ways(self) -> Ways:
        from combstruct.weights.trees import Trees

        n, parts = self.n, ways_of(RootedTree)["edge"]
        trees = partial(Trees, RootedTree, n, n * (n - 1), lambda: permutations(self.ground, 2))
        return {"edge": parts._replace(recursion=trees if self.k is None else None, can_rank=False)}

    @cached_property
    def _words(self) -> WordOrder:
        from combstruct.families.trees.orders import PruferOrder, matched_order

        return PruferOrder(self.n) if self.k is None else matched_order(self.n, self.k)

    def _member(self, value: object) -> RootedTree:
        tree = self._sized(value, "vertex")
        if self.k is not None and (size := tree.decreasing_subtree_size()) != self.k:
            raise ValueError(f"its maximal decreasing subtree has size {size}")
        return tree
