"""The colours. Shape or position always says the same thing, so a grey print loses nothing."""

PALETTE = ("#56B4E9", "#E69F00", "#009E73", "#F0E442", "#CC79A7", "#0072B2", "#D55E00")
"""The hues of Okabe and Ito, which stay distinct for colour-blind readers."""

INK = "#222222"
PAPER = "#FFFFFF"
GREY = "#777777"

_DARK = {"#009E73", "#0072B2", "#D55E00"}


def hue(index: int) -> str:
    return PALETTE[index % len(PALETTE)]


def text_on(fill: str) -> str:
    return PAPER if fill in _DARK else INK
