"""The arguments that the sweep tries: many up to 40 labels, and a few around each threshold.

It leaves out what is hard to count in general: dense graphs of items apart, and forbidden pairs
beside a rule on the cycles.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain
from operator import not_
from typing import Any

import networkx as nx

import combstruct as cs
from combstruct.specifications import Specification

Families = Iterator[cs.Family[Any]]

_LABELS = 10, 14, 22, 40


def grid() -> Families:
    subjects = [_partitions, _multisets, _functions, _trees, _assemblies, _own]
    subjects += _unlabelled, _everyday
    return iter(dict.fromkeys(chain.from_iterable(of(n) for of in subjects for n in _LABELS)))


def _parts(n: int) -> list[int | None]:
    """Return any number of parts, few, many, and numbers near the diagonal."""
    return [None, 1, 2, 4, n // 2, n - 3, n - 2, n]


def _shapes(n: int) -> list[tuple[int, ...]]:
    """Return equal and unequal sizes that add up to n."""
    third = n // 3
    return [
        (n // 2, n // 2),
        (n - 2 * third, third, third),
        (2,) * (n // 2),
        (n - 6, 3, 2, 1),
        (3, 2, *[1] * (n - 5)),
    ]


def _partitions(n: int) -> Families:
    for k in _parts(n):
        yield cs.SetPartitions(n, k)
        yield cs.SetPartitions(n, k, r=2)
        yield cs.OrderedSetPartitions(n, k)
        yield cs.NoncrossingPartitions(n, k)
        if k:
            yield cs.ComtetPartitions(n // 2 + 1, min(k, n // 2) // 2 + 1)
    for sizes in _shapes(n):
        yield cs.SetPartitions(n, sizes=sizes)
        yield cs.OrderedSetPartitions(n, sizes=sizes)
    for k in (None, 2, n // 3):
        yield cs.SetPartitions(n, k, min_size=2)
        yield cs.SetPartitions(n, k, min_size=n // 4)
        yield cs.SetPartitions(n, k, max_size=4)
        yield cs.SetPartitions(n, k, max_size=n // 2 + 1)
        yield cs.SetPartitions(n, k, apart=[(1, n), (3, n - 1)])
        yield cs.SetPartitions(n, k, together=[(1, n), (3, 4)])
    yield cs.SetPartitions(n, range(3, 6))
    yield cs.SetPartitions(n, range(n - 3, n + 1))
    yield cs.OrderedSetPartitions(n, range(2, 5))
    yield cs.SetPartitions(n, r=n // 2)
    yield cs.SetPartitions(n, sizes=(2,) * (n // 2), apart=[(1, 2), (3, n)])
    yield cs.SetPartitions(n, max_size=4, r=3)
    yield cs.SetPartitions([f"p{i}" for i in range(n)], 4)


def _multisets(n: int) -> Families:
    for kinds in (1, 2, 4, n // 2):
        for k in (None, 3, n // 2):
            yield cs.MultisetPartitions([i % kinds for i in range(n)], k)
    yield cs.MultisetPartitions({1: 60})


def _functions(n: int) -> Families:
    couples = [(i + 1, j + 1) for i in range(n) for j in (i, i ^ 1)]
    yield cs.ParkingFunctions(n)
    yield cs.Permutations(n, forbidden=couples)
    yield cs.Permutations(n, forbidden=_band(n))
    for k in (None, 1, n // 3):
        yield cs.Permutations(n, k, min_size=2)
        yield cs.Permutations(n, k, r=2, max_size=4)
    for sizes in _shapes(n):
        yield cs.Permutations(n, sizes=sizes)
    for k in _parts(n):
        yield cs.Endofunctions(n, k)
        yield cs.Permutations(n, k)
        yield cs.Permutations(n, k, r=2)


def _trees(n: int) -> Families:
    for k in _parts(n):
        yield cs.RootedTrees(n, k)
        yield cs.Forests(n, k)
        yield cs.Forests(n, roots=range(n, n - (k or 1), -1))
    for graph in (nx.complete_graph(n), nx.wheel_graph(n), nx.circular_ladder_graph(n // 2)):
        yield cs.SpanningTrees(graph)
    yield cs.UnrootedTrees(n)
    yield cs.UnrootedTrees(n, degrees=[1, 1] + [2] * (n - 2))
    yield cs.UnrootedTrees(n, degrees=[3] * (n // 2 - 1) + [1] * (n // 2 + 1))
    yield cs.UnrootedTrees(n, degrees=[n // 2] * 2 + [1] * (n - 2))


def _assemblies(n: int) -> Families:
    yield cs.EndofunctionBlocks(n)
    for k in _parts(n):
        yield cs.BlockSets(n, k)
        yield cs.CyclicAssemblies(n, k)
    for arrangement in ("set", "cycle", "sequence"):
        for k in (None, 2, n - 3):
            yield cs.Assemblies(n, cs.RootedTrees, k, arrangement=arrangement)


def _dyck_step(height: int, place: int, move: int) -> int | None:
    return height + move if height + move >= 0 else None


def _own(n: int) -> Families:
    yield cs.Words("abc", n)
    yield cs.Words((1, -1), n, start=0, step=_dyck_step, accept=not_)
    yield cs.CartesianProduct(cs.SetPartitions(n // 2), cs.RootedTrees(n // 2))
    yield cs.CartesianProduct(cs.SetPartitions(n - 1), range(2))
    yield cs.DisjointUnion(cs.SetPartitions(n, 2), cs.SetPartitions(n, 3))
    for rules in ("{B = Union(Z, Prod(B, B))}", "{T = Prod(Z, Set(T))}", "{P = Set(Cycle(Z))}"):
        yield Specification(rules).family(n)


def _unlabelled(n: int) -> Families:
    yield cs.RootedTrees(n).up_to_isomorphism()
    yield cs.UnrootedTrees(n).up_to_isomorphism()
    for k in (None, 1, n // 2):
        yield cs.Forests(n, k).up_to_isomorphism()
        yield cs.Endofunctions(n, k).up_to_isomorphism()


def _everyday(n: int) -> Families:
    for k in (None, 3, n // 2, range(n // 3)):
        yield cs.IntegerPartitions(3 * n, k)
        yield cs.IntegerPartitions(6 * n, k, distinct=True)
        yield cs.IntegerPartitions(4 * n, k, parts=range(1, 4 * n, 2))
        yield cs.Compositions(2 * n, k)
        yield cs.Compositions(2 * n, k, max_size=6)
    yield cs.Compositions(n, n // 2, min_size=0)
    yield cs.Permutations(range(n), min_size=2)
    for kinds in (2, 4, n - 1):
        yield cs.Permutations([i % kinds for i in range(n)])


def _band(n: int) -> list[tuple[int, int]]:
    return [(i, j) for i in range(1, n + 1) for j in range(1, n + 1) if abs(i - j) > 2]


THRESHOLDS = 7, 12, 15, 20, 35, 64, 100, 150, 250, 255, 1000
"""Some method changes between each of these numbers of labels and the next."""

GROWING: list[Callable[[int], cs.Family[Any]]] = [
    *(cs.SetPartitions, cs.OrderedSetPartitions, cs.NoncrossingPartitions, cs.IntegerPartitions),
    *(cs.Permutations, cs.Endofunctions, cs.ParkingFunctions, cs.Compositions),
    *(cs.RootedTrees, cs.UnrootedTrees, cs.Forests, cs.BlockSets, cs.CyclicAssemblies),
    *(
        partial(kind, k=k)
        for kind in (cs.SetPartitions, cs.NoncrossingPartitions, cs.Permutations, cs.Endofunctions)
        for k in (1, 5)
    ),
    *(partial(kind, k=5) for kind in (cs.RootedTrees, cs.Forests, cs.IntegerPartitions)),
    *(partial(kind, min_size=3) for kind in (cs.SetPartitions, cs.Permutations, cs.Compositions)),
    *(partial(kind, max_size=3) for kind in (cs.SetPartitions, cs.Permutations, cs.Compositions)),
    partial(cs.IntegerPartitions, distinct=True),
    lambda n: cs.Permutations(range(n), min_size=2),
    lambda n: cs.Permutations([i % 3 for i in range(n)]),
    lambda n: cs.Permutations([0, *range(n)]),
    lambda n: cs.Permutations(n, forbidden=_band(n)),
    lambda n: cs.UnrootedTrees(n, degrees=[1, 1] + [2] * (n - 2)),
    lambda n: cs.RootedTrees(n).up_to_isomorphism(),
    lambda n: cs.UnrootedTrees(n).up_to_isomorphism(),
    lambda n: cs.SpanningTrees(nx.cycle_graph(n)),
    lambda n: cs.SpanningTrees(nx.wheel_graph(n)),
    lambda n: cs.SpanningTrees(nx.complete_graph(n)),
]
