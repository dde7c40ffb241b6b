from itertools import islice, product

import numpy as np
import pytest

import combstruct as cs
from combstruct import RootedTrees
from combstruct.bijections import assembly_to_tree
from combstruct.families.trees import pieces
from combstruct.families.trees.codes import MOST_VERTICES
from combstruct.orders.words import validated
from tests import brute_force as brute
from tests.families.contract import contract

test_protocol = contract(
    *(RootedTrees(0, 0), RootedTrees(1, 1), RootedTrees(3, 0), RootedTrees(3, 4), RootedTrees(2)),
    *(RootedTrees(4, 1), RootedTrees(5, 3), RootedTrees(5, 5)),
    large=[
        *(RootedTrees(16), RootedTrees(17), RootedTrees(MOST_VERTICES), RootedTrees(256)),
        *(RootedTrees(14, 4), RootedTrees(30, 12), RootedTrees(MOST_VERTICES + 1, 2)),
    ],
)


@pytest.mark.parametrize("n", range(1, 6))
def test_trees_with_k_are_those_of_the_definition_in_the_order_of_their_assemblies(n):
    for k in range(1, n + 1):
        trees = list(RootedTrees(n, k))
        expected = [tree for tree in brute.trees(n) if len(brute.decreasing_subtree(tree)) == k]
        assert sorted(trees) == sorted(expected)
        assert trees == list(map(assembly_to_tree, brute.cyclic_assemblies(n, k)))
        assert [tree for tree in brute.trees(n) if tree in RootedTrees(n, k)] == expected


@pytest.mark.parametrize("k", [None, 1, 2, 5])
def test_in_bulk_exactly_the_trees_are_valid(k):
    words = np.array(list(product(range(6), repeat=5)))
    expected = {t for t in brute.trees(5) if k in (None, len(brute.decreasing_subtree(t)))}
    assert set(map(tuple, words[validated(RootedTrees(5, k)._rows.words, words)])) == expected


@pytest.mark.parametrize(("n", "k"), [(9, 1), (9, 4), (40, 3), (40, 25)])
def test_the_bijection_on_rows_is_the_bijection_on_objects(n, k):
    family = cs.CyclicAssemblies(n, k)
    assemblies = family.sample(100, seed=1)
    rows, trees = family.to_rows(assemblies), np.uint8(list(map(assembly_to_tree, assemblies)))
    assert pieces.assemblies_to_trees(rows, k).tolist() == trees.tolist()
    assert pieces.trees_to_assemblies(trees, k).tolist() == rows.tolist()


@pytest.mark.parametrize(("n", "k"), [(12, 12), (40, 1), (40, 37), (MOST_VERTICES, 140)])
def test_neighbours_in_a_listing_are_the_images_of_their_assemblies(n, k):
    family = cs.CyclicAssemblies(n, k)
    start = family.cardinality() // 3 if n < MOST_VERTICES else 0
    expected = list(map(assembly_to_tree, islice(family.objects_from(start), 0, 3000, 29)))
    assert list(islice(RootedTrees(n, k).objects_from(start), 0, 3000, 29)) == expected


def test_a_large_family_with_k_is_sampled_and_listed_without_a_table():
    family = RootedTrees(20_000, 9000)
    with cs.limits.override(steps=10**9):
        trees = [*family.sample(1, seed=1), *islice(family, 2)]
        with pytest.raises(cs.LimitError):
            family.index(trees[0])
    assert [cs.RootedTree([*tree]).decreasing_subtree_size() for tree in trees] == [9000] * 3


def test_a_tree_with_another_k_is_refused_with_the_reason():
    with pytest.raises(ValueError, match="its maximal decreasing subtree has size 1"):
        RootedTrees(3, 2).index((0, 1, 1))


@pytest.mark.parametrize(("n", "k"), [(7, 1), (12, 2), (14, 3), (30, 9)])
def test_a_long_listing_follows_the_bijection_from_any_start(n, k):
    trees, assemblies = RootedTrees(n, k), cs.CyclicAssemblies(n, k)
    for start in (0, trees.cardinality() // 3, trees.cardinality() * 5 // 7):
        expected = map(assembly_to_tree, islice(assemblies.objects_from(start), 0, 6000, 5))
        assert list(islice(trees.objects_from(start), 0, 6000, 5)) == list(expected)
