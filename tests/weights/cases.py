"""Random families with each way that fits them, and the parts of objects from the definitions."""

from collections import Counter
from functools import cache
from itertools import combinations, pairwise
from random import Random
from typing import NamedTuple

import networkx as nx
from hypothesis import strategies as st

import combstruct as cs


class Case(NamedTuple):
    family: cs.Family
    way: str
    parts: object
    """Gives the arguments of the user's function for each part of an object."""


class Table:
    """A function that picks one of some values for each of its arguments, and counts its calls."""

    def __init__(self, values, seed=0):
        self._values, self._seed, self.calls = values, seed, Counter()

    @cache  # noqa: B019
    def value(self, arguments):
        return Random(f"{self._seed}{arguments!r}").choice(self._values)

    def __call__(self, *arguments):
        self.calls[arguments] += 1
        return self.value(arguments)


def blocks(partition):
    return [(tuple(block),) for block in partition]


def block_sizes(partition):
    return [(len(block),) for block in partition]


def arrows(function):
    return list(enumerate(function, 1))


def tree_edges(parents):
    return [(parent, child) for child, parent in arrows(parents) if parent]


def component_sizes(targets):
    graph = nx.Graph((label, target or label) for label, target in arrows(targets))
    return [(len(component),) for component in nx.connected_components(graph)]


def by_blocks(family):
    return [Case(family, "block", blocks), Case(family, "size", block_sizes)]


def spanning(graph):
    nodes = list(graph)
    ends = lambda tree: [(nodes[i - 1], nodes[j - 1]) for i, j in tree]  # noqa: E731
    return Case(cs.SpanningTrees(graph), "edge", ends)


def words(family):
    def steps(word):
        state, found = family.start, []
        for place, letter in enumerate(word):
            found.append((state, place, letter))
            state = family.step(state, place, letter) if family.step else state
        return found

    return Case(family, "step", steps)


def dyck_paths(n):
    def step(height, place, move):
        return height + move if 0 <= height + move < 2 * n - place else None

    return cs.Words((1, -1), 2 * n, start=0, step=step)


def sometimes(strategy, otherwise=None):
    return st.one_of(st.just(otherwise), st.just(otherwise), strategy)


@st.composite
def size_rules(draw, n):
    cuts = sorted({0, n, *draw(st.sets(st.integers(0, n)))})
    return {
        "r": draw(sometimes(st.integers(0, 4), 0)),
        "min_size": draw(sometimes(st.integers(1, 3), 1)),
        "max_size": draw(sometimes(st.integers(0, 5))),
        "sizes": draw(sometimes(st.just([b - a for a, b in pairwise(cuts)]))),
    }


@st.composite
def partitions(draw):
    n = draw(st.sampled_from([5, 6, 7, 4, 3, 2, 1, 0]))
    items = draw(st.sampled_from([range(1, n + 1), "gbfadce"[:n]]))
    ranges = st.builds(range, st.integers(0, 3), st.integers(2, 8), st.integers(1, 2))
    groups = sometimes(st.lists(st.sets(st.sampled_from(items), max_size=3), max_size=2))
    family = cs.SetPartitions(
        items,
        draw(st.none() | st.integers(0, 4) | ranges),
        **draw(size_rules(n)),
        **({"apart": draw(groups), "together": draw(groups)} if n else {}),
    )
    return draw(st.sampled_from(by_blocks(family)))


@st.composite
def permutations(draw):
    n = draw(st.sampled_from([5, 6, 4, 3, 2, 1, 0]))
    family = cs.Permutations(n, draw(sometimes(st.integers(0, 4))), **draw(size_rules(n)))
    return Case(family, "size", component_sizes)


@st.composite
def graphs(draw):
    graph = nx.empty_graph("ecadbf"[: draw(st.sampled_from([5, 4, 6, 3, 2, 1, 0]))])
    graph.add_edges_from(edge for edge in combinations(graph, 2) if draw(st.integers(0, 2)) < 2)
    return spanning(graph)


@st.composite
def machines(draw):
    step = sometimes(st.builds(Table, st.just([0, 1, 2, 2, None]), st.integers(0, 99)))
    accept = sometimes(st.builds(Table, st.just([True, True, False]), st.integers(0, 99)))
    letters, length = "abc"[: draw(st.sampled_from([2, 3, 1, 0]))], draw(st.integers(0, 5))
    return words(cs.Words(letters, length, start=0, step=draw(step), accept=draw(accept)))


SOLVED = {
    "partitions": partitions(),
    "comtet": st.builds(cs.ComtetPartitions, st.integers(0, 5), st.integers(0, 5)).flatmap(
        lambda family: st.sampled_from(by_blocks(family))
    ),
    "permutations": permutations(),
    "graphs": graphs(),
    "words": machines(),
    "trees": st.sampled_from(
        [Case(cs.RootedTrees(n), "edge", tree_edges) for n in range(6)]
        + [Case(cs.UnrootedTrees(n), "edge", list) for n in range(6)]
    ),
}
"""The families that have a recursion."""


def _labels(assembly):
    return [labels for labels, _ in assembly]


LISTED = [
    *by_blocks(cs.SetPartitions(5)[3:40:2]),
    *by_blocks(cs.SetPartitions(5).filter(lambda partition: len(partition[0]) > 1)),
    *by_blocks(cs.SetPartitions(4)[:0]),
    *by_blocks(cs.NoncrossingPartitions(5)),
    *by_blocks(cs.OrderedSetPartitions(4)),
    *by_blocks(cs.MultisetPartitions("aabbc")),
    *by_blocks(cs.Family.of(list(cs.SetPartitions(3)))),
    Case(cs.BlockSets(4), "block", lambda x: blocks(_labels(x))),
    Case(cs.CyclicAssemblies(4), "size", lambda x: block_sizes(_labels(x))),
    Case(cs.Assemblies(4, cs.RootedTrees), "block", lambda x: blocks(_labels(x))),
    Case(cs.EndofunctionBlocks(4), "edge", lambda block: arrows(block[1])),
    Case(cs.Endofunctions(3), "edge", arrows),
    Case(cs.Endofunctions(0), "edge", arrows),
    Case(cs.Endofunctions(4).up_to_isomorphism(), "size", component_sizes),
    Case(cs.ParkingFunctions(3), "size", component_sizes),
    Case(cs.Permutations(4), "edge", arrows),
    Case(cs.Permutations(5, forbidden=[(1, 2)]), "size", component_sizes),
    Case(cs.Forests(4), "edge", tree_edges),
    Case(cs.Forests(4), "size", component_sizes),
    Case(cs.RootedTrees(4, 2), "edge", tree_edges),
    Case(cs.UnrootedTrees(5, degrees=(1, 2, 2, 2, 1)), "edge", list),
    Case(cs.IntegerPartitions(9), "size", lambda parts: list(zip(parts))),
    Case(cs.CartesianProduct("abc", range(4)), "whole", lambda pair: [(pair,)]),
    Case(cs.RootedTrees(4), "whole", lambda tree: [(tree,)]),
    (graph := spanning(nx.complete_graph("dbca")))._replace(family=graph.family[::-2]),
    words(dyck_paths(4))._replace(family=dyck_paths(4)[2:]),
]
