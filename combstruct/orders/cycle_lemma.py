"""The cycle lemma, which makes uniform parking functions and noncrossing partitions."""

from collections.abc import Sequence
from itertools import accumulate


def last_place(counts: Sequence[int]) -> int:
    """Return the one place that can come last, for n+1 counts on a circle that add up to n.

    From the place after it, the first i counts add up to at least i, for each i up to n.

    >>> last_place([0, 2, 0, 1])
    0
    """
    heights = list(accumulate(count - 1 for count in counts))
    return heights.index(min(heights))
