"""The text of a label or a caption, and the room that it takes.

Widths are estimated for DejaVu Sans, matplotlib's font and a wide one. So a layout needs no
matplotlib, and is the same on every machine.
"""

import re
import unicodedata
from typing import NamedTuple

from combstruct._integers import brief

LABEL_SIZE = 0.34
CAPTION_SIZE = 0.3

_SHORT = 0.5  # the widest text in a round node
_THREE_DIGITS = 0.26
_MOST_CHARACTERS = 100
_EMS = {
    **dict.fromkeys(" !'(),-./:;I[\\]fijlrt|J", 0.4),
    **dict.fromkeys("#+<=>^~&w", 0.84),
    **dict.fromkeys("%@MWm", 1.0),
}
_DOLLAR = re.compile(r"(?<!\\)\$")


class Text(NamedTuple):
    words: str
    size: float
    width: float
    math: bool = False
    """Whether what stands between dollar signs is a formula."""

    @property
    def is_short(self) -> bool:
        return self.width <= _SHORT

    @property
    def is_name(self) -> bool:
        """Whether it is more than a number, one letter or a formula."""
        return len(self.words) > 1 and any(map(str.isalpha, "".join(self.pieces()[::2])))

    def pieces(self) -> list[str]:
        """Return plain text and formulas by turns, by matplotlib's rules."""
        if not self.math:
            return [self.words]
        pieces = _DOLLAR.split(self.words)
        pieces = pieces if len(pieces) % 2 else [self.words]
        pieces[::2] = (piece.replace(r"\$", "$") for piece in pieces[::2])
        return pieces


def label_text(label: object, math: bool = False) -> Text:
    """Letter a label. A number of three digits is set smaller, to keep its node round."""
    text = _lettered(label, LABEL_SIZE, math)
    if len(text.words) == 3 and text.words.isdecimal():
        return _lettered(label, _THREE_DIGITS, math)
    return text


def caption_text(caption: object, math: bool = False) -> Text:
    return _lettered(caption, CAPTION_SIZE, math)


def one_line(value: object, most: int = _MOST_CHARACTERS) -> str:
    """Return `value` as text of a bounded length, without control characters."""
    words = brief(value) if isinstance(value, int) else str(value)
    if len(words) > most:
        words = words[: most - 1] + "…"
    return "".join(" " if unicodedata.category(c) in ("Cc", "Cs") else c for c in words)


def width_in_ems(words: str) -> float:
    return sum(map(_ems, words))


def _lettered(value: object, size: float, math: bool) -> Text:
    text = Text(one_line(value, 10 * _MOST_CHARACTERS) if math else one_line(value), size, 0, math)
    pieces = text.pieces()
    pieces[1::2] = map(_as_wide_as, pieces[1::2])
    return text._replace(width=size * width_in_ems("".join(pieces)))


def _as_wide_as(formula: str) -> str:
    """Return plain text that takes about the room of `formula`."""
    symbols = re.sub(r"[\s{}^_]", "", re.sub(r"\\[A-Za-z]+", "w", formula))
    return re.sub(r"[-+=<>]", "==", symbols)


def _ems(character: str) -> float:
    if unicodedata.combining(character):
        return 0
    if unicodedata.east_asian_width(character) in "WF":
        return 1.05
    usual = 0.79 if character.isupper() else 0.64
    return _EMS.get(character, usual if character.isascii() else usual + 0.12)
