"""A recurrence as algebra: the sum of c(n,k) T(n+i,k+j) over its terms, plus a polynomial, is 0.

It is written as text that the parser reads back, and as LaTeX.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import accumulate, islice, pairwise, repeat
from math import gcd
from operator import add, mul
from typing import NamedTuple

from combstruct._integers import to_decimal
from combstruct._libraries import flint
from combstruct._tables import HeldTable, Place


def ring() -> flint.fmpz_mpoly_ctx:
    """Return the polynomials in n and k."""
    return flint.fmpz_mpoly_ctx.get(("n", "k"), "deglex")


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


class Equation(NamedTuple):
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

    def solved_for(self, subject: Place) -> Equation:
        """Put this term first, with a positive coefficient, and divide out any common integer."""
        divisor = gcd(*(x for c in (self.constant, *self.terms.values()) for x in c.coeffs()))
        if self.terms[subject].leading_coefficient() < 0:
            divisor = -divisor
        terms = {shift: self.terms[shift] / divisor for shift in (subject, *self.terms)}
        return self._replace(terms=terms, constant=self.constant / divisor)

    def centred(self, subject: Place | None = None) -> Equation:
        """Solve for a term, and shift n and k so that it is T(n,k)."""
        down, right = subject = subject or self.subject
        n, k = ring().gens()
        moved = n - down, k - right
        return self._replace(
            terms={(i - down, j - right): c.compose(*moved) for (i, j), c in self.terms.items()},
            constant=self.constant.compose(*moved),
            least_n=None if self.least_n is None else self.least_n + down,
            least_k=None if self.least_k is None else self.least_k + right,
        ).solved_for((0, 0))

    def open_rows(self) -> Iterator[int]:
        """Yield each n at which the coefficient of the subject vanishes, whatever k is."""
        for factor, _ in factored(self.lead)[1]:
            root = -int(factor(0, 0))
            if factor + root == ring().gen(0):
                yield root

    def rows_within(self, table: HeldTable) -> range:
        """Return each n at which a centred equation applies, and needs only the rows of `table`."""
        first = table.first_n + self.order
        return range(first if self.least_n is None else max(first, self.least_n), table.stop)

    def products(self, table: HeldTable, n: int, columns: range) -> Iterator[Iterable[int]]:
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

    def sums(self, table: HeldTable, n: int, columns: range) -> list[int]:
        """Return the sum of the terms along a row, which is 0 wherever the equation holds."""
        products = self.products(table, n, columns)
        total = next(products, [0] * len(columns))
        for product in products:
            total = map(add, total, product)
        return list(total)


def along(polynomial: flint.fmpz_mpoly, n: int, columns: range) -> Iterable[int]:
    """Return the values of a polynomial along a row, by summing its differences."""
    degree = max(int(polynomial.degrees()[1]), 0)
    differences = [int(polynomial(n, columns.start + i * columns.step)) for i in range(degree + 1)]
    firsts = []
    for _ in range(degree):
        firsts.append(differences[0])
        differences = [b - a for a, b in pairwise(differences)]
    values: Iterable[int] = repeat(differences[0])
    for first in reversed(firsts):
        values = accumulate(values, initial=first)
    return islice(values, len(columns))


def to_text(equation: Equation) -> str:
    """Write the subject on the left, and the other terms on the right."""
    (subject, lead), *others = equation.terms.items()
    terms = [_product(-c, _term(equation, shift)) for shift, c in others]
    if equation.constant:
        terms.append(_product(-equation.constant))
    right = " + ".join(terms).replace("+ -", "- ") or "0"
    bounds = {"n": equation.least_n, "k": equation.least_k}
    condition = ", ".join(f"{x} >= {least}" for x, least in bounds.items() if least is not None)
    return f"{_product(lead, _term(equation, subject))} = {right}" + (
        f" for {condition}" if condition else ""
    )


def to_latex(equation: Equation) -> str:
    name = equation.name.replace("_", r"\_")
    name = name if len(name) == 1 else rf"\mathrm{{{name}}}"
    text = to_text(equation._replace(name=name)).replace(f"*{name}(", rf"\,{name}(")
    text = re.sub(r"\^(\d+)", r"^{\1}", text).replace("*", "")
    return text.replace(" for ", r" \quad \text{for } ").replace(">=", r"\ge")


def entry_name(equation: Equation, n: object, k: object) -> str:
    """Return "a(5)" or "T(5,2)"."""
    return f"{equation.name}({n},{k})" if equation.is_triangle else f"{equation.name}({n})"


def _term(equation: Equation, shift: Place) -> str:
    i, j = shift
    return entry_name(equation, f"n{i:+}" if i else "n", f"k{j:+}" if j else "k")


def _product(coefficient: flint.fmpz_mpoly, *entry: str) -> str:
    number, factors = factored(coefficient)
    words = []
    factors.sort(key=lambda pair: (len(pair[0]), "n" not in str(pair[0]), str(pair[0])))
    for factor, power in factors:
        word = str(factor).replace(" ", "")
        words.append((word if len(factor) == 1 else f"({word})") + f"^{power}" * (power > 1))
    words += entry
    if abs(number) != 1 or not words:
        words.insert(0, to_decimal(abs(number)))
    return "-" * (number < 0) + "*".join(words)
