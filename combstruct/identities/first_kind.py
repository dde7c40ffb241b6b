"""The signed weighted Stirling polynomials of the first kind, s_{n,k}(x)."""

from combstruct import numbers, polynomials
from combstruct.identities.entries import Sides, identity
from combstruct.identities.notation import *


@identity("(y)_n = Σ_k s(n,k) y^k", "n >= 0", "Section 2.1")
def signed_stirling_definition(n: int) -> Sides:
    return (falling(y, n), sum(numbers.stirling1(n, k) * y**k for k in span(0, n)))


@identity("(x+y)_n = Σ_k s_{n,k}(x) y^k", "n >= 0", "Section 2.1")
def signed_definition(n: int) -> Sides:
    return (
        falling(x + y, n),
        sum(polynomials.weighted_stirling1(n, k, x) * y**k for k in span(0, n)),
    )


@identity("s_{n,k}(0) = s(n,k)", "0 <= k <= n", "Section 2.1")
def signed_constant_term(n: int, k: int) -> Sides:
    return (s(n, k, 0), numbers.stirling1(n, k))


@identity("s_{n,0}(x) = (x)_n", "n >= 0", "Section 2.1")
def signed_first_column(n: int) -> Sides:
    # This product is the definition of s, so s comes from the library.
    return (polynomials.weighted_stirling1(n, 0, x), falling(x, n))


@identity("s_{n,k}(x+y) = Σ_{j=k..n} C(j,k) s_{n,j}(y) x^(j-k)", "0 <= k <= n", "Theorem 2.1")
def signed_addition_in_powers(n: int, k: int) -> Sides:
    return (s(n, k, x + y), sum(C(j, k) * s(n, j, y) * x ** (j - k) for j in span(k, n)))


@identity("s_{n,k}(x+y) = Σ_{j=k..n} C(n,j) s_{j,k}(y) (x)_{n-j}", "0 <= k <= n", "Theorem 2.1")
def signed_addition_in_factorials(n: int, k: int) -> Sides:
    return (s(n, k, x + y), sum(C(n, j) * s(j, k, y) * falling(x, n - j) for j in span(k, n)))


@identity("s_{n,k}(x) = Σ_{j=k..n} C(j,k) s(n,j) x^(j-k)", "0 <= k <= n", "Theorem 2.1")
def signed_in_powers(n: int, k: int) -> Sides:
    return (s(n, k, x), sum(C(j, k) * s(n, j) * x ** (j - k) for j in span(k, n)))


@identity("s_{n,k}(y) = Σ_{j=k..n} C(n,j) s(j,k) (y)_{n-j}", "0 <= k <= n", "Theorem 2.1")
def signed_in_factorials(n: int, k: int) -> Sides:
    return (s(n, k, y), sum(C(n, j) * s(j, k) * falling(y, n - j) for j in span(k, n)))


@identity("s_{n+1,k}(x) = (x-n) s_{n,k}(x) + s_{n,k-1}(x)", "0 <= k <= n + 1", "Theorem 2.1")
def signed_recurrence(n: int, k: int) -> Sides:
    return (s(n + 1, k, x), (x - n) * s(n, k, x) + s(n, k - 1, x))


@identity("s(n+1,k) = -n s(n,k) + s(n,k-1)", "0 <= k <= n + 1", "Theorem 2.1")
def signed_stirling_recurrence(n: int, k: int) -> Sides:
    return (s(n + 1, k), -n * s(n, k) + s(n, k - 1))


@identity("Σ_n s_{n,k}(x) z^n/n! = (1+z)^x log(1+z)^k / k!", "0 <= k <= order", "Theorem 2.1")
def signed_egf(order: int, k: int) -> Sides:
    return (
        egf(lambda n: s(n, k, x), order),
        power(1 + z, x, order) * log(1 + z, order) ** k / factorial(k),
    )


@identity("Σ_n Σ_k s_{n,k}(x) y^k z^n/n! = (1+z)^(x+y)", "order >= 0", "Theorem 2.1")
def signed_double_egf(order: int) -> Sides:
    return (
        egf(lambda n: sum(s(n, k, x) * y**k for k in span(0, n)), order),
        power(1 + z, x + y, order),
    )


@identity(
    "C(k+j,k) s_{n,k+j}(x+y) = Σ_{i=k..n-j} C(n,i) s_{i,k}(x) s_{n-i,j}(y)",
    "k + j <= n",
    "Theorem 2.1",
)
def signed_convolution(n: int, k: int, j: int) -> Sides:
    return (
        C(k + j, k) * s(n, k + j, x + y),
        sum(C(n, i) * s(i, k, x) * s(n - i, j, y) for i in span(k, n - j)),
    )


@identity("D s_{n,k}(x) = (k+1) s_{n,k+1}(x)", "0 <= k <= n", "Theorem 2.2")
def signed_derivative(n: int, k: int) -> Sides:
    return (derivative(s(n, k, x)), (k + 1) * s(n, k + 1, x))


@identity("D^m s_{n,k}(x) = (k+1)^(m rising) s_{n,k+m}(x)", "0 <= k <= n and m <= n", "Theorem 2.2")
def signed_higher_derivative(n: int, k: int, m: int) -> Sides:
    return (derivative(s(n, k, x), times=m), rising(k + 1, m) * s(n, k + m, x))


@identity("Δ s_{n,k}(x) = n s_{n-1,k}(x)", "0 <= k <= n", "Theorem 2.2")
def signed_difference(n: int, k: int) -> Sides:
    return (difference(s(n, k, x)), n * s(n - 1, k, x))


@identity("Δ^m s_{n,k}(x) = (n)_m s_{n-m,k}(x)", "0 <= k <= n and m <= n", "Theorem 2.2")
def signed_higher_difference(n: int, k: int, m: int) -> Sides:
    return (difference(s(n, k, x), times=m), falling(n, m) * s(n - m, k, x))


@identity("s_{n,k}(x) = x s_{n-1,k}(x-1) + s_{n-1,k-1}(x-1)", "1 <= k <= n", "Proposition 2.3")
def signed_shifted_recurrence(n: int, k: int) -> Sides:
    return (s(n, k, x), x * s(n - 1, k, x - 1) + s(n - 1, k - 1, x - 1))


@identity("s_{n,k}(1) = s(n-1,k) + s(n-1,k-1)", "1 <= k <= n", "Proposition 2.3")
def signed_at_one(n: int, k: int) -> Sides:
    return (s(n, k, 1), s(n - 1, k) + s(n - 1, k - 1))


@identity("s_{n,k}(-1) = s(n+1,k+1)", "0 <= k <= n", "Proposition 2.3")
def signed_at_minus_one(n: int, k: int) -> Sides:
    return (s(n, k, -1), s(n + 1, k + 1))


@identity("Σ_{j=k..n} (-1)^(j-k) C(j,k) s(n,j) = s(n+1,k+1)", "0 <= k <= n", "Proposition 2.3")
def signed_stirling_inversion(n: int, k: int) -> Sides:
    return (sum(sign(j - k) * C(j, k) * s(n, j) for j in span(k, n)), s(n + 1, k + 1))


@identity("s_{n,k}((n-1)/2 + x) = (-1)^(n+k) s_{n,k}((n-1)/2 - x)", "0 <= k <= n", "Theorem 2.9")
def signed_reflection(n: int, k: int) -> Sides:
    return (s(n, k, ratio(n - 1, 2) + x), sign(n + k) * s(n, k, ratio(n - 1, 2) - x))


@identity("(y-x)_n = Σ_k s_{n,k}(-x) y^k", "n >= 0", "Remark 2.15")
def signed_noncentral(n: int) -> Sides:
    return (
        falling(y - x, n),
        sum(polynomials.weighted_stirling1(n, k, -x) * y**k for k in span(0, n)),
    )


@identity("s_{4m+1,2h}(2m) = 0", "0 < h <= 2 * m + 1", "Proposition 3.10")
def signed_vanishing_at_even_centre(m: int, h: int) -> Sides:
    return (s(4 * m + 1, 2 * h, 2 * m), 0)


@identity("s_{4m+3,2h}(2m+1) = 0", "0 < h <= 2 * m + 2", "Proposition 3.10")
def signed_vanishing_at_odd_centre(m: int, h: int) -> Sides:
    return (s(4 * m + 3, 2 * h, 2 * m + 1), 0)
