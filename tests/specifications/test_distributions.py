from collections import Counter

import pytest
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st
from sympy.functions.combinatorial.numbers import stirling

import combstruct as cs
from combstruct import limits
from combstruct.specifications import Specification
from combstruct.statistics import components, leaves
from combstruct.verify import distribution
from tests.specifications.derivations import NAMES, grammars, text_of

PARTITIONS = Specification("{P = Set(B), B = Set(Z, 1 <= card)}")


def occurrences(term, name):
    return (term.name == name) + sum(occurrences(child, name) for child in term.children)


def check_against_listed_terms(rules, marker, largest):
    """A rule leaves no trace in a term, so the terms come from rules that tag each use of it."""
    spec, tagged, name = Specification(text_of(rules)), rules, marker
    if marker in rules:
        tagged, name = rules | {marker: ("Prod", ["tag", rules[marker]])}, "tag"
    listing = Specification(text_of(tagged) + ", tag = Epsilon")
    for rule in rules:
        for n in range(largest + 1):
            expected = Counter(occurrences(term, name) for term in listing.family(n, rule))
            assert list(spec.distribution(n, marker, rule).items()) == sorted(expected.items())


@settings(max_examples=60)
@given(grammars, st.sampled_from([*NAMES, "a", "e"]))
@example({"A": ("Prod", ["B", "Z", "B"]), "B": ("Sequence", "A", 0, None)}, "B")
def test_any_grammar_counts_a_marker_as_its_listed_terms_show_it(rules, marker):
    try:
        spec = Specification(text_of(rules))
    except ValueError:
        assume(False)
    assume(max(max(spec.counts(3, name)) for name in rules) <= 300)
    check_against_listed_terms(rules, marker, 3)


@pytest.mark.parametrize("kind", ["Set", "Sequence", "Cycle"])
@pytest.mark.parametrize("bounds", [(0, None), (2, None), (0, 2), (2, 2), (1, 3)])
@pytest.mark.parametrize("marker", NAMES)
def test_a_marker_may_be_a_bounded_collection_or_its_element(kind, bounds, marker):
    rules = {"A": (kind, "B", *bounds), "B": ("Union", ["Z", ("Prod", ["Z", "Z", "A"])])}
    check_against_listed_terms(rules, marker, 4)


def test_partitions_by_blocks_are_the_stirling_numbers():
    assert PARTITIONS.distribution(40, "B") == {k: stirling(40, k) for k in range(1, 41)}


@pytest.mark.parametrize(
    ("text", "family", "statistic"),
    [
        ("T = Union(M, Prod(Z, Set(T, 1 <= card))), M = Z", cs.RootedTrees(30), leaves),
        ("F = Set(M), M = Cycle(T), T = Prod(Z, Set(T))", cs.Endofunctions(30), components),
    ],
)
def test_a_marker_agrees_with_the_formula_for_its_statistic(text, family, statistic):
    found = Specification(text).distribution(30, "M")
    expected = distribution(family, statistic, method="formula")
    assert (found, type(found), found.names) == (expected, type(expected), ("M",))
    assert {type(number) for item in found.items() for number in item} == {int}


def test_a_component_may_be_the_marker(oeis):
    sets = Specification("{S = Set(B)}", B=cs.EndofunctionBlocks)
    assert sets.distribution(5, "B") == dict(enumerate(oeis["A354794"][16:21], 1))


def test_a_distribution_leaves_the_counts_and_terms_as_they_were():
    spec = Specification("{P = Set(B), B = Set(Z, 1 <= card)}")
    spec.distribution(5, "B")
    assert spec.counts(5) == [1, 1, 2, 5, 15, 52]
    assert list(spec.family(3)) == list(Specification("P = Set(Set(Z, 1 <= card))").family(3))


@pytest.mark.parametrize("arguments", [("C",), (None,), ("B", "C")])
def test_an_unknown_marker_or_rule_is_answered_with_the_names(arguments):
    with pytest.raises(ValueError, match=r"no rule is named .*; they are \('P', 'B'\)"):
        PARTITIONS.distribution(3, *arguments)


def test_a_distribution_is_priced_as_polynomials_and_not_as_counts():
    with limits.override(memory=10**6):
        assert PARTITIONS.counts(300)[5] == 52
        with pytest.raises(cs.LimitError, match="up to 300 labels"):
            PARTITIONS.distribution(300, "B")
