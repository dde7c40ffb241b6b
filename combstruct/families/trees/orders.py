"""Rooted and unrooted trees as words, each listed and ranked by something simpler.

A rooted tree's word has each vertex's parent. An unrooted tree's has the two ends of each edge.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain, product
from random import Random

from combstruct._costs import call_text
from combstruct._libraries import np
from combstruct.bijections import assembly_to_tree, tree_to_assembly
from combstruct.families.assemblies.blocks import CyclicAssemblies
from combstruct.families.protocol.rows import RowForm
from combstruct.families.trees import codes as bulk
from combstruct.families.trees import pieces
from combstruct.families.trees.listing import tree_runs
from combstruct.objects import CyclicAssembly, UnrootedTree, prufer
from combstruct.objects.base import unchecked
from combstruct.objects.tree import unrooted
from combstruct.orders.batches import RUN_CELLS, Flags, Ranks, Rows, Run, rebatch
from combstruct.orders.coded import CodedOrder
from combstruct.orders.columns import Columns, columns_of, tally
from combstruct.orders.order import Way
from combstruct.orders.packing import flattened, have_length, packed_words
from combstruct.orders.plain import AllWords
from combstruct.orders.words import Spelled, Word, WordOrder, words_in

_SMALL_BLOCK = 8  # labels


class PruferOrder(CodedOrder):
    """The rooted trees on n vertices. A code is a Prüfer code read backwards."""

    _longest_in_bulk = bulk.MOST_VERTICES - 1

    def __init__(self, n: int) -> None:
        super().__init__(_BackwardCodes(n, abs(n - 1), call_text("cayley", n)), n, n)

    def word(self, code: Word) -> Word:
        return prufer.decode(code[::-1])

    def code(self, word: Word) -> Word:
        return prufer.encode(word)[::-1]

    def words(self, codes: Rows, shared: int) -> Rows:
        return bulk.decode(np.ascontiguousarray(codes.T)[::-1]).T

    def codes(self, words: Rows) -> Rows:
        return bulk.encode(columns_of(words))[::-1].T

    def runs_from(self, start: int) -> Iterator[Run]:
        return tree_runs(self.n, start)

    def valid_words(self, words: Rows) -> Flags:
        return _are_trees(words) if self._is_short else super().valid_words(words)


class _BackwardCodes(AllWords):
    """A seed gives the letters of a code in their forward order."""

    def sampler(self, rng: Random) -> Way[Word]:
        forward = super().sampler(rng)
        return lambda: forward()[::-1]

    def random_words(self, rng: Random, count: int) -> Rows:
        return super().random_words(rng, count)[:, ::-1]


def matched_order(n: int, k: int) -> WordOrder:
    """Return the trees of the cycles of k blocks on n labels, in the order of those cycles."""
    assemblies = CyclicAssemblies(n, k)
    if n > bulk.MOST_VERTICES:
        return Spelled(assemblies._order, assembly_to_tree, tree_to_assembly, n, n, n)
    return _SmallMatched(assemblies, n, k)


class _SmallMatched(Spelled[CyclicAssembly]):
    def __init__(self, assemblies: CyclicAssemblies, n: int, k: int) -> None:
        super().__init__(assemblies._order, assembly_to_tree, tree_to_assembly, n, n, n)
        self._assemblies, self._k = assemblies, k

    def listed_from(self, start: int) -> Iterator[Word]:
        return words_in(self.runs_from(start))

    def runs_from(self, start: int) -> Iterator[Run]:
        # In a large block most rows are only copied, and a longer batch repays its own cost.
        cells = RUN_CELLS * (2 if self.n - self._k > _SMALL_BLOCK else 1)
        batches = self._assemblies.arrays(cells // (self.n + 32) + 1, start=start)
        return (Run(pieces.listed_trees(batch, self._k)) for batch in batches)

    def valid_words(self, words: Rows) -> Flags:
        valid = _are_trees(words)
        valid[valid] = pieces.decreasing_subtree_sizes(words[valid]) == self._k
        return valid

    def rank_words(self, words: Rows) -> Ranks:
        return self._assemblies._rows.words.rank_words(pieces.trees_to_assemblies(words, self._k))

    def unrank_words(self, ranks: Ranks) -> Rows:
        return self._trees(self._assemblies._rows.words.unrank_words(ranks))

    def random_words(self, rng: Random, count: int) -> Rows:
        return self._trees(self._assemblies._rows.words.random_words(rng, count))

    def _trees(self, assemblies: Rows) -> Rows:
        return pieces.assemblies_to_trees(assemblies.astype(self.dtype), self._k)


def _are_trees(rows: Rows) -> Flags:
    """With the root joined to 0, a tree's edges have no cycle, and only one of them ends at 0."""
    count, n = rows.shape
    edges = np.empty((n, 2, count), np.uint8)
    edges[:, 0], edges[:, 1] = rows.T, bulk.vertices(n)
    one_root: Flags = tally(edges[:, 0] == 0) == 1
    return one_root & bulk.have_no_cycle(edges)


class TextbookOrder(CodedOrder):
    """The unrooted trees on n vertices with these textbook `codes`, which give any `degrees`."""

    _longest_in_bulk = bulk.MOST_VERTICES - 2

    def __init__(self, codes: WordOrder, n: int, degrees: Sequence[int] | None) -> None:
        super().__init__(codes, 2 * max(n - 1, 0), n)
        self._degrees = degrees

    def tree(self, code: Word) -> UnrootedTree:
        return unrooted(prufer.decode_textbook(code, self._largest))

    def code_of(self, tree: UnrootedTree) -> Word:
        return prufer.encode(tree.rooted_at(self._largest))[:-1]

    def trees_from(self, start: int) -> Iterator[UnrootedTree]:
        if not self._is_short:
            return map(self.tree, self.source.listed_from(start))
        edges = map(bulk.decode_edges, map(columns_of, self._codes_from(start)))
        return chain.from_iterable(map(_as_trees, edges))

    def word(self, code: Word) -> Word:
        return list(chain.from_iterable(self.tree(code)))

    def code(self, word: Word) -> Word:
        return self.code_of(unchecked(UnrootedTree)(zip(word[::2], word[1::2], strict=True)))

    def words(self, codes: Rows, shared: int) -> Rows:
        return columns_of(bulk.decode_edges(np.ascontiguousarray(codes.T)).reshape(-1, len(codes)))

    def codes(self, words: Rows) -> Rows:
        return bulk.encode_edges(_as_edges(words)).T

    def runs_from(self, start: int) -> Iterator[Run]:
        return (Run(self._words(codes, 0)) for codes in self._codes_from(start))

    def valid_words(self, words: Rows) -> Flags:
        if not self._is_short:
            return super().valid_words(words)
        edges = _as_edges(words)
        low, high = edges[:, 0], edges[:, 1]
        keys = low.astype(np.uint16) << 8 | high
        valid = (low[0] > 0) & (low < high).all(axis=0) & (keys[:-1] < keys[1:]).all(axis=0)
        if self._degrees is not None:
            degrees = bulk.occurrences(columns_of(words), self._largest)
            valid &= (degrees == np.array(self._degrees, np.uint8)[:, None]).all(axis=0)
        return np.asarray(valid & bulk.have_no_cycle(edges))

    def _codes_from(self, start: int) -> Iterator[Rows]:
        count = RUN_CELLS // (self.source.n + 32) + 1 if self._is_short else 1
        return rebatch(self.source.runs_from(start), count)


class EdgeRows(RowForm[UnrootedTree]):
    """The rows of any family of unrooted trees."""

    def packed(self, objects: Sequence[object]) -> Rows | None:
        if not self.width or not have_length(objects, self.width // 2):
            return None
        edges = packed_words(flattened(objects), 2, self.largest)
        return None if edges is None else edges.reshape(len(objects), self.width)

    def objects(self, rows: Rows) -> list[UnrootedTree]:
        if not rows.size or self.largest > bulk.MOST_VERTICES:
            return super().objects(rows)
        return list(_as_trees(_as_edges(rows)))


def _as_trees(edges: Columns) -> Iterator[UnrootedTree]:
    """Build trees from pairs that they all share, so that each costs only its own tuple."""
    n = len(edges) + 1
    pairs = _pairs(n).take((edges[:, 0] * np.uint16(n + 1) + edges[:, 1]).T.ravel())
    return map(unchecked(UnrootedTree), zip(*[iter(pairs.tolist())] * (n - 1), strict=False))


@lru_cache(maxsize=8)
def _pairs(n: int) -> Columns:
    return np.fromiter(product(range(n + 1), repeat=2), object)


def _as_edges(rows: Rows) -> Columns:
    return columns_of(rows).reshape(-1, 2, len(rows))
