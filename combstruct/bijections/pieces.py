"""Cutting a tree into pieces, and turning a piece into an endofunction block.

Removing the edges of a tree's maximal decreasing subtree leaves *pieces*: trees whose root is
smaller than each of its children. The *shape* is that subtree, on the ranks of the pieces' roots.

Here a forest is one array, `parents[label]`, with 0 for a root and nothing at index 0. A tree in
it is the increasing list of its labels. The steps change the array in place.
"""

from array import array
from collections.abc import Iterable, MutableSequence, Sequence

from combstruct.bijections.classical import cycles_to_path, path_to_cycles
from combstruct.objects import Endofunction, EndofunctionBlock
from combstruct.objects.base import unchecked
from combstruct.objects.forest import decreasing_from

Forest = MutableSequence[int]
Shape = list[int]
"""For each root but the largest, in increasing order, the position of its parent among them."""

_new_block = unchecked(EndofunctionBlock)
_NO_FUNCTION = Endofunction(())
_MANY = 1024


def packed(labels: list[int]) -> Forest:
    """Return many labels as machine integers, which stay in cache long after a list would not."""
    return labels if len(labels) < _MANY else array("i", labels)


def zeros(length: int) -> Forest:
    return [0] * length if length < _MANY else array("i", [0]) * length


def cut(parents: Forest, root: int) -> tuple[Shape, list[int]]:
    """Cut the tree under `root` into pieces. Return its shape and their roots, increasing."""
    roots = sorted(decreasing_from([root], parents[1:]))
    position, shape = {root: len(roots) - 1}, [0] * (len(roots) - 1)
    parents[root] = 0
    for index in range(len(shape) - 1, -1, -1):
        label = roots[index]
        position[label], shape[index], parents[label] = index, position[parents[label]], 0
    return shape, roots


def join(parents: Forest, shape: Shape, roots: Iterable[int]) -> int:
    """Join pieces by a shape, and return the root of the tree."""
    ordered = sorted(roots)
    for index, position in enumerate(shape):
        parents[ordered[index]] = ordered[position]
    return ordered[-1]


def trees_of(parents: Forest, roots: Iterable[int]) -> list[list[int]]:
    """Return the labels of each root's tree. Labels that lead to a cycle are in none."""
    on_a_path = -1
    root_of = zeros(len(parents))
    trees: dict[int, list[int]] = {}
    for root in roots:
        root_of[root], trees[root] = root, []
    for label in range(1, len(parents)):
        above = label
        while not (root := root_of[above]):
            root_of[above] = on_a_path
            above = parents[above]
        if root != on_a_path:
            trees[root].append(label)
            while root_of[label] == on_a_path:
                root_of[label] = root
                label = parents[label]
    return list(trees.values())


def root_above(parents: Forest, label: int) -> int:
    """Return the root of the tree that holds `label`."""
    while parents[label]:
        label = parents[label]
    return label


def piece_to_block(parents: Forest, labels: Sequence[int]) -> EndofunctionBlock:
    """Make the largest label M a leaf, and apply Joyal's map to the path above it."""
    if len(labels) == 1:
        return _new_block((tuple(labels), _NO_FUNCTION))
    piece = renumbered(parents, labels)
    _make_largest_a_leaf(piece)
    return _new_block((tuple(labels), path_to_cycles(piece[1:-1], piece[-1])))


def block_to_piece(parents: Forest, block: EndofunctionBlock) -> int:
    """Invert `piece_to_block`, writing the piece into `parents`. Return its root."""
    labels, f = block
    if not f:
        return int(labels[0])
    others, above_head = cycles_to_path(f)
    piece = packed([0, *others, above_head])
    _hang_pieces_under_largest(piece)
    names = packed([0, *labels])
    for index, label in enumerate(labels, 1):
        parents[label] = names[piece[index]]
    return names[piece.index(0, 1)]


def renumbered(parents: Forest, labels: Sequence[int]) -> Forest:
    """Return the part of `parents` on `labels`, renumbered 1, 2, ... in order."""
    if len(labels) == len(parents) - 1:
        return parents[:]
    # An array beats a dictionary, but one for each of many small pieces would be quadratic.
    number: Forest | dict[int, int] = zeros(len(parents)) if 8 * len(labels) > len(parents) else {}
    number[0], part = 0, [0]
    for index, label in enumerate(labels, 1):
        number[label] = index
    for label in labels:
        part.append(number[parents[label]])
    return packed(part)


def _make_largest_a_leaf(piece: Forest) -> None:
    """Cut the subtree under M, and join it again with the upper part in place of M's piece."""
    largest = len(piece) - 1
    if largest not in piece:
        return
    above_largest, upper_root = piece[largest], piece.index(0, 1)
    shape, roots = cut(piece, largest)
    piece[largest] = above_largest
    join(piece, shape, [*roots[:-1], upper_root])


def _hang_pieces_under_largest(tree: Forest) -> None:
    """Cut the tree, and join it again with M in place of the piece that holds M."""
    largest, root = len(tree) - 1, tree.index(0, 1)
    if root not in tree[:root]:  # it is one piece already
        return
    shape, roots = cut(tree, root)
    roots.remove(root_above(tree, largest))
    join(tree, shape, [*roots, largest])
