"""Permutations that avoid some cells of a square board, as rooks that do not attack each other.

A set of rows or of columns is an integer, in which bit i stands for the label i.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import accumulate
from math import factorial, prod
from operator import or_
from typing import NamedTuple

from combstruct._caching import cached_property
from combstruct._costs import Cost, power_bits, table
from combstruct._libraries import flint
from combstruct.orders.digits import members


class Board:
    """`barred[i]` has the columns that row i may not take. A refusal names `request`."""

    def __init__(self, n: int, cells: Iterable[tuple[int, int]], request: str) -> None:
        table(n, n).require(request)
        self.all, self.barred, self._request = (2 << n) - 2, [0] * (n + 1), request
        for row, column in cells:
            self.barred[row] |= 1 << column

    def can_fill(self, rows: int, columns: int) -> bool:
        """Return whether the rows can each take one of the columns, by augmenting paths."""
        row_at, column_of, free = dict[int, int](), dict[int, int](), columns
        for first in members(rows):
            reached, unseen, came_from = [first], columns, dict[int, int]()
            for row in reached:
                if open_columns := free & ~self.barred[row]:
                    break
                for column in members(unseen & ~self.barred[row]):
                    came_from[row_at[column]] = row
                    reached.append(row_at[column])
                unseen &= self.barred[row]
            else:
                return False
            column = next(members(open_columns))
            free ^= 1 << column
            while row:
                row_at[column] = row
                column_of[row], column, row = column, column_of.get(row, 0), came_from.get(row, 0)
        return True

    def fillings(self, rows: int, columns: int) -> int:
        """Count the ways to do so, for as many rows as columns."""
        cells, are_barred = self._easier_cells
        cells.cost.require(self._request)
        rooks, size = cells.rook_polynomial(rows, columns), rows.bit_count()
        if not are_barred:
            return int(rooks[size])
        # Inclusion and exclusion: the sum of (-1)^j rooks[j] (size - j)!, by Horner's rule.
        total = 0
        for j, ways in enumerate(rooks.coeffs()):
            total = total * (size - j + 1) + (-1) ** j * ways
        return int(total * factorial(size - rooks.degree()))

    @property
    def cost(self) -> Cost:
        """The price of one count."""
        return self._easier_cells[0].cost

    @cached_property
    def _easier_cells(self) -> tuple[_Cells, bool]:
        barred = _Cells(self.barred)
        if 4 * sum(map(int.bit_count, self.barred)) < len(self.barred) ** 2:
            return barred, True
        allowed = _Cells([0] + [self.all & ~columns for columns in self.barred[1:]])
        return (barred, True) if barred.cost <= allowed.cost else (allowed, False)


class _Part(NamedTuple):
    rows: int
    columns: int
    steps: list[tuple[int, int]]
    """Each row in turn, with the columns of the rows after it."""


class _Cells:
    """Counts the placements of rooks on some cells, a row at a time.

    Parts of the board that share no row or column are counted apart. Within a part, a state holds
    only the columns that a later row can take, and columns with the same cells are one *kind*.
    """

    def __init__(self, columns: Sequence[int]) -> None:
        rows, kinds = defaultdict[int, int](int), defaultdict[int, int](int)
        for row, cells in enumerate(columns):
            for column in members(cells):
                rows[column] |= 1 << row
        for column, cells in rows.items():
            kinds[cells] |= 1 << column
        self._kinds = [{kinds[rows[column]] for column in members(cells)} for cells in columns]
        self._parts, seen = list[_Part](), 0
        for first in (row for row, cells in enumerate(columns) if cells and not seen >> row & 1):
            # Breadth first, so that rows with columns in common are close together.
            part, before, seen = [first], seen, seen | 1 << first
            for row in part:
                for column in members(columns[row]):
                    part += members(rows[column] & ~seen)
                    seen |= rows[column]
            *later, whole = accumulate((columns[row] for row in reversed(part)), or_, initial=0)
            self._parts.append(
                _Part(seen ^ before, whole, list(zip(part, reversed(later), strict=True)))
            )
        self._rooks = lru_cache(2**12 + 4 * len(columns))(self._rooks_in_part)

    def rook_polynomial(self, rows: int, columns: int) -> flint.fmpz_poly:
        """Return the ways to place j rooks in these rows and columns, as the coefficient of x^j."""
        parts = enumerate(self._parts)
        alike = Counter(
            self._rooks(i, rows & part.rows, columns & part.columns) for i, part in parts
        )
        powers = (flint.fmpz_poly(list(rooks)) ** times for rooks, times in alike.items())
        return prod(powers, start=flint.fmpz_poly([1]))

    @cached_property
    def cost(self) -> Cost:
        """The price, from a bound on the states after each row. Each holds a polynomial."""
        n, terms, held = len(self._kinds), 0, 1
        for _, _, part in self._parts:
            met, choices = Counter[int](), 1
            for row, columns in part:
                met.update(self._kinds[row])
                met = Counter({kind: times for kind, times in met.items() if kind & columns})
                bound = prod(min(times, kind.bit_count()) + 1 for kind, times in met.items())
                choices = min(bound, choices * (len(self._kinds[row]) + 1))
                terms += choices * len(self._kinds[row]) * len(part)
                held = max(held, choices * len(part))
        return table(terms + 4 * n, power_bits(n, n) // 2, held=4 * held + n)

    def _rooks_in_part(self, number: int, rows: int, columns: int) -> tuple[int, ...]:
        states = {columns: flint.fmpz_poly([1])}
        for row, needed in self._parts[number].steps:
            before, states = states, defaultdict(flint.fmpz_poly)
            for free, ways in before.items():
                states[free & needed] += ways
                for kind in self._kinds[row] if rows >> row & 1 else ():
                    if alike := free & kind:
                        taken = alike & -alike
                        states[(free ^ taken) & needed] += ways.left_shift(1) * alike.bit_count()
        return tuple(map(int, states[0].coeffs()))
