"""Trying a claim on every object or on a sample, in this process or on workers."""

from __future__ import annotations

import pickle
from collections.abc import Generator, Iterable, Mapping
from contextlib import closing
from dataclasses import replace
from random import Random
from typing import TYPE_CHECKING, SupportsIndex

from combstruct import limits
from combstruct._integers import as_integer, as_size, brief
from combstruct._warnings import warn_caller
from combstruct.families import Family
from combstruct.families.protocol.listed import Listed, is_immutable, why_empty
from combstruct.families.protocol.values import alike, require_function
from combstruct.orders.chance import Seed, as_random
from combstruct.verify.claim import Claim, Named, Outcome
from combstruct.verify.parallel import batch_size, in_order, shares
from combstruct.verify.row_claim import RowClaim
from combstruct.verify.values import Function, guarded, name_of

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
        domain: Family[object],
        codomain: Family[object],
        statistics: object,
        vectorised: bool,
        samples: SupportsIndex | None,
        seed: Seed,
        executor: Executor | None,
        *,
        inverse: Function | None = None,
        is_involution: bool = False,
        sign: Function | None = None,
    ) -> None:
        require_function(f, "f")
        for name, function in {"inverse": inverse, "sign": sign}.items():
            if function is not None:
                require_function(function, name)
        inverse = f if is_involution else inverse
        if samples is None and seed is not None:
            raise ValueError("a seed has no effect without samples=")
        sides = domain, codomain
        if vectorised and (without := [side for side in sides if not side.has_rows]):
            name = brief(without[0])
            raise TypeError(f"a vectorised check needs families with rows; {name} has none")
        self.domain, self.codomain, self._executor = domain, codomain, executor
        self._vectorised = vectorised
        # Rows are copied as they are widened, so then there are no objects to guard.
        left, right = ((), ()) if vectorised else sides
        self.claim = (RowClaim if vectorised else Claim)(
            guarded(f, left),
            None if _is_held(domain) else domain,
            codomain,
            None if inverse is None else guarded(inverse, right),
            () if statistics is None else _pairs(statistics, (left, right)),
            ranked=samples is None or isinstance(codomain, Listed),
            batch=min(map(batch_size, sides)),
            is_involution=is_involution,
            is_immutable=is_immutable(domain),
            sign=None if sign is None else guarded(sign, left),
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

    def parts(self) -> Iterable[Iterable[object]]:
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

    def outcomes(self, claim: Claim, parts: Iterable[Iterable[object]]) -> Generator[Outcome]:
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


def _pairs(statistics: object, sides: Iterable[object]) -> list[tuple[Named, Named]]:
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
        for _, each in by_name:
            require_function(each, "a statistic")
        named.append([Named(name, guarded(each, side)) for name, each in by_name])
    left, right = named
    if len(left) != len(right):
        raise ValueError(
            f"statistics must have as many for the image as for the object: "
            f"{len(left)}, not {len(right)}"
        )
    return list(zip(left, right, strict=True))


def _is_held(side: Family[object]) -> bool:
    return isinstance(side, Listed) and not side.is_light


def _survives_copying(side: Family[object]) -> bool:
    """An item that equals only itself is recognised only in a task that holds the whole side."""
    try:
        return not _is_held(side) or alike(pickle.loads(pickle.dumps(items := list(side))), items)
    except Exception:
        return False
