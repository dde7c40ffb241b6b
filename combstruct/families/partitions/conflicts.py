"""The simple reasons why no partition, or no permutation, meets a request. Each is a proof."""

from collections.abc import Iterator
from itertools import combinations
from typing import Any

from combstruct._integers import brief, counted
from combstruct.families.partitions.base import block_range
from combstruct.objects.groupings import grouped, merged
from combstruct.orders.blocks import clipped


def size_conflicts(family: Any, part: str) -> Iterator[str]:
    """Yield what is wrong with the numbers and sizes of the parts, which are blocks or cycles."""
    n, k, sizes, least, most = family.n, family.k, family.sizes, family.min_size, family.max_size
    items, possible = counted(n, "item"), _part_counts(family)
    if n and most is not None and least > most:
        yield f"a {part} must have at least {counted(least, 'item')}, but at most {brief(most)}"
    elif sizes and sizes[-1] < least:
        yield f"the size {brief(sizes[-1])} is below the least that is allowed, {brief(least)}"
    elif sizes and most is not None and sizes[0] > most:
        yield f"the size {brief(sizes[0])} is above the most that is allowed, {brief(most)}"
    elif 0 < n < least:
        yield f"a {part} must have at least {counted(least, 'item')}, but there are only {brief(n)}"
    elif not possible:
        each = brief(least) if least == most else f"{brief(least)} to {brief(most)}"
        left = brief(n % most)
        yield f"{items} do not divide into {part}s of {each}, as full {part}s leave {left} over"
    elif not (allowed := _allowed_counts(family)):
        fewest = f"{brief(possible[0])} to " * (possible[0] < possible[-1])
        made = f"{fewest}{counted(possible[-1], part)}"
        yield f"{items} in {part}s of the allowed sizes make {made}, but k is {brief(k)}"
    elif family.r > allowed[-1]:
        needed = counted(family.r, part)
        yield f"r = {brief(family.r)} needs {needed}, but there can be only {brief(allowed[-1])}"


def group_conflicts(family: Any) -> Iterator[str]:
    """Yield what is wrong with the groups apart and together, given that the sizes are possible."""
    leader, allowed = merged(family.together), _allowed_counts(family)
    for group in (family.ground[: family.r], *family.apart):
        for one, other in combinations([item for item in group if item in leader], 2):
            if leader[one] == leader[other]:
                yield f"{brief(one)} and {brief(other)} must be both together and apart"
        if len(group) > allowed[-1]:
            blocks = f"{len(group)} blocks, but there can be only {allowed[-1]}"
            yield f"keeping {brief(group)} apart needs {blocks}"
    room = family.n - (allowed[0] - 1) * family.min_size
    largest = family.sizes[0] if family.sizes else min(room, family.max_size or room)
    for unit in grouped(filter(leader.__contains__, family.ground), leader).values():
        if len(unit) > largest:
            yield f"{brief(tuple(unit))} must be together, but a block holds at most {largest}"


def _part_counts(family: Any) -> range:
    """Return the numbers of parts that the sizes allow."""
    if family.sizes is not None:
        return range(len(family.sizes), len(family.sizes) + 1)
    n = family.n
    return range(-(-n // (family.max_size or n or 1)), n // family.min_size + 1)


def _allowed_counts(family: Any) -> range:
    possible = _part_counts(family)
    return clipped(block_range(family.k, family.n), possible[0], possible[-1])
