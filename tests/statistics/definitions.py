"""Each statistic straight from its definition, on plain tuples."""

from itertools import combinations, pairwise, permutations

import networkx as nx


def _arc_pairs(partition):
    return permutations([arc for block in partition for arc in pairwise(sorted(block))], 2)


def _path(tree, vertex):
    return [vertex, *_path(tree, tree[vertex - 1])] if vertex else []


def _paths(tree):
    """From each vertex up to the root."""
    return [_path(tree, vertex) for vertex in range(1, len(tree) + 1)]


def _graph(f):
    return nx.DiGraph(enumerate(f, 1))


def _descents(f):
    return [i for i in range(1, len(f)) if f[i - 1] > f[i]]


OF_SIZES = {
    "blocks": len,
    "largest_block": lambda sizes: max([0, *sizes]),
    "singletons": lambda sizes: sum(size == 1 for size in sizes),
}
OF_PARTITIONS = {
    "crossings": lambda p: sum(a < b < c < d for (a, c), (b, d) in _arc_pairs(p)),
    "nestings": lambda p: sum(a < b < c < d for (a, d), (b, c) in _arc_pairs(p)),
}
OF_TREES = {
    "leaves": lambda t: sum(v not in t for v in range(1, len(t) + 1)),
    "height": lambda t: max(map(len, _paths(t)), default=1) - 1,
    "root_degree": lambda t: sum(len(path) == 2 for path in _paths(t)),
    "improper_edges": lambda t: len(
        {child for path in _paths(t) for child, parent in pairwise(path) if path[0] < parent}
    ),
    "tree_inversions": lambda t: sum(above > path[0] for path in _paths(t) for above in path),
    "decreasing_subtree_size": lambda t: sum(path == sorted(path) for path in _paths(t)),
}
OF_FORESTS = OF_TREES | {"components": lambda t: len({path[-1] for path in _paths(t)})}
OF_UNROOTED_TREES = {"leaves": lambda edges: sum(d == 1 for _, d in nx.Graph(list(edges)).degree)}
OF_FUNCTIONS = {
    "fixed_points": lambda f: nx.number_of_selfloops(_graph(f)),
    "cyclic_points": lambda f: sum(map(len, nx.simple_cycles(_graph(f)))),
    "components": lambda f: nx.number_weakly_connected_components(_graph(f)),
    "image_size": lambda f: sum(i in f for i in range(1, len(f) + 1)),
    "inversions": lambda f: sum(a > b for a, b in combinations(f, 2)),
    "descents": lambda f: len(_descents(f)),
    "major_index": lambda f: sum(_descents(f)),
    "area": lambda f: sum(i - image for i, image in enumerate(sorted(f), 1)),
    "excedances": lambda f: sum(image > i for i, image in enumerate(f, 1)),
}
