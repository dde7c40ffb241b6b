"""Rooted trees and cyclic assemblies: pieces become blocks, and the shape becomes a cycle.

Removing the edges of a tree's maximal decreasing subtree leaves *pieces*: trees whose root is
smaller than each of its children. The *shape* is that subtree, on the ranks of the pieces' roots.

Here a forest is one array, `parents[label]`, with 0 for a root and nothing at index 0. A tree in
it is the increasing list of its labels. The steps change the array in place.
"""

from array import array
from collections.abc import Iterable, MutableSequence, Sequence

from combstruct.bijections.classical import cycles_to_path, path_to_cycles
from combstruct.objects import CyclicAssembly, Endofunction, EndofunctionBlock, RootedTree
from combstruct.objects.base import unchecked
from combstruct.objects.forest import decreasing_from

Forest = MutableSequence[int]
Shape = list[int]
"""For each root but the largest, in increasing order, the position of its parent among them."""

_new_tree, _new_assembly = unchecked(RootedTree), unchecked(CyclicAssembly)
_new_block = unchecked(EndofunctionBlock)
_NO_FUNCTION = Endofunction(())
_MANY = 1024


def tree_to_assembly(tree: Iterable[int]) -> CyclicAssembly:
    """Return the assembly with a block for each vertex of the maximal decreasing subtree.

    Args:
        tree: A `RootedTree`, or the parent of each vertex, with 0 for the root.

    >>> from combstruct.bijections import tree_to_assembly
    >>> print(tree_to_assembly((5, 1, 5, 3, 0)))
    (1:1,2|3:3,4|5)
    """
    tree = RootedTree(tree)
    parents = packed([0, *tree])
    shape, roots = cut(parents, tree.root)
    if not shape:
        return _new_assembly([piece_to_block(parents, range(1, len(parents)))])
    blocks = [piece_to_block(parents, labels) for labels in trees_of(parents, roots)]
    following = _shape_to_cycle(shape)
    position, ring = blocks.index(min(blocks)), []
    for _ in blocks:
        ring.append(blocks[position])
        position = following[position]
    return _new_assembly(ring)


def assembly_to_tree(assembly: Iterable[object]) -> RootedTree:
    """Return the rooted tree of an assembly, which undoes `tree_to_assembly`.

    Args:
        assembly: A `CyclicAssembly`, or its pairs `(labels, function)` in their cyclic order.

    >>> from combstruct.bijections import assembly_to_tree
    >>> assembly_to_tree([((1, 2), (1,)), ((3, 4), (1,)), ((5,), ())])
    RootedTree((5, 1, 5, 3, 0))
    """
    blocks = CyclicAssembly(assembly)
    parents = zeros(1 + max([labels[-1] for labels, _ in blocks]))
    roots = [block_to_piece(parents, block) for block in blocks]
    if len(roots) > 1:
        position = {root: index for index, root in enumerate(sorted(roots))}
        join(parents, _cycle_to_shape([position[root] for root in roots]), roots)
    return _new_tree(parents[1:])


def _shape_to_cycle(shape: Shape) -> list[int]:
    """Insert each vertex right after its parent, largest first. Return what follows each."""
    following = list(range(len(shape) + 1))
    for vertex in reversed(range(len(shape))):
        following[vertex], following[shape[vertex]] = following[shape[vertex]], vertex
    return following


def _cycle_to_shape(ring: list[int]) -> Shape:
    """A vertex's parent is the nearest larger one before it, around the cycle."""
    top = ring.index(len(ring) - 1)
    shape, larger = [0] * (len(ring) - 1), [ring[top]]
    for vertex in ring[top + 1 :] + ring[:top]:
        while larger[-1] < vertex:
            larger.pop()
        shape[vertex] = larger[-1]
        larger.append(vertex)
    return shape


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
    top = largest
    while tree[top]:
        top = tree[top]
    roots.remove(top)
    join(tree, shape, [*roots, largest])
