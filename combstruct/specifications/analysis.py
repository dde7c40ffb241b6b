"""What a grammar must satisfy, and what follows from its shape alone."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import combinations
from typing import TypeVar

from combstruct import limits
from combstruct._integers import brief
from combstruct.specifications.nodes import COLLECTIONS, Node

Claim = TypeVar("Claim", bound=Hashable)
Pair = tuple[Node, Node]

_BYTES_PER_CLAIM = 400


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
