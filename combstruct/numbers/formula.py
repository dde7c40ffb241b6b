"""A formula for a distribution, kept apart from its price."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import SupportsInt

from combstruct._costs import Cost, multiplication, power_bits, table
from combstruct.numbers.recurrences import Row
from combstruct.numbers.routes import Route

Counts = Iterable[SupportsInt]
"""The numbers of objects with the values 0, 1, 2, ..., which may stop at the last that is not 0."""
Formula = Callable[[int], Route[Row]]
Price = Callable[[int], Cost]


def priced(price: Price) -> Callable[[Callable[[int], Counts]], Formula]:
    """Make a function of n wait until its price has been accepted."""
    return lambda counts: lambda n: Route(price(n), lambda: list(map(int, counts(n))))


def products(n: int, *, count: int, terms: int, held: int = 0) -> Cost:
    """Price products of polynomials whose coefficients reach n^n, with `held` more in memory."""
    bits = power_bits(n, n)
    steps, memory = multiplication(terms * bits).repeated(count)
    return Cost(steps, memory + table(held * terms, bits).memory)


def one_row(n: int) -> Cost:
    """Price a few products of polynomials of degree n, or a few of integers for each k."""
    return products(n, count=10, terms=3 * n)


def all_rows(n: int) -> Cost:
    """Price a recurrence that passes through the rows above row n."""
    return table(n * n, power_bits(n, n), held=4 * n)
