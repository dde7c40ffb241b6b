import os
import re
import shutil
import subprocess
import warnings
from collections import Counter
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib import pyplot

import combstruct as cs
from combstruct.bijections import tree_to_assembly
from combstruct.drawing import draw, draw_bijection, draw_distribution, draw_gallery, layout, save
from combstruct.specifications import Term
from tests.drawing.drawn import texts
from tests.processes import run_python

FUNCTION = cs.Endofunction((2, 1, 1))
AWKWARD = cs.SetPartition([["$\\bad$", "--><a>&"], ["}\\input{x}%", "a_b^^5c~#", "line\n\nbreak"]])
NOT_ASCII = cs.SetPartition(
    [["Erdős", "Wałęsa", "«Þórður»", "ℕ→ℤ", "x⁻¹", "αβγδεζηθικλμνξοπρστυφχψω", "ΑΒΓΩ", "∅∈♠"]]
)


def tikz(ax, tmp_path):
    save(ax, tmp_path / "picture.tex")
    return (tmp_path / "picture.tex").read_text("utf-8")


def tikz_nodes(source):
    found = re.findall(r"\\node\[words.*?\] at \((.*?),(.*?)\) \{(.*)\};", source)
    return {text: (float(x), float(y)) for x, y, text in found}


@pytest.mark.parametrize(
    ("suffix", "start"),
    [("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF"), ("tex", b"% Needs")],
)
def test_the_same_picture_is_the_same_file(tmp_path, suffix, start):
    paths = [tmp_path / f"{name}.{suffix}" for name in "ab"]
    for path in paths:
        save(draw(FUNCTION), path)
    assert paths[0].read_bytes().startswith(start)
    assert paths[0].read_bytes() == paths[1].read_bytes()


@pytest.mark.parametrize("suffix", ["png", "tex"])
@pytest.mark.parametrize("obj", [FUNCTION, {"a": "a"}, (1, 2, 1)])
def test_an_object_and_a_figure_are_saved_as_their_axes_are(tmp_path, obj, suffix):
    paths = [tmp_path / f"{name}.{suffix}" for name in "abc"]
    save(obj, paths[0])
    assert not pyplot.get_fignums()
    save(ax := draw(obj), paths[1])
    save(ax.figure, paths[2])
    assert len({path.read_bytes() for path in paths}) == 1


def test_a_figure_of_several_pictures_is_saved_but_not_as_tikz(tmp_path):
    figure, axes = pyplot.subplots(1, 2)
    for ax in axes:
        draw(FUNCTION, ax)
    save(figure, tmp_path / "a.svg")
    with pytest.raises(ValueError, match="pass one of the axes"):
        save(figure, tmp_path / "a.tex")


@pytest.mark.parametrize("given", [None, "a.png", cs.RootedTrees(2), Counter([1]), {1: 5}])
def test_what_cannot_be_saved_is_told_what_to_pass(tmp_path, given):
    with pytest.raises(TypeError, match="pass one object, a matplotlib figure, or the axes"):
        save(given, tmp_path / "a.png")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("dpi", [50, 600])
@pytest.mark.parametrize("transparent", [False, True])
def test_a_png_has_the_given_dots_and_background(tmp_path, dpi, transparent):
    for ax in draw(FUNCTION, width=2), draw_distribution({1: 2}, width=2):
        save(ax, tmp_path / "a.png", dpi=dpi, transparent=transparent)
        opacity = pyplot.imread(tmp_path / "a.png")[..., 3]
        assert opacity.shape[1] == 2 * dpi
        assert (opacity.mean() < 0.5) == transparent


def test_too_many_dots_are_refused(tmp_path):
    with pytest.raises(ValueError, match="dpi must be a number from"):
        save(FUNCTION, tmp_path / "a.png", dpi=0)
    with pytest.raises(cs.LimitError, match="dots per inch"):
        save(draw(FUNCTION, width=50), tmp_path / "a.png", dpi=9000)


def test_a_height_bounds_tikz_and_is_named_in_the_warning(tmp_path):
    with pytest.warns(UserWarning, match=r"a width of [\d.]+ and a height of [\d.]+ inches"):
        source = tikz(draw(cs.RootedTree(range(20)), width=10, height=2), tmp_path)
    levels = [y for _, y in tikz_nodes(source).values()]
    assert 1.8 * 72 < max(levels) - min(levels) < 2 * 72


def test_a_pdf_embeds_truetype(tmp_path):
    save(draw(FUNCTION, labels=["$x^2$", "y", "z"], math=True), tmp_path / "a.pdf")
    written = (tmp_path / "a.pdf").read_bytes()
    assert b"/FontFile2" in written
    assert b"/Type3" not in written


def test_a_picture_keeps_its_background_under_another_style(tmp_path):
    ax = draw(FUNCTION)
    with pyplot.rc_context({"savefig.facecolor": "black"}):
        save(ax, tmp_path / "a.png")
    assert pyplot.imread(tmp_path / "a.png")[0, 0].min() == 1


def test_a_title_is_saved_with_the_picture(tmp_path):
    ax, heights = draw(FUNCTION), []
    for title in ("", "A function"):
        ax.set_title(title)
        save(ax, tmp_path / "a.png")
        heights.append(len(pyplot.imread(tmp_path / "a.png")))
    assert heights[0] == pytest.approx(200 * ax.figure.get_figheight(), abs=1)
    assert heights[1] > heights[0] + 40


def test_a_label_stays_text(tmp_path):
    ax = draw(AWKWARD)
    save(ax, tmp_path / "labels.svg")
    assert texts(ax)[:2] == ["$\\bad$", "--><a>&"]
    assert ElementTree.parse(tmp_path / "labels.svg").find(".//{*}a") is None


def test_tikz_has_the_nodes_and_arrows_of_the_picture(tmp_path):
    source = tikz(draw(FUNCTION), tmp_path)
    nodes, pos = tikz_nodes(source), layout(FUNCTION)
    assert np.allclose([nodes[str(x)] for x in pos], 28 * np.array([*pos.values()]), atol=0.01)
    assert [source.count(word) for word in ("circle", "\\draw", "\\fill")] == [3, 3, 3]


def test_tikz_escapes_all_but_the_formulas_that_are_asked_for(tmp_path):
    commands = re.findall(r"\\[a-z]+", " ".join(tikz_nodes(tikz(draw(AWKWARD), tmp_path))))
    assert set(commands) == {"\\backslash"}
    ax = draw(FUNCTION, labels=[r"$\alpha_1$ 5%", r"\$5", "a$b"], math=True)
    assert tikz_nodes(tikz(ax, tmp_path)).keys() == {r"\(\alpha_1\) 5\%", r"$\$$5", r"a$\$$b"}


@pytest.mark.parametrize(
    ("label", "written"),
    [
        ("λx", r"$\lambda$x"),
        ("a₁≤b²", r"a$_{1}$$\leq$b$^{2}$"),
        ("e\N{COMBINING ACUTE ACCENT}", "é"),
        ("Σωκράτης", "Σωκράτης"),
        ("Щука", "Щука"),
    ],
)
def test_tikz_spells_out_symbols_and_leaves_other_scripts_whole(tmp_path, label, written):
    assert [*tikz_nodes(tikz(draw(cs.SetPartition([[label]])), tmp_path))] == [written]


def tikz_names(source):
    return re.findall(r"\] \((.*?)\) at", source)


@pytest.mark.parametrize(
    ("ax", "names"),
    [
        (lambda: draw(FUNCTION, labels="abc"), "1 2 3"),
        (lambda: draw(FUNCTION, labels=False), "1 2 3"),
        (lambda: draw(cs.SetPartition([["a b", "a-b", "a.b"]])), "a-b-2 a-b a-b-3"),
        (lambda: draw(cs.SetPartition([["$", "Erdős", "π"]])), "node Erdos u03c0"),
        (lambda: draw(cs.MultisetPartition([["a", "a"]])), "a a-2"),
        (lambda: draw(Term("Set", 2, 1)), "Set 1 2"),
        (lambda: draw_gallery(cs.RootedTrees(2)), "0-1 0-2 1-2 1-1"),
        (
            lambda: draw_bijection(lambda t: (t, [7]), cs.RootedTree([0])),
            "object-1 image-1-1 image-2-1",
        ),
    ],
)
def test_tikz_names_each_node_by_its_label(tmp_path, ax, names):
    assert tikz_names(tikz(ax(), tmp_path)) == names.split()


@pytest.mark.parametrize(("suffix", "small"), [("tex", {}), ("svg", {"width": 3})])
def test_labels_too_small_to_read_give_a_warning(tmp_path, suffix, small):
    function, path = {x: (x * x + 1) % 29 for x in range(29)}, tmp_path / f"a.{suffix}"
    with pytest.warns(UserWarning, match=r"only [3-6]\.\d pt high.*width of") as caught:
        save(draw(function, **small), path)
    (warning,) = [each for each in caught if each.category is UserWarning]
    advised = float(re.search(r"([\d.]+) inches", str(warning.message))[1])
    assert warning.filename == __file__
    assert advised < 6
    with warnings.catch_warnings(action="error", category=UserWarning):
        save(draw(function, width=advised), path)
        save(draw(function, labels=False, **small), path)


def test_tikz_has_the_width_and_colours_that_were_given(tmp_path):
    source = tikz(draw(cs.SetPartition([[1], [2]]), width=2, colours=["teal", "#123"]), tmp_path)
    (left, _), (right, _) = tikz_nodes(source).values()
    diameter = float(re.search(r"minimum size=([\d.]+)", source)[1])
    assert right - left + diameter == pytest.approx(2 * 72, rel=0.08)
    assert {"008080", "112233"} < {*re.findall(r"\{HTML\}\{(.*)\}", source)}


@pytest.mark.filterwarnings("ignore:the labels")
@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs TeX, with TikZ")
def test_tikz_compiles_with_no_other_package_and_fits_the_page(tmp_path):
    (tree,) = cs.RootedTrees(30).sample(1, seed=1)
    drawn = draw(AWKWARD), draw(NOT_ASCII), draw_bijection(tree_to_assembly, tree)
    pictures = [tikz(ax, tmp_path) for ax in drawn]
    for place, picture in enumerate(pictures):
        visits = " ".join(f"({name}) ({name}.north)" for name in tikz_names(picture))
        pictures[place] = picture.replace(r"\end{", rf"\path {visits};\end{{")
    body = "\n\\noindent".join(["", *pictures])
    document = (
        rf"\documentclass{{article}}\usepackage{{tikz}}\begin{{document}}{body}\end{{document}}"
    )
    (tmp_path / "paper.tex").write_text(document, "utf-8")
    command = ["pdflatex", "-draftmode", "-interaction=nonstopmode", "paper.tex"]
    finished = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=120)
    assert finished.returncode == 0, finished.stdout
    assert "Overfull" not in finished.stdout


def test_a_formula_that_only_tex_knows_is_named_in_one_line(tmp_path):
    ax = draw(FUNCTION, labels=[r"$\mine$", "y", "z"], math=True)
    assert r"\(\mine\)" in tikz(ax, tmp_path)
    with pytest.raises(ValueError, match=r"^cannot set the formula in .*mine.*$"):
        save(ax, tmp_path / "a.png")


def test_bars_are_refused_as_tikz(tmp_path):
    with pytest.raises(ValueError, match="only objects have TikZ"):
        save(draw_distribution({1: 2}), tmp_path / "bars.tex")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("backend", ["module://not_installed.backend", "nonsense"])
def test_a_file_is_drawn_whatever_the_backend(tmp_path, backend):
    finished = run_python(
        "import os, combstruct as cs\n"
        f"cs.drawing.save(cs.drawing.draw(cs.RootedTree([0])), {str(tmp_path / 'a.png')!r})\n"
        "print(os.environ['MPLBACKEND'])",
        env=os.environ | {"MPLBACKEND": backend},
    )
    assert (finished.stdout.strip(), finished.stderr) == (backend, "")
    assert pyplot.imread(tmp_path / "a.png").min() < 0.2


def test_without_matplotlib_layouts_work_and_drawing_says_how_to_install_it():
    finished = run_python(
        "import sys; sys.modules['matplotlib'] = None\n"
        "import combstruct as cs\n"
        "print(cs.drawing.layout(cs.RootedTree([0])))\n"
        "cs.drawing.draw(cs.RootedTree([0]))"
    )
    assert finished.stdout == "{1: (0.0, 0.0)}\n"
    assert 'pip install ".[draw]"' in finished.stderr
