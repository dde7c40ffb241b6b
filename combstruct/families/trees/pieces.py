"""`tree_to_assembly` and its inverse on many rows at once. `bijections/pieces.py` has the steps.

All the rows together are one forest, whose vertices are the cells of the array, in order. A
root is its own parent. Each step then acts on every tree, or on every piece, together.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from combstruct.orders.batches import Flags, Rows

Cells: TypeAlias = NDArray[np.intp]


def decreasing_subtree_sizes(trees: Rows) -> Cells:
    parents = _as_forest(trees)
    return np.asarray(_under(parents, trees.ravel() == 0).reshape(trees.shape).sum(axis=1))


def trees_to_assemblies(trees: Rows, k: int) -> Rows:
    """Return the assemblies' rows, for trees whose decreasing subtrees have k vertices."""
    parents = _as_forest(trees)
    roots = np.flatnonzero(_under(parents, trees.ravel() == 0))
    position = np.empty_like(parents)
    position[roots] = np.tile(np.arange(k), len(trees))
    position[roots] = _shapes_to_cycles(position[parents[roots]].reshape(-1, k)).ravel()
    parents[roots] = roots
    piece = _tops(parents)
    largest = np.zeros_like(parents)
    np.maximum.at(largest, piece, np.arange(len(parents)))
    heads = largest[roots]
    _swap_in_shapes(parents, _under(parents, _flags(heads, parents)), heads, roots, piece)
    _paths_to_cycles(parents, parents[heads[heads != roots]], piece)
    positions, images = position[piece].reshape(trees.shape), _as_rows(parents, trees, heads)
    return np.hstack([((positions - positions[:, :1]) % k).astype(trees.dtype), images])


def assemblies_to_trees(assemblies: Rows, k: int) -> Rows:
    """Invert `trees_to_assemblies`."""
    positions, images = np.split(assemblies, 2, axis=1)
    parents, is_head = _as_forest(images), images.ravel() == 0
    block = (positions + k * np.arange(len(images))[:, None]).ravel()
    heads = np.flatnonzero(is_head)
    heads[block[heads]] = heads.copy()
    _cycles_to_paths(parents, is_head, heads, block, images.shape[1])
    cells = np.arange(len(parents))
    shapes = _under(parents, parents == cells)
    roots = _tops(np.where(shapes, cells, parents))[heads]
    _swap_in_shapes(parents, shapes, roots, heads, block)
    parents[roots] = _cycles_to_shapes(roots.reshape(-1, k)).ravel()
    return _as_rows(parents, images, roots[parents[roots] == roots])


def _as_forest(rows: Rows) -> Cells:
    cells = np.arange(rows.size).reshape(rows.shape)
    return np.where(rows, rows + (cells[:, :1] - 1), cells).ravel()


def _as_rows(parents: Cells, like: Rows, zeros: Cells) -> Rows:
    rows = parents.reshape(like.shape) - np.arange(-1, like.size - 1, like.shape[1])[:, None]
    rows.put(zeros, 0)
    return rows.astype(like.dtype)


def _flags(cells: Cells, forest: Cells) -> Flags:
    flags = np.zeros(len(forest), bool)
    flags[cells] = True
    return flags


def _tops(parents: Cells) -> Cells:
    """Return the root above each vertex, by doubling the steps."""
    while ((higher := parents.take(parents)) != parents).any():
        parents = higher
    return parents


def _under(parents: Cells, is_top: Flags) -> Flags:
    """Return what steps to smaller labels reach from tops, none of which has a larger parent."""
    return is_top.take(_tops(np.maximum(parents, np.arange(len(parents)))))


def _grouped(cells: Cells, group: Cells) -> Cells:
    return cells[np.argsort(group[cells], kind="stable")]


def _swap_in_shapes(parents: Cells, shapes: Flags, out: Cells, into: Cells, group: Cells) -> None:
    """Cut each group's shape, and join it again with a vertex `into` in place of one `out`."""
    swapped = shapes.copy()
    swapped[out] = False
    swapped[into] = True
    old, new = _grouped(np.flatnonzero(shapes), group), _grouped(np.flatnonzero(swapped), group)
    renamed = np.empty_like(parents)
    renamed[old] = new
    lower = old[parents[old] > old]
    above, parents[lower] = parents[lower], lower
    parents[renamed[lower]] = renamed[above]


def _paths_to_cycles(parents: Cells, marked: Cells, group: Cells) -> None:
    """Joyal's map, from one marked vertex in each group."""
    steps = [marked]
    while len(marked):
        marked = parents[marked[parents[marked] != marked]]
        steps.append(marked)
    paths = np.concatenate(steps)
    parents[_grouped(np.flatnonzero(_flags(paths, parents)), group)] = _grouped(paths, group)


def _cycles_to_paths(f: Cells, is_head: Flags, heads: Cells, group: Cells, n: int) -> None:
    """Invert Joyal's map, and hang each group's head under the marked vertex."""
    far = f
    for _ in range(n.bit_length()):
        far = far.take(far)
    paths = f[_grouped(np.flatnonzero(_flags(far, f) & ~is_head), group)]
    is_first = np.diff(group[paths], prepend=-1) != 0
    f[paths] = np.where(np.roll(is_first, -1), paths, np.roll(paths, -1))
    f[heads[group[paths[is_first]]]] = paths[is_first]


def _shapes_to_cycles(shapes: Cells) -> Cells:
    """Insert each vertex right after its parent, largest first. Return the positions."""
    positions, each = np.zeros(shapes.shape[::-1], np.intp), np.arange(len(shapes))
    for vertex in reversed(range(shapes.shape[1] - 1)):
        positions[vertex] = positions[shapes[:, vertex], each] + 1
        positions[vertex + 1 :] += positions[vertex + 1 :] >= positions[vertex]
    return positions.T


def _cycles_to_shapes(rings: Cells) -> Cells:
    """A vertex's parent is the nearest larger one before it, around the cycle."""
    parents = rings
    for distance in reversed(range(1, rings.shape[1])):
        before = np.roll(rings, distance, axis=1)
        parents = np.where(before > rings, before, parents)
    return parents
