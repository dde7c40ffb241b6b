"""List, rank, sample and draw the objects that the Comtet numbers count.

>>> import combstruct
>>> len(list(combstruct.ComtetPartitions(5, 2))), combstruct.numbers.unsigned_comtet2(5, 2)
(175, 175)
"""

from importlib import import_module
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

    def __getattr__(name: str) -> object:
        if name in _LOADED_ON_USE:
            return import_module(f"combstruct.{name}")
        raise AttributeError(f"module 'combstruct' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *_LOADED_ON_USE})
