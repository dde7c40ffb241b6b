"""The notations of one class: arrows and cycles for permutations, and Newick for rooted trees.

Nothing recurses, so a tree may have any height.
"""

import re
from collections.abc import Hashable, Sequence
from itertools import chain, count, filterfalse

from combstruct._integers import brief, from_decimal
from combstruct._warnings import warn_caller
from combstruct.formats.brackets import read_nested
from combstruct.formats.items import STRING, Items, Vertices, spelled
from combstruct.objects.base import require_first_labels
from combstruct.objects.endofunction import Permutation
from combstruct.objects.notation import RUN_TOGETHER, Group, inside, require_order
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

_ARROWS = re.compile(r"[^,>()]++>[^,>()]++(?:,[^,>()]++>[^,>()]++)*+")
_LATEX = re.compile(r"\\[,;: ]|\\left|\\right|[$~]")
_CYCLES = re.compile(r"(?>(?:\s*+\((?>(?:\s*+[0-9]++\s*+,?)*)\s*+\))+)\s*+")


def as_arrows(permutation: Permutation, names: Sequence[Hashable] = ()) -> str:
    """Write each label, or its name, with its image.

    >>> as_arrows(Permutation([2, 1]), ["Al", "Berg, Bo"])
    'Al -> "Berg, Bo", "Berg, Bo" -> Al'
    """
    words = list(map(spelled, names or range(1, len(permutation) + 1)))
    arrows = (f"{words[at]} -> {words[image - 1]}" for at, image in enumerate(permutation))
    return ", ".join(arrows) or "[]"


def read_arrangement(text: str, items: Items) -> tuple[Hashable, ...]:
    """Read a list of the items, or an arrow from each to the entry in its place."""
    is_arrows = "->" in re.sub(STRING, "", text)
    # As commas, the arrows leave a list of each item and its image in turn.
    listed = re.sub(f"({STRING})|->", lambda sign: sign[1] or ",", text) if is_arrows else text
    require_order(entries := inside(read_nested(listed, items)))
    if any(isinstance(entry, Group) for entry in entries):
        raise ValueError("expected a list of the items, or arrows as in a -> b, b -> a")
    if not is_arrows:
        return tuple(entries)
    images = dict(zip(entries[::2], entries[1::2], strict=False))
    if not _ARROWS.fullmatch(re.sub(STRING, "_", text)) or not (
        len(entries) == 2 * len(items.ground) and images.keys() == set(items.ground)
    ):
        raise ValueError("give one arrow from each item, as in a -> b, b -> a")
    return tuple(map(images.__getitem__, items.ground))


def as_cycles(permutation: Permutation, names: Sequence[Hashable] = ()) -> str:
    """Write every cycle, so that the text also says how many labels there are.

    >>> as_cycles(Permutation([3, 2, 1])), as_cycles(Permutation([2, 1]), ["Al", "Mary Ann"])
    ('(1 3)(2)', '(Al -> Mary Ann)')
    """

    def written(cycle: Sequence[int]) -> str:
        if names:
            return " -> ".join([spelled(names[label - 1]) for label in cycle])
        return " ".join(map(str, cycle))

    return "".join([f"({written(cycle)})" for cycle in permutation.cycles]) or "()"


def read_cycles(text: str, kind: type[Permutation], n: int | None) -> Permutation | None:
    """Return the permutation of 1..n, or None if `text` is not in cycle notation."""
    if not _CYCLES.fullmatch(text := _LATEX.sub(" ", text)):
        return None
    cycles = [list(map(from_decimal, re.findall("[0-9]+", part))) for part in text.split(")")[:-1]]
    labels = sorted(chain(*cycles))
    has_all = labels == list(range(1, len(labels) + 1))
    if has_all and len(cycles) == 1 and "," in text:
        raise ValueError(
            f"{brief(tuple(cycles[0]))} is ambiguous: it could be a cycle or the images; "
            "write a cycle without commas, as in (1 3 2), and images in brackets, as in [1,3,2]"
        )
    if not has_all and max(map(len, cycles)) == 1 and labels[-1] > 9:
        raise ValueError(RUN_TOGETHER)
    return kind.from_cycles(cycles, n)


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


def read_newick(text: str, kind: type[RootedTree], vertices: Vertices) -> RootedTree | None:
    """Return the tree, or None if `text` is not Newick. Lengths and comments are passed over."""
    text = _COMMENT.sub(r"\1", text).strip()
    if not _LOOKS_LIKE.fullmatch(text):
        return None
    names: list[str] = []  # a vertex is known by its place here
    parents: dict[int, int] = {}
    siblings: list[list[int]] = []  # for each open bracket
    children: list[int] = []
    position, sign = 0, ","
    while sign in (",", ")"):
        vertex = _VERTEX.match(text, position)
        if not vertex or (children and vertex["opened"]):
            raise ValueError(f"this is not valid Newick, at {brief(text[position:])}")
        siblings += ([] for _ in range(vertex["opened"].count("(")))
        parents |= dict.fromkeys(children, len(names))
        position, sign = vertex.end(), vertex["sign"]
        if bool(siblings) != (sign in (",", ")")):
            raise ValueError("this is not valid Newick: its brackets do not match")
        if siblings:
            siblings[-1].append(len(names))
        names.append(_name(vertex["label"].strip()))
        children = siblings.pop() if sign == ")" else []
    if rest := text[position:].strip("; "):
        raise ValueError(f"{brief(rest)} follows the tree; give one tree to a line")
    labels = _labels(names, vertices)
    above = {labels[child]: labels[parent] for child, parent in parents.items()}
    return kind([above.get(label, 0) for label in range(1, len(labels) + 1)])


def _name(word: str) -> str:
    return word[1:-1].replace("''", "'") if word[:1] == word[-1:] == "'" else word.strip('"')


def _labels(names: list[str], vertices: Vertices) -> list[int]:
    """Number the names in sorted order, unless all are labels. The unnamed take the free labels."""
    named = [at for at, name in enumerate(names) if name]
    are_labels = all(re.fullmatch("[0-9]+", names[at]) for at in named)
    if are_labels:
        given = {at: from_decimal(names[at]) for at in named}
    else:
        named.sort(key=lambda at: (not names[at][0].isalpha(), names[at]))
        given = {at: label for label, at in enumerate(named, 1)}
    free = filterfalse(set(given.values()).__contains__, count(1))
    labels = [given[at] if name else next(free) for at, name in enumerate(names)]
    require_first_labels(labels, "a tree")
    if not are_labels:
        vertices.report(
            [name or str(label) for label, name in sorted(zip(labels, names, strict=True))]
        )
    elif len(named) < len(names):
        warn_caller("this is read as Newick, and its unnamed vertices take the next free labels")
    return labels
