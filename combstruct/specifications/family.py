"""A specification, and the family of each of its rules on the labels 1..n.

>>> print(*Specification("{B = Union(Z, Prod(B, B))}").family(2))
Prod(Z[1],Z[2]) Prod(Z[2],Z[1])
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import chain, islice
from random import Random
from typing import TYPE_CHECKING, Any, SupportsIndex

from combstruct._caching import cached_property
from combstruct._integers import as_size, brief, counted, to_decimal
from combstruct.families.assemblies.components import Component
from combstruct.families.protocol.family import Family, comparable, shown
from combstruct.limits import LimitError
from combstruct.objects.base import require_first_labels
from combstruct.orders.digits import SHORT
from combstruct.orders.order import Mapped, Order
from combstruct.specifications import order
from combstruct.specifications.codes import Code, labels_of
from combstruct.specifications.grammar import Grammar
from combstruct.specifications.listing import codes_from
from combstruct.specifications.nodes import Node
from combstruct.specifications.scanner import words_of
from combstruct.specifications.term import Term, code_of, term_of, terms_of

if TYPE_CHECKING:
    from combstruct.verify.counter import Distribution

_BATCH = 256  # terms: few enough not to wake the collector
_LISTED = 1000  # first ranks, which need no counts


class Specification:
    """Rules in Maple's notation for labelled classes. The text is parsed, never run.

    Each keyword binds a name to a component, as in `Assemblies`: a function from a size to the
    structures on a block of that size.

    >>> spec = Specification("{F = Set(T), T = Prod(Z, Set(T))}")
    >>> spec.counts(4), spec.counts(4, "T")
    ([1, 1, 3, 16, 125], [0, 1, 2, 9, 64])
    >>> print(spec.family(3, "T")[4])
    Prod(Z[2],Set(Prod(Z[3],Set(Prod(Z[1],Epsilon)))))
    """

    def __init__(self, text: str, /, **components: Component) -> None:
        self._text, self._components = text, dict(sorted(components.items()))
        self._grammar = Grammar(text, self._components)

    @property
    def rules(self) -> tuple[str, ...]:
        """The names of the rules and then of the components. The first is the default."""
        return tuple(self._grammar.rules)

    def counts(self, n: SupportsIndex, rule: str | None = None) -> list[int]:
        """Return the number of objects of each size from 0 to n."""
        n, node = as_size(n, "n"), self._grammar.rules[self._rule(rule)]
        self._grammar.counts.reach(n)
        return [self._grammar.counts.at(node, size) for size in range(n + 1)]

    def family(self, n: SupportsIndex, rule: str | None = None) -> Terms:
        """Return the family of a rule's terms on the labels 1..n."""
        return Terms(self, as_size(n, "n"), self._rule(rule))

    def distribution(self, n: SupportsIndex, marker: str, rule: str | None = None) -> Distribution:
        """Count the terms of size n by how often the rule `marker` occurs in them, without listing.

        >>> partitions = Specification("{P = Set(Block), Block = Set(Z, 1 <= card)}")
        >>> dict(partitions.distribution(4, "Block"))
        {1: 1, 2: 7, 3: 6, 4: 1}
        """
        from combstruct.verify.counter import Distribution  # no other use needs the verifier

        row = self._grammar.count_by_marker(self._rule(rule), self._named(marker), as_size(n, "n"))
        result = Distribution({times: count for times, count in enumerate(row) if count})
        result.names = (marker,)
        return result

    def __repr__(self) -> str:
        bound = "".join(f", {name}={shown(each)}" for name, each in self._components.items())
        return f"Specification({self._text!r}{bound})"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Specification):
            return NotImplemented
        return self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(Specification, **self._components), (self._text,)

    @cached_property
    def _identity(self) -> tuple[Any, ...]:
        components = [(name, comparable(each)) for name, each in self._components.items()]
        return *words_of(self._text), *components

    def _rule(self, rule: str | None) -> str:
        return next(iter(self._grammar.rules)) if rule is None else self._named(rule)

    def _named(self, rule: str) -> str:
        if not isinstance(rule, str) or rule not in self._grammar.rules:
            raise ValueError(f"no rule is named {brief(rule)}; they are {brief(self.rules)}")
        return rule


class Terms(Family[Term]):
    """What `Specification.family` returns."""

    specification: Specification
    n: int
    rule: str
    object_type = Term

    _grammar: Grammar
    _node: Node

    def __init__(self, specification: Specification, n: int, rule: str) -> None:
        self._set(specification=specification, n=n, rule=rule, label_count=n)
        self._set(_grammar=specification._grammar, _node=specification._grammar.rules[rule])

    def parse(self, text: str) -> Term:
        """Return the term that prints as `text`, or raise `ValueError` with why there is none."""
        term = Term.parse(text)
        try:
            return self._member(term)
        except LimitError:
            raise
        except (TypeError, ValueError) as error:
            raise ValueError(f"{brief(text)} is not in {brief(self)}: {error}") from None

    def __repr__(self) -> str:
        return f"{self.specification!r}.family({to_decimal(self.n)}, {self.rule!r})"

    def _arguments(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        return (self.specification, self.n, self.rule), {}

    @cached_property
    def _order(self) -> Order[Term]:
        codes = _Codes(self._grammar, self._node, self.n)

        def listing(start: int) -> Iterator[Term]:
            return chain.from_iterable(map(terms_of, _batches(codes.listed_from(start), self.n)))

        return Mapped(codes, term_of, code_of, listing)

    def _member(self, value: object) -> Term:
        if not isinstance(value, Term):
            hint = "; parse() reads the text of one" if isinstance(value, str) else ""
            raise TypeError(f"it is not a Term{hint}")
        labels = labels_of(code_of(value))
        require_first_labels(labels, "a labelled term")
        if len(labels) != self.n:
            raise ValueError(f"it has {counted(len(labels), 'label')}")
        return term_of(self._grammar.matcher.member(self._node, code_of(value)))


class _Codes(Order[Code]):
    """The codes of a node on the labels 1..n."""

    def __init__(self, grammar: Grammar, node: Node, n: int) -> None:
        self._grammar, self._node, self._n = grammar, node, n

    def is_empty(self) -> bool:
        self._grammar.support.reach(self._n)
        return not self._grammar.support.at(self._node, self._n)

    def count(self) -> int:
        self.prepare_ranks()
        return self._grammar.counts.at(self._node, self._n)

    # Counting is refused at once, where deciding emptiness first could take a while.
    size = count

    def prepare_ranks(self) -> None:
        self._grammar.counts.reach(self._n)

    def prepare_samples(self) -> bool:
        return self.size() > 0

    def listed_from(self, start: int) -> Iterator[Code]:
        if self._is_listed_to(start):
            return islice(codes_from(self._grammar, self._part(0)), start, None)
        return codes_from(self._grammar, self._part(start))

    def rank(self, code: Code, /) -> int:
        self.prepare_ranks()
        return order.rank(self._grammar, self._node, code)

    def unrank(self, rank: int) -> Code:
        if self._is_listed_to(rank):
            return next(self.listed_from(rank))
        self.prepare_ranks()
        return order.unrank(self._grammar, self._part(rank))

    def is_early(self, rank: int) -> bool:
        return self._is_listed_to(rank) and next(self.listed_from(rank), None) is not None

    def samples_without_ranks(self) -> bool:
        return True

    def random_without_ranks(self, rng: Random) -> Code:
        return order.random(self._grammar, self._node, self._n, rng)

    def _is_listed_to(self, rank: int) -> bool:
        """Return whether listing up to `rank` is cheaper than making the counts."""
        return self._n > SHORT and rank < _LISTED and not self._grammar.counts.reaches(self._n)

    def _part(self, rank: int) -> order.Part:
        return order.Part(self._node, range(1, self._n + 1), rank)


def _batches(codes: Iterator[Code], n: int) -> Iterator[list[Code]]:
    """Cut `codes` into lists that grow, so that the first terms come at once."""
    size, largest = 1, min(_BATCH, 2**14 // (n + 1) + 1)
    while batch := list(islice(codes, size)):
        yield batch
        size = min(2 * size, largest)
