"""Truncated power series: FLINT's, without its global cap on precision."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from threading import RLock

from combstruct._libraries import flint

_CAP_LOCK = RLock()


@contextmanager
def precision(terms: int) -> Iterator[None]:
    """Let FLINT's series keep `terms` terms inside a `with` block."""
    with _CAP_LOCK:
        before = flint.ctx.cap
        flint.ctx.cap = max(before, terms)
        try:
            yield
        finally:
            flint.ctx.cap = before


def from_exponential(
    series: flint.fmpq_series | flint.fmpq_poly, terms: int, shift: int = 0
) -> list[flint.fmpz]:
    """Return n! [x^n] of x^shift times `series`, for `terms` values of n from `shift` on."""
    numerators, denominator = series.numer(), series.denom()
    factorial = flint.fmpz(1).rising(shift)
    values = []
    for index in range(terms):
        values.append(numerators[index] * factorial // denominator)
        factorial *= shift + index + 1
    return values


def to_exponential(values: Sequence[int | flint.fmpz], shift: int = 0) -> flint.fmpq_poly:
    """Invert `from_exponential`: return the sum of values[i] x^i / (shift + i)!."""
    # Over one common denominator, so that no coefficient needs a gcd of its own.
    numerators, scale = [], flint.fmpz(1)
    for index in reversed(range(len(values))):
        numerators.append(values[index] * scale)
        scale *= shift + index
    return flint.fmpq_poly(numerators[::-1], flint.fmpz(1).rising(max(shift + len(values) - 1, 0)))
