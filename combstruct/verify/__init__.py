"""Tools that test anybody's map, statistic or family."""

import sys
from typing import TYPE_CHECKING

from combstruct.verify import bijection
from combstruct.verify.bijection import assert_bijection as assert_bijection
from combstruct.verify.bijection import assert_involution as assert_involution
from combstruct.verify.bijection import check_bijection as check_bijection
from combstruct.verify.bijection import check_involution as check_involution
from combstruct.verify.bijection import orbits as orbits
from combstruct.verify.distributions import Comparison as Comparison
from combstruct.verify.distributions import compare_distributions as compare_distributions
from combstruct.verify.distributions import distribution as distribution
from combstruct.verify.families import FamilyReport as FamilyReport
from combstruct.verify.families import check_family as check_family
from combstruct.verify.preserved import preserved_statistics as preserved_statistics
from combstruct.verify.reports import BijectionReport as BijectionReport
from combstruct.verify.reports import Counterexample as Counterexample
from combstruct.verify.reports import InvolutionReport as InvolutionReport

# Each name above is public. A type checker reads that from its `as`.
if not TYPE_CHECKING:
    __all__ = sorted(name for name, value in globals().items() if callable(value))

# Stored pickles name these modules.
sys.modules[f"{__name__}.cycles"] = sys.modules[f"{__name__}.involution"] = bijection
