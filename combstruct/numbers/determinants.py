"""Determinants of integers, and of the elements of any commutative ring."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from combstruct._costs import Cost
from combstruct._libraries import flint, np

_STEPS_AT_ONCE = 10**10  # which take FLINT a few seconds at most


def determinant_cost(size: int, bits: int) -> Cost:
    # Elimination, once for each word of the result.
    return Cost(size**3 * (bits // 64 + 1), 40 * size * size)


def whole_determinant(
    matrix: flint.fmpq_mat, factor: int, bound: int, tell: Callable[[float], None] = lambda _: None
) -> int:
    """Return `factor` times the determinant, which must be an integer from -`bound` to `bound`.

    A large one is found modulo one prime at a time, since FLINT does not hear Ctrl-C. Then `tell`
    gets the share of the work that each has done.
    """
    if determinant_cost(matrix.nrows(), bound.bit_length()).steps <= _STEPS_AT_ONCE:
        return int((factor * matrix.det()).p)
    whole, denominator = matrix.numer_denom()
    primes = (p for p in range(2**59 - 1, 0, -2) if flint.fmpz(p).is_prime() and denominator % p)
    found, modulus = 0, 1
    while modulus <= 2 * bound:
        p = next(primes)
        scale = factor * pow(int(denominator), -whole.nrows(), p)
        residue = scale * int(flint.nmod_mat(whole, p).det())
        found += modulus * ((residue - found) * pow(modulus, -1, p) % p)
        modulus *= p
        tell(59 / bound.bit_length())
    return found if found <= bound else found - modulus


def berkowitz(matrix: Any, tell: Callable[[float], None]) -> Any:
    """Return the determinant of an array of objects, with no division (Berkowitz, 1984).

    The characteristic polynomial of each leading corner gives that of the next.
    """
    coefficients = np.ones(1, object)
    for size in range(len(matrix)):
        rows, columns = np.nonzero(matrix[: size + 1, :size] != 0)
        entries, vector = matrix[rows, columns], matrix[: size + 1, size]
        factors = [1, -vector[size]]
        for _ in range(size):
            terms, vector = entries * vector[columns], np.zeros(size + 1, object)
            np.add.at(vector, rows, terms)
            factors.append(-vector[size])
        later = np.fromiter(factors, object)
        sums = (coefficients[: i + 1] * later[i::-1][: size + 1] for i in range(size + 2))
        coefficients = np.fromiter(map(np.add.reduce, sums), object)
        tell(1 / len(matrix))
    return (-1) ** len(matrix) * coefficients[-1]
