"""Rooted labelled forests."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import Self, SupportsIndex

from combstruct._integers import brief
from combstruct._libraries import nx
from combstruct.objects.base import Labels, as_label, integers
from combstruct.objects.endofunction import ArrowRow, Arrows, find_cycles
from combstruct.objects.forms import Form, Source, describe
from combstruct.objects.graphs import numbering, renamed
from combstruct.objects.isomorphism import Shape
from combstruct.objects.notation import word_notation
from combstruct.objects.pictures import Tree
from combstruct.objects.words import positions

_NOWHERE = 255
_ALL_NOWHERE = bytes([_NOWHERE] * 256)


class Forest(Arrows):
    """A set of rooted trees that share the vertices 1..n, as the tuple of their parents.

    Args:
        parents: The parent of each vertex in turn, with 0 for each root.

    >>> from combstruct import Forest
    >>> forest = Forest((3, 0, 0, 3))
    >>> forest.roots, forest.children[3], forest.leaves
    ((2, 3), (1, 4), (1, 2, 4))
    """

    __slots__ = ()

    @staticmethod
    def _canonical(parents: object) -> tuple[int, ...]:
        return checked_parents(parents, "a forest")

    @property
    def roots(self) -> tuple[int, ...]:
        """The vertices without a parent, in increasing order."""
        return tuple([vertex for vertex, parent in enumerate(self, 1) if not parent])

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

    @property
    def height(self) -> int:
        """The number of edges on the longest path from a root."""
        children, level, height = self.children, list(self.roots), 0
        while level := [child for vertex in level for child in children[vertex]]:
            height += 1
        return height

    def parent(self, vertex: SupportsIndex) -> int:
        """Return the parent of a vertex, which is 0 for a root.

        Args:
            vertex: One of 1..n.

        >>> from combstruct import RootedTree
        >>> RootedTree((3, 1, 0, 3)).parent(2)
        1
        """
        return self[as_label(vertex, len(self), "the vertex") - 1]

    def depth(self, vertex: SupportsIndex) -> int:
        """Return the number of edges between a vertex and its root.

        Args:
            vertex: One of 1..n.

        >>> from combstruct import RootedTree
        >>> RootedTree((3, 1, 0, 3)).depth(2)
        2
        """
        above, depth = self.parent(vertex), 0
        while above:
            above, depth = self[above - 1], depth + 1
        return depth

    def decreasing_subtree(self) -> frozenset[int]:
        """Return the vertices reached from a root by steps to smaller labels.

        >>> from combstruct import RootedTree
        >>> RootedTree((3, 1, 0, 3)).decreasing_subtree()
        frozenset({1, 3})
        """
        return frozenset(decreasing_from(self.roots, self))

    def decreasing_subtree_size(self) -> int:
        """Return the number of vertices in `decreasing_subtree`.

        >>> from combstruct import RootedTree
        >>> RootedTree((3, 1, 0, 3)).decreasing_subtree_size()
        2
        """
        return len(self.decreasing_subtree())

    def to_networkx(self, labels: Labels = None) -> nx.DiGraph:
        """Return the directed graph with edges from parent to child. Nodes carry `is_root`.

        Args:
            labels: Names for the nodes: a mapping from the labels, or a sequence in their order.

        >>> from combstruct import Forest
        >>> list(Forest((3, 0, 0)).to_networkx("abc").edges)
        [('c', 'a')]
        """
        graph = self._graph(labels)
        roots = [node for node, parent in zip(graph, self, strict=True) if not parent]
        graph.add_nodes_from((root, {"is_root": True}) for root in roots)
        return graph

    @classmethod
    def from_networkx(cls, graph: nx.Graph, *, order: Iterable[Hashable] | None = None) -> Self:
        """Return the forest that a networkx graph stands for.

        Args:
            graph: A directed forest whose edges lead away from its roots.
            order: The nodes that become 1, 2, ... By default sorted or, failing that, as stored.

        >>> import networkx as nx
        >>> from combstruct import Forest
        >>> Forest.from_networkx(nx.DiGraph([("a", "b"), ("d", "c")]))
        Forest((0, 1, 4, 0))
        """
        number = numbering(graph, order)
        if not graph.is_directed():
            raise ValueError("not a branching: its edges have no direction, so it has no roots")
        for node, degree in graph.in_degree:
            if degree > 1:
                raise ValueError(
                    f"not a branching: {degree} edges enter {brief(node)}; "
                    "if they lead from child to parent, pass graph.reverse()"
                )
        return cls([number.get(next(graph.predecessors(node), None), 0) for node in number])

    def _graph(self, labels: Labels) -> nx.DiGraph:
        graph = nx.DiGraph()
        graph.add_nodes_from(range(1, len(self) + 1), is_root=False)
        graph.add_edges_from([(parent, child) for child, parent in enumerate(self, 1) if parent])
        return renamed(graph, graph, labels)

    def _shape(self) -> Shape:
        return Shape(self)


describe(
    Form(
        Forest,
        "[3,0,0,3]",
        labels=positions,
        notation=word_notation(
            "a forest is written as its parents, with 0 for each root, as in {}"
        ),
        row=ArrowRow("parent"),
        picture=lambda forest: Tree(forest, is_forest=True),
        subjects={"tree": Source(), "forest": Source()},
        shape="word",
    )
)


def checked_parents(value: object, what: str) -> tuple[int, ...]:
    """Return `value` as parents that lead to roots, or raise why it is not `what`."""
    parents = integers(value, what)
    if _is_small_forest(parents):
        return parents
    for vertex, parent in enumerate(parents, 1):
        if not 0 <= parent <= len(parents):
            raise ValueError(
                f"not {what}: the parent of {vertex} is {brief(parent)}, outside "
                f"1..{len(parents)}; labels start at 1, and the root's parent is 0"
            )
    if cycles := find_cycles(parents):
        cycle = [*map(str, cycles[0]), str(cycles[0][0])]
        shown = cycle if len(cycle) <= 12 else [*cycle[:8], "...", *cycle[-2:]]
        raise ValueError(f"not {what}: {' → '.join(shown)} is a cycle")
    return parents


def decreasing_from(tops: Sequence[int], parents: Sequence[int]) -> set[int]:
    """Return the vertices reached from the increasing `tops` by steps to smaller labels."""
    reached = set(tops)
    for vertex in range(tops[-1] - 1 if tops else 0, 0, -1):
        if (parent := parents[vertex - 1]) in reached and parent > vertex:
            reached.add(vertex)
    return reached


def _is_small_forest(parents: tuple[int, ...]) -> bool:
    """Validate a forest whose labels fit in bytes, where `translate` composes functions."""
    n = len(parents)
    if n >= _NOWHERE:
        return False
    try:
        ancestors = b"\0" + bytes(parents)
    except ValueError:
        return False
    beyond = _ALL_NOWHERE[n + 1 :]
    for _ in range((n - 1).bit_length()):
        ancestors = ancestors.translate(ancestors + beyond)
    return ancestors.count(0) > n
