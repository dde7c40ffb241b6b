"""The manual's links lead somewhere, its formulas are LaTeX, and its tutorial can be followed."""

import doctest
import pkgutil
import re
import runpy
import sys
from importlib import import_module
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(text, language):
    return "\n".join(re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE))


def prose_of(page):
    """Return a page without its code, whether that stands in a block or in a sentence."""
    text = re.sub(r"^```.*?^```", "", page.read_text("utf-8"), flags=re.DOTALL | re.MULTILINE)
    return re.sub(r"`[^`]*`", "", text)


def test_the_file_that_the_tutorial_ends_with_passes():
    text = (ROOT / "docs/tutorial.md").read_text("utf-8")
    typed = [each.source for each in doctest.DocTestParser().get_examples(blocks(text, "pycon"))]
    kept = [source for source in typed if source.startswith(("from ", "import ", "def "))]
    exec("".join([*kept, blocks(text, "python")]), names := {})
    names["test_shortening_the_arcs_is_a_bijection"]()
    names["shorten_arcs"] = names["remove_largest"]
    with pytest.raises(AssertionError, match="collision"):
        names["test_shortening_the_arcs_is_a_bijection"]()


def test_the_settings_of_pytest_load_with_only_what_the_tutorial_installs(monkeypatch):
    monkeypatch.setitem(sys.modules, "hypothesis", None)
    assert "pytest_collection_finish" in runpy.run_path(str(ROOT / "conftest.py"))


@pytest.mark.parametrize("family", ["RootedTrees", "Endofunctions"])
def test_the_tutorial_s_last_example_works_with_each_family_that_it_suggests(family):
    section = (ROOT / "docs/tutorial.md").read_text("utf-8").rpartition("\n## ")[2]
    *earlier, last = doctest.DocTestParser().get_examples(blocks(section, "pycon"))
    exec("".join(each.source for each in earlier), names := {})
    assert f"`{family}`" in section
    assert "Permutations" in last.source
    assert all(eval(last.source.replace("Permutations", family), names))


@pytest.mark.parametrize("page", [*PAGES, ROOT / "CONTRIBUTING.md"], ids=lambda page: page.name)
def test_links_lead_to_files_and_headings(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose_of(page)):
        linked = page.parent / target if target else page
        assert linked.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text("utf-8"), re.MULTILINE)
            plain = [re.sub(r"[^\w -]", "", heading.lower()) for heading in headings]
            assert anchor in [heading.replace(" ", "-") for heading in plain]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_formulas_are_latex_that_github_and_the_site_can_both_set(page):
    prose = prose_of(page)
    formula = r"(?<=\n\n)\$\$\n.+\n\$\$(?=\n\n)|\$[^$\n]+\$"
    assert not re.findall(r".*\$.*", re.sub(formula, "", prose))
    assert not re.findall(r"^(?:#|!\[).*\$.*", prose, re.MULTILINE)
    # GitHub takes a bar for the end of a cell, and drops a backslash before punctuation.
    assert not [each for each in re.findall(formula, prose) if re.search(r"\||\\\W", each)]
    # A ratio such as 3×, and the size of a grid, are no formulas.
    rest = re.sub(rf"{formula}|\d×|\d × \d grid", "", prose)
    assert not re.findall(r".*[=^²³ⁿ≤≥−×Σ√→].*", rest)


def test_every_picture_is_shown():
    shown = "".join(map(prose_of, PAGES))
    assert [path.name for path in ROOT.glob("docs/**/*.png") if path.name not in shown] == []


def test_the_index_has_every_public_name_and_no_other():
    indexed = {}
    for line in (ROOT / "docs/names.md").read_text("utf-8").splitlines():
        if line.startswith("|") and "`" in line:
            _, module, _, names, _ = line.split("|")
            if module.strip():
                listed = indexed[module.strip(" `")] = set()
            listed.update(re.findall(r"`([^`_][^`]*)`", names))
    parts = [f"combstruct.{part.name}" for part in pkgutil.iter_modules([ROOT / "combstruct"])]
    public = [
        part for part in parts if not re.search(r"\.(_|cli|families|objects|orders|weights)", part)
    ]
    assert indexed == {name: set(import_module(name).__all__) for name in ["combstruct", *public]}


def test_the_readme_links_every_page():
    linked = re.findall(r"\]\((docs/\w[\w-]*\.md)\)", PAGES[0].read_text("utf-8"))
    assert {ROOT / page for page in linked} == set(PAGES[1:]) - {ROOT / "docs/index.md"}
