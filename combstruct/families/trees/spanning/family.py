"""Spanning trees, in lexicographic order of their sorted edges."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Mapping
from functools import partial
from itertools import chain
from typing import TYPE_CHECKING, Any

from combstruct._caching import cached_property
from combstruct._foreign import is_graph
from combstruct._integers import brief, counted
from combstruct._libraries import nx
from combstruct._names import suggestion
from combstruct.families.protocol.family import Family
from combstruct.families.protocol.rows import RowForm
from combstruct.families.protocol.values import is_fixed
from combstruct.objects import UnrootedTree
from combstruct.objects.base import unchecked
from combstruct.orders.order import Mapped, Order
from combstruct.weights.parts import Parts, Ways

if TYPE_CHECKING:
    from combstruct.families.trees.spanning.order import EdgeOrder

_new = unchecked(UnrootedTree)


class SpanningTrees(Family[UnrootedTree]):
    """The spanning trees of a graph, each as an `UnrootedTree`.

    The label i stands for the node `ground[i-1]`. The family keeps a copy of the nodes and edges.
    The attributes of the edges serve only `best` and `weighted`, where an edge that lacks one
    counts 1, as in networkx.

    Args:
        graph: An undirected networkx graph that is not a multigraph. Loops are ignored.

    Attributes:
        edges: The edges of the graph, as sorted pairs of labels.

    >>> import networkx as nx
    >>> from combstruct import SpanningTrees
    >>> print(*SpanningTrees(nx.cycle_graph("abc")))
    1-2,1-3 1-2,2-3 1-3,2-3
    """

    edges: tuple[tuple[int, int], ...]
    _attributes: Mapping[tuple[int, int], dict[Hashable, object]]
    _is_connected: bool
    object_type = UnrootedTree
    has_rows = True
    _label_cost = 2

    def __init__(self, graph: nx.Graph) -> None:
        if not isinstance(graph, nx.Graph):
            raise TypeError(f"graph must be a networkx graph, not {brief(graph)}")
        if graph.is_directed() or graph.is_multigraph():
            raise ValueError(
                f"spanning trees need a simple undirected graph, but this is "
                f"{'directed' if graph.is_directed() else 'a multigraph'}; "
                "networkx.Graph(graph) makes one, with a single edge between any two neighbours"
            )
        label = {node: label for label, node in enumerate(graph, 1)}
        edges = {
            (min(label[one], label[other]), max(label[one], label[other])): attributes
            for one, other, attributes in graph.edges(data=True)
            if one != other
        }
        self._set(
            ground=(nodes := tuple(label)),
            names=nodes,
            label_count=len(label),
            edges=tuple(sorted(edges)),
            _attributes={
                edge: dict(attributes) for edge, attributes in edges.items() if attributes
            },
            _is_connected=bool(label) and nx.is_connected(graph),
        )

    @property
    def _graph(self) -> nx.Graph:
        graph, nodes = nx.Graph(), self.ground
        graph.add_nodes_from((node, {}) for node in nodes)
        # This is for pickles, which other values might not go into.
        held = self._attributes.values()
        left_out = {name for each in held for name in each if not is_fixed((name, each[name]))}
        for edge in self.edges:
            attributes = self._attributes.get(edge, {})
            kept = {name: attributes[name] for name in attributes if name not in left_out}
            graph.add_edges_from([(*self._ends(edge), kept)])
        return graph

    def _ends(self, edge: tuple[int, int]) -> tuple[Hashable, Hashable]:
        return self.ground[edge[0] - 1], self.ground[edge[1] - 1]

    def _ways(self) -> Ways:
        from combstruct.weights.trees import Trees

        trees = partial(Trees, UnrootedTree, self.label_count, len(self.edges), lambda: self.edges)
        return {"edge": Parts(list, trees, self._ends, self._attribute)}

    def _attribute(self, name: str) -> Callable[[Hashable, Hashable], object]:
        held = self._attributes
        values = {self._ends(edge): held[edge][name] for edge in held if name in held[edge]}
        if self.edges and not values:
            names = {each for attributes in held.values() for each in attributes}
            cause = f"no edge of the graph has the attribute {brief(name)}"
            raise ValueError(cause + suggestion(name, names))
        return lambda one, other: values.get((one, other), 1)

    def _identity(self) -> tuple[object, ...]:
        return type(self), self.ground, self.edges

    def __repr__(self) -> str:
        sizes = f"{counted(self.label_count, 'node')} and {counted(len(self.edges), 'edge')}"
        return f"{type(self).__name__}(<graph with {sizes}>)"

    def _conflicts(self) -> Iterator[str]:
        yield "the graph is not connected" if self.label_count else "the graph has no nodes"

    def _member(self, value: Any) -> UnrootedTree:
        if is_graph(value):
            if set(value) != set(self.ground):
                raise ValueError(f"its nodes are {brief(list(value))}, not {brief(self.ground)}")
            value = UnrootedTree.from_networkx(value, order=self.ground)
        tree = UnrootedTree(value)
        if len(tree) + 1 != self.label_count:
            raise ValueError(f"it has {counted(len(tree) + 1, 'vertex')}")
        for low, high in tree:
            if (low, high) not in self._words.numbers:
                ends = f"{brief(self.ground[low - 1])} and {brief(self.ground[high - 1])}"
                raise ValueError(f"{low}-{high} is no edge: the graph does not join {ends}")
        return tree

    @cached_property
    def _words(self) -> EdgeOrder:
        from combstruct.families.trees.spanning.order import EdgeOrder

        return EdgeOrder(self.label_count, self.edges, self._is_connected, f"counting {self}")

    @cached_property
    def _order(self) -> Order[UnrootedTree]:
        return Mapped(
            self._words,
            lambda ends: _new(zip(ends[::2], ends[1::2], strict=True)),
            lambda tree: list(chain.from_iterable(tree)),
            lambda start: map(_new, self._words.source.spelled_from(start, self.edges)),
        )

    def _row_form(self) -> RowForm[UnrootedTree]:
        from combstruct.families.trees.orders import EdgeRows

        return EdgeRows(self, self._words)
