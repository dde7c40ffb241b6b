"""Items from a file, groups of a given size, and misspelled items."""

import re
from pathlib import Path

import networkx as nx
import pytest

import combstruct as cs
from combstruct.drawing import draw, save
from combstruct.formats import parse

ONE_BLOCK = 'Ann,"Berg, Bo",José,7\n'
TABLE = 'Id,Name,Note\n1,Ann,x\n2,"Berg, Bo",\n3,José,y\n4,7,z\n'


@pytest.mark.parametrize(
    "text",
    [
        "Ann\nBerg, Bo\nJosé\n7",
        '\ufeff# class 3\r\nAnn \r\n"Berg, Bo"\r\n\r\nJose\u0301\r\n7\r\n',
        'Ann,,\r"Berg,\xa0 Bo",,\r,,\rJosé,,\r"7",,\r',
    ],
)
def test_a_file_has_one_item_to_a_line(shell, text):
    assert shell("list partitions --items-file - 1", text) == (0, ONE_BLOCK, "")


@pytest.mark.parametrize(
    "text",
    [
        TABLE,
        f"Class 3,,\n,,\n{TABLE},,\n",
        "sep=;\nNAME ;Mark\nAnn;1,5\nBerg, Bo;2\nJosé\n7;1",
        "\tName\t\n\tAnn\tlate\n1\tBerg, Bo\n\tJosé\n\t7",
        '#,Name,Note\n#1,Ann,"two\n\nlines, ""here"""\n# so far, so good\n#2,"Berg, Bo"\n,José\n,7',
        'Name\nAnn\n"Berg, Bo"\nName\nJosé\n7',
        "Name\nAnn\nBerg, Bo\nJosé\n7",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_column_is_read_as_spreadsheets_save_it(shell, text, encoding):
    Path("class.csv").write_text(text, encoding)
    assert shell("list partitions --items-file class.csv --column Name 1") == (0, ONE_BLOCK, "")


@pytest.mark.parametrize(
    ("options", "text", "message"),
    [
        ("", "Ann\n\nBo\nAnn", "'Ann' is on line 1 and again on line 4"),
        ("--column name", f"{TABLE}5,Ann", "'Ann' is on line 2 and again on line 6"),
        ("", "Name\nAnn", "add --column 'Name'"),
        ("", "Pupil,Age\nAnn,7", "line 1: 'Pupil,Age' looks like several cells"),
        ("", "Ann, Bo, Cy", "looks like several cells"),
        ("", "\n", "has no items"),
        ("--column Nmae", TABLE, "no column 'Nmae'; did you mean 'Name'?"),
        ("--column Pupil", f"Title\n{TABLE}", "seem to be ['Id', 'Name', 'Note']"),
        ("--column a", "a,a\n1,2", "several columns are named 'a'"),
        ("--column a", "a,b\nBerg, Bo,2", "line 2: this row has more cells than the header"),
        ("--column a", 'a,b\nAnn,"x\nBo,y', "line 2: a quotation mark is never closed"),
        ("--items a", "Ann", "not both"),
        ("--group-size 2 --sizes 1", "Ann", "give no --sizes and no K"),
        ("--apart ben,Max", "Ben\nMax", "did you mean 'Ben'?"),
    ],
)
def test_a_refusal_names_its_cause(shell, options, text, message):
    status, _, err = shell(f"count partitions --items-file - {options}", text)
    assert (status, message in err) == (2, True), err


@pytest.mark.parametrize(
    ("text", "warning"),
    [("a,b\nAnn,1\n,2\nBo,3", "line 3: rows like this"), ("a\nAnn\nann", "two different items")],
)
def test_a_doubtful_row_gets_a_warning(shell, text, warning):
    status, out, err = shell("count partitions --items-file - --column a", text)
    assert (status, out, warning in err) == (0, "2\n", True)


@pytest.mark.parametrize("title", ["Class 3:\n", "Class 3\n\n"])
def test_what_may_be_a_title_gets_a_warning(shell, title):
    status, out, err = shell("count partitions --items-file -", f"{title}Ann\nBo")
    assert (status, out, "start a title with #" in err) == (0, "5\n", True)


def test_the_items_of_a_multiset_may_repeat(shell):
    assert shell("count multiset-partitions --items-file -", "a\na\nb") == (0, "4\n", "")


def test_objects_are_read_back_with_the_same_file(shell):
    Path("names").write_text("Ann\nBo\nCy\n")
    listed = shell("list partitions --items-file names --group-size 2").out
    assert shell("rank partitions --items-file names --group-size 2", listed).out == "0\n1\n2\n"


@pytest.mark.parametrize(
    ("n", "sizes"), [(0, []), (3, [3]), (5, [3, 2]), (8, [4, 4]), (9, [3] * 3), (23, [4] * 5 + [3])]
)
def test_groups_are_as_few_and_as_even_as_possible(shell, n, sizes):
    for name, family in ("", cs.SetPartitions), ("ordered-", cs.OrderedSetPartitions):
        expected = family(n, sizes=sizes)[-1]
        assert shell(f"list {name}partitions {n} --group-size 4 --start -1").out == f"{expected}\n"


def test_too_many_groups_are_refused(shell):
    assert "too large" in shell(f"count partitions {10**15} --group-size 4").err


NAMES = ["Ben Ode", "Max"]


@pytest.mark.parametrize(
    "call",
    [
        lambda: cs.SetPartitions(NAMES, apart=[("ben", "Max")]),
        lambda: cs.SetPartitions(NAMES, together=[("Ben Oed", "Max")]),
        lambda: cs.SetPartition([NAMES]).block_of("ben ode"),
        lambda: cs.SetPartition([NAMES]).relabel({"Ben": "Max", "Max": "Ben"}),
        lambda: cs.SetPartition([["Ben", "Max"]], ground=NAMES),
        lambda: cs.MultisetPartition([["Ben", "Max"]], ground=NAMES),
        lambda: parse("ben ode|Max", cs.SetPartition, items=NAMES),
        lambda: parse('[["ben"],["Max"]]', cs.SetPartition, items=NAMES),
        lambda: cs.RootedTree.from_networkx(nx.path_graph(NAMES), "Ben"),
        lambda: cs.UnrootedTree.from_networkx(nx.path_graph(NAMES), order=["Ben", "Max"]),
    ],
)
def test_an_unknown_item_is_answered_with_the_nearest(call):
    with pytest.raises(ValueError, match=r"did you mean 'Ben Ode'\?$"):
        call()


@pytest.mark.parametrize("format", ["text", "jsonl", "csv", "arrows"])
@pytest.mark.parametrize("items", ["0,1,2", 'Al,"Berg, Bo",Mary Ann', '"a->b",entry_1,"7"'])
def test_permutations_of_items_are_read_back(shell, items, format):
    listed = shell(f"list permutations --items '{items}' --format {format}").out
    assert shell(f"rank permutations --items '{items}'", listed).out.split() == list("012345")


def test_a_gift_draw_says_who_gives_to_whom(shell, tmp_path):
    (tmp_path / "names.txt").write_text("Al\nBea\nCy\n")
    draw = "sample permutations --items-file names.txt --min-size 2 --forbid Al,Bea"
    assert shell(draw).out == "Al -> Cy, Bea -> Al, Cy -> Bea\n"
    assert shell(f"{draw} --format cycles").out == "(Al -> Cy -> Bea)\n"
    assert shell(f"{draw} --format csv").out == "entry_1,entry_2,entry_3\n2,0,1\n"
    (tmp_path / "names.txt").write_text("Al\nBea\nAl\n")
    assert "'Al' is on line 1 and again on line 3" in shell(draw).err
    assert shell("count permutations --items-file names.txt").out == "3\n"


@pytest.mark.parametrize("text", ["a->b", "a->b,a->a", "a,b->b,a", "a->b->b->a", "(a->b)", "a,c"])
def test_a_doubtful_permutation_of_items_is_refused(shell, text):
    assert shell(f"rank permutations --items a,b '{text}'").status == 2


@pytest.mark.parametrize("family", ["compositions 2 3 --min-size 0", "integer-partitions 7 1..2"])
def test_a_csv_file_of_sums_is_read_with_its_family(shell, family):
    listed = shell(f"list {family} --limit 4 --format csv").out
    assert shell(f"rank {family}", listed).out.split() == list("0123")
    assert "only with their family" in shell(f"rank {family.split()[0]}", listed).err


def test_only_a_permutation_of_items_is_written_as_arrows(shell):
    assert "is for permutations" in shell("list compositions 3 2 --format arrows").err


def test_a_permutation_of_items_is_drawn_with_its_own_names(shell, tmp_path):
    assert shell("draw permutations --items Cy,Al,Bea --rank 1 -o word.tex").status == 0
    assert re.findall("Cy|Al|Bea", (tmp_path / "word.tex").read_text()) == ["Cy", "Bea", "Al"]
    assert shell("draw permutations --items Cy,Al,Bea 1 --rank 1 -o ring.tex").status == 0
    save(draw({"Cy": "Bea", "Bea": "Al", "Al": "Cy"}), tmp_path / "function.tex")
    assert (tmp_path / "ring.tex").read_text() == (tmp_path / "function.tex").read_text()


def test_items_that_look_like_a_header_are_still_an_object(shell):
    assert shell("rank permutations --items b,entry_1", "entry_1,b\n").out == "1\n"


def test_an_empty_list_of_parts_is_refused(shell):
    assert "at least one part" in shell("count compositions 5 --parts ''").err
