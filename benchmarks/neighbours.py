"""Forests, parking functions, noncrossing partitions, derangements and spanning trees."""

from collections import Counter
from collections.abc import Callable, Iterable
from functools import partial
from itertools import islice
from random import Random
from time import perf_counter
from typing import Any

import combstruct as cs
from benchmarks.harness import OURS, SAGE, Benchmark, Done, Side
from benchmarks.listing import MORE, consume, consume_call

_GRAPHS = (*OURS, "networkx")
_LONGEST = 3  # seconds, after which a slow route is stopped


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


def _graph(kind: str, *sizes: int) -> Any:
    import networkx as nx

    return getattr(nx, f"{kind}_graph")(*sizes)


def _on_grid(graphs: Callable[[Any], Iterable[Any]], side: int) -> Done:
    """Make networkx graphs on the grid's own nodes, and count the edges of each."""
    grid = _graph("grid_2d", side, side)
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


def _our_edges(side: int) -> Done:
    return consume(cs.SpanningTrees(_graph("grid_2d", side, side)))


def _edges_by_graphillion(side: int) -> Done:
    from graphillion import GraphSet

    GraphSet.set_universe(list(_graph("grid_2d", side, side).edges))
    return consume(GraphSet.trees(is_spanning=True))


def _by_route(graph: tuple[Any, ...], *choices: bool) -> Done:
    """List by the route that the family chooses, or else by the faster of those given."""
    times = []
    for choice in choices or [None]:
        codes = (family := cs.SpanningTrees(_graph(*graph)))._words.source
        if choice is not None:
            codes._has_few_states = choice
        start, trees, count = perf_counter(), islice(family, 10**5), 0
        while perf_counter() - start < _LONGEST and (more := consume(islice(trees, 500)).units):
            count += more
        times.append((perf_counter() - start) / count)
    return Done(None, 1, min(times))


def _routes(name: str, *graph: Any) -> Benchmark:
    return Benchmark(
        Side(f"A spanning tree of {name}, among the first 100,000", _by_route, (graph,), _GRAPHS),
        Side("the better route", _by_route, (graph, True, False), _GRAPHS),
        within=2,
    )


def _banded(is_sampled: bool) -> Done:
    far = [(i, j) for i in range(1, 21) for j in range(1, 21) if abs(i - j) > 2]
    family, rng = cs.Permutations(20, forbidden=far), Random(0)
    ranked = (family[rng.randrange(len(family))] for _ in range(20))
    return consume(family.sample(20) if is_sampled else ranked)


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
        Benchmark(
            Side("The spanning trees of a 4 × 4 grid, as edges", _our_edges, (4,), _GRAPHS),
            Side("Graphillion", _edges_by_graphillion, (4,), ("graphillion", "networkx")),
            faster=1,
            same_answer=True,
        ),
        *(_routes(f"a cycle on {n}", "cycle", n) for n in (100, 101)),
        *(_routes(f"a {n} × {n} grid", "grid_2d", n, n) for n in (4, 7, 8)),
        *(_routes(f"a wheel on {n}", "wheel", n) for n in (8, 9, 100, 101)),
        *(_routes(f"the complete graph on {n}", "complete", n) for n in (8, 9, 101)),
        Benchmark(
            Side("20 permutations of 20 that move no label by over 2", _banded, (True,)),
            Side("the objects at random ranks", _banded, (False,)),
            within=3,
            same_answer=True,
        ),
    ],
}
