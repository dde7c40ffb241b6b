"""Spanning trees, in lexicographic order of their sorted edges.

>>> import networkx as nx
>>> print(*SpanningTrees(nx.cycle_graph("abc")))
1-2,1-3 1-2,2-3 1-3,2-3
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain
from typing import TYPE_CHECKING, Any

from combstruct._caching import cached_property
from combstruct._foreign import is_graph
from combstruct._integers import brief, counted
from combstruct._libraries import nx
from combstruct.families.protocol.family import Family
from combstruct.families.protocol.rows import RowForm
from combstruct.objects import UnrootedTree
from combstruct.objects.base import unchecked
from combstruct.orders.order import Mapped, Order

if TYPE_CHECKING:
    from combstruct.families.trees.spanning.order import EdgeOrder

_new = unchecked(UnrootedTree)


class SpanningTrees(Family[UnrootedTree]):
    """The spanning trees of a networkx graph. The label i stands for the node `ground[i-1]`.

    The family keeps a copy of the nodes and edges. It ignores loops and weights.
    """

    edges: tuple[tuple[int, int], ...]
    """The edges of the graph, as sorted pairs of labels."""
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
        ends = ((label[one], label[other]) for one, other in graph.edges if one != other)
        self._set(
            ground=(nodes := tuple(label)),
            names=nodes,
            label_count=len(label),
            edges=tuple(sorted((min(edge), max(edge)) for edge in ends)),
            _is_connected=bool(label) and nx.is_connected(graph),
        )

    @property
    def _graph(self) -> nx.Graph:
        graph, nodes = nx.Graph(), self.ground
        graph.add_nodes_from((node, {}) for node in nodes)
        graph.add_edges_from((nodes[low - 1], nodes[high - 1]) for low, high in self.edges)
        return graph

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
