"""The tuned listing of labellings.

The last blocks are tabulated: they are dealt once on 0, 1, 2, ..., and that table serves for
whichever labels the earlier blocks, the *beginning*, leave.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, chain, islice, pairwise, repeat
from math import isqrt
from typing import Any, NamedTuple

from combstruct._caching import cached_property
from combstruct.orders.batches import Rows
from combstruct.orders.digits import picker
from combstruct.orders.labelled.labellings import Labellings, Share, deals_from

_TABLE_CELLS = 2**14
_DEALS_PER_BEGINNING = 32  # what a beginning costs, in deals added to a table


def blocks_from(
    labellings: Labellings, labels: Sequence[Hashable], start: int
) -> Iterator[tuple[Any, ...]]:
    """List the labellings from rank `start` on, each as a tuple of blocks."""
    if not labellings.shares:
        return iter([()])
    untabulated, table = tabulated(labellings)
    skip = start % len(table.deals)
    rows = chain.from_iterable(_groups(labellings, labels, start - skip, untabulated, table))
    return islice(rows, skip, None) if skip else rows


def _groups(
    labellings: Labellings, labels: Sequence[Hashable], start: int, untabulated: int, table: Table
) -> Iterator[Iterable[Any]]:
    dealt, r = labels[labellings.r :], labellings.r
    for deal in deals_from(labellings.deal(start), labellings.shares[:untabulated]):
        left = tuple([dealt[label] for label in deal[labellings.bounds[untabulated] :]])
        columns = []
        for block, (subsets, spread) in enumerate(table.columns, untabulated):
            if block < r:
                columns.append(spread([(labels[block], *subset(left)) for subset in subsets]))
            else:
                columns.append(spread([subset(left) for subset in subsets]))
        yield zip(
            *map(repeat, labellings.blocks(labels, deal, untabulated)), *columns, strict=False
        )


def tabulated(labellings: Labellings) -> tuple[int, Table]:
    """Return the number of blocks before the table, and the table."""
    total, bounds = 1, labellings.bounds
    for block in reversed(range(len(labellings.shares))):
        if (total := total * labellings.radix(block)) > _TABLE_CELLS**2:
            break
    # A table must be used often enough to repay making it.
    most = isqrt(_DEALS_PER_BEGINNING * total)
    # The last block has no choice, so it fits.
    block, deals = max(len(labellings.shares) - 1, 0), 1
    while block and (dealt := bounds[-1] - bounds[block - 1]) <= _TABLE_CELLS:
        deals *= labellings.radix(block - 1)
        if deals > most or deals * dealt > _TABLE_CELLS:
            break
        block -= 1
    return block, _kept_table(labellings.shares[block:])


class _Column(NamedTuple):
    """One block of a table: its distinct label sets, and which of them each deal has."""

    subsets: list[Callable[[Sequence[Any]], tuple[Any, ...]]]
    spread: Callable[[Sequence[Any]], tuple[Any, ...]]


class Table:
    """Every deal of 0, 1, 2, ... to the last blocks."""

    def __init__(self, shares: tuple[Share, ...]) -> None:
        self._bounds = [0, *accumulate(share.size for share in shares)]
        self.deals = list(map(tuple, deals_from(list(range(self._bounds[-1])), shares)))

    @cached_property
    def array(self) -> Rows:
        import numpy as np

        return np.array(self.deals, np.intp)

    @cached_property
    def columns(self) -> list[_Column]:
        columns = []
        for start, stop in pairwise(self._bounds):
            numbers: dict[tuple[int, ...], int] = {}
            rows = [numbers.setdefault(deal[start:stop], len(numbers)) for deal in self.deals]
            columns.append(_Column(list(map(picker, numbers)), picker(rows)))
        return columns


_kept_table = lru_cache(maxsize=256)(Table)
