"""A polynomial in the four binomial bases and the two Touchard-type bases, and back.

| Basis     | k-th element | Coefficient of that element in x^j |
| --------- | ------------ | ---------------------------------- |
| `"G"`     | C(x,k)       | k! S(j,k)                          |
| `"J"`     | C(x+k,k)     | (-1)^(j+k) k! S(j+1,k+1)           |
| `"K"`     | C(x+k-1,k)   | (-1)^(j+k) k! S(j,k)               |
| `"H"`     | C(x-1,k)     | k! S(j+1,k+1)                      |
| `"sigma"` | σ_k(x)       | B(j,k)                             |
| `"Sigma"` | Σ_k(x)       | b(j,k)                             |
"""

from collections.abc import Iterable, Iterator
from itertools import accumulate, islice
from operator import mul
from typing import Any, Literal, get_args

from flint import fmpq_poly, fmpz_poly

from combstruct._integers import brief
from combstruct.numbers import comtet1, comtet2, stirling2
from combstruct.polynomials.values import (
    evaluate,
    exact,
    is_rational,
    like,
    require_polynomial,
    sympy_of,
    to_flint,
)

Basis = Literal["G", "J", "K", "H", "sigma", "Sigma"]

# The k-th element is the one before, times (x + offset + step (k-1)) / k.
_OFFSET_AND_STEP = {"G": (0, -1), "J": (1, 1), "K": (0, 1), "H": (-1, -1)}


def to_basis(polynomial: object, basis: Basis, variable: object = None) -> list[Any]:
    """Return the coefficients of a polynomial in a basis, from $k=0$.

    The k-th elements of the bases "G", "J", "K" and "H" are C(x,k), C(x+k,k), C(x+k-1,k) and
    C(x-1,k). Those of "sigma" and "Sigma" are `touchard1(k)` and `touchard2(k)`.

    Args:
        polynomial: A FLINT polynomial, a SymPy expression, or a list of coefficients from the
            constant term up.
        basis: The name of the basis.
        variable: The symbol of a SymPy expression, if it has several.

    >>> from combstruct.polynomials import to_basis
    >>> to_basis([0, 0, 0, 1], "G")
    [0, 1, 6, 6]
    """
    _require_known(basis)
    coefficients = _coefficients(polynomial, variable)
    require_polynomial("to_basis of degree ", len(coefficients), len(coefficients) - 1)
    result = [0] * len(coefficients)
    for coefficient, row in zip(coefficients, _powers_in(basis, len(coefficients)), strict=False):
        for k, entry in enumerate(row):
            result[k] += coefficient * entry
    return result


def from_basis(coefficients: Iterable[object], basis: Basis, x: object = None) -> Any:
    """Return the polynomial that has these coefficients in a basis, which undoes `to_basis`.

    Args:
        coefficients: The coefficients, from $k=0$. SymPy expressions need an `x` too.
        basis: "G", "J", "K", "H", "sigma" or "Sigma".
        x: Where to evaluate it. By default, the result is the polynomial.

    >>> from combstruct.polynomials import from_basis
    >>> from_basis([0, 1, 6, 6], "G")
    x^3
    """
    _require_known(basis)
    weights = list(map(exact, coefficients))
    require_polynomial("from_basis of degree ", len(weights), len(weights) - 1)
    terms = zip(weights, _elements(basis, len(weights)), strict=False)
    if all(map(is_rational, weights)):
        return evaluate(sum((to_flint(weight) * each for weight, each in terms), fmpq_poly()), x)
    sympy = sympy_of(*weights)
    if not sympy or x is None:
        raise TypeError("coefficients must be rational, or SymPy expressions given together with x")
    x = like(to_flint(exact(x)), *weights) if is_rational(exact(x)) else x
    return sympy.Add(*(weight * evaluate(each, x) for weight, each in terms)).expand()


def _require_known(basis: str) -> None:
    if basis not in get_args(Basis):
        raise ValueError(f"basis must be one of {get_args(Basis)}, not {brief(basis)}")


def _coefficients(polynomial: Any, variable: object) -> list[Any]:
    if isinstance(polynomial, fmpz_poly | fmpq_poly):
        return list(map(like, polynomial.coeffs()))
    if sympy := sympy_of(polynomial):
        if variable is None and len(polynomial.free_symbols) > 1:
            raise ValueError(f"{polynomial} has several symbols: say which is the variable")
        if variable is None:
            variable = next(iter(polynomial.free_symbols), sympy.Dummy())
        try:
            return list(reversed(sympy.Poly(polynomial, variable).all_coeffs()))
        except sympy.PolynomialError:
            raise ValueError(f"{polynomial} is not a polynomial in {variable}") from None
    return list(map(exact, polynomial if isinstance(polynomial, Iterable) else [polynomial]))


def _powers_in(basis: str, n: int) -> Iterator[list[int]]:
    """Yield the coefficients of 1, x, x^2, ... in a basis."""
    if basis not in _OFFSET_AND_STEP:
        yield from (comtet2 if basis == "sigma" else comtet1).rows(n)
        return
    offset, step = _OFFSET_AND_STEP[basis]
    shift, factorials = abs(offset), list(accumulate(range(1, n + 1), mul, initial=1))
    for j, row in enumerate(islice(stirling2.rows(n + 1), shift, None)):
        yield [(-step) ** (j + k) * factorials[k] * row[k + shift] for k in range(j + 1)]


def _elements(basis: str, n: int) -> Iterator[fmpq_poly]:
    if basis not in _OFFSET_AND_STEP:
        yield from map(fmpq_poly, (comtet1 if basis == "sigma" else comtet2).rows(n))
        return
    (offset, step), element = _OFFSET_AND_STEP[basis], fmpq_poly([1])
    for k in range(n):
        yield element
        element = element * fmpq_poly([offset + step * k, 1]) / (k + 1)
