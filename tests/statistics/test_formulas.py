from collections import Counter
from fractions import Fraction
from math import comb, factorial

import pytest
from flint import fmpz_poly
from sympy import bell, catalan, harmonic

import combstruct as cs
from combstruct import limits
from combstruct import statistics as named
from combstruct.statistics.formulas import FORMULAS
from combstruct.verify import distribution

every_pair = pytest.mark.parametrize(
    ("kind", "statistic"), FORMULAS, ids=[f"{kind.__name__}-{s.name}" for kind, s in FORMULAS]
)


def by_formula(family, statistic):
    return distribution(family, statistic, method="formula")


@every_pair
def test_a_formula_gives_exactly_what_listing_does(kind, statistic):
    for n in range(10 if kind is cs.SetPartitions else 7):
        found, listed = by_formula(kind(n), statistic), distribution(kind(n), statistic)
        assert list(found.items()) == list(listed.items())
        assert (type(found), found.names) == (type(listed), listed.names)
        assert {type(number) for item in found.items() for number in item} <= {int}


@every_pair
def test_a_formula_counts_the_whole_of_a_family_that_is_too_large_to_list(kind, statistic):
    for n in (30, 31):
        assert by_formula(kind(n), statistic).total() == kind(n).cardinality()


def q_integer(h):
    return fmpz_poly([1] * h)


@pytest.mark.parametrize("n", [20, 21])
def test_crossings_are_the_weights_of_whole_motzkin_paths(n):
    paths = {0: fmpz_poly(1)}
    for _ in range(n):
        before, paths = paths, Counter()
        for h, weight in before.items():
            paths[h + 1] += weight
            paths[h] += (1 + q_integer(h)) * weight
            if h:
                paths[h - 1] += q_integer(h) * weight
    found = by_formula(cs.SetPartitions(n), named.crossings)
    assert (found.polynomial(), found[0]) == (paths[0], catalan(n))


def test_tree_inversions_follow_the_recurrence_for_forests():
    f = [fmpz_poly(1)]
    for n in range(1, 20):
        f.append(sum(comb(n - 1, j) * q_integer(j + 1) * f[j] * f[n - 1 - j] for j in range(n)))
    found = by_formula(cs.RootedTrees(20), named.tree_inversions)
    assert found.polynomial() == q_integer(20) * f[19]


def test_heights_follow_from_trees_as_roots_over_forests():
    n, trees, at_most = 20, [0] * 21, [0]
    for _ in range(n):
        forests = [1]
        for m in range(1, n):
            sizes = range(1, m + 1)
            forests.append(sum(comb(m - 1, j - 1) * trees[j] * forests[m - j] for j in sizes))
        trees = [0, *(m * forests[m - 1] for m in range(1, n + 1))]
        at_most.append(trees[n])
    found = by_formula(cs.RootedTrees(n), named.height)
    assert found == {h: at_most[h + 1] - at_most[h] for h in range(1, n)}
    assert found[n - 1] == factorial(n)


@pytest.mark.parametrize(
    ("family", "statistic", "mean", "variance"),
    [
        (cs.Permutations(40), named.fixed_points, 1, 1),
        (cs.Permutations(40), named.descents, Fraction(39, 2), Fraction(41, 12)),
        (cs.Permutations(40), named.inversions, 390, Fraction(40 * 39 * 85, 72)),
        (cs.Permutations(40), named.components, harmonic(40), harmonic(40) - harmonic(40, 2)),
        (cs.Endofunctions(40), named.fixed_points, 1, Fraction(39, 40)),
        (
            cs.SetPartitions(40),
            named.blocks,
            bell(41) / bell(40) - 1,
            bell(42) / bell(40) - (bell(41) / bell(40)) ** 2 - 1,
        ),
    ],
)
def test_formulas_have_the_classical_moments(family, statistic, mean, variance):
    found = by_formula(family, statistic)
    assert (found.mean, found.variance) == (mean, variance)


@every_pair
def test_a_formula_is_priced_before_it_starts(kind, statistic):
    for n in (10**6, 10**30):
        with pytest.raises(cs.LimitError, match=f"the formula for {statistic.name} over"):
            by_formula(kind(n), statistic)


def test_a_list_of_one_statistic_gives_keys_that_are_tuples():
    assert dict(by_formula(cs.SetPartitions(3), [named.blocks])) == {(1,): 1, (2,): 3, (3,): 1}


@pytest.mark.parametrize("statistic", [s for kind, s in FORMULAS if kind is cs.SetPartitions])
def test_partitions_of_items_have_the_formulas(statistic):
    family = cs.SetPartitions("formula")
    assert by_formula(family, statistic) == distribution(family, statistic)


def test_items_without_an_order_have_blocks_but_no_crossings():
    family = cs.SetPartitions([1, "a", None])
    assert by_formula(family, named.blocks) == {1: 1, 2: 3, 3: 1}
    with pytest.raises(ValueError, match=r"no formula for crossings .* largest_block$"):
        by_formula(family, named.crossings)


@pytest.mark.parametrize("k", [None, 0, 1, 3])
@pytest.mark.parametrize(
    "options",
    [{"r": 2}, {"min_size": 2}, {"r": 3, "max_size": 3}, {"sizes": (4, 1, 1)}, {"max_size": 0}],
    ids=str,
)
def test_weights_give_the_formulas_of_restricted_families(k, options):
    for family, statistics in [
        (cs.SetPartitions("abcdef", k, **options), [named.blocks, named.singletons]),
        (cs.Permutations(6, k, **options), [named.components, named.fixed_points]),
        (cs.ComtetPartitions(5, k or 5), [named.blocks, named.singletons]),
    ]:
        for statistic in statistics:
            listed = distribution(family, statistic)
            assert list(by_formula(family, statistic).items()) == list(listed.items())


def test_restricted_formulas_reach_past_a_listing_and_are_priced():
    involutions = by_formula(cs.Permutations(100, max_size=2), named.fixed_points)
    assert involutions == {
        100 - 2 * pairs: comb(100, 2 * pairs) * factorial(2 * pairs) // factorial(pairs) >> pairs
        for pairs in range(51)
    }
    with pytest.raises(cs.LimitError, match=r"^the formula for blocks over SetPartitions\(1000"):
        by_formula(cs.SetPartitions(1000, r=2), named.blocks)


class Subclass(cs.SetPartitions):
    pass


@pytest.mark.parametrize(
    "family",
    [
        cs.SetPartitions(5, apart=[(1, 2)]),
        cs.SetPartitions("abcde", together=["ab"]),
        cs.SetPartitions(5)[1:],
        cs.SetPartitions(5).where(named.singletons, 0),
        list(cs.SetPartitions(3)),
        Subclass(5),
        cs.OrderedSetPartitions(3),
        cs.BlockSets(4, 2),
        cs.CyclicAssemblies(4, 0),
    ],
    ids=str,
)
def test_a_constrained_or_different_family_has_no_formula(family):
    with pytest.raises(ValueError, match="there is no formula for blocks over"):
        by_formula(family, named.blocks)


def test_a_users_statistic_with_a_known_name_has_no_formula():
    def blocks(partition):
        return 0

    for statistic in (blocks, named.Statistic(blocks)):
        with pytest.raises(ValueError, match="there is no formula for your statistic blocks"):
            by_formula(cs.SetPartitions(4), statistic)


@pytest.mark.parametrize(
    ("family", "statistic", "message"),
    [
        (
            cs.Endofunctions(4),
            named.descents,
            "fixed_points, cyclic_points, components, image_size",
        ),
        (cs.RootedTrees(4), (named.height, named.leaves), "no formula for height with leaves"),
        (cs.RootedTrees(4, 2), named.height, r"restrictions, RootedTrees\(4\) has one for leaves"),
        (
            cs.Permutations(4, r=2),
            named.descents,
            r"components, fixed_points; without restrictions",
        ),
        (cs.UnrootedTrees(4), named.leaves, "only for SetPartitions, RootedTrees"),
    ],
)
def test_a_missing_formula_is_answered_with_those_that_exist(family, statistic, message):
    with pytest.raises(ValueError, match=message):
        by_formula(family, statistic)


def test_an_unknown_method_is_refused():
    with pytest.raises(ValueError, match=""""list" or "formula", not 'guess'"""):
        distribution(cs.SetPartitions(3), named.blocks, method="guess")


def test_a_refusal_to_list_names_the_formula_only_where_there_is_one():
    for statistic in (named.blocks, [named.blocks]):
        with pytest.raises(cs.LimitError, match=r'objects listed.* Use method="formula"'):
            distribution(cs.SetPartitions(50), statistic)
    for family, statistic in (cs.SetPartitions(50), len), (cs.SetPartitions(50, 9), named.nestings):
        with pytest.raises(cs.LimitError, match="over a random sample") as refusal:
            distribution(family, statistic)
        assert "formula" not in str(refusal.value)
        assert "To raise" not in str(refusal.value)
    with limits.override(objects=10), pytest.raises(cs.LimitError, match=r"formula.*To raise"):
        distribution(cs.SetPartitions(5), named.blocks)


def test_the_default_lists_and_a_formula_does_not():
    with limits.override(objects=0):
        assert by_formula(cs.SetPartitions(3), named.blocks) == {1: 1, 2: 3, 3: 1}
        with pytest.raises(cs.LimitError):
            distribution(cs.SetPartitions(3), named.blocks)
