"""Exactly uniform items of any order: one at a time, without repeats, or by rejection."""

from collections.abc import Callable, Hashable, Iterator
from random import Random
from time import perf_counter_ns
from typing import Generic

from combstruct._caching import cached_property
from combstruct.limits import LimitError
from combstruct.orders.chance import Unseeded, uniform
from combstruct.orders.order import Order, T, Way, ranked_size

_LABELS_TRIED = 2 * 10**6  # in the items that are rejected for one sample
_FEW_TRIES = 64


class EmptyOrderError(Exception):
    """There is nothing to draw. The family that was asked says why."""


def draws(order: Order[T], rng: Random) -> Way[T]:
    """Return the order's way to draw an item, or refuse now if it has none within reach."""
    if not order.is_slow_to_start and order.is_empty():
        raise EmptyOrderError
    return order.sampler(rng) or draws_by_rank(order, rng)


def draws_by_rank(order: Order[T], rng: Random) -> Way[T]:
    size = ranked_size(order)
    return lambda: order.unrank(uniform(rng, size))


def distinct_sample(
    order: Order[T], rng: Random, count: int, key: Callable[[T], Hashable]
) -> list[T] | None:
    """Return `count` different items in a uniform order, or None if there are not so many.

    Repeats are drawn again. If there are many, the order is small, and its ranks are shuffled.
    """
    found: dict[Hashable, T] = {}
    if draw := order.sampler(rng):
        for _ in range(2 * count + 8):
            item = draw()
            found.setdefault(key(item), item)
            if len(found) == count:
                return list(found.values())
    if count > (size := order.size()):
        return None
    items, taken = list(found.values()), set(map(order.rank, found.values()))
    # The shuffle goes only as far as is needed, and stores only the ranks that it has moved.
    moved, place = dict[int, int](), 0
    while len(items) < count:
        other = place + uniform(rng, size - place)
        rank, moved[other] = moved.get(other, other), moved.get(place, place)
        place += 1
        if rank not in taken:
            items.append(order.unrank(rank))
    return items


class Rejection(Generic[T]):
    """The items of `easier`, with `labels` labels each, that fit. Errors call them `name()`.

    The first uniform item of the easier order that fits is uniform among those that do.
    """

    def __init__(
        self, easier: Order[T], fits: Callable[[T], bool], labels: int, name: Callable[[], str]
    ) -> None:
        self._easier, self._fits, self._name = easier, fits, name
        self.tries = _LABELS_TRIED // (labels + 8) + 1
        self.counting_steps = 0
        """The nanoseconds that a draw by counting last took, or a guess at that, or 0."""

    def attempts(self, rng: Random, tries: int = 0, deadline: int | None = None) -> Iterator[T]:
        """Yield the fits among `tries` draws: by default, as many as take a second or so."""
        draw = draws(self._easier, rng)
        for _ in range(tries or self.tries):
            if self._fits(candidate := draw()):
                yield candidate
            elif deadline is not None and perf_counter_ns() > deadline:
                return

    @cached_property
    def is_quick(self) -> bool:
        """Whether fits are common. A seed of its own keeps this from changing anybody's sample."""
        return any(True for _ in self.attempts(Random(0), min(_FEW_TRIES, self.tries)))

    def sampler(self, rng: Random, fits: Order[T], *, is_cheap: bool) -> Way[T]:
        """Return a way to do as `random`, where counting means drawing a rank of the `fits`."""
        return lambda: self.random(rng, lambda: draws_by_rank(fits, rng)(), is_cheap=is_cheap)

    def random(self, rng: Random, by_counting: Way[T], *, is_cheap: bool) -> T:
        """Return a uniform fit by rejection or, if that fails, `by_counting`.

        Where that `is_cheap`, it comes after a few tries. Where it is refused, rejection goes on.
        Without a seed, rejection gets half the time that counting takes. Either way is exact.
        """
        tries = _FEW_TRIES if is_cheap else max(_FEW_TRIES, self.tries)
        is_timed = isinstance(rng, Unseeded) and self.counting_steps
        deadline = perf_counter_ns() + self.counting_steps // 2 if is_timed else None
        for fit in self.attempts(rng, tries, deadline):
            return fit
        try:
            start, fit = perf_counter_ns(), by_counting()
            self.counting_steps = perf_counter_ns() - start + 1
            return fit
        except LimitError as refusal:
            for fit in self.attempts(rng, 4 * self.tries):
                return fit
            raise LimitError(
                f"cannot sample from {self._name()}: fits are too rare to find by chance, "
                f"and {refusal}"
            ) from None
