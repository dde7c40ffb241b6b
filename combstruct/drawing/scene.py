"""A picture as plain geometry, which matplotlib and TikZ both draw.

Points are complex numbers, and a line or a curve is a list of them. The unit is the least distance
between two labelled nodes.
"""

from __future__ import annotations

import cmath
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from math import ceil, hypot, pi, sqrt
from typing import NamedTuple

from more_itertools import triplewise

from combstruct._caching import cached_property
from combstruct.drawing.lettering import CAPTION_SIZE, Text

RADIUS = 0.31
"""Of a node with a short label."""
DOT = 0.22
"""The radius of a node without one, before its scene is shrunk."""
THIN, BOLD = 0.03, 0.06
"""The widths of lines."""

_PADDING = 0.14  # on each side of a long label
_SAG = 0.001  # the most that a chord strays from its arc


class Box(NamedTuple):
    """A rectangle, by its lower left and upper right corners, which may be rounded."""

    low: complex
    high: complex
    rounding: float = 0

    @property
    def size(self) -> complex:
        return self.high - self.low

    @property
    def centre(self) -> complex:
        return (self.low + self.high) / 2

    def grown(self, margin: float) -> Box:
        by = margin * (1 + 1j)
        return Box(self.low - by, self.high + by, self.rounding + margin)

    def moved(self, by: complex) -> Box:
        return Box(self.low + by, self.high + by, self.rounding)

    def scaled(self, by: float) -> Box:
        return Box(self.low * by, self.high * by, self.rounding * by)

    def holds(self, point: complex) -> bool:
        low, high, rounding = self
        across = max(low.real - point.real, point.real - high.real, -rounding) + rounding
        up = max(low.imag - point.imag, point.imag - high.imag, -rounding) + rounding
        return hypot(across, up) <= rounding


class Node(NamedTuple):
    label: Hashable
    text: Text
    at: complex = 0
    group: int | None = None
    """Nodes of one group, such as a block, have one colour."""
    marked: bool = False
    """Anchors and heads are marked, and drawn as squares."""
    stressed: bool = False
    radius: float = RADIUS
    fill: str | None = None
    """The user's colour for it."""
    is_cell: bool = False
    """Whether it is a letter of a word."""
    name: tuple[Hashable, ...] = ()
    """For TikZ: the parts of the picture that it is in, and then the user's label for it."""

    @property
    def is_dot(self) -> bool:
        return self.radius < RADIUS

    @property
    def stretch(self) -> float:
        """How much further than `RADIUS` it reaches to each side, to hold its text."""
        return 0 if self.text.is_short or self.is_dot else self.text.width / 2 + _PADDING - RADIUS

    @property
    def box(self) -> Box:
        corner = complex(self.radius + self.stretch, self.radius)
        rounding = 0.02 if self.is_cell else self.radius / (6 if self.marked else 1)
        return Box(self.at - corner, self.at + corner, rounding)


class Stroke(NamedTuple):
    points: Sequence[complex]
    arrow: bool = False
    bold: bool = False
    faint: bool = False
    group: int | None = None
    head_length: float = 0.2

    def shrunk(self, by: float) -> Stroke:
        """A line keeps its width, to stay visible, but a bold one would hide a small arrowhead."""
        return self._replace(
            points=[point * by for point in self.points],
            bold=self.bold and not self.arrow,
            head_length=self.head_length * by**0.4,
        )

    def shaft_and_head(self) -> tuple[Sequence[complex], Sequence[complex]]:
        """Return the line up to the arrowhead, and the corners of that, if there is one."""
        if not self.arrow:
            return self.points, ()
        tip, length = self.points[-1], self.head_length * (1.15 if self.bold else 1)
        shaft, cut = list(self.points), tip
        while len(shaft) > 1 and abs(shaft[-1] - tip) < length:
            cut = shaft.pop()
        # The head points along the last stretch of the line that is as long as itself.
        base = cut + (length - abs(cut - tip)) * (shaft[-1] - cut) / abs(shaft[-1] - cut)
        back = length * (base - tip) / abs(base - tip)
        return [*shaft, tip + 0.8 * back], [tip, tip + back * (1 + 0.4j), tip + back * (1 - 0.4j)]


class Outline(NamedTuple):
    box: Box
    group: int | None


class Caption(NamedTuple):
    text: Text
    at: complex = 0

    @property
    def box(self) -> Box:
        corner = complex(self.text.width / 2, 0.6 * CAPTION_SIZE)
        return Box(self.at - corner, self.at + corner)


@dataclass(frozen=True)
class Scene:
    nodes: Sequence[Node] = ()
    strokes: Sequence[Stroke] = ()
    outlines: Sequence[Outline] = ()
    captions: Sequence[Caption] = ()

    @cached_property
    def box(self) -> Box:
        """The smallest rectangle that holds everything."""
        shapes: list[Node | Outline | Caption] = [*self.nodes, *self.outlines, *self.captions]
        points = [corner for shape in shapes for corner in shape.box[:2]]
        points += [point for stroke in self.strokes for point in stroke.points]
        xs, ys = [point.real for point in points], [point.imag for point in points]
        return Box(complex(min(xs), min(ys)), complex(max(xs), max(ys)))

    def moved(self, by: complex) -> Scene:
        return Scene(
            [node._replace(at=node.at + by) for node in self.nodes],
            [each._replace(points=[point + by for point in each.points]) for each in self.strokes],
            [each._replace(box=each.box.moved(by)) for each in self.outlines],
            [each._replace(at=each.at + by) for each in self.captions],
        )

    def shrunk(self, by: float) -> Scene:
        """Return a scene of dots at a smaller size."""
        return Scene(
            [node._replace(at=node.at * by, radius=node.radius * by) for node in self.nodes],
            [stroke.shrunk(by) for stroke in self.strokes],
            [each._replace(box=each.box.scaled(by)) for each in self.outlines],
            [each._replace(at=each.at * by) for each in self.captions],
        )

    @property
    def is_dotted(self) -> bool:
        return all(node.is_dot for node in self.nodes)

    def within(self, part: Hashable) -> Scene:
        nodes = [node._replace(name=(part, *node.name)) for node in self.nodes]
        return replace(self, nodes=nodes)

    def regrouped(self, new: Callable[[int | None], int | None]) -> Scene:
        return Scene(
            [node._replace(group=new(node.group)) for node in self.nodes],
            [s if s.group is None else s._replace(group=new(s.group)) for s in self.strokes],
            [outline._replace(group=new(outline.group)) for outline in self.outlines],
            self.captions,
        )

    def in_group(self, group: int) -> Scene:
        return self.regrouped(lambda _: group)

    def centred_at(self, point: complex) -> Scene:
        return self.moved(point - self.box.centre)


def overlaid(scenes: Iterable[Scene]) -> Scene:
    scenes = list(scenes)
    return Scene(
        [node for scene in scenes for node in scene.nodes],
        [stroke for scene in scenes for stroke in scene.strokes],
        [outline for scene in scenes for outline in scene.outlines],
        [caption for scene in scenes for caption in scene.captions],
    )


def arc(centre: complex, radius: float, start: float, end: float) -> list[complex]:
    """Return close points on a circle between two angles."""
    steps = min(ceil(abs(end - start) * sqrt(radius / (8 * _SAG))), 120)
    angles = (start + (end - start) * step / steps for step in range(steps + 1))
    return [centre + cmath.rect(radius, angle) for angle in angles]


def rounded(corners: Sequence[complex], radius: float) -> list[complex]:
    """Return a path that turns by right angles, with quarter circles for its corners."""
    points = [corners[0]]
    for before, corner, after in triplewise(corners):
        arriving, leaving = _direction(corner - before), _direction(after - corner)
        start, turn = cmath.phase(-leaving), pi / 2 * (leaving / arriving).imag
        points += arc(corner + radius * (leaving - arriving), radius, start, start + turn)
    return [*points, corners[-1]]


def around(box: Box) -> list[complex]:
    """Return the rim of a box with rounded corners."""
    low, high, _ = box.grown(-box.rounding)
    centres = high, complex(low.real, high.imag), low, complex(high.real, low.imag)
    return [
        point
        for quarter, centre in enumerate(centres)
        for point in arc(centre, box.rounding, quarter * pi / 2, (quarter + 1) * pi / 2)
    ]


def between(start: Box, points: Sequence[complex], end: Box) -> list[complex]:
    """Cut a path that leads from inside one box into another, to run from rim to rim."""
    return _leaving(end, _leaving(start, points)[::-1])[::-1]


def segment(start: Node, end: Node) -> list[complex]:
    """Return the straight line between two nodes, from rim to rim."""
    return between(start.box, [start.at, end.at], end.box)


def _leaving(box: Box, points: Sequence[complex]) -> list[complex]:
    first = next(index for index, point in enumerate(points) if not box.holds(point))
    inside, outside = points[first - 1], points[first]
    while abs(outside - inside) > _SAG:
        middle = (inside + outside) / 2
        inside, outside = (middle, outside) if box.holds(middle) else (inside, middle)
    return [inside, *points[first:]]


def _direction(step: complex) -> complex:
    return step / abs(step)
