"""A distribution: a `Counter` with a generating polynomial, a mean and a variance."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from itertools import islice
from typing import Any

from combstruct import limits
from combstruct._columns import html_table
from combstruct._foreign import native
from combstruct._integers import as_size, brief, counted
from combstruct._libraries import flint
from combstruct.verify.values import show

ROWS_SHOWN = 200


class Distribution(Counter[Any]):
    """The number of objects with each value. It prints and pickles as a plain `Counter`."""

    names: tuple[str, ...] = ("value",)

    def polynomial(self) -> flint.fmpz_poly | flint.fmpz_mpoly:
        """Return the sum of x^value over the objects, in x0, x1, ... if the values are tuples.

        >>> Distribution({0: 2, 3: 1}).polynomial(), Distribution({(1, 2): 5}).polynomial()
        (x^3 + 2, 5*x0*x1^2)
        """
        lengths = {len(value) for value in self if isinstance(value, tuple)}
        if not lengths and len(self.names) == 1:
            counts = {_exponent(value): count for value, count in self.items()}
            length = max(counts, default=0) + 1
            limits.require(f"a polynomial of degree {brief(length - 1)}", memory=24 * length)
            return flint.fmpz_poly([counts.get(exponent, 0) for exponent in range(length)])
        variables = max(lengths, default=len(self.names))
        terms = {_exponents(value, variables): count for value, count in self.items()}
        return flint.fmpz_mpoly_ctx.get(("x", variables)).from_dict(terms)

    @property
    def mean(self) -> Fraction:
        """The average value.

        >>> Distribution({0: 2, 1: 1}).mean
        Fraction(1, 3)
        """
        return self._moment(1)

    @property
    def variance(self) -> Fraction:
        """The average square of the distance from the mean.

        >>> Distribution({0: 2, 1: 1}).variance
        Fraction(2, 9)
        """
        return self._moment(2) - self._moment(1) ** 2

    def _moment(self, power: int) -> Fraction:
        if not self.total():
            raise ValueError("a distribution over no objects has no mean or variance")
        total = sum(_number(value) ** power * count for value, count in self.items())
        return Fraction(total, self.total())

    def __repr__(self) -> str:
        return repr(Counter(self))

    def __reduce__(self) -> tuple[Any, ...]:
        return Counter, (dict(self),)

    def _repr_html_(self) -> str:
        rows = [
            [*map(show, self._cells(value)), brief(count)]
            for value, count in islice(self.items(), ROWS_SHOWN)
        ]
        return html_table([*self.names, "count"], rows, cut_caption(len(self)))

    def _cells(self, value: Any) -> Sequence[Any]:
        return value if len(self.names) > 1 and isinstance(value, tuple) else [value]


def cut_caption(values: int) -> str | None:
    """Say that a table of so many values is cut short, if it is."""
    return f"the first {ROWS_SHOWN} of {counted(values, 'value')}" if values > ROWS_SHOWN else None


def _exponent(value: Any) -> int:
    return as_size(native(value), "a value, to be the exponent in a polynomial,")


def _exponents(value: Any, variables: int) -> tuple[int, ...]:
    if not isinstance(value, tuple) or len(value) != variables:
        raise ValueError(
            f"a polynomial in {counted(variables, 'variable')} needs every value to be a tuple of "
            f"that length, not {brief(value)}"
        )
    return tuple(map(_exponent, value))


def _number(value: Any) -> Fraction:
    match native(value):
        case (only,):
            return _number(only)
        case int() | Fraction() as number:
            return Fraction(number)
    advice = "; take the distribution of one statistic" if isinstance(value, tuple) else ""
    raise TypeError(
        f"a mean or variance needs integer or Fraction values, not {brief(value)}{advice}"
    )
