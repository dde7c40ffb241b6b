"""Which recurrences `guess` tries, in which order, and which one it prefers."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import accumulate, combinations
from math import comb
from typing import NamedTuple, SupportsIndex

from combstruct._costs import Cost
from combstruct._integers import as_size, counted
from combstruct.recurrences.filling import NotFixed, fill
from combstruct.recurrences.fitting import CONFIRMATIONS, Fit, Fitter, Shape
from combstruct.recurrences.notation import to_text
from combstruct.recurrences.recurrence import Guess
from combstruct.recurrences.table import Data, First, Place, Table, read_table

_TRIAL_ROWS = 6


class _Defaults(NamedTuple):
    order: int
    degree: int
    chosen: int
    """Every choice of up to this many neighbours is tried. Beyond that, only all at once."""


_SEQUENCE = _Defaults(order=12, degree=4, chosen=3)
_TRIANGLE = _Defaults(order=2, degree=2, chosen=5)


def guess(
    data: Data,
    *,
    first: First = 0,
    max_order: SupportsIndex | None = None,
    max_degree: SupportsIndex | None = None,
) -> Guess | None:
    """Return the recurrence with the fewest terms that `data` confirms, or None.

    It reaches back at most `max_order` terms or rows, with coefficients of at most `max_degree`.
    One that determines the later entries is preferred to a shorter one that does not.

    >>> from combstruct.numbers import stirling2
    >>> print(guess(stirling2.rows(7)))
    T(n,k) = T(n-1,k-1) + k*T(n-1,k)
    >>> guess([1, 1, 2, 5, 15, 52, 203, 877, 4140, 21147]) is None
    True
    """
    table = read_table(data, first)
    if (fit := _Search(table, max_order, max_degree).best()) is None:
        return None
    first = (table.top, table.left) if table.is_triangle else table.top
    return Guess(to_text(fit.equation), fit.confirmations, first)


def describe_search(data: Data, *, first: First = 0) -> str:
    """Return one sentence on what `guess` tries for this data."""
    search = _Search(read_table(data, first), None, None)
    table, sizes = search.table, search.sizes
    unit = "row" if table.is_triangle else "term"
    terms, degrees, orders = zip(*sizes, strict=True)
    return (
        f"Tried linear recurrences with up to {max(terms)} terms that reach back up to "
        f"{counted(max(orders), unit)}, with polynomial coefficients of degree up to "
        f"{max(degrees)}, as far as {counted(len(table.rows), unit)} can confirm them."
    )


class _Search:
    def __init__(
        self, table: Table, max_order: SupportsIndex | None, max_degree: SupportsIndex | None
    ) -> None:
        self.table = table
        order, degree, self._chosen = _TRIANGLE if table.is_triangle else _SEQUENCE
        order = order if max_order is None else as_size(max_order, "max_order", least=1)
        degree = degree if max_degree is None else as_size(max_degree, "max_degree")
        order, degree = min(order, len(table.rows)), min(degree, len(table.rows))
        # Twice as many equations as unknowns are plenty to solve with. Later rows only confirm.
        plenty = 2 * self._unknowns(len(self._neighbours(order)) + 1, degree)
        totals = accumulate(sum(map(bool, row)) for row in table.rows)
        rows = sum(total < plenty for total in totals) + order + degree + 2 * CONFIRMATIONS
        self._fitter = Fitter(table, rows)
        self._equations = sum(map(len, table.rows[:rows]))
        self.sizes = sorted(self._sizes(order, degree))
        if not self.sizes:
            given = sum(sum(map(bool, row)) for row in table.rows)
            raise ValueError(
                f"too little data to guess from: {counted(given, 'entry')} other than 0. Even the "
                f"shortest recurrence needs {CONFIRMATIONS + 1} of them after the first "
                f"{'row' if table.is_triangle else 'term'}, and most need many more"
            )

    def best(self) -> Fit | None:
        """Return the first fit that determines the later entries, or else the first of all."""
        from itertools import groupby

        may_fit = cache(
            lambda order, degree: self._fitter.may_fit(Shape(self._neighbours(order), degree))
        )
        fallback = None
        for (terms, degree), sizes in groupby(self.sizes, key=lambda size: size[:2]):
            shapes = (
                Shape(shifts, degree)
                for _, _, order in sizes
                if may_fit(order, degree)
                for shifts in combinations(self._neighbours(order), terms - 1)
                if min(shifts)[0] == -order
            )
            fits = [fit for shape in shapes for fit in self._fitter.fits(shape)]
            for fit in sorted(fits, key=_complexity):
                trial = replace(self.table, rows=self.table.rows.copy())
                try:
                    fill(fit.equation, trial, trial.stop + _TRIAL_ROWS)
                except NotFixed:
                    fallback = fallback or fit
                except ValueError:
                    continue  # it predicts a fraction
                else:
                    return fit
        return fallback

    def _sizes(self, max_order: int, max_degree: int) -> Iterator[tuple[int, int, int]]:
        """Yield and price each number of terms, degree and order that the data can confirm."""
        steps = 0
        for order in range(1, max_order + 1):
            neighbours = len(self._neighbours(order))
            for others in {*range(1, min(self._chosen, neighbours) + 1), neighbours}:
                for degree in range(max_degree + 1):
                    unknowns = self._unknowns(others + 1, degree)
                    if unknowns > self._fitter.most_unknowns(order):
                        break
                    cells = unknowns * self._equations
                    steps += comb(neighbours, others) * cells * (100 + unknowns)
                    yield others + 1, degree, order
            Cost(steps, 0).require("the search for a recurrence")

    def _neighbours(self, order: int) -> tuple[Place, ...]:
        if not self.table.is_triangle:
            return tuple((-i, 0) for i in range(1, order + 1))
        above = ((-i, j) for i in range(1, order + 1) for j in range(-max(order, 2), 2))
        return ((0, -1), (0, 1), *above)

    def _unknowns(self, terms: int, degree: int) -> int:
        return terms * (comb(degree + 2, 2) if self.table.is_triangle else degree + 1)


def _complexity(fit: Fit) -> tuple[int, ...]:
    terms = fit.equation.terms
    return (
        len(terms),
        int(terms[0, 0].total_degree()),
        -fit.confirmations,
        len(to_text(fit.equation)),
    )
