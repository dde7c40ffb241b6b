"""Truncated power series: FLINT's, without its global cap on precision."""

from __future__ import annotations

from collections.abc import Iterator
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
