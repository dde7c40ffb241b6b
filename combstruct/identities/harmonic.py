"""Hyperharmonic polynomials, and the sums over rows of B that they give."""

from combstruct import polynomials
from combstruct.identities.entries import Sides, identity
from combstruct.identities.notation import *


@identity("(x+n)^n = Σ_{k=0..n} (-1)^(n-k) B(n+1,k+1) x^(k rising)", "n >= 0", "Section 3.2")
def power_in_rising_factorials(n: int) -> Sides:
    return ((x + n) ** n, sum(sign(n - k) * B(n + 1, k + 1) * rising(x, k) for k in span(0, n)))


@identity("Σ_n H_n^(x) z^n = -log(1-z) / (1-z)^x", "n >= 0", "Section 3.2")
def hyperharmonic_definition(n: int) -> Sides:
    return (polynomials.hyperharmonic(n, x), hyperharmonic(n, x))


@identity("H_n^(x) = D C(x+n-1,n)", "n >= 0", "Section 3.2")
def hyperharmonic_from_binomial(n: int) -> Sides:
    return (hyperharmonic(n, x), derivative(C(x + n - 1, n)))


@identity("H_n^(x) = D x^(n rising) / n!", "n >= 0", "Section 3.2")
def hyperharmonic_from_rising_factorial(n: int) -> Sides:
    return (hyperharmonic(n, x), derivative(rising(x, n)) / factorial(n))


@identity("n (x+n)^(n-1) = Σ_{k=1..n} (-1)^(n-k) k! B(n+1,k+1) H_k^(x)", "n >= 1", "Section 3.2")
def power_in_hyperharmonics(n: int) -> Sides:
    return (
        n * (x + n) ** (n - 1),
        sum(sign(n - k) * factorial(k) * B(n + 1, k + 1) * hyperharmonic(k, x) for k in span(1, n)),
    )


@identity("Σ_{k=1..n} (-1)^k (k-1)! B(n+1,k+1) = (-1)^n n^n", "n >= 1", "Proposition 3.23")
def row_sum_for_endofunctions(n: int) -> Sides:
    return (sum(sign(k) * factorial(k - 1) * B(n + 1, k + 1) for k in span(1, n)), sign(n) * n**n)


@identity("Σ_{k=2..n} (-1)^k (k-2)! B(n,k) = (-1)^n (n-1)^(n-1)", "n >= 2", "Proposition 3.23")
def row_sum_for_blocks(n: int) -> Sides:
    return (
        sum(sign(k) * factorial(k - 2) * B(n, k) for k in span(2, n)),
        sign(n) * (n - 1) ** (n - 1),
    )


@identity(
    "Σ_{k=2..n} (-1)^k (k-1)! B(n,k) H_{k-1} = (-1)^n (n-1) n^(n-2)", "n >= 1", "Proposition 3.23"
)
def row_sum_with_harmonic_numbers(n: int) -> Sides:
    return (
        sum(sign(k) * factorial(k - 1) * B(n, k) * harmonic(k - 1) for k in span(2, n)),
        sign(n) * (n - 1) * ratio(n) ** (n - 2),
    )


@identity("Σ_{k=1..n} (-1)^k (k-1)! B(n,k) = (-1)^n n^(n-1)", "n >= 1", "Proposition 3.23")
def row_sum_for_trees(n: int) -> Sides:
    return (sum(sign(k) * factorial(k - 1) * B(n, k) for k in span(1, n)), sign(n) * n ** (n - 1))


@identity("Σ_{k=2..n} (-1)^k k (k-2)! B(n,k) = (-1)^n n^(n-1)", "n >= 2", "Proposition 3.23")
def row_sum_for_trees_from_second_column(n: int) -> Sides:
    return (
        sum(sign(k) * k * factorial(k - 2) * B(n, k) for k in span(2, n)),
        sign(n) * n ** (n - 1),
    )


@identity(
    "Σ_{k=3..n} (-1)^k (k-3)! B(n,k) = (-1)^n ((n-1)^(n-1) - (n-2)^(n-1) - (n-1)(n-2)^(n-2))",
    "n >= 1",
    "Proposition 3.23",
)
def row_sum_from_third_column(n: int) -> Sides:
    return (
        sum(sign(k) * factorial(k - 3) * B(n, k) for k in span(3, n)),
        sign(n) * ((n - 1) ** (n - 1) - (n - 2) ** (n - 1) - (n - 1) * ratio(n - 2) ** (n - 2)),
    )
