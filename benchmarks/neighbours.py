"""Forests, parking functions, noncrossing partitions, derangements and spanning trees."""

from collections import Counter
from collections.abc import Callable, Iterable
from functools import partial
from time import perf_counter
from typing import Any

import combstruct as cs
from benchmarks.harness import OURS, SAGE, Benchmark, Done, Side
from benchmarks.listing import MORE, consume, consume_call

_GRAPHS = (*OURS, "networkx")


def _parking_by_sage(n: int) -> Iterable[Any]:
    import sage.all__sagemath_combinat  # noqa: F401
    from sage.combinat.parking_functions import ParkingFunctions

    return ParkingFunctions(n)


def _noncrossing_by_sage(n: int) -> Iterable[Any]:
    import sage.all__sagemath_combinat  # noqa: F401
    from sage.combinat.dyck_word import DyckWords

    return (word.to_noncrossing_partition() for word in DyckWords(n))


def _derangements(n: int) -> Iterable[Any]:
    from more_itertools import derangements

    return derangements(range(n))


def _same_words(family: cs.Family[Any], peer: Callable[[int], Iterable[Any]], first: int) -> bool:
    """Compare with a peer whose labels start at `first`."""
    words = (tuple(x + 1 - first for x in word) for word in peer(family.label_count))
    return sorted(family) == sorted(words)


def _same_partitions(n: int) -> bool:
    theirs = map(cs.SetPartition, _noncrossing_by_sage(n))
    return sorted(cs.NoncrossingPartitions(n)) == sorted(theirs)


def _against(family: cs.Family[Any], name: str, peer: Any, imports: Any, **goal: Any) -> Benchmark:
    theirs = Side(name, consume_call, (peer, family.label_count), imports)
    return Benchmark(Side(f"`{family}`", consume, (family,)), theirs, same_answer=True, **goal)


def _on_grid(graphs: Callable[[Any], Iterable[Any]], side: int) -> Done:
    """Make networkx graphs on the grid's own nodes, and count the edges of each."""
    import networkx as nx

    grid = nx.grid_2d_graph(side, side)
    start = perf_counter()
    sizes = Counter(graph.number_of_edges() for graph in graphs(grid))
    return Done(dict(sizes), sizes.total(), perf_counter() - start)


def _our_trees(graph: Any) -> Iterable[Any]:
    family = cs.SpanningTrees(graph)
    return (tree.to_networkx(family.ground) for tree in family)


def _their_trees(graph: Any) -> Iterable[Any]:
    from networkx import SpanningTreeIterator

    return SpanningTreeIterator(graph)


def _our_samples(graph: Any) -> Iterable[Any]:
    # A new family each time, as networkx keeps nothing between calls either.
    for seed in range(5):
        family = cs.SpanningTrees(graph)
        yield family.sample(1, seed)[0].to_networkx(family.ground)


def _their_samples(graph: Any) -> Iterable[Any]:
    from networkx import random_spanning_tree

    return (random_spanning_tree(graph, seed=seed) for seed in range(5))


TOPICS = {
    "Neighbouring families": [
        _against(
            cs.ParkingFunctions(8),
            "Sage",
            _parking_by_sage,
            SAGE,
            faster=10,
            agreement=partial(_same_words, cs.ParkingFunctions(6), _parking_by_sage, 1),
        ),
        _against(
            cs.Permutations(10, min_size=2),
            "more-itertools' `derangements`",
            _derangements,
            MORE,
            faster=3,
            agreement=partial(_same_words, cs.Permutations(8, min_size=2), _derangements, 0),
        ),
        _against(
            cs.NoncrossingPartitions(13),
            "Sage, through Dyck words",
            _noncrossing_by_sage,
            SAGE,
            faster=30,
            agreement=partial(_same_partitions, 9),
        ),
        Benchmark(
            Side("`Forests(8)`", consume, (cs.Forests(8),)),
            Side("`RootedTrees(8)`", consume, (cs.RootedTrees(8),)),
            within=2,
        ),
        Benchmark(
            Side(
                "The spanning trees of a 4 × 4 grid, as graphs", _on_grid, (_our_trees, 4), _GRAPHS
            ),
            Side("networkx", _on_grid, (_their_trees, 4), _GRAPHS),
            faster=8,
            same_answer=True,
        ),
        Benchmark(
            Side("A random spanning tree of an 8 × 8 grid", _on_grid, (_our_samples, 8), _GRAPHS),
            Side("networkx", _on_grid, (_their_samples, 8), (*_GRAPHS, "scipy.sparse")),
            faster=100,
            same_answer=True,
        ),
    ],
}
