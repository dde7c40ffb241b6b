"""Guess, check, extend and typeset linear recurrences, and equations for generating functions.

>>> found = guess([1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862])
>>> print(found)
(n+1)*a(n) = 2*(2*n-1)*a(n-1)
>>> found.extend([1], 11)[-2:]
[16796, 58786]
"""

from combstruct.recurrences.equation import Equation, guess_equation
from combstruct.recurrences.recurrence import Guess, Recurrence, RecurrenceReport
from combstruct.recurrences.search import guess

__all__ = ["Equation", "Guess", "Recurrence", "RecurrenceReport", "guess", "guess_equation"]
