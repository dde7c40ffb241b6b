"""A recurrence as a user meets it."""

from dataclasses import dataclass
from typing import Any, SupportsIndex

from combstruct._entries import Entry, as_text
from combstruct._integers import as_size, brief, counted
from combstruct._tables import Data, First, HeldTable, readings
from combstruct.recurrences.evidence import Guessed
from combstruct.recurrences.filling import fill
from combstruct.recurrences.parser import parse
from combstruct.recurrences.relation import at
from combstruct.recurrences.writing import entry_name, to_latex, to_text


@dataclass(frozen=True)
class RecurrenceReport:
    """The result of `Recurrence.check`. It is true if the recurrence holds at every entry tried.

    Attributes:
        checked: How many entries were tried, the one that fails included.
        index: The first n, or (n, k), at which the recurrence fails, or None.
        fault: That entry and the two sides there, in words, or None.

    >>> from combstruct.recurrences import Recurrence
    >>> report = Recurrence("a(n) = 2 a(n-1)").check([1, 2, 4, 9])
    >>> bool(report), report.index
    (False, 3)
    """

    checked: int
    index: int | tuple[int, int] | None = None
    fault: str | None = None

    def __bool__(self) -> bool:
        return self.fault is None

    def __str__(self) -> str:
        if self.fault is None:
            return f"the recurrence holds: {counted(self.checked, 'entry')} checked"
        return f"the recurrence fails at {self.fault}"


class Recurrence:
    r"""A linear recurrence whose coefficients are polynomials in n, or in n and k.

    Args:
        text: The formula. Its coefficients may also hold q, powers such as `q^(n-k)`, and `[m]` for
            $1 + q + \cdots + q^{m-1}$.

    >>> from combstruct.recurrences import Recurrence
    >>> pascal = Recurrence("C(n+1,k) = C(n,k) + C(n,k-1)")
    >>> pascal.extend([[1]], 3)
    [[1], [1, 1], [1, 2, 1], [1, 3, 3, 1]]
    >>> Recurrence("a(n) = [n] a(n-1)").extend([1], 3)
    [1, 1, x + 1, x^3 + 2*x^2 + 2*x + 1]
    """

    _first: First = 0

    def __init__(self, text: str) -> None:
        self._relation = parse(text)

    def extend(self, data: Data, n: SupportsIndex, *, first: First | None = None) -> list[Any]:
        """Return the terms or the rows from the first up to n, which continue `data`.

        Args:
            data: The first terms of a sequence, or the first rows of a triangle.
            n: The index of the last term or row.
            first: The n at which `data` starts, or a pair (n, k). By default 0, or where the data
                of a guess started.

        >>> from combstruct.recurrences import Recurrence
        >>> Recurrence("a(n) = n a(n-1)").extend([1], 5, first=1)
        [1, 2, 6, 24, 120]
        """
        table = self._read(data, first)
        last = as_size(n, "n", least=table.first_n)
        fill(self._relation, table, last)
        rows = table.converted().rows(last)
        return [term for (term,) in rows] if table.is_sequence else rows

    def check(self, data: Data, *, first: First | None = None) -> RecurrenceReport:
        """Test the recurrence at each entry of `data` that has enough rows before it.

        Args:
            data: The terms of a sequence, or the rows of a triangle.
            first: Where `data` starts, as for `extend`.

        >>> from combstruct.recurrences import Recurrence
        >>> print(Recurrence("a(n) = a(n-1) + a(n-2)").check([0, 1, 1, 2, 3, 6]))
        the recurrence fails at a(5): the left side is 6, and the right side is 5
        """
        table, relation = self._read(data, first), self._relation.centred()
        checked = 0
        for n in relation.rows_within(table):
            columns = table.columns(n, relation.least_k)
            for k, difference in zip(columns, relation.sums(table, n, columns), strict=True):
                checked += 1
                if difference:
                    left = at(relation.lead, n, k) * table.row(n)[k - table.first_k]
                    fault = (
                        f"{entry_name(relation, n, k)}: the left side is {_shown(left)}, "
                        f"and the right side is {_shown(left - difference)}"
                    )
                    return RecurrenceReport(checked, n if table.is_sequence else (n, k), fault)
        if not checked:
            raise ValueError(
                f"too little data: the recurrence can first be checked at n = "
                f"{relation.rows_within(table).start}, and there is no entry from there on"
            )
        return RecurrenceReport(checked)

    def latex(self) -> str:
        r"""Return the formula in LaTeX, without dollar signs.

        >>> from combstruct.recurrences import Recurrence
        >>> print(Recurrence("a(n) = n^2 * a(n-1)").latex())
        a(n) = n^{2}\,a(n-1)
        """
        return to_latex(self._relation)

    def _read(self, data: Data, first: First | None) -> HeldTable:
        tables, relation = readings(data, first, self._first), self._relation
        table = tables[0 if relation.is_triangle else -1]
        if table.is_sequence == relation.is_triangle:
            kinds = "the terms of a sequence", "the rows of a triangle"
            raise ValueError(
                f"{self} needs {kinds[table.is_sequence]}, but was given "
                f"{kinds[not table.is_sequence]}"
            )
        table.kinds.has_polynomials |= any(relation.degrees[2:])
        return table.converted()

    def _normal_form(self) -> str:
        relation = self._relation
        terms = dict(sorted(relation.terms.items(), reverse=True))
        return to_text(relation._replace(name="a", terms=terms).centred())

    def __eq__(self, other: object) -> bool:
        """Recurrences are equal if they differ only by a name, a shift or a constant factor."""
        if not isinstance(other, Recurrence):
            return NotImplemented
        return self._normal_form() == other._normal_form()

    def __hash__(self) -> int:
        return hash(self._normal_form())

    def __str__(self) -> str:
        return to_text(self._relation)

    def __repr__(self) -> str:
        return f"Recurrence({str(self)!r})"

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"

    def __reduce__(self) -> tuple[object, ...]:
        return Recurrence, (str(self),)


class Guess(Recurrence, Guessed):
    """A `Recurrence` that `guess` found. It fits the data, but nothing has proved it.

    Args:
        text: The formula.
        confirmations: How many entries confirm it, beyond those that determine it. It is kept as an
            attribute.
        first: Where the data started, and so where `extend` and `check` start by default.

    >>> from combstruct.recurrences import guess
    >>> found = guess([1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862])
    >>> print(found)
    (n+1)*a(n) = 2*(2*n-1)*a(n-1)
    >>> found.extend([1], 11)[-2:]
    [16796, 58786]
    """

    def __init__(self, text: str, confirmations: int, first: First) -> None:
        super().__init__(text)
        self.confirmations = confirmations
        self._first = first

    def __repr__(self) -> str:
        return f"<a guess that {self.confirmations:,} further entries confirm: {self}>"

    def _repr_latex_(self) -> str:
        return f"{super()._repr_latex_()} ({self.evidence})"

    def __reduce__(self) -> tuple[object, ...]:
        return Guess, (str(self), self.confirmations, self._first)


def _shown(entry: Entry) -> str:
    return brief(entry) if type(entry) is int else brief(as_text(entry)).strip("'")
