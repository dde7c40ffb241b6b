"""One object from each isomorphism class."""

from collections.abc import Iterable
from typing import Any

import combstruct as cs
from benchmarks.harness import OURS, Benchmark, Side
from benchmarks.listing import consume, consume_call

_PARTITIONS = Side("`SetPartitions(13, 6)`", consume, (cs.SetPartitions(13, 6),))


def _classes(family: cs.Family[Any]) -> Side:
    return Side(f"The classes of `{family}`", consume, (family.up_to_isomorphism(),))


def _as_graphs(n: int) -> Iterable[Any]:
    return map(cs.UnrootedTree.to_networkx, cs.UnrootedTrees(n).up_to_isomorphism())


def _by_networkx(n: int) -> Iterable[Any]:
    from networkx import nonisomorphic_trees

    return nonisomorphic_trees(n)


def _same_classes() -> bool:
    theirs = (cs.UnrootedTree([(a + 1, b + 1) for a, b in tree.edges]) for tree in _by_networkx(16))
    ours = cs.UnrootedTrees(16).up_to_isomorphism()
    return sorted(tree.representative() for tree in theirs) == sorted(ours)


_NETWORKX = Side(
    "networkx's `nonisomorphic_trees`", consume_call, (_by_networkx, 16), ("networkx",)
)

TOPICS = {
    "Up to isomorphism": [
        Benchmark(_classes(cs.RootedTrees(16)), _PARTITIONS, within=10),
        Benchmark(
            Side(
                "The classes of `UnrootedTrees(16)`, as graphs",
                consume_call,
                (_as_graphs, 16),
                (*OURS, "networkx"),
            ),
            _NETWORKX,
            within=1.5,
            same_answer=True,
        ),
        Benchmark(_classes(cs.UnrootedTrees(16)), _NETWORKX, faster=4, agreement=_same_classes),
        Benchmark(_classes(cs.Endofunctions(12)), _PARTITIONS, within=20),
    ]
}
