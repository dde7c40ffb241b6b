"""The scene for each kind of object."""

import cmath
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from itertools import chain, pairwise
from math import asin, pi, tau
from typing import Any

import networkx as nx

from combstruct._integers import brief
from combstruct.bijections import MarkedTree
from combstruct.drawing.palette import GREY, PAPER, hue
from combstruct.drawing.rings import component_scene
from combstruct.drawing.scene import (
    RADIUS,
    Caption,
    Node,
    Outline,
    Scene,
    Stroke,
    arc,
    overlaid,
    segment,
    side_by_side,
)
from combstruct.drawing.tidy_tree import tree_positions
from combstruct.objects import (
    BlockSet,
    CyclicAssembly,
    Endofunction,
    EndofunctionBlock,
    RootedTree,
    SetPartition,
)
from combstruct.objects.base import in_natural_order

_ARROW_ROOM = 0.45  # on each side of a block in a ring


def label_count(obj: Any) -> int:
    """Return how many nodes the picture of `obj` has, or raise if it has no picture."""
    match obj:
        case RootedTree() | Endofunction():
            return len(obj)
        case MarkedTree():
            return len(obj.tree)
        case SetPartition():
            return sum(map(len, obj))
        case EndofunctionBlock():
            return len(obj.labels)
        case BlockSet() | CyclicAssembly():
            return sum(map(label_count, obj))
    raise TypeError(
        f"cannot draw {brief(obj)}: say what it is by calling its class, as in RootedTree((0, 1))"
    )


def scene_of(obj: Any, highlight: bool = False, anchors: int = 0) -> Scene:
    if highlight and not isinstance(obj, RootedTree):
        raise ValueError(f"only a tree has a subtree to highlight, not a {type(obj).__name__}")
    if anchors and not isinstance(obj, SetPartition):
        raise ValueError(f"only a partition has anchors, not a {type(obj).__name__}")
    match obj:
        case _ if not obj:
            return Scene(captions=[Caption("∅", 0)])
        case RootedTree():
            return _tree(obj, obj.decreasing_subtree() if highlight else frozenset())
        case MarkedTree():
            return _marked_tree(RootedTree(obj.tree), obj.vertex)
        case SetPartition():
            return _arc_diagram(obj, anchors)
        case Endofunction():
            parts = [component_scene(graph, cycle) for graph, cycle in _components(obj)]
            return side_by_side([_filled(part, hue(i)) for i, part in enumerate(parts)], 0.7)
        case EndofunctionBlock():
            return _block(obj, hue(0))
    blocks = [_block(block, hue(position)) for position, block in enumerate(obj)]
    return _ring_of(blocks) if isinstance(obj, CyclicAssembly) else side_by_side(blocks, 0.4)


def recoloured(scene: Scene, fills: Mapping[Hashable, str]) -> Scene:
    nodes = [node._replace(fill=fills.get(node.label, PAPER)) for node in scene.nodes]
    return replace(scene, nodes=nodes)


def _filled(scene: Scene, fill: str) -> Scene:
    return replace(scene, nodes=[node._replace(fill=fill) for node in scene.nodes])


def _tree(tree: RootedTree, stressed: frozenset[int]) -> Scene:
    at = tree_positions(tree)
    nodes = [Node(vertex, at[vertex], hue(1) if vertex in stressed else PAPER) for vertex in at]
    edges = [
        Stroke(segment(at[parent], at[child]), bold=child in stressed)
        for child, parent in enumerate(tree, 1)
        if parent
    ]
    return Scene(nodes, edges)


def _marked_tree(tree: RootedTree, vertex: int) -> Scene:
    scene = _tree(tree, frozenset({vertex, *nx.ancestors(tree.to_networkx(), vertex)}))
    return replace(
        scene, nodes=[each._replace(marked=each.label == vertex) for each in scene.nodes]
    )


def _arc_diagram(partition: SetPartition, anchors: int) -> Scene:
    ground = list(chain(*partition))
    if SetPartition(partition) == partition:
        ground = in_natural_order(ground)
    if [block[0] for block in partition[:anchors]] != ground[:anchors] or anchors > len(ground):
        raise ValueError(
            f"{brief(partition)} does not have its first {brief(anchors)} elements in different "
            "blocks, so they are not anchors"
        )
    place = {label: index for index, label in enumerate(ground)}
    nodes, arcs = [], []
    for position, block in enumerate(partition):
        nodes += [Node(x, place[x], hue(position), marked=place[x] < anchors) for x in block]
        for left, right in pairwise(map(place.__getitem__, block)):
            half = arc(0, (right - left) / 2, pi, 0)
            foot = complex((left + right) / 2, RADIUS)
            arcs.append(Stroke([foot + complex(point.real, 0.7 * point.imag) for point in half]))
    return Scene(nodes, arcs)


def _components(obj: Endofunction | EndofunctionBlock) -> list[tuple[nx.DiGraph, list[int]]]:
    graph = obj.to_networkx()
    labels, f = (range(1, len(obj) + 1), obj) if isinstance(obj, Endofunction) else obj
    return [(graph, [labels[place - 1] for place in cycle]) for cycle in f.cycles]


def _block(block: EndofunctionBlock, colour: str) -> Scene:
    parts = [component_scene(graph, cycle) for graph, cycle in _components(block)]
    head = Scene([Node(block.head, 0, marked=True)])
    inside = _filled(side_by_side([*parts, head], 0.45, least_width=5), colour)
    return replace(inside, outlines=[Outline(inside.box.grown(0.22), colour)])


def _ring_of(blocks: Sequence[Scene]) -> Scene:
    """Give each block its own wedge of a circle, clockwise from the top, and join them."""
    if len(blocks) == 1:
        box = blocks[0].box
        loop = arc(complex(box.centre.real, box.low.imag - 0.3), 0.55, pi / 2, pi / 2 - tau)
        return overlaid([*blocks, _arrow(loop, blocks)])
    reaches = [abs(block.box.size) / 2 + _ARROW_ROOM for block in blocks]
    radius = max(*reaches, sum(reaches) / pi)
    while sum(wedges := [2 * asin(reach / radius) for reach in reaches]) > tau:
        radius *= 1.02
    slack, angles = (tau - sum(wedges)) / len(blocks), [pi if len(blocks) == 2 else pi / 2]
    for this, following in pairwise([*wedges, wedges[0]]):
        angles.append(angles[-1] - (this + following) / 2 - slack)
    ring = [b.centred_at(cmath.rect(radius, a)) for b, a in zip(blocks, angles, strict=False)]
    arrows = [
        _arrow(arc(0, radius, *between, most=10_000), ends)
        for between, ends in zip(pairwise(angles), pairwise([*ring, ring[0]]), strict=True)
    ]
    return overlaid([*ring, *arrows])


def _arrow(points: Sequence[complex], ends: Sequence[Scene]) -> Scene:
    boxes = [end.box.grown(0.08) for end in ends]
    visible = [point for point in points if not any(box.holds(point) for box in boxes)]
    return Scene(strokes=[Stroke(visible, arrow=True, bold=True, colour=GREY)])
