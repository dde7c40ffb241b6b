"""Which classes a term belongs to, decided from the leaves up.

Branches that print alike are named in the term, so a term is in a class in at most one way.
"""

from collections import defaultdict
from collections.abc import Container, Mapping, Sequence
from operator import contains
from typing import Any, NamedTuple

from combstruct._integers import brief
from combstruct.families.assemblies.family import Structures
from combstruct.families.protocol.family import Family
from combstruct.specifications.codes import Code, Head, Z, fold
from combstruct.specifications.nodes import Node

Classes = dict[Node, int]
"""Nodes, each after those that it is reached through; for a union, with the branch."""

_MOST_SEARCHED = 10**6  # structures, for one that is known only by its text


class _Matched(NamedTuple):
    classes: Classes
    label: int | None


class Matcher:
    def __init__(self, nodes: Sequence[Node], components: Mapping[str, Structures]) -> None:
        self._components = components
        self._by_head: dict[tuple[str, str], list[Node]] = {}
        self._unmarked_in: defaultdict[Node, list[tuple[Node, int]]] = defaultdict(list)
        for node in nodes:
            for key in _heads(node):
                self._by_head.setdefault(key, []).append(node)
            for branch, part in enumerate(node.parts if node.kind == "Union" else ()):
                if branch not in node.marked:
                    self._unmarked_in[part].append((node, branch))

    def member(self, node: Node, code: Code) -> Code:
        """Return `code` with its structures in canonical form, or raise why it is not in `node`."""
        if self._components:
            code = tuple(self._canonical(code, place) for place in range(len(code)))
        atom = self.classes(Z, [])
        if node not in fold(code, lambda label: _Matched(atom, label), self._matched).classes:
            raise ValueError(f"the rule for {node.rule} does not give it")
        return code

    def classes(self, head: Head, children: Sequence[Container[Node]]) -> Classes:
        """Return the classes of a term, given those of its children."""
        if head.name == "Epsilon" and children:
            return {}
        branch = head.detail - 1 if head.role == "branch" else 0
        nodes = [
            node
            for node in self._by_head.get((head.name, head.role), ())
            if _fits(node, branch, children)
        ]
        classes = dict.fromkeys(nodes, branch)
        for node in nodes:
            for union, branch in self._unmarked_in.get(node, ()):
                if union not in classes:
                    classes[union] = branch
                    nodes.append(union)
        return classes

    def _matched(self, head: Head, children: list[_Matched]) -> _Matched:
        label = next((child.label for child in children if child.label is not None), None)
        if classes := self.classes(head, [child.classes for child in children]):
            return _Matched(classes, label)
        place = "" if label is None else f" that starts with the label {label}"
        raise ValueError(f"no rule gives its {head.name}{place}")

    def _canonical(self, code: Code, place: int) -> Head | int:
        head = code[place]
        if isinstance(head, int) or head.role != "structure" or head.name not in self._components:
            return head
        labels: Any = code[place + 1 : place + 1 + head.arity]
        if set(map(type, labels)) != {int} or list(labels) != sorted(labels):
            raise ValueError(f"a block of {head.name} needs atoms Z[i] with increasing labels")
        return head._replace(
            detail=_structure(self._components[head.name][head.arity], head.detail)
        )


def _heads(node: Node) -> list[tuple[str, str]]:
    """Return the name and role of each head that the node's own terms can have."""
    if not node.parts:
        return [(node.rule, {"Atom": "atom", "Component": "structure"}.get(node.kind, ""))]
    if node.kind == "Union":
        return [("Union", "branch")] if node.marked else []
    return [(node.kind, "")] if node.fewest else [(node.kind, ""), ("Epsilon", "")]


def _fits(node: Node, branch: int, children: Sequence[Container[Node]]) -> bool:
    if node.kind == "Union":
        return branch in node.marked and node.parts[branch] in children[0]
    if not node.parts:
        return node.kind in ("Atom", "Component") or not children
    return node.allows(len(children)) and all(
        map(contains, children, node.first_parts(len(children)))
    )


def _structure(structures: Family[object], value: object) -> object:
    """Return the structure that `value` is, or is the text of."""
    try:
        return structures.member(value)
    except (TypeError, ValueError):
        if not isinstance(value, str):
            raise
    if hasattr(structures, "parse"):
        return structures.parse(value)
    for structure in structures[:_MOST_SEARCHED]:
        if str(structure) == value:
            return structure
    raise ValueError(f"{brief(structures)} has no structure {brief(value)}")
