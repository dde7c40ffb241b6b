"""The best objects, the total and samples of any family, from a listing in batches."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from itertools import accumulate, chain
from operator import itemgetter
from random import Random
from typing import Any, Generic, Protocol, TypeVar

import numpy as np
from more_itertools import chunked

from combstruct._caching import cached_property
from combstruct.orders.batches import Array
from combstruct.weights.lottery import Lottery
from combstruct.weights.meter import Meter, Progress
from combstruct.weights.parts import Values
from combstruct.weights.rings import Ring, computed

T = TypeVar("T", covariant=True)

_LABELS_AT_ONCE = 2**13  # in a batch of objects, which is too few to wake the garbage collector
_ROW_CELLS = 2**20
_WEIGHTS_KEPT = 2**22  # for samples; those of later objects are found again


class Objects(Protocol[T]):
    def objects_from(self, start: int) -> Iterator[T]: ...

    def __getitem__(self, rank: int, /) -> T: ...

    def arrays(self, rows: int, *, start: int) -> Iterator[Array]: ...

    def from_rows(self, rows: Array) -> Sequence[T]: ...


class Listing(Generic[T]):
    """The `size` objects have so many `labels` each. `on_rows` gives the values of many rows."""

    def __init__(
        self,
        objects: Objects[T],
        size: int,
        labels: int,
        values: Values,
        on_rows: Callable[[Array], Array] | None,
        progress: Progress | None,
    ) -> None:
        self._objects, self._values, self._on_rows = objects, values, on_rows
        self._batch = (_ROW_CELLS if on_rows else _LABELS_AT_ONCE) // (labels + 1) + 1
        self._meter = Meter(progress, size)
        self._kept: dict[int, Callable[[], Lottery]] = {}

    def best(self, count: int, minimize: bool) -> list[tuple[T, Any]]:
        """Equal scores come in the order of the listing."""
        found: list[tuple[T, Any]] = []
        for batch in self._batches(0):
            if self._on_rows:
                scores = self._on_rows(batch)
                chosen = _contenders(scores, count, minimize)
                objects = self._objects.from_rows(batch[chosen])
                checked = self._values.checked(objects, scores[chosen].tolist())
            else:
                objects, checked = batch, [self._values.score(each) for each in batch]
            forbidden = self._values.forbidden
            found += [pair for pair in zip(objects, checked, strict=True) if pair[1] != forbidden]
            if len(found) > 2 * count:
                found = sorted(found, key=itemgetter(1), reverse=not minimize)[:count]
            self._meter.tick(len(batch))
        self._meter.finish()
        return sorted(found, key=itemgetter(1), reverse=not minimize)[:count]

    def total(self) -> Any:
        ring, _, total = _added(list(self._totals.values()))
        return ring.value(total)

    def drawer(self) -> Callable[[Random], T] | None:
        """Return a way to draw an object, unless all have the weight 0. It draws a batch first."""
        starts = list(self._totals)
        self._values.require_chances()
        ring, totals, total = _added(list(self._totals.values()))
        if not ring.is_nonzero(total):
            return None
        batches = Lottery(ring, [totals])

        def draw(rng: Random) -> T:
            start = starts[batches.draw(rng)]
            return self._objects[start + self._lottery(start).draw(rng)]

        return draw

    @cached_property
    def _totals(self) -> dict[int, Any]:
        """The total of each batch, by its first rank."""
        totals, start = {}, 0
        for batch in self._batches(0):
            ring, weights = self._weights(batch)
            totals[start] = ring.value(ring.sum(weights))
            if ring.over is not None and start < _WEIGHTS_KEPT:
                self._kept[start] = cache(partial(Lottery, ring, [weights]))
            start += len(batch)
            self._meter.tick(len(batch))
        self._meter.finish()
        return totals

    def _lottery(self, start: int) -> Lottery:
        if start in self._kept:
            return self._kept[start]()
        ring, weights = self._weights(next(self._batches(start)))
        return Lottery(ring, [weights])

    def _batches(self, start: int) -> Iterator[Any]:
        if self._on_rows:
            return self._objects.arrays(self._batch, start=start)
        return chunked(self._objects.objects_from(start), self._batch)

    def _weights(self, batch: Any) -> tuple[Ring, Array]:
        if not self._on_rows:
            return products([self._values.of_object(each) for each in batch])
        weights = self._on_rows(batch).tolist()
        if not self._values.are_plain(weights):
            weights = self._values.checked(self._objects.from_rows(batch), weights)
        return _added(weights)[:2]


def products(factors: Sequence[Sequence[Any]]) -> tuple[Ring, Array]:
    """Return the product of each list, in a ring that can also hold their sum."""
    lists = [each or [1] for each in factors]
    *starts, _ = accumulate(map(len, lists), initial=0)

    def multiplied(ring: Ring, elements: Array) -> tuple[Ring, Array]:
        ring.sum(weights := ring.times.reduceat(elements, starts))
        return ring, weights

    def bits(lengths: Sequence[int]) -> int:
        return max(map(len, lists)) * max(lengths) + len(lists).bit_length()

    return computed(multiplied, list(chain.from_iterable(lists)), bits)


def _added(weights: list[Any]) -> tuple[Ring, Array, Any]:
    """Return a ring, the weights in it, and their sum."""
    return computed(
        lambda ring, elements: (ring, elements, ring.sum(elements)),
        weights,
        lambda lengths: max(lengths, default=0) + len(weights).bit_length(),
    )


def _contenders(scores: Array, count: int, minimize: bool) -> Array:
    """Return indices that include those of the first `count` best scores, and of any fault."""
    if scores.dtype.kind not in "iubf" or len(scores) <= count:
        return np.arange(len(scores))
    place = count - 1 if minimize else len(scores) - count
    last = np.partition(scores, place)[place]
    is_chosen = (scores < last if minimize else scores > last) | np.isnan(scores)
    is_chosen[np.flatnonzero(scores == last)[:count]] = True
    return np.flatnonzero(is_chosen)
