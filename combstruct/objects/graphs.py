"""Naming the nodes of networkx graphs, and reading graphs that were relabelled, cut or filed."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable
from decimal import Decimal
from typing import Any

from combstruct._integers import brief
from combstruct._libraries import nx
from combstruct._names import suggestion
from combstruct.objects.base import Labels, in_natural_order, label_names

_NUMBER = r"-?[0-9]+(?:\.[0-9]+)?(?:e[-+][0-9]{2,3})?"
_PRINTED_NUMBERS = rf"{_NUMBER}|\({_NUMBER}(?:, {_NUMBER})*,?\)"


def renamed(graph: nx.Graph, own: Iterable[Hashable], labels: Labels) -> nx.Graph:
    """Return `graph` with a user's `labels` in place of its nodes, which `own` lists in order."""
    return graph if labels is None else nx.relabel_nodes(graph, node_names(own, labels))


def node_names(own: Iterable[Hashable], labels: Labels) -> dict[Hashable, object]:
    """Return `label_names`, but refuse names that networkx cannot hold, or would merge."""
    names = label_names(own, labels)
    owner: dict[object, Hashable] = {}
    for label, name in names.items():
        if name is None:
            raise ValueError(f"labels names {brief(label)} None, which cannot be a node")
        try:
            first = owner.setdefault(name, label)
        except TypeError:
            raise TypeError(f"labels must be hashable, but {brief(name)} is not") from None
        if first is not label:
            raise ValueError(
                f"labels gives both {brief(first)} and {brief(label)} the name {brief(name)}"
            )
    return names


def node_order(graph: nx.Graph) -> list[Hashable]:
    """Return the nodes sorted or, failing that, as stored.

    Most files turn nodes into strings, so printed numbers, and tuples of them, sort by value.

    >>> node_order(nx.path_graph(["10", "9"]))
    ['9', '10']
    """
    nodes = in_natural_order(graph)
    if all(isinstance(node, str) and re.fullmatch(_PRINTED_NUMBERS, node) for node in nodes):
        nodes.sort(key=lambda node: list(map(Decimal, re.findall(_NUMBER, node))))
    return nodes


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


def require_tree(graph: nx.Graph) -> None:
    if not graph:
        raise ValueError("not a tree: the graph has no nodes")
    if gap := missing_path(graph):
        raise ValueError(f"not a tree: the graph is not connected, since {gap}")
    if graph.number_of_edges() != len(graph) - 1:
        raise ValueError("not a tree: the graph has a cycle")


def root_of(graph: nx.Graph) -> Hashable:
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


def numbering(graph: nx.Graph, order: Iterable[Hashable] | None) -> dict[Hashable, int]:
    if not isinstance(graph, nx.Graph):
        raise TypeError(f"graph must be a networkx graph, not {brief(graph)}")
    nodes = node_order(graph) if order is None else list(order)
    if len(nodes) != len(graph) or set(nodes) != set(graph):
        hint = next((suggestion(node, graph) for node in nodes if node not in graph), "")
        raise ValueError(f"order must list each node of the graph once, not {brief(nodes)}{hint}")
    return {node: number for number, node in enumerate(nodes, 1)}
