"""A checked grammar with labels, with the tables that all its families share."""

from collections.abc import Mapping, Sequence

from combstruct._integers import counted
from combstruct.families.assemblies.family import Structures
from combstruct.objects.base import require_first_labels
from combstruct.specifications.analysis import analyse
from combstruct.specifications.codes import Code, labels_of
from combstruct.specifications.counts import Counts, MarkedCounts
from combstruct.specifications.matching import Matcher
from combstruct.specifications.nodes import Node
from combstruct.specifications.patterns import Patterns
from combstruct.specifications.tables import Support


class Grammar:
    def __init__(self, rules: dict[str, Node], components: Mapping[str, Structures]) -> None:
        self.components = components
        nodes = analyse(rules.values())
        self.support = Support(nodes, self.components)
        self.counts = Counts(nodes, self.components)
        self.matcher = Matcher(nodes, self.components)
        self.patterns: dict[tuple[Node, int], Patterns] = {}
        """The codes of each node and size that a listing found to be few."""

    def counts_up_to(self, node: Node, n: int) -> list[int]:
        self.counts.reach(n)
        return [self.counts.at(node, size) for size in range(n + 1)]

    def count_by_marker(self, nodes: Sequence[Node], node: Node, marker: Node, n: int) -> list[int]:
        """Count the objects of size n that hold `marker` 0, 1, ... times. `nodes` are a copy."""
        return MarkedCounts(nodes, self.components, marker).by_occurrences(node, n)

    def member(self, node: Node, n: int, code: Code) -> Code:
        """Return `code` in canonical form, or raise why it is no object of `node` on 1..n."""
        labels = labels_of(code)
        require_first_labels(labels, "a labelled term")
        if len(labels) != n:
            raise ValueError(f"it has {counted(len(labels), 'label')}")
        return self.matcher.member(node, code)
