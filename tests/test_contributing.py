"""The family that CONTRIBUTING.md adds needs nothing but what that page shows."""

import re
import sys
from itertools import product
from pathlib import Path
from types import ModuleType

import pytest

from combstruct.cli.catalogue import Entry
from combstruct.cli.request import Request
from combstruct.objects import forms
from tests.families.contract import contract

PAGE = Path(__file__).parents[1] / "CONTRIBUTING.md"


@pytest.fixture
def page(monkeypatch):
    objects, family, line, test = re.findall(r"```python\n(.*?)```", PAGE.read_text("utf-8"), re.S)
    module = ModuleType("contributed")
    monkeypatch.setitem(sys.modules, module.__name__, module)
    vars(module).update(Entry=Entry, contract=contract)
    exec(f"{objects}{family}catalogue = {line}{test}", vars(module))
    yield module
    del forms.DESCRIBED["Regression"]


def test_the_family_keeps_the_contract(page):
    (cases,) = page.test_protocol.pytestmark
    for family in cases.args[1]:
        page.test_protocol(family)
    assert list(page.Regressions(4)) == list(product([1], [1, 2], [1, 2, 3], [1, 2, 3, 4]))


def test_the_command_line_reads_and_ranks_its_objects(page, monkeypatch):
    monkeypatch.setattr("combstruct.cli.request.CATALOGUE", page.catalogue)
    request, given = Request.with_objects(None, name="regressions", words=["1,2,1"], where=())
    assert list(given.mapped(lambda f: request.family_finder()(f).index(f))) == [3]
