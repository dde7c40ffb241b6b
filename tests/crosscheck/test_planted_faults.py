"""The cross-check passes on the truth, and names each fault that is planted on either side."""

import re
from collections import Counter
from itertools import product

import numpy as np
import pytest

import combstruct as cs
from combstruct import bijections, numbers
from combstruct.crosscheck import check, checks, listings, run
from combstruct.crosscheck.listings import Listing
from combstruct.objects.base import unchecked
from combstruct.verify import check_bijection
from tests import brute_force as brute
from tests.crosscheck.planting import FAULTS, plant, plant_in_iteration
from tests.tuning import lowered

# Each with the k of its object at rank 5.
VICTIMS = {
    Listing("comtet-partitions", 4, 2): 2,
    Listing("block-sets", 4, 2): 2,
    Listing("assemblies", 4, None): 1,
    Listing("trees", 4, None): 1,
    Listing("blocks", 4, None): None,
}


def test_the_truth_passes_with_the_oeis_counts(oeis):
    report = check(7)
    assert report
    for name in ("comtet-partitions", "block-sets"):
        assert [c.listed for c in report.counts if c.family == name] == oeis["A354794"][:36]


@pytest.mark.parametrize("fault", FAULTS)
@pytest.mark.parametrize("victim", VICTIMS, ids=lambda listing: listing.name)
def test_a_fault_in_a_listing_is_named(monkeypatch, victim, fault):
    plant(monkeypatch, victim, FAULTS[fault])
    report = check(4)
    assert not report
    assert {(failure.family, failure.n) for failure in report.failures} == {(victim.name, 4)}
    assert VICTIMS[victim] in [failure.k for failure in report.failures]
    assert f"MISMATCH {victim.name}, n=4" in str(report)
    if fault != "dropped":
        assert ("not valid" if fault == "invalid" else "repeated") in str(report.failures[-1])


@pytest.mark.parametrize("fault", FAULTS)
@pytest.mark.parametrize("size", [4, 6, 7])
def test_a_fault_near_the_edge_of_a_slice_is_caught(monkeypatch, lower, size, fault):
    lower(slice=size)
    assert check(4)
    plant(monkeypatch, Listing("trees", 4, None), FAULTS[fault])
    assert not check(4)


@pytest.mark.parametrize("batch", [1, 4, 5, 6])
@pytest.mark.parametrize("fault", ["repeated in place of another", "invalid"])
def test_a_fault_near_the_edge_of_a_batch_is_caught(monkeypatch, lower, batch, fault):
    lower(batch=batch)
    assert check(3)
    plant(monkeypatch, Listing("trees", 4, None), FAULTS[fault])
    assert "the row" in check(4).failures[-1].fault


ITERATION_FAULTS = {
    "dropped": (lambda objects: objects[:5] + objects[6:], "for the row"),
    "swapped": (lambda objects: [objects[0], objects[2], objects[1], *objects[3:]], "for the row"),
    "cut short": (lambda objects: objects[:-1], "nothing for the row"),
    "too long": (lambda objects: objects + objects[:1], "after the last row"),
    "of no class": (lambda objects: [*objects[:-1], tuple(objects[-1])], "for the row"),
    "backwards": (
        lambda objects: [unchecked(type(each))(each[::-1]) for each in objects],
        "for the row",
    ),
}


@pytest.mark.parametrize("fault", ITERATION_FAULTS)
@pytest.mark.parametrize("victim", VICTIMS, ids=lambda listing: listing.name)
def test_each_kind_of_fault_in_iteration_is_found(monkeypatch, victim, fault):
    change, words = ITERATION_FAULTS[fault]
    plant_in_iteration(monkeypatch, victim, change)
    (found,) = listings.iteration_faults(victim).values()
    assert re.fullmatch(f"iterating gives .*{words}.*", found)


@pytest.mark.parametrize("fault", ["dropped", "too long"])
@pytest.mark.parametrize("victim", VICTIMS, ids=lambda listing: listing.name)
def test_a_fault_in_iteration_alone_fails_the_check(monkeypatch, victim, fault):
    plant_in_iteration(monkeypatch, victim, ITERATION_FAULTS[fault][0])
    failures = check(4).failures
    assert {(failure.family, failure.n) for failure in failures} == {(victim.name, 4)}
    assert failures[0].listed == failures[0].expected


def test_iteration_is_confirmed_up_to_seven_and_blamed_on_the_right_row(monkeypatch):
    plant_in_iteration(monkeypatch, Listing("trees", 3, None), lambda trees: trees[:-1])
    with lowered(batch=5):
        assert str(check(3).failures[0]) == (
            "trees, n=3, k=3: listed 2 and (k-1)! T(n,k) = 2; "
            "iterating gives nothing for the row [3, 3, 0]"
        )
    iterated = []
    monkeypatch.setattr(run, "iteration_faults", lambda listing: iterated.append(listing) or {})
    monkeypatch.setattr(run, "listings", lambda *_: [Listing("blocks", n, None) for n in (7, 8)])
    monkeypatch.setattr(run, "comtet_counts", lambda *_: [])
    check(8)
    assert iterated == [Listing("blocks", 7, None)]


def test_a_fault_in_iteration_shows_the_object_that_was_given(monkeypatch):
    victim = Listing("trees", 2, None)
    plant_in_iteration(monkeypatch, victim, lambda trees: trees[::-1])
    assert listings.iteration_faults(victim) == {
        1: "iterating gives RootedTree((2, 0)) for the row [0, 1]"
    }


def test_a_wrong_coefficient_in_the_recurrence_is_named(monkeypatch):
    def rows():
        row = [1]
        for n in range(10):
            yield row
            above, row = row, [0] * (n + 1) + [1]
            for k in range(n, 0, -1):
                row[k] = k * row[k + 1] + above[k - 1] + (n - k + (n == 3 and k == 1)) * above[k]

    monkeypatch.setattr(numbers.unsigned_comtet2, "_rows", rows)
    names = "comtet-partitions", "block-sets", "assemblies", "trees"
    assert [(f.family, f.n, f.k) for f in check(4).failures] == [(name, 4, 1) for name in names]


def test_a_wrong_power_is_named(monkeypatch):
    monkeypatch.setattr(numbers, "cayley", lambda n: n ** (n - 1) + (n == 3) if n else 0)
    failures = [(f.family, f.n, f.k) for f in check(4).failures]
    assert failures == [("assemblies", 3, None), ("trees", 3, None)]


@pytest.mark.parametrize(
    ("listing", "largest", "expected"),
    [
        (
            Listing("comtet-partitions", 4, 2),
            4,
            map(brute.partition_row, brute.partitions(5, 3, 2)),
        ),
        (Listing("trees", 4, None), 5, brute.trees(4)),
        (Listing("block-sets", 3, 2), 4, map(brute.blocks_row, brute.block_sets(3, 2))),
        (Listing("assemblies", 3, None), 4, map(brute.blocks_row, brute.cyclic_assemblies(3))),
        (Listing("blocks", 3, None), 4, map(brute.blocks_row, brute.block_sets(3, 1))),
    ],
)
def test_among_all_rows_exactly_the_objects_are_valid(listing, largest, expected):
    expected = sorted(map(list, expected))
    rows = np.array(list(product(range(largest + 1), repeat=len(expected[0]))), np.uint8)
    assert rows[listing.inspect(rows).valid].tolist() == expected


def test_a_broken_bijection_is_named(monkeypatch):
    assert check(4, bijections=True)
    true = bijections.tree_to_assembly
    swapped = {(0, 1, 1): (0, 1, 2)}
    monkeypatch.setattr(bijections, "tree_to_assembly", lambda t: true(swapped.get(t, t)))
    (failure,) = check(4, bijections=True).failures
    assert (failure.bijection, failure.n) == ("tree-to-assembly", 3)


MAPS = {
    "tree-to-assembly": ("tree_to_assembly", "assembly_to_tree"),
    "partition-to-block-set": ("partition_to_block_set", "block_set_to_partition"),
    "reduce-partition": ("reduce_partition", "extend_partition"),
    "tree-to-prufer-code": ("tree_to_prufer_code", "prufer_code_to_tree"),
    "endofunction-to-marked-tree": ("endofunction_to_marked_tree", "marked_tree_to_endofunction"),
}


@pytest.mark.parametrize("name", MAPS)
def test_a_broken_inverse_is_named(monkeypatch, name):
    monkeypatch.setattr(bijections, MAPS[name][1], lambda image: ())
    failures = check(3, bijections=True).failures
    assert {failure.bijection for failure in failures} == {name}
    assert all(failure.fault.startswith("inverse fails") for failure in failures)


def test_a_bijection_that_loses_the_number_of_blocks_is_named(monkeypatch):
    trees, assemblies = cs.RootedTrees, cs.CyclicAssemblies
    monkeypatch.setattr(
        bijections, "tree_to_assembly", lambda t: assemblies(len(t))[~trees(len(t)).index(t)]
    )
    monkeypatch.setattr(
        bijections,
        "assembly_to_tree",
        lambda a: trees(n := max(block.head for block in a))[~assemblies(n).index(a)],
    )
    failures = check(3, bijections=True).failures
    assert {failure.fault.partition(":")[0] for failure in failures} == {"statistic differs"}


@pytest.mark.parametrize(
    ("name", "wrong", "words"),
    [
        ("tree-to-prufer-code", lambda code: (*code, 1), "it has 3 letters, not 2"),
        (
            "tree-to-prufer-code",
            lambda code: tuple(letter - 1 for letter in code),
            "0 is not in range(1, 4)",
        ),
        (
            "tree-to-prufer-code",
            lambda code: tuple(letter + 1 for letter in code),
            "4 is not in range(1, 4)",
        ),
        (
            "endofunction-to-marked-tree",
            lambda pair: (pair[0], pair[1] + 1),
            "4 is not in range(1, 4)",
        ),
        ("reduce-partition", lambda reduction: reduction._replace(case=4), "no part has the key 4"),
    ],
)
def test_an_image_outside_its_side_is_named(monkeypatch, name, wrong, words):
    true = getattr(bijections, MAPS[name][0])
    monkeypatch.setattr(bijections, MAPS[name][0], lambda x: wrong(true(x)))
    # The inverse would fail at an earlier object.
    monkeypatch.setattr(checks, "check_bijection", lambda *map_, **_: check_bijection(*map_))
    assert words in str(check(3, bijections=True).failures[-1])


def test_every_bijection_is_checked_on_every_object(oeis):
    checked = Counter()
    for result in check(4, bijections=True).bijections:
        checked[result.bijection] += result.checked
    trees, partitions = 1 + 2 + 9 + 64, sum(oeis["A354794"][1:15])
    assert list(checked) == [
        *("tree-to-assembly", "partition-to-block-set", "tree-to-prufer-code"),
        *("endofunction-to-marked-tree", "reduce-partition"),
    ]
    assert list(checked.values()) == [trees, partitions, trees, 1 + 4 + 27 + 256, partitions - 4]


def test_the_json_says_what_failed(monkeypatch):
    assert check(2, bijections=True).to_dict()["ok"] is True
    with monkeypatch.context() as patch:
        plant(patch, Listing("trees", 4, None), FAULTS["dropped"])
        document = check(4).to_dict()
    assert document["ok"] is False
    assert [(c["family"], c["k"]) for c in document["counts"] if not c["ok"]] == [
        ("trees", 1),
        ("trees", None),
    ]
    monkeypatch.setattr(bijections, "assembly_to_tree", tuple)
    report = check(1, bijections=True)
    document = report.to_dict()
    assert (document["ok"], document["bijections"][0]["ok"]) == (False, False)
    assert re.search(r"tree-to-assembly +1 +MISMATCH\n", str(report))


def test_an_invalid_image_of_the_right_class_is_outside_the_codomain():
    forged = unchecked(cs.RootedTree)((2, 1))
    report = cs.verify.check_bijection(lambda x: forged, [1], cs.RootedTrees(2))
    assert report.counterexample.kind == "outside codomain"


def test_progress_rises_to_the_total():
    calls = []
    check(4, bijections=True, progress=lambda done, total: calls.append((done, total)))
    assert calls == sorted(calls)
    assert calls[-1][0] == calls[-1][1] > calls[0][0]
