"""Ordered set partitions: by the sizes of the blocks, largest first, and then by labels."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import SupportsIndex

from combstruct._caching import cached_property
from combstruct._foreign import items
from combstruct._integers import brief, counted
from combstruct.families.partitions import arguments
from combstruct.families.partitions.arguments import BlockCount, Items, allows
from combstruct.families.partitions.base import Partitions, no_partitions, order_for, require_blocks
from combstruct.families.partitions.rows import OrderedRows
from combstruct.families.protocol.definition import count_conflicts
from combstruct.families.protocol.rows import RowForm
from combstruct.objects import OrderedSetPartition
from combstruct.objects.base import respelled
from combstruct.orders.blocks import BlockOrder
from combstruct.orders.labelled.bounded import SizeOrder
from combstruct.orders.labelled.shapes import ShapeOrder


class OrderedSetPartitions(Partitions[OrderedSetPartition]):
    """The ways to split a set into blocks that are in order, each as an `OrderedSetPartition`.

    Args:
        items: The distinct items to split, or n for the labels 1..n.
        k: The number of blocks, or a range of them. By default, any number.
        sizes: The size of each block in turn.

    >>> from combstruct import OrderedSetPartitions
    >>> print(*OrderedSetPartitions(3, 2))
    1,2|3 1,3|2 2,3|1 1|2,3 2|1,3 3|1,2
    """

    object_type = OrderedSetPartition
    n: int
    k: BlockCount
    sizes: tuple[int, ...] | None

    def __init__(
        self,
        items: Items,
        k: SupportsIndex | range | None = None,
        *,
        sizes: Iterable[SupportsIndex] | None = None,
    ) -> None:
        n, ground = arguments.ground_set(items)
        self._set(
            n=n,
            k=arguments.block_count(k),
            sizes=None if sizes is None else arguments.block_sizes(sizes, n, ordered=True),
            label_count=n,
            ground=ground,
        )

    def _conflicts(self) -> Iterator[str]:
        if self.sizes is not None:
            yield f"the sizes make {counted(len(self.sizes), 'block')}, but k is {brief(self.k)}"
        yield from count_conflicts(self.n, self.k)

    def _member(self, value: object) -> OrderedSetPartition:
        blocks = items(respelled(OrderedSetPartition, value), "an ordered partition")
        partition = self._partition(self._checked_word(blocks))
        require_blocks(partition, self.k)
        if self.sizes not in (None, sizes := tuple(map(len, partition))):
            raise ValueError(f"its sizes are {brief(sizes)}, not {brief(self.sizes)}")
        return partition

    def _row_form(self) -> RowForm[OrderedSetPartition]:
        return OrderedRows(self, self._words, self._word)

    @cached_property
    def _words(self) -> BlockOrder:
        n, sizes = self.n, self.sizes
        if sizes is None:
            bounds = range(1, n + 1)
            return order_for(self.k, n, lambda k: SizeOrder(n, k, 0, bounds, ordered=True), bounds)
        return ShapeOrder(sizes, ordered=True) if allows(self.k, len(sizes)) else no_partitions(n)
