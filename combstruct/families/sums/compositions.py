"""The order of compositions. A step takes one part, the smallest first."""

from collections.abc import Iterator
from itertools import accumulate, chain, pairwise
from math import comb

from combstruct._caching import cached_property
from combstruct._costs import Cost, multiplication, table
from combstruct._libraries import flint, np
from combstruct.families.sums.order import SumOrder
from combstruct.families.sums.summands import Sum, Summands
from combstruct.numbers.series import precision
from combstruct.orders.batches import Array
from combstruct.orders.sequences import END, State, Step
from combstruct.orders.subsets import choice_rank, choices_from


class CompositionOrder(SumOrder):
    def __init__(self, summands: Summands, request: str) -> None:
        super().__init__(summands, request)
        n, self._least = summands.n, 0 if summands.zeros else summands.least
        if summands.zeros:  # Here they are parts like any other.
            self.fewest = self.most = summands.longest
            self.counts = range(self.most, self.most + 1)
        self.start, self._spare = (n, 0), n - self.fewest * self._least
        # Every size from the least up is allowed, so the counts have formulas.
        is_open = summands.is_interval and summands.least <= self._least + summands.zeros
        is_open &= summands.largest >= min(self._least + self._spare, n)
        self._has_cuts = is_open and self.fewest == self.most > 0
        self._is_free = is_open and not summands.has_k and self._least == 1

    def steps(self, state: State) -> Iterator[Step[int]]:
        (left, used), rule = state, self.rule
        if not left:
            if used in self.counts or rule.zeros:
                yield (0,) * self.owed(used), END
            return
        least = left - (self.most - used - 1) * rule.largest
        sizes = rule.between(least, left - self.owed(used + 1) * self._least)
        for size in chain([0], sizes) if rule.zeros and least <= 0 else sizes:
            yield (size,), (left - size, used + rule.has_k)

    def count(self) -> int:
        self.require_ranks()
        return self.endings(self.start)

    def endings(self, state: State) -> int:
        left, used = state
        owed = self.owed(used)
        spare = left - owed * self._least
        if self._has_cuts:
            return comb(spare + owed - 1, spare) if owed else 1
        return 1 << max(left - 1, 0) if self._is_free else int(self._table[used][spare])

    # With `_has_cuts`, a composition is a choice of k-1 places at which to cut what is spare.

    def rank(self, item: Sum, /) -> int:
        if not self._has_cuts:
            return super().rank(item)
        cuts = list(accumulate(part - self._least for part in item[:-1]))
        return choice_rank(cuts, self._spare + 1, repeats=True)

    def unrank(self, rank: int) -> Sum:
        if not self._has_cuts:
            return super().unrank(rank)
        cuts = next(choices_from(rank, self._spare + 1, self.most - 1, repeats=True))
        return tuple([b - a + self._least for a, b in pairwise([0, *cuts, self._spare])])

    @cached_property
    def rank_cost(self) -> Cost:
        rule = self.rule
        bits = min(rule.n + self.most, self.most * rule.n.bit_length())
        if self._has_cuts or self._is_free:
            return multiplication(bits).repeated(self.most)
        if not rule.has_k:
            return multiplication(rule.n * bits).repeated(4)
        cells = self.most * (self._spare + 1)
        return table(cells * (3 if rule.is_interval else rule.up_to(rule.n)), bits, held=cells)

    @cached_property
    def _table(self) -> list[Array]:
        """The endings by the number of parts so far, and then by what is spare."""
        self.require_ranks()
        rule = self.rule
        if not rule.has_k:
            is_size = np.zeros(rule.n + 1, int)
            is_size[list(rule.sizes)] = 1
            with precision(rule.n + 1):
                series = 1 / (1 - flint.fmpz_series(is_size.tolist(), prec=rule.n + 1))
            return [np.array([*series.coeffs(), *[0] * rule.n], object)]
        rows = [np.zeros(0, object)]
        for used in reversed(range(self.most + 1)):
            row = np.zeros(rule.n - max(used, self.fewest) * self._least + 1, object)
            later, owed = rows[-1], self._least * (used < self.fewest)
            # A range of sizes adds a window of the later row, which is a difference of two sums.
            edges = (rule.least, 1), (rule.largest + 1, -1)
            for size, sign in edges if rule.is_interval else ((size, 1) for size in rule.sizes):
                target = row[size - owed :][: len(later)]
                (np.add if sign > 0 else np.subtract)(target, later[: len(target)], out=target)
            row = row.cumsum() if rule.is_interval else row
            row[: len(later) * rule.zeros] += later[: len(later) * rule.zeros]
            row[0] += used in self.counts
            rows.append(row)
        return rows[::-1]
