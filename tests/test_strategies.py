from random import Random
from string import ascii_letters

import pytest
from hypothesis import find, given, settings
from hypothesis.errors import Unsatisfiable

import combstruct as cs
from combstruct.statistics import crossings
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


def smallest(family, is_counterexample, seed=0, sizes=range(1, 31)):
    strategy = objects(family, sizes=sizes)
    return find(strategy, is_counterexample, settings=SHRINKING, random=Random(seed))


@pytest.mark.parametrize("seed", range(3))
def test_a_tree_with_two_branching_vertices_shrinks_to_five(seed):
    def branches_twice(tree):
        return sum(len(children) >= 2 for children in tree.children.values()) >= 2

    assert len(smallest(cs.RootedTrees, branches_twice, seed)) == 5


@pytest.mark.parametrize(
    ("family", "is_counterexample", "labels"),
    [
        (cs.RootedTrees, lambda tree: tree.height >= 4, 5),
        (cs.UnrootedTrees, lambda tree: max(tree.degrees) >= 4, 5),
        (cs.Endofunctions, lambda f: any(len(cycle) == 3 for cycle in f.cycles), 3),
        (cs.Permutations, lambda p: {2, 3} <= set(p.cycle_type), 5),
        (cs.SetPartitions, crossings, 4),
        (lambda n: cs.SetPartitions(ascii_letters[:n], max_size=3), lambda p: len(p) >= 3, 3),
        (cs.OrderedSetPartitions, lambda p: len(p) > 1 and len(p[1]) > 1, 3),
    ],
)
def test_a_counterexample_loses_every_label_that_it_can(family, is_counterexample, labels):
    assert smallest(family, is_counterexample, sizes=range(1, 16)) in family(labels)


@pytest.mark.parametrize(
    ("family", "sizes"),
    [
        (cs.RootedTrees, [0, 9, 3, 4, 250]),
        (lambda n: cs.RootedTrees(n, 2), range(12)),
        (lambda n: cs.SetPartitions(n, min_size=2, max_size=2), range(12)),
        (lambda n: cs.MultisetPartitions({1: n, 2: 2}), range(8)),
        (lambda n: cs.Words("ab", n), range(3, 9)),
        (cs.BlockSets, range(2, 9)),
        (range, range(5)),
    ],
)
def test_examples_stay_in_the_families_of_the_sizes_and_shrink_to_the_first(family, sizes):
    families, seen = [family(n) for n in sorted(sizes) if family(n)], set()

    @given(objects(family, sizes=sizes))
    def note(x):
        seen.add(next(position for position, each in enumerate(families) if x in each))

    note()
    assert len(seen) >= 3
    assert smallest(family, lambda x: True, sizes=sizes) == families[0][0]


@pytest.mark.parametrize(
    ("family", "sizes", "words"),
    [
        (cs.RootedTrees, None, "a function of the size needs sizes="),
        (cs.RootedTrees(3), range(3), "takes a function of the size"),
        (cs.RootedTrees, 5, "sizes must be a tuple or a list, not 5"),
        (abs, range(3), "the family of size 0 must be a family or a collection"),
    ],
)
def test_a_wrong_argument_is_named(family, sizes, words):
    with pytest.raises(TypeError, match=words):
        objects(family, sizes=sizes)
