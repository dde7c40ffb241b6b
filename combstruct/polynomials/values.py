"""The kinds of exact value that a variable may take, and evaluation at each.

SymPy is never imported here: a SymPy expression can only exist once its owner has imported it.
"""

import operator
import sys
from fractions import Fraction
from numbers import Rational
from typing import Any, SupportsIndex

from flint import fmpq, fmpq_mpoly, fmpq_poly, fmpz, fmpz_mpoly, fmpz_poly

from combstruct._costs import call_text, multiplication, power_bits
from combstruct._foreign import native
from combstruct._integers import brief

FLINT_POLYNOMIALS = (fmpz_poly, fmpq_poly, fmpz_mpoly, fmpq_mpoly)


def sympy_of(*values: object) -> Any:
    """Return the SymPy module if any of `values` is a SymPy object, and otherwise None."""
    sympy = sys.modules.get("sympy")
    return sympy if sympy and any(isinstance(value, sympy.Basic) for value in values) else None


def exact(value: object) -> Any:
    """Return `value` if it is exact, or raise `TypeError`.

    The numbers of other libraries, such as NumPy and Sage, become ints and Fractions.
    """
    if sympy_of(value) or isinstance(value, (Fraction, fmpz, fmpq, *FLINT_POLYNOMIALS)):
        return value
    if isinstance(value, Rational) and type(number := native(value)) in (int, Fraction):
        return number
    if isinstance(value, SupportsIndex):
        return operator.index(value)
    raise TypeError(
        f"{brief(value)} is not an exact value: "
        "use an int, a Fraction, a FLINT value or a SymPy expression"
    )


def is_rational(value: object) -> bool:
    return isinstance(value, int | Fraction | fmpz | fmpq) or getattr(value, "is_Rational", False)


def to_flint(value: Any) -> Any:
    """Return a rational of any kind as FLINT's, and anything else unchanged."""
    return fmpq(int(value.numerator), int(value.denominator)) if is_rational(value) else value


def like(number: Any, *models: object) -> Any:
    """Return a FLINT number in the widest kind among `models`, or as a Fraction if it must be."""
    top, bottom = int(number.numerator), int(number.denominator)
    if sympy := sympy_of(*models):
        return sympy.Rational(top, bottom)
    if any(isinstance(model, fmpz | fmpq) for model in models):
        whole = bottom == 1 and not any(isinstance(model, fmpq) for model in models)
        return number.numerator if whole else fmpq(number)
    whole = bottom == 1 and not any(isinstance(model, Fraction) for model in models)
    return top if whole else Fraction(top, bottom)


def evaluate(polynomial: fmpz_poly | fmpq_poly, at: object) -> Any:
    """Return the value at a point, of its kind, or the polynomial itself if `at` is None."""
    if at is None:
        return polynomial
    x = exact(at)
    if is_rational(x):
        point = to_flint(x)
        bits = power_bits(int(max(abs(point.p), point.q)), polynomial.length())
        multiplication(bits).require(call_text("a polynomial's value at ", x))
        return like(polynomial(point), x)
    if sympy := sympy_of(x):
        terms = enumerate(polynomial.coeffs())
        return sympy.Add(*(like(coefficient, x) * x**power for power, coefficient in terms))
    value = 0 * x
    for coefficient in reversed(polynomial.coeffs()):
        value = value * x + coefficient
    return value


def require_polynomial(name: str, degree: int, *arguments: object) -> None:
    """Refuse a polynomial of this degree, with factorial-sized coefficients, if too large."""
    multiplication(degree * power_bits(degree + 1, degree)).require(call_text(name, *arguments))
