"""Partitions of a multiset, in lexicographic order of their words.

The copies of an item are neighbours, and go to blocks in non-decreasing order. Blocks that
hold the same so far are a *tie*. Within a tie, no block takes more copies of an item than the
block before it, so each partition has one word. The blocks that are still empty are the last tie.
"""

from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from itertools import accumulate
from math import prod
from typing import NamedTuple

from combstruct._caching import cached_property
from combstruct._integers import brief
from combstruct._libraries import np
from combstruct.families.partitions.multiset_counts import (
    Shares,
    count_by_series,
    counted_as_at_most,
)
from combstruct.limits import LimitError
from combstruct.orders.batches import Flags, Rows, Run
from combstruct.orders.block_rows import are_growth_words
from combstruct.orders.blocks import BlockOrder, has_between
from combstruct.orders.machine.machine import Machine
from combstruct.orders.machine.order import MachineOrder

# The kinds of move. A positive one is the size of a tie.
_SAME_BLOCK, _NEXT_MATE, _LATER_TIE = -1, -2, -3

_FEW_COPIES = 6  # of an item; they make so few states that formulas would save no time
_LONGEST_TUNED = 2000  # letters; the tuned listing copies whole words at each place


class _Sweep(NamedTuple):
    """An item's progress along the blocks. The block that took its last copy is *current*."""

    behind: tuple[int, ...]
    """The sizes of the ties before the current block."""
    ceiling: int
    """The copies in the block before the current one if the two were tied, and otherwise 0."""
    copies: int
    """The copies in the current block, and 0 before the first."""
    mates: int
    """The later blocks that were tied with the current one."""
    ahead: tuple[int, ...]
    """The sizes of the ties after those."""
    opened: int


class _MultisetMachine(Machine[_Sweep]):
    def __init__(self, counts: Sequence[int], blocks: range) -> None:
        self.length = sum(counts)
        self._blocks, self.letters = blocks, blocks[-1] if blocks else 0
        has_formula = counts[-1] > _FEW_COPIES and self.letters > 1
        self.tail = self.length - (counts[-1] if has_formula else 0)
        self.start = _Sweep((), 0, 0, 0, tuple(blocks[-1:]), 0)
        self.request = f"a table of the partitions of a multiset of {brief(self.length)} items"
        self._copies_left = [left for count in counts for left in range(count, 0, -1)] + [0]
        self._any_number = len(blocks) == self.length

    def moves(self, place: int, state: _Sweep) -> dict[int, int]:
        behind, ceiling, copies, mates, ahead, opened = state
        left, to_go = self._copies_left[place], self.length - place
        letter, moves = sum(behind), {}
        if copies:
            if copies != ceiling:
                moves[letter] = _SAME_BLOCK
            if mates and (ahead or left <= copies * mates):
                moves[letter + 1] = _NEXT_MATE
        letter += bool(copies) + mates
        for tie in ahead:
            # An item's last copy leaves no trace of which ties it passed.
            moves[letter] = tie if left == 1 and letter < opened else _LATER_TIE - letter
            letter += tie
        if not self._any_number:
            if not has_between(self._blocks, opened, opened + to_go - 1):
                moves = {opened: 0} if opened in moves else {}
            if not has_between(self._blocks, opened + 1, opened + to_go):
                moves.pop(opened, None)
        return moves

    def after(self, place: int, state: _Sweep, letter: int) -> _Sweep:
        behind, ceiling, copies, mates, ahead, opened = state
        passed = sum(behind)
        if copies and letter == passed:
            copies += 1
        elif mates and letter == passed + 1:
            behind, ceiling, copies = _closed(behind, ceiling, copies, 0), copies, 1
            mates -= 1
        else:
            tie = list(accumulate(ahead, initial=passed + bool(copies) + mates)).index(letter)
            behind = _closed(behind, ceiling, copies, mates) + ahead[:tie]
            ceiling, copies, mates, ahead = 0, 1, ahead[tie] - 1, ahead[tie + 1 :]
        opened += letter == opened
        if self._copies_left[place] == 1:
            return _Sweep((), 0, 0, 0, _closed(behind, ceiling, copies, mates) + ahead, opened)
        return _Sweep(behind, ceiling, copies, mates, ahead, opened)

    def key(self, place: int, state: _Sweep) -> Hashable:
        # A tie with a block for each copy that can still reach it is as good as any larger one.
        behind, ceiling, copies, mates, ahead, opened = state
        left, to_go = self._copies_left[place], self.length - place
        later, room, previous = to_go - left, -1, 0
        if ceiling and ceiling - copies <= left:
            room, previous, behind = ceiling - copies, min(behind[-1], later), behind[:-1]
        return (
            tuple(sorted([tie if tie < later else later for tie in behind])) if later else (),
            tuple(sorted([tie if tie < to_go else to_go for tie in ahead])),
            (room, previous, min(copies, left + 1), min(mates, to_go)),
            0 if self._any_number else opened,
        )

    def tail_endings(self, place: int, state: _Sweep) -> int:
        """The last item's copies in each tie are the parts of an integer partition."""
        if place == self.length:
            return int(state.opened in self._blocks)
        _, ceiling, copies, mates, ahead, opened = state
        endings = 0
        for most, sign in counted_as_at_most(self._blocks):
            if most >= opened:
                # The blocks that are left out are empty, and so they are in the last tie.
                ties = [bool(copies) + mates, *ahead]
                ties[-1] -= self.letters - most
                endings += sign * self._shares.count(self.length - place, ties, copies, ceiling)
        return endings

    def require_tail(self) -> None:
        if self.tail < self.length:
            self._shares.require(self.length - self.tail)

    @cached_property
    def _shares(self) -> Shares:
        return Shares(self.length - self.tail, self.letters, self.request)


def _closed(behind: tuple[int, ...], ceiling: int, copies: int, mates: int) -> tuple[int, ...]:
    """Return the ties up to the current block and these mates, which take no more copies."""
    if copies:
        behind = (*behind[:-1], behind[-1] + 1) if copies == ceiling else (*behind, 1)
    return (*behind, mates) if mates else behind


class MultisetOrder(MachineOrder[_Sweep], BlockOrder):
    """The partitions of items with these `counts`, with a number of blocks in `blocks`."""

    def __init__(self, counts: Sequence[int], blocks: range) -> None:
        super().__init__(_MultisetMachine(counts, blocks))
        self._copies, self._blocks = counts, blocks

    def count(self) -> int:
        has_few_divisors = prod(count + 1 for count in self._copies) <= self.n**4
        if max(self._copies) > _FEW_COPIES and has_few_divisors:
            with suppress(LimitError):
                return count_by_series(self._copies, self._blocks, self.machine.request)
        return super().count()

    def runs_from(self, start: int) -> Iterator[Run]:
        from combstruct.families.partitions.multiset_listing import rows_from

        if self.n > _LONGEST_TUNED:
            return super().runs_from(start)
        return map(Run, rows_from(self._copies, self._blocks, self._word_at(start)))

    def valid_words(self, words: Rows) -> Flags:
        valid = are_growth_words(words) & np.isin(words.max(axis=1), [k - 1 for k in self._blocks])
        # A block's counts are the digits of a number, and those numbers must not increase.
        worth = prod(count + 1 for count in self._copies)
        numbers = np.zeros((self._blocks[-1], len(words)), np.int64 if worth < 2**63 else object)
        columns, each = iter(words.T), np.arange(len(words))
        for count in self._copies:
            worth, previous = worth // (count + 1), 0
            for _ in range(count):
                column = next(columns)
                numbers[column, each] += worth
                valid, previous = valid & (previous <= column), column
        return np.asarray(valid & (numbers[:-1] >= numbers[1:]).all(axis=0))
