"""Checking a bijection, beside comparing two sets."""

from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from time import perf_counter
from typing import Any

import combstruct as cs
from benchmarks.harness import OURS, Benchmark, Done, Side
from combstruct.bijections import reduce_partition
from combstruct.verify import check_bijection, check_involution

_IMPORTS = (*OURS, "combstruct.verify")


def _identity(x: Any) -> Any:
    return x


def _mirror(partition: Any) -> list[list[int]]:
    return [[11 - label for label in block] for block in partition]


def _checked(f: Callable[[Any], Any], family: cs.Family[Any], vectorised: bool = False) -> Done:
    report = check_bijection(f, family, family, vectorised=vectorised)
    return Done(bool(report), report.checked)


def _by_sets(f: Callable[[Any], Any], family: cs.Family[Any], codomain: Any = None) -> Done:
    return Done(set(map(f, family)) == set(codomain or family), len(family))


def _reported(check: Callable[..., Any], arguments: tuple[Any, ...], options: Any) -> Done:
    report = check(*arguments, **options)
    return Done(bool(report), report.checked)


def _without_last_label(partition: Any) -> Any:
    """The proof of S(n,k) = S(n-1,k-1) + k S(n-1,k), for n = 11."""
    for position, block in enumerate(partition):
        if block[-1] == 11:
            if len(block) == 1:
                return 0, partition[:-1]
            return 1, (position, (*partition[:position], block[:-1], *partition[position + 1 :]))
    raise ValueError(partition)


def _reduced(partition: Any) -> Any:
    case, index, smaller = reduce_partition(partition)
    return case, (index, smaller)


def _onto_a_union(name: str, f: Callable[[Any], Any], *sides: cs.Family[Any]) -> Benchmark:
    label = f"`check_bijection` of {name} on `{sides[0]}`, onto a union of products"
    return Benchmark(
        Side(label, _reported, (check_bijection, (f, *sides), {}), _IMPORTS),
        Side("`set(map(f, F)) == set(G)`", _by_sets, (f, *sides)),
        within=2,
        same_answer=True,
    )


def _by_sorted_sets(f: Callable[[Any], Any], family: cs.Family[Any]) -> Done:
    images = {tuple(sorted(map(tuple, map(sorted, f(partition))))) for partition in family}
    return Done(images == set(family), len(family))


def _on_a_list(workers: int) -> Done:
    numbers = list(range(100_000))
    with ProcessPoolExecutor(workers or 1) as pool:
        list(pool.map(_identity, range(workers)))
        start = perf_counter()
        report = check_bijection(abs, numbers, numbers, executor=pool if workers else None)
        return Done(bool(report), report.checked, perf_counter() - start)


def _ours(f: Callable[[Any], Any], family: cs.Family[Any], vectorised: bool = False) -> Side:
    name = "the mirror map" if f is _mirror else "the identity"
    label = f"`check_bijection` of {name} on `{family}`{', vectorised' * vectorised}"
    return Side(label, _checked, (f, family, vectorised), _IMPORTS)


_PARTITIONS = cs.SetPartitions(10)

VERIFYING = [
    Benchmark(
        _ours(_mirror, _PARTITIONS),
        Side("comparing the set of sorted images", _by_sorted_sets, (_mirror, _PARTITIONS)),
        faster=1.5,
        same_answer=True,
    ),
    *(
        Benchmark(
            _ours(_identity, family),
            Side("`set(map(f, F)) == set(F)`", _by_sets, (_identity, family)),
            faster=1,
            same_answer=True,
        )
        for family in (_PARTITIONS, cs.RootedTrees(7), cs.CyclicAssemblies(7))
    ),
    *(
        Benchmark(
            _ours(_identity, family, vectorised=True),
            Side("the same, not vectorised", _checked, (_identity, family), _IMPORTS),
            faster=3,
            same_answer=True,
        )
        for family in (cs.SetPartitions(12), cs.RootedTrees(8))
    ),
    Benchmark(
        Side("`check_bijection` on a list of 100,000 ints, two processes", _on_a_list, (2,)),
        Side("one process", _on_a_list, (0,)),
        same_answer=True,
    ),
]

PROOFS = [
    Benchmark(
        Side(
            f"`check_involution` of the mirror map on `{_PARTITIONS}`",
            _reported,
            (check_involution, (_mirror, _PARTITIONS), {}),
            _IMPORTS,
        ),
        Side(
            "`check_bijection` with `inverse=`",
            _reported,
            (check_bijection, (_mirror, _PARTITIONS, _PARTITIONS), {"inverse": _mirror}),
            _IMPORTS,
        ),
        within=1,
        same_answer=True,
    ),
    _onto_a_union(
        "Stirling's recurrence",
        _without_last_label,
        cs.SetPartitions(11, 5),
        cs.DisjointUnion(
            cs.SetPartitions(10, 4), cs.CartesianProduct(range(5), cs.SetPartitions(10, 5))
        ),
    ),
    _onto_a_union(
        "the main theorem",
        _reduced,
        cs.ComtetPartitions(8, 4),
        cs.DisjointUnion(
            {
                1: cs.CartesianProduct(range(1, 5), cs.ComtetPartitions(8, 5)),
                2: cs.CartesianProduct(range(1, 4), cs.ComtetPartitions(7, 4)),
                3: cs.CartesianProduct([None], cs.ComtetPartitions(7, 3)),
            }
        ),
    ),
]

TOPICS = {"Verifying": VERIFYING, "Proofs": PROOFS}
