"""Plain dots: on request, and by default for a family whose labels mean nothing."""

import sys

import numpy as np
import pytest

import combstruct as cs
from combstruct import limits
from combstruct.cli import main
from combstruct.drawing import draw, draw_gallery
from combstruct.specifications import Term
from tests.drawing.drawn import bare_axes, edge_paths, fills, node_paths, texts


def unlabelled(n):
    return cs.RootedTrees(n).up_to_isomorphism()


@pytest.mark.parametrize(
    "make", [cs.RootedTrees, cs.UnrootedTrees, cs.Forests, cs.Endofunctions, cs.CyclicAssemblies]
)
def test_dots_keep_every_node_and_edge_in_less_room(make):
    (obj,) = make(9).sample(1, seed=1)
    dotted, labelled = draw(obj, labels=False), draw(obj)
    assert texts(dotted) == [""] * 9
    assert (len(node_paths(dotted)), len(edge_paths(dotted))) == (9, len(edge_paths(labelled)))
    assert np.all(dotted.figure.get_size_inches() < 0.6 * labelled.figure.get_size_inches())


def test_a_highlighted_dot_stands_out():
    ax = draw(cs.RootedTree((0, 1, 1)), bare_axes(), labels=False, highlight={1})
    (_, root), (_, left), (_, right) = fills(ax)
    assert root != left == right


def test_a_term_of_dots_keeps_its_constructors_and_the_names_of_its_atoms():
    ax = draw(Term.parse("Prod(Z[1],b[2])"), bare_axes(), labels=False)
    assert texts(ax) == ["", "Prod", "b"]


def test_a_term_without_labels_is_never_reduced_to_dots():
    pair = Term("Prod", Term("a"), Term("b"))
    assert texts(draw(pair, bare_axes(), labels=False)) == ["Prod", "a", "b"]


def test_the_atoms_of_a_term_without_labels_count_toward_the_limit():
    term = Term("Prod", *[Term("Z")] * 40)
    assert term._repr_mimebundle_() == ({}, {})
    with limits.override(drawn_labels=79), pytest.raises(limits.LimitError):
        draw_gallery([term, term])


@pytest.mark.parametrize(("labels", "written"), [(None, {""}), (True, {*"12"}), ("ab", {*"ab"})])
def test_an_unlabelled_gallery_has_dots_unless_labels_are_asked_for(labels, written):
    assert {*texts(draw_gallery(unlabelled(2), captions=False, labels=labels))} == written


@pytest.mark.parametrize("choice", ["2 --gallery --captions none", "2 --rank 0", "[0,1]"])
@pytest.mark.parametrize(("flag", "written"), [("", False), ("--no-dots", True)])
def test_the_command_draws_an_unlabelled_family_as_dots(tmp_path, choice, flag, written):
    words = [*f"draw trees {choice} --up-to-isomorphism {flag} -o".split(), str(tmp_path / "a.tex")]
    assert main(words) == 0
    assert ("{2};" in (tmp_path / "a.tex").read_text()) is written


def test_a_notebook_shows_an_unlabelled_family_as_a_picture_if_it_can(monkeypatch):
    def html(n):
        return unlabelled(n)._repr_mimebundle_()[0]["text/html"]

    assert "9 in all<br><img" in html(5)
    assert html(30).endswith('dots">…</div>')
    assert "<table>" in html(100)
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    assert "9 in all<table>" in html(5)
