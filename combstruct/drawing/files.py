"""Saving a picture."""

from __future__ import annotations

import os
from collections import Counter
from math import ceil, floor, prod
from numbers import Real
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO

from combstruct import limits
from combstruct._integers import brief
from combstruct._warnings import warn_caller
from combstruct.drawing.paint import (
    Frame,
    formula_size,
    inches_at,
    load_matplotlib,
    paint_unseen,
    painted,
)
from combstruct.drawing.pictures import Style
from combstruct.drawing.scene import Scene
from combstruct.drawing.subjects import subject_of
from combstruct.drawing.tikz import tikz_picture, tikz_unit
from combstruct.formats.files import PathLike, replacing

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# Without dates, the same picture is the same file.
_OPTIONS: dict[str, dict[str, Any]] = {
    "png": {"backend": "agg"},
    "svg": {"backend": "svg", "metadata": {"Date": None}},
    "pdf": {"backend": "pdf", "metadata": {"CreationDate": None}},
}
# Type 42 is TrueType. Journals refuse matplotlib's usual Type 3.
_SETTINGS: dict[Any, object] = {"svg.hashsalt": "combstruct", "pdf.fonttype": 42}
_DOTS_PER_INCH = 200
_MOST_DOTS = 5000  # along a side, unless the user asks for more
_DENSITIES = 50, 10_000  # dots per inch: FreeType cannot set the smallest labels with fewer
_LEGIBLE = 7  # points


def save(
    ax: object, path: PathLike, *, dpi: float | None = None, transparent: bool = False
) -> None:
    """Write a picture as PNG, SVG, PDF or TikZ, whole or not at all.

    TikZ holds only the object, gallery or bijection that was last drawn on the axes, and the other
    formats hold the whole figure. There is a warning if the labels come out smaller than 7 points.

    Args:
        ax: The axes that a drawing function returned, a matplotlib figure, or an object to draw.
        path: The name of the file, which ends in `.png`, `.svg`, `.pdf` or `.tex`.
        dpi: The dots per inch of a PNG. By default 200, or fewer if a side would pass 5000 dots.
        transparent: Whether to leave out the background. TikZ never has one.

    >>> from tempfile import TemporaryDirectory
    >>> from combstruct import RootedTree
    >>> from combstruct.drawing import draw, save
    >>> with TemporaryDirectory() as folder:
    ...     save(draw(RootedTree((0, 1, 1))), f"{folder}/tree.png", dpi=300)
    """
    figure, drawn = _figure_and_pictures(ax)
    from combstruct.drawing.rescaling import points_per_unit

    if file_format(path) == "tex" and len(drawn) > 1:
        raise ValueError(f"cannot write {path}: TikZ holds one picture, so pass one of the axes")
    format = file_format(path, tikz=bool(drawn))
    least, most = _DENSITIES
    if not (dpi is None or (isinstance(dpi, Real) and least <= float(dpi) <= most)):
        raise ValueError(f"dpi must be a number from {least} to {most:,}, not {brief(dpi)}")
    with replacing(path) as file:
        if format == "tex":
            scene, theme, frame = painted[drawn[0]]
            file.write(tikz_picture(scene, theme, tikz_unit(scene, frame)).encode())
        else:
            for each in drawn:
                _require_formulas(painted[each][0])
            write_figure(figure, file, format, dpi, transparent)
    for each in drawn:
        scene, _, frame = painted[each]
        unit = tikz_unit(scene, frame) if format == "tex" else points_per_unit(each)
        _warn_if_illegible(scene, frame, unit, path)


def file_format(path: PathLike, *, tikz: bool = True) -> str:
    """Return the format that `save` would write, so that a bad name is refused before any work.

    Args:
        path: The name of the file.
        tikz: Whether `.tex` is allowed. It is not for the bars of a distribution.

    >>> from combstruct.drawing import file_format
    >>> file_format("tree.PDF")
    'pdf'
    """
    format = Path(path).suffix.lower().removeprefix(".")
    if format in _OPTIONS or (format == "tex" and tikz):
        return format
    if format == "tex":
        raise ValueError(f"cannot write {path}: only objects have TikZ; use .png, .svg or .pdf")
    also = ", or .tex for TikZ" if tikz else ""
    raise ValueError(f"cannot tell the format of {path}: end its name in .png, .svg or .pdf{also}")


def write_figure(
    figure: Figure, file: BinaryIO, format: str, dpi: float | None, transparent: bool = False
) -> None:
    from matplotlib import rc_context

    inches = figure.get_size_inches()
    dpi = float(dpi or min(_DOTS_PER_INCH, _MOST_DOTS / max(inches)))
    if format == "png":
        limits.require(f"a picture of {dpi:g} dots per inch", memory=4 * ceil(prod(dpi * inches)))
    # The ink was chosen for the figure's own background, whatever style is in force now.
    options = _OPTIONS[format] | {"facecolor": "none" if transparent else "auto"}
    with rc_context(_SETTINGS | ({"savefig.bbox": "tight"} if _overflows(figure) else {})):
        figure.savefig(file, format=format, dpi=dpi, transparent=bool(transparent), **options)


def _figure_and_pictures(given: object) -> tuple[Figure, list[Axes]]:
    """Return the figure to write, and those of the given axes that have objects on them."""
    load_matplotlib()
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure, SubFigure

    if isinstance(given, Figure | SubFigure):
        return given.figure, [ax for ax in given.get_axes() if ax in painted]
    ax = given if isinstance(given, Axes) else paint_unseen(Style().scene(_subject(given)))
    return ax.figure.figure, [ax] if ax in painted else []


def _subject(obj: object) -> object:
    refusal = TypeError(
        f"cannot save {brief(obj)}: pass one object, a matplotlib figure, or the axes that draw, "
        "draw_gallery or draw_distribution returns, and then the name of the file"
    )
    # A file's name would pass for a word, and some distributions for functions.
    if isinstance(obj, str | os.PathLike | Counter):
        raise refusal
    try:
        return subject_of(obj)
    except limits.LimitError:
        raise
    except (TypeError, ValueError) as reason:
        raise refusal from reason


def _warn_if_illegible(scene: Scene, frame: Frame, unit: float, path: PathLike) -> None:
    sizes = [node.text.size * unit for node in scene.nodes if node.text.words]
    if (smallest := min(sizes, default=_LEGIBLE)) < _LEGIBLE:
        inches = inches_at(scene, unit * _LEGIBLE / smallest)
        width, height = (ceil(10 * side) / 10 for side in (inches.real, inches.imag))
        needed = f"a width of {width}" + (f" and a height of {height}" if frame.height else "")
        warn_caller(
            f"the labels in {path} are only {floor(10 * smallest) / 10} pt high, which is hard to "
            f"read: draw the picture with {needed} inches or more, or with plain dots"
        )


def _overflows(figure: Figure) -> bool:
    """A picture fills its own figure, so a title or a legend that is added lies outside it."""
    if all(ax.get_position(original=True).bounds != (0, 0, 1, 1) for ax in figure.axes):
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
