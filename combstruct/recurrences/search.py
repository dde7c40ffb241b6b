"""Guessing: `_Search` chooses which terms to try, and `_Fitter` finds their coefficients.

Each entry of the data gives one linear equation in the unknown coefficients, and a recurrence is a
vector in the null space. Nearly every system has none, which its rank modulo a prime shows quickly.

A recurrence is believed if the data could have refuted it anywhere. So it must predict each stretch
of the data from the rest, and what it predicts must not be plain from the entries just before.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from copy import copy
from functools import reduce
from itertools import accumulate, combinations, product
from math import comb
from typing import NamedTuple, SupportsIndex

from combstruct._costs import Cost
from combstruct._integers import as_size, counted
from combstruct._libraries import flint
from combstruct._tables import Data, First, HeldTable, Place, read_table
from combstruct.recurrences.equation import Equation, along, ring, to_text
from combstruct.recurrences.filling import NotAnInteger, NotFixed, fill
from combstruct.recurrences.recurrence import Guess

_TRIAL_ROWS = 6

_PRIME = 2**61 - 1

_CONFIRMATIONS = 3
"""A stretch is one row, or as many in succession as have only this many entries other than 0."""

_BITS = 2
"""A recurrence must predict more than this many bits for each entry that it reaches back over."""

_EXCEPTIONS = 3
"""The most rows at the start that need not obey a recurrence."""

_Unknown = tuple[Place, Place]
"""The shift of a term, and the exponents of n and k in one monomial of its coefficient."""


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
    first = table.first_n if table.is_sequence else (table.first_n, table.first_k)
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
        f"{counted(len(table.held), table.unit)} can confirm them."
    )


class _Search:
    orders: dict[tuple[int, int], list[int]]
    """For each number of neighbours and degree, the orders that the data could confirm."""

    def __init__(
        self, table: HeldTable, max_order: SupportsIndex | None, max_degree: SupportsIndex | None
    ) -> None:
        if sum(map(len, table.held[1:])) <= _CONFIRMATIONS:
            raise ValueError(
                f"too little data to guess from: {counted(len(table.held), table.unit)}. Even the "
                f"shortest recurrence needs {_CONFIRMATIONS + 1} entries after the first "
                f"{table.unit}, and most need many more"
            )
        self._table = table
        order, degree, self._chosen = _SEQUENCE if table.is_sequence else _TRIANGLE
        order = order if max_order is None else as_size(max_order, "max_order", least=1)
        degree = degree if max_degree is None else as_size(max_degree, "max_degree")
        order, degree = min(order, len(table.held)), min(degree, len(table.held))
        # Twice as many equations as unknowns are plenty to solve with. Later rows only confirm.
        plenty = 2 * self._unknowns(len(self._neighbours(order)), degree)
        nonzero = accumulate(sum(map(bool, row)) for row in table.held)
        count = sum(total < plenty for total in nonzero) + 2 * (order + _CONFIRMATIONS) + degree
        self._fitter = _Fitter(table, count)
        self._may_fit: dict[tuple[int, int], bool] = {}
        self._plan(order, degree, [entry for row in table.held[:count] for entry in row])

    def best(self) -> _Fit | None:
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
        trial = copy(self._table)
        trial.held = trial.held.copy()
        fill(equation, trial, trial.stop + _TRIAL_ROWS)
        if any(n >= trial.stop for n in equation.open_rows()):
            raise NotFixed

    def _shapes(self, others: int, degree: int) -> Iterator[_Shape]:
        for order in self.orders[others, degree]:
            neighbours = self._neighbours(order)
            if (order, degree) not in self._may_fit:
                self._may_fit[order, degree] = self._fitter.may_fit(_Shape(neighbours, degree))
            if self._may_fit[order, degree]:
                shapes = (_Shape(shifts, degree) for shifts in combinations(neighbours, others))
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
        if self._table.is_sequence:
            return tuple((-i, 0) for i in range(1, order + 1))
        above = ((-i, j) for i in range(1, order + 1) for j in range(-max(order, 2), 2))
        return ((0, -1), (0, 1), *above)

    def _unknowns(self, others: int, degree: int) -> int:
        return (others + 1) * (degree + 1 if self._table.is_sequence else comb(degree + 2, 2))


def _complexity(fit: _Fit) -> tuple[int, ...]:
    equation = fit.equation
    degree = int(equation.lead.total_degree())
    return len(equation.terms), degree, -fit.confirmations, len(to_text(equation))


class _Shape(NamedTuple):
    """The shifts of the terms beside T(n,k), and the degree of the coefficients."""

    shifts: tuple[Place, ...]
    degree: int

    @property
    def order(self) -> int:
        return -min(self.shifts)[0]


class _Fit(NamedTuple):
    equation: Equation
    confirmations: int


class _Fitter:
    """Fits recurrences to the first `count` rows of a table, and confirms them on all its rows.

    Here rows are counted from 0. A system takes its equations from the rows from `first` on.
    """

    def __init__(self, table: HeldTable, count: int) -> None:
        self._table = table
        # A statistic that is never 0 leaves a column of zeros, where its recurrence may fail.
        margins = (next(k for k, x in enumerate(row) if x) for row in table.held[1:] if any(row))
        self._left = table.first_k + min(margins, default=0)
        self._rows = [
            (n, table.columns(n, self._left)) for n in range(table.first_n, table.stop)[:count]
        ]
        self._offsets = [0, *accumulate(len(columns) for _, columns in self._rows)]
        nonzero = [sum(map(bool, table.entries(*row))) for row in self._rows]
        self._nonzero_from = [*accumulate(reversed(nonzero), initial=0)][::-1]
        self._empty_rows = self._nonzero_from.count(self._nonzero_from[0]) - 1
        before = [0, *accumulate(nonzero)]
        self._stretches = [
            range(i, max(i + 1, bisect_right(before, total + _CONFIRMATIONS) - 1))
            for i, total in enumerate(before[:-1])
        ]
        self._bits = [bits for row in self._rows for bits in _new_bits(table, *row)]
        self._factors: dict[_Unknown, list[flint.fmpz]] = {}
        self._found: set[str] = set()

    def starts(self, order: int, unknowns: int) -> list[int]:
        """Return each `first` that leaves enough equations to find and confirm so many unknowns.

        At least half of the rows must obey: slowly growing data fits a long reach by chance.
        """
        middle = (self._empty_rows + len(self._rows)) // 2
        firsts = range(order, min(self._empty_rows + order + _EXCEPTIONS, middle) + 1)
        return [i for i in firsts if self._nonzero_from[i] >= unknowns - 1 + _CONFIRMATIONS]

    def may_fit(self, shape: _Shape) -> bool:
        """Return False if no recurrence of the same order has only terms of this shape."""
        return self._is_singular(self._unknowns(shape), self.starts(shape.order, 2)[-1])

    def fits(self, shape: _Shape) -> Iterator[_Fit]:
        """Yield the new recurrences of this shape that the data confirms."""
        unknowns = self._unknowns(shape)
        starts = self.starts(shape.order, len(unknowns))
        if not self._is_singular(unknowns, starts[-1]):
            return
        first = next(first for first in starts if self._is_singular(unknowns, first))
        system = self._system(unknowns, first)
        rank = _modular_rank(system)
        if not self._is_tested(unknowns, first, rank):
            return
        basis, nullity = system.transpose().nullspace()
        for vector in basis.transpose().tolist()[:nullity]:
            equation = self._equation(zip(unknowns, map(int, vector), strict=True))
            if equation and (fit := self._confirm(equation, first, len(unknowns) - nullity)):
                self._found.add(str(equation.terms))
                yield fit

    def _is_tested(self, unknowns: list[_Unknown], first: int, rank: int) -> bool:
        """Return whether a system predicts enough bits, and each stretch from the rest."""
        reach = first * len(self._rows[-1][1])
        if sum(self._bits[self._offsets[first] + rank :]) <= _BITS * reach:
            return False
        for stretch in reversed(self._stretches[first:]):
            if _modular_rank(self._system(unknowns, first, stretch)) < rank:
                return False
        return True

    def _equation(self, solution: Iterable[tuple[_Unknown, int]]) -> Equation | None:
        """Return the recurrence that a solution stands for, unless it is of no use."""
        coefficients: dict[Place, dict[tuple[int, ...], int]] = {}
        for (shift, exponents), value in solution:
            if value:
                coefficients.setdefault(shift, {})[exponents] = value
        if (0, 0) not in coefficients or len(coefficients) == 1:
            return None
        terms = {shift: ring().from_dict(c) for shift, c in coefficients.items()}
        is_triangle = not self._table.is_sequence
        equation = Equation("T" if is_triangle else "a", is_triangle, terms, ring().constant(0))
        equation = equation.solved_for((0, 0))
        common = reduce(lambda a, b: a.gcd(b), equation.terms.values())
        # A common factor such as n - 9 only hides entries that do not obey. The borders need not.
        if common.degrees()[0] > 0 == common.degrees()[1] or not all(
            all(along(common, n, columns[1:-1])) for n, columns in self._rows
        ):
            return None
        reduced = {shift: c / common for shift, c in equation.terms.items()}
        return None if {str(reduced), str(equation.terms)} & self._found else equation

    def _confirm(self, equation: Equation, first: int, rank: int) -> _Fit | None:
        """Test all the data from `first` on, and state where the equation starts to hold."""
        table, telling = self._table, 0
        start = table.first_n + self._empty_rows + equation.order + _EXCEPTIONS
        if any(start <= n < table.stop for n in equation.open_rows()):
            return None  # a factor of the subject such as n - 9 would pass over that row
        for n in reversed(equation.rows_within(table)):
            columns = table.columns(n, self._left)
            values = list(zip(*equation.products(table, n, columns), strict=True))
            if any(map(sum, values)):
                if n >= min(table.first_n + first, start):
                    return None
                equation = equation._replace(least_n=n + 1)
                break
            telling += sum(map(any, values))  # an equation between zeros says nothing
        if telling - rank < _CONFIRMATIONS:
            return None
        zeros = range(table.first_k, self._left)
        for n in equation.rows_within(table) if zeros else ():
            if any(equation.sums(table, n, zeros)) or not all(along(equation.lead, n, zeros)):
                equation = equation._replace(least_k=self._left)
        return _Fit(equation, telling - rank)

    def _unknowns(self, shape: _Shape) -> list[_Unknown]:
        exponents = [
            (degree - of_k, of_k)
            for degree in range(shape.degree + 1)
            for of_k in range(1 if self._table.is_sequence else degree + 1)
        ]
        # With T(n,k) last, an echelon basis of the null space gives it the simplest coefficients.
        return list(product((*shape.shifts, (0, 0)), exponents))

    def _is_singular(self, unknowns: list[_Unknown], first: int) -> bool:
        return _modular_rank(self._system(unknowns, first)) < len(unknowns)

    def _system(
        self, unknowns: list[_Unknown], first: int, omit: range = range(0)
    ) -> flint.fmpz_mat:
        """Return a row for each unknown, with a column for each equation outside `omit`."""
        for unknown in set(unknowns).difference(self._factors):
            (i, j), (of_n, of_k) = unknown
            self._factors[unknown] = [
                flint.fmpz(n**of_n * k**of_k * entry)
                for n, columns in self._rows
                for k, entry in zip(columns, self._table.entries(n + i, columns, j), strict=True)
            ]
        start, gap, resume = (self._offsets[max(i, first)] for i in (0, omit.start, omit.stop))
        factors = map(self._factors.__getitem__, unknowns)
        return flint.fmpz_mat([row[start:gap] + row[resume:] for row in factors])


def _new_bits(table: HeldTable, n: int, columns: range) -> Iterator[int]:
    """Yield the length of each entry, or of its first or second difference if that is less.

    Data that is piecewise simple confirms a long recurrence many times, but for one reason.
    """
    for x, y, z in zip(*(table.entries(n - i, columns) for i in range(3)), strict=True):
        yield min(abs(x), abs(x - y), abs(x - 2 * y + z)).bit_length() or 1


def _modular_rank(matrix: flint.fmpz_mat) -> int:
    return flint.nmod_mat(matrix, _PRIME).rank()
