"""Objects as networkx graphs. The functions take plain tuples, so they need no object's class."""

from collections.abc import Hashable, Iterable, Sequence
from itertools import pairwise
from typing import Any

import networkx as nx

from combstruct._integers import brief
from combstruct.objects.base import Labels, label_names


def renamed(graph: nx.Graph, own: Iterable[Hashable], labels: Labels) -> nx.Graph:
    """Return `graph` with a user's `labels` in place of its nodes, which `own` lists in order."""
    if labels is None:
        return graph
    names = label_names(own, labels)
    _require_nodes(names)
    return nx.relabel_nodes(graph, names)


def partition_graph(blocks: Iterable[Sequence[Hashable]]) -> nx.Graph:
    graph = nx.Graph()
    for position, block in enumerate(blocks):
        graph.add_nodes_from(((label, {}) for label in block), block=position)
        graph.add_edges_from(pairwise(block))
    return graph


def functional_graph(images: Sequence[int], labels: Labels) -> nx.DiGraph:
    graph = nx.empty_graph(range(1, len(images) + 1), create_using=nx.DiGraph)
    graph.add_edges_from(enumerate(images, 1))
    return renamed(graph, graph, labels)


def branching(parents: Sequence[int], labels: Labels) -> nx.DiGraph:
    graph = _parent_graph(parents, labels)
    roots = [node for node, parent in zip(graph, parents, strict=True) if not parent]
    graph.add_nodes_from((root, {"is_root": True}) for root in roots)
    return graph


def arborescence(parents: Sequence[int], labels: Labels) -> nx.DiGraph:
    graph = _parent_graph(parents, labels)
    root = graph.graph["root"] = list(graph)[parents.index(0)]
    # Relabelling moves a node's attributes along, but leaves the graph's as they were.
    graph.add_node(root, is_root=True, root=root)
    return graph


def _parent_graph(parents: Sequence[int], labels: Labels) -> nx.DiGraph:
    graph = nx.DiGraph()
    graph.add_nodes_from(range(1, len(parents) + 1), is_root=False)
    graph.add_edges_from([(parent, child) for child, parent in enumerate(parents, 1) if parent])
    return renamed(graph, graph, labels)


def undirected_tree(edges: Sequence[tuple[int, int]], labels: Labels) -> nx.Graph:
    graph, own = nx.Graph(), range(1, len(edges) + 2)
    if labels is None:
        graph.add_nodes_from(own)
        graph.add_edges_from(edges)
        return graph
    # Naming the nodes at once is twice as fast as `renamed`.
    _require_nodes(names := label_names(own, labels))
    graph.add_nodes_from([(name, {}) for name in names.values()])
    graph.add_edges_from([(names[low], names[high]) for low, high in edges])
    return graph


def blocks_graph(blocks: Iterable[Sequence[Any]], labels: Labels) -> nx.DiGraph:
    graph = nx.DiGraph()
    for position, (members, f) in enumerate(blocks):
        for label in members:
            graph.add_node(label, block=position, head=label == members[-1])
        graph.add_edges_from(zip(members, [members[image - 1] for image in f], strict=False))
    return renamed(graph, sorted(graph), labels)


def assembly_graph(blocks: Sequence[Sequence[Any]], labels: Labels) -> nx.DiGraph:
    graph = blocks_graph(blocks, labels)
    graph.graph["cyclic_order"] = [node for node, is_head in graph.nodes(data="head") if is_head]
    for attributes in graph.nodes.values():
        attributes["next_block"] = (attributes["block"] + 1) % len(blocks)
    return graph


def _require_nodes(names: dict[Any, Any]) -> None:
    """Refuse names that networkx cannot hold, or would merge into one node."""
    owner: dict[Hashable, Hashable] = {}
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
