"""The paper's polynomials and series, exactly.

Without its variable, each function returns a FLINT polynomial. With an `int`, a `Fraction`, a
FLINT value or a SymPy expression, it returns the value there, of the same kind.
"""

from typing import TYPE_CHECKING

from combstruct.polynomials.bases import from_basis as from_basis
from combstruct.polynomials.bases import to_basis as to_basis
from combstruct.polynomials.bell import complete_bell as complete_bell
from combstruct.polynomials.bell import partial_bell as partial_bell
from combstruct.polynomials.comtet import comtet1_sum as comtet1_sum
from combstruct.polynomials.comtet import comtet2_sum as comtet2_sum
from combstruct.polynomials.comtet import self_power_derivative as self_power_derivative
from combstruct.polynomials.comtet import touchard1 as touchard1
from combstruct.polynomials.comtet import touchard2 as touchard2
from combstruct.polynomials.series import log_series as log_series
from combstruct.polynomials.series import psi_series as psi_series
from combstruct.polynomials.series import tree_series as tree_series
from combstruct.polynomials.series import unsigned_psi_series as unsigned_psi_series
from combstruct.polynomials.stirling import hyperharmonic as hyperharmonic
from combstruct.polynomials.stirling import (
    shifted_binomial_coefficient as shifted_binomial_coefficient,
)
from combstruct.polynomials.stirling import (
    unsigned_weighted_stirling1 as unsigned_weighted_stirling1,
)
from combstruct.polynomials.stirling import weighted_stirling1 as weighted_stirling1
from combstruct.polynomials.stirling import weighted_stirling2 as weighted_stirling2

# Each name above is public. A type checker reads that from its `as`.
if not TYPE_CHECKING:
    __all__ = sorted(name for name, value in globals().items() if callable(value))
