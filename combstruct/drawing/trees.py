"""Where the nodes of a tree go: in layers, or on circles around a cycle or a centre.

The layers follow Reingold and Tilford. Subtrees are pushed together until their outlines are a unit
apart, and a parent sits midway over its children. The order within each layer is that of the
parents, so no edges cross. A layer drops far enough for its edges to pass clear of the nodes beside
their ends.

Each circle keeps the order of the one inside it, and each edge points outward steeply enough to
stay between its two circles. So no edges cross, and none comes near a third node.
"""

import cmath
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import asin, inf, pi, sin, sqrt, tau

import networkx as nx

from combstruct.drawing.arranging import on_track
from combstruct.drawing.scene import Node, Scene, Stroke, arc, between, segment
from combstruct.objects import RootedTree

DIRECTIONS = {"down": (-1j, 1), "up": (1j, 1), "right": (1, -1j), "left": (-1, -1j)}
"""The way from a parent to its children, and from one child to the next."""

_LAYER = 1.25
_FLATTEST = 4  # the most that an edge may run sideways for each unit that it drops
_BERTH = 0.55  # the least distance from an edge to the centre of a node that it passes

_SPACING = 1.3  # along an edge
_APART = 1.05  # on a circle
_LOOP = 0.3
_FOR_LOOP = pi / 2  # the angle that stays free under a fixed point
_WIDEST_TURN = pi / 3  # of an edge, away from straight outward
_GROWTH = 1.04
_LONGEST_BARE_RING = 30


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


def cycle_scene(
    cycle: Sequence[int], children: Mapping[int, Sequence[int]], nodes: Mapping[int, Node]
) -> Scene:
    """Draw one component of a function, whose `nodes` are given. Arrows point to the cycle."""
    if len(nodes) == len(cycle) > _LONGEST_BARE_RING:
        return on_track([Scene([nodes[label]]) for label in cycle], closed=True)
    side = _SPACING + 2 * _stretch(cycle, nodes)
    radius = side / 2 / sin(pi / len(cycle)) if len(cycle) > 1 else 0
    first = pi if len(cycle) == 2 else pi / 2
    angles = [first - tau * place / len(cycle) for place in range(len(cycle) + 1)]
    placed, edges = _outward(radius, dict(zip(cycle, angles, strict=False)), children, nodes)
    if radius:
        paths = [arc(0, radius, start, end) for start, end in pairwise(angles)]
    else:
        # The loop hangs below its node, and the trees grow upward.
        paths = [arc(-(nodes[cycle[0]].radius + _LOOP / 2) * 1j, _LOOP, pi / 2, pi / 2 - tau)]
    strokes = [
        Stroke(between(placed[start].box, path, placed[end].box), arrow=True, bold=True)
        for (start, end), path in zip(pairwise([*cycle, cycle[0]]), paths, strict=True)
    ]
    strokes += [Stroke(segment(child, parent), arrow=True) for child, parent in edges]
    return Scene(list(placed.values()), strokes)


def radial_scene(tree: nx.Graph, nodes: Mapping[int, Node]) -> Scene:
    """Draw an unrooted tree around its centre. An edge between stressed nodes is bold."""
    centre = min(nx.center(tree, usebounds=True))
    children = dict(nx.bfs_successors(tree, centre, sort_neighbors=sorted))
    below = children.get(centre, [])
    stretch = _stretch(below, nodes)
    radius = max(
        _SPACING + nodes[centre].stretch + stretch,
        (_APART / 2 + stretch) / sin(pi / max(len(below), 2)),
    )
    angles = {label: pi - tau * place / len(below) for place, label in enumerate(below)}
    placed, edges = _outward(radius, angles, children, nodes)
    edges += [(placed[label], nodes[centre]) for label in below]
    strokes = [Stroke(segment(a, b), bold=a.stressed and b.stressed) for a, b in edges]
    return Scene([nodes[centre], *placed.values()], strokes)


def _stretch(circle: Iterable[int], nodes: Mapping[int, Node]) -> float:
    """Return the room that the longest label on a circle needs, on every side of each node."""
    return max((nodes[label].stretch for label in circle), default=0)


def _outward(
    radius: float,
    angles: Mapping[int, float],
    children: Mapping[int, Sequence[int]],
    nodes: Mapping[int, Node],
) -> tuple[dict[int, Node], list[tuple[Node, Node]]]:
    """Place a circle and all that grows from it. Returns the nodes, and each with its parent."""
    placed: dict[int, Node] = {}
    all_edges: list[tuple[int, int]] = []
    while True:
        placed |= {v: nodes[v]._replace(at=cmath.rect(radius, angles[v])) for v in angles}
        edges = [(child, parent) for parent in angles for child in children.get(parent, ())]
        if not edges:
            return placed, [(placed[child], placed[parent]) for child, parent in all_edges]
        stretch = _stretch((child for child, _ in edges), nodes)
        least = radius + _SPACING + _stretch(angles, nodes) + stretch
        wanted = [angles[parent] for _, parent in edges]
        radius, spread = _next_circle(radius, least, wanted, _APART + 2 * stretch)
        angles = {child: angle for (child, _), angle in zip(edges, spread, strict=True)}
        all_edges += edges


def _next_circle(
    inner: float, radius: float, wanted: list[float], gap: float
) -> tuple[float, list[float]]:
    """Widen a circle until nodes a `gap` apart fit near the `wanted` angles. Returns both."""
    while True:
        apart = 2 * asin(gap / 2 / radius)
        kept_free = apart if inner else max(apart, _FOR_LOOP)
        if (len(wanted) - 1) * apart + kept_free < tau:
            angles = _spread_around(wanted, apart)
            turns = (
                abs(cmath.phase(cmath.rect(radius, angle - parent) - inner))
                for angle, parent in zip(angles, wanted, strict=True)
            )
            if not inner or max(turns) <= _WIDEST_TURN:
                return radius, angles
        radius *= _GROWTH


def _spread_around(wanted: list[float], apart: float) -> list[float]:
    """Spread three laps and keep the middle one, so that the last angle avoids the first too."""
    laps = [angle + lap for lap in (tau, 0, -tau) for angle in wanted]
    return _spread(laps, apart)[len(wanted) : 2 * len(wanted)]


def _spread(wanted: list[float], apart: float) -> list[float]:
    """Move decreasing angles as little as possible to leave gaps: crowds centre on their mean."""
    crowds: list[tuple[float, int]] = []
    for place, angle in enumerate(wanted):
        total, size = angle + place * apart, 1
        while crowds and crowds[-1][0] / crowds[-1][1] < total / size:
            earlier = crowds.pop()
            total, size = total + earlier[0], size + earlier[1]
        crowds.append((total, size))
    means = (total / size for total, size in crowds for _ in range(size))
    return [mean - place * apart for place, mean in enumerate(means)]
