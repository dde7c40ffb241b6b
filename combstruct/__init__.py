"""List, rank, sample and draw the objects that the Comtet numbers count.

>>> import combstruct
>>> len(list(combstruct.ComtetPartitions(5, 2))), combstruct.numbers.unsigned_comtet2(5, 2)
(175, 175)
"""

import sys
from importlib import import_module
from opcode import opname
from typing import TYPE_CHECKING

from combstruct import _display
from combstruct import families as families
from combstruct import limits as limits
from combstruct import numbers as numbers
from combstruct import objects as objects
from combstruct.families import *  # noqa: F403
from combstruct.limits import LimitError as LimitError
from combstruct.objects import *  # noqa: F403

__version__ = "0.2.0"

_display.render_with(lambda: import_module("combstruct.drawing.notebook").bundle)

# A type checker would take any misspelt name for one that `__getattr__` supplies.
if TYPE_CHECKING:
    from combstruct import bijections as bijections
    from combstruct import crosscheck as crosscheck
    from combstruct import drawing as drawing
    from combstruct import formats as formats
    from combstruct import identities as identities
    from combstruct import polynomials as polynomials
    from combstruct import recurrences as recurrences
    from combstruct import specifications as specifications
    from combstruct import statistics as statistics
    from combstruct import strategies as strategies
    from combstruct import verify as verify
else:
    __all__ = sorted([*families.__all__, *objects.__all__, "LimitError"])
    _LOADED_ON_USE = (
        *("bijections", "crosscheck", "drawing", "formats", "identities", "polynomials"),
        *("recurrences", "specifications", "statistics", "strategies", "verify"),
    )
    _MODULES = "limits", "numbers", *_LOADED_ON_USE

    def __getattr__(name: str) -> object:
        if name in _LOADED_ON_USE:
            return import_module(f"combstruct.{name}")
        # Python replaces the message of an AttributeError in `from combstruct import name`.
        # `hasattr` needs that error, and is a call, which must not load every module.
        caller = sys._getframe().f_back
        operation = caller and opname[caller.f_code.co_code[caller.f_lasti]]
        is_spelled_out = operation in ("IMPORT_FROM", "LOAD_ATTR", "LOAD_METHOD")
        advice = _advice_for(name) if is_spelled_out and not name.startswith("_") else ""
        if advice and operation == "IMPORT_FROM":
            raise ImportError(f"cannot import name {name!r} from 'combstruct'{advice}")
        raise AttributeError(f"module 'combstruct' has no attribute {name!r}{advice}")

    def _advice_for(name: str) -> str:
        modules = (import_module(f"combstruct.{each}") for each in _MODULES)
        homes = [each.__name__ for each in modules if name in getattr(each, "__all__", ())]
        return f"; it is in {' and in '.join(homes)}" if homes else ""

    def __dir__() -> list[str]:
        return sorted({*globals(), *_LOADED_ON_USE})
