"""Finding the coefficients for a chosen set of terms, by linear algebra.

Each entry of the data gives one linear equation in the unknown coefficients, and a recurrence is a
vector in the null space. Nearly every system has none, which its rank modulo a prime shows quickly.

A recurrence is believed if the data could have refuted it anywhere. So it must predict each stretch
of the data from the rest, and what it predicts must not be plain from the entries just before.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from functools import reduce
from itertools import accumulate, product
from typing import NamedTuple

from combstruct._libraries import flint
from combstruct.recurrences.equation import Equation, along, ring
from combstruct.recurrences.table import Place, Table

_PRIME = 2**61 - 1

CONFIRMATIONS = 3
"""A stretch is one row, or as many in succession as have only this many entries other than 0."""

_BITS = 2
"""A recurrence must predict more than this many bits for each entry that it reaches back over."""

_EXCEPTIONS = 3
"""The most rows at the start that need not obey a recurrence."""

_Unknown = tuple[Place, Place]
"""The shift of a term, and the exponents of n and k in one monomial of its coefficient."""


class Shape(NamedTuple):
    """The shifts of the terms beside T(n,k), and the degree of the coefficients."""

    shifts: tuple[Place, ...]
    degree: int

    @property
    def order(self) -> int:
        return -min(self.shifts)[0]


class Fit(NamedTuple):
    equation: Equation
    confirmations: int


class Fitter:
    """Fits recurrences to the first `count` rows of a table, and confirms them on all its rows.

    Here rows are counted from 0. A system takes its equations from the rows from `first` on.
    """

    def __init__(self, table: Table, count: int) -> None:
        self._table = table
        # A statistic that is never 0 leaves a column of zeros, where its recurrence may fail.
        margins = (next(k for k, x in enumerate(row) if x) for row in table.rows[1:] if any(row))
        self._left = table.left + min(margins, default=0)
        self._rows = [
            (n, table.columns(n, self._left)) for n in range(table.top, table.stop)[:count]
        ]
        self._offsets = [0, *accumulate(len(columns) for _, columns in self._rows)]
        nonzero = [sum(map(bool, table.entries(*row))) for row in self._rows]
        self._nonzero_from = [*accumulate(reversed(nonzero), initial=0)][::-1]
        self._empty_rows = self._nonzero_from.count(self._nonzero_from[0]) - 1
        before = [0, *accumulate(nonzero)]
        self._stretches = [
            range(i, max(i + 1, bisect_right(before, total + CONFIRMATIONS) - 1))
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
        return [i for i in firsts if self._nonzero_from[i] >= unknowns - 1 + CONFIRMATIONS]

    def may_fit(self, shape: Shape) -> bool:
        """Return False if no recurrence of the same order has only terms of this shape."""
        return self._is_singular(self._unknowns(shape), self.starts(shape.order, 2)[-1])

    def fits(self, shape: Shape) -> Iterator[Fit]:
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
        is_triangle = self._table.is_triangle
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

    def _confirm(self, equation: Equation, first: int, rank: int) -> Fit | None:
        """Test all the data from `first` on, and state where the equation starts to hold."""
        table, telling = self._table, 0
        start = table.top + self._empty_rows + equation.order + _EXCEPTIONS
        if any(start <= n < table.stop for n in equation.open_rows()):
            return None  # a factor of the subject such as n - 9 would pass over that row
        for n in reversed(equation.rows_within(table)):
            columns = table.columns(n, self._left)
            values = list(zip(*equation.products(table, n, columns), strict=True))
            if any(map(sum, values)):
                if n >= min(table.top + first, start):
                    return None
                equation = equation._replace(least_n=n + 1)
                break
            telling += sum(map(any, values))  # an equation between zeros says nothing
        if telling - rank < CONFIRMATIONS:
            return None
        zeros = range(table.left, self._left)
        for n in equation.rows_within(table) if zeros else ():
            if any(equation.sums(table, n, zeros)) or not all(along(equation.lead, n, zeros)):
                equation = equation._replace(least_k=self._left)
        return Fit(equation, telling - rank)

    def _unknowns(self, shape: Shape) -> list[_Unknown]:
        exponents = [
            (degree - of_k, of_k)
            for degree in range(shape.degree + 1)
            for of_k in range(degree + 1 if self._table.is_triangle else 1)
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


def _new_bits(table: Table, n: int, columns: range) -> Iterator[int]:
    """Yield the length of each entry, or of its first or second difference if that is less.

    Data that is piecewise simple confirms a long recurrence many times, but for one reason.
    """
    for x, y, z in zip(*(table.entries(n - i, columns) for i in range(3)), strict=True):
        yield min(abs(x), abs(x - y), abs(x - 2 * y + z)).bit_length() or 1


def _modular_rank(matrix: flint.fmpz_mat) -> int:
    return flint.nmod_mat(matrix, _PRIME).rank()
