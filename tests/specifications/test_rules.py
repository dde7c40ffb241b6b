import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import combstruct as cs
from combstruct import limits
from combstruct.specifications import Specification, Term
from tests.specifications.derivations import grammars, text_of

INVOLUTIONS = [1, 1, 2, 4, 10, 26]  # OEIS A000085


@pytest.mark.parametrize(
    "text",
    [
        "{S = Set(Cycle(Z, card <= 2))}",
        "S=Set(Cycle(Atom,2>=card))",
        "S = Set(Cycle(Z, card < 3));",
        "{S = Set(Cycle(Z, 0 < card ≤ 2))}:",
        "{S = Set(Cycle(Z, card >= 1, 3 > card), card > -1), Z = Atom}",
        "\ufeff# Involutions\r\n{S = Set(C),  # of cycles\r\n\tC = Cycle(Z, card <= 2)}\r\n",
        "inv := [S, {A[1] = Cycle(x, card <= 2), x = Atom, S = Set(A[ 1 ])}, labelled];",
        "{S = A[1,2], A[1, 2] = Set(Union(Z, Set(Z, 2 = card)))}",
    ],
)
def test_every_spelling_of_the_involutions(text):
    assert Specification(text).counts(5) == INVOLUTIONS


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("{S = Z, T = Set(U)}", "rule for T: U is not defined"),
        ("{S = Z, S = Z}", "rule for S: S is defined twice"),
        ("{S = Z, Set = Z}", "rule for Set: Set is a word of the notation"),
        ("{Z = Epsilon}", "Z is a word of the notation"),
        ("{A = A}", "rule for A: A can hold itself with no further atom"),
        ("{A = Union(Z, A)}", "infinitely many objects of one size"),
        ("{A = Union(Z, B), B = Prod(A, Set(Z))}", "rule for A: A can hold itself, through B,"),
        ("{S = Z, A = Union(Epsilon, Prod(A, A))}", "rule for A: A can hold itself"),
        ("{A = Union(Z, Cycle(A))}", "rule for A: A can hold itself"),
        ("{A = Union(Z, Set(A, 1 <= card <= 3))}", "rule for A: A can hold itself"),
        ("{S = Set(Set(Z))}", "rule for S: the elements of a Set may be empty"),
        ("{S = Z, C = Cycle(E), E = Union(Z, Epsilon)}", "rule for C: the elements of a Cycle may"),
        ("{S = Sequence(Prod(Set(Z), Epsilon), card = 2)}", "elements of a Sequence may be empty"),
        ("{S = PowerSet(Z)}", "rule for S: PowerSet is an unlabelled constructor"),
        ("{S = Prod(Z, MultiSet(Z))}", "MultiSet is no constructor here; use Set, in unlabelled"),
        ("[T, {S = Z}, labelled]", "the main rule, T, is not defined"),
        ("{S = Seq(Z)}", "Seq is no constructor here; use Union, Prod, Set, Sequence, Cycle"),
        ("{S = Set(Z, Z)}", "since Set takes one class, at column 13"),
        ("{S = Prod(Z, card = 2)}", "follows the class in a Set, Sequence or Cycle"),
        ("{S = Set(Z, 3 <= card <= 2)}", "no Set meets its bounds"),
        ("{S = Cycle(Z, card = 0)}", "no Cycle meets its bounds"),
        ("{S = Set(Z, card = k)}", "expected a whole number at column 20, but found 'k'"),
        ("{S = Union()}", "expected a name or a constructor"),
        ("{S = Z,\n T = Set(Z}", "rule for T: expected ',' or ')' at line 2, column 11"),
        ("{S = Z} T", "expected the end at column 9"),
        ("", "expected a rule"),
        ("{S = __import__('os')}", "__import__ is no constructor"),
    ],
)
def test_a_bad_specification_is_refused_with_its_rule_and_the_cause(text, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        Specification(text)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: Specification({"S": "Z"}), TypeError, "must be text"),
        (lambda: Specification("S = Set(B)", B=[1]), TypeError, "B must be a function"),
        (lambda: Specification("B = Z", B=range), ValueError, "also given as a component"),
        (lambda: Specification("S = Z", Z=range), ValueError, "cannot be named 'Z'"),
        (lambda: Specification("S = B", B=lambda size: {1}).counts(1), TypeError, "no order"),
        (lambda: Specification("S = Z").family(1, "T"), ValueError, "no rule is named 'T'"),
        (lambda: Specification("S = Z").counts(-1), ValueError, "n must be at least 0"),
    ],
)
def test_a_bad_argument_is_refused(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_the_input_limits_apply():
    deep = "S = " + "Prod(" * 2000 + "Z" + ")" * 2000
    with pytest.raises(cs.LimitError, match="levels of brackets"):
        Specification(deep)
    with limits.override(input_depth=2000):
        assert Specification(deep).counts(2) == [0, 1, 0]
    with limits.override(input_length=100), pytest.raises(cs.LimitError, match="characters"):
        Specification(deep)
    with pytest.raises(cs.LimitError, match="checking the specification"):
        Specification(f"S = Union({'Z,' * 5000}Z)")


WORDS = st.sampled_from(
    [
        *'(),={}[]<>;:#\n-"\\\0é٣',
        *[
            "A",
            "Z",
            "Z[1]",
            "Atom",
            "Epsilon",
            "Set(",
            "Prod(",
            "Union[2](",
            "card",
            "0",
            "9" * 5000,
        ],
    ]
)


@st.composite
def damaged(draw, texts):
    text = draw(texts)
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, len(text)))
        text = text[:start] + draw(WORDS | st.just("")) + text[start + draw(st.integers(0, 4)) :]
    return text


@settings(max_examples=200)
@given(damaged(grammars.map(text_of)) | st.lists(WORDS).map("".join) | st.text())
def test_any_text_is_a_specification_that_lists_its_count_or_is_refused(text):
    try:
        family = Specification(text).family(2)
    except ValueError:
        return
    assert len(set(family)) == family.cardinality()


TERMS = ["Prod(a[2],Set(Z[3],Z[1]),Epsilon)", 'Cycle(Union[2](B(Z[1],[[1],"x",null])),e[1]())']


@settings(max_examples=200)
@given(damaged(st.sampled_from(TERMS)) | st.lists(WORDS).map("".join))
def test_any_text_is_a_term_that_reads_back_or_is_refused(text):
    try:
        term = Term.parse(text)
    except ValueError:
        return
    assert Term.parse(str(term)) == term
