"""Constrained partitions: lexicographic by the word of the units, in the order of placing."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from operator import itemgetter
from random import Random

from combstruct import limits
from combstruct._caching import cached_property
from combstruct._costs import require_labels
from combstruct._integers import brief
from combstruct._libraries import np
from combstruct.families.partitions.constraints.machines import (
    AnySizeMachine,
    Placing,
    SizedMachine,
)
from combstruct.families.partitions.constraints.placing import Groups, Units
from combstruct.families.partitions.constraints.sizes import BoundedSizes, ExactSizes
from combstruct.limits import LimitError
from combstruct.orders.batches import Flags, Ranks, Rows, Run
from combstruct.orders.block_rows import are_growth_words, growth_words
from combstruct.orders.blocks import BlockOrder
from combstruct.orders.labelled.shapes import growth_word, have_sizes
from combstruct.orders.machine.counts import KEYS_BETWEEN_CHECKS
from combstruct.orders.machine.order import MachineOrder
from combstruct.orders.order import Way
from combstruct.orders.sampling import Rejection
from combstruct.orders.words import Word


class ConstrainedOrder(MachineOrder[tuple[int, ...]], BlockOrder):
    """`sizes` is the range of the block sizes, or all of them in decreasing order.

    `unconstrained()` gives the partitions with just those numbers of blocks and sizes.
    """

    machine: Placing

    def __init__(
        self,
        n: int,
        blocks: range,
        sizes: Sequence[int],
        apart: Groups,
        together: Groups,
        unconstrained: Callable[[], BlockOrder],
    ) -> None:
        self.n, self._sizes, self._apart, self._together = n, sizes, apart, together
        self._blocks, self._unconstrained = blocks, unconstrained
        self._name = f"the constrained partitions of {brief(n)} items"
        self._refusals: dict[tuple[int, int], str | None] = {}
        request = f"a table of {self._name}"
        require_labels(request, 8 * n)
        self._units = units = Units(n, apart, together)
        if sizes == range(1, n + 1):
            self.machine = AnySizeMachine(units, blocks, request)
        elif isinstance(sizes, range):
            bounds = BoundedSizes(n, blocks, sizes, request)
            self.machine = SizedMachine(units, blocks, bounds, request)
        else:
            self.machine = SizedMachine(units, blocks, ExactSizes(sizes, request), request)

    def count(self) -> int:
        if self.machine.needs_census():
            from combstruct.families.partitions.constraints.census import key_counts

            # These are the demands that the table would make, as it checks only large places.
            held = [1] + [0] * self.machine.tail
            for place, keys in key_counts(self.machine):
                held[place] = keys
                if keys >= KEYS_BETWEEN_CHECKS:
                    self.machine.require_keys(place, keys, sum(held[:place]))
        return super().count()

    def sampler(self, rng: Random) -> Way[Word] | None:
        def by_counting() -> Word:
            raise LimitError(self._refusal())

        if self._refusal() is None:
            return None
        return partial(self._rejection.random, rng, by_counting, is_cheap=True)

    def runs_from(self, start: int) -> Iterator[Run]:
        return (Run(self._picked(run.rows(), self._places)) for run in super().runs_from(start))

    def rank(self, word: Word, /) -> int:
        return super().rank(growth_word([word[element] for element in self._leaders]))

    def unrank(self, rank: int) -> Word:
        placed = super().unrank(rank)
        return growth_word([placed[place] for place in self._places])

    def valid_words(self, words: Rows) -> Flags:
        columns, valid = words.T.copy(), are_growth_words(words)
        valid &= np.isin(columns.max(axis=0), [k - 1 for k in self.machine.blocks])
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

    def _refusal(self) -> str | None:
        """Return why ranks are out of reach under the present limits, if they are."""
        within = limits.current("memory"), limits.current("steps")
        if within not in self._refusals:
            try:
                self.require_ranks()
                self.size()
            except LimitError as refusal:
                return self._refusals.setdefault(within, str(refusal))
        return self._refusals.setdefault(within, None)

    @cached_property
    def _rejection(self) -> Rejection[Word]:
        """Draw with the constraints that are both easy to count and seldom met by chance."""
        disjoint, taken = [], set[int]()
        for group in sorted(self._apart, key=len, reverse=True):
            if len(group) > 2 and taken.isdisjoint(group):
                disjoint.append(group)
                taken.update(group)
        easier = self._unconstrained()
        if (disjoint or self._together) and len(disjoint) < len(self._apart):
            fewer = ConstrainedOrder(
                self.n, self._blocks, self._sizes, disjoint, self._together, self._unconstrained
            )
            easier = easier if fewer._refusal() else fewer
        tests = [(itemgetter(*group), 1) for group in self._together]
        tests += [(itemgetter(*group), len(group)) for group in self._apart]

        def fits(word: Word) -> bool:
            return all(len(set(letters(word))) == blocks for letters, blocks in tests)

        return Rejection(easier, fits, self.n, lambda: self._name)

    def _picked(self, words: Rows, columns: list[int]) -> Rows:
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
