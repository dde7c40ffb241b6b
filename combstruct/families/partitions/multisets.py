"""Partitions of a multiset, in lexicographic order of their rows."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping
from itertools import chain
from typing import Any, SupportsIndex

from combstruct._caching import cached_property
from combstruct.families.partitions import arguments
from combstruct.families.partitions.arguments import BlockCount, Items, block_range
from combstruct.families.partitions.base import Partitions, order_for, require_blocks
from combstruct.families.partitions.rows import MultisetRows
from combstruct.families.protocol.definition import count_conflicts
from combstruct.families.protocol.rows import RowForm
from combstruct.objects import MultisetPartition
from combstruct.objects.base import respelled
from combstruct.objects.forms import row_of
from combstruct.objects.partition import nonempty_blocks
from combstruct.orders.blocks import BlockOrder
from combstruct.orders.growth.order import GrowthOrder


class MultisetPartitions(Partitions[MultisetPartition]):
    """The partitions of items that may repeat, each once and as a `MultisetPartition`.

    Args:
        items: The items with their repeats, a mapping from each to its count, or n for 1..n.
        k: The number of blocks, or a range of them. By default, any number.

    >>> from combstruct import MultisetPartitions
    >>> print(*MultisetPartitions("aab"))
    a,a,b a,a|b a,b|a a|a|b
    """

    object_type = MultisetPartition
    n: int
    k: BlockCount
    _copies: dict[Hashable, int]

    def __init__(
        self, items: Items | Mapping[Any, SupportsIndex], k: SupportsIndex | range | None = None
    ) -> None:
        copies = arguments.item_counts(items)
        ground = arguments.with_copies(copies, "a multiset")
        self._set(
            n=len(ground),
            k=arguments.block_count(k),
            label_count=len(ground),
            ground=arguments.spelled_ground(ground),
            _copies=copies,
        )

    def _conflicts(self) -> Iterator[str]:
        return count_conflicts(self.n, self.k)

    def _member(self, value: object) -> MultisetPartition:
        blocks = nonempty_blocks(respelled(MultisetPartition, value))
        arguments.require_copies(chain(*blocks), self._copies)
        partition = MultisetPartition(blocks, ground=self.ground)
        require_blocks(partition, self.k)
        return partition

    def _word(self, member: MultisetPartition) -> list[int]:
        return list(row_of(MultisetPartition).of(member, self.ground))

    def _row_form(self) -> RowForm[MultisetPartition]:
        return MultisetRows(self, self._words, self._word)

    @cached_property
    def _words(self) -> BlockOrder:
        from combstruct.families.partitions.multiset_order import MultisetOrder

        if not self.n:
            return order_for(self.k, 0, lambda k: GrowthOrder(0, k, 0), range(0))
        return MultisetOrder(list(self._copies.values()), block_range(self.k, self.n))
