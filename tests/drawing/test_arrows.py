"""What a picture says: each line is read back, from matplotlib and from TikZ, as an edge."""

import re
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import pytest

import combstruct as cs
from combstruct.drawing import draw, draw_bijection, save
from tests.drawing.drawn import bare_axes

pytestmark = pytest.mark.filterwarnings("ignore:the labels")


class Picture(NamedTuple):
    """Points are complex numbers."""

    centres: list
    outlines: list
    lines: list
    heads: list


def as_points(pairs):
    return np.array([complex(float(x), float(y)) for x, y in pairs])


def from_matplotlib(ax, _):
    outlines, lines, heads, _ = ax.collections
    return Picture(
        [(int(text.get_text()), complex(*text.get_position())) for text in ax.texts],
        [as_points([p.vertices.min(axis=0), p.vertices.max(axis=0)]) for p in outlines.get_paths()],
        [as_points(line) for line in lines.get_segments()],
        [as_points(head.vertices[:-1]) for head in heads.get_paths()],
    )


def from_tikz(ax, folder):
    save(ax, folder / "picture.tex")
    picture = Picture([], [], [], [])
    for name, rest in re.findall(
        r"\\(draw|fill|node)\[(.*?);", (folder / "picture.tex").read_text(), re.S
    ):
        points = as_points(re.findall(r"\((-?[\d.]+),(-?[\d.]+)\)", rest))
        if name == "node" and rest.endswith("{}"):
            sides = re.findall(r"minimum \w+=([\d.]+)", rest)
            half = complex(float(sides[0]), float(sides[-1])) / 2
            picture.outlines.append([points[0] - half, points[0] + half])
        elif name == "node":
            picture.centres.append((int(re.search(r"\{(\d+)\}$", rest)[1]), points[0]))
        else:
            (picture.lines if name == "draw" else picture.heads).append(points)
    # Each node has a shape too, and those come last.
    del picture.outlines[-len(picture.centres) :]
    return picture


def holds(box, point):
    low, high = box
    return low.real < point.real < high.real and low.imag < point.imag < high.imag


def gap(box, point):
    low, high = box
    nearest = complex(
        np.clip(point.real, low.real, high.real), np.clip(point.imag, low.imag, high.imag)
    )
    return abs(point - nearest)


def thing_at(picture, point):
    """Return the label that a line's end touches or, outside the outlines, the nearest block."""
    if not picture.outlines or any(holds(box, point) for box in picture.outlines):
        return min(picture.centres, key=lambda node: abs(node[1] - point))[0]
    box = min(picture.outlines, key=lambda box: gap(box, point))
    return tuple(sorted(label for label, centre in picture.centres if holds(box, centre)))


def shaft_and_tip(picture, head):
    """Return the line that ends in an arrowhead, from its tail on, and the head's tip."""
    assert len(head) == 3
    tip = head[np.argmax(abs(head - head.mean()))]
    both_ways = [way for line in picture.lines for way in (line, line[::-1])]
    shaft = min(both_ways, key=lambda line: abs(line[-1] - head.mean()))
    assert abs(shaft[-1] - head.mean()) < abs(tip - head.mean())
    assert ((tip - head.mean()) / (shaft[-1] - shaft[-2])).real > 0
    return shaft, tip


def arrows(picture):
    assert len(picture.heads) == len(picture.lines)
    ends = (shaft_and_tip(picture, head) for head in picture.heads)
    return {(thing_at(picture, shaft[0]), thing_at(picture, tip)) for shaft, tip in ends}


def plain_edges(picture):
    assert not picture.heads
    return sorted(
        tuple(sorted(thing_at(picture, line[i]) for i in (0, -1))) for line in picture.lines
    )


@pytest.fixture(params=[from_matplotlib, from_tikz])
def drawn(request, tmp_path):
    return lambda *given, by=draw, **options: request.param(
        by(*given, bare_axes(), **options), tmp_path
    )


def test_the_arrows_of_a_function_go_from_each_label_to_its_image(drawn):
    long_ring = cs.Permutation([*range(2, 41), 1])
    for f in [*cs.Endofunctions(3), *cs.Endofunctions(25).sample(5, seed=1), long_ring]:
        assert arrows(drawn(f)) == set(enumerate(f, 1))


@pytest.mark.parametrize(
    "family",
    [
        cs.EndofunctionBlocks(9),
        cs.BlockSets(12),
        cs.CyclicAssemblies(14, 5),
        cs.CyclicAssemblies(5, 2),
    ],
    ids=repr,
)
def test_arrows_follow_the_function_in_each_block_and_the_cycle_of_blocks(drawn, family):
    for obj in family.sample(4, seed=1):
        blocks = [obj] if isinstance(obj, cs.EndofunctionBlock) else obj
        expected = {
            (labels[i], labels[image - 1]) for labels, f in blocks for i, image in enumerate(f)
        }
        if isinstance(obj, cs.CyclicAssembly):
            expected |= set(pairwise(labels for labels, _ in [*obj, obj[0]]))
        assert arrows(drawn(obj)) == expected


def test_arrows_lead_from_each_block_of_an_ordered_partition_to_the_next(drawn):
    for partition in cs.OrderedSetPartitions(20).sample(4, seed=1):
        assert arrows(drawn(partition)) == set(pairwise(partition))


def test_the_lines_of_a_rooted_tree_hang_each_vertex_below_its_parent(drawn):
    for tree in cs.RootedTrees(15).sample(5, seed=1):
        picture, edges = drawn(tree), [(v, parent) for v, parent in enumerate(tree, 1) if parent]
        assert plain_edges(picture) == sorted(tuple(sorted(edge)) for edge in edges)
        at = dict(picture.centres)
        assert all(at[child].imag < at[parent].imag for child, parent in edges)


def test_the_lines_of_an_unrooted_tree_are_its_edges(drawn):
    for tree in cs.UnrootedTrees(15).sample(5, seed=1):
        assert plain_edges(drawn(tree)) == list(tree)


def test_arcs_join_neighbours_in_a_block(drawn):
    partition = cs.SetPartition([[1, 3, 6], [2, 7], [4, 5]])
    assert plain_edges(drawn(partition)) == [(1, 3), (2, 7), (3, 6), (4, 5)]


def test_the_arrow_of_a_bijection_points_at_the_image(drawn):
    picture = drawn(cs.RootedTree.unrooted, cs.RootedTree((0, 1, 1)), by=draw_bijection)
    (head,) = picture.heads
    shaft, tip = shaft_and_tip(picture, head)
    tree, image = (
        np.mean([at for _, at in side]) for side in (picture.centres[:3], picture.centres[3:])
    )
    assert tree.real < shaft[0].real < tip.real < image.real
