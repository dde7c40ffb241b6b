"""The family that CONTRIBUTING.md adds needs nothing but what that page shows."""

import re
import sys
from itertools import accumulate, product
from pathlib import Path
from types import ModuleType

import pytest

from combstruct.cli.catalogue import Entry
from combstruct.cli.request import Request
from combstruct.objects import forms
from tests.families.contract import contract

ROOT = Path(__file__).parents[1]
# The page's files are joined into one module, so they do not import one another.
PAGE = re.sub(r"(?m)^from \S+ import Dyck.*", "", (ROOT / "CONTRIBUTING.md").read_text("utf-8"))
OBJECTS, FAMILY, _, ENTRY, TEST = re.findall(r"```python\n(.*?)```", PAGE, re.S)


@pytest.fixture
def page(monkeypatch):
    module = ModuleType("contributed")
    monkeypatch.setitem(sys.modules, module.__name__, module)
    vars(module).update(Entry=Entry, cs=module)
    described = dict(forms.DESCRIBED)
    exec(f"{OBJECTS}{FAMILY}catalogue = {ENTRY}{TEST}", vars(module))
    yield module
    forms.DESCRIBED.clear()
    forms.DESCRIBED.update(described)


def run(test):
    (cases,) = test.pytestmark
    for family in cases.args[1]:
        test(family)


def test_the_family_keeps_the_contract(page):
    run(page.test_protocol)
    walks = (w for w in product((-1, 1), repeat=8) if min(accumulate(w)) == sum(w) == 0)
    assert list(page.DyckPaths(4)) == [tuple(max(step, 0) for step in walk) for walk in walks]


@pytest.mark.parametrize("part", ["notation", "picture"])
def test_the_contract_holds_without_a_part_of_the_form(page, part):
    forms.describe(forms.form_of(page.DyckPath)._replace(**{part: None}))
    run(contract(page.DyckPaths(3)))


def test_the_steps_of_a_path_are_not_taken_for_arrows(page):
    with pytest.raises(TypeError, match="cannot be relabelled"):
        page.DyckPath((1, 0)).relabel((2, 1))
    assert forms.row_of(page.DyckPath).without((1, 0), 1) is None


def test_the_command_line_finds_n_and_the_rank_of_an_object(page, monkeypatch):
    monkeypatch.setattr("combstruct.cli.request.CATALOGUE", page.catalogue)
    words = ["1,1,0,0", "1,0", "1,1,1,0,0,0"]
    request, given = Request.with_objects(None, name="dyck-paths", words=words, where=())
    assert list(given.mapped(lambda path: request.family_finder()(path).index(path))) == [1, 0, 4]
