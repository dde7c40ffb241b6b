"""An empty family says why it is empty, where the reason is simple."""

from itertools import product

import networkx as nx
import pytest

import combstruct as cs
from combstruct.families.partitions.arguments import group_conflicts, size_conflicts

FOURS = cs.SetPartitions(23, min_size=4, max_size=4)


@pytest.mark.parametrize(
    ("family", "reason"),
    [
        (FOURS, "23 items do not divide into blocks of 4, as full blocks leave 3 over"),
        (FOURS[:5], "23 items do not divide"),
        (FOURS.where(len, 5), "23 items do not divide"),
        (cs.CartesianProduct(range(3), FOURS), "its part .* is empty, because 23 items"),
        (cs.SetPartitions(7, min_size=4, max_size=5), "7 items .* blocks of 4 to 5"),
        (cs.SetPartitions(7, min_size=4, max_size=3), "a block .* least 4 items, but at most 3"),
        (cs.SetPartitions(3, min_size=4), "a block .* but there are only 3"),
        (cs.SetPartitions(23, 5, max_size=4), "23 items .* make 6 to 23 blocks, but k is 5"),
        (cs.SetPartitions(5, sizes=(4, 1), min_size=2), "the size 1 is below"),
        (cs.SetPartitions(5, 2, r=3), "r = 3 needs 3 blocks, but there can be only 2"),
        (cs.SetPartitions("abc", apart=["ac"], together=["ab", "bc"]), "'a' and 'c' must be both"),
        (cs.SetPartitions(5, r=2, together=[(1, 2)]), "1 and 2 must be both together and apart"),
        (cs.SetPartitions(5, 2, apart=[(1, 2, 3)]), r"keeping \(1, 2, 3\) apart needs 3 blocks"),
        (cs.SetPartitions(6, max_size=2, together=[(1, 2), (2, 3)]), r"\(1, 2, 3\) must be tog"),
        (cs.SetPartitions(5, 2, apart=nx.cycle_graph(range(1, 6))), "its constraints cannot all"),
        (cs.OrderedSetPartitions(4, 3, sizes=(2, 2)), "the sizes make 2 blocks, but k is 3"),
        (cs.Permutations(5, min_size=2, max_size=2), "5 items do not divide into cycles of 2"),
        (cs.Permutations(2, forbidden=[(1, 2), (2, 2)]), "every pair that leads to 2"),
        (cs.MultisetPartitions("aab", 4), "k is 4, but must be from 1 to 3"),
        (cs.RootedTrees(3, 0), "k is 0, but must be from 1 to 3"),
        (cs.RootedTrees(0), "there are no labels"),
        (cs.Forests(4, 3, roots=[1, 2]), "it has 2 roots, but k is 3"),
        (cs.UnrootedTrees(3, degrees=(2, 2, 2)), "the degrees add up to 6, but .* to 4"),
        (cs.UnrootedTrees(3, degrees=(2, 0, 2)), "the vertex 2 has degree 0"),
        (cs.SpanningTrees(nx.empty_graph(2)), "the graph is not connected"),
    ],
    ids=str,
)
def test_a_sample_or_an_index_gives_the_reason(family, reason):
    for sample in (family.sample, family.sample_rows):
        with pytest.raises(ValueError, match=f"it is empty, because {reason}"):
            sample(1)
    with pytest.raises(IndexError, match=f"has 0 objects, because {reason}"):
        family[0]


def test_an_empty_slice_does_not_blame_its_family():
    with pytest.raises(ValueError, match=r"it is empty$"):
        cs.SetPartitions(4)[:0].sample(1)


def test_sizes_conflict_exactly_when_the_family_is_empty():
    counts, bounds = (None, 0, 1, 3, range(2, 9, 2), range(0)), (None, 0, 2, 3)
    for n, k, r, least, most in product(range(8), counts, (0, 1, 3), (1, 2, 3), bounds):
        for sizes in (None, [2] * (n // 2) + [1] * (n % 2)):
            family = cs.SetPartitions(n, k, r=r, min_size=least, max_size=most, sizes=sizes)
            assert any(size_conflicts(family, "block")) == (not family), family


def test_groups_conflict_only_when_the_family_is_empty():
    groups = [], [(1, 2)], [(1, 2, 3)], [(1, 4), (4, 5)], [(2, 3), (3, 4, 5)]
    for k, least, most, apart, together in product((None, 2, 3), (1, 2), (3, 6), groups, groups):
        family = cs.SetPartitions(
            6, k, min_size=least, max_size=most, apart=apart, together=together
        )
        assert not (
            any(group_conflicts(family, family.ground, family.apart, family.together)) and family
        ), family
