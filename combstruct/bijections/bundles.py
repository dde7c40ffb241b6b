"""Lehmer's sum, (n-1)^(n-1) = Σ_k (k-2)! T(n,k), and the orthogonality of b and B.

A *bundle* is a set of k >= 2 blocks, with a cyclic order on all but the block of the largest label.
"""

from collections.abc import Iterable
from typing import NamedTuple

from combstruct._foreign import items
from combstruct._integers import brief, counted
from combstruct.bijections.classical import cycles_to_path, path_to_cycles
from combstruct.bijections.records import complement, describe_record, record_text, subset
from combstruct.bijections.trees import (
    assembly_to_tree,
    packed,
    renumbered,
    tree_to_assembly,
    trees_of,
    zeros,
)
from combstruct.objects import CyclicAssembly, Endofunction, EndofunctionBlock
from combstruct.objects.base import fields, integers, require_first_labels, unchecked


class Bundle(NamedTuple):
    """A cycle of blocks on some labels, and a last block on the others.

    Attributes:
        labels: The labels of the cycle, which never include the largest.
        cycle: The cycle, renumbered from 1 in order.
        last: The block on the other labels, renumbered from 1 in order.

    >>> from combstruct.bijections import block_to_bundle
    >>> block_to_bundle(((1, 2, 3, 4), (2, 3, 2))).labels
    (3,)
    """

    labels: tuple[int, ...]
    cycle: CyclicAssembly
    last: EndofunctionBlock

    def __str__(self) -> str:
        return record_text(self)

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)


describe_record(
    Bundle, "labels [1,3] cycle (1|2) last 1:1,2", tuple, CyclicAssembly, EndofunctionBlock
)

Part = tuple[tuple[int, ...], tuple[int, EndofunctionBlock | Bundle]]


def block_to_bundle(block: Iterable[object]) -> Bundle:
    """Take a block to a `Bundle` on the same labels.

    Args:
        block: An `EndofunctionBlock` on 1..n, where n is at least 2.

    >>> from combstruct.bijections import block_to_bundle
    >>> print(block_to_bundle(((1, 2, 3, 4), (2, 3, 2))))
    labels [3] cycle (1) last 1:2,2:2,3
    """
    _, f = _block_from_1(block)
    if not f:
        raise ValueError("a block with one label has no bundle: a bundle has two blocks or more")
    # Joyal's map gives a path with trees that hang from it. Cut off the first of them.
    tree, start = cycles_to_path(f)
    parents = packed([0, *tree])
    following, parents[start] = parents[start], 0
    (first,) = trees_of(parents, [start])
    cycle = tree_to_assembly(list(renumbered(parents, first)[1:]))
    # The other trees hang from the rest of the path, so they are a function again.
    rest = complement(first, len(f))
    others = path_to_cycles(renumbered(parents, rest)[1:], following and rest.index(following) + 1)
    return Bundle(tuple(first), cycle, _block_of(others))


def bundle_to_block(bundle: Iterable[object]) -> EndofunctionBlock:
    """Return the block of a bundle, which undoes `block_to_bundle`.

    Args:
        bundle: A `Bundle`, or a triple `(labels, cycle, last)`.

    >>> from combstruct.bijections import bundle_to_block
    >>> print(bundle_to_block(((3,), [((1,), ())], ((1, 2, 3), (2, 2)))))
    1:2,2:3,3:2,4
    """
    first, cycle, (_, others) = _bundle(bundle)
    tree = assembly_to_tree(cycle)
    rest = complement(first, len(first) + len(others))
    remainder, following = cycles_to_path(others) if others else ([], 0)
    parents, start = zeros(1 + len(first) + len(rest)), first[tree.root - 1]
    for labels, part in (first, tree), (rest, remainder):
        for label, parent in zip(labels, part, strict=True):
            parents[label] = parent and labels[parent - 1]
    parents[start] = following and rest[following - 1]
    return _block_of(path_to_cycles(parents[1:], start))


def exchange_first_part(assembly: Iterable[object]) -> tuple[Part, ...]:
    """Exchange block and bundle in the first part that has two labels or more.

    The parts come by their smallest labels. This map is its own inverse.

    Args:
        assembly: The parts. Each is `(labels, (1, block))` or `(labels, (-1, bundle))`, with its
            structure renumbered from 1.

    >>> from combstruct.bijections import exchange_first_part
    >>> (_, (sign, bundle)), = exchange_first_part([((1, 2), (1, ((1, 2), (1,))))])
    >>> print(sign, bundle)
    -1 labels [1] cycle (1) last 1
    """
    parts = sorted(map(_part, items(assembly, "an assembly")), key=lambda part: part[0])
    require_first_labels([label for labels, _ in parts for label in labels], "an assembly")
    for position, (labels, (sign, structure)) in enumerate(parts):
        if len(labels) > 1:
            exchange = block_to_bundle if sign == 1 else bundle_to_block
            parts[position] = labels, (-sign, exchange(structure))
            break
    return tuple(parts)


def _block_of(f: Endofunction) -> EndofunctionBlock:
    return unchecked(EndofunctionBlock)((tuple(range(1, len(f) + 2)), f))


def _block_from_1(value: Iterable[object]) -> EndofunctionBlock:
    block = EndofunctionBlock(value)
    require_first_labels(block.labels, "a block on 1..n")
    return block


def _bundle(value: object) -> Bundle:
    labels, given_cycle, given_last = fields(value, "a bundle", Bundle._fields)
    cycle, last = CyclicAssembly(given_cycle), _block_from_1(given_last)
    size = max(block.head for block in cycle)
    labels = subset(labels, size + last.head - 1, "the labels of the cycle", size)
    return Bundle(labels, cycle, last)


def _part(value: object) -> Part:
    given, signed = fields(value, "a part", ("labels", "(sign, structure)"))
    sign, structure = fields(signed, "a signed structure", ("sign", "structure"))
    if sign == 1:
        size = (structure := _block_from_1(structure)).head
    elif sign == -1:
        size = len((structure := _bundle(structure)).labels) + structure.last.head
    else:
        raise ValueError(f"not a part: its sign is {brief(sign)}, not 1 or -1")
    if len(labels := tuple(sorted(integers(given, "a part's labels")))) != size:
        raise ValueError(
            f"not a part: it has {counted(len(labels), 'label')}, but its structure has {size}"
        )
    return labels, (int(sign), structure)
