"""Adding rows to a table: how long each is, and in which order its entries can be found."""

from collections.abc import Iterable
from fractions import Fraction
from itertools import pairwise

from combstruct import _costs
from combstruct._integers import brief
from combstruct.recurrences.equation import Equation, along
from combstruct.recurrences.notation import entry_name
from combstruct.recurrences.table import Table

_ROWS_BETWEEN_ESTIMATES = 16


class NotFixed(ValueError):
    """The recurrence and the data leave an entry open."""


def fill(equation: Equation, table: Table, last: int) -> None:
    """Append rows to `table`, up to the row `last`."""
    filler = _Filler(equation.centred(), table)
    held = 0
    for count, n in enumerate(range(table.stop, last + 1)):
        if count % _ROWS_BETWEEN_ESTIMATES == 0:
            # How fast the entries grow is unknown, so assume that no later row is smaller.
            row = table.row(n - 1)
            cost = _costs.table(len(row) + 2, sum(map(int.bit_length, row)) // (len(row) + 2))
            needed = _costs.Cost(cost.steps * (last - n), held + cost.memory * (last - n))
            needed.require(f"extending a recurrence to n = {brief(last)}")
            held += cost.memory * _ROWS_BETWEEN_ESTIMATES
        table.rows.append(filler.next_row())


class _Sweep:
    """Finds the entries of a row one by one, from the end at which the subject needs no other."""

    def __init__(self, equation: Equation) -> None:
        self.equation = equation
        self.lead = equation.terms[0, 0]
        self.beside = {j: -c for (i, j), c in equation.terms.items() if i == 0 != j}
        self.step = -1 if any(j > 0 for j in self.beside) else 1
        above = {shift: -c for shift, c in equation.terms.items() if shift[0]}
        self.above = equation._replace(terms=above, constant=-equation.constant)

    def run(self, n: int, columns: range, totals: list[int]) -> list[int]:
        """Return the entries, given what the rows above add to each."""
        if not self.beside and self.lead.is_one():
            return totals
        step, depth = self.step, max(map(abs, self.beside), default=0)
        row = [0] * depth
        beside = [(-abs(j), iter([*along(c, n, columns)][::step])) for j, c in self.beside.items()]
        for total, lead in zip(
            totals[::step], [*along(self.lead, n, columns)][::step], strict=True
        ):
            for back, factors in beside:
                total += next(factors) * row[back]
            if lead != 1:
                total = self._divide(total, lead, n, columns[::step][len(row) - depth])
            row.append(total)
        return row[depth:][::step]

    def _divide(self, total: int, lead: int, n: int, k: int) -> int:
        if lead == 0:
            entry = entry_name(self.equation, n, k)
            raise NotFixed(f"the recurrence does not fix {entry}: its coefficient vanishes there")
        quotient, remainder = divmod(total, lead)
        if remainder:
            value = Fraction(total, lead)
            raise ValueError(
                f"{entry_name(self.equation, n, k)} would be {brief(value.numerator)}/"
                f"{brief(value.denominator)}, which is not an integer. Check the data and first="
            )
        return quotient


class _Filler:
    """Makes the next row of a table from a centred equation.

    Most recurrences hold past the ends of the rows too, and so say where each row ends. Others,
    such as that of Catalan's triangle, do not. Their rows must grow at a steady rate.
    """

    def __init__(self, equation: Equation, table: Table) -> None:
        self.equation, self.table = equation, table
        self.start = table.columns(table.top, equation.least_k).start
        self.growth = _growth(table.rows) if table.is_triangle else 0
        self.ends_rows = table.is_triangle and not equation.constant
        for n in equation.rows_within(table) if self.ends_rows else ():
            self.ends_rows &= not any(equation.sums(table, n, self._margin(n)))
        in_row = [j for i, j in equation.terms if i == 0]
        self.sweeps = [_Sweep(equation)] if max(in_row) == 0 or min(in_row) == 0 else []
        if min(in_row) < 0 and (self.ends_rows or not self.sweeps):
            self.sweeps.append(_Sweep(equation.centred((0, min(in_row)))))

    def next_row(self) -> list[int]:
        n = self.table.stop
        self._require_given(n)
        errors = []
        for sweep in self.sweeps:
            try:
                return self._row(sweep, n)
            except ValueError as error:
                errors.append(error)
        raise errors[0]

    def _row(self, sweep: _Sweep, n: int) -> list[int]:
        table, zeros = self.table, [0] * (self.start - self.table.left)
        width = 1 if self.growth is None else len(table.row(n - 1)) + self.growth
        stop = table.left + width
        if self.ends_rows:
            stop = max(stop, _reach(sweep.above, table, n))
        totals = sweep.above.sums(table, n, range(self.start, stop))
        _trim(totals, width - len(zeros))
        if self.ends_rows and not self.growth:
            totals.append(0)  # nothing else shows whether a coefficient vanishes just past the end
        row = zeros + sweep.run(n, range(self.start, self.start + len(totals)), totals)
        _trim(row, width)
        if sweep.equation is not self.equation:
            self._require_solution(row, n)
        return row

    def _margin(self, n: int) -> range:
        """Return the places past the end of row n at which some term may not be 0."""
        return range(self.table.columns(n, self.start).stop, _reach(self.equation, self.table, n))

    def _require_given(self, n: int) -> None:
        """Raise `NotFixed` if row n needs something that neither the data nor the rule gives."""
        equation, table = self.equation, self.table
        k, cause = table.left, None
        if equation.least_n is not None and n < equation.least_n:
            cause = "the recurrence starts later. Give more data"
        elif any(unruled := table.row(n - 1)[: self.start - table.left]):
            k += next(place for place, entry in enumerate(unruled) if entry)
            cause = "the recurrence does not apply in that column"
        elif self.growth is None and not self.ends_rows:
            k = table.columns(n - 1).stop
            cause = "neither the recurrence nor the lengths of the rows say where a row ends"
        elif not table.is_triangle and n - equation.order < table.top:
            for (i, _), coefficient in equation.terms.items():
                if n + i < table.top and coefficient(n, 0):
                    cause = f"it needs {entry_name(equation, n + i, 0)}. Give more terms"
        if cause:
            raise NotFixed(f"the data does not fix {entry_name(equation, n, k)}: {cause}")

    def _require_solution(self, row: list[int], n: int) -> None:
        """A sweep for another term than the subject leaves the first equations of a row unused."""
        table = self.table
        longer = Table(
            [*map(table.row, range(n - self.equation.order, n)), row],
            n - self.equation.order,
            table.left,
            True,
        )
        columns = longer.columns(n, self.start)[: -min(j for i, j in self.equation.terms if i == 0)]
        for k, total in zip(columns, self.equation.sums(longer, n, columns), strict=True):
            if total:
                raise NotFixed(
                    f"the data does not fix {entry_name(self.equation, n, k)}: "
                    "its row cannot be filled from either end"
                )


def _reach(equation: Equation, table: Table, n: int) -> int:
    """Return the k from which every term of the equation is past the end of its row."""
    return max((table.columns(n + i).stop - j for i, j in equation.terms), default=table.left)


def _growth(rows: Iterable[list[int]]) -> int | None:
    """Return how much longer each row is than the last, if that is steady after the first row."""
    steps = [len(b) - len(a) for a, b in pairwise(rows)] or [1]
    return steps[-1] if len(set(steps[1:])) <= 1 and steps[-1] >= 0 else None


def _trim(row: list[int], least: int) -> None:
    while len(row) > max(least, 0) and not row[-1]:
        row.pop()
