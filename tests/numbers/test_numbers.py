import pickle
import pydoc
from itertools import chain, permutations
from math import comb, factorial

import numpy as np
import pytest
import sympy
from flint import fmpz
from hypothesis import given
from hypothesis import strategies as st
from sympy.combinatorics import Permutation
from sympy.functions.combinatorial.numbers import stirling

from combstruct import limits, numbers
from combstruct.numbers import comtet1, comtet2, rows, symmetric, unsigned_comtet2
from tests import brute_force as brute

TRIANGLES = [each for each in vars(numbers).values() if isinstance(each, numbers.Triangle)]
every_triangle = pytest.mark.parametrize("triangle", TRIANGLES, ids=repr)


@pytest.mark.parametrize(
    ("name", "triangle", "first"),
    [("A354794", unsigned_comtet2, 0), ("A039621", comtet2, 1), ("A008296", comtet1, 1)],
)
def test_rows_are_the_oeis_terms(oeis, name, triangle, first):
    terms = list(chain.from_iterable(row[first:] for row in triangle.rows(15)))
    assert terms[: len(oeis[name])] == oeis[name]


def test_r_stirling_numbers_are_the_oeis_terms(oeis):
    terms = [numbers.r_stirling2(n, k, 2) for n in range(2, 16) for k in range(2, n + 1)]
    assert terms[: len(oeis["A143494"])] == oeis["A143494"]


def test_stirling_and_bell_numbers_match_sympy():
    for n in range(30):
        row = range(n + 1)
        assert numbers.stirling1.row(n) == [stirling(n, k, kind=1, signed=True) for k in row]
        assert numbers.unsigned_stirling1.row(n) == [stirling(n, k, kind=1) for k in row]
        assert numbers.stirling2.row(n) == [stirling(n, k) for k in row]
        assert numbers.bell(n) == sympy.bell(n)


@pytest.mark.parametrize("n", range(6))
def test_r_stirling_and_cayley_numbers_count_their_objects(n):
    cycles = [Permutation(each).full_cyclic_form for each in permutations(range(n))]
    for r in range(n + 2):
        apart = [each for each in cycles if sum(min(cycle) < r for cycle in each) == r]
        for k in range(-1, n + 2):
            assert numbers.r_stirling1(n, k, r) == list(map(len, apart)).count(k)
            assert numbers.r_stirling2(n, k, r) == len(brute.partitions(n, k, r))
    assert numbers.cayley(n) == len(brute.trees(n))


@every_triangle
def test_single_entries_match_the_recurrence(triangle):
    for n, row in enumerate(triangle.rows(300)):
        if n < 25 or n in (130, 299, 300):
            entries = [triangle(n, k) for k in range(-1, n + 2)]
            assert entries == [0, *row, 0]
            assert set(map(type, entries + row)) == {int}
    assert triangle(-1, -1) == triangle(-1, 0) == 0


@every_triangle
def test_both_routes_to_one_row_match_the_recurrence(triangle):
    for n, row in enumerate(triangle.rows(260)):
        if 0 < n < 20 or n in (64, 259, 260):
            for found in (triangle.row(n), triangle._row_route(n).compute()):
                assert found == row
                assert set(map(type, found)) == {int}


def test_a_long_row_needs_no_rows_above_it(monkeypatch):
    for triangle in TRIANGLES:
        monkeypatch.setattr(triangle, "_rows", None)
    for triangle in (unsigned_comtet2, numbers.stirling1, numbers.stirling2):
        assert triangle.row(700)[300] == triangle(700, 300)


def test_a_row_is_streamed_when_the_faster_route_would_not_fit():
    with limits.override(memory=rows.unsigned_comtet2_row(500).cost.memory - 1):
        assert comtet2.row(500)[200] == comtet2(500, 200)


@every_triangle
@pytest.mark.parametrize("k", [-1, 0, 1, 20, 59, 60, 61])
def test_columns_match_the_recurrence(triangle, k):
    assert triangle.column(k, 60) == [dict(enumerate(row)).get(k, 0) for row in triangle.rows(60)]


@given(st.integers(1, 40), st.integers(-60, 60), st.integers(0, 150))
def test_every_route_gives_the_symmetric_polynomial(degree, low, spare):
    high = low + degree + spare - 1
    elementary, complete = [1] + [0] * degree, [1] + [0] * degree
    for variable in range(low, high + 1):
        for d in range(1, degree + 1):
            elementary[-d] += variable * elementary[-d - 1]
            complete[d] += (variable + abs(low)) * complete[d - 1]
    assert symmetric._elementary_by_series(degree, low, high) == elementary[-1]
    assert symmetric._elementary_by_product(degree, low, high) == elementary[-1]
    low, high = low + abs(low), high + abs(low)
    assert symmetric._homogeneous_by_series(degree, low, high) == complete[-1]
    assert symmetric._homogeneous_by_powers(degree, low, high) == complete[-1]
    assert symmetric.homogeneous_up_to(degree, low, high, str) == complete


@pytest.mark.parametrize("n", [10**6, 10**30])
def test_entries_near_the_diagonal_need_no_row(n):
    assert 2 * unsigned_comtet2(n, n - 3) == (n + 2) * (n + 5) * comb(n, 4)
    assert comtet1(n, n - 1) == numbers.stirling2(n, n - 1) == comb(n, 2)
    assert numbers.stirling1(n, n - 1) == -comb(n, 2)


def test_entries_near_the_first_column_need_no_row():
    n = 20_000
    assert unsigned_comtet2(n, 2) == (n - 1) ** (n - 1) - (n - 2) ** (n - 1)
    assert comtet1(n, 1) == factorial(n - 2)
    assert numbers.stirling2(n, 2) == 2 ** (n - 1) - 1


def test_changing_a_row_does_not_change_the_next():
    rows = comtet1.rows(4)
    for _ in range(4):
        next(rows).clear()
    assert next(rows) == [0, 2, -1, 6, 1]


@every_triangle
def test_a_triangle_survives_pickling(triangle):
    assert pickle.loads(pickle.dumps(triangle)) is triangle


@pytest.mark.parametrize("kind", [np.uint8, np.int64, sympy.Integer, fmpz])
def test_other_libraries_integers_are_integers(kind):
    assert unsigned_comtet2(kind(200), kind(1)) == 199**199
    assert numbers.cayley(kind(200)) == 200**199


def test_bad_arguments_are_named():
    with pytest.raises(TypeError, match=r"k must be an integer, not 2\.0"):
        comtet1(3, 2.0)
    with pytest.raises(ValueError, match="n must be at least 0, not -1"):
        comtet1.rows(-1)


@pytest.mark.parametrize(
    ("name", "words"),
    [("stirling2", "partitions"), ("unsigned_stirling1", "cycles"), ("comtet1", "A008296")],
)
def test_the_help_on_a_triangle_is_about_that_triangle(name, words):
    text = pydoc.render_doc(getattr(numbers, name))
    assert words in text
    assert "row(n)" in text
    assert f"{name}.row(" in text
    assert "unsigned_comtet2" not in text
