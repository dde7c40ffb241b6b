"""Marks on tables and pictures, with which `static/manual.css` fits them to a narrow screen."""

from html import escape

from docutils import nodes
from PIL import Image

_FITTING = 40  # characters in a row
_PIXELS_PER_INCH = 96  # in CSS


def name_the_cells(tree):
    """Give each cell of a wide table its column's heading, so that a row can be shown as a list."""
    for table in tree.findall(nodes.table):
        head, *rows = table.findall(nodes.row)
        widths = [
            max(len(cell.astext()) for cell in cells) for cells in zip(head, *rows, strict=True)
        ]
        if sum(widths) + 2 * len(widths) <= _FITTING:
            continue
        table["classes"].append("wide")
        for row in rows:
            for heading, cell in zip(head, row, strict=True):
                if cell.astext().strip():
                    mark = f'<span class="column" data-name="{escape(heading.astext())}"></span>'
                    cell.insert(0, nodes.raw("", mark, format="html"))


def size_the_pictures(tree, folder):
    """Give each picture the width at which it was drawn. Sphinx then links it to its file."""
    for picture in tree.findall(nodes.image):
        with Image.open(folder / picture["uri"]) as image:
            picture["width"] = f"{round(image.width * _PIXELS_PER_INCH / image.info['dpi'][0])}px"


def mark(app, tree, page):
    name_the_cells(tree)
    size_the_pictures(tree, app.srcdir)


def setup(app):
    app.connect("doctree-resolved", mark)
