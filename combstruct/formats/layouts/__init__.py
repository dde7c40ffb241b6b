"""A family's rows as lines, and those same lines as rows, in NumPy.

A line is a fixed number of *tokens*: each a label with the punctuation after it, or nothing. The
last token also opens the next line. Tokens are padded to one width, so that a single look-up in
their table spells a whole batch, and the padding is then deleted.

Reading only guesses the rows from the numbers in the text. It then spells those rows, and trusts
them only if that gives the very text that it read.
"""

from typing import Any

from combstruct.families import Family
from combstruct.formats.layouts.base import InOrder, Layout
from combstruct.formats.layouts.blocks import BlocksAsJson, BlocksAsText
from combstruct.formats.layouts.partitions import Partitions
from combstruct.objects.forms import form_of, notation_of, row_of


def layout_of(family: Family[Any], format: str) -> Layout:
    """Return the layout of a family that `writing.has_layout` accepts."""
    form, n, is_json = form_of(family.object_type), family.label_count, format == "jsonl"
    if format == "csv":
        return InOrder(n, len(row_of(form.kind).columns(family.ground)), "", [","], "")
    if form.shape == "word":
        return InOrder(n, n, "[", [","], "]")
    if form.shape == "partition":
        return Partitions(family.ground, is_json)
    if form.shape == "edges":
        signs = ("[[", [",", "],["], "]]") if is_json else ("", ["-", ","], "")
        return InOrder(n, 2 * n - 2, *signs)
    notation = notation_of(form.kind)
    if is_json:
        return BlocksAsJson(n, "[" * notation.depth, "]" * notation.depth)
    return BlocksAsText(n, *notation.brackets)
