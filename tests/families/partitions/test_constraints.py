import pickle
from itertools import combinations, islice, pairwise, product
from math import factorial, perm

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import bell
from sympy.functions.combinatorial.numbers import stirling

from combstruct import LimitError, SetPartitions, limits
from combstruct.families.partitions.constraints.census import key_counts
from combstruct.families.partitions.constraints.order import ConstrainedOrder
from combstruct.orders import sampling
from combstruct.orders.labelled.shapes import growth_word
from combstruct.orders.machine import search
from combstruct.orders.words import validated
from tests.families.contract import check_uniform, contract
from tests.families.partitions import definitions

SQUARE = [(2, 4), (4, 3), (3, 6), (6, 2)]
TEN_PAIRS = [(i, 201 - 7 * i) for i in range(1, 11)]
CLASS = SetPartitions(
    24, sizes=[4] * 6, apart=[(1, 24), (5, 17), (3, 9), (9, 20)], together=[(4, 22), (11, 17)]
)

test_protocol = contract(
    SetPartitions(6, range(2, 5), apart=SQUARE, together=[(1, 5)]),
    SetPartitions("abcdef", sizes=(3, 2, 1), r=2, apart=["cf"]),
    SetPartitions(6, min_size=2, apart=[(3, 5)]),
    SetPartitions(5, together=[(2, 4)]),
    SetPartitions(4, 2, apart=[(1, 2, 4)]),
    large=[
        CLASS,
        SetPartitions(40, apart=nx.cycle_graph(range(31, 41))),
        SetPartitions(30, range(4, 9), min_size=3, max_size=7, apart=[(9, 30, 2)]),
    ],
)


def assert_as_defined(n, k=None, **options):
    family, expected = SetPartitions(n, k, **options), definitions.set_partitions(n, k, **options)
    assert (list(iter(family)), family.cardinality()) == (expected, len(expected)), family
    for rank in range(1, len(expected), 1 + len(expected) // 4):
        assert (family[rank], family.index(expected[rank])) == (expected[rank], rank), family
    return family, expected


@pytest.mark.parametrize("k", [None, 3, range(2, 6, 2)], ids=str)
def test_every_combination_of_options_lists_its_definition(k):
    choices = {
        "r": [0, 2],
        "min_size": [1, 2],
        "max_size": [None, 3],
        "sizes": [None, (2, 2, 2), (1, 2, 3), (2, 4)],
        "apart": [(), [(3, 5, 6)], SQUARE],
        "together": [(), [(2, 5)]],
    }
    everything = definitions.set_partitions(6)[::7]
    for values in product(*choices.values()):
        family, expected = assert_as_defined(6, k, **dict(zip(choices, values, strict=True)))
        assert [p in family for p in everything] == [p in expected for p in everything]


def groups(most):
    return st.lists(st.lists(st.integers(1, 7), min_size=2, max_size=3, unique=True), max_size=most)


@settings(max_examples=60)
@given(groups(9), groups(2), st.none() | st.integers(2, 5), st.sampled_from([None, 2, 3]))
def test_any_constraints_list_their_definition(apart, together, k, max_size):
    assert_as_defined(7, k, apart=apart, together=together, max_size=max_size)


SIZE_OPTIONS = [
    *({"k": k} for k in (2, 3, 4)),
    *({"sizes": sizes} for sizes in ((4, 3), (3, 2, 2), (3, 3, 1), (2, 2, 2, 1))),
    *({"min_size": 2, "max_size": most} for most in (3, None)),
    {"k": range(2, 4), "max_size": 4},
]


@settings(max_examples=150)
@given(groups(6), groups(1), st.sampled_from(SIZE_OPTIONS))
def test_looking_ahead_rules_out_no_beginning_of_a_partition(apart, together, options):
    apart = [*apart, (1, 7)]
    family = SetPartitions(7, apart=apart, together=together, **options)
    order = family._words
    for partition in definitions.set_partitions(7, apart=apart, together=together, **options):
        row, state = family.to_rows([partition])[0], order.machine.start
        for place, letter in enumerate(growth_word([row[x] for x in order._leaders])):
            assert any(order.machine.look_ahead(place, state))
            state = order.machine.after(place, state, letter)


@pytest.mark.parametrize("options", [{"sizes": [5] * 3}, {"min_size": 4, "max_size": 6}, {"k": 3}])
def test_looking_ahead_changes_neither_the_objects_nor_their_order(options, monkeypatch):
    monkeypatch.setattr(search, "_PATIENCE", 1)
    for seed in range(5):
        graph = nx.gnm_random_graph(15, 26, seed=seed)
        family = SetPartitions(graph, apart=graph, **options)
        # Ranks come from the counts, which never look ahead.
        assert list(iter(family)) == family.from_rows(family.unrank_rows(range(len(family))))


@pytest.mark.parametrize(
    ("n", "density", "options"),
    [(200, 0.05, {"sizes": [25] * 8}), (100, 0.1, {"sizes": [20] * 5}), (200, 0.05, {"k": 5})],
)
def test_a_conflict_that_shows_late_does_not_stop_a_listing(n, density, options):
    graph = nx.gnp_random_graph(n, density, seed=2)
    with limits.override(memory=2 * 10**8):
        listed = set(islice(SetPartitions(graph, apart=graph, **options), 5))
    assert len(listed) == 5
    for partition in listed:
        assert nx.community.is_partition(graph, partition)
        assert not any(graph.subgraph(block).edges for block in partition)
        assert list(map(len, partition)) == options.get("sizes") or len(partition) == options["k"]


def test_bulk_code_accepts_exactly_the_members():
    whole = SetPartitions(6)
    for options in ({}, {"max_size": 3}, {"sizes": (3, 2, 1)}):
        family = SetPartitions(6, range(2, 4), apart=[(1, 3, 6)], together=[(2, 6)], **options)
        valid = validated(family._rows.words, next(whole.arrays()))
        assert valid.tolist() == [partition in family for partition in whole]


@pytest.mark.parametrize(
    "graph",
    [nx.cycle_graph(7), nx.wheel_graph(6), nx.grid_2d_graph(2, 3), nx.bull_graph()],
    ids=["cycle", "wheel", "ladder", "bull"],
)
def test_colouring_the_blocks_gives_the_chromatic_polynomial(graph):
    polynomial = nx.chromatic_polynomial(graph)
    counts = [SetPartitions(graph, k, apart=graph).cardinality() for k in range(len(graph) + 1)]
    for x in range(len(graph) + 1):
        assert sum(c * perm(x, k) for k, c in enumerate(counts)) == polynomial.subs("x", x)


def test_the_petersen_graph_has_its_120_colourings():
    graph = nx.petersen_graph()
    assert SetPartitions(graph, 3, apart=graph).cardinality() * factorial(3) == 120


def test_the_cost_follows_the_constraints():
    shuffled = [1 + 73 * i % 200 for i in range(200)]
    tree = nx.random_labeled_tree(200, seed=1)
    with limits.override(memory=3 * 10**7):
        assert SetPartitions(200, apart=pairwise(shuffled)).cardinality() == bell(199)
        assert SetPartitions(tree, 9, apart=tree).cardinality() == stirling(199, 8)
        # By inclusion and exclusion over the pairs that share a block.
        terms = [(-1) ** j * perm(10, j) // factorial(j) * bell(200 - j) for j in range(11)]
        family = SetPartitions(200, apart=TEN_PAIRS)
        assert family.cardinality() == sum(terms)
        assert family.index(family[10**200]) == 10**200


def test_many_free_items_are_counted_by_a_formula():
    def count(n, k=None, **options):
        return SetPartitions(n, k, **options).cardinality()

    square = [(1, 2), (2, 3), (3, 4), (4, 1)]
    for k in (None, 7, range(2, 9, 3)):
        # The chromatic polynomial of a square is x^4 - 4x^3 + 6x^2 - 3x.
        expected = count(600, k) - 4 * count(599, k) + 6 * count(598, k) - 3 * count(597, k)
        assert count(600, k, apart=square) == expected


def test_large_groups_of_one_size_have_the_share_that_symmetry_gives():
    options = {"sizes": [20] * 10}, {"min_size": 20, "max_size": 20}
    everything = factorial(200) // factorial(20) ** 10 // factorial(10)
    for sizes in options:
        assert (
            SetPartitions(200, together=[(7, 99)], **sizes).cardinality() * 199 == everything * 19
        )
        assert SetPartitions(200, apart=[(7, 99)], **sizes).cardinality() * 199 == everything * 180


def test_a_family_that_is_too_hard_to_count_is_sampled_by_rejection():
    sums = {0, 1, 3, 7, 12, 18, 20}
    apart = [pair for pair in combinations(range(1, 24), 2) if sum(pair) % 23 in sums]
    family = SetPartitions(23, sizes=[3] + [2] * 10, apart=apart)
    drawn = family.sample(3, seed=1, replace=False) + family.from_rows(family.sample_rows(3, 2))
    assert all(each in family for each in drawn)
    assert len(set(drawn)) == 6


@pytest.mark.parametrize(
    "options",
    [{}, {"k": range(3, 5), "together": [(1, 3)]}, {"max_size": 2, "r": 3}, {"sizes": (3, 2, 1)}],
    ids=str,
)
def test_rejection_is_uniform(options, monkeypatch):
    apart, count = [(1, 2), (2, 3), (3, 4), (4, 5), (5, 1)], ConstrainedOrder.count
    objects = list(SetPartitions(6, apart=apart, **options))

    def refuse_pairs(order):
        if len(order._apart) > 1:
            raise LimitError("refused")
        return count(order)

    monkeypatch.setattr(ConstrainedOrder, "count", refuse_pairs)
    check_uniform(SetPartitions(6, apart=apart, **options).sample(20 * len(objects), 1), objects)


def test_rejection_gives_up_where_fits_are_rare(monkeypatch):
    monkeypatch.setattr(sampling, "_LABELS_TRIED", 1000)
    graph = nx.gnp_random_graph(40, 0.5, seed=1)
    with limits.override(memory=10**7), pytest.raises(LimitError, match="fits are too rare"):
        SetPartitions(graph, apart=graph).sample(1, seed=1)


def test_a_seed_draws_ranks_again_once_the_limit_allows_them():
    graph = nx.gnp_random_graph(13, 0.3, seed=3)
    family = SetPartitions(graph, max_size=4, apart=graph)
    with limits.override(memory=2 * 10**5):
        rejected = family.sample(2, seed=1)
    by_rank = SetPartitions(graph, max_size=4, apart=graph).sample(2, seed=1)
    assert family.sample(2, seed=1) == by_rank != rejected


@pytest.mark.parametrize(
    "options",
    [
        *({}, {"k": 4}, {"k": range(5, 11, 4)}, {"min_size": 2}, {"sizes": (4, 3, 2, 2, 1)}),
        {"k": 5, "max_size": 3, "together": [(0, 7)]},
    ],
    ids=str,
)
def test_the_census_finds_as_many_keys_as_the_machine_has(options):
    graph = nx.gnp_random_graph(12, 0.4, seed=2)
    machine = SetPartitions(graph, apart=graph, **options)._words.machine
    states, expected = [machine.start], {}
    for place in range(machine.tail - 1):
        after = [machine.after(place, s, x) for s in states for x in machine.moves(place, s)]
        states = {machine.key(place + 1, state): state for state in after}.values()
        expected[place + 1] = len(states)
    assert dict(key_counts(machine)) == expected
    assert max(expected.values()) > 5


def test_a_hard_graph_is_not_counted_but_still_lists():
    graph = nx.gnp_random_graph(60, 0.5, seed=1)
    family = SetPartitions(graph, range(1, 20), apart=graph)
    with limits.override(memory=10**8):
        for request in (family.cardinality, lambda: family[5], lambda: family.index(family[0])):
            with pytest.raises(LimitError, match="constrained partitions of 60 items"):
                request()
        listed = set(islice(family, 300))
        with pytest.raises(LimitError):
            bool(SetPartitions(graph, 10, apart=graph))
    blocks = {block for partition in listed for block in partition}
    assert len(listed) == 300
    assert not any(graph.has_edge(*pair) for block in blocks for pair in combinations(block, 2))


@pytest.mark.parametrize(
    "family",
    [
        SetPartitions(200, apart=[(1, 3)], together=[(1, 2), (2, 3)]),
        SetPartitions(200, apart=[(5, 5)]),
        SetPartitions(200, 3, apart=combinations(range(197, 201), 2)),
        SetPartitions(201, 2, apart=nx.cycle_graph(range(1, 202))),
        SetPartitions(200, sizes=[4] * 50, apart=TEN_PAIRS, together=[range(150, 155)]),
        SetPartitions(12, sizes=[4] * 3, together=[(1, 2, 3), (4, 5, 6), (7, 8, 9), (10, 11)]),
        SetPartitions(200, 200, together=[(199, 200)]),
        SetPartitions(4, min_size=5, apart=[(1, 2)]),
        SetPartitions(4, max_size=0, apart=[(1, 2)]),
        SetPartitions(4, 3, sizes=(2, 2)),
        SetPartitions(4, r=5, together=[(1, 2)]),
    ],
    ids=lambda family: repr(family)[:60],
)
def test_contradictions_give_an_empty_family(family):
    assert (bool(family), family.cardinality(), list(family)) == (False, 0, [])


def test_anchors_are_a_group_kept_apart():
    assert list(SetPartitions(6, apart=[(1, 2, 3)])) == list(SetPartitions(6, r=3))


def test_spellings_of_the_constraints_give_one_family():
    family = SetPartitions("cab", apart=[("a", "c"), ("c", "b")])
    graph = nx.DiGraph(["ca", "ac", "bc"])
    for apart in (["bc", {"a", "c"}, "ca", ["b"]], graph, graph.edges):
        assert SetPartitions("cab", apart=apart, together=[]) == family
    assert repr(family) == "SetPartitions(('c', 'a', 'b'), apart=(('c', 'a'), ('c', 'b')))"
    assert eval(repr(CLASS)) == pickle.loads(pickle.dumps(CLASS)) == CLASS != SetPartitions(24)


def test_the_order_is_pinned():
    family = SetPartitions(6, 3, apart=SQUARE, together=[(1, 5)])
    assert " ".join(map(str, family[:4])) == "1,5|2,3|4,6 1,2,3,5|4|6 1,4,5|2,3|6 1,5,6|2,3|4"
    assert str(CLASS[10**9]) == "1,3,14,18|2,6,8,21|4,11,17,22|5,10,16,23|7,9,12,24|13,15,19,20"
