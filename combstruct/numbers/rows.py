"""The two ways to a row of each triangle.

A function named `*_rows` yields all rows without end, and holds only those that its recurrence
needs. A row belongs to its generator, which may change it to make the next.

A function named `*_row` is a route to row n that does not pass through the rows above, for n >= 1.
"""

from collections.abc import Iterable, Iterator
from itertools import count

from combstruct._costs import Cost, Route, multiplication, power_bits
from combstruct._libraries import flint
from combstruct.numbers.series import precision, to_exponential
from combstruct.numbers.symmetric import truncated_product

Row = list[int]


def unsigned_comtet2_rows() -> Iterator[Row]:
    """T(n+1,k) = k T(n+1,k+1) + T(n,k-1) + (n-k) T(n,k), filled from the diagonal leftwards."""
    row = [1]
    for n in count():
        yield row
        row.append(1)
        right = above = 1
        for k in range(n, 0, -1):
            above_left = row[k - 1]
            row[k] = right = k * right + (above_left + (n - k) * above)
            above = above_left
        row[0] = 0


def comtet1_rows() -> Iterator[Row]:
    """b(n+1,k) = n b(n-1,k-1) + b(n,k-1) - (n-k) b(n,k)."""
    earlier: Row = []
    row = [1]
    for n in count():
        yield row
        filled = [n * earlier[k - 1] + row[k - 1] - (n - k) * row[k] for k in range(1, n + 1)]
        earlier, row = row, [0, *filled, 1]


def unsigned_stirling1_rows() -> Iterator[Row]:
    """r(n+1,k) = n r(n,k) + r(n,k-1)."""
    row = [1]
    for n in count():
        yield row
        row = [0, *[n * row[k] + row[k - 1] for k in range(1, n + 1)], 1]


def stirling2_rows() -> Iterator[Row]:
    """S(n+1,k) = k S(n,k) + S(n,k-1)."""
    row = [1]
    for n in count():
        yield row
        row = [0, *[k * row[k] + row[k - 1] for k in range(1, n + 1)], 1]


def alternate_signs(row: Row) -> Row:
    """Multiply entry k of row n by (-1)^(n-k)."""
    n = len(row) - 1
    return [-entry if (n - k) % 2 else entry for k, entry in enumerate(row)]


def unsigned_stirling1_row(n: int) -> Route[Row]:
    """The coefficients of y(y+1)...(y+n-1), from a product tree."""

    def compute() -> Row:
        product = truncated_product((flint.fmpz_poly([i, 1]) for i in range(n)), n + 1)
        return list(map(int, product.coeffs()))

    return Route(_products(n, factorials=1, count=1), compute)


def stirling2_row(n: int) -> Route[Row]:
    """k! S(n,k) is the k-th difference of x^n at 0."""
    return Route(_products(n, factorials=3, count=1), lambda: _differences(range(n + 1), n))


def unsigned_comtet2_row(n: int) -> Route[Row]:
    """(k-1)! B(n,k) is the (k-1)-th difference of x^(n-1) at 1-n, and T is B without its signs."""
    return Route(
        _products(n, factorials=3, count=1),
        lambda: alternate_signs([0, *_differences(range(1 - n, 1), n - 1)]),
    )


def comtet1_row(n: int) -> Route[Row]:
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
