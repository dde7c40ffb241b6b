"""Rooted trees in Newick notation. Nothing recurses, so a tree may have any height."""

import re

from combstruct._integers import brief, from_decimal
from combstruct.objects.base import require_first_labels
from combstruct.objects.tree import RootedTree

_COMMENT = re.compile(r"('[^']*+')|\[[^][]*+\]")
_LOOKS_LIKE = re.compile(r"\(.*\)[^(),]+|'?1'?\s*(?::[^;]*)?;", re.DOTALL)
_VERTEX = re.compile(
    r"""\s*+(?P<opened>[(\s]*+)
    (?P<label>'(?:[^']|'')*+'|[^(),:;]*+)\s*+
    (?::\s*+[-+.0-9eE]*+\s*+)?  # the length of its branch
    (?P<sign>[,);]|\Z)""",
    re.VERBOSE,
)
_ADVICE = "in Newick, each vertex needs one of the labels 1..n, as in ((1,2)3,4)5;"


def as_newick(tree: RootedTree) -> str:
    """Write each vertex after its children, which are in increasing order.

    >>> as_newick(RootedTree([3, 3, 5, 5, 0]))
    '((1,2)3,4)5;'
    """
    children, parts = tree.children, []
    pending: list[int | str] = [";", tree.root]
    while pending:
        part = pending.pop()
        if isinstance(part, int) and children[part]:
            pending.append(f"){part}")
            for child in reversed(children[part]):
                pending += child, ","
            pending[-1] = "("
        else:
            parts.append(str(part))
    return "".join(parts)


def read_newick(text: str, kind: type[RootedTree]) -> RootedTree | None:
    """Return the tree, or None if `text` is not Newick. Lengths and comments are passed over."""
    text = _COMMENT.sub(r"\1", text).strip()
    if not _LOOKS_LIKE.fullmatch(text):
        return None
    labels: list[int] = []
    parents: dict[int, int] = {}
    siblings: list[list[int]] = []  # for each open bracket
    children: list[int] = []
    position, sign = 0, ","
    while sign in (",", ")"):
        vertex = _VERTEX.match(text, position)
        if not vertex or (children and vertex["opened"]):
            raise ValueError(f"this is not valid Newick, at {brief(text[position:])}")
        siblings += ([] for _ in range(vertex["opened"].count("(")))
        labels.append(label := _label(vertex["label"]))
        parents |= dict.fromkeys(children, label)
        position, sign = vertex.end(), vertex["sign"]
        if bool(siblings) != (sign in (",", ")")):
            raise ValueError("this is not valid Newick: its brackets do not match")
        if siblings:
            siblings[-1].append(label)
        children = siblings.pop() if sign == ")" else []
    if rest := text[position:].strip("; "):
        raise ValueError(f"{brief(rest)} follows the tree; give one tree to a line")
    require_first_labels(labels, "a tree")
    return kind([parents.get(label, 0) for label in range(1, len(labels) + 1)])


def _label(word: str) -> int:
    name = word.strip().strip("'\"")
    if not re.fullmatch("[0-9]+", name):
        found = f"the label {brief(name)}" if name else "no label"
        raise ValueError(f"a vertex has {found}; {_ADVICE}")
    return from_decimal(name)
