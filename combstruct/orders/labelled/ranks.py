"""Where each composition of an assembly starts. The first and last ones need no table."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice, repeat
from math import prod

from combstruct._caching import cached_property
from combstruct._costs import power_bits, require_labels, table
from combstruct.orders.digits import SHORT, product_up_to
from combstruct.orders.labelled.labellings import Labellings
from combstruct.orders.labelled.series import SeriesCounts
from combstruct.orders.labelled.splits import SplitRanks

_OPENINGS = 16  # compositions that are counted one by one, in the hope of needing no table


class CompositionRanks(SeriesCounts):
    """Ranks by composition, given `weight(size)` structures on a block."""

    def first_rank(self, sizes: Sequence[int]) -> int:
        """Return the number of objects whose composition comes before `sizes`."""
        if self._spares_a_table() and tuple(sizes) in self._openings:
            return sum(
                map(self._objects_with, self._openings[: self._openings.index(tuple(sizes))])
            )
        return self._by_table.first_rank(sizes)

    def locate(self, rank: int) -> tuple[tuple[int, ...], int]:
        """Return the composition of the object at `rank`, and its rank within that."""
        if not rank:
            return next(self.compositions.listed(self.compositions.n)), 0
        return self.locate_near(rank) or self._by_table.locate(self.compositions.n, rank)

    def locate_near(self, rank: int) -> tuple[tuple[int, ...], int] | None:
        """Do as `locate` without the table, if `rank` falls in one of the first compositions.

        A negative rank counts from the end, and may fall in the last composition.
        """
        if rank < 0:
            return self._locate_late(-1 - rank)
        for sizes in self._openings if self._spares_a_table() else ():
            objects = product_up_to(self._factors(sizes), rank)
            if rank < objects:
                return sizes, rank
            rank -= objects
        return None

    def _locate_late(self, steps: int) -> tuple[tuple[int, ...], int] | None:
        if self.compositions.n <= SHORT:
            return None
        sizes = self.compositions.last(self.compositions.n)
        # Its rank is split into a digit for each block.
        table(len(sizes), power_bits(self.compositions.n, self.compositions.n), held=4).require(
            self._request
        )
        objects = self._objects_with(sizes)
        return (sizes, objects - 1 - steps) if steps < objects else None

    def compositions_from(self, start: int) -> Iterator[tuple[tuple[int, ...], int]]:
        """Yield each composition from rank `start` on, with how many of its objects to skip."""
        first, skip = self.locate(start)
        return zip(
            self.compositions.listed(self.compositions.n, first),
            chain([skip], repeat(0)),
            strict=False,
        )

    def choices(self, placed: int, left: int) -> Iterator[tuple[int, int, int]]:
        """Yield each next size, the ways to make that block, and the ways to finish after it."""
        for size in self.compositions.next_sizes(placed, left):
            yield (
                size,
                self._by_table.ways(placed, left, size),
                self.endings(placed + 1, left - size),
            )

    def _spares_a_table(self) -> bool:
        """Return whether the table is costly, and not made yet."""
        return self.compositions.n > SHORT and "_by_table" not in vars(self)

    def _objects_with(self, sizes: Sequence[int]) -> int:
        return prod(self._factors(sizes))

    def _factors(self, sizes: Sequence[int]) -> Iterator[int]:
        """Yield numbers whose product counts the objects with this composition."""
        labellings = Labellings(self.compositions, sizes)
        return chain(map(self.weight, sizes), map(labellings.radix, reversed(range(len(sizes)))))

    @cached_property
    def _openings(self) -> list[tuple[int, ...]]:
        require_labels(self._request, self.compositions.n)
        return list(islice(self.compositions.listed(self.compositions.n), _OPENINGS))

    @cached_property
    def _by_table(self) -> SplitRanks:
        self.require_ranks()
        return SplitRanks(self.compositions, lambda _, size: self.weights[size], self.endings)
