"""A recurrence as algebra: the sum of c(n,k) T(n+i,k+j) over its terms, plus a polynomial, is 0."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import reduce
from itertools import accumulate, islice, pairwise, repeat
from operator import add, mul
from typing import NamedTuple

from combstruct._costs import multiplication
from combstruct._entries import Entry
from combstruct._integers import brief
from combstruct._libraries import flint
from combstruct._tables import HeldTable, Place

_SMALL_POWER = 2**16  # of q, up to which the limits are not asked


def ring() -> flint.fmpz_mpoly_ctx:
    """Return the polynomials in n, k, q, and N and K, which stand for q^n and q^k."""
    return flint.fmpz_mpoly_ctx.get(("n", "k", "q", "N", "K"), "deglex")


def factored(polynomial: flint.fmpz_mpoly) -> tuple[int, list[tuple[flint.fmpz_mpoly, int]]]:
    """Return the content with its sign, and each irreducible factor with its power."""
    # Over the integers, python-flint 0.9 overflows as it sorts factors with large coefficients.
    number, factors = flint.fmpq_mpoly(
        polynomial, flint.fmpq_mpoly_ctx.from_context(ring())
    ).factor()
    return int(number), [
        (ring().from_dict({monomial: int(c) for monomial, c in factor.terms()}), power)
        for factor, power in factors
    ]


def harmless_part(polynomial: flint.fmpz_mpoly) -> flint.fmpz_mpoly:
    """Return the factor that is 0 at no place: a polynomial in q, times powers of q^n and q^k."""
    number, factors = factored(polynomial)
    part = ring().constant(abs(number))
    for factor, power in factors:
        if not any(factor.degrees()[:2]) and (len(factor) == 1 or not any(factor.degrees()[3:])):
            part *= factor**power
    return part


class Relation(NamedTuple):
    """The first term is the *subject*: the entry of the latest row that the equation is about."""

    name: str
    is_triangle: bool
    terms: dict[Place, flint.fmpz_mpoly]
    """The coefficient of T(n+i,k+j) for each shift (i, j). A sequence has only j = 0."""
    constant: flint.fmpz_mpoly
    least_n: int | None = None
    least_k: int | None = None

    @property
    def subject(self) -> Place:
        return next(iter(self.terms))

    @property
    def lead(self) -> flint.fmpz_mpoly:
        """The coefficient of the subject."""
        return self.terms[self.subject]

    @property
    def order(self) -> int:
        """How many rows the equation reaches back."""
        return self.subject[0] - min(self.terms)[0]

    @property
    def degrees(self) -> list[int]:
        """The highest power of each variable in any coefficient."""
        each = (c.degrees() for c in (self.constant, *self.terms.values()))
        return [max(0, *map(int, powers)) for powers in zip(*each, strict=True)]

    def solved_for(self, subject: Place) -> Relation:
        """Put this term first, with a positive coefficient, and divide out what is never 0."""
        divisor = harmless_part(reduce(lambda a, b: a.gcd(b), self.terms.values(), self.constant))
        if self.terms[subject].leading_coefficient() < 0:
            divisor = -divisor
        terms = {shift: self.terms[shift] / divisor for shift in (subject, *self.terms)}
        return self._replace(terms=terms, constant=self.constant / divisor)

    def centred(self, subject: Place | None = None) -> Relation:
        """Solve for a term, and shift n and k so that it is T(n,k)."""
        down, right = subject = subject or self.subject
        n, k, *powers = ring().gens()
        # This power of q keeps the exponents of all the others from becoming negative.
        spare = abs(down) * self.degrees[3] + abs(right) * self.degrees[4]

        def moved(coefficient: flint.fmpz_mpoly) -> flint.fmpz_mpoly:
            terms = coefficient.compose(n - down, k - right, *powers).terms()
            return ring().from_dict(
                {(a, b, e + spare - s * down - t * right, s, t): c for (a, b, e, s, t), c in terms}
            )

        return self._replace(
            terms={(i - down, j - right): moved(c) for (i, j), c in self.terms.items()},
            constant=moved(self.constant),
            least_n=None if self.least_n is None else self.least_n + down,
            least_k=None if self.least_k is None else self.least_k + right,
        ).solved_for((0, 0))

    def open_rows(self) -> Iterator[int]:
        """Yield each n at which the coefficient of the subject vanishes, whatever k is."""
        n, _, q, power, _ = ring().gens()
        for factor, _ in factored(self.lead)[1]:
            root, exponent = -int(factor(0, 0, 0, 0, 0)), int(factor.degrees()[2])
            if factor + root == n or power - q**exponent in (factor, -factor):
                yield root or exponent

    def rows_within(self, table: HeldTable) -> range:
        """Return each n at which a centred equation applies, and needs only the rows of `table`."""
        first = table.first_n + self.order
        return range(first if self.least_n is None else max(first, self.least_n), table.stop)

    def products(self, table: HeldTable, n: int, columns: range) -> Iterator[Iterable[Entry]]:
        """Yield the values of each term along a row."""
        for (i, j), coefficient in self.terms.items():
            entries = table.entries(n + i, columns, j)
            yield (
                entries
                if coefficient.is_one()
                else map(mul, along(coefficient, n, columns), entries)
            )
        if self.constant:
            yield along(self.constant, n, columns)

    def sums(self, table: HeldTable, n: int, columns: range) -> list[Entry]:
        """Return the sum of the terms along a row, which is 0 wherever the equation holds."""
        products = self.products(table, n, columns)
        total = next(products, [0] * len(columns))
        for product in products:
            total = map(add, total, product)
        return list(total)


def at(polynomial: flint.fmpz_mpoly, n: int, k: int) -> Entry:
    """Return the value at one place, which is an integer unless q is involved."""
    if max(polynomial.degrees()[2:]) <= 0:
        return int(polynomial(n, k, 0, 0, 0))
    value = flint.fmpz_poly()
    for (a, b, e, s, t), coefficient in polynomial.terms():
        if min(s * n, t * k) < 0:
            raise ValueError("a recurrence with q^n or q^k needs n and k that are not negative")
        if (power := int(e + s * n + t * k)) > _SMALL_POWER:
            multiplication(64 * power).require(f"q^{brief(power)}")
        value[power] += coefficient * n**a * k**b
    return value


def along(polynomial: flint.fmpz_mpoly, n: int, columns: range) -> Iterable[Entry]:
    """Return the values of a polynomial along a row: for integers, by summing its differences."""
    if max(polynomial.degrees()[2:]) > 0:
        return [at(polynomial, n, k) for k in columns]
    degree = max(int(polynomial.degrees()[1]), 0)
    differences = [at(polynomial, n, columns.start + i * columns.step) for i in range(degree + 1)]
    firsts = []
    for _ in range(degree):
        firsts.append(differences[0])
        differences = [b - a for a, b in pairwise(differences)]
    values: Iterable[int] = repeat(differences[0])
    for first in reversed(firsts):
        values = accumulate(values, initial=first)
    return islice(values, len(columns))
