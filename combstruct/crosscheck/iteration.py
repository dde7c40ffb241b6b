"""Confirming that iterating a family yields the rows that were validated, and no more."""

from collections.abc import Iterator
from itertools import chain, islice
from operator import itemgetter
from typing import Any

from combstruct._integers import brief
from combstruct.crosscheck.collector import rare_collections
from combstruct.crosscheck.listings import Listing
from combstruct.families import Family
from combstruct.objects import BlockSet, CyclicAssembly, SetPartition

ITERATED_N = 7
"""An object costs many times what its row does, so larger sizes are checked on rows alone."""

_BATCH = 2048


@rare_collections()
def iteration_faults(listing: Listing) -> dict[int, str]:
    """Return the first difference, if there is one, under the k of its row."""
    family = listing.family()
    objects = iter(family)
    for rows in family.arrays(_BATCH):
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


def _agree(family: Family[Any], objects: list[Any], rows: Any) -> bool:
    if len(objects) != len(rows) or set(map(type, objects)) != {family.object_type}:
        return False
    try:
        return bool((family.to_rows(objects) == rows).all()) and _in_order(family, objects, rows)
    except ValueError:
        return False


def _in_order(family: Family[Any], objects: list[Any], rows: Any) -> bool:
    """Return whether blocks and their labels come in canonical order, which `to_rows` forgives."""
    blocks: Iterator[Any] = chain.from_iterable(objects)
    if family.object_type in (BlockSet, CyclicAssembly):
        blocks = map(itemgetter(0), blocks)
    elif family.object_type is not SetPartition:
        return True
    by_block = rows[:, : family.label_count].argsort(axis=1, kind="stable") + 1
    return bytes(chain.from_iterable(blocks)) == bytes(by_block.astype("uint8"))
