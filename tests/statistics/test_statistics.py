import pickle
from collections import Counter
from math import comb, factorial
from random import Random
from types import SimpleNamespace

import numpy as np
import pytest

import combstruct as cs
from combstruct import statistics
from combstruct.bijections import prufer_code_to_tree
from combstruct.numbers import unsigned_comtet2
from tests.statistics.definitions import (
    OF_FORESTS,
    OF_FUNCTIONS,
    OF_PARTITIONS,
    OF_SIZES,
    OF_TREES,
    OF_UNROOTED_TREES,
)

CATALOGUE = statistics.catalogue()

# Word sizes change after 8, 16 and 32 labels.
SIZES = (0, 1, 2, 4, 8, 9, 16, 17, 32, 33, 64, 65)
OWN_LABELS = [cs.SetPartitions(labels) for labels in ("dbeacf", [30, -1, 7, 2.5, 0, 11])]
PARTITIONS = [*map(cs.SetPartitions, SIZES), *OWN_LABELS, OWN_LABELS[0][5::3]]
PARTITIONS += [cs.OrderedSetPartitions(labels) for labels in (0, "cadb", 10)]
MULTISETS = [cs.MultisetPartitions(items) for items in ("", "abab", "mississippi")]
ASSEMBLIES = [family(n) for family in (cs.BlockSets, cs.CyclicAssemblies) for n in (1, 4, 20, 65)]

# Families, the definitions that apply, and what they take of an object.
SUBJECTS = [
    (PARTITIONS, OF_PARTITIONS, tuple),
    (PARTITIONS + MULTISETS, OF_SIZES, lambda partition: [len(block) for block in partition]),
    (ASSEMBLIES, OF_SIZES, lambda assembly: [len(block[0]) for block in assembly]),
    ([cs.RootedTrees(n) for n in SIZES[1:]], OF_TREES, tuple),
    ([*map(cs.Forests, (0, 1, 4, 9, 33, 65)), cs.Forests(64, 20)], OF_FORESTS, tuple),
    ([cs.Endofunctions(n) for n in SIZES], OF_FUNCTIONS, tuple),
    ([cs.UnrootedTrees(n) for n in (1, 2, 5, 64, 65)], OF_UNROOTED_TREES, tuple),
    ([cs.Permutations(5), cs.Permutations(20, 3), cs.ParkingFunctions(4)], OF_FUNCTIONS, tuple),
    ([cs.EndofunctionBlocks(n) for n in (1, 2, 4, 12, 65)], OF_FUNCTIONS, lambda block: block[1]),
]


def some_objects(family):
    if family.cardinality() < 300:
        return list(family)
    return [family[0], family[-1], *family.sample(25, seed=1)]


def test_every_statistic_has_a_definition_here():
    assert set(CATALOGUE) == {*OF_SIZES, *OF_PARTITIONS, *OF_TREES, *OF_FUNCTIONS}


@pytest.mark.parametrize(
    ("family", "definitions", "read"),
    [
        pytest.param(family, definitions, read, id=f"{family}-{next(iter(definitions))}")
        for families, definitions, read in SUBJECTS
        for family in families
    ],
)
def test_both_forms_follow_the_definition(family, definitions, read):
    objects = some_objects(family)
    rows = family.to_rows(objects)
    for name, definition in definitions.items():
        statistic, expected = CATALOGUE[name], [definition(read(each)) for each in objects]
        assert list(map(statistic, objects)) == expected, name
        assert {type(statistic(each)) for each in objects} == {int}
        for dtype in (rows.dtype, np.int64):
            values = statistic.for_rows(family)(rows.astype(dtype))
            assert (values.dtype, values.tolist()) == (np.int64, expected), name


# The least value, and the counts from there, for six labels. All but the rows of crossings,
# nestings and inversions are from the OEIS, or are a formula's.
PUBLISHED = {
    cs.SetPartitions(6): {
        "blocks": (1, [1, 31, 90, 65, 15, 1]),  # A008277
        "singletons": (0, [41, 66, 60, 20, 15, 0, 1]),  # A124323
        "crossings": (0, [132, 55, 14, 2]),
        "nestings": (0, [132, 55, 14, 2]),
    },
    cs.RootedTrees(6): {
        "leaves": (1, [720, 3600, 3000, 450, 6]),  # A055302
        "height": (1, [6, 1170, 3360, 2520, 720]),  # A034855
        "root_degree": (1, [3750, 3000, 900, 120, 6]),  # A206429
        "improper_edges": (0, [120, 600, 1526, 2380, 2205, 945]),  # A054589
        "tree_inversions": (0, [120, 360, 630, 870, 1050]),
        "decreasing_subtree_size": (
            1,
            [factorial(k - 1) * unsigned_comtet2(6, k) for k in range(1, 7)],
        ),
    },
    cs.Endofunctions(6): {
        "fixed_points": (0, [15625, 18750, 9375, 2500, 375, 30, 1]),  # A055134
        "cyclic_points": (1, [7776, 12960, 12960, 8640, 3600, 720]),  # A066324
        "components": (1, [21576, 18694, 5595, 745, 45, 1]),  # A060281
        "image_size": (1, [6, 930, 10800, 23400, 10800, 720]),  # A090657
    },
}


@pytest.mark.parametrize(
    ("family", "name"), [(family, name) for family in PUBLISHED for name in PUBLISHED[family]]
)
def test_both_forms_give_the_published_row(family, name):
    statistic, (least, row) = CATALOGUE[name], PUBLISHED[family][name]
    values = list(map(statistic, family))
    assert statistic.for_rows(family)(np.concatenate(list(family.arrays()))).tolist() == values
    counts = Counter(values)
    assert [counts[least + i] for i in range(len(row))] == row


def test_the_largest_values_do_not_wrap_around():
    rainbow = [[i, 65 - i] for i in range(1, 33)]
    shifted = [[i, 32 + i] for i in range(1, 33)]
    falling = list(range(64, 0, -1))
    path = [*range(2, 65), 0]
    for name, family, obj, expected in [
        ("nestings", cs.SetPartitions(64), rainbow, comb(32, 2)),
        ("crossings", cs.SetPartitions(64), shifted, comb(32, 2)),
        ("inversions", cs.Endofunctions(64), falling, comb(64, 2)),
        ("major_index", cs.Endofunctions(64), falling, comb(64, 2)),
        ("tree_inversions", cs.RootedTrees(64), path, comb(64, 2)),
        ("height", cs.RootedTrees(64), path, 63),
    ]:
        assert CATALOGUE[name](obj) == expected
        assert CATALOGUE[name].for_rows(family)(family.to_rows([obj])).tolist() == [expected]


def test_large_objects_need_no_recursion_and_no_pass_over_all_pairs():
    n = 20_000
    path = cs.RootedTree([*range(2, n + 1), 0])
    assert (statistics.height(path), statistics.improper_edges(path)) == (n - 1, n - 1)
    assert statistics.tree_inversions(path) == comb(n, 2)
    assert statistics.crossings([[i, n + i] for i in range(n)]) == comb(n, 2)
    word = np.array(Random(1).choices(range(1, 5001), k=5000))
    assert statistics.inversions(word) == np.triu(word[:, None] > word).sum()


def test_the_leaves_of_an_unrooted_tree_have_degree_one():
    assert statistics.leaves(cs.UnrootedTree([(1, 2), (2, 3), (2, 4)])) == 3
    assert (statistics.leaves([(1, 2)]), statistics.leaves([0, 1])) == (2, 1)
    assert statistics.leaves(cs.UnrootedTree([])) == 0


def test_plain_values_are_checked_and_read_as_their_class():
    assert statistics.crossings([{4, 2}, {3, 1}]) == 1
    assert statistics.largest_block([[1, 2], [3, 4]]) == 2
    assert statistics.largest_block([((1, 2, 3), (1, 1)), ((4,), ())]) == 3
    assert statistics.largest_block([[(0, 1, 5), (2, 2, 5)]]) == 2
    assert statistics.singletons(cs.Assemblies(4, cs.RootedTrees)[70]) == 1
    with pytest.raises(ValueError, match="2 → 3 → 2 is a cycle"):
        statistics.height([0, 3, 2])
    with pytest.raises(ValueError, match="the label 1 appears twice"):
        statistics.blocks([[1], [1, 2]])


@pytest.mark.parametrize("letters", [(4, 7, 9), (-1, 0, 10**30), "abc", (0.5, 1, np.int8(2))])
def test_word_statistics_take_any_word(letters):
    for name in ("descents", "inversions", "major_index", "image_size"):
        for f in cs.Endofunctions(3):
            assert CATALOGUE[name]([letters[i - 1] for i in f]) == OF_FUNCTIONS[name](f)
    assert (statistics.descents((4, 4, 4)), statistics.major_index("banana")) == (0, 1 + 3 + 5)


@pytest.mark.parametrize("word", [[1, "a"], [(1, 2), (0, 3)], [1.0, float("nan")], {1, 2}, 3])
def test_what_is_no_word_has_no_descents(word):
    with pytest.raises(TypeError, match="descents does not apply to"):
        statistics.descents(word)


@pytest.mark.parametrize("name", ["leaves", "height", "descents", "fixed_points", "crossings"])
def test_a_statistic_of_the_parts_does_not_apply_to_the_whole(name):
    pairs = cs.CartesianProduct(cs.RootedTrees(2), cs.RootedTrees(2))
    for family in (cs.Assemblies(4, cs.RootedTrees), pairs):
        with pytest.raises((TypeError, ValueError), match=f"{name} does not apply .*: that is for"):
            list(map(CATALOGUE[name], family))


def test_a_family_is_sent_to_distribution():
    with pytest.raises(TypeError, match=r"use distribution\(family, height\)"):
        statistics.height(cs.RootedTrees(30))


def test_an_array_of_rows_is_sent_to_for_rows():
    rows = next(cs.RootedTrees(3).arrays())
    with pytest.raises(TypeError, match=r"use height\.for_rows\(family\)\(rows\)"):
        statistics.height(rows)
    assert statistics.leaves(np.array([[1, 2], [2, 3]])) == 2


@pytest.mark.parametrize("object_type", [cs.RootedTree, tuple, object])
def test_rows_that_are_not_those_of_the_class_go_through_objects(object_type):
    codes = SimpleNamespace(
        object_type=object_type,
        label_count=3,
        has_rows=True,
        has_object_rows=False,
        from_rows=lambda rows: list(map(prufer_code_to_tree, rows)),
    )
    assert statistics.height.fast_rows(codes) is None
    assert statistics.height.for_rows(codes)([[1, 1], [2, 1]]).tolist() == [1, 2]


def test_an_object_of_another_class_is_refused():
    assert not statistics.inversions.applies_to(cs.RootedTree)
    assert statistics.inversions.for_rows(cs.RootedTrees(3)) is None
    with pytest.raises(TypeError, match="has no statistic inversions: that is for Endofunction"):
        statistics.inversions(cs.RootedTree((0, 1)))


@pytest.mark.parametrize("labels", [[1, "a", None], [frozenset({1}), frozenset({2}), frozenset()]])
def test_labels_without_an_order_have_blocks_but_no_arcs(labels):
    family = cs.SetPartitions(labels)
    assert statistics.singletons.for_rows(family)(next(family.arrays())).tolist() == [0, 1, 1, 1, 3]
    assert statistics.crossings.fast_rows(family) is None
    with pytest.raises(TypeError, match="arcs need labels that can be put in order"):
        statistics.crossings(family[0])


def test_wide_rows_and_families_without_rows_go_object_by_object():
    assert statistics.blocks.fast_rows(cs.SetPartitions(65)) is None
    assert statistics.blocks.fast_rows(cs.SetPartitions(64)) is not None
    assert statistics.blocks.for_rows(cs.Assemblies(3, cs.RootedTrees)) is None
    assert len(cs.SetPartitions(256, 256).where(statistics.blocks, 256)) == 1


@pytest.mark.parametrize("rows", [[0, 1, 1], [[0, 1]]])
def test_rows_of_another_shape_are_refused(rows):
    with pytest.raises(ValueError, match="does not hold rows of this family"):
        statistics.height.for_rows(cs.RootedTrees(3))(rows)


def test_noncrossing_partitions_are_counted_by_the_catalan_numbers():
    families = [cs.SetPartitions(n).where(statistics.crossings, 0) for n in range(9)]
    assert list(map(len, families)) == [comb(2 * n, n) // (n + 1) for n in range(9)]


@pytest.mark.parametrize("name", CATALOGUE)
def test_a_statistic_pickles_by_its_public_name(name):
    pickled = pickle.dumps(CATALOGUE[name], 0)
    assert pickled.startswith(f"ccombstruct.statistics\n{name}\n".encode())
    assert pickle.loads(pickled) is CATALOGUE[name]
    assert CATALOGUE[name].name == name
