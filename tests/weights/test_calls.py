"""What `best` and `weighted` accept, refuse and report."""

import math
import pickle
import threading
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
import sympy
from flint import fmpq, fmpz_poly

import combstruct as cs
from combstruct import limits, statistics
from tests.weights.cases import dyck_paths

ROUTES = [
    (cs.SetPartitions(6), "block"),
    (cs.SetPartitions(9, 3), "size"),
    (cs.SetPartitions(6, sizes=(3, 3)), "size"),
    (cs.UnrootedTrees(5), "edge"),
    (dyck_paths(4), "step"),
    (cs.Endofunctions(3), "edge"),
]


def never(*_):
    pytest.fail("the function was called")


def answers(family, way, function, **options):
    """Return the three requests, each as a function."""
    return [
        lambda: family.best(2, **{way: function}, **options),
        lambda: family.weighted(**{way: function}, **options).total(),
        lambda: family.weighted(**{way: function}, **options).sample(2, seed=1),
    ]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda f: f.best(), "takes one function, as score=, block= or size=, but got none"),
        (lambda f: f.weighted(len, size=abs), "but got weight= and size="),
        (lambda f: f.best(len), "is a count; give the function as score="),
        (lambda f: f.best(edge=max), r"edge= does not apply to Set.*use score=, block= or size="),
        (lambda f: f.best(block={}), "block must be a function"),
        (lambda f: f.best(size=abs, progress=True), "progress must be a function"),
        (lambda f: f.best(size=lambda m: None), r"size\(1\) is None, but a score must be"),
        (lambda f: f.best(score=set), "but a score must be"),
        (lambda f: f.weighted(block=list).total(), "a weight must be a number or a polynomial"),
        (lambda f: cs.Family.of("ab").weighted(size=abs), "does not apply.*use weight=$"),
        (lambda f: cs.UnrootedTrees(3).best(edge="weight"), "has no attributes"),
    ],
)
def test_a_wrong_call_is_explained(call, message):
    with pytest.raises(TypeError, match=message):
        call(cs.SetPartitions(3))


@pytest.mark.parametrize(("family", "way"), ROUTES)
def test_values_that_mean_nothing_are_refused(family, way):
    for value in (math.nan, math.inf):
        for request in answers(family, way, lambda *_, value=value: value):
            with pytest.raises(ValueError, match=rf"{way}\(.*\) is {value}; .* must be finite"):
                request()
    for value, cause in [(-1, "negative"), (-0.5, "negative"), (fmpz_poly([0, 1]), "no integer")]:
        with pytest.raises(ValueError, match=f"cannot sample: {way}.*{cause}"):
            family.weighted(**{way: lambda *_, value=value: value}).sample(1)
    with pytest.raises(ValueError, match=r"no probabilities.*the total weight is 0"):
        family.weighted(**{way: lambda *_: 0}).probability(family[0])


@pytest.mark.parametrize("kind", [KeyError, StopIteration, OverflowError, KeyboardInterrupt])
@pytest.mark.parametrize(("family", "way"), ROUTES)
def test_an_error_in_the_function_is_passed_on_unchanged(family, way, kind):
    def fail(*_):
        raise error

    error = kind("mine")
    for request in [*answers(family, way, fail), lambda: family.best(score=fail)]:
        with pytest.raises(kind) as raised:
            request()
        assert raised.value is error


@pytest.mark.parametrize(
    ("family", "way", "advice"),
    [
        (cs.SetPartitions(40), "block", "memory"),
        (cs.SetPartitions(10**6, 5), "block", "memory"),
        (cs.SetPartitions(40, sizes=[4] * 10), "block", "memory"),
        (cs.Permutations(10**9), "size", "memory"),
        (cs.UnrootedTrees(10**6), "edge", "memory"),
        (cs.Words("ab", 10**9), "step", "memory"),
        (cs.SetPartitions(30)[1:], "size", r"to SetPartitions\(30\) itself as block= or size="),
        (cs.SetPartitions(30).filter(bool), "size", r"SetPartitions\(30\) itself as block="),
        (cs.Permutations(30), "edge", "Give the function as size=, which lists nothing"),
        (cs.Endofunctions(30), "edge", "objects listed"),
    ],
)
def test_a_request_past_the_limits_is_refused_before_any_call(family, way, advice):
    for request in answers(family, way, never):
        with pytest.raises(limits.LimitError, match=advice):
            request()


def test_a_refused_listing_names_the_ways_that_list_nothing():
    with pytest.raises(limits.LimitError, match="as block= or size=, which lists nothing"):
        cs.ComtetPartitions(20, 3).best(score=never)
    with pytest.raises(limits.LimitError, match="as edge=, which lists nothing"):
        cs.RootedTrees(30).weighted(never).total()
    with pytest.raises(limits.LimitError, match="a list of 1,000,000,000,000 objects"):
        cs.SetPartitions(100).best(10**12, size=never)


def test_few_objects_are_listed_if_their_table_would_be_too_large():
    family = cs.SetPartitions(300, 300)
    assert family.best(2, block=sum) == [(family[0], 300 * 301 // 2)]


@pytest.mark.parametrize(("family", "way"), ROUTES)
def test_progress_grows_to_the_end(family, way, lower):
    lower(seconds=0, room=4)
    calls = []
    for request in answers(family, way, lambda *_: 1, progress=lambda *call: calls.append(call)):
        calls.clear()
        request()
        *early, (done, work) = calls
        assert done == work
        assert early == sorted(early) != []
        assert all(0 <= done < total == work for done, total in early)


@pytest.mark.parametrize(("family", "way"), ROUTES)
def test_work_that_was_interrupted_can_be_asked_for_again(family, way, lower):
    def interrupt(*_):
        if next(turns) == stop:
            raise KeyboardInterrupt

    lower(seconds=0)
    for stop in range(8):  # noqa: B007
        turns = iter(range(10**6))
        weighted = family.weighted(**{way: lambda *_: 1}, progress=interrupt)
        try:
            total = weighted.total()
        except KeyboardInterrupt:
            total = weighted.total()
        assert total == len(family)


@pytest.mark.parametrize(
    ("given", "plain"),
    [
        (np.int8(100), 100),
        (np.float32(0.5), 0.5),
        (np.float64(0.5), 0.5),
        (np.True_, 1),
        (True, 1),
        (fmpq(1, 3), Fraction(1, 3)),
        (sympy.Rational(1, 3), Fraction(1, 3)),
        (Decimal("0.1"), Fraction(1, 10)),
    ],
    ids=repr,
)
def test_numbers_of_other_libraries_count_as_pythons_own(given, plain):
    family = cs.SetPartitions(8, 7)
    total = family.weighted(block=lambda _: given).total()
    [(_, score)] = family.best(block=lambda _: given)
    assert (total, score) == (28 * plain**7, 7 * plain)
    assert type(total) is type(score) is type(plain)


@pytest.mark.parametrize("minimize", [False, True])
@pytest.mark.parametrize("room", [30, 10**9])
def test_a_statistic_is_taken_on_rows(minimize, room, lower):
    lower(room=room)
    family, crossings = cs.SetPartitions(7), statistics.crossings
    on_rows = statistics.Statistic(never, rows=crossings.for_rows(family))
    pairs = [(each, crossings(each)) for each in family]
    expected = sorted(pairs, key=lambda pair: pair[1], reverse=not minimize)[:9]
    assert family.best(9, on_rows, minimize=minimize) == expected
    assert family.weighted(on_rows).total() == sum(count for _, count in pairs)
    assert all(map(crossings, family.weighted(on_rows).sample(50, seed=1)))


def test_a_nan_on_rows_is_refused():
    broken = statistics.Statistic(len, rows=lambda rows: np.where(rows[:, 2] == 2, np.nan, 1))
    with pytest.raises(ValueError, match="is nan"):
        cs.SetPartitions(4).best(1, broken)


def test_whole_objects_may_have_tuples_as_scores():
    [(partition, score)] = cs.SetPartitions(4, 2).best(1, lambda p: (len(p[1]), p[1][0]))
    assert (str(partition), score) == ("1|2,3,4", (3, 2))


def test_a_function_cannot_change_the_items_of_a_family():
    family = cs.Family.of([[1, 2], [3]])
    assert family.best(2, list.pop) == [([3], 3), ([1, 2], 2)]


def test_fractions_mix_with_flints_polynomials():
    weights = {1: Fraction(1, 2), 2: fmpz_poly([0, 1]), 3: 1}
    assert 8 * cs.SetPartitions(3).weighted(size=weights.get).total() == fmpz_poly([9, 12])


def test_a_stranger_has_no_weight():
    weighted = cs.SetPartitions(3, 2).weighted(block=never)
    for ask in (weighted.weight, weighted.probability):
        with pytest.raises(ValueError, match=r"is not in SetPartitions.*it has 3 blocks"):
            ask([[1], [2], [3]])


def test_symbols_have_probabilities_and_flints_polynomials_do_not():
    q, family = sympy.Symbol("q"), cs.SetPartitions(2)
    assert sympy.cancel(family.weighted(size=lambda _: q).probability([[1, 2]])) == 1 / (q + 1)
    polynomials = family.weighted(size=lambda _: fmpz_poly([0, 1]))
    with pytest.raises(TypeError, match="x cannot be divided by"):
        polynomials.probability([[1, 2]])
    with pytest.raises(ValueError, match="no real logarithm"):
        polynomials.log_total()


def test_an_edge_without_the_attribute_counts_one_and_a_misspelt_name_is_refused():
    graph = nx.Graph([("a", "b", {"cost": 5}), ("b", "c", {"cost": 2}), ("a", "c")])
    family = cs.SpanningTrees(graph)
    graph.edges["a", "b"]["cost"] = 100
    assert family.weighted(edge="cost").total() == 5 * 2 + 5 + 2
    with pytest.raises(ValueError, match="attribute 'costs'; did you mean 'cost'"):
        family.best(edge="costs")


def test_a_weighted_family_pickles_with_the_attributes_of_its_edges():
    graph = nx.cycle_graph(3)
    nx.set_edge_attributes(graph, 2, "weight")
    nx.set_edge_attributes(graph, threading.Lock(), "lock")
    weighted = pickle.loads(pickle.dumps(cs.SpanningTrees(graph).weighted(edge="weight")))
    assert weighted.total() == 12
    assert repr(weighted).endswith("3 edges>).weighted(edge='weight')")
