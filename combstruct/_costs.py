"""Rough prices of big-integer work, for choosing a route and for refusing a request."""

from collections.abc import Callable
from typing import Generic, NamedTuple, TypeVar

from combstruct import limits
from combstruct._integers import brief

T = TypeVar("T", covariant=True)


class Cost(NamedTuple):
    """Steps of about a nanosecond, and bytes at the peak. Costs sort by time."""

    steps: int
    memory: int

    def repeated(self, times: int) -> "Cost":
        """Return the cost of doing this `times` times, one after another."""
        return Cost(self.steps * times, self.memory)

    def require(self, request: str | Callable[[], str]) -> None:
        """Raise `LimitError` if this cost is past a limit."""
        limits.require(request, memory=self.memory, steps=self.steps)


class Route(NamedTuple, Generic[T]):
    """A way to compute something, with its price."""

    cost: Cost
    compute: Callable[[], T]

    def take(self, request: Callable[[], str]) -> T:
        """Return the result, if its price is within the limits."""
        self.cost.require(request)
        return self.compute()


def known(value: int) -> Route[int]:
    """Return the route to a number that needs no work."""
    return Route(Cost(1000, 0), lambda: value)


def cheapest(*routes: Route[T]) -> Route[T]:
    """Return the fastest route that fits in memory or, if none does, the smallest."""
    room = limits.current("memory")
    return min(routes, key=lambda route: (max(route.cost.memory, room), route.cost.steps))


def call_text(name: str, *arguments: object) -> Callable[[], str]:
    """Name a request as a call. The text is built only if it is refused."""
    return lambda: f"{name}({', '.join(map(brief, arguments))})"


def power_bits(base: int, exponent: int) -> int:
    """Return an upper bound on the length of `base ** exponent`."""
    return 1 if abs(base) <= 1 else exponent * (abs(base) - 1).bit_length() + 1


def multiplication(bits: int) -> Cost:
    """Return the cost of a product of integers or polynomials that fills `bits` bits."""
    words = bits // 64 + 1
    return Cost(100 + words * words.bit_length() ** 2 // 2, 64 * words)


def table(entries: int, bits: int, *, held: int | None = None) -> Cost:
    """Return the cost of a recurrence over numbers of `bits` bits, with `held` kept at once."""
    return Cost(
        entries * (100 + bits // 16), (entries if held is None else held) * (40 + bits // 8)
    )


def require_labels(request: str | Callable[[], str], labels: int) -> None:
    """Raise `LimitError` if objects with this many labels in all do not fit in memory."""
    limits.require(request, memory=160 * labels)
