"""The arguments that the sweep tries, up to 40 labels.

It leaves out what is hard to count in general: dense graphs of items apart, and forbidden pairs
beside a rule on the cycles.
"""

from collections.abc import Iterator
from itertools import chain
from operator import not_
from typing import Any

import networkx as nx

import combstruct as cs
from combstruct.specifications import Specification

Families = Iterator[cs.Family[Any]]

_LABELS = 10, 14, 22, 40


def grid() -> Families:
    subjects = _partitions, _multisets, _functions, _trees, _assemblies, _own, _unlabelled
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
        yield cs.IntegerPartitions(2 * n, k)
