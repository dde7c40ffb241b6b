"""A recurrence as a user meets it."""

from dataclasses import dataclass
from typing import Any, SupportsIndex

from combstruct._integers import as_size, brief, counted
from combstruct._tables import Data, First, HeldTable, read_table
from combstruct.recurrences.equation import entry_name, to_latex, to_text
from combstruct.recurrences.filling import fill
from combstruct.recurrences.parser import parse


@dataclass(frozen=True)
class RecurrenceReport:
    """The result of `Recurrence.check`. It is true if the recurrence holds at every entry tried."""

    checked: int
    """How many entries were tried, the one that fails included."""
    index: int | tuple[int, int] | None = None
    """The first n, or (n, k), at which the recurrence fails."""
    fault: str | None = None

    def __bool__(self) -> bool:
        return self.fault is None

    def __str__(self) -> str:
        if self.fault is None:
            return f"the recurrence holds: {counted(self.checked, 'entry')} checked"
        return f"the recurrence fails at {self.fault}"


class Recurrence:
    """A linear recurrence whose coefficients are polynomials in n, or in n and k.

    >>> pascal = Recurrence("C(n+1,k) = C(n,k) + C(n,k-1)")
    >>> pascal.extend([[1]], 3)
    [[1], [1, 1], [1, 2, 1], [1, 3, 3, 1]]
    """

    _first: First = 0

    def __init__(self, text: str) -> None:
        self._equation = parse(text)

    def extend(self, data: Data, n: SupportsIndex, *, first: First | None = None) -> list[Any]:
        """Return the terms or the rows from the first up to n, which continue `data`.

        >>> Recurrence("a(n) = n a(n-1)").extend([1], 5, first=1)
        [1, 2, 6, 24, 120]
        """
        table = self._read(data, first)
        last = as_size(n, "n", least=table.first_n)
        fill(self._equation, table, last)
        return [term for (term,) in table.rows(last)] if table.is_sequence else table.rows(last)

    def check(self, data: Data, *, first: First | None = None) -> RecurrenceReport:
        """Test the recurrence at each entry of `data` that has enough rows before it.

        >>> print(Recurrence("a(n) = a(n-1) + a(n-2)").check([0, 1, 1, 2, 3, 6]))
        the recurrence fails at a(5): the left side is 6, and the right side is 5
        """
        table, equation = self._read(data, first), self._equation.centred()
        checked = 0
        for n in equation.rows_within(table):
            columns = table.columns(n, equation.least_k)
            for k, difference in zip(columns, equation.sums(table, n, columns), strict=True):
                checked += 1
                if difference:
                    left = int(equation.lead(n, k)) * table.row(n)[k - table.first_k]
                    fault = (
                        f"{entry_name(equation, n, k)}: the left side is {brief(left)}, "
                        f"and the right side is {brief(left - difference)}"
                    )
                    return RecurrenceReport(checked, n if table.is_sequence else (n, k), fault)
        if not checked:
            raise ValueError(
                f"too little data: the recurrence can first be checked at n = "
                f"{equation.rows_within(table).start}, and there is no entry from there on"
            )
        return RecurrenceReport(checked)

    def latex(self) -> str:
        r"""Return the formula in LaTeX, without dollar signs.

        >>> print(Recurrence("a(n) = n^2 * a(n-1)").latex())
        a(n) = n^{2}\,a(n-1)
        """
        return to_latex(self._equation)

    def _read(self, data: Data, first: First | None) -> HeldTable:
        table = read_table(data, first, self._first)
        if table.is_sequence == self._equation.is_triangle:
            kinds = "the terms of a sequence", "the rows of a triangle"
            raise ValueError(
                f"{self} needs {kinds[table.is_sequence]}, but was given "
                f"{kinds[not table.is_sequence]}"
            )
        return table

    def _normal_form(self) -> str:
        equation = self._equation
        terms = dict(sorted(equation.terms.items(), reverse=True))
        return to_text(equation._replace(name="a", terms=terms).centred())

    def __eq__(self, other: object) -> bool:
        """Recurrences are equal if they differ only by a name, a shift or a constant factor."""
        if not isinstance(other, Recurrence):
            return NotImplemented
        return self._normal_form() == other._normal_form()

    def __hash__(self) -> int:
        return hash(self._normal_form())

    def __str__(self) -> str:
        return to_text(self._equation)

    def __repr__(self) -> str:
        return f"Recurrence({str(self)!r})"

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"

    def __reduce__(self) -> tuple[object, ...]:
        return Recurrence, (str(self),)


class Guess(Recurrence):
    """A recurrence that `guess` found. It fits the data, but nothing has proved it.

    Its `extend` and `check` start at the same `first` as the data did, unless given another.
    """

    confirmations: int
    """How many entries confirm the recurrence, beyond those that determine it."""

    def __init__(self, text: str, confirmations: int, first: First) -> None:
        super().__init__(text)
        self.confirmations = confirmations
        self._first = first

    @property
    def evidence(self) -> str:
        """One sentence on how far the guess can be trusted."""
        return (
            f"This is a guess: {counted(self.confirmations, 'entry')} confirm it, "
            "beyond those that determine it."
        )

    def __repr__(self) -> str:
        return f"<a guess that {self.confirmations:,} further entries confirm: {self}>"

    def _repr_latex_(self) -> str:
        return f"{super()._repr_latex_()} ({self.evidence})"

    def __reduce__(self) -> tuple[object, ...]:
        return Guess, (str(self), self.confirmations, self._first)
