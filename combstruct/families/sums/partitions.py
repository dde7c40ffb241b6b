"""The order of integer partitions. A step takes all the parts of one size, the most first.

The last entry of a state says how many of the first sizes are still usable.
"""

from collections import deque
from collections.abc import Iterator
from functools import partial
from math import comb, isqrt
from random import Random

from combstruct._caching import cached_property
from combstruct._costs import Cost, multiplication, table
from combstruct._integers import brief
from combstruct._libraries import flint, np
from combstruct.families.partitions.multiset_counts import Shares, divided
from combstruct.families.sums.order import SumOrder
from combstruct.families.sums.summands import Sum, Summands
from combstruct.orders.batches import Array
from combstruct.orders.chance import Unseeded, uniform, weighted
from combstruct.orders.order import Way
from combstruct.orders.sequences import END, State, Step

Layer = list[Array]
"""The endings with some first sizes, by the number of parts so far and then by what is spare."""


class PartitionOrder(SumOrder):
    def __init__(self, summands: Summands, request: str) -> None:
        super().__init__(summands, request)
        self.start = summands.n, 0, summands.up_to(summands.n - self._least_sum(self.owed(1)))

    def steps(self, state: State) -> Iterator[Step[int]]:
        (left, used, usable), rule = state, self.rule
        if not left:
            if used in self.counts:
                yield (0,) * (self.longest - used) if rule.zeros else (), END
            return
        room, spare = self.most - used, left - self.owed(used) * rule.least
        usable = min(usable, rule.up_to(left - self._least_sum(self.owed(used + 1))))
        for below in reversed(range(usable)):
            if self._greatest_sum(below + 1, room) < left:
                return
            size = rule.sizes[below]
            most = min(left // size, 1 if rule.distinct else room)
            for copies in range(min(most, spare // (size - rule.least)) if below else most, 0, -1):
                if (rest := left - copies * size) > self._greatest_sum(below, room - copies):
                    break
                after = rest, used + copies * rule.has_k, min(below, rule.up_to(rest))
                yield (size,) * copies, after

    def firsts(self, state: State, sizes: range) -> range:
        left, _, usable = state
        largest = min(sizes.stop, self.rule.least + usable) - 1
        return range(largest, (left - 1 + self.rule.distinct) // 2, -1)

    def _least_sum(self, count: int) -> int:
        return self.rule.total(count) if self.rule.distinct else count * self.rule.least

    def _greatest_sum(self, usable: int, count: int) -> int:
        if self.rule.distinct:
            return self.rule.total(usable) - self.rule.total(max(usable - count, 0))
        return usable and count * self.rule.sizes[usable - 1]

    def endings(self, state: State) -> int:
        left, used, usable = state
        return int(self._table[usable][used][left - self.owed(used) * self.rule.least])

    def count(self) -> int:
        rule, n, k = self.rule, self.rule.n, self.most
        if self._is_free:
            multiplication(4 * isqrt(n)).repeated(1000).require(self.request)
            return int(flint.fmpz(n).partitions_p())
        if rule.is_interval and k == rule.counts[0]:
            # Take from each part the least that it can be. What is left is any diagram in a box.
            width = rule.largest - rule.least - rule.distinct * (k - 1)
            return self._in_box(n - k * rule.least - rule.distinct * comb(k, 2), k, width)
        is_bounded_above = rule.is_interval and rule.least == 1 and rule.counts == range(1, k + 1)
        if is_bounded_above and not rule.distinct:
            return self._in_box(n, k, rule.largest)
        self.rank_cost._replace(memory=self.rank_cost.memory // self.start[2]).require(self.request)
        [last] = deque(vars(self).get("_table") or self._layers(), maxlen=1)
        return int(last[0][-1])

    def _in_box(self, cells: int, *sides: int) -> int:
        short, long = sorted(sides)
        return Shares(cells, short, self.request).count(cells, [short], 0, long) if cells else 1

    @cached_property
    def rank_cost(self) -> Cost:
        n, sizes = self.rule.n, self.rule.sizes[: self.start[2]]
        rows = (min(self.most, n // size) // 2 for size in sizes[: 10**5 * self.rule.has_k])
        return table((self.start[2] + sum(rows)) * self._width(0, 0), self._bits)

    @cached_property
    def _bits(self) -> int:
        """A bound on the length of a count, by n, by the number of parts, or by that of sizes."""
        n, sizes = self.rule.n, self.start[2]
        return min(4 * isqrt(n) + 4, self.most * sizes.bit_length(), sizes * n.bit_length())

    @cached_property
    def _table(self) -> list[Layer]:
        self.require_ranks()
        return list(self._layers())

    def _layers(self) -> Iterator[Layer]:
        """Allow one more size at a time. An ending has no part of that size, or begins with one."""
        rule, dtype = self.rule, np.int64 if self._bits < 63 else object
        numbers = range(self.most + 1 if rule.has_k else 1)
        layer = [np.zeros(self._width(used, rule.least), dtype) for used in numbers]
        for used in self.counts:
            layer[used][0] = 1
        yield layer
        for size in rule.sizes[: self.start[2]]:
            before, layer = layer, []
            for used in numbers[: rule.n // size + 1]:
                layer.append(before[used][: max(self._width(used, size), 0)].copy())
            if rule.has_k:
                for used in reversed(range(len(layer) - 1)):
                    shift = size - rule.least * (used < self.fewest)
                    later = (before if rule.distinct else layer)[used + 1]
                    layer[used][shift:] += later[: len(layer[used + 1])]
            elif rule.distinct:
                layer[0][size:] += before[0][:-size]
            else:
                divided(layer[0][None], size)
            yield layer

    def _width(self, used: int, size: int) -> int:
        """Return how many amounts can be spare after so many parts of at least this size."""
        return self.rule.n - used * size - self.owed(used) * self.rule.least + 1

    @property
    def _is_free(self) -> bool:
        rule = self.rule
        return not (rule.has_k or rule.distinct) and rule.up_to(rule.n) == rule.n

    def sampler(self, rng: Random) -> Way[Sum] | None:
        if isinstance(rng, Unseeded) and (self.has_cheap_ranks or not self._is_free):
            return None
        if self._is_free:
            return partial(self._by_divisors, rng)
        self.require_ranks()
        return partial(self._by_steps, rng)

    def _by_steps(self, rng: Random) -> Sum:
        """Choose one step at a time."""
        parts, state = list[int](), self.start
        while state[0]:
            (run, state), _ = self.step_at(state, uniform(rng, self.endings(state)))
            parts += run
            # These draws decide nothing, but the released samples of a seed depend on them.
            for taken in range(len(run)):
                if not taken or uniform(rng, taken + 1) == taken:
                    for _ in range(run[0]):
                        uniform(rng, 1)
        return (*parts, *next(self.steps(state))[0])

    def _by_divisors(self, rng: Random) -> Sum:
        """Use the method of Nijenhuis and Wilf, which rests on n p(n) = Σ d p(n - j d)."""
        left, parts, (counts, divisor_sums) = self.rule.n, list[int](), self._free_counts
        while left:
            totals = ((divisor_sums[m] * counts[left - m], m) for m in range(1, left + 1))
            total = weighted(rng, left * counts[left], totals)
            divisors = [d for d in range(1, total + 1) if total % d == 0]
            part = weighted(rng, sum(divisors), zip(divisors, divisors, strict=True))
            parts += [part] * (total // part)
            left -= total
        return tuple(sorted(parts, reverse=True))

    @cached_property
    def _free_counts(self) -> tuple[list[int], list[int]]:
        """p(m) and the sum of the divisors of m, for each m up to n."""
        n = self.rule.n
        cost = Cost(1000 * n * isqrt(n), n * (32 + isqrt(n) // 2))
        cost.require(lambda: f"sampling the partitions of {brief(n)}")
        sizes = list(map(flint.fmpz, range(n + 1)))
        return [int(m.partitions_p()) for m in sizes], [int(m.divisor_sigma(1)) for m in sizes]
