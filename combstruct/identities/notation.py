"""The names in which identities are written. Every value is exact, and so is `/` between them.

>>> from combstruct.identities.notation import T, s, x
>>> print(s(3, 1, x + 1), "and", T(4, 2) / 2)
3*x^2 - 1 and 19/2
"""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from math import comb, prod
from typing import TYPE_CHECKING, Any

from flint import fmpq, fmpq_poly

from combstruct import numbers
from combstruct.identities import algebra
from combstruct.identities.algebra import *
from combstruct.identities.algebra import Element, Ratio, as_ratio
from combstruct.polynomials.values import require_polynomial

# Each quantity below comes straight from its definition. The library computes them by the very
# formulas that the catalogue checks, so the catalogue cannot use its values. It uses these, and its
# entries named `*-definition` compare the library's functions with them.
# Nothing here calls another quantity, so a test can corrupt them one at a time.


def _argument(value: object) -> object:
    """Return a whole number as an int, which may be an index, and a fraction as a `Ratio`."""
    if isinstance(value, int):
        return value
    value = as_ratio(value)
    return int(value) if isinstance(value, Ratio) and value.q == 1 else value


class Quantity:
    """A basic quantity: numbers, polynomials or series, by their indices."""

    def __init__(self, define: Callable[..., object]) -> None:
        self.define = define
        self.__doc__ = define.__doc__

    def __call__(self, *arguments: Any) -> Any:
        return as_ratio(self.define(*map(_argument, arguments)))


class Triangle(Quantity):
    """Numbers that are 0 unless 0 <= k <= n."""

    def __call__(self, n: int, k: int) -> Any:
        return super().__call__(n, k) if 0 <= k <= n else Ratio(0)


class Weighted(Quantity):
    """Polynomials in x that are 0 unless 0 <= k <= n. Without an argument, the constant term."""

    def __call__(self, n: int, k: int, argument: object = 0) -> Any:
        return at(super().__call__(n, k) if 0 <= k <= n else 0, argument)


def _factorial_power(base: Element, n: int, step: int) -> Any:
    return prod((base + step * i for i in range(n)), start=fmpq(1))


def _binomial(top: Element, n: int) -> Any:
    return _factorial_power(top, n, -1) / factorial(n) if n >= 0 else 0


falling = Quantity(lambda base, n: _factorial_power(base, n, -1))
rising = Quantity(lambda base, n: _factorial_power(base, n, 1))
C = Quantity(_binomial)


@lru_cache(maxsize=256)
def _in_powers_of_y(n: int, step: int) -> list[Element]:
    """The coefficients of (x+y)(x+y+step)..., with n factors."""
    product = _factorial_power(x + y, n, step)
    return [coefficient(product, y, k) for k in span(0, n)]


s = Weighted(lambda n, k: _in_powers_of_y(n, -1)[k])
r = Weighted(lambda n, k: _in_powers_of_y(n, 1)[k])

_TOPS: dict[str, Callable[[int], Element]] = {
    "G": lambda k: y,
    "J": lambda k: y + k,
    "K": lambda k: y + k - 1,
    "H": lambda k: y - 1,
}


@lru_cache(maxsize=256)
def _in_binomials(n: int, kind: str) -> list[Element]:
    """The coefficients of (x+y)^n in a binomial basis, by removing leading terms."""
    remainder, coefficients = (x + y) ** n, []
    for k in reversed(span(0, n)):
        coefficients.append(coefficient(remainder, y, k) * factorial(k))
        remainder -= coefficients[-1] * _binomial(_TOPS[kind](k), k)
    return coefficients[::-1]


G = Weighted(lambda n, k: _in_binomials(n, "G")[k])
J = Weighted(lambda n, k: _in_binomials(n, "J")[k])
K = Weighted(lambda n, k: _in_binomials(n, "K")[k])
H = Weighted(lambda n, k: _in_binomials(n, "H")[k])

# The paper takes these two from the literature, and no entry states how the library finds them.
S = Triangle(lru_cache(maxsize=4096)(numbers.stirling2))
bell = Quantity(numbers.bell)


@lru_cache(maxsize=4096)
def _r_stirling(n: int, k: int, anchors: int, cycles: bool) -> int:
    """Broder's numbers: each element after the anchors starts a part or takes a place in one."""
    by_parts = {anchors: 1}
    for placed in range(anchors, n):
        by_parts = {
            parts: by_parts.get(parts - 1, 0)
            + (placed if cycles else parts) * by_parts.get(parts, 0)
            for parts in span(anchors, placed + 1)
        }
    return by_parts.get(k, 0)


r_cycles = Quantity(lambda n, k, r: _r_stirling(n, k, r, cycles=True))
r_blocks = Quantity(lambda n, k, r: _r_stirling(n, k, r, cycles=False))


def _carlitz(n: int, k: int, cycles: bool) -> object:
    """Add up the weight of each part, over the permutations or the partitions with k parts.

    A block of m labels weighs x^m. Each of their (m-1)! cycles weighs x^(m rising) / (m-1)!.
    """
    return sum(
        comb(n, m) * _factorial_power(x, m, int(cycles)) * _r_stirling(n - m, k - 1, 0, cycles)
        for m in span(1, n)
    )


S1_bar = Weighted(lambda n, k: _carlitz(n, k, cycles=True))
S_bar = Weighted(lambda n, k: _carlitz(n, k, cycles=False))

c = Triangle(lambda n, k: coefficient(_binomial(x + 1, n), x, k))
harmonic = Quantity(lambda n: sum(fmpq(1, i) for i in span(1, n)))


@lru_cache(maxsize=256)
def _hyperharmonic(n: int) -> object:
    """From the generating function -log(1-z) / (1-z)^x."""
    return coefficient(-log(1 - z, n) * power(1 - z, -x, n), z, n)


hyperharmonic = Quantity(lambda n, argument: at(_hyperharmonic(n), argument))


def _psi_term(n: int) -> Any:
    return sign(n - 1) * (n - 1) ** (n - 1) / factorial(n)


psi = Quantity(lambda order: sum((_psi_term(n) * z**n for n in span(1, order)), 0 * z))
tree = Quantity(
    lambda order: sum((n ** (n - 1) * z**n / factorial(n) for n in span(1, order)), 0 * z)
)


@lru_cache(maxsize=256)
def _comtet_row(n: int, kind: int) -> list[fmpq]:
    """n! [z^n] f^k/k!, where f is (1+z) log(1+z) for the first kind and ψ for the second."""
    require_polynomial("a row of Comtet numbers from its definition", n, n)
    if kind == 1:
        f = fmpq_poly([1, 1]) * fmpq_poly([0, *(fmpq(sign(m - 1), m) for m in span(1, n))])
    else:
        f = fmpq_poly([0, *map(_psi_term, span(1, n))])
    row, f_power = [], fmpq_poly([1])
    for k in span(0, n):
        row.append(f_power[n] * factorial(n) / factorial(k))
        f_power = f_power.mul_low(f, n + 1)
    return row


def _row_polynomial(n: int, kind: int, argument: Element) -> object:
    return sum(
        entry * argument**k for k, entry in enumerate(_comtet_row(n, kind) if n >= 0 else [])
    )


b = Triangle(lambda n, k: _comtet_row(n, 1)[k])
B = Triangle(lambda n, k: _comtet_row(n, 2)[k])
T = Triangle(lambda n, k: sign(n - k) * _comtet_row(n, 2)[k])
sigma_at = Quantity(lambda n, argument: _row_polynomial(n, 1, argument))
Sigma_at = Quantity(lambda n, argument: _row_polynomial(n, 2, argument))
Sigma = Quantity(lambda n: _row_polynomial(n, 2, 1))


@Quantity
@lru_cache(maxsize=256)
def sigma(n: int) -> object:
    """n! [z^n] (1+z)^(1+z)."""
    return factorial(n) * coefficient(power(1 + z, 1 + z, n), z, n) if n >= 0 else 0


@Quantity
def self_power_factor(n: int) -> object:
    """The n-th derivative of x^x, over x^x, in y = log x and t = 1/x: by the product rule."""
    factor = y**0
    for _ in range(n):
        factor = (y + 1) * factor + t * derivative(factor, y) - t**2 * derivative(factor, t)
    return factor


@Quantity
def partial_bell(n: int, k: int, values: Sequence[object]) -> object:
    """The sum over c_1 + 2 c_2 + ... = n and c_1 + c_2 + ... = k."""
    return factorial(n) * sum(
        prod(
            (as_ratio(values[size - 1]) / factorial(size)) ** count / factorial(count)
            for size, count in part
        )
        for part in _multiplicities(n, k)
    )


def _multiplicities(n: int, k: int) -> Iterator[list[tuple[int, int]]]:
    """Yield the partitions of n into k parts, as pairs of a size and how often it occurs."""
    stack: list[tuple[int, int, int, list[tuple[int, int]]]] = [(n, k, n, [])]
    while stack:
        total, parts, largest, chosen = stack.pop()
        if total == parts == 0:
            yield chosen
        for size in span(1, min(largest, total)):
            for count in span(1, min(parts, total // size)):
                rest, others = total - size * count, parts - count
                if others <= rest <= others * (size - 1):
                    stack.append((rest, others, size - 1, [*chosen, (size, count)]))


# Each quantity above is public, and so is the algebra.
if not TYPE_CHECKING:
    _QUANTITIES = [name for name, value in globals().items() if isinstance(value, Quantity)]
    __all__ = sorted([*_QUANTITIES, *algebra.__all__])
