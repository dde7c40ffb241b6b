"""Which recurrences `guess` tries, in which order, and which one it prefers."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate, combinations
from math import comb
from typing import NamedTuple, SupportsIndex

from combstruct._costs import Cost
from combstruct._integers import as_size, counted
from combstruct.recurrences.equation import Equation
from combstruct.recurrences.filling import NotAnInteger, NotFixed, fill
from combstruct.recurrences.fitting import CONFIRMATIONS, Fit, Fitter, Shape
from combstruct.recurrences.notation import to_text
from combstruct.recurrences.recurrence import Guess
from combstruct.recurrences.table import Data, First, Place, Table, read_table

_TRIAL_ROWS = 6


class _Bounds(NamedTuple):
    order: int
    degree: int
    chosen: int
    """Every choice of up to this many neighbours is tried. Beyond that, only all at once."""


_SEQUENCE = _Bounds(order=12, degree=4, chosen=3)
_TRIANGLE = _Bounds(order=2, degree=2, chosen=5)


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
    table = read_table(data, first)
    if not (orders := _Search(table, None, None).orders):
        return "Nothing was tried, since too few entries are other than 0 to confirm a recurrence."
    return (
        "Tried the linear recurrences that reach back up to "
        f"{counted(max(map(max, orders.values())), table.unit)}, with polynomial coefficients "
        f"of degree up to {max(degree for _, degree in orders)}, as far as "
        f"{counted(len(table.rows), table.unit)} can confirm them."
    )


class _Search:
    orders: dict[tuple[int, int], list[int]]
    """For each number of neighbours and degree, the orders that the data could confirm."""

    def __init__(
        self, table: Table, max_order: SupportsIndex | None, max_degree: SupportsIndex | None
    ) -> None:
        if sum(map(len, table.rows[1:])) <= CONFIRMATIONS:
            raise ValueError(
                f"too little data to guess from: {counted(len(table.rows), table.unit)}. Even the "
                f"shortest recurrence needs {CONFIRMATIONS + 1} entries after the first "
                f"{table.unit}, and most need many more"
            )
        self._table = table
        order, degree, self._chosen = _TRIANGLE if table.is_triangle else _SEQUENCE
        order = order if max_order is None else as_size(max_order, "max_order", least=1)
        degree = degree if max_degree is None else as_size(max_degree, "max_degree")
        order, degree = min(order, len(table.rows)), min(degree, len(table.rows))
        # Twice as many equations as unknowns are plenty to solve with. Later rows only confirm.
        plenty = 2 * self._unknowns(len(self._neighbours(order)), degree)
        nonzero = accumulate(sum(map(bool, row)) for row in table.rows)
        count = sum(total < plenty for total in nonzero) + 2 * (order + CONFIRMATIONS) + degree
        self._fitter = Fitter(table, count)
        self._may_fit: dict[tuple[int, int], bool] = {}
        self._plan(order, degree, [entry for row in table.rows[:count] for entry in row])

    def best(self) -> Fit | None:
        """Return the first fit that determines the later entries, or else the first of all."""
        fallback = None
        for size in sorted(self.orders):
            fits = [fit for shape in self._shapes(*size) for fit in self._fitter.fits(shape)]
            for fit in sorted(fits, key=_complexity):
                try:
                    self._try_out(fit.equation)
                except NotFixed:
                    fallback = fallback or fit
                except NotAnInteger:
                    continue
                else:
                    return fit
        return fallback

    def _try_out(self, equation: Equation) -> None:
        """Make a few more rows, and look for a later one at which the coefficient vanishes."""
        trial = replace(self._table, rows=self._table.rows.copy())
        fill(equation, trial, trial.stop + _TRIAL_ROWS)
        if any(n >= trial.stop for n in equation.open_rows()):
            raise NotFixed

    def _shapes(self, others: int, degree: int) -> Iterator[Shape]:
        for order in self.orders[others, degree]:
            neighbours = self._neighbours(order)
            if (order, degree) not in self._may_fit:
                self._may_fit[order, degree] = self._fitter.may_fit(Shape(neighbours, degree))
            if self._may_fit[order, degree]:
                shapes = (Shape(shifts, degree) for shifts in combinations(neighbours, others))
                yield from (shape for shape in shapes if shape.order == order)

    def _plan(self, max_order: int, max_degree: int, entries: list[int]) -> None:
        """Work out `orders`, unless the search is past the limits."""
        self.orders, steps, memory = {}, 0, 0
        column_bytes = sum(100 + entry.bit_length() // 4 for entry in entries)
        for order in range(1, max_order + 1):
            neighbours = len(self._neighbours(order))
            for others in {*range(1, min(self._chosen, neighbours) + 1), neighbours}:
                for degree in range(max_degree + 1):
                    if not self._fitter.starts(order, unknowns := self._unknowns(others, degree)):
                        break
                    self.orders.setdefault((others, degree), []).append(order)
                    steps += comb(neighbours, others) * len(entries) * unknowns * (100 + unknowns)
                    memory = max(memory, unknowns * column_bytes)
            Cost(steps, memory).require(
                f"the search for a recurrence up to order {max_order} and degree {max_degree}"
            )

    def _neighbours(self, order: int) -> tuple[Place, ...]:
        if not self._table.is_triangle:
            return tuple((-i, 0) for i in range(1, order + 1))
        above = ((-i, j) for i in range(1, order + 1) for j in range(-max(order, 2), 2))
        return ((0, -1), (0, 1), *above)

    def _unknowns(self, others: int, degree: int) -> int:
        return (others + 1) * (comb(degree + 2, 2) if self._table.is_triangle else degree + 1)


def _complexity(fit: Fit) -> tuple[int, ...]:
    equation = fit.equation
    degree = int(equation.lead.total_degree())
    return len(equation.terms), degree, -fit.confirmations, len(to_text(equation))
