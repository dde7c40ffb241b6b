"""Partial and complete Bell polynomials, on numbers or on symbols."""

from collections.abc import Callable, Iterable, Sequence
from itertools import islice
from math import comb, factorial, isqrt, prod
from typing import Any, SupportsIndex

from flint import fmpq, fmpq_poly, fmpq_series, fmpz, fmpz_mpoly_ctx

from combstruct._costs import Cost, call_text, multiplication, power_bits
from combstruct._integers import as_integer, as_size, counted
from combstruct.numbers.series import precision, to_exponential
from combstruct.polynomials.values import exact, is_rational, like, sympy_of, to_flint


def partial_bell(n: SupportsIndex, k: SupportsIndex, values: Iterable[object]) -> Any:
    r"""Return the partial Bell polynomial $B_{n,k}(t_1, t_2, \ldots)$.

    It is a sum over the partitions of n labels into k blocks. Each term is a product, with a factor
    $t_m$ for each block of m labels.

    Args:
        n: The number of labels.
        k: The number of blocks.
        values: The numbers or symbols $t_1, t_2, \ldots$ Only the first n-k+1 are read.

    >>> from combstruct.polynomials import partial_bell
    >>> partial_bell(4, 2, [1, 1, 4])
    19
    """
    n, k = as_size(n, "n"), as_integer(k, "k")
    return _bell("partial_bell", n, k, values) if 0 < k <= n else int(n == k)


def complete_bell(n: SupportsIndex, values: Iterable[object]) -> Any:
    r"""Return the complete Bell polynomial $Y_n = \sum_k B_{n,k}$.

    Args:
        n: The number of labels.
        values: The numbers or symbols $t_1, t_2, \ldots$ Only the first n are read.

    >>> from combstruct.polynomials import complete_bell
    >>> complete_bell(4, [1, 1, 1, 1])
    15
    """
    n = as_size(n, "n")
    return _bell("complete_bell", n, None, values) if n else 1


def symbolic_memory(n: int, spare: int) -> int:
    """Bound the bytes of a Bell polynomial on symbols: a term for each partition of `spare`."""
    return (200 + 4 * n) << min(isqrt(14 * spare) * 4 // 5, 10_000)


def _bell(name: str, n: int, k: int | None, values: Iterable[object]) -> Any:
    terms = n - (k or 1) + 1
    request = call_text(name, n) if k is None else call_text(name, n, k)
    multiplication(max(terms * power_bits(n, terms), power_bits(n, n))).require(request)
    read = list(map(exact, islice(values, terms)))
    if len(read) < terms:
        raise ValueError(f"{request()} needs {counted(terms, 'value')}, but got {len(read)}")
    if all(map(is_rational, read)):
        return like(_by_series(n, k, list(map(to_flint, read)), request), *read)
    sympy = sympy_of(*read)
    if not sympy:
        Cost(300 * n * terms * terms, 0).require(request)
        return _by_recurrence(n, k, list(map(to_flint, read)))
    Cost(300 * n * terms * terms, n * symbolic_memory(n, terms)).require(request)
    generic = _by_recurrence(n, k, fmpz_mpoly_ctx.get(("t", terms), "lex").gens())
    read = [like(to_flint(value), *read) if is_rational(value) else value for value in read]
    return sympy.Add(
        *(int(count) * prod(map(pow, read, map(int, powers))) for powers, count in generic.terms())
    )


def _by_series(n: int, k: int | None, values: Sequence[fmpq], request: Callable[[], str]) -> fmpq:
    """n! [x^n] of f^k/k! or of exp f, where f is the sum of t_m x^m/m!."""
    scaled = fmpq_poly(list(values))
    multiplication(2 * len(values) * _term_bits(n, k, scaled)).require(request)
    over_x = to_exponential(scaled.numer().coeffs(), 1) / scaled.denom()
    if k is not None:
        return over_x.pow_trunc(k, n - k + 1)[n - k] * fmpz(k + 1).rising(n - k)
    with precision(n + 1):
        return fmpq_series(over_x.left_shift(1), prec=n + 1).exp()[n] * factorial(n)


def _term_bits(n: int, k: int | None, values: fmpq_poly) -> int:
    """Bound the length of a product of values, one for each block, with its factorials."""
    lengths = [value.bit_length() for value in values.numer().coeffs()]
    by_labels = max((n * length // size for size, length in enumerate(lengths, 1)), default=0)
    numerator = by_labels if k is None else min(by_labels, k * max(lengths, default=0))
    denominator = (k or n) * (values.denom().bit_length() - 1)
    return int(numerator + denominator) + power_bits(n, n - (k or 1) + 1)


def _by_recurrence(n: int, k: int | None, values: Sequence[Any]) -> Any:
    """Choose the block of the first label: its size, and its other members."""

    def first_block(labels: int, rest: Sequence[Any], most: int) -> Any:
        sizes = range(1, most + 1)
        return sum(
            comb(labels - 1, size - 1) * values[size - 1] * rest[most - size] for size in sizes
        )

    if k is None:
        complete: list[Any] = [1]
        for labels in range(1, n + 1):
            complete.append(first_block(labels, complete, labels))
        return complete[n]
    by_spare = [1] + [0] * (n - k)
    for blocks in range(1, k + 1):
        by_spare = [first_block(blocks + spare, by_spare, spare + 1) for spare in range(n - k + 1)]
    return by_spare[n - k]
