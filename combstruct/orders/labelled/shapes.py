"""Partitions whose block sizes are all given: by the arrangement of the sizes, then by labels."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, islice, repeat
from random import Random

from combstruct._caching import cached_property
from combstruct._costs import multiplication, power_bits, table
from combstruct._libraries import flint, np
from combstruct.orders.batches import Flags, Ranks, Rows, rank_dtype
from combstruct.orders.block_rows import are_growth_words
from combstruct.orders.blocks import BlockOrder
from combstruct.orders.chance import shuffled
from combstruct.orders.labelled.bounded import SizeOrder
from combstruct.orders.labelled.ranks import CompositionRanks
from combstruct.orders.labelled.rows import MOST_LABELS, block_sizes
from combstruct.orders.labelled.splits import Compositions
from combstruct.orders.order import Way
from combstruct.orders.words import Word

_BULK_ARRANGEMENTS = 2**12
_SAMPLED_BY_RANK = 64  # elements


def count_with_sizes(copies: Mapping[int, int], *, ordered: bool = False) -> int:
    """Count the partitions that have `copies[size]` blocks of each size."""
    symmetries, factorial = flint.fmpz(1), flint.fmpz(1).rising
    for size, count in copies.items():
        symmetries *= factorial(size) ** count * factorial(1 if ordered else count)
    n = sum([size * count for size, count in copies.items()])
    return int(factorial(n) // symmetries)


def have_sizes(words: Rows, sizes: Sequence[int], *, ordered: bool = False) -> Flags:
    """Return which words have all their block sizes in a range, or have exactly a tuple of them."""
    if isinstance(sizes, range):
        return np.asarray(np.isin(block_sizes(words.T, 1), [0, *sizes]).all(axis=0))
    found = block_sizes(words.T, len(sizes))[: len(sizes)].T
    return np.asarray(((found if ordered else np.sort(found)[:, ::-1]) == sizes).all(axis=1))


def growth_word(groups: Iterable[Hashable]) -> list[int]:
    """Number the groups from 0, in order of first appearance."""
    letters: dict[Hashable, int] = {}
    return [letters.setdefault(group, len(letters)) for group in groups]


@dataclass(frozen=True)
class _Arrangements(Compositions):
    """The compositions with the parts of `shape`, or that one alone if the blocks are ordered."""

    shape: tuple[int, ...]

    def listed(self, n: int, first: Sequence[int] = ()) -> Iterator[tuple[int, ...]]:
        sizes = list(first or self.shape)
        yield tuple(sizes)
        while not self.ordered:
            falls = (i for i in reversed(range(len(sizes) - 1)) if sizes[i] > sizes[i + 1])
            if (place := next(falls, None)) is None:
                return
            rest = sorted(sizes[place:], reverse=True)
            smaller = next(size for size in rest if size < sizes[place])
            rest.remove(smaller)
            sizes[place:] = [smaller, *rest]
            yield tuple(sizes)

    def last(self, n: int) -> tuple[int, ...]:
        return self.shape if self.ordered else self.shape[::-1]


class _ArrangementRanks(CompositionRanks):
    """Each label is as likely as any to be the smallest that is left.

    So, of the objects that agree so far, the share whose next block has some size is the share
    of the labels left that lie in blocks of that size.
    """

    compositions: _Arrangements

    def count(self) -> int:
        return self._total

    def require_ranks(self) -> None:
        n, blocks = self.compositions.n, len(self.compositions.shape)
        table(8 * blocks, power_bits(n, n), held=16).require(self._request)

    def first_rank(self, sizes: Sequence[int]) -> int:
        rank, agreeing, left = 0, self._total, self.compositions.n
        labels = self._labels_by_size()
        for size in () if self.compositions.ordered else sizes:
            rank += agreeing * sum([labels[other] for other in labels if other > size]) // left
            agreeing = agreeing * labels[size] // left
            labels[size], left = labels[size] - size, left - size
        return rank

    def locate(self, rank: int) -> tuple[tuple[int, ...], int]:
        if not rank or self.compositions.ordered:
            return self.compositions.shape, rank
        if early := self.locate_near(rank):
            return early
        sizes, agreeing, left = [], self._total, self.compositions.n
        labels = self._labels_by_size()
        while left:
            for size in labels:
                if rank < (share := agreeing * labels[size] // left):
                    break
                rank -= share
            sizes.append(size)
            agreeing, labels[size], left = share, labels[size] - size, left - size
        return tuple(sizes), rank

    def _labels_by_size(self) -> dict[int, int]:
        return {size: size * count for size, count in Counter(self.compositions.shape).items()}

    @cached_property
    def _total(self) -> int:
        n = self.compositions.n
        multiplication(power_bits(n, n)).repeated(32).require(self._request)
        return count_with_sizes(Counter(self.compositions.shape), ordered=self.compositions.ordered)


class ShapeOrder(SizeOrder):
    """The sizes in `shape` are those of the `ordered` blocks in turn, or else are decreasing."""

    def __init__(self, shape: tuple[int, ...], *, ordered: bool = False) -> None:
        n, k = sum(shape), len(shape)
        bounds = range(min(shape, default=1), max(shape, default=0) + 1)
        super().__init__(n, k, 0, bounds, ordered=ordered)
        self._shape, self._bounded = shape, SizeOrder(n, k, 0, bounds, ordered=ordered)
        self._compositions = _Arrangements(n, k, 0, bounds, ordered, shape)
        self._ranks = _ArrangementRanks(self._compositions, lambda size: 1)

    def sampler(self, rng: Random) -> Way[Word] | None:
        def draw() -> Word:
            letters = chain.from_iterable(map(repeat, range(len(self._shape)), self._shape))
            word = shuffled(rng, letters)
            return word if self._compositions.ordered else growth_word(word)

        return draw if self.n > _SAMPLED_BY_RANK else None

    def valid_words(self, words: Rows) -> Flags:
        if self._compositions.ordered:
            return have_sizes(words, self._shape, ordered=True)
        return have_sizes(words, self._shape) & are_growth_words(words)

    # In bulk, an arrangement's ranks are a shift of its ranks under mere bounds on the sizes.

    def rank_words(self, words: Rows) -> Ranks:
        if self._starts is None:
            return BlockOrder.rank_words(self, words)
        ours, theirs = self._starts
        return _shifted(self._bounded.rank_words(words), theirs, ours)

    def unrank_words(self, ranks: Ranks) -> Rows:
        if self._starts is None:
            return BlockOrder.unrank_words(self, ranks)
        ours, theirs = self._starts
        return self._bounded.unrank_words(_shifted(ranks, ours, theirs))

    @cached_property
    def _starts(self) -> tuple[Ranks, Ranks] | None:
        """The first rank of each arrangement, here and under the bounds."""
        if self.n > MOST_LABELS:
            return None
        arrangements = list(islice(self._compositions.listed(self.n), _BULK_ARRANGEMENTS + 1))
        if len(arrangements) > _BULK_ARRANGEMENTS:
            return None
        ours, theirs = (
            np.array(list(map(order._ranks.first_rank, arrangements)), rank_dtype(order.count()))
            for order in (self, self._bounded)
        )
        return ours, theirs


def _shifted(ranks: Ranks, starts: Ranks, new_starts: Ranks) -> Ranks:
    index = starts.searchsorted(ranks, "right") - 1
    shifted: Ranks = (ranks - starts.take(index)).astype(new_starts.dtype) + new_starts.take(index)
    return shifted
