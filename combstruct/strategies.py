"""Hypothesis strategies for the families. Hypothesis is imported only when one is asked for."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import cache
from random import Random
from string import ascii_letters, digits
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeVar

from combstruct._foreign import items
from combstruct._integers import as_size, brief
from combstruct._libraries import needs_extra
from combstruct.families import Family
from combstruct.families.protocol.listed import as_family
from combstruct.objects.forms import row_of
from combstruct.orders.chance import uniform

if TYPE_CHECKING:
    from hypothesis.strategies import DrawFn, SearchStrategy

__all__ = ["objects"]

T = TypeVar("T")

_DRAWN_DIRECTLY = 2**16
_FULL_REACH = 60
_PLACES = 2**24
_FIRST_RANKS = 2**10  # the simplest places, which stand for themselves
_MOST_DELETABLE = 40  # labels; Hypothesis stops shrinking after 500 steps


def objects(
    family: Family[T] | Callable[[int], Sequence[T]],
    *,
    sizes: Iterable[SupportsIndex] | None = None,
) -> SearchStrategy[T]:
    """Return a Hypothesis strategy for the objects of a family or a slice, however large.

    Examples come from the whole family, and shrink toward its first objects: one big block, a
    constant function, a star.

    Args:
        family: A family or a slice or, with `sizes`, a function from a size to a family.
        sizes: The sizes to draw from. The size then shrinks too: trees, functions, permutations and
            partitions lose one label after another.

    >>> from hypothesis import find
    >>> from combstruct import Endofunctions, Permutations
    >>> from combstruct.strategies import objects
    >>> find(objects(Endofunctions(4)), lambda f: f[0] > 1)
    Endofunction((2, 1, 1, 1))
    >>> find(objects(Permutations, sizes=range(50)), lambda p: 3 in p.cycle_type).cycle_type
    (3,)
    """
    with needs_extra("a strategy", "hypothesis", extra="testing"):
        from hypothesis import strategies as st
    if sizes is None:
        if not isinstance(family, Family):
            hint = "; a function of the size needs sizes=" * callable(family)
            raise TypeError(f"objects() takes a family or a slice, not {brief(family)}{hint}")
        if not family:
            return st.nothing()
        family.cardinality()  # refuses now, and not in the first example
        # Hypothesis prints what `map` and `builds` return as the call that made it. What
        # `composite` returns, it prints as it is.
        return st.composite(_by_rank)(family)
    if not callable(family):
        raise TypeError(f"with sizes=, objects() takes a function of the size, not {brief(family)}")
    allowed = sorted({as_size(size, "each size") for size in items(sizes, "sizes", ordered=False)})
    of_size = cache(lambda size: as_family(family(size), f"the family of size {size}"))
    with_objects = list(filter(of_size, allowed))
    return st.composite(_by_size)(of_size, with_objects) if with_objects else st.nothing()


def _by_rank(draw: DrawFn, family: Family[T]) -> T:
    from hypothesis.strategies import integers

    size = family.cardinality()
    if size <= _DRAWN_DIRECTLY:
        return family[draw(integers(0, size - 1))]
    # Hypothesis seldom draws long integers, so a rank is drawn as a reach, which shrinks first,
    # and a seed. Half of all reaches span the family. A negative offset wraps to its end.
    bits = size.bit_length() * draw(integers(0, 2 * _FULL_REACH)) // _FULL_REACH
    rank = uniform(Random(draw(integers(0, 2**64))), min(size, 1 << bits))
    return family[(rank + draw(integers(-100, 100))) % size]


def _by_size(draw: DrawFn, of_size: Callable[[int], Family[T]], sizes: list[int]) -> T:
    from hypothesis.strategies import integers, text

    position = draw(integers(0, len(sizes) - 1))
    family = of_size(sizes[position])
    # Hypothesis draws the first size most often. If its objects are few, each is tried only once.
    is_few = not position and family.cardinality() <= _FIRST_RANKS
    place = draw(integers(0, (family.cardinality() if is_few else _PLACES) - 1))
    x = family[_rank_at(place, family.cardinality())]
    if not position:
        return x
    # A smaller size gives another object, which may be no counterexample. So each label also has a
    # character that is seldom "0", but shrinks to it, which deletes the label and keeps the rest.
    # A large object has them too, all "1", so that they are in place once its size has shrunk.
    can_delete = family.has_object_rows and family.label_count <= _MOST_DELETABLE
    alphabet = digits + ascii_letters if can_delete else "1"
    marks = draw(text(alphabet, min_size=_MOST_DELETABLE, max_size=_MOST_DELETABLE))
    for label in range(family.label_count if can_delete else 0, 0, -1):
        if marks[label - 1] == "0" and position:
            smaller = of_size(sizes[position - 1])
            if (y := _without(x, label, family, smaller)) is not None:
                x, family, position = y, smaller, position - 1
    return x


def _rank_at(place: int, size: int) -> int:
    """Return a rank that lies so far through a family, where other sizes have similar objects.

    One integer stands for it, since the shrinker would use up its steps on pairs of them.
    """
    if place < _FIRST_RANKS:
        return place % size
    rng = Random(place)
    rank = (place * size + uniform(rng, size)) // _PLACES
    # Early objects are extreme ones, such as stars, so a quarter of the places lead to them.
    return rank if place % 4 else rank >> rng.randrange(size.bit_length())


def _without(x: Any, label: int, family: Family[T], smaller: Family[T]) -> T | None:
    """Return `x` without a label, if that leaves a member of the smaller family."""
    form = row_of(family.object_type)
    row = form.without(form.of(x, family.ground), label)
    if row is not None and smaller.label_count == family.label_count - 1:
        with suppress(ValueError):
            return smaller.member(form.value(row, smaller.ground))
    return None
