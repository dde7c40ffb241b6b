"""The one rule for what is believed, for recurrences and for equations.

Each entry of the data gives one linear equation in some unknown coefficients, and a guess is a
vector in the null space. Nearly every system has none, which its rank modulo a prime shows quickly.
There q is one fixed number, so for polynomials each unknown may be any function of q.

A guess is believed if the data could have refuted it anywhere. So it must predict each stretch of
the data from the rest, and what it predicts must not be plain from the entries just before.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate

from combstruct._entries import Entry, as_polynomial, bit_length
from combstruct._integers import counted
from combstruct._libraries import flint
from combstruct._tables import HeldTable

PRIME, Q = 2**62 - 57, 0x243F6A8885A308D3  # The digits of pi, which no data has a reason to favour.

CONFIRMATIONS = 3
"""A stretch is one row, or as many in succession as have only this many entries other than 0."""

EXCEPTIONS = 3
"""The most rows at the start that need not obey a recurrence."""

TRIAL_ROWS = 6
"""The rows after the data that must come out in its own type, such as integers."""

_BITS = 2
"""A guess must predict more than this many bits for each entry that it reaches back over."""

System = Sequence[list[int]]
"""For each unknown, its factor in the equation of each entry, modulo the prime."""


class Guessed:
    """What all guesses say of themselves."""

    confirmations: int
    """How many entries confirm it, beyond those that determine it."""

    @property
    def evidence(self) -> str:
        """One sentence on how far the guess can be trusted."""
        entries = counted(self.confirmations, "entry")
        return f"This is a guess: {entries} confirm it, beyond those that determine it."


class Evidence:
    """The first `count` rows of a table, which are counted from 0 here.

    A system takes its equations from the rows from `first` on.
    """

    def __init__(self, table: HeldTable, count: int) -> None:
        # A statistic that is never 0 leaves a column of zeros, where its recurrence may fail.
        margins = (next(k for k, x in enumerate(row) if x) for row in table.held[1:] if any(row))
        self.left = table.first_k + min(margins, default=0)
        self.rows = [
            (n, table.columns(n, self.left)) for n in range(table.first_n, table.stop)[:count]
        ]
        self._offsets = [0, *accumulate(len(columns) for _, columns in self.rows)]
        nonzero = [sum(map(bool, table.entries(*row))) for row in self.rows]
        self.nonzero_from = [*accumulate(reversed(nonzero), initial=0)][::-1]
        self.empty_rows = self.nonzero_from.count(self.nonzero_from[0]) - 1
        before = [0, *accumulate(nonzero)]
        self._stretches = [
            range(i, max(i + 1, bisect_right(before, total + CONFIRMATIONS) - 1))
            for i, total in enumerate(before[:-1])
        ]
        self._bits = [bits for row in self.rows for bits in _new_bits(table, *row)]

    def has_room(self, unknowns: int, first: int) -> bool:
        """Return whether there are enough equations to find and confirm so many unknowns."""
        return self.nonzero_from[first] >= unknowns - 1 + CONFIRMATIONS

    def rank(self, system: System, first: int, omit: range = range(0)) -> int:
        start, gap, resume = (self._offsets[max(i, first)] for i in (0, omit.start, omit.stop))
        rows = flint.fmpz_mat([row[start:gap] + row[resume:] for row in system])
        return flint.nmod_mat(rows, PRIME).rank()  # twice as fast as straight from the lists

    def is_tested(self, system: System, first: int, reach: int, exempt: int = 0) -> bool:
        """Return whether a system predicts enough bits, and each stretch from row `exempt` on."""
        rank = self.rank(system, first)
        if sum(self._bits[self._offsets[first] + rank :]) <= _BITS * reach:
            return False
        stretches = reversed(self._stretches[max(first, exempt) :])
        return all(self.rank(system, first, stretch) == rank for stretch in stretches)

    def deciding(self, system: System, first: int) -> list[tuple[int, int]]:
        """Return the places of the earliest equations that imply all the others."""
        places = [(n, k) for n, columns in self.rows[first:] for k in columns]
        echelon, rank = flint.nmod_mat([row[-len(places) :] for row in system], PRIME).rref()
        return [next(p for j, p in enumerate(places) if echelon[i, j]) for i in range(rank)]


def require_enough(table: HeldTable, result: str) -> None:
    if sum(map(len, table.held[1:])) <= CONFIRMATIONS:
        raise ValueError(
            f"too little data to guess from: {counted(len(table.held), table.unit)}. Even the "
            f"shortest {result} needs {CONFIRMATIONS + 1} entries after the first "
            f"{table.unit}, and most need many more"
        )


def residue(entry: Entry) -> int:
    if type(entry) is int:
        return entry % PRIME
    polynomial = as_polynomial(entry)
    return int(flint.nmod_poly(polynomial.numer(), PRIME)(Q) / polynomial.denom())


def null_vectors(rows: Sequence[Sequence[Entry]]) -> list[list[int]]:
    """Return an echelon basis of the combinations of rows that are 0, each in integers."""
    basis, nullity = flint.fmpq_mat(rows).numer_denom()[0].transpose().nullspace()
    return [list(map(int, vector)) for vector in basis.transpose().tolist()[:nullity]]


def _new_bits(table: HeldTable, n: int, columns: range) -> Iterator[int]:
    """Yield the length of each entry, or of its first or second difference if that is less.

    Data that is piecewise simple confirms a long recurrence many times, but for one reason.
    """
    for x, y, z in zip(*(table.entries(n - i, columns) for i in range(3)), strict=True):
        yield min(map(bit_length, (x, x - y, x - 2 * y + z))) or 1
