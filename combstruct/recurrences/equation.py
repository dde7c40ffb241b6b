"""A polynomial equation for a generating function: guessing it, and the later terms that it gives.

The unknowns of a guess are the coefficients of monomials in x, F, F', ...

Let P be the equation, and F the series of the first n terms. For a rest d of order x^n, P(F + d) is
P(F), plus a part that is linear in d, plus parts of about twice that order. So each term in a long
stretch is fixed by a linear equation, as in Newton's method.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cache, reduce
from itertools import product
from math import factorial, gcd, inf, perm, prod
from typing import Any, Literal, SupportsIndex, get_args

from combstruct._costs import multiplication, require_labels
from combstruct._entries import as_latex, as_polynomial, bit_length
from combstruct._integers import as_size, brief
from combstruct._libraries import flint
from combstruct._tables import Data, HeldTable, readings
from combstruct.limits import LimitError
from combstruct.recurrences.evidence import (
    EXCEPTIONS,
    PRIME,
    TRIAL_ROWS,
    Evidence,
    Guessed,
    null_vectors,
    require_enough,
)
from combstruct.recurrences.filling import NotAnInteger, NotFixed

Kind = Literal["ordinary", "exponential"]
Monomial = tuple[int, ...]
"""The exponents of x, F, F', F'' and F'''."""

_VARIABLES = "x", "F", "F'", "F''", "F'''"

_MOST_UNKNOWNS = 100
_MOST_DEGREE = 8  # in x, and in F with its derivatives


class Equation(Guessed):
    r"""An equation that `guess_equation` found. It fits the data, but nothing has proved it.

    It keeps `kind` and `confirmations` as attributes.

    Args:
        terms: The coefficient of each monomial, by its exponents of x, F and three derivatives.
        kind: "ordinary" if F is $\sum_n a(n) x^n$, or "exponential" if it is $\sum_n a(n) x^n/n!$.
        confirmations: How many terms confirm it, beyond those that determine it.
        first: The n at which the data started.

    >>> from combstruct.recurrences import guess_equation
    >>> found = guess_equation([1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862])
    >>> found.kind, str(found)
    ('ordinary', 'x*F^2 + 1 = F')
    """

    kind: Kind

    def __init__(
        self, terms: Mapping[Monomial, int], kind: Kind, confirmations: int, first: int
    ) -> None:
        self._terms, self.kind = dict(terms), kind
        self.confirmations, self._first = confirmations, first

    def extend(self, terms: Data, n: SupportsIndex, *, first: int | None = None) -> list[Any]:
        """Return the terms from the first up to n.

        Args:
            terms: The first terms, which must fit the equation.
            n: The index of the last term.
            first: The n at which `terms` start. By default, where the data of the guess started.

        >>> from combstruct.recurrences import guess_equation
        >>> guess_equation([1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862]).extend([1], 11)[-2:]
        [16796, 58786]
        """
        table = _read_terms(terms, first, self._first)
        last = as_size(n, "n", least=table.first_n)
        while table.stop <= last:
            bits = (
                bit_length(table.held[-1][0]) * (last // table.stop + 1) + last * last.bit_length()
            )
            multiplication(4 * last * bits).require(f"extending an equation to n = {brief(last)}")
            _Continuation(self._terms, self.kind, table).fill(last + 1)
        return [term for (term,) in table.rows(last)]

    def latex(self) -> str:
        """Return the equation in LaTeX, without dollar signs.

        >>> from combstruct.recurrences import guess_equation
        >>> print(guess_equation([1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862]).latex())
        xF^{2} + 1 = F
        """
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


class _Continuation:
    """The linear equation for the terms after those of a table. Term m is found at x^(m+shift)."""

    def __init__(self, terms: Mapping[Monomial, int], kind: Kind, table: HeldTable) -> None:
        self._kind, self._table, n = kind, table, table.stop
        polynomial, series = _polynomial(terms), _derivatives(table, kind)
        length = 2 * n + len(_VARIABLES) + max(monomial[0] for monomial in terms)
        slopes = [_value(polynomial.derivative(name), series, length) for name in _VARIABLES[1:]]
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


def guess_equation(terms: Data, *, first: SupportsIndex = 0) -> Equation | None:
    """Return a polynomial equation for the generating function F of `terms`, or None.

    It may hold x, F and three derivatives of F, which is ordinary or exponential. The smallest
    equations are tried first, and only those that fix the later terms.

    Args:
        terms: A sequence of integers or fractions.
        first: The n at which they start.

    >>> from combstruct.numbers import bell
    >>> from combstruct.recurrences import guess_equation
    >>> found = guess_equation([bell(n) for n in range(20)])
    >>> print(found.kind, found)
    exponential F*F'' = F'^2 + F*F'
    """
    table = _read_terms(terms, first)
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
    for order, degree in product(range(len(_VARIABLES) - 1), range(1, _MOST_DEGREE + 1)):
        ranges = (range(degree + 1 if i <= order else 1) for i in range(len(_VARIABLES) - 1))
        whole = [powers for powers in product(*ranges) if sum(powers) <= degree]
        for least, most_of_highest in product((0, 1, degree), (1, degree)):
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
        self._exact = [each.truncate(self._stop) for each in _derivatives(table, kind)]
        self._modular = [
            flint.nmod_poly(each.numer(), PRIME) * pow(int(each.denom()), -1, PRIME)
            for each in self._exact
        ]
        self._residues = cache(
            lambda monomial: list(map(int, _product(monomial, self._modular, self._stop).coeffs()))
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
        products = [_product(each, self._exact, max(powers) + 1) for each in monomials]
        for vector in null_vectors([[each[i] for i in powers] for each in products]):
            common = gcd(*vector)
            terms = {each: c // common for each, c in zip(monomials, vector, strict=True) if c}
            confirmations = sum(map(any, table.held[max(order - table.first_n, 0) :])) - rank
            equation = Equation(terms, self._kind, confirmations, table.first_n)
            try:
                # A further factor, or a term that the equation leaves open, could hide a slip.
                is_open = any(
                    n >= early for n in _Continuation(terms, self._kind, table).open_terms()
                )
                if not is_open and _is_irreducible(terms):
                    equation.extend([term for (term,) in table.held], table.stop + TRIAL_ROWS)
                    yield equation
            except LimitError:
                raise
            except ValueError:  # It fails on the data, or does not give the later terms.
                continue


def _is_irreducible(terms: dict[Monomial, int]) -> bool:
    _, factors = flint.fmpq_mpoly_ctx.get(_VARIABLES).from_dict(terms).factor()
    return sum(power for _, power in factors) == 1


def _read_terms(data: Data, first: SupportsIndex | None, otherwise: int = 0) -> HeldTable:
    table = readings(data, first, otherwise)[-1]
    if not table.is_sequence or table.kinds.has_polynomials:
        found = "polynomials" if table.is_sequence else "the rows of a triangle"
        raise TypeError(f"an equation needs a sequence of integers or fractions, not {found}")
    as_size(table.first_n, "the first n of a generating function")
    require_labels(f"a series from n = {brief(table.first_n)}", table.first_n)
    return table


def _derivatives(table: HeldTable, kind: Kind) -> list[flint.fmpq_poly]:
    """Return the series x, F, F', ... of the terms that are known."""
    terms = enumerate(table.held, table.first_n)
    coefficients = [as_polynomial(term)[0] / _divisor(kind, n) for n, (term,) in terms]
    series = [flint.fmpq_poly([0, 1]), flint.fmpq_poly(coefficients).left_shift(table.first_n)]
    while len(series) < len(_VARIABLES):
        series.append(series[-1].derivative())
    return series


def _product(monomial: Monomial, series: Sequence[Any], length: int) -> Any:
    """Return the first terms of a monomial in exact series, or in series modulo a prime."""
    factors = (each for each, power in zip(series, monomial, strict=True) for _ in range(power))
    return reduce(lambda a, b: a.mul_low(b, length), factors, series[0] ** 0)


def _polynomial(terms: Mapping[Monomial, int]) -> flint.fmpz_mpoly:
    return flint.fmpz_mpoly_ctx.get(_VARIABLES).from_dict(dict(terms))


def _value(polynomial: flint.fmpz_mpoly, series: list[Any], length: int) -> flint.fmpq_poly:
    terms = (c * _product(monomial, series, length) for monomial, c in polynomial.terms())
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
