"""The colours. Shape or position always says the same thing, so a grey print loses nothing."""

from collections.abc import Hashable, Iterable, Mapping
from typing import NamedTuple, TypeAlias

from combstruct.drawing.scene import Node, Outline, Stroke

PALETTE = ("#56B4E9", "#E69F00", "#009E73", "#F0E442", "#CC79A7", "#0072B2", "#D55E00")
"""The hues of Okabe and Ito, which stay distinct for colour-blind readers."""

Colours: TypeAlias = str | Iterable[object] | Mapping[Hashable, object] | None
"""One colour, a colour for each block, or a colour for each of some labels."""

_BLACK, _WHITE = "#222222", "#FFFFFF"


class Theme(NamedTuple):
    """The colour of each part of a scene, on a light or a dark background."""

    monochrome: bool = False
    paper: str = _WHITE
    hues: tuple[str, ...] = PALETTE

    @property
    def ink(self) -> str:
        if _is_dark(self.paper):
            return _WHITE
        return "#000000" if self.monochrome else _BLACK

    @property
    def grey(self) -> str:
        return _mixed(self.paper, self.ink, 0.8 if self.monochrome else 0.62)

    def hue(self, group: int) -> str:
        if self.monochrome:
            return _mixed(self.paper, self.ink, 0.25)
        return self.hues[group % len(self.hues)]

    def of_node(self, node: Node) -> str:
        if node.fill:
            return node.fill
        if node.stressed:
            return self.hue(1 if node.group is None else node.group)
        if node.group is None or self.monochrome:
            return self.ink if node.is_dot else self.paper
        return self.hue(node.group)

    def of_label(self, node: Node) -> str:
        fill = self.of_node(node)
        if fill == self.paper or self.monochrome:
            return self.ink
        return _WHITE if _is_dark(fill) else _BLACK

    def of_stroke(self, stroke: Stroke) -> str:
        if stroke.group is None or self.monochrome:
            return self.grey if stroke.faint else self.ink
        # A line in pure yellow would not show on white.
        return _mixed(self.hue(stroke.group), self.ink, 0.15)

    def of_outline(self, outline: Outline) -> str:
        if outline.group is None or self.monochrome:
            return self.paper
        return _mixed(self.paper, self.hue(outline.group), 0.12)


def _is_dark(colour: str) -> bool:
    red, green, blue = bytes.fromhex(colour[1:])
    return 0.3 * red + 0.59 * green + 0.11 * blue < 128


def _mixed(colour: str, other: str, share: float) -> str:
    channels = zip(bytes.fromhex(colour[1:]), bytes.fromhex(other[1:]), strict=True)
    return "#" + bytes(round(a + share * (b - a)) for a, b in channels).hex().upper()
