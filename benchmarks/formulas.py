"""Distributions by formula, against a listing and against a plain recurrence."""

from functools import partial
from typing import Any

import combstruct as cs
from benchmarks.harness import Benchmark, Done, Side
from benchmarks.listing import consume
from combstruct import numbers, statistics
from combstruct.statistics.formulas import FORMULAS
from combstruct.verify import distribution


def _by_formula(family: cs.Family[Any], statistic: statistics.Statistic) -> Done:
    return Done(distribution(family, statistic, method="formula").total())


def _counts_every_object(family: cs.Family[Any], statistic: statistics.Statistic) -> bool:
    return bool(_by_formula(family, statistic).answer == family.cardinality())


# Each is one unit of work, so that whole times are compared.
def _listing() -> Done:
    return Done(consume(cs.SetPartitions(13, 6)).answer)


def _rows() -> Done:
    return Done(consume(numbers.unsigned_comtet2.rows(500)).answer)


def _against(reference: Side, **target: Any) -> list[Benchmark]:
    pairs = [
        (kind(50 if statistic is statistics.tree_inversions else 100), statistic)
        for kind, statistic in FORMULAS
    ]
    return [
        Benchmark(
            Side(f"`{statistic.name}` over `{family}`", _by_formula, (family, statistic)),
            reference,
            agreement=partial(_counts_every_object, family, statistic),
            **target,
        )
        for family, statistic in pairs
    ]


TOPICS = {
    "Formulas against listing": _against(Side("`SetPartitions(13, 6)`", _listing), faster=1),
    "Formulas against rows": _against(Side("`unsigned_comtet2.rows(500)`", _rows), within=3),
}
