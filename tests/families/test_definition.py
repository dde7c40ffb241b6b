"""A family is known by its parameters, and a view has the traits of its whole."""

import pickle

import networkx as nx
import pytest

import combstruct as cs
from combstruct.families.protocol.definition import Traits
from combstruct.orders.order import Integers


class Digits(cs.Family):
    def __init__(self, base, low=0, high=None, *, name="digits"):
        self._set(base=base, _low=low, high=high, name=name.upper(), _given_name=name)

    @property
    def _order(self):
        return Integers(self.base)

    def _member(self, value):
        return value


class Bounded(cs.SetPartitions):
    def __init__(self, n, k):
        super().__init__(2 * n, max_size=k)


@pytest.mark.parametrize(
    "call", ["Digits(9)", "Digits(9, 1, 5)", "Digits(9, high=5)", "Digits(9, 1, name='x')"]
)
def test_a_family_prints_and_pickles_as_the_call_that_made_it(call):
    family = eval(call)
    assert repr(family) == call
    assert pickle.loads(pickle.dumps(family)) == family != Digits(9, 2)


def test_a_default_that_is_given_makes_no_other_family():
    assert {Digits(9, 0, None, name="digits")} == {Digits(9)}
    assert {cs.SetPartitions(3, apart=[], together=[(1,)])} == {cs.SetPartitions(3)}
    assert cs.Forests(0, roots=[]) != cs.Forests(0)


def test_a_subclass_with_parameters_of_its_own_is_known_by_ours():
    assert repr(Bounded(2, 3)) == "Bounded(4, max_size=3)"
    assert Bounded(2, 3) == Bounded(2, 3) != Bounded(2, 2)


@pytest.mark.parametrize(
    "whole",
    [
        cs.SetPartitions("abcd", r=2),
        cs.SpanningTrees(nx.cycle_graph("abcd")),
        cs.Assemblies(3, cs.RootedTrees, arrangement="cycle"),
        cs.RootedTrees(4).up_to_isomorphism(),
    ],
    ids=repr,
)
def test_a_view_has_every_trait_of_its_whole(whole):
    traits = Traits.__annotations__.keys() - {"_inherited"}
    view = whole[1:].filter(bool)[::2]
    assert {name for name in traits if getattr(view, name) != getattr(whole, name)} == {"is_light"}


def test_a_class_gives_the_traits_that_all_its_families_have():
    assert (cs.BlockSets.has_rows, cs.BlockSets.arrangement, cs.BlockSets.r) == (True, "set", 0)
    assert (cs.IntegerPartitions.has_rows, cs.IntegerPartitions.labelled) == (True, False)
