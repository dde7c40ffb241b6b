from concurrent.futures import ThreadPoolExecutor
from itertools import permutations, product

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import combstruct as cs
from combstruct import limits
from combstruct.statistics import blocks, crossings, nestings, singletons
from combstruct.verify import assert_involution, check_bijection, check_involution, orbits
from tests import brute_force as brute


def mirror(partition):
    n = sum(map(len, partition))
    return [[n + 1 - label for label in block] for block in partition]


def parity(word):
    return (-1) ** sum(word)


def toggle(word):
    """Exchange the first letter that is 1 or 2 for the other. Words without either are fixed."""
    place = next((place for place, letter in enumerate(word) if letter < 3), None)
    return word if place is None else (*word[:place], 3 - word[place], *word[place + 1 :])


def on_rows(f):
    return lambda rows: np.array([f(tuple(row)) for row in rows.tolist()])


def with_fault(word, image):
    return lambda given: image if given == word else toggle(given)


MODES = {
    "plain": lambda f, **options: check_involution(f, cs.Endofunctions(4), sign=parity, **options),
    "shared": lambda f: MODES["plain"](f, executor=ThreadPoolExecutor(2)),
    "listed": lambda f: check_involution(f, list(cs.Endofunctions(4)), sign=parity),
    "rows": lambda f: check_involution(
        on_rows(f), cs.Endofunctions(4), sign=on_rows(parity), vectorised=True
    ),
}
modes = pytest.mark.parametrize("check", MODES.values(), ids=MODES)


@modes
def test_the_totals_are_those_of_the_definition(check):
    words = list(product(range(1, 5), repeat=4))
    report = check(toggle)
    assert (report.checked, report.fixed_points) == (256, sum(toggle(w) == w for w in words))
    assert report.signed_sum == sum(map(parity, words))
    assert str(report) == (
        "a sign-reversing involution: all 256 objects were checked\n"
        "16 fixed points, and the signed sum is 0"
    )


@modes
@pytest.mark.parametrize(
    ("f", "kind", "checked", "words"),
    [
        (
            with_fault((2, 3, 3, 3), (1, 3, 3, 4)),
            "no involution",
            43,
            "f([1,3,3,3]) = [2,3,3,3], but f takes that to ",
        ),
        (
            lambda w: {(3, 3, 3, 4): (3, 3, 4, 3), (3, 3, 4, 3): (3, 3, 3, 4)}.get(w, toggle(w)),
            "sign kept",
            172,
            "f([3,3,3,4]) = [3,3,4,3], but both have the sign -1",
        ),
        (with_fault((4, 4, 4, 4), (4, 4, 4, 5)), "outside codomain", 256, "f([4,4,4,4]) = "),
        (lambda w: toggle(w) if w[0] != 2 else 1 / 0, "exception", 1, "f([2,1,1,1]) raised Zero"),
    ],
)
def test_a_planted_fault_is_found_at_its_first_object(check, f, kind, checked, words):
    report = check(f)
    assert (report.counterexample.kind, report.checked) == (kind, checked)
    assert words in str(report)
    assert not report
    assert report.fixed_points is report.signed_sum is None


@given(st.lists(st.integers(0, 5), min_size=5, max_size=5), st.tuples(*[st.booleans()] * 5))
def test_any_map_is_judged_as_by_the_definition(f, odd):
    wrong = [
        x for x in range(5) if f[x] == 5 or f[f[x]] != x or (f[x] != x and odd[x] == odd[f[x]])
    ]
    report = check_involution(f.__getitem__, range(5), sign=lambda x: (-1) ** odd[x])
    assert report.counterexample.objects == (wrong[0],) if wrong else report


def test_the_signed_sum_counts_the_fixed_points_with_their_signs():
    report = assert_involution(lambda x: x ^ 1 if x < 4 else x, range(9), sign=lambda x: (-1) ** x)
    assert (report.fixed_points, report.signed_sum) == (5, 1)
    rows = {"sign": lambda rows: np.full(len(rows), -1), "vectorised": True}
    assert check_involution(lambda rows: rows, cs.Permutations(4), **rows).signed_sum == -24


@pytest.mark.parametrize("shared", [False, True])
def test_the_mirror_map_fixes_the_symmetric_partitions(shared, pool):
    symmetric = [
        p for p in brute.partitions(7) if sorted(map(sorted, mirror(p))) == [*map(list, p)]
    ]
    both = (crossings, nestings), (crossings, nestings)
    report = check_involution(
        mirror, cs.SetPartitions(7), statistics=both, executor=pool if shared else None
    )
    assert (report.fixed_points, report.signed_sum) == (len(symmetric), None)
    assert f"{len(symmetric)} fixed points" in report._repr_html_()


@pytest.mark.parametrize("vectorised", [False, True])
@pytest.mark.parametrize(
    ("right", "words"),
    [
        (
            (blocks, nestings),
            "1,2,4|3,5 has crossings = 1, but its image 1,3|2,4,5 has nestings = 0",
        ),
        ((singletons, crossings), "has blocks = 1, but its image 1,2,3,4,5 has singletons = 0"),
        ([blocks, lambda given: 1 / 0], "statistics[1][1](1,2,3,4,5) raised ZeroDivisionError"),
    ],
)
def test_the_report_names_the_statistic_that_differs(vectorised, right, words):
    f, family = (lambda rows: rows[:, ::-1]) if vectorised else mirror, cs.SetPartitions(5)
    options = {"statistics": ((blocks, crossings), right), "vectorised": vectorised}
    assert words in str(check_bijection(f, family, family, **options))
    assert words in str(check_involution(f, family, **options))


def test_a_sample_finds_a_fault_and_claims_no_totals():
    huge = cs.Endofunctions(50)
    report = check_involution(toggle, huge, sign=parity, samples=40, seed=3)
    assert str(report) == "no counterexample among 40 random objects (seed 3; not exhaustive)"
    assert report.fixed_points is report.signed_sum is None
    rotated = check_involution(lambda w: (*w[1:], w[0]), huge, samples=40)
    assert rotated.counterexample.kind == "no involution"
    mirrored = {"vectorised": True, "samples": 40, "seed": 1}
    assert check_involution(lambda rows: rows[:, ::-1], huge, **mirrored)
    kept = check_involution(lambda rows: rows[:, ::-1], huge, sign=on_rows(parity), **mirrored)
    assert kept.counterexample.kind == "sign kept"
    with pytest.raises(limits.LimitError, match="Give samples= to check"):
        check_involution(toggle, huge)


def test_objects_that_equal_only_themselves_are_compared_by_rank():
    graphs = cs.UnrootedTrees(4).map(cs.UnrootedTree.to_networkx, cs.UnrootedTree.from_networkx)
    report = check_involution(lambda graph: nx.relabel_nodes(graph, {1: 2, 2: 1}), graphs)
    assert report.fixed_points == 2  # in which 1 and 2 are leaves with the same neighbour


def test_a_failed_assertion_shows_the_objects():
    with pytest.raises(AssertionError, match=r"f\(0\) = 1, but f takes that to 2"):
        assert_involution(lambda x: (x + 1) % 3, range(3))


@pytest.mark.parametrize(
    ("options", "error", "words"),
    [
        ({"sign": lambda x: x % 2}, ValueError, "a sign must be 1 or -1, but 0 has 0"),
        ({"sign": lambda x: x + 1}, ValueError, "a sign must be 1 or -1, but 1 has 2"),
        ({"sign": -1}, TypeError, "sign must be a function, not -1"),
        ({"statistics": abs}, TypeError, "must be a pair of functions"),
        ({"statistics": ((abs, abs), abs)}, ValueError, "as many for the image .* 2, not 1"),
        (
            {"statistics": ((abs, 3), (abs, abs))},
            TypeError,
            "a statistic must be a function, not 3",
        ),
    ],
)
def test_a_bad_option_is_named(options, error, words):
    with pytest.raises(error, match=words):
        check_involution(lambda x: 1 - x, range(2), **options)


def rotate(partition):
    n = sum(map(len, partition))
    return [[label % n + 1 for label in block] for block in partition]


def test_partitions_up_to_rotation_are_counted_by_a084423():
    counts = [sum(1 for _ in orbits(rotate, cs.SetPartitions(n))) for n in range(1, 9)]
    assert counts == [1, 2, 3, 7, 12, 43, 127, 544]


def test_orbits_are_the_cycles_of_the_map_from_their_least_ranks():
    for f in permutations(range(4)):
        found = list(orbits(f.__getitem__, range(4)))
        assert sorted(x for orbit in found for x in orbit) == [0, 1, 2, 3]
        assert all(tuple(f[x] for x in orbit) == (*orbit[1:], orbit[0]) for orbit in found)
        assert [orbit[0] for orbit in found] == sorted(map(min, found))


def test_the_orbits_of_a_vast_family_come_lazily_as_its_own_objects():
    found = orbits(rotate, cs.SetPartitions(40))
    first, second = next(found), next(found)
    assert (len(first), len(second), type(second[7])) == (1, 40, cs.SetPartition)


def test_a_map_that_works_in_place_does_not_change_the_orbits():
    def reverse(word):
        word.reverse()
        return word

    assert list(orbits(reverse, [[1, 2], [1, 1], [2, 1]])) == [([1, 2], [2, 1]), ([1, 1],)]


@pytest.mark.parametrize("size", [6, 10**30])
@pytest.mark.parametrize(
    ("images", "words"),
    [
        ([0, 2, 3, 2, 4, 5], "collision: both 1 and 3 have the image 2"),
        ([1, 0, 0, 3, 4, 5], "collision: both 1 and 2 have the image 0"),
        ([0, 2, -1, 3, 4, 5], r"outside codomain: f\(2\) = -1"),
        ([0, 2], r"exception: f\(2\) raised IndexError"),
    ],
)
def test_a_map_that_is_no_bijection_has_no_orbits(size, images, words):
    with pytest.raises(ValueError, match=f"f is no bijection of .*: {words}"):
        list(orbits(images.__getitem__, range(size)))


def test_a_message_shows_the_objects_inside_a_tuple_in_their_notation():
    pairs = cs.DisjointUnion({"a": cs.CartesianProduct(cs.RootedTrees(2), cs.SetPartitions(2))})
    report = check_involution(lambda pair: pairs[-1], pairs)
    assert "f(('a', ([0,1], 1,2))) = ('a', ([2,0], 1|2)), but" in str(report)
