"""Unrooted trees as rows: the two ends of each edge in turn. Small ones are decoded together."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain, product
from random import Random
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from combstruct.families.protocol.rows import Rowed, RowForm
from combstruct.families.trees import codes as prufer
from combstruct.objects import UnrootedTree
from combstruct.objects.base import unchecked
from combstruct.orders.batches import RUN_CELLS, Flags, Ranks, Rows, Run, rebatch
from combstruct.orders.columns import Columns, columns_of
from combstruct.orders.packing import are_sequences, packed_words
from combstruct.orders.words import WordOrder


def is_small(n: int) -> bool:
    """Return whether codes have letters, and are short enough to decode together."""
    return 2 < n <= prufer.MOST_VERTICES


def trees_from(codes: WordOrder, start: int) -> Iterator[UnrootedTree]:
    """List the small trees that have these codes."""
    return chain.from_iterable(map(_as_trees, _edges_from(codes, start)))


def edge_rows(
    family: Rowed[UnrootedTree], codes: WordOrder, degrees: Sequence[int] | None
) -> RowForm[UnrootedTree]:
    """Return the row form of the family with these codes."""
    n = family.label_count
    if is_small(n) and not codes.is_empty():
        return _SmallEdgeRows(family, codes, degrees)
    return RowForm(family, 2 * max(n - 1, 0), n)


class _SmallEdgeRows(RowForm[UnrootedTree]):
    """The codes are so short that their order has all its bulk methods."""

    def __init__(
        self, family: Rowed[UnrootedTree], codes: WordOrder, degrees: Sequence[int] | None
    ) -> None:
        self._n, self._codes, self._degrees = family.label_count, codes, degrees
        super().__init__(family, 2 * self._n - 2, self._n)

    def runs_from(self, start: int) -> Iterator[Run]:
        return map(Run, map(_as_rows, _edges_from(self._codes, start)))

    def packed(self, objects: Sequence[Any]) -> Rows | None:
        if not are_sequences(objects) or set(map(len, objects)) != {self._n - 1}:
            return None
        edges = packed_words(list(chain.from_iterable(objects)), 2, self.largest)
        return None if edges is None else edges.reshape(len(objects), self.width)

    def valid(self, rows: Rows) -> Flags:
        edges = _as_edges(rows)
        low, high = edges[:, 0], edges[:, 1]
        keys = low.astype(np.uint16) << 8 | high
        valid = (low[0] > 0) & (low < high).all(axis=0) & (keys[:-1] < keys[1:]).all(axis=0)
        if self._degrees is not None:
            degrees = prufer.occurrences(columns_of(rows), self._n)
            valid &= (degrees == np.array(self._degrees, np.uint8)[:, None]).all(axis=0)
        return np.asarray(valid & prufer.have_no_cycle(edges))

    def objects(self, rows: Rows) -> list[UnrootedTree]:
        return list(_as_trees(_as_edges(rows)))

    def ranks(self, rows: Rows) -> Ranks:
        return self._codes.rank_words(prufer.encode_edges(_as_edges(rows)).T)

    def rows_at(self, ranks: Ranks) -> Rows:
        return _as_rows(prufer.decode_edges(self._codes.unrank_words(ranks).T))

    def random(self, rng: Random, count: int) -> Rows:
        return _as_rows(prufer.decode_edges(cast("Rows", self._codes.random_words(rng, count)).T))


def _edges_from(codes: WordOrder, start: int) -> Iterator[Columns]:
    batches = rebatch(codes.runs_from(start), RUN_CELLS // (codes.n + 32))
    return map(prufer.decode_edges, map(columns_of, batches))


def _as_trees(edges: Columns) -> Iterator[UnrootedTree]:
    """Build trees from pairs that they all share, so that each costs only its own tuple."""
    n = len(edges) + 1
    pairs = _pairs(n).take((edges[:, 0] * np.uint16(n + 1) + edges[:, 1]).T.ravel())
    return map(unchecked(UnrootedTree), zip(*[iter(pairs.tolist())] * (n - 1), strict=False))


@lru_cache(maxsize=8)
def _pairs(n: int) -> NDArray[Any]:
    return np.fromiter(product(range(n + 1), repeat=2), object)


def _as_edges(rows: Rows) -> Columns:
    return columns_of(rows).reshape(-1, 2, len(rows))


def _as_rows(edges: Columns) -> Rows:
    return columns_of(edges.reshape(-1, edges.shape[2]))
