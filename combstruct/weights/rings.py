"""The arithmetic that a recursion is run in, on NumPy arrays.

With + and ×, a recursion gives the total weight. With max and +, it gives the best score.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cache
from itertools import accumulate
from math import exp, floor, inf, lcm, lgamma, log
from typing import Any, Literal, TypeVar

import numpy as np
from flint import fmpq, fmpq_poly, fmpz, fmpz_poly

from combstruct._costs import multiplication
from combstruct.orders.batches import Array

T = TypeVar("T")

Bits = Callable[[Sequence[int]], int]
"""From the length of each part's value, in bits, to a bound on that of any sum in a recursion."""


class Ring:
    """Any commutative ring whose elements can be added to integers and multiplied by them."""

    plus: np.ufunc = np.add
    times: np.ufunc = np.multiply
    over: np.ufunc | None = None
    """Exact division, where there is any."""
    zero: Any = 0
    one: Any = 1
    dtype: type = object
    out_of_range: Literal["raise", "ignore"] = "ignore"

    steps, size = 1000, 200
    """The rough price of a product and a sum in nanoseconds, and of an element in bytes."""

    def elements(self, values: Sequence[Any]) -> Array:
        """Return a user's values as elements of the ring."""
        kinds = set(map(type, values))
        if Fraction in kinds and fmpz_poly in kinds:
            values = [fmpq_poly(value) if type(value) is fmpz_poly else value for value in values]
        if any(kind.__module__.startswith("flint.") for kind in kinds):
            values = list(map(_flint_fraction, values))
        return self.array(values)

    def value(self, element: Any) -> Any:
        """Undo `elements`. What is beyond the range of floats comes back as a fraction."""
        return element

    def array(self, elements: Iterable[Any]) -> Array:
        return np.fromiter(elements, self.dtype)

    def zeros(self, shape: int | tuple[int, ...]) -> Array:
        return np.full(shape, self.zero, self.dtype)

    def sum(self, terms: Array) -> Any:
        return self.plus.reduce(terms) if len(terms) else self.zero

    def is_nonzero(self, elements: Array) -> Any:
        return elements != self.zero

    def counts(self, numbers: Iterable[int]) -> Array:
        """Return, for each positive integer, the sum of that many ones."""
        return self.array(numbers)

    def binomials(self, n: int, chosen: range) -> Array:
        """Return `counts` of C(n, i), for each i in `chosen`."""
        return self.counts(map(int, _binomials(n, chosen)))

    def factorials(self, numbers: range) -> Array:
        """Return `counts` of i!, for each i in `numbers`."""
        return self.counts(int(fmpz.fac_ui(fmpz(i))) for i in numbers)


class Symbols(Ring):
    """SymPy's expressions, as its polynomials: those are far faster, and come out expanded."""

    steps = 10_000

    def elements(self, values: Sequence[Any]) -> Array:
        sympy = sys.modules["sympy"]
        distinct = list(dict.fromkeys(values))
        self._polynomials, made = sympy.sring(list(map(sympy.sympify, distinct)))
        return self.array(map(dict(zip(distinct, made, strict=True)).__getitem__, values))

    def value(self, element: Any) -> Any:
        return self._polynomials(element).as_expr()


class Rationals(Ring):
    """Integers and fractions, for sums of at most `bits` bits."""

    over = np.frompyfunc(lambda top, bottom: _lowest(fmpq(1) * top / bottom), 2, 1)

    def __init__(self, bits: int, has_fractions: bool) -> None:
        self.bits, self._has_fractions = bits, has_fractions
        self.steps = multiplication(bits // 2).steps * (10 if has_fractions else 1)
        self.size = 40 + bits // 8
        if bits < 63 and not has_fractions:
            self.dtype, self.steps, self.size = np.int64, 2, 8

    def elements(self, values: Sequence[Any]) -> Array:
        if self._has_fractions:
            values = [_lowest(fmpq(*value.as_integer_ratio())) for value in values]
        return self.array(values)

    def value(self, element: Any) -> int | Fraction:
        top, bottom = int(element.numerator), int(element.denominator)
        return Fraction(top, bottom) if self._has_fractions else top

    def binomials(self, n: int, chosen: range) -> Array:
        return self.array(_binomials(n, chosen))


class Floats(Ring):
    """Machine floats, which are given up at the first overflow or underflow."""

    over = np.divide
    dtype, out_of_range = np.float64, "raise"
    steps, size = 2, 8

    def elements(self, values: Sequence[Any]) -> Array:
        elements = self.array(values)
        if np.count_nonzero(elements) < len(values) - values.count(0):
            raise FloatingPointError("a fraction is too small for a float")
        return elements

    def value(self, element: Any) -> float:
        if not np.isfinite(element):
            raise FloatingPointError("a sum is too large for a float")
        return float(element)


class Logarithms(Ring):
    """Numbers that are not negative, as their logarithms, which never leave the range of floats."""

    plus, times, over = np.logaddexp, np.add, np.subtract
    zero, one, dtype = -inf, 0.0, np.float64
    steps, size = 25, 8

    def elements(self, values: Sequence[Any]) -> Array:
        return self.array(map(logarithm, values))

    def value(self, element: Any) -> Fraction:
        if element == self.zero:
            return Fraction(0)
        twos = floor(element / log(2))
        return Fraction(exp(element - twos * log(2))) * Fraction(2) ** int(twos)

    def sum(self, terms: Array) -> Any:
        # This rounds once, where `plus` would for each term.
        largest = terms.max(initial=self.zero)
        return largest if largest == self.zero else largest + log(np.exp(terms - largest).sum())

    def counts(self, numbers: Iterable[int]) -> Array:
        return self.array(map(log, numbers))

    def binomials(self, n: int, chosen: range) -> Array:
        others = self.factorials(range(n - chosen.stop + 1, n - chosen.start + 1))[::-1]
        binomials: Array = lgamma(n + 1) - self.factorials(chosen) - others
        return binomials

    def factorials(self, numbers: range) -> Array:
        return _log_factorials(1 << numbers.stop.bit_length())[numbers.start : numbers.stop]


class Scores(Ring):
    """Scores, where a sum is the larger one and a product adds. An object has `most_parts` terms.

    Exact scores have no minus infinity, so their zero is a number that no parts can make up for.
    """

    plus, times = np.maximum, np.add
    over = np.subtract
    one = 0
    steps, size = 2, 8

    def __init__(self, values: Sequence[Any], most_parts: int, minimize: bool) -> None:
        self._sign, self._scale = -1 if minimize else 1, 1
        if any(type(value) is float and abs(value) != inf for value in values):
            self.dtype, self.zero, self._worst = np.float64, -inf, -inf
            return
        finite = [value for value in values if type(value) is not float]
        for denominator in {value.denominator for value in finite}:
            if self._scale < 2**62:
                self._scale = lcm(self._scale, denominator)
        reach = most_parts * (int(max(map(abs, finite), default=0)) + 1) * self._scale
        self.zero, self._worst = -2 * reach - 1, -reach - 1
        if 8 * (most_parts + 1) * reach < 2**63:
            self.dtype = np.int64
        else:
            self.steps, self.size = 200, 100

    def elements(self, values: Sequence[Any]) -> Array:
        factor = self._sign * self._scale
        if self.dtype is np.float64:
            return factor * self.array(values)
        scaled = (self.zero if abs(value) == inf else factor * value for value in values)
        return self.array(map(int if self.dtype is np.int64 else _flint_fraction, scaled))

    def is_nonzero(self, elements: Array) -> Any:
        return elements > self._worst

    def counts(self, numbers: Iterable[int]) -> Array:
        return np.zeros(len(list(numbers)), self.dtype)

    def binomials(self, n: int, chosen: range) -> Array:
        return self.factorials(chosen)

    def factorials(self, numbers: range) -> Array:
        return np.zeros(len(numbers), self.dtype)


def computed(
    compute: Callable[[Ring, Array], T], weights: Sequence[Any], bits: Bits, *, floats: bool = True
) -> T:
    """Return `compute(ring, elements)` in the fastest ring that is right for these weights.

    Without `floats`, machine floats are not tried.
    """
    *quick, safe = _rings_for(weights, bits)
    for make in quick if floats else ():
        try:
            return run(compute, make(), weights)
        except (FloatingPointError, OverflowError):
            pass
    return run(compute, safe(), weights)


def run(compute: Callable[[Ring, Array], T], ring: Ring, values: Sequence[Any]) -> T:
    with np.errstate(all=ring.out_of_range):
        return compute(ring, ring.elements(values))


def logarithm(number: int | Fraction | float) -> float:
    """Return the natural logarithm of a number of any size, or minus infinity for 0."""
    if isinstance(number, Fraction) and number:
        twos = number.numerator.bit_length() - number.denominator.bit_length()
        return log(number / Fraction(2) ** twos) + twos * log(2)
    return log(number) if number else -inf


def _rings_for(weights: Sequence[Any], bits: Bits) -> list[Callable[[], Ring]]:
    kinds = set(map(type, weights))

    def exact() -> Rationals:
        ratios = [weight.as_integer_ratio() for weight in weights]
        lengths = [max(abs(top) * bottom - 1, 0).bit_length() for top, bottom in ratios]
        return Rationals(bits(lengths), has_fractions=not kinds <= {int})

    if kinds <= {int, Fraction}:
        return [exact]
    if kinds <= {int, Fraction, float}:
        return [Floats, Logarithms if min(weights) >= 0 else exact]
    sympy = sys.modules.get("sympy")
    return [Symbols if sympy and any(issubclass(kind, sympy.Expr) for kind in kinds) else Ring]


def _binomials(n: int, chosen: range) -> Iterable[fmpz]:
    first = fmpz.bin_uiui(n, chosen.start)
    later = accumulate(chosen[1:], lambda last, i: last * (n - i + 1) // i, initial=first)
    return later if chosen else ()


@cache
def _log_factorials(count: int) -> Array:
    return np.fromiter(map(lgamma, range(1, count + 1)), np.float64)


def _flint_fraction(value: Any) -> Any:
    return fmpq(value.numerator, value.denominator) if isinstance(value, Fraction) else value


def _lowest(number: fmpq) -> fmpz | fmpq:
    """Return a whole number as an integer, which multiplies without a gcd."""
    return number.p if number.q == 1 else number
