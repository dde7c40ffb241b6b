"""Fractions and polynomials as entries. Expected entries come from formulas and from listing."""

import pickle
import random
import re
import warnings
from fractions import Fraction
from functools import cache
from math import prod

import numpy as np
import pytest
import sympy
from flint import fmpq, fmpq_poly, fmpz_poly, nmod_poly
from hypothesis import given, settings
from hypothesis import strategies as st

import combstruct as cs
from combstruct import polynomials
from combstruct.recurrences import Recurrence, guess
from combstruct.statistics import blocks, descents, inversions, major_index
from combstruct.verify import distribution

q, (x, y) = fmpz_poly([0, 1]), sympy.symbols("x y")
Q_THEOREM = "T(n,k) = q^(n-k-1)*[k]*T(n,k+1) + T(n-1,k-1) + [n-k-1]*T(n-1,k)"


def number(m):
    return fmpz_poly([1] * m)


def q_factorial(n):
    return prod(map(number, range(1, n + 1)), start=q**0)


def gaussian(n, k):
    return q_factorial(n) // q_factorial(k) // q_factorial(n - k)


@cache
def complete(degree, low, high):
    """The complete symmetric function of [low], ..., [high]."""
    if not degree or low > high:
        return fmpz_poly([int(not degree)])
    return number(high) * complete(degree - 1, low, high) + complete(degree, low, high - 1)


def lb(rows):
    return (np.maximum.accumulate(rows, axis=1) - rows).sum(axis=1)


def triangle(entry, rows):
    return [[entry(n, k) for k in range(n + 1)] for n in range(rows)]


def found_as(text, data, **options):
    found = guess(data, **options)
    assert str(found) == text == str(Recurrence(text))
    assert found == Recurrence(text) == pickle.loads(pickle.dumps(found))
    return found


def test_seven_listed_rows_give_a_q_analogue_of_the_main_theorem():
    def entry(n, k):
        return distribution(cs.ComtetPartitions(n, k), lb, vectorised=True).polynomial()

    rows = [[entry(n, k) for k in range(1, n + 1)] for n in range(1, 8)]
    found = found_as(Q_THEOREM, rows, first=(1, 1))
    assert found.extend(rows, 25)[-1] == [complete(25 - k, 25 - k, 24) for k in range(1, 26)]
    assert found.latex() == r"T(n,k) = q^{n-k-1}[k]\,T(n,k+1) + T(n-1,k-1) + [n-k-1]\,T(n-1,k)"


@pytest.mark.parametrize(
    ("entry", "text"),
    [
        (gaussian, "T(n,k) = T(n-1,k-1) + q^k*T(n-1,k)"),
        (lambda n, k: complete(n - k, 1, k), "T(n,k) = T(n-1,k-1) + [k]*T(n-1,k)"),
        (polynomials.weighted_stirling1, "T(n,k) = T(n-1,k-1) - (n-q-1)*T(n-1,k)"),
        (polynomials.unsigned_weighted_stirling1, "T(n,k) = T(n-1,k-1) + (n+q-1)*T(n-1,k)"),
        (polynomials.weighted_stirling2, "T(n,k) = k*T(n-1,k-1) + (k+q)*T(n-1,k)"),
    ],
)
def test_the_known_triangles_of_polynomials_are_found_and_extended(entry, text):
    found = found_as(text, rows := triangle(entry, 8))
    assert found.extend(rows, 14) == Recurrence(text).extend([[1]], 14) == triangle(entry, 15)


def test_a_joint_distribution_is_a_row_of_polynomials():
    rows = [distribution(cs.Permutations(n), (descents, major_index)) for n in range(1, 9)]
    found = found_as("T(n,k) = q^k*[n-k]*T(n-1,k-1) + [k+1]*T(n-1,k)", rows[:7], first=1)
    last = found.extend(rows[:7], 8)[-1]
    assert {type(entry) for entry in last} == {fmpz_poly}
    assert {(k, e): c for k, each in enumerate(last) for e, c in enumerate(each) if c} == rows[7]


@pytest.mark.parametrize(
    ("term", "text"),
    [
        (lambda n: Fraction(1, n + 1), "(n+1)*a(n) = n*a(n-1)"),
        (lambda n: fmpq(1, n + 1), "(n+1)*a(n) = n*a(n-1)"),
        (q_factorial, "a(n) = [n]*a(n-1)"),
        (lambda n: gaussian(2 * n, n) // number(n + 1), "[n+1]*a(n) = [2*n-1]*(q^n+1)*a(n-1)"),
        (lambda n: prod((1 - q**i for i in range(1, n + 1)), start=1), "a(n) = -(q^n-1)*a(n-1)"),
        (lambda n: fmpq_poly([1, 1]) ** n, "a(n) = (q+1)*a(n-1)"),
        (fmpq_poly.legendre_p, "n*a(n) = q*(2*n-1)*a(n-1) - (n-1)*a(n-2)"),
    ],
)
def test_the_known_sequences_are_found_and_extended(term, text):
    terms = list(map(term, range(20)))
    extended = found_as(text, terms[:14]).extend(terms[:14], 19)
    assert list(map(str, extended)) == list(map(str, terms))


def test_polynomials_may_come_from_sympy_or_have_a_named_variable():
    terms = [sympy.legendre(n, x) for n in range(14)]
    assert guess(terms).extend(terms, 15)[-1] == fmpq_poly.legendre_p(15)
    assert str(guess([(1 - x**n) / (1 - x) for n in range(1, 12)], first=1)).startswith("[n-1]*")
    named = [distribution(cs.Permutations(n), inversions).polynomial("t") for n in range(8)]
    assert str(guess(named)) == "a(n) = [n]*a(n-1)"


def test_a_list_of_integer_polynomials_is_first_the_triangle_of_their_coefficients():
    powers = [(1 + q) ** n for n in range(9)]
    pascal = found_as("T(n,k) = T(n-1,k-1) + T(n-1,k)", powers)
    assert pascal.extend(powers[:3], 3)[-1] == [1, 3, 3, 1]
    assert Recurrence("a(n) = (1+q) a(n-1)").check(powers)


def test_there_is_none_for_random_polynomials_or_a_triangle_without_a_rule():
    rng = random.Random(1)
    assert guess(triangle(lambda *_: fmpz_poly(rng.choices(range(3), k=3)), 7)) is None
    assert guess([Fraction(rng.randrange(9), rng.randrange(1, 9)) for _ in range(30)]) is None
    assert guess([Fraction(1, sympy.prime(n)) for n in range(1, 30)]) is None
    rows = [distribution(cs.Permutations(n), (descents, inversions)) for n in range(1, 8)]
    assert guess(rows, first=1) is None


@pytest.mark.parametrize(("n", "k", "slip"), [(5, 2, 1), (6, 3, q - 1), (7, 3, q**20)], ids=str)
def test_one_slip_in_a_polynomial_refutes_a_guess(n, k, slip):
    rows = triangle(gaussian, 8)
    rows[n][k] += slip
    assert guess(rows) is None
    report = Recurrence("T(n,k) = T(n-1,k-1) + q^k T(n-1,k)").check(rows)
    assert report.index == (n, k)


def test_a_slip_in_the_last_corner_leaves_only_a_recurrence_that_does_not_fix_that_corner():
    rows = triangle(gaussian, 7)
    rows[6][6] += 1
    found = guess(rows)
    assert found.check(triangle(gaussian, 12))
    with pytest.raises(ValueError, match=r"does not fix T\(7,7\)"):
        found.extend(rows, 7)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ([x, y], "mixed: it has polynomials in x, but the term at n = 1"),
        ([[q], [q, x]], "mixed: it has polynomials in FLINT's unnamed variable"),
        ([1, x * y], r"n = 1 must be .* one variable, not the Mul x\*y"),
        ([1, 1 / x], "not the Pow 1/x"),
        ([1, x / 2.0], "must be .* an exact polynomial"),
        ([1, sympy.sqrt(2)], r"not the Pow sqrt\(2\)"),
        ([q, nmod_poly([1, 1], 7)], "not the nmod_poly"),
        ([1, 1j], "not the complex"),
        ([distribution(cs.SetPartitions(3), (blocks, len)).polynomial()], "not the fmpz_mpoly"),
    ],
)
def test_an_entry_of_another_type_is_named(data, cause):
    with pytest.raises(TypeError, match=cause):
        guess(data)


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("T(n+1,k) = q^{n-k}[k]_q T(n+1,k+1) + T(n,k-1) + [n-k]_{q}T(n,k)", Q_THEOREM),
        ("a(n) = (1-q^n)/(1-q) a(n-1)", "a(n) = [n]*a(n-1)"),
        ("a [n] = [n] a [n-1]", "a(n) = [n]*a(n-1)"),
        ("a(n) = qa(n-1) + q[2]a(n-2)/q^-1", "a(n) = q*a(n-1) + q^2*(q+1)*a(n-2)"),
        ("a(n) = q[n] a(n-1)", "a(n) = q*[n]*a(n-1)"),
        ("a(n) = [n+1]_q a(n-1)", "a(n) = (q^(n+1)-1)/(q-1)*a(n-1)"),
        ("a(n) = q*[a(n-1) + a(n-2)]", "a(n) = q*a(n-1) + q*a(n-2)"),
        # These have no variable q.
        ("q[n] = q[n-1] + q[n-2]", "a(n) = a(n-1) + a(n-2)"),
        ("seq(n) = n[seq(n-1) + seq(n-2)]", "a(n) = n*a(n-1) + n*a(n-2)"),
    ],
)
def test_the_usual_spellings_with_q_are_read(text, plain):
    assert Recurrence(text) == Recurrence(plain)


def test_brackets_without_any_q_still_group_but_with_a_warning():
    with pytest.warns(UserWarning, match=re.escape("for the q-number, write [n+1]_q")):
        assert Recurrence("a(n) = [n+1] a(n-1)").extend([1], 3) == [1, 2, 6, 24]


@pytest.mark.parametrize(
    ("text", "data", "cause"),
    [
        ("a(n) = q^(n*n) a(n-1)", [1], "needs an exponent such as"),
        ("a(n) = q^(n/2) a(n-1)", [1], "needs an exponent such as"),
        ("a(n) = q^k a(n-1)", [1], "uses k"),
        ("a(n) = q^(1000000000000 n) a(n-1)", [1], "is too large"),
        ("a(n) = q^n a(n-1)", {-3: 1}, "not negative"),
        ("[n] a(n) = a(n-1)", [1], r"a\(2\) would not be a polynomial"),
        ("[n-3]_q a(n) = 0*a(n-1) + q a(n-1)", {2: 1}, "its coefficient vanishes"),
    ],
)
def test_what_cannot_be_done_with_q_is_explained(text, data, cause):
    with pytest.raises(ValueError, match=cause):
        Recurrence(text).extend(data, 5)


@pytest.mark.parametrize("term", ["x*a(n-1)", "b(n-1)"])
def test_an_error_names_q_only_if_the_text_has_it(term):
    with pytest.raises(ValueError, match=r"polynomials? in n, k and q"):
        Recurrence(f"a(n) = q*{term}")
    with pytest.raises(ValueError, match=r"polynomials? in n and k"):
        Recurrence(f"a(n) = 2*{term}")


FACTORS = {
    "-2": lambda n, k: -2,
    "q": lambda n, k: q,
    "(n+q)": lambda n, k: n + q,
    "(1-q)": lambda n, k: 1 - q,
    "[n-1]_q": lambda n, k: number(n - 1),
    "[2k+2]_q": lambda n, k: number(2 * k + 2),
    "[n-k+1]_q": lambda n, k: number(n - k + 1),
    "q^(n-k+1)": lambda n, k: q ** (n - k + 1),
    "(q^k-q^n)": lambda n, k: q**k - q**n,
    "(k*q^n-3)": lambda n, k: k * q**n - 3,
}


@settings(max_examples=80)
@given(st.lists(st.lists(st.sampled_from(list(FACTORS)), max_size=3), min_size=2, max_size=2))
def test_any_recurrence_with_q_reads_back_and_follows_its_definition(factors):
    @cache
    def entry(n, k):
        if not (0 <= k <= n and n):
            return int(n == k == 0)
        left, above = (prod(FACTORS[name](n, k) for name in names) for names in factors)
        return left * entry(n - 1, k - 1) + above * entry(n - 1, k)

    left, above = ("".join(f"{name}*" for name in names) for names in factors)
    with warnings.catch_warnings(action="error"):
        recurrence = Recurrence(f"T(n,k) = {left}T(n-1,k-1) + {above}T(n-1,k)")
        copy = Recurrence(str(recurrence))
    assert (copy, str(copy)) == (recurrence, str(recurrence))
    assert copy.extend(triangle(entry, 2), 5) == triangle(entry, 6)
