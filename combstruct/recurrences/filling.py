"""Adding rows to a table: how long each is, and from which end its entries can be found."""

from fractions import Fraction
from itertools import pairwise

from combstruct import _costs
from combstruct._entries import Entries, Entry, bit_length
from combstruct._integers import brief
from combstruct._tables import HeldTable
from combstruct.recurrences.relation import Relation, along, at
from combstruct.recurrences.writing import entry_name

_ROWS_BETWEEN_ESTIMATES = 16
_NO_END = "its row cannot be filled from either end"


class NotFixed(ValueError):
    """The recurrence and the data leave an entry open."""


class NotAnInteger(ValueError):
    """The recurrence makes an entry a fraction, which the data has none of."""


def fill(relation: Relation, table: HeldTable, last: int) -> None:
    """Append rows to `table`, up to the row `last`."""
    filler = _Filler(relation.centred(), table)
    held = 0
    for count, n in enumerate(range(table.stop, last + 1)):
        if count % _ROWS_BETWEEN_ESTIMATES == 0:
            # How fast the entries will grow is unknown, so assume that no later row is smaller.
            row = table.row(n - 1)
            places = len(row) + 2  # the list itself takes as much room as two entries
            each = _costs.table(
                places,
                sum(map(int.bit_length if table.kinds.are_integers else bit_length, row)) // places,
            )
            rest = _costs.Cost(each.steps * (last - n), held + each.memory * (last - n))
            rest.require(f"extending a recurrence to n = {brief(last)}")
            held += each.memory * _ROWS_BETWEEN_ESTIMATES
        filler.add_row()


class _Filler:
    """Makes the next row of a table from a centred equation.

    Most recurrences hold past the ends of the rows too, and so say where each row ends. Others,
    such as that of Catalan's triangle, do not. Their rows must grow at a steady rate.
    """

    def __init__(self, relation: Relation, table: HeldTable) -> None:
        self._relation, self._table = relation, table
        self._start = table.columns(table.first_n, relation.least_k).start
        self._growth = 0 if table.is_sequence else _growth(table.held)
        self._ends_rows = (
            relation.is_triangle
            and not relation.constant
            and all(map(self._holds_past_the_end, relation.rows_within(table)))
        )
        # A row is filled by solving for its leftmost or its rightmost term. The subject is best.
        in_row = sorted(j for i, j in relation.terms if i == 0)
        self._sweeps = [_Sweep(relation, 0, table.kinds)] if 0 in (in_row[0], in_row[-1]) else []
        if in_row[0] < 0 and self._ends_rows:  # this needs the equation past the end of the row
            self._sweeps.append(_Sweep(relation, in_row[0], table.kinds))

    def add_row(self) -> None:
        n = self._table.stop
        self._require_data(n)
        errors = []
        for sweep in self._sweeps:
            try:
                self._table.held.append(self._row(sweep, n))
            except NotFixed as error:
                errors.append(error)
                continue
            # Solving for a term left of the subject leaves the first equations of the row unused.
            unused = range(self._start, self._start - sweep.shift)
            if unused and any(self._relation.sums(self._table, n, unused)):
                raise self._not_fixed(n, self._start, _NO_END)
            return
        raise errors[0] if errors else self._not_fixed(n, self._start, _NO_END)

    def _row(self, sweep: "_Sweep", n: int) -> list[Entry]:
        table, start = self._table, self._start
        width = 1 if self._growth is None else len(table.row(n - 1)) + self._growth
        stop = max(
            table.first_k + width, _reach(sweep.above, table, n) if self._ends_rows else start
        )
        totals = _trimmed(
            sweep.above.sums(table, n, range(start, stop)), table.first_k + width - start
        )
        if self._ends_rows and not self._growth:
            totals.append(0)  # the row may be one longer, if a coefficient vanishes there
        entries = sweep.run(n, range(start, start + len(totals)), totals)
        return _trimmed([0] * (start - table.first_k) + entries, width)

    def _holds_past_the_end(self, n: int) -> bool:
        relation, table = self._relation, self._table
        margin = range(table.columns(n, self._start).stop, _reach(relation, table, n))
        return not any(relation.sums(table, n, margin))

    def _require_data(self, n: int) -> None:
        """Raise `NotFixed` if row n needs what neither the data nor the equation gives."""
        relation, table = self._relation, self._table
        if relation.least_n is not None and n < relation.least_n:
            raise self._not_fixed(n, table.first_k, "the recurrence starts later. Give more data")
        for k, entry in zip(range(table.first_k, self._start), table.row(n - 1), strict=False):
            if entry:
                raise self._not_fixed(n, k, "the recurrence does not apply in that column")
        if relation.is_triangle and not relation.order and not relation.constant:
            raise self._not_fixed(n, self._start, "the recurrence does not link a row to the last")
        if self._growth is None and not self._ends_rows:
            cause = "neither the recurrence nor the lengths of the rows say where a row ends"
            raise self._not_fixed(n, table.columns(n - 1).stop, cause)
        for (i, _), coefficient in relation.terms.items():
            if n + i < table.first_n and table.is_sequence and at(coefficient, n, 0):
                missing = entry_name(relation, n + i, 0)
                raise self._not_fixed(n, 0, f"it needs {missing}. Give more terms")

    def _not_fixed(self, n: int, k: int, cause: str) -> NotFixed:
        return NotFixed(f"the data does not fix {entry_name(self._relation, n, k)}: {cause}")


class _Sweep:
    """Solves for T(n,k+shift) at each place of a row, leftwards or rightwards as it needs."""

    def __init__(self, relation: Relation, shift: int, kinds: Entries) -> None:
        self.shift, self._kinds = shift, kinds
        self._relation = relation = relation.centred((0, shift))
        above = {(i, j): -c for (i, j), c in relation.terms.items() if i < 0}
        self.above = relation._replace(terms=above, constant=-relation.constant)
        """The part of the right side that the earlier rows give."""
        self._beside = {j: -c for (i, j), c in relation.terms.items() if i == 0 and j != 0}
        self._step = -1 if any(j > 0 for j in self._beside) else 1

    def run(self, n: int, columns: range, totals: list[Entry]) -> list[Entry]:
        """Return the entries in these columns, given the values of `above` there."""
        lead, step = self._relation.lead, self._step
        if lead.is_one() and not self._beside:
            return totals
        columns, totals = columns[::step], totals[::step]
        beside = [(-abs(j), iter(along(c, n, columns))) for j, c in self._beside.items()]
        if lead.is_one() and list(self._beside) == [-step]:  # as for T, and twice as fast
            entry, pairs = 0, zip(beside[0][1], totals, strict=True)
            return [entry := factor * entry + total for factor, total in pairs][::step]
        depth = max(map(abs, self._beside), default=0)
        row = [0] * depth
        for k, total, divisor in zip(columns, totals, along(lead, n, columns), strict=True):
            for back, factors in beside:
                total += next(factors) * row[back]
            row.append(self._divide(total, divisor, n, k))
        return row[depth:][::step]

    def _divide(self, total: Entry, divisor: Entry, n: int, k: int) -> Entry:
        if divisor == 0:
            entry = entry_name(self._relation, n, k)
            raise NotFixed(f"the recurrence does not fix {entry}: its coefficient vanishes there")
        if (quotient := self._kinds.quotient(total, divisor)) is None:
            entry, advice = entry_name(self._relation, n, k), "Check the data, and its first index"
            if self._kinds.has_polynomials:
                raise NotAnInteger(f"{entry} would not be a polynomial like the others. {advice}")
            top, bottom = map(brief, Fraction(total, divisor).as_integer_ratio())
            raise NotAnInteger(
                f"{entry} would be {top}/{bottom}, which is not an integer. {advice}, or give an "
                "entry as a Fraction"
            )
        return quotient


def _reach(relation: Relation, table: HeldTable, n: int) -> int:
    """Return the k from which every term of the equation is past the end of its row."""
    return max((table.columns(n + i).stop - j for i, j in relation.terms), default=table.first_k)


def _growth(rows: list[list[Entry]]) -> int | None:
    """Return how much longer each row is than the last, if that is steady after the first row."""
    steps = [len(b) - len(a) for a, b in pairwise(rows)] or [1]
    return steps[-1] if len(set(steps[1:])) <= 1 and steps[-1] >= 0 else None


def _trimmed(row: list[Entry], least: int) -> list[Entry]:
    """Drop the zeros at the end of a row, but keep `least` entries."""
    while len(row) > max(least, 0) and not row[-1]:
        row.pop()
    return row
