import sys
from base64 import b64decode
from html.parser import HTMLParser
from io import BytesIO
from pathlib import Path
from types import SimpleNamespace

import nbformat
import pytest
from IPython.core.formatters import DisplayFormatter
from matplotlib import pyplot
from nbclient import NotebookClient

import combstruct as cs
from combstruct.bijections import MarkedTree
from combstruct.specifications import Term

TOUR = Path(__file__).parents[2] / "examples" / "tour.ipynb"

FORMULAS = [
    (cs.SetPartition([[1, 3], [2]]), r"\{\{1, 3\}, \{2\}\}"),
    (cs.SetPartition([]), r"\{\}"),
    (cs.OrderedSetPartition([[2], [1]]), r"(\{2\}, \{1\})"),
    (
        cs.MultisetPartition([["$a}\\"]] * 2),
        r"\{\{L\}, \{L\}\}".replace("L", r"\$\text{a}\}{\backslash}"),
    ),
    (cs.Permutation((2, 1)), r"\left(\begin{array}{cc} 1 & 2 \\ 2 & 1 \end{array}\right)"),
    (cs.RootedTree((0, 1)), r"\left(\begin{array}{cc} 1 & 2 \\ \cdot & 1 \end{array}\right)"),
    (cs.UnrootedTree([(1, 2)]), r"\{\{1, 2\}\}"),
    (cs.BlockSet([((1, 2), (1,))]), r"\{\{1 \mapsto 1, \mathbf{2}\}\}"),
    (cs.CyclicAssembly([((1,), ()), ((2,), ())]), r"(\{\mathbf{1}\}, \{\mathbf{2}\})"),
    (MarkedTree(cs.RootedTree((0,)), 1), r"\text{[0] mark 1}"),
    (Term("Set", 1, 2), r"\text{Set(Z[1],Z[2])}"),
]


def shown(thing):
    return DisplayFormatter().format(thing)[0]


def words_and_tags(family):
    words, tags, parser = [], set(), HTMLParser()
    parser.handle_data, parser.handle_starttag = words.append, lambda tag, _: tags.add(tag)
    parser.feed(shown(family)["text/html"])
    return words, tags


@pytest.mark.parametrize("obj", [obj for obj, _ in FORMULAS if "$" not in str(obj)])
def test_an_object_shows_as_one_small_picture_beside_its_repr(obj):
    data = shown(obj)
    assert data.keys() == {"text/plain", "image/png"}
    assert data["text/plain"] == repr(obj)
    assert pyplot.imread(BytesIO(b64decode(data["image/png"]))).min() < 0.6
    assert not pyplot.get_fignums()


@pytest.mark.parametrize(("obj", "formula"), FORMULAS)
def test_without_matplotlib_an_object_shows_as_a_formula(obj, formula, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    assert shown(obj) == {"text/plain": repr(obj), "text/latex": rf"$\displaystyle {formula}$"}


def test_labels_that_the_font_lacks_show_in_a_formula():
    assert r"\text{中文}" in shown(cs.SetPartition([["中文"]]))["text/latex"]


@pytest.mark.parametrize(("active", "drawn"), [("text/plain", False), ("image/png", True)])
def test_no_picture_is_made_for_a_terminal(active, drawn, monkeypatch):
    shell = SimpleNamespace(display_formatter=SimpleNamespace(active_types=[active]))
    monkeypatch.setattr("IPython.get_ipython", lambda: shell)
    assert ("image/png" in shown(cs.RootedTree([0]))) is drawn


@pytest.mark.parametrize(
    "obj",
    [
        cs.RootedTree(range(61)),
        cs.SetPartition([range(10**4)]),
        cs.BlockSets(1000)[0],
        Term("Set", *range(1, 1000)),
    ],
    ids=type,
)
def test_a_large_object_shows_as_text(obj):
    assert shown(obj).keys() == {"text/plain"}


@pytest.mark.parametrize(
    "obj", [cs.RootedTree(range(60)), cs.RootedTree(range(60)).unrooted()], ids=type
)
def test_a_picture_that_would_be_too_small_to_read_gives_way_to_text(obj):
    assert shown(obj).keys() == {"text/plain"}


def test_the_first_objects_of_a_large_family_can_be_told_apart():
    words, _ = words_and_tags(cs.Permutations(500))
    assert len(set(words[2::2])) == 10


def test_a_small_family_shows_all_its_objects_as_text():
    words, tags = words_and_tags(cs.SetPartitions(["<b>", "&"]))
    assert words == ["SetPartitions(('<b>', '&'))", ": 2 in all", "0", "<b>,&", "1", "<b>|&"]
    assert "b" not in tags


@pytest.mark.parametrize(
    ("family", "listed"),
    [
        (cs.SetPartitions(900), 10),
        (cs.SetPartitions(10**7), 0),
        (cs.RootedTrees(20).where(len, 0), 0),
    ],
    ids=repr,
)
def test_a_large_family_shows_its_start_without_a_count(family, listed, monkeypatch):
    monkeypatch.setattr(cs.Family, "cardinality", pytest.fail)
    words, _ = words_and_tags(family)
    assert (words[0], len(words), words[-1]) == (repr(family), 2 + 2 * listed, "…")


def printed(notebook):
    """Return the text of every output. That of a figure depends on matplotlib's version."""
    outputs = (output for cell in notebook.cells for output in cell.get("outputs", []))
    return [(each.get("text") or each.data["text/plain"]).split("<Figure")[0] for each in outputs]


def test_the_tour_runs_in_a_kernel_and_each_cell_shows_what_its_tag_says(tmp_path):
    notebook = nbformat.read(TOUR, as_version=4)
    nbformat.validate(notebook)
    stored = printed(notebook)
    resources = {"metadata": {"path": tmp_path}}
    # A slow kernel sends what one cell prints in several pieces.
    NotebookClient(notebook, timeout=120, resources=resources, coalesce_streams=True).execute()
    assert printed(notebook) == stored, "run the notebook again, and save it with its outputs"
    kinds = {"picture": "image/png", "table": "text/html", "text": "text/plain"}
    for cell in notebook.cells:
        if cell.cell_type == "code":
            assert not any(output.get("name") == "stderr" for output in cell.outputs)
            (output,) = cell.outputs
            assert kinds[cell.metadata.tags[0]] in output.get("data", {"text/plain"}), cell.source
