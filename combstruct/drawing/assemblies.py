"""The graph of an object of `Assemblies`, which is a plain tuple and has no method for it."""

from typing import Any

import networkx as nx

from combstruct.drawing.subjects import (
    Assembly,
    Renamed,
    Syntax,
    assembly_of,
    labels_of,
    picture_of,
)
from combstruct.objects import RootedTree
from combstruct.objects.base import Labels, unchecked
from combstruct.objects.graphs import renamed
from combstruct.objects.pictures import Tree


def assembly_to_networkx(
    assembly: object, *, labels: Labels = None, arrangement: str = "set"
) -> nx.Graph:
    """Return the graphs of the structures side by side, each on the labels of its block.

    Nodes carry `block` and, in a cycle, `next_block`. The graph is directed if all of them are.

    Args:
        assembly: An object of `Assemblies`.
        labels: Names for the nodes, as a mapping from the labels or as a sequence in their order.
        arrangement: That of the family: "set", "cycle" or "sequence".

    >>> from combstruct import RootedTree
    >>> from combstruct.drawing import assembly_to_networkx
    >>> forest = ((1, 3), RootedTree((2, 0))), ((2,), RootedTree((0,)))
    >>> assembly_to_networkx(forest).edges
    OutEdgeView([(3, 1)])
    """
    subject = assembly_of(assembly, arrangement)
    return renamed(_graph(subject), labels_of(subject), labels)


def _graph(subject: Any) -> nx.Graph:
    match subject:
        case Assembly(parts, arrangement):
            graphs = list(map(_graph, parts))
            is_directed = graphs and all(graph.is_directed() for graph in graphs)
            whole = nx.DiGraph() if is_directed else nx.Graph()
            for position, graph in enumerate(graphs):
                following = (
                    {"next_block": (position + 1) % len(parts)} if arrangement == "cycle" else {}
                )
                whole.add_nodes_from(graph.nodes.items())
                whole.add_nodes_from(graph, block=position, **following)
                whole.add_edges_from(graph.edges)
            return whole
        case Renamed(None, names):
            return nx.path_graph(names)
        case Renamed(structure):
            graph = nx.relabel_nodes(_graph(structure), subject.outer)
            for key, attributes in graph.nodes.items():
                if attributes.pop("atom", None):
                    name = attributes["label"].rpartition("[")[0]
                    attributes.update(atom=key, label=f"{name}[{key}]")
            return graph
        case Syntax(graph):
            return graph
    if isinstance(picture := picture_of(subject), Tree):
        return unchecked(RootedTree)(picture.parents).to_networkx()
    return subject.to_networkx()
