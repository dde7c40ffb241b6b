"""The spanning trees of a graph in order of score, by exchanges of edges (Gabow, 1977).

A *class* is the trees that hold some edges and avoid some others. Its second best tree differs
from its best by one exchange. Whether a tree holds the edge that left splits the class in two,
and those two trees are the best of the halves.
"""

from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from itertools import count
from typing import Any, NamedTuple

from combstruct.objects.tree import first_tree

Edge = tuple[int, int]


class _Class(NamedTuple):
    loss: Any
    """How much less its best tree scores than the best of all."""
    best: frozenset[int]
    held: frozenset[int] = frozenset()
    avoided: frozenset[int] = frozenset()


def ranked_trees(n: int, edges: Sequence[Edge], scores: Sequence[Any]) -> Iterator[list[Edge]]:
    """Yield the trees of a connected graph on 0..n-1, whose edges come with the best first."""
    queue: list[tuple[Any, int, _Class, int, int]] = []
    halves, turns = [_Class(0, frozenset(first_tree(edges)))], count()
    while True:
        yield [edges[number] for number in halves[-1].best]
        for half in halves:
            if exchange := _best_exchange(n, edges, scores, half):
                loss, leaving, entering = exchange
                heappush(queue, (half.loss + loss, next(turns), half, leaving, entering))
        if not queue:
            return
        loss, _, whole, leaving, entering = heappop(queue)
        second = whole.best - {leaving} | {entering}
        halves = [
            whole._replace(held=whole.held | {leaving}),
            _Class(loss, second, whole.held, whole.avoided | {leaving}),
        ]


def _best_exchange(
    n: int, edges: Sequence[Edge], scores: Sequence[Any], trees: _Class
) -> tuple[Any, int, int] | None:
    """Return the least loss of an exchange, with the edge that leaves and the one that enters."""
    neighbours: list[list[tuple[int, int]]] = [[] for _ in range(n)]
    for number in trees.best:
        one, other = edges[number]
        neighbours[one].append((other, number))
        neighbours[other].append((one, number))
    # `above` skips upwards over the edges that cannot leave, or have met their best replacement.
    parent, depth, upward, above = [0] * n, [0] * n, [-1] * n, list(range(n))
    for vertex in (reached := [0]):
        for child, number in neighbours[vertex]:
            if number != upward[vertex]:
                parent[child], depth[child], upward[child] = vertex, depth[vertex] + 1, number
                above[child] = above[vertex] if number in trees.held else child
                reached.append(child)

    def top(vertex: int) -> int:
        while above[vertex] != vertex:
            above[vertex] = vertex = above[above[vertex]]
        return vertex

    exchanges, movable = list[tuple[Any, int, int]](), n - 1 - len(trees.held)
    for entering, (one, other) in enumerate(edges):
        if len(exchanges) == movable:
            break
        if entering not in trees.best and entering not in trees.avoided:
            while (one := top(one)) != (other := top(other)):
                lower = one if depth[one] > depth[other] else other
                leaving, above[lower] = upward[lower], parent[lower]
                exchanges.append((scores[leaving] - scores[entering], leaving, entering))
    return min(exchanges, default=None)
