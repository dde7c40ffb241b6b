"""Ranks near either end, and ranks among few blocks, need no full table."""

import pickle
from itertools import islice
from math import prod

import pytest
from sympy import bell

import combstruct as cs
from combstruct import limits
from combstruct.orders.growth import few_blocks
from combstruct.orders.growth.table import GrowthTable
from tests import brute_force as brute
from tests.families.contract import contract

HUGE = [
    cs.SetPartitions(5000),
    cs.SetPartitions(5000, r=40),
    cs.SetPartitions(5000, 2),
    cs.SetPartitions(5000, 2500),
    cs.ComtetPartitions(3000, 1000),
    cs.SetPartitions(5000, max_size=3),
    cs.SetPartitions(5000, min_size=2),
    cs.BlockSets(2000),
    cs.BlockSets(2000, 1000),
    cs.CyclicAssemblies(2000, 3),
]


@pytest.fixture
def no_tables():
    with limits.override(steps=10**9):
        yield


@pytest.mark.parametrize("family", HUGE, ids=repr)
def test_early_ranks_are_those_of_the_listing(family, no_tables):
    first = list(islice(family, 40))
    for rank in (1, 2, 39):
        assert family[rank] == first[rank]
        assert family.index(first[rank]) == rank
    assert list(family[3:9]) == first[3:9]
    assert list(family[3:30:13]) == first[3:30:13]
    assert family.from_rows(next(family[7:9].arrays())) == first[7:9]
    assert "_cardinality" not in vars(family)


@pytest.mark.parametrize("family", HUGE, ids=repr)
def test_a_slice_without_an_end_needs_no_count(family, no_tables):
    first, rest = list(islice(family, 12)), pickle.loads(pickle.dumps(family[3:]))
    assert list(islice(rest, 9)) == list(rest[:9]) == first[3:]
    assert (rest[4], rest[2:][2], rest.index(first[7])) == (first[7], first[7], 4)
    assert [obj in rest for obj in first[2:4]] == [False, True]
    assert list(rest[1:8:3]) == first[4:11:3]
    assert family.from_rows(next(rest.arrays(2, start=1))) == first[4:6]
    assert "_cardinality" not in vars(family) | vars(rest._whole)


def test_a_slice_without_an_end_equals_one_that_names_it():
    family = cs.SetPartitions(70)
    rest, size = family[3:], int(bell(70))
    assert (rest, hash(rest)) == (family[3:size], hash(family[3:size]))
    assert (rest.cardinality(), repr(rest)) == (size - 3, f"SetPartitions(70)[3:{size}]")
    assert [rest[-1], *rest[-2:]] == [family[-1], family[-2], family[-1]]
    assert [family[rank] in rest for rank in (2, 3)] == [False, True]
    assert list(rest[2::-1]) == [family[5], family[4], family[3]]


test_protocol = contract(
    cs.SetPartitions(5).where(len, 2)[3:], large=[cs.SetPartitions(70)[3:], cs.BlockSets(70)[:]]
)


@pytest.mark.parametrize("k", [None, 1, 2, 7, 70, 148, 150])
@pytest.mark.parametrize("r", [0, 1, 2])
def test_shortcuts_agree_with_the_full_table(k, r):
    family, table = cs.SetPartitions(150, k, r=r), GrowthTable(150, k, r)
    size = family.cardinality()
    for rank in {1, 5, 10**3, 10**9, 10**25, 10**60, size - 1, size - 30}:
        if 0 <= rank < size:
            assert brute.partition_row(family[rank]) == table.unrank(rank)
            assert family[rank - size] == family[rank]
            assert family.index(family[rank]) == rank


@pytest.mark.parametrize(
    "family",
    [cs.SetPartitions(70, min_size=3, max_size=5), cs.BlockSets(70, 9), cs.CyclicAssemblies(70)],
    ids=repr,
)
def test_the_last_objects_are_those_that_the_table_gives(family):
    last = [family[family.cardinality() - steps] for steps in (3, 2, 1)]
    assert [family[-3], family[-2], family[-1]] == list(family[-3:]) == last
    assert family.from_rows(family.unrank_rows([-3, -2, -1])) == last
    assert [obj for rows in family[-3:].arrays() for obj in family.from_rows(rows)] == last


def test_the_last_object_needs_no_table(no_tables):
    assert cs.SetPartitions(20_000)[-1] == tuple((label,) for label in range(1, 20_001))
    assert cs.SetPartitions(20_000, 3)[-1] == ((1,), (2,), tuple(range(3, 20_001)))
    assert len(cs.BlockSets(5000)[-1]) == 5000


@pytest.mark.parametrize(("k", "r"), [(1, 0), (2, 0), (3, 0), (3, 2), (3, 3), (5, 1)])
def test_ranks_by_powers_follow_the_definition(k, r):
    for rank, partition in enumerate(brute.partitions(7, k, r)):
        word = brute.partition_row(partition)
        assert (few_blocks.rank(word, k, r), few_blocks.unrank(rank, 7, k, r)) == (rank, word)


def test_two_blocks_are_ranked_in_binary():
    family, rank = cs.SetPartitions(100_000, 2), 3**60_000
    with limits.override(memory=10**8):
        partition = family[rank]
        assert family.index(partition) == rank
    assert sum(1 << 100_000 - label for label in partition[1]) == rank + 1


def test_sizes_that_fix_the_number_of_blocks_are_counted_at_once(no_tables):
    pairs = cs.SetPartitions(20_000, min_size=2, max_size=2)
    assert pairs.cardinality() == prod(range(1, 20_000, 2))
