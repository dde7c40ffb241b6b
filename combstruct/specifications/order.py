"""Ranks and samples. All here need the grammar's counts to reach the size in question.

A union lists its branches in turn. A product or a collection is ordered as `Assemblies` are: by
block sizes, then by labels, and then by the blocks' own ranks, the last changing fastest.
"""

from collections.abc import Sequence
from functools import partial
from itertools import chain
from math import prod
from random import Random
from typing import NamedTuple

from combstruct.orders.chance import shuffled, uniform
from combstruct.orders.digits import mixed_digits, mixed_number
from combstruct.orders.labelled.labellings import Labellings, consecutive
from combstruct.orders.labelled.splits import in_canonical_order
from combstruct.specifications.codes import (
    ARRANGEMENTS,
    Code,
    Head,
    Z,
    blocks_opening,
    fold,
    labels_of,
)
from combstruct.specifications.grammar import Grammar
from combstruct.specifications.nodes import Node


class Part(NamedTuple):
    """The object of a node that has this rank among those on these increasing labels."""

    node: Node
    labels: Sequence[int]
    rank: int


class _Ranked(NamedTuple):
    """A subterm, with its rank in each class that it belongs to."""

    labels: Sequence[int]
    ranks: dict[Node, int]


def unrank(grammar: Grammar, whole: Part) -> Code:
    code: list[Head | int] = []
    pending = [whole]
    while pending:
        opening, parts = opened(grammar, *pending.pop())
        code += opening
        pending += reversed(parts)
    return tuple(code)


def opened(
    grammar: Grammar, node: Node, labels: Sequence[int], rank: int
) -> tuple[Code, list[Part]]:
    """Return the start of an object's code, and the parts whose codes follow it."""
    if node.kind == "Union":
        branch, rank = branch_at(grammar, node, len(labels), rank)
        return node.branch_opening(branch), [Part(node.parts[branch], labels, rank)]
    if node.kind == "Component":
        return node.block_code(labels, grammar.components[node.rule][len(labels)][rank]), []
    if not node.parts:
        return node.leaf_code(labels), []
    sizes, labelling, ranks = blocks_at(grammar, node, len(labels), rank)
    blocks = Labellings(grammar.counts.blocks[node], sizes).unrank(labels, labelling)
    parts = map(Part, node.first_parts(len(sizes)), blocks, ranks)
    return blocks_opening(node.kind, len(sizes)), list(parts)


def branch_at(grammar: Grammar, union: Node, size: int, rank: int) -> tuple[int, int]:
    """Return the branch of the object at `rank`, and its rank there."""
    branch = 0
    while rank >= (count := grammar.counts.at(union.parts[branch], size)):
        branch, rank = branch + 1, rank - count
    return branch, rank


def blocks_at(
    grammar: Grammar, node: Node, size: int, rank: int
) -> tuple[Sequence[int], int, list[int]]:
    """Return an object's block sizes, the rank of its labelling, and its blocks' ranks."""
    sizes, within = grammar.counts.blocks[node].ranks.locate(size, rank)
    weights = _weights(grammar, node, sizes)
    labelling, structures = divmod(within, prod(weights))
    return sizes, labelling, mixed_digits(structures, weights)


def rank(grammar: Grammar, node: Node, code: Code) -> int:
    """Return the rank of a member's code."""
    ranked = partial(_ranked, grammar)
    # Without a label there is no atom, and the counts may not reach its size.
    atom = ranked(Z, [_Ranked([1], {})]).ranks if labels_of(code) else {}
    whole: _Ranked = fold(code, lambda label: _Ranked([label], atom), ranked)
    return whole.ranks[node]


def _ranked(grammar: Grammar, head: Head, children: list[_Ranked]) -> _Ranked:
    labels = sorted(chain.from_iterable([child.labels for child in children]))
    ranks: dict[Node, int] = {}
    for node, branch in grammar.matcher.classes(head, [child.ranks for child in children]).items():
        if node.kind == "Union":
            inner = children[0].ranks if branch in node.marked else ranks
            earlier = sum([grammar.counts.at(part, len(labels)) for part in node.parts[:branch]])
            ranks[node] = earlier + inner[node.parts[branch]]
        elif node.kind == "Component":
            ranks[node] = grammar.components[node.rule][len(labels)].rank_of(head.detail)
        else:
            ranks[node] = _rank_of_blocks(grammar, node, children) if node.parts else 0
    return _Ranked(labels, ranks)


def _rank_of_blocks(grammar: Grammar, node: Node, children: list[_Ranked]) -> int:
    blocks, sizes = grammar.counts.blocks[node], [len(child.labels) for child in children]
    labelling = Labellings(blocks, sizes).rank([child.labels for child in children])
    ranks = [child.ranks[node.part(placed)] for placed, child in enumerate(children)]
    within = mixed_number([labelling, *ranks], [0, *_weights(grammar, node, sizes)])
    return blocks.ranks.first_rank(sizes) + within


def random(grammar: Grammar, node: Node, n: int, rng: Random) -> Code:
    """Return a uniform object. Only its shape needs the counts: the labels are shuffled once."""
    code: list[Head | int] = []
    pending: list[tuple[Node, Sequence[int]]] = [(node, shuffled(rng, range(1, n + 1))[::-1])]
    if n:
        uniform(rng, 1)  # seeded samples count on a draw for the last label too
    while pending:
        node, labels = pending.pop()
        drawn = uniform(rng, grammar.counts.at(node, len(labels)))
        if blocks := grammar.counts.blocks.get(node):
            sizes, _ = blocks.ranks.locate(len(labels), drawn)
            # Every set or cycle with these sizes comes from equally many shuffles.
            cut = in_canonical_order(ARRANGEMENTS.get(node.kind), consecutive(labels, sizes), min)
            code += blocks_opening(node.kind, len(cut))
            pending += reversed(list(zip(node.first_parts(len(cut)), cut, strict=True)))
        else:
            opening, parts = opened(grammar, node, labels if node.parts else sorted(labels), drawn)
            code += opening
            pending += [(part.node, labels) for part in parts]
    return tuple(code)


def _weights(grammar: Grammar, node: Node, sizes: Sequence[int]) -> list[int]:
    return list(map(grammar.counts.at, node.first_parts(len(sizes)), sizes))
