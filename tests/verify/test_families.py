"""`check_family` passes sound families, and finds each planted fault."""

import pickle

import pytest

import combstruct as cs
from combstruct.families.protocol import slices
from combstruct.families.protocol.listed import PositionRows
from combstruct.orders.order import Integers
from combstruct.orders.words import Positions
from combstruct.verify import check_family


def test_a_small_family_is_checked_whole_and_a_large_one_by_samples():
    small, large = check_family(cs.RootedTrees(4)), check_family(cs.RootedTrees(50), samples=3)
    assert (bool(small), small.exhaustive, small.checked) == (True, True, 64)
    assert (bool(large), large.exhaustive) == (True, False)
    assert str(large) == "no fault among 45 objects (not exhaustive)"
    assert pickle.loads(pickle.dumps(small)) == small


@pytest.mark.parametrize("size", [50, 10**12])
@pytest.mark.parametrize(
    ("owner", "method", "wrong", "fault"),
    [
        (Integers, "listed_from", lambda o, start: iter(range(start, o.size() - 1)), "listing has"),
        (Integers, "listed_from", lambda o, start: iter(range(start, o.size() + 1)), "has more"),
        (Integers, "rank", lambda o, item: item ^ (item > 20), "but its index is"),
        (Integers, "unrank", lambda o, rank: rank ^ (rank > 20), "but indexing gives"),
        (Integers, "is_empty", lambda o: True, "bool() gives False"),
        (Integers, "sampler", lambda o, rng: lambda: -1, "sampling raised ValueError"),
        (cs.Family, "__contains__", lambda f, x: x < 20, "but is not a member"),
        (slices, "sliced", lambda f, cut: f, "does not list the objects"),
        (Positions, "rank_words", lambda form, rows: rows.ravel() * 0, "rank_rows and to_rows"),
        (Positions, "unrank_words", lambda form, ranks: ranks[::-1, None], "unrank_rows and"),
        (PositionRows, "objects", lambda form, rows: [0] * len(rows), "from_rows and to_rows"),
        (Positions, "runs_from", lambda form, start: iter(()), "arrays and to_rows"),
    ],
)
def test_a_planted_fault_is_found(monkeypatch, size, owner, method, wrong, fault):
    class Numbers(cs.Family):
        label_count, has_rows, has_object_rows = 1, True, False
        _order = Integers(size)

        def _member(self, value):
            return range(size).index(value)

        def _row_form(self):
            return PositionRows(self)

    assert check_family(Numbers())
    monkeypatch.setattr(owner, method, wrong)
    report = check_family(Numbers())
    assert not report
    assert fault in str(report)


@pytest.mark.parametrize("size", [9, 10**30])
def test_an_inverse_that_is_not_one_is_found(size):
    report = check_family(cs.Family.of(range(size)).map(hex, lambda text: int(text, 16) % 8))
    assert "inverse does not undo f" in report.fault


def test_an_exception_is_reported_with_what_was_being_done():
    report = check_family(cs.Family.of(range(3)).map(lambda x: 1 // x, int))
    assert isinstance(report.error, ZeroDivisionError)
    assert report.fault.startswith("listing raised ZeroDivisionError")


def test_a_repeat_is_found_in_a_family_that_cannot_be_counted():
    huge = cs.SetPartitions(40).filter(len)
    assert check_family(huge)
    assert "listed again" in check_family(huge.map(lambda _: 0, lambda _: huge[0])).fault


def test_only_a_family_is_checked():
    with pytest.raises(TypeError, match=r"try Family.of"):
        check_family([1, 2])
