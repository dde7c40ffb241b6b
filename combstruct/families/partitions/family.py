"""Set partitions, in lexicographic order of their restricted growth strings.

With bounds on the block sizes, they come by those sizes, largest first, and then by labels.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from functools import partial
from typing import TYPE_CHECKING, SupportsIndex

from combstruct._caching import cached_property
from combstruct._costs import require_labels
from combstruct._integers import as_size, brief
from combstruct._libraries import nx
from combstruct.families.partitions import arguments
from combstruct.families.partitions.arguments import (
    BlockCount,
    Groups,
    Items,
    allows,
    block_range,
    group_conflicts,
    size_conflicts,
)
from combstruct.families.partitions.base import Partitions, no_partitions, order_for, require_blocks
from combstruct.families.protocol.definition import count_conflicts, optional_size
from combstruct.objects import SetPartition
from combstruct.objects.groupings import blocks_of
from combstruct.orders.blocks import BlockOrder, clipped
from combstruct.orders.chance import SAMPLED_BY_RANK
from combstruct.orders.digits import SHORT
from combstruct.orders.growth.order import GrowthOrder
from combstruct.orders.labelled.bounded import SizeOrder
from combstruct.orders.labelled.shapes import ShapeOrder
from combstruct.weights.parts import Ways, ways_of
from combstruct.weights.rules import Rules

if TYPE_CHECKING:
    from combstruct.weights.recursion import Recursion


class AnchoredPartitions(Partitions[SetPartition]):
    """Set partitions whose first r elements lie in different blocks."""

    object_type = SetPartition

    def _anchored(self, value: object, k: BlockCount) -> SetPartition:
        """Return `value` in canonical form, or raise why it does not fit the ground, k and r."""
        word = self._checked_word(value)
        blocks = blocks_of(word, self.ground)
        partition = self._new([tuple(blocks[letter]) for letter in dict.fromkeys(word)])
        require_blocks(partition, k)
        if r := self.r:
            if r > self.label_count:
                raise ValueError("the family is empty")
            if len(partition) < r or self._places[partition[r - 1][0]] >= r:
                raise ValueError(f"two of its first {r} elements share a block")
        return partition

    def _solved_ways(
        self, rules: Rules, sizes: tuple[int, ...] | None = None, **groups: Groups
    ) -> Ways:
        """Return the ways with their recursions. The `groups` are those apart and together."""
        from combstruct.weights.alike import Alike
        from combstruct.weights.blocks import Blocks, BlocksBySize
        from combstruct.weights.sizes import Sizes

        def on_subsets(kind: type[Blocks[SetPartition]]) -> Recursion[SetPartition]:
            places = {name: self._as_places(each) for name, each in groups.items()}
            return kind(self.ground, self._new, rules, sizes, **places)

        def by_size() -> Recursion[SetPartition]:
            if sizes is not None:
                return Alike(sizes, self.cardinality(), self, lambda rng: self._draws(rng)())
            if any(groups.values()):
                return on_subsets(BlocksBySize)
            return Sizes(rules, self._from_places, cycles=False)

        ways = ways_of(SetPartition)
        return {
            "block": ways["block"]._replace(recursion=partial(on_subsets, Blocks)),
            "size": ways["size"]._replace(recursion=by_size),
        }

    def _as_places(self, groups: Groups) -> list[list[int]]:
        return [[self._places[label] for label in group] for group in groups]

    def _from_places(self, blocks: list[list[int]]) -> SetPartition:
        ground = self.ground
        return self._new(
            [tuple([ground[i] for i in block]) for block in sorted(map(sorted, blocks))]
        )


class SetPartitions(AnchoredPartitions):
    """The partitions of a set into blocks, each as a `SetPartition`.

    Args:
        n: The number of labels, which are then 1..n, or the distinct items to split.
        k: The number of blocks, or a range of them. By default, any number.
        r: How many of the first items, the anchors, must lie in different blocks.
        min_size: The fewest items in a block.
        max_size: The most items in a block. By default, any number.
        sizes: The sizes of all the blocks, in any order.
        apart: Groups whose items must lie in different blocks, or a graph with such pairs as edges.
        together: Groups whose items must lie in one block, or a graph with such pairs as edges.

    >>> from combstruct import SetPartitions
    >>> print(*SetPartitions(3, 2))
    1,2|3 1,3|2 1|2,3
    >>> print(*SetPartitions(5, sizes=(2, 3), apart=[(1, 2)], together=[(4, 5)]))
    1,4,5|2,3 1,3|2,4,5
    """

    n: int
    k: BlockCount
    min_size: int
    max_size: int | None
    sizes: tuple[int, ...] | None
    apart: Groups = ()
    together: Groups = ()
    _given_apart = _given_together = None

    def __init__(
        self,
        n: Items,
        k: SupportsIndex | range | None = None,
        *,
        r: SupportsIndex = 0,
        min_size: SupportsIndex = 1,
        max_size: SupportsIndex | None = None,
        sizes: Iterable[SupportsIndex] | None = None,
        apart: Iterable[Iterable[Hashable]] | nx.Graph | None = None,
        together: Iterable[Iterable[Hashable]] | nx.Graph | None = None,
    ) -> None:
        size, ground = arguments.ground_set(n)
        self._set(
            n=size,
            k=arguments.block_count(k),
            r=as_size(r, "r"),
            min_size=max(as_size(min_size, "min_size"), 1),
            max_size=optional_size(max_size, "max_size"),
            sizes=None if sizes is None else arguments.block_sizes(sizes, size, ordered=False),
            label_count=size,
            ground=ground,
        )
        for name, given in ("apart", apart), ("together", together):
            if given is not None and (groups := self._groups(given, name)):
                self._set(**{name: groups, f"_given_{name}": groups})

    @property
    def _given_n(self) -> object:
        return self._items

    def _member(self, value: object) -> SetPartition:
        partition = self._anchored(value, self.k)
        if self.min_size > 1 or self.max_size is not None:
            for block in partition:
                if len(block) not in self._bounds:
                    raise ValueError(f"the size of its block {brief(block)} is out of bounds")
        if self.sizes is not None:
            sizes = tuple(sorted(map(len, partition), reverse=True))
            if sizes != self.sizes:
                raise ValueError(f"its sizes are {brief(sizes)}, not {brief(self.sizes)}")
        if self.apart or self.together:
            self._require_groups(partition)
        return partition

    def _conflicts(self) -> Iterator[str]:
        groups = group_conflicts(self, self.ground, self.apart, self.together)
        yield from list(size_conflicts(self, "block")) or groups
        yield "its constraints cannot all be met at once"

    def _ways(self) -> Ways:
        counts, sizes = block_range(self.k, self.n), self.sizes
        if sizes is not None:
            fits = all(size in self._bounds for size in sizes)
            counts = clipped(counts, len(sizes), len(sizes)) if fits else range(0)
        rules = Rules(self.n, counts, self._bounds, self.r)
        return self._solved_ways(rules, sizes, apart=self.apart, together=self.together)

    def _require_groups(self, partition: SetPartition) -> None:
        block_of = {label: number for number, block in enumerate(partition) for label in block}
        for group in self.apart:
            if len({block_of[label] for label in group}) < len(group):
                raise ValueError(f"it does not keep {brief(group)} apart")
        for group in self.together:
            if len({block_of[label] for label in group}) > 1:
                raise ValueError(f"it does not keep {brief(group)} together")

    @cached_property
    def _words(self) -> BlockOrder:
        n, k, r, sizes = self.n, self.k, self.r, self.sizes
        if sizes is not None:
            if r > n or not allows(k, len(sizes)) or not all(s in self._bounds for s in sizes):
                return no_partitions(n)
            k = len(sizes)
        if self.apart or self.together or (sizes and r > 1):
            return self._constrained(block_range(k, n)) if r <= n else no_partitions(n)
        return self._unconstrained(k, r, SAMPLED_BY_RANK)

    def _unconstrained(self, k: BlockCount, r: int, sampled_by_rank: int) -> BlockOrder:
        n = self.n
        if self.sizes is not None:
            return ShapeOrder(self.sizes)
        if (bounds := self._bounds) == range(1, n + 1):
            return order_for(
                k, n, lambda blocks: GrowthOrder(n, blocks, r, sampled_by_rank), bounds, r
            )
        return order_for(k, n, lambda blocks: SizeOrder(n, blocks, r, bounds), bounds, r)

    def _constrained(self, blocks: range) -> BlockOrder:
        from combstruct.families.partitions.constraints.order import ConstrainedOrder

        apart, together = map(self._as_places, (self.apart, self.together))
        anchors = [range(self.r)] if self.r > 1 else []
        sizes = self.sizes or self._bounds
        # Rejection makes many draws, for which ranks would be slow.
        plain = partial(self._unconstrained, self.k, 0, SHORT)
        return ConstrainedOrder(self.n, blocks, sizes, [*anchors, *apart], together, plain)

    @cached_property
    def _bounds(self) -> range:
        return arguments.size_bounds(self.n, self.min_size, self.max_size)

    def _groups(self, given: object, name: str) -> Groups:
        require_labels(lambda: f"{name} on {brief(self.n)} items", self.n)
        groups = arguments.groups_of(given, name, self._places)
        return tuple(tuple([self.ground[place] for place in group]) for group in groups)


class ComtetPartitions(AnchoredPartitions):
    """The $T(n,k)$ partitions of $2n-k-1$ labels into $n-1$ blocks that keep the first $n-k$ apart.

    Args:
        n: The row of the Comtet number, as in `numbers.unsigned_comtet2`.
        k: Its column.

    >>> from combstruct import ComtetPartitions
    >>> print(*ComtetPartitions(3, 1))
    1,3,4|2 1,3|2,4 1,4|2,3 1|2,3,4
    """

    n: int
    k: int

    def __init__(self, n: SupportsIndex, k: SupportsIndex) -> None:
        self._set(n=as_size(n, "n"), k=as_size(k, "k"))
        order = self._words
        self._set(r=order.r, label_count=order.n, ground=range(1, order.n + 1))

    def _conflicts(self) -> Iterator[str]:
        return count_conflicts(self.n, self.k)

    def _member(self, value: object) -> SetPartition:
        return self._anchored(value, self._words.k)

    def _ways(self) -> Ways:
        n = self.label_count
        return self._solved_ways(Rules(n, block_range(self._words.k, n), range(1, n + 1), self.r))

    @cached_property
    def _words(self) -> GrowthOrder:
        n, k = self.n, self.k
        if k > n:
            return GrowthOrder(0, 1, 0)  # no partition of nothing has a block
        if not n:
            return GrowthOrder(0, 0, 0)
        # The method of sampling follows the n of T(n,k), and not the number of labels.
        return GrowthOrder(2 * n - k - 1, n - 1, n - k, SAMPLED_BY_RANK + n - k - 1)
