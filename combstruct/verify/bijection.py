"""Checking that a map is a bijection, on every object or on a sample."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import closing
from dataclasses import replace
from functools import partial
from itertools import chain, tee
from typing import TYPE_CHECKING, Any, SupportsIndex

from combstruct.families.protocol.listed import as_family
from combstruct.families.protocol.values import key_of
from combstruct.orders.chance import Seed
from combstruct.verify import faults
from combstruct.verify.claim import Outcome, are_one_member
from combstruct.verify.ranks import RankSet
from combstruct.verify.reports import BijectionReport, raise_if_failed
from combstruct.verify.run import Run
from combstruct.verify.values import Statistics

if TYPE_CHECKING:
    from concurrent.futures import Executor

NO_FUNCTION = "f is not a function: it gave one object two different images"


def check_bijection(
    f: Callable[[Any], Any],
    domain: Iterable[Any],
    codomain: Iterable[Any],
    *,
    inverse: Callable[[Any], Any] | None = None,
    statistics: Statistics | None = None,
    vectorised: bool = False,
    samples: SupportsIndex | None = None,
    seed: Seed = None,
    executor: Executor | None = None,
) -> BijectionReport:
    """Check that `f` is a bijection, and return a report with the first counterexample.

    `domain` and `codomain` are families, slices or finite collections. `inverse` must undo `f`.
    With `statistics={s: t, ...}`, each s(x) must equal t(f(x)). That may also be spelled `(s, t)`,
    or `((s1, s2), (t1, t2))` for several.
    If they are `vectorised`, all these take batches of `int64` rows, and the maps return rows.
    With `samples`, only that many random objects are tried. An `executor` shares out the work and
    does not change the report.

    Your functions get a copy of any item that could change, and a row keeps the `dtype` of its
    array. They may return lists, tuples, arrays or generators, and may reuse one list.
    An executor gets a list in parts, or whole if its items do not equal their own copies.

    >>> print(check_bijection(lambda x: x * x % 5, range(5), range(5)))
    the check failed after 4 objects
    collision: both 2 and 3 have the image 4
    """
    run = Run(
        f,
        as_family(domain, "the domain"),
        as_family(codomain, "the codomain"),
        inverse=inverse,
        statistics=statistics,
        vectorised=vectorised,
        samples=samples,
        seed=seed,
        executor=executor,
    )
    report = _on_all(run) if samples is None else _on_sample(run)
    return report if report.checked else replace(report, emptiness=run.emptiness)


def assert_bijection(
    f: Callable[[Any], Any], domain: Iterable[Any], codomain: Iterable[Any], **options: Any
) -> None:
    """Raise an `AssertionError` with the counterexample if `check_bijection` finds one."""
    __tracebackhide__ = True
    raise_if_failed(check_bijection(f, domain, codomain, **options))


def _on_all(run: Run) -> BijectionReport:
    domain, codomain, parts = run.domain, run.codomain, run.parts()
    reached, checked, collided = RankSet(codomain.cardinality(), domain.cardinality()), 0, None
    with closing(run.outcomes(run.claim, parts)) as outcomes:
        for outcome in outcomes:
            if (position := reached.first_repeat(outcome.keys)) is not None:
                checked, collided = checked + position + 1, int(outcome.keys[position])
                break
            checked += outcome.checked
            if outcome.fault:
                return BijectionReport(outcome.fault, checked, exhaustive=True)
    if collided is not None:
        # Only a bit was kept for the earlier object, so it is found by going through again.
        map_alone = replace(run.claim, inverse=None, statistics=())
        with closing(run.outcomes(map_alone, run.parts())) as outcomes:
            earlier = _position(collided, outcomes, before=checked - 1)
        fault = faults.collision(domain[earlier], domain[checked - 1], codomain[collided])
    elif checked < codomain.cardinality():
        fault = faults.never_reached(codomain[reached.first_absent()])
    else:
        fault = None
    return BijectionReport(fault, checked, exhaustive=True)


def _on_sample(run: Run) -> BijectionReport:
    codomain = run.codomain
    sent, held = tee(run.parts())
    objects = chain.from_iterable(held)
    report = partial(BijectionReport, exhaustive=False, seed=run.seed)
    preimages: dict[Any, Any] = {}
    checked = 0
    with closing(run.outcomes(run.claim, sent)) as outcomes:
        for outcome in outcomes:
            for tried, (key, x) in enumerate(zip(outcome.keys, objects, strict=False), 1):
                earlier = preimages.setdefault(key_of(codomain.rank_of, key), x)
                if not are_one_member(run.domain, earlier, x):
                    image = codomain[key] if run.claim.ranked else key
                    return report(faults.collision(earlier, x, image), checked + tried)
            checked += outcome.checked
            if outcome.fault:
                return report(outcome.fault, checked)
    sizes = run.domain.cardinality(), codomain.cardinality()
    return report(None if sizes[0] == sizes[1] else faults.sizes_differ(*sizes), checked)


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
        raise ValueError(NO_FUNCTION)
    return passed
