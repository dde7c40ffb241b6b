"""Exactly uniform permutations, without counting.

Each label in turn opens a cycle, or goes in right after one of the i labels before it. Give the
opening a weight θ against 1 for each insertion, and a permutation with c cycles has a chance in
proportion to θ^c: Ewens's distribution. Among those with k cycles, that is uniform for any θ.
So a float may choose θ, to make k likely, and then about √n tries suffice.
"""

from bisect import bisect_left
from math import log1p
from random import Random

from combstruct._libraries import np
from combstruct.orders.chance import uniform, uniform_integers

_INSERTION = 1024
"""The weight of an insertion, so that a whole weight for an opening can make θ a fraction."""

_DRAWN = 2**62


def random_permutation(rng: Random, n: int, k: int | None, r: int) -> list[int]:
    """Return a permutation of 1..n with k cycles and 1..r in different ones."""
    opened = max(r, 1)
    if k is None:
        places = [uniform(rng, i + 1) for i in range(opened, n)]
    else:
        places = _places(rng, n, k, opened)
    images = list(range(1, n + 1))
    for here, there in enumerate(places, opened):
        images[here], images[there] = images[there], images[here]
    return images


def _places(rng: Random, n: int, k: int, opened: int) -> list[int]:
    """Return for each later label, from 0, the one that it follows, or itself if it opens."""

    def expected_cycles(weight: int) -> float:
        theta = weight / _INSERTION
        return opened + theta * log1p((n - opened) / (theta + opened - 0.5))

    before = np.arange(opened, n)
    bounds = _INSERTION * before + bisect_left(range(_DRAWN // 4), float(k), key=expected_cycles)
    per_value = _DRAWN // bounds
    while True:
        draws = uniform_integers(rng, _DRAWN, len(before)) // per_value
        while len(again := np.flatnonzero(draws >= bounds)):
            draws[again] = uniform_integers(rng, _DRAWN, len(again)) // per_value[again]
        places = np.minimum(draws // _INSERTION, before)
        if opened + np.count_nonzero(places == before) == k:
            return list(places.tolist())
