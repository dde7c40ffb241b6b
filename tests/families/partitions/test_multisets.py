from collections import Counter
from itertools import permutations

import numpy as np
import pytest
from sympy.functions.combinatorial.numbers import nT, partition
from sympy.utilities.iterables import multiset_partitions, ordered_partitions

from combstruct import LimitError, MultisetPartitions, SetPartitions, limits
from tests.families.contract import contract
from tests.families.partitions import definitions

PRIMES = {2: 8, 3: 5, 5: 3, 7: 2, 11: 1}

test_protocol = contract(
    MultisetPartitions("banana"),
    MultisetPartitions([2, 2, None, 2, "a"], range(2, 5, 2)),
    MultisetPartitions(4, 2),
    MultisetPartitions(""),
    MultisetPartitions("aa", 3),
    large=[MultisetPartitions(PRIMES), MultisetPartitions([0, 0, 0, *range(1, 64)], 5)],
)


@pytest.mark.parametrize("k", [None, 3, range(2, 7, 3)], ids=str)
def test_every_small_multiset_lists_its_definition(k):
    for counts in {order for shape in ordered_partitions(6) for order in permutations(shape)}:
        ground = [item for item, count in enumerate(counts) for _ in range(count)]
        family, expected = MultisetPartitions(ground, k), definitions.multiset_partitions(ground, k)
        assert (list(iter(family)), len(family)) == (expected, len(expected))
        assert list(map(family.index, expected)) == list(range(len(expected)))


@pytest.mark.parametrize("k", [None, 4])
def test_sympy_lists_the_same_partitions(k):
    theirs = sorted(sorted(map(tuple, p)) for p in multiset_partitions(list("aaaabbbcc"), k))
    assert sorted(map(sorted, MultisetPartitions("aaaabbbcc", k))) == theirs


def test_counts_agree_with_sympy():
    assert MultisetPartitions({"a": 40}).cardinality() == partition(40)
    assert MultisetPartitions("mississippi").cardinality() == nT("mississippi")
    assert MultisetPartitions("mississippi", 5).cardinality() == nT("mississippi", 5)


def test_the_factorisations_of_a_large_number_are_those_of_the_generating_function():
    # Multiply out the product of 1/(1 - x^d) over the exponents d of the divisors.
    series = np.zeros([count + 1 for count in PRIMES.values()], np.int64)
    series.flat[0] = 1
    for divisor in list(np.ndindex(series.shape))[1:]:
        shift = np.array(divisor)
        while (shift < series.shape).all():
            lower = series[tuple(map(slice, series.shape - shift))].copy()
            series[tuple(slice(each, None) for each in shift)] += lower
            shift *= 2
    assert MultisetPartitions(PRIMES).cardinality() == series.flat[-1]


def test_distinct_items_give_the_set_partitions():
    assert list(MultisetPartitions("cabde", 3)) == list(SetPartitions("cabde", 3))


def test_a_mapping_gives_the_counts():
    family = MultisetPartitions("abab")
    assert family == MultisetPartitions({"a": 2, "z": 0, "b": 2})
    assert family == MultisetPartitions(Counter("aabb"))
    assert family.ground == ("a", "a", "b", "b")


def test_any_spelling_has_the_canonical_row():
    family = MultisetPartitions("aabb")
    spellings = [[["b"], ["b", "a"], ["a"]], [("a", "b"), ("a",), ("b",)]] * 5
    assert family.to_rows(spellings).tolist() == [[0, 1, 0, 2]] * 10
    assert set(family.from_rows([[5, 3, 3, 9], [0, 1, 2, 1]] * 5)) == {(("a", "b"), ("a",), ("b",))}
    with pytest.raises(ValueError, match=r"object 10, .* it has 3 of 'a', not 2"):
        family.to_rows([*spellings, [["a", "a"], ["a", "b"]]])


@pytest.mark.parametrize("k", [None, 2, 5, range(3, 6), range(1, 9, 3)], ids=str)
@pytest.mark.parametrize("word", ["a" * 11, "aabbbbbbb", "aaaaaaabb", "abccccccc"])
def test_many_copies_have_the_counts_and_ranks_of_sympys_listing(word, k):
    numbers = range(12) if k is None else [k] if isinstance(k, int) else k
    theirs = [p for p in multiset_partitions(list(word)) if len(p) in numbers]
    family = MultisetPartitions(word, k)
    rows = sorted(family.to_rows(theirs).tolist())
    assert family.cardinality() == len(rows)
    assert np.vstack(list(family.arrays())).tolist() == rows
    assert next(family.arrays(start=len(rows) // 3)).tolist() == rows[len(rows) // 3 :]
    assert family.rank_rows(rows).tolist() == list(range(len(rows)))


def test_a_thousand_copies_are_counted_and_ranked():
    family = MultisetPartitions({1: 1000})
    assert family.cardinality() == partition(1000) == family.index([[1]] * 1000) + 1
    assert MultisetPartitions({1: 1000}, 3).cardinality() == (1000**2 + 6) // 12


def test_a_long_listing_of_one_item_has_the_integer_partitions():
    listed = [list(map(len, each)) for each in MultisetPartitions({1: 36})]
    assert listed == sorted((parts[::-1] for parts in ordered_partitions(36)), reverse=True)


def test_the_series_for_two_items_agrees_with_the_states():
    family = MultisetPartitions({"a": 14, "b": 12})
    assert family.index([["a"]] * 14 + [["b"]] * 12) == family.cardinality() - 1


def test_too_many_copies_are_not_counted_but_still_list():
    family = MultisetPartitions({"a": 200, "b": 200})
    with limits.override(memory=10**6), pytest.raises(LimitError, match="multiset of 400"):
        family.cardinality()
    assert [list(map(len, each)) for each in family[:3]] == [[400], [399, 1], [398, 2]]


def test_the_order_is_pinned():
    assert str(MultisetPartitions(PRIMES)[10**7]) == "2,2,5|2,2|2,2|2,11|2|3,3|3,5,7|3,5,7|3"
