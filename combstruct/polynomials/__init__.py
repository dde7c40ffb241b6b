"""The paper's polynomials and series, exactly.

Without its variable, each function returns a FLINT polynomial. With an `int`, a `Fraction`, a
FLINT value or a SymPy expression, it returns the value there, of the same kind.

>>> weighted_stirling1(4, 2), weighted_stirling1(4, 2, 2)
(6*x^2 + (-18)*x + 11, -1)
"""

from combstruct.polynomials.bases import from_basis, to_basis
from combstruct.polynomials.bell import complete_bell, partial_bell
from combstruct.polynomials.comtet import (
    comtet1_sum,
    comtet2_sum,
    self_power_derivative,
    touchard1,
    touchard2,
)
from combstruct.polynomials.series import log_series, psi_series, tree_series, unsigned_psi_series
from combstruct.polynomials.stirling import (
    hyperharmonic,
    shifted_binomial_coefficient,
    unsigned_weighted_stirling1,
    weighted_stirling1,
    weighted_stirling2,
)

__all__ = [
    "complete_bell",
    "comtet1_sum",
    "comtet2_sum",
    "from_basis",
    "hyperharmonic",
    "log_series",
    "partial_bell",
    "psi_series",
    "self_power_derivative",
    "shifted_binomial_coefficient",
    "to_basis",
    "touchard1",
    "touchard2",
    "tree_series",
    "unsigned_psi_series",
    "unsigned_weighted_stirling1",
    "weighted_stirling1",
    "weighted_stirling2",
]
