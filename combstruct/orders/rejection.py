"""Sampling by rejection: the first uniform item of an easier order that fits is uniform too."""

from collections.abc import Callable, Iterator
from random import Random
from typing import Generic

from combstruct._caching import cached_property
from combstruct.limits import LimitError
from combstruct.orders.order import Order, T

_LABELS_TRIED = 2 * 10**6  # in the items that are rejected for one sample
_FEW_TRIES = 64


class Rejection(Generic[T]):
    """The items of `easier`, with `labels` labels each, that fit. Errors call them `name()`."""

    def __init__(
        self, easier: Order[T], fits: Callable[[T], bool], labels: int, name: Callable[[], str]
    ) -> None:
        self._easier, self._fits, self._name = easier, fits, name
        self.tries = _LABELS_TRIED // (labels + 8) + 1

    def attempts(self, rng: Random, tries: int = 0) -> Iterator[T]:
        """Yield the fits among `tries` draws: by default, as many as take a second or so."""
        for _ in range(tries or self.tries):
            if self._fits(candidate := self._easier.random(rng)):
                yield candidate

    @cached_property
    def is_quick(self) -> bool:
        """Whether fits are common. A seed of its own keeps this from changing anybody's sample."""
        return any(True for _ in self.attempts(Random(0), min(_FEW_TRIES, self.tries)))

    def random(self, rng: Random, by_counting: Callable[[Random], T], *, is_cheap: bool) -> T:
        """Return a uniform fit by rejection or, if that fails, `by_counting`.

        Where that `is_cheap`, it comes after a few tries. Where it is refused, rejection goes on.
        """
        for fit in self.attempts(rng, _FEW_TRIES if is_cheap else max(_FEW_TRIES, self.tries)):
            return fit
        try:
            return by_counting(rng)
        except LimitError as refusal:
            for fit in self.attempts(rng, 4 * self.tries):
                return fit
            raise LimitError(
                f"cannot sample from {self._name()}: fits are too rare to find by chance, "
                f"and {refusal}"
            ) from None
