import copy
import pickle
from fractions import Fraction
from operator import itemgetter

import numpy as np
import pytest

import combstruct as cs
from combstruct import statistics
from combstruct.statistics import Statistic
from combstruct.verify import distribution
from tests.processes import run_python


@Statistic
def descents(word):
    """The number of weak descents."""
    return sum(word[i] >= word[i + 1] for i in range(len(word) - 1))


def weighted_rows(rows):
    return 100 * rows[:, 0] + rows[:, 1]


@Statistic(rows=weighted_rows)
def weighted(word):
    return 100 * word[0] + word[1]


def test_a_statistic_named_like_ours_is_still_the_users():
    family = cs.Endofunctions(2)
    assert dict(distribution(family, descents)) == {0: 1, 1: 3}
    assert list(family.where(descents, 0)) == [(1, 2)]
    assert descents.for_rows(family)(next(family.arrays())).tolist() == [1, 0, 1, 1]
    assert descents.fast_rows(family) is None
    assert (descents.name, repr(descents)) == ("descents", "Statistic(descents)")
    assert descents.__doc__ == "The number of weak descents."
    assert (descents.is_builtin, statistics.descents.is_builtin) == (False, True)


def test_it_applies_to_any_object():
    assert descents.applies_to(str)
    assert (descents("baa"), descents(cs.RootedTree((0, 1, 1)))) == (2, 1)
    assert descents.for_rows(cs.Assemblies(3, cs.RootedTrees)) is None


def test_its_form_on_rows_gets_wide_integers():
    family = cs.Endofunctions(3)
    expected = [100 * a + b for a in (1, 2, 3) for b in (1, 2, 3) for _ in range(3)]
    assert weighted.fast_rows(family)(next(family.arrays())).tolist() == expected
    assert dict(distribution(family, weighted)) == dict.fromkeys(expected, 3)
    assert list(family.where(weighted, 302)) == [(3, 2, 1), (3, 2, 2), (3, 2, 3)]


@pytest.mark.parametrize("rows", [np.sum, lambda rows: rows, lambda rows: rows.sum(axis=0)])
def test_its_form_on_rows_must_give_one_value_for_each(rows):
    family = cs.Endofunctions(3)
    with pytest.raises(ValueError, match="of sum must give one value for each of 27 rows"):
        Statistic(sum, rows=rows).for_rows(family)(next(family.arrays()))


@pytest.mark.parametrize("value", [Fraction(1, 2), 2**63, -(2**70), (1, 2), "a", 0.5])
def test_values_that_int64_cannot_hold_are_kept(value):
    family = cs.Endofunctions(2)
    assert (
        Statistic(lambda f: value).for_rows(family)(next(family.arrays())).tolist() == [value] * 4
    )


def test_it_pickles_if_its_functions_do():
    for decorated in (descents, weighted):
        assert pickle.loads(pickle.dumps(decorated)) is decorated
    twin = pickle.loads(pickle.dumps(Statistic(itemgetter(0), rows=weighted_rows)))
    assert (twin((7, 1)), twin.for_rows(cs.Endofunctions(2))([[2, 1]]).tolist()) == (7, [201])
    wrapped = pickle.loads(pickle.dumps(Statistic(statistics.height)))
    assert (wrapped.is_builtin, wrapped((0, 1, 2))) == (False, 2)
    assert copy.deepcopy(Statistic(lambda word: word[-1]))((4, 5)) == 5


SCRIPT = """
import pickle, sys
from distributed.protocol.pickle import dumps
from combstruct import Endofunctions
from combstruct.statistics import Statistic

@Statistic(rows=lambda rows: rows.sum(axis=1))
def total(word):
    return word[0] + total(word[1:]) if word else 0

view = Endofunctions(2).where(total, 3)
assert pickle.loads(pickle.dumps(view)) == view != Endofunctions(2).where(Statistic(sum), 3)
print(dumps(total).hex())
"""


def test_a_scripts_statistic_reaches_a_worker_that_lacks_the_script():
    sent = run_python(SCRIPT, check=True).stdout
    total = pickle.loads(bytes.fromhex(sent))
    assert (total.name, total((1, 2, 4))) == ("total", 7)
    assert total.fast_rows(cs.Endofunctions(2))([[2, 1], [2, 2]]).tolist() == [3, 4]


def test_a_wrong_argument_is_named():
    with pytest.raises(TypeError, match="needs a function of one object, not 'area'"):
        Statistic("area")
    with pytest.raises(TypeError, match="give a form on rows as rows="):
        Statistic(sum, weighted_rows)
    with pytest.raises(TypeError, match="rows must be a function"):
        Statistic(sum, rows=True)
