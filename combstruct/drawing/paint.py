"""Putting a scene on matplotlib axes."""

from collections.abc import Sequence

from combstruct._extras import needs_extra
from combstruct._integers import brief
from combstruct.drawing.palette import GREY, INK, text_on
from combstruct.drawing.scene import CAPTION_HEIGHT, RADIUS, Box, Node, Outline, Scene, Stroke

with needs_extra("drawing", "matplotlib", extra="draw"):
    from matplotlib import pyplot
    from matplotlib.axes import Axes
    from matplotlib.collections import LineCollection, PatchCollection, PolyCollection
    from matplotlib.colors import to_rgba
    from matplotlib.patches import Circle, FancyBboxPatch, Patch

_POINTS_PER_UNIT = 32
_LARGEST_POINTS_PER_UNIT = 48
_LONGEST_SIDE = 40  # inches
_MARGIN = 0.25
_THIN, _BOLD = 0.03, 0.06
_ARROWHEAD = 0.2


def paint(scene: Scene, ax: Axes | None) -> Axes:
    box = scene.box.grown(_MARGIN)
    if ax is None:
        inches = min(_POINTS_PER_UNIT / 72, _LONGEST_SIDE / max(box.size.real, box.size.imag))
        size = max(box.size.real * inches, 0.5), max(box.size.imag * inches, 0.5)
        ax = pyplot.figure(figsize=size).add_axes((0, 0, 1, 1))
    scale = _frame(ax, box)
    _paint_outlines(ax, scene.outlines, scale)
    _paint_strokes(ax, scene.strokes, scale)
    _paint_nodes(ax, scene.nodes, scale)
    for text, at in scene.captions:
        _write(ax, text, at, CAPTION_HEIGHT * scale, GREY)
    return ax


def _frame(ax: Axes, box: Box) -> float:
    """Centre `box` in the axes, and return the size of a unit in points."""
    width, height = (dots * 72 / ax.figure.dpi for dots in (ax.bbox.width, ax.bbox.height))
    scale = min(width / box.size.real, height / box.size.imag, _LARGEST_POINTS_PER_UNIT)
    half = complex(width, height) / scale / 2
    ax.set_xlim((box.centre - half).real, (box.centre + half).real)
    ax.set_ylim((box.centre - half).imag, (box.centre + half).imag)
    ax.set_aspect("equal")
    ax.set_axis_off()
    return scale


def _paint_outlines(ax: Axes, outlines: Sequence[Outline], scale: float) -> None:
    shapes = PatchCollection(
        [_rounded(outline.box, 0.25) for outline in outlines],
        facecolors=[to_rgba(outline.colour, 0.12) for outline in outlines],
        edgecolors=GREY,
        linewidths=_THIN * scale,
        zorder=1,
    )
    ax.add_collection(shapes, autolim=False)


def _paint_strokes(ax: Axes, strokes: Sequence[Stroke], scale: float) -> None:
    lines, heads = [], []
    for stroke in strokes:
        shaft, head = _with_head(stroke) if stroke.arrow else (stroke.points, [])
        lines.append(list(map(_xy, shaft)))
        heads += [list(map(_xy, head))] if head else []
    widths = [(_BOLD if stroke.bold else _THIN) * scale for stroke in strokes]
    colours = [stroke.colour for stroke in strokes]
    head_colours = [stroke.colour for stroke in strokes if stroke.arrow]
    ax.add_collection(LineCollection(lines, linewidths=widths, colors=colours), autolim=False)
    ax.add_collection(PolyCollection(heads, facecolors=head_colours, zorder=2), autolim=False)


def _with_head(stroke: Stroke) -> tuple[list[complex], list[complex]]:
    """Return the line up to the arrowhead, and the corners of that."""
    tip, length = stroke.points[-1], _ARROWHEAD * (1.15 if stroke.bold else 1)
    shaft = list(stroke.points)
    while len(shaft) > 1 and abs(shaft[-1] - tip) < length:
        shaft.pop()
    back = length * (shaft[-1] - tip) / abs(shaft[-1] - tip)
    return [*shaft, tip + 0.8 * back], [tip, tip + back * (1 + 0.4j), tip + back * (1 - 0.4j)]


def _paint_nodes(ax: Axes, nodes: Sequence[Node], scale: float) -> None:
    shapes = PatchCollection(
        [
            _rounded(Box(at, at).grown(RADIUS), 0.05) if marked else Circle(_xy(at), RADIUS)
            for _, at, _, marked in nodes
        ],
        facecolors=[node.fill for node in nodes],
        edgecolors=INK,
        linewidths=[(_BOLD if node.marked else _THIN) * scale for node in nodes],
        zorder=3,
    )
    ax.add_collection(shapes, autolim=False)
    for label, at, fill, _ in nodes:
        text = brief(label) if isinstance(label, int) else str(label)
        _write(ax, text, at, min(0.34, 0.78 / max(len(text), 1)) * scale, text_on(fill))


def _write(ax: Axes, text: str, at: complex, size: float, colour: str) -> None:
    ax.text(
        *_xy(at),
        text,
        color=colour,
        fontsize=max(size, 1),  # FreeType has nothing smaller
        ha="center",
        va="center_baseline",
        zorder=4,
        # A label is the user's text, whatever dollar signs it holds.
        parse_math=False,
        usetex=False,
    )


def _rounded(box: Box, corner: float) -> Patch:
    style = f"round,pad=0,rounding_size={corner}"
    return FancyBboxPatch(_xy(box.low), box.size.real, box.size.imag, boxstyle=style)


def _xy(point: complex) -> tuple[float, float]:
    return point.real, point.imag
