"""The Touchard-type polynomials: σ_n(t) for the first kind, and Σ_n(t) for the second."""

from combstruct import polynomials
from combstruct.identities.entries import Sides, identity
from combstruct.identities.notation import *


@identity("B_n = Σ_k S(n,k)", "n >= 0", "Section 3.4")
def bell_numbers_as_row_sums(n: int) -> Sides:
    return (bell(n), sum(S(n, k) for k in span(0, n)))


@identity("Σ_n = Σ_k B(n,k)", "n >= 0", "Section 3.4")
def comtet2_sum_definition(n: int) -> Sides:
    return (polynomials.comtet2_sum(n), sum(B(n, k) for k in span(0, n)))


@identity("Σ_n = Σ_{k=0..n-1} C(n-1,k) (1-n)^(n-1-k) B_k", "n >= 1", "Proposition 3.26")
def comtet2_sum_from_earlier_bell_numbers(n: int) -> Sides:
    return (Sigma(n), sum(C(n - 1, k) * (1 - n) ** (n - 1 - k) * bell(k) for k in span(0, n - 1)))


@identity("Σ_n = Σ_{k=0..n} C(n-1,k-1) (-n)^(n-k) B_k", "n >= 1", "Proposition 3.26")
def comtet2_sum_from_bell_numbers(n: int) -> Sides:
    return (Sigma(n), sum(C(n - 1, k - 1) * (-n) ** (n - k) * bell(k) for k in span(0, n)))


@identity("σ_n(t) = Σ_k b(n,k) t^k", "n >= 0", "Section 3.4")
def touchard1_definition(n: int) -> Sides:
    return (polynomials.touchard1(n, t), sum(b(n, k) * t**k for k in span(0, n)))


@identity("Σ_n(t) = Σ_k B(n,k) t^k", "n >= 0", "Section 3.4")
def touchard2_definition(n: int) -> Sides:
    return (polynomials.touchard2(n, t), sum(B(n, k) * t**k for k in span(0, n)))


@identity("Σ_k B(n,k) σ_k(t) = t^n", "n >= 0", "Section 3.4")
def power_in_touchard1(n: int) -> Sides:
    return (sum(B(n, k) * sigma_at(k, t) for k in span(0, n)), t**n)


@identity("Σ_k b(n,k) Σ_k(t) = t^n", "n >= 0", "Section 3.4")
def power_in_touchard2(n: int) -> Sides:
    return (sum(b(n, k) * Sigma_at(k, t) for k in span(0, n)), t**n)


@identity("Σ_j a_j t^j = Σ_k (Σ_{j=k..n} a_j B(j,k)) σ_k(t)", "n >= 0", "Proposition 3.27")
def touchard1_basis_expansion(n: int) -> Sides:
    # The coefficients a_j = y^j are linearly independent.
    return (
        sum(y**j * t**j for j in span(0, n)),
        sum(sum(y**j * B(j, k) for j in span(k, n)) * sigma_at(k, t) for k in span(0, n)),
    )


@identity("Σ_j a_j t^j = Σ_k (Σ_{j=k..n} a_j b(j,k)) Σ_k(t)", "n >= 0", "Proposition 3.27")
def touchard2_basis_expansion(n: int) -> Sides:
    return (
        sum(y**j * t**j for j in span(0, n)),
        sum(sum(y**j * b(j, k) for j in span(k, n)) * Sigma_at(k, t) for k in span(0, n)),
    )


@identity("σ_{n+1}(t) = n t σ_{n-1}(t) + (t-n) σ_n(t) + t σ_n'(t)", "n >= 0", "Proposition 3.28")
def touchard1_recurrence(n: int) -> Sides:
    return (
        sigma_at(n + 1, t),
        n * t * sigma_at(n - 1, t) + (t - n) * sigma_at(n, t) + t * derivative(sigma_at(n, t), t),
    )


@identity(
    "t Σ_{n+1}'(t) = t (t-n) Σ_n(t) + t² Σ_n'(t) + (1-t) Σ_{n+1}(t)", "n >= 0", "Proposition 3.28"
)
def touchard2_recurrence(n: int) -> Sides:
    # Multiplied by t, so that the paper's 1/t does not leave the ring.
    this, following = Sigma_at(n, t), Sigma_at(n + 1, t)
    return (
        t * derivative(following, t),
        t * (t - n) * this + t**2 * derivative(this, t) + (1 - t) * following,
    )


@identity("Σ_{n+1}'(1) - Σ_n'(1) = (1-n) Σ_n", "n >= 0", "Remark 3.29")
def touchard2_slopes_at_one(n: int) -> Sides:
    return (at(derivative(Sigma_at(n + 1, t) - Sigma_at(n, t), t), 1, t), (1 - n) * Sigma(n))


@identity("(1-n) Σ_n = Σ_{k=0..n-1} C(n-1,k) (1-n)^(n-k) B_k", "n >= 1", "Remark 3.29")
def touchard2_slopes_from_bell_numbers(n: int) -> Sides:
    return (
        (1 - n) * Sigma(n),
        sum(C(n - 1, k) * (1 - n) ** (n - k) * bell(k) for k in span(0, n - 1)),
    )


@identity("Σ_n σ_n(t) z^n/n! = (1+z)^(t(1+z))", "order >= 0", "Section 3.4")
def touchard1_egf(order: int) -> Sides:
    return (egf(lambda n: polynomials.touchard1(n, t), order), power(1 + z, t * (1 + z), order))


@identity(
    "σ_n'(t) = n σ_{n-1}(t) + n! Σ_{k=1..n-1} (-1)^(k-1)/(k(k+1)) σ_{n-1-k}(t)/(n-1-k)!",
    "n >= 0",
    "Proposition 3.30",
)
def touchard1_derivative(n: int) -> Sides:
    tail = sum(
        ratio(sign(k - 1), k * (k + 1)) * sigma_at(n - 1 - k, t) / factorial(n - 1 - k)
        for k in span(1, n - 1)
    )
    return (derivative(sigma_at(n, t), t), n * sigma_at(n - 1, t) + factorial(n) * tail)


@identity(
    "Σ_n σ_n(t) z^n/n! = exp(t z + t Σ_{m>=1} (-1)^(m-1)/(m(m+1)) z^(m+1))",
    "order >= 0",
    "Section 3.4",
)
def touchard1_egf_as_exponential(order: int) -> Sides:
    tail = sum(ratio(sign(m - 1), m * (m + 1)) * z ** (m + 1) for m in span(1, order))
    return (egf(lambda n: polynomials.touchard1(n, t), order), exp(t * z + t * tail, order))


@identity("Σ_n Σ_n(t) z^n/n! = exp(t ψ(z))", "order >= 0", "Section 3.4")
def touchard2_egf(order: int) -> Sides:
    return (egf(lambda n: polynomials.touchard2(n, t), order), exp(t * psi(order), order))
