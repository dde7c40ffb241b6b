"""Set partitions."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from itertools import chain
from typing import TYPE_CHECKING, Any, Self

from combstruct._integers import brief
from combstruct.objects.base import Value, in_natural_order, items, plain

if TYPE_CHECKING:
    import networkx as nx


class SetPartition(Value[tuple[Any, ...]]):
    """Blocks, each in the order of the ground set, ordered by first element.

    The order of the ground set is `ground` if given. Otherwise it is the labels' own order
    or, if they cannot be compared, their order of appearance.

    >>> partition = SetPartition([[2], [3, 1]])
    >>> partition, str(partition)
    (SetPartition(((1, 3), (2,))), '1,3|2')
    >>> print(SetPartition([["a"], ["b", "c"]], ground="cba"))
    c,b|a
    """

    __slots__ = ()
    _settled = False

    if TYPE_CHECKING:

        def __new__(
            cls, blocks: Iterable[Iterable[Hashable]], /, ground: Iterable[Hashable] | None = None
        ) -> Self: ...

    @staticmethod
    def _canonical(
        blocks: object, ground: Iterable[Hashable] | None = None
    ) -> Iterable[tuple[Any, ...]]:
        block_of = block_numbers(blocks)
        if ground is None:
            order = in_natural_order(block_of)
        else:
            order = list(ground)
            if len(order) != len(block_of) or block_of.keys() != set(order):
                raise ValueError(f"not a partition of {brief(order)}: {brief(blocks)}")
        grouped: dict[int, list[Hashable]] = {}
        for label in order:
            grouped.setdefault(block_of[label], []).append(label)
        return map(tuple, grouped.values())

    def to_networkx(self) -> nx.Graph:
        """Return the graph that joins neighbours in a block. Nodes carry their `block`."""
        from combstruct.objects.graphs import partition_graph

        return partition_graph(self)

    def __str__(self) -> str:
        return "|".join([",".join(map(str, block)) for block in self]) if self else "{}"

    def __repr__(self) -> str:
        if SetPartition(self) == self:
            return super().__repr__()
        return f"SetPartition({plain(self)!r}, ground={tuple(chain(*self))!r})"


def nonempty_blocks(value: object) -> list[tuple[Any, ...]]:
    """Return the blocks as they are given, checking only that each is a collection of labels."""
    given = items(value, "a partition", ordered=False)
    blocks = [items(block, "a block", ordered=False) for block in given]
    if not all(blocks):
        raise ValueError("not a partition: it has an empty block")
    return blocks


def block_numbers(blocks: object) -> dict[Any, int]:
    """Map each label to the position of its block, checking that the blocks are a partition."""
    block_of: dict[Any, int] = {}
    for number, labels in enumerate(nonempty_blocks(blocks)):
        for label in labels:
            if label in block_of:
                raise ValueError(f"not a partition: the label {brief(label)} appears twice")
            block_of[label] = number
    return block_of
