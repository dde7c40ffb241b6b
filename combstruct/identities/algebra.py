"""The ring that identities live in: rational polynomials in x, y and t, and series in z.

Its numbers are `Ratio`s: rationals, so that `/` is exact, which also act as integers.
"""

from collections.abc import Callable
from math import factorial as _factorial
from numbers import Rational
from typing import Any

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpz

from combstruct.polynomials.values import exact, to_flint

# These are a part of `notation`.
__all__ = [
    "at",
    "coefficient",
    "compose",
    "derivative",
    "difference",
    "egf",
    "exp",
    "factorial",
    "log",
    "over_factorial",
    "power",
    "ratio",
    "sign",
    "span",
    "t",
    "x",
    "y",
    "z",
]

Number = int | fmpz | fmpq
Element = Number | fmpq_mpoly

_RING = fmpq_mpoly_ctx.get(("x", "y", "t", "z"), "lex")

x: Any = _RING.gen(0)
y: Any = _RING.gen(1)
t: Any = _RING.gen(2)
z: Any = _RING.gen(3)


def _operator(on_rationals: Callable[[fmpq, Any], Number]) -> Callable[[fmpq, object], Any]:
    """Return an operator that gives a `Ratio`, and leaves anything but a number to its class."""

    def operate(self: fmpq, other: object) -> Any:
        if not isinstance(other, (int, fmpq, fmpz)):
            if isinstance(other, fmpq_mpoly) or not isinstance(other, Rational):
                return NotImplemented
            other = as_ratio(other)
        return Ratio(on_rationals(self, other))

    return operate


class Ratio(fmpq):
    """FLINT's rational, with `//` and `%`. A whole one may be an index or an exponent.

    >>> Ratio(7) / 2, Ratio(7) // 2, (Ratio(7) + 1) % 3, 2 ** Ratio(3)
    (7/2, 3, 2, 8)
    """

    __slots__ = ()

    __add__ = __radd__ = _operator(fmpq.__add__)
    __mul__ = __rmul__ = _operator(fmpq.__mul__)
    __sub__, __rsub__ = _operator(fmpq.__sub__), _operator(fmpq.__rsub__)
    __truediv__, __rtruediv__ = _operator(fmpq.__truediv__), _operator(fmpq.__rtruediv__)
    __floordiv__ = _operator(lambda self, other: (self / other).floor())
    __rfloordiv__ = _operator(lambda self, other: (other / self).floor())
    __mod__ = _operator(lambda self, other: self - self // other * other)
    __rmod__ = _operator(lambda self, other: other - other // self * self)

    def __divmod__(self, other: object) -> tuple[Any, Any]:
        return self // other, self % other

    def __rdivmod__(self, other: Any) -> tuple[Any, Any]:
        return other // self, other % self

    def __pow__(self, exponent: Any) -> Any:
        if isinstance(exponent, Ratio):
            exponent = exponent.__index__()
        power = fmpq.__pow__(self, exponent)
        return power if power is NotImplemented else Ratio(power)

    def __rpow__(self, base: object) -> Any:
        return as_ratio(base) ** self.__index__()

    def __neg__(self) -> "Ratio":
        return Ratio(fmpq.__neg__(self))

    def __abs__(self) -> "Ratio":
        return -self if self < 0 else self

    def __index__(self) -> int:
        if self.q != 1:
            raise TypeError(f"{self} is not an integer")
        return int(self.p)


ratio = Ratio


def as_ratio(value: object) -> Any:
    """Return a rational of any kind as a `Ratio`, and anything else unchanged."""
    if isinstance(value, (int, fmpq, fmpz)):
        return Ratio(value)
    return Ratio(to_flint(exact(value))) if isinstance(value, Rational) else value


def span(first: int, last: int) -> range:
    """Return the range first, ..., last, as under a summation sign.

    Args:
        first: The first integer.
        last: The last integer, which is included.

    >>> from combstruct.identities.notation import span
    >>> list(span(1, 3))
    [1, 2, 3]
    """
    return range(first, last + 1)


def sign(exponent: int) -> int:
    """Return a power of -1, which is an int for a negative exponent too.

    Args:
        exponent: Any integer.

    >>> from combstruct.identities.notation import sign
    >>> sign(-3)
    -1
    """
    return -1 if exponent % 2 else 1


def factorial(n: int) -> Any:
    """Return n! as a rational, so that dividing by it is exact.

    Args:
        n: An integer that is not negative.

    >>> from combstruct.identities.notation import factorial
    >>> 2 / factorial(3)
    1/3
    """
    return Ratio(_factorial(n))


def over_factorial(n: int) -> Any:
    """Return 1/n!, which is 0 for negative n.

    Args:
        n: Any integer.

    >>> from combstruct.identities.notation import over_factorial
    >>> over_factorial(3), over_factorial(-1)
    (1/6, 0)
    """
    return 1 / factorial(n) if n >= 0 else Ratio(0)


def at(polynomial: object, value: object, variable: fmpq_mpoly = x) -> Any:
    """Return a polynomial with a value in place of a variable.

    Args:
        polynomial: A polynomial or a number.
        value: A number or a polynomial.
        variable: One of x, y, t and z.

    >>> from combstruct.identities.notation import at, x
    >>> at(x**2, x + 1)
    x^2 + 2*x + 1
    """
    arguments = [_in_ring(value, variable) if each == variable else each for each in _RING.gens()]
    result = _in_ring(polynomial, variable).compose(*arguments)
    return _simplified(result) if isinstance(as_ratio(value), Ratio) else result


def coefficient(polynomial: object, variable: fmpq_mpoly, power: int) -> Any:
    """Return the coefficient of one power of a variable.

    Args:
        polynomial: A polynomial or a number.
        variable: One of x, y, t and z.
        power: The exponent.

    >>> from combstruct.identities.notation import coefficient, x
    >>> coefficient((x + 1) ** 4, x, 2)
    6
    """
    return _simplified(_in_ring(polynomial, variable) // variable**power % variable)


def derivative(polynomial: object, variable: fmpq_mpoly = x, times: int = 1) -> Any:
    """Return a derivative of a polynomial.

    Args:
        polynomial: A polynomial or a number.
        variable: One of x, y, t and z.
        times: How often to differentiate.

    >>> from combstruct.identities.notation import derivative, x
    >>> derivative(x**3)
    3*x^2
    """
    result = _in_ring(polynomial, variable)
    for _ in range(times):
        result = result.derivative(str(variable))
    return _simplified(result)


def difference(polynomial: object, times: int = 1, variable: fmpq_mpoly = x) -> Any:
    """Return the forward difference $f(x+1)-f(x)$, or a higher one.

    Args:
        polynomial: A polynomial or a number.
        times: How often to take the difference.
        variable: One of x, y, t and z.

    >>> from combstruct.identities.notation import difference, x
    >>> difference(x**2)
    2*x + 1
    """
    for _ in range(times):
        polynomial = at(polynomial, variable + 1, variable) - polynomial
    return _simplified(polynomial)


def _in_ring(value: object, variable: fmpq_mpoly) -> fmpq_mpoly:
    """Return a number or a polynomial as a polynomial in the ring of `variable`."""
    element: Element = as_ratio(value)
    return 0 * variable + element


def _simplified(value: object) -> object:
    """Return a constant polynomial as a number, since `//` divides a polynomial exactly."""
    if isinstance(value, fmpq_mpoly) and value.is_constant():
        return Ratio(value.leading_coefficient())
    return value


def truncated(series: object, order: int) -> Any:
    """Drop the terms past z^order. The series variable is the last in its ring."""
    if not isinstance(series, fmpq_mpoly):
        return series
    return series % series.context().gens()[-1] ** (order + 1)


def egf(term: Callable[[int], object], order: int) -> Any:
    r"""Return the exponential generating function $\sum_n a(n) z^n/n!$.

    Args:
        term: The function from n to a(n).
        order: The highest power of z to keep.

    >>> from combstruct.identities.notation import egf
    >>> egf(lambda n: n, 3)
    1/2*z^3 + z^2 + z
    """
    return sum(as_ratio(term(n)) * z**n / factorial(n) for n in span(0, order))


def compose(outer: Callable[[int], object], inner: Element, order: int) -> Any:
    r"""Return the series $\sum_m a(m) f^m$.

    Args:
        outer: The function from m to a(m).
        inner: The series f, which has no constant term.
        order: The highest power of z to keep.

    >>> from combstruct.identities.notation import compose, z
    >>> compose(lambda m: 1, 2 * z, 2)
    4*z^2 + 2*z + 1
    """
    if truncated(inner, 0) != 0:
        raise ValueError("only a series without constant term can be put into another")
    total, power = 0 * inner, inner**0
    for m in span(0, order):
        total, power = total + as_ratio(outer(m)) * power, truncated(power * inner, order)
    return total


def exp(series: Element, order: int) -> Any:
    """Return the exponential of a series.

    Args:
        series: A series in z without a constant term.
        order: The highest power of z to keep.

    >>> from combstruct.identities.notation import exp, z
    >>> exp(z, 2)
    1/2*z^2 + z + 1
    """
    return compose(over_factorial, series, order)


def log(series: Element, order: int) -> Any:
    """Return the logarithm of a series.

    Args:
        series: A series in z with the constant term 1.
        order: The highest power of z to keep.

    >>> from combstruct.identities.notation import log, z
    >>> log(1 + z, 2)
    -1/2*z^2 + z
    """
    return compose(lambda m: fmpq(sign(m - 1), m) if m else 0, series - 1, order)


def power(series: Element, exponent: object, order: int) -> Any:
    """Return a power of a series.

    Args:
        series: A series in z with the constant term 1.
        exponent: A number, a polynomial or a series.
        order: The highest power of z to keep.

    >>> from combstruct.identities.notation import power, z
    >>> power(1 - z, -2, 2)
    3*z^2 + 2*z + 1
    """
    return exp(truncated(as_ratio(exponent) * log(series, order), order), order)
