"""Drawing an index in proportion to its weight."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from itertools import accumulate, chain
from math import lcm
from random import Random
from typing import Any

import numpy as np
from flint import fmpq

from combstruct.orders.batches import Array
from combstruct.orders.chance import uniform
from combstruct.weights.rings import Logarithms, Rationals, Ring


class Lottery:
    """The weights come in consecutive arrays. They are not negative, and not all 0.

    If their exact `total` is given, they are read only as far as the draws reach.
    """

    def __init__(self, ring: Ring, weights: Iterable[Array], total: Any = None) -> None:
        self._is_exact = isinstance(ring, Rationals)
        if not self._is_exact:
            floats = np.concatenate(list(weights))
            largest = floats.max()
            with np.errstate(under="ignore"):
                is_log = isinstance(ring, Logarithms)
                weights, total = [np.exp(floats - largest) if is_log else floats / largest], None
        self._later = accumulate(chain.from_iterable(each.tolist() for each in weights))
        self._sums = list(self._later) if total is None else [next(self._later)]
        if self._is_exact and total is None and set(map(type, self._sums)) != {int}:
            scale = lcm(*{int(each.denominator) for each in self._sums})
            self._sums = [int((each * scale).numerator) for each in self._sums]
        self._total = self._sums[-1] if total is None else total

    def draw(self, rng: Random) -> int:
        total = self._total
        if not self._is_exact:
            return bisect_left(self._sums, total * ((rng.getrandbits(53) + 1) / 2**53))
        if type(total) is int:
            return self._index(uniform(rng, total))
        # A uniform real below the total, with as many digits as it takes to tell its place.
        digits, scale = 0, 1
        while True:
            digits, scale = digits << 64 | rng.getrandbits(64), scale << 64
            index = self._index(total * fmpq(digits, scale))
            if total * fmpq(digits + 1, scale) <= self._sums[index]:
                return index

    def _index(self, point: Any) -> int:
        while self._sums[-1] <= point:
            self._sums.append(next(self._later))
        return bisect_right(self._sums, point)
