"""Functions from 1..n to itself, and permutations."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import chain
from math import lcm
from typing import TYPE_CHECKING, Self, SupportsIndex, TypeVar, overload

from combstruct._costs import require_labels
from combstruct._foreign import items
from combstruct._integers import as_integer, as_size, brief, counted
from combstruct._libraries import nx
from combstruct.objects.base import Labels, as_label, integers, require_first_labels, unchecked
from combstruct.objects.forms import Form, Source, describe
from combstruct.objects.graphs import numbering, renamed
from combstruct.objects.isomorphism import Shape, Shaped
from combstruct.objects.notation import Group, Unreadable, are_links, word_in, word_notation
from combstruct.objects.pictures import Function
from combstruct.objects.words import Word, WordRow, positions

A = TypeVar("A", bound="Arrows")


class Arrows(Word, Shaped):
    """An arrow from each label to a label or to 0."""

    __slots__ = ()
    _is_function = True

    def _relabelled(self, images: Mapping[int, int]) -> Self:
        arrows = {images[label]: images.get(target, 0) for label, target in enumerate(self, 1)}
        return type(self)([arrows[label] for label in positions(self)])


class Endofunction(Arrows):
    """A function from 1..n to itself, as the tuple of its images.

    Args:
        images: The image of each label in turn, or a mapping from each label to its image.

    >>> from combstruct import Endofunction
    >>> f = Endofunction((2, 1, 1, 4))
    >>> str(f), f(3), f.cycles
    ('[2,1,1,4]', 1, ((1, 2), (4,)))
    """

    __slots__ = ()

    @staticmethod
    def _canonical(images: object) -> tuple[int, ...]:
        return _images(images, "an endofunction")

    def __call__(self, label: SupportsIndex) -> int:
        """Return the image of a label.

        Args:
            label: One of 1..n.

        >>> from combstruct import Endofunction
        >>> Endofunction((2, 1, 1, 4))(3)
        1
        """
        return self[as_label(label, len(self), "the label") - 1]

    @property
    def cycles(self) -> tuple[tuple[int, ...], ...]:
        """The cycles, each from its smallest label, ordered by that label."""
        return find_cycles(self)

    def compose(self, g: Iterable[int]) -> Endofunction:
        """Return the function $f(g(i))$ of i. That of two permutations is a `Permutation`.

        Args:
            g: The function on the same labels that is applied first.

        >>> from combstruct import Endofunction
        >>> print(Endofunction((2, 2, 1)).compose((3, 1, 1)))
        [1,2,2]
        """
        inner = Endofunction(g)
        if len(inner) != len(self):
            raise ValueError(
                f"cannot compose a function on {counted(len(self), 'label')} "
                f"with one on {len(inner)}"
            )
        images = [self[label - 1] for label in inner]
        is_permutation = isinstance(self, Permutation) and len(set(inner)) == len(inner)
        return unchecked(Permutation if is_permutation else Endofunction)(images)

    def power(self, m: SupportsIndex) -> Self:
        """Return this function applied m times.

        Args:
            m: The number of times. Only for a `Permutation` may it be negative.

        >>> from combstruct import Endofunction, Permutation
        >>> print(Endofunction((2, 3, 4, 3)).power(10**100), Permutation((2, 3, 1)).power(-1))
        [3,4,3,4] [3,1,2]
        """
        m = as_integer(m, "m") if isinstance(self, Permutation) else as_size(m, "m")
        # Within n steps each label is on a cycle, where the further steps go round and round.
        steps = 0 if isinstance(self, Permutation) else min(m, len(self))
        images, square, turned = list(positions(self)), list(self), dict[int, int]()
        for bit in range(steps.bit_length()):
            if steps >> bit & 1:
                images = [square[label - 1] for label in images]
            square = [square[label - 1] for label in square]
        for cycle in self.cycles:
            turn = (m - steps) % len(cycle)
            turned.update(zip(cycle, cycle[turn:] + cycle[:turn], strict=True))
        return unchecked(type(self))([turned.get(label, label) for label in images])

    def to_networkx(self, labels: Labels = None) -> nx.DiGraph:
        """Return the functional graph, with an edge from each i to f(i).

        Args:
            labels: Names for the nodes: a mapping from the labels, or a sequence in their order.

        >>> from combstruct import Endofunction
        >>> list(Endofunction((2, 2)).to_networkx("ab").edges)
        [('a', 'b'), ('b', 'b')]
        """
        graph = nx.empty_graph(range(1, len(self) + 1), create_using=nx.DiGraph)
        graph.add_edges_from(enumerate(self, 1))
        return renamed(graph, graph, labels)

    @classmethod
    def from_networkx(cls, graph: nx.DiGraph, *, order: Iterable[Hashable] | None = None) -> Self:
        """Return the function that a networkx graph stands for.

        Args:
            graph: A directed graph in which one edge leaves each node.
            order: The nodes that become 1, 2, ... By default sorted or, failing that, as stored.

        >>> import networkx as nx
        >>> from combstruct import Endofunction
        >>> Endofunction.from_networkx(nx.DiGraph([("a", "b"), ("b", "b")]))
        Endofunction((2, 2))
        """
        number = numbering(graph, order)
        if not graph.is_directed():
            raise ValueError("not a functional graph: its edges have no direction")
        for node, degree in graph.out_degree:
            if degree != 1:
                raise ValueError(f"not a functional graph: {degree} edges leave {brief(node)}")
        return cls([number[next(graph.successors(node))] for node in number])

    def _shape(self) -> Shape:
        return Shape(self, self.cycles)


class Permutation(Endofunction):
    """An endofunction that takes each value once.

    Args:
        images: The image of each label in turn, or a mapping from each label to its image.

    >>> from combstruct import Permutation
    >>> Permutation((3, 2, 1)).cycles
    ((1, 3), (2,))
    """

    __slots__ = ()

    @staticmethod
    def _canonical(images: object) -> tuple[int, ...]:
        f = _images(images, "a permutation")
        if len(set(f)) < len(f):
            source: dict[int, int] = {}
            for label, image in enumerate(f, 1):
                if source.setdefault(image, label) != label:
                    raise ValueError(
                        f"not a permutation: {source[image]} and {label} both go to {image}"
                    )
        return f

    if TYPE_CHECKING:

        @overload
        def compose(self, g: Permutation) -> Permutation: ...

        @overload
        def compose(self, g: Iterable[int]) -> Endofunction: ...

        def compose(self, g: Iterable[int]) -> Endofunction: ...

    @classmethod
    def from_cycles(cls, cycles: Iterable[Iterable[int]], n: SupportsIndex | None = None) -> Self:
        """Return the permutation of 1..n with these cycles, which fixes the other labels.

        Args:
            cycles: Disjoint cycles, each as a sequence of labels.
            n: The number of labels. By default, the largest label in the cycles.

        >>> from combstruct import Permutation
        >>> Permutation.from_cycles([(1, 3, 2)], 4)
        Permutation((3, 1, 2, 4))
        """
        given = [integers(cycle, "a cycle") for cycle in items(cycles, "the cycles", ordered=False)]
        size = max([0, *chain(*given)]) if n is None else as_size(n, "n")
        require_labels(lambda: f"a permutation of {brief(size)} labels", size)
        following: dict[int, int] = {}
        for cycle in given:
            for label, image in zip(cycle, cycle[1:] + cycle[:1], strict=True):
                if as_label(label, size, "the label") in following:
                    raise ValueError(f"the label {label} appears twice in the cycles")
                following[label] = image
        return cls([following.get(label, label) for label in range(1, size + 1)])

    @property
    def cycle_type(self) -> tuple[int, ...]:
        """The lengths of the cycles, in decreasing order."""
        return tuple(sorted(map(len, self.cycles), reverse=True))

    @property
    def order(self) -> int:
        """The least m > 0 for which `power(m)` fixes every label."""
        return lcm(*map(len, self.cycles))

    @property
    def sign(self) -> int:
        """1 if it is a product of an even number of swaps, and otherwise -1."""
        return -1 if (len(self) - len(self.cycles)) % 2 else 1

    def inverse(self) -> Permutation:
        """Return the permutation that undoes this one.

        >>> from combstruct import Permutation
        >>> Permutation((2, 3, 1)).inverse()
        Permutation((3, 1, 2))
        """
        images = [0] * len(self)
        for label, image in enumerate(self, 1):
            images[image - 1] = label
        return unchecked(Permutation)(images)


class ArrowRow(WordRow[A]):
    def without(self, row: Sequence[int], label: int) -> Sequence[int]:
        # The label is merged with its target. A root or a loop is merged with its first child.
        arrows = dict(enumerate(row, 1))
        if (heir := arrows.pop(label)) in (0, label):
            heir = next((source for source in arrows if arrows[source] == label), 0)
            arrows |= {heir: row[label - 1]} if heir else {}
        targets = (heir if target == label else target for target in arrows.values())
        return [target - (target > label) for target in targets]


def _read_function(kind: type[A], group: Group) -> A:
    if not are_links(group, ":"):
        return kind(word_in(group))
    require_first_labels((arrow.left for arrow in group), "a function on 1..n")
    return kind([arrow.right for arrow in sorted(group, key=lambda arrow: arrow.left)])


def _read_permutation(kind: type[A], group: Group) -> A:
    if group.opener == "(" and len(group) > 1:
        raise Unreadable(f"{brief(tuple(group))} is ambiguous: it could be a cycle or the images")
    return _read_function(kind, group)


_IMAGES = word_notation("an endofunction is written as its images, as in {}")
_FUNCTIONS = Form(
    Endofunction,
    "[2,2,1]",
    labels=positions,
    notation=_IMAGES._replace(build=_read_function),
    row=ArrowRow("image"),
    picture=lambda f: Function(f, positions(f)),
    subjects={"function": Source()},
    shape="word",
)
_ONE_LINE = word_notation("a permutation is written {} or (1 2 3)")._replace(
    build=_read_permutation,
    is_called_bare=False,
    lone_warning="a list in double brackets is read as the images of one permutation, and not as a "
    "cycle; write the images in single brackets, as in [2,3,1]",
)
describe(_FUNCTIONS, _FUNCTIONS._replace(kind=Permutation, example="[2,3,1]", notation=_ONE_LINE))


def _images(value: object, what: str) -> tuple[int, ...]:
    f = integers(value, what)
    n = len(f)
    for image in f:
        if not 1 <= image <= n:
            hint = "; labels start at 1" if image == 0 else ""
            raise ValueError(
                f"not {what}: f({f.index(image) + 1}) = {brief(image)} is outside 1..{n}{hint}"
            )
    return f


def on_cycles(f: Sequence[int]) -> list[int]:
    """Return the labels along each cycle of i → f[i-1] in turn. An image of 0 leads nowhere."""
    images, reached_from, found = (0, *f), [-1] + [0] * len(f), []
    for start in f:
        if reached_from[label := start]:
            continue
        while not reached_from[label]:
            reached_from[label] = start
            label = images[label]
        while reached_from[label] == start:  # The walk has met itself.
            reached_from[label] = -1
            found.append(label)
            label = images[label]
    return found


def find_cycles(f: Sequence[int]) -> tuple[tuple[int, ...], ...]:
    """Return those cycles, each from its smallest label, ordered by that label."""
    cycles, cycle = [], []
    for label in on_cycles(f):
        cycle.append(label)
        if f[label - 1] == cycle[0]:
            smallest = cycle.index(min(cycle))
            cycles.append(tuple(cycle[smallest:] + cycle[:smallest]))
            cycle = []
    return tuple(sorted(cycles))
