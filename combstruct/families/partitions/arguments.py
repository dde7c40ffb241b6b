"""The arguments of partitions and permutations: in one spelling, and why none may meet them."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence, Set
from itertools import combinations
from typing import Any, Protocol, SupportsIndex

from combstruct._costs import require_labels
from combstruct._foreign import is_array, is_frame, is_graph, items, refuse_frame
from combstruct._integers import as_integer, as_size, brief, counted
from combstruct._names import suggestion
from combstruct._warnings import warn_caller
from combstruct.families.protocol.definition import optional_size
from combstruct.objects.base import in_natural_order
from combstruct.objects.groupings import grouped, merged
from combstruct.orders.blocks import clipped
from combstruct.orders.digits import range_length

Items = SupportsIndex | Iterable[Hashable]
BlockCount = int | range | None
Groups = tuple[tuple[Hashable, ...], ...]


def ground_set(n: object) -> tuple[int, Sequence[Hashable]]:
    """Return the size and the labels. Only 1..n is returned as a range."""
    if is_number(n):
        size = as_size(as_integer(n, "n, if not an iterable of labels,"), "n")
        return size, range(1, size + 1)
    counts = item_counts(keys_unless_counts(n))
    for label, count in counts.items():
        if count > 1:
            times = "twice" if count == 2 else f"{brief(count)} times"
            raise ValueError(
                f"labels must be distinct, but {brief(label)} appears {times}; "
                "for repeated items, use MultisetPartitions"
            )
    return len(counts), spelled_ground(tuple(counts))


def keys_unless_counts(given: object) -> object:
    """Of the mappings, only a `Counter` says how often each item comes."""
    return iter(given) if isinstance(given, Mapping) and not isinstance(given, Counter) else given


def item_counts(given: Any) -> dict[Hashable, int]:
    """Count the items, in order of first appearance. A mapping gives their counts."""
    if isinstance(given, Mapping):
        counts = {item: as_size(given[item], f"the count of {brief(item)}") for item in given}
        return {item: count for item, count in counts.items() if count}
    if is_number(given):
        given = range(1, as_size(as_integer(given, "items, if not an iterable,"), "items") + 1)
    if is_frame(given):
        warn_caller(
            f"the items are the data frame's column names, {brief(list(given))}; "
            "for its rows, give its index or one of its columns"
        )
    elif is_array(given) and getattr(given, "name", None) == "count":
        warn_caller(
            "the items are the values of this series, which are counts; "
            "to count the items in its index, as value_counts() does, give its to_dict()"
        )
    if isinstance(given, range):
        require_labels(f"the ground set {brief(given)}", range_length(given))
    counts = {}
    # A set's own order can change between runs, and ranks should not.
    for label in in_natural_order(given) if isinstance(given, Set) else given:
        try:
            counts[label] = counts.get(label, 0) + 1
        except TypeError:
            raise TypeError(f"labels must be hashable, but {brief(label)} is not") from None
    return counts


def with_copies(counts: Mapping[Hashable, int], what: str) -> tuple[Hashable, ...]:
    """Return every copy of each item, or refuse to make `what` if there are too many."""
    n = sum(counts.values())
    require_labels(lambda: f"{what} of {brief(n)} items", n)
    return tuple(Counter(counts).elements())


def require_copies(given: Iterable[Hashable], counts: Mapping[Hashable, int]) -> None:
    """Raise `ValueError` unless each item is given as often as `counts` says."""
    if (found := Counter(given)) != counts:
        item = next(item for item in (*counts, *found) if found[item] != counts.get(item, 0))
        raise ValueError(f"it has {found[item]} of {brief(item)}, not {counts.get(item, 0)}")


def spelled_ground(labels: tuple[Hashable, ...]) -> Sequence[Hashable]:
    standard = range(1, len(labels) + 1)
    return standard if set(map(type, labels)) <= {int} and labels == tuple(standard) else labels


def block_count(k: SupportsIndex | range | None) -> BlockCount:
    """Return k. A range is made to increase."""
    if not isinstance(k, range):
        if not (k is None or isinstance(k, str) or is_number(k)):
            raise TypeError(f"k must be an integer or a range, not {brief(k)}; sizes go in sizes=")
        return optional_size(k, "k")
    numbers = k if k.step > 0 else k[::-1]
    if numbers:
        as_size(numbers[0], "each k")
    return numbers


def block_sizes(sizes: Iterable[SupportsIndex], n: int, *, ordered: bool) -> tuple[int, ...]:
    """Return the sizes, in decreasing order unless the blocks are `ordered`."""
    checked = [as_size(size, "each size", 1) for size in items(sizes, "sizes", ordered=ordered)]
    if sum(checked) != n:
        raise ValueError(
            f"the sizes {brief(tuple(checked))} add up to {brief(sum(checked))}, "
            f"but the family has {counted(n, 'item')}"
        )
    return tuple(checked if ordered else sorted(checked, reverse=True))


def size_bounds(n: int, min_size: int, max_size: int | None) -> range:
    """Return the sizes that a block or a cycle of n labels may have."""
    return range(min_size, (n if max_size is None else min(max_size, n)) + 1)


def groups_of(given: object, name: str, places: Mapping[Hashable, int]) -> list[tuple[int, ...]]:
    """Return the groups as places in the ground set, sorted, without those that say nothing."""
    refuse_frame(given, name)
    if is_graph(given):
        given = [*zip(given), *given.edges()]
    if isinstance(given, str) or not isinstance(given, Iterable):
        raise TypeError(f"{name} must be a list of groups of items, not {brief(given)}")
    if isinstance(given, Mapping) and not isinstance(given, Set):
        raise TypeError(f"{name} must be a list of groups of items, not the mapping {brief(given)}")
    groups = {tuple(sorted(places_of(group, name, places))) for group in given}
    return sorted(group for group in groups if len(group) > 1)


def places_of(group: object, name: str, places: Mapping[Hashable, int]) -> Iterator[int]:
    if not isinstance(group, Iterable) or (isinstance(group, str) and group in places):
        raise TypeError(
            f"{name} must be a list of groups, but it holds {brief(group)}; "
            f"write {name}=[(a, b)] for one group"
        )
    for item in group:
        try:
            yield places[item]
        except (KeyError, TypeError):
            cause = f"{name} names {brief(item)}, which is not one of the items"
            raise ValueError(cause + suggestion(item, places)) from None


def is_number(value: object) -> bool:
    return type(value) is int or not isinstance(value, Iterable) or getattr(value, "ndim", 1) == 0


def allows(k: BlockCount, blocks: int) -> bool:
    return k is None or k == blocks or (isinstance(k, range) and blocks in k)


def block_range(k: BlockCount, n: int) -> range:
    """Return the numbers of blocks that k allows, and that n elements can make."""
    numbers = range(n + 1) if k is None else k if isinstance(k, range) else range(k, k + 1)
    return clipped(numbers, min(n, 1), n)


class Sized(Protocol):
    """The arguments that say how many blocks or cycles there are, and how large."""

    n: int
    r: int
    min_size: int
    max_size: int | None
    sizes: tuple[int, ...] | None

    @property
    def k(self) -> BlockCount: ...


def size_conflicts(family: Sized, part: str) -> Iterator[str]:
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
    elif most and not possible:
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


def group_conflicts(
    family: Sized, ground: Sequence[Hashable], apart: Groups, together: Groups
) -> Iterator[str]:
    """Yield what is wrong with the groups apart and together, given that the sizes are possible."""
    leader, allowed = merged(together), _allowed_counts(family)
    for group in (ground[: family.r], *apart):
        for one, other in combinations([item for item in group if item in leader], 2):
            if leader[one] == leader[other]:
                yield f"{brief(one)} and {brief(other)} must be both together and apart"
        if len(group) > allowed[-1]:
            blocks = f"{len(group)} blocks, but there can be only {allowed[-1]}"
            yield f"keeping {brief(group)} apart needs {blocks}"
    room = family.n - (allowed[0] - 1) * family.min_size
    largest = family.sizes[0] if family.sizes else min(room, family.max_size or room)
    for unit in grouped(filter(leader.__contains__, ground), leader).values():
        if len(unit) > largest:
            yield f"{brief(tuple(unit))} must be together, but a block holds at most {largest}"


def _part_counts(family: Sized) -> range:
    """Return the numbers of parts that the sizes allow."""
    if family.sizes is not None:
        return range(len(family.sizes), len(family.sizes) + 1)
    n = family.n
    return range(-(-n // (family.max_size or n or 1)), n // family.min_size + 1)


def _allowed_counts(family: Sized) -> range:
    possible = _part_counts(family)
    return clipped(block_range(family.k, family.n), possible[0], possible[-1])
