"""Rooted trees as rows: each vertex's parent."""

from collections.abc import Iterator
from random import Random

import numpy as np

from combstruct.bijections import assembly_to_tree
from combstruct.families.assemblies.blocks import CyclicAssemblies
from combstruct.families.protocol.rows import Rowed, RowForm
from combstruct.families.protocol.word_rows import FlatRows
from combstruct.families.trees import codes, pieces
from combstruct.families.trees.listing import tree_runs
from combstruct.objects import RootedTree
from combstruct.orders.batches import RUN_CELLS, Flags, Ranks, Rows, Run
from combstruct.orders.columns import (
    columns_of,
    random_words,
    tally,
    word_ranks,
    words_at,
)

_SMALL_BLOCK = 8  # labels


def tree_rows(family: Rowed[RootedTree], assemblies: CyclicAssemblies) -> RowForm[RootedTree]:
    """Return the row form of the trees that match `assemblies`."""
    is_small = family.label_count <= codes.MOST_VERTICES
    if assemblies.k is None:
        return (_SmallTreeRows if is_small else _TreeRows)(family, assemblies.n, assemblies.n)
    return (_SmallMatchedRows if is_small else _MatchedRows)(family, assemblies)


class _TreeRows(FlatRows[RootedTree]):
    def runs_from(self, start: int) -> Iterator[Run]:
        return tree_runs(self.width, start)


class _SmallTreeRows(_TreeRows):
    def valid(self, rows: Rows) -> Flags:
        return _are_trees(rows)

    def ranks(self, rows: Rows) -> Ranks:
        return word_ranks(codes.encode(columns_of(rows))[::-1], self.width)

    def rows_at(self, ranks: Ranks) -> Rows:
        return codes.decode(words_at(ranks, self.width, self.width - 1)[::-1]).T

    def random(self, rng: Random, count: int) -> Rows:
        return codes.decode(random_words(rng, self.width, self.width - 1, count)).T


class _MatchedRows(FlatRows[RootedTree]):
    """With k: the trees of a family of assemblies."""

    def __init__(self, family: Rowed[RootedTree], assemblies: CyclicAssemblies) -> None:
        super().__init__(family, assemblies.n, assemblies.n)
        self._assemblies, self._k = assemblies, assemblies.k or 0

    def runs_from(self, start: int) -> Iterator[Run]:
        assemblies = self._assemblies.objects_from(start)
        return (Run(self.rows_of([assembly_to_tree(each)])) for each in assemblies)


class _SmallMatchedRows(_MatchedRows):
    def runs_from(self, start: int) -> Iterator[Run]:
        # In a large block most rows are only copied, and a longer batch repays its own cost.
        cells = RUN_CELLS * (2 if self.width - self._k > _SMALL_BLOCK else 1)
        batches = self._assemblies.arrays(cells // (self.width + 32), start=start)
        return (Run(pieces.listed_trees(batch, self._k)) for batch in batches)

    def valid(self, rows: Rows) -> Flags:
        valid = _are_trees(rows)
        valid[valid] = pieces.decreasing_subtree_sizes(rows[valid]) == self._k
        return valid

    def ranks(self, rows: Rows) -> Ranks:
        return self._assemblies._rows.ranks(pieces.trees_to_assemblies(rows, self._k))

    def rows_at(self, ranks: Ranks) -> Rows:
        return self._trees(self._assemblies._rows.rows_at(ranks))

    def random(self, rng: Random, count: int) -> Rows:
        return self._trees(self._assemblies._rows.random(rng, count))

    def _trees(self, assemblies: Rows) -> Rows:
        return pieces.assemblies_to_trees(assemblies.astype(self.dtype), self._k)


def _are_trees(rows: Rows) -> Flags:
    """With the root joined to 0, a tree's edges have no cycle, and only one of them ends at 0."""
    count, n = rows.shape
    edges = np.empty((n, 2, count), np.uint8)
    edges[:, 0], edges[:, 1] = rows.T, codes.vertices(n)
    one_root: Flags = tally(edges[:, 0] == 0) == 1
    return one_root & codes.have_no_cycle(edges)
