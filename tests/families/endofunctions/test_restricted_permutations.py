from functools import cache
from itertools import islice, permutations, product
from math import factorial
from random import Random

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sympy import subfactorial
from sympy.combinatorics import Permutation as SymPyPermutation
from sympy.utilities.iterables import partitions

from combstruct import LimitError, Permutations
from tests.families.contract import check_listing, check_middle, check_uniform, contract


def households(n, size=2):
    return [(i + 1, j + 1) for i, j in product(range(n), repeat=2) if i // size == j // size]


def beyond_band(n, width):
    return [(i, j) for i, j in product(range(1, n + 1), repeat=2) if abs(i - j) > width]


test_protocol = contract(
    *(Permutations(0, min_size=2), Permutations(1, min_size=2), Permutations(5, min_size=2)),
    *(Permutations(6, 3, r=2, max_size=3), Permutations(6, r=2, sizes=(3, 2, 1))),
    *(Permutations(6, forbidden=households(6)), Permutations(6, 1, forbidden=households(6))),
    Permutations(1, forbidden=[(1, 1)]),
    large=[
        *(Permutations(20, min_size=2), Permutations(40, 9, r=3, min_size=3, max_size=8)),
        *(Permutations(36, r=4, sizes=range(1, 9)), Permutations(40, max_size=2)),
        *(
            Permutations(24, forbidden=households(24)),
            Permutations(14, forbidden=beyond_band(14, 1)),
        ),
        Permutations(22, 2, forbidden=[(1, 2), (9, 4)]),
    ],
)


@cache
def with_cycles(n):
    everything = permutations(range(1, n + 1))
    return [(f, SymPyPermutation([x - 1 for x in f]).full_cyclic_form) for f in everything]


def check_options(n, k=None, r=0, min_size=1, max_size=None, sizes=None, forbidden=()):
    family = Permutations(
        n, k, r=r, min_size=min_size, max_size=max_size, sizes=sizes, forbidden=forbidden
    )
    largest = n if max_size is None else max_size
    own = [
        (f, cycles)
        for f, cycles in with_cycles(n)
        if k in (None, len(cycles))
        and sum(min(cycle) < r for cycle in cycles) == r
        and all(min_size <= len(cycle) <= largest for cycle in cycles)
        and (sizes is None or sorted(map(len, cycles)) == sorted(sizes))
        and all(f[i - 1] != j for i, j in forbidden)
    ]
    everything = [f for f, _ in with_cycles(n)]
    assert list(filter(family.__contains__, everything)) == [f for f, _ in own]
    if sizes or min_size > 2 or largest < n or ((forbidden or min_size > 1) and (k or r > 1)):
        own.sort(key=lambda each: each[1])
    check_listing(family, [f for f, _ in own], everything)


@pytest.mark.parametrize("n", range(6))
def test_each_rule_on_lengths_combines_with_k_and_r(n):
    shapes = [[size for size in each for _ in range(each[size])] for each in partitions(n)]
    for k, r in product([None, *range(n + 1)], [0, 2, 3]):
        for low, high in [(2, None), (3, None), (1, 2), (2, 3), (3, 2), (1, 0)]:
            check_options(n, k, r, low, high)
        for sizes in shapes:
            check_options(n, k, r, sizes=sizes)


@given(data=st.data(), n=st.integers(2, 6))
def test_forbidden_pairs_combine_with_every_other_option(data, n):
    labels, small = st.integers(1, n), st.integers(1, 3)
    pairs = data.draw(st.sets(st.tuples(labels, labels), min_size=1))
    options = {"k": small, "r": small, "min_size": small, "max_size": labels}
    options["sizes"] = st.just((n - 1, 1))
    check_options(n, forbidden=pairs)
    check_options(n, forbidden=set(product(range(1, n + 1), repeat=2)) - pairs)
    check_options(n, forbidden=pairs, **data.draw(st.fixed_dictionaries({}, optional=options)))


def test_large_permutations_are_ranked():
    check_middle(Permutations(300, 40, r=9, min_size=3, max_size=50))
    check_middle(Permutations(300, min_size=2))
    check_middle(Permutations(300, r=4, sizes=range(1, 25)))


def scattered_pairs(n, count):
    return Random(1).sample(list(product(range(1, n + 1), repeat=2)), count)


def test_the_edges_of_a_graph_can_be_forbidden():
    assert list(Permutations(2, forbidden=nx.DiGraph([(1, 2)]).edges)) == [(1, 2)]


def test_counts_that_have_names():
    def count(n, pairs):
        return Permutations(n, forbidden=pairs).cardinality()

    diagonal = [(i, i) for i in range(1, 301)]
    assert count(300, diagonal) == subfactorial(300)
    assert sum(Permutations(60, k, min_size=2).cardinality() for k in range(31)) == subfactorial(60)
    assert (
        count(12, [(i + 1, (i + d) % 12 + 1) for i in range(12) for d in (0, 1)]) == 59216642
    )  # A000179
    assert count(90, beyond_band(90, 1)) == 4660046610375530309  # the Fibonacci number F(91)
    assert count(100, households(100, 50)) == factorial(50) ** 2
    assert [count(n, households(n)) for n in (6, 8, 10)] == [80, 4752, 440192]  # A000316
    assert Permutations(10, max_size=2).cardinality() == 9496  # A000085


@pytest.mark.parametrize(
    "family",
    [
        Permutations(5, min_size=2),
        Permutations(5, r=2, max_size=3),
        Permutations(5, r=2, sizes=(2, 2, 1)),
        Permutations(5, sizes=(3, 2)),
        Permutations(5, 2, forbidden=households(5)),
        Permutations(6, forbidden=beyond_band(6, 1)),
    ],
    ids=repr,
)
@pytest.mark.parametrize("counted_up_to", [0, 100])
def test_the_samplers_for_large_permutations_are_uniform(family, counted_up_to, monkeypatch, lower):
    home = "combstruct.families.endofunctions"
    lower(ranked=0)
    monkeypatch.setattr(f"{home}.cycles._ALWAYS_COUNTED", counted_up_to)
    monkeypatch.setattr(f"{home}.forbidden._CHEAP_STEPS", -1)
    check_uniform(family.sample(20 * len(family), seed=1), list(family))


def test_large_draws_are_sampled():
    for family in [
        Permutations(100, forbidden=households(100)),
        Permutations(100, 1, forbidden=households(100)),
        Permutations(20_000, min_size=2),
        Permutations(20_000, min_size=3),
        Permutations(20_000, sizes=(4,) * 5000),
    ]:
        assert family.sample(1, seed=1)[0] in family


def test_a_family_that_is_too_hard_to_count_is_still_listed_and_sampled():
    pairs = scattered_pairs(200, 600)
    family = Permutations(200, forbidden=pairs)
    with pytest.raises(LimitError, match="counting Permutations"):
        family.cardinality()
    first = list(islice(family, 50))
    assert (first, family[49]) == (sorted(set(first)), first[49])
    assert all(f[i - 1] != j for f in [*first, *family.sample(2, seed=1)] for i, j in pairs)


def test_sampling_gives_up_only_where_fits_are_rare(monkeypatch):
    monkeypatch.setattr("combstruct.orders.sampling._LABELS_TRIED", 10**4)
    pairs = scattered_pairs(80, 3000)
    with pytest.raises(LimitError, match="too rare"):
        Permutations(80, forbidden=pairs).sample(1, seed=1)


def test_a_late_label_with_few_choices_does_not_stall_the_search():
    pairs = [(i, j) for i in (59, 60) for j in range(3, 61)]
    assert next(iter(Permutations(60, forbidden=pairs))) == (*range(3, 61), 1, 2)
    assert not Permutations(60, forbidden=pairs + [(58, j) for j in range(3, 61)])


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"forbidden": (1, 2)}, TypeError, "a forbidden pair must be a tuple or a list, not 1"),
        ({"forbidden": {1: 2}}, TypeError, "must be a list of pairs"),
        ({"forbidden": [(1, 2, 3)]}, ValueError, "is not a pair"),
        ({"forbidden": [(0, 1)]}, ValueError, "labels start at 1"),
        ({"sizes": (2, 2)}, ValueError, "add up to 4"),
    ],
)
def test_an_error_names_its_cause(options, error, message):
    with pytest.raises(error, match=message):
        Permutations(3, **options)


def test_rare_fits_are_sampled_by_rank_when_there_is_no_seed(monkeypatch):
    band = [(i, j) for i in range(1, 13) for j in range(1, 13) if abs(i - j) > 2]
    family, verdicts = Permutations(12, forbidden=band), []
    rejection = family._words.machine._rejection
    # The clock moves only in a rejection, so each draw may try just once or twice.
    monkeypatch.setattr("combstruct.orders.sampling.perf_counter_ns", lambda: 10**9 * len(verdicts))
    monkeypatch.setattr("combstruct.families.endofunctions.forbidden._CHEAP_STEPS", 0)
    monkeypatch.setattr(rejection, "_fits", verdicts.append)
    assert all(each in family for each in family.sample(20))
    assert len(verdicts) <= 40
