"""Bell polynomials, and the Comtet numbers as their values."""

from flint import fmpq_mpoly, fmpq_mpoly_ctx

from combstruct import polynomials
from combstruct.identities.entries import Identity, Sides, identity
from combstruct.identities.notation import *
from combstruct.polynomials.bell import symbolic_memory


def _over_partitions(entry: Identity) -> Identity:
    """These entries have a term for each partition of n, so they meet the limits sooner."""
    vars(entry)["_memory"] = lambda up_to: up_to * symbolic_memory(up_to, up_to)
    return entry


def _symbols(count: int) -> tuple[fmpq_mpoly, ...]:
    """t_1, ..., t_count, and a variable for series."""
    return fmpq_mpoly_ctx.get([*(f"t{m}" for m in span(1, count)), "z"], "lex").gens()


@_over_partitions
@identity(
    "B_{n,k}(t_1, t_2, ...) = Σ n! Π_m (t_m/m!)^(c_m) / c_m!, over Σ m c_m = n and Σ c_m = k",
    "1 <= k <= n",
    "Section 3.4",
)
def partial_bell_definition(n: int, k: int) -> Sides:
    return (polynomials.partial_bell(n, k, _symbols(n)), partial_bell(n, k, _symbols(n)))


@_over_partitions
@identity("Y_n(t_1, ..., t_n) = Σ_{k=1..n} B_{n,k}(t_1, t_2, ...)", "n >= 1", "Section 3.4")
def complete_bell_definition(n: int) -> Sides:
    return (
        polynomials.complete_bell(n, _symbols(n)),
        sum(partial_bell(n, k, _symbols(n)) for k in span(1, n)),
    )


@_over_partitions
@identity(
    "exp(Σ_m t_m z^m/m!) = 1 + Σ_{n>=1} Y_n(t_1, ..., t_n) z^n/n!", "order >= 1", "Section 3.4"
)
def complete_bell_egf(order: int) -> Sides:
    *values, z = _symbols(order)
    return (
        exp(sum(value * z**m / factorial(m) for m, value in enumerate(values, 1)), order),
        1 + sum(polynomials.complete_bell(n, values) * z**n / factorial(n) for n in span(1, order)),
    )


@_over_partitions
@identity(
    "B_{n,k}(1, 1, -1, 2, ..., (-1)^m (m-2)!, ...) = b(n,k)", "1 <= k <= n", "Proposition 3.32"
)
def comtet1_as_bell_polynomial(n: int, k: int) -> Sides:
    return (partial_bell(n, k, [1, *(sign(m) * factorial(m - 2) for m in span(2, n))]), b(n, k))


@_over_partitions
@identity(
    "B_{n,k}(1, -1, 4, -27, ..., (1-m)^(m-1), ...) = B(n,k)", "1 <= k <= n", "Proposition 3.32"
)
def comtet2_as_bell_polynomial(n: int, k: int) -> Sides:
    return (partial_bell(n, k, [(1 - m) ** (m - 1) for m in span(1, n)]), B(n, k))


@_over_partitions
@identity("B_{n,k}(1, 1, 4, 27, ..., (m-1)^(m-1), ...) = T(n,k)", "1 <= k <= n", "Remark 3.33")
def unsigned_comtet2_as_bell_polynomial(n: int, k: int) -> Sides:
    return (partial_bell(n, k, [(m - 1) ** (m - 1) for m in span(1, n)]), T(n, k))
