"""The convolution on block sets: C(k+j,k) T(n,k+j) = Σ_r C(n,r) T(r,k) T(n-r,j)."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from combstruct.bijections.records import complement, describe_record, record_text, subset
from combstruct.objects import BlockSet, EndofunctionBlock
from combstruct.objects.base import fields, unchecked


class Choice(NamedTuple):
    """A block set in which some blocks are chosen.

    Attributes:
        blocks: The `BlockSet`.
        chosen: The positions of the chosen blocks, counted from 1.

    >>> from combstruct import BlockSets
    >>> from combstruct.bijections import Choice
    >>> print(Choice(BlockSets(2, 2)[0], (1,)))
    blocks 1|2 chosen [1]
    """

    blocks: BlockSet
    chosen: tuple[int, ...]

    def __str__(self) -> str:
        return record_text(self)

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)


class Split(NamedTuple):
    """A block set on some labels, and one on the others.

    Attributes:
        labels: The labels of the first.
        first: The block set on those labels, renumbered from 1 in order.
        second: The block set on the other labels, renumbered from 1 in order.

    >>> from combstruct.bijections import split_block_set
    >>> split_block_set(([((1, 3), (1,)), ((2,), ())], (1,))).labels
    (1, 3)
    """

    labels: tuple[int, ...]
    first: BlockSet
    second: BlockSet

    def __str__(self) -> str:
        return record_text(self)

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)


describe_record(Choice, "blocks 1:1,3|2 chosen [1]", BlockSet, tuple)
describe_record(Split, "labels [1,3] first 1:1,2 second 1", tuple, BlockSet, BlockSet)


def split_block_set(choice: Iterable[object]) -> Split:
    """Return the `Split` of a block set into the chosen blocks and the others.

    Args:
        choice: A `Choice`, or a pair `(blocks, chosen)`.

    >>> from combstruct.bijections import split_block_set
    >>> print(split_block_set(([((1, 3), (1,)), ((2,), ())], (1,))))
    labels [1,3] first 1:1,2 second 1
    """
    given, positions = fields(choice, "a choice", Choice._fields)
    blocks = BlockSet(given)
    chosen = subset(positions, len(blocks), "the chosen positions")
    labels, first = _alone([blocks[i - 1] for i in chosen])
    _, second = _alone([blocks[i - 1] for i in complement(chosen, len(blocks))])
    return Split(labels, first, second)


def merge_block_sets(split: Iterable[object]) -> Choice:
    """Return the `Choice` that a split came from, which undoes `split_block_set`.

    Args:
        split: A `Split`, or a triple `(labels, first, second)`.

    >>> from combstruct.bijections import merge_block_sets
    >>> print(merge_block_sets(((1, 3), [((1, 2), (1,))], [((1,), ())])))
    blocks 1:1,3|2 chosen [1]
    """
    given, *sides = fields(split, "a split", Split._fields)
    first, second = map(BlockSet, sides)
    n = _size(first) + _size(second)
    labels = subset(given, n, "the labels", _size(first))
    chosen = set(_renamed(first, [0, *labels]))
    blocks = sorted([*chosen, *_renamed(second, [0, *complement(labels, n)])])
    positions = [i for i, block in enumerate(blocks, 1) if block in chosen]
    return Choice(unchecked(BlockSet)(blocks), tuple(positions))


def _alone(blocks: Sequence[EndofunctionBlock]) -> tuple[tuple[int, ...], BlockSet]:
    """Return the labels of some blocks, and those blocks on 1, 2, ..."""
    labels = tuple(sorted(chain.from_iterable(block.labels for block in blocks)))
    numbers = {label: number for number, label in enumerate(labels, 1)}
    return labels, unchecked(BlockSet)(_renamed(blocks, numbers))


def _renamed(
    blocks: Iterable[EndofunctionBlock], names: Mapping[int, int] | Sequence[int]
) -> list[EndofunctionBlock]:
    """Give the labels new names in the same order, which leaves each function as it is."""
    new = unchecked(EndofunctionBlock)
    return [new((tuple([names[label] for label in labels]), f)) for labels, f in blocks]


def _size(blocks: BlockSet) -> int:
    return sum([len(labels) for labels, _ in blocks])
