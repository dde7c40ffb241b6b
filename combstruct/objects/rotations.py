"""The canonical way to write a cyclic order whose items may repeat."""

from typing import Any


def least_start(items: tuple[Any, ...]) -> int:
    """Return where the least rotation of some items starts, in linear time."""
    start, length = items.index(min(items)), len(items)
    if items.count(items[start]) == 1:
        return start
    # Two rotations race. Where one loses, so do those that start inside its matched part.
    twice, rival, matched = items + items, start + 1, 0
    while rival < length and matched < length:
        ours, theirs = twice[start + matched], twice[rival + matched]
        if ours == theirs:
            matched += 1
        elif ours < theirs:
            rival, matched = rival + matched + 1, 0
        else:
            start, matched = max(start + matched + 1, rival), 0
            rival = start + 1
    return start


def least_rotation(items: tuple[Any, ...]) -> tuple[Any, ...]:
    """Return the rotation that is first in lexicographic order.

    >>> least_rotation((1, 2, 1, 1, 3))
    (1, 1, 3, 1, 2)
    """
    start = least_start(items)
    return items[start:] + items[:start]
