"""Exactly uniform sets and cycles of blocks without a table, through the bijections."""

from collections.abc import Sequence
from random import Random

from combstruct.bijections import partition_to_block_set, tree_to_assembly
from combstruct.families.partitions.family import ComtetPartitions
from combstruct.objects import EndofunctionBlock, RootedTree, prufer
from combstruct.objects.base import unchecked
from combstruct.orders.chance import shuffled
from combstruct.orders.digits import random_word

Blocks = Sequence[EndofunctionBlock]


def random_set(rng: Random, n: int, k: int | None) -> Blocks:
    if k is not None:
        return partition_to_block_set(ComtetPartitions(n, k)._order.random_without_ranks(rng))
    # A set of k blocks makes (k-1)! cycles, of which one is in order. Over a third of all cycles
    # have one block, so few are turned down.
    while True:
        cycle = random_cycle(rng, n, None)
        if list(cycle) == sorted(cycle):
            return cycle


def random_cycle(rng: Random, n: int, k: int | None) -> Blocks:
    if k is None:
        return tree_to_assembly(unchecked(RootedTree)(prufer.decode(random_word(rng, n, n - 1))))
    first, *others = random_set(rng, n, k)
    return [first, *shuffled(rng, others)]
