from itertools import combinations, islice
from math import comb

import pytest
from sympy import catalan

from combstruct import NoncrossingPartitions
from tests import brute_force as brute
from tests.families.contract import check_listing, check_middle, check_uniform, contract

test_protocol = contract(
    *map(NoncrossingPartitions, (0, 1, 5)),
    *(NoncrossingPartitions(n, k) for n, k in [(0, 0), (3, 0), (3, 4), (7, 3), (20, 19)]),
    large=[
        NoncrossingPartitions(35),
        NoncrossingPartitions(40, 37),
    ],
)


def crosses(word):
    return any(a == c != b == d for a, b, c, d in combinations(word, 4))


@pytest.mark.parametrize("n", range(9))
def test_noncrossing_partitions_are_those_of_the_definition(n):
    words, everything = brute.growth_strings(n), brute.partitions(n)
    own = [p for p, word in zip(everything, words, strict=True) if not crosses(word)]
    for k in [None, *range(n + 2)]:
        check_listing(NoncrossingPartitions(n, k), [p for p in own if k in (None, len(p))], words)
    assert list(filter(NoncrossingPartitions(n).__contains__, everything)) == own


@pytest.mark.parametrize("k", [None, 280])
def test_a_large_partition_is_ranked(k):
    check_middle(NoncrossingPartitions(300, k))


def test_large_counts_are_the_catalan_and_narayana_numbers():
    assert NoncrossingPartitions(2000).cardinality() == catalan(2000)
    assert (
        NoncrossingPartitions(2000, 700).cardinality() == comb(2000, 700) * comb(2000, 699) // 2000
    )


@pytest.mark.parametrize("k", [None, 1, 2, 3, 5])
def test_the_sampler_for_large_partitions_is_uniform(k, lower):
    lower(ranked=0)
    family = NoncrossingPartitions(5, k)
    check_uniform(family.sample(60 * len(family), seed=1), list(family))


def test_huge_partitions_are_sampled_and_listed_without_a_count():
    family = NoncrossingPartitions(10**5, 40_000)
    assert family.sample(1, seed=1)[0] in family
    assert len(set(islice(NoncrossingPartitions(3000, 1500), 9))) == 9


def test_an_error_names_a_block_that_crosses():
    with pytest.raises(ValueError, match=r"its block \(2, 4\) crosses another"):
        NoncrossingPartitions(4).index([[1, 3], [2, 4]])
