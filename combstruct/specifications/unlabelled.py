"""A checked grammar without labels. Each of its nodes becomes a class of `orders/unlabelled`."""

from collections.abc import Iterable, Sequence
from functools import partial
from itertools import pairwise, repeat
from typing import NamedTuple

from combstruct._integers import counted
from combstruct._libraries import flint
from combstruct.orders.unlabelled import constructors, cycles
from combstruct.orders.unlabelled.node import Node as Class
from combstruct.orders.unlabelled.order import Tables, UnlabelledOrder
from combstruct.specifications.codes import Code, Head, fold, labels_of, unlabelled_code
from combstruct.specifications.matching import Matcher
from combstruct.specifications.nodes import Node, analyse
from combstruct.specifications.term import Term, code_of, terms_of

Children = Iterable[tuple[Code, ...]]

_CONSTRUCTORS: dict[str, type[Class]] = {
    "Prod": constructors.Product,
    "Sequence": constructors.Series,
    "Set": constructors.Multiset,
    "PowerSet": constructors.PowerSet,
    "Cycle": cycles.Cycle,
}


class _Ranked(NamedTuple):
    """A subterm, with its rank in each class that it belongs to."""

    size: int
    ranks: dict[Node, int]


class UnlabelledGrammar:
    def __init__(self, rules: dict[str, Node]) -> None:
        nodes = analyse(rules.values())
        self._classes, self._tables = _translated(nodes)
        self._matcher = Matcher(nodes, {})
        self._atoms = {Head(node.rule, 0) for node in nodes if node.kind == "Point"}

    def counts_up_to(self, node: Node, n: int) -> list[int]:
        self._tables.reach(n)
        return self._classes[node].row.values[: n + 1]

    def count_by_marker(self, nodes: Sequence[Node], node: Node, marker: Node, n: int) -> list[int]:
        classes, tables = _translated(nodes)
        classes[marker].weight = flint.fmpz_poly([0, 1])
        tables.reach(n)
        return list(map(int, flint.fmpz_poly(classes[node].row.values[n]).coeffs()))

    def member(self, node: Node, n: int, code: Code) -> Code:
        if labels_of(code):
            raise ValueError("it has labels, but the rules are unlabelled; write Z for an atom")
        self._matcher.member(node, code)
        if (size := sum(map(self._atoms.__contains__, code))) != n:
            raise ValueError(f"it has {counted(size, 'atom')}")
        fold(code, int, partial(_numbered, {}))
        return code

    def order(self, node: Node, n: int) -> UnlabelledOrder[Term]:
        def rank_of(term: Term) -> int:
            code, atom = code_of(term), lambda label: _Ranked(1, {})
            if any(isinstance(head, Head) and head.name == "Cycle" for head in code):
                # A large cycle is refused before the small ones inside it have cost their passes.
                fold(code, atom, partial(self._ranked, dry_run=True))
            return fold(code, atom, self._ranked).ranks[node]

        return UnlabelledOrder(
            self._tables, self._classes[node], n, lambda codes: terms_of(list(codes)), rank_of
        )

    def _ranked(self, head: Head, children: list[_Ranked], dry_run: bool = False) -> _Ranked:
        size = sum(child.size for child in children) + (head in self._atoms)
        ranks: dict[Node, int] = {}
        for node, branch in self._matcher.classes(head, [each.ranks for each in children]).items():
            ours = self._classes[node]
            if isinstance(ours, constructors.Union):
                inner = children[0].ranks if branch in node.marked else ranks
                ranks[node] = ours.first_rank(size, branch) + inner[node.parts[branch]]
            elif dry_run:
                ranks[node] = 0
                if isinstance(ours, cycles.Cycle):
                    ours.require_ranks(size)
            else:
                placed = [(-each.size, each.ranks[node.part(i)]) for i, each in enumerate(children)]
                ranks[node] = ours.rank(size, placed)
        return _Ranked(size, ranks)


def _translated(nodes: Sequence[Node]) -> tuple[dict[Node, Class], Tables]:
    """Return the class of each node, and their tables."""
    classes, in_order = {node: _class_of(node) for node in nodes}, []
    for node, ours in classes.items():
        ours.parts = [classes[part] for part in node.parts]
        for branch in node.marked:
            named = partial(_opened, node.branch_opening(branch))
            ours.parts[branch] = constructors.Product(named, ours.parts[branch])
            in_order.append(ours.parts[branch])
        in_order.append(ours)
    return classes, Tables(*in_order)


def _class_of(node: Node) -> Class:
    if node.kind == "Union":
        return constructors.Union(partial(_opened, ()))
    if not node.parts:
        leaf = node.leaf_code(())
        return constructors.Product(lambda size, children: [leaf], own=int(node.kind == "Point"))
    return _CONSTRUCTORS[node.kind](
        lambda size, children: map(unlabelled_code, repeat(node.kind), children),
        fewest=node.fewest,
        most=node.most,
    )


def _opened(opening: Code, size: int, children: Children) -> Iterable[Code]:
    return map(sum, children, repeat(opening))


def _numbered(numbers: dict[tuple[Head | int, ...], int], head: Head, children: list[int]) -> int:
    """Give equal subterms one number, and refuse two of them in a `PowerSet`."""
    if head.name == "PowerSet" and any(left == right for left, right in pairwise(children)):
        raise ValueError("a PowerSet in it has an element twice")
    return numbers.setdefault((head, *children), len(numbers))
