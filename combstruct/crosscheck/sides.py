"""The sides of the paper's identities, as families made with the public combinators."""

from collections.abc import Sequence
from functools import lru_cache, partial
from itertools import combinations
from typing import Any, TypeVar

from combstruct.bijections import Bundle, Reduction, Split
from combstruct.families import (
    Assemblies,
    BlockSets,
    CartesianProduct,
    ComtetPartitions,
    CyclicAssemblies,
    DisjointUnion,
    EndofunctionBlocks,
    Family,
)

Triple = TypeVar("Triple", Split, Bundle)

partitions = lru_cache(maxsize=8)(ComtetPartitions)


def reductions(n: int, k: int) -> Family[Reduction]:
    """k T(n+1,k+1) + (n-k) T(n,k) + T(n,k-1)"""
    cases = {
        1: CartesianProduct(range(1, k + 1), partitions(n + 1, k + 1)),
        2: CartesianProduct(range(1, n - k + 1), partitions(n, k)),
        3: CartesianProduct([None], partitions(n, k - 1)),
    }
    return DisjointUnion(cases).map(_reduction, _by_case)


def choices(n: int, k: int, j: int) -> Family[Any]:
    """C(k+j,k) T(n,k+j)"""
    return CartesianProduct(BlockSets(n, k + j), _subsets(k + j, k))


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


def signed_assemblies(n: int, r: int) -> Family[Any]:
    """The splits of n labels into r parts, each a block with sign 1 or a bundle with sign -1."""
    return Assemblies(n, _signed_parts, r)


@lru_cache(maxsize=16)
def _signed_parts(size: int) -> Family[Any]:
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
