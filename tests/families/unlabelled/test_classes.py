"""Trees, forests and functions up to isomorphism."""

from collections import Counter
from functools import cache
from itertools import islice, permutations
from math import factorial
from random import Random

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import combstruct as cs
from combstruct.statistics import components, leaves
from combstruct.strategies import objects
from combstruct.verify import distribution
from tests import brute_force
from tests.families.contract import contract
from tests.tuning import lowered

KINDS = cs.RootedTrees, cs.UnrootedTrees, cs.Forests, cs.Endofunctions


def classes(make, *arguments):
    return make(*arguments).up_to_isomorphism()


test_protocol = contract(
    *(classes(make, n) for make in KINDS for n in (0, 1, 2, 5)),
    *(classes(cs.UnrootedTrees, n) for n in (8, 9)),
    *(classes(make, 6, k) for make in (cs.Forests, cs.Endofunctions) for k in (0, 2, 7)),
    large=[*(classes(make, 40) for make in KINDS[:3]), classes(cs.Endofunctions, 10)],
)


def relabelled(images, labels):
    """Return the arrows of a forest or a function, with each i renamed `labels[i-1]`."""
    new = {labels[at]: image and labels[image - 1] for at, image in enumerate(images)}
    return tuple(new[label] for label in sorted(new))


def shuffled(obj, rng):
    labels = rng.sample(range(1, len(obj) + 2), len(obj) + 1)
    if isinstance(obj, cs.UnrootedTree):
        return cs.UnrootedTree([(labels[a - 1], labels[b - 1]) for a, b in obj])
    labels.remove(len(obj) + 1)
    return type(obj)(relabelled(obj, labels))


@pytest.mark.parametrize("n", range(1, 6))
@pytest.mark.parametrize(
    ("make", "listed"),
    [
        (cs.RootedTrees, brute_force.trees),
        (cs.Forests, brute_force.forests),
        (cs.Endofunctions, brute_force.endofunctions),
    ],
)
def test_each_orbit_under_relabelling_has_one_representative(make, listed, n):
    family, unseen, found = classes(make, n), set(listed(n)), []
    while unseen:
        images = unseen.pop()
        orbit = Counter(relabelled(images, labels) for labels in permutations(range(1, n + 1)))
        unseen -= orbit.keys()
        (member,) = [each for each in orbit if each in family]
        found.append(member)
        for each in map(family.object_type, orbit):
            assert (each.representative(), each.automorphism_count()) == (member, orbit[each])
    assert sorted(found) == sorted(family)


@pytest.mark.parametrize(
    ("make", "terms"),
    [
        (cs.RootedTrees, [0, 1, 1, 2, 4, 9, 20, 48, 115, 286, 719, 1842, 4766]),  # A000081
        (cs.UnrootedTrees, [0, 1, 1, 1, 2, 3, 6, 11, 23, 47, 106, 235, 551, 1301]),  # A000055
        (cs.Forests, [1, 1, 2, 4, 9, 20, 48, 115, 286, 719, 1842]),  # A000081, shifted
        (cs.Endofunctions, [1, 1, 3, 7, 19, 47, 130, 343, 951, 2615, 7318]),  # A001372
    ],
)
def test_counts_and_listings_match_the_oeis(make, terms):
    families = [classes(make, n) for n in range(len(terms))]
    assert [family.cardinality() for family in families] == terms
    assert [len(set(iter(family))) for family in families] == terms


@pytest.mark.parametrize("n", [2, 6, 9, 10])
def test_the_orbits_add_up_to_the_labelled_counts(n):
    totals = [
        sum(factorial(n) // obj.automorphism_count() for obj in classes(make, n)) for make in KINDS
    ]
    assert totals == [n ** (n - 1), n ** (n - 2), (n + 1) ** (n - 1), n**n]


@pytest.mark.parametrize("n", [7, 10])
def test_each_tree_of_networkx_is_isomorphic_to_one_of_ours(n):
    found = []
    for graph in nx.nonisomorphic_trees(n):
        found.append(cs.UnrootedTree([(a + 1, b + 1) for a, b in graph.edges]).representative())
        assert nx.is_isomorphic(graph, found[-1].to_networkx())
    assert sorted(found) == sorted(classes(cs.UnrootedTrees, n))


@pytest.mark.parametrize("make", KINDS)
@given(data=st.data())
def test_representatives_are_equal_exactly_if_networkx_finds_an_isomorphism(make, data):
    first, other = data.draw(st.tuples(objects(make(7)), objects(make(7))))
    for second in (other, shuffled(first, Random(data.draw(st.integers())))):
        alike = nx.is_isomorphic(first.to_networkx(), second.to_networkx())
        assert (first.representative() == second.representative()) == alike


@pytest.mark.parametrize("make", [cs.Forests, cs.Endofunctions])
def test_k_keeps_the_classes_with_so_many_components(make):
    def count(obj):
        return nx.number_weakly_connected_components(obj.to_networkx())

    for k in range(8):
        assert list(classes(make, 6, k)) == [obj for obj in classes(make, 6) if count(obj) == k]


@cache
def rooted_tree_count(n):
    """Cayley's recurrence for A000081."""
    terms = (
        d * rooted_tree_count(d) * rooted_tree_count(n - m)
        for d in range(1, n)
        for m in range(d, n, d)
    )
    return sum(terms) // (n - 1) if n > 1 else n


def test_large_counts_follow_from_the_formulas_of_cayley_and_otter():
    r = [rooted_tree_count(n) for n in range(301)]
    edges = (sum(r[i] * r[300 - i] for i in range(301)) - r[150]) // 2
    assert classes(cs.RootedTrees, 300).cardinality() == r[300]
    assert classes(cs.UnrootedTrees, 300).cardinality() == r[300] - edges


@pytest.mark.parametrize("make", KINDS)
def test_samples_and_ranks_reach_300_vertices(make):
    family = classes(make, 300)
    (obj,) = family.sample(1, seed=1)
    assert shuffled(obj, Random(1)).representative() == obj
    if make is cs.Endofunctions:
        with pytest.raises(cs.LimitError, match="listing the cycles"):
            family.index(obj)
    else:
        assert family[family.index(obj)] == obj


def test_a_long_path_and_a_long_cycle_need_no_recursion():
    n = 10**5
    path = cs.RootedTree([*range(2, n + 1), 0])
    assert (path.representative(), path.automorphism_count()) == (tuple(range(n)), 1)
    assert cs.UnrootedTree([(i, i + 1) for i in range(1, n)]).automorphism_count() == 2
    cycle = cs.Endofunction([n, *range(1, n)])
    assert (cycle.representative(), cycle.automorphism_count()) == ((*range(2, n + 1), 1), n)


def test_the_error_for_another_labelling_names_the_representative():
    with pytest.raises(ValueError, match=r"representative\(\), RootedTree\(\(0, 1, 1\)\)"):
        classes(cs.RootedTrees, 3).index((2, 0, 2))


def test_statistics_count_classes_and_not_labelled_objects():
    assert distribution(classes(cs.RootedTrees, 6), leaves) == {1: 1, 2: 6, 3: 8, 4: 4, 5: 1}
    assert len(classes(cs.Endofunctions, 5).where(components, 1)) == 20  # A002861
    with pytest.raises(ValueError, match="no formula"):
        distribution(classes(cs.RootedTrees, 6), leaves, method="formula")


@pytest.mark.parametrize(
    ("family", "advice"),
    [
        (cs.SetPartitions(4), "the classes of set partitions are IntegerPartitions"),
        (cs.Permutations(4), "the classes of permutations are IntegerPartitions"),
        (cs.ParkingFunctions(4), "this family cannot list its classes"),
        (cs.RootedTrees(4, 2), "leave out k"),
        (cs.RootedTrees(4)[:9], "before any filter or slice"),
        (cs.Forests(4, roots=[1]), "leave out roots"),
        (cs.UnrootedTrees(4, degrees=(1, 1, 2, 2)), "leave out degrees"),
    ],
)
def test_other_families_are_refused(family, advice):
    with pytest.raises(ValueError, match=f"up to isomorphism: .*{advice}"):
        family.up_to_isomorphism()


@pytest.mark.parametrize("room", [40, 2**18])
@pytest.mark.parametrize(
    "whole",
    [cs.RootedTrees(11), cs.UnrootedTrees(14), cs.Forests(12, 3), cs.UnrootedTrees(64)],
    ids=str,
)
def test_gathered_rows_are_the_representatives_in_the_order_of_their_ranks(whole, room):
    family = whole.up_to_isomorphism()
    start = family.cardinality() // 3 if whole.label_count > 20 else 0
    with lowered(room=room):
        listed = list(islice(family.objects_from(start), 300 if start else None))
    assert len(listed) == (300 if start else len(family))
    assert [family.index(tree) - start for tree in listed[::7]] == [*range(0, len(listed), 7)]
    assert all(tree == tree.representative() for tree in listed)


@pytest.mark.parametrize("n", [65, 256])
def test_a_large_tree_has_the_edges_of_its_representative(n):
    [tree] = classes(cs.UnrootedTrees, n).sample(1, seed=n)
    assert tree == cs.UnrootedTree(list(tree)).representative()


def test_trees_are_counted_without_the_tables_for_ranks():
    for n in (99, 100):
        assert classes(cs.UnrootedTrees, n).cardinality() == nx.number_of_nonisomorphic_trees(n)
    with cs.limits.override(memory=10**6):
        assert classes(cs.RootedTrees, 501).cardinality() == classes(cs.Forests, 500).cardinality()
    with pytest.raises(cs.LimitError, match="counting the trees"):
        classes(cs.UnrootedTrees, 10**6).cardinality()
