"""Rooted trees and cyclic assemblies: pieces become blocks, and the shape becomes a cycle."""

from collections.abc import Iterable
from typing import Any

from combstruct.bijections.pieces import (
    Shape,
    block_to_piece,
    cut,
    join,
    packed,
    piece_to_block,
    trees_of,
    zeros,
)
from combstruct.objects import CyclicAssembly, RootedTree
from combstruct.objects.base import unchecked

_new_tree, _new_assembly = unchecked(RootedTree), unchecked(CyclicAssembly)


def tree_to_assembly(tree: Iterable[int]) -> CyclicAssembly:
    """Return the assembly with a block for each vertex of the maximal decreasing subtree.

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


def assembly_to_tree(assembly: Iterable[Any]) -> RootedTree:
    """Invert `tree_to_assembly`.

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
