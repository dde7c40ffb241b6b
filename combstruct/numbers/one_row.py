"""Routes to row n of a triangle that do not pass through the rows above it, for n >= 1."""

from collections.abc import Iterable

from combstruct._costs import Cost, multiplication, power_bits
from combstruct._libraries import flint
from combstruct.numbers.recurrences import Row, alternate_signs
from combstruct.numbers.routes import Route
from combstruct.numbers.series import precision, to_exponential
from combstruct.numbers.symmetric import truncated_product


def unsigned_stirling1(n: int) -> Route[Row]:
    """The coefficients of y(y+1)...(y+n-1), from a product tree."""

    def compute() -> Row:
        product = truncated_product((flint.fmpz_poly([i, 1]) for i in range(n)), n + 1)
        return list(map(int, product.coeffs()))

    return Route(_products(n, factorials=1, count=1), compute)


def stirling1(n: int) -> Route[Row]:
    return _with_signs_alternated(unsigned_stirling1(n))


def stirling2(n: int) -> Route[Row]:
    """k! S(n,k) is the k-th difference of x^n at 0."""
    return Route(_products(n, factorials=3, count=1), lambda: _differences(range(n + 1), n))


def comtet2(n: int) -> Route[Row]:
    """(k-1)! B(n,k) is the (k-1)-th difference of x^(n-1) at 1-n."""
    return Route(
        _products(n, factorials=3, count=1), lambda: [0, *_differences(range(1 - n, 1), n - 1)]
    )


def unsigned_comtet2(n: int) -> Route[Row]:
    return _with_signs_alternated(comtet2(n))


def comtet1(n: int) -> Route[Row]:
    """By Lagrange inversion, b(n,k) = (n-1)!/(k-1)! [x^(n-k)] (x/ψ(x))^n."""

    def compute() -> Row:
        psi_over_x = to_exponential([flint.fmpz(-i) ** i for i in range(n)], shift=1)
        with precision(n):
            power = (-n * flint.fmpq_series(psi_over_x, prec=n).log()).exp()
        numerators, denominator = power.numer(), power.denom()
        row, ratio = [0] * (n + 1), flint.fmpz(1)
        for k in range(n, 0, -1):
            row[k] = int(numerators[n - k] * ratio // denominator)
            ratio *= k - 1
        return row

    return Route(_products(n, factorials=4, count=2), compute)


def _with_signs_alternated(route: Route[Row]) -> Route[Row]:
    return Route(route.cost, lambda: alternate_signs(route.compute()))


def _products(n: int, *, factorials: int, count: int) -> Cost:
    """Price products of n terms, each as long as so many times n!."""
    steps, memory = multiplication(n * factorials * power_bits(n, n))
    return Cost(count * (steps + 5000 * n), memory)


def _differences(points: Iterable[int], exponent: int) -> Row:
    """Return each difference of x^exponent at the first point, over the factorial of its order.

    These are the coefficients of e^(-z) times the exponential generating function of the powers.
    """
    powers = [flint.fmpz(point) ** exponent for point in points]
    left, right = to_exponential(powers), to_exponential([(-1) ** i for i in range(len(powers))])
    product, scale = left.numer().mul_low(right.numer(), len(powers)), left.denom() * right.denom()
    return [int(product[k] // scale) for k in range(len(powers))]
