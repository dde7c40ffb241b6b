"""Rooted labelled trees."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import TYPE_CHECKING, Self

from combstruct._integers import brief
from combstruct.objects.base import Value, integers
from combstruct.objects.endofunction import find_cycles

if TYPE_CHECKING:
    import networkx as nx


class RootedTree(Value[int]):
    """A tree on 1..n: item i-1 is the parent of i, and 0 for the root.

    >>> tree = RootedTree((3, 1, 0, 3))
    >>> tree.root, tree.children[3], tree.leaves, tree.decreasing_subtree_size()
    (3, (1, 4), (2, 4), 2)
    """

    __slots__ = ()

    @staticmethod
    def _canonical(value: object) -> tuple[int, ...]:
        parents = integers(value, "a tree")
        for vertex, parent in enumerate(parents, 1):
            if not 0 <= parent <= len(parents):
                raise ValueError(
                    f"not a tree: the parent of {vertex} is {brief(parent)}, outside "
                    f"1..{len(parents)}; labels start at 1, and the root's parent is 0"
                )
        if cycles := find_cycles(parents):
            cycle = [*map(str, cycles[0]), str(cycles[0][0])]
            shown = cycle if len(cycle) <= 12 else [*cycle[:8], "...", *cycle[-2:]]
            raise ValueError(f"not a tree: {' → '.join(shown)} is a cycle")
        if not parents:
            raise ValueError("not a tree: it has no vertices")
        if parents.count(0) > 1:
            first = parents.index(0) + 1
            raise ValueError(
                f"not a tree: {first} and {parents.index(0, first) + 1} are both roots; "
                "labels start at 1, and only the root has parent 0"
            )
        return parents

    @property
    def root(self) -> int:
        """The vertex without a parent."""
        return self.index(0) + 1

    @property
    def children(self) -> dict[int, tuple[int, ...]]:
        """Each vertex's children, in increasing order. Built anew on each use."""
        below: list[list[int]] = [[] for _ in range(len(self) + 1)]
        for vertex, parent in enumerate(self, 1):
            below[parent].append(vertex)
        return dict(enumerate(map(tuple, below[1:]), 1))

    @property
    def leaves(self) -> tuple[int, ...]:
        """The vertices without children, in increasing order."""
        parents = set(self)
        return tuple(vertex for vertex in range(1, len(self) + 1) if vertex not in parents)

    def decreasing_subtree(self) -> frozenset[int]:
        """Return the vertices reached from the root by steps to smaller labels."""
        return frozenset(decreasing_from(self.root, self))

    def decreasing_subtree_size(self) -> int:
        """Return the number of vertices in the maximal decreasing subtree."""
        return len(self.decreasing_subtree())

    def to_networkx(self) -> nx.DiGraph:
        """Return the arborescence, with edges from parent to child and a graph attribute `root`."""
        from combstruct.objects.graphs import arborescence

        return arborescence(self)

    @classmethod
    def from_networkx(
        cls,
        graph: nx.Graph,
        root: Hashable | None = None,
        *,
        order: Iterable[Hashable] | None = None,
    ) -> Self:
        """Read a tree, rooted at `root`, at its `root` attribute, or at an arborescence's source.

        Nodes are numbered from 1 in `order`; by default sorted or, failing that, as stored.
        """
        from combstruct.objects.graphs import parents_in

        return cls(parents_in(graph, root, order))

    def __str__(self) -> str:
        return f"[{','.join(map(str, self))}]"


def decreasing_from(top: int, parents: Sequence[int]) -> set[int]:
    """Return the vertices reached from `top` by steps to smaller labels."""
    reached = {top}
    for vertex in range(top - 1, 0, -1):
        # Only larger vertices are in `reached` so far, so this step goes down.
        if parents[vertex - 1] in reached:
            reached.add(vertex)
    return reached
