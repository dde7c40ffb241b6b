import pickle
import tracemalloc
import warnings
from collections import Counter
from functools import partial
from itertools import islice, pairwise, permutations, product
from math import comb

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import fibonacci

from combstruct import LimitError, RootedTrees, Words, limits
from combstruct.verify import check_family
from tests.families.contract import contract
from tests.tuning import lowered


def above_ground(height, place, move):
    return height + move if height + move >= 0 else None


def is_zero(height):
    return height == 0


def dyck(length):
    return Words((1, -1), length, start=0, step=above_ground, accept=is_zero)


def deranging(used, place, image):
    return None if image == place + 1 or image in used else used | {image}


def no_two_ones(last, place, bit):
    return None if last and bit else bit


def whole_word(word, place, letter):
    return (*word, letter)


def summing(modulus, total, place, letter):
    return (total + letter) % modulus


test_protocol = contract(
    *(dyck(0), dyck(7), dyck(8), Words("ba", 3), Words("", 0), Words("", 2), Words("ab", 0)),
    Words(range(1, 6), 5, start=frozenset(), step=deranging),
    Words(range(300), 2, start=0, step=partial(summing, 997), accept=partial(int.__eq__, 590)),
    *(Words(RootedTrees(2), 3), Words("ab", 2, start=0, accept=is_zero)),
    *(Words("ab", 0, start=1, accept=is_zero), Words("", 1, step=no_two_ones)),
    large=[
        dyck(100),
        Words("abc", 70),
        Words(range(10**6), 4),
        Words((0, 1), 200, step=no_two_ones),
    ],
)


@settings(max_examples=150)
@given(
    table=st.lists(st.sampled_from([None, 0, 1, 2, 3]), min_size=24, max_size=24),
    accepted=st.sets(st.integers(0, 3)),
    length=st.integers(0, 6),
    cells=st.sampled_from([1, 8, 2**12]),
)
def test_any_automaton_gives_the_words_that_it_accepts(table, accepted, length, cells):
    def step(state, place, letter):
        return table[6 * state + 3 * (place % 2) + "cab".index(letter)]

    def is_accepted(word):
        state = 0
        for place, letter in enumerate(word):
            state = None if state is None else step(state, place, letter)
        return state in accepted

    every = list(product("cab", repeat=length))
    expected = list(filter(is_accepted, every))
    family = Words("cab", length, start=0, step=step, accept=accepted.__contains__)
    with lowered(room=cells):
        assert list(iter(family)) == expected == [word for word in every if word in family]
        rows = [row for batch in family.arrays() for row in batch.tolist()]
        assert rows == [list(map("cab".index, word)) for word in expected]
        assert check_family(family)


def test_derangements_are_those_of_itertools():
    expected = [f for f in permutations(range(1, 8)) if all(f[i] != i + 1 for i in range(7))]
    assert list(Words(range(1, 8), 7, start=frozenset(), step=deranging)) == expected


def test_long_words_are_counted_ranked_and_sampled_without_recursion():
    family = Words((0, 1), 5000, step=no_two_ones)
    assert family.cardinality() == fibonacci(5002)
    (word,) = family.sample(1, seed=1)
    assert (1, 1) not in pairwise(word)
    assert family[family.index(word)] == word
    assert list(family[-1:]) == [(1, 0) * 2500]
    assert dyck(400).cardinality() == comb(400, 200) // 201


def test_words_without_a_rule_need_no_table():
    assert Words("ab", 20_000)[2**19_999 + 1] == ("b", *"a" * 19_998, "b")


def test_no_dead_end_is_explored_twice():
    calls = Counter()

    def step(total, place, bit):
        calls[total, place, bit] += 1
        return total + bit

    family = Words((0, 1), 60, start=0, step=step, accept=lambda total: total >= 59)
    assert len(list(iter(family))) == family.cardinality() == 61
    assert max(calls.values()) == 1


def test_too_many_states_are_refused_while_listing_still_works():
    family, first = Words("ab", 40, start=(), step=whole_word), product("ab", repeat=40)
    with limits.override(memory=10**7):
        for ask in (len, lambda family: family[-1], lambda family: family.sample(1)):
            with pytest.raises(LimitError, match="a table of the states of Words"):
                ask(family)
        assert list(family[:300]) == [*islice(first, 299), family[299]]
        assert next(family.arrays(1, start=3)).tolist() == [[0] * 38 + [1, 1]]
        assert check_family(family).counted is False
        assert dyck(400)[0] == (1,) * 200 + (-1,) * 200


def test_a_word_may_be_spelled_as_any_sequence():
    assert {Words("ab", 2).index(word) for word in ("ba", ["b", "a"], iter("ba"))} == {2}
    assert Words([(0,), [1]], 1).member([[0]]) == ((0,),)


@pytest.mark.parametrize(
    ("word", "reason"),
    [
        ((1,), "it has 1 letter, not 2"),
        ((1, 2), "its letter at place 1 is wrong: 2 is not in .1, -1.$"),
        ((-1, 1), "step forbids -1 at place 0"),
        ((1, 1), "it ends in the state 2, which is not accepted"),
    ],
)
def test_a_stranger_is_refused_with_the_reason(word, reason):
    with pytest.raises(ValueError, match=reason):
        dyck(2).index(word)


@pytest.mark.parametrize(
    ("make", "error", "message"),
    [
        (lambda: Words("aba", 2), ValueError, "letters lists 'a' twice"),
        (lambda: Words({1, 2}, 2), TypeError, "letters is a set"),
        (lambda: Words("ab", -1), ValueError, "length must be at least 0"),
        (lambda: Words("ab", 2, start=[]), TypeError, r"hashable, but start is \[\]"),
        (lambda: Words("ab", 2, step=3), TypeError, "step must be a function"),
        (
            lambda: len(Words("ab", 2, step=lambda *_: [])),
            TypeError,
            r"hashable, but step\(None, 0, 'a'\) returned \[\]",
        ),
    ],
)
def test_a_mistake_is_named(make, error, message):
    with pytest.raises(error, match=message):
        make()


def test_equal_definitions_give_equal_families():
    assert pickle.loads(pickle.dumps(dyck(4))) == dyck(4) != dyck(6)
    assert repr(dyck(4)) == "Words((1, -1), 4, start=0, step=above_ground, accept=is_zero)"


def without_two_ones(length):
    return Words((0, 1), length, start=0, step=lambda last, _, bit: None if last and bit else bit)


@pytest.mark.parametrize(("length", "fits"), [(3000, True), (8000, False), (10**7, False)])
def test_a_narrow_table_with_long_counts_keeps_to_the_memory_limit(length, fits):
    family, limit = without_two_ones(length), 15 * 10**6
    tracemalloc.start()
    try:
        with limits.override(memory=limit):
            count = family.cardinality()
    except LimitError:
        count = None
    finally:
        _, peak = tracemalloc.get_traced_memory()
        tracemalloc.stop()
    assert peak <= limit
    assert count == (fibonacci(length + 2) if fits else None)


def test_a_long_table_with_short_counts_is_not_refused():
    with limits.override(memory=15 * 10**6):
        assert len(Words((0, 1), 8000, start=0, step=lambda _, place, bit: bit or None)) == 1


@pytest.mark.parametrize("ask", [len, list, lambda family: (0, 1, 1) in family])
@pytest.mark.parametrize("truth", [bool, np.bool_])
def test_a_step_that_returns_false_without_a_start_warns_once(ask, truth):
    family = Words((0, 1), 3, step=lambda state, place, letter: truth(letter != 1))
    with pytest.warns(UserWarning, match="only None forbids a letter") as caught:
        answers = ask(family), list(family)
    assert [warning.filename for warning in caught] == [__file__]
    assert answers[1] == list(product((0, 1), repeat=3))


def test_false_is_a_state_where_there_is_a_start_and_so_is_zero():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert len(Words((0, 1), 3, start=False, step=lambda state, _, bit: bit == 1)) == 8
        assert len(Words((0, 1), 3, step=lambda state, _, bit: bit)) == 8
