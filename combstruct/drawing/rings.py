"""A cycle on a ring, or one vertex in the middle, with trees on wider and wider circles.

Each circle keeps the order of the one inside it, and each edge points outward steeply enough to
stay between its two circles. So no edges cross, and none comes near a third node.
"""

import cmath
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from math import asin, pi, sin, tau

import networkx as nx

from combstruct.drawing.arranging import on_track
from combstruct.drawing.curves import arc, between, segment
from combstruct.drawing.scene import Node, Scene, Stroke

_SPACING = 1.3  # along an edge
_APART = 1.05  # on a circle
_LOOP = 0.3
_FOR_LOOP = pi / 2  # the angle that stays free under a fixed point
_WIDEST_TURN = pi / 3  # of an edge, away from straight outward
_GROWTH = 1.04
_LONGEST_BARE_RING = 30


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
