"""Partitions in lexicographic order of their restricted growth strings.

Zeros that follow the anchors add nothing to a rank. So an early word has the rank of a much
shorter one, and needs only that one's table.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from itertools import chain, islice
from random import Random

from combstruct._caching import cached_property
from combstruct._costs import Cost, multiplication, power_bits, table
from combstruct._integers import brief
from combstruct.numbers import bell, r_stirling2, stirling2
from combstruct.objects.groupings import word_of
from combstruct.orders.batches import Flags, Ranks, Rows, Run
from combstruct.orders.block_rows import are_growth_words
from combstruct.orders.blocks import BlockOrder, Blocks, can_group
from combstruct.orders.chance import SAMPLED_BY_RANK, draws_a_rank
from combstruct.orders.digits import SHORT
from combstruct.orders.growth import few_blocks
from combstruct.orders.growth.listing import Words, block_groups, tiny_blocks, word_runs
from combstruct.orders.growth.rows import BulkGrowth
from combstruct.orders.growth.sampling import random_words
from combstruct.orders.growth.table import GrowthTable
from combstruct.orders.order import Way
from combstruct.orders.words import Word

_FEW_LABELS = 7  # up to which making a search would take longer than the listing
_BULK_CELLS = 2**17
_LISTED_LETTERS = 2**25  # in the words that are listed to reach one near the end


@dataclass(frozen=True)
class GrowthOrder(BlockOrder):
    """The partitions of n elements into k blocks, with the first r in different blocks."""

    n: int
    k: int | None
    r: int
    sampled_by_rank: int = SAMPLED_BY_RANK
    """The most elements, from `SHORT` up, for which a sample draws a rank."""

    def is_empty(self) -> bool:
        return not can_group(self.n, self.k, self.r)

    def count(self) -> int:
        if self.k is not None:
            return r_stirling2(self.n, self.k, self.r)
        return bell(self.n) if self.r <= 1 else int(self._table.first_column[self.n - self.r])

    def sizes_by_blocks(self) -> Sequence[int] | None:
        return stirling2.row(self.n) if self.k is None and self.r <= 1 else None

    def largest_letter(self) -> int:
        return max((self.n if self.k is None else self.k) - 1, 0)

    def blocks_from(self, labels: Sequence[Hashable], start: int) -> Iterator[Blocks]:
        if self.n <= _FEW_LABELS and not start:
            return iter(tiny_blocks(self.n, self.k, self.r, labels))
        return chain.from_iterable(block_groups(self._words(start), labels))

    def blocks_backwards(self, labels: Sequence[Hashable]) -> Iterator[Blocks]:
        groups = block_groups(Words(self.n, self.k, self.r, backwards=True), labels)
        return chain.from_iterable(map(reversed, map(list, groups)))

    def runs_from(self, start: int) -> Iterator[Run]:
        return word_runs(self._words(start), self.largest_letter())

    def shortcut(self, rank: int) -> Way[Word] | None:
        if rank >= 0:
            return partial(self.unrank, rank) if self._short_for(rank) else None
        if self.n <= SHORT or (steps := -1 - rank) > min(self.n, _LISTED_LETTERS // self.n):
            return None
        found = next(islice(self.blocks_backwards(range(self.n)), steps, None), None)
        return None if found is None else partial(word_of, found, range(self.n))

    def rank(self, word: Sequence[int], /) -> int:
        if self.n > SHORT:
            kept = max(self.r, 1)
            zeros = next((i for i, letter in enumerate(word[kept:]) if letter), self.n - kept)
            if short := self._short_with(self._joins() - zeros):
                return short.rank([*word[:kept], *word[kept + self.n - short.n :]])
            if self.k and self._has_few_blocks():
                self.require_ranks()
                return few_blocks.rank(word, self.k, self.r)
        return self._table.rank(word)

    def unrank(self, rank: int) -> list[int]:
        if short := self._short_for(rank):
            word, kept = short.unrank(rank), max(self.r, 1)
            return [*word[:kept], *[0] * (self.n - short.n), *word[kept:]]
        if self.k and self._has_few_blocks():
            self.require_ranks()
            return few_blocks.unrank(rank, self.n, self.k, self.r)
        return self._table.unrank(rank)

    def require_ranks(self) -> None:
        if self.k and self._has_few_blocks():
            bits, letters = power_bits(self.k, self.n), self.k * self.k.bit_length()
            sums = table(letters * self.k, bits, held=3 * self.k).repeated(self.k // 64 + 1)
            digits = multiplication(bits)
            cost = Cost(sums.steps + 40 * digits.steps, sums.memory + digits.memory)
            cost.require(lambda: f"a rank among the partitions of {brief(self.n)} elements")
        else:
            self._table.require()

    def sampler(self, rng: Random) -> Way[Word] | None:
        has_small_table = self.k is not None and min(self.k, self.n - self.k) <= SHORT // 2
        if self.n <= self.sampled_by_rank and (
            has_small_table or draws_a_rank(rng, self.n, self.n)
        ):
            return None
        return lambda: self.random_words(rng, 1)[0].tolist()

    def valid_words(self, words: Rows) -> Flags:
        valid = are_growth_words(words)
        if self.r:
            valid &= words[:, self.r - 1] == self.r - 1
        if self.k is not None:
            valid &= words.T.copy().max(axis=0) == self.k - 1
        return valid

    def rank_words(self, words: Rows) -> Ranks:
        return self._bulk.ranks(words) if self._bulk else super().rank_words(words)

    def unrank_words(self, ranks: Ranks) -> Rows:
        return self._bulk.words(ranks) if self._bulk else super().unrank_words(ranks)

    def random_words(self, rng: Random, count: int) -> Rows:
        if self.n <= SHORT:
            return super().random_words(rng, count)
        return random_words(rng, self.n, self.k, self.r, count)

    def _words(self, start: int) -> Words:
        return Words(self.n, self.k, self.r, first=self.unrank(start) if start else ())

    def _joins(self) -> int:
        """Return the most letters of a word that join an open block."""
        return self.n - (self.k or max(self.r, 1))

    def _short_for(self, rank: int) -> GrowthOrder | None:
        """Return a much shorter order that surely reaches `rank`, if there is one."""
        if self.n <= SHORT or (self.k == 1 and rank):
            return None
        # With j joins there are at least k^j words or, for any k, (j/2)^(j/2).
        joins = 2
        while (
            joins * ((self.k or joins // 2).bit_length() - 1) // (1 if self.k else 2)
            < rank.bit_length()
        ):
            joins *= 2
        return self._short_with(joins)

    def _short_with(self, joins: int) -> GrowthOrder | None:
        """Return this order with about that many joins, if that halves them."""
        joins = 1 << joins.bit_length()  # so that neighbouring ranks share a table
        if 2 * joins > self._joins():
            return None
        return _kept_order(replace(self, n=self.n - self._joins() + joins))

    def _has_few_blocks(self) -> bool:
        few = self.k is not None and 4 * self.k * self.k.bit_length() <= self.n
        return few and not self._table.is_kept

    @cached_property
    def _table(self) -> GrowthTable:
        return GrowthTable(self.n, self.k, self.r)

    @cached_property
    def _bulk(self) -> BulkGrowth | None:
        fits = self.n * (self.largest_letter() + 1) <= _BULK_CELLS and self._table.is_kept
        return BulkGrowth(self.n, self.k, self.r) if fits else None


@lru_cache(maxsize=4)
def _kept_order(order: GrowthOrder) -> GrowthOrder:
    """Return an equal order that may already have its table."""
    return order
