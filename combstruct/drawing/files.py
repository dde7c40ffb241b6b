"""Saving a picture."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

from combstruct.formats.files import PathLike, replacing

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Without dates, the same picture is the same file.
_METADATA: dict[str, dict[str, Any]] = {
    "png": {},
    "svg": {"Date": None},
    "pdf": {"CreationDate": None},
}
_DOTS_PER_INCH = 200
_MOST_DOTS = 5000  # along a side


def save(ax: Axes, path: PathLike) -> None:
    """Write the figure that holds `ax` as PNG, SVG or PDF, whole or not at all."""
    from matplotlib import rc_context

    format, figure = file_format(path), ax.figure.figure
    dpi = min(_DOTS_PER_INCH, _MOST_DOTS / max(figure.get_size_inches()))
    with replacing(path) as file, rc_context({"svg.hashsalt": "combstruct"}):
        figure.savefig(file, format=format, dpi=dpi, metadata=_METADATA[format])


def file_format(path: PathLike) -> str:
    format = Path(path).suffix.lower().removeprefix(".")
    if format not in _METADATA:
        raise ValueError(f"cannot tell the format of {path}: end its name in .png, .svg or .pdf")
    return format
