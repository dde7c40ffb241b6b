"""A word as a row of cells, and a tuple as its parts side by side."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from more_itertools import chunked

from combstruct.drawing.arranging import in_rows
from combstruct.drawing.lettering import caption_text
from combstruct.drawing.scene import RADIUS, Caption, Node, Outline, Scene, overlaid

_CELLS_IN_A_ROW = 20
_BETWEEN_ROWS = 0.9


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
