import gc
import re
import sys
from contextlib import suppress
from itertools import count

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import combstruct as cs
from combstruct import limits
from combstruct.bijections import MarkedTree, Reduction
from combstruct.formats import parse
from combstruct.formats.notation import parse_all
from combstruct.objects.forms import DESCRIBED

OURS = [form for form in DESCRIBED.values() if form.kind.__module__.startswith("combstruct")]
KINDS = [tuple, *(form.kind for form in OURS if form.notation)]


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
        '[["1", "3"], ["2"]]',
        r"\{\{1,3\},\{2\}\}",
        r"$\left\{\left\{1,\, 3\right\}, \left\{2\right\}\right\}$",
        r"\(\lbrace 1,3 \mid 2 \rbrace\)",
        "Partition({2}, {1, 3})",
        "FiniteSet(FiniteSet(2), FiniteSet(1, 3))",
        "((np.int64(1), np.int64(3)), (np.int64(2),))",
        "[array([1, 3]), array([2])]",
        "list(c(1, 3), 2)",
        "SetPartition(((3, 1), (2,)), ground=(3, 2, 1))",
        "[ [ 1, 3 .. 3 ], [ 2 .. 2 ] ]",
        "1,3/2",
        "[1,3]|[2]",
        "1，3|2",
        "{{1, 3}, {2}};",
        "p := [[1, 3], [2]];;",
        "Out[7]= {{1, 3}, {2}}",
        "[[[1, 3], [2]]]",
        "\ufeff1,\u00a03\t|2 ",
    ],
)
def test_a_partition_is_read_as_people_paste_it(text):
    assert parse(text, cs.SetPartition) == ((1, 3), (2,))


@pytest.mark.parametrize(
    "text",
    [
        "3 1 0 3",
        "array([3, 1, 0, 3], dtype=uint8)",
        "np.array([3., 1., 0., 3.], shape=(4,), dtype='<f8')",
        "[3 1 0 3]",
        "['3', '1', '0', '3']",
        '"3","1","0","3"',
        "3.0,1.0,0.0,3.0",
        "3.000000000000000000e+00 1.000000000000000000e+00 0.000000000000000000e+00 30e-1",
        "tree <- c(3L, 1L, 0L, 3L)",
        "[1] 3 1 0 3",
        "{3, 1, 0, 3}",
        "List[3, 1, 0, 3]",
        r"\left[3, 1, 0, 3\right]",
        "RootedTree((3, 1, 0, 3))",
    ],
)
def test_a_tree_is_read_as_people_paste_it(text):
    assert parse(text, cs.RootedTree) == (3, 1, 0, 3)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("[ [ 1 .. 3 ], [ 4 ] ]", cs.SetPartition([[1, 2, 3], [4]])),
        ("[ [ 1, 3 .. 5 ], [ 4, 2 .. 2 ] ]", cs.SetPartition([[1, 3, 5], [2, 4]])),
        ("1,3..5|2", cs.SetPartition([[1, 3, 4, 5], [2]])),
        ("list(c(1:2, 4), 3)", cs.SetPartition([[1, 2, 4], [3]])),
        ("c (1:2, 2)", cs.Endofunction([1, 2, 2])),
        ("[1] 0", cs.RootedTree([0])),
        ("list(1:3, 4)", cs.SetPartition([[1, 2, 3], [4]])),
        ("1,2,3", cs.SetPartition([[1, 2, 3]])),
        ("Partition({1, 2})", cs.SetPartition([[1, 2]])),
        (r"\emptyset", cs.SetPartition([])),
        ("set()", cs.SetPartition([])),
        ("{{2}, {1, 3}}", cs.OrderedSetPartition([[2], [1, 3]])),
        ("5|2,2|-3,2", cs.MultisetPartition([[5], [2, 2], [2, -3]])),
        ("Transformation( [ 2, 1, 1 ] )", cs.Endofunction([2, 1, 1])),
        ("{2: 1, 1: 2, 3: 1}", cs.Endofunction([2, 1, 1])),
        ("{1 -> 2, 2 -> 1}", cs.Permutation([2, 1])),
        ("(1,)", cs.Permutation([1])),
        ("(2, 1, 1)", cs.Endofunction([2, 1, 1])),
        ("3-1, 2 -- 3", cs.UnrootedTree([(1, 3), (2, 3)])),
        ("{1 <-> 3, 2 <-> 3}", cs.UnrootedTree([(1, 3), (2, 3)])),
        ("EdgeView([(1, 3), (3, 2)])", cs.UnrootedTree([(1, 3), (2, 3)])),
        (r"4 \mapsto 2, 2→2, 7", cs.EndofunctionBlock([(2, 4, 7), (1, 1)])),
        ("(1:1,2|,3)", cs.CyclicAssembly([((1, 2), (1,)), ((3,), ())])),
        ("0, 1 mark 2", MarkedTree(cs.RootedTree([0, 1]), 2)),
        ("case 3 partition 1,2", Reduction(3, None, cs.SetPartition([[1, 2]]))),
        ("[2, 1, [[1], [2]]]", Reduction(2, 1, cs.SetPartition([[1], [2]]))),
    ],
)
def test_other_notations_are_read(text, expected):
    found = parse(text, type(expected))
    assert (found, type(found)) == (expected, type(expected))


@pytest.mark.parametrize(
    "text",
    [
        "[{{1, 2}}, {{1}, {2}}]",
        "[Partition({1, 2}), Partition({1}, {2})]",
        "[SetPartition(((1, 2),)), SetPartition(((1,), (2,)))]",
        "[[1, 2]] [[1], [2]]",
        "['1,2', '1|2']",
        "{{1,2}}, {1|2}",
    ],
)
def test_a_printed_list_holds_several_objects(text):
    assert parse_all(text, cs.SetPartition) == [((1, 2),), ((1,), (2,))]
    with pytest.raises(ValueError, match="lists 2 objects"):
        parse(text, cs.SetPartition)


def test_integers_in_quotes_are_the_labels_of_one_object():
    assert parse_all('["1", "1", "1"]', cs.Endofunction) == [(1, 1, 1)]
    assert parse_all('["1", "3"]', tuple) == [(1, 3)]
    assert parse_all('["1", "1,1"]', cs.Endofunction) == [(1,), (1, 1)]
    assert parse_all('["1"]', cs.SetPartition) == [((1,),)]


@pytest.mark.parametrize(
    ("text", "kind", "reason"),
    [
        ("13|2", cs.SetPartition, "ambiguous: digits that run together"),
        ("[1, 2, 1]", cs.SetPartition, "ambiguous: it could be one block"),
        ("0,2|1", cs.SetPartition, "labels start at 1"),
        ("1,3|", cs.SetPartition, "3 but not 2"),
        ("1,,2", cs.SetPartition, "missing before the comma"),
        ("[[1], [2]", cs.SetPartition, "never closed"),
        ('"007"|7', cs.MultisetPartition, "column 1 is not an integer"),
        ("11", cs.Endofunction, "ambiguous"),
        ("12", tuple, "ambiguous"),
        (",1", cs.Endofunction, "missing before the comma at column 1"),
        ("1 ->", cs.Endofunction, "column 3 is not between integers"),
        ("[(1", cs.Endofunction, r"a '\(' is never closed"),
        ("[[(1]", cs.Endofunction, "column 5 closes nothing"),
        ("$ $", cs.SetPartition, "the text is empty"),
        ("[1, 2]", Reduction, r"\[1, 2\] is not a reduction"),
        ("211", cs.Endofunction, "ambiguous"),
        ("001", cs.Endofunction, "ambiguous"),
        ("13/2", cs.SetPartition, "ambiguous: digits that run together"),
        ("0|0", cs.RootedTree, "expected a list of integers"),
        ("c(1, 2, 1)", cs.SetPartition, "ambiguous: it could be one block"),
        ("[[1, 2], 3]", cs.SetPartition, "expected a list of blocks"),
        ("1:1,2|3", cs.SetPartition, "expected a list of integers"),
        ("1;2;3", cs.SetPartition, "';' at column 2 is not an integer"),
        ("1,3|2]", cs.SetPartition, "column 6 closes nothing"),
        ("[1,3|2)", cs.SetPartition, "column 7 closes nothing"),
        ("frozenset({2, 1})", cs.Endofunction, "a set gives no order"),
        ("Partition({2}, {1})", cs.OrderedSetPartition, "a set gives no order"),
        ("(1, 2, 3)", cs.Permutation, "a cycle or the images"),
        ("Permutation(1, 2, 3)", cs.Permutation, "ambiguous unless it holds one list"),
        ("Transformation([1, 2], [2, 1])", cs.Endofunction, "ambiguous unless"),
        ("range(1, 2)", cs.Endofunction, "'range.' at column 1 is not an integer or a list"),
        ("array([1, 1, ..., 1])", cs.Endofunction, "column 14 stand for items that were left out"),
        ("{1: 1, 3: 1}", cs.Endofunction, "3 but not 2"),
        ("{1: 0, 2: 1}", cs.RootedTree, "expected a list of integers"),
        ("[[1], 1]", cs.Endofunction, "expected a list of integers"),
        ("[1, 3 .. 4]", cs.Endofunction, "steps of 2 from 1 miss 4"),
        ("[1, 1 .. 1]", cs.Endofunction, "steps of 0"),
        ("[2 .. 1]", cs.Endofunction, "steps of 1 from 2 miss 1"),
        ("[1 .. 1000000000000]", cs.Endofunction, "at most 100,000 labels"),
        ("[1 .. 60000] [1 .. 60000]", cs.Endofunction, "at most 100,000 labels"),
        ("1, .. 2", cs.Endofunction, "column 4 is not between integers"),
        ("1-2-3", cs.UnrootedTree, "column 4 is not between integers"),
        ("13, 23", cs.UnrootedTree, "written 1-3,2-3"),
        ("1:1,1:1,2", cs.EndofunctionBlock, "the label 1 appears twice"),
        ("1|", cs.EndofunctionBlock, "expected a block"),
        ("SetPartition(((1, 2),))", cs.Endofunction, "expected a list of integers"),
        ("1,2", cs.EndofunctionBlock, "but here 2 do"),
        ("2:2,1", cs.EndofunctionBlock, "must be its largest label"),
        ("[0] 1 2", MarkedTree, "not a marked tree"),
        ("[1, 2, 3]", Reduction, "expected a list of blocks"),
        ("[0, 0, 1]", cs.Endofunction, "labels start at 1"),
        ("[\N{MINUS SIGN}1, 0, 0]", cs.RootedTree, "labels start at 1"),
        ("[0, 1.5]", cs.RootedTree, "'1.5' at column 5 is not an integer"),
        ("__import__('os')", cs.RootedTree, "is not an integer"),
        ("1:2,2", cs.EndofunctionBlock, "its head or outside it"),
        ("[" * 1000, cs.BlockSet, "levels of brackets"),
        (" ", cs.BlockSet, "empty"),
    ],
)
def test_unreadable_text_is_refused_with_the_cause(text, kind, reason):
    with pytest.raises(ValueError, match=reason):
        parse(text, kind)


@pytest.mark.parametrize("kind", KINDS)
def test_a_refusal_shows_a_form_that_is_accepted(kind):
    with pytest.raises(ValueError, match=r"is not an integer; .* is written ") as refusal:
        parse("what", kind)
    for form in (
        re.split("written |as in ", str(refusal.value))[-1].split(", unless")[0].split(" or ")
    ):
        assert type(parse(form, kind)) is kind


def test_text_may_reach_each_limit_but_not_pass_it():
    with limits.override(input_depth=2, input_length=9):
        assert parse("[[1],[2]]", cs.SetPartition) == ((1,), (2,))
        for text in ("[[[1]]]", "[[1], [2]]"):
            with pytest.raises(cs.LimitError):
                parse(text, cs.SetPartition)


def test_ranges_stand_for_at_most_so_many_labels(monkeypatch):
    monkeypatch.setattr("combstruct.formats.brackets._MOST_IN_RANGES", 4)
    assert parse("1..2|3..4", cs.SetPartition) == ((1, 2), (3, 4))
    with pytest.raises(ValueError, match="at most 4 labels"):
        parse("1..2|3..5", cs.SetPartition)


def test_only_text_is_parsed_and_only_into_a_known_kind():
    with pytest.raises(TypeError, match="must be a str"):
        parse(b"[0]", cs.RootedTree)
    with pytest.raises(TypeError, match="cannot read objects of <class 'list'>"):
        parse("[0]", list)


PIECES = [*"01123,,|: ()[]{}-/.;$\\\"'=ae∅", "null", " mark ", "case ", " partition ", "..", "->"]
PIECES += ["c(", "list(", "array(", "set(", "np.int64(", "dtype=", r"\{", r"\}", "9" * 30, "[1]"]
TEXTS = st.lists(st.sampled_from(PIECES), max_size=14).map("".join) | st.text(max_size=8)


@settings(max_examples=300)
@given(TEXTS)
def test_any_text_is_an_object_or_a_value_error(text):
    for kind in KINDS:
        try:
            obj = parse(text, kind)
        except ValueError:
            continue
        assert parse(str(obj), kind) == obj
    with suppress(ValueError):
        assert parse(text, cs.SetPartition, items=["a", 1]) in cs.SetPartitions(["a", 1])


def calls_to_read(text, **options):
    calls = count()
    gc.disable()  # It would call the finalisers of what other tests left behind.
    sys.setprofile(lambda *_: next(calls))
    try:
        with suppress(ValueError):
            parse_all(text, cs.SetPartition, **options)
    finally:
        sys.setprofile(None)
        gc.enable()
    return next(calls)


@pytest.mark.parametrize("piece", ["1,", "1|", "[[1]],", "c(1)", "1..9,", "'1',", "a ", "\\,"])
@pytest.mark.parametrize("items", [None, ["a", "b c"]])
def test_the_work_follows_the_length_of_the_text(piece, items):
    short, long = (calls_to_read(f"[{piece * times}]", items=items) for times in (100, 400))
    assert long <= 4.2 * short
