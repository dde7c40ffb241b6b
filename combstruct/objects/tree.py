"""Labelled trees, with a root and without."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import chain
from typing import TYPE_CHECKING, Any, Self, SupportsIndex

from combstruct._foreign import items
from combstruct._integers import brief
from combstruct._libraries import nx
from combstruct.objects.base import Labels, Value, as_label, integers, unchecked
from combstruct.objects.forest import Forest, ForestForm, checked_parents
from combstruct.objects.forms import Form, Ground, Source, describes
from combstruct.objects.isomorphism import Shape, Shaped, centred
from combstruct.objects.notation import Group, are_links, integers_in
from combstruct.objects.pictures import UndirectedTree


class RootedTree(Forest):
    """A tree on 1..n: item i-1 is the parent of i, and 0 for the root.

    >>> tree = RootedTree((3, 1, 0, 3))
    >>> tree.root, tree.children[3], tree.leaves, tree.decreasing_subtree_size()
    (3, (1, 4), (2, 4), 2)
    """

    __slots__ = ()

    @staticmethod
    def _canonical(value: object) -> tuple[int, ...]:
        parents = checked_parents(value, "a tree")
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
        """Return the tree with the same edges and no root."""
        return unrooted(self)

    def to_networkx(self, labels: Labels = None) -> nx.DiGraph:
        """Return the arborescence, with edges from parent to child and a graph attribute `root`."""
        from combstruct.objects.graphs import arborescence

        return arborescence(self, labels)

    @classmethod
    def from_networkx(
        cls,
        graph: nx.Graph,
        root: Hashable | None = None,
        *,
        order: Iterable[Hashable] | None = None,
    ) -> Self:
        """Read a tree, rooted at `root`, at an arborescence's source, or where its attributes say.

        Nodes are numbered from 1 in `order`; by default sorted or, failing that, as stored.
        """
        from combstruct.objects.graph_reading import parents_in

        return cls(parents_in(graph, root, order))


class UnrootedTree(Value[tuple[int, int]], Shaped):
    """A tree on 1..n without a root: its n-1 edges in increasing order, each an increasing pair.

    >>> tree = UnrootedTree([(3, 4), (3, 1), (1, 2)])
    >>> str(tree), tree.degrees, tree.rooted_at(3)
    ('1-2,1-3,3-4', (2, 1, 2, 1), RootedTree((3, 1, 0, 3)))
    """

    __slots__ = ()

    if TYPE_CHECKING:

        def __new__(cls, edges: Iterable[Iterable[int]], /) -> Self: ...

    @staticmethod
    def _canonical(value: object) -> list[tuple[int, int]]:
        given = items(value, "an unrooted tree", ordered=False)
        n = len(given) + 1
        edges = sorted([_edge(pair, n) for pair in given])
        _require_no_cycle(edges)
        return edges

    @property
    def degrees(self) -> tuple[int, ...]:
        """Item i-1 is the number of edges at i."""
        degrees = [0] * (len(self) + 1)
        for low, high in self:
            degrees[low - 1] += 1
            degrees[high - 1] += 1
        return tuple(degrees)

    def rooted_at(self, vertex: SupportsIndex) -> RootedTree:
        """Return the tree with the same edges and the root `vertex`."""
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
        """Return the undirected graph."""
        from combstruct.objects.graphs import undirected_tree

        return undirected_tree(self, labels)

    @classmethod
    def from_networkx(cls, graph: nx.Graph, *, order: Iterable[Hashable] | None = None) -> Self:
        """Read a tree, whatever the directions of its edges.

        Nodes are numbered from 1 in `order`; by default sorted or, failing that, as stored.
        """
        from combstruct.objects.graph_reading import edges_in

        return cls(edges_in(graph, order))

    def __str__(self) -> str:
        return ",".join([f"{low}-{high}" for low, high in self]) if self else "{}"

    def _shape(self) -> Shape:
        return Shape(centred(self.rooted_at(1)))

    def _from_images(self, images: list[int]) -> Iterable[Any]:
        return unrooted([0, *(parent or 1 for parent in images[1:])])  # two centroids are joined


@describes(RootedTree)
class RootedTreeForm(ForestForm):
    example = "[3,1,0,3]"
    notation = "a tree is written as its parents, with 0 for the root, as in {}"
    subjects = {"tree": Source()}


@describes(UnrootedTree)
class UnrootedTreeForm(Form[UnrootedTree]):
    example, notation = "1-3,2-3", "an unrooted tree is written {} or [[1,3],[2,3]]"
    depth, shape, fields = 2, "edges", ("smaller", "larger")
    subjects = {"undirected tree": Source(columns=lambda n: range(2 * n - 2))}

    def labels(self, obj: UnrootedTree) -> range:
        return range(1, len(obj) + 2)

    def build(self, group: Group) -> Any:
        if are_links(group, "-"):
            return self.kind([(edge.left, edge.right) for edge in group])
        return self.kind(list(map(integers_in, group)))

    def columns(self, ground: Ground) -> list[str]:
        return [f"{field}_{edge}" for edge in range(1, len(ground)) for field in self.fields]

    def row(self, obj: UnrootedTree, ground: Ground) -> list[int]:
        return list(chain.from_iterable(obj))

    def from_row(self, row: Sequence[int], ground: Ground) -> object:
        return list(zip(row[::2], row[1::2], strict=True))

    def relabelled(self, obj: UnrootedTree, images: Mapping[int, int]) -> Any:
        return self.kind([(images[low], images[high]) for low, high in obj])

    def row_without(self, row: Sequence[int], label: int) -> Sequence[int] | None:
        if not row:
            return None
        # Its first edge is contracted.
        at = row.index(label)
        neighbour, edge = row[at ^ 1], at - at % 2
        ends = (neighbour if end == label else end for end in (*row[:edge], *row[edge + 2 :]))
        return [end - (end > label) for end in ends]

    def picture(self, obj: UnrootedTree) -> UndirectedTree:
        return UndirectedTree(obj)


_new_rooted, _new_unrooted = unchecked(RootedTree), unchecked(UnrootedTree)


def unrooted(parents: Sequence[int]) -> UnrootedTree:
    """Return the edges of the tree with these parents, without checks."""
    pairs = enumerate(parents, 1)
    return _new_unrooted(sorted([(v, up) if v < up else (up, v) for v, up in pairs if up]))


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
