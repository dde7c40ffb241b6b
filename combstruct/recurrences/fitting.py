"""Finding the coefficients for a chosen set of terms, by linear algebra.

Each entry of the data gives one linear equation in the unknown coefficients, and a recurrence is a
vector in the null space. Nearly every system has none, which its rank modulo a prime shows quickly.
"""

from collections.abc import Iterator
from itertools import accumulate, product
from typing import NamedTuple

from combstruct.recurrences.equation import Equation, ring
from combstruct.recurrences.table import Place, Table

_PRIME = 2**61 - 1

CONFIRMATIONS = 3
"""A recurrence must predict the last rows, with this many entries that are not 0."""

_EXCEPTIONS = 3
"""So many of the first rows need not obey a recurrence, if the data can spare them."""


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


def monomials(degree: int, is_triangle: bool) -> list[Place]:
    """Return the exponents of n and k, by rising degree."""
    return [(d - b, b) for d in range(degree + 1) for b in range(d + 1 if is_triangle else 1)]


class Fitter:
    """Fits recurrences to the first rows of a table, and confirms them on all its rows."""

    def __init__(self, table: Table, rows: int) -> None:
        self.table = table
        # A statistic that is never 0 leaves a column of zeros, where its recurrence may fail.
        self._start = table.left + min(
            (next(k for k, x in enumerate(row) if x) for row in table.rows[1:] if any(row)),
            default=0,
        )
        self._rows = [
            (n, table.columns(n, self._start)) for n in range(table.top, table.stop)[:rows]
        ]
        self._places = [(n, k) for n, columns in self._rows for k in columns]
        self._offsets = [0, *accumulate(len(columns) for _, columns in self._rows)]
        counts = [sum(map(bool, table.entries(*row))) for row in self._rows]
        self._nonzero_from = [*accumulate(reversed(counts), initial=0)][::-1]
        self._held_out = sum(count >= CONFIRMATIONS for count in self._nonzero_from) - 1
        self._first_nonzero = self._nonzero_from.count(self._nonzero_from[0]) - 1
        self._columns: dict[tuple[Place, Place], tuple[list[int], list[int]]] = {}

    def most_unknowns(self, order: int) -> int:
        """Return how many coefficients the data can determine, with enough left to confirm them."""
        return self._nonzero_from[min(order, len(self._rows))] - CONFIRMATIONS + 1

    def may_fit(self, shape: Shape) -> bool:
        """Return False if no recurrence has this shape, or a part of it with the same order."""
        unknowns = self._unknowns(shape)
        return self._rank(unknowns, self._latest_start(shape.order), len(self._rows)) < len(
            unknowns
        )

    def fits(self, shape: Shape) -> Iterator[Fit]:
        """Yield the recurrences of this shape that the data confirms."""
        from flint import fmpz_mat

        unknowns = self._unknowns(shape)
        first = self._latest_start(shape.order)
        while first > shape.order and self.most_unknowns(first) < len(unknowns):
            first -= 1
        rank = self._rank(unknowns, first, len(self._rows))
        if rank == len(unknowns) or self._rank(unknowns, first, self._held_out) < rank:
            return
        matrix = fmpz_mat([self._column(*each)[0][self._offsets[first] :] for each in unknowns])
        basis, nullity = matrix.transpose().nullspace()
        for vector in basis.transpose().tolist()[:nullity]:
            coefficients: dict[Place, dict[tuple[int, ...], int]] = {}
            for (shift, monomial), value in zip(unknowns, vector, strict=True):
                if value:
                    coefficients.setdefault(shift, {})[monomial] = int(value)
            if (0, 0) in coefficients and len(coefficients) > 1:
                terms = {shift: ring().from_dict(c) for shift, c in coefficients.items()}
                name = "T" if self.table.is_triangle else "a"
                equation = Equation(name, self.table.is_triangle, terms, ring().constant(0))
                if fit := self._confirm(equation.solved_for((0, 0)), self.table.top + first, rank):
                    yield fit

    def _confirm(self, equation: Equation, first: int, rank: int) -> Fit | None:
        """Test all the data from row `first` on, and find how much earlier the equation holds."""
        table, telling = self.table, 0
        for n in reversed(equation.rows_within(table)):
            values = [
                *zip(*equation.products(table, n, table.columns(n, self._start)), strict=True)
            ]
            if any(map(sum, values)):
                if n >= first:
                    return None
                equation = equation._replace(least_n=n + 1)
                break
            telling += sum(map(any, values))  # an equation between zeros says nothing
        zeros = range(table.left, self._start)
        if any(any(equation.sums(table, n, zeros)) for n in equation.rows_within(table)):
            equation = equation._replace(least_k=self._start)
        return Fit(equation, telling - rank) if telling - rank >= CONFIRMATIONS else None

    def _latest_start(self, order: int) -> int:
        return min(self._first_nonzero + order + _EXCEPTIONS, len(self._rows))

    def _unknowns(self, shape: Shape) -> list[tuple[Place, Place]]:
        # With T(n,k) last, the echelon basis of the null space gives it the simplest coefficients.
        exponents = monomials(shape.degree, self.table.is_triangle)
        return list(product((*shape.shifts, (0, 0)), exponents))

    def _column(self, shift: Place, monomial: Place) -> tuple[list[int], list[int]]:
        """Return what multiplies one unknown in each equation: exactly, and modulo the prime."""
        if (shift, monomial) not in self._columns:
            (i, j), (a, b) = shift, monomial
            entries = (
                x for n, columns in self._rows for x in self.table.entries(n + i, columns, j)
            )
            exact = [n**a * k**b * x for (n, k), x in zip(self._places, entries, strict=True)]
            self._columns[shift, monomial] = exact, [x % _PRIME for x in exact]
        return self._columns[shift, monomial]

    def _rank(self, unknowns: list[tuple[Place, Place]], first: int, stop: int) -> int:
        from flint import nmod_mat

        equations = slice(self._offsets[first], self._offsets[stop])
        return nmod_mat([self._column(*each)[1][equations] for each in unknowns], _PRIME).rank()
