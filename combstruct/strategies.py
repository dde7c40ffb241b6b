"""Hypothesis strategies for the families. Hypothesis is imported only when one is asked for."""

from __future__ import annotations

from random import Random
from typing import TYPE_CHECKING, TypeVar

from combstruct._extras import needs_extra
from combstruct._integers import brief
from combstruct.families import Family

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

__all__ = ["objects"]

T = TypeVar("T")

_DRAWN_DIRECTLY = 2**16


def objects(family: Family[T]) -> SearchStrategy[T]:
    """Return a strategy for the objects of a family or a slice, however large.

    Examples come from the whole family, and shrink toward its first objects: one big block,
    a constant function, a star.

    >>> from hypothesis import find
    >>> from combstruct import SetPartitions
    >>> print(find(objects(SetPartitions(5)), lambda partition: len(partition) > 2))
    1,2,3|4|5
    """
    with needs_extra("a strategy", "hypothesis", extra="testing"):
        from hypothesis import strategies as st
    if not isinstance(family, Family):
        raise TypeError(f"objects() takes a family or a slice, not {brief(family)}")
    if not family:
        return st.nothing()
    size = family.cardinality()
    early = st.integers(0, min(size, _DRAWN_DIRECTLY) - 1)
    if size <= _DRAWN_DIRECTLY:
        return early.map(family.__getitem__)

    # Hypothesis seldom draws long integers, so a rank is drawn as a length and a seed.
    def rank(bits: int, seed: int) -> int:
        return Random(seed).randrange(min(size, 1 << bits))

    seeds = st.integers(0, 2**64)
    lengths = st.integers(0, 2 * size.bit_length())
    anywhere = st.builds(rank, st.just(size.bit_length()), seeds)
    ranks = st.one_of(early, st.builds(rank, lengths, seeds), anywhere, st.just(size - 1))
    return ranks.map(family.__getitem__)
