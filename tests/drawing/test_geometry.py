"""No edge touches a node that it does not join, in the geometry that matplotlib is given."""

from collections import Counter
from functools import cache
from random import Random
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import combstruct as cs
from combstruct.bijections import endofunction_to_marked_tree
from combstruct.drawing import assembly_to_networkx, draw, draw_gallery, layout, trees
from combstruct.specifications import Specification
from tests.drawing.drawn import bare_axes, bounds, edge_paths, node_paths, touched


def sampled(make):
    return lambda n, rng: make(n).sample(1, rng.getrandbits(32))[0]


def bushy_tree(n, rng):
    """Uniform trees are spindly. Here early vertices get many children, and so flat edges."""
    return cs.RootedTree([0, *(int(rng.random() ** 3 * v) + 1 for v in range(1, n))])


def bushy_unrooted_tree(n, rng):
    return bushy_tree(n, rng).unrooted()


def bushy_function(n, rng):
    return cs.Endofunction([rng.randint(1, min(n, 3)), *bushy_tree(n, rng)[1:]])


def blocks(n, rng):
    return sampled(cs.SetPartitions)(n, rng)


def many_blocks(make):
    return sampled(lambda n: make(n, max(n // 4, 1)))


def assembled(make):
    return lambda n, rng: tuple((block, make(len(block), rng)) for block in blocks(n, rng))


KINDS = {
    "tree": (sampled(cs.RootedTrees), {}),
    "bushy tree": (bushy_tree, {}),
    "tree to the right": (bushy_tree, {"direction": "right"}),
    "marked tree": (lambda n, rng: endofunction_to_marked_tree(bushy_function(n, rng)), {}),
    "unrooted tree": (lambda n, rng: sampled(cs.RootedTrees)(n, rng).unrooted(), {}),
    "bushy unrooted tree": (bushy_unrooted_tree, {}),
    "function": (sampled(cs.Endofunctions), {}),
    "bushy function": (bushy_function, {}),
    "permutation": (lambda n, rng: cs.Permutation(rng.sample(range(1, n + 1), n)), {}),
    "arcs": (blocks, {"arcs": True}),
    "partition": (blocks, {"arcs": False}),
    "ordered partition": (lambda n, rng: cs.OrderedSetPartition(blocks(n, rng)[::-1]), {}),
    "block": (sampled(cs.EndofunctionBlocks), {}),
    "block set": (many_blocks(cs.BlockSets), {}),
    "cyclic assembly": (many_blocks(cs.CyclicAssemblies), {}),
    "multiset partition": (lambda n, rng: cs.MultisetPartition(blocks(n, rng)), {}),
    "term": (sampled(Specification("{B = Union(Z, Cycle(B, 2 <= card))}").family), {}),
    "anchors under arcs": (blocks, {"arcs": True, "anchors": 1}),
    "networkx tree": (lambda n, rng: nx.random_labeled_tree(n, seed=rng.getrandbits(32)), {}),
    "dict": (lambda n, rng: {x: (x * x + n // 7) % n for x in range(n)}, {}),
    "set of functions": (assembled(bushy_function), {"arrangement": "set"}),
    "sequence of unrooted trees": (assembled(bushy_unrooted_tree), {"arrangement": "sequence"}),
    "cycle of trees": (assembled(bushy_tree), {"arrangement": "cycle"}),
}


def edges_of(obj, options):
    if isinstance(obj, dict):
        return obj.items()
    if isinstance(obj, nx.Graph):
        return obj.edges
    if "arrangement" in options:
        return assembly_to_networkx(obj).edges
    if options.get("arcs") is False or isinstance(
        obj, cs.OrderedSetPartition | cs.MultisetPartition
    ):
        return []
    return getattr(obj, "tree", obj).to_networkx().edges


@cache
def axes_without_text():
    """New axes, and the texts on them, would take half the time of these tests."""
    ax = bare_axes()
    ax.text = lambda *_, **__: SimpleNamespace(set_fontsize=id)
    return ax


def check_geometry(obj, anchors=0, **options):
    for earlier in [*axes_without_text().collections, *axes_without_text().artists]:
        earlier.remove()
    ax, pos = draw(obj, axes_without_text(), anchors=anchors, **options), layout(obj, **options)
    labels, nodes, edges = list(pos), node_paths(ax), edge_paths(ax)
    assert np.allclose(bounds(nodes).mean(axis=0), list(pos.values()))
    lows, highs = bounds(nodes)
    for a, b in np.argwhere(np.triu(((lows[:, None] < highs) & (lows < highs[:, None])).all(2), 1)):
        assert touched([nodes[a]], [nodes[b]]) == [set()], "two nodes overlap"
    ends = touched(edges, nodes)
    joined = Counter(frozenset(labels[index] for index in each) for each in ends if each)
    assert joined == Counter(map(frozenset, edges_of(obj, options))), "an edge touches a third node"
    # The other lines are arrows between blocks.
    arrows = [edge for edge, each in zip(edges, ends, strict=True) if not each]
    outlines = ax.collections[0].get_paths()
    for index, each in enumerate(touched(arrows, outlines)):
        assert each == {index, (index + 1) % len(outlines)}


@pytest.mark.parametrize("kind", KINDS)
@settings(max_examples=4)
@given(n=st.integers(1, 60), seed=st.integers(0, 999), long_labels=st.booleans())
@example(n=150, seed=1, long_labels=False)
def test_an_edge_touches_only_the_nodes_that_it_joins(kind, n, seed, long_labels):
    (make, options), rng = KINDS[kind], Random(seed)
    names = ["W" * rng.choice([1, 1, 3, 14]) for _ in range(n)] if long_labels else None
    check_geometry(make(n, rng), labels=names, **options)


@pytest.mark.parametrize(
    "obj",
    [
        cs.RootedTrees(60).sample(1, seed=7)[0],
        cs.RootedTree([0] + [1] * 49),
        cs.RootedTree([0] + [1] * 49).unrooted(),
        cs.Endofunction([1] * 50),
        cs.Endofunction([2] + [1] * 49),
        cs.CyclicAssemblies(7, 1)[0],
        cs.CyclicAssemblies(50)[-1],
    ],
)
def test_stars_and_long_cycles_keep_clear_too(obj):
    check_geometry(obj)


@pytest.mark.parametrize("direction", ["up", "right", "left"])
def test_long_labels_keep_clear_in_each_direction(direction):
    rng = Random(1)
    names = ["W" * rng.choice([1, 1, 3, 14]) for _ in range(40)]
    check_geometry(bushy_tree(40, rng), labels=names, direction=direction)


@pytest.mark.parametrize(
    ("name", "value", "obj"),
    [
        ("_BERTH", 0.1, cs.RootedTrees(60).sample(1, seed=7)[0]),
        ("_WIDEST_TURN", 3, bushy_function(60, Random(1))),
    ],
)
def test_the_check_sees_an_edge_that_grazes_a_node(monkeypatch, name, value, obj):
    monkeypatch.setattr(trees, name, value)
    with pytest.raises(AssertionError, match="third node"):
        check_geometry(obj)


def test_a_node_holds_its_label_at_full_size():
    names = ["x", "88", "888", "8888", "a long label", "WOMBAT", "Щука", "i" * 20, "m@%", "ÅÖ"]
    ax = draw(cs.SetPartition([names]))
    ax.figure.draw_without_rendering()
    for text, low, high in zip(ax.texts, *bounds(node_paths(ax)), strict=True):
        ink = text.get_window_extent().transformed(ax.transData.inverted())
        assert low[0] + 0.02 < ink.x0 < ink.x1 < high[0] - 0.02
        assert text.get_fontsize() > 8


def test_a_node_holds_a_tall_formula():
    names = [r"$\sum_{i=1}^n i$", r"$\dfrac{a^2}{b_j}$", r"$\mathrm{WWWW}\quad x$", "$x$", r"$\,$"]
    ax = draw(cs.SetPartition([range(5)]), labels=names, math=True)
    ax.figure.set_dpi(400)  # Old matplotlib pads a formula by some pixels.
    ax.figure.draw_without_rendering()
    for text, low, high in zip(ax.texts, *bounds(node_paths(ax)), strict=True):
        ink = text.get_window_extent().transformed(ax.transData.inverted())
        assert (low < ink.min).all()
        assert (ink.max < high).all()


@pytest.mark.parametrize("factor", [0.5, 3])
def test_text_and_lines_follow_a_figure_that_is_resized(factor):
    def sizes():
        ax.figure.draw_without_rendering()
        return np.array([ax.texts[0].get_fontsize(), *ax.collections[1].get_linewidth()])

    ax = draw(cs.Endofunction((2, 1, 1)))
    before = sizes()
    ax.figure.set_size_inches(factor * ax.figure.get_size_inches())
    assert sizes() == pytest.approx(factor * before)
    ax.texts[0].set_fontsize(5)
    assert sizes()[0] == 5


def test_the_objects_of_a_gallery_are_further_apart_than_their_parts():
    ax = draw_gallery([cs.Permutation((1, 2))] * 2, bare_axes(), columns=2, captions=False)
    lows, highs = bounds(node_paths(ax))
    within, between, _ = lows[1:, 0] - highs[:-1, 0]
    assert between > 2.5 * within


@pytest.mark.parametrize("family", [cs.SetPartitions(4), cs.RootedTrees(3), cs.UnrootedTrees(4)])
def test_no_object_of_a_gallery_floats_above_its_caption(family):
    lows, _ = bounds(node_paths(draw_gallery(family, bare_axes(), columns=len(family))))
    assert np.ptp(lows[:, 1].reshape(len(family), -1).min(axis=1)) < 0.01


def test_a_large_partition_is_drawn_as_outlined_blocks():
    (partition,) = cs.SetPartitions(40).sample(1, seed=1)
    outlines, pos = draw(partition, bare_axes()).collections[0].get_paths(), layout(partition)
    held = [tuple(x for x in range(1, 41) if each.contains_point(pos[x])) for each in outlines]
    assert held == list(partition)


@pytest.mark.parametrize("k", [3, 5, 12])
def test_a_cyclic_assembly_runs_clockwise(k):
    assembly = cs.CyclicAssemblies(k, k)[-1]
    pos = layout(assembly)
    heads = [complex(*pos[block.head]) for block in assembly]
    assert sum((a.conjugate() * b).imag for a, b in nx.utils.pairwise(heads, cyclic=True)) < 0


def extent(pos):
    return np.ptp(list(pos.values()), axis=0).max()


@pytest.mark.parametrize("c", range(4))
def test_trees_that_meet_behind_a_ring_do_not_widen_it(c):
    assert extent(layout({x: (x * x + c) % 300 for x in range(300)})) < 60


@pytest.mark.parametrize("obj", [cs.Endofunction([1, *range(1, 9)]), nx.path_graph(range(1, 10))])
def test_a_long_label_makes_room_only_beside_itself(obj):
    pos = layout(obj, labels=[*"abcdefgh", "a very long label"])
    assert [np.hypot(*np.subtract(pos[v], pos[v + 1])) for v in (4, 5)] == pytest.approx([1.3] * 2)
