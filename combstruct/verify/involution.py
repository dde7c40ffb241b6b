"""Checking that a map is its own inverse, and that it reverses a sign."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import closing
from typing import TYPE_CHECKING, Any, SupportsIndex

from combstruct.families.protocol.listed import as_family
from combstruct.orders.chance import Seed
from combstruct.verify.reports import InvolutionReport, raise_if_failed
from combstruct.verify.run import Run
from combstruct.verify.values import Statistics

if TYPE_CHECKING:
    from concurrent.futures import Executor


def check_involution(
    f: Callable[[Any], Any],
    family: Iterable[Any],
    *,
    sign: Callable[[Any], Any] | None = None,
    statistics: Statistics | None = None,
    vectorised: bool = False,
    samples: SupportsIndex | None = None,
    seed: Seed = None,
    executor: Executor | None = None,
) -> InvolutionReport:
    """Check that f(f(x)) = x in `family`, and return a report with the first counterexample.

    `sign` gives 1 or -1, and each object that `f` moves must change its sign. The other options
    are those of `check_bijection`.

    >>> print(check_involution(lambda x: min(x ^ 1, 4), range(5), sign=lambda x: (-1) ** x))
    a sign-reversing involution: all 5 objects were checked
    1 fixed point, and the signed sum is 1
    """
    side = as_family(family, "the family")
    run = Run(
        f,
        side,
        side,
        inverse=f,
        statistics=statistics,
        vectorised=vectorised,
        samples=samples,
        seed=seed,
        executor=executor,
        is_involution=True,
        sign=sign,
    )
    # A map that undoes itself has no collision, so the images need no record.
    checked, fixed_points, signed_sum, fault = 0, 0, 0, None
    with closing(run.outcomes(run.claim, run.parts())) as outcomes:
        for outcome in outcomes:
            checked += outcome.checked
            fixed_points += outcome.fixed_points
            signed_sum += outcome.signed_sum
            if fault := outcome.fault:
                break
    emptiness = "" if checked else run.emptiness
    if fault or samples is not None:
        return InvolutionReport(fault, checked, samples is None, run.seed, emptiness=emptiness)
    totals = fixed_points, None if sign is None else signed_sum
    return InvolutionReport(None, checked, True, None, *totals, emptiness=emptiness)


def assert_involution(
    f: Callable[[Any], Any], family: Iterable[Any], **options: Any
) -> InvolutionReport:
    """Return the report of `check_involution`, or raise it as an `AssertionError` if it failed."""
    __tracebackhide__ = True
    raise_if_failed(report := check_involution(f, family, **options))
    return report
