"""The orbits of a bijection from a family to itself."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, NoReturn, TypeVar

from combstruct._integers import brief
from combstruct.families import Family
from combstruct.families.protocol.listed import as_family
from combstruct.objects.base import plain
from combstruct.verify.bijection import NO_FUNCTION, check_bijection
from combstruct.verify.ranks import RankSet
from combstruct.verify.values import Function, guarded, kept, require_functions

T = TypeVar("T")

_EXPECTED = 2**20  # objects that will be visited, in a family too large for a bit each


def orbits(f: Callable[[T], Any], family: Iterable[T]) -> Iterator[tuple[T, ...]]:
    """Yield each orbit x, f(x), f(f(x)), ... of a bijection, from its object of least rank.

    If an orbit shows that `f` is no bijection, a `ValueError` gives the first counterexample.
    The search keeps a bit for each object or, past about a billion, the ranks that it has visited.

    >>> list(orbits(lambda x: 2 * x % 7, range(7)))
    [(0,), (1, 2, 4), (3, 6, 5)]
    """
    require_functions([f])
    return _orbits(f, as_family(family, "the family"))


def _orbits(f: Function, family: Family[T]) -> Iterator[tuple[T, ...]]:
    visited = RankSet(family.cardinality(), min(family.cardinality(), _EXPECTED))
    step = guarded(f, family)
    for start, first in enumerate(family):
        if not visited.add(start):
            continue
        orbit, rank = [kept(first)], None
        try:
            while True:
                image = family.member(plain(kept(step(orbit[-1]))))
                if not visited.add(rank := family.rank_of(image)):
                    break
                orbit.append(kept(image))
        except Exception:
            rank = None  # The check meets the same error, and puts it in words.
        if rank != start:
            _refuse(f, family, visited)
        yield tuple(orbit)


def _refuse(f: Function, family: Family[Any], visited: RankSet) -> NoReturn:
    """Raise the first counterexample: in a vast family, the first among the objects visited."""
    ranks = visited.sparse
    tried = family if ranks is None else [family[rank] for rank in sorted(ranks)]
    fault = check_bijection(f, tried, family).counterexample
    if fault is None or not fault.objects:
        raise ValueError(NO_FUNCTION)
    raise ValueError(f"f is no bijection of {brief(family)}: {fault}") from fault.error
