"""The Comtet numbers of the second kind, B(n,k), with the main theorem."""

from combstruct import numbers, polynomials
from combstruct.identities.entries import Sides, identity
from combstruct.identities.notation import *


@identity("Σ_n B(n,k) z^n/n! = ψ(z)^k / k!", "1 <= k <= order", "Introduction")
def comtet2_definition(order: int, k: int) -> Sides:
    return (egf(lambda n: numbers.comtet2(n, k), order), psi(order) ** k / factorial(k))


@identity("ψ(z) = Σ_{n>=1} (-1)^(n-1) (n-1)^(n-1) z^n/n!", "order >= 0", "Introduction")
def psi_definition(order: int) -> Sides:
    return (polynomials.psi_series(order, z), psi(order))


@identity("(1 + ψ(z)) log(1 + ψ(z)) = z", "order >= 0", "Introduction")
def psi_is_the_inverse(order: int) -> Sides:
    return ((1 + psi(order)) * log(1 + psi(order), order), z)


@identity("Σ_{k=1..n} b(n,k) B(k,m) = δ(n,m)", "m <= n and n >= 1", "Introduction")
def orthogonality_first_kind_first(n: int, m: int) -> Sides:
    return (sum(b(n, k) * B(k, m) for k in span(1, n)), int(n == m))


@identity("Σ_{k=1..n} B(n,k) b(k,m) = δ(n,m)", "m <= n and n >= 1", "Introduction")
def orthogonality_second_kind_first(n: int, m: int) -> Sides:
    return (sum(B(n, k) * b(k, m) for k in span(1, n)), int(n == m))


@identity("k B(n+1,k+1) = B(n,k-1) - (n-k) B(n,k) - B(n+1,k)", "1 <= k <= n", "Theorem 3.25")
def main_recurrence(n: int, k: int) -> Sides:
    return (k * B(n + 1, k + 1), B(n, k - 1) - (n - k) * B(n, k) - B(n + 1, k))


@identity("B(n,k) = Σ_{j=k-1..n-1} C(n-1,j) (1-n)^(n-1-j) S(j,k-1)", "1 <= k <= n", "Theorem 3.11")
def comtet2_from_stirling_column(n: int, k: int) -> Sides:
    return (
        B(n, k),
        sum(C(n - 1, j) * (1 - n) ** (n - 1 - j) * S(j, k - 1) for j in span(k - 1, n - 1)),
    )


@identity(
    "(-1)^n (x+n)^(n-1) = Σ_{k=1..n} (-1)^k (k-1)! B(n,k) C(x+k-1,k-1)", "n >= 1", "Section 3.2"
)
def comtet2_lehmer_polynomial(n: int) -> Sides:
    return (
        sign(n) * (x + n) ** (n - 1),
        sum(sign(k) * factorial(k - 1) * B(n, k) * C(x + k - 1, k - 1) for k in span(1, n)),
    )


@identity("B(n,1) = (-1)^(n-1) (n-1)^(n-1)", "n >= 1", "Corollary 3.12")
def comtet2_first_column(n: int) -> Sides:
    # This is the definition of ψ, so B comes from the library.
    return (numbers.comtet2(n, 1), sign(n - 1) * (n - 1) ** (n - 1))


@identity("B(n,2) = (-1)^n ((n-1)^(n-1) - (n-2)^(n-1))", "n >= 2", "Corollary 3.12")
def comtet2_second_column(n: int) -> Sides:
    return (B(n, 2), sign(n) * ((n - 1) ** (n - 1) - (n - 2) ** (n - 1)))


@identity(
    "B(n,3) = (-1)^(n-1)/2 ((n-1)^(n-1) - 2(n-2)^(n-1) + (n-3)^(n-1))", "n >= 3", "Corollary 3.12"
)
def comtet2_third_column(n: int) -> Sides:
    return (
        B(n, 3),
        ratio(sign(n - 1), 2) * ((n - 1) ** (n - 1) - 2 * (n - 2) ** (n - 1) + (n - 3) ** (n - 1)),
    )


@identity("B(n,n) = 1", "n >= 0", "Corollary 3.12")
def comtet2_diagonal(n: int) -> Sides:
    return (B(n, n), 1)


@identity("B(n,n-1) = -C(n,2)", "n >= 2", "Corollary 3.12")
def comtet2_first_subdiagonal(n: int) -> Sides:
    return (B(n, n - 1), -C(n, 2))


@identity("B(n,n-2) = 4 C(n,3) + 3 C(n,4)", "n >= 2", "Corollary 3.12")
def comtet2_second_subdiagonal(n: int) -> Sides:
    return (B(n, n - 2), 4 * C(n, 3) + 3 * C(n, 4))


@identity("B(n,n-3) = -(n+2)(n+5)/2 C(n,4)", "n >= 3", "Corollary 3.12")
def comtet2_third_subdiagonal(n: int) -> Sides:
    return (B(n, n - 3), -ratio((n + 2) * (n + 5), 2) * C(n, 4))


@identity("G_{n,k}(-n) = k! B(n+1,k+1)", "0 <= k <= n", "Theorem 3.13")
def comtet2_as_weighted_stirling(n: int, k: int) -> Sides:
    return (G(n, k, -n), factorial(k) * B(n + 1, k + 1))


@identity("G_{n-1,k-1}(1-n) = (k-1)! B(n,k)", "1 <= k <= n", "Theorem 3.13")
def comtet2_as_weighted_stirling_shifted(n: int, k: int) -> Sides:
    return (G(n - 1, k - 1, 1 - n), factorial(k - 1) * B(n, k))


@identity("B(n,k) = Σ_{j=k..n} C(n-1,j-1) (-n)^(n-j) S(j,k)", "1 <= k <= n", "Theorem 3.14")
def comtet2_from_same_stirling_column(n: int, k: int) -> Sides:
    return (B(n, k), sum(C(n - 1, j - 1) * (-n) ** (n - j) * S(j, k) for j in span(k, n)))


@identity("(x-n)^n = Σ_{k=0..n} B(n+1,k+1) (x)_k", "n >= 0", "Section 3.2")
def power_in_falling_factorials(n: int) -> Sides:
    return ((x - n) ** n, sum(B(n + 1, k + 1) * falling(x, k) for k in span(0, n)))


@identity("Σ_{j=k..n} B(n+1,j+1) s(j,k) = C(n,k) (-n)^(n-k)", "0 <= k <= n", "Proposition 3.15")
def comtet2_times_stirling(n: int, k: int) -> Sides:
    return (sum(B(n + 1, j + 1) * s(j, k) for j in span(k, n)), C(n, k) * (-n) ** (n - k))


@identity(
    "Σ_{j=k..n} B(n+1,j+1) s(j+1,k+1) = C(n,k) (-n-1)^(n-k)", "0 <= k <= n", "Proposition 3.15"
)
def comtet2_times_shifted_stirling(n: int, k: int) -> Sides:
    return (
        sum(B(n + 1, j + 1) * s(j + 1, k + 1) for j in span(k, n)),
        C(n, k) * (-n - 1) ** (n - k),
    )


@identity("Σ_{k=0..n} B(n+1,k+1) (n+x)_k = x^n", "n >= 0", "Proposition 3.15")
def comtet2_times_falling_factorials(n: int) -> Sides:
    return (sum(B(n + 1, k + 1) * falling(n + x, k) for k in span(0, n)), x**n)


@identity(
    "(-1)^(n-k) B(n+1,k+1) = Σ_{j=k..n} j!/k! C(n-k,j-k) S(n,j)", "0 <= k <= n", "Proposition 3.16"
)
def comtet2_from_stirling_row(n: int, k: int) -> Sides:
    return (
        sign(n - k) * B(n + 1, k + 1),
        sum(factorial(j) / factorial(k) * C(n - k, j - k) * S(n, j) for j in span(k, n)),
    )


@identity(
    "B(n+1,k+1) = Σ_{j=k..n} (-1)^(j-k) j!/k! C(n-1+j-k,j-k) S(n,j)",
    "0 <= k <= n",
    "Proposition 3.16",
)
def comtet2_from_alternating_stirling_row(n: int, k: int) -> Sides:
    return (
        B(n + 1, k + 1),
        sum(
            sign(j - k) * factorial(j) / factorial(k) * C(n - 1 + j - k, j - k) * S(n, j)
            for j in span(k, n)
        ),
    )


@identity("(-1)^(n-k) B(n,k) > 0", "1 <= k <= n", "Remark 3.17")
def comtet2_sign(n: int, k: int) -> Sides:
    return (sign(n - k) * B(n, k) > 0, True)


@identity(
    "(k-1)! B(n,k) = Σ_{j=0..k-1} (-1)^(n-k-j) C(k-1,j) (n-1-j)^(n-1)",
    "1 <= k <= n",
    "Proposition 3.18",
)
def comtet2_as_alternating_sum(n: int, k: int) -> Sides:
    return (
        factorial(k - 1) * B(n, k),
        sum(sign(n - k - j) * C(k - 1, j) * (n - 1 - j) ** (n - 1) for j in span(0, k - 1)),
    )


@identity("(x-n)^n = Σ_{k=0..n} k! B(n+1,k+1) C(x,k)", "n >= 0", "Remark 3.19")
def power_in_binomials(n: int) -> Sides:
    return ((x - n) ** n, sum(factorial(k) * B(n + 1, k + 1) * C(x, k) for k in span(0, n)))


@identity("k! B(n+1,k+1) = [Δ^k (x-n)^n] at x = 0", "0 <= k <= n", "Remark 3.19")
def comtet2_as_difference(n: int, k: int) -> Sides:
    return (factorial(k) * B(n + 1, k + 1), at(difference((x - n) ** n, times=k), 0))


@identity("k! B(n+1,k+1) = Σ_{j=0..k} (-1)^(k-j) C(k,j) (j-n)^n", "0 <= k <= n", "Remark 3.19")
def comtet2_as_expanded_difference(n: int, k: int) -> Sides:
    return (
        factorial(k) * B(n + 1, k + 1),
        sum(sign(k - j) * C(k, j) * (j - n) ** n for j in span(0, k)),
    )


@identity(
    "C(k+j,k) B(n,k+j) = Σ_{i=k..n-j} C(n,i) B(i,k) B(n-i,j)", "k + j <= n", "Proposition 3.20"
)
def comtet2_convolution(n: int, k: int, j: int) -> Sides:
    return (C(k + j, k) * B(n, k + j), sum(C(n, i) * B(i, k) * B(n - i, j) for i in span(k, n - j)))


@identity("Σ_{k=0..n} n!/(n-k)! B(n+1,k+1) = 0", "n >= 1", "Proposition 3.22")
def comtet2_vanishing_sum(n: int) -> Sides:
    return (sum(factorial(n) / factorial(n - k) * B(n + 1, k + 1) for k in span(0, n)), 0)
