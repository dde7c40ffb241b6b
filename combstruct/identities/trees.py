"""The unsigned numbers T(n,k), and what they count."""

from typing import Any

from combstruct import numbers, polynomials
from combstruct.identities.entries import Sides, identity
from combstruct.identities.notation import *


def _unsigned_psi(order: int) -> Any:
    return -at(psi(order), -z, z)


@identity("T(n,k) = (-1)^(n-k) B(n,k)", "0 <= k <= n", "Introduction")
def unsigned_comtet2_definition(n: int, k: int) -> Sides:
    return (numbers.unsigned_comtet2(n, k), sign(n - k) * B(n, k))


@identity("T(n+1,k) = k T(n+1,k+1) + T(n,k-1) + (n-k) T(n,k)", "1 <= k <= n", "Introduction")
def unsigned_main_recurrence(n: int, k: int) -> Sides:
    return (T(n + 1, k), k * T(n + 1, k + 1) + T(n, k - 1) + (n - k) * T(n, k))


@identity("Σ_{k=1..n} (k-1)! T(n,k) = n^(n-1)", "n >= 1", "Section 3.2")
def assemblies_count_trees(n: int) -> Sides:
    return (sum(factorial(k - 1) * T(n, k) for k in span(1, n)), n ** (n - 1))


@identity("ψ~(z) = Σ_{n>=1} (n-1)^(n-1) z^n/n!", "order >= 0", "Section 3.2")
def unsigned_psi_definition(order: int) -> Sides:
    return (polynomials.unsigned_psi_series(order, z), _unsigned_psi(order))


@identity("𝒯(z) = Σ_{n>=1} n^(n-1) z^n/n!", "order >= 0", "Section 3.2")
def tree_function_definition(order: int) -> Sides:
    return (polynomials.tree_series(order, z), tree(order))


@identity("Σ_n T(n,k) z^n/n! = ψ~(z)^k / k!", "0 <= k <= order", "Section 3.2")
def unsigned_comtet2_egf(order: int, k: int) -> Sides:
    # The definition of T is these very powers, so T comes from the library.
    return (
        egf(lambda n: numbers.unsigned_comtet2(n, k), order),
        _unsigned_psi(order) ** k / factorial(k),
    )


@identity("Σ_{k>=1} ψ~(z)^k / k = -log(1 - ψ~(z))", "order >= 0", "Section 3.2")
def cycles_of_blocks(order: int) -> Sides:
    # On the left, ψ~^k / k! is read from the columns of T.
    return (
        egf(lambda n: sum(factorial(k) * T(n, k) / k for k in span(1, n)), order),
        -log(1 - _unsigned_psi(order), order),
    )


@identity("1 - ψ~(z) = exp(-𝒯(z))", "order >= 0", "Section 3.2")
def blocks_from_tree_function(order: int) -> Sides:
    return (1 - _unsigned_psi(order), exp(-tree(order), order))


@identity("-log(1 - ψ~(z)) = 𝒯(z)", "order >= 0", "Section 3.2")
def tree_function_from_blocks(order: int) -> Sides:
    return (-log(1 - _unsigned_psi(order), order), tree(order))


@identity("𝒯(z) = z exp(𝒯(z))", "order >= 0", "Section 3.2")
def tree_function_equation(order: int) -> Sides:
    return (tree(order), z * exp(tree(order), order))


@identity("W(z) exp(W(z)) = z, for W(z) = -𝒯(-z)", "order >= 0", "Section 3.2")
def tree_function_as_lambert_w(order: int) -> Sides:
    lambert_w = -at(tree(order), -z, z)
    return (lambert_w * exp(lambert_w, order), z)


@identity("T(n,k) = {2n-k-1, n-1}_(n-k)", "1 <= k <= n", "Proposition 3.24")
def unsigned_comtet2_counts_partitions(n: int, k: int) -> Sides:
    return (T(n, k), r_blocks(2 * n - k - 1, n - 1, n - k))


@identity("B(n,k) = (-1)^(n-k) {2n-k-1, n-1}_(n-k)", "1 <= k <= n", "Proposition 3.24")
def comtet2_counts_partitions(n: int, k: int) -> Sides:
    return (B(n, k), sign(n - k) * r_blocks(2 * n - k - 1, n - 1, n - k))
