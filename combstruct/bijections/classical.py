"""Prüfer codes and Joyal's map."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from combstruct import _display
from combstruct._integers import as_integer, brief
from combstruct.objects import Endofunction, RootedTree, UnrootedTree, prufer
from combstruct.objects.base import fields, integers, unchecked
from combstruct.objects.endofunction import on_cycles
from combstruct.objects.forms import Form, describe
from combstruct.objects.notation import Group, Notation, Tokeniser, Unreadable, inside, word_in
from combstruct.objects.pictures import Tree
from combstruct.objects.tree import unrooted

_new_tree, _new_function = unchecked(RootedTree), unchecked(Endofunction)


def tree_to_prufer_code(tree: Iterable[int]) -> tuple[int, ...]:
    """Remove the smallest leaf until only the root is left, and list each leaf's parent.

    Args:
        tree: A `RootedTree`, or the parent of each vertex, with 0 for the root.

    >>> from combstruct.bijections import tree_to_prufer_code
    >>> tree_to_prufer_code((3, 1, 0, 3))
    (1, 3, 3)
    """
    return tuple(prufer.encode(RootedTree(tree)))


def prufer_code_to_tree(code: Iterable[int]) -> RootedTree:
    """Return the rooted tree on 1..n that has this code.

    Args:
        code: A word of n-1 letters from 1..n.

    >>> from combstruct.bijections import prufer_code_to_tree
    >>> prufer_code_to_tree((1, 3, 3))
    RootedTree((3, 1, 0, 3))
    """
    hint = "; for the textbook code of n-2 letters, use prufer_code_to_unrooted_tree"
    return _new_tree(prufer.decode(_letters(code, 1, hint)))


def unrooted_tree_to_prufer_code(tree: Iterable[Iterable[int]]) -> tuple[int, ...]:
    """Remove the smallest leaf until one edge is left, and list each leaf's neighbour.

    Args:
        tree: An `UnrootedTree` with at least one edge, or its edges.

    >>> from combstruct.bijections import unrooted_tree_to_prufer_code
    >>> unrooted_tree_to_prufer_code([(1, 2), (1, 3), (3, 4)])
    (1, 3)
    """
    edges = UnrootedTree(tree)
    if not edges:
        raise ValueError("the tree on one vertex has no textbook Prüfer code: it needs an edge")
    return tuple(prufer.encode(edges.rooted_at(len(edges) + 1))[:-1])


def prufer_code_to_unrooted_tree(code: Iterable[int]) -> UnrootedTree:
    """Return the unrooted tree on 1..n that has this textbook code.

    Args:
        code: A word of n-2 letters from 1..n.

    >>> from combstruct.bijections import prufer_code_to_unrooted_tree
    >>> print(prufer_code_to_unrooted_tree((7, 5, 5, 3, 1)))
    1-3,1-7,2-7,3-5,4-5,5-6
    """
    letters = _letters(code, 2)
    return unrooted(prufer.decode_textbook(letters, len(letters) + 2))


def _letters(code: Iterable[int], more_vertices: int, hint: str = "") -> tuple[int, ...]:
    letters = integers(code, "a Prüfer code")
    n = len(letters) + more_vertices
    for letter in letters:
        if not 1 <= letter <= n:
            raise ValueError(
                f"not a Prüfer code: {brief(letter)} is outside 1..{n}"
                f"{'; labels start at 1' if letter == 0 else ''}{hint}"
            )
    return letters


class MarkedTree(NamedTuple):
    """A rooted tree with one of its vertices marked.

    Attributes:
        tree: The `RootedTree`.
        vertex: The marked vertex.

    >>> from combstruct import RootedTree
    >>> from combstruct.bijections import MarkedTree
    >>> print(MarkedTree(RootedTree((0, 1, 1)), 2))
    [0,1,1] mark 2
    """

    tree: RootedTree
    vertex: int

    def __str__(self) -> str:
        return f"{self.tree} mark {self.vertex}"

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> _display.Bundle:
        return _display.bundle(self)


def _read(kind: type[MarkedTree], group: Group) -> MarkedTree:
    match group:
        case [Group() as parents, int(vertex)]:
            return kind(RootedTree(word_in(parents)), vertex)
    raise Unreadable(f"{brief(group)} is not a marked tree")


def _read_words(kind: type[MarkedTree], text: str, tokenise: Tokeniser) -> MarkedTree | None:
    match = re.fullmatch(r"(?s)(.*)\smark\s+(\S+)", text)
    return match and _read(kind, Group([inside(tokenise(match[1])), *tokenise(match[2])]))


def _picture(marked: MarkedTree) -> Tree:
    tree = RootedTree(marked.tree)
    if marked.vertex not in range(1, len(tree) + 1):
        raise ValueError(f"the marked vertex {brief(marked.vertex)} is not in the tree")
    return Tree(tree, marked.vertex)


describe(
    Form(
        MarkedTree,
        "[0,1,1] mark 2",
        labels=lambda marked: range(1, len(marked.tree) + 1),
        notation=Notation("a marked tree is written {}", _read, 2, _read_words),
        picture=_picture,
    )
)


def marked_tree_to_endofunction(marked: Iterable[object]) -> Endofunction:
    """Apply Joyal's map, in which the path from the marked vertex to the root becomes cycles.

    The i-th smallest label on the path goes to its i-th vertex, and the others to their parents.

    Args:
        marked: A `MarkedTree`, or a pair `(tree, vertex)`.

    >>> from combstruct.bijections import marked_tree_to_endofunction
    >>> marked_tree_to_endofunction(((3, 1, 0, 3), 2))
    Endofunction((2, 1, 3, 3))
    """
    given, mark = fields(marked, "a marked tree", MarkedTree._fields)
    tree, vertex = RootedTree(given), as_integer(mark, "the marked vertex")
    if not 1 <= vertex <= len(tree):
        raise ValueError(f"not a marked tree: {brief(vertex)} is outside 1..{len(tree)}")
    return path_to_cycles(tree, vertex)


def endofunction_to_marked_tree(f: Iterable[int]) -> MarkedTree:
    """Invert Joyal's map: the images of the points on cycles, in order, become the path.

    Args:
        f: An `Endofunction` on at least one label, or its values.

    >>> from combstruct.bijections import endofunction_to_marked_tree
    >>> print(endofunction_to_marked_tree((2, 1, 3, 3)))
    [3,1,0,3] mark 2
    """
    images = Endofunction(f)
    if not images:
        raise ValueError("the empty endofunction has no marked tree: there is no vertex to mark")
    parents, vertex = cycles_to_path(images)
    return MarkedTree(_new_tree(parents), vertex)


def path_to_cycles(parents: Iterable[int], vertex: int) -> Endofunction:
    """Joyal's map, without checks."""
    images, path = list(parents), []
    while vertex:
        path.append(vertex)
        vertex = images[vertex - 1]
    for index, label in enumerate(sorted(path)):
        images[label - 1] = path[index]
    return _new_function(images)


def cycles_to_path(f: Endofunction) -> tuple[list[int], int]:
    """The inverse of Joyal's map, without checks."""
    parents, above = list(f), 0
    for label in sorted(on_cycles(f), reverse=True):
        vertex = f[label - 1]
        parents[vertex - 1], above = above, vertex
    return parents, above
