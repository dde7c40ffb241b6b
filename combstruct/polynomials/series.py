"""The paper's power series, each as the polynomial of its terms up to x^order."""

from collections.abc import Callable
from typing import Any, SupportsIndex

from flint import fmpz

from combstruct._integers import as_size
from combstruct.numbers.series import to_exponential
from combstruct.polynomials.values import evaluate, require_polynomial


def log_series(order: SupportsIndex, x: object = None) -> Any:
    """(1+x) log(1+x), whose powers generate b(n,k).

    >>> log_series(3)
    (-1/6)*x^3 + 1/2*x^2 + x
    """
    return _series(
        "log_series", order, x, lambda n: (-1) ** n * fmpz(1).rising(n - 2) if n > 1 else 1
    )


def psi_series(order: SupportsIndex, x: object = None) -> Any:
    """ψ(x), the compositional inverse of (1+x) log(1+x), whose powers generate B(n,k).

    >>> psi_series(3)
    2/3*x^3 + (-1/2)*x^2 + x
    """
    return _series("psi_series", order, x, lambda n: fmpz(1 - n) ** (n - 1))


def unsigned_psi_series(order: SupportsIndex, x: object = None) -> Any:
    """-ψ(-x), which generates endofunction blocks, and whose powers generate T(n,k).

    >>> unsigned_psi_series(3)
    2/3*x^3 + 1/2*x^2 + x
    """
    return _series("unsigned_psi_series", order, x, lambda n: fmpz(n - 1) ** (n - 1))


def tree_series(order: SupportsIndex, x: object = None) -> Any:
    """The tree function -W(-x), which generates rooted trees.

    >>> tree_series(3)
    3/2*x^3 + x^2 + x
    """
    return _series("tree_series", order, x, lambda n: fmpz(n) ** (n - 1))


def _series(name: str, order: SupportsIndex, x: object, term: Callable[[int], int | fmpz]) -> Any:
    order = as_size(order, "order")
    require_polynomial(name, order, order)
    return evaluate(to_exponential([0, *map(term, range(1, order + 1))]), x)
