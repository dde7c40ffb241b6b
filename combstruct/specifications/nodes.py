"""A grammar as a graph: one node for each constructor, with every name replaced by its rule.

`analyse` checks what a grammar must satisfy, and records what follows from its shape alone.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from graphlib import CycleError, TopologicalSorter
from itertools import combinations
from typing import TypeVar

from combstruct import limits
from combstruct._integers import brief
from combstruct.specifications.codes import Code, Head, atom_code

COLLECTIONS = ("Set", "Sequence", "Cycle", "PowerSet")
CONSTRUCTORS = ("Union", "Prod", *COLLECTIONS)

Claim = TypeVar("Claim", bound=Hashable)

_BYTES_PER_CLAIM = 400


@dataclass(eq=False, repr=False, slots=True)
class Node:
    """A class of objects."""

    kind: str
    """A constructor, "Atom", "Epsilon" or "Component"; "Point" for an atom without a label; or ""
    while its name is undefined."""
    rule: str
    """The rule that it is written in. An atom, epsilon or component is printed by this name."""
    parts: list[Node] = field(default_factory=list)
    """The branches of a union, the factors of a product, or the one element of a collection."""
    fewest: int = 0
    most: int | None = None
    """The bounds on the number of blocks in a product or a collection."""
    may_be_empty: bool = False
    """Whether it has an object without labels."""
    marked: frozenset[int] = frozenset()
    """The positions of the branches that a term must name, since they print alike."""

    def part(self, placed: int) -> Node:
        """Return the class of the block that follows `placed` others."""
        return self.parts[placed if self.kind == "Prod" else 0]

    def first_parts(self, blocks: int) -> list[Node]:
        """Return the class of each block of an object."""
        return self.parts if self.kind == "Prod" else self.parts * blocks

    def allows(self, blocks: int) -> bool:
        return self.fewest <= blocks and (self.most is None or blocks <= self.most)

    def leaf_code(self, labels: Sequence[int]) -> Code:
        """Return the code of an atom or an epsilon."""
        return atom_code(self.rule, labels[0]) if labels else (Head(self.rule, 0),)

    def block_code(self, labels: Sequence[int], structure: object) -> Code:
        """Return the code of a component's block."""
        return Head(self.rule, len(labels), "structure", structure), *labels

    def branch_opening(self, branch: int) -> Code:
        """Return what stands before the code of a union's branch: nothing, unless it is marked."""
        return (Head("Union", 1, "branch", branch + 1),) if branch in self.marked else ()


Pair = tuple[Node, Node]


def analyse(rules: Iterable[Node]) -> list[Node]:
    """Check and complete the nodes. Return them in an order in which a size can be counted."""
    nodes = _reached(rules)
    for node in _provable(nodes, _needs_to_be_empty):
        node.may_be_empty = True
    for node in nodes:
        if node.kind in COLLECTIONS and node.parts[0].may_be_empty:
            raise ValueError(
                f"in the rule for {node.rule}: the elements of a {node.kind} may be empty, "
                "but each needs an atom; a bound such as 1 <= card on them may be missing"
            )
    try:
        order = list(TopologicalSorter({node: _whole_parts(node) for node in nodes}).static_order())
    except CycleError as error:
        raise _circular(error.args[1]) from None
    _mark_branches([node for node in nodes if node.kind == "Union"])
    return order


def _reached(rules: Iterable[Node]) -> list[Node]:
    nodes = list(rules)
    seen = set(nodes)
    for node in nodes:
        nodes += [part for part in dict.fromkeys(node.parts) if part not in seen]
        seen.update(node.parts)
    return nodes


def _provable(
    claims: Iterable[Claim], needs: Callable[[Claim], tuple[int, Sequence[Claim]]]
) -> set[Claim]:
    """Return the claims with a finite proof. Each `needs` so many of some others to hold."""
    missing: dict[Claim, int] = {}
    waiting: defaultdict[Claim, list[Claim]] = defaultdict(list)
    unseen, most = list(claims), limits.current("memory") // _BYTES_PER_CLAIM
    while unseen:
        if (claim := unseen.pop()) not in missing:
            missing[claim], others = needs(claim)
            unseen += others
            for other in others:
                waiting[other].append(claim)
            if len(waiting) > most:
                _require_claims(len(waiting))
    proved = [claim for claim, count in missing.items() if not count]
    for claim in proved:
        for other in waiting[claim]:
            missing[other] -= 1
            if not missing[other]:
                proved.append(other)
    return set(proved)


def _require_claims(count: int) -> None:
    limits.require("checking the specification", memory=_BYTES_PER_CLAIM * count)


def _needs_to_be_empty(node: Node) -> tuple[int, Sequence[Node]]:
    if node.kind == "Prod":
        return len(node.parts), node.parts
    return int(not _prints_as_epsilon(node) and node.kind != "Epsilon"), node.parts


def _whole_parts(node: Node) -> list[Node]:
    """Return the parts that can hold all of an object's labels."""
    if node.kind in COLLECTIONS:
        return node.parts if node.allows(1) else []
    labelled = [part for part in node.parts if not part.may_be_empty]
    if node.kind == "Prod" and labelled:
        return labelled if len(labelled) == 1 else []
    return node.parts


def _circular(cycle: list[Node]) -> ValueError:
    rule, *others = dict.fromkeys(node.rule for node in reversed(cycle))
    through = f", through {brief(', '.join(others))[1:-1]}," if others else ""
    return ValueError(
        f"in the rule for {rule}: {rule} can hold itself{through} with no further atom, "
        "so it gives infinitely many objects of one size, if it gives any"
    )


def _mark_branches(unions: list[Node]) -> None:
    """Find the branches that have an object which Maple prints like one of another branch."""
    _require_claims(sum(len(union.parts) ** 2 // 2 for union in unions))
    pairs = (pair for union in unions for pair in combinations(union.parts, 2))
    alike = _provable(pairs, _needs_to_print_alike)
    for union in unions:
        union.marked = frozenset(
            branch
            for first, second in combinations(range(len(union.parts)), 2)
            if (union.parts[first], union.parts[second]) in alike
            for branch in (first, second)
        )


def _needs_to_print_alike(pair: Pair) -> tuple[int, Sequence[Pair]]:
    left, right = pair
    if left is right or (_prints_as_epsilon(left) and _prints_as_epsilon(right)):
        return 0, ()
    if left.kind == "Union":
        return 1, [(branch, right) for branch in left.parts]
    if right.kind == "Union":
        return 1, [(left, branch) for branch in right.parts]
    blocks = max(left.fewest, right.fewest, 1)
    if left.kind == right.kind and left.parts and left.allows(blocks) and right.allows(blocks):
        return len(left.parts), list(zip(left.parts, right.parts, strict=True))
    return 1, ()


def _prints_as_epsilon(node: Node) -> bool:
    return node.rule == "Epsilon" or (node.kind in COLLECTIONS and not node.fewest)
