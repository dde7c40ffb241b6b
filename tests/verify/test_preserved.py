from random import Random

import pytest

import combstruct as cs
from combstruct.bijections import tree_to_assembly
from combstruct.verify import preserved_statistics


def mirror(partition):
    n = sum(map(len, partition))
    return [[n + 1 - x for x in block] for block in partition]


def test_the_decreasing_subtree_becomes_the_blocks():
    found = preserved_statistics(tree_to_assembly, cs.RootedTrees(5))
    assert found == [("decreasing_subtree_size", "blocks")]


@pytest.mark.parametrize("container", [lambda family: family, list, iter])
def test_a_mirror_keeps_every_statistic_of_a_partition(container):
    names = "blocks", "crossings", "largest_block", "nestings", "singletons"
    found = preserved_statistics(mirror, container(cs.SetPartitions(5)))
    assert found == [(name, name) for name in names]


def test_two_values_make_a_statistic_worth_naming():
    assert ("blocks", "blocks") in preserved_statistics(mirror, cs.SetPartitions(2))


def test_a_map_may_preserve_nothing():
    family = cs.SetPartitions(5)
    scrambled = dict(zip(family, Random(1).sample(list(family), 52), strict=True))
    assert preserved_statistics(scrambled.get, family) == []


def test_constant_statistics_are_left_out():
    found = preserved_statistics(mirror, cs.SetPartitions(3, 2))
    assert found == preserved_statistics(mirror, cs.RootedTrees(0)) == []
    assert ("blocks", "blocks") not in preserved_statistics(mirror, cs.SetPartitions(5, 2))


@pytest.mark.parametrize("position", [0, 30, -1])
def test_one_object_is_enough_to_rule_a_pair_out(position):
    family = cs.SetPartitions(5)
    changed = {family[position]: [[1, 2, 3, 4], [5]]}
    found = preserved_statistics(lambda p: changed.get(p, p), family)
    assert ("largest_block", "largest_block") not in found


def test_a_codomain_says_what_plain_images_are():
    def loop_at_root(tree):
        return [parent or vertex for vertex, parent in enumerate(tree, 1)]

    trees = cs.RootedTrees(4)
    with pytest.raises(ValueError, match=r"not of the class RootedTree: .* name the codomain"):
        preserved_statistics(loop_at_root, trees)
    with pytest.raises(ValueError, match=r"is not in Endofunctions\(3\)"):
        preserved_statistics(loop_at_root, trees, cs.Endofunctions(3))

    def to_successors(partition):
        successor = {x: y for b in partition for x, y in zip(b, b[1:] + b[:1], strict=True)}
        return [successor[x] for x in sorted(successor)]

    found = preserved_statistics(to_successors, cs.SetPartitions(5), cs.Endofunctions(5))
    assert found == [("blocks", "components"), ("singletons", "fixed_points")]


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ((mirror, [[[1]]]), "whose class has no named statistics"),
        ((mirror, cs.SetPartitions(2), [1]), "the codomain must be a family"),
        ((3, cs.SetPartitions(2)), "f must be a function, not 3"),
        ((mirror, cs.SetPartitions(50)), "too large"),
    ],
)
def test_a_bad_argument_is_named(arguments, reason):
    with pytest.raises((TypeError, ValueError), match=reason):
        preserved_statistics(*arguments)


def last_block_size(partition):
    return len(partition.block_of(sum(map(len, partition))))


def last_cycle_length(p):
    return next(len(cycle) for cycle in p.cycles if len(p) in cycle)


def test_your_own_statistics_are_tried_on_the_side_that_they_fit():
    own = [last_block_size, last_cycle_length, lambda x: sorted(map(len, getattr(x, "cycles", x)))]
    assert preserved_statistics(
        cs.Permutation.from_cycles, cs.SetPartitions(5), statistics=own
    ) == [
        ("blocks", "components"),
        ("singletons", "fixed_points"),
        ("last_block_size", "last_cycle_length"),
        ("statistics[2]", "statistics[2]"),
    ]


def test_your_own_statistics_work_on_plain_objects():
    found = preserved_statistics(
        reversed, cs.Words((0, 1, 2), 3), statistics=[sum, len, min, tuple]
    )
    assert found == [("sum", "sum"), ("min", "min")]


def test_a_statistic_with_a_fault_or_a_taken_name_is_an_error():
    def blocks(partition):
        return 1

    family = cs.SetPartitions(3)
    with pytest.raises(ValueError, match="two statistics have the name 'blocks'"):
        preserved_statistics(list, family, statistics=[blocks])
    with pytest.raises(IndexError):
        preserved_statistics(list, family, statistics=[lambda p: len(p[1])])
    with pytest.raises(ZeroDivisionError):
        preserved_statistics(cs.Permutation.from_cycles, family, statistics=[lambda x: 1 / 0])
