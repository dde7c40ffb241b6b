"""The manual's examples print what it says, and its links lead somewhere."""

import doctest
import os
import pkgutil
import re
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest
from matplotlib import pyplot

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(page, language):
    text = page.read_text("utf-8")
    return "\n".join(re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE))


def pages_with(language):
    pages = [page for page in PAGES if blocks(page, language)]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@pages_with("pycon")
def test_python_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    test = doctest.DocTestParser().get_doctest(blocks(page, "pycon"), {}, page.name, None, 0)
    failed, attempted = doctest.DocTestRunner(verbose=False).run(test)
    pyplot.close("all")
    assert failed == 0 < attempted


@pages_with("console")
def test_shell_examples(page, tmp_path):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    for example in re.split(r"^\$ ", blocks(page, "console"), flags=re.MULTILINE)[1:]:
        line, _, expected = example.partition("\n")
        printed = subprocess.getoutput(f"cd '{tmp_path}'; PATH='{path}'; {line}")
        matches = doctest.OutputChecker().check_output(expected.rstrip(), printed, doctest.ELLIPSIS)
        assert matches, printed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files_and_headings(page):
    prose = re.sub(r"^```.*?^```", "", page.read_text("utf-8"), flags=re.DOTALL | re.MULTILINE)
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose):
        linked = page.parent / target if target else page
        assert linked.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text("utf-8"), re.MULTILINE)
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings]


def test_the_index_has_every_public_name_and_no_other():
    indexed = {}
    for line in (ROOT / "docs/names.md").read_text("utf-8").splitlines():
        if line.startswith("|") and "`" in line:
            _, module, _, names, _ = line.split("|")
            if module.strip():
                listed = indexed[module.strip(" `")] = set()
            listed.update(re.findall(r"`([^`_][^`]*)`", names))
    parts = [f"combstruct.{part.name}" for part in pkgutil.iter_modules([ROOT / "combstruct"])]
    public = [part for part in parts if not re.search(r"\.(_|cli|families|objects|orders)", part)]
    assert indexed == {name: set(import_module(name).__all__) for name in ["combstruct", *public]}


def test_the_readme_links_every_page():
    linked = re.findall(r"\]\((docs/\w[\w-]*\.md)\)", PAGES[0].read_text("utf-8"))
    assert {ROOT / page for page in linked} == set(PAGES[1:]) - {ROOT / "docs/index.md"}
