"""From the text of a specification to its nodes.

text       = [name ":="] (rules | "[" name "," rules ["," kind] "]") [";" | ":"]
kind       = "labelled" | "unlabelled"
rules      = "{" rule {"," rule} "}", where the braces may be left out
rule       = name "=" expression
expression = name | constructor "(" expression {"," expression} {"," bound} ")"
bound      = [number relation] "card" [relation number]
"""

from collections.abc import Collection

from combstruct import limits
from combstruct._integers import brief, from_decimal
from combstruct.specifications.nodes import COLLECTIONS, CONSTRUCTORS, Node
from combstruct.specifications.scanner import NAME, NUMBER, Scanner

# PowerSet is a constructor only before a bracket, since a labelled rule may have that name.
_ALWAYS_CONSTRUCTORS = [name for name in CONSTRUCTORS if name != "PowerSet"]
_RESERVED = {*_ALWAYS_CONSTRUCTORS, "Z", "Atom", "Epsilon", "card", "null"}
_OTHER_NAMES = {"multiset": "Set", "mset": "Set", "pset": "PowerSet", "powerset": "PowerSet"}
_MIRRORED = {"=": "=", "<": ">", ">": "<", "<=": ">=", ">=": "<=", "≤": ">=", "≥": "<="}


class Parser:
    def __init__(self, text: str, components: Collection[str]) -> None:
        self._words = Scanner(text, "a specification")
        self._deepest = limits.current("input_depth")
        self._rules: dict[str, Node] = {}
        self._named = {"Z": Node("Atom", "Z"), "Epsilon": Node("Epsilon", "Epsilon")}
        self._named["Atom"] = self._named["Z"]
        self._components = components
        self._power_set = ""  # a rule that has one
        for name in components:
            if name in _RESERVED or " " in name or not NAME.fullmatch(name):
                raise ValueError(f"a component cannot be named {brief(name)}")
            self._named[name] = Node("Component", name)

    def read(self, labelled: bool | None) -> tuple[dict[str, Node], bool]:
        """Return the node of each rule and component, the main rule first, and `labelled`.

        If neither the text nor the caller says otherwise, the rules are labelled.
        """
        words, main = self._words, None
        self._skip_assignment()
        if words.accept("["):
            main = words.expect_like(NAME, "the name of the main rule")
            words.expect(",")
            words.expect("{")
            self._read_rules("}")
            labelled = self._read_kind(main, labelled)
            words.expect("]")
        elif words.accept("{"):
            self._read_rules("}")
        else:
            self._read_rules("", ";", ":")
        words.accept(";", ":")
        words.expect("")
        labelled = labelled in (None, True)
        if not labelled:
            self._remove_labels()
        elif self._power_set:
            raise ValueError(
                f"in the rule for {self._power_set}: PowerSet is an unlabelled constructor; use "
                "Set, or make the rules unlabelled, with labelled=False or --unlabelled"
            )
        return self._defined(main), labelled

    def _read_kind(self, main: str, given: bool | None) -> bool:
        """Return whether the rules in Maple's brackets are labelled. By default, they are not."""
        kinds = "labelled", "labeled", "unlabelled", "unlabeled"
        labelled = bool(self._words.accept(",")) and self._words.expect(*kinds) in kinds[:2]
        if given not in (None, labelled):
            said, asked = ("labelled", "unlabelled")[:: 1 if labelled else -1]
            raise ValueError(
                f"the text is {said}, as Maple reads it, but {asked} objects are asked for; "
                f"write [{main}, {{...}}, {asked}]"
            )
        return labelled

    def _remove_labels(self) -> None:
        for node in self._named.values():
            if node.kind == "Component":
                raise ValueError(f"the component {node.rule} needs labelled rules")
            if node.kind == "Atom":
                node.kind = "Point"

    def _skip_assignment(self) -> None:
        self._words.accept(self._words.word)
        if not self._words.accept(":="):
            self._words.move_to(0)

    def _defined(self, main: str | None) -> dict[str, Node]:
        for name, node in self._named.items():
            if not node.kind:
                raise ValueError(f"in the rule for {node.rule}: {name} is not defined")
        rules = self._rules | {name: self._named[name] for name in self._components}
        if main is None:
            return rules
        if main not in rules:
            raise ValueError(f"the main rule, {main}, is not defined")
        return {main: rules[main]} | rules

    def _read_rules(self, *closers: str) -> None:
        while True:
            name = self._words.expect_like(NAME, "a rule, such as T = Prod(Z, Set(T)),")
            try:
                self._read_rule(name)
                if self._words.expect(",", *closers) != ",":
                    return
            except limits.LimitError:
                raise
            except ValueError as error:
                raise ValueError(f"in the rule for {name}: {error}") from None

    def _read_rule(self, name: str) -> None:
        self._words.expect("=")
        if name in self._rules:
            raise ValueError(f"{name} is defined twice")
        if name in self._components:
            raise ValueError(f"{name} is also given as a component")
        if name.partition("[")[0] in _RESERVED and (name, self._words.word) != ("Z", "Atom"):
            raise ValueError(f"{name.partition('[')[0]} is a word of the notation")
        node = self._rules[name] = self._node_named(name, name)
        node.rule = name
        if kind := self._words.accept("Atom", "Epsilon"):
            node.kind = kind
        elif self._words.word in _ALWAYS_CONSTRUCTORS:
            body = self._read_expression(name)
            node.kind, node.parts = body.kind, body.parts
            node.fewest, node.most = body.fewest, body.most
        else:
            node.kind, node.parts = "Union", [self._read_expression(name)]

    def _read_expression(self, rule: str) -> Node:
        words, unclosed = self._words, list[Node]()
        while True:
            name = words.expect_like(NAME, "a name or a constructor")
            if name in _ALWAYS_CONSTRUCTORS or words.word == "(":
                unclosed.append(_constructor(name, rule))
                words.expect("(")
                if name == "PowerSet":
                    self._power_set = rule
                if len(unclosed) > self._deepest:
                    limits.require(f"the rule for {rule}", input_depth=len(unclosed))
                continue
            if name == "card":
                raise ValueError("a bound on card follows the class in a Set, Sequence or Cycle")
            node = self._node_named(name, rule)
            while unclosed and self._add_part(unclosed[-1], node):
                node = unclosed.pop()
            if not unclosed:
                return node

    def _add_part(self, node: Node, part: Node) -> bool:
        """Add a part and read on. Return whether that closed the node's bracket."""
        node.parts.append(part)
        if node.kind == "Prod":
            node.fewest = node.most = len(node.parts)
        while self._words.expect(",", ")") == ",":
            if node.kind not in COLLECTIONS:
                return False
            self._read_bound(node)
        return True

    def _read_bound(self, node: Node) -> None:
        words, bounded = self._words, False
        if NUMBER.fullmatch(words.word):
            number = self._read_number()
            _restrict(node, _MIRRORED[words.expect(*_MIRRORED)], number)
            bounded = True
        if not words.accept("card"):
            raise words.unexpected(f"a bound such as 1 <= card, since {node.kind} takes one class,")
        if words.word in _MIRRORED or not bounded:
            _restrict(node, words.expect(*_MIRRORED), self._read_number())

    def _read_number(self) -> int:
        return from_decimal(self._words.expect_like(NUMBER, "a whole number"))

    def _node_named(self, name: str, rule: str) -> Node:
        return self._named.setdefault(name, Node("", rule))


def _constructor(name: str, rule: str) -> Node:
    if name not in CONSTRUCTORS:
        ours = _OTHER_NAMES.get(name.lower())
        advice = f"{ours}, in unlabelled rules" if ours else ", ".join(CONSTRUCTORS)
        raise ValueError(f"{name} is no constructor here; use {advice}")
    return Node(name, rule, fewest=int(name == "Cycle"))


def _restrict(node: Node, relation: str, number: int) -> None:
    """Apply the bound `card <relation> number`."""
    if relation in ("=", ">", ">=", "≥"):
        node.fewest = max(node.fewest, number + (relation == ">"))
    if relation in ("=", "<", "<=", "≤"):
        most = number - (relation == "<")
        node.most = most if node.most is None else min(node.most, most)
    if not node.allows(node.fewest):
        raise ValueError(f"no {node.kind} meets its bounds on card")
