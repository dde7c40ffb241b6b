"""Totals for each number of labels, and the labelled products of such series."""

from __future__ import annotations

from typing import Any

from flint import fmpq_poly, fmpq_series

from combstruct.numbers.series import precision, to_exponential
from combstruct.orders.batches import Array
from combstruct.weights.recursion import Tick
from combstruct.weights.rings import Rationals, Ring

_FEW_LABELS = 32  # in a span, up to which terms are faster than FLINT's series


class Series:
    """The `totals` for the numbers of labels in `span`. No other number is of use."""

    totals: Array

    def __init__(self, span: range) -> None:
        self.span = span

    def total(self, labels: int) -> Any:
        return self.totals[labels - self.span.start]

    def at(self, labels: range) -> Array:
        return self.totals[labels.start - self.span.start : labels.stop - self.span.start]

    def exponential(self) -> fmpq_poly:
        """Return the exponential generating function, without its first power of x."""
        totals = fmpq_poly(self.totals.tolist())
        return to_exponential(totals.numer().coeffs(), self.span.start) / totals.denom()


class Product(Series):
    """Two structures that share out the labels. If it `leads`, the first has the smallest label.

    Without a `second`, the product is its own, and so stands for a set of any number of the first.
    With `copies`, each object is made in as many ways as that binomial coefficient says.
    """

    sums: Array
    """The totals before they are divided by the copies."""

    def __init__(
        self,
        first: Series,
        second: Series | None,
        span: range,
        leads: bool = False,
        copies: tuple[int, int] | None = None,
    ) -> None:
        super().__init__(span)
        self.first, self.second, self._leads, self._copies = first, second or self, leads, copies
        width = min(len(first.span), len(self.second.span))
        self.term_count = width * (len(span) + 1) // 2 + 1000 * len(span)
        self.is_wide = min(width, len(span)) > _FEW_LABELS

    def shares(self, labels: int) -> range:
        """Return the numbers of these labels that the first structure may have."""
        first, second = self.first.span, self.second.span
        start = max(first.start, labels - second.stop + 1)
        return range(start, max(min(first.stop, labels - second.start + 1), start))

    def terms(self, ring: Ring, labels: int, shares: range) -> Array:
        rests = self.second.at(range(labels - shares.stop + 1, labels - shares.start + 1))
        chosen = range(shares.start - self._leads, shares.stop - self._leads)
        ways = ring.binomials(labels - self._leads, chosen)
        terms: Array = ring.times(ring.times(ways, self.first.at(shares)), rests[::-1])
        return terms

    def fill(self, ring: Ring, tick: Tick) -> None:
        """Find the totals, once the factors have theirs."""
        self.totals = self.sums = ring.zeros(len(self.span))
        each = self.term_count // len(self.span)
        if self.is_wide and isinstance(ring, Rationals):
            self.sums[:] = self._by_flint(ring)
            tick(self.term_count)
        else:
            for index, labels in enumerate(self.span):
                if self.second is self and not labels:
                    self.sums[index] = ring.one
                elif shares := self.shares(labels):
                    self.sums[index] = ring.sum(self.terms(ring, labels, shares))
                tick(each)
        if self._copies is not None and ring.over is not None:
            n, chosen = self._copies
            self.totals = ring.over(self.sums, ring.binomials(n, range(chosen, chosen + 1)))

    def _by_flint(self, ring: Rationals) -> Array:
        first, start, stop = self.first.exponential(), self.span.start, self.span.stop
        series: fmpq_series | fmpq_poly
        if self.second is self:
            with precision(stop):
                series = fmpq_series(first.left_shift(self.first.span.start), prec=stop).exp()
        else:
            shift = self.first.span.start + self.second.span.start
            start, series = start - shift, first.mul_low(self.second.exponential(), stop - shift)
        tops = series.numer()
        scaled = ring.array(tops[start + i] for i in range(len(self.span))) * ring.factorials(
            self.span
        )
        sums: Array = ring.over(scaled, ring.array([series.denom()]))
        return sums
