"""A polynomial equation for a generating function, and the later terms that it gives.

Let P be the equation, and F the series of the first n terms. For a rest d of order x^n, P(F + d) is
P(F), plus a part that is linear in d, plus parts of about twice that order. So each term in a long
stretch is fixed by a linear equation, as in Newton's method.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import reduce
from math import factorial, inf, perm, prod
from typing import Any, Literal, SupportsIndex

from combstruct._costs import multiplication, require_labels
from combstruct._entries import as_latex, as_polynomial, bit_length
from combstruct._integers import as_size, brief
from combstruct._libraries import flint
from combstruct._tables import Data, HeldTable, readings
from combstruct.recurrences.evidence import in_words
from combstruct.recurrences.filling import NotAnInteger, NotFixed

Kind = Literal["ordinary", "exponential"]
Monomial = tuple[int, ...]
"""The exponents of x, F, F', F'' and F'''."""

VARIABLES = "x", "F", "F'", "F''", "F'''"


class Equation:
    """An equation that `guess_equation` found. It fits the data, but nothing has proved it.

    >>> from combstruct.recurrences import guess_equation
    >>> found = guess_equation([1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862])
    >>> found.kind, str(found), found.extend([1], 11)[-2:]
    ('ordinary', 'x*F^2 + 1 = F', [16796, 58786])
    """

    kind: Kind
    """Whether F is the sum of a(n) x^n, or of a(n) x^n / n!."""
    confirmations: int
    """How many terms confirm the equation, beyond those that determine it."""

    def __init__(
        self, terms: Mapping[Monomial, int], kind: Kind, confirmations: int, first: int
    ) -> None:
        self._terms, self.kind = dict(terms), kind
        self.confirmations, self._first = confirmations, first

    @property
    def evidence(self) -> str:
        """One sentence on how far the guess can be trusted."""
        return in_words(self.confirmations)

    def extend(self, terms: Data, n: SupportsIndex, *, first: int | None = None) -> list[Any]:
        """Return the terms from the first up to n. Those that are given must fit the equation."""
        table = read_terms(terms, first, self._first)
        last = as_size(n, "n", least=table.first_n)
        while table.stop <= last:
            bits = (
                bit_length(table.held[-1][0]) * (last // table.stop + 1) + last * last.bit_length()
            )
            multiplication(4 * last * bits).require(f"extending an equation to n = {brief(last)}")
            Continuation(self._terms, self.kind, table).fill(last + 1)
        return [term for (term,) in table.rows(last)]

    def latex(self) -> str:
        """Return the equation in LaTeX, without dollar signs."""
        return as_latex(str(self))

    def __str__(self) -> str:
        ordered = sorted(self._terms.items(), key=lambda term: term[0][::-1], reverse=True)
        sides: dict[bool, list[str]] = {True: [], False: []}
        for monomial, c in ordered:
            sides[c * ordered[0][1] > 0].append(str(_polynomial({monomial: abs(c)})))
        return " = ".join(" + ".join(side) or "0" for side in sides.values())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Equation) and (self.kind, str(self)) == (other.kind, str(other))

    def __hash__(self) -> int:
        return hash((self.kind, str(self)))

    def __repr__(self) -> str:
        confirmed = f"a guess that {self.confirmations:,} further entries confirm"
        return f"<{confirmed}: the {self.kind} generating function has {self}>"

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$ (F is the {self.kind} generating function. {self.evidence})"

    def __reduce__(self) -> tuple[object, ...]:
        return Equation, (self._terms, self.kind, self.confirmations, self._first)


class Continuation:
    """The linear equation for the terms after those of a table. Term m is found at x^(m+shift)."""

    def __init__(self, terms: Mapping[Monomial, int], kind: Kind, table: HeldTable) -> None:
        self._kind, self._table, n = kind, table, table.stop
        polynomial, series = _polynomial(terms), derivatives(table, kind)
        length = 2 * n + len(VARIABLES) + max(monomial[0] for monomial in terms)
        slopes = [_value(polynomial.derivative(name), series, length) for name in VARIABLES[1:]]
        orders = [_valuation(slope) - i for i, slope in enumerate(slopes) if slope]
        shift = min(orders, default=length)
        self._stop = int(min(length, *(_nonlinear_order(each, n) for each in terms))) - shift
        if self._stop <= n:
            raise NotFixed(f"the data does not fix a({n}). Give more terms")
        residual = _value(polynomial, series, length)
        if residual.truncate(n + shift):
            raise ValueError("the terms do not satisfy the equation. Check their first index")
        self._residual = _lowered(residual, n + shift)
        self._slopes = {i: _lowered(slope, shift + i) for i, slope in enumerate(slopes) if slope}

    def open_terms(self) -> list[int]:
        """Return each n at which the equation does not fix a(n)."""
        lead = flint.fmpq_poly(self._lead(flint.fmpq_poly([0, 1])))
        return [int(n.p) for n, _ in lead.roots() if n.q == 1]

    def fill(self, stop: int) -> None:
        """Append terms to the table, as far as they are linear, and at most up to `stop`."""
        self._solved(self._residual, range(self._table.stop, min(stop, self._stop)))

    def _solved(self, residual: flint.fmpq_poly, span: range) -> flint.fmpq_poly:
        """Return the part of the series for these terms, from x^0. Halving saves products."""
        if len(span) == 1:
            return flint.fmpq_poly([self._appended(-residual[0], span[0])])
        half = len(span) // 2
        early = self._solved(residual.truncate(half), span[:half])
        for order, slope in self._slopes.items():
            derived = flint.fmpq_poly([early[i] * perm(span[i], order) for i in range(half)])
            residual += slope.mul_low(derived, len(span))
        return early + self._solved(residual.right_shift(half), span[half:]).left_shift(half)

    def _appended(self, total: flint.fmpq, n: int) -> Any:
        if not (lead := self._lead(n)):
            raise NotFixed(f"the equation does not fix a({n}): its coefficient vanishes there")
        term = total / lead * _divisor(self._kind, n)
        if (entry := self._table.kinds.quotient(int(term.p), int(term.q))) is None:
            shown = f"{brief(int(term.p))}/{brief(int(term.q))}"
            raise NotAnInteger(f"a({n}) would be {shown}. To allow that, give a term as a Fraction")
        self._table.held.append([entry])
        return total / lead

    def _lead(self, n: Any) -> Any:
        return sum(slope[0] * prod(n - j for j in range(i)) for i, slope in self._slopes.items())


def read_terms(data: Data, first: SupportsIndex | None, otherwise: int = 0) -> HeldTable:
    table = readings(data, first, otherwise)[-1]
    if not table.is_sequence or table.kinds.has_polynomials:
        found = "polynomials" if table.is_sequence else "the rows of a triangle"
        raise TypeError(f"an equation needs a sequence of integers or fractions, not {found}")
    as_size(table.first_n, "the first n of a generating function")
    require_labels(f"a series from n = {brief(table.first_n)}", table.first_n)
    return table


def derivatives(table: HeldTable, kind: Kind) -> list[flint.fmpq_poly]:
    """Return the series x, F, F', ... of the terms that are known."""
    terms = enumerate(table.held, table.first_n)
    coefficients = [as_polynomial(term)[0] / _divisor(kind, n) for n, (term,) in terms]
    series = [flint.fmpq_poly([0, 1]), flint.fmpq_poly(coefficients).left_shift(table.first_n)]
    while len(series) < len(VARIABLES):
        series.append(series[-1].derivative())
    return series


def product(monomial: Monomial, series: Sequence[Any], length: int) -> Any:
    """Return the first terms of a monomial in exact series, or in series modulo a prime."""
    factors = (each for each, power in zip(series, monomial, strict=True) for _ in range(power))
    return reduce(lambda a, b: a.mul_low(b, length), factors, series[0] ** 0)


def _polynomial(terms: Mapping[Monomial, int]) -> flint.fmpz_mpoly:
    return flint.fmpz_mpoly_ctx.get(VARIABLES).from_dict(dict(terms))


def _value(polynomial: flint.fmpz_mpoly, series: list[Any], length: int) -> flint.fmpq_poly:
    terms = (c * product(monomial, series, length) for monomial, c in polynomial.terms())
    return sum(terms, flint.fmpq_poly())


def _nonlinear_order(monomial: Monomial, n: int) -> float:
    """Return the least power of x at which two terms from n on can meet in a monomial."""
    orders = [max(n - i, 0) for i, power in enumerate(monomial[1:]) for _ in range(power)]
    return monomial[0] + sum(orders[-2:]) if len(orders) > 1 else inf


def _valuation(series: flint.fmpq_poly) -> int:
    return next(i for i in range(series.length()) if series[i])


def _lowered(series: flint.fmpq_poly, power: int) -> flint.fmpq_poly:
    return series.right_shift(power) if power > 0 else series.left_shift(-power)


def _divisor(kind: Kind, n: int) -> int:
    return factorial(n) if kind == "exponential" else 1
