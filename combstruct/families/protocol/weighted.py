"""A family whose objects have weights."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from math import inf
from typing import TYPE_CHECKING, Any, Generic, SupportsIndex, TypeVar

from combstruct._caching import cached_property
from combstruct._integers import as_size, brief
from combstruct.orders.chance import Seed, as_random

if TYPE_CHECKING:
    from combstruct.families.protocol.weighing import Weighing

T = TypeVar("T", covariant=True)


class Weighted(Generic[T]):
    """A family whose objects have weights. It does its work on first use, and keeps the results.

    Args:
        weighing: What `Family.weighted` prepares. Call that method, and not this class.

    >>> from combstruct import Permutations
    >>> ewens = Permutations(3).weighted(size=lambda m: 2)  # each cycle weighs 2
    >>> ewens.total(), ewens.probability([1, 2, 3])
    (24, Fraction(1, 3))
    """

    def __init__(self, weighing: Weighing[T]) -> None:
        self._weighing = weighing

    def total(self) -> Any:
        """Return the sum of the weights of all objects.

        With floats it may round to infinity or to 0, while the other methods stay right.

        >>> from combstruct import SetPartitions
        >>> SetPartitions(6).weighted(size=lambda m: m == 2).total()
        15
        """
        return self._rounded(self._total, self._weighing.values.has_floats)

    def log_total(self) -> float:
        """Return the natural logarithm of the total, even if that is beyond the range of floats.

        >>> from combstruct import Permutations
        >>> halves = Permutations(1000).weighted(size=lambda m: 0.5)
        >>> halves.total(), round(halves.log_total(), 3)
        (inf, 5908.102)
        """
        from combstruct.weights.rings import logarithm

        if not (isinstance(self._total, int | Fraction | float) and self._total >= 0):
            raise ValueError(f"the total is {brief(self.total())}, which has no real logarithm")
        return logarithm(self._total)

    def weight(self, value: object) -> Any:
        """Return the weight of one object, or raise `ValueError` if it is not in the family.

        Args:
            value: An object, or plain lists or tuples that spell one.

        >>> from combstruct import Permutations
        >>> Permutations(3).weighted(size=lambda m: 2).weight([1, 2, 3])
        8
        """
        return self._rounded(*self._weighing.weight(value))

    def probability(self, value: object) -> Any:
        """Return the weight of one object divided by the total: a `Fraction` if both are exact.

        Args:
            value: An object, or plain lists or tuples that spell one.

        >>> from combstruct import Permutations
        >>> Permutations(3).weighted(size=lambda m: 2).probability([2, 3, 1])
        Fraction(1, 12)
        """
        from flint.utils.flint_exceptions import DomainError

        (weight, _), total = self._weighing.weight(value), self._total
        if total == 0:
            raise ValueError(f"there are no probabilities in {self}: {self._weighing.why_zero()}")
        if all(isinstance(each, int | Fraction | float) for each in (weight, total)):
            ratio = Fraction(weight) / Fraction(total)
            return self._rounded(ratio, self._weighing.values.has_floats)
        try:
            return weight / total
        except (DomainError, TypeError):
            cause = f"{brief(weight)} cannot be divided by {brief(total)}"
            raise TypeError(f"{cause}; use numbers or SymPy's symbols as weights") from None

    def sample(self, count: SupportsIndex, seed: Seed = None) -> list[T]:
        """Return a list of independent random objects, each drawn in proportion to its weight.

        With integers and fractions as weights, the chances are exact.

        Args:
            count: The number of objects.
            seed: An integer, a `random.Random` or a NumPy generator, to make the result repeat.

        >>> from combstruct import SetPartitions
        >>> pairs = SetPartitions(6).weighted(size=lambda m: m == 2)
        >>> [len(partition) for partition in pairs.sample(4, seed=1)]
        [3, 3, 3, 3]
        """
        count, rng = as_size(count, "count"), as_random(seed)
        self._weighing.require_room(count)
        if not count:
            return []
        if (draw := self._weighing.route.drawer()) is None:
            raise ValueError(f"cannot sample from {self}: {self._weighing.why_zero()}")
        return [draw(rng) for _ in range(count)]

    def __repr__(self) -> str:
        return self._weighing.call()

    def __reduce__(self) -> tuple[object, ...]:
        weighing = self._weighing
        weighted: Callable[..., object] = weighing.family.weighted
        return partial(weighted, **{weighing.way: weighing.given}), ()

    @cached_property
    def _total(self) -> Any:
        """The total, where a fraction stands for any float that is out of range."""
        return self._weighing.route.total()

    @staticmethod
    def _rounded(number: Any, is_float: bool) -> Any:
        if not (is_float and isinstance(number, int | Fraction)):
            return number
        try:
            return float(number)
        except OverflowError:
            return inf if number > 0 else -inf
