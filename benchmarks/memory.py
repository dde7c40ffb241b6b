"""The limits' estimates of memory, against real peaks: `python -m benchmarks.memory [WORDS]`.

Each request runs in a fresh process. It fails if its peak is more than twice the largest estimate
that it put to the limits, unless it is so small that buffers and caches decide it.
"""

import signal
import sys
from collections import deque
from concurrent.futures import BrokenExecutor
from importlib import import_module
from itertools import islice
from time import process_time
from typing import Any

import click

from benchmarks.harness import in_new_process, own_peak

SMALL = 24 * 10**6
_MOST_SECONDS = 60

REQUESTS = [
    # Your own families
    "Words((0, 1), 2000, start=0, step=lambda total, place, bit: total + bit).cardinality()",
    "len(Words(range(19), 19, start=0, step=lambda s, _, x: None if s >> x & 1 else s | 1 << x))",
    # Numbers
    "cayley(3 * 10**6)",
    "bell(20_000)",
    "unsigned_comtet2(10**6, 3)",
    "unsigned_comtet2(12_000, 6000)",
    "unsigned_comtet2(10**9, 10**9 - 1200)",
    "comtet1(6000, 3000)",
    "comtet1(200_000, 5)",
    "comtet1(10**9, 10**9 - 1200)",
    "stirling1(6000, 3000)",
    "stirling1(300_000, 4)",
    "stirling2(30_000, 10_000)",
    "stirling2(10**8, 3)",
    "r_stirling1(4000, 2000, 100)",
    "r_stirling2(2 * 10**6, 9, 7)",
    "stirling1.row(4000)",
    "stirling2.row(2000)",
    "comtet2.row(2000)",
    "comtet1.row(1800)",
    "stirling2.column(2, 30_000)",
    "unsigned_comtet2.column(1, 8000)",
    "unsigned_stirling1.column(1, 2000)",
    # Polynomials
    "weighted_stirling1(4000, 5)",
    "weighted_stirling1(10**5, 10**5 - 200)",
    "weighted_stirling2(4000, 5, kind='J')",
    "weighted_stirling2(3000, 1500)",
    "hyperharmonic(4000)",
    "tree_series(5000)",
    "touchard2(2000, 10**1000)",
    "self_power_derivative(600)",
    "partial_bell(1500, 3, range(1, 1501))",
    "partial_bell(100, 3, [7**(20_000 + m) for m in range(100)])",
    "complete_bell(1500, [1] * 1500)",
    "complete_bell(100, [7**(600 * m) for m in range(100)])",
    "from_basis([1] * 800, 'Sigma')",
    # Counting and ranking
    "middle(SetPartitions(1800))",
    "middle(SetPartitions(2000, 700))",
    "middle(SetPartitions(100_000, 2))",
    "middle(ComtetPartitions(1500, 700))",
    "middle(IntegerPartitions(2000, distinct=True))",
    "middle(IntegerPartitions(1500, range(100)))",
    "middle(Compositions(3000, 1000, max_size=6))",
    "Compositions(20_000, max_size=6).cardinality()",
    "SetPartitions(100_000)[1000]",
    "SetPartitions(300_000)[-1]",
    "SetPartitions(3000, max_size=5).cardinality()",
    "SetPartitions(200_000, min_size=2, max_size=2).cardinality()",
    "middle(SetPartitions(1500, min_size=2))",
    "middle(SetPartitions(1500, 500, r=20, max_size=6))",
    "middle(SetPartitions(1200, range(100, 600)))",
    "middle(SetPartitions(6000, sizes=[2] * 1500 + [3] * 1000))",
    "middle(SetPartitions(800, apart=[(1, 2), (2, 3)], together=[(4, 5)]))",
    "middle(OrderedSetPartitions(1000))",
    "middle(OrderedSetPartitions(600, 150))",
    "middle(MultisetPartitions({'a': 9, 'b': 8, 'c': 7}))",
    "middle(BlockSets(1200))",
    "middle(BlockSets(500, 100))",
    "middle(CyclicAssemblies(1200))",
    "middle(Endofunctions(300_000))",
    "middle(EndofunctionBlocks(300_000))",
    "middle(RootedTrees(300_000))",
    "middle(RootedTrees(500, 100))",
    "middle(UnrootedTrees(300_000))",
    "middle(UnrootedTrees(20_000, degrees=[1, 1] + [2] * 19_998))",
    "middle(Permutations(30_000))",
    "middle(Permutations(1200, 400))",
    "Permutations(20_000, min_size=2).cardinality()",
    "middle(Permutations(700, 150, max_size=9))",
    "len(Permutations(16, 1, forbidden=[(i, i % 16 + 1) for i in range(1, 17)]))",
    "middle(Forests(2000, 20))",
    "middle(Endofunctions(1500, 400))",
    "middle(NoncrossingPartitions(2000))",
    "Assemblies(2000, RootedTrees).cardinality()",
    "Assemblies(300, lambda size: range(2 ** (size * (size - 1) // 2)), 2).cardinality()",
    "middle(Assemblies(800, RootedTrees, 20, arrangement='sequence'))",
    "Specification('{F = Set(T), T = Prod(Z, Set(T))}').counts(700)",
    "middle(Specification('{B = Union(Z, Prod(B, B))}').family(800))",
    # Listing
    *(
        f"first({family})"
        for family in (
            *("SetPartitions(10**6)", "SetPartitions(500_000, 250_000)"),
            *("SetPartitions(300_000, max_size=2)", "SetPartitions(30_000, apart=[(1, 2)])"),
            *("OrderedSetPartitions(300_000)", "MultisetPartitions({'a': 100_000, 'b': 100_000})"),
            *("Endofunctions(10**6)", "RootedTrees(500_000)", "UnrootedTrees(500_000)"),
            *("Permutations(500_000)", "Permutations(300_000, 100_000)"),
            *("BlockSets(500_000)", "BlockSets(300_000, 150_000)", "CyclicAssemblies(300_000)"),
        )
    ),
    *(
        f"next({family}(100_000).arrays())"
        for family in ("SetPartitions", "RootedTrees", "BlockSets", "Permutations")
    ),
    "RootedTrees(30).split(200_000)",
    "RootedTrees(3000).split(20_000)",
    # Sampling
    *(
        f"{family}.sample({count}, seed=1)"
        for family, count in [
            *((f"{name}(10**6)", 1) for name in ("SetPartitions", "RootedTrees", "Permutations")),
            *((f"{name}(300_000)", 1) for name in ("UnrootedTrees", "CyclicAssemblies")),
            ("BlockSets(200_000, 100_000)", 1),
            ("SetPartitions(12)", 100_000),
            ("SetPartitions(2000, 1900)", 300),
            ("RootedTrees(1000)", 2000),
            ("UnrootedTrees(1000)", 1000),
            ("BlockSets(30, 28)", 10_000),
        ]
    ),
    # Rows
    "SetPartitions(20).sample_rows(10**6, seed=1)",
    "RootedTrees(20).sample_rows(10**6, seed=1)",
    "RootedTrees(10**6).sample_rows(2, seed=1)",
    "RootedTrees(9).unrank_rows(range(2 * 10**6))",
    # Weights
    "SetPartitions(19).best(block=lambda block: 0.5 * sum(block))",
    "SetPartitions(18, 5).weighted(block=sum).sample(100, seed=1)",
    "SetPartitions(28, sizes=[2] * 14).best(5, block=sum)",
    "SetPartitions(3000, 50).weighted(size=lambda m: m).sample(10, seed=1)",
    "Permutations(2500).weighted(size=lambda m: 2).total()",
    "Permutations(20_000).weighted(size=lambda m: 0.5).sample(10, seed=1)",
    "UnrootedTrees(700).best(3, edge=lambda i, j: i * j % 101)",
    "RootedTrees(400).weighted(edge=lambda i, j: 0.5 * i + j).sample(3, seed=1)",
    "RootedTrees(250).weighted(edge=max).total()",
    "Words((0, 1), 900, start=0, step=lambda s, _, x: s + x).weighted(step=max).total()",
    "distribution(SetPartitions(300, r=2), singletons, method='formula')",
    # Checks
    "len(Endofunctions(8).where(fixed_points, 2))",
    "check_bijection(tuple, Endofunctions(6), list(Endofunctions(6)))",
    "check_bijection(tuple, Endofunctions(999), Endofunctions(999), samples=2000, seed=1)",
    "identities.catalogue()['complete-bell-egf'].check(26)",
    # Formulas and recurrences
    "distribution(SetPartitions(200), crossings, method='formula')",
    "distribution(SetPartitions(3000), singletons, method='formula')",
    "distribution(RootedTrees(150), tree_inversions, method='formula')",
    "distribution(RootedTrees(400), height, method='formula')",
    "distribution(Permutations(400), inversions, method='formula')",
    "distribution(Permutations(4000), descents, method='formula')",
    "distribution(Endofunctions(2000), components, method='formula')",
    "Recurrence('T(n,k) = T(n-1,k-1) + k T(n-1,k)').extend([[1]], 1000)",
    "Recurrence('a(n) = n a(n-1)').extend([1], 20_000)",
]


def _names() -> dict[str, Any]:
    def middle(family: Any) -> int:
        return family.index(family[family.cardinality() // 3])

    names = {"middle": middle, "first": lambda family: deque(islice(family, 3), maxlen=1)}
    for library in ("numpy", "flint"):
        import_module(library)
    parts = "numbers", "polynomials", "recurrences", "specifications", "statistics", "verify"
    for module in map(import_module, ["combstruct", *(f"combstruct.{part}" for part in parts)]):
        names |= {name: getattr(module, name) for name in module.__all__}
    return names | {"identities": import_module("combstruct.identities")}


def measure(request: str) -> tuple[int, int, float]:
    """Return the largest estimate and the growth of the peak, in bytes, and the seconds."""
    from combstruct import limits

    names, require, estimate = _names(), limits.require, 0

    def watched(*what: Any, **needs: int) -> None:
        nonlocal estimate
        estimate = max(estimate, needs.get("memory", 0))
        require(*what, **needs)

    limits.require = watched
    signal.alarm(_MOST_SECONDS)
    before, start = own_peak(), process_time()
    eval(request, names)
    return estimate, own_peak() - before, process_time() - start


def is_low(estimate: int, peak: int) -> bool:
    return peak > max(2 * estimate, SMALL)


@click.command()
@click.argument("words", nargs=-1)
def main(words: tuple[str, ...]) -> None:
    """Measure every request, or those that contain one of WORDS."""
    print("| Request | Seconds | Estimate, MB | Peak, MB | Verdict |\n" + "| --- " * 5 + "|")
    failed = False
    for request in REQUESTS:
        if words and not any(word in request for word in words):
            continue
        try:
            estimate, peak, seconds = in_new_process(measure, request)
            figures = f"{seconds:.1f} | {estimate / 10**6:.0f} | {peak / 10**6:.0f}"
            verdict = "TOO LOW" if is_low(estimate, peak) else "ok"
        except BrokenExecutor:
            figures, verdict = " | | ", f"ABORTED, or over {_MOST_SECONDS} s"
        except (NameError, TypeError, ValueError) as error:
            figures, verdict = " | | ", f"NO RESULT: {str(error)[:100]}"
        failed |= verdict != "ok"
        print(f"| `{request}` | {figures} | {verdict} |", flush=True)
    sys.exit(failed)


if __name__ == "__main__":
    main()
