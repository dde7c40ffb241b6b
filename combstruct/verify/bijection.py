"""Checking that a map is a bijection, on every object or on a sample."""

from __future__ import annotations

import pickle
from collections.abc import Callable, Generator, Iterable
from contextlib import closing
from dataclasses import replace
from functools import partial
from itertools import chain, tee
from random import Random
from typing import TYPE_CHECKING, Any, SupportsIndex

from combstruct import limits
from combstruct._integers import as_integer, as_size, brief
from combstruct.families import Family
from combstruct.families.protocol.listed import Listed, as_family
from combstruct.families.protocol.values import alike, key_of
from combstruct.orders.chance import Seed, as_random
from combstruct.verify import faults
from combstruct.verify.claim import Claim, Outcome
from combstruct.verify.parallel import batch_size, in_order, shares
from combstruct.verify.ranks import RankSet
from combstruct.verify.reports import BijectionReport
from combstruct.verify.values import Function, kept, require_functions

if TYPE_CHECKING:
    from concurrent.futures import Executor

_SLICE = 2**14
_SLICE_OF_ROWS = 2**17
_SAMPLE_SLICE = 16


def check_bijection(
    f: Callable[[Any], Any],
    domain: Iterable[Any],
    codomain: Iterable[Any],
    *,
    inverse: Callable[[Any], Any] | None = None,
    statistics: tuple[Callable[[Any], Any], Callable[[Any], Any]] | None = None,
    vectorised: bool = False,
    samples: SupportsIndex | None = None,
    seed: Seed = None,
    executor: Executor | None = None,
) -> BijectionReport:
    """Check that `f` is a bijection, and return a report with the first counterexample.

    `domain` and `codomain` are families, slices or finite collections. `inverse` must undo `f`,
    and the two `statistics` must agree on x and f(x). If they are `vectorised`, all these take
    batches of `int64` rows, and the maps return rows. With `samples`, only that many random
    objects are tried. An `executor` shares out the work and does not change the report.

    >>> print(check_bijection(lambda x: x * x % 5, range(5), range(5)))
    the check failed after 4 objects
    collision: both 2 and 3 have the image 4
    """
    if statistics is not None and not (
        isinstance(statistics, tuple | list) and len(statistics) == 2
    ):
        raise TypeError(f"statistics must be a pair of functions, not {brief(statistics)}")
    require_functions([f, *([] if inverse is None else [inverse]), *(statistics or ())])
    if samples is None and seed is not None:
        raise ValueError("a seed has no effect without samples=")
    sides = source, target = as_family(domain, "the domain"), as_family(codomain, "the codomain")
    claim = _claim_type(sides, vectorised)(
        _guarded(f, source),
        None if _is_held(source) else source,
        target,
        None if inverse is None else _guarded(inverse, target),
        statistics and tuple(map(_guarded, statistics, sides)),
        ranked=samples is None or isinstance(target, Listed),
        batch=min(map(batch_size, sides)),
    )
    run = _Run(claim, source, target, executor)
    if samples is None:
        return run.on_all(vectorised)
    if isinstance(seed, SupportsIndex):
        number = as_integer(seed, "seed")
    else:
        number = as_random(seed).getrandbits(32)
    return run.on_sample(as_size(samples, "samples", 1), number)


def assert_bijection(
    f: Callable[[Any], Any], domain: Iterable[Any], codomain: Iterable[Any], **options: Any
) -> None:
    """Raise an `AssertionError` with the counterexample if `check_bijection` finds one."""
    __tracebackhide__ = True
    report = check_bijection(f, domain, codomain, **options)
    if report.counterexample is not None:
        raise AssertionError(str(report)) from report.counterexample.error


class _Run:
    """The part of a check that stays in this process, where the images of all batches meet."""

    def __init__(
        self, claim: Claim, domain: Family[Any], codomain: Family[Any], executor: Executor | None
    ) -> None:
        self.claim, self.domain, self.codomain, self.executor = claim, domain, codomain, executor

    def on_all(self, vectorised: bool) -> BijectionReport:
        domain, codomain = self.domain, self.codomain
        limits.require(
            f"an exhaustive check of {brief(domain)} (samples= checks a part)",
            objects=domain.cardinality(),
        )

        def outcomes(claim: Claim) -> closing[Generator[Outcome]]:
            size = _SLICE_OF_ROWS if vectorised else _SLICE
            parts = [domain] if self.executor is None else shares(domain, size, as_rows=vectorised)
            return closing(self._outcomes(claim, parts))

        reached, checked, collided = RankSet(codomain.cardinality(), domain.cardinality()), 0, None
        with outcomes(self.claim) as stream:
            for outcome in stream:
                if (position := reached.first_repeat(outcome.keys)) is not None:
                    checked, collided = checked + position + 1, int(outcome.keys[position])
                    break
                checked += outcome.checked
                if outcome.fault:
                    return BijectionReport(outcome.fault, checked, exhaustive=True)
        if collided is not None:
            # Only a bit was kept for the earlier object, so it is found by going through again.
            with outcomes(replace(self.claim, inverse=None, statistics=None)) as stream:
                earlier = _position(collided, stream, before=checked - 1)
            fault = faults.collision(domain[earlier], domain[checked - 1], codomain[collided])
        elif checked < codomain.cardinality():
            fault = faults.never_reached(codomain[reached.first_absent()])
        else:
            fault = None
        return BijectionReport(fault, checked, exhaustive=True)

    def on_sample(self, samples: int, seed: int) -> BijectionReport:
        domain, codomain, rng = self.domain, self.codomain, Random(seed)
        limits.require(
            f"a check of {brief(samples)} samples", memory=32 * samples * (domain.label_count + 8)
        )
        starts = range(0, samples if domain else 0, _SAMPLE_SLICE)
        sent, held = tee(domain.sample(min(_SAMPLE_SLICE, samples - i), rng) for i in starts)
        objects = chain.from_iterable(held)
        report = partial(BijectionReport, exhaustive=False, seed=seed)
        preimages: dict[Any, Any] = {}
        checked = 0
        with closing(self._outcomes(self.claim, sent)) as stream:
            for outcome in stream:
                for tried, (key, x) in enumerate(zip(outcome.keys, objects, strict=False), 1):
                    earlier = preimages.setdefault(key_of(codomain.rank_of, key), x)
                    if earlier is not x and not alike(earlier, x):
                        image = codomain[key] if self.claim.ranked else key
                        return report(faults.collision(earlier, x, image), checked + tried)
                checked += outcome.checked
                if outcome.fault:
                    return report(outcome.fault, checked)
        sizes = domain.cardinality(), codomain.cardinality()
        return report(None if sizes[0] == sizes[1] else faults.sizes_differ(*sizes), checked)

    def _outcomes(self, claim: Claim, parts: Iterable[Any]) -> Generator[Outcome]:
        executor = self.executor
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


def _guarded(function: Function, side: Family[Any]) -> Function:
    """Keep a function that works in place from changing the items of a user's collection."""
    return partial(_on_copy, function) if _is_held(side) else function


def _on_copy(function: Function, item: Any) -> Any:
    return function(kept(item))


def _survives_copying(side: Family[Any]) -> bool:
    """An item that equals only itself is recognised only in a task that holds the whole side."""
    try:
        return not _is_held(side) or alike(pickle.loads(pickle.dumps(items := list(side))), items)
    except Exception:
        return False


def _position(rank: int, outcomes: Iterable[Outcome], before: int) -> int:
    """Return the position of the first object whose image has this rank."""
    passed = 0
    for outcome in outcomes:
        if rank in outcome.keys:
            passed += list(outcome.keys).index(rank)
            break
        passed = before if outcome.fault else passed + outcome.checked
        if passed >= before:
            break
    if passed >= before:
        raise ValueError("f is not a function: it gave one object two different images")
    return passed
