"""Sampling by urns and bijections: exact on small families, and near known means on large ones."""

from collections import Counter
from fractions import Fraction
from math import factorial
from random import Random

import numpy as np
import pytest

import combstruct as cs
from combstruct.families.assemblies.order import random_cycle, random_set
from combstruct.orders.chance import uniform_integers
from combstruct.orders.growth import sampling
from tests import brute_force as brute
from tests.families.contract import check_uniform


def thrown(n, k, r, count):
    return list(map(tuple, sampling.random_words(Random(1), n, k, r, count).tolist()))


def words(n, k, r):
    return [tuple(brute.partition_row(partition)) for partition in brute.partitions(n, k, r)]


@pytest.mark.parametrize(
    ("n", "k", "r"),
    [
        *(
            (n, None, r)
            for n, r in [(1, 0), (2, 0), (2, 1), (3, 3), (4, 0), (5, 0), (5, 2), (6, 4)]
        ),
        *(
            (n, k, r)
            for n, k, r in [(4, 1, 0), (4, 4, 0), (6, 2, 0), (6, 3, 2), (6, 5, 0), (6, 3, 3)]
        ),
    ],
)
def test_urns_give_each_partition_equally_often(n, k, r):
    expected = words(n, k, r)
    check_uniform(thrown(n, k, r, 60 * len(expected)), expected)


@pytest.mark.parametrize("urns", [3, 9, 500])
def test_the_number_of_urns_changes_only_the_time(monkeypatch, urns):
    monkeypatch.setattr(sampling, "_best_urns", lambda *_: urns)
    check_uniform(thrown(4, 3, 2, 600), words(4, 3, 2))


def test_the_check_sees_urns_drawn_by_the_wrong_law(monkeypatch):
    monkeypatch.setattr(sampling._UrnLaw, "_accepts", lambda self, rng, j, scale: j > 0)
    with pytest.raises(AssertionError):
        check_uniform(thrown(5, None, 0, 60 * 52), words(5, None, 0))


def test_the_number_of_urns_follows_stams_law():
    rng, law, draws = Random(1), sampling._UrnLaw(30, 2), 5000
    weights = [Fraction((j + 2) ** 30, factorial(j)) for j in range(60)]
    counts = Counter(law.draw(rng) for _ in range(draws))
    for j, weight in enumerate(weights):
        expected = draws * weight / sum(weights)
        assert (counts[j] - expected) ** 2 <= 25 * expected + 4


@pytest.mark.parametrize("k", [None, 1, 2, 3, 4])
@pytest.mark.parametrize("arrangement", ["set", "cycle"])
def test_bijections_give_each_set_and_cycle_equally_often(arrangement, k):
    rng, draw = Random(1), random_set if arrangement == "set" else random_cycle
    expected = (brute.block_sets if arrangement == "set" else brute.cyclic_assemblies)(4, k)
    drawn = [tuple(draw(rng, 4, k)) for _ in range(30 * len(expected))]
    check_uniform(drawn, expected)


def singletons(obj):
    return sum(len(getattr(block, "labels", block)) == 1 for block in obj)


@pytest.mark.parametrize(
    ("family", "without_a_singleton"),
    [
        (cs.SetPartitions(1500), cs.SetPartitions(1499)),
        (cs.SetPartitions(3000, 1000), cs.SetPartitions(2999, 999)),
        (cs.SetPartitions(3000, 2990), cs.SetPartitions(2999, 2989)),
        (cs.BlockSets(1200, 600), cs.BlockSets(1199, 599)),
    ],
    ids=repr,
)
def test_large_samples_have_the_mean_number_of_singletons(family, without_a_singleton):
    mean = Fraction(family.n * without_a_singleton.cardinality(), family.cardinality())
    for drawn in (family.sample(25, seed=1), family.from_rows(family.sample_rows(25, seed=1))):
        assert drawn[0] in family
        # The variance of one count is at most about its mean.
        assert 25 * (Fraction(sum(map(singletons, drawn)), 25) - mean) ** 2 < 16 * mean


def test_a_large_cycle_has_one_block_about_once_in_e_times():
    drawn = cs.CyclicAssemblies(1001).sample(200, seed=1)
    assert 50 < sum(len(cycle) == 1 for cycle in drawn) < 100


@pytest.mark.parametrize(
    "family",
    [
        cs.SetPartitions(10**5, 10),
        cs.SetPartitions(10**4, r=300),
        cs.ComtetPartitions(5000, 2500),
        cs.BlockSets(5000),
        cs.CyclicAssemblies(5000, 40),
    ],
    ids=repr,
)
def test_a_large_sample_needs_no_count(family):
    (drawn,) = family.sample(1, seed=1)
    assert drawn in family
    assert type(drawn) is family.object_type
    assert "_cardinality" not in vars(family)


def test_uniform_integers_have_no_modulo_bias():
    # A third of all 64-bit words must be turned down at this bound.
    bound = 2**64 // 3 + 1
    values = uniform_integers(Random(1), bound, 3000)
    assert 0 <= values.min() <= values.max() < bound
    check_uniform((values // (bound // 6 + 1)).tolist(), range(6))


def test_a_numpy_generator_is_a_seed_and_is_advanced():
    family, generator = cs.SetPartitions(30), np.random.default_rng(3)
    first = family.sample(2, generator)
    assert first == family.sample(2, np.random.default_rng(3)) != family.sample(2, generator)
