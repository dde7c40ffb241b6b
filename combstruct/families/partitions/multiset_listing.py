"""The tuned listing of a multiset's partitions.

Where items have many copies, few beginnings share a state, so tables of endings do not repay
making them. Instead thousands of beginnings take their next letter together.

A block's *slack* is how many more copies of the current item it may take: as many as it lacks of
the block before it if the two are tied, and otherwise any number. So a copy moves one unit of
slack from its block to the next, and a block that has slack when the item ends is no longer tied.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from combstruct.orders.batches import RUN_CELLS, Flags, Rows, as_rows


class _Beginnings(NamedTuple):
    words: Rows
    slack: Rows
    """It has a column for each block that is open in any of them, and at least two more."""
    opened: Rows
    last_head: Rows
    """The first block of the last tie."""


@lru_cache(maxsize=4)
def _letters_from(width: int, stop: int) -> Flags:
    """Return in row i which letters are from i to `stop` - 1."""
    return np.asarray(~np.tri(width, k=-1, dtype=bool) & (np.arange(width) < stop))


class _Listing:
    def __init__(self, counts: Sequence[int], blocks: range) -> None:
        self._n, self._blocks, self._most = sum(counts), blocks, blocks[-1]
        self._left = [left for count in counts for left in range(count, 0, -1)]
        self._any = max(counts) + 1
        slack = np.array([[self._any, 0]], np.min_scalar_type(2 * self._any))
        words = np.zeros((1, self._n), np.min_scalar_type(self._most - 1))
        self.start = _Beginnings(words, slack, np.zeros(1, np.intp), np.zeros(1, np.intp))

    def moves(self, place: int, begun: _Beginnings) -> Rows:
        """Return the cells of `slack` whose blocks can take the next copy."""
        words, slack, opened, last_head = begun
        width, left, lowest = slack.shape[1], self._left[place], np.zeros_like(opened)
        allowed = slack > 0
        if self._left[place - 1] > 1:
            lowest = words[:, place - 1].astype(np.intp)
            if self._most - width < left:
                # The rest of the last tie must have room for the copies that are left.
                cells = np.arange(1, slack.size, width) + lowest
                is_short = slack.take(cells) * (self._most - 1 - lowest) < left
                allowed.put(cells.compress(is_short & (lowest >= last_head)), False)
        if (fewest := self._blocks[0] - (self._n - place - 1)) > 1:
            lowest = np.where(opened < fewest, opened, lowest)
        allowed &= _letters_from(width, min(self._most, width)).take(lowest, axis=0)
        return np.flatnonzero(allowed)

    def after(self, place: int, begun: _Beginnings, moves: Rows) -> _Beginnings:
        width = begun.slack.shape[1]
        parents = moves // width
        letters, words = moves - parents * width, begun.words.take(parents, axis=0)
        words[:, place] = letters
        opened = np.maximum(begun.opened.take(parents), letters + 1)
        if place == self._n - 1:
            return begun._replace(words=words, opened=opened)
        slack, last_head = begun.slack.take(parents, axis=0), begun.last_head.take(parents)
        if opened.max() + 2 > width:
            slack = np.hstack([slack, np.zeros((len(slack), 4), slack.dtype)])
        cells = np.arange(0, slack.size, slack.shape[1]) + letters
        slack.ravel()[cells] -= 1
        slack.ravel()[1:][cells] += 1
        if self._left[place] == 1:
            is_head = slack > 0
            slack = is_head * slack.dtype.type(self._any)
            last_head = opened.copy()
            full = np.flatnonzero(opened == self._most)
            last_head[full] = self._most - 1 - is_head[full, self._most - 1 :: -1].argmax(axis=1)
        return _Beginnings(words, slack, opened, last_head)

    def completed(self, begun: _Beginnings, start: int, skipped: Sequence[int]) -> Iterator[Rows]:
        """List depth first the words of one beginning, past those that go on with `skipped`."""
        untried = [(start, begun, self.moves(start, begun), skipped)]
        while untried:
            place, begun, moves, skipped = untried.pop()
            if skipped:
                # They follow the first beginning, whose cells are its letters.
                moves = moves[moves.searchsorted(skipped[0] + (len(skipped) == 1)) :]
            # Fewer go together as the stack grows, so that it stays small.
            together = 2 * RUN_CELLS // (self._n + 16) // (len(untried) // 8 + 1) + 1
            if len(moves) > together:
                taken = len(moves) // (len(moves) // together + 1) + 1
                untried.append((place, begun, moves[taken:], ()))
                moves = moves[:taken]
            if not len(moves):
                continue
            begun = self.after(place, begun, moves)
            if place < self._n - 1:
                untried.append((place + 1, begun, self.moves(place + 1, begun), skipped[1:]))
            elif self._blocks.step == 1:
                yield begun.words
            elif len(words := begun.words[np.isin(begun.opened, self._blocks)]):
                yield words


def rows_from(counts: Sequence[int], blocks: range, first: Sequence[int]) -> Iterator[Rows]:
    """List the words from `first` on, in stages that each keep less of its beginning."""
    listing = _Listing(counts, blocks)
    yield as_rows([first], blocks[-1] - 1)
    stops = [len(first)]
    while stops[-1]:
        stops.append(max(stops[-1] - 4 - (len(first) - stops[-1]) // 4, 0))
    begun, kept = listing.start, dict.fromkeys(stops, listing.start)
    for place, letter in enumerate(first[: stops[1]]):
        begun = listing.after(place, begun, np.array([letter]))
        if place + 1 in kept:
            kept[place + 1] = begun
    for stop, start in pairwise(stops):
        yield from listing.completed(kept[start], start, first[start:stop])
