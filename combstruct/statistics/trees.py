"""Statistics of trees."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from itertools import chain
from typing import Any

from combstruct.objects import RootedTree, UnrootedTree
from combstruct.objects.base import items
from combstruct.statistics.statistic import Subject


def _plain_tree(value: Any) -> RootedTree | UnrootedTree:
    entries = items(value, "a tree")
    are_edges = all(hasattr(entry, "__len__") for entry in entries)
    return UnrootedTree(entries) if are_edges else RootedTree(entries)


TREES = Subject(["tree", "undirected tree"], _plain_tree)
ROOTED = Subject(["tree"], RootedTree)


# Among the ends of the edges, a leaf stands once, as a block of one label does in a word.
@TREES.statistic(lambda kernels: kernels.leaves, lambda kernels: kernels.singletons)
def leaves(obj: RootedTree | UnrootedTree) -> int:
    """The number of vertices without a child or, in an unrooted tree, of degree 1."""
    if isinstance(obj, UnrootedTree):
        return list(Counter(chain(*obj)).values()).count(1)
    return len(obj) + 1 - len(set(obj))


@ROOTED.statistic(lambda kernels: kernels.height)
def height(obj: RootedTree) -> int:
    """The number of edges on the longest path from the root."""
    return max(depth for _, depth in _depth_first(obj))


@ROOTED.statistic(lambda kernels: kernels.root_degree)
def root_degree(obj: RootedTree) -> int:
    """The number of children of the root."""
    return obj.count(obj.root)


@ROOTED.statistic(lambda kernels: kernels.improper_edges)
def improper_edges(obj: RootedTree) -> int:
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
def tree_inversions(obj: RootedTree) -> int:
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
def decreasing_subtree_size(obj: RootedTree) -> int:
    """The number of vertices reached from the root by steps to smaller labels."""
    return obj.decreasing_subtree_size()


def _depth_first(tree: RootedTree) -> Iterator[tuple[int, int]]:
    """Yield each vertex with its depth, followed by the rest of its subtree."""
    children = tree.children
    waiting = [(tree.root, 0)]
    while waiting:
        vertex, depth = waiting.pop()
        yield vertex, depth
        for child in children[vertex]:
            waiting.append((child, depth + 1))
