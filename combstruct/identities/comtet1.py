"""The Comtet numbers of the first kind, b(n,k)."""

from combstruct import numbers, polynomials
from combstruct.identities.entries import Sides, identity
from combstruct.identities.notation import *


@identity("Σ_n b(n,k) z^n/n! = ((1+z) log(1+z))^k / k!", "1 <= k <= order", "Introduction")
def comtet1_definition(order: int, k: int) -> Sides:
    return (
        egf(lambda n: numbers.comtet1(n, k), order),
        ((1 + z) * log(1 + z, order)) ** k / factorial(k),
    )


@identity("(1+z) log(1+z) = z + Σ_{k>=1} (-1)^(k-1)/(k(k+1)) z^(k+1)", "order >= 0", "Section 3.4")
def log_series_definition(order: int) -> Sides:
    return ((1 + z) * log(1 + z, order), polynomials.log_series(order, z))


@identity("D^n x^x = x^x P_n(log x, 1/x)", "n >= 0", "Introduction")
def self_power_derivative_definition(n: int) -> Sides:
    terms = polynomials.self_power_derivative(n).terms()
    return (self_power_factor(n), sum(entry * y**j * t**h for (j, h), entry in terms))


@identity("D^n x^x = x^x Σ_j (log x)^j C(n,j) Σ_h b(n-j,n-j-h) x^(-h)", "n >= 0", "Introduction")
def derivative_of_x_to_the_x(n: int) -> Sides:
    log_x, over_x = y, t
    return (
        self_power_factor(n),
        sum(
            log_x**j * C(n, j) * b(n - j, n - j - h) * over_x**h
            for j in span(0, n)
            for h in span(0, n - j)
        ),
    )


@identity("b(n+1,k) = n b(n-1,k-1) + b(n,k-1) - (n-k) b(n,k)", "0 <= k <= n + 1", "Introduction")
def comtet1_recurrence(n: int, k: int) -> Sides:
    return (b(n + 1, k), n * b(n - 1, k - 1) + b(n, k - 1) - (n - k) * b(n, k))


@identity("b(n,k) = s_{n,k}(k)", "0 <= k <= n", "Theorem 3.3")
def comtet1_as_weighted_stirling(n: int, k: int) -> Sides:
    return (b(n, k), s(n, k, k))


@identity("b(n+1,k) = (k-n) b(n,k) + s_{n,k-1}(k)", "0 <= k <= n + 1", "Section 3.3")
def comtet1_next_row(n: int, k: int) -> Sides:
    return (b(n + 1, k), (k - n) * b(n, k) + s(n, k - 1, k))


@identity("s_{n,k}(k+1) = b(n,k) + n b(n-1,k)", "0 <= k <= n", "Section 3.3")
def comtet1_shifted_weight(n: int, k: int) -> Sides:
    return (s(n, k, k + 1), b(n, k) + n * b(n - 1, k))


@identity("b(n,k) = Σ_{j=k..n} C(j,k) s(n,j) k^(j-k)", "0 <= k <= n", "Section 3.1")
def comtet1_from_stirling_row(n: int, k: int) -> Sides:
    return (b(n, k), sum(C(j, k) * s(n, j) * k ** (j - k) for j in span(k, n)))


@identity("b(n,k) = Σ_{j=k..n} n!/j! s(j,k) C(k,n-j)", "0 <= k <= n", "Proposition 3.4")
def comtet1_from_stirling_column(n: int, k: int) -> Sides:
    return (b(n, k), sum(factorial(n) / factorial(j) * s(j, k) * C(k, n - j) for j in span(k, n)))


@identity("b(n,k) = Σ_{j=k..n} C(n,j) k!/(k-n+j)! s(j,k)", "0 <= k <= n", "Proposition 3.4")
def comtet1_from_stirling_column_in_factorials(n: int, k: int) -> Sides:
    return (
        b(n, k),
        sum(C(n, j) * factorial(k) * over_factorial(k - n + j) * s(j, k) for j in span(k, n)),
    )


@identity(
    "b(n,k) = (-1)^(n+k) Σ_{j=k..n} C(j,k) s(n+1,j+1) (n-k)^(j-k)", "0 <= k <= n", "Proposition 3.4"
)
def comtet1_from_next_stirling_row_reflected(n: int, k: int) -> Sides:
    return (
        b(n, k),
        sign(n + k) * sum(C(j, k) * s(n + 1, j + 1) * (n - k) ** (j - k) for j in span(k, n)),
    )


@identity("b(n,k) = Σ_{j=k..n} C(j,k) s(n+1,j+1) (k+1)^(j-k)", "0 <= k <= n", "Proposition 3.4")
def comtet1_from_next_stirling_row(n: int, k: int) -> Sides:
    return (b(n, k), sum(C(j, k) * s(n + 1, j + 1) * (k + 1) ** (j - k) for j in span(k, n)))


@identity("b(n,k) = n! Σ_{j=k..n} C(j,k) c(n,j) (k-1)^(j-k)", "0 <= k <= n", "Proposition 3.5")
def comtet1_from_c(n: int, k: int) -> Sides:
    return (b(n, k), factorial(n) * sum(C(j, k) * c(n, j) * (k - 1) ** (j - k) for j in span(k, n)))


@identity("c(n,k) = Σ_{j=k..n} C(1-k,n-j) b(j,k) / j!", "0 <= k <= n", "Proposition 3.5")
def c_from_comtet1(n: int, k: int) -> Sides:
    return (c(n, k), sum(C(1 - k, n - j) * b(j, k) / factorial(j) for j in span(k, n)))


@identity(
    "C(k+j,k) b(n,k+j) = Σ_{i=k..n-j} C(n,i) b(i,k) b(n-i,j)", "k + j <= n", "Proposition 3.6"
)
def comtet1_convolution(n: int, k: int, j: int) -> Sides:
    return (C(k + j, k) * b(n, k + j), sum(C(n, i) * b(i, k) * b(n - i, j) for i in span(k, n - j)))


@identity(
    "Σ_{k=1..n} (-1)^k (x+k)^(k-1) b(n,k) = (-1)^n C(x+n-1,n-1) (n-1)!", "n >= 1", "Section 3.1"
)
def comtet1_lehmer_polynomial(n: int) -> Sides:
    return (
        sum(sign(k) * (x + k) ** (k - 1) * b(n, k) for k in span(1, n)),
        sign(n) * C(x + n - 1, n - 1) * factorial(n - 1),
    )


@identity("(x)_n = Σ_{j=0..n} b(n+1,j+1) (x-j)^j", "n >= 0", "Section 3.1")
def falling_factorial_from_comtet1(n: int) -> Sides:
    return (falling(x, n), sum(b(n + 1, j + 1) * (x - j) ** j for j in span(0, n)))


@identity("s_{n,k}(x) = Σ_{j=k..n} C(j,k) b(n+1,j+1) (x-j)^(j-k)", "0 <= k <= n", "Section 3.1")
def signed_from_comtet1(n: int, k: int) -> Sides:
    return (s(n, k, x), sum(C(j, k) * b(n + 1, j + 1) * (x - j) ** (j - k) for j in span(k, n)))


@identity("b(n,k) = Σ_{j=k..n} C(j,k) b(n+1,j+1) (k-j)^(j-k)", "0 <= k <= n", "Theorem 3.7")
def comtet1_from_next_row(n: int, k: int) -> Sides:
    return (b(n, k), sum(C(j, k) * b(n + 1, j + 1) * (k - j) ** (j - k) for j in span(k, n)))


@identity(
    "r_{n-1,j-1}(x+1) = Σ_{k=j..n} (-1)^(n+k) C(k-1,j-1) b(n,k) (x+k)^(k-j)",
    "1 <= j <= n",
    "Theorem 3.8",
)
def unsigned_from_comtet1(n: int, j: int) -> Sides:
    return (
        r(n - 1, j - 1, x + 1),
        sum(sign(n + k) * C(k - 1, j - 1) * b(n, k) * (x + k) ** (k - j) for k in span(j, n)),
    )


@identity("s(n,j) = Σ_{k=j..n} (-1)^(k-j) C(k-1,j-1) b(n,k) k^(k-j)", "1 <= j <= n", "Theorem 3.8")
def stirling_from_comtet1(n: int, j: int) -> Sides:
    return (
        s(n, j),
        sum(sign(k - j) * C(k - 1, j - 1) * b(n, k) * k ** (k - j) for k in span(j, n)),
    )


@identity("Σ_{k=1..n} (-1)^k (k-1)^(k-1) b(n,k) = 0", "n >= 2", "Proposition 3.9")
def comtet1_vanishing_sum(n: int) -> Sides:
    return (sum(sign(k) * (k - 1) ** (k - 1) * b(n, k) for k in span(1, n)), 0)


@identity("b(4h+1,2h) = 0", "h >= 1", "Proposition 3.10")
def comtet1_vanishing_entries(h: int) -> Sides:
    return (b(4 * h + 1, 2 * h), 0)
