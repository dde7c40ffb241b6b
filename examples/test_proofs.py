"""Three kinds of proof as tests: a bijection, a sign-reversing involution, and a fact on orbits."""

from collections import Counter
from fractions import Fraction

import pytest
from hypothesis import given

from combstruct import CartesianProduct, DisjointUnion, Permutation, Permutations, SetPartitions
from combstruct.statistics import blocks, components, crossings, fixed_points, singletons
from combstruct.strategies import objects
from combstruct.verify import assert_bijection, assert_involution, orbits

sizes = pytest.mark.parametrize("n", range(2, 8))


@sizes
def test_partitions_are_the_permutations_whose_cycles_increase(n):
    """The map keeps two statistics: blocks become cycles, and singletons become fixed points."""
    increasing = Permutations(n).filter(lambda p: all(list(c) == sorted(c) for c in p.cycles))
    assert_bijection(
        Permutation.from_cycles,
        SetPartitions(n),
        increasing,
        inverse=lambda p: p.cycles,
        statistics={blocks: components, singletons: fixed_points},
    )


@sizes
@pytest.mark.parametrize("k", range(1, 5))
def test_the_stirling_recurrence(n, k):
    """S(n,k) = S(n-1,k-1) + k S(n-1,k): the label n is alone, or it is in one of k blocks."""

    def remove_n(partition):
        position = partition.index(partition.block_of(n))
        rest = [[label for label in block if label != n] for block in partition]
        return ("joined", (position, rest)) if rest[position] else ("alone", rest[:-1])

    terms = {
        "alone": SetPartitions(n - 1, k - 1),
        "joined": CartesianProduct(range(k), SetPartitions(n - 1, k)),
    }
    assert_bijection(remove_n, SetPartitions(n, k), DisjointUnion(terms))


def swap_a_pair(p):
    """Exchange the first two values of `p`, which turns an even permutation into an odd one."""
    return p.compose(Permutation.from_cycles([(1, 2)], len(p)))


def sign(p):
    return (-1) ** (len(p) - len(p.cycles))


@sizes
def test_half_of_all_permutations_are_even(n):
    report = assert_involution(swap_a_pair, Permutations(n), sign=sign)
    assert (report.fixed_points, report.signed_sum) == (0, 0)


@given(objects(Permutations, sizes=range(2, 100)))
def test_the_swap_changes_the_sign_of_a_large_permutation(p):
    assert sign(swap_a_pair(p)) == -sign(p)


def kreweras_complement(partition):
    n = sum(map(len, partition))
    rotation = Permutation.from_cycles([range(1, n + 1)])
    return Permutation.from_cycles(partition).inverse().compose(rotation).cycles


@sizes
def test_each_orbit_of_the_kreweras_complement_has_the_same_mean_number_of_blocks(n):
    noncrossing = SetPartitions(n).where(crossings, 0)
    means = Counter(
        Fraction(sum(map(blocks, orbit)), len(orbit))
        for orbit in orbits(kreweras_complement, noncrossing)
    )
    assert set(means) == {Fraction(n + 1, 2)}
