"""Listing whole families. Every object is built, and read by `len`."""

from collections import Counter
from collections.abc import Callable, Iterable
from functools import partial
from itertools import product
from typing import Any

import combstruct as cs
from benchmarks.harness import OURS, SAGE, Benchmark, Done, Side


def consume(objects: Iterable[Any]) -> Done:
    lengths = Counter(map(len, objects))
    return Done(dict(lengths), lengths.total())


def consume_call(function: Callable[..., Iterable[Any]], *arguments: Any) -> Done:
    return consume(function(*arguments))


def _iterating(family: cs.Family[Any]) -> Side:
    return Side(f"`{family}`", consume, (family,))


def by_more_itertools(n: int, k: int) -> Iterable[Any]:
    from more_itertools import set_partitions

    return set_partitions(range(1, n + 1), k)


def _by_sage(n: int, k: int) -> Iterable[Any]:
    import sage.all__sagemath_combinat  # noqa: F401
    from sage.combinat.set_partition_iterator import set_partition_iterator_blocks

    return set_partition_iterator_blocks(range(1, n + 1), k)


def _by_sympy(n: int, k: int) -> Iterable[Any]:
    from sympy.utilities.iterables import multiset_partitions

    return multiset_partitions(list(range(1, n + 1)), k)


def _by_filtering(n: int, k: int) -> Iterable[Any]:
    # Blocks come out sorted, so the anchors are apart if each of them starts a block.
    anchors = n - k
    return (
        partition
        for partition in by_more_itertools(2 * n - k - 1, n - 1)
        if sum(block[0] <= anchors for block in partition) == anchors
    )


def _by_networkx(n: int) -> Iterable[Any]:
    from networkx import from_prufer_sequence

    return map(from_prufer_sequence, product(range(n), repeat=n - 2))


def _as_graphs(n: int) -> Iterable[Any]:
    return map(cs.RootedTree.to_networkx, cs.RootedTrees(n))


def _by_plain_decoding(n: int) -> Iterable[Any]:
    """Decode each Prüfer code to a tuple of parents, in linear time."""
    for code in product(range(1, n + 1), repeat=n - 1):
        parents, children = [0] * n, [0] * (n + 2)
        for letter in code:
            children[letter] += 1
        leaf = scanned = children.index(0, 1)
        for letter in code:
            parents[leaf - 1] = letter
            children[letter] -= 1
            if letter < scanned and not children[letter]:
                leaf = letter
            else:
                leaf = scanned = children.index(0, scanned + 1)
        yield tuple(parents)


def _same_parents(n: int) -> bool:
    return sorted(cs.RootedTrees(n)) == sorted(_by_plain_decoding(n))


def _by_product(n: int) -> Iterable[Any]:
    return product(range(1, n + 1), repeat=n)


def digest(partitions: Iterable[Any]) -> int:
    """Return a fingerprint of some partitions that ignores every order."""
    return sum(hash(frozenset(map(frozenset, partition))) for partition in partitions)


def _same_partitions(family: Any, peer: Callable[..., Iterable[Any]], *arguments: int) -> bool:
    return digest(family) == digest(peer(*arguments))


def _same_trees(n: int) -> bool:
    ours = Counter(
        frozenset(frozenset((child, parent - 1)) for child, parent in enumerate(tree) if parent)
        for tree in cs.RootedTrees(n)
    )
    return ours == {frozenset(map(frozenset, graph.edges)): n for graph in _by_networkx(n)}


def _against(family: Any, label: str, peer: Any, imports: tuple[str, ...], **target: Any) -> Any:
    arguments = family.n, family.k
    return Benchmark(
        _iterating(family),
        Side(label, consume_call, (peer, *arguments), imports),
        same_answer=True,
        agreement=partial(_same_partitions, family, peer, *arguments),
        **target,
    )


def _many_times(function: Callable[..., Iterable[Any]], *arguments: int) -> Done:
    return Done([consume(function(*arguments)).units for _ in range(2000)], 2000)


_PARTITIONS = cs.SetPartitions(13, 6)
MORE = ("more_itertools",)
_SAGE_ITERATOR = (*SAGE, "sage.combinat.set_partition_iterator")
_LIKE_PARTITIONS = [
    *(cs.ComtetPartitions(9, k) for k in range(2, 6)),
    cs.BlockSets(8),
    cs.CyclicAssemblies(8),
    cs.RootedTrees(8),
    cs.SetPartitions(16, min_size=2, max_size=2),
]

ITERATION = [
    _against(_PARTITIONS, "more-itertools", by_more_itertools, MORE, faster=6),
    _against(_PARTITIONS, "Sage's compiled iterator", _by_sage, _SAGE_ITERATOR, faster=4),
    _against(cs.SetPartitions(11, 5), "SymPy", _by_sympy, ("sympy",)),
    _against(cs.ComtetPartitions(8, 3), "more-itertools, filtered", _by_filtering, MORE, faster=30),
    Benchmark(
        _iterating(cs.RootedTrees(8)),
        Side("a plain loop that yields the same tuples", consume_call, (_by_plain_decoding, 8), ()),
        same_answer=True,
        agreement=partial(_same_parents, 7),
    ),
    Benchmark(
        Side("`RootedTrees(7)` as graphs", consume_call, (_as_graphs, 7), (*OURS, "networkx")),
        Side("networkx's `from_prufer_sequence`", consume_call, (_by_networkx, 7), ("networkx",)),
        agreement=partial(_same_trees, 7),
    ),
    *(Benchmark(_iterating(each), _iterating(_PARTITIONS), within=2) for each in _LIKE_PARTITIONS),
    Benchmark(_iterating(cs.Permutations(10, 3)), _iterating(_PARTITIONS), within=3),
    Benchmark(_iterating(cs.UnrootedTrees(9)), _iterating(_PARTITIONS), within=5),
    Benchmark(_iterating(cs.ComtetPartitions(9, 6)), _iterating(_PARTITIONS)),
    Benchmark(
        _iterating(cs.Endofunctions(8)),
        Side("`itertools.product`", consume_call, (_by_product, 8), ()),
        same_answer=True,
    ),
    Benchmark(
        Side("All of `SetPartitions(4, 2)`", _many_times, (cs.SetPartitions, 4, 2)),
        Side("more-itertools", _many_times, (by_more_itertools, 4, 2), MORE),
        within=1.5,
        same_answer=True,
    ),
]

TOPICS = {"Listing": ITERATION}
