"""Properties of the protocol at sizes far past listing."""

import pickle
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import islice, pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import combstruct as cs
from tests import brute_force as brute

sizes = st.integers(12, 70)


def with_k(family, **options):
    return sizes.flatmap(
        lambda n: st.builds(family, st.just(n), st.none() | st.integers(1, n), **options)
    )


def forests(n, k, arrangement):
    return cs.Assemblies(n, cs.RootedTrees, k, arrangement=arrangement)


anchors = st.integers(0, 5)
KINDS = {
    "partitions": (with_k(cs.SetPartitions, r=anchors), brute.partition_row),
    "bounded": (
        with_k(cs.SetPartitions, r=anchors, min_size=st.integers(1, 2), max_size=st.integers(2, 9)),
        brute.partition_row,
    ),
    "comtet": (st.builds(cs.ComtetPartitions, sizes, st.integers(1, 12)), brute.partition_row),
    "endofunctions": (st.builds(cs.Endofunctions, sizes | st.integers(254, 258)), list),
    "trees": (st.builds(cs.RootedTrees, sizes | st.integers(254, 259)), list),
    "blocks": (
        st.builds(cs.EndofunctionBlocks, sizes | st.integers(255, 258)),
        lambda block: brute.blocks_row([block]),
    ),
    "block sets": (with_k(cs.BlockSets), brute.blocks_row),
    "cyclic": (with_k(cs.CyclicAssemblies), brute.blocks_row),
    "forests": (with_k(forests, arrangement=st.sampled_from(["set", "cycle", "sequence"])), None),
}
every_kind = pytest.mark.parametrize("kind", KINDS)


@st.composite
def places(draw, kind):
    family = draw(KINDS[kind][0].filter(bool))
    size, rng = family.cardinality(), draw(st.randoms(use_true_random=True))
    return family, draw(st.sampled_from([rng.randrange(size), 0, max(size - 20, 0)]))


def as_lists(value):
    return list(map(as_lists, value)) if isinstance(value, tuple) else value


@every_kind
@given(data=st.data())
def test_rank_undoes_unrank(kind, data):
    family, rank = data.draw(places(kind))
    obj = family[rank]
    assert as_lists(obj) in family
    assert family.index(as_lists(obj)) == rank
    assert family[rank - family.cardinality()] == obj


@every_kind
@given(data=st.data(), step=st.sampled_from([1, 3, -1, -2, 10**9]), rows=st.integers(1, 40))
def test_slices_and_batches_hold_the_objects_at_their_ranks(kind, data, step, rows):
    family, start = data.draw(places(kind))
    view, row = family[start::step][:25], KINDS[kind][1]
    expected = [family[rank] for rank in range(family.cardinality())[start::step][:25]]
    assert list(view) == list(pickle.loads(pickle.dumps(view))) == expected
    assert view.index(expected[-1]) == len(expected) - 1
    if row:
        assert np.concatenate(list(view.arrays(rows))).tolist() == list(map(row, expected))


@pytest.mark.parametrize(
    "family",
    [
        cs.SetPartitions(30),
        cs.SetPartitions(40, 12, r=3),
        cs.SetPartitions(30, min_size=2, max_size=3),
        cs.Endofunctions(20),
        cs.RootedTrees(20),
        cs.BlockSets(20, 14),
        cs.CyclicAssemblies(20),
    ],
    ids=repr,
)
def test_a_long_run_from_the_middle_stays_in_step_with_the_ranks(family):
    start, length, stride = family.cardinality() // 3, 300_000, 9973
    view = family[start : start + length]
    expected = [family[start + offset] for offset in range(0, length, stride)]
    assert list(islice(view, 0, None, stride)) == expected
    rows = np.concatenate(list(view.arrays()))
    assert rows[::stride].tolist() == np.concatenate(list(view[::stride].arrays())).tolist()


HUGE = [
    cs.SetPartitions(3000, 1500),
    cs.SetPartitions(3000, max_size=3),
    cs.ComtetPartitions(500, 200),
    cs.CyclicAssemblies(300),
    cs.BlockSets(3000, 1500),
    cs.RootedTrees(10_000),
    cs.Endofunctions(10_000),
]


@pytest.mark.parametrize("family", HUGE, ids=repr)
def test_a_huge_family_lists_its_first_objects_without_counting(family):
    first = list(islice(family, 3))
    assert len(set(first)) == 3
    assert all(as_lists(obj) in family for obj in first)
    assert len(next(family.arrays(3))) == 3
    assert "_cardinality" not in vars(family)


def test_only_len_fails_past_the_largest_machine_integer():
    family = cs.RootedTrees(30)
    assert family
    assert family.cardinality() == 30**29 > sys.maxsize
    assert next(reversed(family)) == (30,) * 29 + (0,)
    with pytest.raises(OverflowError, match=r"cardinality\(\)"):
        len(family)


def test_a_split_covers_the_family_in_even_parts():
    family = cs.CyclicAssemblies(25)
    parts = family.split(7)
    counts = [part.cardinality() for part in parts]
    assert (sum(counts), max(counts) - min(counts)) == (25**24, 1)
    assert all(family.index(a[-1]) + 1 == family.index(b[0]) for a, b in pairwise(parts))


@pytest.mark.parametrize(
    ("family", "dtype"),
    [
        (cs.Endofunctions(255), np.uint8),
        (cs.Endofunctions(256), np.uint16),
        (cs.SetPartitions(300, 256), np.uint8),
        (cs.SetPartitions(300, 257), np.uint16),
    ],
)
def test_arrays_have_the_smallest_fitting_type(family, dtype):
    assert next(family.arrays(2)).dtype == dtype


def test_threads_can_share_a_family():
    def work(family, part):
        view = family.split(8)[part][:3000]
        return list(view), next(view.arrays()).tolist(), family.index(view[-1])

    for make in (cs.SetPartitions, cs.BlockSets, cs.RootedTrees):
        shared = make(27)
        with ThreadPoolExecutor(8) as pool:
            results = list(pool.map(work, [shared] * 8, range(8)))
        assert results == [work(make(27), part) for part in range(8)]


@pytest.mark.parametrize("n", [10**12, 10**20])
@pytest.mark.parametrize("ask", [cs.Family.cardinality, lambda family: family[5:9], list])
@pytest.mark.parametrize(
    "make",
    [
        lambda n: cs.SetPartitions(n, range(n // 10)),
        lambda n: cs.SetPartitions(n, range(n), max_size=2),
        lambda n: cs.OrderedSetPartitions(n, range(n)),
        lambda n: cs.SetPartitions(n, n // 2, max_size=3),
        lambda n: cs.CyclicAssemblies(n, n // 2),
    ],
)
def test_a_vast_family_is_refused_at_once(make, ask, n):
    with pytest.raises(cs.LimitError):
        list(ask(make(n)))


def test_a_range_of_too_few_blocks_is_empty_but_a_vast_one_is_not_counted():
    assert cs.SetPartitions(10**12, range(1000), max_size=2).cardinality() == 0
    vast = cs.SetPartitions(10**12, range(10**11), max_size=2)
    assert not vast
    with pytest.raises(cs.LimitError, match="values of k"):
        vast.cardinality()


@pytest.mark.parametrize(("n", "k"), [(24, 22), (40, 37), (70, 69), (22, 2)])
def test_long_endings_are_listed_in_the_order_of_their_ranks(n, k):
    family, count = cs.SetPartitions(n, k), 2400
    expected = family.unrank_rows(range(count))
    assert (next(family.arrays(count)) == expected).all()
    assert (family.to_rows(islice(family, count)) == expected).all()


def test_two_blocks_with_a_constraint_are_joined_from_their_halves():
    listed = islice(cs.SetPartitions(22, 2, apart=[(1, 2)]), 9000)
    assert list(listed) == list(islice(cs.SetPartitions(22, 2, r=2), 9000))
