from itertools import islice, product

import pytest
from sympy import partition
from sympy.utilities.iterables import ordered_partitions

from combstruct import IntegerPartitions, LimitError
from tests.families.contract import check_listing, contract

test_protocol = contract(
    *map(IntegerPartitions, (0, 1, 6, 10)),
    IntegerPartitions(11, 3),
    IntegerPartitions(12, 4, max_size=5),
    IntegerPartitions(9, max_size=3),
    IntegerPartitions(9, 2, max_size=4),
    large=[IntegerPartitions(300), IntegerPartitions(120, 20, max_size=30)],
)


@pytest.mark.parametrize("n", [0, 1, 2, 7, 12])
def test_every_bound_keeps_the_partitions_of_sympy_that_meet_it(n):
    whole = sorted((tuple(parts[::-1]) for parts in ordered_partitions(n)), reverse=True)
    for k, largest in product([None, *range(n + 2)], repeat=2):
        expected = [
            parts
            for parts in whole
            if k in (None, len(parts)) and (largest is None or max(parts, default=0) <= largest)
        ]
        family = IntegerPartitions(n, k, max_size=largest)
        check_listing(family, expected)
        assert [parts for parts in whole if parts in family] == expected


@pytest.mark.parametrize(("k", "largest"), [(None, None), (7, None), (None, 5), (12, 11)])
def test_the_listing_without_a_table_agrees_with_the_ranks(k, largest):
    family = IntegerPartitions(105, k, max_size=largest)
    assert list(map(family.index, islice(family, 1100))) == list(range(1100))


def test_a_large_n_is_counted_sampled_and_started_without_a_table():
    family = IntegerPartitions(10**4)
    assert family.cardinality() == partition(10**4)
    assert family.sample(1, seed=1)[0] in family
    assert IntegerPartitions(10**6)[3] == (10**6 - 2, 1, 1)
    with pytest.raises(LimitError, match="sampling"):
        IntegerPartitions(10**7).sample(1)


@pytest.mark.parametrize(
    ("value", "reason"),
    [
        ((2, 4), "decreasing order"),
        ((6, 0), "not positive"),
        ((3, 2), "add up to 5"),
        ((2, 2, 2), "3 parts"),
        ((5, 1), "a part of size 5"),
    ],
)
def test_an_error_says_why_a_tuple_is_no_member(value, reason):
    with pytest.raises(ValueError, match=reason):
        IntegerPartitions(6, 2, max_size=4).index(value)
