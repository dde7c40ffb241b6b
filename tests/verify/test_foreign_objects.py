"""Another library's objects are values, whatever methods they have."""

from collections import Counter
from dataclasses import dataclass
from itertools import permutations

import pytest

import combstruct as cs
from combstruct.verify import check_bijection, distribution


@dataclass(frozen=True)
class Element:
    """Like one of Sage's permutations, it has a `__next__` that gives its successor."""

    images: tuple

    def __iter__(self):
        return iter(self.images)

    def __len__(self):
        return len(self.images)

    def __getitem__(self, index):
        return self.images[index]

    def __next__(self):
        return Element(self.images[::-1])


class Opaque(Element):
    def __iter__(self):
        raise NotImplementedError


class Parent:
    """A collection that can be listed, but not counted."""

    def __init__(self, kind):
        self.items = [kind(images) for images in permutations((1, 2, 3, 4))]

    def __iter__(self):
        return iter(self.items)

    def __len__(self):
        raise NotImplementedError


def same(x):
    return x


@pytest.mark.parametrize("kind", [Element, Opaque])
@pytest.mark.parametrize("options", [{}, {"samples": 9, "seed": 1}])
def test_a_bijection_on_them_is_one(kind, options):
    side = Parent(kind)
    assert check_bijection(same, side, side, inverse=same, statistics=(same, same), **options)
    assert check_bijection(lambda x: side.items[0], side, side).counterexample.kind == "collision"


@pytest.mark.parametrize("kind", [Element, Opaque])
def test_they_are_counted_as_they_are(kind):
    items = Parent(kind).items
    assert distribution(items, same) == distribution(iter(items), same) == Counter(items)


def test_they_map_to_and_from_our_objects():
    ours, theirs = cs.Permutations(4), Parent(Element)
    assert check_bijection(same, theirs, ours, inverse=Element)
    assert check_bijection(Element, ours, theirs, inverse=same)
    assert ours.rank_rows(iter(theirs)).tolist() == list(range(24))
