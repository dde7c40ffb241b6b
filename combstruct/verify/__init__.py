"""Tools that test anybody's map, statistic or family.

>>> from combstruct import Endofunctions
>>> print(check_bijection(lambda f: f[::-1], Endofunctions(3), Endofunctions(3)))
a bijection: all 27 objects were checked
"""

import sys

from combstruct.verify import bijection
from combstruct.verify.bijection import (
    assert_bijection,
    assert_involution,
    check_bijection,
    check_involution,
    orbits,
)
from combstruct.verify.distributions import Comparison, compare_distributions, distribution
from combstruct.verify.families import FamilyReport, check_family
from combstruct.verify.preserved import preserved_statistics
from combstruct.verify.reports import BijectionReport, Counterexample, InvolutionReport

# Stored pickles name these modules.
sys.modules[f"{__name__}.cycles"] = sys.modules[f"{__name__}.involution"] = bijection

__all__ = [
    "BijectionReport",
    "Comparison",
    "Counterexample",
    "FamilyReport",
    "InvolutionReport",
    "assert_bijection",
    "assert_involution",
    "check_bijection",
    "check_family",
    "check_involution",
    "compare_distributions",
    "distribution",
    "orbits",
    "preserved_statistics",
]
