"""Each entry of the API reference has a true signature, its arguments, and an example."""

import dataclasses
import doctest
import re

import pytest
from matplotlib import pyplot

from docs.extensions.entries import Entry, all_entries, attribute_names, members_of

# An inherited method is listed under each class, and checked once.
ENTRIES = {(each.text, each.name): name for name, each in reversed(all_entries().items())}
ENTRIES = {name: each for name, each in all_entries().items() if name in ENTRIES.values()}


def faults(entry):
    """Yield what a reader of this entry would miss."""
    prose = re.sub(r"^ *>>> .*(\n.+)*", "", entry.text, flags=re.MULTILINE)
    if not prose.strip():
        yield "no text"
    if private := re.findall(r"(?<![\w$}\\)])_[A-Za-z]\w*", f"{entry.text} {entry.signature}"):
        yield f"private names: {private}"
    if raw := re.findall(r"\S*[\^Σ∏Π=≤≥→]\S*", re.sub(r"`[^`]*`|\$[^$]*\$", "", prose)):
        yield f"formulas that are not between dollars: {raw}"
    if entry.signature is not None:
        yield from faults_of_arguments(entry)
    if entry.kind in ("class", "function", "method") and ">>> " not in entry.text:
        yield "no example"
    example = doctest.DocTestParser().get_doctest(entry.text, {}, entry.name, None, 0)
    if doctest.DocTestRunner(verbose=False).run(example).failed:
        yield "the example does not run by itself"


def faults_of_arguments(entry):
    if re.search(r"<|\*\*(options|kwargs)\)", str(entry.signature)) and "**" not in entry.text:
        yield f"the signature {entry.signature} says nothing"
    told, attributes = list(entry.section("Args")), entry.section("Attributes")
    is_record = dataclasses.is_dataclass(entry.value) or hasattr(entry.value, "_fields")
    if is_record and not told:
        told = [name for name in attributes if name in entry.signature.parameters]
    if told != list(entry.signature.parameters):
        yield f"it lists the arguments {told}, but takes {entry.signature}"
    if entry.kind == "class":
        known = {*attributes, *told, *(member.name for member in members_of(entry.value))}
        if untold := [name for name in attribute_names(entry.value) if name not in known]:
            yield f"attributes without text: {untold}"


@pytest.mark.parametrize("name", ENTRIES)
def test_an_entry_is_complete(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    found = list(faults(ENTRIES[name]))
    pyplot.close("all")
    assert found == []


SOUND = "Add them.\n\nArgs:\n    a: One.\n    b: The other.\n\n>>> 1 + 2\n3"


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("    b: The other.\n", "", "it lists the arguments"),
        ("\n\n>>> 1 + 2\n3", "", "no example"),
        ("1 + 2", "add(1, 2)", "does not run by itself"),
        ("Add them", "Call `_plus`", "private names"),
        ("Add them", "Return a^1 + b", "formulas"),
        (SOUND, "", "no text"),
    ],
)
def test_a_planted_fault_is_found(old, new, fault):
    def add(a, b):
        return a + b

    add.__doc__ = SOUND
    assert not list(faults(Entry("add", add, "function")))
    add.__doc__ = SOUND.replace(old, new)
    assert any(fault in each for each in faults(Entry("add", add, "function")))
