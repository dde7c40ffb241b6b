"""Permutations and partitions against the r-Stirling numbers, and against b(n,k)."""

import re
from itertools import cycle, permutations, product

import numpy as np
import pytest
from sympy.combinatorics import Permutation

import combstruct as cs
from combstruct import numbers
from combstruct.crosscheck import check
from combstruct.crosscheck.listings import Listing
from tests import brute_force as brute
from tests.crosscheck.planting import FAULTS, plant, plant_in_iteration

VICTIMS = [
    Listing("permutations", 4, 2, 0),
    Listing("permutations", 4, 2, 2),
    Listing("partitions", 4, 2, 1),
]


def permutations_with(n, k, r):
    for images in permutations(range(n)):
        cycles = Permutation(images).full_cyclic_form
        if len(cycles) == k and all(sum(label < r for label in cycle) <= 1 for cycle in cycles):
            yield [image + 1 for image in images]


def failed(report):
    return [(failure.family, failure.n, failure.k, failure.r) for failure in report.failures]


def test_the_truth_passes_with_the_counts_of_the_definitions(oeis):
    plain, report = check(5), check(5, stirling=True)
    assert report
    assert report.counts[: len(plain.counts)] == plain.counts
    added = {(c.family, c.n, c.k, c.r): c.listed for c in report.counts[len(plain.counts) :]}
    for k, r in product(range(6), repeat=2):
        assert added["permutations", 5, k, r] == len(list(permutations_with(5, k, r)))
        assert added["partitions", 5, k, r] == len(list(brute.partitions(5, k, r)))
    signed = [count for (name, _, k, _), count in added.items() if name.startswith("signed") and k]
    assert signed == oeis["A008296"][:15]
    objects = sum(count for (name, *_), count in added.items() if not name.startswith("signed"))
    assert report.listed == plain.listed + objects


def test_the_tables_and_the_json_gain_the_new_counts():
    report = check(4, stirling=True)
    assert re.search(r"\n4 +2 +\| +11 +11 +\| +7 +7 +\| +-1 +-1 +ok\n", str(report))
    assert re.search(r"\n4 +2 +\| +12 +12 +\| +10 +10 +ok\n", str(report))
    entry = {"family": "partitions", "n": 4, "k": 3, "r": 2, "listed": 5, "expected": 5}
    assert (
        entry | {"formula": "r_stirling2", "fault": None, "ok": True} in report.to_dict()["counts"]
    )


@pytest.mark.parametrize(("victim", "fault"), list(zip(VICTIMS * 2, cycle(FAULTS))), ids=str)
def test_a_fault_in_a_listing_is_named(monkeypatch, lower, victim, fault):
    plant(monkeypatch, victim, FAULTS[fault])
    lower(slice=7)
    report = check(4, stirling=True)
    assert [each for each in failed(report) if each[0] != "signed-permutations"] == [victim]
    anchors = f", r={victim.r}" if victim.r else ""
    assert f"MISMATCH {victim.name}, n=4, k=2{anchors}: listed" in str(report)
    assert "  MISMATCH\n" in str(report)


def test_the_signed_sum_is_made_of_the_permutations_that_were_listed(monkeypatch):
    plant(monkeypatch, VICTIMS[0], FAULTS["dropped"])
    signed = [each[1:3] for each in failed(check(4, stirling=True)) if each[0] != "permutations"]
    assert signed == [(4, 1), (4, 2)]


def test_a_fault_in_iteration_is_named(monkeypatch):
    plant_in_iteration(monkeypatch, VICTIMS[1], lambda objects: objects[::-1])
    assert failed(check(4, stirling=True)) == [VICTIMS[1]]


@pytest.mark.parametrize(
    ("triangle", "family"),
    [
        (numbers.comtet1, "signed-permutations"),
        (numbers.unsigned_stirling1, "permutations"),
        (numbers.stirling2, "partitions"),
    ],
)
def test_a_wrong_row_of_a_recurrence_is_named(monkeypatch, triangle, family):
    rows = list(triangle.rows(3))
    rows[3][2] += 1
    monkeypatch.setattr(type(triangle), "rows", wrong_rows(triangle, rows))
    assert failed(check(3, stirling=True)) == [(family, 3, 2, 0)]


def wrong_rows(triangle, rows):
    true = type(triangle).rows
    return lambda self, n: iter(rows) if self is triangle else true(self, n)


@pytest.mark.parametrize(
    ("function", "family"), [("r_stirling1", "permutations"), ("r_stirling2", "partitions")]
)
def test_a_wrong_r_stirling_number_is_named(monkeypatch, function, family):
    true = getattr(numbers, function)
    monkeypatch.setattr(numbers, function, lambda *given: true(*given) + (given == (3, 2, 2)))
    report = check(3, stirling=True)
    assert failed(report) == [(family, 3, 2, 2)]
    assert report.failures[0].fault == f"numbers.{function} gives 3"


def test_no_cardinality_decides_a_count(monkeypatch):
    expected = check(3, stirling=True)
    for family in (cs.Permutations, cs.SetPartitions):
        monkeypatch.setattr(family, "cardinality", lambda self: 1)
    assert check(3, stirling=True) == expected


@pytest.mark.parametrize(("k", "r"), list(product(range(5), range(4))))
def test_among_all_rows_exactly_the_objects_are_valid(k, r):
    rows = np.array(list(product([0, 1, 2, 3, 4, 5, 17], repeat=4)), np.uint8)
    for name, expected in [
        ("permutations", permutations_with(4, k, r)),
        ("partitions", map(brute.partition_row, brute.partitions(4, k, r))),
    ]:
        valid = Listing(name, 4, k, r).inspect(rows).valid
        assert rows[valid].tolist() == sorted(map(list, expected))
