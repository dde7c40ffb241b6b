"""Words and tuples of objects, and so every bijection."""

import re
from collections import Counter
from inspect import isfunction

import pytest

import combstruct as cs
from combstruct import bijections
from combstruct.drawing import draw, draw_bijection, draw_gallery, save
from tests.drawing.drawn import bare_axes, bounds, fills, node_paths, texts

TREE, BLOCK = cs.RootedTree((3, 1, 0, 3)), cs.EndofunctionBlocks(4)[11]
PARTITION = cs.ComtetPartitions(4, 2)[7]
# Each map with its inverse, and an object for the first.
PAIRS = [
    ("tree_to_assembly", "assembly_to_tree", TREE),
    ("tree_to_prufer_code", "prufer_code_to_tree", TREE),
    ("unrooted_tree_to_prufer_code", "prufer_code_to_unrooted_tree", TREE.unrooted()),
    ("endofunction_to_marked_tree", "marked_tree_to_endofunction", cs.Endofunction((2, 1, 1))),
    ("partition_to_block_set", "block_set_to_partition", PARTITION),
    ("reduce_partition", "extend_partition", PARTITION),
    ("split_block_set", "merge_block_sets", bijections.Choice(cs.BlockSets(4, 2)[5], (1,))),
    ("block_to_bundle", "bundle_to_block", BLOCK),
    ("exchange_first_part", "exchange_first_part", (((1, 2, 3, 4), (1, BLOCK)),)),
]


def in_order(ax):
    return [text.get_text() for text in ax.texts]


def test_the_examples_cover_every_bijection():
    maps = {name for name in bijections.__all__ if isfunction(getattr(bijections, name))}
    assert {name for pair in PAIRS for name in pair[:2]} == maps


@pytest.mark.filterwarnings("ignore:the labels")
@pytest.mark.parametrize(("name", "inverse", "obj"), PAIRS, ids=[pair[0] for pair in PAIRS])
def test_every_bijection_shows_both_of_its_sides(name, inverse, obj, tmp_path):
    image = getattr(bijections, name)(obj)
    both = Counter(texts(draw(obj, bare_axes())) + texts(draw(image, bare_axes())))
    for f, given in (name, obj), (inverse, image):
        ax = draw_bijection(getattr(bijections, f), given, bare_axes())
        assert Counter(texts(ax)) == both
        save(ax, tmp_path / "a.tex")
        sides = re.findall(r"\((object|image)-", (tmp_path / "a.tex").read_text())
        assert (len(sides), {*sides}) == (len(node_paths(ax)), {"object", "image"})


@pytest.mark.parametrize("word", [(3, 1, 3), [3, 1, 3], "313"])
def test_a_word_is_a_row_of_adjoining_cells(word):
    ax = draw(word, bare_axes(), labels=False)
    lows, highs = bounds(node_paths(ax))
    assert in_order(ax) == ["3", "1", "3"]
    assert lows[1:, 0] == pytest.approx(highs[:-1, 0])


def test_a_long_word_continues_on_the_next_row():
    ax = draw(tuple(range(50)), bare_axes())
    reading = sorted(ax.texts, key=lambda text: (-text.get_position()[1], text.get_position()[0]))
    assert [int(text.get_text()) for text in reading] == [*range(50)]
    assert len({text.get_position()[1] for text in ax.texts}) == 3


def test_letters_are_renamed_and_coloured_only_if_all_are_labels_of_the_other_side():
    options = {"labels": "abcd", "colours": {1: "red"}}
    code = fills(draw_bijection(bijections.tree_to_prufer_code, TREE, bare_axes(), **options))
    assert code[4:] == [("a", "#ff0000"), ("c", "#ffffff"), ("c", "#ffffff")]
    depths = fills(draw_bijection(lambda _: (1, 2, 0, 1), TREE, bare_axes(), **options))
    assert depths[4:] == [(letter, "#ffffff") for letter in "1201"]


def test_a_tuple_shows_its_parts_over_their_names_and_renames_only_labels():
    reduction = bijections.Reduction(1, 2, cs.SetPartition([[1], [2]]))
    ax = draw(reduction, bare_axes(), labels="ab", arcs=True)
    assert in_order(ax) == ["1", "2", "a", "b", "case", "index", "partition"]


def test_a_pair_of_small_trees_is_not_taken_for_an_assembly():
    path = cs.UnrootedTree([(1, 2), (2, 3)])
    assert texts(draw((path, path), bare_axes())) == [*"112233"]


def test_families_of_words_and_of_pairs_make_galleries():
    words = draw_gallery(cs.Words("ab", 2), bare_axes(), captions=False)
    assert "".join(in_order(words)) == "aaabbabb"
    pairs = draw_gallery(
        cs.CartesianProduct(cs.RootedTrees(2), cs.SetPartitions(1)), captions=False
    )
    assert texts(pairs) == [*"111122"]
