"""The tuned listing of the spanning trees of a wide graph.

Few beginnings share a state, so tables of endings gain little. Instead a whole batch of beginnings
takes its next edge at once. Each has a column that gives the component of each vertex.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from combstruct.families.trees.codes import have_no_cycle
from combstruct.families.trees.spanning.machine import Edge
from combstruct.objects.groupings import merged
from combstruct.objects.tree import first_tree
from combstruct.orders.batches import RUN_CELLS, Rows, as_rows
from combstruct.orders.columns import Columns, equal


class _Beginnings(NamedTuple):
    codes: Rows
    components: Columns
    least: Rows
    """The first edge that each may take next."""


def codes_from(n: int, edges: Sequence[Edge], first: Sequence[int]) -> Iterator[Rows]:
    """List the increasing numbers of each tree's edges, from `first` on."""
    # The backbone is the last tree. Any other edge closes a cycle of later ones.
    ends, backbone = np.array(edges) - 1, np.zeros(len(edges), bool)
    backbone[::-1][first_tree(edges[::-1])] = True
    # Each place takes few beginnings at first, and then more, so that the first trees come at once.
    taken, most = [16] * n, 2 * RUN_CELLS // (len(edges) + 4 * n) + 1

    def extended(batch: _Beginnings, start: int = 0) -> Iterator[_Beginnings]:
        place = batch.codes.shape[1]
        parents, letters = _next_edges(ends, None if place == n - 2 else backbone, *batch[1:])
        while start < len(parents):
            stop = len(parents) if place == n - 2 else start + taken[place]
            own, chosen, start = parents[start:stop], letters[start:stop], stop
            codes = np.column_stack(
                [batch.codes.take(own, axis=0), chosen.astype(batch.codes.dtype)]
            )
            joined = batch.components
            if place < n - 2:
                joined = joined.take(own, axis=1)
                kept, lost = joined[ends[chosen].T, np.arange(len(own))]
                joined += equal(joined, lost) * (kept - lost)
            taken[place] = min(16 * taken[place], most)
            yield _Beginnings(codes, joined, chosen + 1)

    yield (codes := as_rows([first], len(edges) - 1))
    for place in reversed(range(n - 1)):
        leader = merged([edges[number] for number in first[:place]])
        components = as_rows([[leader.get(label, label)] for label in range(1, n + 1)], n)
        # The edge of `first` is passed over only now, so that none comes after it if it is needed.
        stack = [extended(_Beginnings(codes[:, :place], components, np.array([first[place]])), 1)]
        while stack:
            if (batch := next(stack[-1], None)) is None:
                stack.pop()
            elif batch.codes.shape[1] < n - 1:
                stack.append(extended(batch))
            else:
                yield batch.codes


def _next_edges(
    ends: Rows, backbone: Rows | None, components: Columns, least: Rows
) -> tuple[Rows, Rows]:
    """Return each beginning with each edge from its `least` on that leaves a tree within reach."""
    numbers = np.arange(least.min(), len(ends))
    low, high = ends[numbers].T
    allowed = components[low] != components[high]
    is_useful = allowed.any(axis=1)
    numbers, allowed = numbers[is_useful], allowed[is_useful]
    narrow = numbers.astype(np.min_scalar_type(len(ends)))[:, None]
    allowed &= narrow >= least.astype(narrow.dtype)
    if backbone is not None:
        # Join the components by the latest edges. The earliest that is needed cannot be passed.
        latest = narrow[backbone[numbers]][::-1]
        joins = components[ends[latest[:, 0]]]
        have_no_cycle(joins)
        allowed &= narrow <= np.where(joins[:, 0] != joins[:, 1], latest, len(ends)).min(axis=0)
    parents, places = np.divmod(np.flatnonzero(allowed.T), len(numbers))
    return parents, numbers.take(places)
