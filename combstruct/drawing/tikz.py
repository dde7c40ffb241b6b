"""A scene as a TikZ picture, and its labels as LaTeX, which need no package but `tikz`."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence

from more_itertools import chunked

from combstruct.drawing.lettering import Text, one_line
from combstruct.drawing.paint import Frame
from combstruct.drawing.palette import Theme
from combstruct.drawing.scene import BOLD, THIN, Box, Node, Scene

_POINTS_PER_UNIT = 28
_PAGE = 340, 520  # points: what fits in the text of an article
_FONT = 10  # points, before scaling
_POINTS_PER_INCH = 72.27


def tikz_unit(scene: Scene, frame: Frame) -> float:
    """Return the points to a unit that fill the frame, or else that fit a page."""
    size = scene.box.grown(BOLD).size
    if inches := frame.inches_per_unit(size):
        return inches * _POINTS_PER_INCH
    return min(_POINTS_PER_UNIT, _PAGE[0] / size.real, _PAGE[1] / size.imag)


def tikz_picture(scene: Scene, theme: Theme, unit: float) -> str:
    picture = _Picture(unit)
    body, colours = list(picture.commands(scene, theme)), picture.colours.items()
    lines = [
        r"% Needs \usepackage{tikz}.",
        r"\begin{tikzpicture}[x=1pt, y=1pt,",
        rf"    words/.style={{inner sep=0, font=\fontsize{{{_FONT}}}{{{_FONT}}}\selectfont,"
        " text height=1.6ex, text depth=0},",
        f"    fine/.style={{line width={THIN * picture.unit:.3f}pt}},",
        f"    bold/.style={{line width={BOLD * picture.unit:.3f}pt}}]",
        *(rf"  \definecolor{{{name}}}{{HTML}}{{{code[1:]}}}" for code, name in colours),
        *(f"  {command};" for command in body),
        r"\end{tikzpicture}%",
    ]
    return "\n".join(lines) + "\n"


def _names(nodes: Sequence[Node]) -> list[str]:
    """Name each node by its label, in letters, digits and hyphens, which TikZ takes literally."""
    wanted = ["-".join(map(one_line, node.name)) for node in nodes]
    safe = list(map(_safe, wanted))
    owners: dict[str, int] = {}
    # A label that needs no change has the first claim to its name.
    for place in sorted(range(len(nodes)), key=lambda place: safe[place] != wanted[place]):
        name, copy = safe[place], 1
        while owners.setdefault(name, place) != place:
            name = f"{safe[place]}-{(copy := copy + 1)}"
    return sorted(owners, key=owners.__getitem__)


def _safe(words: str) -> str:
    plain = (c for c in unicodedata.normalize("NFKD", words) if not unicodedata.combining(c))
    spelt = "".join(f"u{ord(c):04x}" if c.isalnum() and not c.isascii() else c for c in plain)
    return "-".join(re.findall("[A-Za-z0-9-]+", spelt)) or "node"


class _Picture:
    """Writes commands, at so many points to a unit, and names the colours that they use."""

    def __init__(self, unit: float) -> None:
        self.unit = unit
        self.colours: dict[str, str] = {}

    def commands(self, scene: Scene, theme: Theme) -> Iterator[str]:
        for outline in scene.outlines:
            yield self._box(outline.box, False, theme.grey, theme.of_outline(outline))
        for stroke in scene.strokes:
            (shaft, head), colour = stroke.shaft_and_head(), self._colour(theme.of_stroke(stroke))
            yield rf"\draw[{'bold' if stroke.bold else 'fine'}, {colour}] {self._path(shaft)}"
            if head:
                yield rf"\fill[{colour}] {self._path(head)} -- cycle"
        for node, name in zip(scene.nodes, _names(scene.nodes), strict=True):
            yield self._box(node.box, node.marked, theme.ink, theme.of_node(node), f" ({name})")
            if not node.is_dot:
                yield self._text(node.text, node.at, theme.of_label(node))
        for caption in scene.captions:
            yield self._text(caption.text, caption.at, theme.grey)

    def _box(self, box: Box, bold: bool, rim: str, inside: str, name: str = "") -> str:
        """Write an empty node of the box's shape, so that a user's arrows end on its rim."""
        line, size = "bold" if bold else "fine", box.size * self.unit
        style = f"{line}, draw={self._colour(rim)}, fill={self._colour(inside)}, inner sep=0"
        if box.size.real < 2.001 * box.rounding:
            shape = f"circle, minimum size={size.real:.2f}pt"
        else:
            shape = f"minimum width={size.real:.2f}pt, minimum height={size.imag:.2f}pt"
            shape += f", rounded corners={box.rounding * self.unit:.2f}pt"
        return rf"\node[{style}, {shape}]{name} at {self._point(box.centre)} {{}}"

    def _text(self, text: Text, at: complex, colour: str) -> str:
        style = f"words, text={self._colour(colour)}, scale={text.size * self.unit / _FONT:.4f}"
        return rf"\node[{style}] at {self._point(at)} {{{tex_text(text)}}}"

    def _path(self, points: Iterable[complex]) -> str:
        rows = chunked(map(self._point, points), 4)
        return "\n    -- ".join(map(" -- ".join, rows))

    def _point(self, point: complex) -> str:
        return f"({point.real * self.unit:z.2f},{point.imag * self.unit:z.2f})"

    def _colour(self, code: str) -> str:
        return self.colours.setdefault(code, f"colour{len(self.colours) + 1}")


def _commands(characters: str, names: str) -> dict[str, str]:
    return {c: f"\\{name}" for c, name in zip(characters, names.split(), strict=True)}


_GREEK = _commands(
    "αβγδεϵζηθϑικλμνξπϖρϱσςτυφϕχψωΓΔΘΛΞΠΣΥΦΨΩ",
    """alpha beta gamma delta varepsilon epsilon zeta eta theta vartheta iota kappa lambda mu nu xi
    pi varpi rho varrho sigma varsigma tau upsilon varphi phi chi psi omega
    Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega""",
)
_LATIN_TWINS = str.maketrans("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo")
_SYMBOLS = _commands(
    "∅∞±×÷·∘∗⊕⊗≤≥≠≈≡∈∉⊂⊆⊃⊇∪∩∧∨¬⊤⊥∀∃∂∇√∑∏→←↑↓↔↦⇒⇔⟨⟩ℓℵ♠♡♢♣♥♦",
    """emptyset infty pm times div cdot circ ast oplus otimes leq geq neq approx equiv in notin
    subset subseteq supset supseteq cup cap wedge vee neg top bot forall exists partial nabla surd
    sum prod to gets uparrow downarrow leftrightarrow mapsto Rightarrow Leftrightarrow langle rangle
    ell aleph spadesuit heartsuit diamondsuit clubsuit heartsuit diamondsuit""",
)
# LaTeX knows these, but its default encoding has no place for them.
_ONLY_IN_T1 = _commands(
    "ðÐþÞđĐŋŊ«»‹›„‚",
    """dh DH th TH dj DJ ng NG guillemotleft guillemotright guilsinglleft guilsinglright
    quotedblbase quotesinglbase""",
)
_ESCAPES = {
    **{character: f"\\{character}" for character in "#%&_"},
    **{character: f"$\\{character}$" for character in "${}"},
    **{character: f"${character}$" for character in "<>|"},
    # Braces keep these from forming ligatures, such as the dash that -- is.
    **{character: f"{{}}{character}" for character in "-'`,"},
    '"': r"\texttt{\char34}",
    "\\": r"$\backslash$",
    "^": r"\^{}",
    "~": r"\~{}",
    "…": r"\dots{}",
    "−": "$-$",
    "′": "$'$",
    **{character: f"${command}$" for character, command in _SYMBOLS.items()},
    **{character: rf"\UseTextSymbol{{T1}}{{{name}}}" for character, name in _ONLY_IN_T1.items()},
}
_OGONEK = "\N{COMBINING OGONEK}"


def tex_text(text: Text) -> str:
    r"""Escape all but the formulas.

    >>> from combstruct.drawing.lettering import label_text
    >>> print(tex_text(label_text("π₁ & co")))
    $\pi$$_{1}$ \& co
    """
    pieces = text.pieces()
    pieces[::2] = map(_escaped, pieces[::2])
    pieces[1::2] = (rf"\({formula}\)" for formula in pieces[1::2])
    return "".join(pieces)


def _escaped(words: str) -> str:
    words = unicodedata.normalize("NFC", words)
    as_symbols = words.translate(_LATIN_TWINS)
    # Accents mark Greek prose, which is left whole for a font that has it.
    if any("GREEK" in unicodedata.name(c, "") and c not in _GREEK for c in as_symbols):
        return "".join(map(_character, words))
    return "".join(f"${_GREEK[c]}$" if c in _GREEK else _character(c) for c in as_symbols)


def _character(character: str) -> str:
    if character in _ESCAPES:
        return _ESCAPES[character]
    kind = unicodedata.decomposition(character).partition(" ")[0]
    plain = unicodedata.normalize("NFKD", character).replace("−", "-")
    if kind in ("<sub>", "<super>") and plain.isascii() and len(plain) == 1:
        return f"${'_' if kind == '<sub>' else '^'}{{{plain}}}$"
    if character in "ℂℕℙℚℝℤ":
        return rf"\textbf{{{plain}}}"
    if plain[1:] == _OGONEK:
        return rf"\UseTextAccent{{T1}}{{\k}}{{{plain[0]}}}"
    return character
