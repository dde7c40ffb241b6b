import networkx as nx
import pytest

import combstruct as cs


def test_a_tree_is_an_arborescence_from_parent_to_child():
    for tree in cs.RootedTrees(4):
        graph = tree.to_networkx()
        assert nx.is_arborescence(graph)
        assert all(tree[child - 1] == parent for parent, child in graph.edges)
        assert cs.RootedTree.from_networkx(graph) == tree
        assert cs.RootedTree.from_networkx(nx.DiGraph(list(graph.edges))) == tree


def test_an_endofunction_is_its_functional_graph():
    for f in cs.Endofunctions(4):
        graph = f.to_networkx()
        assert sorted(graph.edges) == list(enumerate(f, 1))
        assert set(map(frozenset, nx.simple_cycles(graph))) == set(map(frozenset, f.cycles))
        assert cs.Endofunction.from_networkx(graph) == f


def test_the_components_of_a_partitions_graph_are_its_blocks():
    for partition in cs.SetPartitions([(1, 2), "b", frozenset(), 4]):
        graph = partition.to_networkx()
        assert list(nx.connected_components(graph)) == list(map(set, partition))
        assert all(label in partition[block] for label, block in graph.nodes(data="block"))


def test_an_assembly_carries_its_blocks_heads_and_cyclic_order():
    graph = cs.CyclicAssembly([((1, 4), (1,)), ((3,), ()), ((2,), ())]).to_networkx()
    assert list(graph.edges) == [(1, 1)]
    assert dict(graph.nodes(data="block")) == {1: 0, 4: 0, 3: 1, 2: 2}
    assert dict(graph.nodes(data="head")) == {1: False, 4: True, 3: True, 2: True}
    assert dict(graph.nodes(data="next_block")) == {1: 1, 4: 1, 3: 2, 2: 0}
    assert graph.graph["cyclic_order"] == [4, 3, 2]


@pytest.mark.parametrize("n", [1, 2, 30])
def test_networkxs_own_rooted_trees_are_numbered_from_one(n):
    for seed in range(10):
        graph = nx.random_labeled_rooted_tree(n, seed=seed)
        tree = cs.RootedTree.from_networkx(graph)
        assert tree.root == graph.graph["root"] + 1
        edges = {frozenset((a - 1, b - 1)) for a, b in tree.to_networkx().edges}
        assert edges == set(map(frozenset, graph.edges))


def test_other_node_names_are_numbered_sorted_or_in_a_given_order():
    path = nx.Graph([("c", "a"), ("a", "b")])
    assert cs.RootedTree.from_networkx(path, "c") == (3, 1, 0)
    assert cs.RootedTree.from_networkx(path, "c", order="cab") == (0, 1, 2)
    assert cs.Endofunction.from_networkx(nx.DiGraph([("x", 7), (7, 7)])) == (2, 2)


@pytest.mark.parametrize(
    ("kind", "graph", "reason"),
    [
        (cs.RootedTree, nx.cycle_graph(3), "has a cycle"),
        (cs.RootedTree, nx.empty_graph(2), "not connected"),
        (cs.RootedTree, nx.path_graph(3), "pass root="),
        (cs.Endofunction, nx.path_graph(2), "no direction"),
        (cs.Endofunction, nx.DiGraph([(1, 2)]), "0 edges leave 2"),
    ],
)
def test_a_graph_of_another_kind_is_refused_with_the_reason(kind, graph, reason):
    with pytest.raises(ValueError, match=reason):
        kind.from_networkx(graph)
