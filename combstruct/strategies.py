"""Hypothesis strategies for the families. Hypothesis is imported only when one is asked for."""

from __future__ import annotations

from random import Random
from typing import TYPE_CHECKING, TypeVar

from combstruct._extras import needs_extra
from combstruct._integers import brief
from combstruct.families import Family
from combstruct.orders.chance import uniform

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

__all__ = ["objects"]

T = TypeVar("T")

_DRAWN_DIRECTLY = 2**16
_FULL_REACH = 60


def objects(family: Family[T]) -> SearchStrategy[T]:
    """Return a strategy for the objects of a family or a slice, however large.

    Examples come from the whole family, and shrink toward its first objects: one big block,
    a constant function, a star.

    >>> from hypothesis import find
    >>> from combstruct import Endofunctions
    >>> find(objects(Endofunctions(4)), lambda f: f[0] > 1)
    Endofunction((2, 1, 1, 1))
    """
    with needs_extra("a strategy", "hypothesis", extra="testing"):
        from hypothesis import strategies as st
    if not isinstance(family, Family):
        raise TypeError(f"objects() takes a family or a slice, not {brief(family)}")
    if not family:
        return st.nothing()
    size = family.cardinality()

    # Hypothesis prints what `map` and `builds` return as the call that made it. What `composite`
    # returns, it prints as it is.
    @st.composite
    def drawn(draw: st.DrawFn) -> T:
        if size <= _DRAWN_DIRECTLY:
            return family[draw(st.integers(0, size - 1))]
        # Hypothesis seldom draws long integers, so a rank is drawn as a reach, which shrinks first,
        # and a seed. Half of all reaches span the family. A negative offset wraps to its end.
        bits = size.bit_length() * draw(st.integers(0, 2 * _FULL_REACH)) // _FULL_REACH
        rank = uniform(Random(draw(st.integers(0, 2**64))), min(size, 1 << bits))
        return family[(rank + draw(st.integers(-100, 100))) % size]

    return drawn()
