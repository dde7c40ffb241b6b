"""How a page is found: the home page and the menu, which come from the README, and the search."""

import re
from pathlib import Path

from docs.extensions.entries import MODULES

README = (Path(__file__).parents[2] / "README.md").read_text("utf-8")
# The search would break these into letters, which match every page.
SYMBOLS = {"mathematics": ["T(n,k)", "T(n, k)", "B(n,k)", "B(n, k)", "n^(n-1)"]}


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


def replace_source(app, page, source):
    if page == "index":
        source[0] = home_page()
    for symbol in SYMBOLS.get(page, ()):
        source[0] = f"```{{index}} !single: {symbol}\n```\n{source[0]}"


def setup(app):
    app.connect("source-read", replace_source)
