"""Rooted labelled trees, ordered by Prüfer code read backwards, and so first by root.

>>> print(*RootedTrees(3))
[0,1,1] [0,1,2] [0,3,1] [2,0,1] [2,0,2] [3,0,2] [3,1,0] [2,3,0] [3,3,0]

Those with k vertices in the maximal decreasing subtree come in the order of their images in
`CyclicAssemblies(n, k)`.

>>> print(*RootedTrees(3, 2))
[3,1,0] [2,0,1] [2,0,2]
"""

from __future__ import annotations

from collections.abc import Iterator
from random import Random
from typing import TYPE_CHECKING, Any, SupportsIndex

from combstruct._caching import cached_property
from combstruct._costs import call_text
from combstruct._integers import as_size, counted
from combstruct.bijections import assembly_to_tree, tree_to_assembly
from combstruct.families.assemblies.blocks import CyclicAssemblies
from combstruct.families.protocol.family import Family, optional_size
from combstruct.objects import RootedTree, prufer
from combstruct.objects.base import unchecked
from combstruct.orders.order import Mapped, Order
from combstruct.orders.plain import AllWords
from combstruct.orders.words import Word, words_in

if TYPE_CHECKING:
    from combstruct.families.protocol.rows import RowForm

_new = unchecked(RootedTree)


class _BackwardCodes(AllWords):
    def random_without_ranks(self, rng: Random) -> Word:
        # A seed gives the letters of a code in their forward order.
        return super().random_without_ranks(rng)[::-1]


def _decoded(backward_code: Word) -> RootedTree:
    return _new(prufer.decode(backward_code[::-1]))


class RootedTrees(Family[RootedTree]):
    """The n^(n-1) rooted trees on the vertices 1..n.

    With k, the (k-1)! T(n,k) of them whose maximal decreasing subtree has k vertices.
    """

    n: int
    k: int | None
    object_type = RootedTree
    has_rows = True
    _assemblies: CyclicAssemblies

    def __init__(self, n: SupportsIndex, k: SupportsIndex | None = None) -> None:
        n, k = as_size(n, "n"), optional_size(k, "k")
        self._set(n=n, k=k, label_count=n, _assemblies=CyclicAssemblies(n, k))

    def up_to_isomorphism(self) -> Family[RootedTree]:
        from combstruct.families.unlabelled.classes import IsomorphismClasses

        if self.k is not None:
            return super().up_to_isomorphism()
        return IsomorphismClasses(self, None)

    def _arguments(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        return (self.n,) if self.k is None else (self.n, self.k), {}

    @cached_property
    def _order(self) -> Order[RootedTree]:
        def listing(start: int) -> Iterator[RootedTree]:
            return map(_new, words_in(self._rows.runs_from(start)))

        if self.k is not None:
            return Mapped(self._assemblies._order, assembly_to_tree, tree_to_assembly, listing)
        codes = _BackwardCodes(self.n, abs(self.n - 1), call_text("cayley", self.n))
        return Mapped(codes, _decoded, lambda tree: prufer.encode(tree)[::-1], listing)

    def _member(self, value: Any) -> RootedTree:
        tree = RootedTree(value)
        if len(tree) != self.n:
            raise ValueError(f"it has {counted(len(tree), 'vertex')}")
        if self.k is not None and (size := tree.decreasing_subtree_size()) != self.k:
            raise ValueError(f"its maximal decreasing subtree has size {size}")
        return tree

    def _row_form(self) -> RowForm[RootedTree]:
        from combstruct.families.trees.rows import tree_rows

        return tree_rows(self, self._assemblies)
