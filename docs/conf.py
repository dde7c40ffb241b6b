"""Sphinx's settings for `make docs`.

The pages are plain Markdown, so all that only the site needs is made here: the home page and the
menu from the README, and the API reference from the modules that names.md lists.
"""

import re
from importlib import import_module
from inspect import cleandoc, isclass, isfunction, ismodule, signature
from pathlib import Path
from textwrap import indent

from combstruct import Family, __version__

DOCS = Path(__file__).parent
README = (DOCS.parent / "README.md").read_text("utf-8")
NAMES = (DOCS / "names.md").read_text("utf-8")
MODULES = re.findall(r"^\| `(combstruct[\w.]*)` \|", NAMES, re.MULTILINE)

project = html_title = "combstruct"
release = __version__
extensions = ["myst_parser", "sphinx.ext.autodoc"]

myst_heading_anchors = 4
smartquotes = False  # it would turn the two hyphens of a flag into a dash
highlight_language = "text"
default_role = "literal"  # so that backticks in a docstring mean what they do in Markdown

add_module_names = False
autodoc_member_order = "bysource"
autodoc_preserve_defaults = True
autodoc_typehints = "none"
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_copy_source = False
html_show_copyright = False


def toctree(caption, pages):
    return "\n".join(["```{toctree}", ":hidden:", f":caption: {caption}", *pages, "```\n"])


def home_page():
    """Return the README, with a part of the menu for each group in its table of pages."""
    menu = []
    for group in re.split(r"^### ", README.partition("\n## Manual\n")[2], flags=re.MULTILINE)[1:]:
        pages = re.findall(r"^\| \[(.*?)\]\(docs/(.*?)\.md\)", group, re.MULTILINE)
        menu.append(toctree(group.splitlines()[0], [f"{title} <{page}>" for title, page in pages]))
    menu.append(toctree("API", [f"{name.split('.')[-1]} <api/{name}>" for name in MODULES]))
    # The site holds only docs/, so a link to another file of the repository becomes its text.
    text = re.sub(r"\[([^][]*)\]\((?!docs/|https:|#)[^)]*\)", r"\1", README)
    return "\n".join([text.replace("](docs/", "]("), *menu])


def linked_names():
    """Return names.md with each name linked to its entry. A name without one fails the build."""
    lines, module = [], None
    for line in NAMES.splitlines():
        if line.startswith("|") and "`" in line:
            _, first, topic, names, _ = line.split("|")
            module = first.strip(" `") or module
            names = re.sub(r"`([^\W_]\w*)`", rf"[`\1`](#{module}.\1)", names)
            line = f"|{first}|{topic}|{names}|"
        lines.append(line)
    return "\n".join(lines)


def class_entry(cls, name):
    """Return the entry of a class. What all families share is documented once, under `Family`."""
    head = f".. autoclass:: {name}\n   :members:\n   :special-members: __call__\n"
    head += "   :inherited-members: tuple, BaseException\n"
    if cls is Family or not issubclass(cls, Family):
        return f"{head}   :undoc-members:"
    shared = ", ".join(key for key in [*dir(Family), *Family.__annotations__] if key[0] != "_")
    return f"{head}   :exclude-members: {shared}\n\n   It has all the methods of :class:`Family`."


def entry(module, name):
    """Return the reStructuredText that documents one public name."""
    value = getattr(module, name)
    if ismodule(value):
        return notation_section(value)
    if isclass(value):
        return class_entry(value, name)
    if isfunction(value):
        return f".. autofunction:: {name}"
    # autodoc would describe a triangle or a statistic by its class, and not by its own docstring.
    text = indent(cleandoc(getattr(value, "__dict__", {}).get("__doc__") or ""), "   ")
    if callable(value) and hasattr(value, "__dict__"):
        return f".. function:: {name}({', '.join(signature(value).parameters)})\n\n{text}"
    return f".. data:: {name}"


def notation_section(module):
    """Return the section on the symbols of identities, many of which only the guide defines."""
    symbols = ", ".join(f"`{name}`" for name in module.__all__)
    functions = [name for name in module.__all__ if isfunction(getattr(module, name))]
    head = f"notation\n--------\n\n.. automodule:: {module.__name__}"
    index = f"It has these names, which :doc:`/identities` explains: {symbols}."
    return "\n\n".join([head, index, *(entry(module, name) for name in functions)])


def api_page(module):
    """Return the reference of a module: its docstring, and an entry for each public name."""
    title = module.__name__
    head = f"{title}\n{'=' * len(title)}\n\n.. automodule:: {title}"
    return "\n\n".join([head, *(entry(module, name) for name in module.__all__)])


def write_api_pages(app):
    (DOCS / "api").mkdir(exist_ok=True)
    for name in MODULES:
        (DOCS / "api" / f"{name}.rst").write_text(api_page(import_module(name)), "utf-8")


def replace_source(app, page, source):
    if make := {"index": home_page, "names": linked_names}.get(page):
        source[0] = make()


def setup(app):
    app.connect("builder-inited", write_api_pages)
    app.connect("source-read", replace_source)
