"""Orders of partitions, which know nothing of the user's labels.

Letter i of a partition's word is the block of element i. Unless the blocks are in order, they are
numbered from 0 as they open, so the word is a *restricted growth string*.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import chain
from random import Random

from combstruct._costs import power_bits, require_labels, table
from combstruct._integers import brief
from combstruct._libraries import np
from combstruct.orders.batches import Rows
from combstruct.orders.block_rows import label_array, shared_blocks
from combstruct.orders.chains import WordChain
from combstruct.orders.chance import SAMPLED_BY_RANK, Unseeded
from combstruct.orders.digits import range_length
from combstruct.orders.order import Way
from combstruct.orders.sampling import Rejection, draws
from combstruct.orders.words import Word, WordOrder

Block = tuple[Hashable, ...]
Blocks = tuple[Block, ...]

_FEW_PARTS = 64


class BlockOrder(WordOrder):
    """Some partitions of n elements."""

    def blocks_from(self, labels: Sequence[Hashable], start: int) -> Iterator[Blocks]:
        """Do as `listed_from`, with each word made into blocks of `labels`."""
        if not self.n:
            return iter([()])
        array = label_array(labels)
        return chain.from_iterable(
            shared_blocks(run.rows(), array) for run in self.runs_from(start)
        )

    def blocks_backwards(self, labels: Sequence[Hashable]) -> Iterator[Blocks] | None:
        """List the blocks from the last partition to the first, if that needs no ranks."""
        return None

    def sizes_by_blocks(self) -> Sequence[int] | None:
        """Count the partitions into 0, 1, ..., n blocks, if that is faster than one at a time."""
        return None


class RangeOrder(WordChain, BlockOrder):
    """The orders that `with_blocks` gives for each number in `blocks` that is `possible`.

    For None, `with_blocks` gives the same partitions with any number of blocks, in another order.
    """

    def __init__(
        self,
        n: int,
        blocks: range,
        possible: range,
        with_blocks: Callable[[int | None], BlockOrder],
    ) -> None:
        self.n, self._part = n, lru_cache(64)(with_blocks)
        self.keys = clipped(blocks, possible.start, possible.stop - 1)
        self._asked = range_length(clipped(blocks, 0, n))
        self._excludes_nothing = self.keys == possible

    def size(self) -> int:
        if not self.is_counted():
            require_labels(lambda: f"a range of {brief(self._asked)} values of k", self._asked)
        return super().size()

    def part(self, key: int) -> BlockOrder:
        return self._part(key)

    def key_of(self, item: Word) -> int:
        return max(item, default=-1) + 1

    def keys_of(self, words: Rows) -> Rows:
        return np.asarray(words.max(axis=1), np.intp) + 1

    def largest_letter(self) -> int:
        return max([1, *self.keys[-1:]]) - 1

    def blocks_from(self, labels: Sequence[Hashable], start: int) -> Iterator[Blocks]:
        listings = (self.part(k).blocks_from(labels, skip) for k, skip in self.keys_from(start))
        return chain.from_iterable(listings)

    def part_sizes(self) -> Iterator[int]:
        # Each count is about a sum of k powers.
        numbers, most = range_length(self.keys), self.keys[-1]
        cost = table(8 * numbers * most, power_bits(most, self.n), held=numbers)
        cost.require(f"counting the partitions of {brief(self.n)} elements for each k")
        is_wide = numbers > max(_FEW_PARTS, self.n // 8)
        sizes = self._part(None).sizes_by_blocks() if is_wide else None
        return super().part_sizes() if sizes is None else map(sizes.__getitem__, self.keys)

    def require_ranks(self) -> None:
        self.part(self.keys[range_length(self.keys) // 2]).require_ranks()

    def sampler(self, rng: Random) -> Way[Word] | None:
        if self._samples_any_k(rng):
            return draws(self._part(None), rng)
        return self.part(self.keys[0]).sampler(rng) and partial(self._random, rng)

    def random_words(self, rng: Random, count: int) -> Rows:
        if self._samples_any_k(rng):
            return self._part(None).random_words(rng, count)
        return super().random_words(rng, count)

    def _samples_any_k(self, rng: Random) -> bool:
        is_free = self.n > SAMPLED_BY_RANK or isinstance(rng, Unseeded)
        return is_free and self._excludes_nothing

    def _random(self, rng: Random) -> Word:
        if self.n > SAMPLED_BY_RANK and range_length(self.keys) > _FEW_PARTS:
            # Nearly all partitions have about as many blocks, so a few tries are as good as many.
            fits = Rejection(self._part(None), lambda w: self.key_of(w) in self.keys, self.n, str)
            for word in fits.attempts(rng, 8):
                return word
        return draws(self.part(self.random_key(rng)), rng)()


def can_group(n: int, k: int | None, r: int) -> bool:
    """Return whether n elements can make k blocks or cycles, with the first r in different ones."""
    return r <= n if k is None else r <= k <= n and (k > 0 or n == 0)


def clipped(numbers: range, least: int, most: int) -> range:
    """Return those of the increasing `numbers` from `least` to `most`."""
    numbers = range(numbers.start, min(numbers.stop, most + 1), numbers.step)
    return numbers[max(-((numbers.start - least) // numbers.step), 0) :]


def has_between(numbers: range, least: int, most: int) -> bool:
    """Return whether `clipped` would leave any number, in less time."""
    first = max(least + (numbers.start - least) % numbers.step, numbers.start)
    return first <= most and first < numbers.stop
