"""Lower the package's tuning constants, so that small cases take the paths of large ones.

No answer may depend on such a constant. Its name says which kind it is, so a test names only the
kind, and a new constant is covered as soon as it is written.
"""

import pkgutil
import re
from contextlib import contextmanager
from functools import cache
from importlib import import_module

import pytest

import combstruct

KINDS = {
    "room": r"CELLS|KEPT|REMEMBERED|AT_ONCE|table_cells",  # of a table, a cache or a batch
    "few_labels": r"^_FEW_LABELS",  # up to which a simpler method is used
    "few_lines": r"^_FEW_(LINES|CHARACTERS)",  # up to which a file is read a line at a time
    "ranked": r"^_SAMPLED_BY_RANK|RANKED",  # up to which a sample draws a rank
    "seconds": r"SECONDS_BETWEEN",  # two saves, or two reports of progress
    "slice": r"^SLICE$",  # of a listing, which the cross-check gives to one worker
    "batch": r"BATCH$",  # of objects that are handled together
}
PARTS = (
    *("orders", "weights", "families", "specifications"),
    *("formats", "statistics", "verify", "crosscheck"),
)


@cache
def _constants():
    """Every module is loaded first, so that none copies a lowered value for good."""
    names = (each.name for each in pkgutil.walk_packages(combstruct.__path__, "combstruct."))
    modules = [import_module(name) for name in names if name.split(".")[1] in PARTS]
    classes = {each for module in modules for each in vars(module).values() if _is_ours(each)}
    return [
        (owner, name, value)
        for owner in (*modules, *classes)
        for name, value in vars(owner).items()
        if type(value) in (int, float)
    ]


def _is_ours(value):
    return isinstance(value, type) and value.__module__.startswith("combstruct.")


@contextmanager
def lowered(**kinds):
    """Make every constant of each given kind at most the given value."""
    with pytest.MonkeyPatch.context() as patch:
        for kind, most in kinds.items():
            found = [each for each in _constants() if re.search(KINDS[kind], each[1])]
            assert found, f"no constant is of the kind {kind}"
            for owner, name, value in found:
                patch.setattr(owner, name, min(value, most))
        yield
