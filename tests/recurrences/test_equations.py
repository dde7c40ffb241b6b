"""Equations for generating functions. Expected terms come from SymPy and from closed formulas."""

import pickle
import random
from fractions import Fraction
from math import comb, factorial

import pytest
import sympy
from sympy.functions.combinatorial.numbers import partition, stirling

from combstruct import LimitError
from combstruct.recurrences import guess_equation
from tests.processes import run_command

TERMS = {
    "bell": (sympy.bell, "exponential", "F*F'' = F'^2 + F*F'"),
    "fubini": (
        lambda n: sum(factorial(k) * stirling(n, k) for k in range(n + 1)),
        "exponential",
        "F' + F = 2*F^2",
    ),
    "catalan": (sympy.catalan, "ordinary", "x*F^2 + 1 = F"),
    "ternary": (lambda n: comb(3 * n, n) // (2 * n + 1), "ordinary", "x*F^3 + 1 = F"),
    "trees": (lambda n: n and n ** (n - 1), "exponential", "x*F*F' + F = x*F'"),
    "functions": (lambda n: n**n, "exponential", "x*F' + F^2 = F^3"),
    "alternating": (sympy.andre, "exponential", "2*F' = F^2 + 1"),
    "tangent": (lambda n: n % 2 * sympy.andre(n), "exponential", "F' = F^2 + 1"),
    "bernoulli": (sympy.bernoulli, "exponential", "x*F' + F^2 = x*F + F"),
}


def terms_of(name, count):
    return [TERMS[name][0](n) for n in range(count)]


@pytest.mark.parametrize("name", TERMS)
def test_the_known_equations_are_found_and_give_the_later_terms(name):
    terms = terms_of(name, 70)
    found = guess_equation(terms[:40])
    assert (found.kind, str(found)) == TERMS[name][1:]
    assert found.extend(terms[:40], 69) == found.extend(terms[:3], 69) == terms
    assert {type(term) for term in found.extend(terms[:3], 9)} == {
        Fraction if name == "bernoulli" else int
    }
    assert pickle.loads(pickle.dumps(found)).extend(terms[:3], 9) == terms[:10]


def test_an_equation_says_that_it_is_a_guess_and_remembers_its_first_n():
    found = guess_equation(terms_of("trees", 20)[1:], first=1)
    assert found == guess_equation(terms_of("trees", 30)) != guess_equation(terms_of("bell", 30))
    assert found.extend([1], 4) == [1, 2, 9, 64]
    assert found.evidence.startswith(f"This is a guess: {found.confirmations} entries confirm it")
    assert guess_equation(terms_of("trees", 25)).confirmations == found.confirmations + 5
    assert guess_equation(terms_of("bell", 30)).latex() == "FF'' = F'^{2} + FF'"


@pytest.mark.parametrize(
    "term",
    [
        lambda n: sympy.prime(n + 1),
        partition,
        lambda n: 2 ** comb(n, 2),
        lambda n: random.Random(n).randrange(2),
        lambda n: random.Random(n).randrange(10**n),
        lambda n: 0,
        lambda n: int(n == 20),
        lambda n: n.bit_length(),
    ],
)
def test_there_is_none_for_data_without_an_equation(term):
    assert guess_equation(map(term, range(30))) is None


@pytest.mark.parametrize("name", ["bell", "catalan", "trees", "alternating"])
@pytest.mark.parametrize("n", [3, 14, 28, 29])
def test_one_slip_refutes_an_equation(name, n):
    terms = terms_of(name, 30)
    assert guess_equation([*terms[:n], terms[n] + 1, *terms[n + 1 :]]) is None


@pytest.mark.parametrize("n", [3, 4, 18])
def test_no_factor_and_no_open_term_may_hide_a_slip_among_ones(n):
    assert guess_equation([1 + (i == n) for i in range(30)]) is None


@pytest.mark.parametrize(
    ("data", "options", "error", "cause"),
    [
        ([1, 1, 2], {}, ValueError, "too little data to guess from: 3 terms"),
        ([[1], [1, 1]], {}, TypeError, "not the rows of a triangle"),
        ([1, sympy.Symbol("x")], {}, TypeError, "not polynomials"),
        ([1, 2.0], {}, TypeError, "n = 1 must be .* not the float 2.0"),
        (range(9), {"first": -1}, ValueError, "at least 0"),
        (range(9), {"first": 10**9}, LimitError, "too large"),
    ],
)
def test_bad_data_is_refused_with_its_cause(data, options, error, cause):
    with pytest.raises(error, match=cause):
        guess_equation(data, **options)


@pytest.mark.parametrize(
    ("name", "terms", "n", "cause"),
    [
        ("bell", [1], 9, r"does not fix a\(1\)"),
        ("trees", [0], 9, r"does not fix a\(1\)"),
        ("bell", [1, 1, 2, 5, 16], 9, "do not satisfy"),
        ("alternating", [2], 9, r"a\(1\) would be 5/2"),
        ("bell", [1, 1], 10**6, "too large"),
    ],
)
def test_extend_says_why_it_cannot_go_on(name, terms, n, cause):
    with pytest.raises(ValueError, match=cause):
        guess_equation(terms_of(name, 25)).extend(terms, n)


def test_the_command_mentions_equations_and_finds_them():
    terms = ",".join(map(str, terms_of("bell", 20)))
    plain = run_command("guess", terms)
    assert (plain.returncode, "add --equation" in plain.stdout) == (1, True)
    lines = run_command("guess", terms, "--equation", "--extend", 25).stdout.splitlines()
    assert lines[:2] == ["F*F'' = F'^2 + F*F'", "F is the exponential generating function."]
    assert lines[-1].split() == ["25", str(sympy.bell(25))]
    none = run_command("guess", "2,3,5,7,11,13,17,19,23,29", "--equation")
    assert (none.returncode, none.stdout[:22]) == (1, "No equation was found.")
    rows = run_command("guess", "1;1,1;1,2,1;1,3,3,1", "--equation")
    assert (rows.returncode, "is for a sequence" in rows.stderr) == (2, True)
