"""Getting matplotlib and axes, whatever MPLBACKEND says, and putting a scene on them.

A notebook hands its own backend down to each program that it starts, where that may not exist.
Writing a file needs no backend.
"""

from __future__ import annotations

import os
import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from math import inf
from numbers import Real
from typing import TYPE_CHECKING, Any, NamedTuple
from weakref import WeakKeyDictionary

from combstruct._integers import brief
from combstruct._libraries import needs_extra
from combstruct.drawing.lettering import Text
from combstruct.drawing.palette import PALETTE, Colours, Theme
from combstruct.drawing.scene import BOLD, THIN, Box, Node, Scene, Stroke, around

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.collections import Collection
    from matplotlib.figure import Figure
    from matplotlib.text import Text as Written

POINTS_PER_UNIT = 32
_LARGEST_POINTS_PER_UNIT = 48
_LONGEST_SIDE = 40  # inches
_MOST_INCHES = 100  # more is a number of pixels
_MARGIN = 0.25
_AROUND_FORMULA = 0.1 + 0.06j


class Frame(NamedTuple):
    """The width and the height that a user gave, in inches."""

    width: float | None = None
    height: float | None = None

    def inches_per_unit(self, size: complex) -> float | None:
        """Return the largest scale at which a picture of this size fits, if a side is given."""
        sides = zip(self, (size.real, size.imag), strict=True)
        return min((inches / units for inches, units in sides if inches), default=None)


painted: WeakKeyDictionary[Axes, tuple[Scene, Theme, Frame]] = WeakKeyDictionary()
"""The scene on each axes, with its colours and its frame, to write it again as TikZ."""


def load_matplotlib() -> None:
    """Import matplotlib, which by itself fails if it does not know the backend's name."""
    backend = None if "matplotlib" in sys.modules else os.environ.pop("MPLBACKEND", None)
    try:
        with needs_extra("drawing", "matplotlib", extra="draw"):
            import matplotlib
    finally:
        if backend is not None:
            os.environ["MPLBACKEND"] = backend
    if backend:
        with suppress(ValueError):
            matplotlib.rcParams["backend"] = backend


def new_figure(
    width: float, height: float, *, layout: str = "none", for_pyplot: bool = True
) -> Figure:
    """Return a figure of so many inches, which pyplot will show if its backend loads."""
    load_matplotlib()
    from matplotlib.figure import Figure

    options: dict[str, Any] = {"figsize": (width, height), "layout": layout}
    if for_pyplot:
        from matplotlib import pyplot

        # Each toolkit fails in its own way, and `save` needs none of them.
        with suppress(Exception):
            return pyplot.figure(**options)
    return Figure(**options)


def read_frame(width: object, height: object, ax: Axes | None) -> Frame:
    return Frame(_inches(width, "width", ax), _inches(height, "height", ax))


def _inches(side: object, name: str, ax: Axes | None) -> float | None:
    if side is None:
        return None
    if ax is not None:
        raise ValueError(f"{name} is that of a new figure: give {name} or ax, not both")
    if not (isinstance(side, Real) and 0.1 <= float(side) <= _MOST_INCHES):
        raise ValueError(f"{name} must be in inches, from 0.1 to {_MOST_INCHES}, not {brief(side)}")
    return float(side)


def read_colours(colours: Colours, monochrome: bool) -> tuple[Theme, dict[Hashable, str]]:
    """Return the theme that a user asks for, and the colours of single labels."""
    if colours is None:
        return Theme(monochrome), {}
    if monochrome:
        raise ValueError("give colours or monochrome, not both")
    load_matplotlib()
    from matplotlib.colors import is_color_like, to_hex, to_rgba

    def code(colour: Any) -> str:
        if not is_color_like(colour):
            raise ValueError(
                f"{brief(colour)} is not a colour: give a name, such as 'teal', or a code, "
                "such as '#008080'"
            )
        *channels, alpha = to_rgba(colour)
        red, green, blue = (1 - alpha * (1 - channel) for channel in channels)  # as if on white
        return to_hex((red, green, blue)).upper()

    if isinstance(colours, Mapping):
        return Theme(), {label: code(colour) for label, colour in colours.items()}
    is_one = isinstance(colours, str) or not isinstance(colours, Iterable) or is_color_like(colours)
    return Theme(hues=tuple(map(code, [colours] if is_one else colours)) or PALETTE), {}


def theme_for(ax: Axes, theme: Theme) -> Theme:
    """Fit a theme to the background of the figure."""
    from matplotlib import colors, rcParams

    background = colors.to_rgba(ax.figure.figure.get_facecolor())
    if not background[3]:
        # What lies behind a transparent figure contrasts with the style's text.
        background = colors.to_rgba(
            "k" if min(colors.to_rgb(rcParams["text.color"])) > 0.5 else "w"
        )
    return theme._replace(paper=colors.to_hex(background).upper())


def paint(scene: Scene, ax: Axes | None, theme: Theme, frame: Frame) -> Axes:
    if ax is None:
        ax = _axes_for(scene, frame)
    from combstruct.drawing.rescaling import Rescaler

    scene = in_first_hue(scene, theme)
    painted[ax] = scene, theme, frame
    scale = _centre(ax, scene.box.grown(_MARGIN), inf if any(frame) else _LARGEST_POINTS_PER_UNIT)
    theme = theme_for(ax, theme)
    outlines = [(each.box, theme.of_outline(each)) for each in scene.outlines]
    nodes = [(node.box, theme.of_node(node)) for node in scene.nodes]
    line_widths = [
        (_paint_boxes(ax, outlines, theme.grey, zorder=1), [THIN]),
        (_paint_strokes(ax, scene.strokes, theme), _widths(s.bold for s in scene.strokes)),
        (_paint_boxes(ax, nodes, theme.ink, zorder=3), _widths(n.marked for n in scene.nodes)),
    ]
    font_sizes = [_write_label(ax, node, theme.of_label(node)) for node in scene.nodes]
    font_sizes += [(_write(ax, c.text, c.at, theme.grey), c.text.size) for c in scene.captions]
    ax.add_artist(Rescaler(ax, scale, font_sizes, line_widths))
    return ax


def paint_unseen(scene: Scene) -> Axes:
    """Paint a scene on a figure that pyplot does not know, and so will neither show nor keep."""
    return paint(scene, _axes_for(scene, Frame(), for_pyplot=False), Theme(), Frame())


def in_first_hue(scene: Scene, theme: Theme) -> Scene:
    """A tree has no blocks to colour. So it takes a user's first colour, or its highlight does."""
    if theme.hues is PALETTE or any(node.group is not None for node in scene.nodes):
        return scene
    is_plain = not any(node.stressed for node in scene.nodes)
    nodes = [node._replace(group=0) if is_plain or node.stressed else node for node in scene.nodes]
    return replace(scene, nodes=nodes)


def _axes_for(scene: Scene, frame: Frame, *, for_pyplot: bool = True) -> Axes:
    """Return axes that fill a new figure: the largest in the frame, or one of a fitting size."""
    size = scene.box.grown(_MARGIN).size
    if inches := frame.inches_per_unit(size):
        # Without rounding, a side that was given could lose its last pixel.
        width, height = (max(round(side * inches, 12), 0.1) for side in (size.real, size.imag))
    else:
        inches = min(POINTS_PER_UNIT / 72, _LONGEST_SIDE / max(size.real, size.imag))
        width, height = max(size.real * inches, 0.5), max(size.imag * inches, 0.5)
    return new_figure(width, height, for_pyplot=for_pyplot).add_axes((0, 0, 1, 1))


def inches_at(scene: Scene, unit: float) -> complex:
    """Return the size of a figure that shows a scene at so many points to a unit."""
    return scene.box.grown(_MARGIN).size * unit / 72


def _centre(ax: Axes, box: Box, largest: float) -> float:
    """Centre `box` in the axes, and return the size of a unit in points."""
    width, height = (dots * 72 / ax.figure.dpi for dots in (ax.bbox.width, ax.bbox.height))
    scale = min(width / box.size.real, height / box.size.imag, largest)
    half = complex(width, height) / scale / 2
    ax.set_xlim((box.centre - half).real, (box.centre + half).real)
    ax.set_ylim((box.centre - half).imag, (box.centre + half).imag)
    ax.set_aspect("equal")
    ax.set_axis_off()
    return scale


def _widths(are_bold: Iterable[bool]) -> list[float]:
    return [BOLD if is_bold else THIN for is_bold in are_bold] or [THIN]


def _paint_boxes(ax: Axes, boxes: Sequence[tuple[Box, str]], rim: str, zorder: int) -> Collection:
    """Paint boxes, each with its fill."""
    from matplotlib.collections import PolyCollection

    shapes = PolyCollection(
        [list(map(_xy, around(box))) for box, _ in boxes],
        facecolors=[fill for _, fill in boxes],
        edgecolors=rim,
        zorder=zorder,
    )
    return ax.add_collection(shapes, autolim=False)


def _paint_strokes(ax: Axes, strokes: Sequence[Stroke], theme: Theme) -> Collection:
    """Paint lines and their arrowheads, and return the lines."""
    from matplotlib.collections import LineCollection, PolyCollection

    parts = [[list(map(_xy, part)) for part in stroke.shaft_and_head()] for stroke in strokes]
    shafts = LineCollection(
        [shaft for shaft, _ in parts],
        colors=list(map(theme.of_stroke, strokes)),
    )
    heads = PolyCollection(
        [head for _, head in parts if head],
        facecolors=[theme.of_stroke(stroke) for stroke in strokes if stroke.arrow],
        edgecolors="none",
        zorder=2,
    )
    ax.add_collection(shafts, autolim=False)
    ax.add_collection(heads, autolim=False)
    return shafts


def _write_label(ax: Axes, node: Node, colour: str) -> tuple[Written, float]:
    """Write in a node, and return the font's size too: a formula may have to shrink to fit."""
    written, size = _write(ax, node.text, node.at, colour), node.text.size
    # A formula that matplotlib cannot set is no fault until `save`, as TeX may know it.
    with suppress(ValueError):
        if ems := formula_size(node.text):
            room = node.box.size - _AROUND_FORMULA
            size = min(size, room.real / ems.real, room.imag / ems.imag)
            if size < node.text.size:
                written.set_verticalalignment("center")
    return written, size


def formula_size(text: Text) -> complex:
    """Return the width and height in ems of a text with a formula, or else 0."""
    from matplotlib.font_manager import FontProperties
    from matplotlib.textpath import text_to_path

    if len(text.pieces()) == 1:
        return 0
    font = FontProperties(size=1)
    width, height, _ = text_to_path.get_text_width_height_descent(text.words, font, ismath=True)
    return complex(width, height) if width and height else 0


def _write(ax: Axes, text: Text, at: complex, colour: str) -> Written:
    return ax.text(
        *_xy(at),
        text.words,
        color=colour,
        ha="center",
        va="center_baseline",
        zorder=4,
        in_layout=False,  # It lies within the axes, and measuring is slow.
        # A label is the user's text, whatever dollar signs it holds, unless they say otherwise.
        parse_math=text.math,
        usetex=False,
    )


def _xy(point: complex) -> tuple[float, float]:
    return point.real, point.imag
