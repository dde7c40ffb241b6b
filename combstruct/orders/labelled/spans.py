"""How the tuned listings cut the labellings of a composition, whatever its sizes.

One block is *streamed*. The blocks before it are dealt one way at a time. Those after it have so
few deals that one table of them serves for whichever labels are left.

The streamed block may have any number of subsets, so they come in *spans*. A span settles whether
each of the first labels is taken, and holds every choice among the others. Those subsets are
consecutive in lexicographic order. For 3 labels out of 5, in spans of at most 3:

    1 1 . . .    1 0 . . .    0 1 . . .    0 0 . . .
"""

from collections.abc import Iterator
from typing import NamedTuple

from combstruct.orders.labelled.labellings import Labellings, Share, deals_from


class Span(NamedTuple):
    taken: bytes
    """For each settled label, 1 if the streamed block takes it and 0 if not."""
    subsets: int


def streamed_block(labellings: Labellings, most: int, cells: int) -> tuple[int, int, bool]:
    """Return the block to stream, the number of deals after it, and whether a table holds all.

    A table has at most `most` deals and `cells` labels in all, unless it has just one deal. The
    streamed block is the last one with a choice that does not fit, or else the first with one.
    """
    shares, bounds = labellings.shares, labellings.bounds
    streamed, later, deals = len(shares) - 2, 1, 1  # if no block has a choice, any will do
    for block in reversed(range(len(shares))):
        dealt = bounds[-1] - bounds[block]
        if shares[block].has_choice(dealt):
            # A choice among so many labels is not worth counting.
            radix = labellings.radix(block) if dealt <= most + 1 else dealt
            streamed, later, deals = block, deals, deals * radix
        if deals > 1 and (deals > most or deals * dealt > cells):
            return streamed, later, False
    return streamed, later, True


def spans_from(
    labellings: Labellings, start: int, streamed: int, most: int
) -> Iterator[tuple[list[int], Iterator[Span]]]:
    """Yield each deal to the earlier blocks, with its spans of at most `most` subsets.

    The labels that a deal leaves follow it in increasing order. The rank `start` must be the
    first of a table.
    """
    share, first = labellings.shares[streamed], labellings.bounds[streamed]
    deal, taken = labellings.deal(start), b"\1" * share.forced
    if start:
        # A span of just this subset. The spans that follow it grow.
        subset, deal[first:] = set(deal[first : first + share.size]), sorted(deal[first:])
        taken = bytes(map(subset.__contains__, deal[first:])).rstrip(b"\1") or taken
    for each in deals_from(deal, labellings.shares[:streamed]):
        yield each, _spans(taken, share, len(deal) - first, most)
        taken = b"\1" * share.forced


def _spans(taken: bytes, share: Share, dealt: int, most: int) -> Iterator[Span]:
    """Yield the spans from the first subset that begins as `taken` does."""
    while True:
        wanted, spare = share.size - taken.count(1), dealt - share.size - taken.count(0)
        # There are C(spare + free, free) subsets once all but `free` labels are taken.
        free, subsets = 0, 1
        while free < wanted and (more := subsets * (spare + free + 1) // (free + 1)) <= max(
            most, 1
        ):
            free, subsets = free + 1, more
        taken += b"\1" * (wanted - free)
        yield Span(taken, subsets)
        if (last := taken.rfind(1, share.forced)) < 0:
            return
        taken = taken[:last] + b"\0"
