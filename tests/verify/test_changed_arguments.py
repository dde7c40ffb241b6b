"""A function that works in place, or reuses its result, gets the verdict of one that does not."""

from collections import Counter, deque, namedtuple
from dataclasses import dataclass
from itertools import permutations

import networkx as nx
import numpy as np
import pytest

import combstruct as cs
from combstruct.statistics import blocks, crossings, descents, nestings
from combstruct.verify import (
    check_bijection,
    check_family,
    check_involution,
    distribution,
    orbits,
    preserved_statistics,
)
from tests.verify.executors import Copying
from tests.verify.spellings import refill

Record = namedtuple("Record", "entries")


class Bare:
    """It equals only itself."""

    def __init__(self, entries):
        self.entries = entries


class Slotted:
    __slots__ = ("entries",)
    __init__ = Bare.__init__


@dataclass
class Hashed:
    entries: list

    def __hash__(self):
        return hash(tuple(self.entries))


def as_graph(entries):
    return nx.DiGraph(list(enumerate(entries, 1)))


@dataclass
class Holder:
    """One way to hold a list of numbers, and to change it in place."""

    wrap: object

    def __call__(self, entries):
        return self.wrap(list(entries))

    def read(self, held):
        if isinstance(held, nx.Graph):
            return tuple(image for _, image in sorted(held.edges))
        return tuple(map(int, getattr(held, "entries", held)))

    def write(self, held, entries):
        if isinstance(held, nx.Graph):
            held.clear_edges()
            held.add_edges_from(enumerate(entries, 1))
        else:
            for place, entry in enumerate(entries):
                getattr(held, "entries", held)[place] = entry
        return held

    def reverse(self, held):
        return self.write(held, self.read(held)[::-1])

    def rotate(self, held):
        return self.write(held, self.read(held)[1:] + self.read(held)[:1])

    def first(self, held):
        """Return the first entry, and spoil the argument."""
        first = self.read(held)[0]
        self.write(held, sorted(self.read(held)))
        return first

    def last(self, held):
        return self.first(self.reverse(held))

    def sign(self, held):
        return 1 if self.read(held)[0] < self.last(held) else -1


BY_VALUE = [list, deque, np.array, Record, Hashed]
HOLDERS = [*BY_VALUE, Bare, Slotted, as_graph]


def side_of(hold, way, n=3):
    if way == "list":
        return list(map(hold, permutations(range(1, n + 1))))
    if way == "spoiling inverse":
        return cs.Permutations(n).map(hold, lambda held: (hold.read(held), hold.first(held))[0])
    return cs.Permutations(n).map(hold, hold.read)


@pytest.mark.parametrize("options", [{}, {"samples": 40, "seed": 1}, {"executor": Copying()}])
@pytest.mark.parametrize(
    ("wrap", "way"),
    [*((wrap, "map") for wrap in HOLDERS), *((wrap, "list") for wrap in BY_VALUE)],
)
def test_a_function_may_work_in_place(wrap, way, options):
    hold = Holder(wrap)
    side = side_of(hold, way)

    def fault(**claim):
        found = check_bijection(hold.reverse, side, side, **claim, **options).counterexample
        return found and found.kind

    assert fault(inverse=hold.reverse, statistics={hold.first: hold.last}) is None
    assert fault(inverse=hold.rotate) == "inverse fails"
    assert fault(statistics={hold.first: hold.first}) == "statistic differs"
    report = check_involution(hold.reverse, side, sign=hold.sign, **options)
    assert report
    assert not report.fixed_points
    assert not check_involution(hold.rotate, side, **options)
    assert list(map(hold.read, side)) == list(permutations((1, 2, 3)))


@pytest.mark.parametrize("wrap", HOLDERS)
def test_the_identity_does_not_undo_a_reversal_in_place(wrap):
    hold = Holder(wrap)
    for way in "map", "list":
        side = side_of(hold, way)
        assert not check_bijection(hold.reverse, side, side, inverse=lambda x: x)
        assert not check_involution(hold.rotate, side)
        assert list(map(hold.read, side)) == list(permutations((1, 2, 3)))


@pytest.mark.parametrize("wrap", HOLDERS)
def test_every_tool_gives_copies(wrap):
    hold = Holder(wrap)
    side, ends = side_of(hold, "map"), (hold.first, hold.last)
    assert [len(orbit) for orbit in orbits(hold.rotate, side)] == [3, 3]
    found = preserved_statistics(hold.reverse, side, side, statistics=ends)
    assert found == [("first", "last"), ("last", "first")]
    for objects in side, list(side), iter(side):
        assert distribution(objects, ends) == Counter(permutations((1, 2, 3), 2))


@pytest.mark.parametrize("wrap", [list, Record, Hashed])
def test_the_parts_of_a_product_are_copied(wrap):
    hold = Holder(wrap)
    for part in side_of(hold, "map"), side_of(hold, "list"):
        for side in cs.CartesianProduct(range(2), part), cs.Words(part, 2)[:20]:
            assert not check_involution(lambda pair: (pair[0], hold.rotate(pair[1])), side)


@pytest.mark.parametrize("wrap", HOLDERS)
def test_a_map_may_reuse_its_result(wrap):
    hold, domain = Holder(wrap), cs.Permutations(5)
    reused, codomain = hold(domain[0]), side_of(hold, "map", 5)
    claim = {"inverse": hold.read, "statistics": {min: lambda held: min(hold.read(held))}}
    assert check_bijection(lambda p: hold.write(reused, p), domain, codomain, **claim)


def test_a_map_may_reuse_a_list_inside_a_tuple():
    reused, family = [], cs.Permutations(4)
    assert check_bijection(lambda p: (0, refill(reused, p)), family, cs.DisjointUnion(family))
    deeper = cs.DisjointUnion(cs.DisjointUnion(family))
    assert check_bijection(lambda p: (0, (0, refill(reused, p))), family, deeper)


@pytest.mark.parametrize("wrap", [Bare, Slotted, as_graph])
def test_an_item_that_equals_only_itself_is_lent_and_restored(wrap):
    hold = Holder(wrap)
    side = side_of(hold, "list")
    claim = {"inverse": side.__getitem__, "statistics": {hold.first: lambda rank: rank // 2 + 1}}
    assert check_bijection(side.index, side, range(6), **claim)
    assert check_involution(lambda item: item, side).fixed_points == 6


def test_a_map_may_reuse_one_graph():
    hold, family = Holder(as_graph), cs.Permutations(3)
    graph = hold(family[0])
    assert check_bijection(lambda p: hold.write(graph, p), family, family, inverse=tuple)


@pytest.mark.parametrize("wrap", BY_VALUE)
def test_a_statistic_may_reuse_its_result(wrap):
    hold, family = Holder(wrap), cs.Permutations(3)
    reused = hold(family[0])

    def itself(p):
        return hold.write(reused, p)

    assert not check_bijection(reversed, family, family, statistics={itself: itself})
    if wrap is deque:
        return  # It has no hash to be counted by.
    assert list(distribution(family, itself).values()) == [1] * 6
    assert distribution(family, (itself, lambda p: itself(p[::-1]))).total() == 6


@pytest.mark.parametrize("options", [{}, {"samples": 40, "seed": 1}, {"executor": Copying()}])
def test_the_functions_of_a_family_may_work_in_place(options):
    hold, reused = Holder(list), []
    reusing = cs.Permutations(5).map(lambda p: refill(reused, p), tuple)
    spoiling = side_of(hold, "spoiling inverse", 5)
    filtered = side_of(hold, "map", 5).filter(hold.first)
    for side in reusing, spoiling, filtered:
        if "executor" in options and side is not filtered:
            side = side.filter(bool)  # Its objects travel, since its functions cannot.
            assert distribution(side, tuple, **options) == Counter(permutations(range(1, 6)))
            continue
        assert check_family(side)
        assert check_involution(hold.reverse, side, **options)
        assert not check_bijection(hold.reverse, side, side, inverse=list, **options)
        assert distribution(side, tuple) == Counter(permutations(range(1, 6)))


def test_a_generator_may_reuse_one_list():
    reused = []
    words = (refill(reused, p) for p in permutations((1, 2, 3)))
    assert check_bijection(tuple, words, cs.Permutations(3))


def test_a_vectorised_function_may_write_into_its_array():
    def reverse(rows):
        rows[:] = rows[:, ::-1].copy()
        return rows

    def first(rows):
        values = rows[:, 0].copy()
        rows.sort()
        return values

    family = cs.Permutations(4)
    assert check_involution(reverse, family, vectorised=True).fixed_points == 0
    for claim in {"inverse": lambda rows: rows}, {"statistics": {first: first}}:
        assert not check_bijection(reverse, family, family, vectorised=True, **claim)
    assert distribution(family, (first, first), vectorised=True) == {(i, i): 6 for i in range(1, 5)}


@pytest.mark.parametrize("own", [[], [descents]])
def test_named_statistics_are_found_on_plain_images(own):
    found = preserved_statistics(tuple, cs.Endofunctions(3), cs.Words((1, 2, 3), 3), statistics=own)
    assert ("descents", "descents") in found
    assert ("descents", "inversions") not in found


def test_a_named_statistic_may_be_given_for_plain_objects():
    found = preserved_statistics(list, cs.Words("ab", 3), statistics=[descents])
    assert found == [("descents", "descents")]


@pytest.mark.filterwarnings("error")
def test_a_dict_pairs_each_statistic_with_its_partner():
    family = cs.SetPartitions(5)
    assert check_bijection(tuple, family, family, statistics={blocks: len, nestings: nestings})
    report = check_bijection(tuple, family, family, statistics={len: len, blocks: crossings})
    assert "blocks = 1, but its image 1,2,3,4,5 has crossings = 0" in str(report)
    assert check_bijection(tuple, family, family, statistics=((blocks, crossings),) * 2)


def test_a_list_of_two_pairs_gets_one_warning():
    family = cs.SetPartitions(4)
    with pytest.warns(UserWarning, match=r"compares a with c.*statistics=\{s: t") as caught:
        assert check_bijection(tuple, family, family, statistics=[(blocks, crossings)] * 2)
    assert [each.filename for each in caught] == [__file__]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("options", [{}, {"samples": 3}])
def test_a_report_says_why_there_was_nothing_to_check(options):
    empty, why = cs.SetPartitions(3, 5), "SetPartitions(3, 5) is empty, because 3 items"
    report = check_bijection(tuple, empty, [], **options)
    assert report
    assert f"both sides are empty: {why}" in str(report)
    assert "the codomain is empty" in report._repr_html_()
    assert str(check_involution(tuple, empty, **options)).count(why) == 1
    assert "empty" not in str(check_bijection(tuple, empty, [1], **options))
