"""A checked grammar, with the tables that all its families share."""

from collections.abc import Mapping
from dataclasses import replace

from combstruct.families.assemblies.components import Component, Structures
from combstruct.specifications.analysis import analyse
from combstruct.specifications.counts import Counts, MarkedCounts
from combstruct.specifications.matching import Matcher
from combstruct.specifications.nodes import Node
from combstruct.specifications.parser import read_rules
from combstruct.specifications.patterns import Patterns
from combstruct.specifications.tables import Support


class Grammar:
    def __init__(self, text: str, components: Mapping[str, Component]) -> None:
        self.components = {name: Structures(components[name], name) for name in components}
        self._text = text
        self.rules = read_rules(text, components)
        nodes = analyse(self.rules.values())
        self.support = Support(nodes, self.components)
        self.counts = Counts(nodes, self.components)
        self.matcher = Matcher(nodes, self.components)
        self.patterns: dict[tuple[Node, int], Patterns] = {}
        """The codes of each node and size that a listing found to be few."""

    def count_by_marker(self, rule: str, marker: str, n: int) -> list[int]:
        """Return how many of a rule's objects of size n hold the rule `marker` 0, 1, ... times."""
        rules = read_rules(self._text, self.components)
        # A collection's row also counts what follows each block, so a union around it is marked.
        marked = rules[marker]
        marked.parts, marked.kind = [replace(marked)], "Union"
        counts = MarkedCounts(analyse(rules.values()), self.components, marked)
        return counts.by_occurrences(rules[rule], n)
