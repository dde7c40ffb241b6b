"""Guess, check, extend and typeset linear recurrences, and equations for generating functions."""

from combstruct.recurrences.equation import Equation, guess_equation
from combstruct.recurrences.recurrence import Guess, Recurrence, RecurrenceReport
from combstruct.recurrences.search import guess

__all__ = ["Equation", "Guess", "Recurrence", "RecurrenceReport", "guess", "guess_equation"]
