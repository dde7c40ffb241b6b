"""The objects of a specification."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Mapping, Sequence
from functools import total_ordering
from inspect import Parameter, Signature, signature
from itertools import repeat
from typing import Any, NoReturn, SupportsIndex

from combstruct import _display
from combstruct._integers import as_size, brief
from combstruct._libraries import nx
from combstruct.objects.base import permutation_of
from combstruct.objects.forms import Form, describe
from combstruct.specifications import notation
from combstruct.specifications.codes import (
    Code,
    Draft,
    Head,
    Z,
    atom_code,
    child_codes,
    fold,
    labels_of,
)
from combstruct.specifications.scanner import NAME

_ABSENT = object()


class _Optional(Parameter):
    """A parameter whose default only marks that it was left out, since None is a value too."""

    def __str__(self) -> str:
        return f"{self.name}=..."


def _shown_signature(constructor: Callable[..., None]) -> Signature:
    _, *others, last = signature(constructor).parameters.values()
    return Signature([*others, _Optional(last.name, last.kind, default=last.default)])


@total_ordering
class Term:
    """An object of a specification: an immutable tree of constructors, with atoms at its leaves.

    A set is put in order of smallest label, and a cycle starts from its smallest. An empty set or
    sequence is `Epsilon`, as in Maple. An atom without a label has no children, as in `Term("Z")`.

    Args:
        name: The constructor, or the name of the atom, epsilon or component.
        *children: The terms below this one. An integer i stands for the atom `Z[i]`.
        label: The label, if this is an atom that has one.
        branch: The branch that was taken, counted from 1, if this is a `Union` with one child.
        structure: What a component put on the block of the children's labels, if this is one.

    >>> from combstruct.specifications import Term
    >>> term = Term("Prod", 2, Term("Set", 3, 1))
    >>> str(term), term.children[1].labels
    ('Prod(Z[2],Set(Z[1],Z[3]))', (1, 3))
    """

    __slots__ = ("_code",)
    __match_args__ = ("name", "children")

    _code: Code

    def __init__(
        self,
        name: str,
        *children: Term | SupportsIndex,
        label: SupportsIndex | None = None,
        branch: SupportsIndex | None = None,
        structure: object = _ABSENT,
    ) -> None:
        if not isinstance(name, str) or " " in name or not NAME.fullmatch(name):
            raise ValueError(f"{brief(name)} is not a name; Term.parse reads the text of a term")
        head = Head(name, len(children))
        if label is not None:
            if children or branch is not None or structure is not _ABSENT:
                raise ValueError("an atom has a label and nothing else")
            _set_code(self, atom_code(name, as_size(label, "a label", least=1)))
            return
        if branch is not None:
            if head != Head("Union", 1) or structure is not _ABSENT:
                raise ValueError("only a Union with one child has a branch")
            head = Head(name, 1, "branch", as_size(branch, "branch", least=1))
        elif structure is not _ABSENT:
            if not children:
                raise ValueError("a block with a structure needs labels")
            head = Head(name, len(children), "structure", structure)
        _set_code(self, Draft.joined(head, list(map(_draft, children))).code())

    __signature__ = _shown_signature(__init__)

    @staticmethod
    def parse(text: str) -> Term:
        """Return the term that prints as `text`. A family's `parse` also checks that it belongs.

        Args:
            text: The term, as `str` writes it.

        >>> from combstruct.specifications import Term
        >>> Term.parse("Set(Z[3],Z[1])").labels
        (1, 3)
        """
        return term_of(notation.read(text))

    @property
    def name(self) -> str:
        """The constructor, or the name of the atom, epsilon or component."""
        return self._head.name

    @property
    def children(self) -> tuple[Term, ...]:
        """The terms directly below this one."""
        return () if self._head.role == "atom" else tuple(terms_of(child_codes(self._code)))

    @property
    def labels(self) -> tuple[int, ...]:
        """All the labels in the term, in increasing order."""
        return tuple(sorted(labels_of(self._code)))

    @property
    def label(self) -> int | None:
        """The label of an atom, or None."""
        return labels_of(self._code)[0] if self._head.role == "atom" else None

    @property
    def branch(self) -> int | None:
        """Which branch a `Union` took, counted from 1; or None."""
        return self._head.detail if self._head.role == "branch" else None

    @property
    def structure(self) -> Any:
        """What a component put on this block, where i stands for `labels[i-1]`; or None."""
        return self._head.detail if self._head.role == "structure" else None

    def relabel(self, mapping: Mapping[int, int] | Sequence[int]) -> Term:
        """Return the term with its labels permuted.

        A component's structure depends on the order of its labels, so that order must stay.

        Args:
            mapping: A `Permutation`, or a mapping that may leave out the labels which stay.

        >>> from combstruct.specifications import Term
        >>> print(Term("Prod", 1, 2).relabel({1: 2, 2: 1}))
        Prod(Z[2],Z[1])
        """
        images = permutation_of(self.labels, mapping)

        def joined(head: Head, children: list[Draft]) -> Draft:
            if head.role == "structure" and children != sorted(children):
                raise ValueError(
                    f"cannot relabel: the order of the labels in {head.name} must stay"
                )
            return Draft.joined(head, children)

        return term_of(fold(self._code, lambda label: Draft.of((images[label],)), joined).code())

    def to_networkx(self) -> nx.DiGraph:
        """Return the tree, with edges toward the leaves and nodes 0, 1, ... in written order.

        Each node has its text as `label`. An atom also has its own label as `atom`.

        >>> from combstruct.specifications import Term
        >>> dict(Term("Prod", 2, 1).to_networkx().nodes(data="label"))
        {0: 'Prod', 1: 'Z[2]', 2: 'Z[1]'}
        """
        graph, parents = nx.DiGraph(root=0), list[int]()
        items = iter(self._code)
        for node, item in enumerate(items):
            if parents:
                graph.add_edge(parents.pop(), node)
            if isinstance(item, int):
                graph.add_node(node, label=f"Z[{item}]", atom=item)
            elif item.role == "atom":
                label = next(items)
                graph.add_node(node, label=f"{item.name}[{label}]", atom=label)
            else:
                graph.add_node(node, label=_caption(item))
                parents += [node] * item.arity
        return graph

    def __str__(self) -> str:
        return notation.write(self._code)

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)

    def __repr__(self) -> str:
        return f"Term.parse({str(self)!r})"

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> _display.Bundle:
        return _display.bundle(self)

    def __eq__(self, other: object) -> bool:
        return self._code == other._code if isinstance(other, Term) else NotImplemented

    def __lt__(self, other: Term) -> bool:
        return str(self) < str(other) if isinstance(other, Term) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._code)

    def __reduce__(self) -> tuple[object, ...]:
        return term_of, (self._code,)

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"cannot set {name}: a term is immutable")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError(f"cannot delete {name}: a term is immutable")

    @property
    def _head(self) -> Head:
        first = self._code[0]
        return Z if isinstance(first, int) else first


# A term is read by its `parse`, and drawn from its graph.
describe(Form(Term, "Prod(Z[2],Z[1])", labels=lambda term: term.labels))

_set_code = vars(Term)["_code"].__set__


def terms_of(codes: Sequence[Code]) -> list[Term]:
    """Return the terms with these canonical codes. No Python code runs for each."""
    terms = list(map(object.__new__, repeat(Term, len(codes))))
    deque(map(_set_code, terms, codes), maxlen=0)
    return terms


def term_of(code: Code) -> Term:
    """Return the term with a canonical code. Pickles name this function."""
    term = object.__new__(Term)
    _set_code(term, code)
    return term


def code_of(term: Term) -> Code:
    return term._code


def _draft(child: Term | SupportsIndex) -> Draft:
    if isinstance(child, Term):
        return Draft.of(child._code)
    return Draft.of((as_size(child, "a child that is not a Term", least=1),))


def _caption(head: Head) -> str:
    if head.role == "structure":
        return f"{head.name} {head.detail}"
    return f"Union[{head.detail}]" if head.role == "branch" else head.name
