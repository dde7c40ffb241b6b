"""Verify a bijection of your own: partitions of 1..n against rook placements on a staircase.

A rook stands at (i, j) when j follows i in a block, so k blocks give n - k rooks.
"""

from itertools import combinations, pairwise

import pytest
from hypothesis import given

from combstruct import SetPartitions
from combstruct.strategies import objects
from combstruct.verify import assert_bijection


def to_rooks(partition):
    return frozenset(rook for block in partition for rook in pairwise(block))


def to_partition(rooks, n):
    following = dict(rooks)
    blocks = [[label] for label in range(1, n + 1) if label not in following.values()]
    for block in blocks:
        while block[-1] in following:
            block.append(following[block[-1]])
    return blocks


def placements(n):
    squares = list(combinations(range(1, n + 1), 2))
    for count in range(n):
        for rooks in combinations(squares, count):
            if len({i for i, _ in rooks}) == len({j for _, j in rooks}) == count:
                yield frozenset(rooks)


@pytest.mark.parametrize("n", range(1, 7))
def test_partitions_into_k_blocks_match_placements_of_n_minus_k_rooks(n):
    assert_bijection(
        to_rooks,
        SetPartitions(n),
        placements(n),
        inverse=lambda rooks: to_partition(rooks, n),
        statistics={len: lambda rooks: n - len(rooks)},
    )


@given(objects(SetPartitions(100)))
def test_the_rooks_of_a_large_partition_lead_back_to_it(partition):
    assert to_partition(to_rooks(partition), 100) == list(map(list, partition))
