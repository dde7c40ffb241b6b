"""The main theorem on partitions: T(n+1,k) = k T(n+1,k+1) + (n-k) T(n,k) + T(n,k-1).

A partition counted by T(n+1,k) has a last anchor r = n+1-k and a last element N.
"""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from combstruct._integers import as_integer, brief
from combstruct.bijections.partitions import comtet_partition
from combstruct.bijections.records import built
from combstruct.objects import SetPartition
from combstruct.objects.base import fields, unchecked
from combstruct.objects.forms import Form, describe
from combstruct.objects.notation import Group, Notation, Tokeniser, Unreadable, inside

_new_partition = unchecked(SetPartition)


class Reduction(NamedTuple):
    """A smaller partition, and the term of the recurrence for T(n+1,k) that counts it.

    In the larger partition, the first $r=n+1-k$ elements are anchors, N is the last element, and a
    block without an anchor is free.

    - In case 1, r is not alone, and is deleted. T(n+1,k+1) counts the result.
    - In case 2, r is alone, and N is with an anchor. Both are deleted. T(n,k) counts the result.
    - In case 3, r is alone, and N is in a free block. N takes the place of r. T(n,k-1) counts the
      result.

    Attributes:
        case: 1, 2 or 3.
        index: In case 1, the free block (1..k) that the block of r became. In case 2, the anchor
            (1..n-k) that N was with. In case 3, None.
        partition: The smaller partition.

    >>> from combstruct.bijections import reduce_partition
    >>> reduce_partition([[1, 4], [2, 5], [3]])
    Reduction(case=1, index=2, partition=SetPartition(((1, 3), (2,), (4,))))
    """

    case: int
    index: int | None  # type: ignore[assignment]  # hides tuple.index
    partition: SetPartition

    def __str__(self) -> str:
        index = "" if self.index is None else f" index {self.index}"
        return f"case {self.case}{index} partition {self.partition}"

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)


def _read(kind: type[Reduction], group: Group) -> Reduction:
    match group:
        case [int(case), int() | None as noted, blocks]:
            return kind(case, noted, built(SetPartition, blocks))
    raise Unreadable(f"{brief(group)} is not a reduction")


def _read_words(kind: type[Reduction], text: str, tokenise: Tokeniser) -> Reduction | None:
    match = re.fullmatch(r"(?s)case\s++(\S++)(?:\s++index\s++(\S++))?\s++partition\s(.*)", text)
    if not match:
        return None
    numbers = tokenise(f"{match[1]} {match[2]}")
    return _read(kind, Group([*numbers, inside(tokenise(match[3]))]))


_NOTATION = Notation("a reduction is written {}", _read, 3, _read_words)
describe(Form(Reduction, "case 1 index 2 partition 1,3|2|4", notation=_NOTATION))


def reduce_partition(partition: Iterable[Iterable[int]]) -> Reduction:
    """Take a partition to its `Reduction`: a case, an index and a smaller partition.

    Args:
        partition: A partition in `ComtetPartitions(n + 1, k)`, where k is at most n.

    >>> from combstruct.bijections import reduce_partition
    >>> print(reduce_partition([[1, 4], [2, 5], [3]]))
    case 1 index 2 partition 1,3|2|4
    """
    blocks, row, k = comtet_partition(partition)
    r = row - k
    if not r:
        raise ValueError("a partition into singletons has no anchor: the recurrence needs n >= k")
    last = r + len(blocks)
    changed, mates = [*blocks], blocks[r - 1][1:]
    if mates:
        changed[r - 1] = mates
        smaller = _closing_gap(changed, r)
        free = [block[0] for block in smaller[r - 1 :]]
        return Reduction(1, free.index(mates[0] - 1) + 1, smaller)
    holder = [block[-1] for block in blocks].index(last) + 1
    changed[r - 1], others = (), blocks[holder - 1][:-1]
    if holder < r:
        changed[holder - 1] = others
        return Reduction(2, holder, _closing_gap(changed, r))
    changed[holder - 1] = (r, *others)
    return Reduction(3, None, _partition(changed))


def extend_partition(reduction: Iterable[object]) -> SetPartition:
    """Return the partition that a reduction came from, which undoes `reduce_partition`.

    Args:
        reduction: A `Reduction`, or a triple `(case, index, partition)`.

    >>> from combstruct.bijections import extend_partition
    >>> print(extend_partition((1, 2, [[1, 3], [2], [4]])))
    1,4|2,5|3
    """
    triple = fields(reduction, "a reduction", Reduction._fields)
    case, index = as_integer(triple[0], "the case"), triple[1]
    smaller, row, column = comtet_partition(triple[2])
    anchors = row - column
    elements = anchors + len(smaller)
    if case == 1:
        freed = anchors + _noted(index, column - 1, "free blocks")
        blocks = _making_room(smaller, anchors + 1)
        blocks[freed - 1] = (anchors + 1, *blocks[freed - 1])
    elif case == 2:
        anchor = _noted(index, anchors, "anchors")
        blocks = [*_making_room(smaller, anchors + 1), (anchors + 1,)]
        blocks[anchor - 1] += (elements + 2,)
    elif case == 3:
        if index is not None:
            raise ValueError(f"not a reduction: case 3 notes no index, but has {brief(index)}")
        if not anchors:
            raise ValueError("not a reduction: case 3 needs a partition with an anchor")
        blocks = [*smaller, (*smaller[anchors - 1][1:], elements + 1)]
        blocks[anchors - 1] = (anchors,)
    else:
        raise ValueError(f"not a reduction: the case is {brief(case)}, not 1, 2 or 3")
    return _partition(blocks)


def _noted(index: object, choices: int, what: str) -> int:
    if index is None:
        raise ValueError(f"not a reduction: the index of one of the {what} is missing")
    number = as_integer(index, "the index")
    if not 1 <= number <= choices:
        raise ValueError(
            f"not a reduction: the index is {brief(number)}, but there are {choices} {what}"
        )
    return number


def _closing_gap(blocks: Iterable[Sequence[int]], deleted: int) -> SetPartition:
    return _partition([tuple([x - 1 if x > deleted else x for x in block]) for block in blocks])


def _making_room(blocks: Iterable[Sequence[int]], element: int) -> list[tuple[int, ...]]:
    return [tuple([x + 1 if x >= element else x for x in block]) for block in blocks]


def _partition(blocks: Iterable[tuple[int, ...]]) -> SetPartition:
    return _new_partition(sorted(filter(None, blocks)))
