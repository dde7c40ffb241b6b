"""The unsigned weighted Stirling polynomials of the first kind, r_{n,k}(x)."""

from combstruct import numbers, polynomials
from combstruct.identities.entries import Sides, identity
from combstruct.identities.notation import *


@identity("y^(n rising) = Σ_k r(n,k) y^k", "n >= 0", "Section 2.2")
def unsigned_stirling_definition(n: int) -> Sides:
    return (rising(y, n), sum(numbers.unsigned_stirling1(n, k) * y**k for k in span(0, n)))


@identity("(x+y)^(n rising) = Σ_k r_{n,k}(x) y^k", "n >= 0", "Section 2.2")
def unsigned_definition(n: int) -> Sides:
    return (
        rising(x + y, n),
        sum(polynomials.unsigned_weighted_stirling1(n, k, x) * y**k for k in span(0, n)),
    )


@identity("r_{n,k}(0) = r(n,k)", "0 <= k <= n", "Section 2.2")
def unsigned_constant_term(n: int, k: int) -> Sides:
    return (r(n, k, 0), numbers.unsigned_stirling1(n, k))


@identity("r_{n,0}(x) = x^(n rising)", "n >= 0", "Section 2.2")
def unsigned_first_column(n: int) -> Sides:
    # This product is the definition of r, so r comes from the library.
    return (polynomials.unsigned_weighted_stirling1(n, 0, x), rising(x, n))


@identity("r_{n,k}(x) = (-1)^(n+k) s_{n,k}(-x)", "0 <= k <= n", "Section 2.2")
def unsigned_from_signed(n: int, k: int) -> Sides:
    return (r(n, k, x), sign(n + k) * s(n, k, -x))


@identity("r(n,k) = (-1)^(n+k) s(n,k)", "0 <= k <= n", "Remark 2.5")
def unsigned_stirling_from_signed(n: int, k: int) -> Sides:
    return (r(n, k), sign(n + k) * s(n, k))


@identity("r_{n,k}(x+y) = Σ_{j=k..n} C(j,k) r_{n,j}(y) x^(j-k)", "0 <= k <= n", "Theorem 2.4")
def unsigned_addition_in_powers(n: int, k: int) -> Sides:
    return (r(n, k, x + y), sum(C(j, k) * r(n, j, y) * x ** (j - k) for j in span(k, n)))


@identity(
    "r_{n,k}(x+y) = Σ_{j=k..n} C(n,j) r_{j,k}(y) x^(n-j rising)", "0 <= k <= n", "Theorem 2.4"
)
def unsigned_addition_in_factorials(n: int, k: int) -> Sides:
    return (r(n, k, x + y), sum(C(n, j) * r(j, k, y) * rising(x, n - j) for j in span(k, n)))


@identity("r_{n,k}(x) = Σ_{j=k..n} C(j,k) r(n,j) x^(j-k)", "0 <= k <= n", "Theorem 2.4")
def unsigned_in_powers(n: int, k: int) -> Sides:
    return (r(n, k, x), sum(C(j, k) * r(n, j) * x ** (j - k) for j in span(k, n)))


@identity("r_{n+1,k}(x) = (n+x) r_{n,k}(x) + r_{n,k-1}(x)", "0 <= k <= n + 1", "Theorem 2.4")
def unsigned_recurrence(n: int, k: int) -> Sides:
    return (r(n + 1, k, x), (n + x) * r(n, k, x) + r(n, k - 1, x))


@identity("r(n+1,k) = n r(n,k) + r(n,k-1)", "0 <= k <= n + 1", "Theorem 2.4")
def unsigned_stirling_recurrence(n: int, k: int) -> Sides:
    return (r(n + 1, k), n * r(n, k) + r(n, k - 1))


@identity("Σ_n r_{n,k}(x) z^n/n! = (1-z)^(-x) (-log(1-z))^k / k!", "0 <= k <= order", "Theorem 2.4")
def unsigned_egf(order: int, k: int) -> Sides:
    return (
        egf(lambda n: r(n, k, x), order),
        power(1 - z, -x, order) * (-log(1 - z, order)) ** k / factorial(k),
    )


@identity("Σ_n Σ_k r_{n,k}(x) y^k z^n/n! = (1-z)^(-x-y)", "order >= 0", "Theorem 2.4")
def unsigned_double_egf(order: int) -> Sides:
    return (
        egf(lambda n: sum(r(n, k, x) * y**k for k in span(0, n)), order),
        power(1 - z, -x - y, order),
    )


@identity(
    "C(k+j,k) r_{n,k+j}(x+y) = Σ_{i=k..n-j} C(n,i) r_{i,k}(x) r_{n-i,j}(y)",
    "k + j <= n",
    "Theorem 2.4",
)
def unsigned_convolution(n: int, k: int, j: int) -> Sides:
    return (
        C(k + j, k) * r(n, k + j, x + y),
        sum(C(n, i) * r(i, k, x) * r(n - i, j, y) for i in span(k, n - j)),
    )


@identity("r_{n,k}(x) = S̄₁(n,k+1,x) + r(n,k)", "0 <= k <= n", "Remark 2.5, corrected")
def unsigned_as_carlitz(n: int, k: int) -> Sides:
    # The paper prints S̄₁(n,k,x).
    return (r(n, k, x), S1_bar(n, k + 1, x) + r(n, k))


@identity("[n, k]_m counts permutations with 1..m in different cycles", "m <= k <= n", "Remark 2.5")
def r_cycles_definition(n: int, k: int, m: int) -> Sides:
    return (numbers.r_stirling1(n, k, m), r_cycles(n, k, m))


@identity("r_{n,k}(m) = [n+m, k+m]_m", "0 <= k <= n", "Remark 2.5")
def unsigned_as_r_stirling(n: int, k: int, m: int) -> Sides:
    return (r(n, k, m), r_cycles(n + m, k + m, m))


@identity("D r_{n,k}(x) = (k+1) r_{n,k+1}(x)", "0 <= k <= n", "Theorem 2.6")
def unsigned_derivative(n: int, k: int) -> Sides:
    return (derivative(r(n, k, x)), (k + 1) * r(n, k + 1, x))


@identity("D^m r_{n,k}(x) = (k+1)^(m rising) r_{n,k+m}(x)", "0 <= k <= n and m <= n", "Theorem 2.6")
def unsigned_higher_derivative(n: int, k: int, m: int) -> Sides:
    return (derivative(r(n, k, x), times=m), rising(k + 1, m) * r(n, k + m, x))


@identity("Δ r_{n,k}(x) = n r_{n-1,k}(x+1)", "0 <= k <= n", "Theorem 2.6")
def unsigned_difference(n: int, k: int) -> Sides:
    return (difference(r(n, k, x)), n * r(n - 1, k, x + 1))


@identity("Δ^m r_{n,k}(x) = (n)_m r_{n-m,k}(x+m)", "0 <= k <= n and m <= n", "Theorem 2.6")
def unsigned_higher_difference(n: int, k: int, m: int) -> Sides:
    return (difference(r(n, k, x), times=m), falling(n, m) * r(n - m, k, x + m))


@identity("s_{n,k}(x) = r_{n,k}(x+1-n)", "0 <= k <= n", "Theorem 2.7")
def connection(n: int, k: int) -> Sides:
    return (s(n, k, x), r(n, k, x + 1 - n))


@identity("r_{n,k}(-n) = s_{n,k}(-1)", "0 <= k <= n", "Corollary 2.8")
def connection_at_minus_one(n: int, k: int) -> Sides:
    return (r(n, k, -n), s(n, k, -1))


@identity("s_{n,k}(n) = r_{n,k}(1)", "0 <= k <= n", "Corollary 2.8")
def connection_at_n(n: int, k: int) -> Sides:
    return (s(n, k, n), r(n, k, 1))


@identity("r_{n,k}(1) = r(n+1,k+1)", "0 <= k <= n", "Corollary 2.8")
def unsigned_at_one(n: int, k: int) -> Sides:
    return (r(n, k, 1), r(n + 1, k + 1))


@identity("r_{n,k}(1-n) = s(n,k)", "0 <= k <= n", "Corollary 2.8")
def connection_at_zero(n: int, k: int) -> Sides:
    return (r(n, k, 1 - n), s(n, k))


@identity("s_{n,k}(n-1) = r(n,k)", "0 <= k <= n", "Corollary 2.8")
def connection_at_n_minus_one(n: int, k: int) -> Sides:
    return (s(n, k, n - 1), r(n, k))


@identity("r_{n,k}((1-n)/2 + x) = (-1)^(n+k) r_{n,k}((1-n)/2 - x)", "0 <= k <= n", "Theorem 2.9")
def unsigned_reflection(n: int, k: int) -> Sides:
    return (r(n, k, ratio(1 - n, 2) + x), sign(n + k) * r(n, k, ratio(1 - n, 2) - x))
