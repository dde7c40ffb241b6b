"""The named statistics on one object. Each names its kernels, which do the same on many."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence, Sized
from itertools import chain, compress, count, pairwise
from operator import eq, gt
from typing import Any

from combstruct._foreign import is_graph, items, keyed
from combstruct._integers import brief
from combstruct.objects import BlockSet, Endofunction, Forest, SetPartition, UnrootedTree
from combstruct.objects.base import respelled
from combstruct.statistics import kernels
from combstruct.statistics.statistic import Subject, positions

Word = Sequence[int]

_SHORT = 2048
"""Up to this length, inserting into a sorted list is cheaper than halving."""

Blocks = Sequence[Sequence[Hashable]]


# Endofunctions, and words such as f(1), ..., f(n)


def _plain_word(value: object) -> Word:
    """Read any word, as integers that compare as its letters do."""
    if isinstance(value, Sized) and not isinstance(value, tuple | list):
        value = keyed(value, range(1, len(value) + 1))
        if is_graph(value) or isinstance(value, Mapping):
            return Endofunction(value)
    letters: Sequence[Any] = tuple(value) if isinstance(value, str) else items(value, "a word")
    if set(map(type, letters)) <= {int}:
        return letters
    for letter in letters:
        # Blocks and rows can be compared too, but then the answer would hide a mistake.
        if isinstance(letter, Iterable) and not isinstance(letter, str):
            raise TypeError(f"a letter must be a number or a string, not {brief(letter)}")
    if (position := positions(set(letters))) is None:
        raise TypeError("its letters cannot be put in order")
    return [position[letter] for letter in letters]


_VALUES = [2, 1, 3, 3, 1]
FUNCTIONS = Subject(["function"], Endofunction, "A function on 1..n, or its values.", _VALUES)
WORDS = Subject(["function"], _plain_word, "A function, or a word of numbers or strings.", _VALUES)
_GRAPHS = Subject(
    ["function", "forest"], Endofunction, "A function or its values, or a `Forest`.", _VALUES
)


@FUNCTIONS.statistic(kernels.fixed_points, gives=1)
def fixed_points(obj: Endofunction) -> int:
    """The number of i with $f(i)=i$."""
    return sum(map(eq, obj, count(1)))


@FUNCTIONS.statistic(kernels.cyclic_points, gives=3)
def cyclic_points(obj: Endofunction) -> int:
    """The number of labels that lie on a cycle."""
    return sum(map(len, obj.cycles))


@_GRAPHS.statistic(kernels.components, kernels.trees, gives=2)
def components(obj: Endofunction | Forest) -> int:
    """The number of connected components: the cycles of a function, or the trees of a forest."""
    return obj.count(0) if isinstance(obj, Forest) else len(obj.cycles)


@WORDS.statistic(kernels.image_size, gives=3)
def image_size(obj: Word) -> int:
    """The number of different letters in a word, or of values of a function."""
    return len(set(obj))


@WORDS.statistic(kernels.inversions, gives=4)
def inversions(obj: Word) -> int:
    """The number of pairs i < j with w(i) > w(j), in any word w."""
    return _count_inversions(obj)


@WORDS.statistic(kernels.descents, gives=2)
def descents(obj: Word) -> int:
    """The number of i with w(i) > w(i+1), in any word w."""
    return sum(map(gt, obj, obj[1:]))


@WORDS.statistic(kernels.major_index, gives=5)
def major_index(obj: Word) -> int:
    """The sum of the i with w(i) > w(i+1), in any word w."""
    return sum(compress(count(1), map(gt, obj, obj[1:])))


@FUNCTIONS.statistic(kernels.excedances, gives=1)
def excedances(obj: Endofunction) -> int:
    """The number of i with f(i) > i."""
    return sum(map(gt, obj, count(1)))


@FUNCTIONS.statistic(kernels.area, gives=5)
def area(obj: Endofunction) -> int:
    """1 + ... + n minus the sum of the values: in all, how far a parking function's cars roll."""
    return len(obj) * (len(obj) + 1) // 2 - sum(obj)


def _count_inversions(word: Sequence[int]) -> int:
    """Return the number of pairs i < j with word[i] > word[j]."""
    if len(word) > _SHORT:
        left, right = word[: len(word) // 2], word[len(word) // 2 :]
        ordered = sorted(left)
        across = sum(len(left) - bisect_right(ordered, letter) for letter in right)
        return _count_inversions(left) + across + _count_inversions(right)
    total = 0
    seen: list[int] = []
    for letter in word:
        place = bisect_right(seen, letter)
        total += len(seen) - place
        seen.insert(place, letter)
    return total


# Partitions, by their blocks and their arcs


def _plain_blocks(value: object) -> Blocks:
    """Read pairs of labels and a structure, as in any assembly, or else a partition."""
    if is_graph(value):
        value = BlockSet(value) if value.is_directed() else SetPartition(value)
    parts = items(value, "a partition", ordered=False)
    if all(_is_labelled_structure(part) for part in parts):
        blocks = [labels for labels, _ in parts]
        if sorted(chain(*blocks)) == list(range(1, sum(map(len, blocks)) + 1)):
            return blocks
    return SetPartition(parts)


def _is_labelled_structure(part: object) -> bool:
    match part:
        case [[int(), *labels], _]:
            return all(isinstance(label, int) for label in labels)
    return False


def _arcs(partition: Blocks) -> list[tuple[int, int]]:
    """Return the arcs between the positions of the labels, by left end."""
    position = positions(chain(*partition))
    if position is None:
        raise TypeError(f"arcs need labels that can be put in order, unlike {brief(partition)}")
    at = position.__getitem__
    return sorted(arc for block in partition for arc in pairwise(sorted(map(at, block))))


_PARTS = [[1, 4, 6], [2, 3], [5, 7], [8]]
_ARC = "An arc joins two labels that follow each other in a block."
BLOCKS = Subject(["blocks"], _plain_blocks, "A partition, a block set or an assembly.", _PARTS)
ARCS = Subject(["arcs"], SetPartition, f"A set partition, or its blocks. {_ARC}", _PARTS)


@BLOCKS.statistic(kernels.blocks, gives=4)
def blocks(obj: Blocks) -> int:
    """The number of blocks."""
    return len(obj)


@BLOCKS.statistic(kernels.largest_block, gives=3)
def largest_block(obj: Blocks) -> int:
    """The number of labels in the largest block, and 0 if there is no block."""
    return max(map(len, obj), default=0)


@BLOCKS.statistic(kernels.singletons, gives=1)
def singletons(obj: Blocks) -> int:
    """The number of blocks of one label."""
    return list(map(len, obj)).count(1)


@ARCS.statistic(kernels.crossings, gives=1)
def crossings(obj: Blocks) -> int:
    """The number of pairs of arcs (a,c), (b,d) with a < b < c < d."""
    arcs = _arcs(obj)
    starts = [start for start, _ in arcs]
    # An arc that starts under another either crosses it or is nested in it.
    under = sum(bisect_left(starts, end) - so_far for so_far, (_, end) in enumerate(arcs, 1))
    return under - _count_inversions([end for _, end in arcs])


@ARCS.statistic(kernels.nestings, gives=1)
def nestings(obj: Blocks) -> int:
    """The number of pairs of arcs (a,d), (b,c) with a < b < c < d."""
    return _count_inversions([end for _, end in _arcs(obj)])


# Trees and forests


def _plain_tree(value: object) -> Forest | UnrootedTree:
    if is_graph(value):
        return Forest(value) if value.is_directed() else UnrootedTree(value)
    entries = items(respelled(Forest, value), "a tree")
    are_edges = all(hasattr(entry, "__len__") for entry in entries)
    return UnrootedTree(entries) if are_edges else Forest(entries)


_PARENTS = [3, 1, 0, 3]
TREES = Subject(
    ["tree", "undirected tree"], _plain_tree, "A tree or a forest, or parents or edges.", _PARENTS
)
ROOTED = Subject(["tree"], Forest, "A rooted tree or a forest, or each vertex's parent.", _PARENTS)


# Among the ends of the edges, a leaf stands once, as a block of one label does in a word.
@TREES.statistic(kernels.leaves, kernels.singletons, gives=2)
def leaves(obj: Forest | UnrootedTree) -> int:
    """The number of vertices without a child or, in an unrooted tree, of degree 1."""
    if isinstance(obj, UnrootedTree):
        return list(Counter(chain(*obj)).values()).count(1)
    return len(obj) + 1 - len({0, *obj})


@ROOTED.statistic(kernels.height, gives=2)
def height(obj: Forest) -> int:
    """The number of edges on the longest path from a root."""
    return max((depth for _, depth in _depth_first(obj)), default=0)


@ROOTED.statistic(kernels.root_degree, gives=2)
def root_degree(obj: Forest) -> int:
    """The number of children of the root or, in a forest, of all the roots."""
    return len([parent for parent in obj if parent and not obj[parent - 1]])


@ROOTED.statistic(kernels.improper_edges, gives=1)
def improper_edges(obj: Forest) -> int:
    """The number of edges whose lower subtree holds a label smaller than the parent."""
    # Climbing from each label in increasing order, the first to pass an edge is the least below it.
    total, passed = 0, {0}
    for least in range(1, len(obj) + 1):
        vertex = least
        while vertex not in passed:
            passed.add(vertex)
            vertex = obj[vertex - 1]
            total += least < vertex
    return total


@ROOTED.statistic(kernels.tree_inversions, gives=2)
def tree_inversions(obj: Forest) -> int:
    """The number of pairs of an ancestor and a smaller descendant."""
    total = 0
    ancestors: list[int] = []  # in increasing order
    places: list[int] = []  # where each went into that list, from the root down
    for vertex, depth in _depth_first(obj):
        while len(places) > depth:
            del ancestors[places.pop()]
        places.append(bisect_left(ancestors, vertex))
        ancestors.insert(places[-1], vertex)
        total += depth - places[-1]
    return total


@ROOTED.statistic(kernels.decreasing_subtree_size, gives=2)
def decreasing_subtree_size(obj: Forest) -> int:
    """The number of vertices reached from a root by steps to smaller labels."""
    return obj.decreasing_subtree_size()


def _depth_first(tree: Forest) -> Iterator[tuple[int, int]]:
    """Yield each vertex with its depth, followed by the rest of its subtree."""
    children = tree.children
    waiting = [(root, 0) for root in tree.roots]
    while waiting:
        vertex, depth = waiting.pop()
        yield vertex, depth
        for child in children[vertex]:
            waiting.append((child, depth + 1))
