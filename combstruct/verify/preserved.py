"""Which statistics a map carries over."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from functools import cache
from itertools import product

from combstruct._foreign import items
from combstruct._integers import brief
from combstruct.families.protocol.family import Family, T
from combstruct.families.protocol.values import explained, frozen, require_function
from combstruct.objects.base import Value
from combstruct.statistics import catalogue
from combstruct.verify.tallies import size_within_limits
from combstruct.verify.values import Function, guarded, kept, name_of, show


def preserved_statistics(
    f: Callable[[T], object],
    domain: Iterable[T],
    codomain: Family[object] | None = None,
    *,
    statistics: Iterable[Function] = (),
) -> list[tuple[str, str]]:
    """Return the pairs of names (s, t) with `s(x) == t(f(x))` for every x in `domain`.

    Statistics that are constant there are left out.

    Args:
        f: The map.
        domain: A family, or any objects.
        codomain: The family in which to read an image that is not one of the library's objects. By
            default, such an image is read as an object of the same class as x.
        statistics: Your own statistics, to try on both sides beside the named ones. One that raises
            an exception on one side is taken to be meant for the other.

    >>> from combstruct import Endofunctions
    >>> from combstruct.verify import preserved_statistics
    >>> preserved_statistics(lambda f: [4 - image for image in reversed(f)], Endofunctions(3))
    ... # doctest: +NORMALIZE_WHITESPACE
    [('components', 'components'), ('cyclic_points', 'cyclic_points'), ('descents', 'descents'),
     ('fixed_points', 'fixed_points'), ('image_size', 'image_size'), ('inversions', 'inversions')]
    """
    require_function(f, "f")
    if codomain is not None and not isinstance(codomain, Family):
        raise TypeError(f"the codomain must be a family, not {brief(codomain)}")
    size_within_limits(domain, "a search for statistics", "Search a smaller size, or a sample")
    named = catalogue()
    given = _by_name(statistics, named)
    own = {name: guarded(given[name], None) for name in given if name not in named}
    f = guarded(f, domain)
    names_for: Callable[[type], set[str]] = cache(
        lambda cls: {s.name for s in named.values() if s.applies_to(cls)}
    )

    def values(obj: object, other: object, wanted: set[str]) -> dict[str, object]:
        found: dict[str, object] = {s: named[s](obj) for s in names_for(type(obj)) & wanted}
        tried = named if isinstance(other, Value) else named.keys() & given
        for name in () if isinstance(obj, Value) else wanted.intersection(tried):
            with suppress(TypeError, ValueError):  # A plain value has what its shape allows.
                found[name] = named[name](obj)
        for name in filter(wanted.__contains__, own):
            try:
                found[name] = frozen(kept(own[name](obj)))
            except Exception:
                if isinstance(obj, Value) and type(obj) is type(other):
                    raise
                own[name](other)  # If it fits neither side, it has a fault of its own.
        return found

    pairs = list(product([*named, *own], repeat=2))
    first: dict[str, object] = {}
    varying: set[str] = set()
    for x in map(kept, domain):
        if not (given or isinstance(x, Value)):
            raise TypeError(
                f"the domain holds {brief(x)}, whose class has no named statistics; "
                "give your own as statistics=[...]"
            )
        image = _image(f, x, codomain)
        left = values(x, image, {s for s, _ in pairs})
        right = values(image, x, {t for _, t in pairs})
        pairs = [(s, t) for s, t in pairs if s in left and t in right and left[s] == right[t]]
        if not pairs:
            break
        varying.update(s for s, value in left.items() if first.setdefault(s, value) != value)
    return [(s, t) for s, t in pairs if s in varying]


def _by_name(statistics: Iterable[Function], named: Mapping[str, Function]) -> dict[str, Function]:
    """Return a user's statistics by name. One without a name is called by its position."""
    own: dict[str, Function] = {}
    for position, statistic in enumerate(items(statistics, "statistics")):
        require_function(statistic, "a statistic")
        name = name_of(statistic, f"statistics[{position}]")
        if named.get(name, own.get(name, statistic)) != statistic:
            raise ValueError(f"two statistics have the name {brief(name)}; rename one of your own")
        own[name] = statistic
    return own


def _image(f: Function, x: object, codomain: Family[object] | None) -> object:
    given = kept(f(x))
    if codomain is None and (isinstance(given, Value) or not isinstance(x, Value)):
        return given

    def explain(reason: Exception) -> str:
        where = f"of the class {type(x).__name__}" if codomain is None else f"in {brief(codomain)}"
        hint = "; name the codomain, or return one of our objects" if codomain is None else ""
        return f"f({show(x)}) = {show(given)} is not {where}: {reason}{hint}"

    return explained(type(x) if codomain is None else codomain.member, given, explain)
