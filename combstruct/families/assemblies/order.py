"""The order of sets and cycles of blocks, which are counted by formulas and drawn by bijections."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from random import Random

from combstruct._costs import multiplication, power_bits
from combstruct._integers import brief
from combstruct._libraries import flint
from combstruct.bijections import partition_to_block_set, tree_to_assembly
from combstruct.families.partitions.family import ComtetPartitions
from combstruct.families.protocol.family import T
from combstruct.numbers import cayley, unsigned_comtet2
from combstruct.objects import (
    EndofunctionBlock,
    RootedTree,
    SetPartition,
    prufer,
)
from combstruct.objects.base import unchecked
from combstruct.orders.block_rows import blocks_in, label_array
from combstruct.orders.chance import draws_a_rank, shuffled
from combstruct.orders.digits import random_word
from combstruct.orders.growth.sampling import random_words
from combstruct.orders.labelled.assemblies import AssemblyOrder
from combstruct.orders.order import Way

Blocks = Sequence[EndofunctionBlock]


class BlocksOrder(AssemblyOrder[T]):
    def count(self) -> int:
        n, k = self.compositions.n, self.compositions.k
        if not self.compositions.ordered:
            return sum(unsigned_comtet2.row(n)) if k is None else unsigned_comtet2(n, k)
        if k is None:
            return cayley(n)
        multiplication(power_bits(k, k)).require(f"counting the cycles of {brief(k)} blocks")
        return int(flint.fmpz(1).rising(k - 1) * unsigned_comtet2(n, k))

    def sampler(self, rng: Random) -> Way[T] | None:
        return None if draws_a_rank(rng, self.compositions.n) else partial(self.random, rng)

    def random(self, rng: Random) -> T:
        """Draw without a table, through the bijections."""
        draw = random_cycle if self.compositions.ordered else random_set
        return self.new(draw(rng, self.compositions.n, self.compositions.k))


def random_set(rng: Random, n: int, k: int | None) -> Blocks:
    if k is not None:
        labels = ComtetPartitions(n, k).ground
        thrown = blocks_in(random_words(rng, len(labels), n - 1, n - k, 1), label_array(labels))
        return partition_to_block_set(unchecked(SetPartition)(next(thrown)))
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
