"""Guess a q-analogue of the paper's main theorem from seven listed rows. Nothing here proves it."""

import numpy as np

from combstruct import ComtetPartitions, numbers
from combstruct.recurrences import guess
from combstruct.verify import distribution


def lb(rows):
    """The statistic of Wachs and White: how far each block's number is below the largest so far."""
    return (np.maximum.accumulate(rows, axis=1) - rows).sum(axis=1)


def entry(n, k):
    return distribution(ComtetPartitions(n, k), lb, vectorised=True).polynomial()


listed = [[entry(n, k) for k in range(1, n + 1)] for n in range(1, 8)]
found = guess(listed, first=(1, 1))
print(found)
print(found.evidence)

rows = found.extend(listed, 25)
print("T(4,2) =", rows[3][1].str(var="q"))
print("Row 8 agrees with a new listing:", rows[7] == [entry(8, k) for k in range(1, 9)])
at_one = [polynomial(1) for polynomial in rows[-1]]
print("At q = 1, row 25 has the Comtet numbers:", at_one == numbers.unsigned_comtet2.row(25)[1:])
