"""Trying a claim on every object or on a sample, in this process or on workers."""

from __future__ import annotations

import pickle
from collections.abc import Callable, Generator, Iterable, Mapping
from contextlib import closing
from dataclasses import replace
from random import Random
from typing import TYPE_CHECKING, Any, SupportsIndex

from combstruct import limits
from combstruct._integers import as_integer, as_size, brief
from combstruct._warnings import warn_caller
from combstruct.families import Family
from combstruct.families.protocol.listed import Listed, is_immutable, why_empty
from combstruct.families.protocol.values import alike
from combstruct.orders.chance import Seed, as_random
from combstruct.verify.claim import Claim, Named, Outcome
from combstruct.verify.parallel import batch_size, in_order, shares
from combstruct.verify.values import Function, Statistics, guarded, name_of, require_functions

if TYPE_CHECKING:
    from concurrent.futures import Executor

_SLICE = 2**14
_SLICE_OF_ROWS = 2**17
_SAMPLE_SLICE = 16


class Run:
    """The arguments of a check, as a claim and the objects to try it on."""

    def __init__(
        self,
        f: Function,
        domain: Family[Any],
        codomain: Family[Any],
        *,
        inverse: Function | None,
        statistics: Statistics | None,
        vectorised: bool,
        samples: SupportsIndex | None,
        seed: Seed,
        executor: Executor | None,
        is_involution: bool = False,
        sign: Function | None = None,
    ) -> None:
        require_functions([f, *(each for each in (inverse, sign) if each is not None)])
        if samples is None and seed is not None:
            raise ValueError("a seed has no effect without samples=")
        sides = domain, codomain
        self.domain, self.codomain, self._executor = domain, codomain, executor
        self._vectorised = vectorised
        guard = _unguarded if vectorised else guarded  # Rows are copied as they are widened.
        self.claim = _claim_type(sides, vectorised)(
            guard(f, domain),
            None if _is_held(domain) else domain,
            codomain,
            None if inverse is None else guard(inverse, codomain),
            () if statistics is None else _pairs(statistics, sides, guard),
            ranked=samples is None or isinstance(codomain, Listed),
            batch=min(map(batch_size, sides)),
            is_involution=is_involution,
            is_immutable=is_immutable(domain),
            sign=None if sign is None else guard(sign, domain),
        )
        self._samples = None if samples is None else as_size(samples, "samples", 1)
        self.seed = None if samples is None else _as_number(seed)

    @property
    def emptiness(self) -> str:
        """Why there is nothing to check, if that is so."""
        if self.domain or self.codomain:
            return ""
        reasons = "; ".join(dict.fromkeys(map(why_empty, (self.domain, self.codomain))))
        return reasons if self.claim.is_involution else f"both sides are empty: {reasons}"

    def parts(self) -> Iterable[Any]:
        """Return the objects to try, in parts, unless they are too many."""
        domain, samples = self.domain, self._samples
        if samples is None:
            instead = "Give samples= to check some random objects"
            request = f"an exhaustive check of {brief(domain)}"
            limits.require(request, instead, objects=domain.cardinality())
            if self._executor is None:
                return [domain]
            size = _SLICE_OF_ROWS if self._vectorised else _SLICE
            return shares(domain, size, as_rows=self._vectorised)
        memory = 32 * samples * (domain.label_count + 8)
        limits.require(f"a check of {brief(samples)} samples", memory=memory)
        rng, starts = Random(self.seed), range(0, samples if domain else 0, _SAMPLE_SLICE)
        return (domain.sample(min(_SAMPLE_SLICE, samples - i), rng) for i in starts)

    def outcomes(self, claim: Claim, parts: Iterable[Any]) -> Generator[Outcome]:
        """Yield what becomes of the objects, batch by batch and in order."""
        executor = self._executor
        if executor is None or not self._places_images_here():
            test = claim.outcomes if executor is None else claim.listed_outcomes
            with closing(in_order(test, parts, executor)) as results:
                for outcomes in results:
                    yield from outcomes
            return
        sent = replace(claim, codomain=None) if _is_held(self.codomain) else claim
        with closing(in_order(sent.applied, parts, executor)) as trials:
            placed = map(claim.placed, trials)
            yield from in_order(sent.confirmed, placed, executor if claim.uses_images else None)

    def _places_images_here(self) -> bool:
        """Return whether images should come to the codomain, as that is too heavy to go to them."""
        heavy = self.claim.ranked and not self.codomain.is_light
        return heavy and all(map(_survives_copying, (self.domain, self.codomain)))


def _as_number(seed: Seed) -> int:
    """Return a seed that a report can show, and that repeats the check."""
    if isinstance(seed, SupportsIndex):
        return as_integer(seed, "seed")
    return as_random(seed).getrandbits(32)


def _pairs(
    statistics: Any, sides: Iterable[Family[Any]], guard: Callable[[Function, object], Function]
) -> list[tuple[Named, Named]]:
    """Pair each statistic of the domain with the one of the codomain that must agree with it."""
    places = "statistics[0]", "statistics[1]"
    if isinstance(statistics, Mapping):
        statistics, places = (list(statistics), list(statistics.values())), ("keys", "values")
    if not (isinstance(statistics, tuple | list) and len(statistics) == 2):
        raise TypeError(
            f"statistics must be a pair of functions or a dict, not {brief(statistics)}; "
            "write {s: t, ...} to require that s(x) equals t(f(x))"
        )
    if isinstance(statistics, list) and all(
        isinstance(given, tuple | list) and len(given) == 2 for given in statistics
    ):
        warn_caller(
            "statistics=[(a, b), (c, d)] compares a with c and b with d, since the first pair is "
            "the domain's and the second the codomain's; write statistics={s: t, ...} to say "
            "that s(x) equals t(f(x))"
        )
    named: list[list[Named]] = []
    for place, given, side in zip(places, statistics, sides, strict=True):
        if isinstance(given, tuple | list):
            by_name = [(name_of(each, f"{place}[{i}]"), each) for i, each in enumerate(given)]
        else:
            by_name = [(place, given)]
        require_functions(each for _, each in by_name)
        named.append([Named(name, guard(each, side)) for name, each in by_name])
    left, right = named
    if len(left) != len(right):
        raise ValueError(
            f"statistics must have as many for the image as for the object: "
            f"{len(left)}, not {len(right)}"
        )
    return list(zip(left, right, strict=True))


def _unguarded(function: Function, side: object) -> Function:
    return function


def _claim_type(sides: Iterable[Family[Any]], vectorised: bool) -> type[Claim]:
    if not vectorised:
        return Claim
    for side in sides:
        if not side.has_rows:
            raise TypeError(f"a vectorised check needs families with rows; {brief(side)} has none")
    from combstruct.verify.row_claim import RowClaim

    return RowClaim


def _is_held(side: Family[Any]) -> bool:
    return isinstance(side, Listed) and not side.is_light


def _survives_copying(side: Family[Any]) -> bool:
    """An item that equals only itself is recognised only in a task that holds the whole side."""
    try:
        return not _is_held(side) or alike(pickle.loads(pickle.dumps(items := list(side))), items)
    except Exception:
        return False
