"""Running a recursion on the values of a user's function."""

from __future__ import annotations

from collections.abc import Callable
from itertools import islice
from random import Random
from typing import Any, Generic, TypeVar

from more_itertools import chunked

from combstruct._caching import cached_property
from combstruct.orders.batches import Array
from combstruct.weights.meter import Meter, Progress
from combstruct.weights.parts import Values
from combstruct.weights.recursion import Recursion
from combstruct.weights.rings import Floats, Ring, Scores, computed, run

T = TypeVar("T")

_PARTS_AT_ONCE = 1024
_TERMS_IN_A_CALL = 250  # of the user's function, for the meter


class Solver(Generic[T]):
    """It refuses at once a request that would be past the limits even with the smallest numbers."""

    def __init__(
        self,
        recursion: Recursion[T],
        values: Values,
        request: Callable[[], str],
        progress: Progress | None,
    ) -> None:
        self._recursion, self._values, self._request = recursion, values, request
        self._require(Floats, has_total=False)
        self._meter = Meter(progress, _TERMS_IN_A_CALL * recursion.part_count + recursion.terms)

    def best(self, count: int, minimize: bool) -> list[tuple[T, Any]]:
        scores = self._all_values
        run(self._fill, Scores(scores, self._recursion.most_parts, minimize), scores)
        found = [
            (each, self._values.score(each)) for each in islice(self._recursion.ranked(), count)
        ]
        self._meter.finish()
        # With floats, the table may have rounded two close scores the other way.
        return sorted(found, key=lambda pair: pair[1], reverse=not minimize)

    def total(self) -> Any:
        self._require(Floats, has_total=True)
        self._require(ring := self._ring, has_total=True)
        total = ring.value(self._recursion.total(self._meter.tick))
        self._meter.finish()
        return total

    def drawer(self) -> Callable[[Random], T] | None:
        """Return a way to draw an object, unless all have the weight 0."""
        _ = self._all_values  # The signs are checked before any costly work.
        self._values.require_chances()
        _ = self._ring
        is_zero = self._recursion.is_zero()
        self._meter.finish()
        return None if is_zero else self._recursion.draw

    @cached_property
    def _all_values(self) -> list[Any]:
        values = []
        for parts in chunked(self._recursion.parts(), _PARTS_AT_ONCE):
            values += self._values.of_all(parts)
            self._meter.tick(_TERMS_IN_A_CALL * len(parts))
        self._values.settle(self._recursion.position, values)
        return values

    @cached_property
    def _ring(self) -> Ring:
        """The ring in which the recursion has been filled with weights."""
        recursion = self._recursion
        return computed(self._fill, self._all_values, recursion.bits, floats=recursion.fits_floats)

    def _fill(self, ring: Ring, elements: Array) -> Ring:
        self._require(ring, has_total=False)
        self._recursion.fill(ring, elements, self._meter.tick)
        return ring

    def _require(self, ring: Ring | type[Ring], has_total: bool) -> None:
        self._recursion.cost(ring, has_total).require(self._request)
