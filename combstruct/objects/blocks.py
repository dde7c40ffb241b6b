"""Endofunction blocks, and sets and cycles of them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from operator import ge, itemgetter
from typing import TYPE_CHECKING, Any, Self

from combstruct._foreign import items
from combstruct._integers import brief, counted
from combstruct._libraries import nx
from combstruct.objects.base import Labels, Value, fields, integers, require_first_labels
from combstruct.objects.endofunction import Endofunction
from combstruct.objects.forms import Form, Ground, Shape, Source, describes
from combstruct.objects.groupings import blocks_of, renumbered
from combstruct.objects.notation import Group, Link, Tokeniser, Unreadable, inside, integers_in
from combstruct.objects.pictures import Boxes, Function


class EndofunctionBlock(Value[Any]):
    """A pair `(labels, f)`: increasing labels, and an endofunction on all but the last.

    `f` acts on positions in `labels`, counted from 1.

    >>> block = EndofunctionBlock(((2, 4, 7), (2, 2)))
    >>> block.head, block.mapping, str(block)
    (7, {2: 4, 4: 4}, '2:4,4:4,7')
    """

    __slots__ = ()

    @staticmethod
    def _canonical(value: object) -> tuple[tuple[int, ...], Endofunction]:
        pair = fields(value, "a block", ("labels", "f"))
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
        """Return the functional graph beside the head. Nodes carry `block` and `head`."""
        from combstruct.objects.graphs import blocks_graph

        return blocks_graph([self], labels)

    def __str__(self) -> str:
        arrows = [f"{label}:{image}" for label, image in self.mapping.items()]
        return ",".join([*arrows, str(self.head)])


class BlockSet(Value[EndofunctionBlock]):
    """Endofunction blocks that partition 1..n, ordered by smallest label.

    >>> print(BlockSet([((2,), ()), ((1, 3), (1,))]))
    1:1,3|2
    """

    __slots__ = ()

    if TYPE_CHECKING:

        def __new__(cls, blocks: Iterable[Any], /) -> Self: ...

    @staticmethod
    def _canonical(value: object) -> list[EndofunctionBlock]:
        return sorted(_covering_blocks(value, "a block set", ordered=False))

    def to_networkx(self, labels: Labels = None) -> nx.DiGraph:
        """Return the blocks' functional graphs. Nodes carry `block` and `head`."""
        from combstruct.objects.graphs import blocks_graph

        return blocks_graph(self, labels)

    def __str__(self) -> str:
        return "|".join(map(str, self)) if self else "{}"


class CyclicAssembly(Value[EndofunctionBlock]):
    """Endofunction blocks that partition 1..n, in cyclic order from the block that holds 1.

    >>> print(CyclicAssembly([((2,), ()), ((1,), ()), ((3, 4), (1,))]))
    (1|3:3,4|2)
    """

    __slots__ = ()

    if TYPE_CHECKING:

        def __new__(cls, blocks: Iterable[Any], /) -> Self: ...

    @staticmethod
    def _canonical(value: object) -> list[EndofunctionBlock]:
        blocks = _covering_blocks(value, "a cyclic assembly", ordered=True)
        if not blocks:
            raise ValueError("not a cyclic assembly: it has no blocks")
        first = blocks.index(min(blocks))
        return blocks[first:] + blocks[:first]

    def to_networkx(self, labels: Labels = None) -> nx.DiGraph:
        """Return the blocks' functional graphs. Nodes carry `block`, `head` and `next_block`.

        The graph attribute `cyclic_order` lists the heads around the cycle.
        """
        from combstruct.objects.graphs import assembly_graph

        return assembly_graph(self, labels)

    def __str__(self) -> str:
        return f"({'|'.join(map(str, self))})"


@describes(BlockSet)
class BlocksForm(Form[Any]):
    example, notation = "1:1,3|2", "a block set is written {}"
    depth, is_called_bare, fields = 3, True, ("block", "image")
    shape: Shape | None = "blocks"
    subjects = {"blocks": Source(lambda blocks: [labels for labels, _ in blocks])}
    arrangement = "set"

    def labels(self, obj: Any) -> Sequence[int]:
        return range(1, sum(len(labels) for labels, _ in obj) + 1)

    def build(self, group: Group) -> Any:
        is_one_block = group and not any(isinstance(item, Group) for item in group)
        return self.kind(list(map(_block_in, [group] if is_one_block else group)))

    def from_text(self, text: str, tokenise: Tokeniser) -> Any:
        # Joining no arrows and a head gives ",3", so here a spare comma is no fault.
        is_flat = not re.search(r"[(\[{]", text[1:])
        return self.build(inside(tokenise(text.replace(",", " ")))) if is_flat else None

    def row(self, obj: Any, ground: Ground) -> list[int]:
        return blocks_row(obj)

    def from_row(self, row: Sequence[int], ground: Ground) -> Any:
        word, images = row[: len(ground)], row[len(ground) :]
        if renumbered(word) != word:
            raise ValueError("its blocks are not numbered 0, 1, 2, ...")
        return [_block_with(labels, images) for labels in blocks_of(word, range(1, len(word) + 1))]

    def from_csv(self, row: Sequence[int], ground: Ground) -> Any:
        n = len(ground)
        try:
            value = self.from_row([*renumbered(row[:n]), *row[n:]], ground)
        except ValueError as error:
            raise ValueError(f"the row holds no {self.kind.__name__}: {error}") from None
        return self.kind(value)

    def from_graph(self, graph: nx.DiGraph) -> Any:
        from combstruct.objects.graph_reading import blocks_in, images_in

        blocks = [sorted(block) for block in blocks_in(graph)]
        for *_, head in blocks:
            if graph.degree(head):
                raise ValueError(f"{brief(head)} is the head of its block, but it has an edge")
        return [(each, images_in(graph.subgraph(each[:-1]), None)) for each in blocks]

    def relabelled(self, obj: Any, images: Mapping[int, int]) -> Any:
        return self.kind([_relabelled(block, images) for block in obj])

    def picture(self, obj: Any) -> Boxes:
        return Boxes([Function(f, labels, labels[-1]) for labels, f in obj], self.arrangement)


@describes(CyclicAssembly)
class CyclicAssemblyForm(BlocksForm):
    example, notation = "(1:1,3|2)", "an assembly is written {}"
    brackets, arrangement = ("(", ")"), "cycle"


@describes(EndofunctionBlock)
class BlockForm(BlocksForm):
    example, notation = "1:2,2:2,3", "a block is written {}"
    depth, shape = 2, "block"
    subjects = {"function": Source(itemgetter(1), lambda n: range(n, 2 * n - 1))}

    def labels(self, obj: EndofunctionBlock) -> Sequence[int]:
        return obj.labels

    def build(self, group: Group) -> Any:
        return self.kind(_block_in(group))

    def row(self, obj: EndofunctionBlock, ground: Ground) -> list[int]:
        if obj[0][-1] != len(obj[0]):
            require_first_labels(obj.labels, "a block on 1..n")
        return blocks_row([obj])

    def from_row(self, row: Sequence[int], ground: Ground) -> Any:
        return _only(super().from_row(row, ground))

    def from_graph(self, graph: nx.DiGraph) -> Any:
        return _only(super().from_graph(graph))

    def relabelled(self, obj: EndofunctionBlock, images: Mapping[int, int]) -> Any:
        return self.kind(_relabelled(obj, images))

    def picture(self, obj: EndofunctionBlock) -> Boxes:
        return super().picture([obj])


def _only(blocks: Sequence[object]) -> object:
    if len(blocks) != 1:
        raise ValueError(f"it has {counted(len(blocks), 'block')}")
    return blocks[0]


def _block_in(group: Any) -> EndofunctionBlock:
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


def _relabelled(block: EndofunctionBlock, images: Mapping[int, int]) -> tuple[list[int], list[int]]:
    labels = sorted(images[label] for label in block.labels)
    if images[block.head] != labels[-1]:
        raise ValueError(f"cannot relabel: the head of {block} would not stay its largest label")
    arrows = {images[label]: images[image] for label, image in block.mapping.items()}
    position = {label: index for index, label in enumerate(labels, 1)}
    return labels, [position[arrows[label]] for label in labels[:-1]]


def _block_with(labels: list[int], images: Sequence[int]) -> tuple[list[int], list[int]]:
    """Return the plain block on `labels`, from the image of every label in a row."""
    *others, head = labels
    if images[head - 1]:
        raise ValueError(f"{head} is the largest label of its block, so its image must be 0")
    position = {label: index for index, label in enumerate(others, 1)}
    for label in others:
        if images[label - 1] not in position:
            raise ValueError(f"{label} goes to {images[label - 1]}, its head or outside its block")
    return labels, [position[images[label - 1]] for label in others]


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
