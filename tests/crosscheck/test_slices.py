"""Slices cover a listing exactly once, wherever they run and however large it is."""

from collections import Counter
from concurrent.futures import Executor, Future
from itertools import pairwise

import numpy as np
import pytest

import combstruct as cs
from combstruct.crosscheck import check
from combstruct.crosscheck.definitions import LARGEST_N
from combstruct.crosscheck.listings import Listing, Task, tally, tasks

TREES = Listing("trees", 3, None)


def test_slices_meet_and_the_last_is_open(lower):
    lower(slice=3)
    work = list(tasks(TREES, 1))
    assert [task[1:] for task in work] == [(1, 4), (4, 7), (7, None)]
    found = [tally(task)[1] for task in work]
    assert [(each.counts.total(), each.resume_at, each.faults) for each in found] == [
        (3, 4, {}),
        (3, 7, {}),
        (2, None, {}),
    ]


def test_a_slice_that_starts_before_its_rank_is_a_repeat(monkeypatch):
    arrays = cs.RootedTrees.arrays
    monkeypatch.setattr(
        cs.RootedTrees, "arrays", lambda self, rows, start: arrays(self, rows, start=start - 1)
    )
    (fault,) = tally(Task(TREES, 4, 7))[1].faults.values()
    assert fault == f"the row {list(cs.RootedTrees(3)[3])} is repeated or out of order"


def test_an_invalid_row_is_blamed_on_the_k_that_was_asked_for(monkeypatch):
    one_block = np.array([[0, 0, 0, 1, 1, 0]], np.uint8)
    monkeypatch.setattr(cs.BlockSets, "arrays", lambda *_, start: [one_block])
    _, found = tally(Task(Listing("block-sets", 3, 2), 0, None))
    assert found.faults == {2: "the row [0, 0, 0, 1, 1, 0] is not valid"}


@pytest.mark.parametrize(
    "listing",
    [
        Listing("comtet-partitions", LARGEST_N, 7),
        Listing("block-sets", LARGEST_N, 7),
        *(Listing(name, LARGEST_N, None) for name in ("assemblies", "trees", "blocks")),
        *(Listing(name, LARGEST_N, 4, 2) for name in ("permutations", "partitions")),
    ],
    ids=lambda listing: listing.name,
)
def test_keys_rise_with_ranks_at_the_largest_size(listing):
    family = listing.family()
    starts = range(0, family.cardinality() - 1, family.cardinality() // 20)
    rows = family.to_rows([family[start + step] for start in starts for step in (0, 1)])
    valid, _, key = listing.inspect(rows)
    keys = zip(*(part.tolist() for part in key), strict=True)
    assert valid.all()
    assert all(first < second for first, second in pairwise(keys))


def test_a_block_number_beyond_the_bits_of_a_mask_is_not_valid():
    rows = np.array([[0, 0, 1, 0], [0, 16, 0, 0]], np.uint8)
    assert Listing("assemblies", 2, None).inspect(rows).valid.tolist() == [True, False]


class Recording(Executor):
    def __init__(self):
        self.work = Counter()

    def submit(self, function, task):
        self.work[function.__name__] += 1
        future = Future()
        future.set_result(function(task))
        return future


def test_an_executor_is_given_each_listing_once_and_the_bijections():
    assert check(1, bijections=True, stirling=True, executor=(executor := Recording()))
    # For n = 0 and 1: two families for each k, three for all k, and two for each k and r.
    listed = (2 + 3 + 2) + (4 + 3 + 8)
    assert (executor.work.pop("tally"), executor.work.pop("iteration_faults")) == (listed, listed)
    assert executor.work.total() >= 4


@pytest.mark.parametrize("options", [{}, {"bijections": True}, {"stirling": True}], ids=str)
def test_the_limit_on_objects_counts_what_each_option_adds(options):
    with cs.limits.override(objects=4 * 3**2 - (not options)):
        with pytest.raises(cs.LimitError, match="a check up to n = 3"):
            check(3, **options)
        assert check(2)


def test_no_limit_allows_more_labels_than_a_mask_holds():
    with cs.limits.override(objects=10**30), pytest.raises(cs.LimitError, match="n = 15 at most"):
        check(16)
