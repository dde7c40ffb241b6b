"""The pages of the API reference, one for each public module."""

import inspect
import re
from importlib import import_module
from textwrap import indent

from combstruct import Family
from docs.extensions.entries import MODULES, NAMES, Entry, entries_of, members_of

_SECTION = re.compile(r"^(Args|Attributes):\n(?:    .*\n?)+", re.MULTILINE)
_EXAMPLE = re.compile(r"^>>> .*(?:\n.+)*", re.MULTILINE)
_CODE_OR_FORMULA = re.compile(rf"{_EXAMPLE.pattern}|`[^`]*`|\$([^$]+)\$", re.MULTILINE)


def text_of(entry):
    """Return a docstring as reStructuredText."""

    def formula(found):
        return rf"\ :math:`{' '.join(found[1].split())}`\ " if found[1] else found[0]

    def section(found):
        items = entry.section(found[1]).items()
        lines = [f"- **{name}** – {' '.join(text.split())}" for name, text in items]
        title = "Arguments" if found[1] == "Args" else found[1]
        return "\n".join([f".. rubric:: {title}\n", *lines, ""])

    def example(found):
        return f".. code-block:: pycon\n\n{indent(found[0], '   ')}"

    text = _CODE_OR_FORMULA.sub(formula, _SECTION.sub(section, entry.text))
    return _EXAMPLE.sub(example, text)


def directive(entry):
    """Return the reStructuredText of an entry, with those of its members."""
    if entry.kind == "module":
        return notation_section(entry.value)
    parts = [text_of(entry)]
    if entry.kind == "class":
        if entry.value is not Family and issubclass(entry.value, Family):
            parts.append("It has all the methods of `Family`.")
        parts.extend(map(directive, members_of(entry.value)))
    head = f".. py:{entry.kind}:: {entry.name}{entry.signature or ''}"
    if entry.kind == "method" and inspect.ismethod(entry.value):
        head += "\n   :classmethod:"
    return "\n\n".join([head, *(indent(part, "   ") for part in parts)])


def notation_section(module):
    """Return the section on the symbols of identities, many of which only the guide defines."""
    symbols = ", ".join(f"`{name}`" for name in module.__all__)
    functions = [each for each in entries_of(module) if inspect.isfunction(each.value)]
    index = f"It has these names, which :doc:`/identities` explains: {symbols}."
    return "\n\n".join([heading(module, "notation", "-"), index, *map(directive, functions)])


def heading(module, title, line):
    text = text_of(Entry(module.__name__, module, "module"))
    return f".. py:module:: {module.__name__}\n\n{title}\n{line * len(title)}\n\n{text}"


def place_of(entry):
    """Entries stand as in the table of names, which has the most common first."""
    return entry.kind == "module", NAMES.index(f"`{entry.name}`")


def write_pages(app):
    (folder := app.srcdir / "api").mkdir(exist_ok=True)
    for module in map(import_module, MODULES):
        entries = sorted(entries_of(module), key=place_of)
        page = [heading(module, module.__name__, "="), *map(directive, entries)]
        (folder / f"{module.__name__}.rst").write_text("\n\n".join(page), "utf-8")


def setup(app):
    app.connect("builder-inited", write_pages)
