"""Exact Comtet, Stirling, Bell and Cayley numbers, as Python ints.

>>> from combstruct.numbers import unsigned_comtet2 as T
>>> T(5, 2), T.row(5)
(175, [0, 256, 175, 55, 10, 1])
"""

from combstruct.numbers.counts import bell, cayley, r_stirling1, r_stirling2
from combstruct.numbers.triangles import (
    Triangle,
    comtet1,
    comtet2,
    stirling1,
    stirling2,
    unsigned_comtet2,
    unsigned_stirling1,
)

__all__ = [
    "Triangle",
    "bell",
    "cayley",
    "comtet1",
    "comtet2",
    "r_stirling1",
    "r_stirling2",
    "stirling1",
    "stirling2",
    "unsigned_comtet2",
    "unsigned_stirling1",
]
