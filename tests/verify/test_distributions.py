from concurrent.futures import ProcessPoolExecutor
from math import comb

import numpy as np
import pytest
from sympy.functions.combinatorial.numbers import stirling

import combstruct as cs
from combstruct.verify import compare_distributions, distribution


def blocks_in_rows(rows):
    return rows.max(axis=1) + 1


def test_partitions_by_blocks_are_the_stirling_numbers_in_every_mode():
    family, expected = cs.SetPartitions(9), [(k, stirling(9, k)) for k in range(1, 10)]
    with ProcessPoolExecutor(2) as pool:
        for executor in (None, pool):
            one_by_one = distribution(family, len, executor=executor)
            batched = distribution(family, blocks_in_rows, vectorised=True, executor=executor)
            assert list(one_by_one.items()) == list(batched.items()) == expected


def test_a_vectorised_statistic_may_give_a_row_of_values():
    def ones_and_twos(rows):
        return np.stack([(rows == 1).sum(axis=1), (rows == 2).sum(axis=1)], axis=1)

    found = distribution(cs.Endofunctions(3), ones_and_twos, vectorised=True)
    assert found == {(a, b): comb(3, a) * comb(3 - a, b) for a in range(4) for b in range(4 - a)}


def test_any_iterable_has_a_distribution():
    assert distribution(iter(["a", "bc", "d"]), len) == {1: 2, 2: 1}


def test_a_vectorised_statistic_of_the_wrong_shape_is_refused():
    with pytest.raises(ValueError, match="for each of the 27 rows"):
        distribution(cs.Endofunctions(3), np.sum, vectorised=True)


def test_a_comparison_shows_only_the_values_that_differ():
    assert compare_distributions({1: 2, 2: 5}, [0, 2, 5, 0])
    comparison = compare_distributions({1: 2, 2: 5, 7: 1}, [0, 2, 4])
    assert not comparison
    assert comparison.differences == {2: (5, 4), 7: (1, 0)}
