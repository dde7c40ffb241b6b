"""Objects from networkx graphs, which may have been relabelled, cut or filed."""

import re
from collections.abc import Hashable, Iterable
from decimal import Decimal
from typing import Any

import networkx as nx

from combstruct._integers import brief
from combstruct._names import suggestion
from combstruct.objects.base import in_natural_order

_NUMBER = r"-?[0-9]+(?:\.[0-9]+)?(?:e[-+][0-9]{2,3})?"
_PRINTED_NUMBERS = re.compile(rf"{_NUMBER}|\({_NUMBER}(?:, {_NUMBER})*,?\)")


def node_order(graph: nx.Graph) -> list[Hashable]:
    """Return the nodes sorted or, failing that, as stored.

    Most files turn nodes into strings, so printed numbers, and tuples of them, sort by value.

    >>> node_order(nx.path_graph(["10", "9"]))
    ['9', '10']
    """
    nodes = in_natural_order(graph)
    if all(isinstance(node, str) and _PRINTED_NUMBERS.fullmatch(node) for node in nodes):
        nodes.sort(key=lambda node: list(map(Decimal, re.findall(_NUMBER, node))))
    return nodes


def images_in(graph: nx.DiGraph, order: Iterable[Hashable] | None) -> list[int]:
    """Return the image of each node of a functional graph, by number."""
    number = _numbering(graph, order)
    if not graph.is_directed():
        raise ValueError("not a functional graph: its edges have no direction")
    for node, degree in graph.out_degree:
        if degree != 1:
            raise ValueError(f"not a functional graph: {degree} edges leave {brief(node)}")
    return [number[next(graph.successors(node))] for node in number]


def edges_in(graph: nx.Graph, order: Iterable[Hashable] | None) -> list[tuple[int, int]]:
    """Return the edges of a tree, by number."""
    number = _numbering(graph, order)
    _require_tree(graph)
    return [(number[left], number[right]) for left, right in graph.edges()]


def parents_in(
    graph: nx.Graph, root: Hashable | None, order: Iterable[Hashable] | None
) -> list[int]:
    """Return the parent of each node of a rooted tree, by number."""
    number = _numbering(graph, order)
    _require_tree(graph)
    if root is None:
        root = _root(graph)
    if root not in graph:
        hint = suggestion(root, graph)
        raise ValueError(f"the root {brief(root)} is not a node of the graph{hint}")
    parents = [0] * len(number)
    for parent, child in nx.bfs_edges(graph.to_undirected(as_view=True), root):
        parents[number[child] - 1] = number[parent]
    return parents


def branching_in(graph: nx.Graph, order: Iterable[Hashable] | None) -> list[int]:
    """Return the parent of each node of a branching, by number. The caller looks for cycles."""
    number = _numbering(graph, order)
    if not graph.is_directed():
        raise ValueError("not a branching: its edges have no direction, so it has no roots")
    for node, degree in graph.in_degree:
        if degree > 1:
            raise ValueError(
                f"not a branching: {degree} edges enter {brief(node)}; "
                "if they lead from child to parent, pass graph.reverse()"
            )
    return [number.get(next(graph.predecessors(node), None), 0) for node in number]


def blocks_in(graph: nx.Graph) -> list[list[Any]]:
    """Return the nodes of each block, in the order of their attribute `block`."""
    blocks: dict[Hashable, list[Hashable]] = {}
    for node, block in graph.nodes(data="block"):
        if block is None:
            raise ValueError(
                f"the node {brief(node)} has no attribute 'block'; "
                "for the components of a graph, give networkx.connected_components(graph)"
            )
        blocks.setdefault(block, []).append(node)
    if any(
        graph.nodes[one]["block"] != graph.nodes[other]["block"] for one, other in graph.edges()
    ):
        raise ValueError("an edge of the graph joins two blocks")
    return [blocks[block] for block in in_natural_order(blocks)]


def missing_path(graph: nx.Graph) -> str:
    """Say which two nodes no path joins, or return "" if the graph is connected."""
    first = next(iter(graph))
    reached = nx.node_connected_component(graph.to_undirected(as_view=True), first)
    apart = (node for node in graph if node not in reached)
    return next((f"no path joins {brief(first)} to {brief(node)}" for node in apart), "")


def _require_tree(graph: nx.Graph) -> None:
    if not graph:
        raise ValueError("not a tree: the graph has no nodes")
    if gap := missing_path(graph):
        raise ValueError(f"not a tree: the graph is not connected, since {gap}")
    if graph.number_of_edges() != len(graph) - 1:
        raise ValueError("not a tree: the graph has a cycle")


def _root(graph: nx.Graph) -> Hashable:
    """Return the root of a tree, from the evidence that is least likely to be stale."""
    marks = nx.get_node_attributes(graph, "is_root")
    marked: list[Hashable] = [node for node, mark in marks.items() if mark in (True, "True")]
    if graph.is_directed():
        sources: list[Hashable] = [node for node, degree in graph.in_degree if not degree]
        sinks = [node for node, degree in graph.out_degree if not degree]
        # A path with its edges reversed is an arborescence too, but from the wrong end.
        if len(sources) == 1 and sinks != marked:
            return sources[0]
    root: Hashable = graph.graph.get("root")
    # The attribute outranks the mark only if it was changed after the two were written.
    if len(marked) == 1 and root in (None, graph.nodes[marked[0]].get("root")):
        return marked[0]
    if marks and len(marked) != 1:
        raise ValueError(
            f"the tree has no root: it is no arborescence, and {len(marked)} of its nodes have "
            "'is_root' set; pass root="
        )
    if root is None:
        raise ValueError(
            "the tree has no root: it is no arborescence and has no 'root' attribute; pass root="
        )
    # A file turns the nodes into strings, but not the attribute.
    return str(root) if root not in graph and str(root) in graph else root


def _numbering(graph: nx.Graph, order: Iterable[Hashable] | None) -> dict[Hashable, int]:
    if not isinstance(graph, nx.Graph):
        raise TypeError(f"graph must be a networkx graph, not {brief(graph)}")
    nodes = node_order(graph) if order is None else list(order)
    if len(nodes) != len(graph) or set(nodes) != set(graph):
        hint = next((suggestion(node, graph) for node in nodes if node not in graph), "")
        raise ValueError(f"order must list each node of the graph once, not {brief(nodes)}{hint}")
    return {node: number for number, node in enumerate(nodes, 1)}
