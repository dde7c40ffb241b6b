"""Which named statistics a map carries over."""

from collections.abc import Callable, Iterable
from functools import cache
from itertools import product
from typing import Any

from combstruct._integers import brief
from combstruct.families import Family
from combstruct.families.protocol.values import explained
from combstruct.objects.base import Value
from combstruct.verify.tallies import size_within_limits
from combstruct.verify.values import kept, require_functions, show


def preserved_statistics(
    f: Callable[[Any], Any], domain: Iterable[Any], codomain: Family[Any] | None = None
) -> list[tuple[str, str]]:
    """Return the pairs of names (s, t) with s(x) == t(f(x)) for every x in `domain`.

    Statistics that are constant there are left out. An image that is not one of our objects is
    read as a member of `codomain` or, without one, as an object of the same class as x.

    >>> from combstruct import Endofunctions
    >>> preserved_statistics(lambda f: [4 - image for image in reversed(f)], Endofunctions(3))
    ... # doctest: +NORMALIZE_WHITESPACE
    [('components', 'components'), ('cyclic_points', 'cyclic_points'), ('descents', 'descents'),
     ('fixed_points', 'fixed_points'), ('image_size', 'image_size'), ('inversions', 'inversions')]
    """
    from combstruct.statistics import catalogue

    require_functions([f])
    if codomain is not None and not isinstance(codomain, Family):
        raise TypeError(f"the codomain must be a family, not {brief(codomain)}")
    size_within_limits(domain, "a search for statistics")
    statistics = catalogue()
    names_for: Callable[[type], set[str]] = cache(
        lambda cls: {s.name for s in statistics.values() if s.applies_to(cls)}
    )

    def values(obj: Any, wanted: Iterable[str]) -> dict[str, int]:
        return {name: statistics[name](obj) for name in names_for(type(obj)).intersection(wanted)}

    pairs = list(product(statistics, repeat=2))
    seen: set[tuple[str, int]] = set()
    for x in domain:
        if not isinstance(x, Value):
            raise TypeError(f"the domain holds {brief(x)}, whose class has no named statistics")
        left = values(x, (s for s, _ in pairs))
        right = values(_image(f, x, codomain), (t for _, t in pairs))
        pairs = [(s, t) for s, t in pairs if s in left and left[s] == right.get(t)]
        if not pairs:
            break
        seen.update(left.items())
    return [(s, t) for s, t in pairs if sum(name == s for name, _ in seen) > 1]


def _image(f: Callable[[Any], Any], x: Any, codomain: Family[Any] | None) -> Any:
    given = kept(f(x))
    if codomain is None and isinstance(given, Value):
        return given

    def explain(reason: Exception) -> str:
        where = f"of the class {type(x).__name__}" if codomain is None else f"in {brief(codomain)}"
        hint = "; name the codomain, or return one of our objects" if codomain is None else ""
        return f"f({show(x)}) = {show(given)} is not {where}: {reason}{hint}"

    return explained(type(x) if codomain is None else codomain.member, given, explain)
