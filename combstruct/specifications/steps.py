"""The ways to open a node on given labels, in the order of the ranks."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice, repeat
from operator import add, itemgetter
from typing import NamedTuple

from combstruct.orders.labelled.labellings import Labellings, consecutive
from combstruct.orders.labelled.listing import blocks_from
from combstruct.orders.labelled.splits import Splits
from combstruct.specifications.codes import Code, blocks_opening
from combstruct.specifications.grammar import Grammar
from combstruct.specifications.nodes import Node
from combstruct.specifications.order import blocks_at, branch_at

Labels = Sequence[int]

_BATCH_CELLS = 2**12  # in the whole codes that make one step
_LONG = 32  # labels, past which the first labelling is made on its own


class Step(NamedTuple):
    """Any of the `openings` of a code, and then `parts` of `sizes` with any of the `labellings`."""

    openings: Sequence[Code]
    parts: Sequence[Node] = ()
    sizes: Sequence[int] = ()
    labellings: Iterable[Sequence[Labels]] = ((),)


def steps(grammar: Grammar, node: Node, labels: Labels, first: int = 0) -> Iterator[Step]:
    """Yield the steps of a node, from its branch or structure number `first`."""
    size, support = len(labels), grammar.support
    if node.kind == "Union":
        for branch, part in enumerate(node.parts[first:], first):
            if support.at(part, size):
                yield Step([node.branch_opening(branch)], [part], [size], [[labels]])
    elif node.kind == "Component":
        structures = grammar.components[node.rule][size].objects_from(first)
        yield from _in_steps(map(node.block_code, repeat(labels), structures), size)
    elif splits := support.blocks.get(node):
        for sizes in splits.listed(size):
            yield from _steps_with(node, splits, labels, sizes, 0)
    elif not first:
        yield Step([node.leaf_code(labels)])


def steps_after(grammar: Grammar, node: Node, labels: Labels, rank: int) -> Iterator[Step]:
    """Yield the steps that follow the way in which the object at `rank` opens."""
    size = len(labels)
    if splits := grammar.support.blocks.get(node):
        first, labelling, _ = blocks_at(grammar, node, size, rank)
        for sizes, start in zip(
            splits.listed(size, first), chain([labelling + 1], repeat(0)), strict=False
        ):
            yield from _steps_with(node, splits, labels, sizes, start)
    else:
        last = branch_at(grammar, node, size, rank)[0] if node.parts else rank
        yield from steps(grammar, node, labels, last + 1)


def _steps_with(
    node: Node, splits: Splits, labels: Labels, sizes: Sequence[int], start: int
) -> Iterable[Step]:
    """Return the steps of a product or a collection with these sizes, from a labelling on."""
    opening, parts = blocks_opening(node.kind, len(sizes)), node.first_parts(len(sizes))
    if len(sizes) > 1 and all(part.kind == "Atom" and part.rule == "Z" for part in node.parts):
        # Each block's code is its one label, so a labelling is the rest of the code.
        atoms = blocks_from(Labellings(splits, sizes), labels, start, itemgetter(0))
        return _in_steps(map(add, repeat(opening), atoms), len(sizes))
    labellings = chain.from_iterable(_labellings(splits, labels, sizes, start))
    return [Step([opening], parts, sizes, labellings)]


def _in_steps(codes: Iterator[Code], size: int) -> Iterator[Step]:
    """Yield steps of whole codes, each on `size` labels."""
    while batch := list(islice(codes, _BATCH_CELLS // size + 1)):
        yield Step(batch)


def _labellings(
    splits: Splits, labels: Labels, sizes: Sequence[int], start: int
) -> Iterator[Iterable[Sequence[Labels]]]:
    """Yield the labellings from rank `start` on, if there are any, in groups."""
    if not start and len(labels) > _LONG:
        # Most nodes on the way down a deep term never get past this one, so long blocks stay
        # slices of a range, and nothing is prepared for the others.
        yield [
            [block if len(block) > _LONG else tuple(block) for block in consecutive(labels, sizes)]
        ]
        start = 1
    yield blocks_from(Labellings(splits, sizes), labels, start)
