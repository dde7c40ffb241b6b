"""Arrangements of repeated items, integer partitions and compositions."""

from collections import Counter
from collections.abc import Callable, Iterable
from copy import copy
from functools import partial
from typing import Any

import combstruct as cs
from benchmarks.harness import OURS, SAGE, Benchmark, Done, Side
from benchmarks.listing import MORE, consume, consume_call

_COINS = 1, 2, 5, 10, 20, 50, 100
_PRIMES = [n for n in range(2, 1000) if all(n % d for d in range(2, n))]


def _by_more_itertools(items: str) -> Iterable[Any]:
    from more_itertools import distinct_permutations

    return distinct_permutations(items)


def _ordered_by_sympy(*sizes: int) -> Iterable[Any]:
    from sympy.utilities.iterables import ordered_partitions

    return map(tuple, ordered_partitions(*sizes))


def _bounded_by_sympy(n: int, parts: int, largest: int) -> Iterable[Any]:
    """These stay dictionaries, since to spell them out would cost SymPy far more."""
    from sympy.utilities.iterables import partitions

    return partitions(n, parts, largest)


def _by_sage(name: str, *sizes: int, **rules: Any) -> Iterable[Any]:
    import sage.all__sagemath_combinat as sage

    return getattr(sage, name)(*sizes, **rules)


def _are_same(family: cs.Family[Any], peer: Callable[[], Iterable[Any]]) -> bool:
    theirs = (Counter(each).elements() if isinstance(each, dict) else each for each in peer())
    spell = sorted if isinstance(family, cs.IntegerPartitions) else list
    return sorted(map(spell, family)) == sorted(map(spell, theirs))


def _against(
    family: cs.Family[Any], name: str, peer: Callable[[], Iterable[Any]], label: str = ""
) -> Benchmark:
    imports = {"Sage": SAGE, "SymP": ("sympy",), "more": MORE}[name[:4]]
    return Benchmark(
        Side(label or f"`{family}`", consume, (family,)),
        Side(name, consume_call, (peer,), imports),
        faster=1,
        agreement=partial(_are_same, family, peer),
    )


def _arrangements(items: str, label: str) -> Benchmark:
    name, peer = "more-itertools' `distinct_permutations`", partial(_by_more_itertools, items)
    return _against(cs.Permutations(items), name, peer, f"`Permutations({label})`")


def _sage(family: cs.Family[Any], name: str, *sizes: int, **rules: Any) -> Benchmark:
    return _against(family, f"Sage's `{name}`", partial(_by_sage, name, *sizes, **rules))


def _count(n: int) -> Done:
    return Done(cs.IntegerPartitions(n).cardinality())


def _count_by_flint(n: int) -> Done:
    from flint import fmpz

    return Done(int(fmpz(n).partitions_p()))


def _count_and_sample(family: cs.Family[Any]) -> Done:
    fresh = copy(family)
    return Done(fresh.cardinality() > 0 and fresh.sample(1, seed=1)[0] in fresh)


# These load on first use, in 2 ms. The clock starts after the imports, as it does for FLINT.
_SUMS = "combstruct.families.sums.compositions", "combstruct.families.sums.partitions"
_AT_A_THOUSAND = {
    "partitions with 30 parts": cs.IntegerPartitions(1000, 30),
    "partitions with up to 200 parts": cs.IntegerPartitions(1000, range(201), min_size=2),
    "partitions with distinct parts": cs.IntegerPartitions(1000, distinct=True),
    "partitions into coins": cs.IntegerPartitions(1000, parts=_COINS),
    "partitions into 50 primes": cs.IntegerPartitions(1000, 50, parts=_PRIMES),
    "compositions": cs.Compositions(1000),
    "compositions with 1,000 parts from 0": cs.Compositions(1000, 1000, min_size=0),
    "compositions into 300 dice": cs.Compositions(1000, 300, max_size=6),
    "compositions into 100 primes": cs.Compositions(1000, 100, parts=_PRIMES),
    "arrangements of four letters": cs.Permutations("ACGT" * 250),
    "derangements of names": cs.Permutations([f"p{i}" for i in range(1000)], min_size=2),
}
_ORDERED = "SymPy's `ordered_partitions`, as tuples"

TOPICS = {
    "Everyday families": [
        _arrangements("MISSISSIPPIS", '"MISSISSIPPIS"'),
        _arrangements("AABCDEFGH", '"AABCDEFGH"'),
        _arrangements("A" * 200 + "BB", '"A" * 200 + "BB"'),
        _against(cs.IntegerPartitions(60), _ORDERED, partial(_ordered_by_sympy, 60)),
        _against(cs.IntegerPartitions(80, 10), _ORDERED, partial(_ordered_by_sympy, 80, 10)),
        _against(cs.IntegerPartitions(2000, 3), _ORDERED, partial(_ordered_by_sympy, 2000, 3)),
        _against(
            cs.IntegerPartitions(70, range(13), max_size=20),
            "SymPy's `partitions`",
            partial(_bounded_by_sympy, 70, 12, 20),
        ),
        _sage(cs.IntegerPartitions(200, parts=_COINS), "Partitions", 200, parts_in=_COINS),
        _sage(cs.IntegerPartitions(80, distinct=True), "Partitions", 80, max_slope=-1),
        _sage(cs.IntegerPartitions(80, 10), "Partitions", 80, length=10),
        _sage(cs.Compositions(18), "Compositions", 18),
        _sage(cs.Compositions(24, 6, max_size=9), "Compositions", 24, length=6, max_part=9),
        _sage(cs.Compositions(16, 7, min_size=0), "IntegerVectors", 16, 7),
        Benchmark(
            Side("`IntegerPartitions(10**5).cardinality()`", _count, (10**5,), (*OURS, *_SUMS)),
            Side("FLINT's `partitions_p`", _count_by_flint, (10**5,)),
            within=2,
            same_answer=True,
        ),
        *(
            Benchmark(
                Side(f"Count and sample {name}, of 1,000", _count_and_sample, (F,)), seconds=1
            )
            for name, F in _AT_A_THOUSAND.items()
        ),
    ]
}
