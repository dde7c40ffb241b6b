from collections import Counter
from itertools import islice, permutations
from math import comb, prod

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sympy.combinatorics import Permutation as SympyPermutation
from sympy.utilities.iterables import multiset_permutations

from combstruct import Endofunction, Permutation, Permutations, statistics
from combstruct.verify import distribution
from tests.families.contract import check_listing, contract
from tests.tuning import lowered

NAMES = "Al", "Bea", "Cy", "Di", "Ed"
OPTIONS = [
    *({}, {"k": 2}, {"r": 2}, {"min_size": 2}, {"max_size": 2}, {"sizes": (3, 2)}),
    *({"forbidden": [(1, 2), (4, 4)]}, {"k": 1, "forbidden": [(2, 1)]}),
]

test_protocol = contract(
    *(Permutations(""), Permutations("a"), Permutations("aa"), Permutations(range(4))),
    *(Permutations("banana"), Permutations([(1, 2), None, 2.5]), Permutations("ab", 3)),
    Permutations(NAMES, min_size=2, forbidden=[("Al", "Bea")]),
    large=[Permutations(range(257)), Permutations("abc" * 90), Permutations(range(30), 4)],
)


def named(options):
    pairs = [(NAMES[i - 1], NAMES[j - 1]) for i, j in options.get("forbidden", ())]
    return Permutations(NAMES, **options | {"forbidden": pairs})


@pytest.mark.parametrize("options", OPTIONS, ids=str)
def test_items_have_the_ranks_of_their_labels(options):
    expected = [tuple(NAMES[image - 1] for image in f) for f in Permutations(5, **options)]
    check_listing(family := named(options), expected)
    assert [each for each in permutations(NAMES) if each in family] == sorted(expected)


@pytest.mark.parametrize("options", OPTIONS, ids=str)
def test_weights_receive_the_items(options):
    family, labelled = named(options), Permutations(5, **options)

    def edge(giver, taker):
        return len(giver) + 2 * ord(taker[0])

    expected = sum(prod(map(edge, NAMES, each)) for each in family)
    assert family.weighted(edge=edge).total() == expected
    by_size = family.weighted(size=lambda m: m + 1)
    assert by_size.total() == sum(prod(len(c) + 1 for c in f.cycles) for f in labelled)
    assert all(each in family for each in by_size.sample(5, seed=1))
    [(best, cycles)] = family.best(size=lambda m: 1)
    assert len(labelled[family.index(best)].cycles) == cycles
    assert cycles == max(len(f.cycles) for f in labelled)


@given(st.text("abcd", max_size=7), st.sampled_from([1, 60, 2**30]))
def test_each_arrangement_comes_once_in_lexicographic_order(text, room):
    with lowered(room=room):
        check_listing(Permutations(sorted(text)), sorted(set(permutations(text))))


def test_the_everyday_calls():
    assert list(Permutations("cab")) == list(permutations("cab"))
    assert Permutations(range(4)).index([0, 3, 1, 2]) == 4
    assert Permutations(range(4)).to_rows([np.array([0, 3, 1, 2])]).tolist() == [[0, 3, 1, 2]]
    assert len(Permutations("MISSISSIPPI")) == 34_650
    assert Permutations(sorted("MISSISSIPPI")).index("MISSISSIPPI") == 13_736
    assert Permutations(Counter(a=500, b=500)).cardinality() == comb(1000, 500)
    assert Permutations({"a": 3, "b": 2}) == Permutations("ab") != Permutations(2)
    many = [*range(100), 100, 100]
    assert list(Permutations(many)[:900]) == [*map(tuple, islice(multiset_permutations(many), 900))]
    long = "a" * 70 + "bb"
    assert list(Permutations(long)) == list(map(tuple, multiset_permutations(long)))


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"n": NAMES, "forbidden": [("Al", "Bee")]}, "forbidden names 'Bee', which is not one of"),
        ({"n": range(3), "forbidden": [(0, 3)]}, "forbidden names 3"),
        ({"n": [[1], [2]]}, "must be hashable"),
        ({"n": "aab", "k": 1}, "k needs distinct items: 'a' is repeated"),
        ({"n": "abb", "min_size": 2}, "min_size needs distinct items: 'b' is repeated"),
        ({"n": "abb", "forbidden": [("a", "b")]}, "forbidden needs distinct items"),
    ],
)
def test_a_bad_argument_is_named(options, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        Permutations(**options)


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ("bca", r"f\('a'\) = 'b' is forbidden"),
        ("acb", r"the length of its cycle \('a',\) is out of bounds"),
        ("cca", "it has 0 of 'b', not 1"),
        ("cax", "'x', which is not one of the items"),
    ],
)
def test_a_refusal_speaks_of_the_items(value, cause):
    with pytest.raises(ValueError, match=cause):
        Permutations("abc", min_size=2, forbidden=[("a", "b")]).index(value)


def test_no_formula_for_labels_is_applied_to_items():
    with pytest.raises(ValueError, match="no formula"):
        distribution(Permutations([1, 1, 2]), statistics.inversions, method="formula")


@given(st.lists(st.integers(1, 9), min_size=9, max_size=9), st.integers(0, 40))
def test_a_power_is_repeated_composition(images, m):
    f, expected = Endofunction(images), range(1, 10)
    for _ in range(m):
        expected = [f(label) for label in expected]
    assert (type(f.power(m)), list(f.power(m))) == (Endofunction, list(expected))
    assert f.power(m + 9 + 2520 * 10**50) == f.power(m + 9)


@given(st.permutations(range(8)), st.integers(-(10**20), 10**20))
def test_power_order_and_sign_are_as_in_sympy(images, m):
    ours, theirs = Permutation([image + 1 for image in images]), SympyPermutation(images)
    assert ours.power(m) == Permutation([image + 1 for image in (theirs**m).array_form])
    assert (ours.order, ours.sign) == (theirs.order(), theirs.signature())


def test_only_a_permutation_has_negative_powers():
    assert (Permutation(()).power(-1), Permutation(()).order, Permutation(()).sign) == ((), 1, 1)
    with pytest.raises(ValueError, match="m must be"):
        Endofunction((1, 1)).power(-1)
