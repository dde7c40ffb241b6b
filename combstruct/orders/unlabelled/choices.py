"""The ways to choose so many of 0, 1, ..., `kinds` - 1, with or without repeats.

A choice is a sorted list, and choices are in lexicographic order. With i added to its i-th item, a
choice with repeats becomes one without, which is a subset.
"""

from collections.abc import Iterator, Sequence
from typing import Any

from combstruct.orders.subsets import subset_at, subset_rank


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
