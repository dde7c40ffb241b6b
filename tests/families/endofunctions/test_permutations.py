import tracemalloc
from collections import Counter
from functools import cache
from itertools import islice, pairwise, permutations, product
from math import factorial
from random import Random

import numpy as np
import pytest
from more_itertools import nth_permutation
from sympy.combinatorics import Permutation as SymPyPermutation

import combstruct as cs
from combstruct import Permutations
from combstruct.orders.permutations.sampling import random_permutation
from combstruct.orders.words import validated
from tests.families.contract import check_uniform, contract

test_protocol = contract(
    *(Permutations(0), Permutations(1), Permutations(2, 3), Permutations(4), Permutations(5, 2)),
    *(Permutations(5, r=3), Permutations(6, 4, r=2), Permutations(12, 11, r=4)),
    large=[
        *(Permutations(20), Permutations(21), Permutations(30, r=7), Permutations(70)),
        *(Permutations(40, 7), Permutations(64, 50, r=20), Permutations(300, 297, r=5)),
    ],
)


@cache
def with_cycles(n):
    everything = permutations(range(1, n + 1))
    return [(f, SymPyPermutation([x - 1 for x in f]).full_cyclic_form) for f in everything]


def by_definition(n, k, r):
    return [
        f
        for f, cycles in with_cycles(n)
        if k in (None, len(cycles)) and sum(min(cycle) < r for cycle in cycles) == r
    ]


@pytest.mark.parametrize("n", range(7))
def test_permutations_come_in_the_order_of_itertools(n, lower):
    lower(room=6)
    everything = np.array(by_definition(n, None, 0), np.uint8)
    for k, r in product([None, *range(n + 2)], range(n + 2)):
        family, expected = Permutations(n, k, r=r), by_definition(n, k, r)
        ranks = range(len(expected))
        assert (list(family), family.cardinality()) == (expected, len(expected))
        assert [family[rank] for rank in ranks[::7]] == expected[::7]
        assert list(map(family.index, expected[::7])) == list(ranks[::7])
        assert family.from_rows(family.unrank_rows(ranks)) == expected
        assert family.rank_rows(expected).tolist() == list(ranks)
        assert list(family.objects_from(len(ranks) // 3)) == expected[len(ranks) // 3 :]
        if n == 5:
            assert [f for f, _ in with_cycles(n) if f in family] == expected
            assert (
                list(map(tuple, everything[validated(family._rows.words, everything)])) == expected
            )


@pytest.mark.parametrize(
    ("family", "size"),
    [(Permutations(9, 3), 118124), (Permutations(9, r=4), 15120), (Permutations(10, 7), 9450)],
)
def test_a_listing_past_the_tables_has_each_rank_in_turn(family, size):
    """The sizes are from OEIS A132393, and 9!/4!."""
    rows = np.concatenate(list(family.arrays()))
    assert family.rank_rows(rows).tolist() == list(range(size))


def test_large_ranks_are_sympys():
    for f in Permutations(80).sample(3, seed=1):
        assert Permutations(80).index(f) == SymPyPermutation([x - 1 for x in f]).rank()
    assert Permutations(80).cardinality() == factorial(80)


@pytest.mark.parametrize(("n", "k", "r"), [(4, None, 0), (5, None, 3), (5, 2, 0), (5, 3, 2)])
def test_sampling_without_ranks_is_uniform(n, k, r):
    objects, rng = by_definition(n, k, r), Random(1)
    drawn = [tuple(random_permutation(rng, n, k, r)) for _ in range(30 * len(objects))]
    check_uniform(drawn, objects)


@pytest.mark.parametrize(("k", "r"), [(1, 0), (2, 2), (3, 1), (2500, 900), (4999, 0), (5000, 0)])
def test_large_families_are_sampled_and_listed_without_counting(k, r):
    family = Permutations(5000, k, r=r)
    with cs.limits.override(steps=1):
        drawn, first = family.sample(1, seed=1), list(islice(family, 3))
    assert all(f in family for f in [*drawn, *first])
    assert all(left < right for left, right in pairwise(first))


def test_in_a_large_sample_the_first_of_two_cycles_has_a_uniform_size():

    sizes = Counter()
    for f in Permutations(100, 2, r=2).sample(300, seed=1):
        sizes[len(f.cycles[0]) <= 25] += 1
    assert 45 < sizes[True] < 105


def test_what_is_out_of_reach_is_refused_at_once():
    family = Permutations(10**5, 50_000)
    for request in (Permutations(10**12).cardinality, lambda: family[10**9]):
        with pytest.raises(cs.LimitError):
            request()


@pytest.mark.parametrize(
    ("value", "reason"),
    [
        ((1, 2), "it has 2 labels"),
        ((2, 3, 1), "it has 1 cycle$"),
        ((2, 1, 3), "the anchors 1 and 2 share a cycle"),
        ((1, 1, 3), "1 and 2 both go to 1"),
    ],
)
def test_a_stranger_is_refused_with_the_reason(value, reason):
    with pytest.raises(ValueError, match=reason):
        Permutations(3, 2, r=2).index(value)


@pytest.mark.parametrize("k", [None, 9997])
def test_the_first_long_permutations_come_without_a_table_of_long_rows(k):
    tracemalloc.start()
    first = next(Permutations(10_000, k).arrays(30))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 12 * 10**6  # all the endings of seven labels would take over 30 MB
    assert (first[:, :-7] == np.arange(1, 9994)).all()
    endings = by_definition(7, k and k - 9993, 0)[:30]
    assert list(map(tuple, first[:, -7:] - 9993)) == endings


@pytest.mark.parametrize(("n", "k", "r"), [(21, None, 0), (40, None, 3), (65, 30, 0), (70, 8, 2)])
def test_the_last_label_is_fixed_as_often_as_it_should_be(n, k, r):
    family, count = cs.Permutations(n, k, r=r), 2000
    others = cs.Permutations(n - 1, k and k - 1, r=r)
    mean = count * others.cardinality() / family.cardinality()
    assert abs(sum(f[-1] == n for f in family.sample(count, seed=1)) - mean) < 5 * mean**0.5


@pytest.mark.parametrize("n", [65, 128, 129, 700])
def test_long_ranks_are_those_of_more_itertools(n):
    family = Permutations(n)
    for rank in (1, Random(n).randrange(factorial(n)), factorial(n) - 1):
        expected = nth_permutation(range(1, n + 1), n, rank)
        assert (family[rank], family.index(expected)) == (expected, rank)


@pytest.mark.parametrize("r", [0, 3])
def test_long_endings_near_the_diagonal_are_sorted(r):
    swaps = [SymPyPermutation(i, j, size=14) for i in range(14) for j in range(i)]
    products = {one * other for one in swaps for other in swaps if one != other}
    own = (p for p in products if sum(min(cycle) < r for cycle in p.full_cyclic_form) == r)
    assert list(Permutations(14, 12, r=r)) == sorted(
        tuple(x + 1 for x in p.array_form) for p in own
    )
