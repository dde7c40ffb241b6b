"""Objects to networkx graphs, and back."""

from collections.abc import Hashable, Iterable, Sequence
from itertools import pairwise

import networkx as nx

from combstruct._integers import brief
from combstruct.objects.base import in_natural_order
from combstruct.objects.blocks import EndofunctionBlock


def partition_graph(blocks: Iterable[Sequence[Hashable]]) -> nx.Graph:
    graph = nx.Graph()
    for position, block in enumerate(blocks):
        graph.add_nodes_from(((label, {}) for label in block), block=position)
        graph.add_edges_from(pairwise(block))
    return graph


def functional_graph(images: Sequence[int]) -> nx.DiGraph:
    graph = nx.empty_graph(range(1, len(images) + 1), create_using=nx.DiGraph)
    graph.add_edges_from(enumerate(images, 1))
    return graph


def arborescence(parents: Sequence[int]) -> nx.DiGraph:
    graph = nx.DiGraph(root=parents.index(0) + 1)
    graph.add_nodes_from(range(1, len(parents) + 1))
    graph.add_edges_from((parent, child) for child, parent in enumerate(parents, 1) if parent)
    return graph


def blocks_graph(blocks: Iterable[EndofunctionBlock]) -> nx.DiGraph:
    graph = nx.DiGraph()
    for position, block in enumerate(blocks):
        for label in block.labels:
            graph.add_node(label, block=position, head=label == block.head)
        graph.add_edges_from(block.mapping.items())
    return graph


def assembly_graph(blocks: Sequence[EndofunctionBlock]) -> nx.DiGraph:
    graph = blocks_graph(blocks)
    graph.graph["cyclic_order"] = [block.head for block in blocks]
    for attributes in graph.nodes.values():
        attributes["next_block"] = (attributes["block"] + 1) % len(blocks)
    return graph


def images_in(graph: nx.DiGraph, order: Iterable[Hashable] | None) -> list[int]:
    """Return the image of each node of a functional graph, by number."""
    number = _numbering(graph, order)
    if not graph.is_directed():
        raise ValueError("not a functional graph: its edges have no direction")
    for node, degree in graph.out_degree:
        if degree != 1:
            raise ValueError(f"not a functional graph: {degree} edges leave {brief(node)}")
    return [number[next(graph.successors(node))] for node in number]


def parents_in(
    graph: nx.Graph, root: Hashable | None, order: Iterable[Hashable] | None
) -> list[int]:
    """Return the parent of each node of a rooted tree, by number."""
    number = _numbering(graph, order)
    if not number:
        raise ValueError("not a tree: the graph has no nodes")
    undirected = graph.to_undirected(as_view=True)
    if not nx.is_connected(undirected):
        raise ValueError("not a tree: the graph is not connected")
    if graph.number_of_edges() != len(number) - 1:
        raise ValueError("not a tree: the graph has a cycle")
    parents = [0] * len(number)
    for parent, child in nx.bfs_edges(undirected, _root(graph, root)):
        parents[number[child] - 1] = number[parent]
    return parents


def _root(graph: nx.Graph, root: Hashable | None) -> Hashable:
    if root is None:
        root = graph.graph.get("root")
    if root is None and graph.is_directed() and nx.is_arborescence(graph):
        root = next(node for node, degree in graph.in_degree if degree == 0)
    if root is None:
        raise ValueError(
            "the tree has no root: it is no arborescence and has no 'root' attribute; pass root="
        )
    if root not in graph:
        raise ValueError(f"the root {brief(root)} is not a node of the graph")
    return root


def _numbering(graph: nx.Graph, order: Iterable[Hashable] | None) -> dict[Hashable, int]:
    if not isinstance(graph, nx.Graph):
        raise TypeError(f"graph must be a networkx graph, not {brief(graph)}")
    nodes = in_natural_order(graph) if order is None else list(order)
    if len(nodes) != len(graph) or set(nodes) != set(graph):
        raise ValueError(f"order must list each node of the graph once, not {brief(nodes)}")
    return {node: number for number, node in enumerate(nodes, 1)}
