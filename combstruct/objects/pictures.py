"""The parts in which a class describes its picture. `drawing` gives them their geometry."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple, TypeAlias


class Tree(NamedTuple):
    parents: Sequence[int]
    marked: int | None = None
    is_forest: bool = False


class UndirectedTree(NamedTuple):
    edges: Sequence[tuple[int, int]]


class Function(NamedTuple):
    """Arrows between `labels`, by their positions from 1. A `head` stands beside them."""

    images: Sequence[int]
    labels: Sequence[int]
    head: int | None = None


class Heap(NamedTuple):
    """Labels side by side. Where they repeat, `keys` tell the nodes apart."""

    labels: Sequence[Hashable]
    keys: Sequence[Hashable] = ()


class Boxes(NamedTuple):
    """Outlined parts, as a "set", a "sequence" or a "cycle", or one part "alone"."""

    parts: Sequence["Picture"]
    arrangement: str = "set"


class Arcs(NamedTuple):
    """Blocks of labels: as an arc diagram or, if that is not wanted, in boxes."""

    blocks: Sequence[Sequence[Hashable]]


class Word(NamedTuple):
    """The letters of a word. If they are labels, the user may rename and colour them."""

    letters: Sequence[Hashable]
    has_labels: bool = True


Picture: TypeAlias = Tree | UndirectedTree | Function | Heap | Boxes | Arcs | Word
