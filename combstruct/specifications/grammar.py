"""A checked grammar, with the tables that all its families share."""

from collections.abc import Mapping

from combstruct.families.assemblies.components import Component, Structures
from combstruct.specifications.analysis import analyse
from combstruct.specifications.counts import Counts
from combstruct.specifications.matching import Matcher
from combstruct.specifications.nodes import Node
from combstruct.specifications.parser import read_rules
from combstruct.specifications.patterns import Patterns
from combstruct.specifications.tables import Support


class Grammar:
    def __init__(self, text: str, components: Mapping[str, Component]) -> None:
        self.components = {name: Structures(components[name], name) for name in components}
        self.rules = read_rules(text, components)
        nodes = analyse(self.rules.values())
        self.support = Support(nodes, self.components)
        self.counts = Counts(nodes, self.components)
        self.matcher = Matcher(nodes, self.components)
        self.patterns: dict[tuple[Node, int], Patterns] = {}
        """The codes of each node and size that a listing found to be few."""
