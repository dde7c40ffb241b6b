from collections import Counter
from itertools import product

import networkx as nx
import pytest
from more_itertools import set_partitions

import combstruct as cs


def unordered(partitions):
    return Counter(frozenset(map(frozenset, partition)) for partition in partitions)


@pytest.mark.parametrize("n", range(1, 8))
def test_partitions_match_more_itertools_for_all_bounds(n):
    labels = ["x", 3, None, (1, 2), 2.5, frozenset(), b"y"][:n]
    for k, low, high in product(
        [None, *range(1, n + 2)], range(1, n + 2), [None, *range(1, n + 2)]
    ):
        ours = cs.SetPartitions(labels, k, min_size=low, max_size=high)
        theirs = unordered(set_partitions(labels, k, min_size=low, max_size=high))
        assert unordered(ours) == theirs, ours
        assert ours.cardinality() == theirs.total(), ours


def test_a_family_larger_than_its_tables_matches_more_itertools():
    assert unordered(cs.SetPartitions(10, 4)) == unordered(set_partitions(range(1, 11), 4))


@pytest.mark.parametrize("n", range(2, 7))
def test_trees_are_the_trees_of_networkx_with_every_root(n):
    expected = set()
    for code in product(range(n), repeat=n - 2):
        graph = nx.from_prufer_sequence(code)
        for root in graph:
            parent = {below: above for above, below in nx.bfs_edges(graph, root)}
            expected.add(tuple(parent.get(vertex, -1) + 1 for vertex in range(n)))
    assert sorted(cs.RootedTrees(n)) == sorted(expected)
