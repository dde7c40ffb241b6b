"""Subsets of 1..n, each written as its increasing labels."""

from collections.abc import Iterable
from itertools import filterfalse

from combstruct._foreign import items
from combstruct._integers import brief, counted
from combstruct.objects.base import integers


def complement(labels: Iterable[int], n: int) -> list[int]:
    return list(filterfalse(set(labels).__contains__, range(1, n + 1)))


def subset(value: object, n: int, what: str, size: int | None = None) -> tuple[int, ...]:
    """Return distinct numbers from 1..n in order, or raise why `value` is not `size` of them."""
    labels = tuple(sorted(integers(items(value, what, ordered=False), what)))
    if len(set(labels)) < len(labels) or (labels and not 1 <= labels[0] <= labels[-1] <= n):
        raise ValueError(f"{what} must be distinct numbers from 1..{n}, not {brief(value)}")
    if size not in (None, len(labels)):
        raise ValueError(f"{what} must be {counted(size or 0, 'number')}, not {brief(value)}")
    return labels
