"""Each family straight from its definition, as plain tuples in the documented order."""

from functools import cache
from itertools import permutations, product

import networkx as nx


@cache
def growth_strings(n):
    words = [()]
    for _ in range(n):
        words = [(*word, letter) for word in words for letter in range(max(word, default=-1) + 2)]
    return words


def partitions(n, k=None, r=0):
    return [
        tuple(tuple(i + 1 for i in range(n) if word[i] == block) for block in sorted(set(word)))
        for word in growth_strings(n)
        if k in (None, len(set(word))) and len(set(word[:r])) == r
    ]


def bounded_partitions(n, k, r, min_size, max_size):
    allowed = range(min_size, (n if max_size is None else max_size) + 1)
    kept = [p for p in partitions(n, k, r) if all(len(block) in allowed for block in p)]
    unbounded = allowed.start <= 1 and allowed.stop > n
    return kept if unbounded else sorted(kept, key=size_order)


def size_order(blocks):
    return [-len(block) for block in blocks], blocks


def comtet_partitions(n, k):
    if k > n:
        return []
    return partitions(2 * n - k - 1, n - 1, n - k) if n else [()]


def endofunctions(n):
    return list(product(range(1, n + 1), repeat=n))


def blocks(n):
    return [(tuple(range(1, n + 1)), f) for f in endofunctions(n - 1)] if n else []


def assemblies(n, component, k=None, arrangement="set"):
    arranged = []
    for partition in partitions(n, k):
        if arrangement == "set":
            arranged.append(partition)
        else:
            orders = permutations(partition)
            arranged += [o for o in orders if arrangement == "sequence" or (o and 1 in o[0])]
    return [
        tuple(zip(labelling, structures, strict=True))
        for labelling in sorted(arranged, key=size_order)
        for structures in product(*(component(len(block)) for block in labelling))
    ]


def block_sets(n, k=None):
    return assemblies(n, lambda size: endofunctions(size - 1), k)


def cyclic_assemblies(n, k=None):
    return assemblies(n, lambda size: endofunctions(size - 1), k, "cycle")


def prufer_code(parents):
    remaining, code = dict(enumerate(parents, 1)), []
    while len(remaining) > 1:
        code.append(remaining.pop(min(set(remaining) - set(remaining.values()))))
    return code


def is_tree(parents):
    graph = nx.empty_graph(range(1, len(parents) + 1), create_using=nx.DiGraph)
    graph.add_edges_from((parent, child) for child, parent in enumerate(parents, 1) if parent)
    return bool(parents) and nx.is_arborescence(graph)


@cache
def trees(n):
    candidates = (p for p in product(range(n + 1), repeat=n) if p.count(0) == 1)
    return sorted(filter(is_tree, candidates), key=lambda parents: prufer_code(parents)[::-1])


def partition_row(partition):
    return [b for _, b in sorted((x, b) for b, block in enumerate(partition) for x in block)]


def blocks_row(parts):
    images = {labels[i]: labels[image - 1] for labels, f in parts for i, image in enumerate(f)}
    positions = partition_row([labels for labels, _ in parts])
    return positions + [images.get(label, 0) for label in range(1, len(positions) + 1)]


def decreasing_subtree(parents):
    reached = [parents.index(0) + 1]
    for vertex in reached:
        reached += [child for child in range(1, vertex) if parents[child - 1] == vertex]
    return set(reached)


def arrow_code(word, first=()):
    """The key by which forests, and functions with k components, are ordered."""
    unvisited = [*first, *(label for label in range(1, len(word) + 1) if label not in first)]
    visited, code, target = [], [], 0
    while unvisited:
        visited.append(target if target in unvisited else unvisited[0])
        unvisited.remove(visited[-1])
        target = word[visited[-1] - 1]
        code.append([0, *visited, *unvisited].index(target))
    return code


def components(word):
    graph = nx.empty_graph(range(1, len(word) + 1))
    graph.add_edges_from((label, target) for label, target in enumerate(word, 1) if target)
    return nx.number_connected_components(graph)


@cache
def forests(n):
    """Each tree has one root, so with as many components as roots there is no cycle."""
    return [p for p in product(range(n + 1), repeat=n) if components(p) == p.count(0)]
