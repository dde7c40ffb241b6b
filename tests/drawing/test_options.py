"""A user's colours, a tree's direction and the size of the figure."""

from functools import partial

import pytest
from matplotlib import pyplot

import combstruct as cs
from combstruct.bijections import tree_to_assembly
from combstruct.drawing import draw, draw_bijection, draw_distribution, draw_gallery, layout
from tests.drawing.drawn import bare_axes, edge_paths, fills, squares

TREE = cs.RootedTree((3, 1, 0, 3))
PARTITION = cs.SetPartition([[1, 4], [2], [3]])
RED, BLUE, WHITE = "#ff0000", "#0000ff", "#ffffff"


@pytest.mark.parametrize(
    ("obj", "options", "expected"),
    [
        (TREE, {"colours": "red"}, [RED] * 4),
        (TREE, {"colours": (1, 0, 0)}, [RED] * 4),
        (TREE, {"colours": ["red", "blue"], "highlight": {2}}, [WHITE, RED, WHITE, WHITE]),
        (TREE, {"colours": {1: "red", 4: "blue"}}, [RED, WHITE, WHITE, BLUE]),
        (PARTITION, {"colours": ["red", "blue"]}, [RED, BLUE, RED, RED]),
        (PARTITION, {"colours": {2: "#00f"}}, [WHITE, BLUE, WHITE, WHITE]),
    ],
)
def test_colours_go_to_all_nodes_or_to_blocks_or_to_labels(obj, options, expected):
    assert [colour for _, colour in sorted(fills(draw(obj, bare_axes(), **options)))] == expected


def test_a_label_shows_on_any_colour():
    ax = draw(cs.Permutation((2, 1)), bare_axes(), colours={1: "black", 2: "ivory"})
    assert [text.get_color() for text in ax.texts] == ["#FFFFFF", "#222222"]


def test_a_tree_takes_the_given_colour_in_a_gallery_beside_a_function():
    ax = draw_gallery([TREE, cs.Permutation((2, 1))], ax=bare_axes(), colours="red")
    assert [colour for _, colour in fills(ax)] == [RED] * 6


def test_both_sides_of_a_bijection_take_the_given_colours():
    by_block = fills(draw_bijection(tree_to_assembly, TREE, bare_axes(), colours=["red", "blue"]))
    assert set(by_block) == {("1", RED), ("2", RED), ("3", BLUE), ("4", BLUE)}
    by_label = fills(draw_bijection(tree_to_assembly, TREE, bare_axes(), colours={2: "red"}))
    assert [each for each in by_label if each[1] != WHITE] == [("2", RED)] * 2


@pytest.mark.parametrize(("direction", "way"), [("up", 1j), ("right", 1), ("left", -1)])
@pytest.mark.parametrize("obj", [TREE, cs.Forest((3, 0, 0, 3, 4))])
def test_children_lie_beyond_their_parent_in_the_given_direction(obj, direction, way):
    at = {label: complex(*xy) for label, xy in layout(obj, direction=direction).items()}
    assert all(((at[b] - at[a]) / way).real > 1 for a, b in obj.to_networkx().edges)


@pytest.mark.parametrize("width", [1.5, 12])
def test_a_picture_fills_the_given_width(width):
    for ax in draw(TREE, width=width), draw_bijection(tree_to_assembly, TREE, width=width):
        left, right = ax.get_xlim()
        assert ax.figure.get_figwidth() == width
        assert min(text.get_position()[0] for text in ax.texts) - left < 0.6 < right - left


def test_a_picture_is_the_largest_within_its_width_and_height():
    tall, wide = cs.RootedTree(range(9)), cs.RootedTree([0] + [1] * 8)
    for drawn in draw, partial(draw_bijection, lambda tree: tree):
        assert drawn(tall, height=3).figure.get_figheight() == 3
        width, height = drawn(tall, width=3, height=2).figure.get_size_inches()
        assert width < 3
        assert height == 2
        width, height = drawn(wide, width=3, height=2).figure.get_size_inches()
        assert width == 3
        assert height < 2
    assert draw_distribution({1: 2}, height=2).figure.get_figheight() == 2
    with pytest.raises(ValueError, match="give height or ax"):
        draw(tall, bare_axes(), height=2)


def test_a_low_gallery_has_enough_columns_to_use_its_width():
    width, height = draw_gallery(cs.RootedTrees(4), width=6, height=3).figure.get_size_inches()
    assert 5 < width <= 6
    assert 2 < height <= 3


@pytest.mark.parametrize(
    ("obj", "image", "meant"),
    [
        (cs.SetPartition([[1, 2], [3]]), [[3, 2], [1]], cs.SetPartition),
        (cs.SetPartition([[1, 2], [3]]), [{3, 2}, {1}, {4}], cs.SetPartition),
        (cs.OrderedSetPartition([["a"], ["b"]]), (("b",), ("a",)), cs.OrderedSetPartition),
        (cs.RootedTree([0, 1, 1]), [2, 0, 2], cs.RootedTree),
        (cs.Permutation([1, 2, 3]), [2, 3, 1], cs.Permutation),
        (cs.Permutation([1, 2, 3]), [2, 1], list),
        (cs.SetPartition([[1], [2]]), [cs.SetPartition([[1]]), cs.SetPartition([[2]])], list),
    ],
)
def test_a_plain_image_is_drawn_in_the_class_of_the_object_if_it_fits(obj, image, meant):
    plain = draw_bijection(lambda _: image, obj, bare_axes())
    named = draw_bijection(
        lambda _: meant(image), obj, bare_axes(), codomain=cs.Family.of([meant(image)])
    )
    assert fills(plain) == fills(named)
    assert [t.get_position() for t in plain.texts] == [t.get_position() for t in named.texts]


def test_an_image_is_drawn_as_a_member_of_the_codomain():
    reverse = partial(draw_bijection, lambda p: list(p[::-1]), cs.Permutation([2, 3, 1]))
    assert not squares(reverse())
    assert squares(reverse(codomain=cs.Words((1, 2, 3), 3))) == {"1", "2", "3"}
    with pytest.raises(ValueError, match=r"the image \[1, 3, 2\] is not in RootedTrees\(3\)"):
        reverse(codomain=cs.RootedTrees(3))


def test_a_narrow_gallery_has_fewer_columns_and_not_smaller_labels():
    narrow, wide = (draw_gallery(cs.RootedTrees(3), width=width) for width in (3, 9))
    assert narrow.figure.get_figheight() > wide.figure.get_figheight()
    assert all(8 < ax.texts[0].get_fontsize() < 16 for ax in (narrow, wide))


@pytest.mark.parametrize(
    ("items", "options", "arcs"),
    [
        (["Ann", "Bo"], {}, 0),
        (["Ann", "Bo"], {"arcs": True}, 1),
        ([1, 2], {"labels": ["Ann", "Bo"]}, 0),
        ([1, 2], {"labels": ["$x_1$", "$x_2$"], "math": True}, 1),
        ([-10, 2000], {}, 1),
        (["a", "b"], {}, 1),
    ],
)
def test_a_partition_of_names_has_boxes_in_place_of_arcs(items, options, arcs):
    assert len(edge_paths(draw(cs.SetPartition([items]), bare_axes(), **options))) == arcs


@pytest.mark.parametrize(
    ("obj", "options", "reason"),
    [
        (TREE, {"colours": "reed"}, "'reed' is not a colour"),
        (TREE, {"colours": 5}, "5 is not a colour"),
        (TREE, {"colours": {5: "red"}}, "cannot colour 5"),
        (TREE, {"colours": "red", "monochrome": True}, "not both"),
        (TREE, {"direction": "north"}, "'down', 'up'"),
        (PARTITION, {"direction": "up"}, "only a tree with a root"),
        (TREE, {"width": 800}, "in inches"),
        (TREE, {"width": "8cm"}, "in inches"),
        (TREE, {"width": 3, "ax": bare_axes()}, "not both"),
    ],
)
def test_a_bad_option_is_refused_and_leaves_no_figure(obj, options, reason):
    with pytest.raises(ValueError, match=reason):
        draw(obj, **options)
    assert not pyplot.get_fignums()
