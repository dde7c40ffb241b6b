"""Getting matplotlib, and axes to draw on, whatever MPLBACKEND says.

A notebook hands its own backend down to each program that it starts, where that may not exist.
Writing a file needs no backend.
"""

import os
import sys
from collections.abc import Hashable, Iterable, Mapping
from contextlib import suppress
from numbers import Real
from typing import TYPE_CHECKING, Any

from combstruct._integers import brief
from combstruct._libraries import needs_extra
from combstruct.drawing.palette import PALETTE, Colours, Theme

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_WIDEST = 100  # inches: more is a number of pixels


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
) -> "Figure":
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


def points_per_unit(ax: "Axes") -> float:
    return abs(ax.bbox.width / ax.viewLim.width) * 72 / ax.figure.dpi


def checked_width(width: Any, ax: "Axes | None") -> float | None:
    if width is None:
        return None
    if ax is not None:
        raise ValueError("width is that of a new figure: give width or ax, not both")
    if not (isinstance(width, Real) and 0.1 <= float(width) <= _WIDEST):
        raise ValueError(f"width must be in inches, from 0.1 to {_WIDEST}, not {brief(width)}")
    return float(width)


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


def theme_for(ax: "Axes", theme: Theme) -> Theme:
    """Fit a theme to the background of the figure."""
    from matplotlib import colors, rcParams

    background = colors.to_rgba(ax.figure.figure.get_facecolor())
    if not background[3]:
        # What lies behind a transparent figure contrasts with the style's text.
        background = colors.to_rgba(
            "k" if min(colors.to_rgb(rcParams["text.color"])) > 0.5 else "w"
        )
    return theme._replace(paper=colors.to_hex(background).upper())
