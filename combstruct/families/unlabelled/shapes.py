"""Trees, forests and functional graphs as unlabelled grammars.

Each is spelled as a *code*: a string with a character for each vertex, in preorder, whose number is
the size of the tree under that vertex. The first vertex of a cycle has `CYCLE_MARK` added. Strings
sort as `objects/isomorphism.py` sorts subtrees, so a code is that of a representative.
"""

from collections.abc import Iterable, Iterator, Sequence
from operator import itemgetter, mul

from combstruct._costs import Cost, multiplication
from combstruct._integers import brief
from combstruct._libraries import flint
from combstruct.objects.isomorphism import Shape, least_rotation
from combstruct.orders.unlabelled.constructors import Multiset, Union
from combstruct.orders.unlabelled.cycles import Cycle
from combstruct.orders.unlabelled.node import Child, Node
from combstruct.orders.unlabelled.order import Tables

CYCLE_MARK = 2**16

Codes = Iterable[tuple[str, ...]]


class RootedShapes:
    """A rooted tree is a vertex and a multiset of rooted trees."""

    def __init__(self, n: int, k: int | None) -> None:
        self.n, self.k, self.tree = n, k, Multiset(_under_root, own=1)
        self.tree.parts.append(self.tree)
        self.nodes = [self.tree, *self._further_nodes(k)]
        self.tables = Tables(*self.nodes)

    def count(self) -> int | None:
        """Return the number of shapes, or None if it takes the tables to find it."""
        return _rooted_counts(self.n)[-1]

    def rank(self, shape: Shape) -> int:
        """Return the rank of a shape."""
        trees: dict[int, Child] = {}
        for vertex in shape.upward:
            size, children = shape.sizes[vertex], [trees[each] for each in shape.children[vertex]]
            trees[vertex] = -size, self.tree.rank(size, children)
        return self._rank(shape, trees)

    def _further_nodes(self, k: int | None) -> Sequence[Node]:
        """Return what is built from the trees. The whole object comes last."""
        return []

    def _rank(self, shape: Shape, trees: dict[int, Child]) -> int:
        return trees[shape.children[0][0]][1]


class ForestShapes(RootedShapes):
    """A forest is a multiset of rooted trees."""

    def count(self) -> int | None:
        return _rooted_counts(self.n + 1)[-1] if self.k is None else None

    def _further_nodes(self, k: int | None) -> Sequence[Node]:
        return [Multiset(_side_by_side, self.tree, fewest=k or 0, most=k)]

    def _rank(self, shape: Shape, trees: dict[int, Child]) -> int:
        return self.nodes[-1].rank(self.n, [trees[root] for root in shape.children[0]])


class UnrootedShapes(RootedShapes):
    """By Jordan's theorem, a tree has one vertex whose branches are all less than half of it, or
    else one edge that halves it."""

    def count(self) -> int:
        """Otter's formula: take from the rooted trees the pairs of different ones."""
        rooted, (half, is_odd) = _rooted_counts(self.n), divmod(self.n, 2)
        pairs = sum(map(mul, rooted, reversed(rooted))) - (0 if is_odd else rooted[half])
        return rooted[-1] - int(pairs) // 2

    def _further_nodes(self, k: int | None) -> Sequence[Node]:
        centred = Multiset(_under_root, self.tree, own=1, largest=(self.n - 1) // 2)
        halved = Multiset(_side_by_side, self.tree, fewest=2, most=2, largest=self.n // 2)
        return [
            centred,
            halved,
            Union(lambda size, codes: map(itemgetter(0), codes), centred, halved),
        ]

    def _rank(self, shape: Shape, trees: dict[int, Child]) -> int:
        (_, centred, halved, _), roots = self.nodes, shape.children[0]
        if len(roots) == 1:
            return centred.rank(self.n, [trees[branch] for branch in shape.children[roots[0]]])
        earlier: int = centred.row.values[self.n]
        return earlier + halved.rank(self.n, [trees[root] for root in roots])


class FunctionShapes(RootedShapes):
    """A functional graph is a multiset of cycles of rooted trees."""

    def count(self) -> None:
        return None

    def _further_nodes(self, k: int | None) -> Sequence[Node]:
        cycle = Cycle(_in_a_cycle, self.tree, fewest=1)
        return [cycle, Multiset(_side_by_side, cycle, fewest=k or 0, most=k)]

    def _rank(self, shape: Shape, trees: dict[int, Child]) -> int:
        (_, cycle, graph), components = self.nodes, []
        sized = ((sum(shape.sizes[vertex] for vertex in each), each) for each in shape.cycles)
        # The largest comes first, so that a refusal comes before any long pass.
        for size, vertices in sorted(sized, reverse=True):
            components.append((-size, cycle.rank(size, [trees[vertex] for vertex in vertices])))
        return graph.rank(self.n, components)


def _rooted_counts(n: int) -> list[int]:
    """Count the rooted trees on 0 to n vertices.

    m a(m+1) is the sum of s(j) a(m+1-j), where s(j) is the sum of d a(d) over the divisors of j.
    """
    cost = Cost(n * n // 2 * multiplication(n).steps, n * (80 + n // 4))
    cost.require(lambda: f"counting the trees on {brief(n)} vertices up to isomorphism")
    counts, sums = [flint.fmpz(0), flint.fmpz(1)], [flint.fmpz(0)] * n
    for m in range(1, n):
        for j in range(m, n, m):
            sums[j] += m * counts[m]
        counts.append(sum(map(mul, sums[1 : m + 1], reversed(counts)), counts[0]) // m)
    return list(map(int, counts[: n + 1]))


def _side_by_side(size: int, children: Codes) -> Iterator[str]:
    return map("".join, map(sorted, children))


def _under_root(size: int, children: Codes) -> Iterator[str]:
    return map(chr(size).__add__, _side_by_side(size, children))


def _in_a_cycle(size: int, children: Codes) -> Iterator[str]:
    codes = map("".join, map(least_rotation, children))
    return (chr(ord(code[0]) + CYCLE_MARK) + code[1:] for code in codes)
