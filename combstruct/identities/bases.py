"""A polynomial in the four binomial bases."""

from collections.abc import Iterable

from combstruct import polynomials
from combstruct.identities.algebra import Element
from combstruct.identities.entries import Sides, identity
from combstruct.identities.notation import *
from combstruct.polynomials.bases import Basis


def _generic(n: int) -> Element:
    """A polynomial of degree n in x. Its coefficients c_j = y^j are linearly independent."""
    return sum(y**j * x**j for j in span(0, n))


def _weights(n: int, basis: Basis) -> Iterable[tuple[int, Element]]:
    """The inner sums, by k. These expansions define G, J, K and H, so the library gives them."""
    return enumerate(polynomials.to_basis([y**j for j in span(0, n)], basis))


@identity("Σ_j c_j x^j = Σ_k Σ_{j=k..n} c_j G(j,k) C(x,k)", "n >= 0", "Proposition 2.17")
def g_basis_expansion(n: int) -> Sides:
    return (_generic(n), sum(weight * C(x, k) for k, weight in _weights(n, "G")))


@identity("Σ_j c_j x^j = Σ_k Σ_{j=k..n} c_j S(j,k) (x)_k", "n >= 0", "Proposition 2.17")
def g_basis_expansion_in_stirling_numbers(n: int) -> Sides:
    return (
        _generic(n),
        sum(y**j * S(j, k) * falling(x, k) for k in span(0, n) for j in span(k, n)),
    )


@identity("Σ_j c_j x^j = Σ_k Σ_{j=k..n} c_j J(j,k) C(x+k,k)", "n >= 0", "Proposition 2.17")
def j_basis_expansion(n: int) -> Sides:
    return (_generic(n), sum(weight * C(x + k, k) for k, weight in _weights(n, "J")))


@identity(
    "Σ_j c_j x^j = Σ_k Σ_{j=k..n} (-1)^(j+k) c_j S(j+1,k+1) (x+1)^(k rising)",
    "n >= 0",
    "Proposition 2.17",
)
def j_basis_expansion_in_stirling_numbers(n: int) -> Sides:
    return (
        _generic(n),
        sum(
            sign(j + k) * y**j * S(j + 1, k + 1) * rising(x + 1, k)
            for k in span(0, n)
            for j in span(k, n)
        ),
    )


@identity("Σ_j c_j x^j = Σ_k Σ_{j=k..n} c_j K(j,k) C(x+k-1,k)", "n >= 0", "Proposition 2.17")
def k_basis_expansion(n: int) -> Sides:
    return (_generic(n), sum(weight * C(x + k - 1, k) for k, weight in _weights(n, "K")))


@identity(
    "Σ_j c_j x^j = Σ_k Σ_{j=k..n} (-1)^(j+k) c_j S(j,k) x^(k rising)", "n >= 0", "Proposition 2.17"
)
def k_basis_expansion_in_stirling_numbers(n: int) -> Sides:
    return (
        _generic(n),
        sum(sign(j + k) * y**j * S(j, k) * rising(x, k) for k in span(0, n) for j in span(k, n)),
    )


@identity("Σ_j c_j x^j = Σ_k Σ_{j=k..n} c_j H(j,k) C(x-1,k)", "n >= 0", "Proposition 2.17")
def h_basis_expansion(n: int) -> Sides:
    return (_generic(n), sum(weight * C(x - 1, k) for k, weight in _weights(n, "H")))


@identity("Σ_j c_j x^j = Σ_k Σ_{j=k..n} c_j S(j+1,k+1) (x-1)_k", "n >= 0", "Proposition 2.17")
def h_basis_expansion_in_stirling_numbers(n: int) -> Sides:
    return (
        _generic(n),
        sum(y**j * S(j + 1, k + 1) * falling(x - 1, k) for k in span(0, n) for j in span(k, n)),
    )
