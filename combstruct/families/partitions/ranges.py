"""Partitions whose number of blocks lies in a range: by that number, then in each one's order."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, chain, repeat
from random import Random
from typing import TYPE_CHECKING

from combstruct._caching import cached_property
from combstruct._costs import power_bits, table
from combstruct._integers import brief
from combstruct.families.partitions.order import Blocks, Order
from combstruct.families.protocol.batches import Run
from combstruct.families.protocol.chance import uniform
from combstruct.families.protocol.words import range_length

if TYPE_CHECKING:
    from combstruct.families.protocol.batches import Rows
    from combstruct.families.protocol.rows import Flags, Ranks


def clipped(numbers: range, least: int, most: int) -> range:
    """Return those of the increasing `numbers` from `least` to `most`."""
    numbers = range(numbers.start, min(numbers.stop, most + 1), numbers.step)
    return numbers[max(-((numbers.start - least) // numbers.step), 0) :]


class RangeOrder(Order):
    """The orders that `with_blocks` gives for each number in `blocks`, none of which is empty."""

    def __init__(self, n: int, blocks: range, with_blocks: Callable[[int], Order]) -> None:
        self.n, self._blocks, self._part = n, blocks, lru_cache(64)(with_blocks)

    def is_empty(self) -> bool:
        return not self._blocks

    def count(self) -> int:
        return self._starts[-1]

    def largest_letter(self) -> int:
        return max([1, *self._blocks[-1:]]) - 1

    def blocks_from(self, labels: Sequence[Hashable], start: int) -> Iterator[Blocks]:
        parts = self._parts_from(start)
        return chain.from_iterable(part.blocks_from(labels, skip) for part, skip in parts)

    def runs_from(self, start: int) -> Iterator[Run]:
        import numpy as np

        dtype = np.min_scalar_type(self.largest_letter())
        for part, skip in self._parts_from(start):
            for run in part.runs_from(skip):
                yield Run(run.table.astype(dtype, copy=False), run.prefix)

    def require_ranks(self) -> None:
        self._part(self._blocks[range_length(self._blocks) // 2]).require_ranks()

    def is_early(self, rank: int) -> bool:
        return self._part(self._blocks[0]).is_early(rank)

    def from_end(self, steps: int) -> list[int] | None:
        return self._part(self._blocks[-1]).from_end(steps)

    def rank(self, word: Sequence[int]) -> int:
        k = max(word, default=-1) + 1
        index = self._blocks.index(k)
        return (index and self._starts[index]) + self._part(k).rank(word)

    def unrank(self, rank: int) -> list[int]:
        part, rank = next(self._parts_from(rank))
        return part.unrank(rank)

    def samples_without_ranks(self) -> bool:
        return self._part(self._blocks[0]).samples_without_ranks()

    def random(self, rng: Random) -> list[int]:
        part, _ = next(self._parts_from(uniform(rng, self.count())))
        return part.random(rng)

    def valid_words(self, words: Rows) -> Flags | None:
        import numpy as np

        valid = np.zeros(len(words), bool)
        for k, chosen in _groups(words.max(axis=1).astype(np.intp) + 1):
            if k in self._blocks and (own := self._part(k).valid_words(words[chosen])) is not None:
                valid[chosen] = own
        return valid

    def rank_words(self, words: Rows) -> Ranks | None:
        import numpy as np

        from combstruct.families.protocol.rows import rank_dtype

        ranks = np.empty(len(words), rank_dtype(self.count()))
        for k, chosen in _groups(words.max(axis=1).astype(np.intp) + 1):
            if (own := self._part(k).rank_words(words[chosen])) is None:
                return None
            ranks[chosen] = own.astype(ranks.dtype) + self._starts[self._blocks.index(k)]
        return ranks

    def unrank_words(self, ranks: Ranks) -> Rows | None:
        import numpy as np

        from combstruct.families.protocol.rows import rank_dtype

        words = np.empty((len(ranks), self.n), np.min_scalar_type(self.largest_letter()))
        starts = np.array(self._starts, ranks.dtype)
        for index, chosen in _groups(starts.searchsorted(ranks, "right") - 1):
            dtype = rank_dtype(self._starts[index + 1] - self._starts[index])
            within = (ranks[chosen] - self._starts[index]).astype(dtype)
            if (own := self._part(self._blocks[index]).unrank_words(within)) is None:
                return None
            words[chosen] = own
        return words

    def _parts_from(self, start: int) -> Iterator[tuple[Order, int]]:
        """Yield each order from rank `start` on, with how many of its partitions to skip."""
        index = 0
        if start and not self.is_early(start):
            index = bisect_right(self._starts, start) - 1
            start -= self._starts[index]
        return zip(map(self._part, self._blocks[index:]), chain([start], repeat(0)), strict=False)

    @cached_property
    def _starts(self) -> list[int]:
        # Each count is about a sum of k powers.
        numbers, most = range_length(self._blocks), self._blocks[-1]
        cost = table(8 * numbers * most, power_bits(most, self.n), held=numbers)
        cost.require(f"counting the partitions of {brief(self.n)} elements for each k")
        return list(accumulate((self._part(k).count() for k in self._blocks), initial=0))


def _groups(numbers: Rows) -> Iterator[tuple[int, Flags]]:
    """Yield each of these small natural numbers once, with where it stands."""
    import numpy as np

    return ((each, numbers == each) for each in np.flatnonzero(np.bincount(numbers)).tolist())
