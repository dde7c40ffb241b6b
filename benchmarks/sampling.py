"""Uniform samples."""

from collections.abc import Iterable
from itertools import chain
from random import Random
from time import perf_counter
from typing import Any

import combstruct as cs
from benchmarks.harness import OURS, SAGE, Benchmark, Done, Side
from combstruct.statistics import blocks


def _described(partitions: Iterable[Any], start: float) -> Done:
    """Stop the clock, and answer with what any two samples must share."""
    seconds = perf_counter() - start
    return Done([(len(each), sorted(chain(*each))) for each in partitions], seconds=seconds)


def _our_partitions(family: cs.Family[Any], count: int) -> Done:
    start = perf_counter()
    return _described(family.sample(count, seed=1), start)


def _sage_partitions(n: int, k: int, count: int) -> Done:
    from sage.combinat.set_partition import SetPartitions

    start, family = perf_counter(), SetPartitions(n, k)
    done = _described([family.random_element() for _ in range(count)], start)
    return done._replace(answer=[(size, list(map(int, labels))) for size, labels in done.answer])


def _our_tree(n: int) -> Done:
    start = perf_counter()
    graph = cs.RootedTrees(n).sample(1, seed=1)[0].to_networkx()
    seconds = perf_counter() - start
    return Done(_size_if_tree(graph), seconds=seconds)


def _one_at_a_time(family: cs.Family[Any], seeds: int) -> Done:
    """Average over seeds, since a method that rejects takes a random number of tries."""
    seconds = 0.0
    for seed in range(seeds):
        start = perf_counter()
        (drawn,) = family.sample(1, seed)
        seconds += perf_counter() - start
        if sum(len(getattr(block, "labels", block)) for block in drawn) != family.label_count:
            raise AssertionError("the sample does not have every label")
        del drawn
    return Done(None, seeds, seconds)


def _one_from(family: cs.Family[Any], seeds: int) -> Side:
    return Side(f"One from `{family}`", _one_at_a_time, (family, seeds))


def _from_counted_view(way: str) -> Done:
    view, rng = cs.SetPartitions(12).where(blocks, 11), Random(1)
    size, start = len(view), perf_counter()
    if way == "ranks":
        drawn = [view[rng.randrange(size)] for _ in range(20)]
    else:
        drawn = view.sample(20, rng if way == "seeded" else None)
    return _described(drawn, start)


def _networkx_tree(n: int) -> Done:
    from networkx import random_labeled_rooted_tree

    start = perf_counter()
    graph = random_labeled_rooted_tree(n, seed=1)
    seconds = perf_counter() - start
    return Done(_size_if_tree(graph), seconds=seconds)


def _size_if_tree(graph: Any) -> int:
    from networkx import is_tree

    if not is_tree(graph):
        raise AssertionError("the sample is not a tree")
    return len(graph)


_BOUNDED = cs.SetPartitions(300, min_size=3, max_size=5)
_VIEW = "`SetPartitions(12).where(blocks, 11)`, after `len`"
_NETWORKX = Side(
    "networkx's `random_labeled_rooted_tree(100000)`", _networkx_tree, (100_000,), ("networkx",)
)

SAMPLING = [
    Benchmark(
        Side(
            "1,000 from `SetPartitions(200, 50)`",
            _our_partitions,
            (cs.SetPartitions(200, 50), 1000),
        ),
        Side("Sage's `random_element`", _sage_partitions, (200, 50, 1000), SAGE),
        faster=10,
        same_answer=True,
    ),
    Benchmark(
        Side(
            "One from `RootedTrees(100000)`, as a graph", _our_tree, (100_000,), (*OURS, "networkx")
        ),
        _NETWORKX,
        same_answer=True,
    ),
    Benchmark(Side(f"One from `{_BOUNDED}`", _our_partitions, (_BOUNDED, 1)), seconds=0.1),
    *(
        Benchmark(_one_from(family, 8), _NETWORKX, within=2)
        for family in (
            cs.SetPartitions(10**5),
            cs.SetPartitions(10**5, 50_000),
            cs.ComtetPartitions(50_000, 25_000),
            cs.BlockSets(50_000, 25_000),
            cs.CyclicAssemblies(10**5),
        )
    ),
    *(
        Benchmark(
            _one_from(cs.SetPartitions(10**6, k), 3),
            _one_from(cs.SetPartitions(10**5, k), 3),
            within=20,
            memory_within=12,
        )
        for k in (None, 1000)
    ),
    Benchmark(
        _one_from(cs.SetPartitions(2000, range(1, 2001)), 8),
        _one_from(cs.SetPartitions(2000), 8),
        within=3,
    ),
    *(
        Benchmark(
            Side(f"20 {way} from {_VIEW}", _from_counted_view, (way,)),
            Side("drawing ranks and unranking", _from_counted_view, ("ranks",)),
            # A seed must give what it gives before the count, which takes two million draws.
            within=3 if way == "unseeded" else None,
            same_answer=True,
        )
        for way in ("unseeded", "seeded")
    ),
]


TOPICS = {"Sampling": SAMPLING}
