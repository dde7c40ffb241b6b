"""Finding the coefficients for a chosen set of terms, by linear algebra.

Each entry of the data gives one linear equation in the unknown coefficients, and a recurrence is a
vector in the null space. Nearly every system has none, which its rank modulo a prime shows quickly.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import reduce
from itertools import accumulate, product
from typing import TYPE_CHECKING, NamedTuple

from combstruct.recurrences.equation import Equation, along, ring
from combstruct.recurrences.table import Place, Table

if TYPE_CHECKING:
    from flint import fmpz, fmpz_mat

_PRIME = 2**61 - 1

CONFIRMATIONS = 3
"""A recurrence must predict the last rows, and they must have this many entries other than 0."""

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
        self._held_out = sum(left >= CONFIRMATIONS for left in self._nonzero_from) - 1
        self._factors: dict[_Unknown, list[fmpz]] = {}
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
        if _modular_rank(system) > _modular_rank(self._system(unknowns, first, self._held_out)):
            return  # the last rows would help to determine it, and so could not confirm it
        basis, nullity = system.transpose().nullspace()
        for vector in basis.transpose().tolist()[:nullity]:
            equation = self._equation(zip(unknowns, map(int, vector), strict=True))
            if equation and (fit := self._confirm(equation, first, len(unknowns) - nullity)):
                self._found.add(str(equation.terms))
                yield fit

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
        if common.degrees()[0] > 0 == common.degrees()[1]:
            return None  # a common factor such as n - 9 only hides a row that does not obey
        reduced = {shift: c / common for shift, c in equation.terms.items()}
        return None if {str(reduced), str(equation.terms)} & self._found else equation

    def _confirm(self, equation: Equation, first: int, rank: int) -> Fit | None:
        """Test all the data from `first` on, and state where the equation starts to hold."""
        table, telling = self._table, 0
        lengths: list[int] = []
        for n in reversed(equation.rows_within(table)):
            columns = table.columns(n, self._left)
            values = list(zip(*equation.products(table, n, columns), strict=True))
            if any(map(sum, values)):
                if n >= table.top + first:
                    return None
                equation = equation._replace(least_n=n + 1)
                break
            telling += sum(map(any, values))  # an equation between zeros says nothing
            lengths += (entry.bit_length() or 1 for entry in table.entries(n, columns))
        # Small entries agree by chance, so ask for two bits for each row and unknown that was free.
        if telling - rank < CONFIRMATIONS or sum(lengths[:-rank]) < 2 * (first + rank):
            return None
        if self._skips_a_row(equation):
            return None
        zeros = range(table.left, self._left)
        for n in equation.rows_within(table) if zeros else ():
            if any(equation.sums(table, n, zeros)) or not all(along(equation.lead, n, zeros)):
                equation = equation._replace(least_k=self._left)
        return Fit(equation, telling - rank)

    def _skips_a_row(self, equation: Equation) -> bool:
        """Return whether the subject has a factor such as n - 9, which would hide a wrong row."""
        start = self._table.top + self._empty_rows + equation.order + _EXCEPTIONS
        return any(start <= n < self._table.stop for n in equation.open_rows())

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

    def _system(self, unknowns: list[_Unknown], first: int, stop: int = -1) -> fmpz_mat:
        """Return a row for each unknown, with a column for each equation."""
        from flint import fmpz, fmpz_mat

        for unknown in set(unknowns).difference(self._factors):
            (i, j), (of_n, of_k) = unknown
            self._factors[unknown] = [
                fmpz(n**of_n * k**of_k * entry)
                for n, columns in self._rows
                for k, entry in zip(columns, self._table.entries(n + i, columns, j), strict=True)
            ]
        equations = slice(self._offsets[first], self._offsets[stop])
        return fmpz_mat([self._factors[unknown][equations] for unknown in unknowns])


def _modular_rank(matrix: fmpz_mat) -> int:
    from flint import nmod_mat

    return nmod_mat(matrix, _PRIME).rank()
