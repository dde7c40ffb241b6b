"""The spanning trees of a connected graph, as the increasing numbers of their edges.

The edges are sorted pairs of labels, and a set of labels is an integer with bit i for i. A state
has the first edge that is still open, and the sets that the edges taken have joined. Labels below
that edge have no edge left, so they are forgotten.
"""

from collections.abc import Iterator, Sequence

from combstruct._caching import cached_property
from combstruct._costs import power_bits, table
from combstruct.families.trees.spanning.counting import tree_count
from combstruct.numbers.determinants import determinant_cost
from combstruct.orders.digits import members
from combstruct.orders.machine.formula import FormulaMachine

Edge = tuple[int, int]
Joined = tuple[int, frozenset[int]]


class EdgeMachine(FormulaMachine[Joined]):
    def __init__(self, n: int, edges: Sequence[Edge], request: str) -> None:
        super().__init__(max(n - 1, 0), len(edges), (0, frozenset()), request)
        self._n, self._edges = n, edges

    def steps(self, place: int, state: Joined) -> Iterator[tuple[range, Joined]]:
        first, joined = state
        for number in range(first, len(self._edges)):
            low, high = self._edges[number]
            if (own := _set_of(low, joined)) >> high & 1:
                continue
            if place + 1 == self.length:
                yield range(number, number + 1), self.start
                continue
            merged = own | _set_of(high, joined)
            sets = [each >> low << low for each in joined if not each & merged] + [
                merged >> low << low
            ]
            after = number + 1, frozenset([each for each in sets if each & each - 1])
            yield range(number, number + 1), after
            if self._is_bridge(low, high, joined):
                return

    def tail_endings(self, place: int, state: Joined) -> int:
        """Count the trees of the graph of the open edges between the joined sets."""
        if place == self.length:
            return 1
        first, joined = state
        leader = {label: each.bit_length() - 1 for each in joined for label in members(each)}
        edges = [
            (leader.get(low, low), leader.get(high, high)) for low, high in self._edges[first:]
        ]
        return tree_count(edges, self.request)

    def require_tail(self) -> None:
        bits = power_bits(2 * self.letters // self._n + 1, self._n)
        determinant_cost(self._n, bits).repeated(self.letters).require(self.request)

    def _is_bridge(self, low: int, high: int, joined: frozenset[int]) -> bool:
        """Return whether the later edges and the joined sets give no other way between the ends."""
        neighbours = self._neighbours
        reached = _set_of(low, joined) >> low << low | neighbours[low] >> high + 1 << high + 1
        done = 1 << low
        while not reached >> high & 1:
            if not (new := reached & ~done):
                return True
            done |= new
            for label in members(new):
                reached |= (neighbours[label] | _set_of(label, joined)) >> low << low
                if reached >> high & 1:
                    break
        return False

    @cached_property
    def _neighbours(self) -> list[int]:
        table(self._n, self._n).require(self.request)
        neighbours = [0] * (self._n + 1)
        for low, high in self._edges:
            neighbours[low] |= 1 << high
            neighbours[high] |= 1 << low
        return neighbours


def _set_of(label: int, joined: frozenset[int]) -> int:
    alone = 1 << label
    for each in joined:
        if each & alone:
            return each
    return alone
