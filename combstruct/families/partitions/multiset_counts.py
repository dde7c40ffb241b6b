"""Generating functions for the partitions of a multiset whose items have many copies."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from math import isqrt, prod
from typing import Any

from combstruct._caching import cached_property
from combstruct._costs import multiplication, table
from combstruct._libraries import flint, np


def counted_as_at_most(blocks: range) -> list[tuple[int, int]]:
    """Return each k and sign by which counts of at most k blocks add up to those in `blocks`."""
    spans = [(blocks[0], blocks[-1])] if blocks.step == 1 else zip(blocks, blocks, strict=True)
    return [term for fewest, most in spans for term in ((most, 1), (fewest - 1, -1))]


def count_by_series(counts: Sequence[int], blocks: range, request: str) -> int:
    """Return a coefficient of the product of 1/(1 - y x^d) over all vectors d of copies.

    The series is an array with an axis for each item, and one for y unless any k will do. With
    d = 0 in the product, y^k stands for at most k blocks. One item is added at a time.
    """
    n, (first, *others) = sum(counts), sorted(counts, reverse=True)
    marked, cells = len(blocks) < n, prod(count + 1 for count in counts)
    if not (marked or others):
        return int(flint.fmpz(n).partitions_p())
    cells *= blocks[-1] + 1 if marked else 1
    passes = max(others, default=0) * len(counts) + (1 if marked else first)
    table(cells * passes, isqrt(16 * n) * len(counts), held=2 * cells).require(request)
    # The conjugate of a partition into at most k parts has parts of at most k.
    series = np.zeros((blocks[-1] + 1 if marked else 1, first + 1), object)
    series[:, 0] = 1
    for k in range(1, (blocks[-1] if marked else first) + 1):
        row = k if marked else 0
        series[row] = divided(series[[row - 1]], k)[0]
    for count in others:
        series = _with_item(series, count, marked)
    at_most = series.reshape(len(series), -1)[:, -1]
    terms = counted_as_at_most(blocks) if marked else [(0, 1)]
    return int(sum(sign * at_most[k] for k, sign in terms))


def _with_item(series: Any, count: int, marked: bool) -> Any:
    """Return the series with an axis for one more item.

    Let P(a) be its part with a copies of that item. By the logarithmic derivative, a P(a) is the
    sum of e P(a - je) y^j / ∏(1 - x^j) over all j and e, where x runs over the other items.
    """
    parts = [series]
    for copies in range(1, count + 1):
        total = np.zeros_like(series)
        for j in range(1, min(copies, len(series) - 1 if marked else copies) + 1):
            kept = len(series) - j * marked
            terms = (e * parts[copies - j * e][:kept] for e in range(2, copies // j + 1))
            total[-kept:] += divided(sum(terms, parts[copies - j][:kept].copy()), j)
        parts.append(total // copies)
    return np.stack(parts, axis=-1)


def divided(series: Any, j: int) -> Any:
    """Divide by 1 - x^j for each item x, in place."""
    for axis in range(1, series.ndim):
        powers = series.swapaxes(0, axis)
        if j * j < len(powers):
            for start in range(j):
                powers[start::j].cumsum(axis=0, out=powers[start::j])
        else:
            for start in range(j, len(powers), j):
                powers[start : start + j] += powers[start - j : min(start, len(powers) - j)]
    return series


class Shares:
    """The ways to share up to `copies` copies of one item among the ties of so many `blocks`."""

    def __init__(self, copies: int, blocks: int, request: str) -> None:
        self._terms, self._parts, self._request = copies + 1, min(copies, blocks), request
        self._bits = min(isqrt(16 * copies), blocks * copies.bit_length()) + 64
        self._free = lru_cache(2**20 // self._terms + 1)(self._free_series)

    def count(self, left: int, ties: Sequence[int], least: int, most: int) -> int:
        """Count the ways to share `left` more copies among ties of these sizes.

        The very first block has `least` copies already. Unless `most` is 0, it has at most so many.
        """
        total = left + least
        series = self._in_box(ties[0], most or total, total)
        too_few = self._in_box(ties[0], least - 1, total) if least else 0 * series
        if len(ties) == 1:
            return int(series[total] - too_few[total])
        rest = self._free(tuple(sorted(min(tie, left) for tie in ties[1:])))
        return int((series - too_few).mul_low(rest, total + 1)[total])

    def require(self, products: int) -> None:
        multiplication(self._terms * self._bits).repeated(products).require(self._request)
        table(self._terms * self._parts, self._bits).require(self._request)

    def _in_box(self, parts: int, largest: int, total: int) -> flint.fmpz_poly:
        """Return the Gaussian binomial, up to x^total: at most so many parts, each so large."""
        short, long = sorted((parts, largest))
        series = self._at_most[min(short, total)]
        for power in range(long + 1, min(long + short, total) + 1):
            series = series.truncate(total + 1) - series.truncate(total + 1 - power).left_shift(
                power
            )
        return series

    def _free_series(self, ties: tuple[int, ...]) -> flint.fmpz_poly:
        series = self._at_most[0]
        for tie in ties:
            series = series.mul_low(self._at_most[tie], self._terms)
        return series

    @cached_property
    def _at_most(self) -> list[flint.fmpz_poly]:
        """The series of the partitions into at most 0, 1, 2, ... parts."""
        self.require(1)
        series = [last := flint.fmpz_poly([1])]
        for part in range(1, self._parts + 1):
            # 1/(1 - y) = (1 + y)(1 + y^2)(1 + y^4)...
            while part < self._terms:
                last, part = last + last.truncate(self._terms - part).left_shift(part), 2 * part
            series.append(last)
        return series
