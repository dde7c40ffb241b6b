"""The subsets of one size of 0, 1, ..., `total` - 1, in lexicographic order.

They are ranked by the combinatorial number system, so `total` may have hundreds of digits.
"""

from bisect import bisect_right
from collections.abc import Sequence
from math import comb, factorial

_SEARCHED = 2**20  # tops, up to which a search of all is cheaper than a root


def subset_rank(places: Sequence[int], total: int) -> int:
    """Return the rank of these increasing places."""
    size = len(places)
    later = sum([comb(total - 1 - place, size - i) for i, place in enumerate(places)])
    return comb(total, size) - 1 - later


def subset_at(rank: int, size: int, total: int) -> list[int]:
    """Invert `subset_rank`."""
    places, later = [], comb(total, size) - 1 - rank
    for wanted in range(size, 0, -1):
        tops = range(total) if total <= _SEARCHED else _possible_tops(later, wanted)
        after = tops[bisect_right(tops, later, key=lambda top: comb(top, wanted)) - 1]
        places.append(total - 1 - after)
        later -= comb(after, wanted)
    return places


def _possible_tops(bound: int, bottom: int) -> range:
    """Return a short range that holds the largest n with C(n, bottom) <= bound."""
    from flint import fmpz

    # (n - bottom + 1)^bottom <= bottom! C(n, bottom) <= n^bottom
    least = int(fmpz(bound * factorial(bottom)).root(bottom))
    return range(least, least + bottom)
