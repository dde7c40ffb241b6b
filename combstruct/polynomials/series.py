"""The paper's power series, each as the polynomial of its terms up to x^order."""

from collections.abc import Callable
from typing import Any, SupportsIndex

from flint import fmpz

from combstruct._integers import as_size
from combstruct.numbers.series import to_exponential
from combstruct.polynomials.values import evaluate, require_polynomial


def log_series(order: SupportsIndex, x: object = None) -> Any:
    """Return the first terms of (1+x) log(1+x), whose powers generate b(n,k).

    Args:
        order: The highest power of x to keep.
        x: Where to evaluate it. By default, the result is the polynomial.

    >>> from combstruct.polynomials import log_series
    >>> log_series(3)
    (-1/6)*x^3 + 1/2*x^2 + x
    """
    return _series(
        "log_series", order, x, lambda n: (-1) ** n * fmpz(1).rising(n - 2) if n > 1 else 1
    )


def psi_series(order: SupportsIndex, x: object = None) -> Any:
    """Return the first terms of ψ(x), whose powers generate B(n,k).

    ψ is the compositional inverse of (1+x) log(1+x).

    Args:
        order: The highest power of x to keep.
        x: Where to evaluate it. By default, the result is the polynomial.

    >>> from combstruct.polynomials import psi_series
    >>> psi_series(3)
    2/3*x^3 + (-1/2)*x^2 + x
    """
    return _series("psi_series", order, x, lambda n: fmpz(1 - n) ** (n - 1))


def unsigned_psi_series(order: SupportsIndex, x: object = None) -> Any:
    """Return the first terms of -ψ(-x), whose powers generate T(n,k).

    The series itself generates the endofunction blocks.

    Args:
        order: The highest power of x to keep.
        x: Where to evaluate it. By default, the result is the polynomial.

    >>> from combstruct.polynomials import unsigned_psi_series
    >>> unsigned_psi_series(3)
    2/3*x^3 + 1/2*x^2 + x
    """
    return _series("unsigned_psi_series", order, x, lambda n: fmpz(n - 1) ** (n - 1))


def tree_series(order: SupportsIndex, x: object = None) -> Any:
    """Return the first terms of the tree function -W(-x), which generates rooted trees.

    Args:
        order: The highest power of x to keep.
        x: Where to evaluate it. By default, the result is the polynomial.

    >>> from combstruct.polynomials import tree_series
    >>> tree_series(3)
    3/2*x^3 + x^2 + x
    """
    return _series("tree_series", order, x, lambda n: fmpz(n) ** (n - 1))


def _series(name: str, order: SupportsIndex, x: object, term: Callable[[int], int | fmpz]) -> Any:
    order = as_size(order, "order")
    require_polynomial(name, order, order)
    return evaluate(to_exponential([0, *map(term, range(1, order + 1))]), x)
