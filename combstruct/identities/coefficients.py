"""The coefficients c(n,k) of C(x+1, n), and Lehmer's σ_n, the derivatives of x^x at 1."""

from combstruct import polynomials
from combstruct.identities.entries import Sides, identity
from combstruct.identities.notation import *


@identity("C(x+1,n) = Σ_k c(n,k) x^k", "n >= 0", "Section 2.4")
def c_definition(n: int) -> Sides:
    terms = [polynomials.shifted_binomial_coefficient(n, k) for k in span(0, n)]
    return (
        C(x + 1, n),
        sum(ratio(*term.as_integer_ratio()) * x**k for k, term in enumerate(terms)),
    )


@identity("(1+z)^(1+x) = Σ_n C(x+1,n) z^n", "order >= 0", "Section 2.4")
def c_generating_function(order: int) -> Sides:
    return (power(1 + z, 1 + x, order), sum(C(x + 1, n) * z**n for n in span(0, order)))


@identity("D^k C(x+1,n) / k! = s_{n,k}(x+1) / n!", "0 <= k <= n", "Section 2.4")
def c_polynomial_derivative(n: int, k: int) -> Sides:
    # One product defines both C and s, so here and below s comes from the library.
    return (
        derivative(C(x + 1, n), times=k) / factorial(k),
        polynomials.weighted_stirling1(n, k, x + 1) / factorial(n),
    )


@identity("c(n,k) = s_{n,k}(1) / n!", "0 <= k <= n", "Section 2.4")
def c_from_weighted_stirling(n: int, k: int) -> Sides:
    return (c(n, k), polynomials.weighted_stirling1(n, k, 1) / factorial(n))


@identity("c(n,k) = (s(n-1,k) + s(n-1,k-1)) / n!", "0 <= k <= n and n >= 1", "Section 2.4")
def c_from_stirling(n: int, k: int) -> Sides:
    return (c(n, k), (s(n - 1, k) + s(n - 1, k - 1)) / factorial(n))


@identity("C(x+1,n) = Σ_{k=0..n} C(x-k,n-k)", "n >= 0", "Remark 2.18")
def hockey_stick(n: int) -> Sides:
    return (C(x + 1, n), sum(C(x - k, n - k) for k in span(0, n)))


@identity("c(n,0) = 0", "n >= 2", "Remark 3.2")
def c_first_column(n: int) -> Sides:
    return (c(n, 0), 0)


@identity("(1+z)^(1+z) = Σ_n σ_n z^n/n!", "order >= 0", "Introduction")
def sigma_definition(order: int) -> Sides:
    return (power(1 + z, 1 + z, order), egf(lambda n: polynomials.comtet1_sum(n), order))


@identity("σ_n = 1", "n <= 1", "Introduction")
def sigma_first_values(n: int) -> Sides:
    return (sigma(n), 1)


@identity("σ_n = n! Σ_{k=1..n/2} (s(n-k-1,k) + s(n-k-1,k-1)) / (n-k)!", "n >= 2", "Introduction")
def sigma_from_stirling(n: int) -> Sides:
    return (
        sigma(n),
        factorial(n)
        * sum((s(n - k - 1, k) + s(n - k - 1, k - 1)) / factorial(n - k) for k in span(1, n // 2)),
    )


@identity("σ_n = n! Σ_{k=1..n/2} c(n-k,k)", "n >= 2", "Theorem 3.1")
def sigma_from_c(n: int) -> Sides:
    return (sigma(n), factorial(n) * sum(c(n - k, k) for k in span(1, n // 2)))


@identity("σ_n = n! Σ_{k=0..n} c(n-k,k)", "n >= 0", "Remark 3.2")
def sigma_from_whole_diagonal_of_c(n: int) -> Sides:
    return (sigma(n), factorial(n) * sum(c(n - k, k) for k in span(0, n)))


@identity("σ_n = Σ_{k=0..n} n!/(n-k)! Σ_{j=k..n} C(j,k) s(n-k,j)", "n >= 0", "Remark 3.2")
def sigma_as_double_sum(n: int) -> Sides:
    return (
        sigma(n),
        sum(
            factorial(n) / factorial(n - k) * C(j, k) * s(n - k, j)
            for k in span(0, n)
            for j in span(k, n)
        ),
    )


@identity("σ_n = Σ_{j=0..n} Σ_{k=0..j} k! C(n,k) C(j,k) s(n-k,j)", "n >= 0", "Remark 3.2")
def sigma_as_exchanged_double_sum(n: int) -> Sides:
    return (
        sigma(n),
        sum(factorial(k) * C(n, k) * C(j, k) * s(n - k, j) for j in span(0, n) for k in span(0, j)),
    )


@identity("σ_n = Σ_j b(n,j)", "n >= 0", "Remark 3.2")
def sigma_as_row_sum(n: int) -> Sides:
    return (sigma(n), sum(b(n, j) for j in span(0, n)))


@identity("σ_n = Σ_{j=0..n} C(n,j) Σ_{k=0..j} k!/(k-n+j)! s(j,k)", "n >= 0", "Section 3.1")
def sigma_from_stirling_triangle(n: int) -> Sides:
    return (
        sigma(n),
        sum(
            C(n, j) * factorial(k) * over_factorial(k - n + j) * s(j, k)
            for j in span(0, n)
            for k in span(0, j)
        ),
    )


@identity(
    "σ_{n+1} = (1-n) σ_n + 2n σ_{n-1} + n! Σ_{k=1..n-1} (-1)^(k-1)/(k(k+1)) σ_{n-1-k}/(n-1-k)!",
    "n >= 0",
    "Theorem 3.31",
)
def sigma_recurrence(n: int) -> Sides:
    tail = sum(
        ratio(sign(k - 1), k * (k + 1)) * sigma(n - 1 - k) / factorial(n - 1 - k)
        for k in span(1, n - 1)
    )
    return (sigma(n + 1), (1 - n) * sigma(n) + 2 * n * sigma(n - 1) + factorial(n) * tail)
