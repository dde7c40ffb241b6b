"""Trees in layers, after Reingold and Tilford.

Subtrees are pushed together until their outlines are a unit apart, and a parent sits midway
over its children. The order within each layer is that of the parents, so no edges cross. A layer
drops far enough for its edges to pass clear of the nodes beside their ends.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import inf, sqrt

from combstruct.drawing.curves import between
from combstruct.drawing.scene import Node, Scene, Stroke
from combstruct.objects import RootedTree

DIRECTIONS = {"down": (-1j, 1), "up": (1j, 1), "right": (1, -1j), "left": (-1, -1j)}
"""The way from a parent to its children, and from one child to the next."""

_LAYER = 1.25
_FLATTEST = 4  # the most that an edge may run sideways for each unit that it drops
_BERTH = 0.55  # the least distance from an edge to the centre of a node that it passes


@dataclass
class _Extent:
    """A subtree's leftmost and rightmost place in each layer, deepest first, less `shift`."""

    layers: list[tuple[float, float]]
    shift: float = 0

    def gap_to(self, right: "_Extent") -> float:
        pairs = zip(reversed(self.layers), reversed(right.layers), strict=False)
        return max(mine[1] - theirs[0] for mine, theirs in pairs) + self.shift - right.shift + 1

    def joined(self, right: "_Extent") -> "_Extent":
        """Reuse the deeper list, so that the work is the height of the shallower."""
        deeper = max(self, right, key=lambda extent: len(extent.layers))
        for layer in range(-min(len(self.layers), len(right.layers)), 0):
            deeper.layers[layer] = (
                self.layers[layer][0] + self.shift - deeper.shift,
                right.layers[layer][1] + right.shift - deeper.shift,
            )
        return deeper


def tree_scene(tree: RootedTree, nodes: Mapping[int, Node], direction: str = "down") -> Scene:
    """Grow a tree from its root. An edge between stressed nodes is bold."""
    children, layers = tree.children, [[tree.root]]
    while below := [child for vertex in layers[-1] for child in children[vertex]]:
        layers.append(below)
    onward, sideways = DIRECTIONS[direction]
    stretch = {vertex: node.stretch for vertex, node in nodes.items()}
    if onward.real:
        # Labels lie along the edges. In layers of one width, edges join the nodes' round ends.
        nodes = {v: node for layer in layers for v, node in _equally_wide(layer, nodes).items()}
        stretch = dict.fromkeys(nodes, 0)
    beside_parent = _beside_parents(layers, children, stretch)
    placed = {tree.root: nodes[tree.root]}
    across, level = {tree.root: 0.0}, 0.0
    for upper, lower in pairwise(layers):
        across |= {vertex: across[tree[vertex - 1]] + beside_parent[vertex] for vertex in lower}
        room = _room(upper, across, stretch) | _room(lower, across, stretch)
        if onward.real:
            level += sum(max(nodes[v].stretch for v in layer) for layer in (upper, lower))
        level += max(_drop(beside_parent[v], room[tree[v - 1]], room[v]) for v in lower)
        placed |= {v: nodes[v]._replace(at=across[v] * sideways + level * onward) for v in lower}

    def edge(parent: int, child: int) -> Stroke:
        a, b = placed[parent], placed[child]
        ends = a.at + a.stretch * onward.real, b.at - b.stretch * onward.real
        return Stroke(between(a.box, ends, b.box), bold=a.stressed and b.stressed)

    strokes = [edge(parent, child) for child, parent in enumerate(tree, 1) if parent]
    return Scene(list(placed.values()), strokes)


def _equally_wide(layer: Sequence[int], nodes: Mapping[int, Node]) -> dict[int, Node]:
    width = max(nodes[vertex].text.width for vertex in layer)
    return {v: nodes[v]._replace(text=nodes[v].text._replace(width=width)) for v in layer}


def _beside_parents(
    layers: Sequence[Sequence[int]],
    children: Mapping[int, Sequence[int]],
    stretch: Mapping[int, float],
) -> dict[int, float]:
    """Return how far each vertex lies to the right of its parent."""
    beside_parent: dict[int, float] = {}
    extents: dict[int, _Extent] = {}
    for vertex in (vertex for layer in reversed(layers) for vertex in layer):
        below, places = _Extent([]), [0.0]
        for child in children[vertex]:
            extent = extents.pop(child)
            if below.layers:
                places.append(below.gap_to(extent))
                extent.shift += places[-1]
            below = below.joined(extent)
        middle = places[-1] / 2
        for child, place in zip(children[vertex], places, strict=False):
            beside_parent[child] = place - middle
        below.shift -= middle
        below.layers.append((-below.shift - stretch[vertex], -below.shift + stretch[vertex]))
        extents[vertex] = below
    return beside_parent


def _room(
    layer: Sequence[int], across: Mapping[int, float], stretch: Mapping[int, float]
) -> dict[int, list[float]]:
    """Return how far each vertex is from the near end of its neighbour on the left, and right."""
    room = {vertex: [inf, inf] for vertex in layer}
    for left, right in pairwise(layer):
        room[right][0] = across[right] - across[left] - stretch[left]
        room[left][1] = across[right] - across[left] - stretch[right]
    return room


def _drop(sideways: float, parents_room: list[float], childs_room: list[float]) -> float:
    """Return how far an edge must drop, to clear the nodes that it leans towards at both ends."""
    room = min(parents_room[sideways > 0], childs_room[sideways < 0])
    return max(_LAYER, abs(sideways) / min(sqrt((room / _BERTH) ** 2 - 1), _FLATTEST))
