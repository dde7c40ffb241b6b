"""Comtet partitions and block sets: free blocks grow into pieces, and the rest is a function.

In a partition counted by T(n,k), the first r = n-k elements are *anchors*, and the others are
renumbered 1..n-1. A block without an anchor is *free*, and its smallest element is a *root*.
"""

from collections.abc import Iterable
from itertools import chain

from combstruct._integers import counted
from combstruct.bijections.records import complement
from combstruct.bijections.trees import block_to_piece, piece_to_block, renumbered, trees_of, zeros
from combstruct.objects import BlockSet, Endofunction, EndofunctionBlock, SetPartition
from combstruct.objects.base import integers, require_first_labels, unchecked
from combstruct.objects.partition import nonempty_blocks

_new_partition, _new_block_set = unchecked(SetPartition), unchecked(BlockSet)
_new_block, _new_function = unchecked(EndofunctionBlock), unchecked(Endofunction)


def comtet_partition(value: Iterable[Iterable[int]]) -> tuple[SetPartition, int, int]:
    """Return a partition with the n and k >= 1 for which T(n,k) counts it, or raise why not."""
    blocks = nonempty_blocks(value)
    labels = list(chain(*blocks))
    if not set(map(type, labels)) <= {int}:
        return comtet_partition([integers(block, "a block") for block in blocks])
    require_first_labels(labels, "a Comtet partition")
    partition = _new_partition(sorted(map(tuple, map(sorted, blocks))))
    n, r = len(partition) + 1, len(labels) - len(partition)
    if r and (r >= n or partition[r - 1][0] != r):
        anchor = complement([block[0] for block in partition], r)[0]
        raise ValueError(
            f"not a Comtet partition: with {counted(len(labels), 'element')} in "
            f"{counted(n - 1, 'block')}, the first {r} must lie in different blocks, "
            f"but {anchor} is with a smaller one"
        )
    return partition, n, n - r


def partition_to_block_set(partition: Iterable[Iterable[int]]) -> BlockSet:
    """Take a partition in `ComtetPartitions(n, k)` to a block set in `BlockSets(n, k)`.

    Args:
        partition: The partition, which fixes n and k. The empty one is taken as $n=k=1$.

    >>> from combstruct.bijections import partition_to_block_set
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
    pieces = trees_of(pointers, roots) if roots else []
    rest = complement(chain(*pieces), n - 1)
    made = [piece_to_block(pointers, piece) for piece in pieces]
    made.append(_new_block(((*rest, n), _new_function(renumbered(pointers, rest)[1:]))))
    return _new_block_set(sorted(made))


def block_set_to_partition(block_set: Iterable[object]) -> SetPartition:
    """Return the Comtet partition of a block set, which undoes `partition_to_block_set`.

    Args:
        block_set: A `BlockSet` of at least one block, or its pairs `(labels, function)`.

    >>> from combstruct.bijections import block_set_to_partition
    >>> print(block_set_to_partition([((1, 3), (1,)), ((2, 4), (1,))]))
    1,4|2|3,5
    """
    blocks = BlockSet(block_set)
    if not blocks:
        raise ValueError("the empty block set has no partition: the empty one stands for n = k = 1")
    n = max([labels[-1] for labels, _ in blocks])
    pointers, roots = zeros(n), []
    for block in blocks:
        labels, f = block
        if labels[-1] < n:
            roots.append(block_to_piece(pointers, block))
        else:
            for index, image in enumerate(f):
                pointers[labels[index]] = labels[image - 1]
    # Each element goes with the anchor or the root that stands for its target.
    r = n - len(blocks)
    groups = {target: [anchor] for anchor, target in enumerate(complement(roots, n - 1), 1)}
    for root in sorted(roots):
        groups[root] = [root + r]
    for label, target in enumerate(pointers):
        if target:
            groups[target].append(label + r)
    return _new_partition(map(tuple, groups.values()))
