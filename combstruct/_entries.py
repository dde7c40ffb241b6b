"""The entries of a table: integers, fractions, and polynomials in one variable, called q."""

from __future__ import annotations

import re
import sys
from fractions import Fraction
from typing import Any

from combstruct._foreign import is_polynomial, native
from combstruct._integers import as_integer, brief, to_decimal
from combstruct._libraries import flint

Entry = Any
"""An int, a `Fraction`, an `fmpz_poly` or an `fmpq_poly`."""


class Entries:
    """Reads the entries of one table, and notes which kinds it has."""

    has_fractions = has_polynomials = False
    _variable = ""

    @property
    def are_integers(self) -> bool:
        return not (self.has_fractions or self.has_polynomials)

    def read(self, given: Any, name: str) -> Entry:
        if type(value := native(given)) is Fraction:
            self.has_fractions = True
            return value
        if hasattr(value, "__index__"):
            return as_integer(value, name)
        if (found := _polynomial(value)) is None:
            kinds = "an integer, a fraction or an exact polynomial in one variable"
            raise TypeError(
                f"{name} must be {kinds}, not the {type(given).__name__} {brief(given)}"
            )
        variable, polynomial = found
        if self._variable not in ("", variable):
            raise TypeError(
                f"the data is mixed: it has polynomials in {self._variable}, but {name} must then "
                f"not be {brief(given)}, which is in {variable}"
            )
        self._variable, self.has_polynomials = variable, True
        self.has_fractions |= polynomial.denom() != 1 or type(value) is flint.fmpq_poly
        return polynomial

    def convert(self, entry: Entry) -> Entry:
        """Return an entry in the one type that can hold all of them."""
        if not self.has_polynomials:
            return Fraction(entry) if self.has_fractions else entry
        polynomial = as_polynomial(entry)
        return polynomial if self.has_fractions else polynomial.numer()

    def quotient(self, top: Entry, bottom: Entry) -> Entry | None:
        """Return `top / bottom`, if it is of that type."""
        if self.has_fractions and not self.has_polynomials:
            return Fraction(top) / bottom
        quotient, remainder = divmod(self.convert(top), bottom)
        return None if remainder else quotient


def as_polynomial(entry: Entry) -> flint.fmpq_poly:
    return flint.fmpq_poly(
        entry if is_polynomial(entry) else [flint.fmpq(*entry.as_integer_ratio())]
    )


def bit_length(entry: Entry) -> int:
    """Return the length of all the numbers in an entry."""
    if type(entry) is int:
        return entry.bit_length()
    polynomial = as_polynomial(entry)
    numbers = [*polynomial.numer().coeffs(), polynomial.denom() - 1]
    return sum(number.bit_length() for number in numbers)


def as_text(entry: Entry) -> str:
    """Write an entry of any length without spaces, as in `3*q^2-1/2`."""
    if type(entry) is int:
        return to_decimal(entry)
    terms: Any = {(power,): c for power, c in enumerate(as_polynomial(entry).coeffs())}
    return str(flint.fmpq_mpoly_ctx.get(("q",)).from_dict(terms)).replace(" ", "")


def as_latex(text: str) -> str:
    """Respell a formula of ours, in which no exponent has brackets within brackets."""
    text = re.sub(r"\^(?:(\d+)|\((.*?)\))", r"^{\1\2}", text)
    return re.sub(r"(?<!\d)(\d+)/(\d+)", r"\\frac{\1}{\2}", text).replace("*", "")


def _polynomial(value: Any) -> tuple[str, flint.fmpq_poly] | None:
    """Return the name of the variable and the polynomial, if `value` is such a one."""
    if isinstance(value, flint.fmpz_poly | flint.fmpq_poly):
        return "FLINT's unnamed variable", flint.fmpq_poly(value)
    sympy = sys.modules.get("sympy")
    if isinstance(value, flint.fmpz_mpoly | flint.fmpq_mpoly):
        names, terms = value.context().names(), value.terms()
    elif sympy and isinstance(value, sympy.Expr | sympy.Poly) and len(value.free_symbols) == 1:
        exact = sympy.cancel(value.as_expr()).as_poly(*(names := value.free_symbols))
        if exact is None or not (exact.domain.is_ZZ or exact.domain.is_QQ):
            return None
        terms = [(powers, flint.fmpq(c.p, c.q)) for powers, c in exact.terms()]
    else:
        return None
    if len(names) != 1:
        return None
    polynomial = flint.fmpq_poly()
    for (power,), coefficient in terms:
        polynomial[power] = coefficient
    return str(*names), polynomial
