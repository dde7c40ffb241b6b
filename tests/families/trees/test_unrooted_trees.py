from collections import defaultdict
from itertools import combinations, islice, product

import networkx as nx
import numpy as np
import pytest

import combstruct as cs
from combstruct import UnrootedTrees
from combstruct.families.trees import codes
from combstruct.families.trees.codes import MOST_VERTICES
from combstruct.orders.words import validated
from tests.families.contract import contract


def with_inner(*degrees):
    """The family with these degrees first, and as many leaves as they need."""
    leaves = sum(degrees) - 2 * len(degrees) + 2
    return UnrootedTrees(len(degrees) + leaves, degrees=degrees + (1,) * leaves)


test_protocol = contract(
    *map(UnrootedTrees, range(6)),
    *(UnrootedTrees(1, degrees=[0]), UnrootedTrees(3, degrees=[2, 2, 2]), with_inner(1)),
    *(with_inner(2, 1, 3, 2), with_inner(9, 3), with_inner(160, 2)),
    large=[
        *map(UnrootedTrees, (17, 18, MOST_VERTICES, 256)),
        *(with_inner(*[2] * 20), with_inner(*[3, 1, 5] * 8), with_inner(*[4] * 90)),
    ],
)


def by_networkx(code):
    graph = nx.from_prufer_sequence(code)
    return tuple(sorted((min(edge) + 1, max(edge) + 1) for edge in graph.edges))


@pytest.mark.parametrize("n", range(2, 7))
def test_trees_come_in_the_order_of_networkxs_codes(n, lower):
    lower(room=4)
    trees, by_degrees = list(map(by_networkx, product(range(n), repeat=n - 2))), defaultdict(list)
    assert list(UnrootedTrees(n)) == trees
    for tree in trees:
        by_degrees[tuple(degree for _, degree in sorted(nx.Graph(list(tree)).degree))].append(tree)
    for degrees, expected in by_degrees.items():
        family = UnrootedTrees(n, degrees=degrees)
        assert (list(family), family.cardinality()) == (expected, len(expected))
        assert list(family.objects_from(len(expected) // 2)) == expected[len(expected) // 2 :]


def test_a_large_rank_is_networkxs_code_in_base_n():
    (tree,) = UnrootedTrees(300).sample(1, seed=1)
    code = nx.to_prufer_sequence(tree.to_networkx(range(300)))
    assert UnrootedTrees(300).index(tree) == sum(x * 300**i for i, x in enumerate(code[::-1]))


def test_in_bulk_exactly_the_trees_are_valid():
    graphs = np.array(list(combinations(product(range(5), repeat=2), 3))).reshape(-1, 6)
    for family in (UnrootedTrees(4), UnrootedTrees(4, degrees=(2, 1, 2, 1))):
        valid = graphs[validated(family._rows.words, graphs)]
        assert valid.tolist() == sorted(next(family.arrays()).tolist())


def test_a_row_may_give_its_edges_in_any_order():
    assert UnrootedTrees(3).from_rows([[3, 2, 2, 1]] * 9) == [((1, 2), (2, 3))] * 9


def test_there_are_3150_trees_with_degrees_five_five_three_and_nine_leaves():
    family = with_inner(5, 5, 3)
    assert family.n == 12
    assert family.cardinality() == len(set(family)) == 3150


@pytest.mark.parametrize("degrees", [(1, 1, 1), (0, 2, 2), (1, 2, 10**30), (), (1,)])
def test_degrees_that_no_tree_has_give_an_empty_family(degrees):
    family = UnrootedTrees(len(degrees), degrees=degrees)
    assert (list(family), family.cardinality()) == ([], 0)


@pytest.mark.parametrize(
    ("degrees", "error", "reason"),
    [
        ((2, 1), ValueError, "each vertex, leaves too: 3, not 2"),
        ((2, -1, 3), ValueError, "each degree must be at least 0"),
        ({1: 1, 2: 2, 3: 1}, TypeError, "degrees must be a tuple or a list"),
    ],
)
def test_malformed_degrees_are_refused(degrees, error, reason):
    with pytest.raises(error, match=reason):
        UnrootedTrees(3, degrees=degrees)


def test_a_large_family_is_sampled_and_listed_where_ranks_are_refused():
    family = with_inner(*[3] * 5000)
    with cs.limits.override(steps=10**6):
        trees = [*family.sample(1, seed=1), *islice(family, 2)]
        for request in (lambda: family[10**100], lambda: family.index(trees[0])):
            with pytest.raises(cs.LimitError):
                request()
    assert all([*tree] in family for tree in trees)


@pytest.mark.parametrize("n", [8, 9, 16, 17, 22, 23, 32, 33, 64, 65])
def test_codes_are_decoded_together_as_networkx_decodes_them(n):
    words = np.random.default_rng(n).integers(1, n + 1, (20, n - 2), np.uint8)
    words[0], words[1] = 1, n
    graphs = (nx.from_prufer_sequence((word - 1).tolist()) for word in words)
    expected = [sorted(sorted([u + 1, v + 1]) for u, v in graph.edges) for graph in graphs]
    assert codes.decode_edges(words.T).transpose(2, 0, 1).tolist() == expected


def test_two_hubs_share_their_leaves_in_every_way():
    family = UnrootedTrees(18, degrees=[9, 9] + [1] * 16)
    leaves = [tuple(v for u, v in tree[1:] if u == 1) for tree in family]
    assert leaves == list(combinations(range(3, 19), 8))
