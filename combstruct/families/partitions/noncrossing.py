"""Noncrossing partitions, in the order that they have among all set partitions.

The blocks that can still grow form a stack. A label opens a new block on top, or joins one and so
ends all above it. The code has the height of each label's block, from 0.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise
from random import Random
from typing import SupportsIndex

from combstruct._caching import cached_property
from combstruct._integers import as_size, brief
from combstruct._libraries import np
from combstruct.families.partitions.family import AnchoredPartitions
from combstruct.families.protocol.definition import count_conflicts, optional_size
from combstruct.numbers.counts import binomial
from combstruct.objects import SetPartition
from combstruct.orders.batches import Rows
from combstruct.orders.blocks import BlockOrder, can_group
from combstruct.orders.chance import last_place, shuffled
from combstruct.orders.coded import CodedOrder
from combstruct.orders.machine.formula import FormulaMachine
from combstruct.orders.machine.steps import StepOrder
from combstruct.orders.order import Way
from combstruct.orders.words import Word

_State = tuple[int, int | None]
"""The size of the stack, and the blocks that are still to open if that is given."""

_SAMPLED_BY_RANK = 35  # labels, up to which ranks fit in an `int64`


class NoncrossingPartitions(AnchoredPartitions):
    """The set partitions of 1..n in which no $a < b < c < d$ alternate between two blocks.

    Args:
        n: The number of labels.
        k: The number of blocks. By default, any number.

    >>> from combstruct import NoncrossingPartitions
    >>> print(*NoncrossingPartitions(4, 2))
    1,2,3|4 1,2,4|3 1,2|3,4 1,3,4|2 1,4|2,3 1|2,3,4
    """

    n: int
    k: int | None

    def __init__(self, n: SupportsIndex, k: SupportsIndex | None = None) -> None:
        n = as_size(n, "n")
        self._set(n=n, k=optional_size(k, "k"), label_count=n)

    def _conflicts(self) -> Iterator[str]:
        return count_conflicts(self.n, self.k)

    def _member(self, value: object) -> SetPartition:
        partition = self._anchored(value, self.k)
        word = self._word(partition)
        # The code of a label that joins an ended block means another block.
        for block, meant in zip(word, self._words.word(self._words.code(word)), strict=True):
            if block != meant:
                raise ValueError(f"its block {brief(partition[block])} crosses another")
        return partition

    @cached_property
    def _words(self) -> _NoncrossingOrder:
        return _NoncrossingOrder(self.n, self.k, f"counting {brief(self)}")


class _StackMachine(FormulaMachine[_State]):
    def steps(self, place: int, state: _State) -> Iterator[tuple[range, _State]]:
        size, blocks = state
        if blocks != self.length - place:
            yield from ((range(height, height + 1), (height + 1, blocks)) for height in range(size))
        if blocks != 0:
            yield range(size, size + 1), (size + 1, blocks and blocks - 1)

    def tail_endings(self, place: int, state: _State) -> int:
        # The ballot numbers, and their refinement by the Narayana numbers.
        (size, blocks), left = state, self.length - place
        if blocks is None or not left:
            return binomial(2 * left + size, left) * (size + 1) // (left + size + 1)
        steps, ends = left + size - 1, blocks + size
        return binomial(left, blocks) * binomial(steps, ends - 1) - binomial(
            left, blocks - 1
        ) * binomial(steps, ends)


class _NoncrossingOrder(CodedOrder, BlockOrder):
    def __init__(self, n: int, k: int | None, request: str) -> None:
        letters = n if k is None else min(n, k)
        machine = _StackMachine(n, letters, (0, k), request)
        machine.has_words = can_group(n, k, 0)
        super().__init__(StepOrder(machine), n, max(letters - 1, 0))
        self._k = k

    def word(self, code: Word) -> Word:
        word, stack, opened = [], [0] * self.n, 0
        for before, height in pairwise([-1, *code]):
            if height > before:
                stack[height], opened = opened, opened + 1
            word.append(stack[height])
        return word

    def code(self, word: Word) -> Word:
        code, heights = [-1], dict[int, int]()
        for block in word:
            code.append(heights.setdefault(block, code[-1] + 1))
        return code[1:]

    def words(self, codes: Rows, shared: int) -> Rows:
        return _blocks_at(codes, self.word(codes[0, : max(shared, 1)].tolist()))

    def codes(self, words: Rows) -> Rows:
        return _heights_of(words)

    def sampler(self, rng: Random) -> Way[Word] | None:
        return partial(self._random, rng) if self.n > _SAMPLED_BY_RANK else None

    def _random(self, rng: Random) -> Word:
        # A partition is fixed by the size of the block that each label opens, which may be 0.
        n, k = self.n, self._k
        if k is None:
            sizes = _random_sum(rng, n, n + 1)
        else:
            blocks = iter(_random_sum(rng, n - k, k))
            opens = shuffled(rng, [1] * k + [0] * (n + 1 - k))
            sizes = [each and next(blocks) + 1 for each in opens]
        last = last_place(sizes)
        word, seats, opened = [], list[int](), 0
        for size in sizes[last + 1 :] + sizes[:last]:
            seats += [opened] * size
            opened += size > 0
            word.append(seats.pop())
        return word


def _random_sum(rng: Random, total: int, terms: int) -> list[int]:
    """Return a uniform list of natural numbers that add up to `total`."""
    stars_and_bars = "".join(shuffled(rng, "*" * total + "|" * (terms - 1)))
    return list(map(len, stars_and_bars.split("|")))


# Many codes at once. Each has its own column of a flat table.


def _blocks_at(codes: Rows, beginning: Sequence[int]) -> Rows:
    """Return the word of each code, given the `beginning` that they all have."""
    (count, n), shared = codes.shape, len(beginning)
    stack = np.zeros(int(codes.max()) + 1, codes.dtype)
    np.maximum.at(stack, codes[0, :shared], np.array(beginning, codes.dtype))
    stacks, columns, heights = (
        stack.repeat(count),
        np.arange(count),
        codes[:, shared - 1 :].T.copy(),
    )
    words, newest = np.empty((count, n), codes.dtype), np.full(count, max(beginning), codes.dtype)
    words[:, :shared] = beginning
    for place, (before, height) in enumerate(pairwise(heights), shared):
        opens, cells = height > before, height * np.intp(count) + columns
        newest += opens
        stacks[cells] = words[:, place] = np.maximum(stacks.take(cells), newest * opens)
    return words


def _heights_of(words: Rows) -> Rows:
    """Return the code of each word of fewer than 255 letters."""
    count = len(words)
    codes, columns = np.empty(words.T.shape, np.uint8), np.arange(count)
    heights, above = (
        np.full((int(words.max()) + 1) * count, 255, np.uint8),
        np.zeros(count, np.uint8),
    )
    for code, block in zip(codes, words.T, strict=True):
        known = heights.take(cells := block * np.intp(count) + columns)
        heights[cells] = code[:] = np.where(known == 255, above, known)
        above = code + 1
    return codes.T
