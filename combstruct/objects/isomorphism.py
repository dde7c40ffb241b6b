"""The shape of a forest or a functional graph: what is left of it without its labels.

Subtrees are numbered so that isomorphic ones, and no others, share a number, as in the method of
Aho, Hopcroft and Ullman. They are ordered by size, and then by their children's sorted numbers.

A *representative* has its labels in preorder, with the children of each vertex in that order. Each
cycle starts from its least rotation, and the trees or the cycles are sorted. Necklaces use that
rotation too.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain, groupby
from math import factorial, prod
from typing import Any, Self, TypeVar

from combstruct.objects.base import unchecked

T = TypeVar("T")


class Shaped:
    """An object that can be taken up to isomorphism."""

    __slots__ = ()

    def representative(self) -> Self:
        """Return the one relabelling of this object that `up_to_isomorphism()` lists.

        Two objects are isomorphic exactly if they have the same representative.

        >>> from combstruct import RootedTree
        >>> RootedTree((3, 1, 0, 3)).representative()
        RootedTree((0, 1, 1, 3))
        """
        return unchecked(type(self))(self._from_images(self._shape().representative()))

    def automorphism_count(self) -> int:
        """Return the number of relabellings that leave this object as it is.

        >>> from combstruct import UnrootedTree
        >>> UnrootedTree([(1, 2), (1, 3), (1, 4)]).automorphism_count()
        6
        """
        return self._shape().automorphism_count()

    def _shape(self) -> "Shape":
        raise NotImplementedError

    def _from_images(self, images: list[int]) -> Iterable[object]:
        return images


def shape_of(obj: Any) -> "Shape":
    shape: Shape = obj._shape()
    return shape


class Shape:
    """The arrows i → `images[i-1]`, of which these `cycles` are all. An image of 0 makes a root."""

    def __init__(self, images: Sequence[int], cycles: Sequence[Sequence[int]] = ()) -> None:
        self._images = images
        self.children, self.sizes = _subtrees(images, cycles)
        """By vertex. The roots are the children of 0, and no vertex of a cycle is a child."""
        self.upward = sorted(range(1, len(images) + 1), key=self.sizes.__getitem__)
        """The vertices, each after its children."""
        self._numbers = [0] * (len(images) + 1)
        number = 0
        for _, vertices in groupby(self.upward, self.sizes.__getitem__):
            keyed = sorted((self._sorted_children(vertex), vertex) for vertex in vertices)
            for _, alike in groupby(keyed, lambda pair: pair[0]):
                number += 1
                for _, vertex in alike:
                    self._numbers[vertex] = number
        self._sorted_children(0)
        starts = (least_start(self._word(cycle)) for cycle in cycles)
        turned = ([*cycle[at:], *cycle[:at]] for cycle, at in zip(cycles, starts, strict=True))
        self.cycles = sorted(turned, key=self._word)

    def representative(self) -> list[int]:
        """Return the images in the representative."""
        order, pending = [], [*self.children[0], *chain(*self.cycles)][::-1]
        while pending:
            order.append(vertex := pending.pop())
            pending += reversed(self.children[vertex])
        labels = {vertex: label for label, vertex in enumerate([0, *order])}
        return [labels[self._images[vertex - 1]] for vertex in order]

    def automorphism_count(self) -> int:
        """Isomorphic siblings or cycles can be permuted, and a cycle can turn by its period."""
        words = list(map(self._word, self.cycles))
        siblings = (self._word(children) for children in self.children if len(children) > 1)
        alike = Counter(chain.from_iterable(Counter(each).values() for each in (words, *siblings)))
        swaps = prod(factorial(size) ** times for size, times in alike.items())
        return swaps * prod(turns**times for turns, times in Counter(map(_turns, words)).items())

    def _sorted_children(self, vertex: int) -> tuple[int, ...]:
        self.children[vertex].sort(key=self._numbers.__getitem__)
        return self._word(self.children[vertex])

    def _word(self, vertices: Iterable[int]) -> tuple[int, ...]:
        return tuple(map(self._numbers.__getitem__, vertices))


def centred(parents: Sequence[int]) -> list[int]:
    """Return a tree rooted at its centroid. With two centroids, the edge between them is cut."""
    n, (_, sizes) = len(parents), _subtrees(parents, ())
    centre = min((v for v in range(1, n + 1) if 2 * sizes[v] >= n), key=sizes.__getitem__)
    turned, vertex, below = list(parents), centre, 0
    if 2 * sizes[centre] == n:
        turned[centre - 1], vertex = 0, parents[centre - 1]
    while vertex:
        turned[vertex - 1], below, vertex = below, vertex, parents[vertex - 1]
    return turned


def _subtrees(
    images: Sequence[int], cycles: Sequence[Sequence[int]]
) -> tuple[list[list[int]], list[int]]:
    """Return the children of 0 and of each vertex, and the size of the tree under each vertex."""
    children: list[list[int]] = [[] for _ in range(len(images) + 1)]
    on_cycles = set(chain(*cycles))
    for vertex, image in enumerate(images, 1):
        if vertex not in on_cycles:
            children[image].append(vertex)
    downward, sizes = [*children[0], *on_cycles], [1] * len(children)
    for vertex in downward:
        downward += children[vertex]
    for vertex in reversed(downward):
        if vertex not in on_cycles:
            sizes[images[vertex - 1]] += sizes[vertex]
    return children, sizes


def _turns(word: tuple[int, ...]) -> int:
    """Count the rotations that leave a word as it is."""
    length = len(word)
    periods = (each for each in range(1, length + 1) if length % each == 0)
    return length // next(each for each in periods if word[each:] == word[:-each])


def least_start(items: tuple[Any, ...]) -> int:
    """Return where the least rotation of some items starts, in linear time."""
    start, length = items.index(min(items)), len(items)
    if items.count(items[start]) == 1:
        return start
    # Two rotations race. Where one loses, so do those that start inside its matched part.
    twice, rival, matched = items + items, start + 1, 0
    while rival < length and matched < length:
        ours, theirs = twice[start + matched], twice[rival + matched]
        if ours == theirs:
            matched += 1
        elif ours < theirs:
            rival, matched = rival + matched + 1, 0
        else:
            start, matched = max(start + matched + 1, rival), 0
            rival = start + 1
    return start


def least_rotation(items: tuple[T, ...]) -> tuple[T, ...]:
    """Return the rotation that is first in lexicographic order.

    >>> least_rotation((1, 2, 1, 1, 3))
    (1, 1, 3, 1, 2)
    """
    start = least_start(items)
    return items[start:] + items[:start]
