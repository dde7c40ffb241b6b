"""Keeping text and lines in proportion to a picture, when its axes are resized or zoomed.

This imports matplotlib, so it is itself imported only once there are axes.
"""

from collections.abc import Sequence
from math import inf, isclose

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.collections import Collection
from matplotlib.text import Text

_SMALLEST_FONT = 1  # points: FreeType has nothing smaller


def points_per_unit(ax: Axes) -> float:
    return abs(ax.bbox.width / ax.viewLim.width) * 72 / ax.figure.dpi


class Rescaler(Artist):
    """Draws nothing. It goes first, to turn sizes in the scene's units into points."""

    zorder = -inf

    def __init__(
        self,
        ax: Axes,
        scale: float,
        font_sizes: Sequence[tuple[Text, float]],
        line_widths: Sequence[tuple[Collection, Sequence[float]]],
    ) -> None:
        super().__init__()
        self.set_in_layout(False)
        self._ax, self._font_sizes, self._line_widths = ax, font_sizes, line_widths
        self._rescale(scale)

    def draw(self, renderer: RendererBase) -> None:
        scale = points_per_unit(self._ax)
        # Sizes that the user has set since are left alone, while the picture keeps its own.
        if not isclose(scale, self._scale, rel_tol=0.01):
            self._rescale(scale)

    def _rescale(self, scale: float) -> None:
        self._scale = scale
        for text, size in self._font_sizes:
            text.set_fontsize(max(size * scale, _SMALLEST_FONT))
        for collection, widths in self._line_widths:
            collection.set_linewidth([width * scale for width in widths])
