"""A user's typed script. `test_package.py` gives it to `mypy --strict`, and runs `correct_uses`.

Each line of `mistakes` must be an error, since strict mypy reports an ignore that is not needed.
"""

from collections.abc import Callable
from fractions import Fraction
from typing import Any, assert_type

import numpy as np
from flint import fmpz_mpoly, fmpz_poly
from numpy.typing import NDArray

import combstruct
from combstruct import (
    CartesianProduct,
    Permutation,
    Permutations,
    RootedTree,
    RootedTrees,
    SetPartition,
    SetPartitions,
    Words,
)
from combstruct.specifications import Specification
from combstruct.statistics import Statistic, blocks, crossings, height, leaves, nestings
from combstruct.verify import (
    InvolutionReport,
    assert_bijection,
    assert_involution,
    check_bijection,
    check_involution,
    distribution,
    orbits,
    preserved_statistics,
)
from combstruct.verify.distributions import Distribution

PARTITIONS, PERMUTATIONS, TREES = SetPartitions(4), Permutations(4), RootedTrees(3)


def mirror(partition: SetPartition) -> list[list[int]]:
    return [[5 - label for label in block] for block in partition]


def reverse(permutation: Permutation) -> Permutation:
    return Permutation(permutation[::-1])


def sign(permutation: Permutation) -> int:
    return 1 if permutation[0] < permutation[-1] else -1


def reverse_rows(rows: NDArray[np.int64]) -> NDArray[np.int64]:
    return rows[:, ::-1]


def first_column(rows: NDArray[np.int64]) -> NDArray[np.int64]:
    return rows[:, 0]


def sizes(partition: SetPartition) -> list[int]:
    return sorted(map(len, partition))


@Statistic
def spelling(partition: SetPartition) -> str:
    return str(partition)


@Statistic(rows=first_column)
def first(permutation: Permutation) -> int:
    return permutation[0]


def name_of(statistic: Statistic) -> str:
    return statistic.name


def correct_uses() -> None:
    assert assert_type(combstruct.numbers.bell(4), int) == 15

    # Combinators
    assert assert_type(Words("ab", 2)[1], tuple[str, ...]) == ("a", "b")
    assert assert_type(Words(TREES, 1)[0][0], RootedTree) == TREES[0]
    assert_type(CartesianProduct(TREES)[0], tuple[RootedTree])
    assert_type(CartesianProduct(TREES, "ab")[0], tuple[RootedTree, str])
    assert_type(CartesianProduct(TREES, "ab", range(2))[0], tuple[RootedTree, str, int])
    four = CartesianProduct(TREES, "ab", range(2), PARTITIONS)
    assert_type(four[0], tuple[RootedTree, str, int, SetPartition])

    # Weights
    assert_type(PARTITIONS.best(2, block=len)[0][0], SetPartition)
    assert_type(TREES.weighted(edge=lambda parent, child: parent).sample(1), list[RootedTree])

    # Statistics
    assert assert_type(spelling(PARTITIONS[0]), str) == "1,2,3,4"
    assert assert_type(first(PERMUTATIONS[0]), int) == 1
    assert assert_type(height((0, 1, 2)), int) == 2
    as_function: Callable[[Permutation], int] = first
    assert len(PERMUTATIONS.where(as_function, 1)) == 6
    assert (name_of(first), name_of(height)) == ("first", "height")

    # Distributions
    by_leaves = assert_type(distribution(TREES, leaves), Distribution[int])
    assert assert_type(by_leaves.polynomial(), fmpz_poly).coeffs() == [0, 6, 3]
    assert assert_type(by_leaves.mean, Fraction) == Fraction(4, 3)
    assert_type(distribution(TREES, leaves, method="formula"), Distribution[int])
    assert_type(distribution(TREES, lambda tree: tree.root), Distribution[int])
    assert_type(distribution(PARTITIONS, len), Distribution[int])
    assert_type(distribution(PARTITIONS, spelling), Distribution[str])
    assert_type(distribution(PARTITIONS, (blocks, spelling)), Distribution[tuple[int, str]])
    assert_type(distribution(TREES, (height, leaves)).polynomial(), fmpz_mpoly)
    assert_type(distribution(PARTITIONS, (blocks, crossings, len)).polynomial(), fmpz_mpoly)
    assert_type(distribution(PARTITIONS, [blocks, crossings]).polynomial(), fmpz_mpoly)
    assert distribution(TREES, (min, max))[0, 1] == 1
    assert assert_type(distribution(PARTITIONS, sizes), Distribution[Any])[2, 2] == 3
    assert distribution(PERMUTATIONS, first_column, vectorised=True)[1] == 6
    assert distribution(PERMUTATIONS, (first, first_column), vectorised=True)[1, 1] == 6
    by_first = distribution(PERMUTATIONS, lambda rows: rows[:, 0], vectorised=True)
    assert by_first.polynomial().degree() == 4
    by_blocks = Specification("{P = Set(B), B = Set(Z, 1 <= card)}").distribution(3, "B")
    assert_type(by_blocks.polynomial(), fmpz_poly)

    # Maps
    assert check_bijection(mirror, PARTITIONS, PARTITIONS, inverse=mirror)
    assert check_bijection(mirror, PARTITIONS, PARTITIONS, statistics=(crossings, crossings))
    assert check_bijection(mirror, PARTITIONS, PARTITIONS, statistics={blocks: len, sizes: sizes})
    several = (crossings, nestings, sizes)
    assert check_bijection(mirror, PARTITIONS, PARTITIONS, statistics=(several, several))
    assert check_bijection(lambda p: p[::-1], PERMUTATIONS, PERMUTATIONS)
    assert check_bijection(reverse_rows, PERMUTATIONS, PERMUTATIONS, vectorised=True)
    assert check_bijection(lambda rows: rows[:, ::-1], PERMUTATIONS, PERMUTATIONS, vectorised=True)
    assert check_bijection(str, range(3), ["0", "1", "2"], inverse=int)
    assert check_involution(reverse, PERMUTATIONS, sign=sign)
    assert check_involution(reverse_rows, PERMUTATIONS, vectorised=True)
    assert_bijection(mirror, PARTITIONS, PARTITIONS, inverse=mirror, samples=3, seed=1)
    assert_bijection(reverse_rows, PERMUTATIONS, PERMUTATIONS, vectorised=True)
    assert_type(assert_involution(reverse, PERMUTATIONS, sign=sign), InvolutionReport)
    assert_type(next(orbits(mirror, PARTITIONS)), tuple[SetPartition, ...])
    assert ("blocks", "blocks") in preserved_statistics(mirror, PARTITIONS)


def mistakes() -> None:
    combstruct.SetPartitons(3)  # type: ignore[attr-defined]
    combstruct.verify.distribtion(TREES, leaves)  # type: ignore[attr-defined]
    Words("ab", 2)[0][0] + 1  # type: ignore[operator]
    CartesianProduct(TREES, "ab")[0][2]  # type: ignore[misc]

    first(PARTITIONS[0])  # type: ignore[arg-type]
    spelling(PERMUTATIONS[0])  # type: ignore[arg-type]
    distribution(TREES, leaves)["two"]  # type: ignore[index]
    distribution(PARTITIONS, spelling).polynomial()  # type: ignore[call-arg]

    distribution(PARTITIONS, sign)  # type: ignore[arg-type]
    distribution(PARTITIONS, first)  # type: ignore[arg-type]
    distribution(PARTITIONS, (blocks, sign))  # type: ignore[arg-type]
    distribution(PARTITIONS, lambda p: p.cycle_type)  # type: ignore[attr-defined]
    distribution(PERMUTATIONS, first_column)  # type: ignore[arg-type]
    check_bijection(reverse, PARTITIONS, PARTITIONS)  # type: ignore[arg-type]
    check_bijection(mirror, PARTITIONS, PARTITIONS, inverse=reverse)  # type: ignore[arg-type]
    check_bijection(mirror, PARTITIONS, PARTITIONS, statistics=(sign, len))  # type: ignore[arg-type]
    assert_bijection(reverse, PARTITIONS, PARTITIONS)  # type: ignore[arg-type]
    assert_bijection(mirror, PARTITIONS, PARTITIONS, inverse=reverse)  # type: ignore[arg-type]
    assert_bijection(mirror, PARTITIONS, PARTITIONS, sample=3)  # type: ignore[call-arg]
    check_involution(reverse, PARTITIONS)  # type: ignore[arg-type]
    check_involution(mirror, PARTITIONS, sign=sign)  # type: ignore[arg-type]
    assert_involution(reverse, PARTITIONS)  # type: ignore[arg-type]
    assert_involution(mirror, PARTITIONS, sign=sign)  # type: ignore[arg-type]
    orbits(reverse, PARTITIONS)  # type: ignore[arg-type]
    preserved_statistics(reverse, PARTITIONS)  # type: ignore[arg-type]
