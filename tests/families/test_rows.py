"""What the row methods take, and what they say about the rest."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import combstruct as cs
from combstruct.formats import write_objects
from combstruct.objects.base import unchecked

FAMILIES = [
    cs.SetPartitions(4),
    cs.SetPartitions("dcba", 2, r=2),
    cs.SetPartitions(5, max_size=2),
    cs.RootedTrees(3),
    cs.Endofunctions(3),
    cs.EndofunctionBlocks(4),
    cs.BlockSets(4),
    cs.CyclicAssemblies(4, 3),
]


@pytest.mark.parametrize("copies", [1, 20, 300])
@pytest.mark.parametrize(
    "groups",
    [
        [1, 1, 1, 3, 2, 2, 1, 1],
        [-1, -1, -1, 10**12, 0, 0, -1, -1],
        [*"aaacbbaa"],
        [1, 1, 1, "1", None, None, 1, 1],
        np.array([0.5, 0.5, 0.5, 2, 1, 1, 0.5, 0.5]),
        np.array([255, 255, 255, 0, 1, 1, 255, 255], np.uint8),
        np.array([0, 0, 0, 2, 1, 1, 0, 0], np.int8),
    ],
    ids=str,
)
def test_any_group_labels_name_a_partition(groups, copies):
    assert (
        cs.SetPartitions(8).from_rows([groups] * copies)
        == [((1, 2, 3, 7, 8), (4,), (5, 6))] * copies
    )


@pytest.mark.parametrize(
    ("family", "row", "reason"),
    [
        (cs.SetPartitions(4, 2), [0, 1, 2, 0], "3 blocks, not 2"),
        (cs.SetPartitions(4, r=2), [5, 5, 1, 1], "share a block"),
        (cs.SetPartitions(4, max_size=3), [0, 0, 0, 0], "out of bounds"),
        (cs.SetPartitions(4), [0, 1, float("nan"), 0], "missing"),
        (cs.SetPartitions(4), [0, 1, 0], "has 3 entries, not 4"),
        (cs.RootedTrees(3), [0, 3, 2], "is a cycle"),
        (cs.RootedTrees(3), [0, 257, 1], "outside 1..3"),
        (cs.RootedTrees(3), [0, -255, 1], "outside 1..3"),
        (cs.RootedTrees(3), [0, 1.5, 1], "not an integer"),
        (cs.RootedTrees(3), [0, 10**30, 1], "too large"),
        (cs.BlockSets(3), [0, 0, 1, 2, 0, 0], "its head or outside"),
        (cs.BlockSets(3), [0, 0, 1, 1, 1, 0], "must be 0"),
        (cs.CyclicAssemblies(3), [0, 2, 2, 0, 2, 0], "not numbered"),
        (cs.RootedTrees(3)[:5], [3, 3, 0], "outside the slice"),
    ],
    ids=str,
)
def test_a_bad_row_is_named_with_its_position_and_reason(family, row, reason):
    rows = [*family.unrank_rows([0] * 12).tolist(), row]
    for method in (family.from_rows, family.rank_rows):
        with pytest.raises(ValueError, match=f"row 12.*{reason}"):
            method(rows)


def test_ranks_are_exact_and_in_range():
    family = cs.RootedTrees(30)
    ranks = [2**63 + 1, -1, *range(8)]
    assert family.from_rows(family.unrank_rows(ranks)) == [family[rank] for rank in ranks]
    with pytest.raises(IndexError, match="position 1, 9,"):
        cs.RootedTrees(3).unrank_rows(np.array([8, 9]))
    with pytest.raises(TypeError, match="integer"):
        family.unrank_rows([1.0])


def test_an_object_that_skipped_its_check_is_not_trusted():
    with pytest.raises(ValueError, match=r"object 9.*is a cycle"):
        cs.RootedTrees(3).to_rows([*cs.RootedTrees(3), unchecked(cs.RootedTree)((0, 3, 2))])


def test_a_generator_may_reuse_one_list():
    def trees(parents):
        for parents[:] in cs.RootedTrees(3):
            yield parents

    assert cs.RootedTrees(3).rank_rows(trees([])).tolist() == list(range(9))
    assert cs.RootedTrees(3).to_rows(trees([])).tolist() == list(map(list, cs.RootedTrees(3)))


def respelled(value, draw):
    """Return `value` with its tuples perhaps turned into lists, reordered, cut or changed."""
    if not isinstance(value, tuple):
        return value if draw(st.integers(0, 15)) else draw(st.integers(-1, 6))
    parts = [respelled(part, draw) for part in value]
    change = draw(st.integers(0, 9))
    parts = {0: parts[::-1], 1: parts[1:] + parts[:1], 2: parts[1:], 3: [*parts, ()]}.get(
        change, parts
    )
    return parts if change % 2 else tuple(parts)


@pytest.mark.parametrize("family", FAMILIES, ids=repr)
@given(data=st.data())
def test_a_batch_judges_a_spelling_as_one_object_is_judged(family, data):
    for _ in range(3):
        value = respelled(data.draw(st.sampled_from(list(family))), data.draw)
        batch = [*[family[1]] * 8, value, family[0]]
        if value in family:
            assert family.rank_rows(family.to_rows(batch))[8] == family.index(value)
        else:
            with pytest.raises(ValueError, match="object 8"):
                family.to_rows(batch)


@pytest.mark.parametrize(
    "family",
    [
        cs.SetPartitions([3, 1, 2], 2),
        cs.SetPartitions(["cy", "ann", "bo"])[1:],
        cs.OrderedSetPartitions([2, 3, 1]),
        cs.MultisetPartitions([2, 2, 1]),
        cs.SetPartitions([" a", "b\n"]),
        cs.RootedTrees(3),
        cs.UnrootedTrees(4),
        cs.BlockSets(3),
    ],
    ids=repr,
)
def test_the_columns_of_a_data_frame_are_found_by_name(family, tmp_path):
    write_objects(family, tmp_path / "objects.csv", "csv")
    frame = pd.read_csv(tmp_path / "objects.csv")
    for each in (frame, frame[frame.columns[::-1]], frame.assign(score=0.5)):
        assert family.rank_rows(each).tolist() == list(range(len(family)))


def test_a_data_frame_may_name_its_columns_by_the_items_or_not_at_all():
    family = cs.SetPartitions([2, 0, 1])
    assert family.from_rows(pd.DataFrame([{1: "x", 2: "x", 0: "y"}])) == [((2, 1), (0,))]
    assert family.from_rows(pd.DataFrame([["x", "x", "y"]])) == [((2, 0), (1,))]


@pytest.mark.parametrize("make", [cs.SetPartitions, cs.OrderedSetPartitions, cs.MultisetPartitions])
def test_a_data_frame_as_the_items_gets_a_warning(make):
    with pytest.warns(UserWarning, match="the data frame's column names"):
        assert make(pd.DataFrame({"name": ["ann"], "age": [7]})).ground == ("name", "age")
