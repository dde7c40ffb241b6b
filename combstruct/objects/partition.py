"""Partitions: of a set, of a set into blocks that are in order, and of a multiset."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from graphlib import CycleError
from itertools import chain, count, pairwise
from typing import TYPE_CHECKING, Any, Self

from combstruct._foreign import items
from combstruct._integers import brief, to_decimal
from combstruct._libraries import nx
from combstruct._names import suggestion
from combstruct.objects import groupings
from combstruct.objects.base import (
    Labels,
    Value,
    in_natural_order,
    label_names,
    plain,
    require_first_labels,
    unchecked,
)
from combstruct.objects.forms import Form, Ground, Row, Source, describe, form_of
from combstruct.objects.graphs import blocks_in, missing_path, renamed
from combstruct.objects.notation import (
    RUN_TOGETHER,
    Group,
    Notation,
    Unreadable,
    column_name,
    integers_in,
    require_order,
)
from combstruct.objects.pictures import Arcs, Boxes, Heap

GivenGround = Iterable[Hashable] | None


class Partition(Value[tuple[Any, ...]]):
    """What the three kinds share: non-empty blocks, each in the order of the ground set."""

    __slots__ = ()
    _settled = False

    if TYPE_CHECKING:

        def __new__(
            cls, blocks: Iterable[Iterable[Hashable]], /, *, ground: GivenGround = None
        ) -> Self: ...

    def to_networkx(self, labels: Labels = None) -> nx.Graph:
        """Return the graph that joins neighbours in a block. Nodes carry their `block`.

        Args:
            labels: Names for the nodes: a mapping from the labels, or a sequence in sorted order.

        >>> from combstruct import SetPartition
        >>> list(SetPartition([[1, 3], [2]]).to_networkx("abc").edges)
        [('a', 'c')]
        """
        return renamed(_graph(self), in_natural_order(chain(*self)), labels)

    def __str__(self) -> str:
        return "|".join([",".join(map(str, block)) for block in self]) if self else "{}"

    def __repr__(self) -> str:
        if type(self)(self) == self:
            return super().__repr__()
        return f"{type(self).__name__}({plain(self)!r}, ground={self._ground()!r})"

    @classmethod
    def _from_graph(cls, graph: nx.Graph) -> object:
        blocks = blocks_in(graph)
        for gap in filter(None, (missing_path(graph.subgraph(block)) for block in blocks)):
            raise ValueError(f"a block of the graph is not connected: {gap}")
        if not form_of(cls).repeats_labels:
            return blocks
        return [[graph.nodes[node].get("label", node) for node in block] for block in blocks]

    def _relabelled(self, images: Mapping[Hashable, Hashable]) -> Self:
        kind, blocks = type(self), [[images[label] for label in block] for block in self]
        if kind(self) == self:
            return kind(blocks)
        place = {label: place for place, label in enumerate(self._ground())}
        return kind(blocks, ground=sorted(chain(*blocks), key=place.__getitem__))

    def _ground(self) -> tuple[Hashable, ...]:
        """Return a ground set on which this is in canonical form."""
        return tuple(chain(*self))


class SetPartition(Partition):
    """A partition of a set, as a tuple of blocks that are ordered by their first elements.

    Args:
        blocks: The blocks, in any order. Each is a collection of labels.
        ground: All the labels, in the order that the blocks follow. By default they are sorted
            or, if they cannot be compared, taken as they appear.

    >>> from combstruct import SetPartition
    >>> partition = SetPartition([[2], [3, 1]])
    >>> partition, str(partition)
    (SetPartition(((1, 3), (2,))), '1,3|2')
    """

    __slots__ = ()

    @staticmethod
    def _canonical(blocks: object, ground: GivenGround = None) -> Iterable[tuple[Hashable, ...]]:
        return map(tuple, _sorted_blocks(blocks, ground).values())

    @property
    def arcs(self) -> tuple[tuple[Any, Any], ...]:
        """The pairs of neighbours in a block, block by block."""
        return tuple(chain.from_iterable(map(pairwise, self)))

    def block_of(self, label: Hashable) -> tuple[Any, ...]:
        """Return the block that holds a label.

        Args:
            label: One of the labels.

        >>> from combstruct import SetPartition
        >>> SetPartition([[1, 3], [2]]).block_of(3)
        (1, 3)
        """
        for block in self:
            if label in block:
                return block
        hint = suggestion(label, chain(*self))
        raise ValueError(f"{brief(label)} is not a label of {brief(plain(self))}{hint}")

    def refines(self, other: Iterable[Iterable[Hashable]]) -> bool:
        """Return whether each block lies within a block of `other`.

        Args:
            other: A partition of the same labels.

        >>> from combstruct import SetPartition
        >>> SetPartition([[1], [2, 3], [4]]).refines([[1, 4], [2, 3]])
        True
        """
        number = block_numbers(self._on_same_labels(other))
        return all(number[first] == number[second] for first, second in self.arcs)

    def meet(self, other: Iterable[Iterable[Hashable]]) -> SetPartition:
        """Return the coarsest partition that refines both.

        Args:
            other: A partition of the same labels.

        >>> from combstruct import SetPartition
        >>> print(SetPartition([[1, 2, 3], [4]]).meet([[1, 2], [3, 4]]))
        1,2|3|4
        """
        other = self._on_same_labels(other)
        ours, theirs = block_numbers(self), block_numbers(other)
        return self._grouped(other, {label: (ours[label], theirs[label]) for label in ours})

    def join(self, other: Iterable[Iterable[Hashable]]) -> SetPartition:
        """Return the finest partition that both refine.

        Args:
            other: A partition of the same labels.

        >>> from combstruct import SetPartition
        >>> print(SetPartition([[1, 2], [3], [4]]).join([[1], [2, 4], [3]]))
        1,2,4|3
        """
        other = self._on_same_labels(other)
        return self._grouped(other, groupings.merged([*self, *other]))

    def _on_same_labels(self, other: Iterable[Iterable[Hashable]]) -> SetPartition:
        partition = other if isinstance(other, SetPartition) else SetPartition(other)
        if unshared := set(chain(*self)) ^ set(chain(*partition)):
            label = in_natural_order(unshared)[0]
            raise ValueError(f"the partitions' labels differ: only one has {brief(label)}")
        return partition

    def _grouped(self, other: SetPartition, group_of: Mapping[Hashable, object]) -> SetPartition:
        """Group the labels, in an order of the ground set that both partitions follow."""
        ground = in_natural_order(self._ground())
        if any(SetPartition(each, ground=ground) != each for each in (self, other)):
            firsts = [pairwise(block[0] for block in each) for each in (self, other)]
            try:
                ground = groupings.in_agreement(ground, chain(self.arcs, other.arcs, *firsts))
            except CycleError:
                ground = list(self._ground())
        return unchecked(SetPartition)(map(tuple, groupings.grouped(ground, group_of).values()))


class OrderedSetPartition(Partition):
    """A partition of a set whose blocks are in order.

    Args:
        blocks: The blocks, in their order. Each is a collection of labels.
        ground: All the labels, in the order that each block follows, as for `SetPartition`.

    >>> from combstruct import OrderedSetPartition
    >>> print(OrderedSetPartition([[2], [3, 1]]))
    2|1,3
    """

    __slots__ = ()

    @staticmethod
    def _canonical(blocks: object, ground: GivenGround = None) -> Iterable[tuple[Hashable, ...]]:
        numbered = _sorted_blocks(items(blocks, "an ordered partition"), ground)
        return [tuple(numbered[number]) for number in range(len(numbered))]


class MultisetPartition(Partition):
    """A partition of items that may repeat. Blocks with more copies of earlier items come first.

    Args:
        blocks: The blocks, in any order. Each is a collection of items.
        ground: Every copy of each item, in the order that the blocks follow, as for `SetPartition`.

    >>> from combstruct import MultisetPartition
    >>> print(MultisetPartition([["b"], ["a"], ["a", "b", "a"]]))
    a,a,b|a|b
    """

    __slots__ = ()

    @staticmethod
    def _canonical(blocks: object, ground: GivenGround = None) -> Iterable[tuple[Hashable, ...]]:
        given = nonempty_blocks(blocks)
        copies = Counter(chain(*given))
        if ground is None:
            order = in_natural_order(copies)
        elif Counter(order := every_copy(ground)) != copies:
            raise _not_a_partition_of(order, blocks, copies)
        place = {item: place for place, item in enumerate(dict.fromkeys(order))}
        distinct, end = list(place), len(place)
        spelled = sorted([*sorted(map(place.__getitem__, block)), end] for block in given)
        return [tuple([distinct[place] for place in block[:-1]]) for block in spelled]

    def to_networkx(self, labels: Labels = None) -> nx.Graph:
        """Return the graph that joins neighbours in a block.

        The nodes are pairs `(item, copy)`, from copy 1. They carry their `block` and `label`.

        Args:
            labels: The `label` of each distinct item: a mapping, or a sequence in sorted order.

        >>> from combstruct import MultisetPartition
        >>> list(MultisetPartition([["a", "a"], ["b"]]).to_networkx().edges)
        [(('a', 1), ('a', 2))]
        """
        graph = _graph(_numbered_copies(self))
        names = label_names(in_natural_order(dict.fromkeys(chain(*self))), labels)
        for (item, _), attributes in graph.nodes.items():
            attributes["label"] = names[item]
        return graph

    def _ground(self) -> tuple[Hashable, ...]:
        pairs = [pair for block in self for pair in pairwise(dict.fromkeys(block))]
        for earlier, later in pairwise(self):
            pairs += [(a, b) for a, b in zip(earlier, later, strict=False) if a != b][:1]
        copies = Counter(chain(*self))
        return tuple(
            item for item in groupings.in_agreement(copies, pairs) for _ in range(copies[item])
        )


def _read(kind: type[Partition], group: Group, ground: Ground | None = None) -> Partition:
    if issubclass(kind, OrderedSetPartition):
        require_order(group)
    blocks = _blocks_in(group)
    if ground is not None:
        known = set(ground)
        for label in chain(*blocks):
            if isinstance(label, Group) or label not in known:
                hint = suggestion(label, ground)
                raise Unreadable(f"{brief(label)} is not one of the items{hint}")
        return kind(blocks, ground=ground)
    labels = [label for block in blocks for label in integers_in(block)]
    if not form_of(kind).repeats_labels:
        try:
            require_first_labels(labels, "a partition")
        except ValueError:
            digits = "".join(sorted("".join(map(to_decimal, labels))))
            if max(labels) > 9 and digits in "0123456789" and digits[0] in "01":
                raise Unreadable(RUN_TOGETHER) from None
            raise
    return kind(blocks)


class _PartitionRow(Row[Partition]):
    """The row holds the position of each label's block."""

    def of(self, obj: Partition, ground: Ground) -> list[int]:
        return groupings.word_of(obj, dict(zip(ground, count())))

    def value(self, row: Sequence[int], ground: Ground) -> object:
        return groupings.blocks_of(groupings.renumbered(row), ground)

    def columns(self, ground: Ground) -> list[str]:
        return list(map(column_name, ground))

    def read(self, kind: Callable[..., Partition], row: Sequence[int], ground: Ground) -> Partition:
        return kind(self.value(row, ground), ground=ground)

    def without(self, row: Sequence[int], label: int) -> Sequence[int]:
        return [*row[: label - 1], *row[label:]]


class _MultisetRow(_PartitionRow):
    """The copies of an item stand together in the ground set, and their blocks increase."""

    def of(self, obj: Partition, ground: Ground) -> list[int]:
        letters: dict[Hashable, list[int]] = {item: [] for item in ground}
        for letter, block in enumerate(obj):
            for item in block:
                letters[item].append(letter)
        return list(chain.from_iterable(letters.values()))


_SETS = Form[Partition](
    SetPartition,
    "1,3|2",
    labels=lambda blocks: in_natural_order(chain(*blocks)),
    notation=Notation("a partition is written {} or [[1,3],[2]]", _read, 2, is_called_bare=True),
    row=_PartitionRow("block"),
    picture=Arcs,
    subjects={"blocks": Source(), "arcs": Source()},
    shape="partition",
)
_ORDERED = _SETS._replace(
    kind=OrderedSetPartition,
    example="2|1,3",
    notation=Notation("an ordered partition is written {} or [[2],[1,3]]", _read, 2),
    picture=lambda blocks: Boxes(list(map(Heap, blocks)), "sequence"),
)
_MULTISETS = _SETS._replace(
    kind=MultisetPartition,
    example="1,1|1,2",
    notation=Notation("a multiset partition is written {} or [[1,1],[1,2]]", _read, 2),
    row=_MultisetRow("block"),
    picture=lambda blocks: Boxes(list(map(Heap, blocks, _numbered_copies(blocks)))),
    subjects={"blocks": Source()},
    repeats_labels=True,
)
describe(_SETS, _ORDERED, _MULTISETS)


def _graph(blocks: Iterable[Sequence[Hashable]]) -> nx.Graph:
    graph = nx.Graph()
    for position, block in enumerate(blocks):
        graph.add_nodes_from(((label, {}) for label in block), block=position)
        graph.add_edges_from(pairwise(block))
    return graph


def _blocks_in(group: object) -> list[Group]:
    if not isinstance(group, Group):
        raise Unreadable(f"expected a list of blocks, not {brief(group)}")
    are_blocks = [isinstance(item, Group) for item in group]
    if all(are_blocks):
        return group
    if any(are_blocks) and group.opener == "list(":  # R has no brackets around a lone number
        return [item if isinstance(item, Group) else Group([item]) for item in group]
    if any(are_blocks):
        raise Unreadable(f"expected a list of blocks, not {brief(group)}")
    if group.opener:
        raise Unreadable(
            f"{brief(group)} is ambiguous: it could be one block or a block number for each element"
        )
    return [group]


def nonempty_blocks(value: object) -> list[tuple[Any, ...]]:
    """Return the blocks as they are given, checking only that each is a collection of labels."""
    given = items(value, "a partition", ordered=False)
    blocks = [
        block if type(block) is tuple else items(block, "a block", ordered=False) for block in given
    ]
    if not all(blocks):
        raise ValueError("not a partition: it has an empty block")
    return blocks


def block_numbers(blocks: object) -> dict[Hashable, int]:
    """Map each label to the position of its block, checking that the blocks are a partition."""
    block_of: dict[Hashable, int] = {}
    for number, labels in enumerate(nonempty_blocks(blocks)):
        for label in labels:
            if label in block_of:
                raise ValueError(f"not a partition: the label {brief(label)} appears twice")
            block_of[label] = number
    return block_of


def every_copy(labels: Iterable[Hashable]) -> list[Hashable]:
    """List `labels`. Iterating a `Counter` would drop its counts."""
    return list(labels.elements() if isinstance(labels, Counter) else labels)


def _numbered_copies(blocks: Iterable[Iterable[Hashable]]) -> list[list[tuple[Hashable, int]]]:
    numbers: defaultdict[Hashable, Iterator[int]] = defaultdict(lambda: count(1))
    return [[(item, next(numbers[item])) for item in block] for block in blocks]


def _sorted_blocks(blocks: object, ground: GivenGround) -> dict[int, list[Hashable]]:
    """Map the position of each block to its labels, all in the order of the ground set."""
    block_of = block_numbers(blocks)
    if ground is None:
        return groupings.grouped(in_natural_order(block_of), block_of)
    order = every_copy(ground)
    if len(order) != len(block_of) or block_of.keys() != set(order):
        raise _not_a_partition_of(order, blocks, block_of)
    return groupings.grouped(order, block_of)


def _not_a_partition_of(
    ground: list[Hashable], blocks: object, labels: Iterable[Hashable]
) -> ValueError:
    known = set(ground)
    hint = next((suggestion(label, ground) for label in labels if label not in known), "")
    return ValueError(f"not a partition of {brief(ground)}: {brief(blocks)}{hint}")
