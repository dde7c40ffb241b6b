"""`check --proofs` and `check --statistics`."""

import json
import re
from concurrent.futures import ProcessPoolExecutor
from types import SimpleNamespace

import pytest

import combstruct as cs
from combstruct import bijections, numbers, statistics
from combstruct.crosscheck import check, checks, run
from combstruct.numbers import distributions
from combstruct.statistics.formulas import FORMULAS
from combstruct.verify import check_family
from tests.processes import run_command

BOTH = {"proofs": True, "statistics": True}


def named(report):
    return {failure.name for failure in report.failures}


def test_every_case_of_each_proof_is_checked_on_every_object(oeis):
    t = {(n, k): oeis["A354794"][n * (n + 1) // 2 + k] for n in range(5) for k in range(n + 1)}
    found = {}
    for result in (report := check(4, proofs=True)).proofs:
        found.setdefault(result.name, {})[*result.indices.values()] = result.found
    assert report
    assert {case: each["left side"] for case, each in found["main-theorem"].items()} == {
        (n - 1, k): t[n, k] for n, k in t if 0 < k < n
    }
    assert sum(each["right side"] for each in found["convolution"].values()) == sum(
        2**k * entry for (_, k), entry in t.items()
    )
    assert [each["right side"] for each in found["lehmers-sum"].values()] == [1, 4, 27]
    assert {case: each["signed sum"] for case, each in found["orthogonality"].items()} == {
        (n, r): int(n == r) for n, r in t
    }
    assert found["orthogonality"][4, 1] == {"size": 54, "signed sum": 0, "fixed points": 0}


@pytest.mark.parametrize(
    "side",
    [checks.reductions(4, 2), checks.splits(4, 1, 2), checks.splits(4, 0, 2), checks.bundles(5)],
)
def test_a_side_is_a_sound_family(side):
    assert check_family(side)


@pytest.mark.parametrize(
    ("name", "wrong", "failed"),
    [
        ("reduce_partition", lambda true, p: true(p)._replace(index=1), "main-theorem"),
        ("extend_partition", lambda true, r: true(r)[1:], "main-theorem"),
        ("split_block_set", lambda true, c: true((c[0], range(1, len(c[1]) + 1))), "convolution"),
        ("merge_block_sets", lambda true, s: true(s)._replace(chosen=()), "convolution"),
        ("block_to_bundle", lambda true, b: true((b[0], sorted(b[1]))), "lehmers-sum"),
        ("bundle_to_block", lambda true, b: true(b)[0], "lehmers-sum"),
        ("exchange_first_part", lambda true, parts: true(parts)[1:], "orthogonality"),
        ("exchange_first_part", lambda true, parts: parts, "orthogonality"),
    ],
)
def test_a_broken_map_is_named(monkeypatch, name, wrong, failed):
    true = getattr(bijections, name)
    monkeypatch.setattr(bijections, name, lambda x: wrong(true, x))
    report = check(4, proofs=True)
    assert named(report) == {failed}
    assert re.search(rf"{failed} +[\d,]+ +MISMATCH\n", str(report))


@pytest.mark.parametrize(
    ("name", "failed"),
    [
        ("comtet1", {"orthogonality"}),
        ("unsigned_comtet2", {"main-theorem", "convolution", "lehmers-sum", "orthogonality"}),
    ],
)
def test_a_wrong_entry_of_a_triangle_is_noticed(monkeypatch, name, failed):
    rows = [list(row) for row in getattr(numbers, name).rows(3)]
    rows[3][2] += 1
    seen = SimpleNamespace(comtet1=numbers.comtet1, unsigned_comtet2=numbers.unsigned_comtet2)
    setattr(seen, name, SimpleNamespace(rows=lambda largest: rows))
    monkeypatch.setattr(checks, "numbers", seen)
    assert named(report := check(3, proofs=True)) == failed
    assert "MISMATCH orthogonality, n=3, r=2: " in str(report)


def test_every_formula_is_compared_with_its_listing():
    report = check(4, statistics=True)
    assert report
    assert len(report.statistics) == 5 * len(FORMULAS)
    (result,) = (r for r in report.statistics if str(r) == "RootedTrees by leaves, n=4: verified")
    assert result.found == {"leaves = 1": 24, "leaves = 2": 36, "leaves = 3": 4}


def test_a_wrong_formula_is_named(monkeypatch):
    monkeypatch.setitem(
        FORMULAS, (cs.RootedTrees, statistics.height), distributions.trees_by_leaves
    )
    report = check(3, statistics=True)
    assert named(report) == {"RootedTrees by height"}
    assert str(report).endswith(
        "MISMATCH RootedTrees by height, n=3: height = 1 has 3 by objects but 6 by numbers; "
        "height = 2 has 6 by objects but 3 by numbers"
    )


def test_workers_and_the_command_line_give_the_same_report(monkeypatch):
    monkeypatch.setattr(run, "_SMALL", 5)
    document = check(3, **BOTH).to_dict()
    with ProcessPoolExecutor(2) as pool:
        assert check(3, **BOTH, executor=pool).to_dict() == document
    assert (
        json.loads(run_command("check", "3", "--proofs", "--statistics", "--json").stdout)
        == document
    )
    assert document["proofs"][0] == {
        "name": "main-theorem",
        "indices": {"n": 1, "k": 1},
        "checked": 1,
        "found": {"left side": 1, "right side": 1},
        "expected": {"left side": 1, "right side": 1},
        "fault": None,
        "ok": True,
    }


def test_a_checkpoint_resumes_among_the_proofs(tmp_path, lower):
    lower(seconds=0)
    options, shares = {**BOTH, "checkpoint": tmp_path / "state"}, []

    def interrupt(done, total):
        if 2 * done > total:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        check(3, **options, progress=interrupt)
    report = check(3, **options, progress=lambda done, total: shares.append(100 * done // total))
    assert report == check(3, **BOTH)
    assert 50 <= shares[0] < shares[-1] == 100
    with pytest.raises(ValueError, match="without bijections, with proofs, with statistics"):
        check(3, proofs=True, checkpoint=tmp_path / "state")
