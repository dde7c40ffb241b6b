"""Saving a picture."""

from __future__ import annotations

from math import ceil, floor
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO

from combstruct._integers import brief
from combstruct._warnings import warn_caller
from combstruct.drawing.paint import formula_size, painted, width_at
from combstruct.drawing.scene import Scene
from combstruct.drawing.tikz import tikz_picture, tikz_unit
from combstruct.formats.files import PathLike, replacing

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Without dates, the same picture is the same file.
_OPTIONS: dict[str, dict[str, Any]] = {
    "png": {"backend": "agg"},
    "svg": {"backend": "svg", "metadata": {"Date": None}},
    "pdf": {"backend": "pdf", "metadata": {"CreationDate": None}},
}
# Type 42 is TrueType. Journals refuse matplotlib's usual Type 3.
_SETTINGS: dict[Any, object] = {"svg.hashsalt": "combstruct", "pdf.fonttype": 42}
_DOTS_PER_INCH = 200
_MOST_DOTS = 5000  # along a side
_LEGIBLE = 7  # points


def save(ax: Axes, path: PathLike) -> None:
    """Write the figure that holds `ax` as PNG, SVG or PDF, whole or not at all.

    A `.tex` file gets TikZ for the object, gallery or bijection that was last drawn on `ax`.
    There is a warning if the labels come out smaller than 7 points.
    """
    from combstruct.drawing.rescaling import points_per_unit

    format = file_format(path, tikz=ax in painted)
    scene = painted[ax][0] if ax in painted else Scene()
    with replacing(path) as file:
        if format == "tex":
            _, theme, width = painted[ax]
            unit = tikz_unit(scene, width)
            file.write(tikz_picture(scene, theme, unit).encode())
        else:
            _require_formulas(scene)
            write_figure(ax, file, format)
            unit = points_per_unit(ax)
    sizes = [node.text.size * unit for node in scene.nodes if node.text.words]
    if (smallest := min(sizes, default=_LEGIBLE)) < _LEGIBLE:
        needed = ceil(10 * width_at(scene, unit * _LEGIBLE / smallest)) / 10
        warn_caller(
            f"the labels in {path} are only {floor(10 * smallest) / 10} pt high, which is hard to "
            f"read: draw the picture with a width of {needed} inches or more, or with plain dots"
        )


def file_format(path: PathLike, *, tikz: bool = True) -> str:
    """Return the format that `save` would write, so that a bad name is refused before any work."""
    format = Path(path).suffix.lower().removeprefix(".")
    if format in _OPTIONS or (format == "tex" and tikz):
        return format
    if format == "tex":
        raise ValueError(f"cannot write {path}: only objects have TikZ; use .png, .svg or .pdf")
    also = ", or .tex for TikZ" if tikz else ""
    raise ValueError(f"cannot tell the format of {path}: end its name in .png, .svg or .pdf{also}")


def write_figure(ax: Axes, file: BinaryIO, format: str, dpi: float = _DOTS_PER_INCH) -> None:
    from matplotlib import rc_context

    figure = ax.figure.figure
    dpi = min(dpi, _MOST_DOTS / max(figure.get_size_inches()))
    with rc_context(_SETTINGS | ({"savefig.bbox": "tight"} if _overflows(ax) else {})):
        # The ink was chosen for the figure's own background, whatever style is in force now.
        figure.savefig(file, format=format, dpi=dpi, facecolor="auto", **_OPTIONS[format])


def _overflows(ax: Axes) -> bool:
    """A picture fills its own figure, so a title or a legend that is added lies outside it."""
    figure = ax.figure.figure
    if ax.get_position(original=True).bounds != (0, 0, 1, 1):
        return False
    page, ink = figure.bbox_inches.padded(0.01), figure.get_tightbbox()
    return not (page.contains(*ink.min) and page.contains(*ink.max))


def _require_formulas(scene: Scene) -> None:
    """Name a formula that matplotlib cannot set. TeX may know it, so `draw` lets it pass."""
    for text in {node.text for node in scene.nodes} | {each.text for each in scene.captions}:
        try:
            formula_size(text)
        except ValueError as error:
            cause = str(error).splitlines()[-1]
            raise ValueError(f"cannot set the formula in {brief(text.words)}: {cause}") from None
