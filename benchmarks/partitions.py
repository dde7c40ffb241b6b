"""Partitions with given sizes, with items kept apart, and of multisets."""

from collections.abc import Iterable
from functools import partial
from itertools import combinations, pairwise
from typing import Any

import combstruct as cs
from benchmarks.arrays import _arrays, _copies
from benchmarks.harness import Benchmark, Done, Side
from benchmarks.listing import MORE, by_more_itertools, consume, digest

_WORD = "aaabbbccddef"
_SIZED = cs.SetPartitions(15, sizes=(3, 3, 4, 5))
_PATH = cs.SetPartitions(12, 5, apart=pairwise(range(1, 13)))
_TEN_PAIRS = [(i, 201 - 7 * i) for i in range(1, 11)]
_MET = [
    pair for pair in combinations(range(1, 24), 2) if sum(pair) % 23 in {0, 1, 3, 7, 12, 18, 20}
]
_UNCOUNTED = cs.SetPartitions(23, sizes=[2] * 10 + [3], apart=_MET)

_AT_ONCE = {
    "the partitions of 1,000 copies of one item": cs.MultisetPartitions({1: 1000}),
    "the partitions of the prime factors of 2^8 3^5 5^3 7^2 11": cs.MultisetPartitions(
        {2: 8, 3: 5, 5: 3, 7: 2, 11: 1}
    ),
    "24 people in groups of four, with five pairs apart and three together": cs.SetPartitions(
        24,
        sizes=[4] * 6,
        apart=[(1, 24), (5, 17), (3, 9), (9, 20), (2, 13)],
        together=[(4, 22), (7, 8), (11, 17)],
    ),
    "a path of 200 items apart": cs.SetPartitions(200, apart=pairwise(range(1, 201))),
    "200 items with ten pairs apart": cs.SetPartitions(200, apart=_TEN_PAIRS),
    "200 items in groups of four, with ten pairs apart": cs.SetPartitions(
        200, sizes=[4] * 50, apart=_TEN_PAIRS
    ),
}


def _has_no_neighbours(partition: list[list[int]]) -> bool:
    # Blocks come out sorted. Plain loops stop sooner than generators can start.
    for block in partition:
        previous = -1
        for label in block:
            if label == previous + 1:
                return False
            previous = label
    return True


def _by_filtering() -> Iterable[Any]:
    return filter(_has_no_neighbours, by_more_itertools(12, 5))


def _by_sympy() -> Iterable[Any]:
    from sympy.utilities.iterables import multiset_partitions

    return multiset_partitions(list(_WORD))


def _consume_call(function: Any) -> Done:
    return consume(function())


def _same_paths() -> bool:
    return digest(_PATH) == digest(_by_filtering())


def _same_multisets() -> bool:
    ours = sorted(map(sorted, cs.MultisetPartitions(_WORD)))
    return ours == sorted(sorted(map(tuple, partition)) for partition in _by_sympy())


def _count_rank_and_sample(family: cs.Family[Any]) -> Done:
    rank = family.cardinality() // 3
    return Done(family.index(family[rank]) == rank and family.sample(1, seed=1)[0] in family)


def _sample(family: cs.Family[Any]) -> Done:
    return Done(family.sample(1, seed=1)[0] in family)


def _comes_back(family: cs.Family[Any]) -> bool:
    return bool(_count_rank_and_sample(family).answer)


PARTITIONS = [
    Benchmark(
        Side("`SetPartitions(15, sizes=(3, 3, 4, 5))`", consume, (_SIZED,)),
        Side("`SetPartitions(13, 6)`", consume, (cs.SetPartitions(13, 6),)),
        within=2,
    ),
    Benchmark(
        Side("`SetPartitions(15, sizes=(3, 3, 4, 5)).arrays()`", _arrays, (_SIZED,)),
        Side("copying such arrays", _copies, (_SIZED,)),
        within=60,
        same_answer=True,
    ),
    Benchmark(
        Side("`SetPartitions(12, 5)` with every i apart from i+1", consume, (_PATH,)),
        Side("more-itertools, filtered", _consume_call, (_by_filtering,), MORE),
        faster=20,
        same_answer=True,
        agreement=_same_paths,
    ),
    Benchmark(
        Side(f'`MultisetPartitions("{_WORD}")`', consume, (cs.MultisetPartitions(_WORD),)),
        Side("SymPy", _consume_call, (_by_sympy,), ("sympy",)),
        faster=5,
        same_answer=True,
        agreement=_same_multisets,
    ),
    *(
        Benchmark(
            Side(f"Count, rank and sample {name}", _count_rank_and_sample, (family,)),
            seconds=1,
            agreement=partial(_comes_back, family),
        )
        for name, family in _AT_ONCE.items()
    ),
    Benchmark(
        Side("Sample 23 people in twos and a three, with 77 pairs apart", _sample, (_UNCOUNTED,)),
        seconds=2,
    ),
]

TOPICS = {"Partitions with sizes, constraints or repeats": PARTITIONS}
