import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import combstruct as cs
from combstruct.bijections import MarkedTree, Reduction
from combstruct.formats import parse

KINDS = [cs.SetPartition, cs.Endofunction, cs.RootedTree, cs.EndofunctionBlock, cs.BlockSet]
KINDS += [cs.CyclicAssembly, MarkedTree, Reduction, tuple]


@pytest.mark.parametrize(
    "text",
    [
        "1,3|2",
        "1 3 | 2",
        "2|3,1",
        "{{1, 3}, {2}}",
        "[[1, 3], [2]]",
        "[ [ 2 ], [ 1, 3 ] ]",
        "((1, 3), (2,))",
        "{1,3} {2}",
        "SetPartition(((1, 3), (2,)))",
        "{frozenset({1, 3}), frozenset({2})}",
        "'1,3|2'",
        "\ufeff1,\u00a03\t|2 ",
    ],
)
def test_a_partition_is_read_as_people_paste_it(text):
    assert parse(text, cs.SetPartition) == ((1, 3), (2,))


@pytest.mark.parametrize(
    ("text", "kind", "reason"),
    [
        ("13|2", cs.SetPartition, "ambiguous: digits that run together"),
        ("[1, 2, 1]", cs.SetPartition, "ambiguous: it could be one block"),
        ("0,2|1", cs.SetPartition, "labels start at 1"),
        ("1,3|", cs.SetPartition, "3 but not 2"),
        ("1,,2", cs.SetPartition, "missing before the comma"),
        ("[[1], [2]", cs.SetPartition, "never closed"),
        ("211", cs.Endofunction, "ambiguous"),
        ("{2, 1}", cs.Endofunction, "braces give no order"),
        ("[0, 0, 1]", cs.Endofunction, "labels start at 1"),
        ("[\N{MINUS SIGN}1, 0, 0]", cs.RootedTree, "labels start at 1"),
        ("[0, 1.0]", cs.RootedTree, "'1.0' at column 5 is not an integer"),
        ("__import__('os')", cs.RootedTree, "is not an integer"),
        ("1:2,2", cs.EndofunctionBlock, "its head or outside it"),
        ("[" * 1000, cs.BlockSet, "levels of brackets"),
        (" ", cs.BlockSet, "empty"),
    ],
)
def test_unreadable_text_is_refused_with_the_cause(text, kind, reason):
    with pytest.raises(ValueError, match=reason):
        parse(text, kind)


@settings(max_examples=300)
@given(
    st.lists(st.sampled_from([*"0123,,|: ()[]{}-", "null", " mark "]), max_size=14).map("".join),
    st.sampled_from(KINDS),
)
def test_any_text_is_an_object_or_a_value_error(text, kind):
    try:
        obj = parse(text, kind)
    except ValueError:
        return
    assert parse(str(obj), kind) == obj
