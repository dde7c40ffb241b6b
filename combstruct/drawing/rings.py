"""A connected functional graph: its cycle on a ring, and its trees on wider and wider circles.

Each circle keeps the order of the one inside it, and each edge points outward steeply enough to
stay between its two circles. So no edges cross.
"""

import cmath
from collections.abc import Sequence
from math import asin, pi, sin, tau

import networkx as nx

from combstruct.drawing.scene import RADIUS, Node, Scene, Stroke, arc, segment

_SPACING = 1.3  # along an edge
_LOOP = 0.3
_WIDEST_TURN = pi / 3  # of an edge, away from straight outward
_GROWTH = 1.08


def component_scene(graph: nx.DiGraph, cycle: Sequence[int]) -> Scene:
    radius = _SPACING / 2 / sin(pi / len(cycle)) if len(cycle) > 1 else 0
    first = pi if len(cycle) == 2 else pi / 2
    angles = {label: first - tau * place / len(cycle) for place, label in enumerate(cycle)}
    positions = {label: cmath.rect(radius, angle) for label, angle in angles.items()}
    strokes = [_cycle_edge(radius, angle, len(cycle)) for angle in angles.values()]
    while edges := [
        (child, parent)
        for parent in angles
        for child in sorted(graph.predecessors(parent))
        if child not in positions
    ]:
        radius, placed = _next_circle(radius, [angles[parent] for _, parent in edges])
        angles = {child: angle for (child, _), angle in zip(edges, placed, strict=True)}
        positions |= {label: cmath.rect(radius, angle) for label, angle in angles.items()}
        strokes += [Stroke(segment(positions[a], positions[b]), arrow=True) for a, b in edges]
    return Scene([Node(label, at) for label, at in positions.items()], strokes)


def _cycle_edge(radius: float, start: float, length: int) -> Stroke:
    if length == 1:
        # The loop hangs below its node, and the trees grow upward.
        points = arc(-(RADIUS + _LOOP / 2) * 1j, _LOOP, pi / 2, pi / 2 - tau)
        return Stroke([point for point in points if abs(point) >= RADIUS], arrow=True, bold=True)
    rim = 2 * asin(RADIUS / 2 / radius)
    return Stroke(arc(0, radius, start - rim, start - tau / length + rim), arrow=True, bold=True)


def _next_circle(inner: float, wanted: list[float]) -> tuple[float, list[float]]:
    """Return the smallest radius with room for nodes near the `wanted` angles, and their angles."""
    radius = inner + _SPACING
    while True:
        apart = 2 * asin(0.525 / radius)
        angles = _spread(wanted, apart)
        kept_free = apart if inner else max(apart, pi / 2)
        turns = (
            abs(cmath.phase(cmath.rect(radius, angle - parent) - inner))
            for angle, parent in zip(angles, wanted, strict=True)
        )
        if angles[0] - angles[-1] <= tau - kept_free and (not inner or max(turns) <= _WIDEST_TURN):
            return radius, angles
        radius *= _GROWTH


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
