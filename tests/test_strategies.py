import pytest
from hypothesis import find, given, settings
from hypothesis.errors import Unsatisfiable

import combstruct as cs
from combstruct.strategies import objects

SHRINKING = settings(max_examples=200)


@pytest.mark.parametrize(
    ("family", "simplest"),
    [
        (cs.SetPartitions(60), (tuple(range(1, 61)),)),
        (cs.Endofunctions(60), (1,) * 60),
        (cs.RootedTrees(60), (0,) + (1,) * 59),
    ],
)
def test_examples_shrink_toward_simple_objects(family, simplest):
    assert find(objects(family), lambda obj: True, settings=SHRINKING) == simplest


def test_examples_come_from_all_over_a_huge_family():
    roots = set()

    @settings(max_examples=200)
    @given(objects(cs.RootedTrees(200)))
    def note_root(tree):
        roots.add(tree.root)

    note_root()
    assert len(roots) > 20


@given(objects(cs.RootedTrees(50).split(50)[6]))
def test_examples_of_a_slice_stay_in_it(tree):
    assert tree.root == 7


def test_an_empty_family_has_no_examples():
    with pytest.raises(Unsatisfiable):
        find(objects(cs.RootedTrees(0)), lambda obj: True)


@pytest.mark.parametrize("n", [3, 7, 30])
def test_a_counterexample_is_printed_as_the_object(n):
    @given(tree=objects(cs.RootedTrees(n)))
    def no_tree_is_a_tree(tree):
        raise AssertionError

    with pytest.raises(AssertionError) as failure:
        no_tree_is_a_tree()
    assert f"tree={cs.RootedTrees(n)[0]!r}" in "".join(failure.value.__notes__)
