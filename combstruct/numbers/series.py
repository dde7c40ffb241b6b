"""Truncated power series: FLINT's, without its global cap on precision."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from threading import RLock
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from flint import fmpq_poly, fmpq_series, fmpz

_CAP_LOCK = RLock()


@contextmanager
def precision(terms: int) -> Iterator[None]:
    """Let FLINT's series keep `terms` terms inside a `with` block."""
    from flint import ctx

    with _CAP_LOCK:
        before = ctx.cap
        ctx.cap = max(before, terms)
        try:
            yield
        finally:
            ctx.cap = before


def from_exponential(series: fmpq_series | fmpq_poly, terms: int, shift: int = 0) -> list[fmpz]:
    """Return n! [x^n] of x^shift times `series`, for `terms` values of n from `shift` on."""
    from flint import fmpz

    numerators, denominator = series.numer(), series.denom()
    factorial = fmpz(1).rising(shift)
    values = []
    for index in range(terms):
        values.append(numerators[index] * factorial // denominator)
        factorial *= shift + index + 1
    return values


def to_exponential(values: Sequence[int | fmpz], shift: int = 0) -> fmpq_poly:
    """Invert `from_exponential`: return the sum of values[i] x^i / (shift + i)!."""
    from flint import fmpq_poly, fmpz

    # Over one common denominator, so that no coefficient needs a gcd of its own.
    numerators, scale = [], fmpz(1)
    for index in reversed(range(len(values))):
        numerators.append(values[index] * scale)
        scale *= shift + index
    return fmpq_poly(numerators[::-1], fmpz(1).rising(max(shift + len(values) - 1, 0)))
