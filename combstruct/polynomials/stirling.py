"""Weighted Stirling polynomials, and the two that come from the same factorials."""

from fractions import Fraction
from math import factorial
from typing import Any, Literal, SupportsIndex

from flint import fmpq_poly, fmpz, fmpz_poly

from combstruct._costs import Cost, call_text, multiplication, power_bits
from combstruct._integers import as_integer, as_size, brief
from combstruct.numbers.symmetric import elementary, homogeneous_up_to, truncated_product
from combstruct.polynomials.values import evaluate

Kind = Literal["G", "J", "K", "H"]

# Each kind is ±G at an affine function of x: its constant term, and its slope.
_ARGUMENT_OF_G = {"G": (0, 1), "H": (1, 1), "J": (1, -1), "K": (0, -1)}


def weighted_stirling1(n: SupportsIndex, k: SupportsIndex, x: object = None) -> Any:
    """Return $s_{n,k}(x)$, the coefficient of $y^k$ in (x+y)(x+y-1)...(x+y-n+1).

    Args:
        n: The number of factors.
        k: The power of y.
        x: Where to evaluate it. By default, the result is the polynomial.

    >>> from combstruct.polynomials import weighted_stirling1
    >>> weighted_stirling1(3, 1)
    3*x^2 + (-6)*x + 2
    """
    return evaluate(_first_kind("weighted_stirling1", n, k, step=-1), x)


def unsigned_weighted_stirling1(n: SupportsIndex, k: SupportsIndex, x: object = None) -> Any:
    """Return $r_{n,k}(x)$, the coefficient of $y^k$ in (x+y)(x+y+1)...(x+y+n-1).

    Args:
        n: The number of factors.
        k: The power of y.
        x: Where to evaluate it. By default, the result is the polynomial.

    >>> from fractions import Fraction
    >>> from combstruct.polynomials import unsigned_weighted_stirling1
    >>> unsigned_weighted_stirling1(3, 1, Fraction(1, 2))
    Fraction(23, 4)
    """
    return evaluate(_first_kind("unsigned_weighted_stirling1", n, k, step=1), x)


def weighted_stirling2(
    n: SupportsIndex, k: SupportsIndex, x: object = None, *, kind: Kind = "G"
) -> Any:
    """Return $G_{n,k}(x)$, the coefficient of C(y,k) in $(x+y)^n$, or that in another basis.

    Args:
        n: The exponent.
        k: The index of the element of the basis.
        x: Where to evaluate it. By default, the result is the polynomial.
        kind: The basis: "G" for C(y,k), "J" for C(y+k,k), "K" for C(y+k-1,k), or "H" for C(y-1,k).

    >>> from combstruct.polynomials import weighted_stirling2
    >>> weighted_stirling2(3, 2), weighted_stirling2(3, 2, kind="K")
    (6*x + 6, 6*x + (-6))
    """
    n, k = as_integer(n, "n"), as_integer(k, "k")
    if kind not in _ARGUMENT_OF_G:
        raise ValueError(f"kind must be 'G', 'J', 'K' or 'H', not {brief(kind)}")
    if not 0 <= k <= n:
        return evaluate(fmpz_poly(), x)
    request = call_text("weighted_stirling2", n, k)
    multiplication((n - k + 1) * power_bits(n + 1, n)).require(request)
    stirling_column = homogeneous_up_to(n - k, 0, k, request)
    coefficients = [fmpz.bin_uiui(n, j) * number for j, number in enumerate(stirling_column, k)]
    g = fmpz_poly(coefficients[::-1]) * fmpz(1).rising(k)
    shift, slope = _ARGUMENT_OF_G[kind]
    return evaluate(slope ** (n + k) * g(fmpz_poly([shift, slope])), x)


def hyperharmonic(n: SupportsIndex, x: object = None) -> Any:
    """Return $H_n^{(x)}$, the derivative of $C(x+n-1,n)$. At 1 it is the harmonic number.

    Args:
        n: The index.
        x: Where to evaluate it. By default, the result is the polynomial.

    >>> from combstruct.polynomials import hyperharmonic
    >>> hyperharmonic(3), hyperharmonic(3, 1)
    (1/2*x^2 + x + 1/3, Fraction(11, 6))
    """
    n = as_size(n, "n")
    return evaluate(fmpq_poly(_first_kind("hyperharmonic", n, 1, step=1)) / factorial(n), x)


def shifted_binomial_coefficient(n: SupportsIndex, k: SupportsIndex) -> Fraction:
    """Return c(n,k), the coefficient of $x^k$ in C(x+1, n).

    Args:
        n: The lower index of the binomial coefficient.
        k: The power of x.

    >>> from combstruct.polynomials import shifted_binomial_coefficient
    >>> shifted_binomial_coefficient(4, 3)
    Fraction(-1, 12)
    """
    n, k = as_integer(n, "n"), as_integer(k, "k")
    if not 0 <= k <= n:
        return Fraction(0)
    route = elementary(n - k, 2 - n, 1)
    cost = max(route.cost, multiplication(power_bits(n, n)))
    cost.require(call_text("shifted_binomial_coefficient", n, k))
    return Fraction(int(route.compute()), int(fmpz(1).rising(n)))


def _first_kind(name: str, n: SupportsIndex, k: SupportsIndex, step: int) -> fmpz_poly:
    """The k-th derivative of x(x+step)(x+2 step)..., over k!. It needs only the top terms."""
    n, k = as_integer(n, "n"), as_integer(k, "k")
    if not 0 <= k <= n:
        return fmpz_poly()
    terms = n - k + 1
    product = multiplication(terms * power_bits(n, min(n, 2 * terms)))
    steps = product.steps * (n // terms + 1) + 1000 * n
    Cost(steps, product.memory).require(call_text(name, n, k))
    top = truncated_product((fmpz_poly([1, step * i]) for i in range(n)), terms)
    return fmpz_poly([fmpz.bin_uiui(j, k) * top[n - j] for j in range(k, n + 1)])
