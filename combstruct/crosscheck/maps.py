"""Exhaustive checks of the library's own bijections."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

from combstruct import bijections as maps
from combstruct.crosscheck.collector import rare_collections
from combstruct.crosscheck.report import BijectionResult
from combstruct.crosscheck.sides import partitions, reductions
from combstruct.families import (
    BlockSets,
    CartesianProduct,
    CyclicAssemblies,
    Endofunctions,
    Family,
    RootedTrees,
    Words,
)
from combstruct.objects import RootedTree
from combstruct.verify import check_bijection

if TYPE_CHECKING:
    from concurrent.futures import Executor


class MapCheck(NamedTuple):
    name: str
    n: int
    k: int | None
    f: Any
    inverse: Any
    domain: Family[Any]
    codomain: Family[Any]
    statistics: Any = None

    @rare_collections()
    def run(self, executor: Executor | None) -> BijectionResult:
        options = {"inverse": self.inverse, "statistics": self.statistics, "executor": executor}
        report = check_bijection(self.f, self.domain, self.codomain, **options)
        fault = None if report else str(report.counterexample)
        return BijectionResult(self.name, self.n, self.k, report.checked, fault)


def map_checks(largest: int) -> Iterator[MapCheck]:
    for n in range(1, largest + 1):
        trees, labels = RootedTrees(n), range(1, n + 1)
        pair: tuple[Any, Any] = maps.tree_to_assembly, maps.assembly_to_tree
        sizes = RootedTree.decreasing_subtree_size, len
        yield MapCheck("tree-to-assembly", n, None, *pair, trees, CyclicAssemblies(n), sizes)
        for k in range(1, n + 1):
            pair = maps.partition_to_block_set, maps.block_set_to_partition
            yield MapCheck("partition-to-block-set", n, k, *pair, partitions(n, k), BlockSets(n, k))
        for k in range(1, n):
            pair = maps.reduce_partition, maps.extend_partition
            yield MapCheck("reduce-partition", n, k, *pair, partitions(n, k), reductions(n - 1, k))
        pair = maps.tree_to_prufer_code, maps.prufer_code_to_tree
        yield MapCheck("tree-to-prufer-code", n, None, *pair, trees, Words(labels, n - 1))
        pair = maps.endofunction_to_marked_tree, maps.marked_tree_to_endofunction
        marked = CartesianProduct(trees, labels)
        yield MapCheck("endofunction-to-marked-tree", n, None, *pair, Endofunctions(n), marked)
