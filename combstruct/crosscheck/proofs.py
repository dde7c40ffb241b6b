"""The paper's identities on objects: each map is verified, and its sides meet the recurrences."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from math import comb, factorial, prod
from typing import TYPE_CHECKING, Any, NamedTuple

from combstruct import bijections as maps
from combstruct import numbers
from combstruct.crosscheck import sides
from combstruct.crosscheck.report import CheckResult
from combstruct.families import EndofunctionBlocks, Family
from combstruct.polynomials import partial_bell
from combstruct.verify import check_bijection, check_involution

if TYPE_CHECKING:
    from concurrent.futures import Executor

Triangle = Callable[[int, int], int]


class BijectionProof(NamedTuple):
    name: str
    indices: dict[str, int]
    f: Callable[[Any], Any]
    inverse: Callable[[Any], Any]
    domain: Family[Any]
    codomain: Family[Any]
    left: int
    right: int

    def run(self, executor: Executor | None) -> CheckResult:
        report = check_bijection(
            self.f, self.domain, self.codomain, inverse=self.inverse, executor=executor
        )
        found = {"left side": report.checked, "right side": self.codomain.cardinality()}
        expected = {"left side": self.left, "right side": self.right}
        fault = None if report else str(report.counterexample)
        return CheckResult(self.name, self.indices, report.checked, found, expected, fault)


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


def proof_checks(largest: int) -> Iterator[BijectionProof | Orthogonality]:
    t, b = (_by_recurrence(each, largest) for each in (numbers.unsigned_comtet2, numbers.comtet1))
    pairs = [(n, k) for n in range(largest + 1) for k in range(n + 1)]
    yield from (_main_theorem(n, k, t) for n, k in pairs if k >= 1 and n < largest)
    yield from (_convolution(n, k, j, t) for n, k in pairs for j in range(n - k + 1))
    yield from (_lehmers_sum(n, t) for n in range(2, largest + 1))
    yield from (_orthogonality(n, r, t, b) for n, r in pairs)


def _main_theorem(n: int, k: int, t: Triangle) -> BijectionProof:
    return BijectionProof(
        "main-theorem",
        {"n": n, "k": k},
        maps.reduce_partition,
        maps.extend_partition,
        sides.partitions(n + 1, k),
        sides.reductions(n, k),
        t(n + 1, k),
        k * t(n + 1, k + 1) + (n - k) * t(n, k) + t(n, k - 1),
    )


def _convolution(n: int, k: int, j: int, t: Triangle) -> BijectionProof:
    return BijectionProof(
        "convolution",
        {"n": n, "k": k, "j": j},
        maps.split_block_set,
        maps.merge_block_sets,
        sides.choices(n, k, j),
        sides.splits(n, k, j),
        comb(k + j, k) * t(n, k + j),
        sum(comb(n, r) * t(r, k) * t(n - r, j) for r in range(k, n - j + 1)),
    )


def _lehmers_sum(n: int, t: Triangle) -> BijectionProof:
    return BijectionProof(
        "lehmers-sum",
        {"n": n},
        maps.block_to_bundle,
        maps.bundle_to_block,
        EndofunctionBlocks(n),
        sides.bundles(n),
        (n - 1) ** (n - 1),
        sum(factorial(k - 2) * t(n, k) for k in range(2, n + 1)),
    )


def _orthogonality(n: int, r: int, t: Triangle, b: Triangle) -> Orthogonality:
    # One block is a part in one way, and j >= 2 blocks are a bundle in (j-2)! ways.
    ways = [1, *map(factorial, range(n))]
    expected = {
        "size": sum(t(n, k) * partial_bell(k, r, ways) for k in range(r, n + 1)),
        "signed sum": sum(t(n, k) * (-1) ** (k - r) * b(k, r) for k in range(r, n + 1)),
        "fixed points": int(n == r),
    }
    return Orthogonality({"n": n, "r": r}, sides.signed_assemblies(n, r), expected)


def _sign(assembly: Sequence[Any]) -> int:
    return int(prod([sign for _, (sign, _) in assembly]))


def _by_recurrence(triangle: numbers.Triangle, largest: int) -> Triangle:
    """A single entry may come from a closed formula, but the rows come from the recurrence."""
    rows = list(triangle.rows(largest))
    return lambda n, k: rows[n][k]
