from functools import partial
from itertools import combinations, islice, product
from math import comb

import networkx as nx
import pytest

from combstruct import Forest, Forests, LimitError, RootedTree
from tests import brute_force as brute
from tests.families.contract import check_listing, check_middle, check_uniform, contract

test_protocol = contract(
    *(Forests(0), Forests(1), Forests(3), Forests(4, 0), Forests(5, 2), Forests(12, 11)),
    *(Forests(4, roots=[3]), Forests(5, roots=[2, 5]), Forests(3, 1, roots=[1, 2])),
    large=[Forests(15), Forests(40, 37), Forests(70, roots=[70, 9])],
)


@pytest.mark.parametrize("n", range(6))
def test_forests_are_those_of_the_definition(n):
    words, everything = list(product(range(n + 1), repeat=n)), brute.forests(n)
    ordered = sorted(everything, key=brute.arrow_code)
    for k in [None, *range(n + 2)]:
        check_listing(Forests(n, k), [p for p in ordered if k in (None, p.count(0))], words)
    for roots in [(), *combinations(range(1, n + 1), 1), *combinations(range(1, n + 1), 3)]:
        own = [p for p in everything if tuple(v + 1 for v in range(n) if not p[v]) == roots]
        own.sort(key=partial(brute.arrow_code, first=roots))
        check_listing(Forests(n, roots=set(roots)), own, words)
    assert [p for p in words if p in Forests(n, 2)] == [p for p in everything if p.count(0) == 2]


@pytest.mark.parametrize("family", [Forests(300, 90), Forests(256, roots=[256, 3])], ids=repr)
def test_a_large_forest_is_ranked(family):
    check_middle(family)


def test_large_counts_are_cayleys():
    assert Forests(3000).cardinality() == 3001**2999
    assert Forests(3000, 1200).cardinality() == comb(2999, 1199) * 3000**1800
    assert Forests(3000, roots=[5, 7]).cardinality() == 2 * 3000**2997


@pytest.mark.parametrize("family", [Forests(3), Forests(4, 2), Forests(5, roots=[2, 4])], ids=repr)
def test_the_sampler_for_large_forests_is_uniform(family, lower):
    lower(ranked=0)
    check_uniform(family.sample(60 * len(family), seed=1), list(family))


def test_huge_forests_are_sampled_and_listed_without_a_count():
    for family in (Forests(10**5, 300), Forests(10**5, roots=[7, 99_999])):
        assert family.sample(1, seed=1)[0] in family
    assert len(set(islice(Forests(5000, 2500), 9))) == 9


def test_ranks_that_are_out_of_reach_are_refused_even_after_a_count():
    family = Forests(10**5)
    middle = family.cardinality() // 2
    for request in (lambda: family[middle], lambda: family.index([0] * 10**5)):
        with pytest.raises(LimitError, match="Forests"):
            request()


def test_a_forest_goes_to_and_from_a_branching():
    for forest in Forests(4):
        graph = forest.to_networkx("dcba")
        assert nx.is_branching(graph)
        assert set(graph.edges) == {("-dcba"[p], "-dcba"[v]) for v, p in enumerate(forest, 1) if p}
        assert [mark for _, mark in graph.nodes(data="is_root")] == [not p for p in forest]
        assert Forest.from_networkx(graph, order="dcba") == forest
    assert Forest.from_networkx(Forest(()).to_networkx()) == ()
    assert Forest(RootedTree((0, 1))).roots == (1,)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Forest((2, 1, 0)), "not a forest: 1 → 2 → 1 is a cycle"),
        (lambda: Forest((3, 0)), "the parent of 1 is 3"),
        (lambda: Forests(3, roots=[0]), "the root 0 is outside 1..3"),
        (lambda: Forests(3, roots=[1]).index((0, 0, 1)), r"its roots are \(1, 2\)"),
        (lambda: Forests(3, 1).index((0, 0, 1)), "it has 2 trees"),
        (lambda: Forest.from_networkx(nx.path_graph(2)), "no direction"),
        (lambda: Forest.from_networkx(nx.DiGraph([(1, 3), (2, 3)])), "2 edges enter 3"),
        (lambda: Forest.from_networkx(nx.DiGraph([(1, 2), (2, 1)])), "is a cycle"),
    ],
)
def test_an_error_names_its_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()
