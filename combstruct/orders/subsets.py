"""The subsets of one size of 0, 1, ..., `total` - 1, and the choices, in lexicographic order.

Both are ranked by the combinatorial number system, so `total` may have hundreds of digits.

A *choice* is a sorted list of so many of 0, 1, ..., `kinds` - 1, with or without repeats. With i
added to its i-th item, a choice with repeats becomes one without, which is a subset.
"""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from math import comb, factorial
from typing import Any

from combstruct._libraries import flint

_SEARCHED = 2**20  # tops, up to which a search of all is cheaper than a root


def subset_rank(places: Sequence[int], total: int) -> int:
    """Return the rank of these increasing places."""
    if _is_dense(size := len(places), total):
        from more_itertools import combination_index

        return combination_index(places, range(total))
    later = sum([comb(total - 1 - place, size - i) for i, place in enumerate(places)])
    return comb(total, size) - 1 - later


def subset_at(rank: int, size: int, total: int) -> list[int]:
    """Invert `subset_rank`."""
    if not rank:
        return list(range(size))
    if _is_dense(size, total):
        from more_itertools import nth_combination

        return list(nth_combination(range(total), size, rank))
    places, later = [], comb(total, size) - 1 - rank
    for wanted in range(size, 0, -1):
        tops = range(total) if total <= _SEARCHED else _possible_tops(later, wanted)
        after = tops[bisect_right(tops, later, key=lambda top: comb(top, wanted)) - 1]
        places.append(total - 1 - after)
        later -= comb(after, wanted)
    return places


def _is_dense(size: int, total: int) -> bool:
    """Return whether one pass over all the places is faster than a search for each one taken."""
    return size > 24 and total <= 64 * size


def _possible_tops(bound: int, bottom: int) -> range:
    """Return a short range that holds the largest n with C(n, bottom) <= bound."""
    # (n - bottom + 1)^bottom <= bottom! C(n, bottom) <= n^bottom
    least = int(flint.fmpz(bound * factorial(bottom)).root(bottom))
    return range(least, least + bottom)


def choice_count(kinds: Any, length: int, repeats: bool, fewer: Sequence[Any]) -> Any:
    """Count the choices of `length` items, given the counts for all `fewer` items."""
    if isinstance(kinds, int):
        return fewer[length - 1] * (kinds + (length - 1 if repeats else 1 - length)) // length
    # Newton's identities.
    sign = 1 if repeats else -1
    terms = (sign ** (j - 1) * repeated(kinds, j) * fewer[length - j] for j in range(1, length + 1))
    return sum(terms) // length


def repeated(count: Any, times: int) -> Any:
    """Return what a count becomes if each object, with all its marks, is written so many times."""
    return count if isinstance(count, int) else count.inflate(times)


def choice_rank(choice: Sequence[int], kinds: int, repeats: bool) -> int:
    places = [item + repeats * i for i, item in enumerate(choice)]
    return subset_rank(places, kinds + repeats * (len(choice) - 1))


def choices_from(rank: int, kinds: int, length: int, repeats: bool) -> Iterator[list[int]]:
    """List the choices from a rank on. The one list is changed in place."""
    places = subset_at(rank, length, kinds + repeats * (length - 1))
    choice = [place - repeats * i for i, place in enumerate(places)]
    gap = int(not repeats)
    while True:
        yield choice
        place = length - 1
        while choice[place] == kinds - 1 - gap * (length - 1 - place):
            if (place := place - 1) < 0:
                return
        choice[place:] = [choice[place] + 1 + gap * i for i in range(length - place)]
