"""Sphinx's settings for `make docs`.

The pages are plain Markdown. All that only the site needs is made by the modules in `extensions/`.
"""

import sys
from pathlib import Path

from combstruct import __version__

sys.path.insert(0, str(Path(__file__).parents[1]))

project = html_title = "combstruct"
release = __version__
_OURS = "navigation", "reference", "links", "scripts", "formulas", "phones"
extensions = ["myst_parser", "sphinx_copybutton", *(f"docs.extensions.{name}" for name in _OURS)]

myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 4
smartquotes = False  # it would turn the two hyphens of a flag into a dash
highlight_language = "text"
default_role = "literal"  # so that backticks in a docstring mean what they do in Markdown

add_module_names = False
toc_object_entries_show_parents = "hide"
copybutton_selector = "pre.script"

html_theme = "furo"
html_math_renderer = "mathml"
html_static_path = ["static"]
html_css_files = ["manual.css"]
html_copy_source = False
html_show_copyright = False
