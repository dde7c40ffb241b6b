"""Running the cross-check."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import closing
from math import factorial
from time import monotonic
from typing import TYPE_CHECKING, SupportsIndex

from combstruct import limits, numbers
from combstruct._integers import as_size, brief
from combstruct.crosscheck.checkpoint import State
from combstruct.crosscheck.definitions import LARGEST_N
from combstruct.crosscheck.listings import Listing, Tally, listings, tally, tasks
from combstruct.crosscheck.maps import MapCheck, map_checks
from combstruct.crosscheck.report import Count, Report
from combstruct.formats.files import PathLike
from combstruct.verify.parallel import in_order

if TYPE_CHECKING:
    from concurrent.futures import Executor

_SECONDS_BETWEEN_SAVES = 1
_LISTED_PER_MAPPED = 1000  # what one object costs a bijection, in objects listed


def check(
    n: SupportsIndex = 7,
    *,
    bijections: bool = False,
    executor: Executor | None = None,
    checkpoint: PathLike | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Report:
    """List every object on up to n labels, and compare the counts with the recurrence.

    With `bijections`, the library's maps are verified as well. An `executor` shares out the
    work. A `checkpoint` file is resumed if it exists, and kept up to date. `progress` is called
    with the work done and the work in all.
    """
    largest = as_size(n, "n")
    _require_feasible(largest, bijections)
    state = State(largest, bool(bijections))
    if checkpoint is not None:
        state.resume(checkpoint)
        state.save(checkpoint)
    maps = list(map_checks(largest)) if bijections else []
    total = sum(listing.family().cardinality() for listing in listings(largest))
    total += _LISTED_PER_MAPPED * sum(each.domain.cardinality() for each in maps)
    saved_at = monotonic()
    for _ in _steps(state, maps, executor):
        if checkpoint is not None and monotonic() - saved_at >= _SECONDS_BETWEEN_SAVES:
            state.save(checkpoint)
            saved_at = monotonic()
        if progress is not None:
            done = sum(each.counts.total() for each in state.tallies.values())
            progress(done + _LISTED_PER_MAPPED * sum(r.checked for r in state.verified), total)
    if checkpoint is not None:
        state.save(checkpoint)
    return Report(largest, tuple(_counts(state)), tuple(state.verified))


def _require_feasible(largest: int, bijections: bool) -> None:
    # Past any conceivable limit, a lower bound does as well as the true number.
    n = min(largest, 1000)
    objects = 4 * numbers.cayley(n) * (1 + bijections * _LISTED_PER_MAPPED)
    limits.require(f"a check up to n = {brief(largest)}", objects=objects)
    if largest > LARGEST_N:
        raise limits.LimitError(f"a check goes up to n = {LARGEST_N} at most, whatever the limits")


def _steps(state: State, maps: list[MapCheck], executor: Executor | None) -> Iterator[None]:
    """Do the work that `state` lacks, pausing whenever it has grown."""
    starts = {
        listing: state.tallies.get(listing, Tally()).resume_at
        for listing in listings(state.largest_n)
    }
    work = (
        task
        for listing, start in starts.items()
        if start is not None
        for task in tasks(listing, start)
    )
    with closing(in_order(tally, work, executor)) as results:
        for listing, result in results:
            state.tallies.setdefault(listing, Tally()).extend(result)
            yield
    for each in maps[len(state.verified) :]:
        state.verified.append(each.run(executor))
        yield


def _counts(state: State) -> Iterator[Count]:
    def count(listing: Listing, k: int | None, expected: int, formula: str) -> Count:
        found = state.tallies[listing]
        if k is not None:
            listed, fault = found.counts[k], found.faults.get(k)
        else:
            listed, fault = found.counts.total(), found.faults.get(min(found.faults, default=0))
        return Count(listing.name, listing.n, k, listed, expected, formula, fault)

    for n, row in enumerate(numbers.unsigned_comtet2.rows(state.largest_n)):
        cyclic = [Listing("assemblies", n, None), Listing("trees", n, None)]
        for k, entry in enumerate(row):
            for name in ("comtet-partitions", "block-sets"):
                yield count(Listing(name, n, k), k, entry, "T(n,k)")
            for listing in cyclic if k else ():
                yield count(listing, k, factorial(k - 1) * entry, "(k-1)! T(n,k)")
        for listing in cyclic:
            yield count(listing, None, numbers.cayley(n), "n^(n-1)")
        yield count(Listing("blocks", n, None), None, (n - 1) ** (n - 1) if n else 0, "(n-1)^(n-1)")
