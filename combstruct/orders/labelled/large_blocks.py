"""The tuned listing of labellings whose last blocks are too large to share a table.

`itertools.combinations` lists a block in lexicographic order. What the block leaves then comes
in the reverse order, so that is a list of combinations too.
"""

from collections.abc import Hashable, Iterator, Sequence
from itertools import chain, combinations, filterfalse, islice, repeat, tee
from math import comb
from operator import attrgetter

from combstruct.orders.blocks import Block, Blocks
from combstruct.orders.labelled import listing
from combstruct.orders.labelled.labellings import Labellings, Share, deals_from

_MOST_SKIPPED = 2**16
_REVERSED_LABELS = 2**19


def blocks_from(labellings: Labellings, labels: Sequence[Hashable], start: int) -> Iterator[Blocks]:
    """List the labellings from rank `start` on, by whichever way suits their sizes."""
    count = len(labellings.shares)
    if not labellings.r and count > 1 and listing.tabulated(labellings)[0] >= count - 2:
        outer, inner = divmod(start, labellings.radix(count - 2))
        outer %= labellings.radix(max(count - 3, 0))
        if max(outer, inner) <= _MOST_SKIPPED:
            groups = _groups(labellings, labels, start, outer)
            return chain(islice(next(groups), inner, None), chain.from_iterable(groups))
    return listing.blocks_from(labellings, labels, start)


def _groups(
    labellings: Labellings, labels: Sequence[Hashable], start: int, skip: int
) -> Iterator[Iterator[Blocks]]:
    """Yield a group for each choice of all blocks but the last two."""
    *earlier, share, last = labellings.shares
    if not earlier:
        yield zip(*_Splits(share, len(labels))(tuple(labels)), strict=False)
        return
    fixed = len(earlier) - 1
    inner = _Splits(share, share.size + last.size)
    outer = _Splits(earlier[-1], earlier[-1].size + share.size + last.size)
    for deal in deals_from(labellings.deal(start), earlier[:fixed]):
        begun = list(map(repeat, labellings.blocks(labels, deal, fixed)))
        left = tuple([labels[label] for label in sorted(deal[labellings.bounds[fixed] :])])
        for block, rest in islice(zip(*outer(left), strict=False), skip, None):
            yield zip(*begun, repeat(block), *inner(rest))
        skip = 0


class _Splits:
    """The ways to deal a share from `total` labels: the blocks, and what each one leaves."""

    def __init__(self, share: Share, total: int) -> None:
        self._size, self._forced = share
        self._rest = total - share.size
        self._is_short = comb(total - share.forced, self._rest) * total <= _REVERSED_LABELS

    def __call__(self, labels: Block) -> tuple[Iterator[Block], Iterator[Block]]:
        others = labels[self._forced :]
        if self._is_short:
            # The blocks with a forced label come first, and the leftovers end with them.
            return combinations(labels, self._size), reversed([*combinations(others, self._rest)])
        chosen, taken = tee(combinations(others, self._size - self._forced))
        tests = map(attrgetter("__contains__"), map(frozenset, taken))
        leftovers = map(tuple, map(filterfalse, tests, repeat(others)))
        return map(labels[: self._forced].__add__, chosen), leftovers
