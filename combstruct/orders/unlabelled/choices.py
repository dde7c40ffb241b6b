"""The ways to choose so many of 0, 1, ..., `kinds` - 1, with or without repeats.

A choice is a sorted list, and choices are in lexicographic order. With i added to its i-th item, a
choice with repeats becomes one without. That is ranked by the combinatorial number system.
"""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from math import comb, factorial
from typing import Any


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
    length = len(choice)
    items = kinds + repeats * (length - 1)
    later = sum(comb(items - 1 - item - repeats * i, length - i) for i, item in enumerate(choice))
    return comb(items, length) - 1 - later


def choices_from(rank: int, kinds: int, length: int, repeats: bool) -> Iterator[list[int]]:
    """List the choices from a rank on. The one list is changed in place."""
    items = kinds + repeats * (length - 1)
    later, choice = comb(items, length) - 1 - rank, []
    for i in range(length):
        top = _largest_top(later, length - i)
        later -= comb(top, length - i)
        choice.append(items - 1 - top - repeats * i)
    gap = int(not repeats)
    while True:
        yield choice
        place = length - 1
        while choice[place] == kinds - 1 - gap * (length - 1 - place):
            if (place := place - 1) < 0:
                return
        choice[place:] = [choice[place] + 1 + gap * i for i in range(length - place)]


def _largest_top(bound: int, bottom: int) -> int:
    """Return the largest n with C(n, bottom) <= bound."""
    if not bound or bottom == 1:
        return bound + bottom - 1
    from flint import fmpz

    # (n - bottom + 1)^bottom <= bottom! C(n, bottom) <= n^bottom
    least = int(fmpz(bound * factorial(bottom)).root(bottom))
    tops = range(least, least + bottom)
    return tops[bisect_right(tops, bound, key=lambda top: comb(top, bottom)) - 1]
