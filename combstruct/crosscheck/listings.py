"""Listing one family, a slice at a time, and tallying what is really there.

A slice starts at a rank but ends at a key: that of the next slice's first object. The last runs
to the natural end of the listing. So ranks only share out the work, and never decide a count.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from combstruct import families
from combstruct.crosscheck import definitions
from combstruct.crosscheck.definitions import Inspection, precedes

SLICE = 2**20
_BATCH = SLICE // 16 + 64
"""A little over, so that the row which ends a slice needs no batch of its own."""


class Listing(NamedTuple):
    """One family, by its command-line name. A k of None lists every k together."""

    name: str
    n: int
    k: int | None
    r: int = 0

    def family(self) -> families.Family[Any]:
        match self.name:
            case "comtet-partitions":
                return families.ComtetPartitions(self.n, self.k or 0)
            case "block-sets":
                return families.BlockSets(self.n, self.k)
            case "assemblies":
                return families.CyclicAssemblies(self.n)
            case "trees":
                return families.RootedTrees(self.n)
            case "permutations":
                return families.Permutations(self.n, self.k, r=self.r)
            case "partitions":
                return families.SetPartitions(self.n, self.k, r=self.r)
        return families.EndofunctionBlocks(self.n)

    def inspect(self, rows: definitions.Column) -> Inspection:
        if self.name in ("block-sets", "assemblies", "blocks"):
            valid, k, key = definitions.blocks(rows, self.n, cyclic=self.name == "assemblies")
            wanted = 1 if self.name == "blocks" else self.k
            return Inspection(valid if wanted is None else valid & (k == wanted), k, key)
        columns = np.ascontiguousarray(rows.T)
        match self.name:
            case "comtet-partitions":
                return definitions.comtet_partitions(columns, self.n, self.k or 0)
            case "trees":
                return definitions.trees(columns, self.n)
            case "permutations":
                return definitions.permutations(columns, self.n, self.k or 0, self.r)
        return definitions.partitions(columns, self.n, self.k or 0, self.r)


def listings(largest: int, stirling: bool) -> Iterator[Listing]:
    for n in range(largest + 1):
        for name in ("comtet-partitions", "block-sets"):
            yield from (Listing(name, n, k) for k in range(n + 1))
        yield from (Listing(name, n, None) for name in ("assemblies", "trees", "blocks"))
        if stirling:
            for r, k, name in product(range(n + 1), range(n + 1), ("permutations", "partitions")):
                yield Listing(name, n, k, r)


@dataclass
class Tally:
    """What has been listed of one family so far."""

    counts: Counter[int] = field(default_factory=Counter)
    """The number of valid objects with each k."""
    faults: dict[int, str] = field(default_factory=dict)
    """The first invalid or repeated object with each k."""
    resume_at: int | None = 0
    """The rank at which the next slice starts, or None after the last."""

    def extend(self, later: "Tally") -> None:
        self.counts.update(later.counts)
        self.faults = later.faults | self.faults
        self.resume_at = later.resume_at


class Task(NamedTuple):
    listing: Listing
    start: int
    stop: int | None


def tasks(listing: Listing, start: int) -> Iterator[Task]:
    for stop in range(start + SLICE, listing.family().cardinality(), SLICE):
        yield Task(listing, start, stop)
        start = stop
    yield Task(listing, start, None)


def tally(task: Task) -> tuple[Listing, Tally]:
    """List a slice, and check that each object is valid and comes after the one before."""
    listing, start, stop = task
    family, result = listing.family(), Tally(resume_at=stop)
    if not family:
        return listing, result
    first = _key_at(listing, family, start) if start else None
    end = None if stop is None else _key_at(listing, family, stop)
    previous: list[int] | None = None

    def blame(problem: str, wrong: definitions.Column) -> None:
        for index in np.flatnonzero(wrong)[:1]:
            own_k = min(int(k[index]), listing.n) if listing.k is None else listing.k
            result.faults.setdefault(own_k, f"the row {rows[index].tolist()} {problem}")

    for rows in family.arrays(_BATCH, start=start):
        valid, k, key = listing.inspect(rows)
        in_order, finished = _rises(key, len(rows)), False
        # If the keys rise, the last alone shows whether any is past the end.
        if not (valid.all() and in_order.all() and (end is None or _one(key, -1) < end)):
            if end is not None and (past_end := valid & ~precedes(key, end, len(rows))).any():
                valid, finished = valid[: past_end.argmax()], True
            blame("is not valid", ~valid)
            kept = np.flatnonzero(valid)
            rows, k, key = rows[kept], k[kept], [part[kept] for part in key]
            in_order = _rises(key, len(rows))
        if len(rows):
            if previous is not None:
                in_order[0] = previous < _one(key, 0)
            elif first is not None:
                in_order[0] = first <= _one(key, 0)
            blame("is repeated or out of order", ~in_order)
            previous = _one(key, -1)
            for value in range(k.min(), k.max() + 1):
                if count := int(np.count_nonzero(k == value)):
                    result.counts[value] += count
        if finished:
            break
    return listing, result


def _rises(key: Sequence[definitions.Column], length: int) -> definitions.Column:
    """Return where a key is greater than the one before. The first has none, and passes."""
    rises = np.ones(length, bool)
    rises[1:] = precedes([part[:-1] for part in key], [part[1:] for part in key], len(rises[1:]))
    return rises


def _key_at(listing: Listing, family: families.Family[Any], rank: int) -> list[int]:
    return _one(listing.inspect(family.to_rows([family[rank]])).key, 0)


def _one(key: Sequence[definitions.Column], index: int) -> list[int]:
    return [part.item(index) for part in key]
