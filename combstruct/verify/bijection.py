"""Checking that a map is a bijection or an involution, and finding its orbits."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import replace
from functools import partial
from inspect import signature
from itertools import chain, count, tee
from typing import TYPE_CHECKING, Any, NoReturn, ParamSpec, SupportsIndex

from combstruct import limits
from combstruct._integers import brief
from combstruct._libraries import np
from combstruct.families.protocol.family import Family, T, U
from combstruct.families.protocol.listed import as_family
from combstruct.families.protocol.values import key_of, require_function
from combstruct.objects.base import plain
from combstruct.orders.batches import Ranks
from combstruct.orders.chance import Seed
from combstruct.verify.claim import Outcome, are_one_member
from combstruct.verify.reports import BijectionReport, Counterexample, InvolutionReport
from combstruct.verify.run import Run
from combstruct.verify.values import Function, On, Statistics, guarded, kept, show

if TYPE_CHECKING:
    from concurrent.futures import Executor

P = ParamSpec("P")

_NO_FUNCTION = "f is not a function: it gave one object two different images"

_EXPECTED = 2**20  # objects that will be visited, in a family too large for a bit each


def _with_arguments_of(check: Callable[P, object]) -> Callable[[Callable[..., T]], Callable[P, T]]:
    """Show the signature and the list of arguments of `check`, to which they are passed on."""

    def decorate(function: Any) -> Any:
        result = signature(function).return_annotation
        function.__signature__ = signature(check).replace(return_annotation=result)
        first, *others = (function.__doc__ or "").split("\n\n")
        arguments = [part for part in (check.__doc__ or "").split("\n\n") if "Args:" in part]
        function.__doc__ = "\n\n".join([first, *arguments, *others])
        return function

    return decorate


def check_bijection(
    f: On[T],
    domain: Iterable[T],
    codomain: Iterable[U],
    *,
    inverse: On[U] | None = None,
    statistics: Statistics[T, U] | None = None,
    vectorised: bool = False,
    samples: SupportsIndex | None = None,
    seed: Seed = None,
    executor: Executor | None = None,
) -> BijectionReport:
    """Check that `f` is a bijection, and return a report with the first counterexample.

    Your functions get a copy of any item that could change, and a row keeps the `dtype` of its
    array. They may return lists, tuples, arrays or generators, and may reuse one list. An executor
    gets a list in parts, or whole if its items do not equal their own copies.

    Args:
        f: The map.
        domain: A family, a slice or a finite collection.
        codomain: The family, slice or collection that `f` should reach.
        inverse: A function that must undo `f`.
        statistics: With `{s: t, ...}`, each s(x) must equal t(f(x)). That may also be spelled
            `(s, t)`, or `((s1, s2), (t1, t2))` for several.
        vectorised: Whether your functions take batches of `int64` rows. The maps then return rows.
        samples: How many random objects to try. By default, every object is tried.
        seed: The seed for those samples.
        executor: A `concurrent.futures` executor to share out the work. It does not change the
            report.

    >>> from combstruct.verify import check_bijection
    >>> print(check_bijection(lambda x: x * x % 5, range(5), range(5)))
    the check failed after 4 objects
    collision: both 2 and 3 have the image 4
    """
    sides = as_family(domain, "the domain"), as_family(codomain, "the codomain")
    run = Run(f, *sides, statistics, vectorised, samples, seed, executor, inverse=inverse)
    report = _on_all(run) if samples is None else _on_sample(run)
    return report if report.checked else replace(report, emptiness=run.emptiness)


@_with_arguments_of(check_bijection)
def assert_bijection(f: On[T], domain: Iterable[T], codomain: Iterable[U], **options: Any) -> None:
    """Raise an `AssertionError` with the counterexample if `check_bijection` finds one.

    >>> from combstruct.verify import assert_bijection
    >>> assert_bijection(lambda x: 2 * x % 5, range(5), range(5))
    """
    __tracebackhide__ = True
    _raise_if_failed(check_bijection(f, domain, codomain, **options))


def check_involution(
    f: On[T],
    family: Iterable[T],
    *,
    sign: On[T] | None = None,
    statistics: Statistics[T, T] | None = None,
    vectorised: bool = False,
    samples: SupportsIndex | None = None,
    seed: Seed = None,
    executor: Executor | None = None,
) -> InvolutionReport:
    """Check that $f(f(x))=x$ in `family`, and return a report with the first counterexample.

    Args:
        f: The map.
        family: A family, a slice or a finite collection.
        sign: A function that gives 1 or -1. Each object that `f` moves must change its sign.
        statistics: With `{s: t, ...}`, each s(x) must equal t(f(x)).
        vectorised: Whether your functions take batches of `int64` rows. `f` then returns rows.
        samples: How many random objects to try. By default, every object is tried.
        seed: The seed for those samples.
        executor: A `concurrent.futures` executor to share out the work.

    >>> from combstruct.verify import check_involution
    >>> print(check_involution(lambda x: min(x ^ 1, 4), range(5), sign=lambda x: (-1) ** x))
    a sign-reversing involution: all 5 objects were checked
    1 fixed point, and the signed sum is 1
    """
    side = as_family(family, "the family")
    options = statistics, vectorised, samples, seed, executor
    run = Run(f, side, side, *options, is_involution=True, sign=sign)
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


@_with_arguments_of(check_involution)
def assert_involution(f: On[T], family: Iterable[T], **options: Any) -> InvolutionReport:
    """Return the report of `check_involution`, or raise it as an `AssertionError` if it failed.

    >>> from combstruct.verify import assert_involution
    >>> assert_involution(lambda x: 4 - x, range(5)).fixed_points
    1
    """
    __tracebackhide__ = True
    _raise_if_failed(report := check_involution(f, family, **options))
    return report


def orbits(f: Callable[[T], object], family: Iterable[T]) -> Iterator[tuple[T, ...]]:
    """Yield each orbit x, f(x), f(f(x)), ... of a bijection, from its object of least rank.

    If an orbit shows that `f` is no bijection, a `ValueError` gives the first counterexample.
    The search keeps a bit for each object or, past about a billion, the ranks that it has visited.

    Args:
        f: A bijection from the family to itself.
        family: A family, a slice or a finite collection.

    >>> from combstruct.verify import orbits
    >>> list(orbits(lambda x: 2 * x % 7, range(7)))
    [(0,), (1, 2, 4), (3, 6, 5)]
    """
    require_function(f, "f")
    return _orbits(f, as_family(family, "the family"))


def _raise_if_failed(report: BijectionReport) -> None:
    __tracebackhide__ = True
    if report.counterexample is not None:
        raise AssertionError(str(report)) from report.counterexample.error


def _on_all(run: Run) -> BijectionReport:
    domain, codomain, parts = run.domain, run.codomain, run.parts()
    reached, checked, collided = _RankSet(codomain.cardinality(), domain.cardinality()), 0, None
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
        fault = _collision(domain[earlier], domain[checked - 1], codomain[collided])
    elif checked < codomain.cardinality():
        missed = codomain[reached.first_absent()]
        text = f"no object has the image {show(missed)}"
        fault = Counterexample("never reached", text, (), missed)
    else:
        fault = None
    return BijectionReport(fault, checked, exhaustive=True)


def _on_sample(run: Run) -> BijectionReport:
    codomain = run.codomain
    sent, held = tee(run.parts())
    objects = chain.from_iterable(held)
    report = partial(BijectionReport, exhaustive=False, seed=run.seed)
    preimages: dict[object, object] = {}
    checked = 0
    with closing(run.outcomes(run.claim, sent)) as outcomes:
        for outcome in outcomes:
            for tried, (key, x) in enumerate(zip(outcome.keys, objects, strict=False), 1):
                earlier = preimages.setdefault(key_of(codomain.rank_of, key), x)
                if not are_one_member(run.domain, earlier, x):
                    image = codomain[key] if run.claim.ranked else key
                    return report(_collision(earlier, x, image), checked + tried)
            checked += outcome.checked
            if outcome.fault:
                return report(outcome.fault, checked)
    sizes = run.domain.cardinality(), codomain.cardinality()
    text = f"the domain has {brief(sizes[0])}, the codomain {brief(sizes[1])}"
    return report(None if sizes[0] == sizes[1] else Counterexample("sizes differ", text), checked)


def _position(rank: int, outcomes: Iterable[Outcome], before: int) -> int:
    """Return the position of the first object whose image has this rank."""
    passed = 0
    for outcome in outcomes:
        if rank in outcome.keys and (found := passed + list(outcome.keys).index(rank)) < before:
            return found
        passed += outcome.checked
        if outcome.fault or passed >= before:
            break
    raise ValueError(_NO_FUNCTION)


def _collision(first: object, second: object, image: object) -> Counterexample:
    text = f"both {show(first)} and {show(second)} have the image {show(image)}"
    return Counterexample("collision", text, (first, second), image)


def _orbits(f: Function, family: Family[T]) -> Iterator[tuple[T, ...]]:
    visited = _RankSet(family.cardinality(), min(family.cardinality(), _EXPECTED))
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


def _refuse(f: Function, family: Family[object], visited: _RankSet) -> NoReturn:
    """Raise the first counterexample: in a vast family, the first among the objects visited."""
    ranks = visited.sparse
    tried = family if ranks is None else [family[rank] for rank in sorted(ranks)]
    fault = check_bijection(f, tried, family).counterexample
    if fault is None or not fault.objects:
        raise ValueError(_NO_FUNCTION)
    raise ValueError(f"f is no bijection of {brief(family)}: {fault}") from fault.error


class _RankSet:
    """The ranks of the images that were reached, in at most a bit for each possible one."""

    def __init__(self, possible: int, expected: int) -> None:
        self.sparse: set[int] | None = set() if possible > 1024 * expected else None
        """The ranks themselves, if so few are expected that they take less room than the bits."""
        size = 0 if self.sparse is not None else possible // 8 + 1
        need = size or expected * (100 + possible.bit_length() // 8)
        limits.require("an exhaustive check's record of the images", memory=need)
        self._bits = bytearray(size)

    def first_repeat(self, ranks: list[int] | Ranks) -> int | None:
        """Add a list or an array of ranks, and return the position of the first that is not new."""
        if not isinstance(ranks, list):
            if self.sparse is None and len(ranks) and self._add_if_all_new(ranks):
                return None
            return self.first_repeat(ranks.tolist())
        return next((position for position, rank in enumerate(ranks) if not self.add(rank)), None)

    def first_absent(self) -> int:
        if self.sparse is not None:
            return next(rank for rank in count() if rank not in self.sparse)
        byte = next(index for index, bits in enumerate(self._bits) if bits != 255)
        return 8 * byte + next(bit for bit in range(8) if not self._bits[byte] >> bit & 1)

    def add(self, rank: int) -> bool:
        """Add a rank, and return whether it is new."""
        if self.sparse is not None:
            is_new = rank not in self.sparse
            self.sparse.add(rank)
            return is_new
        byte, bit = rank >> 3, 1 << (rank & 7)
        is_new = not self._bits[byte] & bit
        self._bits[byte] |= bit
        return is_new

    def _add_if_all_new(self, ranks: Ranks) -> bool:
        ranks = np.sort(ranks.astype(np.int64, copy=False))
        record = np.frombuffer(self._bits, np.uint8)
        places, bits = ranks >> 3, np.uint8(1) << (ranks.astype(np.uint8) & 7)
        if (ranks[1:] == ranks[:-1]).any() or (record[places] & bits).any():
            return False
        # Each bit is new, so adding it sets it, and NumPy has a fast loop only for adding.
        np.add.at(record, places, bits)
        return True
