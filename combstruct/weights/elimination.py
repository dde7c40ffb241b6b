"""Trees by eliminating vertices from a random walk, which never subtracts.

So floats stay accurate however much the weights differ (Grassmann, Taksar and Heyman, 1985).
A matrix has the weight of the edge from each child, in a row, to each parent, in a column.
"""

from collections.abc import Sequence
from random import Random

import numpy as np

from combstruct.orders.batches import Array
from combstruct.weights.lottery import Lottery
from combstruct.weights.recursion import Tick
from combstruct.weights.rings import Ring


def totals_by_root(ring: Ring, matrix: Array, root: int, tick: Tick) -> Array:
    """Return the total of the trees at each root, given one at which it is not 0."""
    assert ring.over is not None
    totals, eliminated = ring.counts([1] * len(matrix)), []
    for vertex in range(len(matrix)):
        if vertex != root:
            pivot, children, weights = _eliminate(ring, matrix, vertex, vertex)
            matrix[vertex] = ring.zero
            totals[root] = ring.times(totals[root], pivot)
            eliminated.append((vertex, children, ring.over(weights, pivot)))
            tick(len(matrix) ** 2 // 3)
    # The totals are in proportion to the time that a long walk spends at each vertex.
    for vertex, children, shares in reversed(eliminated):
        totals[vertex] = ring.sum(ring.times(totals[children], shares))
    return totals


def drawn_parents(ring: Ring, matrix: Array, root: int, rng: Random) -> list[int]:
    """Return the parent of each vertex in a random tree, in which the root is its own.

    A vertex takes a parent in proportion to the weight of the edge, times the chance that a walk
    from that parent reaches the root before it comes back. Halving shares the eliminations that
    give those chances, so that all of them take O(n^3) steps.
    """
    parents = [root] * len(matrix)

    def decide(vertices: Sequence[int], walks: Array) -> None:
        # Row i has where a walk from i first meets `vertices` or, in the last column, the root.
        if len(vertices) == 1:
            (vertex,) = vertices
            escapes = walks[:, 1].copy()
            escapes[[vertex, root]] = ring.zero, ring.one
            parents[vertex] = Lottery(ring, [ring.times(matrix[vertex], escapes)]).draw(rng)
            return
        half, columns = len(vertices) // 2, range(len(vertices))
        decide(vertices[:half], without(vertices, walks.copy(), columns[half:]))
        places = {vertex: column for column, vertex in enumerate([*vertices, root])}
        for vertex in vertices[:half]:  # From now on, a walk follows the edge that was chosen.
            parent = parents[vertex]
            walks[vertex] = ring.zero if parent in places else walks[parent]
            if parent in places:
                walks[vertex, places[parent]] = ring.one
        decide(vertices[half:], without(vertices, walks, columns[:half]))

    def without(vertices: Sequence[int], walks: Array, columns: range) -> Array:
        for column in columns:
            _eliminate(ring, walks, vertices[column], column)
        return np.delete(walks, columns, axis=1)

    if others := [vertex for vertex in range(len(matrix)) if vertex != root]:
        decide(others, matrix[:, [*others, root]])
    return parents


def _eliminate(ring: Ring, walks: Array, row: int, column: int) -> tuple[object, Array, Array]:
    """Let each walk that meets a vertex go straight on from it.

    Return the weight of its ways out, the rows that led to it, and their weights.
    """
    assert ring.over is not None
    walks[row, column] = ring.zero
    exits = np.flatnonzero(ring.is_nonzero(walks[row]))
    pivot = ring.sum(walks[row, exits])
    walks[row, exits] = chances = ring.over(walks[row, exits], pivot)
    sources = np.flatnonzero(ring.is_nonzero(walks[:, column]))
    weights, pairs = walks[sources, column], np.ix_(sources, exits)
    walks[pairs] = ring.plus(walks[pairs], ring.times.outer(weights, chances))
    walks[sources, column] = ring.zero
    return pivot, sources, weights
