"""Each sampler draws in proportion to the weights, also where floats would leave their range."""

import math
from collections import Counter
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import combstruct as cs
from combstruct.weights import trees
from tests.weights import cases
from tests.weights.cases import Case, Table

TREES = [
    Case(cs.RootedTrees(4), "edge", cases.tree_edges),
    Case(cs.UnrootedTrees(4), "edge", list),
    cases.spanning(nx.wheel_graph("abcde")),
]
SAMPLERS = [
    *cases.by_blocks(cs.SetPartitions(5)),
    *cases.by_blocks(cs.SetPartitions(6, 3, r=2, max_size=3)),
    *cases.by_blocks(cs.SetPartitions(6, apart=[(1, 3)], together=[(2, 5)])),
    *cases.by_blocks(cs.SetPartitions(5, sizes=(2, 2, 1))),
    Case(cs.SetPartitions(6, range(2, 6, 3)), "size", cases.block_sizes),
    Case(cs.Permutations(4), "size", cases.component_sizes),
    Case(cs.Permutations(5, 3), "size", cases.component_sizes),
    Case(cs.Permutations(5, r=3), "size", cases.component_sizes),
    cases.words(cases.dyck_paths(4)),
    Case(cs.Endofunctions(3), "edge", cases.arrows),
    *TREES,
]
WEIGHTS = {
    "integers": [1, 2, 3],
    "fractions": [Fraction(1, 2), Fraction(2, 3), 1],
    "floats": [0.5, 1.0, 1.75],
    "huge": [1e300, 2e300, 3e300],
    "tiny": [1e-300, 2e-300, 3e-300],
}


def check_frequencies(drawn, case, table):
    """A chi-squared test, with a bound that chance passes about once in 10^6."""
    weights = {
        each: math.prod(Fraction(table.value(part)) for part in case.parts(each))
        for each in case.family
    }
    counts, total = Counter(drawn), sum(weights.values())
    expected = {each: float(len(drawn) * weight / total) for each, weight in weights.items()}
    assert all(expected[each] > 1e-6 for each in counts)
    cells = [(counts[each], mean) for each, mean in expected.items() if mean >= 3]
    chi_squared = sum((count - mean) ** 2 / mean for count, mean in cells)
    assert chi_squared <= len(cells) + 7 * len(cells) ** 0.5 + 17


def name(case):
    return f"{case.family!r:.50} {case.way}"


@pytest.mark.parametrize("kind", WEIGHTS)
@pytest.mark.parametrize("case", SAMPLERS, ids=name)
def test_frequencies_follow_the_weights(case, kind, lower):
    if kind == "fractions":
        lower(few_labels=0)
    table = Table(WEIGHTS[kind], 3)
    check_frequencies(case.family.weighted(**{case.way: table}).sample(2000, seed=1), case, table)


@pytest.mark.parametrize("kind", ["fractions", "huge"])
@pytest.mark.parametrize("case", TREES, ids=name)
def test_trees_by_elimination_follow_the_weights(case, kind, monkeypatch):
    monkeypatch.setattr(trees, "_WALK_AT_ONCE", 1)  # so that some walks end, and some give up
    table = Table(WEIGHTS[kind], 3)
    check_frequencies(case.family.weighted(edge=table).sample(1500, seed=1), case, table)


def test_a_listing_that_keeps_no_weights_follows_them(lower):
    lower(room=16)
    case, table = Case(cs.Endofunctions(3), "edge", cases.arrows), Table([0, 1, 2, 2.5], 1)
    check_frequencies(case.family.weighted(edge=table).sample(1500, seed=1), case, table)


@pytest.mark.parametrize("case", [SAMPLERS[0], SAMPLERS[9], *TREES], ids=name)
def test_the_check_sees_a_sampler_that_ignores_the_weights(case):
    with pytest.raises(AssertionError):
        check_frequencies(case.family.sample(2000, seed=1), case, Table([1, 2, 3], 3))


@pytest.mark.parametrize("bridge", [1e-200, Fraction(1, 10**40)])
def test_a_tree_is_drawn_across_edges_that_a_walk_would_never_take(bridge):
    graph = nx.disjoint_union(nx.complete_graph(4), nx.complete_graph(4))
    graph.add_weighted_edges_from([(0, 4, bridge), (1, 5, 3 * bridge)])
    weighted = cs.SpanningTrees(graph).weighted(edge="weight")
    assert weighted.total() == pytest.approx(16 * 16 * 4 * bridge, rel=1e-9, abs=0)
    drawn = weighted.sample(60, seed=1)
    assert all(((1, 5) in tree) != ((2, 6) in tree) for tree in drawn)
    assert 4 < sum((1, 5) in tree for tree in drawn) < 28


@pytest.mark.parametrize("theta", [3, 3.0])
def test_large_permutations_have_the_mean_number_of_cycles_of_ewens(theta):
    drawn = cs.Permutations(400).weighted(size=lambda m: theta).sample(200, seed=1)
    mean = sum(3 / (3 + i) for i in range(400))
    assert sum(len(each.cycles) for each in drawn) / 200 == pytest.approx(mean, abs=1)


@pytest.mark.parametrize(("scale", "total"), [(1e300, math.inf), (1e-300, 0.0)])
def test_chances_stay_right_where_the_total_leaves_the_range_of_floats(scale, total):
    weighted = cs.SetPartitions(30, 3).weighted(size=lambda m: scale)
    member, size = cs.SetPartitions(30, 3)[5], cs.SetPartitions(30, 3).cardinality()
    assert weighted.total() == weighted.weight(member) == total
    assert weighted.probability(member) == pytest.approx(1 / size, rel=1e-9, abs=0)
    assert weighted.log_total() == pytest.approx(3 * math.log(scale) + math.log(size))


def test_a_seed_gives_the_same_sample_whatever_came_before():
    fresh, used = (cs.SetPartitions(50).weighted(size=lambda m: m) for _ in range(2))
    assert used.sample(20, seed=np.random.default_rng(1)) != used.sample(20, seed=2)
    assert used.sample(5, seed=1) == fresh.sample(5, seed=1)
