"""Cycle notation, Newick, graph6, edge lists, groups, and CSV under a title."""

import networkx as nx
import pytest

import combstruct as cs
from combstruct.formats import parse
from tests.formats.streams import read, written

STAR = cs.UnrootedTree([(1, 2), (2, 3), (2, 4)])
TREE = cs.RootedTree([3, 3, 5, 5, 0])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("(1 3)(2)", cs.Permutation([3, 2, 1])),
        ("(1,2,3)(4,5)", cs.Permutation([2, 3, 1, 5, 4])),
        ("(1 3 2)", cs.Permutation([3, 1, 2])),
        ("p := ( 2, 4);;", cs.Permutation([1, 4, 3, 2])),
        (r"$(1\,3)\;(2)$", cs.Permutation([3, 2, 1])),
        ('"(1,3)(2)"', cs.Permutation([3, 2, 1])),
        ("((1,2)3,4)5;", TREE),
        ("( 4, (2,\n 1) 3 ) 5", TREE),
        ("[&R] (('1':0.1,2:1e-3[&&NHX:S=(a,b)])3:2,4:0.5)'5':0.0;", TREE),
        ("((1,2)3,4)\n5;", TREE),
        ("((1[&!color=#ff0000],2)3,4)5;", TREE),
        ("0 1 0 0\n1 0 1 1\n0 1 0 0\n0 1 0 0", STAR),
        ("1;", cs.RootedTree([0])),
        ("1 2\n2 3\n2 4", STAR),
        ("1 2 {}\n3 2 {'weight': 1}\n2 4 {}", STAR),
        ("\ufeffRoads;;\r\n;;\r\nKm;From;To\r\n1,5;1;2\r\n;2;3\r\n2;2;4\r\n", STAR),
        ("1 2", cs.UnrootedTree([(1, 2)])),
        ("5 3\n3 1\n3 2\n5 4", TREE),
        ("child\tparent\n1\t3\n2\t3\n3\t5\n4\t5", TREE),
        ("Ch", cs.UnrootedTree([(1, 2), (2, 3), (3, 4)])),
        (">>graph6<<Ch", cs.UnrootedTree([(1, 2), (2, 3), (3, 4)])),
        # Nested lists that look like one of those notations.
        ("(2,0);", cs.RootedTree([2, 0])),
        ("2 0", cs.RootedTree([2, 0])),
        ("(2 1)", cs.Endofunction([2, 1])),
        ("{}", cs.UnrootedTree([])),
    ],
)
def test_a_text_and_a_file_give_the_object(text, expected):
    kind = type(expected)
    found = [parse(text, kind), *read(text, kind)]
    assert (found, set(map(type, found))) == ([expected] * 2, {kind})


@pytest.mark.parametrize(
    ("text", "kind", "reason"),
    [
        ("(1,3,2)", cs.Permutation, "write a cycle without commas"),
        ("(123)(45)", cs.Permutation, "digits that run together"),
        ("(1 2)(2 3)", cs.Permutation, "2 appears twice"),
        ("(0 1)(2)", cs.Permutation, "labels start at 1"),
        ("(1 99999999999999)", cs.Permutation, "too large"),
        ("((1,2),7);", cs.RootedTree, "the label 7 but not 5"),
        ("((1,2)95,3)100;", cs.RootedTree, "the label 95 but not 4"),
        ("(1,1)2;", cs.RootedTree, "1 appears twice"),
        ("(1,2)3)4;", cs.RootedTree, "brackets do not match"),
        ("((1)(2)3)4;", cs.RootedTree, "not valid Newick"),
        ("(1)2;(2)1;", cs.RootedTree, "one tree to a line"),
        ("Ch", cs.RootedTree, "has no root"),
        ("Bw", cs.UnrootedTree, "has a cycle"),
        ("1 2\n3 4", cs.UnrootedTree, "no path joins '1' to '3'"),
        ("1 2\n3", cs.UnrootedTree, "line 2: '3' is no edge"),
        ("1 3\n2 3", cs.RootedTree, "each parent must come before its child"),
        ("2 1", cs.RootedTree, "is a cycle"),
        ("1-2,2-4\n1-2,1-3", cs.UnrootedTree, "not a tree|expected a list"),
    ],
)
def test_a_refusal_names_its_cause(text, kind, reason):
    for reader in parse, read:
        with pytest.raises(ValueError, match=reason):
            reader(text, kind)


def test_fixed_points_are_added_up_to_the_given_size():
    assert parse("(1 2)", cs.Permutation, items=range(1, 4)) == (2, 1, 3)
    assert parse("()", cs.Permutation, items=range(1, 4)) == (1, 2, 3)


def test_other_nodes_are_numbered_with_a_warning():
    with pytest.warns(UserWarning, match=r"stand for the nodes \['0', '1', '2', '10'\]"):
        assert parse("10 1\n1 0\n2 1", cs.UnrootedTree) == STAR


@pytest.mark.parametrize(
    ("text", "parents", "warning"),
    [
        ("((a,b),c);", (4, 4, 5, 5, 0), r"\['a', 'b', 'c', '4', '5'\]"),
        ("(c:2,(b:1,a:1):1):0;", (4, 4, 5, 5, 0), r"\['a', 'b', 'c', '4', '5'\]"),
        ("((C#,'it''s #1')95,D)95;", (4, 5, 4, 5, 0), """'C#', 'D', "it's #1", '95', '95'"""),
        ("((1,4),2);", (3, 5, 5, 3, 0), "unnamed vertices take the next free labels"),
    ],
)
def test_newick_may_have_any_names_or_none(text, parents, warning):
    for reader in parse, lambda *given: read(*given)[0]:
        with pytest.warns(UserWarning, match=warning):
            assert reader(text, cs.RootedTree) == parents


@pytest.mark.parametrize("write", [nx.to_graph6_bytes, nx.to_sparse6_bytes])
def test_a_file_has_a_tree_in_graph6_on_each_line(write):
    trees = [*cs.UnrootedTrees(5), *cs.UnrootedTrees(30).sample(30, seed=1), cs.UnrootedTree([])]
    data = b"".join(write(tree.to_networkx(), header=False) for tree in trees)
    assert read(data, cs.UnrootedTree) == trees


@pytest.mark.parametrize(
    ("make", "format"), [(cs.Permutations, "cycles"), (cs.RootedTrees, "newick")]
)
def test_what_is_written_is_read(make, format):
    for objects in make(0), make(1), make(2), make(5), make(12).sample(9, seed=1):
        assert read(written(objects, format), make.object_type) == list(objects)


def test_a_long_path_needs_no_recursion():
    path = cs.RootedTree(range(10**5))
    assert read(written([path], "newick"), cs.RootedTree) == [path]


def test_groups_have_one_block_to_a_line():
    family = cs.SetPartitions(["Ann", "Berg, Bo", (1, 2)], 2)[:2]
    assert written(family, "groups") == 'Ann, "Berg, Bo"\n[1,2]\n\nAnn, [1,2]\n"Berg, Bo"\n'


@pytest.mark.parametrize("format", ["groups", "cycles", "newick"])
def test_a_format_for_one_class_refuses_another(format):
    with pytest.raises(ValueError, match=f"the format {format} is for"):
        written(cs.Endofunctions(2), format)


@pytest.mark.parametrize("title", ["", "Our teams,,\n,,\n2024-01-31\n", "Block designs (draft)\n"])
@pytest.mark.parametrize("prefix", ["block_", "Block ", "BLOCK.", "Block-"])
def test_a_csv_may_have_a_title_and_a_typed_header(title, prefix):
    for items in [1, 2, 3], ["Ann", "Bo Berg", "Cy"]:
        text = title + ",".join(f"{prefix}{item}" for item in items) + "\n0,1,0\n"
        given = None if items[0] == 1 else items
        assert read(text, cs.SetPartition, items=given) == [(tuple(items[::2]), (items[1],))]


def test_items_that_look_like_a_typed_header_stay_items():
    items = ["Block A", "Block B"]
    assert read("Block A,Block B", cs.SetPartition, items=items) == [(tuple(items),)]


@pytest.mark.parametrize("text", ["Title\n[0]", "Title", "parent_2\n0\nparent_1\n0"])
def test_only_a_header_makes_a_title_of_the_line_above(text):
    with pytest.raises(ValueError, match="line 1: "):
        read(text, cs.RootedTree)
