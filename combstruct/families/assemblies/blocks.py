"""Endofunction blocks: alone, in sets and in cycles.

A block alone is ordered by its endofunction. Sets and cycles are ordered as `Assemblies` are.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import repeat
from operator import itemgetter
from typing import Any, SupportsIndex

from combstruct._caching import cached_property
from combstruct._integers import as_size, brief
from combstruct.families.assemblies.family import Construction
from combstruct.families.assemblies.order import BlocksOrder
from combstruct.families.endofunctions.family import Endofunctions
from combstruct.families.protocol.definition import count_conflicts
from combstruct.families.protocol.family import Family, T
from combstruct.families.protocol.rows import RowForm
from combstruct.objects import (
    BlockSet,
    CyclicAssembly,
    Endofunction,
    EndofunctionBlock,
)
from combstruct.objects.base import unchecked
from combstruct.orders.order import Mapped, Order

_new_block = unchecked(EndofunctionBlock)


class EndofunctionBlocks(Family[EndofunctionBlock]):
    """The $(n-1)^{n-1}$ blocks on the labels 1..n, each as an `EndofunctionBlock`.

    Args:
        n: The number of labels.

    >>> from combstruct import EndofunctionBlocks
    >>> print(*EndofunctionBlocks(3))
    1:1,2:1,3 1:1,2:2,3 1:2,2:1,3 1:2,2:2,3
    """

    n: int
    object_type = EndofunctionBlock
    has_rows = True

    def __init__(self, n: SupportsIndex) -> None:
        n = as_size(n, "n")
        self._set(n=n, label_count=n)

    def _conflicts(self) -> Iterator[str]:
        return count_conflicts(self.n)

    @cached_property
    def _order(self) -> Order[EndofunctionBlock]:
        functions = Endofunctions(self.n - 1)._order if self.n else Endofunctions(0)[:0]._order

        def blocks(functions: Iterable[Endofunction]) -> Iterator[EndofunctionBlock]:
            return map(_new_block, zip(repeat(tuple(range(1, self.n + 1))), functions))

        return Mapped(
            functions,
            lambda f: next(blocks([f])),
            itemgetter(1),
            lambda start: blocks(functions.listed_from(start)),
        )

    def _member(self, value: Any) -> EndofunctionBlock:
        block = EndofunctionBlock(value)
        if not len(block.labels) == block.head == self.n:
            raise ValueError(f"its labels are {brief(block.labels)}")
        return block

    def _row_form(self) -> RowForm[EndofunctionBlock]:
        from combstruct.families.assemblies.rows import OneBlockRows

        return OneBlockRows(self, BlockSets(self.n, 1)._order)


class _OfBlocks(Construction[T]):
    """An assembly whose structure on a block is an endofunction on all but its head."""

    has_rows = True
    _order: BlocksOrder[T]
    _label_cost = 3
    _order_type = BlocksOrder
    _new_part = staticmethod(_new_block)

    def __init__(self, n: SupportsIndex, k: SupportsIndex | None = None) -> None:
        super().__init__(n, k)

    def _structures(self, size: int) -> Endofunctions:
        return _endofunctions(size - 1)

    def _block_sizes(self) -> Sequence[int]:
        return range(1, self.n + 1)

    def _row_form(self) -> RowForm[T]:
        from combstruct.families.assemblies.rows import BlocksRows

        return BlocksRows(self, self._order)


class BlockSets(_OfBlocks[BlockSet]):
    """The sets of endofunction blocks that partition 1..n, each as a `BlockSet`.

    Args:
        n: The number of labels.
        k: The number of blocks, which $T(n,k)$ sets have. By default, any number.

    >>> from combstruct import BlockSets
    >>> print(*BlockSets(3, 2))
    1:1,2|3 1:1,3|2 1|2:2,3
    """

    arrangement = "set"
    object_type = BlockSet
    _new = staticmethod(unchecked(BlockSet))


class CyclicAssemblies(_OfBlocks[CyclicAssembly]):
    """The $n^{n-1}$ cycles of endofunction blocks that partition 1..n, each as a `CyclicAssembly`.

    Args:
        n: The number of labels.
        k: The number of blocks, which $(k-1)! T(n,k)$ cycles have. By default, any number.

    >>> from combstruct import CyclicAssemblies
    >>> print(*CyclicAssemblies(3, 3))
    (1|2|3) (1|3|2)
    """

    arrangement = "cycle"
    object_type = CyclicAssembly
    _new = staticmethod(unchecked(CyclicAssembly))


_endofunctions = lru_cache(maxsize=64)(Endofunctions)
