from pathlib import Path

import networkx as nx
import pytest

from combstruct import SpanningTrees

PETERSEN = nx.petersen_graph()


@pytest.mark.parametrize(
    ("write", "read"), [(nx.write_edgelist, nx.read_edgelist), (nx.write_graphml, nx.read_graphml)]
)
def test_a_file_of_networkx_gives_the_family_of_its_graph(shell, write, read):
    write(PETERSEN, "g")
    assert shell("count spanning-trees --graph g") == (0, "2000\n", "")
    listed = shell("list spanning-trees --graph g").out
    assert listed.split() == list(map(str, SpanningTrees(read("g"))))
    for format in ("text", "jsonl", "csv"):
        listed = shell(f"list spanning-trees --graph g --format {format}").out
        assert shell("rank spanning-trees --graph g", listed).out.split() == [
            *map(str, range(2000))
        ]
    assert shell("sample spanning-trees --graph g --seed 1 --format csv").status == 0


@pytest.mark.parametrize(
    "text",
    [
        "a b\nb c\nc a\nc d",
        "\ufeffSource,Target,Weight\r\na,b,1.5\r\nb,c,2\r\n,,\r\nc,a,1\r\nc,d,1\r\n",
        "My roads,,\nType,From,To\nrail,a,b\n,b,c\nrail,c,a\nair,c,d",
        "# roads\nNew York;b;0,5\nb;c\n\nc ; New York\nc;d\n",
        'a\tb\nb\t"Berg, Bo"\n"Berg, Bo"  a\n"Berg, Bo",d\nb a\n',
        "a b {'x': 1, 'y': 2}\nb c {}\nc a\nc d\nd d",
    ],
)
def test_an_edge_list_is_read_as_people_save_it(shell, text):
    trees = "1-2,1-3,3-4\n1-2,2-3,3-4\n1-3,2-3,3-4\n"
    assert shell("list spanning-trees --graph -", text) == (0, trees, "")


def test_nodes_from_1_to_n_are_their_own_labels(shell):
    assert shell("list spanning-trees --graph -", "3 1\n3 2").out == "1-3,2-3\n"


def test_a_picture_has_the_names_of_the_nodes(shell):
    for choice in ("--rank 0", "--gallery", "1-2"):
        assert shell(f"draw spanning-trees --graph - {choice} -o t.tex", "Oslo Rome").status == 0
        assert "Rome" in Path("t.tex").read_text()


def test_names_that_differ_only_in_case_are_pointed_out(shell):
    finished = shell("count spanning-trees --graph -", "Oslo Rome\noslo Rome")
    assert "'Oslo' and 'oslo' are taken as two" in finished.err


def test_a_disconnected_graph_is_pointed_out(shell):
    status, out, err = shell("count spanning-trees --graph -", "My roads\na b")
    assert (status, out) == (0, "0\n")
    assert "no path joins 'My' to 'a'" in err


@pytest.mark.parametrize(
    ("line", "text", "message"),
    [
        ("--graph -", "a b\nNew York Boston", "line 2: 'New York Boston' is no edge"),
        ("--graph -", "", "has no edges"),
        ("--graph -", "source,target", "has no edges"),
        ("--graph -", ",a,1.5", "is no edge"),
        ("--graph -", "<graphml><graph", "not valid GraphML"),
        ("--graph -", "\n".join(nx.generate_graphml(nx.DiGraph(["ab"]))), "this is directed"),
        ("3 --graph -", "a b", "N is 3, but the graph has 2 nodes"),
        ("--graph absent", "", "absent"),
        ("", "", "need a graph"),
    ],
)
def test_an_error_names_its_cause(shell, line, text, message):
    status, _, err = shell(f"count spanning-trees {line}", text)
    assert (status, message in err) == (2, True), err


def test_a_graph_may_be_in_graph6(shell):
    text = nx.to_graph6_bytes(PETERSEN).decode()
    assert shell("count spanning-trees --graph -", text) == (0, "2000\n", "")
    assert "line 2: give one graph" in shell("count spanning-trees --graph -", text * 2).err
