from collections import Counter
from fractions import Fraction
from math import isqrt
from random import Random

import pytest

import combstruct as cs
from combstruct.orders.chance import Unseeded, first_marked, uniform
from combstruct.specifications import Specification
from combstruct.statistics import blocks

DRAWS_EACH = 60


def looks_uniform(sample, objects):
    """Pearson's test, allowing five standard deviations."""
    counts, freedom = Counter(sample), len(objects) - 1
    statistic = sum(Fraction((counts[obj] - DRAWS_EACH) ** 2, DRAWS_EACH) for obj in objects)
    return counts.keys() == set(objects) and statistic < freedom + 5 * (isqrt(2 * freedom) + 1)


@pytest.mark.parametrize(
    "family",
    [
        cs.SetPartitions(5),
        cs.SetPartitions(6, 3, r=2),
        cs.SetPartitions(6, min_size=2, max_size=3),
        cs.ComtetPartitions(5, 3),
        cs.Endofunctions(3),
        cs.EndofunctionBlocks(4),
        cs.BlockSets(4),
        cs.CyclicAssemblies(4),
        cs.RootedTrees(3),
        cs.RootedTrees(4),
        cs.RootedTrees(30)[10**20 : 10**20 + 90 : 3],
        cs.Assemblies(3, cs.RootedTrees, arrangement="sequence"),
    ],
    ids=repr,
)
def test_samples_are_uniform(family):
    assert looks_uniform(family.sample(DRAWS_EACH * len(family), seed=1), list(family))


def test_the_test_of_uniformity_sees_a_modulo_bias():
    rng = Random(1)
    assert not looks_uniform([rng.getrandbits(6) % 52 for _ in range(DRAWS_EACH * 52)], range(52))


def test_a_seed_is_an_int_or_a_generator():
    family, rng = cs.BlockSets(30), Random(7)
    assert family.sample(4, seed=7) == family.sample(2, rng) + family.sample(2, rng)
    assert family.sample(4, seed=7) != family.sample(4, seed=8)


def test_a_large_bounded_partition_keeps_its_bounds():
    (partition,) = cs.SetPartitions(300, min_size=3, max_size=5).sample(1, seed=1)
    assert set(map(len, partition)) == {3, 4, 5}
    assert sorted(label for block in partition for label in block) == list(range(1, 301))


def test_an_empty_family_has_only_the_empty_sample():
    assert cs.RootedTrees(0).sample(0) == []
    with pytest.raises(ValueError, match="it is empty"):
        cs.RootedTrees(0).sample(1)


class BitsAlone(Random):
    """Python promises nothing of how these methods use their bits."""

    randrange = shuffle = sample = choice = choices = randint = random = None


@pytest.mark.parametrize(
    "family",
    [
        *(cs.SetPartitions(9), cs.SetPartitions(1001), cs.SetPartitions(1001, range(2, 4))),
        *(cs.SetPartitions(66, sizes=(33, 33)), cs.CyclicAssemblies(1001, 3), cs.Permutations(30)),
        cs.UnrootedTrees(4, degrees=(1, 2, 2, 1)),
        Specification("{T = Prod(Z, Set(T))}").family(5),
    ],
    ids=repr,
)
def test_samples_rest_on_the_generators_bits_alone(family):
    assert family.sample(2, BitsAlone(1)) == family.sample(2, seed=1)


@pytest.mark.parametrize("tries", [50, 700, 40_000])
def test_the_first_marked_draw_uses_the_generator_as_single_draws_do(tries):
    bound, marked = 70_001, {0, 9, 4099, 70_000}
    marks = sum(1 << each for each in marked).to_bytes(bound // 8 + 1, "little")
    ours, plain = Random(1), Random(1)
    for _ in range(8):
        draws = (uniform(plain, bound) for _ in range(tries))
        assert first_marked(ours, bound, marks, tries) == next(
            filter(marked.__contains__, draws), None
        )
        assert ours.getstate() == plain.getstate()


def test_counting_a_large_view_does_not_change_its_seeded_samples():
    view = cs.SetPartitions(12).where(blocks, 9)
    before = view.sample(5, seed=1)
    assert len(view) == 22275
    assert view.sample(5, seed=1) == before


@pytest.mark.parametrize(
    "family",
    [cs.SetPartitions(12).where(blocks, 11), cs.SetPartitions(5, range(9), r=2)],
    ids=repr,
)
def test_samples_without_a_seed_are_uniform(family):
    assert looks_uniform(family.sample(DRAWS_EACH * len(family), Unseeded(1)), list(family))


def test_a_wide_range_of_k_is_sampled_without_counting():
    with cs.limits.override(steps=10**10):
        plain = cs.SetPartitions(3000).sample(2, seed=1)
        assert cs.SetPartitions(3000, range(1, 3001)).sample(2, seed=1) == plain
        odd = cs.SetPartitions(3000, range(1, 3001, 2)).sample(9, seed=1)
    assert {len(each) % 2 for each in odd} == {1}


def test_a_wide_range_of_k_has_the_ranks_of_each_k_in_turn():
    family = cs.SetPartitions(140, range(2, 140, 2))
    before = sum(cs.SetPartitions(140, k).cardinality() for k in range(2, 100, 2))
    assert family[before] == cs.SetPartitions(140, 100)[0]
