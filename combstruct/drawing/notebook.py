"""What a notebook shows for an object or a family.

That is a picture or, failing that, a formula in what LaTeX, MathJax and KaTeX all understand.
A family of isomorphism classes is drawn, and the objects of other families are written out. A
larger object, or one of `Assemblies`, shows its `repr`.
"""

import re
import sys
import warnings
from base64 import b64encode
from collections.abc import Iterable
from html import escape
from io import BytesIO
from itertools import islice
from typing import Any

from more_itertools import collapse, ilen

from combstruct._display import Bundle
from combstruct.drawing.arranging import in_grid
from combstruct.drawing.files import write_figure
from combstruct.drawing.lettering import caption_text, one_line
from combstruct.drawing.paint import paint_unseen
from combstruct.drawing.pictures import Style
from combstruct.drawing.scene import Caption, Scene
from combstruct.drawing.subjects import NoPicture, picture_of, size_of, subject_of
from combstruct.limits import LimitError
from combstruct.objects.partition import Partition
from combstruct.objects.pictures import Arcs, Boxes, Function, Heap, Picture, Tree, UndirectedTree

_MOST_DRAWN = 60  # labels
_MOST_LISTED = 1000  # labels in an object of a family
_FIRST_OBJECTS = 10
_MOST_DOTS = 300  # in the gallery of a family, if that is more than its first objects
_LONGEST_CODE = 100  # characters
_PIXELS_PER_INCH = 72
_LEGIBLE = 32  # pixels to an inch
_LARGEST = 720, 480  # pixels
_SHARPNESS = 2  # dots to a pixel

# MathJax knows no escapes within \text, so these stand outside it.
_SYMBOLS = {
    **{character: f"\\{character}" for character in "#$%&_{}"},
    **{character: f"{{{character}}}" for character in "<>|"},
    "\\": r"{\backslash}",
    "^": r"\hat{\ }",
    "~": r"{\sim}",
}
_SYMBOL = re.compile(f"([{re.escape(''.join(_SYMBOLS))}])")


def bundle(shown: object, first: Iterable[object] | None) -> Bundle:
    if first is not None:
        return {"text/html": _family_html(shown, first)}, {}
    try:
        if _is_terminal() or not _is_small(shown):
            return {}, {}
        with warnings.catch_warnings():
            # The browser has the scripts that matplotlib's font lacks.
            warnings.filterwarnings("error", "Glyph .* missing")
            return _picture(Style().scene(subject_of(shown)))
    except (LimitError, NoPicture):
        return {}, {}
    except (ImportError, UserWarning):
        return {"text/latex": f"$\\displaystyle {formula(shown)}$"}, {}


def _is_terminal() -> bool:
    """IPython asks for a picture even where it cannot show one."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return shell is not None and "image/png" not in shell.display_formatter.active_types


def _is_small(obj: Any) -> bool:
    """Decide without reading all of a large object. None has more than two entries to a label."""
    if not isinstance(obj, tuple):
        # A term has as many constructors again.
        return (len(obj.labels) or size_of(subject_of(obj))) <= _MOST_DRAWN // 2
    entries = collapse(obj, levels=1 if isinstance(obj, Partition) else 2)
    if ilen(islice(entries, 2 * _MOST_DRAWN + 1)) > 2 * _MOST_DRAWN:
        return False
    return size_of(subject_of(obj)) <= _MOST_DRAWN


def _picture(scene: Scene) -> Bundle:
    figure, png = paint_unseen(scene).figure.figure, BytesIO()
    width, height = figure.get_size_inches()
    density = min(_PIXELS_PER_INCH, _LARGEST[0] / width, _LARGEST[1] / height)
    if density < _LEGIBLE:
        return {}, {}
    write_figure(figure, png, "png", _SHARPNESS * density)
    size = {"width": round(width * density), "height": round(height * density)}
    return {"image/png": b64encode(png.getvalue()).decode()}, {"image/png": size}


def _family_html(family: Any, first: Iterable[Any]) -> str:
    """Show the first objects: as dots if their labels mean nothing, and otherwise as text."""
    most, as_dots = _FIRST_OBJECTS, False
    try:
        n = family.label_count
        if as_dots := not family.labelled and 0 < n <= _MOST_DRAWN:
            most = max(most, _MOST_DOTS // n)
        objects = list(islice(first, most + 1)) if n <= _MOST_LISTED else [...]
    except LimitError:
        objects = [...]
    if len(objects) > most:
        objects[-1] = ...
    count = "" if any(obj is ... for obj in objects) else f": {len(objects)} in all"
    body = (as_dots and _gallery(objects)) or _table(objects)
    return f"<div>{_as_code(repr(family))}{count}{body}</div>"


def _gallery(objects: list[object]) -> str:
    """Return an image of the objects, or nothing if they cannot be drawn."""
    drawn = [obj for obj in objects if obj is not ...]
    if not drawn or picture_of(drawn[0]) is None or _is_terminal():
        return ""
    try:
        scenes = list(map(Style(labels=False).scene, drawn))
        ranks = [Caption(caption_text(rank)) for rank in range(len(drawn))]
        data, sizes = _picture(in_grid(scenes, ranks))
    except (ImportError, LimitError):
        return ""
    if not data:
        return ""
    source, width = f"data:image/png;base64,{data['image/png']}", sizes["image/png"]["width"]
    more = "…" * (len(drawn) < len(objects))
    return f'<br><img src="{source}" width="{width}" alt="The objects, as dots">{more}'


def _table(objects: list[object]) -> str:
    rows = [("…", "") if obj is ... else (rank, _as_code(obj)) for rank, obj in enumerate(objects)]
    body = "".join(
        f'<tr><th>{rank}</th><td style="text-align: left">{text}</td></tr>' for rank, text in rows
    )
    return f"<table>{body}</table>"


def _as_code(value: object) -> str:
    words = str(value)
    if len(words) > _LONGEST_CODE:
        # Neighbours in a listing mostly differ at the end.
        kept = _LONGEST_CODE // 2 - 2
        words = f"{words[:kept]} … {words[-kept:]}"
    # MathJax leaves the dollar signs in <code> alone.
    return f"<code>{escape(one_line(words, _LONGEST_CODE))}</code>"


def formula(obj: object) -> str:
    r"""Return the usual notation for an object.

    >>> from combstruct import SetPartition
    >>> print(formula(SetPartition([[1, 3], [2]])))
    \{\{1, 3\}, \{2\}\}
    """
    return _formula(picture_of(obj)) or _text(str(obj))


def _formula(picture: Picture | None) -> str:
    match picture:
        case Arcs(blocks) | UndirectedTree(blocks):
            return _set(_set(map(_label, block)) for block in blocks)
        case Heap(labels):
            return _set(map(_label, labels))
        case Boxes([part], "alone"):
            return _formula(part)
        case Boxes(parts, arrangement):
            return (_set if arrangement == "set" else _sequence)(map(_formula, parts))
        case Function(images, _, None) | Tree(images, None) if images:
            rows = range(1, len(images) + 1), (image or r"\cdot" for image in images)
            top, bottom = (" & ".join(map(str, row)) for row in rows)
            array = rf"\begin{{array}}{{{'c' * len(images)}}} {top} \\ {bottom} \end{{array}}"
            return rf"\left({array}\right)"
        case Function(images, labels, int(head)):
            arrows = [rf"{labels[i]} \mapsto {labels[j - 1]}" for i, j in enumerate(images)]
            return _set([*arrows, rf"\mathbf{{{head}}}"])
    return ""


def _set(members: Iterable[str]) -> str:
    return rf"\{{{', '.join(members)}\}}"


def _sequence(members: Iterable[str]) -> str:
    return f"({', '.join(members)})"


def _label(label: object) -> str:
    words = one_line(label)
    return words if words.isascii() and words.isdigit() else _text(words)


def _text(words: str) -> str:
    pieces = filter(None, _SYMBOL.split(words))
    return "".join(_SYMBOLS.get(piece, rf"\text{{{piece}}}") for piece in pieces)
