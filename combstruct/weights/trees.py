"""Spanning trees, rooted or not, with a value for each edge.

The total is a determinant of the weighted Laplacian (Kirchhoff; Tutte for rooted trees), and a
sample comes from Wilson's random walk. Vertices are numbered from 0 here, and from 1 in parts.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from math import lcm, prod
from random import Random
from typing import Any, TypeVar

import networkx as nx
import numpy as np
from flint import fmpq, fmpq_mat

from combstruct._caching import cached_property
from combstruct._costs import Cost, power_bits
from combstruct.numbers.determinants import berkowitz, determinant_cost, whole_determinant
from combstruct.objects import RootedTree, UnrootedTree
from combstruct.objects.base import unchecked
from combstruct.objects.tree import unrooted
from combstruct.orders.batches import Array
from combstruct.weights.elimination import drawn_parents, totals_by_root
from combstruct.weights.exchanges import Edge, ranked_trees
from combstruct.weights.lottery import Lottery
from combstruct.weights.recursion import Part, Recursion, Tick
from combstruct.weights.rings import Rationals, Ring

T = TypeVar("T", RootedTree, UnrootedTree)

_WALK_AT_ONCE = 500  # steps for each vertex, which take about as long as a draw by elimination


class Trees(Recursion[T]):
    """The trees of one `kind` on n vertices, from the `edge_count` edges that `edges` gives.

    The edge of a rooted tree leads from a parent to its child.
    """

    fits_floats = False

    def __init__(
        self, kind: type[T], n: int, edge_count: int, edges: Callable[[], Iterable[Part]]
    ) -> None:
        self._kind: type[T] = kind
        self._n, self._edges, self._is_rooted = n, edges, kind is RootedTree
        self.part_count, self.most_parts, self.count_bits = edge_count, n, 64 + power_bits(n, n)
        self.terms, self.cells = n**3 // 3, 0

    def parts(self) -> Iterable[Edge]:
        return self._edges()

    def cost(self, ring: Ring | type[Ring], has_total: bool) -> Cost:
        steps, memory = 3000 * self.part_count, 500 * self.part_count
        if not (has_total or self._is_rooted):
            return Cost(steps, memory)
        if isinstance(ring, Rationals):
            more = determinant_cost(self._n, ring.bits)
        elif ring.over is None:
            more = Cost(self._n**2 * self.part_count * ring.steps, 8 * self._n**2)
        else:
            more = Cost(self.terms * ring.steps, 16 * self._n**2)
        return Cost(steps + more.steps, memory + more.memory)

    def fill(self, ring: Ring, values: Array, tick: Tick) -> None:
        self.ring = ring
        ends = np.array(list(self._edges()), np.intp).reshape(-1, 2) - 1
        is_allowed = np.flatnonzero(ring.is_nonzero(values))
        (parents, children), values = ends[is_allowed].T, values[is_allowed]
        if not self._is_rooted:
            parents, children = np.append(parents, children), np.append(children, parents)
            values = np.append(values, values)
        self._parents, self._children, self._values = parents, children, values

    def is_zero(self) -> bool:
        return self._root is None

    @cached_property
    def _root(self) -> int | None:
        """A vertex that all others can reach by allowed edges, if there is one."""
        graph = nx.empty_graph(self._n, nx.DiGraph if self._is_rooted else nx.Graph)
        graph.add_edges_from(zip(self._children.tolist(), self._parents.tolist(), strict=True))
        find = nx.attracting_components if self._is_rooted else nx.connected_components
        closed = list(find(graph)) if self._n else []
        return min(closed[0]) if len(closed) == 1 else None

    # Totals

    def total(self, tick: Tick) -> Any:
        def tell(share: float) -> None:
            tick(int(share * self.terms))

        ring = self.ring
        if self._root is None:
            return ring.zero
        if ring.over is None:
            return berkowitz(self._laplacian(), tell)
        if isinstance(ring, Rationals):
            laplacian = self._laplacian()
            # Each row is made whole by its own factor, which keeps the bound of Hadamard small.
            scales = [lcm(*(int(each.denominator) for each in row)) for row in laplacian.tolist()]
            sizes = np.abs(laplacian.astype(object)).sum(axis=1) * ring.array(scales)
            matrix = fmpq_mat(laplacian.tolist())
            whole = whole_determinant(matrix, prod(scales), prod(map(int, sizes)), tell)
            return fmpq(whole, prod(scales))
        totals = totals_by_root(ring, self._matrix(), self._root, tick)
        return ring.sum(totals) if self._is_rooted else totals[self._root]

    def _matrix(self) -> Array:
        matrix = self.ring.zeros((self._n, self._n))
        matrix[self._children, self._parents] = self._values
        return matrix

    def _laplacian(self) -> Array:
        """Return it with a first column that has 1 for each root that counts.

        The cofactor of each entry in that column is the total of the trees at its root.
        """
        matrix = self._matrix()
        laplacian = -matrix
        np.fill_diagonal(laplacian, matrix.sum(axis=1))
        laplacian[:, 0] = int(self._is_rooted)
        laplacian[0, 0] = 1
        return laplacian

    # The best trees

    def ranked(self) -> Iterator[T]:
        once = len(self._values) // 2  # Each edge is there in both directions.
        order = np.argsort(-self._values[:once], kind="stable")
        edges = list(
            zip(self._parents[order].tolist(), self._children[order].tolist(), strict=True)
        )
        trees = [] if self.is_zero() else ranked_trees(self._n, edges, self._values[order].tolist())
        for tree in trees:
            yield unchecked(self._kind)(sorted([(low + 1, high + 1) for low, high in tree]))

    # Samples

    def draw(self, rng: Random) -> T:
        root = self._roots.draw(rng) if self._is_rooted else self._root
        assert root is not None
        # How long Wilson's walk takes is independent of its tree, so giving up adds no bias.
        parents = self._walked(root, rng)
        if parents is None:
            Cost(self._n**3 * self.ring.steps, 32 * self._n**2).require("a tree with these weights")
            parents = drawn_parents(self.ring, self._matrix(), root, rng)
        labels = [0 if vertex == root else parent + 1 for vertex, parent in enumerate(parents)]
        return unchecked(self._kind)(labels if self._is_rooted else unrooted(labels))

    @cached_property
    def _roots(self) -> Lottery:
        ring, n = self.ring, self._n
        assert self._root is not None
        if not isinstance(ring, Rationals):
            return Lottery(ring, [totals_by_root(ring, self._matrix(), self._root, lambda _: None)])
        first = fmpq_mat(n, 1, [1] + [0] * (n - 1))
        cofactors = fmpq_mat(self._laplacian().T.tolist()).solve(first).numer_denom()[0]
        return Lottery(ring, [ring.array(map(int, cofactors.entries()))])

    def _walked(self, root: int, rng: Random) -> list[int] | None:
        """Walk at random until the tree is met, and erase the loops. Give up if that takes long."""
        parents, is_placed, exits = [root] * self._n, [False] * self._n, self._exits
        is_placed[root], steps = True, self._n * (_WALK_AT_ONCE + self._n**2 // 200)
        for start in range(self._n):
            vertex = start
            while not is_placed[vertex]:
                if (steps := steps - 1) < 0:
                    return None
                neighbours, lottery = exits(vertex)
                parents[vertex] = vertex = neighbours[lottery.draw(rng)]
            vertex = start
            while not is_placed[vertex]:
                is_placed[vertex], vertex = True, parents[vertex]
        return parents

    @cached_property
    def _exits(self) -> Callable[[int], tuple[list[int], Lottery]]:
        order = np.argsort(self._children, kind="stable")
        starts = self._children[order].searchsorted(range(self._n + 1))

        @cache
        def exits(vertex: int) -> tuple[list[int], Lottery]:
            edges = order[starts[vertex] : starts[vertex + 1]]
            return self._parents[edges].tolist(), Lottery(self.ring, [self._values[edges]])

        return exits
