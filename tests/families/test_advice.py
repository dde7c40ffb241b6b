"""An error names the cause, or what the user wants instead."""

import numpy as np
import pytest

import combstruct as cs


@pytest.mark.parametrize("ranks", [np.array([0, 3]), [0, 3], (0, 3), range(2)])
def test_many_ranks_as_an_index_name_the_way_to_get_their_objects(ranks):
    with pytest.raises(TypeError, match=r"an index must be an integer.*unrank_rows"):
        cs.SetPartitions(4)[ranks]
    with pytest.raises(TypeError, match=r"write \[family\[rank\] for rank in ranks\]"):
        cs.Assemblies(3, cs.RootedTrees)[ranks]


@pytest.mark.parametrize("index", [1.0, "1", None])
def test_one_wrong_index_gets_no_advice_on_many(index):
    with pytest.raises(TypeError, match=f"^an index must be an integer, not {index!r}$"):
        cs.SetPartitions(4)[index]


@pytest.mark.parametrize(
    ("family", "value", "cause"),
    [
        (cs.Words((0, 1), 3), (0, 1, 5), "its letter at place 2 is wrong: 5 is not in (0, 1)"),
        (cs.Family.of(range(3)), 3, "3 is not in range(0, 3)"),
        (cs.Family.of([frozenset([1])]), (1,), "(1,) is not in (frozenset({1}),)"),
        (cs.Family.of(list(cs.Permutations(4))), (1,), "(1,) is not in the list of 24 items"),
    ],
)
def test_a_value_that_a_collection_lacks_is_shown_beside_it(family, value, cause):
    with pytest.raises(ValueError, match="is not in") as refusal:
        family.member(value)
    assert str(refusal.value) == cause


def test_a_range_of_any_length_refuses_what_it_lacks():
    assert -1 not in cs.Family.of(range(10**200))
