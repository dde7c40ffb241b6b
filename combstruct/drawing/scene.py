"""A picture as plain geometry, and ways to put pictures together.

Points are complex numbers. The unit is the least distance between two nodes.
"""

from __future__ import annotations

import cmath
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from math import ceil, sqrt
from typing import NamedTuple

from combstruct._caching import cached_property
from combstruct.drawing.palette import INK, PAPER

RADIUS = 0.31
"""Of a node."""
CAPTION_HEIGHT = 0.3


class Node(NamedTuple):
    label: Hashable
    at: complex
    fill: str = PAPER
    marked: bool = False
    """Anchors and heads are marked, and drawn as squares."""


class Stroke(NamedTuple):
    points: Sequence[complex]
    arrow: bool = False
    bold: bool = False
    colour: str = INK


class Caption(NamedTuple):
    text: str
    at: complex


class Box(NamedTuple):
    """A rectangle, by its lower left and upper right corners."""

    low: complex
    high: complex

    @property
    def size(self) -> complex:
        return self.high - self.low

    @property
    def centre(self) -> complex:
        return (self.low + self.high) / 2

    def grown(self, margin: float) -> Box:
        return Box(self.low - margin * (1 + 1j), self.high + margin * (1 + 1j))

    def moved(self, by: complex) -> Box:
        return Box(self.low + by, self.high + by)

    def holds(self, point: complex) -> bool:
        low, high = self
        return low.real <= point.real <= high.real and low.imag <= point.imag <= high.imag


class Outline(NamedTuple):
    box: Box
    colour: str


@dataclass(frozen=True)
class Scene:
    nodes: Sequence[Node] = ()
    strokes: Sequence[Stroke] = ()
    outlines: Sequence[Outline] = ()
    captions: Sequence[Caption] = ()

    @cached_property
    def box(self) -> Box:
        """The smallest rectangle that holds everything."""
        points = [point for stroke in self.strokes for point in stroke.points]
        points += [corner for outline in self.outlines for corner in outline.box]
        for side in (-1, 1):
            points += [node.at + side * RADIUS * (1 + 1j) for node in self.nodes]
            points += [
                at + side * CAPTION_HEIGHT * complex(0.3 * len(text), 0.6)
                for text, at in self.captions
            ]
        xs, ys = [point.real for point in points], [point.imag for point in points]
        return Box(complex(min(xs), min(ys)), complex(max(xs), max(ys)))

    def moved(self, by: complex) -> Scene:
        return Scene(
            [node._replace(at=node.at + by) for node in self.nodes],
            [each._replace(points=[point + by for point in each.points]) for each in self.strokes],
            [each._replace(box=each.box.moved(by)) for each in self.outlines],
            [each._replace(at=each.at + by) for each in self.captions],
        )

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


def side_by_side(scenes: Sequence[Scene], gap: float, least_width: float = 12) -> Scene:
    """Set scenes in a row, or in several centred rows if one would be very long."""
    sizes = [scene.box.size + gap * (1 + 1j) for scene in scenes]
    area = sum(size.real * size.imag for size in sizes)
    width = max(least_width, sqrt(2 * area), *(size.real for size in sizes))
    rows: list[list[int]] = [[]]
    filled = 0.0
    for index, size in enumerate(sizes):
        if filled + size.real > width:
            rows.append([])
            filled = 0
        rows[-1].append(index)
        filled += size.real
    placed, top = [], 0.0
    for row in rows:
        height = max(sizes[index].imag for index in row)
        left = -sum(sizes[index].real for index in row) / 2
        for index in row:
            centre = complex(left + sizes[index].real / 2, top - height / 2)
            placed.append(scenes[index].centred_at(centre))
            left += sizes[index].real
        top -= height
    return overlaid(placed)


def grid(scenes: Sequence[Scene], captions: Sequence[str], columns: int | None) -> Scene:
    """Set scenes in equal cells, each over its caption."""
    labels = [Scene(captions=[Caption(text, 0)]) for text in captions]
    width = 1.2 + max(scene.box.size.real for scene in [*scenes, *labels])
    tallest = max(scene.box.size.imag for scene in scenes)
    columns = columns or ceil(sqrt(1.3 * len(scenes) * (tallest + 1.6) / width))
    placed, top = [], 0.0
    for first in range(0, len(scenes), columns):
        row = scenes[first : first + columns]
        height = max(scene.box.size.imag for scene in row)
        for column, scene in enumerate(row):
            placed.append(scene.centred_at(complex(column * width, top - height / 2)))
            placed.append(labels[first + column].moved(complex(column * width, top - height - 0.5)))
        top -= height + 1.6
    return overlaid(placed)


def segment(start: complex, end: complex) -> list[complex]:
    """Return the line between two nodes, from rim to rim."""
    inset = RADIUS * (end - start) / abs(end - start)
    return [start + inset, end - inset]


def arc(centre: complex, radius: float, start: float, end: float, most: int = 80) -> list[complex]:
    """Return close points on a circle between two angles, in at `most` steps."""
    steps = min(ceil(40 * abs(end - start) * radius), most)
    angles = (start + (end - start) * step / steps for step in range(steps + 1))
    return [centre + cmath.rect(radius, angle) for angle in angles]
