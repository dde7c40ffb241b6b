"""Families from the rules of a grammar, in Maple's notation."""

from combstruct.specifications.family import Specification
from combstruct.specifications.term import Term

__all__ = ["Specification", "Term"]
