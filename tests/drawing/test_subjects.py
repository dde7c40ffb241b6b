"""Graphs, dicts and the plain tuples of `Assemblies`."""

import networkx as nx
import pytest

import combstruct as cs
from combstruct.drawing import assembly_to_networkx, draw, draw_gallery, layout
from combstruct.specifications import Specification
from tests.drawing.drawn import bare_axes, edge_paths, node_paths, texts, touched

SQUARES = {x: x * x % 7 for x in range(7)}
ANCESTORS = nx.DiGraph([("eve", "abel"), ("eve", "seth"), ("seth", "enos")])
FOREST = ((1, 3, 4), cs.RootedTree((2, 0, 2))), ((2,), cs.RootedTree((0,)))


def drawn_edges(ax):
    ends = touched(edge_paths(ax), node_paths(ax))
    return {frozenset(ax.texts[index].get_text() for index in each) for each in ends}


@pytest.mark.parametrize(
    "given",
    [
        SQUARES,
        nx.DiGraph(SQUARES.items()),
        ANCESTORS,
        ANCESTORS.reverse(),
        ANCESTORS.to_undirected(),
        nx.random_labeled_rooted_tree(12, seed=1),
        nx.Graph([((0, 0), "mixed"), ("mixed", 2)]),
    ],
)
def test_a_graph_or_a_dict_keeps_its_own_names_and_edges(given):
    graph = nx.DiGraph(given.items()) if isinstance(given, dict) else given
    ax = draw(given, bare_axes())
    assert texts(ax) == sorted(map(str, graph))
    assert drawn_edges(ax) == {frozenset(map(str, edge)) for edge in graph.edges}
    assert layout(given).keys() == set(graph)


@pytest.mark.parametrize("graph", [ANCESTORS, ANCESTORS.reverse()])
def test_a_directed_tree_hangs_from_its_root_whichever_way_it_points(graph):
    pos = layout(graph)
    assert pos["eve"][1] > pos["abel"][1] == pos["seth"][1] > pos["enos"][1]


def test_a_graph_shows_its_label_attributes():
    graph = nx.path_graph(2)
    graph.nodes[0]["label"] = "start"
    assert texts(draw(graph, bare_axes())) == ["1", "start"]


def test_a_structure_stands_on_the_labels_of_its_block():
    graph = assembly_to_networkx(FOREST, labels=list("abcd"), arrangement="cycle")
    assert set(graph.edges) == {("c", "a"), ("c", "d")}
    assert dict(graph.nodes(data="block")) == {"a": 0, "b": 1, "c": 0, "d": 0}
    assert dict(graph.nodes(data="next_block")) == {"a": 1, "b": 0, "c": 1, "d": 1}
    assert drawn_edges(draw(FOREST, bare_axes())) == {frozenset("13"), frozenset("34")}


@pytest.mark.parametrize(
    "component",
    [
        cs.SetPartitions,
        cs.UnrootedTrees,
        cs.CyclicAssemblies,
        lambda size: [None],
        lambda size: cs.Assemblies(size, cs.Permutations),
        Specification("{T = Prod(Z, Set(T))}").family,
    ],
)
def test_assemblies_of_our_structures_are_drawn_and_converted(component):
    for assembly in cs.Assemblies(7, component, 3).sample(3, seed=1):
        graph = assembly_to_networkx(assembly)
        for position, (labels, _) in enumerate(assembly):
            assert {graph.nodes[label]["block"] for label in labels} == {position}
        assert all(graph.nodes[a]["block"] == graph.nodes[b]["block"] for a, b in graph.edges)
        assert all(key == atom for key, atom in nx.get_node_attributes(graph, "atom").items())
        assert layout(assembly).keys() == set(graph)


@pytest.mark.parametrize(("arrangement", "arrows"), [("set", 0), ("sequence", 2), ("cycle", 3)])
def test_a_gallery_takes_the_arrangement_from_the_family(arrangement, arrows):
    family = cs.Assemblies(3, cs.RootedTrees, 3, arrangement=arrangement)
    assert len(edge_paths(draw_gallery(family[:1], bare_axes()))) == arrows


@pytest.mark.parametrize("use", [draw, assembly_to_networkx])
@pytest.mark.parametrize("structure", ["a", (2, 1), cs.RootedTree((0,))])
def test_a_structure_that_is_not_ours_is_refused_with_what_to_do(use, structure):
    with pytest.raises(TypeError, match=r"not one of our objects on 1\.\.2.*SetPartition\("):
        use((((1, 2), structure),))


def test_a_forest_hangs_from_one_line_of_roots():
    forest = cs.Forest((3, 0, 0, 3, 4, 0))
    for places in (layout(forest), layout(forest.to_networkx())):
        levels = sorted({y for _, y in places.values()}, reverse=True)
        assert [levels.index(places[vertex][1]) for vertex in range(1, 7)] == [1, 0, 0, 1, 2, 0]
