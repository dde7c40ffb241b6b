"""Checking that a family agrees with itself."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from random import Random
from typing import SupportsIndex

from combstruct._columns import html_table
from combstruct._integers import as_size, brief, counted
from combstruct.families import Family
from combstruct.families.protocol.values import alike, is_comparable, is_same
from combstruct.limits import LimitError
from combstruct.orders.chance import Seed, as_random, uniform
from combstruct.verify.values import kept, show

_LABELS_LISTED = 200_000  # in the objects of a family that is checked whole
_WINDOW = 9  # consecutive objects, enough for rows to be made in bulk


@dataclass(frozen=True)
class FamilyReport:
    """The result of `check_family`. It is true if no fault was found.

    Attributes:
        fault: The first fault in words, or None.
        checked: How many objects were tried.
        exhaustive: Whether the family was small enough to be checked whole.
        counted: False if the count or the ranks were past the limits, so only the listing was
            tried.
        error: The exception, if the fault is that one was raised.

    >>> from combstruct import Permutations
    >>> from combstruct.verify import check_family
    >>> check_family(Permutations(4)).checked
    24
    """

    fault: str | None
    checked: int
    exhaustive: bool
    counted: bool = True
    error: Exception | None = field(default=None, compare=False, repr=False)

    def __bool__(self) -> bool:
        return self.fault is None

    def __str__(self) -> str:
        if self.fault is not None:
            return f"the family does not agree with itself: {self.fault}"
        if self.exhaustive:
            return f"the family agrees with itself: {counted(self.checked)} checked, which is all"
        extent = "not exhaustive" if self.counted else "its ranks are out of reach"
        return f"no fault among {counted(self.checked)} ({extent})"

    def _repr_html_(self) -> str:
        return html_table([str(self)], [])


def check_family(
    family: Family[object], *, samples: SupportsIndex = 10, seed: Seed = 0
) -> FamilyReport:
    """Check that a family's listing, count, ranks, membership, slices and rows agree.

    A family of some thousands of objects is checked whole. In a larger one, a few objects are
    checked at each end, and at some random ranks.

    Args:
        family: The family.
        samples: The number of random ranks, and of random objects, to try.
        seed: The seed for those.

    >>> from combstruct import Family
    >>> from combstruct.verify import check_family
    >>> squares = Family.of(range(-1, 2)).map(lambda x: x * x, lambda y: y)
    >>> print(check_family(squares))
    the family does not agree with itself: 1 is listed at rank 0, but its index is 2
    """
    if not isinstance(family, Family):
        raise TypeError(f"check_family takes a family, not {brief(family)}; try Family.of(items)")
    check = _Check(family, as_size(samples, "samples"), as_random(seed))
    try:
        fault = next(check.faults(), None)
    except LimitError:
        raise
    except Exception as error:
        fault = f"{check.doing} raised {type(error).__name__}: {error}"
        return FamilyReport(fault, check.checked, check.exhaustive, check.is_counted, error)
    return FamilyReport(fault, check.checked, check.exhaustive, check.is_counted)


class _Check:
    """Each method yields faults. Only the first is taken, so each step assumes none before it."""

    def __init__(self, family: Family[object], samples: int, rng: Random) -> None:
        self._family, self._samples, self._rng = family, samples, rng
        self.checked, self.exhaustive, self.is_counted, self.doing = 0, False, True, "counting"

    def faults(self) -> Iterator[str]:
        try:
            yield from self._counted_faults(self._family.cardinality())
        except LimitError:
            self.checked, self.exhaustive, self.is_counted = 0, False, False
            objects = self._listed(0, _WINDOW * (self._samples + 1))
            yield from self._member_faults(0, objects)
            for rank, obj in enumerate(objects):
                if is_comparable(obj) and any(alike(obj, other) for other in objects[:rank]):
                    yield f"{show(obj)} is listed again at rank {rank}"

    def _counted_faults(self, size: int) -> Iterator[str]:
        family = self._family
        if bool(family) != (size > 0):
            yield f"its cardinality is {brief(size)}, but bool() gives {bool(family)}"
        self.exhaustive = size * (family.label_count + 8) <= _LABELS_LISTED or size <= _WINDOW
        if self.exhaustive:
            yield from self._window_faults(range(size), size)
        else:
            last = size - _WINDOW
            for start in 0, last, *(uniform(self._rng, last) for _ in range(self._samples)):
                yield from self._window_faults(range(start, start + _WINDOW), size)
        self.doing = "sampling"
        for obj in family.sample(self._samples, self._rng) if size else ():
            if not is_same(family[family.index(kept(obj))], obj):
                yield f"the sample {show(obj)} is not the object at its own index"

    def _window_faults(self, ranks: range, size: int) -> Iterator[str]:
        family, start, length = self._family, ranks.start, len(ranks)
        objects = self._listed(start, length + 1)
        if len(objects) != length + (ranks.stop < size):
            found = "more" if len(objects) > length else brief(start + len(objects))
            yield f"its cardinality is {brief(size)}, but the listing has {found}"
        del objects[length:]
        yield from self._member_faults(start, objects)
        for rank, obj in zip(ranks, objects, strict=True):
            self.doing = f"ranking {show(obj)}"
            if (index := family.index(kept(obj))) != rank:
                yield f"{_listed_at(obj, rank)}, but its index is {brief(index)}"
            if not is_same(indexed := family[rank], obj):
                yield f"{_listed_at(obj, rank)}, but indexing gives {show(indexed)}"
        self.doing, window = "slicing", family[start : ranks.stop]
        for part in slice(None), slice(length // 2, None), slice(1, None, 3), slice(None, None, -1):
            if not is_same(list(map(kept, islice(window[part], length + 1))), objects[part]):
                yield f"{brief(window[part])} does not list the objects at its ranks"
        if family.has_rows and objects:
            yield from self._row_faults(ranks, objects)

    def _listed(self, start: int, count: int) -> list[object]:
        self.doing = "listing"
        return list(map(kept, islice(self._family.objects_from(start), count)))

    def _member_faults(self, start: int, objects: Sequence[object]) -> Iterator[str]:
        for rank, obj in enumerate(objects, start):
            self.doing, self.checked = f"testing {show(obj)} for membership", self.checked + 1
            if kept(obj) not in self._family:
                yield f"{_listed_at(obj, rank)}, but is not a member{self._reason(obj)}"

    def _reason(self, stranger: object) -> str:
        try:
            self._family.member(stranger)
        except (TypeError, ValueError) as reason:
            return f": {reason}"
        return ""

    def _row_faults(self, ranks: range, objects: Sequence[object]) -> Iterator[str]:
        self.doing, family = "making rows", self._family
        rows = family.to_rows(kept(objects))
        batches = family.arrays(len(ranks), start=ranks.start)
        listed = list(islice((row for batch in batches for row in batch.tolist()), len(ranks)))
        agreements = {
            "arrays": listed == rows.tolist(),
            "unrank_rows": family.unrank_rows(ranks).tolist() == rows.tolist(),
            "rank_rows": family.rank_rows(rows).tolist() == list(ranks),
            "from_rows": is_same(family.from_rows(rows), objects),
        }
        for method in (method for method, agrees in agreements.items() if not agrees):
            yield f"{method} and to_rows differ on the objects from rank {brief(ranks.start)} on"


def _listed_at(obj: object, rank: int) -> str:
    return f"{show(obj)} is listed at rank {brief(rank)}"
