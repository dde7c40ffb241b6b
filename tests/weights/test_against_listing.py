"""Every way gives what a plain loop over the family gives."""

import math
from collections import Counter
from fractions import Fraction

import pytest
import sympy
from flint import fmpz_poly
from hypothesis import given, settings
from hypothesis import strategies as st

import combstruct as cs
from tests.tuning import lowered
from tests.weights.cases import LISTED, SOLVED, Case, Table, block_sizes, blocks

x, y = sympy.symbols("x y")
SCORES = [
    [-3, -1, 0, 0, 1, 2, 2, 7],
    [0],
    [0.25, -1.5, 2.0, 0.0, 8.5, 3, -math.inf],
    [1, 2, 3, -2, -math.inf],
    [Fraction(1, 3), Fraction(-2, 7), 1, 0],
    [10**30, -(10**30), 10**30 + 1, Fraction(1, 3**50), -math.inf],
]
CHANCES = [
    [0, 1, 2, 3, 5],
    [1, 2**40, 3**50],
    [Fraction(1, 3), Fraction(7, 2), 2, 0],
    [0.0, 0.5, 1.25, 3.0, 2],
    [1e200, 3e150, 1e-200, 2.0, 0.0],
    [1e-200, 3e-190],
]
WEIGHTS = [
    *CHANCES,
    [-2, -1, 0, 1, 3],
    [-0.5, 0.25, 2.0],
    [fmpz_poly([0, 1]), fmpz_poly([1, -2]), 1, 0],
    [x, y, x - 2, Fraction(1, 2), 0],
]


def exact(value):
    return Fraction(value) if isinstance(value, float) else value


def check_calls(case, table):
    if case.way != "whole":
        assert set(table.calls.values()) <= {1}


def check_best(case, scores, seed, count, minimize):
    table = Table([-score if minimize else score for score in scores], seed)
    way = "score" if case.way == "whole" else case.way
    found = case.family.best(count, minimize=minimize, **{way: table})
    score_of = {each: sum(map(table.value, case.parts(each))) for each in case.family}
    allowed = [score for score in score_of.values() if abs(score) != math.inf]
    assert [score for _, score in found] == sorted(allowed, reverse=not minimize)[:count]
    assert all(score_of[each] == score for each, score in found)
    assert all(repr(case.family.member(each)) == repr(each) for each, _ in found)
    assert len(dict(found)) == len(found)
    check_calls(case, table)


def check_weighted(case, weights, seed):
    table = Table(weights, seed)
    weighted = case.family.weighted(**{"weight" if case.way == "whole" else case.way: table})
    kinds = Counter(tuple(case.parts(each)) for each in case.family)
    weight_of = {parts: math.prod(exact(table.value(each)) for each in parts) for parts in kinds}
    total = sum(count * weight_of[parts] for parts, count in kinds.items())
    some = list(case.family[:: len(case.family) // 3 + 1])
    early = [weighted.weight(each) for each in some[:1]]
    if x in weights:
        assert sympy.expand(weighted.total() - total) == 0
    elif not any(isinstance(each, float) for each in weights):
        assert weighted.total() == total
        assert [weighted.weight(each) for each in some] == [
            weight_of[tuple(case.parts(each))] for each in some
        ]
    elif min(weights) < 0:
        assert weighted.total() == pytest.approx(float(total), rel=1e-9, abs=1e-9)
    elif total:
        logarithm = math.log(total.numerator) - math.log(total.denominator)
        assert weighted.log_total() == pytest.approx(logarithm, abs=1e-9)
    assert early == [weighted.weight(each) for each in some[:1]]
    if weights in CHANCES and total:
        for each in [*some, *weighted.sample(5, seed)]:
            chance = Fraction(weight_of[tuple(case.parts(each))], 1) / total
            assert weighted.probability(each) == pytest.approx(chance, rel=1e-9, abs=1e-300)
        for each in weighted.sample(5, seed):
            assert repr(case.family.member(each)) == repr(each)
            assert weight_of[tuple(case.parts(each))] > total / 10**9
    elif weights in CHANCES:
        with pytest.raises(ValueError, match=r"cannot sample.*(is 0|is empty)"):
            weighted.sample(1)
    check_calls(case, table)


THRESHOLDS = st.sampled_from([{}, {}, {"room": 1, "few_labels": 0}, {"room": 2}])


@pytest.mark.parametrize("kind", SOLVED)
@settings(max_examples=80)
@given(st.data(), st.sampled_from(SCORES), st.integers(0, 99), st.booleans(), THRESHOLDS)
def test_the_best_objects_are_those_of_a_sorted_listing(kind, data, scores, seed, minimize, low):
    case, count = data.draw(SOLVED[kind]), data.draw(st.sampled_from([1, 7, 10**30]))
    with lowered(**low):
        check_best(case, scores, seed, count, minimize)


@pytest.mark.parametrize("kind", SOLVED)
@settings(max_examples=80)
@given(st.data(), st.sampled_from(WEIGHTS), st.integers(0, 99), THRESHOLDS)
def test_totals_and_chances_are_those_of_a_listing(kind, data, weights, seed, low):
    case = data.draw(SOLVED[kind])
    with lowered(**low):
        check_weighted(case, weights, seed)


@pytest.mark.parametrize("case", LISTED, ids=lambda case: f"{case.family!r:.40} {case.way}")
@pytest.mark.parametrize("room", [10**9, 20])
def test_a_family_without_a_recursion_takes_the_same_calls(case, room, lower):
    lower(room=room)
    for seed, scores in enumerate(SCORES):
        check_best(case, scores, seed, [1, 4, 1000][seed % 3], seed % 2)
    for seed, weights in enumerate(WEIGHTS):
        check_weighted(case, weights, seed)


@settings(max_examples=200)
@given(SOLVED["partitions"] | SOLVED["comtet"] | SOLVED["permutations"])
def test_no_part_that_the_rules_forbid_is_asked_about(case):
    family, table = case.family, Table([1])
    family.weighted(**{case.way: table}).total()
    used = {part for each in family for part in case.parts(each)}
    if not (getattr(family, "apart", ()) or getattr(family, "together", ())):
        assert set(table.calls) == used
    elif case.way == "block":
        for (block,) in table.calls:
            assert family.min_size <= len(block) <= (family.max_size or family.n)
            assert len(block) in (family.sizes or [len(block)])
            for group in (*family.apart, family.ground[: family.r]):
                assert len(set(group) & set(block)) <= 1
            for group in family.together:
                assert set(group) & set(block) in (set(), set(group))


@pytest.mark.parametrize(
    "family",
    [
        cs.SetPartitions(10, 2),
        cs.SetPartitions(10, min_size=4),
        cs.SetPartitions(10, sizes=(5, 3, 2), r=2),
        cs.SetPartitions(70, 69),
        cs.SetPartitions(80, together=[range(1, 39), range(40, 79)]),
        cs.ComtetPartitions(40, 39),
    ],
    ids=lambda family: f"{family!r:.40}",
)
def test_larger_sets_agree_with_a_listing(family):
    for case in (Case(family, "block", blocks), Case(family, "size", block_sizes)):
        check_best(case, SCORES[0], 1, 20, False)
        check_weighted(case, CHANCES[0][1:], 1)


@pytest.mark.parametrize("k", [None, 2, 3])
@pytest.mark.parametrize("r", [0, 1, 2])
@pytest.mark.parametrize("weights", [[2, 3, 7], [Fraction(1, 3), -2, 5]])
def test_products_of_series_agree_with_a_listing(k, r, weights, lower):
    lower(few_labels=0)
    check_weighted(Case(cs.SetPartitions(6, k, r=r), "size", block_sizes), weights, 1)


def test_the_checks_see_planted_faults():
    wrong = Case(cs.SetPartitions(4), "block", lambda partition: blocks(partition)[1:])
    with pytest.raises(AssertionError):
        check_best(wrong, SCORES[0], 0, 3, False)
    with pytest.raises(AssertionError):
        check_weighted(wrong, CHANCES[1], 0)
