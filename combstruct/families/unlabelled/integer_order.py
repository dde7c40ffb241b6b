"""The order of integer partitions: the general one, with shortcuts that need no table."""

from collections.abc import Iterator
from functools import partial
from itertools import islice
from math import isqrt
from random import Random

from combstruct._caching import cached_property
from combstruct._costs import Cost, multiplication
from combstruct._integers import brief
from combstruct._libraries import flint
from combstruct.families.partitions.multiset_counts import Shares
from combstruct.orders.chance import weighted
from combstruct.orders.order import Way
from combstruct.orders.unlabelled.constructors import Multiset, Product, Series
from combstruct.orders.unlabelled.order import Tables, UnlabelledOrder

Parts = tuple[int, ...]

_SMALL = 100  # n, up to which the table takes a few milliseconds
_LISTED = 1000  # first ranks, which need no table


class PartitionOrder(UnlabelledOrder[Parts]):
    """The partitions of n into k parts, or any number, of size at most `largest`."""

    def __init__(self, n: int, k: int | None, largest: int, request: str) -> None:
        self._k, self._largest, self._request = k, largest, request
        unit = Product(lambda size, children: children, own=1)
        part = Series(lambda size, units: [size], unit, fewest=1)
        whole = Multiset(lambda size, parts: parts, part, fewest=k or 0, most=k, largest=largest)
        super().__init__(
            Tables(unit, part, whole),
            whole,
            n,
            lambda partitions: partitions,
            lambda parts: whole.rank(n, [(-size, 0) for size in parts]),
        )

    def is_empty(self) -> bool:
        fewest, most = (0, self._n) if self._k is None else (self._k, self._k)
        return not fewest <= self._n <= most * self._largest

    def count(self) -> int:
        n, k, largest = self._n, self._k, self._largest
        if k is None and largest == n:
            multiplication(4 * isqrt(n)).repeated(1000).require(self._request)
            return int(flint.fmpz(n).partitions_p())
        # Without one from each of its k parts, the diagram of a partition is any that fits a box.
        cells, *sides = (n, n, largest) if k is None else (n - k, k, largest - 1)
        short, long = sorted(sides)
        return Shares(cells, short, self._request).count(cells, [short], 0, long) if cells else 1

    def listed_from(self, start: int) -> Iterator[Parts]:
        if self._n > _SMALL and start < _LISTED:
            return islice(self._one_by_one(), start, None)
        self._tables.reach(self._n)
        return super().listed_from(start)

    def shortcut(self, rank: int) -> Way[Parts] | None:
        parts = next(islice(self._one_by_one(), rank, None), None) if 0 <= rank < _LISTED else None
        return None if parts is None else lambda: parts

    def sampler(self, rng: Random) -> Way[Parts]:
        is_free = self._k is None and self._largest == self._n
        return partial(self._random, rng) if is_free else super().sampler(rng)

    def _random(self, rng: Random) -> Parts:
        """Use the method of Nijenhuis and Wilf, which rests on n p(n) = Σ d p(n - j d)."""
        left, parts, (counts, divisor_sums) = self._n, list[int](), self._counts
        while left:
            totals = ((divisor_sums[m] * counts[left - m], m) for m in range(1, left + 1))
            total = weighted(rng, left * counts[left], totals)
            divisors = [d for d in range(1, total + 1) if total % d == 0]
            part = weighted(rng, sum(divisors), zip(divisors, divisors, strict=True))
            parts += [part] * (total // part)
            left -= total
        return tuple(sorted(parts, reverse=True))

    @cached_property
    def _counts(self) -> tuple[list[int], list[int]]:
        """p(m) and the sum of the divisors of m, for each m up to n."""
        n = self._n
        cost = Cost(1000 * n * isqrt(n), n * (32 + isqrt(n) // 2))
        cost.require(lambda: f"sampling the partitions of {brief(n)}")
        sizes = list(map(flint.fmpz, range(n + 1)))
        return [int(m.partitions_p()) for m in sizes], [int(m.divisor_sigma(1)) for m in sizes]

    def _one_by_one(self) -> Iterator[Parts]:
        """Lower the last part that can be lowered, and make the later ones as large as possible."""
        parts: list[int] = []
        k, left, largest = self._k, self._n, self._largest
        while True:
            while left:
                largest = min(largest, left if k is None else left - (k - len(parts) - 1))
                parts.append(largest)
                left -= largest
            yield tuple(parts)
            while parts:
                largest = parts.pop() - 1
                left += largest + 1
                if largest and (k is None or left <= largest * (k - len(parts))):
                    break
            else:
                return
