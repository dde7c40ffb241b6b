"""Statistics of blocks and of arcs."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import chain, pairwise
from typing import Any

from combstruct._foreign import is_graph, items
from combstruct._integers import brief
from combstruct.objects import BlockSet, SetPartition
from combstruct.statistics.order import count_inversions, positions
from combstruct.statistics.statistic import Subject

Blocks = Sequence[Sequence[Any]]
Arcs = Sequence[tuple[int, int]]


def _plain_blocks(value: Any) -> Blocks:
    """Read pairs of labels and a structure, as in any assembly, or else a partition."""
    if is_graph(value):
        value = BlockSet(value) if value.is_directed() else SetPartition(value)
    parts = items(value, "a partition", ordered=False)
    if all(_is_labelled_structure(part) for part in parts):
        blocks = [labels for labels, _ in parts]
        if sorted(chain(*blocks)) == list(range(1, sum(map(len, blocks)) + 1)):
            return blocks
    return SetPartition(parts)


def _is_labelled_structure(part: Any) -> bool:
    match part:
        case [[int(), *labels], _]:
            return all(isinstance(label, int) for label in labels)
    return False


def _arcs(partition: Blocks) -> Arcs:
    """Return the arcs between the positions of the labels, by left end."""
    position = positions(chain(*partition))
    if position is None:
        raise TypeError(f"arcs need labels that can be put in order, unlike {brief(partition)}")
    at = position.__getitem__
    return sorted(arc for block in partition for arc in pairwise(sorted(map(at, block))))


BLOCKS = Subject(["blocks"], _plain_blocks)
ARCS = Subject(["arcs"], SetPartition, _arcs)


@BLOCKS.statistic(lambda kernels: kernels.blocks)
def blocks(obj: Blocks) -> int:
    """The number of blocks."""
    return len(obj)


@BLOCKS.statistic(lambda kernels: kernels.largest_block)
def largest_block(obj: Blocks) -> int:
    """The number of labels in the largest block, and 0 if there is no block."""
    return max(map(len, obj), default=0)


@BLOCKS.statistic(lambda kernels: kernels.singletons)
def singletons(obj: Blocks) -> int:
    """The number of blocks of one label."""
    return list(map(len, obj)).count(1)


@ARCS.statistic(lambda kernels: kernels.crossings)
def crossings(obj: Arcs) -> int:
    """The number of pairs of arcs (a,c), (b,d) with a < b < c < d."""
    starts = [start for start, _ in obj]
    # An arc that starts under another either crosses it or is nested in it.
    under = sum(bisect_left(starts, end) - so_far for so_far, (_, end) in enumerate(obj, 1))
    return under - count_inversions([end for _, end in obj])


@ARCS.statistic(lambda kernels: kernels.nestings)
def nestings(obj: Arcs) -> int:
    """The number of pairs of arcs (a,d), (b,c) with a < b < c < d."""
    return count_inversions([end for _, end in obj])
