"""Tools that test anybody's map, statistic or family.

>>> from combstruct import Endofunctions
>>> print(check_bijection(lambda f: f[::-1], Endofunctions(3), Endofunctions(3)))
a bijection: all 27 objects were checked
"""

from combstruct.verify.bijection import assert_bijection, check_bijection
from combstruct.verify.distributions import Comparison, compare_distributions, distribution
from combstruct.verify.families import FamilyReport, check_family
from combstruct.verify.preserved import preserved_statistics
from combstruct.verify.reports import BijectionReport, Counterexample

__all__ = [
    "BijectionReport",
    "Comparison",
    "Counterexample",
    "FamilyReport",
    "assert_bijection",
    "check_bijection",
    "check_family",
    "compare_distributions",
    "distribution",
    "preserved_statistics",
]
