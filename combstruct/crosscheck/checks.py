"""The optional checks, each of which is one pass over a family.

The library's bijections are verified on every object. So are the maps that prove the paper's
identities, whose sides must also meet the recurrences. Formulas for distributions meet listings.
"""

from collections.abc import Iterator, Sequence
from concurrent.futures import Executor
from functools import lru_cache, partial
from itertools import combinations
from math import comb, factorial, prod
from typing import Any, NamedTuple, TypeVar

from combstruct import bijections as maps
from combstruct import numbers
from combstruct.bijections import Bundle, Reduction, Split
from combstruct.crosscheck.listings import rare_collections
from combstruct.crosscheck.report import BijectionResult, CheckResult
from combstruct.families import (
    Assemblies,
    BlockSets,
    CartesianProduct,
    ComtetPartitions,
    CyclicAssemblies,
    DisjointUnion,
    EndofunctionBlocks,
    Endofunctions,
    Family,
    RootedTrees,
    Words,
)
from combstruct.objects import RootedTree
from combstruct.polynomials import partial_bell
from combstruct.statistics import Statistic
from combstruct.statistics.formulas import FORMULAS
from combstruct.verify import check_bijection, check_involution, distribution
from combstruct.verify.values import Function

Triangle = Sequence[Sequence[int]]
Triple = TypeVar("Triple", Split, Bundle)

partitions = lru_cache(maxsize=8)(ComtetPartitions)


class MapCheck(NamedTuple):
    """A bijection with its inverse. If it proves an identity, `sizes` are the two sides of that."""

    name: str
    indices: dict[str, int]
    pair: tuple[Function, Function]
    domain: Family[object]
    codomain: Family[object]
    statistics: tuple[Function, Function] | None = None
    sizes: tuple[int, int] | None = None

    @rare_collections()
    def run(self, executor: Executor | None) -> BijectionResult | CheckResult:
        name, indices, (f, inverse), domain, codomain, statistics, sizes = self
        report = check_bijection(
            f, domain, codomain, inverse=inverse, statistics=statistics, executor=executor
        )
        fault = None if report else str(report.counterexample)
        if sizes is None:
            return BijectionResult(name, indices["n"], indices.get("k"), report.checked, fault)
        found = {"left side": report.checked, "right side": codomain.cardinality()}
        expected = dict(zip(found, sizes, strict=True))
        return CheckResult(name, indices, report.checked, found, expected, fault)


def map_checks(largest: int) -> Iterator[MapCheck]:
    for n in range(1, largest + 1):
        trees, labels = RootedTrees(n), range(1, n + 1)
        pair: tuple[Function, Function] = maps.tree_to_assembly, maps.assembly_to_tree
        sizes = RootedTree.decreasing_subtree_size, len
        yield MapCheck("tree-to-assembly", {"n": n}, pair, trees, CyclicAssemblies(n), sizes)
        for k in range(1, n + 1):
            pair = maps.partition_to_block_set, maps.block_set_to_partition
            sides = partitions(n, k), BlockSets(n, k)
            yield MapCheck("partition-to-block-set", {"n": n, "k": k}, pair, *sides)
        for k in range(1, n):
            pair = maps.reduce_partition, maps.extend_partition
            domain, codomain = partitions(n, k), reductions(n - 1, k)
            yield MapCheck("reduce-partition", {"n": n, "k": k}, pair, domain, codomain)
        pair = maps.tree_to_prufer_code, maps.prufer_code_to_tree
        yield MapCheck("tree-to-prufer-code", {"n": n}, pair, trees, Words(labels, n - 1))
        pair = maps.endofunction_to_marked_tree, maps.marked_tree_to_endofunction
        marked = CartesianProduct(trees, labels)
        yield MapCheck("endofunction-to-marked-tree", {"n": n}, pair, Endofunctions(n), marked)


class Orthogonality(NamedTuple):
    indices: dict[str, int]
    domain: Family[Any]
    expected: dict[str, int]

    def run(self, executor: Executor | None) -> CheckResult:
        report = check_involution(
            maps.exchange_first_part, self.domain, sign=_sign, executor=executor
        )
        totals = report.checked, report.signed_sum, report.fixed_points
        found = dict(zip(self.expected, totals, strict=True))
        fault = None if report else str(report.counterexample)
        return CheckResult(
            "orthogonality", self.indices, report.checked, found, self.expected, fault
        )


def proof_checks(largest: int) -> Iterator[MapCheck | Orthogonality]:
    # A single entry may come from a closed formula, but the rows come from the recurrence.
    t, b = (list(each.rows(largest)) for each in (numbers.unsigned_comtet2, numbers.comtet1))
    pairs = [(n, k) for n in range(largest + 1) for k in range(n + 1)]
    yield from (_main_theorem(n, k, t) for n, k in pairs if k >= 1 and n < largest)
    yield from (_convolution(n, k, j, t) for n, k in pairs for j in range(n - k + 1))
    yield from (_lehmers_sum(n, t) for n in range(2, largest + 1))
    yield from (_orthogonality(n, r, t, b) for n, r in pairs)


def _main_theorem(n: int, k: int, t: Triangle) -> MapCheck:
    pair = maps.reduce_partition, maps.extend_partition
    sides = partitions(n + 1, k), reductions(n, k)
    right = k * t[n + 1][k + 1] + (n - k) * t[n][k] + t[n][k - 1]
    return MapCheck("main-theorem", {"n": n, "k": k}, pair, *sides, sizes=(t[n + 1][k], right))


def _convolution(n: int, k: int, j: int, t: Triangle) -> MapCheck:
    pair = maps.split_block_set, maps.merge_block_sets
    sides = CartesianProduct(BlockSets(n, k + j), _subsets(k + j, k)), splits(n, k, j)
    left = comb(k + j, k) * t[n][k + j]
    right = sum(comb(n, r) * t[r][k] * t[n - r][j] for r in range(k, n - j + 1))
    return MapCheck("convolution", {"n": n, "k": k, "j": j}, pair, *sides, sizes=(left, right))


def _lehmers_sum(n: int, t: Triangle) -> MapCheck:
    pair = maps.block_to_bundle, maps.bundle_to_block
    sides = EndofunctionBlocks(n), bundles(n)
    right = sum(factorial(k - 2) * t[n][k] for k in range(2, n + 1))
    return MapCheck("lehmers-sum", {"n": n}, pair, *sides, sizes=((n - 1) ** (n - 1), right))


def _orthogonality(n: int, r: int, t: Triangle, b: Triangle) -> Orthogonality:
    # One block is a part in one way, and j >= 2 blocks are a bundle in (j-2)! ways.
    ways = [1, *map(factorial, range(n))]
    expected = {
        "size": sum(t[n][k] * partial_bell(k, r, ways) for k in range(r, n + 1)),
        "signed sum": sum(t[n][k] * (-1) ** (k - r) * b[k][r] for k in range(r, n + 1)),
        "fixed points": int(n == r),
    }
    return Orthogonality({"n": n, "r": r}, Assemblies(n, _signed_parts, r), expected)


def _sign(assembly: Sequence[tuple[object, tuple[int, object]]]) -> int:
    return prod([sign for _, (sign, _) in assembly])


class FormulaCheck(NamedTuple):
    """A formula for a distribution, beside the distribution of the listed objects."""

    domain: Family[object]
    statistic: Statistic[object, int]

    def run(self, executor: Executor | None) -> CheckResult:
        family, name = self.domain, self.statistic.name
        listed = distribution(family, self.statistic, executor=executor)
        computed = distribution(family, self.statistic, method="formula")
        values = sorted({*listed, *computed})
        found, expected = (
            {f"{name} = {k}": each[k] for k in values} for each in (listed, computed)
        )
        title = f"{type(family).__name__} by {name}"
        return CheckResult(title, {"n": family.label_count}, listed.total(), found, expected)


Check = MapCheck | Orthogonality | FormulaCheck
"""A pass over one family, which a checkpoint records as a whole."""


def formula_checks(largest: int) -> Iterator[FormulaCheck]:
    for n in range(largest + 1):
        yield from (FormulaCheck(family(n), statistic) for family, statistic in FORMULAS)


# The sides of the identities, as families made with the public combinators


def reductions(n: int, k: int) -> Family[Reduction]:
    """k T(n+1,k+1) + (n-k) T(n,k) + T(n,k-1)"""
    cases = {
        1: CartesianProduct(range(1, k + 1), partitions(n + 1, k + 1)),
        2: CartesianProduct(range(1, n - k + 1), partitions(n, k)),
        3: CartesianProduct([None], partitions(n, k - 1)),
    }
    return DisjointUnion(cases).map(_reduction, _by_case)


def splits(n: int, k: int, j: int) -> Family[Split]:
    """Σ_r C(n,r) T(r,k) T(n-r,j)"""
    terms = {
        r: CartesianProduct(_subsets(n, r), BlockSets(r, k), BlockSets(n - r, j))
        for r in range(k, n - j + 1)
    }
    return DisjointUnion(terms).map(partial(_triple, Split), _by_size)


def bundles(n: int) -> Family[Bundle]:
    """A cycle of blocks on r of the labels below n, and a block on the rest."""
    terms = {
        r: CartesianProduct(_subsets(n - 1, r), CyclicAssemblies(r), EndofunctionBlocks(n - r))
        for r in range(1, n)
    }
    return DisjointUnion(terms).map(partial(_triple, Bundle), _by_size)


@lru_cache(maxsize=16)
def _signed_parts(size: int) -> Family[object]:
    """The blocks, with sign 1, and the bundles, with sign -1."""
    return DisjointUnion({1: EndofunctionBlocks(size), -1: bundles(size)})


def _subsets(n: int, size: int) -> list[tuple[int, ...]]:
    return list(combinations(range(1, n + 1), size))


# A union puts a key before each object, which the maps' own values do not have.


def _reduction(pair: tuple[int, Any]) -> Reduction:
    return Reduction(pair[0], *pair[1])


def _by_case(reduction: Sequence[Any]) -> tuple[int, Any]:
    return reduction[0], reduction[1:]


def _triple(kind: type[Triple], pair: tuple[int, Any]) -> Triple:
    return kind(*pair[1])


def _by_size(triple: Sequence[Any]) -> tuple[int, Any]:
    return len(triple[0]), triple[:]
