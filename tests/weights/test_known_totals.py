"""Totals and best objects that are known by other means, at sizes that no listing reaches."""

from fractions import Fraction
from itertools import islice
from math import factorial, prod
from random import Random

import networkx as nx
import pytest
import sympy
from flint import fmpz_mpoly_ctx, fmpz_poly, nmod

import combstruct as cs
from combstruct import numbers
from combstruct.numbers import determinants
from tests.weights.cases import dyck_paths


def triangle(n, entry):
    """Fill a triangle from its diagonal of ones, each row from right to left."""
    rows = [[1]]
    for m in range(1, n + 1):
        rows.append([0] * m + [1])
        for k in range(m - 1, 0, -1):
            rows[m][k] = entry(rows, m, k)
    return rows


@pytest.mark.parametrize("k", [1, 2, 7, 100, 199, 200])
def test_the_comtet_numbers_at_200_are_weighted_totals(k, comtet_rows):
    family, (second, first) = cs.SetPartitions(200, k), comtet_rows
    assert family.weighted(size=lambda m: (m - 1) ** (m - 1)).total() == second[k]
    signed = family.weighted(size=lambda m: (-1) ** m * factorial(m - 2) if m > 1 else 1)
    assert signed.total() == first[k]


@pytest.fixture(scope="module")
def comtet_rows():
    """Row 200 of T(n,k) by the paper's main theorem, and of b(n,k) by Comtet's recurrence."""

    def second(T, n, k):
        return k * T[n][k + 1] + T[n - 1][k - 1] + (n - k - 1) * T[n - 1][k]

    def first(b, n, k):
        far = (n - 1) * b[n - 2][k - 1] if n > 1 else 0
        return far + b[n - 1][k - 1] + (k - n + 1) * b[n - 1][k]

    return triangle(200, second)[200], triangle(200, first)[200]


def test_blocks_with_symbols_give_the_partial_bell_polynomial():
    x = sympy.symbols("x1:13")
    total = cs.SetPartitions(12, 4).weighted(size=lambda m: x[m - 1]).total()
    assert total == sympy.bell(12, 4, x[:9])


def test_blocks_that_weigh_their_cycles_give_stirling_numbers_of_the_first_kind():
    expected = sympy.functions.combinatorial.numbers.stirling(13, 5, kind=1)
    family = cs.SetPartitions(13, 5)
    assert family.weighted(size=lambda m: factorial(m - 1)).total() == expected
    assert family.weighted(block=lambda block: factorial(len(block) - 1)).total() == expected


@pytest.mark.parametrize("theta", [2, Fraction(1, 3), -7, fmpz_poly([0, 1]), nmod(5, 10007), 1j])
def test_cycles_of_one_weight_give_a_rising_factorial(theta):
    total = cs.Permutations(60).weighted(size=lambda m: theta).total()
    expected = prod(theta + i for i in range(60))
    assert total == (pytest.approx(expected) if isinstance(theta, complex) else expected)


@pytest.mark.parametrize("one", [1, Fraction(1), 1.0, fmpz_poly([1])], ids=repr)
@pytest.mark.parametrize(
    "family",
    [
        cs.ComtetPartitions(70, 25),
        cs.SetPartitions(100, range(10, 30, 7), r=12, min_size=2, max_size=50),
        cs.SetPartitions(90, r=40),
        cs.Permutations(80, 9, r=3),
        cs.Permutations(90, r=2, min_size=3, max_size=45),
    ],
    ids=repr,
)
def test_weights_of_one_count_the_family(family, one):
    total, size = family.weighted(size=lambda m: one).total(), family.cardinality()
    assert total == (pytest.approx(size, rel=1e-9) if isinstance(one, float) else size)


def test_trees_with_variables_give_cayleys_formulas():
    x = [None, *fmpz_mpoly_ctx.get(("x", 6)).gens()]
    assert cs.RootedTrees(6).weighted(edge=lambda parent, _: x[parent]).total() == sum(x[1:]) ** 5
    unrooted = cs.UnrootedTrees(6).weighted(edge=lambda i, j: x[i] * x[j])
    assert unrooted.total() == prod(x[1:]) * sum(x[1:]) ** 4


@pytest.mark.parametrize("steps_at_once", [0, 10**10])
@pytest.mark.parametrize("scale", [1, -1, Fraction(2, 3)])
def test_trees_with_numbers_give_cayleys_formulas(scale, steps_at_once, monkeypatch):
    monkeypatch.setattr(determinants, "_STEPS_AT_ONCE", steps_at_once)
    rooted = cs.RootedTrees(40).weighted(edge=lambda parent, _: scale * parent)
    assert rooted.total() == (scale * 820) ** 39
    unrooted = cs.UnrootedTrees(40).weighted(edge=lambda i, j: scale * i * j)
    assert unrooted.total() == scale**39 * factorial(40) * 820**38


def test_dyck_paths_by_area_give_the_q_catalan_numbers():
    q, catalan = fmpz_poly([0, 1]), [1]
    for n in range(25):
        catalan.append(sum(q**k * catalan[k] * catalan[n - k] for k in range(n + 1)))
    paths = dyck_paths(25).weighted(step=lambda height, _, move: q**height if move == 1 else 1)
    assert paths.total() == catalan[25]


def test_the_best_spanning_trees_are_those_of_networkx():
    graph, rng = nx.grid_2d_graph(4, 5), Random(1)
    nx.set_edge_attributes(graph, {edge: rng.randrange(20) for edge in graph.edges}, "cost")
    expected = [tree.size("cost") for tree in islice(nx.SpanningTreeIterator(graph, "cost"), 60)]
    found = cs.SpanningTrees(graph).best(60, edge="cost", minimize=True)
    assert [cost for _, cost in found] == expected
    assert len(dict(found)) == 60


def test_the_best_pairs_are_a_matching_of_networkx():
    graph, rng = nx.complete_graph(18), Random(2)
    nx.set_edge_attributes(graph, {edge: rng.random() for edge in graph.edges}, "weight")
    family = cs.SetPartitions(graph, min_size=2, max_size=2)
    [(pairs, _)] = family.best(block=lambda pair: graph.edges[pair]["weight"])
    assert set(map(frozenset, pairs)) == set(map(frozenset, nx.max_weight_matching(graph)))


def test_the_best_sizes_of_a_thousand_items_are_as_equal_as_can_be():
    found = cs.SetPartitions(1000, 7).best(3, size=lambda m: m * m, minimize=True)
    assert [sorted(map(len, each)) for each, _ in found] == [[142] + [143] * 6] * 3
    assert len(dict(found)) == 3


def test_the_library_numbers_agree_too():
    family = cs.SetPartitions(500, 40)
    total = family.weighted(size=lambda m: (m - 1) ** (m - 1)).total()
    assert total == numbers.unsigned_comtet2(500, 40)
