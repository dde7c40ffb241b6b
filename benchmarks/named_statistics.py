"""Distributions of the named statistics."""

from collections import Counter
from functools import partial
from typing import Any

import combstruct as cs
from benchmarks.harness import OURS, SAGE, Benchmark, Done, Side
from combstruct import statistics
from combstruct.verify import distribution

_FAMILIES = cs.SetPartitions(12), cs.RootedTrees(8), cs.Endofunctions(8)
_PARTS = 4

# Both libraries load these on first use, which is no part of the work.
_OURS = (
    *OURS,
    "combstruct.families.partitions.rows",
    "combstruct.orders.block_rows",
)
_SAGE = *SAGE, "sage.combinat.set_partition"


def _done(counts: Counter[int]) -> Done:
    return Done(dict(counts), counts.total())


def _by_rows(family: cs.Family[Any], statistic: statistics.Statistic) -> Done:
    return _done(distribution(family, statistic))


def _by_objects(family: cs.Family[Any], statistic: statistics.Statistic) -> Done:
    """All of a family would take minutes, so this takes a run from each of its parts."""
    runs = (part[:40_000] for part in family.split(_PARTS))
    return _done(Counter(statistic(obj) for run in runs for obj in run))


def _forms_agree(family: cs.Family[Any], statistic: statistics.Statistic) -> bool:
    runs = [part[:2000] for part in family.split(_PARTS)]
    return all(distribution(run, statistic) == Counter(map(statistic, run)) for run in runs)


def _sage_crossings(n: int) -> Done:
    from sage.combinat.set_partition import SetPartitions

    return _done(Counter(int(each.number_of_crossings()) for each in SetPartitions(n)))


def _ours(family: cs.Family[Any], statistic: statistics.Statistic) -> Side:
    return Side(f"`{statistic.name}` over `{family}`", _by_rows, (family, statistic), _OURS)


TOPICS = {
    "Statistics": [
        *(
            Benchmark(
                _ours(family, statistic),
                Side("object by object", _by_objects, (family, statistic), _OURS),
                faster=10,
                agreement=partial(_forms_agree, family, statistic),
            )
            for family in _FAMILIES
            for statistic in statistics.catalogue().values()
            if statistic.applies_to(family.object_type)
        ),
        Benchmark(
            _ours(cs.SetPartitions(10), statistics.crossings),
            Side("Sage's `number_of_crossings`", _sage_crossings, (10,), _SAGE),
            faster=100,
            same_answer=True,
        ),
    ]
}
