"""Guessing an equation, whose unknowns are the coefficients of monomials in x, F, F', ..."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from itertools import product as combined
from math import gcd
from typing import SupportsIndex, get_args

from combstruct._libraries import flint
from combstruct._tables import Data, HeldTable
from combstruct.limits import LimitError
from combstruct.recurrences.equation import (
    VARIABLES,
    Continuation,
    Equation,
    Kind,
    Monomial,
    derivatives,
    product,
    read_terms,
)
from combstruct.recurrences.evidence import (
    EXCEPTIONS,
    PRIME,
    TRIAL_ROWS,
    Evidence,
    null_vectors,
    require_enough,
)

_MOST_UNKNOWNS = 100
_MOST_DEGREE = 8  # in x, and in F with its derivatives


def guess_equation(terms: Data, *, first: SupportsIndex = 0) -> Equation | None:
    """Return a polynomial equation for the generating function F of `terms`, or None.

    It may hold x, F and three derivatives of F, which is ordinary or exponential. The terms start
    at n = `first`. The smallest equations are tried first, and only those that fix the later terms.

    >>> from combstruct.numbers import bell
    >>> found = guess_equation([bell(n) for n in range(20)])
    >>> print(found.kind, found)
    exponential F*F'' = F'^2 + F*F'
    """
    table = read_terms(terms, first)
    require_enough(table, "equation")
    fitters = [_Fitter(table, kind) for kind in get_args(Kind)]
    for monomials in _candidates():
        found = [each for fitter in fitters for each in fitter.fits(monomials)]
        if found:
            return min(found, key=lambda equation: len(str(equation)))
    return None


@cache
def _candidates() -> list[tuple[Monomial, ...]]:
    """Return the sets of monomials, the smallest first.

    An equation for an exponential is often homogeneous, and linear in its highest derivative.
    """
    found: dict[tuple[Monomial, ...], None] = {}
    for order, degree in combined(range(len(VARIABLES) - 1), range(1, _MOST_DEGREE + 1)):
        ranges = (range(degree + 1 if i <= order else 1) for i in range(len(VARIABLES) - 1))
        whole = [powers for powers in combined(*ranges) if sum(powers) <= degree]
        for least, most_of_highest in combined((0, 1, degree), (1, degree)):
            some = [each for each in whole if sum(each) >= least and each[order] <= most_of_highest]
            for of_x in range(1, min(_MOST_DEGREE + 1, _MOST_UNKNOWNS // max(len(some), 1)) + 1):
                found[tuple((power, *each) for each in some for power in range(of_x))] = None
    return sorted((each for each in found if len(each) > 1), key=len)


class _Fitter:
    """Term n has the equation of the highest power of x that needs no later term."""

    def __init__(self, table: HeldTable, kind: Kind) -> None:
        self._table, self._kind = table, kind
        from_zero = HeldTable("", (0, 0), [[0]] * table.first_n + table.held, is_sequence=True)
        self._evidence = Evidence(from_zero, table.first_n + 2 * _MOST_UNKNOWNS)
        self._stop = len(self._evidence.rows)
        self._exact = [each.truncate(self._stop) for each in derivatives(table, kind)]
        self._modular = [
            flint.nmod_poly(each.numer(), PRIME) * pow(int(each.denom()), -1, PRIME)
            for each in self._exact
        ]
        self._residues = cache(
            lambda monomial: list(map(int, product(monomial, self._modular, self._stop).coeffs()))
        )

    def fits(self, monomials: tuple[Monomial, ...]) -> Iterator[Equation]:
        """Yield the equations in these monomials that the data confirms."""
        data, table = self._evidence, self._table
        order = max(i for each in monomials for i, power in enumerate(each[1:]) if power)
        if order >= len(data.rows) or not data.has_room(len(monomials), order):
            return
        padded = ([0] * order + self._residues(each) + [0] * self._stop for each in monomials)
        system = [row[: self._stop] for row in padded]
        rank, early = data.rank(system, 0), data.empty_rows + EXCEPTIONS
        if not (0 < rank < len(monomials) and data.is_tested(system, 0, rank, early + order)):
            return
        powers = [n - order for n, _ in data.deciding(system, 0)]
        products = [product(each, self._exact, max(powers) + 1) for each in monomials]
        for vector in null_vectors([[each[i] for i in powers] for each in products]):
            common = gcd(*vector)
            terms = {each: c // common for each, c in zip(monomials, vector, strict=True) if c}
            confirmations = sum(map(any, table.held[max(order - table.first_n, 0) :])) - rank
            equation = Equation(terms, self._kind, confirmations, table.first_n)
            try:
                # A further factor, or a term that the equation leaves open, could hide a slip.
                is_open = any(
                    n >= early for n in Continuation(terms, self._kind, table).open_terms()
                )
                if not is_open and _is_irreducible(terms):
                    equation.extend([term for (term,) in table.held], table.stop + TRIAL_ROWS)
                    yield equation
            except LimitError:
                raise
            except ValueError:  # It fails on the data, or does not give the later terms.
                continue


def _is_irreducible(terms: dict[Monomial, int]) -> bool:
    _, factors = flint.fmpq_mpoly_ctx.get(VARIABLES).from_dict(terms).factor()
    return sum(power for _, power in factors) == 1
