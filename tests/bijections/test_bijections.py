from itertools import product

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import combstruct as cs
from combstruct import bijections as maps
from combstruct.formats import parse
from combstruct.objects.base import plain
from combstruct.objects.forms import form_of
from combstruct.strategies import objects
from tests import brute_force as brute

small = pytest.mark.parametrize("n", range(1, 7))
sizes = st.integers(1, 300)
trees = sizes.map(cs.RootedTrees).flatmap(objects)
comtet_families = st.integers(2, 200).flatmap(
    lambda n: st.builds(cs.ComtetPartitions, st.just(n), st.integers(1, n - 1))
)


def assert_matches(forward, back, domain, codomain):
    """Without the library's verifier, and on plain tuples."""
    images = list(map(forward, domain))
    assert len(images) == len(codomain)
    assert set(images) == set(codomain)
    assert [back(plain(image)) for image in images] == domain


@small
def test_trees_match_assemblies_with_a_block_for_each_vertex_of_the_decreasing_subtree(n):
    for k in range(1, n + 1):
        domain = [tree for tree in brute.trees(n) if len(brute.decreasing_subtree(tree)) == k]
        codomain = brute.cyclic_assemblies(n, k)
        assert_matches(maps.tree_to_assembly, maps.assembly_to_tree, domain, codomain)


@small
def test_comtet_partitions_match_block_sets(n):
    for k in range(1, n + 1):
        sides = brute.comtet_partitions(n, k), brute.block_sets(n, k)
        assert_matches(maps.partition_to_block_set, maps.block_set_to_partition, *sides)


@pytest.mark.parametrize("n", range(1, 6))
def test_partitions_match_the_terms_of_the_main_theorem(n):
    for k in range(1, n + 1):
        terms = [
            *product([1], range(1, k + 1), brute.comtet_partitions(n + 1, k + 1)),
            *product([2], range(1, n - k + 1), brute.comtet_partitions(n, k)),
            *product([3], [None], brute.comtet_partitions(n, k - 1)),
        ]
        domain = brute.comtet_partitions(n + 1, k)
        assert_matches(maps.reduce_partition, maps.extend_partition, domain, terms)


@pytest.mark.parametrize("k", [1, 2, 3])
def test_case_two_notes_the_anchor_that_is_with_the_last_element(k):
    last_anchor, last = 5 - k, 9 - k
    noted = set()
    for partition in brute.comtet_partitions(5, k):
        anchor = next(min(block) for block in partition if last in block)
        if (last_anchor,) in partition and anchor < last_anchor:
            assert maps.reduce_partition(partition)[:2] == (2, anchor)
            noted.add(anchor)
    assert noted == set(range(1, last_anchor))


@small
def test_trees_match_their_prufer_codes(n):
    domain, codes = brute.trees(n), list(product(range(1, n + 1), repeat=n - 1))
    assert_matches(maps.tree_to_prufer_code, maps.prufer_code_to_tree, domain, codes)
    assert all(list(maps.tree_to_prufer_code(tree)) == brute.prufer_code(tree) for tree in domain)


@small
def test_marked_trees_match_endofunctions(n):
    sides = list(product(brute.trees(n), range(1, n + 1))), brute.endofunctions(n)
    assert_matches(maps.marked_tree_to_endofunction, maps.endofunction_to_marked_tree, *sides)


@given(trees)
def test_blocks_of_an_assembly_match_the_decreasing_subtree(tree):
    assembly = maps.tree_to_assembly(tree)
    assert cs.CyclicAssembly(plain(assembly)) == assembly
    assert len(assembly) == len(brute.decreasing_subtree(tree))
    assert maps.assembly_to_tree(assembly) == tree


@given(comtet_families, st.data())
def test_maps_on_large_partitions_keep_n_and_k(family, data):
    partition, n, k = data.draw(objects(family)), family.n, family.k
    block_set = maps.partition_to_block_set(partition)
    assert plain(block_set) in cs.BlockSets(n, k)
    assert maps.block_set_to_partition(block_set) == partition
    reduction = maps.reduce_partition(partition)
    smaller = {1: (n, k + 1), 2: (n - 1, k), 3: (n - 1, k - 1)}[reduction.case]
    assert reduction.partition in cs.ComtetPartitions(*smaller)
    assert maps.extend_partition(reduction) == partition


@given(trees, st.data())
def test_joyals_map_turns_the_marked_path_into_the_cycles(tree, data):
    vertex = data.draw(st.integers(1, len(tree)))
    f = maps.marked_tree_to_endofunction((tree, vertex))
    on_cycles = {label for cycle in nx.simple_cycles(f.to_networkx()) for label in cycle}
    assert on_cycles == {vertex, *nx.ancestors(tree.to_networkx(), vertex)}
    assert maps.endofunction_to_marked_tree(f) == (tree, vertex)
    assert maps.prufer_code_to_tree(maps.tree_to_prufer_code(tree)) == tree


N = 100_000
LARGE_TREES = {
    "rising path": lambda: range(N),
    "falling path": lambda: [*range(2, N + 1), 0],
    "star": lambda: [0] + [1] * (N - 1),
    "random": lambda: cs.RootedTrees(N).sample(1, seed=1)[0],
}


@pytest.mark.parametrize("shape", LARGE_TREES)
def test_round_trips_work_on_a_hundred_thousand_labels(shape):
    tree = cs.RootedTree(LARGE_TREES[shape]())
    assembly = maps.tree_to_assembly(tree)
    assert maps.assembly_to_tree(assembly) == tree
    partition = maps.block_set_to_partition(assembly)
    assert maps.partition_to_block_set(partition) == tuple(sorted(assembly))
    assert maps.prufer_code_to_tree(maps.tree_to_prufer_code(tree)) == tree
    marked = tree, tree.leaves[0]
    assert maps.endofunction_to_marked_tree(maps.marked_tree_to_endofunction(marked)) == marked


@pytest.mark.parametrize(
    ("f", "value", "reason"),
    [
        (maps.tree_to_assembly, (2, 1), "1 → 2 → 1 is a cycle"),
        (maps.assembly_to_tree, [((2,), ())], "2 but not 1"),
        (maps.partition_to_block_set, [[1, 2], [3, 4]], "first 2 must lie in different blocks"),
        (maps.partition_to_block_set, [[0], [1]], "labels start at 1"),
        (maps.block_set_to_partition, [], "empty block set"),
        (maps.reduce_partition, [[1], [2]], "no anchor"),
        (maps.extend_partition, (1, 3, [[1], [2]]), "there are 2 free blocks"),
        (
            maps.extend_partition,
            (1, None, [[1], [2]]),
            "index of one of the free blocks is missing",
        ),
        (maps.extend_partition, (4, None, [[1]]), "not 1, 2 or 3"),
        (maps.prufer_code_to_tree, (4, 1), "4 is outside 1..3"),
        (maps.marked_tree_to_endofunction, ((0, 1), 3), "3 is outside 1..2"),
        (maps.endofunction_to_marked_tree, (), "no vertex to mark"),
    ],
)
def test_an_object_outside_the_domain_is_refused_with_the_reason(f, value, reason):
    with pytest.raises(ValueError, match=reason):
        f(value)


@pytest.mark.parametrize("kind", ["Bundle", "Choice", "MarkedTree", "Reduction", "Split"])
def test_a_record_pads_its_text(kind):
    record = parse(text := form_of(getattr(maps, kind)).example, getattr(maps, kind))
    assert f"{record:>60}" == text.rjust(60)
