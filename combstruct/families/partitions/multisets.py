"""Partitions of a multiset, in lexicographic order of their rows.

>>> print(*MultisetPartitions("aab"))
a,a,b a,a|b a,b|a a|a|b
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping
from itertools import chain, repeat
from typing import Any, SupportsIndex

from combstruct._caching import cached_property
from combstruct._costs import require_labels
from combstruct._integers import brief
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
    """The partitions of items that may repeat into k blocks, each partition once.

    A mapping gives the count of each item. `k` may be a range, and None means every k.

    >>> print(*MultisetPartitions({2: 2, 3: 1, 5: 1}, 2))
    2,2,3|5 2,2,5|3 2,2|3,5 2,3,5|2 2,3|2,5
    """

    object_type = MultisetPartition
    n: int
    k: BlockCount
    _copies: dict[Hashable, int]

    def __init__(
        self, items: Items | Mapping[Any, SupportsIndex], k: SupportsIndex | range | None = None
    ) -> None:
        copies = arguments.item_counts(items)
        n = sum(copies.values())
        require_labels(lambda: f"a multiset of {brief(n)} items", n)
        ground = tuple(chain.from_iterable(map(repeat, copies, copies.values())))
        self._set(
            n=n,
            k=arguments.block_count(k),
            label_count=n,
            ground=arguments.spelled_ground(ground),
            _copies=copies,
        )

    def _conflicts(self) -> Iterator[str]:
        return count_conflicts(self.n, self.k)

    def _member(self, value: object) -> MultisetPartition:
        blocks = nonempty_blocks(respelled(MultisetPartition, value))
        found = Counter(chain(*blocks))
        if found != self._copies:
            for item in chain(self._copies, found):
                if found[item] != (wanted := self._copies.get(item, 0)):
                    raise ValueError(f"it has {found[item]} of {brief(item)}, not {wanted}")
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
