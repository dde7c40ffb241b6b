from itertools import combinations, islice

import networkx as nx
import pytest
from sympy import lucas

from combstruct import LimitError, SpanningTrees, UnrootedTrees, limits
from combstruct.families.trees.spanning import counting
from combstruct.numbers import determinants
from tests.families.contract import check_listing, contract

GRID = nx.grid_2d_graph

test_protocol = contract(
    *map(SpanningTrees, [nx.Graph(), nx.empty_graph(1), nx.empty_graph(2), nx.path_graph("ba")]),
    *map(SpanningTrees, [nx.wheel_graph(5), GRID(3, 3), nx.barbell_graph(3, 2)]),
    large=[SpanningTrees(GRID(5, 6))],
)


@pytest.mark.parametrize("seed", range(25))
def test_spanning_trees_are_the_sets_of_edges_that_make_a_tree(seed):
    graph = nx.gnm_random_graph(n := 2 + seed % 6, n + seed % 5 - 1, seed)
    edges = sorted((min(edge) + 1, max(edge) + 1) for edge in graph.edges)
    chosen = [each for each in combinations(edges, n - 1) if nx.is_tree(nx.Graph(each))]
    others = [sum(tree, ()) for tree in UnrootedTrees(n)] if n < 7 else ()
    check_listing(SpanningTrees(graph), chosen, others)


def test_the_petersen_graph_has_the_trees_that_networkx_lists():
    def as_sets(graphs):
        return {frozenset(map(frozenset, graph.edges)) for graph in graphs}

    graph = nx.relabel_nodes(nx.petersen_graph(), dict(enumerate("jihgfedcba")))
    family = SpanningTrees(graph)
    ours = as_sets(tree.to_networkx(family.ground) for tree in family)
    assert (len(family), ours) == (2000, as_sets(nx.SpanningTreeIterator(graph)))


def test_grids_are_ranked_and_sampled():
    family = SpanningTrees(GRID(8, 8))
    assert family.cardinality() == 126231322912498539682594816  # OEIS A007341
    assert family.index(family[10**25]) == 10**25
    family = SpanningTrees(graph := GRID(100, 100))
    tree = family.sample(1, seed=1)[0].to_networkx(family.ground)
    assert nx.is_tree(tree)
    assert all(graph.has_edge(*edge) for edge in tree.edges)
    assert len(set(islice(SpanningTrees(GRID(30, 30)), 99))) == 99
    with pytest.raises(LimitError, match="10,000 nodes"):
        family.cardinality()


def test_a_family_keeps_its_own_copy_and_ignores_loops():
    family = SpanningTrees(graph := nx.Graph(["ab", "bc", "ca", "aa"]))
    graph.remove_node("a")
    assert (len(family), family.ground) == (3, ("a", "b", "c"))
    assert family == SpanningTrees(nx.cycle_graph("abc")) != SpanningTrees(nx.cycle_graph("abd"))


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: SpanningTrees(nx.DiGraph()), ValueError, "this is directed"),
        (lambda: SpanningTrees(nx.MultiGraph()), ValueError, "this is a multigraph"),
        (lambda: SpanningTrees([(1, 2)]), TypeError, "must be a networkx graph"),
        (
            lambda: SpanningTrees(nx.path_graph("abc")).index([(1, 2), (1, 3)]),
            ValueError,
            "does not join 'a' and 'c'",
        ),
    ],
)
def test_an_error_names_its_cause(call, error, message):
    with pytest.raises(error, match=message):
        call()


@pytest.mark.parametrize("graph", [nx.wheel_graph(11), GRID(3, 5), nx.complete_graph(30)], ids=str)
def test_both_routes_list_alike_from_any_start(graph):
    def stretches(has_few_states):
        family = SpanningTrees(graph)
        family._words.source._has_few_states = has_few_states
        starts = 0, family.cardinality() // 3, family.cardinality() - 500
        return [list(islice(family.objects_from(start), 4000)) for start in starts]

    assert stretches(True) == stretches(False)


@pytest.mark.parametrize("n", [255, 256, 257])
def test_a_wide_graph_is_listed_in_bulk_with_labels_of_any_size(n):
    family = SpanningTrees(nx.wheel_graph(n))
    trees = list(islice(family, 300))
    assert trees == sorted(set(trees)) == family.from_rows(next(family.arrays(300)))
    # The first trees differ only near their last spokes, as do those of a smaller wheel.
    smaller = list(islice(SpanningTrees(nx.wheel_graph(n - 200)), 300))
    assert [len({*a} - {*trees[0]}) for a in trees] == [len({*a} - {*smaller[0]}) for a in smaller]
    assert all(tree in family for tree in trees[::30])


@pytest.mark.parametrize(
    ("graph", "count"),
    [
        pytest.param(nx.path_graph(3000), 1, id="path"),
        pytest.param(nx.cycle_graph(3000), 3000, id="cycle"),
        pytest.param(nx.wheel_graph(1001), int(lucas(2000)) - 2, id="wheel"),  # OEIS A004146
        pytest.param(nx.windmill_graph(100, 10), 10**800, id="windmill"),
        pytest.param(nx.barbell_graph(30, 2000), 30**56, id="barbell"),
    ],
)
def test_a_sparse_graph_is_counted_without_a_large_determinant(graph, count):
    with limits.override(steps=10**6):
        assert SpanningTrees(graph).cardinality() == count


def test_a_dense_graph_past_the_limit_is_refused():
    with limits.override(steps=10**8), pytest.raises(LimitError, match="210 nodes"):
        SpanningTrees(nx.complete_graph(210)).cardinality()


@pytest.mark.parametrize("steps_at_once", [0, 10**10])
@pytest.mark.parametrize("seed", range(8))
def test_counts_and_ranks_by_blocks_and_primes_are_those_of_one_determinant(
    seed, steps_at_once, monkeypatch
):
    def answers():
        family = SpanningTrees(graph)
        return family.cardinality(), family[family.cardinality() * 5 // 7]

    graph = nx.gnm_random_graph(24, 30 + 20 * seed, seed)
    nx.add_path(graph, range(20, 27))
    graph = graph.subgraph(max(nx.connected_components(graph), key=len))
    expected = answers()
    monkeypatch.setattr(counting, "_FEW_VERTICES", 0)
    monkeypatch.setattr(determinants, "_STEPS_AT_ONCE", steps_at_once)
    assert answers() == expected
