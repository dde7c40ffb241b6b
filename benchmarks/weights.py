"""Best objects, totals and weighted samples. Each time includes that of the user's function."""

from itertools import islice
from math import inf
from random import Random
from time import perf_counter

from benchmarks.harness import OURS, Benchmark, Done, Side

WITH_NETWORKX = (*OURS, "networkx")


def scores(n):
    """A float for each set of n items, at the index whose bits are that set."""
    rng = Random(n)
    return [rng.gauss(mask.bit_count(), 1) for mask in range(2**n)]


def best_partition(n, options):
    from combstruct import SetPartitions

    table, start = scores(n), perf_counter()
    family = SetPartitions([1 << item for item in range(n)], **options)
    [(partition, score)] = family.best(block=lambda block: table[sum(block)])
    return Done((sorted(map(sum, partition)), round(score, 9)), 1, perf_counter() - start)


def loop_over_subsets(n):
    """The usual dynamic program, in which the block of a set's lowest item is tried in all ways."""
    table, start = scores(n), perf_counter()
    best, first = [0.0] * 2**n, [0] * 2**n
    for whole in range(1, 2**n):
        low = whole & -whole
        rest = others = whole ^ low
        top = -inf
        while True:
            score = table[whole ^ rest] + best[rest]
            if score > top:
                top, left = score, rest
            if not rest:
                break
            rest = rest - 1 & others
        best[whole], first[whole] = top, whole ^ left
    blocks, whole = [], 2**n - 1
    while whole:
        blocks.append(first[whole])
        whole ^= first[whole]
    return Done((sorted(blocks), round(best[-1], 9)), 1, perf_counter() - start)


def best_comtet():
    from combstruct import ComtetPartitions

    table, start = scores(14), perf_counter()
    family = ComtetPartitions(9, 3)
    [(partition, score)] = family.best(block=lambda block: table[sum(1 << i for i in block) >> 1])
    return Done((str(partition), round(score, 9)), 1, perf_counter() - start)


def search_of_rows():
    """`packbits` gives the mask of a block. Matrix products are slower, and lookups no faster."""
    import numpy as np

    from combstruct import ComtetPartitions

    table, start = np.array(scores(14)), perf_counter()
    family, top = ComtetPartitions(9, 3), -inf
    for rows in family.arrays():
        padded = np.full((len(rows), 16), 8, np.uint8)
        padded[:, :14] = rows
        masks = (np.packbits(padded == block, bitorder="little").view("<u2") for block in range(8))
        totals = sum(map(table.take, masks))
        if totals[place := totals.argmax()] > top:
            top, row = totals[place], rows[place]
    return Done((str(family.from_rows([row])[0]), round(top, 9)), 1, perf_counter() - start)


def grid(side):
    import networkx as nx

    graph, rng = nx.grid_2d_graph(side, side), Random(side)
    nx.set_edge_attributes(graph, {edge: rng.uniform(1, 10) for edge in graph.edges}, "weight")
    return graph


def _lengths(graph, trees, start):
    """Each side hands over its trees as lists of the graph's own edges."""
    trees = list(trees)
    seconds = perf_counter() - start
    lengths = [round(sum(graph.edges[edge]["weight"] for edge in tree), 8) for tree in trees]
    return Done(lengths, 1, seconds)


def best_trees():
    from combstruct import SpanningTrees

    graph, start = grid(7), perf_counter()
    nodes, found = [None, *graph], SpanningTrees(graph).best(100, edge="weight", minimize=True)
    return _lengths(graph, ([(nodes[i], nodes[j]) for i, j in tree] for tree, _ in found), start)


def best_trees_of_networkx():
    from networkx import SpanningTreeIterator

    graph, start = grid(7), perf_counter()
    trees = islice(SpanningTreeIterator(graph), 100)
    return _lengths(graph, (list(tree.edges) for tree in trees), start)


def best_trees_of_graphillion():
    from graphillion import GraphSet

    graph, start = grid(7), perf_counter()
    GraphSet.set_universe(list(graph.edges(data="weight")))
    return _lengths(graph, islice(GraphSet.trees(is_spanning=True).min_iter(), 100), start)


def random_trees(count, is_ours):
    """Each tree comes from a new family, as a graph, because networkx keeps nothing either."""
    import networkx as nx

    from combstruct import SpanningTrees

    def ours(seed):
        [tree] = SpanningTrees(graph).weighted(edge="weight").sample(1, seed)
        return tree.to_networkx(list(graph))

    graph, start = grid(8), perf_counter()
    draw = ours if is_ours else lambda seed: nx.random_spanning_tree(graph, "weight", seed=seed)
    trees = list(map(draw, range(count)))
    seconds = perf_counter() - start
    for tree in trees:
        assert nx.is_tree(tree)
        assert len(tree) == len(graph)
        assert all(graph.has_edge(*edge) for edge in tree.edges)
    return Done(None, count, seconds)


def total_and_samples(name, arguments, has_floats):
    import combstruct

    family = getattr(combstruct, name)(*arguments)
    weighted = family.weighted(size=(lambda m: m**0.5) if has_floats else (lambda m: m + 1))
    return Done((weighted.total() > 0, len(weighted.sample(100, seed=1))))


def area_polynomial():
    from flint import fmpz_poly

    from combstruct import Words

    def step(height, place, move):
        return height + move if 0 <= height + move < 100 - place else None

    q, paths = fmpz_poly([0, 1]), Words((1, -1), 100, start=0, step=step)
    total = paths.weighted(step=lambda height, place, move: q**height if move == 1 else 1).total()
    return Done(list(map(int, total.coeffs())))


def area_table():
    """For each height, a plain list of the numbers of paths by their area."""
    by_height = {0: [1]}
    for place in range(100):
        later = {}
        for height, counts in by_height.items():
            for after, shift in ((height + 1, height), (height - 1, 0)):
                if 0 <= after < 100 - place:
                    sums = later.setdefault(after, [])
                    sums += [0] * (shift + len(counts) - len(sums))
                    for area, count in enumerate(counts, shift):
                        sums[area] += count
        by_height = later
    return Done(by_height[0])


_BEST_TREES = Side("The 100 best spanning trees of a 7 × 7 grid", best_trees, (), WITH_NETWORKX)

TOPICS = {
    "Weights": [
        Benchmark(
            Side("The best partition of 16 items", best_partition, (16, {})),
            Side("a plain loop over subsets", loop_over_subsets, (16,), ()),
            faster=15,
            same_answer=True,
        ),
        Benchmark(
            Side("The best partition of 20 items", best_partition, (20, {})),
            seconds=10,
            megabytes=500,
        ),
        Benchmark(
            Side("The best five teams of four", best_partition, (20, {"sizes": [4] * 5})),
            seconds=2,
            megabytes=500,
        ),
        Benchmark(
            Side("The best of `ComtetPartitions(9, 3)`", best_comtet),
            Side("a search of its rows in NumPy", search_of_rows),
            faster=5,
            same_answer=True,
        ),
        Benchmark(
            _BEST_TREES,
            Side("networkx's `SpanningTreeIterator`", best_trees_of_networkx, (), ("networkx",)),
            faster=5,
            same_answer=True,
        ),
        Benchmark(
            _BEST_TREES,
            Side(
                "Graphillion's `min_iter`",
                best_trees_of_graphillion,
                imports=("networkx", "graphillion"),
            ),
            faster=5,
            same_answer=True,
        ),
        Benchmark(
            Side(
                "A weighted spanning tree of an 8 × 8 grid", random_trees, (50, True), WITH_NETWORKX
            ),
            Side("networkx's `random_spanning_tree`", random_trees, (3, False), WITH_NETWORKX),
            faster=50,
        ),
        *(
            Benchmark(
                Side(
                    f"The total and 100 samples of `{name}({', '.join(map(str, arguments))})`, "
                    f"with {'floats' if has_floats else 'integers'} by size",
                    total_and_samples,
                    (name, arguments, has_floats),
                ),
                seconds=5,
            )
            for name in ("Permutations", "SetPartitions")
            for arguments in ((1000,), (1000, 100))
            for has_floats in (False, True)
        ),
        Benchmark(
            Side("The area polynomial of the Dyck paths with 100 steps", area_polynomial),
            Side("a plain table", area_table, (), ()),
            within=1,
            same_answer=True,
        ),
    ]
}
