import networkx as nx
import numpy as np
import pytest
from matplotlib import pyplot
from matplotlib.colors import rgb_to_hsv, to_rgb

import combstruct as cs
from combstruct.bijections import (
    MarkedTree,
    block_set_to_partition,
    partition_to_block_set,
    tree_to_assembly,
)
from combstruct.drawing import PALETTE, draw, draw_bijection, draw_gallery, layout
from combstruct.specifications import Specification, Term
from tests.drawing.drawn import bare_axes, bounds, fills, node_paths, squares, texts

TREE = cs.RootedTree((3, 1, 0, 3))


def filled(ax):
    return {text for text, colour in fills(ax) if colour != "#ffffff"}


def mirror(partition):
    n = sum(map(len, partition))
    return cs.SetPartition([n + 1 - x for x in block] for block in partition)


@pytest.mark.parametrize(
    "make",
    [
        cs.SetPartitions,
        cs.OrderedSetPartitions,
        cs.MultisetPartitions,
        cs.Endofunctions,
        cs.Permutations,
        cs.RootedTrees,
        cs.UnrootedTrees,
        cs.EndofunctionBlocks,
        cs.CyclicAssemblies,
    ],
)
def test_every_label_is_drawn_once_on_the_given_axes_and_can_be_renamed(make):
    ax, (obj,) = bare_axes(), make(9).sample(1, seed=1)
    assert draw(obj, ax) is ax
    assert texts(ax) == list("123456789")
    renamed = draw(obj, bare_axes(), labels=list("abcdefghi"))
    assert ["abcdefghi"[int(text) - 1] for text, _ in fills(ax)] == [x for x, _ in fills(renamed)]
    assert layout(obj).keys() == set(obj.to_networkx())


def test_each_copy_of_an_item_is_drawn():
    partition = cs.MultisetPartition([["a"], ["a", "b"]])
    ax = draw(partition, bare_axes(), labels={"a": "x", "b": "y"}, highlight={"a"})
    assert (texts(ax), filled(ax)) == (["x", "x", "y"], {"x"})


def test_a_term_shows_its_constructors_over_its_children_in_their_order():
    term = Term.parse("Prod(Z[3],Sequence(b[2],Z[1]),Epsilon)")
    ax = draw(term, bare_axes(), labels=["x", "y", "z"])
    at = {text.get_text(): text.get_position() for text in ax.texts}
    top_down = sorted(at, key=lambda text: (-at[text][1], at[text][0]))
    assert top_down == ["Prod", "z", "Sequence", "Epsilon", "b[y]", "x"]
    assert filled(ax) == {"x", "b[y]", "z"}
    assert layout(term) == layout(term.to_networkx())


def test_a_term_deeper_than_the_recursion_limit_has_a_layout():
    term = Specification("{S = Union(Z, Prod(Z, S))}").family(1200)[0]
    assert len(layout(term)) == 2399


def test_anchors_and_heads_are_squares():
    assert squares(draw(cs.SetPartition([[1, 4], [2, 5], [3]]), anchors=2)) == {"1", "2"}
    assert squares(draw(cs.BlockSet([((1, 3), (1,)), ((2,), ())]))) == {"2", "3"}
    assert squares(draw_gallery(cs.SetPartitions(4, r=2)[1:3])) == {"1", "2"}
    assert squares(draw_gallery(cs.Permutations(3, r=2))) == set()


def test_partitions_of_unsorted_items_keep_their_order_and_anchors():
    family = cs.SetPartitions("cba", r=2)
    assert (
        "".join(text.get_text() for text in draw_gallery(family, captions=False).texts) == "cba" * 3
    )
    assert all(squares(draw(each, bare_axes(), anchors=2)) == {"b", "c"} for each in family)
    assert fills(draw(family[0], labels="ABC"))[0][0] == "C"


@pytest.mark.parametrize(
    ("obj", "highlight", "expected"),
    [
        (TREE, True, "13"),
        (TREE, {4}, "4"),
        (TREE, set(), ""),
        (TREE.to_networkx(labels=[10, 20, 30, 40]), True, ["10", "30"]),
        (cs.Endofunction((2, 1, 1)), [1, 3], "13"),
        (cs.SetPartition([[1, 3], [2]]), {2}, "2"),
    ],
)
def test_only_the_highlighted_labels_are_filled(obj, highlight, expected):
    for monochrome in (False, True):
        ax = draw(obj, bare_axes(), highlight=highlight, monochrome=monochrome)
        assert filled(ax) == set(expected)


def test_labels_to_highlight_may_come_from_a_generator():
    assert filled(draw(TREE, highlight=iter([2, 4]))) == {"2", "4"}


def test_an_arc_has_the_hue_of_its_block_and_no_two_blocks_share_one():
    partition = cs.SetPartition([*([x, x + 7] for x in range(1, 8)), [15]])
    ax = draw(partition, bare_axes())
    hues = rgb_to_hsv(ax.collections[1].get_colors()[:, :3])[:, 0]
    assert hues == pytest.approx(rgb_to_hsv(list(map(to_rgb, PALETTE)))[:, 0], abs=0.01)
    assert [colour.upper() for _, colour in fills(ax)] == [*PALETTE, *PALETTE, "#FFFFFF"]


def colours(ax):
    found = [to_rgb(text.get_color()) for text in ax.texts]
    for shapes in ax.collections:
        found += [tuple(c[:3]) for c in (*shapes.get_facecolor(), *shapes.get_edgecolor())]
    return found


def test_a_monochrome_picture_has_only_greys():
    for monochrome in (False, True):
        ax = draw_bijection(
            partition_to_block_set, cs.ComtetPartitions(5, 2)[99], monochrome=monochrome
        )
        assert all(red == green == blue for red, green, blue in colours(ax)) is monochrome


@pytest.mark.parametrize("settings", [{}, {"figure.facecolor": "none"}])
def test_a_dark_style_gets_light_ink(settings):
    with pyplot.style.context(["dark_background", settings]):
        ax = draw(TREE)
    assert ax.collections[1].get_colors().min() == 1
    assert {colour for _, colour in fills(ax)} == {"#000000"}
    assert {text.get_color() for text in ax.texts} == {"#FFFFFF"}


@pytest.mark.parametrize(
    ("captions", "expected"),
    [
        (None, ["20", "22"]),
        (["left", 7], ["left", "7"]),
        (len, ["1", "1"]),
        (False, []),
    ],
)
def test_a_gallery_shows_each_object_over_its_rank_or_caption(captions, expected):
    ax = draw_gallery(cs.BlockSets(4)[20:24:2], bare_axes(), captions=captions)
    assert [text.get_text() for text in ax.texts[8:]] == expected


def test_an_object_and_its_image_have_matching_colours():
    coloured = fills(draw_bijection(tree_to_assembly, cs.RootedTree((5, 1, 5, 3, 0))))
    assert (len(coloured), len(set(coloured)), len(dict(coloured))) == (10, 5, 5)
    assert len({fill for _, fill in coloured}) == 3


def test_no_block_of_an_image_has_two_colours():
    partition = cs.SetPartition([[1, 2, 5], [3, 7], [4], [6]])
    colour = dict(fills(draw_bijection(mirror, partition))[7:])
    assert [len({colour[str(x)] for x in block}) for block in mirror(partition)] == [1] * 4
    assert len(set(colour.values())) == 4


def test_a_comtet_partition_takes_its_colours_from_its_block_set_and_shares_the_width():
    (partition,) = cs.ComtetPartitions(20, 6).sample(1, seed=1)
    ax = draw_bijection(block_set_to_partition, partition_to_block_set(partition), bare_axes())
    left, right = dict(fills(ax)[:20]), dict(fills(ax)[20:])
    assert all(left[str(x)] == right[str(x + 14)] for x in range(1, 20))
    widths = [np.ptp(bounds(part)[..., 0]) for part in (node_paths(ax)[:20], node_paths(ax)[20:])]
    assert max(widths) < 2 * min(widths)


def test_a_label_of_thousands_of_digits_is_abbreviated():
    assert texts(draw(cs.SetPartition([[10**5000]])))[0].endswith("(5001 digits)")


@pytest.mark.parametrize(
    ("call", "error", "reason"),
    [
        (lambda: layout((0, 1)), TypeError, "calling its class"),
        (lambda: draw(cs.RootedTrees(3)), TypeError, "draw_gallery"),
        (lambda: draw(cs.Endofunction((1,)), highlight=True), ValueError, "only a tree"),
        (lambda: draw(TREE, highlight={5}), ValueError, "cannot highlight 5"),
        (lambda: draw(TREE, highlight="12"), TypeError, "set of labels"),
        (lambda: draw(TREE, labels=["a"]), ValueError, "labels"),
        (lambda: draw(TREE, arcs=True), ValueError, "only a set partition"),
        (lambda: draw(TREE, arrangement="cycle"), ValueError, "only an object of Assemblies"),
        (lambda: draw(cs.SetPartition([[1, 2]]), anchors=2), ValueError, "not anchors"),
        (lambda: draw(nx.cycle_graph(3)), ValueError, "neither a tree"),
        (lambda: draw(MarkedTree(TREE, 7)), ValueError, "7 is not in the tree"),
        (lambda: draw({1: 2}), ValueError, "1 goes to 2, which is no key"),
        (lambda: draw_gallery(cs.RootedTrees(0)), ValueError, "no object"),
        (lambda: draw_gallery([TREE], captions=["a", "b"]), ValueError, "as many captions"),
        (lambda: draw_gallery(cs.RootedTrees(20)), cs.LimitError, "labels drawn"),
    ],
)
def test_a_bad_request_is_refused_with_the_reason_and_leaves_no_figure(call, error, reason):
    with pytest.raises(error, match=reason):
        call()
    assert not pyplot.get_fignums()
