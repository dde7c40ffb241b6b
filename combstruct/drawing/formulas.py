"""Objects as formulas, in what LaTeX, MathJax and KaTeX all understand."""

import re
from collections.abc import Iterable
from typing import Any

from combstruct.drawing.lettering import one_line
from combstruct.drawing.subjects import picture_of
from combstruct.objects.pictures import Arcs, Boxes, Function, Heap, Picture, Tree, UndirectedTree

# MathJax knows no escapes within \text, so these stand outside it.
_SYMBOLS = {
    **{character: f"\\{character}" for character in "#$%&_{}"},
    **{character: f"{{{character}}}" for character in "<>|"},
    "\\": r"{\backslash}",
    "^": r"\hat{\ }",
    "~": r"{\sim}",
}
_SYMBOL = re.compile(f"([{re.escape(''.join(_SYMBOLS))}])")


def formula(obj: Any) -> str:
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
