import io
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest

from combstruct import SpanningTrees
from combstruct.formats.graphs import read_graph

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
        'a\tb\nb\t"Berg, Bo"\n"Berg, Bo"  a\n"Berg, Bo",d\n',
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
        ("--graph -", "1 2 3 4\n2 3 4\n3 4", "line 1: '1 2 3 4' is no edge"),
        ("--graph -", "0,a,b\n1,b,c", "Other columns need a header"),
        ("--graph -", "from to\nNew York Boston", "line 2: 'New York Boston' is no edge"),
        ("--graph -", "from to km\nNew York Boston 3", "line 2: this row has more cells"),
        ("--graph -", "(0, 0) (0, 1)\n(0, 1) (1, 1)", "line 1: '(0, 0) (0, 1)' is no edge"),
        ("--graph -", "graph {\n1 -- 2\n}", "line 1: 'graph {' is no edge"),
        ("--graph -", "a #1\n#1 b", "line 1: 'a #1' is no edge"),
        ("--graph -", "0 1 1\n1 0 1\n1 0 0", "line 2: this adjacency matrix is not symmetric"),
        ("--graph -", "NaN 1 1\n1 0 1\n1 1 0", "line 1: this seems to start an adjacency matrix"),
        ("--graph -", "[]", "line 1: '[]' is no edge"),
        ("--graph -", "p edge 3 3\ne 1 2\ne 2 3", "line 1: this announces 3 edges"),
        ("--graph -", "p edge 2 1\ne 1 3", "line 2: 'e 1 3' is no edge between"),
        ("--graph -", "%%MatrixMarket matrix array\n1 1\n0", "in coordinate form"),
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


def lines(text):
    return text.replace(" / ", "\n")


@pytest.mark.parametrize(
    "text",
    [
        "0 1 1 / 1 0 1 / 1 1 0",
        "0,1,1 / 1,0,1 / 1,1,0",
        "0 2 5 / 2 0 1.5 / 5 1.5 0",
        "a,b,c / 0,1,1 / 1,0,1 / 1,1,0",
        "[[0. 1. 1.] / [1. 0. 1.] / [1. 1. 0.]]",
        "[[0, 1, 1], [1, 0, 1], [1, 1, 0]]",
        "1 2 3 / 2 3 1 / 3 1 2",
        "1 2 5 / 2 3 4 / 3 1 7",
        "1: 2 3 / 2: 1, 3 / 3: 1 2",
        "1 2 3 / 2 3 / 3",
        *(f"{names} / 1,2 / 2,3 / 3,1" for names in ["u,v", "src,dst", "V1,V2", "from_id,to_id"]),
        "city1,city2 / Rome,Oslo / Oslo,Bern / Bern,Rome",
        "u v / v w / w u",
        "source target 2 / source a 1 / a target 4",
        "node1 node2 / node2 node3 / node3 node1",
        "source a / a target / source target",
        "a target / source target / source a",
        "Rome roads / from to / Rome a / a b / b Rome",
        *(f"1{sign}2 / 2{sign}3 / 3{sign}1" for sign in [" - ", "-", " -- ", " -> ", " – "]),
        "(1, 2) / (2, 3) / (3, 1)",
        "[('a', 'b, c'), ('b, c', 'd'), / ('d', 'a')]",
        "c note / p edge 3 3 / e 1 2 / e 2 3 / e 1 3",
        "p edge 3 3 / e 1 2 / e 2 3 / e 1 3",
        "e 1 2 / e 2 3 / e 1 3",
        "c d / d e / e c",
        "% sym unweighted / 1 2 / 2 3 / 3 1",
        "%%MatrixMarket matrix coordinate pattern symmetric / 3 3 3 / 2 1 / 3 1 / 3 2",
        "1 2 / 2 1 / 2 3 / 3 2 / 3 1 / 1 3",
        "source,target / Java,C# / C#,C / C,Java # a comment",
        '"Room #1","Room #2" / Room #2,Room #3 / Room #3,Room #1',
        "a b #1 / b c #note / c a 2.5# note",
    ],
)
def test_a_triangle_is_read_in_each_notation(shell, text):
    assert shell("count spanning-trees --graph -", lines(text)) == (0, "3\n", "")


def test_a_sharp_is_a_part_of_a_name(shell):
    text = lines("source,target / Java,C# / Java,C / Go,C# / Go,C")
    assert shell("count spanning-trees --graph -", text) == (0, "4\n", "")


def roads():
    graph = nx.relabel_nodes(PETERSEN, dict(enumerate("abcdefghij")))
    nx.set_edge_attributes(graph, {edge: at + 0.5 for at, edge in enumerate(graph.edges)}, "weight")
    return graph


@pytest.mark.parametrize(
    "write",
    [
        lambda graph: "\n".join(nx.generate_edgelist(graph)),
        lambda graph: "\n".join(nx.generate_edgelist(graph, data=["weight"])),
        lambda graph: str(list(graph.edges(data=True))),
        lambda graph: nx.to_pandas_edgelist(graph).to_csv(),
        lambda graph: nx.to_pandas_edgelist(graph).to_csv(sep=";", decimal=","),
        lambda graph: nx.to_pandas_adjacency(graph).to_csv(),
        lambda graph: nx.to_pandas_adjacency(graph).to_csv(sep="\t"),
        lambda graph: nx.to_pandas_adjacency(graph).to_string(),
    ],
)
def test_names_and_weights_are_kept(write):
    graph = read_graph(io.BytesIO(write(roads()).encode()))
    assert nx.to_dict_of_dicts(graph) == nx.to_dict_of_dicts(roads())


def test_nodes_without_edges_are_kept(shell):
    graph = nx.complete_graph(3)
    graph.add_node(3)
    matrix = pd.DataFrame(nx.to_numpy_array(graph)).to_csv(index=False)
    for text in matrix, "\n".join(nx.generate_adjlist(graph)), "p edge 3 1\ne 1 2":
        status, out, err = shell("count spanning-trees --graph -", text)
        assert (status, out, "no path joins" in err) == (0, "0\n", True)


@pytest.mark.parametrize(
    ("text", "count", "warning"),
    [
        ("1 2 / 1 2 / 2 3 / 3 1", 3, "line 2: the edge from '1' to '2' is also on line 1"),
        ("1 2 / 2 3 / 3 1 / 2 1", 3, "line 4: the edge from '2' to '1' is also on line 1"),
        ("a b 1 / b a 2.5", 1, "each repeated edge is merged"),
        ("0,0,1 / 1,0,3 / 2,1,2 / 3,2,3", 1, "columns 1 and 2 are taken as the ends"),
        ("1 2 1 1990 / 2 3 1 1991 / 3 1 1 1992", 3, "more than three columns"),
        ("1 2 3 / 2 3", 1, "may list the neighbours"),
        ("3 2 / 1 2 / 1 3", 3, "may count the nodes and the edges"),
        ("source,target / source,a / a,target", 1, "a header, though it names a node"),
        ("links,rechts / 1,2 / 2,3 / 3,1", 3, "'links,rechts' is taken as a header"),
    ],
)
def test_a_second_meaning_is_pointed_out(shell, text, count, warning):
    status, out, err = shell("count spanning-trees --graph -", lines(text))
    assert (status, out, warning in err) == (0, f"{count}\n", True), err


def test_a_tree_is_matched_to_the_graph_by_its_names(shell):
    Path("g").write_text(lines("Rome Paris / Paris Oslo / Oslo Rome"))
    for rank, text in enumerate(["Rome Paris / Rome Oslo", "Oslo Paris / Rome Paris", "1 3 / 2 3"]):
        assert shell("rank spanning-trees --graph g", lines(text)) == (0, f"{rank}\n", "")
    shell("draw spanning-trees --graph g -o given.tex", "Rome Paris\nRome Oslo")
    shell("draw spanning-trees --graph g -o ranked.tex --rank 0")
    assert Path("given.tex").read_text() == Path("ranked.tex").read_text()
    refusal = shell("rank spanning-trees --graph g", "Rome Paris\nRome Bern")
    assert (refusal.status, "'Bern' is not a node of both" in refusal.err) == (2, True)


def test_a_picture_of_newick_has_its_names(shell):
    assert shell("draw trees '((a,b),c);' -o named.tex").status == 0
    shell("draw trees [4,4,5,5,0] --labels a,b,c,4,5 -o labelled.tex")
    assert Path("named.tex").read_text() == Path("labelled.tex").read_text()
