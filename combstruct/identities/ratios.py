"""The numbers of the notation: rationals, so that `/` is exact, which also act as integers."""

from collections.abc import Callable
from numbers import Rational
from typing import Any

from flint import fmpq, fmpq_mpoly, fmpz

from combstruct.polynomials.values import exact, to_flint


def _operator(on_rationals: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    """Return an operator that gives a `Ratio`, and leaves anything but a number to its class."""

    def operate(self: Any, other: Any) -> Any:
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

    def __divmod__(self, other: Any) -> tuple[Any, Any]:
        return self // other, self % other

    def __rdivmod__(self, other: Any) -> tuple[Any, Any]:
        return other // self, other % self

    def __pow__(self, exponent: Any) -> Any:
        if isinstance(exponent, Ratio):
            exponent = exponent.__index__()
        power = fmpq.__pow__(self, exponent)
        return power if power is NotImplemented else Ratio(power)

    def __rpow__(self, base: Any) -> Any:
        return as_ratio(base) ** self.__index__()

    def __neg__(self) -> "Ratio":
        return Ratio(fmpq.__neg__(self))

    def __abs__(self) -> "Ratio":
        return -self if self < 0 else self

    def __index__(self) -> int:
        if self.q != 1:
            raise TypeError(f"{self} is not an integer")
        return int(self.p)


def as_ratio(value: Any) -> Any:
    """Return a rational of any kind as a `Ratio`, and anything else unchanged."""
    if isinstance(value, (int, fmpq, fmpz)):
        return Ratio(value)
    return Ratio(to_flint(exact(value))) if isinstance(value, Rational) else value
