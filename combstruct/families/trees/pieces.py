"""`tree_to_assembly` and its inverse on many rows at once. `bijections/trees.py` has the steps.

Most steps take all the rows as one forest, whose vertices are the cells of the array, in order. A
root is its own parent. A step then acts on every tree, or on every piece, together.
"""

from typing import TypeAlias

from numpy.typing import NDArray

from combstruct._libraries import np
from combstruct.families.trees import codes
from combstruct.orders.batches import Flags, Rows
from combstruct.orders.columns import Columns, columns_of

Cells: TypeAlias = NDArray[np.intp]

_CELLS_AT_ONCE = 2**15
"""The steps keep several arrays of eight bytes a cell, which should stay in cache."""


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
    """Invert `trees_to_assemblies`. A label that is a block by itself in every row is a piece."""
    positions, parents = np.split(columns_of(assemblies), 2)
    is_shared = np.asarray(parents.any(axis=1))
    others = np.flatnonzero(~is_shared)
    alone, is_mate = positions[others], np.zeros((len(others), len(assemblies)), bool)
    for label in np.flatnonzero(is_shared):
        is_mate |= (alone == positions[label]) & (parents[label] > 0)
    is_shared[others] = is_mate.any(axis=1)
    if len(shared := np.flatnonzero(is_shared)):
        names = np.append(0, shared + 1).astype(parents.dtype)
        numbers = np.append(0, is_shared.cumsum()).astype(parents.dtype)
        step = _CELLS_AT_ONCE // len(shared)
        for start in range(0, len(assemblies), step):
            rows = assemblies[start : start + step]
            images = numbers.take(rows.take(shared + len(parents), axis=1))
            pieces = _blocks_to_pieces(rows.take(shared, axis=1), images, k)
            parents[shared, start : start + step] = names.take(pieces).T
    return columns_of(parents + _cycles_to_shapes(positions, parents == 0))


def listed_trees(assemblies: Rows, k: int) -> Rows:
    """Do the same for neighbours in a listing, which mostly differ at the end of a block.

    While the last labels of a block lie on no cycle, they stay out of every shape, and each just
    has its image as its parent. So the tree of one such row serves for all of them.
    """
    (positions, f), n = np.split(assemblies[0], 2), assemblies.shape[1] // 2
    # All the assemblies with the same blocks are listed together.
    if len(assemblies) == 1 or (positions != assemblies[-1, :n]).any():
        return assemblies_to_trees(assemblies, k)
    differs = (assemblies[:, n:] != f).any(axis=0)
    follows_a_change = np.tril((positions[:, None] == positions) & differs).any(axis=1)
    last = np.flatnonzero(follows_a_change & (f > 0))
    # Number those labels from 1, and find the first of them that each label leads to.
    numbers, reached = np.zeros(n + 1, np.uint8), np.append(0, f)
    numbers[last + 1], reached[last + 1] = codes.vertices(len(last))[:, 0], last + 1
    for _ in range(n.bit_length()):
        reached = reached[reached]
    images = assemblies.T[n + last]
    edges = np.broadcast_arrays(codes.vertices(len(last)), numbers[reached].take(images))
    is_plain = codes.have_no_cycle(np.stack(edges, axis=1))
    # The last of these rows is a plain one, if there is any.
    others = np.append(np.flatnonzero(~is_plain), is_plain.argmax())
    mapped = assemblies_to_trees(assemblies[others], k)
    trees = mapped[-1:].repeat(len(assemblies), axis=0)
    trees.T[last], trees[others] = images, mapped
    return trees


def _blocks_to_pieces(positions: Rows, images: Rows, k: int) -> Rows:
    parents, is_head = _as_forest(images), images.ravel() == 0
    heads = np.flatnonzero(is_head)
    block = (positions + k * np.arange(len(images))[:, None]).ravel()
    head_of = np.empty(k * len(images), np.intp)
    head_of[block[heads]] = heads
    block = head_of.take(block)
    _cycles_to_paths(parents, is_head, block)
    shapes = _under(parents, parents == np.arange(len(parents)))
    roots, rising = heads.copy(), np.arange(len(heads))
    while len(rising := rising[~shapes[roots[rising]]]):
        roots[rising] = parents[roots[rising]]
    _swap_in_shapes(parents, shapes, roots, heads, block)
    return _as_rows(parents, images, roots)


def _offsets(rows: Rows) -> Cells:
    """Return what to add to a label in each row to get its cell."""
    return np.arange(-1, rows.size - 1, rows.shape[1])[:, None]


def _as_forest(rows: Rows) -> Cells:
    parents: Cells = (rows + _offsets(rows)).ravel()
    roots = np.flatnonzero(rows == 0)
    parents[roots] = roots
    return parents


def _as_rows(parents: Cells, like: Rows, zeros: Cells) -> Rows:
    rows = parents.reshape(like.shape) - _offsets(like)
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


def _cycles_to_paths(f: Cells, is_head: Flags, group: Cells) -> None:
    """Invert Joyal's map, and hang each group's head, its number, under the marked vertex."""
    # The images of ever higher powers shrink to the cycles.
    cyclic, count = np.flatnonzero(_flags(f.take(f), f) & ~is_head), len(f)
    while len(cyclic) < count:
        cyclic, count = cyclic[_flags(f[f[cyclic]], f)[cyclic]], len(cyclic)
    paths = f[_grouped(cyclic, group)]
    is_first = np.diff(group[paths], prepend=-1) != 0
    f[paths] = np.where(np.roll(is_first, -1), paths, np.roll(paths, -1))
    f[group[paths[is_first]]] = paths[is_first]


def _shapes_to_cycles(shapes: Cells) -> Cells:
    """Insert each vertex right after its parent, largest first. Return the positions."""
    positions, each = np.zeros(shapes.shape[::-1], np.intp), np.arange(len(shapes))
    for vertex in reversed(range(shapes.shape[1] - 1)):
        positions[vertex] = positions[shapes[:, vertex], each] + 1
        positions[vertex + 1 :] += positions[vertex + 1 :] >= positions[vertex]
    return positions.T


def _cycles_to_shapes(positions: Columns, is_root: Flags) -> Columns:
    """A root's parent is the nearest larger one before it, around the cycle. The rest get 0.

    The high byte of a key is that distance, modulo 256, and the low byte is the larger root.
    """
    places = positions.astype(np.uint16) << 8
    none = np.iinfo(np.uint16).max
    nearest, in_all = np.full_like(places, none), np.full_like(places[:, :1], none)
    # In a listing the first labels keep their positions, so one column stands for all.
    has_moved = np.logical_or.accumulate((positions != positions[:, :1]).any(axis=1))
    is_always = np.asarray(is_root.all(axis=1))
    for larger in np.flatnonzero(is_root.any(axis=1)).tolist():
        best = (in_all if is_always[larger] and not has_moved[larger] else nearest)[:larger]
        own = places[:, : best.shape[1]]
        keys = own[:larger] + (larger + 1 - own[larger])
        if not is_always[larger]:
            keys |= ~is_root[larger] * np.uint16(none)
        np.minimum(best, keys, out=best)
    np.minimum(nearest, in_all, out=nearest)
    return nearest.astype(np.uint8) * (is_root & (nearest < none))
