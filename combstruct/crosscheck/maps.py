"""Exhaustive checks of the library's own bijections.

A marked tree, a Prüfer code and a reduction have no family of their own. Each is checked as
its number in a range, so that no objects are stored.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache, partial
from typing import TYPE_CHECKING, Any, NamedTuple

from combstruct import bijections as maps
from combstruct.crosscheck.report import BijectionResult
from combstruct.families import (
    BlockSets,
    ComtetPartitions,
    CyclicAssemblies,
    Endofunctions,
    Family,
    RootedTrees,
)
from combstruct.objects import RootedTree
from combstruct.objects.base import plain
from combstruct.orders.digits import rank_word, unrank_word
from combstruct.verify import check_bijection

if TYPE_CHECKING:
    from concurrent.futures import Executor

_partitions = lru_cache(maxsize=8)(ComtetPartitions)


class MapCheck(NamedTuple):
    name: str
    n: int
    k: int | None
    f: Any
    inverse: Any
    domain: Family[Any]
    codomain: Family[Any] | range
    statistics: Any = None

    def run(self, executor: Executor | None) -> BijectionResult:
        options = {"inverse": self.inverse, "statistics": self.statistics, "executor": executor}
        report = check_bijection(self.f, self.domain, self.codomain, **options)
        fault = None if report else str(report.counterexample)
        return BijectionResult(self.name, self.n, self.k, report.checked, fault)


def map_checks(largest: int) -> Iterator[MapCheck]:
    for n in range(1, largest + 1):
        trees = RootedTrees(n)
        pair: tuple[Any, Any] = maps.tree_to_assembly, maps.assembly_to_tree
        sizes = RootedTree.decreasing_subtree_size, len
        yield MapCheck("tree-to-assembly", n, None, *pair, trees, CyclicAssemblies(n), sizes)
        for k in range(1, n + 1):
            pair = maps.partition_to_block_set, maps.block_set_to_partition
            yield MapCheck(
                "partition-to-block-set", n, k, *pair, _partitions(n, k), BlockSets(n, k)
            )
        for k in range(1, n):
            terms = _Terms(n - 1, k)
            pair = terms.reduce, terms.extend
            yield MapCheck("reduce-partition", n, k, *pair, _partitions(n, k), terms.numbers())
        pair = partial(_code_number, n), partial(_tree_from_code_number, n)
        yield MapCheck("tree-to-prufer-code", n, None, *pair, trees, range(n ** (n - 1)))
        pair = partial(_marked_tree_number, trees), partial(_function_from_number, trees)
        yield MapCheck("endofunction-to-marked-tree", n, None, *pair, Endofunctions(n), range(n**n))


def _code_number(n: int, tree: RootedTree) -> int:
    code = maps.tree_to_prufer_code(tree)
    if len(code) != n - 1 or not all(1 <= letter <= n for letter in code):
        raise ValueError(f"{code} is not a word of {n - 1} letters from 1..{n}")
    return rank_word(code, n)


def _tree_from_code_number(n: int, number: int) -> RootedTree:
    return maps.prufer_code_to_tree(unrank_word(number, n, n - 1))


def _marked_tree_number(trees: RootedTrees, f: Any) -> int:
    tree, vertex = maps.endofunction_to_marked_tree(f)
    return trees.index(plain(tree)) * trees.n + range(1, trees.n + 1).index(vertex)


def _function_from_number(trees: RootedTrees, number: int) -> Any:
    rank, vertex = divmod(number, trees.n)
    return maps.marked_tree_to_endofunction((trees[rank], vertex + 1))


class _Terms(NamedTuple):
    """The right side of the recurrence for T(n+1,k), numbered copy after copy."""

    n: int
    k: int

    def copies(self) -> Iterator[tuple[int, int | None, Family[Any]]]:
        n, k = self
        yield from ((1, index, _partitions(n + 1, k + 1)) for index in range(1, k + 1))
        yield from ((2, index, _partitions(n, k)) for index in range(1, n - k + 1))
        yield 3, None, _partitions(n, k - 1)

    def numbers(self) -> range:
        return range(sum(family.cardinality() for _, _, family in self.copies()))

    def reduce(self, partition: Any) -> int:
        reduction, before = maps.reduce_partition(partition), 0
        for case, index, family in self.copies():
            if (case, index) == reduction[:2]:
                return before + family.index(reduction.partition)
            before += family.cardinality()
        raise ValueError(f"the recurrence has no term for {reduction}")

    def extend(self, number: int) -> Any:
        for case, index, family in self.copies():
            if number < family.cardinality():
                return maps.extend_partition((case, index, family[number]))
            number -= family.cardinality()
        raise IndexError(number)
