"""Labelled trees, with a root and without."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import chain
from typing import TYPE_CHECKING, Self, SupportsIndex

from combstruct._foreign import items
from combstruct._integers import brief
from combstruct._libraries import nx
from combstruct._names import suggestion
from combstruct.objects.base import Labels, Value, as_label, integers, unchecked
from combstruct.objects.forest import Forest, checked_parents
from combstruct.objects.forms import Form, Ground, Row, Source, describe, form_of
from combstruct.objects.graphs import node_names, numbering, require_tree, root_of
from combstruct.objects.isomorphism import Shape, Shaped, centred
from combstruct.objects.notation import Group, Notation, are_links, integers_in, word_notation
from combstruct.objects.pictures import Tree, UndirectedTree


class RootedTree(Forest):
    """A rooted tree on the vertices 1..n, as the tuple of their parents.

    Args:
        parents: The parent of each vertex in turn, with 0 for the root.

    >>> from combstruct import RootedTree
    >>> tree = RootedTree((3, 1, 0, 3))
    >>> tree.root, tree.children[3], tree.leaves
    (3, (1, 4), (2, 4))
    """

    __slots__ = ()

    @staticmethod
    def _canonical(parents: object) -> tuple[int, ...]:
        parents = checked_parents(parents, "a tree")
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
    def roots(self) -> tuple[int]:
        """The one root, as a tuple."""
        return (self.index(0) + 1,)

    def unrooted(self) -> UnrootedTree:
        """Return the tree with the same edges and no root.

        >>> from combstruct import RootedTree
        >>> print(RootedTree((3, 1, 0, 3)).unrooted())
        1-2,1-3,3-4
        """
        return unrooted(self)

    def to_networkx(self, labels: Labels = None) -> nx.DiGraph:
        """Return the directed graph with edges from parent to child, and a graph attribute `root`.

        Args:
            labels: Names for the nodes: a mapping from the labels, or a sequence in their order.

        >>> from combstruct import RootedTree
        >>> list(RootedTree((3, 1, 0)).to_networkx("abc").edges)
        [('a', 'b'), ('c', 'a')]
        """
        graph = self._graph(labels)
        root = graph.graph["root"] = list(graph)[self.index(0)]
        # Relabelling moves a node's attributes along, but leaves the graph's as they were.
        graph.add_node(root, is_root=True, root=root)
        return graph

    @classmethod
    def from_networkx(
        cls,
        graph: nx.Graph,
        root: Hashable | None = None,
        *,
        order: Iterable[Hashable] | None = None,
    ) -> Self:
        """Return the rooted tree that a networkx graph stands for.

        Args:
            graph: A tree, directed or not.
            root: The node at the root. By default, the one that all edges lead away from, or the
                one that the attribute `root` or `is_root` names. If the edges of a graph from
                `to_networkx` are reversed, it keeps its old root.
            order: The nodes that become 1, 2, ... By default sorted or, failing that, as stored.

        >>> import networkx as nx
        >>> from combstruct import RootedTree
        >>> RootedTree.from_networkx(nx.path_graph("abc"), root="b")
        RootedTree((2, 0, 2))
        """
        number = numbering(graph, order)
        require_tree(graph)
        if root is None:
            root = root_of(graph)
        if root not in graph:
            hint = suggestion(root, graph)
            raise ValueError(f"the root {brief(root)} is not a node of the graph{hint}")
        parents = [0] * len(number)
        for parent, child in nx.bfs_edges(graph.to_undirected(as_view=True), root):
            parents[number[child] - 1] = number[parent]
        return cls(parents)


class UnrootedTree(Value[tuple[int, int]], Shaped):
    """A tree on the vertices 1..n without a root, as the sorted tuple of its sorted edges.

    Args:
        edges: The n-1 pairs of vertices, in any order.

    >>> from combstruct import UnrootedTree
    >>> tree = UnrootedTree([(3, 4), (3, 1), (1, 2)])
    >>> str(tree), tree.degrees
    ('1-2,1-3,3-4', (2, 1, 2, 1))
    """

    __slots__ = ()

    if TYPE_CHECKING:

        def __new__(cls, edges: Iterable[Iterable[int]], /) -> Self: ...

    @staticmethod
    def _canonical(edges: object) -> list[tuple[int, int]]:
        given = items(edges, "an unrooted tree", ordered=False)
        n = len(given) + 1
        edges = sorted([_edge(pair, n) for pair in given])
        _require_no_cycle(edges)
        return edges

    @property
    def degrees(self) -> tuple[int, ...]:
        """The number of edges at each vertex in turn."""
        degrees = [0] * (len(self) + 1)
        for low, high in self:
            degrees[low - 1] += 1
            degrees[high - 1] += 1
        return tuple(degrees)

    def rooted_at(self, vertex: SupportsIndex) -> RootedTree:
        """Return the rooted tree with the same edges.

        Args:
            vertex: The root, which is one of 1..n.

        >>> from combstruct import UnrootedTree
        >>> UnrootedTree([(1, 2), (2, 3)]).rooted_at(3)
        RootedTree((2, 3, 0))
        """
        root = as_label(vertex, len(self) + 1, "the vertex")
        # Each vertex holds the sum of its neighbours. At a leaf, that is its parent.
        degrees, parents = [0, *self.degrees], [0] * (len(self) + 2)
        for low, high in self:
            parents[low] += high
            parents[high] += low
        for leaf in range(1, len(parents)):
            while degrees[leaf] == 1 and leaf != root:
                degrees[leaf], parent = 0, parents[leaf]
                degrees[parent] -= 1
                parents[parent] -= leaf
                leaf = parent
        return _new_rooted(parents[1:])

    def to_networkx(self, labels: Labels = None) -> nx.Graph:
        """Return the undirected graph.

        Args:
            labels: Names for the nodes: a mapping from the labels, or a sequence in their order.

        >>> from combstruct import UnrootedTree
        >>> list(UnrootedTree([(1, 2), (2, 3)]).to_networkx("abc").edges)
        [('a', 'b'), ('b', 'c')]
        """
        graph, own = nx.Graph(), range(1, len(self) + 2)
        if labels is None:
            graph.add_nodes_from(own)
            graph.add_edges_from(self)
            return graph
        # Naming the nodes at once is twice as fast as `renamed`.
        names = node_names(own, labels)
        graph.add_nodes_from([(name, {}) for name in names.values()])
        graph.add_edges_from([(names[low], names[high]) for low, high in self])
        return graph

    @classmethod
    def from_networkx(cls, graph: nx.Graph, *, order: Iterable[Hashable] | None = None) -> Self:
        """Return the unrooted tree that a networkx graph stands for.

        Args:
            graph: A tree. The directions of its edges are ignored.
            order: The nodes that become 1, 2, ... By default sorted or, failing that, as stored.

        >>> import networkx as nx
        >>> from combstruct import UnrootedTree
        >>> print(UnrootedTree.from_networkx(nx.path_graph("bac")))
        1-2,1-3
        """
        number = numbering(graph, order)
        require_tree(graph)
        return cls([(number[left], number[right]) for left, right in graph.edges()])

    def __str__(self) -> str:
        return ",".join([f"{low}-{high}" for low, high in self]) if self else "{}"

    def _relabelled(self, images: Mapping[int, int]) -> Self:
        return type(self)([(images[low], images[high]) for low, high in self])

    def _shape(self) -> Shape:
        return Shape(centred(self.rooted_at(1)))

    def _from_images(self, images: list[int]) -> Iterable[object]:
        return unrooted([0, *(parent or 1 for parent in images[1:])])  # two centroids are joined


def _read_edges(kind: type[UnrootedTree], group: Group) -> UnrootedTree:
    if are_links(group, "-"):
        return kind([(edge.left, edge.right) for edge in group])
    return kind(list(map(integers_in, group)))


class _EdgesRow(Row[UnrootedTree]):
    def of(self, obj: UnrootedTree, ground: Ground) -> list[int]:
        return list(chain.from_iterable(obj))

    def value(self, row: Sequence[int], ground: Ground) -> object:
        return list(zip(row[::2], row[1::2], strict=True))

    def columns(self, ground: Ground) -> list[str]:
        return [f"{field}_{edge}" for edge in range(1, len(ground)) for field in self.fields]

    def without(self, row: Sequence[int], label: int) -> Sequence[int] | None:
        if not row:
            return None
        # Its first edge is contracted.
        at = row.index(label)
        neighbour, edge = row[at ^ 1], at - at % 2
        ends = (neighbour if end == label else end for end in (*row[:edge], *row[edge + 2 :]))
        return [end - (end > label) for end in ends]


describe(
    form_of(RootedTree)._replace(
        example="[3,1,0,3]",
        notation=word_notation("a tree is written as its parents, with 0 for the root, as in {}"),
        picture=Tree,
        subjects={"tree": Source()},
    ),
    Form(
        UnrootedTree,
        "1-3,2-3",
        labels=lambda edges: range(1, len(edges) + 2),
        notation=Notation("an unrooted tree is written {} or [[1,3],[2,3]]", _read_edges, depth=2),
        row=_EdgesRow("smaller", "larger"),
        picture=UndirectedTree,
        subjects={"undirected tree": Source(columns=lambda n: range(2 * n - 2))},
        shape="edges",
    ),
)

_new_rooted, _new_unrooted = unchecked(RootedTree), unchecked(UnrootedTree)


def unrooted(parents: Sequence[int]) -> UnrootedTree:
    """Return the edges of the tree with these parents, without checks."""
    pairs = enumerate(parents, 1)
    return _new_unrooted(sorted([(v, up) if v < up else (up, v) for v, up in pairs if up]))


def first_tree(edges: Iterable[tuple[int, int]]) -> list[int]:
    """Return the numbers of the edges that close no cycle of earlier ones."""
    joined, taken = nx.utils.UnionFind(), []
    for number, (low, high) in enumerate(edges):
        if joined[low] != joined[high]:
            joined.union(low, high)
            taken.append(number)
    return taken


def _edge(value: object, n: int) -> tuple[int, int]:
    ends = integers(items(value, "an edge", ordered=False), "an edge")
    if len(ends) != 2:
        raise ValueError(f"not a tree: the edge {brief(value)} is not a pair")
    low, high = ends if ends[0] < ends[1] else ends[::-1]
    if low < 1:
        raise ValueError(f"not a tree: it has the label {brief(low)}, but labels start at 1")
    if high > n:
        raise ValueError(
            f"not a tree: it has the label {brief(high)}, but its edges can join only 1..{n}"
        )
    return low, high


def _require_no_cycle(edges: list[tuple[int, int]]) -> None:
    """Merge the ends of each edge, halving the way to each component's leader."""
    leader = list(range(len(edges) + 2))
    for edge in edges:
        left, right = edge
        while left != leader[left]:
            leader[left] = left = leader[leader[left]]
        while right != leader[right]:
            leader[right] = right = leader[leader[right]]
        if left == right:
            fault = "appears twice" if edges.count(edge) > 1 else "closes a cycle"
            raise ValueError(f"not a tree: the edge {edge[0]}-{edge[1]} {fault}")
        leader[right] = left
