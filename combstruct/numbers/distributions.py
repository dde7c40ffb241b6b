"""The distributions of statistics at size n, by formula, each with its price.

S and c are the Stirling numbers of the second and the unsigned first kind, and T the unsigned
Comtet numbers. [h] is 1 + q + ... + q^(h-1), and `perm(n, k)` is the falling factorial.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import pairwise
from math import comb, factorial, perm
from typing import SupportsInt

from combstruct._costs import Cost, Route, multiplication, power_bits, table
from combstruct._libraries import flint
from combstruct.numbers.rows import Row
from combstruct.numbers.series import from_exponential, precision
from combstruct.numbers.symmetric import truncated_product
from combstruct.numbers.triangles import stirling2, unsigned_comtet2, unsigned_stirling1

Counts = Iterable[SupportsInt]
"""The numbers of objects with the values 0, 1, 2, ..., which may stop at the last that is not 0."""
Formula = Callable[[int], Route[Row]]
Price = Callable[[int], Cost]


def priced(price: Price) -> Callable[[Callable[[int], Counts]], Formula]:
    """Make a function of n wait until its price has been accepted."""
    return lambda counts: lambda n: Route(price(n), lambda: list(map(int, counts(n))))


def products(n: int, *, count: int, terms: int, held: int = 0) -> Cost:
    """Price products of polynomials whose coefficients reach n^n, with `held` more in memory."""
    bits = power_bits(n, n)
    steps, memory = multiplication(terms * bits).repeated(count)
    return Cost(steps, memory + table(held * terms, bits).memory)


def one_row(n: int) -> Cost:
    """Price a few products of polynomials of degree n, or a few of integers for each k."""
    return products(n, count=10, terms=3 * n)


def all_rows(n: int) -> Cost:
    """Price a recurrence that passes through the rows above row n."""
    return table(n * n, power_bits(n, n), held=4 * n)


def _q_integer(h: int) -> flint.fmpz_poly:
    return flint.fmpz_poly([1] * h)


# Set partitions


@priced(one_row)
def partitions_by_blocks(n: int) -> Counts:
    """S(n,k)."""
    return stirling2.row(n)


@priced(one_row)
def partitions_by_singletons(n: int) -> Counts:
    """C(n,k) times the partitions of n-k without singletons, whose series is exp(e^z - 1 - z)."""
    with precision(n + 1):
        z = flint.fmpq_series([0, 1], prec=n + 1)
        without = from_exponential((z.exp() - 1 - z).exp(), n + 1)
    return [comb(n, k) * without[n - k] for k in range(n + 1)]


@priced(lambda n: products(n, count=2 * n, terms=2 * n))
def partitions_by_largest_block(n: int) -> Counts:
    """With no block larger than k, the series is the product of exp(z^m / m!) for m = 1..k."""
    series = flint.fmpq_poly([1])
    at_most = [flint.fmpq(), series[n]]
    for m in range(1, n + 1):
        blocks = flint.fmpq_poly([1]).left_shift(m) / factorial(m)
        exponential = sum((blocks**j / factorial(j) for j in range(n // m + 1)), flint.fmpq_poly())
        series = series.mul_low(exponential, n + 1)
        at_most.append(series[n])
    return [factorial(n) * (more - fewer) for fewer, more in pairwise(at_most)]


@priced(lambda n: products(n, count=n * n // 8, terms=n * n // 16, held=n))
def partitions_by_crossings(n: int) -> Counts:
    """Weighted Motzkin paths of length n, which count nestings too.

    From height h, a level step weighs 1 + [h], a step down [h], and a step up 1. Each path is cut
    in the middle. Read backwards, a second half from height h is a first half that weighs
    [1][2]...[h] times as much.
    """
    first = [_q_integer(1)]
    for _ in range(n // 2):
        first = _after_a_step(first)
    second = _after_a_step(first) if n % 2 else first
    total = _q_integer(0)
    for h in reversed(range(len(first))):
        total = first[h] * second[h] + _q_integer(h + 1) * total
    return (total // flint.fmpz_poly([1, -1]) ** n).coeffs()


def _after_a_step(paths: list[flint.fmpz_poly]) -> list[flint.fmpz_poly]:
    """Take the weights of the Motzkin paths that end at each height to those one step longer.

    Every step also weighs 1 - q, which turns the product with [h] into a shift.
    """
    longer = [_q_integer(0), *(weight - weight.left_shift(1) for weight in paths)]
    for h, weight in enumerate(paths):
        closing = weight - weight.left_shift(h)
        longer[h] += longer[h + 1] + closing
        if h:
            longer[h - 1] += closing
    return longer


# Rooted trees, of which there are none at n = 0


@priced(one_row)
def trees_by_leaves(n: int) -> Counts:
    """perm(n, n-k) S(n-1,n-k)."""
    s = stirling2.row(n - 1) if n else []
    return [0, *(perm(n, n - k) * s[n - k] for k in range(1, n + 1))]


@priced(one_row)
def trees_by_root_degree(n: int) -> Counts:
    """n C(n-2,k-1) (n-1)^(n-1-k). Only a lone vertex has no child."""
    return [n == 1, *(n * comb(n - 2, k - 1) * (n - 1) ** (n - 1 - k) for k in range(1, n))]


@priced(lambda n: products(n, count=n * n.bit_length(), terms=2 * n))
def trees_by_height(n: int) -> Counts:
    """The trees of height at most h have the series t_h = z exp(t_(h-1)), from t_0 = z.

    So those of height exactly h + 1 have d_(h+1) = t_h (exp(d_h) - 1). Few powers of d_h matter,
    since it is a multiple of z^(h+1).
    """
    at_most = exactly = flint.fmpq_poly([0, 1])
    for h in range(n):
        yield factorial(n) * exactly[n]
        shortened, term, exactly = exactly.right_shift(h + 1), at_most, flint.fmpq_poly()
        for j in range(1, (n - 1) // (h + 1) + 1):
            term = term.mul_low(shortened, n + 1 - j * (h + 1)) / j
            exactly += term.left_shift(j * (h + 1))
        at_most += exactly


@priced(all_rows)
def trees_by_improper_edges(n: int) -> Counts:
    """R(n,k) = (n-1) R(n-1,k) + (n+k-2) R(n-1,k-1), from R(1,0) = 1."""
    row = [1] if n else []
    for m in range(2, n + 1):
        above = enumerate(pairwise([0, *row, 0]))
        row = [(m - 1) * same + (m + k - 2) * fewer for k, (fewer, same) in above]
    return row


@priced(lambda n: products(n, count=n * n // 64 + 2, terms=n * n, held=n // 12))
def trees_by_inversions(n: int) -> Counts:
    """[n] G_n / (q-1)^(n-1), where G_n counts the connected graphs with q - 1 for each edge.

    The quotient counts the trees with the root 1 (Mallows and Riordan). All graphs count q^C(n,2),
    and the component of vertex 1 has some size j, so q^C(n,2) = Σ_j C(n-1,j-1) G_j q^C(n-j,2).
    """
    connected = [flint.fmpz_poly()]
    for m in range(1, n + 1):
        split = (
            (comb(m - 1, j - 1) * connected[j]).left_shift(comb(m - j, 2)) for j in range(1, m)
        )
        connected.append(flint.fmpz_poly([1]).left_shift(comb(m, 2)) - sum(split))
    return (_q_integer(n) * (connected[n] // flint.fmpz_poly([-1, 1]) ** max(n - 1, 0))).coeffs()


# Endofunctions


@priced(one_row)
def functions_by_fixed_points(n: int) -> Counts:
    """C(n,k) (n-1)^(n-k)."""
    return [comb(n, k) * (n - 1) ** (n - k) for k in range(n + 1)]


@priced(one_row)
def functions_by_cyclic_points(n: int) -> Counts:
    """k! times the forests of k trees, on whose roots the function is a permutation."""
    return [factorial(k) * _forests(n, k) for k in range(n + 1)]


@priced(all_rows)
def functions_by_components(n: int) -> Counts:
    """Σ_j c(j,k) times the forests of j trees, where Σ_k c(j,k) q^k = q(q+1)...(q+j-1)."""
    total = flint.fmpz_poly()
    for j in reversed(range(n + 1)):
        total = _forests(n, j) + j * total + total.left_shift(1)
    return total.coeffs()


def _forests(n: int, k: int) -> int:
    """C(n-1,k-1) n^(n-k) forests of k rooted trees have n vertices."""
    return comb(n - 1, k - 1) * int(n ** (n - k)) if k else int(n == 0)


@priced(one_row)
def functions_by_image_size(n: int) -> Counts:
    """perm(n, k) S(n,k)."""
    return [perm(n, k) * s for k, s in enumerate(stirling2.row(n))]


# Permutations


@priced(one_row)
def permutations_by_cycles(n: int) -> Counts:
    """c(n,k)."""
    return unsigned_stirling1.row(n)


@priced(one_row)
def permutations_by_fixed_points(n: int) -> Counts:
    """C(n,k) D(n-k), where the derangements are D(m) = m D(m-1) + (-1)^m."""
    derangements = [1]
    for m in range(1, n + 1):
        derangements.append(m * derangements[-1] + (-1) ** m)
    return [comb(n, k) * derangements[n - k] for k in range(n + 1)]


@priced(lambda n: products(n, count=4, terms=n * n // 2))
def permutations_by_inversions(n: int) -> Counts:
    """[1][2]...[n], which counts the major index too."""
    return truncated_product(map(_q_integer, range(1, n + 1)), comb(n, 2) + 1).coeffs()


@priced(one_row)
def permutations_by_descents(n: int) -> Counts:
    """The Eulerian polynomial (1-q)^(n+1) Σ_j (j+1)^n q^j, which counts excedances too."""
    powers = flint.fmpz_poly([flint.fmpz(j + 1) ** n for j in range(n + 1)])
    return powers.mul_low(flint.fmpz_poly([1, -1]) ** (n + 1), n + 1).coeffs()


# Sets and cycles of endofunction blocks


@priced(one_row)
def block_sets_by_blocks(n: int) -> Counts:
    """T(n,k)."""
    return unsigned_comtet2.row(n)


@priced(one_row)
def cycles_by_blocks(n: int) -> Counts:
    """(k-1)! T(n,k), which counts rooted trees by their decreasing subtree too."""
    t = unsigned_comtet2.row(n)
    return [0, *(factorial(k - 1) * t[k] for k in range(1, n + 1))]
