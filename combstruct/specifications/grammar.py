"""A checked grammar with labels: the tables that all its families share, ranks and samples.

A union lists its branches in turn. A product or a collection is ordered as `Assemblies` are: by
block sizes, then by labels, and then by the blocks' own ranks, the last changing fastest.
"""

from collections.abc import Mapping, Sequence
from itertools import chain
from math import prod
from random import Random
from typing import NamedTuple

from combstruct._integers import counted
from combstruct._libraries import flint
from combstruct.families.assemblies.family import Structures
from combstruct.objects.base import require_first_labels
from combstruct.orders.chance import shuffled, uniform
from combstruct.orders.digits import mixed_digits, mixed_number
from combstruct.orders.labelled.labellings import Labellings, consecutive
from combstruct.orders.labelled.splits import in_canonical_order
from combstruct.specifications.codes import (
    ARRANGEMENTS,
    Code,
    Head,
    Patterns,
    Z,
    blocks_opening,
    fold,
    labels_of,
)
from combstruct.specifications.matching import Matcher
from combstruct.specifications.nodes import Node, analyse
from combstruct.specifications.tables import Counts, Support


class Part(NamedTuple):
    """The object of a node that has this rank among those on these increasing labels."""

    node: Node
    labels: Sequence[int]
    rank: int


class _Ranked(NamedTuple):
    """A subterm, with its rank in each class that it belongs to."""

    labels: Sequence[int]
    ranks: dict[Node, int]


class Grammar:
    """Its methods for ranks and samples need `counts` to reach the size in question."""

    def __init__(self, rules: dict[str, Node], components: Mapping[str, Structures]) -> None:
        self.components = components
        nodes = analyse(rules.values())
        self.support = Support(nodes, self.components)
        self.counts = Counts(nodes, self.components, marker=None)
        self.matcher = Matcher(nodes, self.components)
        self.patterns: dict[tuple[Node, int], Patterns] = {}
        """The codes of each node and size that a listing found to be few."""

    def counts_up_to(self, node: Node, n: int) -> list[int]:
        self.counts.reach(n)
        return [self.counts.at(node, size) for size in range(n + 1)]

    def count_by_marker(self, nodes: Sequence[Node], node: Node, marker: Node, n: int) -> list[int]:
        """Count the objects of size n that hold `marker` 0, 1, ... times. `nodes` are a copy."""
        counts = Counts(nodes, self.components, marker)
        counts.reach(n)
        return list(map(int, flint.fmpz_poly(counts.rows[node].values[n]).coeffs()))

    def member(self, node: Node, n: int, code: Code) -> Code:
        """Return `code` in canonical form, or raise why it is no object of `node` on 1..n."""
        labels = labels_of(code)
        require_first_labels(labels, "a labelled term")
        if len(labels) != n:
            raise ValueError(f"it has {counted(len(labels), 'label')}")
        return self.matcher.member(node, code)

    def unrank(self, whole: Part) -> Code:
        code: list[Head | int] = []
        pending = [whole]
        while pending:
            opening, parts = self.opened(*pending.pop())
            code += opening
            pending += reversed(parts)
        return tuple(code)

    def opened(self, node: Node, labels: Sequence[int], rank: int) -> tuple[Code, list[Part]]:
        """Return the start of an object's code, and the parts whose codes follow it."""
        if node.kind == "Union":
            branch, rank = self.branch_at(node, len(labels), rank)
            return node.branch_opening(branch), [Part(node.parts[branch], labels, rank)]
        if node.kind == "Component":
            return node.block_code(labels, self.components[node.rule][len(labels)][rank]), []
        if not node.parts:
            return node.leaf_code(labels), []
        sizes, labelling, ranks = self.blocks_at(node, len(labels), rank)
        blocks = Labellings(self.counts.blocks[node], sizes).unrank(labels, labelling)
        parts = map(Part, node.first_parts(len(sizes)), blocks, ranks)
        return blocks_opening(node.kind, len(sizes)), list(parts)

    def branch_at(self, union: Node, size: int, rank: int) -> tuple[int, int]:
        """Return the branch of the object at `rank`, and its rank there."""
        branch = 0
        while rank >= (count := self.counts.at(union.parts[branch], size)):
            branch, rank = branch + 1, rank - count
        return branch, rank

    def blocks_at(self, node: Node, size: int, rank: int) -> tuple[Sequence[int], int, list[int]]:
        """Return an object's block sizes, the rank of its labelling, and its blocks' ranks."""
        sizes, within = self.counts.blocks[node].ranks.locate(size, rank)
        weights = self._weights(node, sizes)
        labelling, structures = divmod(within, prod(weights))
        return sizes, labelling, mixed_digits(structures, weights)

    def rank(self, node: Node, code: Code) -> int:
        """Return the rank of a member's code."""
        # Without a label there is no atom, and the counts may not reach its size.
        atom = self._ranked(Z, [_Ranked([1], {})]).ranks if labels_of(code) else {}
        return fold(code, lambda label: _Ranked([label], atom), self._ranked).ranks[node]

    def random(self, node: Node, n: int, rng: Random) -> Code:
        """Return a uniform object. Only its shape needs the counts: labels are shuffled once."""
        code: list[Head | int] = []
        pending: list[tuple[Node, Sequence[int]]] = [(node, shuffled(rng, range(1, n + 1))[::-1])]
        if n:
            uniform(rng, 1)  # seeded samples count on a draw for the last label too
        while pending:
            node, labels = pending.pop()
            drawn = uniform(rng, self.counts.at(node, len(labels)))
            if blocks := self.counts.blocks.get(node):
                sizes, _ = blocks.ranks.locate(len(labels), drawn)
                # Every set or cycle with these sizes comes from equally many shuffles.
                arrangement = ARRANGEMENTS.get(node.kind)
                cut = in_canonical_order(arrangement, consecutive(labels, sizes), min)
                code += blocks_opening(node.kind, len(cut))
                pending += reversed(list(zip(node.first_parts(len(cut)), cut, strict=True)))
            else:
                opening, parts = self.opened(node, labels if node.parts else sorted(labels), drawn)
                code += opening
                pending += [(part.node, labels) for part in parts]
        return tuple(code)

    def _ranked(self, head: Head, children: list[_Ranked]) -> _Ranked:
        labels = sorted(chain.from_iterable([child.labels for child in children]))
        ranks: dict[Node, int] = {}
        for node, branch in self.matcher.classes(head, [child.ranks for child in children]).items():
            if node.kind == "Union":
                inner = children[0].ranks if branch in node.marked else ranks
                earlier = sum([self.counts.at(part, len(labels)) for part in node.parts[:branch]])
                ranks[node] = earlier + inner[node.parts[branch]]
            elif node.kind == "Component":
                ranks[node] = self.components[node.rule][len(labels)].rank_of(head.detail)
            else:
                ranks[node] = self._rank_of_blocks(node, children) if node.parts else 0
        return _Ranked(labels, ranks)

    def _rank_of_blocks(self, node: Node, children: list[_Ranked]) -> int:
        blocks, sizes = self.counts.blocks[node], [len(child.labels) for child in children]
        labelling = Labellings(blocks, sizes).rank([child.labels for child in children])
        ranks = [child.ranks[node.part(placed)] for placed, child in enumerate(children)]
        within = mixed_number([labelling, *ranks], [0, *self._weights(node, sizes)])
        return blocks.ranks.first_rank(sizes) + within

    def _weights(self, node: Node, sizes: Sequence[int]) -> list[int]:
        return list(map(self.counts.at, node.first_parts(len(sizes)), sizes))
