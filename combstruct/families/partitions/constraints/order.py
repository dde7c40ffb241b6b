"""Constrained partitions: lexicographic by the word of the units, in the order of placing."""

from collections.abc import Iterator, Sequence

from combstruct._caching import cached_property
from combstruct._costs import require_labels
from combstruct._integers import brief
from combstruct.families.partitions.constraints.machines import (
    AnySizeMachine,
    Placing,
    SizedMachine,
)
from combstruct.families.partitions.constraints.placing import Groups, Units
from combstruct.families.partitions.constraints.sizes import BoundedSizes, ExactSizes
from combstruct.orders.batches import Flags, Ranks, Rows, Run
from combstruct.orders.blocks import BlockOrder
from combstruct.orders.labelled.shapes import growth_word, have_sizes
from combstruct.orders.machine.order import MachineOrder
from combstruct.orders.words import Word


class ConstrainedOrder(MachineOrder[tuple[int, ...]], BlockOrder):
    """`sizes` is the range of the block sizes, or all of them in decreasing order."""

    machine: Placing

    def __init__(
        self, n: int, blocks: range, sizes: Sequence[int], apart: Groups, together: Groups
    ) -> None:
        self.n, self._sizes, self._apart, self._together = n, sizes, apart, together
        request = f"a table of the constrained partitions of {brief(n)} items"
        require_labels(request, 8 * n)
        self._units = units = Units(n, apart, together)
        if sizes == range(1, n + 1):
            self.machine = AnySizeMachine(units, blocks, request)
        elif isinstance(sizes, range):
            bounds = BoundedSizes(n, blocks, sizes, request)
            self.machine = SizedMachine(units, blocks, bounds, request)
        else:
            self.machine = SizedMachine(units, blocks, ExactSizes(sizes, request), request)

    def runs_from(self, start: int) -> Iterator[Run]:
        return (Run(self._picked(run.rows(), self._places)) for run in super().runs_from(start))

    def rank(self, word: Word, /) -> int:
        return super().rank(growth_word([word[element] for element in self._leaders]))

    def unrank(self, rank: int) -> Word:
        placed = super().unrank(rank)
        return growth_word([placed[place] for place in self._places])

    def valid_words(self, words: Rows) -> Flags:
        import numpy as np

        columns = words.T.copy()
        valid = np.isin(columns.max(axis=0), [k - 1 for k in self.machine.blocks])
        if self._sizes != range(1, self.n + 1):
            valid &= have_sizes(words, self._sizes)
        for group in self._together:
            valid &= (columns[list(group)] == columns[group[0]]).all(axis=0)
        for group in self._apart:
            for later, element in enumerate(group[:-1], 1):
                valid &= (columns[list(group[later:])] != columns[element]).all(axis=0)
        return valid

    def rank_words(self, words: Rows) -> Ranks:
        return super().rank_words(self._picked(words, self._leaders))

    def unrank_words(self, ranks: Ranks) -> Rows:
        return self._picked(super().unrank_words(ranks), self._places)

    def _picked(self, words: Rows, columns: list[int]) -> Rows:
        from combstruct.orders.block_rows import growth_words

        if self._leaders == sorted(self._leaders):
            return words if len(self._leaders) == self.n else words.take(columns, axis=1)
        return growth_words(words.take(columns, axis=1)).astype(words.dtype, copy=False)

    @cached_property
    def _leaders(self) -> list[int]:
        """The first element of the unit at each place."""
        first = {unit: x for x, unit in reversed(list(enumerate(self._units.of_element)))}
        return [first[unit] for unit in self.machine.order]

    @cached_property
    def _places(self) -> list[int]:
        """The place of each element's unit."""
        place_of = {unit: place for place, unit in enumerate(self.machine.order)}
        return [place_of[unit] for unit in self._units.of_element]
