"""What the copy button of an example gives: its code, after the earlier code that it needs."""

import ast
import doctest
import re
from html import escape
from textwrap import indent
from typing import NamedTuple

from docutils import nodes
from sphinx import addnodes

_FILE = re.compile(r"[\w-]+\.(?:csv|txt|jsonl?|nwk|tex|png|svg|pdf|g6|graphml|pickle)\b")


class Statement(NamedTuple):
    code: str
    reads: set[str]
    """The names and the files that it uses."""
    sets: set[str]
    """The names and the files that it may make or change."""


def python_statements(example):
    return [_statement(each) for each in doctest.DocTestParser().get_examples(example)]


def shell_statements(example):
    lines = re.findall(r"^\$ (.*\n)", f"{example}\n", re.MULTILINE)
    written = [re.findall(r"(?:-o|>|--output|--checkpoint) (\S+)", line) for line in lines]
    return [
        Statement(line, set(_FILE.findall(line)) - set(files), set(files))
        for line, files in zip(lines, written, strict=True)
    ]


READERS = {"pycon": python_statements, "console": shell_statements}


def needed(statements, earlier):
    """Return those of the `earlier` statements that these depend on."""
    wanted, kept = set(), []
    for each in reversed(statements):
        wanted = wanted - each.sets | each.reads
    for each in reversed(earlier):
        if each.sets & wanted:
            wanted = wanted - each.sets | each.reads
            kept.append(each)
    return kept[::-1]


def script(statements, earlier):
    own, before = (
        "".join(each.code for each in part) for part in (statements, needed(statements, earlier))
    )
    return f"{before}\n{own}" if before else own


def _statement(example):
    (tree,), code = ast.parse(example.source).body, example.source
    used = [node for node in ast.walk(tree) if isinstance(node, ast.Name)]
    reads = {node.id for node in used if isinstance(node.ctx, ast.Load)}
    stored = {node.id for node in used} - reads
    files = set(_FILE.findall(code))
    match tree:
        case ast.Import() | ast.ImportFrom():
            sets = {(name.asname or name.name).partition(".")[0] for name in tree.names}
        case ast.FunctionDef() | ast.ClassDef():
            sets = {tree.name}
        case ast.Assign(targets=targets):
            sets = {node.id for each in targets for node in ast.walk(each) if node in used}
        case _:
            # One that prints nothing is there for its effect, as `graph.add_edge(1, 2)` is.
            sets = set() if example.want else {*stored, *re.findall(r"^ *(\w+)[.[]", code, re.M)}
    if re.search(r"write|save|to_csv|dump|checkpoint|\"w", code):
        sets |= files
    if example.exc_msg:
        code = f"try:\n{indent(code, '    ')}except Exception as error:\n    print(error)\n"
    # Python's prompt needs an empty line after a block.
    return Statement(code + "\n" * bool(re.search(r":\n +", code)), reads | files, sets)


def add_scripts(app, tree, page):
    """Put a hidden script after each example, for the button to copy."""
    earlier = {language: [] for language in READERS}
    for block in list(tree.findall(nodes.literal_block)):
        language, text = block.get("language"), block.astext()
        if language in READERS:
            statements = READERS[language](text)
            is_entry = isinstance(block.parent, addnodes.desc_content)
            text = script(statements, [] if is_entry else earlier[language])
            earlier[language] += statements
        elif language in ("default", "text"):
            continue
        example = nodes.container(classes=["example", "highlight"])
        block.replace_self(example)
        hidden = f'<pre class="script" hidden>{escape(text)}</pre>'
        example += [block, nodes.raw("", hidden, format="html")]


def setup(app):
    app.connect("doctree-resolved", add_scripts)
