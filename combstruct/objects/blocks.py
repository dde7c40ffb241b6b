"""Endofunction blocks, and sets and cycles of them."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from operator import ge, itemgetter
from typing import TYPE_CHECKING, Any, Self, TypeVar

from combstruct._foreign import items
from combstruct._integers import brief, counted
from combstruct._libraries import nx
from combstruct.objects.base import Labels, Value, fields, integers, require_first_labels
from combstruct.objects.endofunction import Endofunction
from combstruct.objects.forms import Form, Ground, Row, Source, describe
from combstruct.objects.graphs import blocks_in, renamed
from combstruct.objects.groupings import blocks_of, renumbered
from combstruct.objects.notation import (
    Group,
    Link,
    Notation,
    Tokeniser,
    Unreadable,
    inside,
    integers_in,
)
from combstruct.objects.pictures import Boxes, Function

T = TypeVar("T", bound="Blocks | EndofunctionBlock")


class EndofunctionBlock(Value[Any]):
    """A set of labels, with an endofunction on all but the largest, which is its head.

    Args:
        pair: The increasing labels, and the endofunction on their positions, counted from 1.

    >>> from combstruct import EndofunctionBlock
    >>> block = EndofunctionBlock(((2, 4, 7), (2, 2)))
    >>> block.head, block.mapping, str(block)
    (7, {2: 4, 4: 4}, '2:4,4:4,7')
    """

    __slots__ = ()

    @staticmethod
    def _canonical(pair: object) -> tuple[tuple[int, ...], Endofunction]:
        pair = fields(pair, "a block", ("labels", "f"))
        labels, f = integers(pair[0], "a block's labels"), Endofunction(pair[1])
        if not labels:
            raise ValueError("not a block: it has no labels")
        if any(map(ge, labels, labels[1:])):
            raise ValueError(f"not a block: the labels {brief(labels)} do not increase")
        if labels[0] < 1:
            raise ValueError(f"not a block: it has the label {brief(labels[0])}; labels start at 1")
        if len(f) != len(labels) - 1:
            raise ValueError(
                f"not a block: with {counted(len(labels), 'label')}, "
                f"the function must be on {len(labels) - 1}, not on {len(f)}"
            )
        return labels, f

    @property
    def labels(self) -> tuple[int, ...]:
        """The labels, in increasing order."""
        labels: tuple[int, ...] = self[0]
        return labels

    @property
    def head(self) -> int:
        """The largest label, which stands outside the endofunction."""
        return self.labels[-1]

    @property
    def mapping(self) -> dict[int, int]:
        """The endofunction on the labels themselves."""
        labels, f = self
        return {label: labels[image - 1] for label, image in zip(labels, f, strict=False)}

    def to_networkx(self, labels: Labels = None) -> nx.DiGraph:
        """Return the functional graph beside the head. Nodes carry `block` and `head`.

        Args:
            labels: Names for the nodes: a mapping from the labels, or a sequence in their order.

        >>> from combstruct import EndofunctionBlock
        >>> list(EndofunctionBlock(((2, 4, 7), (2, 2))).to_networkx().edges)
        [(2, 4), (4, 4)]
        """
        return _graph([self], labels)

    def __str__(self) -> str:
        arrows = [f"{label}:{image}" for label, image in self.mapping.items()]
        return ",".join([*arrows, str(self.head)])

    @classmethod
    def _from_graph(cls, graph: nx.DiGraph) -> object:
        return _only(Blocks._from_graph(graph))

    def _relabelled(self, images: Mapping[int, int]) -> Self:
        labels = sorted(images[label] for label in self.labels)
        if images[self.head] != labels[-1]:
            raise ValueError(f"cannot relabel: the head of {self} would not stay its largest label")
        arrows = {images[label]: images[image] for label, image in self.mapping.items()}
        position = {label: index for index, label in enumerate(labels, 1)}
        return type(self)((labels, [position[arrows[label]] for label in labels[:-1]]))


class Blocks(Value[EndofunctionBlock]):
    """Endofunction blocks that partition 1..n."""

    __slots__ = ()

    if TYPE_CHECKING:

        def __new__(cls, blocks: Iterable[object], /) -> Self: ...

    @classmethod
    def _from_graph(cls, graph: nx.DiGraph) -> Sequence[object]:
        blocks = [sorted(block) for block in blocks_in(graph)]
        for *_, head in blocks:
            if graph.degree(head):
                raise ValueError(f"{brief(head)} is the head of its block, but it has an edge")
        return [(each, Endofunction.from_networkx(graph.subgraph(each[:-1]))) for each in blocks]

    def _relabelled(self, images: Mapping[int, int]) -> Self:
        return type(self)([block._relabelled(images) for block in self])


class BlockSet(Blocks):
    """A set of endofunction blocks that partition 1..n, ordered by smallest label.

    Args:
        blocks: The blocks in any order, each as `EndofunctionBlock` takes it.

    >>> from combstruct import BlockSet
    >>> print(BlockSet([((2,), ()), ((1, 3), (1,))]))
    1:1,3|2
    """

    __slots__ = ()

    @staticmethod
    def _canonical(blocks: object) -> list[EndofunctionBlock]:
        return sorted(_covering_blocks(blocks, "a block set", ordered=False))

    def to_networkx(self, labels: Labels = None) -> nx.DiGraph:
        """Return the blocks' functional graphs. Nodes carry `block` and `head`.

        Args:
            labels: Names for the nodes: a mapping from the labels, or a sequence in their order.

        >>> from combstruct import BlockSet
        >>> dict(BlockSet([((1, 3), (1,)), ((2,), ())]).to_networkx().nodes(data="block"))
        {1: 0, 3: 0, 2: 1}
        """
        return _graph(self, labels)

    def __str__(self) -> str:
        return "|".join(map(str, self)) if self else "{}"


class CyclicAssembly(Blocks):
    """A cycle of endofunction blocks that partition 1..n, starting from the block that holds 1.

    Args:
        blocks: The blocks in cyclic order, each as `EndofunctionBlock` takes it.

    >>> from combstruct import CyclicAssembly
    >>> print(CyclicAssembly([((2,), ()), ((1,), ()), ((3, 4), (1,))]))
    (1|3:3,4|2)
    """

    __slots__ = ()

    @staticmethod
    def _canonical(blocks: object) -> list[EndofunctionBlock]:
        blocks = _covering_blocks(blocks, "a cyclic assembly", ordered=True)
        if not blocks:
            raise ValueError("not a cyclic assembly: it has no blocks")
        first = blocks.index(min(blocks))
        return blocks[first:] + blocks[:first]

    def to_networkx(self, labels: Labels = None) -> nx.DiGraph:
        """Return the blocks' functional graphs. Nodes carry `block`, `head` and `next_block`.

        The graph attribute `cyclic_order` lists the heads around the cycle.

        Args:
            labels: Names for the nodes: a mapping from the labels, or a sequence in their order.

        >>> from combstruct import CyclicAssembly
        >>> CyclicAssembly([((1, 3), (1,)), ((2,), ())]).to_networkx().graph
        {'cyclic_order': [3, 2]}
        """
        graph = _graph(self, labels)
        graph.graph["cyclic_order"] = [
            node for node, is_head in graph.nodes(data="head") if is_head
        ]
        for attributes in graph.nodes.values():
            attributes["next_block"] = (attributes["block"] + 1) % len(self)
        return graph

    def __str__(self) -> str:
        return f"({'|'.join(map(str, self))})"


def _read(kind: type[T], group: Group) -> T:
    if issubclass(kind, EndofunctionBlock):
        return kind(_block_in(group))
    is_one_block = group and not any(isinstance(item, Group) for item in group)
    return kind(list(map(_block_in, [group] if is_one_block else group)))


def _read_flat(kind: type[T], text: str, tokenise: Tokeniser) -> T | None:
    # Joining no arrows and a head gives ",3", so here a spare comma is no fault.
    is_flat = not re.search(r"[(\[{]", text[1:])
    return _read(kind, inside(tokenise(text.replace(",", " ")))) if is_flat else None


class _BlocksRow(Row[T]):
    def of(self, obj: T, ground: Ground) -> list[int]:
        return blocks_row(obj)

    def value(self, row: Sequence[int], ground: Ground) -> object:
        return _blocks_in(row, len(ground))

    def read(self, kind: Callable[..., T], row: Sequence[int], ground: Ground) -> T:
        n = len(ground)
        try:
            value = self.value([*renumbered(row[:n]), *row[n:]], ground)
        except ValueError as error:
            raise ValueError(f"the row holds no {kind.__name__}: {error}") from None
        return kind(value)


class _BlockRow(_BlocksRow[EndofunctionBlock]):
    def of(self, obj: EndofunctionBlock, ground: Ground) -> list[int]:
        if obj[0][-1] != len(obj[0]):
            require_first_labels(obj.labels, "a block on 1..n")
        return blocks_row([obj])

    def value(self, row: Sequence[int], ground: Ground) -> object:
        return _only(_blocks_in(row, len(ground)))


_SETS = Form[Blocks](
    BlockSet,
    "1:1,3|2",
    labels=lambda blocks: range(1, sum(len(labels) for labels, _ in blocks) + 1),
    notation=Notation("a block set is written {}", _read, 3, _read_flat, is_called_bare=True),
    row=_BlocksRow("block", "image"),
    picture=lambda blocks: _picture(blocks, "set"),
    subjects={"blocks": Source(lambda blocks: [labels for labels, _ in blocks])},
    shape="blocks",
)
_CYCLES = _SETS._replace(
    kind=CyclicAssembly,
    example="(1:1,3|2)",
    notation=Notation("an assembly is written {}", _read, 3, _read_flat, True, brackets=("(", ")")),
    picture=lambda blocks: _picture(blocks, "cycle"),
)
_BLOCKS = Form(
    EndofunctionBlock,
    "1:2,2:2,3",
    labels=itemgetter(0),
    notation=Notation("a block is written {}", _read, 2, _read_flat, is_called_bare=True),
    row=_BlockRow("block", "image"),
    picture=lambda block: _picture([block], "alone"),
    subjects={"function": Source(itemgetter(1), lambda n: range(n, 2 * n - 1))},
    shape="block",
)
describe(_SETS, _CYCLES, _BLOCKS)


def _picture(blocks: Iterable[EndofunctionBlock], arrangement: str) -> Boxes:
    return Boxes([Function(f, labels, labels[-1]) for labels, f in blocks], arrangement)


def _graph(blocks: Iterable[EndofunctionBlock], labels: Labels) -> nx.DiGraph:
    graph = nx.DiGraph()
    for position, (members, f) in enumerate(blocks):
        for label in members:
            graph.add_node(label, block=position, head=label == members[-1])
        graph.add_edges_from(zip(members, [members[image - 1] for image in f], strict=False))
    return renamed(graph, sorted(graph), labels)


def _only(blocks: Sequence[object]) -> object:
    if len(blocks) != 1:
        raise ValueError(f"it has {counted(len(blocks), 'block')}")
    return blocks[0]


def _block_in(group: object) -> EndofunctionBlock:
    if not isinstance(group, Group) or group.has_bars:
        raise Unreadable(f"expected a block, not {brief(group)}")
    if any(isinstance(item, Group) for item in group):
        return EndofunctionBlock(list(map(integers_in, group)))
    mapping: dict[int, int] = {}
    heads = Group()
    for item in group:
        if not (isinstance(item, Link) and item.sign == ":"):
            heads.append(item)
        elif item.left in mapping:
            raise ValueError(f"not a block: the label {brief(item.left)} appears twice")
        else:
            mapping[item.left] = item.right
    if len(integers_in(heads)) != 1:
        raise ValueError(f"not a block: exactly one label has no image, but here {len(heads)} do")
    labels = sorted(mapping)
    if labels and labels[-1] >= heads[0]:
        raise ValueError(f"not a block: its head, {brief(heads[0])}, must be its largest label")
    position = {label: index for index, label in enumerate(labels, 1)}
    for label, image in mapping.items():
        if image not in position:
            raise ValueError(
                f"not a block: {brief(label)} goes to {brief(image)}, "
                "which is its head or outside it"
            )
    return EndofunctionBlock(([*labels, *heads], [position[mapping[label]] for label in labels]))


def _blocks_in(row: Sequence[int], n: int) -> list[object]:
    """Invert `blocks_row`, giving plain blocks."""
    word, images, blocks = row[:n], row[n:], list[object]()
    if renumbered(word) != word:
        raise ValueError("its blocks are not numbered 0, 1, 2, ...")
    for *others, head in blocks_of(word, range(1, n + 1)):
        if images[head - 1]:
            raise ValueError(f"{head} is the largest label of its block, so its image must be 0")
        position = {label: index for index, label in enumerate(others, 1)}
        for label in others:
            if (image := images[label - 1]) not in position:
                raise ValueError(f"{label} goes to {image}, its head or outside its block")
        blocks.append(([*others, head], [position[images[label - 1]] for label in others]))
    return blocks


def blocks_row(blocks: Sequence[EndofunctionBlock]) -> list[int]:
    """Return the array row of blocks on 1..n: each label's block, then each label's image."""
    n = sum([len(labels) for labels, _ in blocks])
    row = [0] * (2 * n)
    for position, (labels, f) in enumerate(blocks):
        for label in labels:
            row[label - 1] = position
        for label, image in zip(labels, f, strict=False):
            row[n + label - 1] = labels[image - 1]
    return row


def _covering_blocks(value: object, what: str, *, ordered: bool) -> list[EndofunctionBlock]:
    blocks = list(map(EndofunctionBlock, items(value, what, ordered=ordered)))
    require_first_labels([label for labels, _ in blocks for label in labels], what)
    return blocks
