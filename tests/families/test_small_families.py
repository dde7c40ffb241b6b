"""The whole protocol against brute force, for all small parameters."""

import pickle
from itertools import permutations

import numpy as np
import pytest

import combstruct as cs
from tests import brute_force as brute


def every_k(n):
    return [None, *range(n + 2)]


def gappy(size):
    return {2: "ab", 3: ["c"], 5: range(3)}.get(size, [])


def orders(size):
    return list(permutations(range(1, size + 1)))


def cases(kind, n):
    """Yield each family of this kind and size, its objects, and how to make an array row."""
    if kind == "partitions":
        for k in every_k(n):
            for r in range(n + 2):
                yield cs.SetPartitions(n, k, r=r), brute.partitions(n, k, r), brute.partition_row
    elif kind == "bounded":
        for k in every_k(n):
            for r in (0, 2, 3):
                for low, high in [
                    (1, 0),
                    (1, 1),
                    (1, 2),
                    (1, 4),
                    (2, 2),
                    (2, 3),
                    (2, None),
                    (4, 3),
                ]:
                    family = cs.SetPartitions(n, k, r=r, min_size=low, max_size=high)
                    yield family, brute.bounded_partitions(n, k, r, low, high), brute.partition_row
    elif kind == "comtet":
        for k in range(n + 2):
            yield cs.ComtetPartitions(n, k), brute.comtet_partitions(n, k), brute.partition_row
    elif kind == "functions":
        yield cs.Endofunctions(n), brute.endofunctions(n), list
        yield cs.RootedTrees(n), brute.trees(n), list
        yield cs.EndofunctionBlocks(n), brute.blocks(n), lambda block: brute.blocks_row([block])
    elif kind == "blocks":
        for k in every_k(n):
            yield cs.BlockSets(n, k), brute.block_sets(n, k), brute.blocks_row
            yield cs.CyclicAssemblies(n, k), brute.cyclic_assemblies(n, k), brute.blocks_row
    else:
        for k in every_k(n):
            for component in (gappy, orders) if n < 5 else (gappy,):
                family = cs.Assemblies(n, component, k, arrangement=kind)
                yield family, brute.assemblies(n, component, k, kind), None


LARGEST = {"partitions": 7, "bounded": 7, "comtet": 5, "functions": 5, "blocks": 5}
LARGEST |= {"set": 7, "cycle": 7, "sequence": 6}
every_size = pytest.mark.parametrize(
    ("kind", "n"), [(kind, n) for kind, largest in LARGEST.items() for n in range(largest + 1)]
)


@pytest.fixture(params=["default tables", "tiny tables"])
def tables(request, lower):
    """Tiny tables make small families take the paths that only huge ones otherwise take."""
    if request.param == "tiny tables":
        lower(room=[3, 24, 40][request.node.callspec.params["n"] % 3])


def rows_of(family, rows):
    batches = list(family.arrays(rows))
    assert all(batch.dtype == np.uint8 and 0 < len(batch) <= rows for batch in batches)
    return [row for batch in batches for row in batch.tolist()]


@every_size
def test_listing_counting_and_ranking_match_the_definition(kind, n, tables):
    for family, expected, row in cases(kind, n):
        assert list(family) == expected, family
        assert list(reversed(family)) == expected[::-1], family
        assert (family.cardinality(), len(family)) == (len(expected), len(expected)), family
        assert bool(family) == bool(expected), family
        assert [family[rank] for rank in range(len(expected))] == expected, family
        assert list(map(family.index, expected)) == list(range(len(expected))), family
        assert pickle.loads(pickle.dumps(family)) == family
        if row:
            assert rows_of(family, 50) == list(map(row, expected)), family


@every_size
def test_slices_match_slices_of_a_list(kind, n, tables):
    for family, expected, row in cases(kind, n):
        size = len(expected)
        starts = range(1, size, size // 5 + 1)
        for index in [
            *(slice(start, start + 70) for start in starts),
            *(slice(None, size + 3), slice(2, None, 3), slice(-2, 1, -2)),
            *(slice(1, None, 67), slice(None, None, -65), slice(5, 2)),
        ]:
            view = family[index]
            assert list(view) == expected[index], view
            assert len(view) == len(expected[index]), view
            if row:
                assert rows_of(view, 7) == list(map(row, expected[index])), view


@pytest.mark.parametrize("kind", LARGEST)
def test_membership_is_exact_among_neighbouring_families(kind):
    families = [case for n in range(5) for case in cases(kind, n)]
    universe = {obj for _, expected, _ in families for obj in expected}
    for family, expected, _ in families:
        members = {obj for obj in universe if obj in family}
        if isinstance(family, cs.BlockSets):
            # Blocks may be given in any order, so each cycle also names its set.
            members = {tuple(sorted(obj)) for obj in members}
        assert members == set(expected), family


@every_size
def test_listing_never_asks_for_the_cardinality(kind, n, monkeypatch):
    for family, expected, row in cases(kind, min(n, 4)):
        vars(family)["_cardinality"] = None
        assert sum(1 for _ in family) == len(expected)
        assert not row or sum(map(len, family.arrays())) == len(expected)
