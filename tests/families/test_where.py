from itertools import islice

import numpy as np
import pytest

import combstruct as cs
from combstruct import statistics
from tests import brute_force as brute
from tests.families.contract import contract


def has_even_root(tree):
    return tree.root % 2 == 0


test_protocol = contract(
    cs.SetPartitions(6).where(statistics.crossings, 0),
    cs.SetPartitions("dcba").where(statistics.singletons, 1),
    cs.RootedTrees(4).where(has_even_root).where(statistics.height, 2),
    cs.RootedTrees(4)[5:50].where(statistics.leaves, 2),
    cs.RootedTrees(4).where(statistics.height, 9),
    cs.Assemblies(3, cs.RootedTrees).where(len, 2),
    large=[cs.SetPartitions(10).where(statistics.nestings, 1)],
)


@pytest.mark.parametrize("statistic", [len, statistics.blocks])
def test_it_keeps_the_order_of_the_whole(statistic):
    assert list(cs.SetPartitions(7).where(statistic, 3)) == brute.partitions(7, 3)


def test_noncrossing_partitions_are_counted_by_catalan():
    counts = [len(cs.SetPartitions(n).where(statistics.crossings, 0)) for n in range(11)]
    assert counts == [1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862, 16796]


def test_a_huge_family_is_listed_and_sampled_but_not_counted():
    family = cs.SetPartitions(40).where(len, 2)
    assert list(family[:5]) == list(islice(cs.SetPartitions(40, 2), 5))
    assert family.index(family[7]) == 7
    for never_listed in (family, cs.SetPartitions(40).where(len, 39)):
        with pytest.raises(cs.LimitError):
            never_listed.cardinality()
    assert has_even_root(cs.RootedTrees(40).where(has_even_root).sample(1, seed=1)[0])


def test_counting_and_ranking_share_one_pass():
    seen = []
    family = cs.SetPartitions(6).where(lambda p: seen.append(p) or len(p), 3)
    assert (len(family), family[50], family[-1]) == (90, *brute.partitions(6, 3)[50::39])
    assert seen == brute.partitions(6)


def test_a_statistic_that_raises_once_does_not_spoil_the_count():
    failures = [ZeroDivisionError]

    def blocks(partition):
        if len(partition) == 4 and failures:
            raise failures.pop()
        return len(partition)

    family = cs.SetPartitions(6).where(blocks, 3)
    with pytest.raises(ZeroDivisionError):
        len(family)
    assert len(family) == 90


def test_a_stranger_is_told_its_value():
    with pytest.raises(ValueError, match="len gives 1, not 2"):
        cs.SetPartitions(2).where(len, 2).index([[1, 2]])


@pytest.mark.parametrize("height", [statistics.height, lambda tree: np.int8(tree.height)])
@pytest.mark.parametrize("heights", [range(3), range(4, 0, -2), range(2, 10**30), range(0)])
def test_a_range_stands_for_any_integer_in_it(height, heights):
    expected = [tree for tree in cs.RootedTrees(5) if tree.height in heights]
    family = cs.RootedTrees(5).where(height, heights)
    assert (list(family), len(family)) == (expected, len(expected))
    assert [tree for tree in cs.RootedTrees(5) if tree in family] == expected


def test_a_statistic_that_returns_ranges_is_compared_with_the_range():
    assert len(cs.SetPartitions(4).where(lambda p: range(len(p)), range(2))) == 7


@pytest.mark.parametrize("value", [{1, 2}, [1, 2], "2", None, lambda height: height < 3])
def test_a_value_that_a_named_statistic_never_has_is_refused(value):
    with pytest.raises(TypeError, match=r"height is an integer.*give an integer or a range"):
        cs.RootedTrees(5).where(statistics.height, value)


@pytest.mark.parametrize(
    ("statistic", "kept"), [(statistics.crossings, 55), (len, 1), (lambda p: p[1:], 0)]
)
def test_a_true_value_that_is_not_true_gets_one_warning(statistic, kept):
    with pytest.warns(UserWarning, match="not a bool") as caught:
        assert len(list(cs.SetPartitions(6).where(statistic))) == kept
    assert [each.filename for each in caught] == [__file__]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("kind", [bool, np.bool_, int])
def test_truth_values_get_no_warning(kind):
    assert len(cs.SetPartitions(6).where(lambda p: kind(len(p) == 2))) == 31


def test_a_count_does_not_change_the_seeded_samples_of_a_sparse_filter(lower):
    # The matches are judged in stretches, whose ends fall inside the bytes that mark them.
    lower(ranked=10)
    family = cs.Family.of(range(5000)).filter(lambda number: number in (1, 5, 126, 127, 4090, 4500))
    before = family.sample(30, seed=1)
    assert (len(family), family.sample(30, seed=1)) == (6, before)


@pytest.mark.parametrize("value", [((1, 2),), ([1, 2],), [(1, 2)]], ids=repr)
@pytest.mark.parametrize("spell", [tuple, list, iter])
def test_a_tuple_is_found_however_its_parts_are_spelled(spell, value):
    found = cs.SetPartitions(4).where(lambda p: (spell(p[0]),), value)
    assert list(map(str, found)) == ["1,2|3,4", "1,2|3|4"]
