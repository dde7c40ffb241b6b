"""Ways to put scenes together: in rows, in a grid, along a track, and as a word or a tuple."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from math import ceil, inf, sqrt

from more_itertools import chunked

from combstruct.drawing.lettering import caption_text
from combstruct.drawing.scene import (
    RADIUS,
    Box,
    Caption,
    Node,
    Outline,
    Scene,
    Stroke,
    between,
    overlaid,
    rounded,
)

_BETWEEN_OBJECTS = 1.8  # well over the gap between the parts of one
_BETWEEN_DOTTED = 0.8
_BETWEEN_CAPTIONS = 0.8
_WIDEST_BEND = 0.9
_ONE_ROW = 14  # the longest open track that does not fold

_CELLS_IN_A_ROW = 20
_BETWEEN_ROWS = 0.9


def in_rows(
    scenes: Sequence[Scene], gap: float, least_width: float = 12, *, standing: bool = False
) -> Scene:
    """Set scenes in a row, or in several centred rows if one would be very long.

    Their middles are level or, if they are `standing`, their bottoms.
    """
    sizes = [scene.box.size + gap * (1 + 1j) for scene in scenes]
    area = sum(size.real * size.imag for size in sizes)
    widths = [size.real for size in sizes]
    width = max(least_width, sqrt(2 * area), *widths)
    rows = _filled(widths, width)
    # Narrower rows that are no more in number are more even.
    while width > max(widths):
        width *= 0.95
        if len(narrower := _filled(widths, width)) > len(rows):
            break
        rows = narrower
    heights = [max(sizes[index].imag for index in row) for row in rows]
    placed = []
    for row, level, height in zip(rows, _levels(heights), heights, strict=True):
        left = -sum(sizes[index].real for index in row) / 2
        for index in row:
            middle = level - standing * (height - sizes[index].imag) / 2
            placed.append(scenes[index].centred_at(complex(left + sizes[index].real / 2, middle)))
            left += sizes[index].real
    return overlaid(placed)


def in_grid(
    scenes: Sequence[Scene],
    captions: Sequence[Caption],
    columns: int | None = None,
    room: float = 0,
    aspect: float = 0,
) -> Scene:
    """Set scenes in equal columns, each just above its caption if there are any.

    Without a number of `columns`, they are as many as fill the `room`, or make a squarish sheet.
    With an `aspect`, they best fit a frame that is so many times as wide as it is high.
    """
    gap = _BETWEEN_DOTTED if all(scene.is_dotted for scene in scenes) else _BETWEEN_OBJECTS
    labels = [Scene(captions=[caption]) for caption in captions]
    width = max(
        *(scene.box.size.real + gap for scene in scenes),
        *(label.box.size.real + _BETWEEN_CAPTIONS for label in labels),
        0,
    )
    below = max(gap, 1.1) if captions else gap
    tallest = max(scene.box.size.imag for scene in scenes)
    if aspect and not columns:
        count, step = len(scenes), aspect * (tallest + below)
        columns = min(range(1, count + 1), key=lambda n: max(n * width, ceil(count / n) * step))
    squarish = ceil(sqrt(1.3 * len(scenes) * (tallest + below) / width))
    columns = columns or (max(round(room / width), 1) if room else squarish)
    placed, top = [], 0.0
    for row in chunked(enumerate(scenes), columns):
        bottom = top - max(scene.box.size.imag for _, scene in row)
        for index, scene in row:
            across = index % columns * width
            middle = complex(across, bottom + scene.box.size.imag / 2)
            placed.append(scene.centred_at(middle).within(index))
            if captions:
                placed.append(labels[index].moved(complex(across, bottom - 0.4)))
        top = bottom - below
    return overlaid(placed)


def on_track(scenes: Sequence[Scene], *, closed: bool) -> Scene:
    """Join outlined scenes, or single nodes, by arrows: to the right, back to the left, and so on.

    A closed track returns to its start, clockwise. An arrow leaves and enters by the middle of a
    side, and bends only outside all rows, so the track suits scenes of any sizes.
    """
    boxed = bool(scenes[0].outlines)
    gap, row_gap = (1.0, 0.6) if boxed else (0.7, 0.7)
    rows = _folded(scenes, gap, closed)
    lengths = [sum(scene.box.size.real for scene in row) for row in rows]
    width = max(length + gap * (len(row) - 1) for row, length in zip(rows, lengths, strict=True))
    heights = [max(scene.box.size.imag for scene in row) + row_gap for row in rows]
    placed = []
    for number, level in enumerate(_levels(heights)):
        row = rows[number]
        spacing = (width - lengths[number] + gap) / len(row)
        along = -(width + gap - spacing) / 2
        for scene in row:
            across = (along + scene.box.size.real / 2) * (-1) ** number
            placed.append(scene.centred_at(complex(across, level)))
            along += scene.box.size.real + spacing
    rims = [each.outlines[0].box.grown(0.05) if boxed else each.nodes[0].box for each in placed]
    paths = _track_paths(rims, list(map(len, rows)), width, heights, closed)
    arrows = [Stroke(path, arrow=True, bold=True, faint=boxed) for path in paths]
    return overlaid([*placed, Scene(strokes=arrows)])


def _filled(widths: Sequence[float], most: float) -> list[list[int]]:
    """Return the positions in each row, when a row takes all that it has room for."""
    rows: list[list[int]] = []
    room = 0.0
    for position, width in enumerate(widths):
        if width > room:
            rows.append([])
            room = most
        rows[-1].append(position)
        room -= width
    return rows


def _folded(scenes: Sequence[Scene], gap: float, closed: bool) -> list[list[Scene]]:
    """Split scenes into rows of about one length: an even number, if the track must close."""
    widths = [scene.box.size.real + gap for scene in scenes]
    total = sum(widths)
    area = sum(w * (scene.box.size.imag + gap) for w, scene in zip(widths, scenes, strict=True))
    wanted = total / max(sqrt(2 * area), _ONE_ROW)
    count = max(2 * round(wanted / 2), 2) if closed and len(scenes) > 2 else ceil(wanted)
    rows: dict[int, list[Scene]] = {}
    for scene, middle in zip(scenes, _middles(widths), strict=True):
        rows.setdefault(int(count * middle / total), []).append(scene)
    return list(rows.values())


def _track_paths(
    rims: Sequence[Box], row_sizes: Sequence[int], width: float, heights: list[float], closed: bool
) -> list[list[complex]]:
    """Return the path from each rim to the next, and back to the first if the track is closed."""
    # An odd row ends on the right, so the way back passes beneath it.
    beneath = heights[-1] / 2 + 0.1 if closed and len(heights) % 2 else None
    bend = min(_WIDEST_BEND, min(heights) / 2, (beneath or inf) / 2)
    side = width / 2 + bend + 0.3
    row_of = [number for number, size in enumerate(row_sizes) for _ in range(size)]
    paths = []
    for index, (start, end) in enumerate(pairwise(rims)):
        corners = []
        if row_of[index] != row_of[index + 1]:
            across = side * (-1) ** row_of[index]
            corners = [complex(across, start.centre.imag), complex(across, end.centre.imag)]
        paths.append(between(start, rounded([start.centre, *corners, end.centre], bend), end))
    if closed:
        start, end = rims[-1], rims[0]
        corners, level = [], start.centre.imag
        if beneath:
            corners, level = [complex(side, level), complex(side, level - beneath)], level - beneath
        left = -side - 0.5 * (len(row_sizes) > 2)
        corners += [complex(left, level), complex(left, end.centre.imag)]
        paths.append(between(start, rounded([start.centre, *corners, end.centre], bend), end))
    return paths


def _levels(heights: Sequence[float]) -> list[float]:
    """Return the height of the middle of each row, from the top, with the whole centred on 0."""
    top = sum(heights) / 2
    return [top - middle for middle in _middles(heights)]


def _middles(lengths: Sequence[float]) -> list[float]:
    """Return where the middle of each length is, when they are laid end to end."""
    return [end - length / 2 for end, length in zip(accumulate(lengths), lengths, strict=True)]


def word_scene(letters: Iterable[Node]) -> Scene:
    """Set letters in adjoining cells, which are named by their positions from 1."""
    cells = []
    for number, row in enumerate(chunked(enumerate(letters, 1), _CELLS_IN_A_ROW)):
        left = -number * _BETWEEN_ROWS * 1j
        for position, node in row:
            half = RADIUS + node.stretch
            cells.append(node._replace(name=(position,), at=left + half, is_cell=True))
            left += 2 * half
    return Scene(cells) if cells else Scene(captions=[Caption(caption_text("∅"))])


def tuple_scene(parts: Sequence[Scene], names: Sequence[str]) -> Scene:
    """Set parts in one outline, each over its name if they have names."""
    keys = names or range(1, len(parts) + 1)
    parts = [part.within(key) for part, key in zip(parts, keys, strict=True)]
    row = in_rows(list(map(_captioned, parts, names)) or parts, 0.7, 20, standing=bool(names))
    return replace(row, outlines=[Outline(row.box.grown(0.3), None), *row.outlines])


def _captioned(scene: Scene, name: str) -> Scene:
    below = complex(scene.box.centre.real, scene.box.low.imag - 0.35)
    return overlaid([scene, Scene(captions=[Caption(caption_text(name), below)])])
