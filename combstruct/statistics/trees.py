"""Statistics of trees and forests."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from itertools import chain
from typing import Any

from combstruct._foreign import is_graph, items
from combstruct.objects import Forest, UnrootedTree
from combstruct.objects.base import respelled
from combstruct.statistics.statistic import Subject


def _plain_tree(value: Any) -> Forest | UnrootedTree:
    if is_graph(value):
        return Forest(value) if value.is_directed() else UnrootedTree(value)
    entries = items(respelled(Forest, value), "a tree")
    are_edges = all(hasattr(entry, "__len__") for entry in entries)
    return UnrootedTree(entries) if are_edges else Forest(entries)


TREES = Subject(["tree", "undirected tree"], _plain_tree)
ROOTED = Subject(["tree"], Forest)


# Among the ends of the edges, a leaf stands once, as a block of one label does in a word.
@TREES.statistic(lambda kernels: kernels.leaves, lambda kernels: kernels.singletons)
def leaves(obj: Forest | UnrootedTree) -> int:
    """The number of vertices without a child or, in an unrooted tree, of degree 1."""
    if isinstance(obj, UnrootedTree):
        return list(Counter(chain(*obj)).values()).count(1)
    return len(obj) + 1 - len({0, *obj})


@ROOTED.statistic(lambda kernels: kernels.height)
def height(obj: Forest) -> int:
    """The number of edges on the longest path from a root."""
    return max((depth for _, depth in _depth_first(obj)), default=0)


@ROOTED.statistic(lambda kernels: kernels.root_degree)
def root_degree(obj: Forest) -> int:
    """The number of children of the root or, in a forest, of all the roots."""
    return len([parent for parent in obj if parent and not obj[parent - 1]])


@ROOTED.statistic(lambda kernels: kernels.improper_edges)
def improper_edges(obj: Forest) -> int:
    """The number of edges whose lower subtree holds a label smaller than the parent."""
    # Climbing from each label in increasing order, the first to pass an edge is the least below it.
    total, passed = 0, {0}
    for least in range(1, len(obj) + 1):
        vertex = least
        while vertex not in passed:
            passed.add(vertex)
            vertex = obj[vertex - 1]
            total += least < vertex
    return total


@ROOTED.statistic(lambda kernels: kernels.tree_inversions)
def tree_inversions(obj: Forest) -> int:
    """The number of pairs of an ancestor and a smaller descendant."""
    total = 0
    ancestors: list[int] = []  # in increasing order
    places: list[int] = []  # where each went into that list, from the root down
    for vertex, depth in _depth_first(obj):
        while len(places) > depth:
            del ancestors[places.pop()]
        places.append(bisect_left(ancestors, vertex))
        ancestors.insert(places[-1], vertex)
        total += depth - places[-1]
    return total


@ROOTED.statistic(lambda kernels: kernels.decreasing_subtree_size)
def decreasing_subtree_size(obj: Forest) -> int:
    """The number of vertices reached from a root by steps to smaller labels."""
    return obj.decreasing_subtree_size()


def _depth_first(tree: Forest) -> Iterator[tuple[int, int]]:
    """Yield each vertex with its depth, followed by the rest of its subtree."""
    children = tree.children
    waiting = [(root, 0) for root in tree.roots]
    while waiting:
        vertex, depth = waiting.pop()
        yield vertex, depth
        for child in children[vertex]:
            waiting.append((child, depth + 1))
