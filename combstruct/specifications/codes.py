"""A term as a flat tuple, its *code*: each head, followed by the codes of its children.

An integer i is the atom Z[i]. Since nothing nests, codes are compared, hashed and pickled without
recursion, and a listing makes them by joining tuples.

    Prod(Z[2],Set(Z[1],Z[3]))  is  (Head("Prod", 2), 2, Head("Set", 2), 1, 3)
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, repeat
from operator import attrgetter, call
from typing import Any, NamedTuple, TypeVar

from combstruct.objects.isomorphism import least_rotation
from combstruct.orders.digits import picker
from combstruct.orders.labelled.splits import in_canonical_order

T = TypeVar("T")

_FEW_JOINED = 16  # tuples, up to which `sum` beats `chain`


class Head(NamedTuple):
    """The top of a term. Pickles name this class."""

    name: str
    arity: int
    role: str = ""
    """"atom" if its one child is its label; "branch" or "structure" if `detail` is that."""
    detail: Any = None


Code = tuple[Head | int, ...]

ARRANGEMENTS = {"Set": "set", "Cycle": "cycle"}
"""The constructors whose children can be written in several orders."""

UNORDERED: dict[str, Callable[[tuple[Code, ...]], Sequence[Code]]] = {
    "Set": sorted,
    "PowerSet": sorted,
    "Cycle": least_rotation,
}
"""How children without labels are put in canonical order."""

EPSILON = Head("Epsilon", 0)
Z = Head("Z", 1, "atom")
"""The head that an integer in a code stands for."""


def atom_code(name: str, label: int) -> Code:
    return (label,) if name == "Z" else (Head(name, 1, "atom"), label)


@lru_cache(maxsize=1024)
def blocks_opening(kind: str, blocks: int) -> Code:
    """Return what stands before the codes of the blocks of a product or a collection."""
    return (Head(kind, blocks) if blocks else EPSILON,)


def unlabelled_code(kind: str, children: tuple[Code, ...]) -> Code:
    """Return the canonical code of a product or a collection of terms without labels."""
    opening, parts = blocks_opening(kind, len(children)), UNORDERED.get(kind, tuple)(children)
    # Adding tuples copies faster than `chain`, but copies again for each child.
    return sum(parts, opening) if len(children) < 8 else tuple(chain(opening, *parts))


def fold(code: Code, atom: Callable[[int], T], combine: Callable[[Head, list[T]], T]) -> T:
    """Compute a value for each subterm from those of its children, and return the last."""
    values: list[T] = []
    for item in reversed(code):
        if isinstance(item, int):
            values.append(atom(item))
        else:
            first = len(values) - item.arity
            values[first:] = [combine(item, values[first:][::-1])]
    return values[0]


def child_codes(code: Code) -> list[Code]:
    """Return the code of each child of a code that starts with a head."""
    head, children, start = code[0], [], 1
    if isinstance(head, int) or not head.arity:
        return []
    for _ in range(head.arity - 1):
        stop, owed = start, 1
        while owed:
            item = code[stop]
            owed += -1 if isinstance(item, int) else item.arity - 1
            stop += 1
        children.append(code[start:stop])
        start = stop
    return [*children, code[start:]]


def labels_of(code: Code) -> list[int]:
    """Return the labels, in the order in which they are written."""
    return [item for item in code if isinstance(item, int)]


class Draft(NamedTuple):
    """A code in the making, which nests so that a deep term is not copied at every level."""

    smallest: int | None
    start: Code
    children: Sequence[Draft] = ()

    @staticmethod
    def of(code: Code) -> Draft:
        return Draft(min(labels_of(code), default=None), code)

    @staticmethod
    def joined(head: Head, children: list[Draft]) -> Draft:
        if not children and head.name in ("Set", "PowerSet", "Sequence"):
            return Draft(None, (EPSILON,))
        firsts = [child.smallest for child in children if child.smallest is not None]
        if not firsts and head.name in UNORDERED and len(children) > 1:
            return Draft(None, unlabelled_code(head.name, tuple(map(Draft.code, children))))
        if head.name in ARRANGEMENTS and 0 < len(firsts) < len(children):
            raise ValueError(f"not a term: an element of a {head.name} has no label")
        children = in_canonical_order(ARRANGEMENTS.get(head.name), children, attrgetter("smallest"))
        return Draft(min(firsts, default=None), (head,), children)

    def code(self) -> Code:
        items: list[Head | int] = []
        pending = [self]
        while pending:
            draft = pending.pop()
            items += draft.start
            pending += reversed(draft.children)
        return tuple(items)


class Patterns:
    """Codes on the labels 0, 1, ..., ready to take others without running Python for each.

    Each code is picked from `heads + labels`.
    """

    def __init__(self, codes: Sequence[Code]) -> None:
        # A head is known by its identity, since a user's structure need not be hashable.
        heads = {id(item): item for code in codes for item in code if not isinstance(item, int)}
        place = {key: index for index, key in enumerate(heads)}
        self._heads = tuple(heads.values())
        self._pickers = [
            picker(
                [len(heads) + item if isinstance(item, int) else place[id(item)] for item in code]
            )
            for code in codes
        ]

    def on(self, labels: Sequence[int]) -> tuple[Code, ...]:
        """Return every code, on these labels."""
        return tuple(map(call, self._pickers, repeat((*self._heads, *labels))))

    def first_on_each(self, labellings: Iterable[Any], blocks: int) -> Iterator[Code]:
        """Yield the first code on the labels of each labelling, taken block after block."""
        return map(self._pickers[0], joined(labellings, blocks, self._heads))


def joined(rows: Iterable[Any], width: int, start: Code = ()) -> Iterator[Code]:
    """Join each row of about `width` tuples into one, after `start`."""
    if width <= _FEW_JOINED:
        return map(sum, rows, repeat(start))
    return (tuple(chain(start, *row)) for row in rows)
