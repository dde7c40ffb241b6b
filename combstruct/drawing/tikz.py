"""A scene as a TikZ picture, which needs no package but `tikz`."""

from collections.abc import Iterable, Iterator

from more_itertools import chunked

from combstruct.drawing.lettering import Text
from combstruct.drawing.palette import Theme
from combstruct.drawing.scene import BOLD, THIN, Box, Scene
from combstruct.drawing.tex_text import tex_text

_POINTS_PER_UNIT = 28
_PAGE = 340, 520  # points: what fits in the text of an article
_FONT = 10  # points, before scaling


def tikz_picture(scene: Scene, theme: Theme) -> str:
    size = scene.box.grown(BOLD).size
    picture = _Picture(min(_POINTS_PER_UNIT, _PAGE[0] / size.real, _PAGE[1] / size.imag))
    body, colours = list(picture.commands(scene, theme)), picture.colours.items()
    lines = [
        r"% Needs \usepackage{tikz}.",
        r"\begin{tikzpicture}[x=1pt, y=1pt,",
        rf"    every node/.style={{inner sep=0, font=\fontsize{{{_FONT}}}{{{_FONT}}}\selectfont,"
        " text height=1.6ex, text depth=0},",
        f"    fine/.style={{line width={THIN * picture.unit:.3f}pt}},",
        f"    bold/.style={{line width={BOLD * picture.unit:.3f}pt}}]",
        *(rf"  \definecolor{{{name}}}{{HTML}}{{{code[1:]}}}" for code, name in colours),
        *(f"  {command};" for command in body),
        r"\end{tikzpicture}%",
    ]
    return "\n".join(lines) + "\n"


class _Picture:
    """Writes commands, at so many points to a unit, and names the colours that they use."""

    def __init__(self, unit: float) -> None:
        self.unit = unit
        self.colours: dict[str, str] = {}

    def commands(self, scene: Scene, theme: Theme) -> Iterator[str]:
        for outline in scene.outlines:
            yield self._box(outline.box, False, theme.grey, theme.of_outline(outline))
        for stroke in scene.strokes:
            (shaft, head), colour = stroke.shaft_and_head(), self._colour(theme.of_stroke(stroke))
            yield rf"\draw[{'bold' if stroke.bold else 'fine'}, {colour}] {self._path(shaft)}"
            if head:
                yield rf"\fill[{colour}] {self._path(head)} -- cycle"
        for node in scene.nodes:
            yield self._box(node.box, node.marked, theme.ink, theme.of_node(node))
            if not node.is_dot:
                yield self._text(node.text, node.at, theme.of_label(node))
        for caption in scene.captions:
            yield self._text(caption.text, caption.at, theme.grey)

    def _box(self, box: Box, bold: bool, rim: str, inside: str) -> str:
        line = "bold" if bold else "fine"
        style = f"{line}, draw={self._colour(rim)}, fill={self._colour(inside)}"
        radius = f"{box.rounding * self.unit:.2f}pt"
        if box.size.real < 2.001 * box.rounding:
            return rf"\path[{style}] {self._point(box.centre)} circle[radius={radius}]"
        corners = f"{self._point(box.low)} rectangle {self._point(box.high)}"
        return rf"\path[{style}, rounded corners={radius}] {corners}"

    def _text(self, text: Text, at: complex, colour: str) -> str:
        style = f"text={self._colour(colour)}, scale={text.size * self.unit / _FONT:.4f}"
        return rf"\node[{style}] at {self._point(at)} {{{tex_text(text)}}}"

    def _path(self, points: Iterable[complex]) -> str:
        rows = chunked(map(self._point, points), 4)
        return "\n    -- ".join(map(" -- ".join, rows))

    def _point(self, point: complex) -> str:
        return f"({point.real * self.unit:z.2f},{point.imag * self.unit:z.2f})"

    def _colour(self, code: str) -> str:
        return self.colours.setdefault(code, f"colour{len(self.colours) + 1}")
