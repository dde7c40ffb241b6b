"""The tuned listing of labellings as tuples of blocks, a span at a time (see `spans.py`).

With the taken labels put first, a span's subsets are the first that `itertools.combinations`
gives. What they leave comes in the reverse order, so that is a list of combinations too.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import chain, combinations, compress, islice, repeat
from math import isqrt
from operator import add
from typing import Any

from combstruct.orders.blocks import Block
from combstruct.orders.digits import picker, product_up_to
from combstruct.orders.labelled.labellings import Labellings, Rules
from combstruct.orders.labelled.spans import spans_from, streamed_block

Row = tuple[Any, ...]
_Convert = Callable[[Iterable[Block]], Iterator[object]]

_SPAN_CELLS = 2**16
_TABLE_CELLS = 2**15
_MANY_SUBSETS = 48  # of the last choice, past which it is streamed
_FEW_LABELS = 10  # up to which the same sizes come back often enough for a table of the whole
_DEALS_PER_USE = 8  # what each use of a table costs, in deals added to it
_FEW_SINGLETONS = 3  # in a table, up to which each is picked like any other block
_LONG_COLUMN = 24  # deals, from which a call for each block is cheaper than one for each deal
_NEGATED = bytes.maketrans(b"\0\1", b"\1\0")


def blocks_from(
    labellings: Labellings,
    labels: Sequence[Hashable],
    start: int,
    convert: Callable[[Block], object] | None = None,
) -> Iterator[Row]:
    """List the labellings that follow the first `start`, each as a tuple of blocks.

    `convert` replaces each block. Neighbours share blocks, so it is called less often than that.
    """
    if start and start == labellings.count():
        return iter(())
    converted: _Convert = partial(map, convert) if convert else iter
    if len(labellings.sizes) < 2:
        return iter([tuple(converted(tuple(labels) for _ in labellings.sizes))])
    streamed, deals, fits = streamed_block(labellings, _MANY_SUBSETS, _TABLE_CELLS)
    if fits and labellings.n <= _FEW_LABELS:
        table = _kept_table(Rules(labellings.r, labellings.ordered), labellings.sizes)
        groups, skip = table.groups([], tuple(labels), 1, converted), start
    else:
        # If the last choice is wide, its blocks all differ, and a table would share none.
        if deals > 1:
            most = _repaying_deals(labellings)
            streamed, deals, _ = streamed_block(labellings, most, _TABLE_CELLS)
        skip = start % deals
        groups = _groups(labellings, labels, start - skip, streamed, converted)
    rows = chain.from_iterable(groups)
    return islice(rows, skip, None) if skip else rows


def _repaying_deals(labellings: Labellings) -> int:
    """Return the size of the largest table that is used enough to repay it."""
    radices = map(labellings.radix, reversed(range(len(labellings.sizes))))
    return isqrt(_DEALS_PER_USE * product_up_to(radices, _TABLE_CELLS**2))


def _groups(
    labellings: Labellings, labels: Sequence[Hashable], start: int, streamed: int, convert: _Convert
) -> Iterator[Iterable[Row]]:
    r, ordered, sizes = labellings.r, labellings.ordered, labellings.sizes
    table = _kept_table(Rules(max(r - streamed - 1, 0), ordered), sizes[streamed + 1 :])
    anchors, dealt = labels[streamed:r], labels[r:]
    for deal, spans in spans_from(labellings, start, streamed, _SPAN_CELLS // (table.n + 8)):
        earlier = list(map(repeat, convert(labellings.blocks(labels, deal, streamed))))
        left = [dealt[label] for label in deal[labellings.bounds[streamed] :]]
        for taken, subsets in spans:
            free = left[len(taken) :]
            blocks = combinations((*anchors[:1], *compress(left, taken), *free), sizes[streamed])
            others = (*anchors[1:], *compress(left, taken.translate(_NEGATED)), *free)
            heads = [*earlier, convert(islice(blocks, subsets))]
            yield from table.groups(heads, others, subsets, convert)


class _Table:
    """Every labelling of the last blocks on 0, 1, 2, ..., ready to take other labels.

    On given labels each distinct block is made once. That *pool* supplies all the labellings.
    """

    def __init__(self, rules: Rules, sizes: tuple[int, ...]) -> None:
        self.n = sum(sizes)
        labellings, labels = Labellings(rules, sizes), range(self.n)
        if (count := labellings.count()) > 1:
            # The first choice is streamed, so each table is made from a smaller one.
            first = streamed_block(labellings, count, count * self.n)[0]
            rows = list(chain.from_iterable(_groups(labellings, labels, 0, first, iter)))
        else:
            rows = [tuple(labellings.unrank(labels, 0))]
        pool = list(dict.fromkeys(chain.from_iterable(rows)))
        larger = [block for block in pool if len(block) != 1]
        # Many singletons come faster all together, as a combination of singletons.
        self._has_singletons = len(pool) - len(larger) > _FEW_SINGLETONS
        self._blocks = [
            picker(each, sliced=True) for each in (larger if self._has_singletons else pool)
        ]
        if self._has_singletons:
            pool = [*larger, *zip(range(self.n))]
        place = {block: index for index, block in enumerate(pool)}.__getitem__
        self._is_by_column = len(rows) >= _LONG_COLUMN
        lines = zip(*rows, strict=True) if self._is_by_column else rows
        self._lines = [picker(tuple(map(place, line)), sliced=True) for line in lines]
        self._is_one_block = len(sizes) == 1

    def groups(
        self, heads: list[Iterator[object]], others: Block, subsets: int, convert: _Convert
    ) -> Iterable[Iterable[Row]]:
        """Finish the labellings of a span. `heads` has a column for each block before the table.

        The streamed block leaves the first `subsets` combinations of `others`, in reverse.
        """
        rests = self._rests(others, subsets) if self._blocks else []
        if self._is_one_block:
            return [zip(*heads, convert(rests), strict=False)]
        blocks = [convert(map(block, rests)) for block in self._blocks]
        pools: Iterable[Row] = zip(*blocks, strict=True)
        if self._has_singletons:
            singletons = self._rests(convert(zip(others)), subsets)
            pools = map(add, pools, singletons) if blocks else singletons
        pairs = zip(zip(*heads, strict=False) if heads else [()], pools, strict=True)
        lines = self._lines
        if self._is_by_column:
            return (
                zip(*map(repeat, head), *[column(pool) for column in lines], strict=False)
                for head, pool in pairs
            )
        return [(head + row(pool) for head, pool in pairs for row in lines)]

    def _rests(self, others: Iterable[object], subsets: int) -> list[Row]:
        rests = list(islice(combinations(others, self.n), subsets))
        rests.reverse()
        return rests


_kept_table = lru_cache(maxsize=256)(_Table)
