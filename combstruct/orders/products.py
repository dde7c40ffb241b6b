"""Tuples with one item from each of several orders. The last item changes fastest."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice, product
from math import prod
from random import Random
from types import EllipsisType
from typing import Any

from combstruct._caching import cached_property
from combstruct._costs import multiplication
from combstruct.orders.order import Order

Items = tuple[Any, ...]

_LABELS_KEPT = 2**20  # in the items of a part that is listed once and then kept
_LARGEST_BATCH = 256  # items; few enough not to wake the garbage collector
_PREVIEWED = 16


def split(rank: int, last: Order[Any]) -> tuple[int, int]:
    """Return `divmod(rank, last.size())`, without counting if the rank is early."""
    return (0, rank) if not rank or last.is_early(rank) else divmod(rank, last.size())


class Product(Order[Items]):
    """A tuple has at most `labels` labels. No part is counted before a rank depends on its size."""

    def __init__(self, parts: Sequence[Order[Any]], labels: int) -> None:
        self._parts, self._kept_items = parts, _LABELS_KEPT // (labels + 8) + 1

    def is_empty(self) -> bool:
        return any(part.is_empty() for part in self._distinct_parts)

    def count(self) -> int:
        powers = [(part.size(), copies) for part, copies in self._distinct_parts.items()]
        bits = sum(size.bit_length() * copies for size, copies in powers)
        multiplication(bits).repeated(4).require("counting a product")
        return int(prod(size**copies for size, copies in powers))

    def listed_from(self, start: int) -> Iterator[Items]:
        return chain.from_iterable(self._groups(self._digits(start)[1]))

    def rank(self, items: Items, /) -> int:
        rank = 0
        for part, item in zip(self._parts, items, strict=True):
            rank = (rank and rank * part.size()) + part.rank(item)
        return rank

    def unrank(self, rank: int) -> Items:
        digits = zip(self._parts, self._digits(rank)[1], strict=True)
        # An order can list its first item even if it cannot count.
        return tuple(
            part.unrank(digit) if digit or part.is_counted() else next(part.listed_from(0))
            for part, digit in digits
        )

    def require_ranks(self) -> None:
        for part in self._distinct_parts:
            part.prepare_ranks()

    def is_early(self, rank: int) -> bool:
        return not self.is_counted() and not self._digits(rank)[0]

    def prepare_samples(self) -> bool:
        return all(part.prepare_samples() for part in self._distinct_parts)

    def samples_without_ranks(self) -> bool:
        return True

    def random_without_ranks(self, rng: Random) -> Items:
        return tuple([part.random(rng) for part in self._parts])

    def preview(self) -> Iterator[Items | EllipsisType]:
        pools = [list(islice(part.preview(), _PREVIEWED + 1)) for part in self._parts]
        for items in product(
            *(pool[:_PREVIEWED] + [...] * len(pool[_PREVIEWED:]) for pool in pools)
        ):
            if any(item is ... for item in items):
                yield ...
                return
            yield items

    @cached_property
    def _distinct_parts(self) -> Counter[Order[Any]]:
        return Counter(self._parts)

    def _digits(self, rank: int) -> tuple[int, list[int]]:
        """Return how often `rank` passes the end, and the rank that it leaves in each part."""
        digits = []
        for part in reversed(self._parts):
            rank, digit = split(rank, part)
            digits.append(digit)
        return rank, digits[::-1]

    def _groups(self, digits: list[int]) -> Iterator[Iterable[Items]]:
        """Turn the parts like the wheels of an odometer.

        The last parts are kept whole, once they have come to their end and proved small. The wheel
        before those turns a batch at a time, and `itertools.product` does the rest.
        """
        wheels = [part.listed_from(digit) for part, digit in zip(self._parts, digits, strict=True)]
        shown = [(next(wheel),) for wheel in wheels]
        yield product(*shown)
        kept: list[Sequence[Any]] = []
        while wheels:
            seen, count = list(shown.pop()), 1
            while batch := tuple(islice(wheels[-1], min(count, _LARGEST_BATCH, self._kept_items))):
                yield product(*shown, batch, *kept)
                count += len(batch)
                seen += batch if count <= self._kept_items else ()
            place = len(wheels) - 1
            if digits[place] + count <= self._kept_items:
                kept.insert(0, tuple(self._parts[place].listed_from(0) if digits[place] else seen))
                wheels.pop()
                continue
            for place in reversed(range(len(shown))):
                if item := tuple(islice(wheels[place], 1)):
                    shown[place] = item
                    break
            else:
                return
            for later in range(place + 1, len(wheels)):
                wheels[later] = self._parts[later].listed_from(0)
                shown[later:] = [(next(wheels[later]),)]
            yield product(*shown, *kept)
            digits[place + 1 :] = [0] * len(digits[place + 1 :])
