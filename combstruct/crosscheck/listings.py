"""Listing one family, a slice at a time, and tallying what is really there.

A slice starts at a rank but ends at a key: that of the next slice's first object. The last runs
to the natural end of the listing. So ranks only share out the work, and never decide a count.
The tally is of rows. For small sizes, iteration must then give the objects of just those rows.
"""

import gc
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import chain, islice, product
from operator import itemgetter
from typing import Any, NamedTuple

import numpy as np

from combstruct import families
from combstruct._integers import brief
from combstruct.crosscheck import definitions
from combstruct.crosscheck.definitions import Column, Inspection, precedes
from combstruct.families import Family
from combstruct.objects import BlockSet, CyclicAssembly, SetPartition

SLICE = 2**20
_BATCH = SLICE // 16 + 64
"""A little over, so that the row which ends a slice needs no batch of its own."""

_OBJECTS_IN_A_BATCH = 2048
_TUPLES_IN_A_BATCH = 100_000  # at most


class Listing(NamedTuple):
    """One family, by its command-line name. A k of None lists every k together."""

    name: str
    n: int
    k: int | None
    r: int = 0

    def family(self) -> Family[object]:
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

    def inspect(self, rows: Column) -> Inspection:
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

    def blame(problem: str, wrong: Column) -> None:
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


def _rises(key: Sequence[Column], length: int) -> Column:
    """Return where a key is greater than the one before. The first has none, and passes."""
    rises = np.ones(length, bool)
    rises[1:] = precedes([part[:-1] for part in key], [part[1:] for part in key], len(rises[1:]))
    return rises


def _key_at(listing: Listing, family: Family[object], rank: int) -> list[int]:
    return _one(listing.inspect(family.to_rows([family[rank]])).key, 0)


def _one(key: Sequence[Column], index: int) -> list[int]:
    return [part.item(index) for part in key]


@contextmanager
def rare_collections() -> Iterator[None]:
    """Let a batch of objects come and go between two collections.

    They hold no cycles, but searching them for some would take a seventh of the time.
    """
    before = gc.get_threshold()
    if raised := 0 < before[0] < _TUPLES_IN_A_BATCH:
        gc.set_threshold(_TUPLES_IN_A_BATCH, *before[1:])
    try:
        yield
    finally:
        if raised:
            gc.set_threshold(*before)


@rare_collections()
def iteration_faults(listing: Listing) -> dict[int, str]:
    """Return where iterating first fails to give just the validated rows, under that row's k."""
    family = listing.family()
    objects = iter(family)
    for rows in family.arrays(_OBJECTS_IN_A_BATCH):
        batch = list(islice(objects, len(rows)))
        if not _agree(family, batch, rows):
            wrong = (i for i in range(len(rows)) if not _agree(family, batch[i : i + 1], rows[[i]]))
            index = next(wrong, 0)
            given = brief(batch[index]) if index < len(batch) else "nothing"
            k = int(listing.inspect(rows[[index]]).k[0])
            return {k: f"iterating gives {given} for the row {rows[index].tolist()}"}
    for extra in objects:
        return {listing.k or 0: f"iterating gives {brief(extra)} after the last row"}
    return {}


def _agree(family: Family[object], objects: list[object], rows: Column) -> bool:
    if len(objects) != len(rows) or set(map(type, objects)) != {family.object_type}:
        return False
    try:
        return bool((family.to_rows(objects) == rows).all()) and _in_order(family, objects, rows)
    except ValueError:
        return False


def _in_order(family: Family[object], objects: list[Any], rows: Column) -> bool:
    """Return whether blocks and their labels come in canonical order, which `to_rows` forgives."""
    blocks: Iterator[Any] = chain.from_iterable(objects)
    if family.object_type in (BlockSet, CyclicAssembly):
        blocks = map(itemgetter(0), blocks)
    elif family.object_type is not SetPartition:
        return True
    by_block = rows[:, : family.label_count].argsort(axis=1, kind="stable") + 1
    return bytes(chain.from_iterable(blocks)) == bytes(by_block.astype("uint8"))
