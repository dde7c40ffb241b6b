from collections import Counter
from fractions import Fraction
from functools import partial
from itertools import count, product
from math import comb
from statistics import mean, pvariance

import numpy as np
import pandas as pd
import pytest
from flint import fmpz, fmpz_poly
from sympy.functions.combinatorial.numbers import stirling

import combstruct as cs
from combstruct import statistics as named
from combstruct.verify import compare_distributions, distribution
from tests import brute_force as brute
from tests.verify.spellings import refill


def blocks_in_rows(rows):
    return rows.max(axis=1) + 1


def test_partitions_by_blocks_are_the_stirling_numbers_in_every_mode(pool):
    family, expected = cs.SetPartitions(9), [(k, stirling(9, k)) for k in range(1, 10)]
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


def test_a_value_that_only_the_right_has_is_a_difference():
    assert compare_distributions({1: 2}, {1: 2, 5: 3}).differences == {5: (0, 3)}
    assert compare_distributions([0, 2], [0, 2, 1]).differences == {2: (0, 1)}


def test_counts_may_come_from_numpy_or_pandas():
    unsigned = compare_distributions(np.array([5, 3], np.uint8), np.array([5, 1], np.uint8))
    assert str(unsigned).split()[-4:] == ["1", "3", "1", "-2"]
    assert compare_distributions(pd.Series([7, 7, 9]).value_counts(), {7: 2, 9: 1})


def test_a_vectorised_statistic_does_not_wrap_around():
    def descents(rows):
        return (np.diff(rows, axis=1) < 0).sum(axis=1)

    functions = cs.Endofunctions(3)
    for side in (functions, next(functions.arrays())):
        assert distribution(side, descents, vectorised=True) == {0: 10, 1: 16, 2: 1}
    assert distribution(cs.SetPartitions(256, 256), blocks_in_rows, vectorised=True) == {256: 1}


@pytest.mark.parametrize(
    "value",
    [
        lambda a, b: a - b,
        lambda a, b: a > b,
        lambda a, b: a / b,
        lambda a, b: a * 2**60 - b,
        lambda a, b: np.array([a * 999, b * 999, a - b]).T,
        lambda a, b: np.array([a, b], np.int8).T * 30 - 100,
        lambda a, b: np.array(a, object) ** 40,
        lambda a, b: np.where(a > b, "down", "up"),
    ],
)
def test_vectorised_values_of_any_type_are_those_of_the_objects(value):
    family = cs.Endofunctions(4)
    found = distribution(family, lambda rows: value(rows[:, 0], rows[:, 1]), vectorised=True)
    values = (np.asarray(value(f[0], f[1])).tolist() for f in product(range(1, 5), repeat=4))
    assert found == Counter(tuple(v) if isinstance(v, list) else v for v in values)


@pytest.mark.parametrize("spell", [list, np.array, iter, partial(refill, [])])
def test_a_value_may_be_any_sequence(spell):
    found = distribution(cs.SetPartitions(4), lambda p: spell(sorted(map(len, p))))
    assert found == {(4,): 1, (1, 3): 4, (2, 2): 3, (1, 1, 2): 6, (1, 1, 1, 1): 1}


def test_values_of_opposite_signs_may_be_far_apart():
    rows = np.array([[-(2**62)], [2**62], [2**62]])
    assert distribution(rows, np.ravel, vectorised=True) == {-(2**62): 1, 2**62: 2}


def test_a_statistic_with_plain_values_is_called_once_for_each_object():
    calls = []
    assert distribution(range(5), calls.append) == {None: 5}
    assert calls == [0, 1, 2, 3, 4]


def test_an_iterator_may_reuse_one_list():
    one = []
    assert distribution((refill(one, [0] * size) for size in (1, 2, 2)), len) == {1: 1, 2: 2}


def test_an_error_of_the_statistic_is_raised():
    with pytest.raises(TypeError, match="has no len"):
        distribution(range(3), len)


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ({"family": 5}, "needs a family or a collection"),
        ({"statistic": "blocks"}, "a statistic must be a function, not 'blocks'"),
        ({"statistic": ()}, "at least one statistic"),
        ({"family": [1], "vectorised": True}, "needs a family or its rows"),
        ({"family": np.eye(2), "statistic": named.blocks, "vectorised": True}, "what the rows"),
    ],
)
def test_a_bad_argument_is_named(arguments, reason):
    with pytest.raises((TypeError, ValueError), match=reason):
        distribution(**{"family": cs.SetPartitions(3), "statistic": len} | arguments)


@pytest.mark.parametrize("huge", [range(10**30), cs.SetPartitions(50), "x" * 5001, count()])
def test_too_many_objects_are_refused_in_any_container(huge):
    with cs.limits.override(objects=5000), pytest.raises(cs.LimitError, match="a distribution"):
        distribution(huge, bool)


def test_a_joint_distribution_is_the_same_in_every_mode(pool):
    family = cs.SetPartitions(6)
    expected = Counter((len(p), sum(len(b) == 1 for b in p)) for p in brute.partitions(6))
    for executor in (None, pool):
        for side, first, vectorised in [
            (family, named.blocks, False),
            (family, len, False),
            (family, blocks_in_rows, True),
            (list(family), named.blocks, False),
            (family.where(bool), named.blocks, False),
            (family.where(bool), len, False),
        ]:
            pair = first, named.singletons
            found = distribution(side, pair, vectorised=vectorised, executor=executor)
            assert list(found.items()) == sorted(expected.items())
    assert distribution(cs.SetPartitions(2), [named.blocks]) == {(1,): 1, (2,): 1}


def test_a_named_statistic_works_on_rows_without_being_told(monkeypatch):
    monkeypatch.setattr(named.Statistic, "__call__", None)
    assert distribution(cs.SetPartitions(6), named.crossings) == {0: 132, 1: 55, 2: 14, 3: 2}


def test_a_named_statistic_without_a_row_form_takes_objects(monkeypatch):
    monkeypatch.setattr(named.Statistic, "for_rows", lambda self, family: None)
    for vectorised in (False, True):
        found = distribution(cs.SetPartitions(3), named.blocks, vectorised=vectorised)
        assert found == {1: 1, 2: 3, 3: 1}


@pytest.mark.parametrize("statistic", [len, named.blocks])
def test_progress_rises_to_the_total(lower, statistic):
    lower(seconds=0)
    calls = []
    distribution(cs.SetPartitions(9), statistic, progress=lambda *call: calls.append(call))
    assert calls == sorted(calls)
    assert calls[0] < calls[-1] == (21147, calls[0][1]) == (21147, 21147)


def test_progress_knows_the_total_of_an_iterator_at_the_end(lower):
    lower(seconds=0)
    calls = []
    distribution(iter("abc"), len, progress=lambda *call: calls.append(call))
    assert calls == [(3, None), (3, 3)]


def test_the_polynomial_sums_a_power_for_each_object():
    family, x = cs.Permutations(4), fmpz_poly([0, 1])
    found = distribution(family, named.inversions).polynomial()
    assert found == (1 + x) * (1 + x + x**2) * (1 + x + x**2 + x**3)
    joint = distribution(family, (named.inversions, named.descents)).polynomial()
    q, t = joint.context().gens()
    assert joint == sum(q ** named.inversions(f) * t ** named.descents(f) for f in family)


def test_polynomials_of_different_statistics_can_be_compared():
    family, pair = cs.SetPartitions(6), (named.crossings, named.nestings)
    assert distribution(family, pair).polynomial() == distribution(family, pair[::-1]).polynomial()


def test_no_objects_have_the_polynomial_0_and_no_mean():
    assert distribution([], len).polynomial() == 0
    assert distribution([], (len, len)).polynomial().context().nvars() == 2
    with pytest.raises(ValueError, match="over no objects has no mean"):
        _ = distribution([], len).mean


@pytest.mark.parametrize(
    ("values", "error", "message"),
    [
        ([1, -1], ValueError, "exponent in a polynomial, must be at least 0, not -1"),
        ([(1, 0.5)], TypeError, "exponent in a polynomial, must be an integer, not 0.5"),
        ([(1,), (1, 2)], ValueError, r"2 variables needs every value to be a tuple .* not \(1,\)"),
        ([10**12], cs.LimitError, "a polynomial of degree 1000000000000 is too large"),
    ],
)
def test_values_that_are_no_exponents_have_no_polynomial(values, error, message):
    with pytest.raises(error, match=message):
        distribution(values, lambda value: value).polynomial()


@pytest.mark.parametrize("kind", [int, np.int64, fmpz, lambda value: Fraction(value, 7)])
def test_the_mean_and_variance_are_exact(kind):
    values = [-3, 0, 0, 5, 2**62]
    exact = [Fraction(str(kind(value))) for value in values]
    for found in distribution(values, kind), distribution(values, [kind]):
        assert (found.mean, found.variance) == (mean(exact), pvariance(exact))
        assert type(found.mean) is type(found.variance) is Fraction


@pytest.mark.parametrize(
    ("statistic", "message"),
    [(str, "Fraction values, not '1'$"), (float, "not 1.0$"), ((int, abs), "of one statistic")],
)
def test_values_that_are_no_exact_numbers_have_no_variance(statistic, message):
    with pytest.raises(TypeError, match=message):
        _ = distribution([1], statistic).variance


def test_a_polynomial_may_name_its_variables():
    joint = distribution(["a", "bb", "cc"], (len, lambda word: word.count("b")))
    assert str(joint.polynomial("q", "t")) == "q^2*t^2 + q^2 + q"
    assert str(distribution(["a", "bb", "cc"], len).polynomial("q")) == "2*q^2 + q"
    for names in (["q"], ["q", "q"], ["q", "t+1"], ["q", 1]):
        with pytest.raises(ValueError, match="need 2 distinct names"):
            joint.polynomial(*names)
