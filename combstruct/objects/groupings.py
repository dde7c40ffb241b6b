"""Grouping and ordering labels, for the partitions."""

from collections.abc import Iterable, Mapping, Sequence
from graphlib import TopologicalSorter
from typing import TypeVar

from combstruct.objects.base import in_natural_order

Label = TypeVar("Label")
Key = TypeVar("Key")


def word_of(blocks: Iterable[Iterable[Label]], places: Mapping[Label, int] | range) -> list[int]:
    """Return the position of the block of the label at each place, and -1 if it is in none.

    >>> word_of([["a", "c"], ["b"]], {"a": 0, "b": 1, "c": 2})
    [0, 1, 0]
    """
    word = [-1] * len(places)
    for letter, block in enumerate(blocks):
        for label in block:
            word[places[label]] = letter  # type: ignore[call-overload]
    return word


def blocks_of(word: Sequence[int], labels: Iterable[Label]) -> list[list[Label]]:
    """Invert `word_of`, for the labels in the order of their places."""
    blocks: list[list[Label]] = [[] for _ in range(max(word) + 1)] if word else []
    for label, letter in zip(labels, word):  # noqa: B905, since the keyword is slow
        blocks[letter].append(label)
    return blocks


def renumbered(word: Sequence[int]) -> Sequence[int]:
    """Replace any integers by 0, 1, 2, ..., keeping their order."""
    letters = sorted(set(word))
    if not letters or (letters[0] == 0 and letters[-1] == len(letters) - 1):
        return word
    number = {letter: number for number, letter in enumerate(letters)}
    return [number[letter] for letter in word]


def merged(groups: Iterable[Sequence[Label]]) -> dict[Label, Label]:
    """Merge the groups that share a label, and map each label to one label of its new group."""
    neighbours: dict[Label, list[Label]] = {}
    for group in groups:
        for label in group:
            neighbours.setdefault(label, []).append(group[0])
            neighbours[group[0]].append(label)
    leader: dict[Label, Label] = {}
    for first in neighbours:
        reached = [first]
        for label in reached:
            if label not in leader:
                leader[label] = first
                reached += neighbours[label]
    return leader


def grouped(labels: Iterable[Label], group_of: Mapping[Label, Key]) -> dict[Key, list[Label]]:
    """Map each group to its labels, keeping their order."""
    groups: dict[Key, list[Label]] = {}
    for label in labels:
        groups.setdefault(group_of[label], []).append(label)
    return groups


def in_agreement(labels: Iterable[Label], pairs: Iterable[tuple[Label, Label]]) -> list[Label]:
    """Sort `labels` so that each pair is in order, whatever order the pairs come in."""
    sorter = TopologicalSorter(dict.fromkeys(labels, ()))
    for earlier, later in pairs:
        sorter.add(later, earlier)
    sorter.prepare()
    order = []
    while ready := sorter.get_ready():
        order += in_natural_order(ready)
        sorter.done(*ready)
    return order
