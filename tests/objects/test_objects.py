import copy
import pickle
from contextlib import suppress
from itertools import combinations_with_replacement, permutations, product

import networkx as nx
import numpy as np
import pytest
import sympy
from flint import fmpz

import combstruct as cs
from tests import brute_force as brute

SHAPES = [
    (cs.SetPartition, ((1, 3), (2,)), "1,3|2"),
    (cs.Endofunction, (2, 2, 1), "[2,2,1]"),
    (cs.RootedTree, (0, 1, 1), "[0,1,1]"),
    (cs.Permutation, (2, 3, 1), "[2,3,1]"),
    (cs.UnrootedTree, ((1, 3), (2, 3)), "1-3,2-3"),
    (cs.UnrootedTree, (), "{}"),
    (cs.EndofunctionBlock, ((2, 4, 7), (2, 2)), "2:4,4:4,7"),
    (cs.BlockSet, (((1, 3), (1,)), ((2,), ())), "1:1,3|2"),
    (cs.CyclicAssembly, (((1,), ()), ((3,), ()), ((2,), ())), "(1|3|2)"),
]


@pytest.mark.parametrize(("kind", "shape", "text"), SHAPES)
def test_an_object_is_a_plain_tuple_with_a_notation(kind, shape, text):
    obj = kind(shape)
    assert (obj, hash(obj), str(obj)) == (shape, hash(shape), text)
    assert not hasattr(obj, "__dict__")
    pickled = [pickle.loads(pickle.dumps(obj, protocol)) for protocol in range(6)]
    for twin in (*pickled, copy.deepcopy(obj), eval(repr(obj), vars(cs))):
        assert (type(twin), twin) == (kind, shape)


def test_calling_a_class_puts_its_argument_in_canonical_form():
    one, two, three = (((label,), ()) for label in (1, 2, 3))
    assert cs.SetPartition([{2}, [3, 1]]) == ((1, 3), (2,))
    assert cs.UnrootedTree({frozenset([2, 3]), (3, 1)}) == ((1, 3), (2, 3))
    assert cs.BlockSet([three, one, two]) == (one, two, three)
    assert cs.CyclicAssembly([three, two, one]) == (one, three, two)


def test_a_partition_on_its_own_ground_set_survives_repr_and_pickle():
    for partition in cs.SetPartitions(["z", 3, None, "a"]):
        assert eval(repr(partition), vars(cs)) == partition
        assert pickle.loads(pickle.dumps(partition)) == partition


def test_other_libraries_integers_become_python_ints():
    tree = cs.RootedTree([np.uint8(0), sympy.Integer(1), fmpz(1)])
    assert (tree, set(map(type, tree))) == ((0, 1, 1), {int})


@pytest.mark.parametrize(
    ("kind", "value", "reason"),
    [
        (cs.RootedTree, (0, 3, 2), "not a tree: 2 → 3 → 2 is a cycle"),
        (cs.RootedTree, (0, 0, 1), "1 and 2 are both roots"),
        (cs.RootedTree, (0, 4, 1), "the parent of 2 is 4"),
        (cs.RootedTree, (), "no vertices"),
        (cs.Endofunction, (0, 1), "labels start at 1"),
        (cs.Endofunction, (3, 1), r"f\(1\) = 3 is outside 1..2"),
        (cs.Permutation, (2, 1, 2), "1 and 3 both go to 2"),
        (cs.Permutation, (0, 1), r"not a permutation: f\(1\) = 0 .* labels start at 1"),
        (cs.UnrootedTree, [(0, 1)], "labels start at 1"),
        (cs.UnrootedTree, [(1, 2), (3, 4)], "label 4, but its edges can join only 1..3"),
        (cs.UnrootedTree, [(1, 2), (2, 1)], "1-2 appears twice"),
        (cs.UnrootedTree, [(1, 2), (2, 3), (3, 1)], "2-3 closes a cycle"),
        (cs.UnrootedTree, [(1, 2, 3)], "is not a pair"),
        (cs.SetPartition, [[1, 2], [2]], "2 appears twice"),
        (cs.SetPartition, [[1], []], "empty block"),
        (cs.EndofunctionBlock, ((2, 1), (1,)), "do not increase"),
        (cs.EndofunctionBlock, ((1, 2), (1, 1)), "function must be on 1"),
        (cs.BlockSet, [((1, 3), (1,))], "3 but not 2"),
        (cs.CyclicAssembly, [], "no blocks"),
    ],
)
def test_an_invalid_object_is_refused_with_the_reason(kind, value, reason):
    with pytest.raises(ValueError, match=reason):
        kind(value)


@pytest.mark.parametrize("value", [(1.0,), "1", {1}, 1])
def test_a_value_that_could_be_misread_is_a_type_error(value):
    with pytest.raises(TypeError, match=r"must be|takes a tuple or a list"):
        cs.Endofunction(value)


def test_a_block_knows_its_head_and_its_mapping():
    block = cs.EndofunctionBlock(((2, 4, 7), (2, 2)))
    assert (block.head, block.mapping) == (7, {2: 4, 4: 4})


def test_a_tree_knows_its_root_children_leaves_and_decreasing_subtree():
    for parents in brute.trees(5):
        tree, vertices = cs.RootedTree(parents), range(1, 6)
        children = {v: tuple(c for c in vertices if parents[c - 1] == v) for v in vertices}
        assert parents[tree.root - 1] == 0
        assert tree.children == children
        assert tree.leaves == tuple(v for v in vertices if not children[v])
        assert tree.decreasing_subtree() == brute.decreasing_subtree(parents)
        assert tree.decreasing_subtree_size() == len(brute.decreasing_subtree(parents))


def accepted(kind, values):
    found = set()
    for value in values:
        with suppress(ValueError):
            found.add(kind(value))
    return found


@pytest.mark.parametrize("n", range(1, 6))
def test_the_constructors_accept_exactly_their_objects(n):
    words = list(product([*range(n + 2), -1, 255, 256][: n + 5 if n < 4 else n + 1], repeat=n))
    assert accepted(cs.RootedTree, words) == set(brute.trees(n))
    assert accepted(cs.Endofunction, words) == set(brute.endofunctions(n))
    assert accepted(cs.Permutation, words) == set(permutations(range(1, n + 1)))
    pairs = combinations_with_replacement(range(1, n + 1), 2)
    edge_sets = list(combinations_with_replacement(pairs, n - 1))
    graphs = {edges: nx.MultiGraph([*edges]) for edges in edge_sets}
    trees = {edges for edges, g in graphs.items() if n == 1 or (len(g) == n and nx.is_tree(g))}
    assert accepted(cs.UnrootedTree, edge_sets) == trees


@pytest.mark.parametrize("n", [128, 129, 254, 255, 256])
def test_a_path_is_a_tree_until_its_end_is_a_loop_or_leaves_the_labels(n):
    assert cs.RootedTree(range(n)).height == n - 1
    for last, reason in [(n, "is a cycle"), (n + 1, "outside")]:
        with pytest.raises(ValueError, match=reason):
            cs.RootedTree([*range(n - 1), last])


def test_parents_depths_and_roots_agree_with_networkx():
    for tree in cs.RootedTrees(12).sample(30, seed=1):
        graph, unrooted = tree.to_networkx(), tree.unrooted()
        depths = nx.shortest_path_length(graph, tree.root)
        assert {vertex: tree.depth(vertex) for vertex in graph} == depths
        assert tree.height == max(depths.values())
        assert all(tree.parent(child) == parent for parent, child in graph.edges)
        assert tree.parent(tree.root) == 0
        assert unrooted == tuple(sorted(tuple(sorted(edge)) for edge in graph.edges))
        assert unrooted.degrees == tuple(degree for _, degree in graph.degree)
        for root in graph:
            edges = unrooted.rooted_at(root).to_networkx().edges
            assert set(edges) == set(nx.bfs_edges(graph.to_undirected(), root))


def test_an_endofunction_is_called_on_its_labels():
    assert list(map(cs.Endofunction((2, 2, 1)), [1, 2, np.int8(3)])) == [2, 2, 1]


@pytest.mark.parametrize("label", [0, -1, 3])
def test_a_label_outside_the_object_is_refused(label):
    tree = cs.RootedTree((0, 1))
    for method in (cs.Permutation((2, 1)), tree.parent, tree.depth, tree.unrooted().rooted_at):
        with pytest.raises(ValueError, match=f"{label} is outside 1..2"):
            method(label)
