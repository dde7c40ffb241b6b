"""Rules for block sizes, applied to blocks that are partly filled.

`filled` is the increasing sizes of the open blocks, and `left` the number of elements to come.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from math import comb, factorial, prod
from operator import le

from combstruct._costs import multiplication, power_bits, table
from combstruct._libraries import flint
from combstruct.numbers.series import precision, to_exponential
from combstruct.orders.blocks import clipped
from combstruct.orders.labelled.shapes import count_with_sizes


class Sizes(ABC):
    smallest: int
    largest: int

    enough: int
    """The size from which all sizes are alike."""

    @abstractmethod
    def block_counts(self, filled: Sequence[int], left: int) -> tuple[int, int]:
        """Return the fewest and the most blocks that there can be in the end."""

    @abstractmethod
    def endings(self, filled: Sequence[int], left: int) -> int:
        """Count the ways to place the rest, if none of them has a constraint."""

    @abstractmethod
    def require_ranks(self) -> None:
        """Raise `LimitError` if counting the endings along a whole word is out of reach."""


class ExactSizes(Sizes):
    def __init__(self, sizes: Sequence[int], request: str) -> None:
        self._sizes, self._copies, self._request = sizes, Counter(sizes), request
        self.smallest, self.largest, self.enough = sizes[-1], sizes[0], sizes[0]

    def block_counts(self, filled: Sequence[int], left: int) -> tuple[int, int]:
        k = len(self._sizes)
        return k, k if len(filled) <= k and all(map(le, reversed(filled), self._sizes)) else 0

    def endings(self, filled: Sequence[int], left: int) -> int:
        # Each open block in turn takes a size and fills up. The ways so far are kept by
        # the copies of each size that remain, and the elements that remain.
        ways = {(tuple(self._copies.values()), left): 1}
        for size in reversed(filled):
            before, ways = ways, {}
            for (copies, free), so_far in before.items():
                for index, final in enumerate(self._copies):
                    if copies[index] and 0 <= final - size <= free:
                        fewer = (*copies[:index], copies[index] - 1, *copies[index + 1 :])
                        key = fewer, free - final + size
                        ways[key] = ways.get(key, 0) + so_far * comb(free, final - size)
        return sum(
            so_far * count_with_sizes(dict(zip(self._copies, copies, strict=True)))
            for (copies, _), so_far in ways.items()
        )

    def require_ranks(self) -> None:
        n, kinds = sum(self._sizes), len(self._copies)
        selections = prod(copies + 1 for copies in self._copies.values())
        once = table(8 * selections * kinds, power_bits(n, n), held=selections // kinds)
        once.repeated(n * kinds).require(self._request)


class BoundedSizes(Sizes):
    """Endings are coefficients of a product of exponential generating functions, one a block."""

    def __init__(self, n: int, blocks: range, sizes: range, request: str) -> None:
        self._n, self._blocks, self._request = n, blocks, request
        self.smallest, self.largest = sizes.start, sizes.stop - 1
        self.enough = self.largest if self.largest < n else self.smallest
        self._filling = lru_cache(2**10)(self._filling_series)
        self._opening = lru_cache(2**10)(self._opening_series)

    def block_counts(self, filled: Sequence[int], left: int) -> tuple[int, int]:
        spare = left - sum([self.smallest - size for size in filled if size < self.smallest])
        if filled[-1] > self.largest:
            return 1, 0
        return max(len(filled), -(-self._n // self.largest)), len(filled) + spare // self.smallest

    def endings(self, filled: Sequence[int], left: int) -> int:
        series = flint.fmpq_poly([1])
        for size, copies in Counter(filled).items():
            series = series.mul_low(self._filling(size, copies), left + 1)
        opening = self._opening(len(filled) if len(self._blocks) < self._n else 0)
        return int(series.mul_low(opening, left + 1)[left] * factorial(left))

    def require_ranks(self) -> None:
        self._require_products(self._n * min(self.enough, self._blocks[-1]) ** 2)

    def _filling_series(self, size: int, copies: int) -> flint.fmpq_poly:
        """Generate the ways to fill up `copies` blocks of this size."""
        self._require_products(2 * copies.bit_length())
        allowed = [int(final >= self.smallest) for final in range(size, self.largest + 1)]
        return to_exponential(allowed).pow_trunc(copies, self._n + 1)

    def _opening_series(self, opened: int) -> flint.fmpq_poly:
        """Generate the ways to make the blocks that are not open yet."""
        if len(self._blocks) == self._n:
            with precision(self._n + 1):
                series = flint.fmpq_series(self._filling(0, 1), prec=self._n + 1).exp()
            return flint.fmpq_poly(series.numer().coeffs(), series.denom())
        numbers = clipped(self._blocks, opened, opened + self._n // self.smallest)
        return sum(
            (self._filling(0, k - opened) / factorial(k - opened) for k in numbers),
            flint.fmpq_poly(),
        )

    def _require_products(self, count: int) -> None:
        product = multiplication(self._n * power_bits(self._n, self._n))
        product.repeated(count).require(self._request)
