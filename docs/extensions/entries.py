"""The entries of the API reference: each name that names.md lists, and the members of each class.

The site is written from these, and `tests/test_reference.py` holds each to the same standard.
"""

import inspect
import re
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from combstruct import Family

NAMES = (Path(__file__).parents[1] / "names.md").read_text("utf-8")
MODULES = re.findall(r"^\| `(combstruct[\w.]*)` \|", NAMES, re.MULTILINE)
# A tuple cannot carry a docstring.
CONSTANTS = {"PALETTE": "The usual colours of blocks. They stay distinct for colour-blind readers."}


class Entry(NamedTuple):
    name: str
    value: object
    kind: str
    """Sphinx's word for it: module, class, function, method, property or data."""

    @property
    def text(self):
        """The docstring. A triangle or a statistic must have its own, and not its class's."""
        if self.kind == "data":
            return f"{CONSTANTS[self.name]} Its value is `{self.value!r}`."
        if self.kind in ("method", "property"):
            return inspect.getdoc(self.value) or ""
        own = self.value.__doc__ if inspect.isfunction(self.value) else None
        return inspect.cleandoc(own or getattr(self.value, "__dict__", {}).get("__doc__") or "")

    @property
    def signature(self):
        """The signature that `help` shows, without its annotations."""
        if self.kind not in ("class", "function", "method") or _is_error(self.value):
            return None
        given = inspect.signature(self.value).parameters.values()
        plain = [each.replace(annotation=each.empty) for each in given if each.name != "self"]
        return inspect.Signature(plain)

    def section(self, title):
        """Return what a section such as `Args:` says of each name."""
        lines = "".join(re.findall(rf"^{title}:\n((?:    .*\n?)+)", self.text, re.MULTILINE))
        return dict(re.findall(r"^    \**(\w+): (.*(?:\n        .*)*)", lines, re.MULTILINE))


def entries_of(module):
    """Return the entries for the public names of a module."""
    return [_entry(name, getattr(module, name)) for name in module.__all__]


def members_of(cls):
    """Return the methods and properties of a class. What all families share is under `Family`."""
    found = [(name, getattr(cls, name)) for name in attribute_names(cls)]
    methods = [Entry(name, value, "method") for name, value in found if inspect.isroutine(value)]
    properties = [Entry(name, value, "property") for name, value in found if _is_property(value)]
    return [*properties, *(each for each in methods if callable(each.value))]


def attribute_names(cls):
    ours = [base for base in cls.__mro__ if base.__module__.startswith("combstruct")]
    names = dict.fromkeys(name for base in ours for name in vars(base))
    shared = dir(Family) if cls is not Family and issubclass(cls, Family) else ()
    return [name for name in names if (name[0] != "_" or name == "__call__") and name not in shared]


def all_entries():
    """Return every entry by its full name, such as `combstruct.Family.sample`."""
    found = {}
    for module in [*MODULES, "combstruct.identities.notation"]:
        found[module] = Entry(module, import_module(module), "module")
        for entry in entries_of(import_module(module)):
            # The other symbols of the notation are defined by the table in identities.md.
            if entry.kind != "module" and (module in MODULES or inspect.isfunction(entry.value)):
                found[name := f"{module}.{entry.name}"] = entry
                members = members_of(entry.value) if entry.kind == "class" else []
                found.update({f"{name}.{member.name}": member for member in members})
    return found


def _entry(name, value):
    if inspect.ismodule(value):
        return Entry(name, value, "module")
    if inspect.isclass(value):
        return Entry(name, value, "class")
    return Entry(name, value, "function" if callable(value) else "data")


def _is_property(value):
    return isinstance(value, property) or type(value).__name__ == "cached_property"


def _is_error(value):
    return inspect.isclass(value) and issubclass(value, BaseException)
