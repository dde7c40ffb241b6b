"""Exact Comtet, Stirling, Bell and Cayley numbers, as Python ints."""

from typing import TYPE_CHECKING

from combstruct.numbers.counts import bell as bell
from combstruct.numbers.counts import cayley as cayley
from combstruct.numbers.counts import r_stirling1 as r_stirling1
from combstruct.numbers.counts import r_stirling2 as r_stirling2
from combstruct.numbers.triangles import Triangle as Triangle
from combstruct.numbers.triangles import comtet1 as comtet1
from combstruct.numbers.triangles import comtet2 as comtet2
from combstruct.numbers.triangles import stirling1 as stirling1
from combstruct.numbers.triangles import stirling2 as stirling2
from combstruct.numbers.triangles import unsigned_comtet2 as unsigned_comtet2
from combstruct.numbers.triangles import unsigned_stirling1 as unsigned_stirling1

# Each name above is public. A type checker reads that from its `as`.
if not TYPE_CHECKING:
    __all__ = sorted(name for name, value in globals().items() if callable(value))
