"""A specification, and the family of each of its rules at each size."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any, SupportsIndex

from combstruct._caching import cached_property
from combstruct._integers import as_size, brief, to_decimal
from combstruct.families.assemblies.family import Component, Structures
from combstruct.families.protocol.definition import comparable, count_conflicts, shown
from combstruct.families.protocol.family import Family
from combstruct.families.protocol.values import explained
from combstruct.orders.order import Order
from combstruct.specifications.labelled import LabelledGrammar
from combstruct.specifications.nodes import Node, analyse
from combstruct.specifications.parser import Parser
from combstruct.specifications.scanner import words_of
from combstruct.specifications.term import Term, code_of, term_of
from combstruct.specifications.unlabelled import UnlabelledGrammar

if TYPE_CHECKING:
    from combstruct.verify.distributions import Distribution


class Specification:
    """The rules of a grammar, from which come the counts and the families of its objects.

    Args:
        text: The rules, in Maple's notation. The text is parsed, never run.
        labelled: Whether atoms have labels. If not, a `Set` is a multiset, a `Cycle` is a
            necklace, and a `PowerSet` has no repeats. By default they do, unless the text is
            Maple's `[S, {...}, unlabelled]` or `[S, {...}]`.
        **components: Further names for the rules to use. Each is a function from a size to the
            structures on a block of that size, as in `Assemblies`.

    Attributes:
        labelled: Whether the atoms have labels.

    >>> from combstruct.specifications import Specification
    >>> Specification("{T = Prod(Z, Set(T))}", labelled=False).counts(6)
    [0, 1, 1, 2, 4, 9, 20]
    """

    labelled: bool

    def __init__(self, text: str, /, labelled: bool | None = None, **components: Component) -> None:
        if callable(labelled):  # a component may have this name too
            labelled, components = None, components | {"labelled": labelled}
        if labelled not in (None, True, False):
            raise TypeError(f"labelled must be True or False, not {brief(labelled)}")
        self._text, self._components = text, dict(sorted(components.items()))
        structures = {name: Structures(each, name) for name, each in self._components.items()}
        self._rules, self.labelled = Parser(text, self._components).read(labelled)
        self._grammar: LabelledGrammar | UnlabelledGrammar = (
            LabelledGrammar(self._rules, structures)
            if self.labelled
            else UnlabelledGrammar(self._rules)
        )

    @property
    def rules(self) -> tuple[str, ...]:
        """The names of the rules and then of the components. The first is the default."""
        return tuple(self._rules)

    def counts(self, n: SupportsIndex, rule: str | None = None) -> list[int]:
        """Return the number of objects of each size from 0 to n.

        Args:
            n: The largest size.
            rule: The name of the rule whose objects are counted. By default, the first.

        >>> from combstruct.specifications import Specification
        >>> forests = Specification("{F = Set(T), T = Prod(Z, Set(T))}")
        >>> forests.counts(4), forests.counts(4, "T")
        ([1, 1, 3, 16, 125], [0, 1, 2, 9, 64])
        """
        return self._grammar.counts_up_to(self._rules[self._rule(rule)], as_size(n, "n"))

    def family(self, n: SupportsIndex, rule: str | None = None) -> Terms:
        """Return the family of a rule's terms of one size. Its `parse` reads the text of one.

        Args:
            n: The size. If the terms have labels, those are 1..n.
            rule: The name of the rule. By default, the first.

        >>> from combstruct.specifications import Specification
        >>> print(*Specification("{B = Union(Z, Prod(B, B))}").family(2))
        Prod(Z[1],Z[2]) Prod(Z[2],Z[1])
        """
        return Terms(self, as_size(n, "n"), self._rule(rule))

    def distribution(
        self, n: SupportsIndex, marker: str, rule: str | None = None
    ) -> Distribution[int]:
        """Count the terms of one size by how often a rule occurs in them, without listing them.

        Args:
            n: The size.
            marker: The name of the rule whose occurrences are counted.
            rule: The name of the rule that gives the terms. By default, the first.

        >>> from combstruct.specifications import Specification
        >>> partitions = Specification("{P = Set(Block), Block = Set(Z, 1 <= card)}")
        >>> dict(partitions.distribution(4, "Block"))
        {1: 1, 2: 7, 3: 6, 4: 1}
        """
        from combstruct.verify.distributions import Distribution  # no other use needs the verifier

        rules, _ = Parser(self._text, self._components).read(self.labelled)
        node, marked = rules[self._rule(rule)], rules[self._named(marker)]
        # A collection's row also counts what follows each block, so a union around it is marked.
        marked.parts, marked.kind = [replace(marked)], "Union"
        row = self._grammar.count_by_marker(analyse(rules.values()), node, marked, as_size(n, "n"))
        result = Distribution({times: count for times, count in enumerate(row) if count})
        result.names = (marker,)
        return result

    def __repr__(self) -> str:
        bound = "".join(f", {name}={shown(each)}" for name, each in self._keywords.items())
        return f"Specification({self._text!r}{bound})"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Specification):
            return NotImplemented
        return self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    def __reduce__(self) -> tuple[object, ...]:
        return partial(Specification, **self._keywords), (self._text,)

    @property
    def _keywords(self) -> dict[str, Any]:
        return self._components if self.labelled else {"labelled": False}

    @cached_property
    def _identity(self) -> tuple[object, ...]:
        components = [(name, comparable(each)) for name, each in self._keywords.items()]
        return *words_of(self._text), *components

    def _rule(self, rule: str | None) -> str:
        return next(iter(self._rules)) if rule is None else self._named(rule)

    def _named(self, rule: str) -> str:
        if not isinstance(rule, str) or rule not in self._rules:
            raise ValueError(f"no rule is named {brief(rule)}; they are {brief(self.rules)}")
        return rule


class Terms(Family[Term]):
    """What `Specification.family` returns."""

    specification: Specification
    n: int
    rule: str
    object_type = Term

    _node: Node

    def __init__(self, specification: Specification, n: int, rule: str) -> None:
        self._set(specification=specification, n=n, rule=rule, label_count=n)
        self._set(labelled=specification.labelled, _node=specification._rules[rule])

    def parse(self, text: str) -> Term:
        """Return the term that prints as `text`, or raise `ValueError` with why there is none."""
        return explained(
            self._member,
            Term.parse(text),
            lambda why: f"{brief(text)} is not in {brief(self)}: {why}",
        )

    def __repr__(self) -> str:
        return f"{self.specification!r}.family({to_decimal(self.n)}, {self.rule!r})"

    @cached_property
    def _order(self) -> Order[Term]:
        return self.specification._grammar.order(self._node, self.n)

    def _conflicts(self) -> Iterator[str]:
        return count_conflicts(self.n)

    def _member(self, value: object) -> Term:
        if not isinstance(value, Term):
            hint = "; parse() reads the text of one" if isinstance(value, str) else ""
            raise TypeError(f"it is not a Term{hint}")
        return term_of(self.specification._grammar.member(self._node, self.n, code_of(value)))
