"""Formulas as MathML, which a browser typesets with no script and no network."""

import re

from docutils import nodes
from latex2mathml.converter import convert
from sphinx.util.logging import getLogger

# Where LaTeX spaces a formula otherwise than MathML does: a sign, a slash, and a logarithm.
_SPACING = {
    r"((?:&#x00028;|&#x0003D;|&#x0002C;)</mo><mo)(>&#x02212;)": r'\1 form="prefix"\2',
    r"<mo>(&#x0002F;)": r'<mo lspace="0" rspace="0">\1',
    r"<mi>(log|exp)</mi>": r'<mo lspace="0.17em" rspace="0.17em">\1</mo>',
}


def mathml(node, display):
    markup = convert(node.astext().strip(), display=display)
    # The converter passes on a command that it does not know.
    if unknown := re.findall(r"\\[A-Za-z]+", markup):
        getLogger(__name__).warning("unknown in a formula: %s", unknown[0], location=node)
    for pattern, replacement in _SPACING.items():
        markup = re.sub(pattern, replacement, markup)
    return markup


def visit_inline(writer, node):
    writer.body.append(mathml(node, "inline"))
    raise nodes.SkipNode


def visit_block(writer, node):
    writer.body.append(mathml(node, "block"))
    raise nodes.SkipNode


def keep_punctuation(app, tree, page):
    """A browser would break the line between a formula and its comma."""
    for formula in list(tree.findall(nodes.math)):
        parent, place = formula.parent, formula.parent.index(formula)
        after = parent[place + 1] if place + 1 < len(parent) else None
        if isinstance(after, nodes.Text) and after.startswith((",", ".", ":", ";")):
            both = nodes.inline("", "", formula, nodes.Text(after[0]), classes=["unbroken"])
            parent[place : place + 2] = [both, nodes.Text(after[1:])]


def setup(app):
    app.connect("doctree-resolved", keep_punctuation)
    app.add_html_math_renderer("mathml", (visit_inline, None), (visit_block, None))
