from fractions import Fraction
from math import factorial

import pytest
import sympy
from flint import fmpq, fmpq_poly, fmpz, fmpz_poly
from hypothesis import given
from hypothesis import strategies as st
from sympy.functions.combinatorial.numbers import stirling

from combstruct import polynomials as p
from tests.foreign import SageRational

x, y = sympy.symbols("x y")


def binomial(top, k):
    return sympy.ff(top, k).expand(func=True) / factorial(k)


BINOMIAL_BASES = {
    "G": lambda v, k: binomial(v, k),
    "J": lambda v, k: binomial(v + k, k),
    "K": lambda v, k: binomial(v + k - 1, k),
    "H": lambda v, k: binomial(v - 1, k),
}


@pytest.mark.parametrize("n", range(7))
def test_first_kind_polynomials_expand_the_factorials(n):
    falling, rising = (f(x + y, n).expand(func=True) for f in (sympy.ff, sympy.rf))
    for k in range(n + 2):
        assert p.weighted_stirling1(n, k, x) == falling.coeff(y, k)
        assert p.unsigned_weighted_stirling1(n, k, x) == rising.coeff(y, k)
        assert p.weighted_stirling1(n, k, 0) == stirling(n, k, kind=1, signed=True)
        assert p.shifted_binomial_coefficient(n, k) == binomial(x + 1, n).expand().coeff(x, k)


@pytest.mark.parametrize("kind", BINOMIAL_BASES)
def test_second_kind_polynomials_expand_the_powers(kind):
    for n in range(6):
        terms = (
            p.weighted_stirling2(n, k, x, kind=kind) * BINOMIAL_BASES[kind](y, k)
            for k in range(n + 2)
        )
        assert sympy.expand(sum(terms) - (x + y) ** n) == 0
    assert p.weighted_stirling2(30, 11, 0) == factorial(11) * stirling(30, 11)


def test_hyperharmonic_numbers_are_repeated_sums_of_harmonic_numbers():
    for n in range(8):
        assert p.hyperharmonic(n, 1) == sympy.harmonic(n)
        assert p.hyperharmonic(n, 2) == sum(map(sympy.harmonic, range(n + 1)))


def test_bell_polynomials_match_sympy_on_symbols_and_on_numbers():
    symbols = sympy.symbols("t1:8")
    values = [Fraction(3, 2), -2, 0, 5, Fraction(-1, 7), 1, 4]
    at_values = dict(zip(symbols, map(sympy.Rational, values), strict=True))
    for n in range(1, 8):
        partial = [sympy.bell(n, k, symbols[: n - k + 1]).expand() for k in range(1, n + 1)]
        for k, expected in enumerate(partial, 1):
            assert p.partial_bell(n, k, symbols) == expected
            assert p.partial_bell(n, k, values) == expected.subs(at_values)
        assert p.complete_bell(n, symbols) == sum(partial)
        assert p.complete_bell(n, values) == sum(partial).subs(at_values)
    assert [p.partial_bell(0, 0, []), p.partial_bell(3, 0, []), p.complete_bell(0, [])] == [1, 0, 1]


def test_derivatives_of_x_to_the_x_match_sympy(oeis):
    derivative = x**x
    for n in range(7):
        assert sympy.expand((p.self_power_derivative(n, x) - derivative) / x**x) == 0
        derivative = derivative.diff(x)
    for n, term in enumerate(oeis["A005727"]):
        assert p.self_power_derivative(n, 1) == p.comtet1_sum(n) == p.touchard1(n, 1) == term


def test_touchard_polynomials_hold_the_oeis_rows(oeis):
    for touchard, name in (p.touchard1, "A008296"), (p.touchard2, "A039621"):
        assert [c for n in range(1, 8) for c in touchard(n).coeffs()[1:]] == oeis[name][:28]
    assert p.comtet2_sum(7) == sum(oeis["A039621"][21:28])


def test_series_match_sympy():
    def series(expression):
        return sympy.series(expression, x, 0, 7).removeO().expand()

    assert p.log_series(6, x) == series((1 + x) * sympy.log(1 + x))
    tree = series(-sympy.LambertW(-x))
    assert p.tree_series(6, x) == tree
    assert p.unsigned_psi_series(6, x) == series(1 - sympy.exp(-tree))
    assert p.log_series(40)(p.psi_series(40)).truncate(41) == fmpq_poly([0, 1])
    assert p.psi_series(0) == 0


@pytest.mark.parametrize("basis", [*BINOMIAL_BASES, "sigma", "Sigma"])
@given(st.lists(st.fractions(max_denominator=9), max_size=6))
def test_a_polynomial_expands_in_each_basis_and_comes_back(basis, coefficients):
    touchard = {"sigma": p.touchard1, "Sigma": p.touchard2}.get(basis)
    element = BINOMIAL_BASES.get(basis, lambda v, k: touchard(k, v))
    polynomial = sympy.Add(*(c * x**j for j, c in enumerate(coefficients)))
    expansion = p.to_basis(coefficients, basis)
    assert sympy.expand(sum(c * element(x, k) for k, c in enumerate(expansion))) == polynomial
    assert p.from_basis(expansion, basis, x) == polynomial


def test_coefficients_in_a_basis_may_be_symbols():
    assert p.to_basis(y * x**2, "G", x) == [0, y, 2 * y]
    assert p.from_basis([0, y, 2 * y], "G", x) == y * x**2
    assert p.to_basis(fmpz_poly([0, 0, 1]), "G") == [0, 1, 2]


@pytest.mark.parametrize("kind", [int, Fraction, sympy.Integer, fmpz, fmpq])
def test_a_value_has_the_kind_of_its_argument(kind):
    value = p.weighted_stirling1(3, 1, kind(4))
    assert (value, type(value)) == (26, kind)


@pytest.mark.parametrize(
    ("call", "error", "reason"),
    [
        (lambda: p.touchard1(3, 0.5), TypeError, "0.5 is not an exact value"),
        (lambda: p.touchard1(3, "x"), TypeError, "not an exact value"),
        (lambda: p.weighted_stirling2(3, 1, kind="S"), ValueError, "not 'S'"),
        (lambda: p.partial_bell(5, 2, [1, 1]), ValueError, "needs 4 values, but got 2"),
        (lambda: p.to_basis(1 / x, "G"), ValueError, "not a polynomial"),
        (lambda: p.to_basis(x * y, "G"), ValueError, "several symbols"),
        (lambda: p.self_power_derivative(2, 3), ValueError, "logarithm"),
    ],
)
def test_a_bad_argument_is_refused_with_the_reason(call, error, reason):
    with pytest.raises(error, match=reason):
        call()


def test_any_registered_rational_is_a_value():
    half = SageRational(1, 2)
    assert p.touchard2(3, half) == Fraction(1, 8) - Fraction(3, 4) + Fraction(4, 2)
    assert p.partial_bell(3, 2, [half, 5]) == Fraction(15, 2)
    assert p.to_basis([0, 0, half], "G") == [0, Fraction(1, 2), 1]
    assert p.from_basis([half, half], "G", half) == Fraction(3, 4)
    assert p.self_power_derivative(4, SageRational(1, 1)) == 8
