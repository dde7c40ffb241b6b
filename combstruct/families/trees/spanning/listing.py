"""The tuned listing of the spanning trees of a small graph.

Few beginnings share a state, so tables of endings gain little. Instead a whole batch of beginnings
takes its next edge at once. Each has a column that gives the component of each vertex.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from combstruct.families.trees.codes import have_no_cycle
from combstruct.families.trees.spanning.machine import Edge
from combstruct.objects.tree import first_tree
from combstruct.orders.batches import RUN_CELLS, Rows
from combstruct.orders.columns import Columns, equal


def codes_from(n: int, edges: Sequence[Edge], first: Sequence[int]) -> Iterator[Rows]:
    """List the increasing numbers of each tree's edges, from `first` on."""
    # The backbone is the last tree. Any other edge closes a cycle of later ones.
    ends, backbone = np.array(edges) - 1, np.zeros(len(edges), bool)
    backbone[::-1][first_tree(edges[::-1])] = True
    # Each place takes one beginning at first, and then more, so that the first tree comes at once.
    taken, most = [1] * n, 2 * RUN_CELLS // (len(edges) + 4 * n) + 1

    def following(codes: Rows, components: Columns, least: Rows) -> Iterator[Rows]:
        place = codes.shape[1]
        is_last = place == n - 2
        parents, letters = _next_edges(ends, None if is_last else backbone, components, least)
        if is_last:
            yield _extended(codes, parents, letters)
            return
        start = 0
        while start < len(parents):
            stop = start + taken[place]
            own, chosen, start = parents[start:stop], letters[start:stop], stop
            joined = components.take(own, axis=1)
            kept, merged = joined[ends[chosen].T, np.arange(len(own))]
            joined += equal(joined, merged) * (kept - merged)
            is_first, taken[place] = taken[place] == 1, min(16 * taken[place], most + 1)
            later = np.array([first[place + 1]]) if is_first else chosen + 1
            yield from following(_extended(codes, own, chosen), joined, later)

    nothing = np.zeros((1, 0), np.min_scalar_type(len(edges) - 1))
    return following(nothing, np.arange(n, dtype=np.uint8)[:, None], np.array(first[:1]))


def _extended(codes: Rows, parents: Rows, letters: Rows) -> Rows:
    return np.column_stack([codes.take(parents, axis=0), letters.astype(codes.dtype)])


def _next_edges(
    ends: Rows, backbone: Rows | None, components: Columns, least: Rows
) -> tuple[Rows, Rows]:
    """Return each beginning with each edge from its `least` on that leaves a tree within reach."""
    numbers = np.arange(least.min(), len(ends))
    low, high = ends[numbers].T
    allowed = components[low] != components[high]
    is_useful = allowed.any(axis=1)
    numbers, allowed = numbers[is_useful], allowed[is_useful]
    narrow = numbers.astype(np.int16)[:, None]
    allowed &= narrow >= least.astype(np.int16)
    if backbone is not None:
        # Join the components by the latest edges. The earliest that is needed cannot be passed.
        latest = narrow[backbone[numbers]][::-1]
        joins = components[ends[latest[:, 0]]]
        have_no_cycle(joins)
        allowed &= narrow <= np.where(joins[:, 0] != joins[:, 1], latest, len(ends)).min(axis=0)
    parents, places = np.divmod(np.flatnonzero(allowed.T), len(numbers))
    return parents, numbers.take(places)
