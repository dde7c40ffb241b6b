"""Polynomials and sums over the rows of the Comtet triangles."""

from math import comb
from typing import Any, SupportsIndex

from flint import fmpz_mpoly_ctx, fmpz_poly

from combstruct._costs import call_text, power_bits, table
from combstruct._integers import as_size, brief
from combstruct.numbers import comtet1, comtet2
from combstruct.polynomials.values import evaluate, exact, is_rational, like, sympy_of, to_flint


def touchard1(n: SupportsIndex, t: object = None) -> Any:
    r"""Return $\sigma_n(t) = \sum_k b(n,k) t^k$.

    Args:
        n: The row of `comtet1`.
        t: Where to evaluate it. By default, the result is the polynomial.

    >>> from combstruct.polynomials import touchard1
    >>> touchard1(3)
    x^3 + 3*x^2 + (-1)*x
    """
    return evaluate(fmpz_poly(comtet1.row(n)), t)


def touchard2(n: SupportsIndex, t: object = None) -> Any:
    r"""Return $\Sigma_n(t) = \sum_k B(n,k) t^k$.

    Args:
        n: The row of `comtet2`.
        t: Where to evaluate it. By default, the result is the polynomial.

    >>> from combstruct.polynomials import touchard2
    >>> touchard2(3, -1)
    -8
    """
    return evaluate(fmpz_poly(comtet2.row(n)), t)


def comtet1_sum(n: SupportsIndex) -> int:
    r"""Return $\sigma_n = \sum_k b(n,k)$, the n-th derivative of $x^x$ at 1 (OEIS A005727).

    Args:
        n: The row of `comtet1`.

    >>> from combstruct.polynomials import comtet1_sum
    >>> [comtet1_sum(n) for n in range(8)]
    [1, 1, 2, 3, 8, 10, 54, -42]
    """
    return sum(comtet1.row(n))


def comtet2_sum(n: SupportsIndex) -> int:
    r"""Return $\Sigma_n = \sum_k B(n,k)$.

    Args:
        n: The row of `comtet2`.

    >>> from combstruct.polynomials import comtet2_sum
    >>> [comtet2_sum(n) for n in range(6)]
    [1, 1, 0, 2, -13, 127]
    """
    return sum(comtet2.row(n))


def self_power_derivative(n: SupportsIndex, x: object = None) -> Any:
    r"""Return the n-th derivative of $x^x$.

    Args:
        n: The order of the derivative.
        x: Where to evaluate it: a SymPy expression, or 1. By default, the result is the polynomial
            P for which the derivative is $x^x P(\log x, 1/x)$.

    >>> from combstruct.polynomials import self_power_derivative
    >>> self_power_derivative(2)
    log_x^2 + 2*log_x + inv_x + 1
    """
    n = as_size(n, "n")
    table(4 * n * n, power_bits(n + 1, n) // 4).require(call_text("self_power_derivative", n))
    terms: dict[tuple[int, ...], int] = {
        (n - m, m - k): comb(n, m) * entry
        for m, row in enumerate(comtet1.rows(n))
        for k, entry in enumerate(row)
    }
    polynomial = fmpz_mpoly_ctx.get(("log_x", "inv_x"), "lex").from_dict(terms)
    if x is None:
        return polynomial
    at = exact(x)
    if sympy := sympy_of(at):
        log = sympy.log(at)
        return at**at * sympy.Add(*(entry * log**j / at**h for (j, h), entry in terms.items()))
    if is_rational(at) and to_flint(at) == 1:
        return like(polynomial(0, 1), at)
    raise ValueError(
        f"the value at {brief(at)} involves its logarithm; pass x as a SymPy expression"
    )
