"""A grammar as a graph: one node for each constructor, with every name replaced by its rule."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from combstruct.specifications.codes import Code, Head, atom_code

COLLECTIONS = ("Set", "Sequence", "Cycle", "PowerSet")
CONSTRUCTORS = ("Union", "Prod", *COLLECTIONS)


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
