import pickle
import re
from fractions import Fraction

import pytest
import sympy

from combstruct import LimitError
from combstruct.identities import Identity, catalogue, identity
from combstruct.identities.notation import (
    C,
    G,
    S,
    T,
    at,
    coefficient,
    derivative,
    egf,
    exp,
    factorial,
    partial_bell,
    power,
    ratio,
    s,
    x,
    z,
)
from tests.foreign import SageRational


def test_a_false_conjecture_gives_its_first_counterexample():
    @identity("T(n,k) = T(n,n+1-k)", "1 <= k <= n")
    def symmetric_rows(n, k):
        return T(n, k), T(n, n + 1 - k)

    result = symmetric_rows.check()
    assert not result
    assert (result.counterexample, result.left, result.right) == ({"n": 3, "k": 1}, 4, 1)


def test_polynomials_are_compared_as_polynomials():
    @identity("s_{n,0}(x) = 0", "n >= 4")
    def vanishing_at_small_integers(n):
        return s(n, 0, x), 0

    assert vanishing_at_small_integers.check().counterexample == {"n": 4}


def test_series_are_compared_up_to_the_order():
    @identity("e^z = Σ z^n/n!, with a wrong sixth term", "order >= 0")
    def wrong_sixth_term(order):
        return exp(z, 20), egf(lambda n: 1 + (n == 6), order)

    assert wrong_sixth_term.check().counterexample == {"order": 6}


def test_sides_may_be_sympy_expressions():
    y = sympy.Symbol("y")
    result = identity("", "n >= 0")(lambda n: ((1 + y) ** n, 1 + n * y)).check()
    assert result.counterexample == {"n": 2}


def test_a_float_is_refused():
    with pytest.raises(TypeError, match="not an exact value"):
        identity("", "n >= 0")(lambda n: (n / 2, n / 2)).check()


@pytest.mark.parametrize("valid", ["m >= 0", "n >=", "print(n)", "n ** 2 > 0", "(" * 300])
def test_a_range_is_read_and_never_run(valid):
    with pytest.raises(ValueError, match="range"):
        identity("", valid)(lambda n: (n, n))


def test_a_check_that_cannot_finish_is_refused():
    with pytest.raises(LimitError):
        catalogue()["main-recurrence"].check(10**6)


@pytest.mark.parametrize(
    ("up_to", "cells"),
    [
        (0, ["a &lt; b", "no case in range"]),
        (1, ["a &lt; b", "holds in 1 case"]),
        (9, ["a &lt; b", "fails at n=2", "left side", "4", "right side", "3"]),
    ],
)
def test_a_notebook_shows_a_result_as_a_table(up_to, cells):
    result = Identity("a < b", "2^n = n + 1", "n >= 1", lambda n: (2**n, n + 1)).check(up_to)
    assert re.findall(r"<t[hd]>(.*?)</t", result._repr_html_()) == cells


def test_an_identity_with_no_case_in_range_is_false():
    late = identity("n = n", "n >= 11")(lambda n: (n, n))
    assert not late.check(10)
    assert late.check(11)


@pytest.mark.parametrize(
    ("number", "value"),
    [
        (factorial(4), 24),
        (T(4, 2), 19),
        (T(2, 4), 0),
        (S(4, 2), 7),
        (s(4, 2), 11),
        (s(4, 1), -6),
        (G(3, 2, 1), 12),
        (C(5, 2) * 3 + 1, 31),
        (1 - factorial(3) ** 2, -35),
        (abs(-T(4, 2)), 19),
        (at(x**2, 3), 9),
        (coefficient((1 + x) ** 5, x, 1), 5),
        (derivative(7 * x), 7),
        (ratio(14, 2), 7),
    ],
)
def test_the_numbers_of_the_notation_divide_as_integers_and_as_fractions(number, value):
    assert (number // 4, number % 4) == divmod(number, 4) == divmod(value, 4)
    assert number // factorial(2) % -5 == value // 2 % -5
    assert divmod(100, number + 100) == divmod(100, value + 100)
    assert str(number / 4) == str(Fraction(value, 4))
    assert (number / 4) // Fraction(2, 3) == Fraction(value, 4) // Fraction(2, 3)


def test_a_whole_number_of_the_notation_is_an_index_and_an_exponent():
    three = S(3, 2)
    assert (factorial(three), T(three + 1, 2), 2**three, three**three) == (6, 19, 8, 27)
    assert x**three == x * x * x
    with pytest.raises(TypeError, match="3/2 is not an integer"):
        range(three / 2)


@pytest.mark.parametrize("half", [Fraction(1, 2), sympy.Rational(1, 2), SageRational(1, 2)])
def test_the_notation_takes_any_rational(half):
    values = C(half, 2), s(2, 1, half), at(x**2, half), T(4, 2) * half
    assert list(map(str, values)) == ["-1/8", "0", "1/4", "19/2"]
    assert partial_bell(3, 2, [half, half]) == ratio(3, 4)
    assert power(1 + z, half, 1) == 1 + z / 2
    assert identity("", "n >= 0")(lambda n: (half, ratio(1, 2))).check()


def test_pickles_that_name_the_former_modules_of_the_notation_open():
    assert pickle.loads(b"ccombstruct.identities.ratios\nRatio\n.") is ratio
    assert pickle.loads(b"ccombstruct.identities.quantities\nQuantity\n.") is type(C)
