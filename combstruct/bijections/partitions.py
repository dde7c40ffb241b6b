"""Comtet partitions and block sets: free blocks grow into pieces, and the rest is a function.

In a partition counted by T(n,k), the first r = n-k elements are *anchors*, and the others are
renumbered 1..n-1. A block without an anchor is *free*, and its smallest element is a *root*.
"""

from collections.abc import Iterable, Iterator
from itertools import chain, groupby
from typing import Any

from combstruct._integers import counted
from combstruct.bijections.pieces import (
    Forest,
    block_to_piece,
    piece_to_block,
    renumbered,
    trees_of,
    zeros,
)
from combstruct.bijections.subsets import complement
from combstruct.objects import BlockSet, Endofunction, EndofunctionBlock, SetPartition
from combstruct.objects.base import integers, require_first_labels, unchecked
from combstruct.objects.partition import nonempty_blocks


def comtet_partition(value: Iterable[Iterable[int]]) -> tuple[SetPartition, int, int]:
    """Return a partition with the n and k >= 1 for which T(n,k) counts it, or raise why not."""
    blocks = nonempty_blocks(value)
    if not set(map(type, chain(*blocks))) <= {int}:
        blocks = [integers(block, "a block") for block in blocks]
    labels = list(chain(*blocks))
    require_first_labels(labels, "a Comtet partition")
    partition = unchecked(SetPartition)(sorted(map(tuple, map(sorted, blocks))))
    n, r = len(partition) + 1, len(labels) - len(partition)
    for anchor in range(1, r + 1):
        if anchor == n or partition[anchor - 1][0] != anchor:
            raise ValueError(
                f"not a Comtet partition: with {counted(len(labels), 'element')} in "
                f"{counted(n - 1, 'block')}, the first {r} must lie in different blocks, "
                f"but {anchor} is with a smaller one"
            )
    return partition, n, n - r


def partition_to_block_set(partition: Iterable[Iterable[int]]) -> BlockSet:
    """Take a partition in `ComtetPartitions(n, k)` to a block set in `BlockSets(n, k)`.

    The partition fixes n and k. The empty one is taken as n = k = 1.

    >>> print(partition_to_block_set([[1, 4], [2], [3, 5]]))
    1:1,3|2:2,4
    """
    blocks, n, k = comtet_partition(partition)
    r = n - k
    roots = [block[0] - r for block in blocks[r:]]
    pointers = zeros(n)
    for target, block in zip([*complement(roots, n - 1), *roots], blocks, strict=True):
        for element in block[1:]:
            pointers[element - r] = target
    pieces = trees_of(pointers, roots)
    rest = complement(chain(*pieces), n - 1)
    f = unchecked(Endofunction)(renumbered(pointers, rest)[1:])
    last = unchecked(EndofunctionBlock)(((*rest, n), f))
    return unchecked(BlockSet)(sorted([last, *(piece_to_block(pointers, p) for p in pieces)]))


def block_set_to_partition(block_set: Iterable[Any]) -> SetPartition:
    """Invert `partition_to_block_set`.

    >>> print(block_set_to_partition([((1, 3), (1,)), ((2, 4), (1,))]))
    1,4|2|3,5
    """
    blocks = BlockSet(block_set)
    if not blocks:
        raise ValueError("the empty block set has no partition: the empty one stands for n = k = 1")
    n = max(block.head for block in blocks)
    r, pointers = n - len(blocks), zeros(n)
    roots = sorted(block_to_piece(pointers, block) for block in blocks if block.head < n)
    labels, f = next(block for block in blocks if block.head == n)
    for label, image in zip(labels, f, strict=False):
        pointers[label] = labels[image - 1]
    return unchecked(SetPartition)(_grouped_by_target(pointers, roots, r))


def _grouped_by_target(pointers: Forest, roots: list[int], r: int) -> Iterator[tuple[int, ...]]:
    """Put each element with the anchor or the root that stands for its target."""
    n = len(pointers)
    first = zeros(n)
    for anchor, target in enumerate(complement(roots, n - 1), 1):
        first[target] = anchor
    for root in roots:
        first[root] = root + r
    leader = [*range(r + 1), *[first[pointers[label] or label] for label in range(1, n)]]
    elements = sorted(range(1, n + r), key=leader.__getitem__)
    return (tuple(block) for _, block in groupby(elements, leader.__getitem__))
