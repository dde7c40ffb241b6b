"""Noncrossing partitions, in the order that they have among all set partitions.

>>> print(*NoncrossingPartitions(4, 2))
1,2,3|4 1,2,4|3 1,2|3,4 1,3,4|2 1,4|2,3 1|2,3,4

The blocks that can still grow form a stack. A label opens a new block on top, or joins one and so
ends all above it. The code has the height of each label's block, from 0.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from random import Random
from typing import Any, SupportsIndex

from combstruct._caching import cached_property
from combstruct._integers import as_size, brief
from combstruct.families.partitions.family import AnchoredPartitions
from combstruct.families.protocol.family import optional_size
from combstruct.numbers.counts import binomial
from combstruct.objects import SetPartition
from combstruct.orders.batches import Rows
from combstruct.orders.blocks import BlockOrder, can_group
from combstruct.orders.chance import shuffled
from combstruct.orders.coded import CodedOrder
from combstruct.orders.cycle_lemma import last_place
from combstruct.orders.machine.formula import FormulaMachine
from combstruct.orders.machine.steps import StepOrder
from combstruct.orders.words import Word

_State = tuple[int, int | None]
"""The size of the stack, and the blocks that are still to open if that is given."""

_SAMPLED_BY_RANK = 35  # labels, up to which ranks fit in an `int64`


class NoncrossingPartitions(AnchoredPartitions):
    """The partitions of 1..n into k blocks, with no a < b < c < d that alternate between two."""

    n: int
    k: int | None

    def __init__(self, n: SupportsIndex, k: SupportsIndex | None = None) -> None:
        n = as_size(n, "n")
        self._set(n=n, k=optional_size(k, "k"), label_count=n)

    def _arguments(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        return self._leading_arguments(self.k), {}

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
        from combstruct.families.partitions.stacks import blocks_at

        return blocks_at(codes, self.word(codes[0, : max(shared, 1)].tolist()))

    def codes(self, words: Rows) -> Rows:
        from combstruct.families.partitions.stacks import heights_of

        return heights_of(words)

    def samples_without_ranks(self) -> bool:
        return self.n > _SAMPLED_BY_RANK

    def random_without_ranks(self, rng: Random) -> Word:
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
