from itertools import combinations_with_replacement, product
from math import comb

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sympy import primerange
from sympy.functions.combinatorial.numbers import nT
from sympy.utilities.iterables import ordered_partitions

from combstruct import Compositions, IntegerPartitions, LimitError
from tests.families.contract import check_listing, check_middle, contract
from tests.tuning import lowered

COINS = 1, 2, 5, 10, 20, 50, 100

test_protocol = contract(
    *(IntegerPartitions(n) for n in (0, 1, 9)),
    *(IntegerPartitions(12, 4), IntegerPartitions(12, max_size=4), IntegerPartitions(3, 5)),
    *(IntegerPartitions(12, range(2, 9, 3), min_size=2), IntegerPartitions(5, 3, min_size=0)),
    *(IntegerPartitions(14, distinct=True), IntegerPartitions(13, parts=range(1, 14, 2))),
    *(Compositions(0), Compositions(6), Compositions(7, 3), Compositions(4, 3, min_size=0)),
    *(Compositions(9, parts=(2, 3)), Compositions(8, range(2, 5), max_size=4)),
    large=[
        *(IntegerPartitions(300), IntegerPartitions(120, 20, max_size=30)),
        *(IntegerPartitions(300, 7, distinct=True), IntegerPartitions(400, parts=COINS)),
        *(Compositions(90), Compositions(300, 9), Compositions(100, 40, min_size=0, max_size=9)),
    ],
)


@pytest.mark.parametrize("n", [0, 7, 12])
def test_every_bound_keeps_the_partitions_of_sympy_that_meet_it(n):
    whole = sorted((tuple(parts[::-1]) for parts in ordered_partitions(n)), reverse=True)
    for k, largest in product([None, *range(n + 2)], repeat=2):
        expected = [
            x for x in whole if k in (None, len(x)) and (largest is None or x <= (largest, n))
        ]
        family = IntegerPartitions(n, k, max_size=largest)
        assert list(family) == [parts for parts in whole if parts in family] == expected


def all_compositions(n):
    firsts = range(1, n + 1)
    return [(first, *rest) for first in firsts for rest in all_compositions(n - first)] or [()]


def by_definition(n, k=None, min_size=1, max_size=None, parts=None):
    tuples = all_compositions(n) if min_size else product(range(n + 1), repeat=k)
    return [
        each
        for each in tuples
        if sum(each) == n
        and (k in (None, len(each)) or (isinstance(k, range) and len(each) in k))
        and all(min_size <= part <= (n if max_size is None else max_size) for part in each)
        and (parts is None or all(part in parts for part in each if part))
    ]


def check_against_definition(n, k, **rules):
    expected = by_definition(n, k, **rules)
    check_listing(Compositions(n, k, **rules), expected)
    partitions = [each for each in expected[::-1] if list(each) == sorted(each, reverse=True)]
    check_listing(IntegerPartitions(n, k, **rules), partitions)
    if rules["min_size"]:
        distinct = [each for each in partitions if len(set(each)) == len(each)]
        check_listing(IntegerPartitions(n, k, distinct=True, **rules), distinct)


@pytest.mark.parametrize("parts", [None, (), (2, 3, 7), range(1, 99, 2), (2, 3, 4)])
@pytest.mark.parametrize("n", [0, 1, 5, 9])
def test_both_families_are_those_of_their_definition(n, parts):
    for k in (None, 0, 1, 2, 4, range(3), range(1, 10, 2), range(3, 99)):
        for least, most in product((0, 1, 2) if type(k) is int else (1, 2), (None, 0, 4)):
            check_against_definition(n, k, min_size=least, max_size=most, parts=parts)


@given(
    st.integers(0, 12),
    st.none() | st.integers(0, 7) | st.builds(range, st.integers(0, 4), st.integers(0, 9)),
    st.integers(1, 3),
    st.none() | st.integers(1, 9),
    st.none() | st.sets(st.integers(1, 14)),
    st.sampled_from([1, 60, 2**30]),
)
def test_no_answer_depends_on_the_endings_that_are_kept(n, k, least, most, parts, room):
    with lowered(room=room):
        check_against_definition(n, k, min_size=least, max_size=most, parts=parts)


@pytest.mark.parametrize(
    ("family", "count"),
    [
        (IntegerPartitions(100, parts=COINS), 4563),  # A057537
        (IntegerPartitions(10, range(1, 4)), 14),
        (IntegerPartitions(100, distinct=True), 444_793),  # A000009
        (IntegerPartitions(100, parts=range(1, 100, 2)), 444_793),  # by Euler's theorem
        (IntegerPartitions(100, parts=primerange(100)), 40_899),  # A000607
        (IntegerPartitions(10**4, 2, parts=primerange(10**4)), 127),  # A065577
        (IntegerPartitions(1000, min_size=2), nT(1000) - nT(999)),
        (IntegerPartitions(1000, range(990, 1001)), sum(map(nT, range(1, 11))) + 1),
        (IntegerPartitions(10**5, 3, distinct=True), round((10**5 - 3) ** 2 / 12)),
        (Compositions(21, 3), 190),
        (Compositions(5, 3, min_size=0), 21),
        (Compositions(90, max_size=2), 4660046610375530309),  # the Fibonacci number F(91)
        (Compositions(1000), 2**999),
        (Compositions(10**12, 4), comb(10**12 - 1, 3)),
        (Compositions(500, 1000, min_size=0, max_size=1), comb(1000, 500)),
    ],
    ids=lambda value: str(value)[:50],
)
def test_counts_are_the_known_ones(family, count):
    assert family.cardinality() == count


@pytest.mark.parametrize(("k", "largest"), [(None, 3), (4, None), (5, 30), (100, None)])
def test_a_long_listing_agrees_with_the_ranks(k, largest):
    family = IntegerPartitions(105, k, max_size=largest)
    listed = list(family)
    assert listed == sorted(set(listed), reverse=True)
    assert len(listed) == family.cardinality()
    assert [family.index(each) for each in listed[::97]] == [*range(0, len(listed), 97)]


def test_the_first_objects_of_a_huge_family_need_no_table():
    family = IntegerPartitions(10**4)
    assert list(family[2:4]) == [(10**4 - 2, 2), (10**4 - 2, 1, 1)]
    assert IntegerPartitions(10**6)[3] == (10**6 - 2, 1, 1)
    assert IntegerPartitions(10**30, 2)[3] == (10**30 - 4, 4)
    assert IntegerPartitions(10**6, 1000, distinct=True)[0][1:] == tuple(range(999, 0, -1))
    assert not IntegerPartitions(10**5 + 1, 100, parts=range(1, 10**5, 2))
    for refused in (IntegerPartitions(10**7), IntegerPartitions(10**6, distinct=True)):
        with pytest.raises(LimitError):
            refused.sample(1)


def test_a_huge_sum_is_cut_without_a_table():
    family = Compositions(10**12, 3)
    assert family[-1] == (10**12 - 2, 1, 1)
    assert [family.index(family[10**20]), sum(*family.sample(1))] == [10**20, 10**12]
    check_middle(Compositions(10**4, 3))


def test_a_row_holds_the_parts_and_then_zeros():
    assert IntegerPartitions(5, range(3)).to_rows([(5,), (3, 2)]).tolist() == [[5, 0], [3, 2]]
    assert Compositions(2, 2, min_size=0).from_rows([[0, 2], [2, 0]]) == [(0, 2), (2, 0)]
    with pytest.raises(ValueError, match="its part 0 is not positive"):
        Compositions(3).from_rows([[1, 0, 2]])


def test_weights_go_by_the_sizes_of_the_parts():
    change = IntegerPartitions(68, parts=COINS)
    assert change.best(size=lambda coin: 1, minimize=True) == [((50, 10, 5, 2, 1), 5)]
    # The sum of the products of the parts is the Fibonacci number F(2n).
    assert Compositions(6).weighted(size=lambda part: part).total() == 144
    pairs = combinations_with_replacement(range(7), 2)
    expected = sum((a + 2) * (b + 2) for a, b in pairs if a + b == 6)
    assert IntegerPartitions(6, 2, min_size=0).weighted(size=lambda m: m + 2).total() == expected


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ((2, 4), "decreasing order"),
        ((6, 0), "0 is not positive"),
        ((4, 3), "add up to 7"),
        ((3, 2, 1), "it has 3 parts"),
        ((5, 1), "a part of size 5"),
        ((3, 3), "not distinct"),
    ],
)
def test_a_stranger_is_refused_with_the_cause(value, cause):
    with pytest.raises(ValueError, match=cause):
        IntegerPartitions(6, 2, max_size=4, distinct=True).index(value)


@pytest.mark.parametrize("kind", [IntegerPartitions, Compositions])
@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"parts": (1, 0)}, "each part must be at least 1, not 0"),
        ({"parts": range(3)}, "each part must be at least 1, not 0"),
        ({"parts": (1, 2.5)}, "each part must be an integer, not 2.5"),
        ({"parts": 3}, "parts must be a tuple or a list, not 3"),
        ({"min_size": 0}, "min_size=0 needs one number k"),
        ({"min_size": 0, "k": range(3)}, "min_size=0 needs one number k"),
    ],
)
def test_a_bad_argument_is_named(kind, options, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        kind(5, **options)


def test_an_empty_family_says_why():
    with pytest.raises(ValueError, match=r"2 distinct parts from \(2, 3\) cannot add up to 6"):
        IntegerPartitions(6, 2, parts={3, 2}, distinct=True).sample(1)
