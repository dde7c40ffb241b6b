"""Symmetric polynomials of consecutive integers, by the cheapest exact route.

Every entry of every triangle is one of these. First-kind numbers are elementary symmetric
polynomials e_d(low..high); second-kind numbers are complete homogeneous ones h_d(low..high).
The degree d is the distance from the diagonal.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cache, reduce
from math import factorial, isqrt
from typing import TypeAlias, TypeVar

from combstruct._costs import Cost, Route, cheapest, known, multiplication, power_bits, table
from combstruct._libraries import flint
from combstruct.numbers.series import precision

Entry: TypeAlias = "Route[int | flint.fmpz]"
"""A route to one number."""

Number = TypeVar("Number", int, "flint.fmpz")

_FEW_PASSES = 100  # steps, up to which an entry is not worth loading FLINT for


def elementary(degree: int, low: int, high: int) -> Entry:
    """Return the cheapest route to e_degree(low..high), for a degree of at most their number."""
    if degree == 0:
        return known(1)
    factors = high - low + 1
    largest = max(-low, high, factors)
    kept = factors - degree + 1
    product = multiplication(kept * power_bits(largest, factors))
    return cheapest(
        Route(_series_cost(degree, largest), lambda: _elementary_by_series(degree, low, high)),
        Route(
            Cost(product.steps + 1000 * factors, product.memory + 200 * factors),
            lambda: _elementary_by_product(degree, low, high),
        ),
    )


def homogeneous(degree: int, low: int, high: int) -> Entry:
    """Return the cheapest route to h_degree(low..high), for 0 <= low <= high."""
    if degree == 0:
        return known(1)
    if degree * (high + 1) <= _FEW_PASSES:
        return known(_by_passes(1, degree, low, high)[-1])
    powers = multiplication(power_bits(high, degree + high - low)).repeated(high - low + 1)
    return cheapest(
        Route(_series_cost(degree, high), lambda: _homogeneous_by_series(degree, low, high)),
        Route(powers, lambda: _homogeneous_by_powers(degree, low, high)),
    )


def homogeneous_up_to(
    degree: int, low: int, high: int, request: Callable[[], str]
) -> list[flint.fmpz]:
    """Return h_0, ..., h_degree of low..high: the series of 1/((1 - low x)...(1 - high x))."""
    variables, terms = high - low + 1, degree + 1
    bits = power_bits(high, degree) + min(variables + degree, power_bits(variables + 1, degree))
    by_passes = table(variables * terms, bits, held=terms)
    by_inverse = multiplication(terms * bits).repeated(4)
    if by_passes.steps < by_inverse.steps + 1000 * variables:
        by_passes.require(request)
        return _by_passes(flint.fmpz(1), degree, low, high)
    Cost(by_inverse.steps + 1000 * variables, by_inverse.memory + 200 * variables).require(request)
    product = truncated_product((flint.fmpz_poly([1, -i]) for i in range(low, high + 1)), terms)
    with precision(terms):
        inverse = flint.fmpq_series(product, prec=terms).inv().numer()
    return [inverse[i] for i in range(terms)]


def _by_passes(one: Number, degree: int, low: int, high: int) -> list[Number]:
    values = [one] + [0 * one] * degree
    for variable in range(low, high + 1):
        for d in range(1, degree + 1):
            values[d] += variable * values[d - 1]
    return values


def _series_cost(degree: int, largest: int) -> Cost:
    product = multiplication(degree * power_bits(largest * degree + 1, degree))
    return Cost(30_000 + 8 * product.steps, product.memory)


def _elementary_by_series(degree: int, low: int, high: int) -> flint.fmpz:
    """(m+d)!/m! [t^d] (1+t)^high (log(1+t)/t)^m, where m + d is the number of variables."""
    terms, m = degree + 1, high - low + 1 - degree
    with precision(terms):
        log = flint.fmpq_series([1, 1], prec=terms).log()
        log_over_t = flint.fmpq_series(
            [flint.fmpq((-1) ** i, i + 1) for i in range(terms)], prec=terms
        )
        return _scaled_coefficient((high * log + m * log_over_t.log()).exp(), degree, m)


def _homogeneous_by_series(degree: int, low: int, high: int) -> flint.fmpz:
    """(m+d)!/m! [t^d] e^(low t) ((e^t-1)/t)^m, where m + 1 is the number of variables."""
    terms, m = degree + 1, high - low
    with precision(terms + 1):
        t = flint.fmpq_series([0, 1], prec=terms + 1)
        exponent = low * t + m * ((t.exp() - 1) / t).log()
        return _scaled_coefficient(exponent.exp(), degree, m)


def _scaled_coefficient(series: flint.fmpq_series, degree: int, m: int) -> flint.fmpz:
    return (series[degree] * flint.fmpz(m + 1).rising(degree)).p


def _elementary_by_product(degree: int, low: int, high: int) -> flint.fmpz:
    """Read one coefficient of (y+low)...(y+high). The last multiplication is a dot product."""
    power = high - low + 1 - degree
    paired = min(-low, high)
    if 8 * paired < high - low + 1:
        factors = [flint.fmpz_poly([i, 1]) for i in range(low, high + 1)]
        half = len(factors) // 2
        right = truncated_product(factors[half:], power + 1)
    else:
        # y+i and y-i pair into z-i², with z = y². Of the rest, only every other term matters.
        alone = [*range(low, -paired), 0, *range(paired + 1, high + 1)]
        unpaired = truncated_product((flint.fmpz_poly([i, 1]) for i in alone), power + 1)
        rest = unpaired.coeffs()[power % 2 :: 2]
        factors = [flint.fmpz_poly([-i * i, 1]) for i in range(1, paired + 1)]
        power //= 2
        half = paired if 4 * len(rest) > paired else (paired + len(rest)) // 2
        right = truncated_product(factors[half:], power + 1).mul_low(
            flint.fmpz_poly(rest), power + 1
        )
    left = truncated_product(factors[:half], power + 1)
    return sum((left[i] * right[power - i] for i in range(left.length())), flint.fmpz(0))


def truncated_product(factors: Iterable[flint.fmpz_poly], terms: int) -> flint.fmpz_poly:
    """Multiply in a balanced tree, keeping only the lowest `terms` coefficients."""
    # As in a binary counter, only one product of each size is held.
    products: list[flint.fmpz_poly] = []
    for count, product in enumerate(factors, 1):
        while count % 2 == 0:
            product, count = products.pop().mul_low(product, terms), count // 2
        products.append(product)
    return reduce(lambda a, b: a.mul_low(b, terms), reversed(products), flint.fmpz_poly([1]))


def _homogeneous_by_powers(degree: int, low: int, high: int) -> flint.fmpz:
    """The m-th difference of x^(d+m) at low, over m!, where m + 1 is the number of variables."""
    m = high - low

    def weight(base: int) -> flint.fmpz:
        if base < low:
            return flint.fmpz(0)
        binomial = flint.fmpz.bin_uiui(m, base - low)
        return -binomial if (high - base) % 2 else binomial

    if m < 64 or high > 64 * m:
        total = sum(
            (weight(i) * flint.fmpz(i) ** (degree + m) for i in range(low, high + 1)), flint.fmpz(0)
        )
        return total // factorial(m)
    return _power_sum(weight, degree + m, high) // flint.fmpz(1).rising(m)


def _power_sum(weight: Callable[[int], flint.fmpz], exponent: int, high: int) -> flint.fmpz:
    """Sum weight(i) i^exponent over 1..high, by Horner's rule on the prime factors of i.

    Only primes are raised to the power, and a large prime's power multiplies one sum.
    """
    from more_itertools import sieve

    primes = list(sieve(high + 1))

    def power(prime: int) -> flint.fmpz:
        return flint.fmpz(prime) ** exponent

    small_power, small = cache(power), isqrt(high)

    def over_multiples(base: int, largest_factor: int) -> flint.fmpz:
        # Each level at least doubles `base`, so this is at most log2(high) deep.
        total = weight(base)
        for prime in primes:
            if prime > largest_factor or base * prime > high:
                break
            if inner := over_multiples(base * prime, prime):
                if prime == 2:
                    total += inner << exponent
                else:
                    total += inner * (small_power(prime) if prime <= small else power(prime))
        return total

    return over_multiples(1, high)
