"""Functions from 1..n to itself, and permutations."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from itertools import chain
from typing import TYPE_CHECKING, Any, Self, SupportsIndex, overload

from combstruct._costs import require_labels
from combstruct._foreign import items
from combstruct._integers import as_size, brief, counted
from combstruct._libraries import nx
from combstruct.objects.base import (
    Labels,
    Value,
    as_label,
    integers,
    require_first_labels,
    unchecked,
)
from combstruct.objects.forms import Source, WordForm, describes
from combstruct.objects.isomorphism import Shape, Shaped
from combstruct.objects.notation import Group, Unreadable, are_links
from combstruct.objects.pictures import Function


class Endofunction(Value[int], Shaped):
    """A function from 1..n to itself: item i-1 is f(i).

    >>> f = Endofunction((2, 1, 1, 4))
    >>> str(f), f(3), f.cycles
    ('[2,1,1,4]', 1, ((1, 2), (4,)))
    """

    __slots__ = ()

    @staticmethod
    def _canonical(images: object) -> tuple[int, ...]:
        return _images(images, "an endofunction")

    def __call__(self, label: SupportsIndex) -> int:
        """Return the image of `label`."""
        return self[as_label(label, len(self), "the label") - 1]

    @property
    def cycles(self) -> tuple[tuple[int, ...], ...]:
        """The cycles, each from its smallest label, ordered by that label."""
        return find_cycles(self)

    def compose(self, g: Iterable[int]) -> Endofunction:
        """Return the function i → f(g(i)). That of two permutations is a `Permutation`.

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

    def to_networkx(self, labels: Labels = None) -> nx.DiGraph:
        """Return the functional graph, with an edge from each i to f(i)."""
        from combstruct.objects.graphs import functional_graph

        return functional_graph(self, labels)

    @classmethod
    def from_networkx(cls, graph: nx.DiGraph, *, order: Iterable[Hashable] | None = None) -> Self:
        """Read a directed graph in which one edge leaves each node.

        Nodes are numbered from 1 in `order`; by default sorted or, failing that, as stored.
        """
        from combstruct.objects.graph_reading import images_in

        return cls(images_in(graph, order))

    def __str__(self) -> str:
        return f"[{','.join(map(str, self))}]"

    def _shape(self) -> Shape:
        return Shape(self, self.cycles)


class Permutation(Endofunction):
    """An endofunction that takes each value once.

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
        """Return the permutation of 1..n with these disjoint cycles, which fixes the other labels.

        By default, n is the largest label in the cycles.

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

    def inverse(self) -> Permutation:
        """Return the permutation that undoes this one."""
        images = [0] * len(self)
        for label, image in enumerate(self, 1):
            images[image - 1] = label
        return unchecked(Permutation)(images)


@describes(Endofunction)
class EndofunctionForm(WordForm):
    example, notation = "[2,2,1]", "an endofunction is written as its images, as in {}"
    fields = ("image",)
    subjects = {"function": Source()}

    def build(self, group: Group) -> Any:
        if not are_links(group, ":"):
            return super().build(group)
        require_first_labels((arrow.left for arrow in group), "a function on 1..n")
        return self.kind([arrow.right for arrow in sorted(group, key=lambda arrow: arrow.left)])

    def picture(self, obj: Endofunction) -> Function:
        return Function(obj, self.labels(obj))


@describes(Permutation)
class PermutationForm(EndofunctionForm):
    example, notation = "[2,3,1]", "a permutation is written {} or (1 2 3)"
    is_called_bare = False
    lone_warning = (
        "a list in double brackets is read as the images of one permutation, and not as a cycle; "
        "write the images in single brackets, as in [2,3,1]"
    )

    def build(self, group: Group) -> Any:
        if group.opener == "(" and len(group) > 1:
            raise Unreadable(
                f"{brief(tuple(group))} is ambiguous: it could be a cycle or the images"
            )
        return super().build(group)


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


def find_cycles(images: Sequence[int]) -> tuple[tuple[int, ...], ...]:
    """Return the cycles of i → images[i-1], where an image of 0 leads nowhere."""
    reached_from = [-1] + [0] * len(images)
    cycles = []
    for start in range(1, len(images) + 1):
        label = start
        while not reached_from[label]:
            reached_from[label] = start
            label = images[label - 1]
        if reached_from[label] == start:
            cycle = [label]
            while images[cycle[-1] - 1] != label:
                cycle.append(images[cycle[-1] - 1])
            smallest = cycle.index(min(cycle))
            cycles.append(tuple(cycle[smallest:] + cycle[:smallest]))
    return tuple(sorted(cycles))
