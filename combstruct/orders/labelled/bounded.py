"""Partitions with bounded block sizes: by those sizes, largest first, and then by labels."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from functools import partial
from itertools import chain

from combstruct._caching import cached_property
from combstruct._libraries import np
from combstruct.objects.groupings import blocks_of, word_of
from combstruct.orders.batches import Flags, Ranks, Rows, Run, rank_dtype
from combstruct.orders.block_rows import are_growth_words
from combstruct.orders.blocks import BlockOrder, Blocks
from combstruct.orders.labelled.labellings import Labellings
from combstruct.orders.labelled.listing import blocks_from
from combstruct.orders.labelled.ranks import CompositionRanks
from combstruct.orders.labelled.rows import MOST_LABELS, BulkRanks, block_sizes, mates_from
from combstruct.orders.labelled.splits import Compositions
from combstruct.orders.order import Way
from combstruct.orders.words import Word


class SizeOrder(BlockOrder):
    """The partitions of n elements into k blocks of the given sizes, the first r apart.

    If the blocks are `ordered`, a word numbers them by their position, not as they open.
    """

    def __init__(
        self, n: int, k: int | None, r: int, sizes: range, *, ordered: bool = False
    ) -> None:
        self.n, self.k, self.r, self.sizes = n, k, r, sizes
        if k is None and sizes and -(-n // sizes[-1]) == n // sizes[0]:
            # The sizes leave one number of blocks, and knowing it makes the series short.
            k = n // sizes[0]
        self._compositions = Compositions(n, k, r, sizes, ordered)
        self._ranks = CompositionRanks(self._compositions, lambda size: 1)

    def is_empty(self) -> bool:
        return self._compositions.is_empty()

    def count(self) -> int:
        return self._ranks.count()

    def largest_letter(self) -> int:
        return max((self.n // self.sizes.start if self.k is None else self.k) - 1, 0)

    def blocks_from(self, labels: Sequence[Hashable], start: int) -> Iterator[Blocks]:
        return chain.from_iterable(
            blocks_from(Labellings(self._compositions, sizes), labels, skip)
            for sizes, skip in self._ranks.compositions_from(start)
        )

    def runs_from(self, start: int) -> Iterator[Run]:
        from combstruct.orders.labelled.arrays import words_from

        for sizes, skip in self._ranks.compositions_from(start):
            yield from map(Run, words_from(Labellings(self._compositions, sizes), skip, self.dtype))

    def require_ranks(self) -> None:
        self._ranks.require_ranks()

    def shortcut(self, rank: int) -> Way[Word] | None:
        found = self._ranks.locate_near(rank)
        return found and partial(self._word, *found)

    def rank(self, word: Sequence[int], /) -> int:
        blocks = blocks_of(word, range(self.n))
        sizes = list(map(len, blocks))
        return self._ranks.first_rank(sizes) + Labellings(self._compositions, sizes).rank(blocks)

    def unrank(self, rank: int) -> list[int]:
        return self._word(*self._ranks.locate(rank))

    def valid_words(self, words: Rows) -> Flags:
        sizes = block_sizes(words.T, self.largest_letter() + 1)
        fits = (sizes >= self.sizes[0]) & (sizes <= self.sizes[-1])
        valid: Flags = np.logical_and.reduce(fits | (sizes == 0) if self.k is None else fits)
        if self._compositions.ordered:
            valid &= ((sizes[:-1] > 0) | (sizes[1:] == 0)).all(axis=0)
        else:
            valid &= are_growth_words(words)
        return valid & (words[:, self.r - 1] == self.r - 1) if self.r else valid

    def rank_words(self, words: Rows) -> Ranks:
        if self._bulk is None:
            return super().rank_words(words)
        positions = words.T.copy()
        sizes = block_sizes(positions, 1)
        return self._bulk.first_ranks(positions, sizes, mates_from(positions))

    def unrank_words(self, ranks: Ranks) -> Rows:
        return self._bulk.labellings_at(ranks)[0].T if self._bulk else super().unrank_words(ranks)

    def _word(self, sizes: Sequence[int], rank: int) -> list[int]:
        elements = range(self.n)
        return word_of(Labellings(self._compositions, sizes).unrank(elements, rank), elements)

    @cached_property
    def _bulk(self) -> BulkRanks | None:
        if not 0 < self.n <= MOST_LABELS:
            return None
        return BulkRanks(self._ranks, rank_dtype(self.count()))
