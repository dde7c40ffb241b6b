"""Links from each public name in backticks to its entry in the API reference."""

import re
from collections import defaultdict
from functools import cache

from docutils import nodes
from sphinx import addnodes
from sphinx.util.nodes import make_refnode

from docs.extensions.entries import NAMES, all_entries

ENTRIES = all_entries()
BY_LAST_WORD = defaultdict(list)
for full_name in ENTRIES:
    BY_LAST_WORD[full_name.rpartition(".")[2]].append(full_name)
ARGUMENTS = {
    name for each in ENTRIES.values() if each.signature for name in each.signature.parameters
}

_NAME = re.compile(r"([\w.]*\.)?([A-Za-z]\w+)(\(.*\))?", re.DOTALL)
_NAMING = nodes.literal, addnodes.desc_signature
_UNLINKED = nodes.reference, nodes.title


@cache
def topics_of(page):
    """Return the names that names.md sends to this page."""
    rows = [row for row in NAMES.splitlines() if f"]({page}.md" in row or page == "names"]
    return {name for row in rows for name in re.findall(r"`([\w.]+)`", row)}


def entry_named(text, page, mentioned):
    """Return the full name that `text` stands for, or None if that is in doubt.

    Of several entries with one name, it is that of the class or module `mentioned` last.
    """
    if text in ENTRIES and text != "combstruct":
        return text
    if not (found := _NAME.fullmatch(text)):
        return None
    owner, word, call = found.groups("")
    names = [name for name in BY_LAST_WORD[word] if ENTRIES[name].kind != "module" or owner]
    if exact := [name for name in names if owner and f".{name}".endswith(f".{owner}{word}")]:
        return exact[0]
    members = [name for name in names if ENTRIES[name].kind in ("method", "property")]
    names = members if owner else [name for name in names if ".notation." not in name]
    is_plain_word = word.isalpha() and word.islower() and not owner
    if is_plain_word and word not in topics_of(page):
        is_method = call and f"combstruct.Family.{word}" in names
        if (word in ARGUMENTS and not is_method) or page == "command-line":
            return None
        if "identities" in page and f"combstruct.identities.notation.{word}" in ENTRIES:
            return None
    own = [name for name in names if name not in members]
    near = [f"{each}.{word}" for each in ["combstruct.Family", *mentioned][::-1]]
    near = [name for name in near if name in (own if word in topics_of(page) and own else names)]
    return next(iter(near or own or members[: not is_plain_word]), None)


def is_theirs(literal, page):
    """Another library's name follows its owner, or stands before the last column of a table."""
    cell, before = literal.parent.parent, literal.previous_sibling()
    if before is not None and re.search(r"(Sage|SymPy|networkx|Maple)'s $", before.astext()):
        return True
    return page == "migrating" and isinstance(cell, nodes.entry) and cell is not cell.parent[-1]


def link_names(app, tree, page):
    targets, mentioned = app.env.domains["py"].objects, [f"combstruct.{page}"]
    for node in list(tree.findall(lambda node: isinstance(node, _NAMING))):
        if isinstance(node, addnodes.desc_signature):
            mentioned.append(f"{node['module']}.{node['fullname']}")
            continue
        if isinstance(node.parent, _UNLINKED) or is_theirs(node, page):
            continue
        if name := entry_named(node.astext(), page, mentioned):
            mentioned.append(name)
            target = targets[name]
            link = make_refnode(app.builder, page, target.docname, target.node_id, [], name)
            node.parent.replace(node, link)
            link += node


def setup(app):
    app.connect("doctree-resolved", link_names)
