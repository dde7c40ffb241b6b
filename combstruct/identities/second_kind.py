"""The weighted Stirling polynomials of the second kind, G, J, K and H."""

from combstruct import numbers, polynomials
from combstruct.identities.entries import Sides, identity
from combstruct.identities.notation import *


@identity("(x+y)^n = Σ_k G_{n,k}(x) C(y,k)", "n >= 0", "Section 2.3")
def g_definition(n: int) -> Sides:
    return (
        (x + y) ** n,
        sum(polynomials.weighted_stirling2(n, k, x, kind="G") * C(y, k) for k in span(0, n)),
    )


@identity("(x+y)^n = Σ_k J_{n,k}(x) C(y+k,k)", "n >= 0", "Section 2.3")
def j_definition(n: int) -> Sides:
    return (
        (x + y) ** n,
        sum(polynomials.weighted_stirling2(n, k, x, kind="J") * C(y + k, k) for k in span(0, n)),
    )


@identity("(x+y)^n = Σ_k K_{n,k}(x) C(y+k-1,k)", "n >= 0", "Section 2.3")
def k_definition(n: int) -> Sides:
    return (
        (x + y) ** n,
        sum(
            polynomials.weighted_stirling2(n, k, x, kind="K") * C(y + k - 1, k) for k in span(0, n)
        ),
    )


@identity("(x+y)^n = Σ_k H_{n,k}(x) C(y-1,k)", "n >= 0", "Section 2.3")
def h_definition(n: int) -> Sides:
    return (
        (x + y) ** n,
        sum(polynomials.weighted_stirling2(n, k, x, kind="H") * C(y - 1, k) for k in span(0, n)),
    )


@identity("G(n,k) = k! S(n,k)", "0 <= k <= n", "Proposition 2.10")
def g_constant_term(n: int, k: int) -> Sides:
    return (G(n, k), factorial(k) * S(n, k))


@identity("J(n,k) = (-1)^(n+k) k! S(n+1,k+1)", "0 <= k <= n", "Proposition 2.10")
def j_constant_term(n: int, k: int) -> Sides:
    return (J(n, k), sign(n + k) * factorial(k) * S(n + 1, k + 1))


@identity("K(n,k) = (-1)^(n+k) k! S(n,k)", "0 <= k <= n", "Proposition 2.10")
def k_constant_term(n: int, k: int) -> Sides:
    return (K(n, k), sign(n + k) * factorial(k) * S(n, k))


@identity("H(n,k) = k! S(n+1,k+1)", "0 <= k <= n", "Proposition 2.10")
def h_constant_term(n: int, k: int) -> Sides:
    return (H(n, k), factorial(k) * S(n + 1, k + 1))


@identity("K_{n,k}(x) = (-1)^(n+k) G_{n,k}(-x)", "0 <= k <= n", "Proposition 2.11")
def k_from_g(n: int, k: int) -> Sides:
    return (K(n, k, x), sign(n + k) * G(n, k, -x))


@identity("J_{n,k}(x) = (-1)^(n+k) G_{n,k}(1-x)", "0 <= k <= n", "Proposition 2.11")
def j_from_g(n: int, k: int) -> Sides:
    return (J(n, k, x), sign(n + k) * G(n, k, 1 - x))


@identity("H_{n,k}(x) = G_{n,k}(1+x)", "0 <= k <= n", "Proposition 2.11")
def h_from_g(n: int, k: int) -> Sides:
    return (H(n, k, x), G(n, k, 1 + x))


@identity("G_{n,k}(x+y) = Σ_{j=k..n} C(n,j) G_{j,k}(y) x^(n-j)", "0 <= k <= n", "Theorem 2.12")
def g_addition_in_powers(n: int, k: int) -> Sides:
    return (G(n, k, x + y), sum(C(n, j) * G(j, k, y) * x ** (n - j) for j in span(k, n)))


@identity("G_{n,k}(x+y) = Σ_{j=k..n} G_{n,j}(y) C(x,j-k)", "0 <= k <= n", "Theorem 2.12")
def g_addition_in_binomials(n: int, k: int) -> Sides:
    return (G(n, k, x + y), sum(G(n, j, y) * C(x, j - k) for j in span(k, n)))


@identity("G_{n,k}(x) = Σ_{j=k..n} C(n,j) G(j,k) x^(n-j)", "0 <= k <= n", "Theorem 2.12")
def g_in_powers(n: int, k: int) -> Sides:
    return (G(n, k, x), sum(C(n, j) * G(j, k) * x ** (n - j) for j in span(k, n)))


@identity("G_{n,k}(x) = Σ_{j=0..k} (-1)^(k-j) C(k,j) (x+j)^n", "0 <= k <= n", "Theorem 2.12")
def g_as_alternating_sum(n: int, k: int) -> Sides:
    return (G(n, k, x), sum(sign(k - j) * C(k, j) * (x + j) ** n for j in span(0, k)))


@identity("G_{n+1,k}(x) = (x+k) G_{n,k}(x) + k G_{n,k-1}(x)", "0 <= k <= n + 1", "Theorem 2.12")
def g_recurrence(n: int, k: int) -> Sides:
    return (G(n + 1, k, x), (x + k) * G(n, k, x) + k * G(n, k - 1, x))


@identity("G(n+1,k) = k G(n,k) + k G(n,k-1)", "0 <= k <= n + 1", "Theorem 2.12")
def g_constant_term_recurrence(n: int, k: int) -> Sides:
    return (G(n + 1, k), k * G(n, k) + k * G(n, k - 1))


@identity("Σ_n G_{n,k}(x) z^n/n! = e^(xz) (e^z - 1)^k", "0 <= k <= order", "Theorem 2.12")
def g_egf(order: int, k: int) -> Sides:
    return (egf(lambda n: G(n, k, x), order), exp(x * z, order) * (exp(z, order) - 1) ** k)


@identity("Σ_n Σ_k G_{n,k}(x) C(y,k) z^n/n! = e^((x+y)z)", "order >= 0", "Theorem 2.12")
def g_double_egf(order: int) -> Sides:
    return (
        egf(lambda n: sum(G(n, k, x) * C(y, k) for k in span(0, n)), order),
        exp((x + y) * z, order),
    )


@identity(
    "G_{n,k+j}(x+y) = Σ_{i=k..n-j} C(n,i) G_{i,k}(x) G_{n-i,j}(y)", "k + j <= n", "Theorem 2.12"
)
def g_convolution(n: int, k: int, j: int) -> Sides:
    return (G(n, k + j, x + y), sum(C(n, i) * G(i, k, x) * G(n - i, j, y) for i in span(k, n - j)))


@identity("D G_{n,k}(x) = n G_{n-1,k}(x)", "0 <= k <= n", "Theorem 2.13")
def g_derivative(n: int, k: int) -> Sides:
    return (derivative(G(n, k, x)), n * G(n - 1, k, x))


@identity("D^m G_{n,k}(x) = (n)_m G_{n-m,k}(x)", "0 <= k <= n and m <= n", "Theorem 2.13")
def g_higher_derivative(n: int, k: int, m: int) -> Sides:
    return (derivative(G(n, k, x), times=m), falling(n, m) * G(n - m, k, x))


@identity("Δ G_{n,k}(x) = G_{n,k+1}(x)", "0 <= k <= n", "Theorem 2.13")
def g_difference(n: int, k: int) -> Sides:
    return (difference(G(n, k, x)), G(n, k + 1, x))


@identity("Δ^m G_{n,k}(x) = G_{n,k+m}(x)", "0 <= k <= n and m <= n", "Theorem 2.13")
def g_higher_difference(n: int, k: int, m: int) -> Sides:
    return (difference(G(n, k, x), times=m), G(n, k + m, x))


@identity("G_{n,k}(-k/2 + x) = (-1)^(n+k) G_{n,k}(-k/2 - x)", "0 <= k <= n", "Theorem 2.14")
def g_reflection(n: int, k: int) -> Sides:
    return (G(n, k, ratio(-k, 2) + x), sign(n + k) * G(n, k, ratio(-k, 2) - x))


@identity("G_{n,k}(x) = Δ^k x^n", "0 <= k <= n", "Remark 2.15")
def g_as_difference_of_power(n: int, k: int) -> Sides:
    return (G(n, k, x), difference(x**n, times=k))


@identity("Δ^k x^n = Σ_j C(n,j) k! S(j,k) x^(n-j)", "0 <= k <= n", "Remark 2.15")
def difference_of_power(n: int, k: int) -> Sides:
    return (
        difference(x**n, times=k),
        sum(C(n, j) * factorial(k) * S(j, k) * x ** (n - j) for j in span(0, n)),
    )


@identity("G_{n,k}(x) = k! (S̄(n,k+1,x) + S(n,k))", "0 <= k <= n", "Remark 2.15")
def g_as_carlitz(n: int, k: int) -> Sides:
    return (G(n, k, x), factorial(k) * (S_bar(n, k + 1, x) + S(n, k)))


@identity("[Δ^k (t+x)^n] at t = 0, over k!, = G_{n,k}(x) / k!", "0 <= k <= n", "Remark 2.15")
def g_noncentral(n: int, k: int) -> Sides:
    return (
        at(difference((t + x) ** n, times=k, variable=t), 0, t) / factorial(k),
        G(n, k, x) / factorial(k),
    )


@identity("{n, k}_m counts partitions with 1..m in different blocks", "m <= k <= n", "Remark 2.15")
def r_blocks_definition(n: int, k: int, m: int) -> Sides:
    return (numbers.r_stirling2(n, k, m), r_blocks(n, k, m))


@identity("{n+m, k+m}_m = G_{n,k}(m) / k!", "0 <= k <= n", "Remark 2.15")
def g_as_r_stirling(n: int, k: int, m: int) -> Sides:
    return (r_blocks(n + m, k + m, m), G(n, k, m) / factorial(k))
