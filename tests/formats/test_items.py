import csv
import io
import json
import re
from collections import Counter

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import combstruct as cs
from combstruct.formats import parse
from combstruct.formats.items import read_items, spelled
from combstruct.formats.writing import write_rows
from tests.formats.streams import read, written

AWKWARD = ["Mary Ann", "Berg, Bo", 'say "hi"', "O'Hara", "'", "李", "हिन्दी", "\u200fעברית", "a|b"]
AWKWARD += ["007", "7", 7, -7, "-7", "7.0", "1 2", "", " ", " x", "x\ty", "two\nlines", "a\r", "\\"]
AWKWARD += ["=1+1", "@a", "+a", "a;=b", "a;b;c;d", ";", "C#", "#", "[", "(x", "}", "{}", "a/b", "$"]
AWKWARD += [
    "empty",
    "sep=",
    "block_1",
    "block_7",
    "null",
    "c",
    "set",
    "∅",
    "a−b",
    "\ufffd",
    "\ud800",
]
AWKWARD += ["é", "e\u0301", "a", "A", "x = 1", "a.1", "1..2", "1-2", "dtype=x", "Out[1]"]
ITEMS = st.sampled_from(AWKWARD) | st.text(max_size=4) | st.integers(-2, 12)
FAMILIES = [cs.SetPartitions, cs.OrderedSetPartitions, lambda x: cs.MultisetPartitions(x + x[:1])]


def assert_survive(items, make):
    family = make(items)
    for format in ("text", "jsonl", "csv"):
        text = written(family, format)
        assert read(text, family.object_type, items=family.ground) == list(family)
        write_rows(family, family.arrays(), stream := io.BytesIO(), format)
        assert stream.getvalue().decode() == text
    assert read_items(",".join(map(spelled, items))) == items


@pytest.mark.parametrize("item", AWKWARD, ids=ascii)
def test_an_awkward_item_survives_each_format_alone_and_among_others(item):
    assert_survive([item], cs.SetPartitions)
    assert_survive(["bo", item, "cy"], cs.SetPartitions)


@pytest.mark.parametrize("make", FAMILIES)
@given(st.lists(ITEMS, min_size=1, max_size=3, unique=True))
@example([7, "7", "007"])
@example(["a", "b", "a b"])
@example(["a", "a.1", "A"])
@example(["é", "e\u0301"])
@example(["a", "block_a"])
@example([2, 1, 3])
def test_any_items_survive_each_format(make, items):
    assert_survive(items, make)


def test_the_standard_library_reads_the_items_in_our_csv_and_json():
    family = cs.SetPartitions(['a,"b', "007", "李 x"])
    assert next(csv.reader(io.StringIO(written(family, "csv")))) == [
        f"block_{item}" for item in family.ground
    ]
    lines = written(family, "jsonl").splitlines()
    assert [family.index(json.loads(line)) for line in lines] == [0, 1, 2, 3, 4]


@pytest.mark.parametrize("delimiter", ",;\t")
def test_no_cell_of_a_header_is_a_formula_or_a_number_however_it_is_split(delimiter):
    header = written(cs.SetPartitions(AWKWARD)[:1], "csv").split("\n")[0]
    cells = next(csv.reader([header], delimiter=delimiter))
    assert not [cell for cell in cells if re.match(r"\s*[-=+@0-9]", cell)]
    assert delimiter != "," or len(cells) == len(AWKWARD)


@pytest.mark.parametrize(
    "text",
    [
        "Mary Ann,cy|a/b",
        " a/b | cy , Mary Ann",
        '[["Mary Ann", "cy"], ["a/b"]]',
        "{frozenset({'a/b'}), frozenset({'cy', 'Mary Ann'})}",
        "SetPartition((('Mary Ann', 'cy'), ('a/b',)), ground=('Mary Ann', 'cy', 'a/b'))",
        "{{Mary Ann, cy}, {a/b}};",
        r"\{\{cy 'Mary Ann'\}, \{'a/b'\}\}",
        "'Mary Ann,cy|a/b'",
        "Mary Ann,\u200ecy|a/b",
    ],
)
def test_items_are_read_as_people_paste_them(text):
    items = ["Mary Ann", "a/b", "cy"]
    assert parse(text, cs.SetPartition, items=items) == (("Mary Ann", "cy"), ("a/b",))


@pytest.mark.parametrize(
    ("items", "text"),
    [
        (["c", "set"], "list(c(c), set({set}))"),
        (["x = 1", "y;"], "x = 1|y;"),
        (["C#", "F#"], '# a comment\n"C#"|F#'),
        (["))", "a"], '[\n["))"],\n["a"]]'),
        (["O'Hara", 'a "b"'], r"""[['O\'Hara'], ['a "b"']]"""),
        (["a\\d", 'b\t"'], '"a\\d"|"b\t\\""'),
    ],
)
def test_an_item_that_looks_like_notation_is_the_item(items, text):
    assert read(f"{text}\n{text}", cs.SetPartition, items=items) == [tuple(zip(items))] * 2


def test_only_an_item_that_needs_quotes_gets_them():
    items = ["Mary Ann", "李", "李,", "7", 7]
    assert written(cs.SetPartitions(items, 1), "text") == 'Mary Ann,李,"李,","7",7\n'


def test_an_accent_is_found_however_it_was_composed():
    assert parse("Zoe\u0308", cs.SetPartition, items=["Zoë"]) == (("Zoë",),)
    assert read("block_Zoe\u0308\n0\n", cs.SetPartition, items=["Zoë"]) == [(("Zoë",),)]


def test_items_are_given_as_to_a_family():
    assert parse("b|a", cs.SetPartition, items={"b", "a"}) == (("a",), ("b",))
    assert parse("1|8", cs.SetPartition, items={8, 1}) == ((1,), (8,))
    assert parse("3|1", cs.SetPartition, items=range(1, 4, 2)) == ((1,), (3,))
    assert parse("4|2", cs.SetPartition, items=range(2, 5, 2)) == ((2,), (4,))
    assert parse("0..2", cs.SetPartition, items=range(3)) == ((0, 1, 2),)
    assert parse("1.5|2", cs.SetPartition, items=[2, 1.5]) == ((2,), (1.5,))
    for items in "bab", Counter(b=2, a=1):
        assert parse("a,b|b", cs.MultisetPartition, items=items) == (("b", "a"), ("b",))
    with pytest.raises(TypeError, match="only partitions and plain tuples have items"):
        parse("[0]", cs.RootedTree, items=["a"])
    with pytest.raises(TypeError, match="a list of labels, not 3"):
        parse("1", cs.SetPartition, items=3)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("ann|Bo", "line 1: 'Bo' at column 5 is not one of the items"),
        ("ann|2", "2 is not one of the items"),
        ("ann", r"not a partition of \['ann', 'bo'\]"),
        ("ann,bo|bo", "'bo' appears twice"),
        ("block_ann\n0", "do not hold a SetPartition of these items.*'block_ann,block_bo'"),
        ("block_ann,block_bo,block_cy\n0,0,0", "do not hold"),
    ],
)
def test_other_items_than_those_given_are_refused(text, reason):
    with pytest.raises(ValueError, match=reason):
        read(text, cs.SetPartition, items=["ann", "bo"])


def test_items_that_were_not_given_are_asked_for():
    with pytest.raises(ValueError, match=r"'ann' at column 1 is not an integer.*give the items"):
        parse("ann|bo", cs.SetPartition)
    with pytest.warns(UserWarning, match="line 1: the column 'block_ann' is passed over"):
        assert read("block_1,block_ann\n0,1\n", cs.SetPartition) == [((1,),)]


def test_a_spreadsheet_may_move_the_columns_of_items_and_add_its_own():
    text = 'note;Block_bo;"block_Berg, Bo, jr"\r\nx;0;1 # a remark\r\n'
    items = ["Berg, Bo, jr", "bo"]
    assert read(text, cs.OrderedSetPartition, items=items) == [(("bo",), ("Berg, Bo, jr",))]


def test_a_list_of_items_keeps_repeats_and_tells_integers_from_strings():
    assert read_items(' 2,2, -3 ,"2",02,a b,O\'Hara, 5" disk') == [
        *(2, 2, -3, "2", "02", "a b", "O'Hara", '5" disk')
    ]
    assert read_items(" ") == []


@pytest.mark.parametrize(
    ("text", "reason"),
    [("a,,b", "item 2 .* is missing"), ("a,", "item 2 .* is missing"), ('"a"b', "stray quote")],
)
def test_a_bad_list_of_items_is_refused(text, reason):
    with pytest.raises(ValueError, match=reason):
        read_items(text)
