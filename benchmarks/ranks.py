"""Ranking and unranking many objects: as rows, against a loop over objects."""

from collections.abc import Callable
from time import perf_counter
from typing import Any

import combstruct as cs
from benchmarks.harness import Benchmark, Done, Side

_COUNT = 50_000


def _timed(work: Callable[[cs.Family[Any], Any], Any], family: cs.Family[Any], form: str) -> Done:
    """Do `work` on ranks spread over the family, or on their rows or objects."""
    import numpy as np

    ranks = np.arange(_COUNT) * family.cardinality() // _COUNT
    given: Any = ranks if form in ("ranks", "rows") else ranks.tolist()
    if form in ("rows", "objects"):
        given = (
            family.unrank_rows(ranks) if form == "rows" else list(map(family.__getitem__, given))
        )
    start = perf_counter()
    result = work(family, given)
    seconds = perf_counter() - start
    if form == "list of ranks":
        result = family.to_rows(result)
    return Done(np.asarray(result).tolist(), _COUNT, seconds)


def _index_each(family: cs.Family[Any], objects: list[Any]) -> list[int]:
    return list(map(family.index, objects))


def _unrank_each(family: cs.Family[Any], ranks: list[int]) -> list[Any]:
    return list(map(family.__getitem__, ranks))


def _one_rank(family: cs.Family[Any]) -> Done:
    [member] = family.sample(1, seed=1)
    start = perf_counter()
    rank = family.index(member)
    seconds = perf_counter() - start
    return Done(family[rank] == member, 1, seconds)


_WAYS = [
    ("rank_rows", cs.Family.rank_rows, "rows", "`index`", _index_each, "objects"),
    ("unrank_rows", cs.Family.unrank_rows, "ranks", "`[]`", _unrank_each, "list of ranks"),
]

TOPICS = {
    "Ranks": [
        Benchmark(
            Side(f"`{family}.{name}`", _timed, (bulk, family, bulk_form)),
            Side(f"a loop over {single}", _timed, (loop, family, loop_form)),
            faster=20,
            same_answer=True,
        )
        for family in (cs.SetPartitions(12), cs.RootedTrees(8), cs.CyclicAssemblies(7))
        for name, bulk, bulk_form, single, loop, loop_form in _WAYS
    ]
    + [
        Benchmark(
            Side("`index` in `Permutations(10**5)`", _one_rank, (cs.Permutations(10**5),)),
            Side("in `Endofunctions(10**5)`", _one_rank, (cs.Endofunctions(10**5),)),
            within=10,
            same_answer=True,
        )
    ]
}
