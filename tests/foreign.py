"""A stand-in for another library's rationals."""

from numbers import Rational


@Rational.register
class SageRational:
    """Like Sage's, it has methods for its two parts, and an `__index__` that may refuse."""

    def __init__(self, top, bottom):
        self.numerator, self.denominator = lambda: top, lambda: bottom

    def __index__(self):
        raise TypeError("unable to convert rational to an integer")
