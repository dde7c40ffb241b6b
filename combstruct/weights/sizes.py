"""Partitions and permutations with a value for each size of a block or a cycle.

A *series* holds the total for some structure on each number of labels. Anchors are not counted
among the labels, since no choice is made for them. With W for the series of one block, k blocks
have W^k / k!, any number of them has exp(W), and the block of each anchor has W'. A cycle is a
block whose value is multiplied by the (m-1)! ways to arrange it.

An entry is a series with a number of labels, and a derivation gives a sequence of sizes.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import count
from math import comb, perm
from random import Random
from typing import Any, TypeVar

from more_itertools import nth_combination, nth_permutation

from combstruct._caching import cached_property
from combstruct._costs import Cost, multiplication, power_bits
from combstruct.orders.batches import Array
from combstruct.orders.chance import shuffled
from combstruct.orders.digits import range_length
from combstruct.weights.recursion import Choice, Table, Tick
from combstruct.weights.rings import Rationals, Ring
from combstruct.weights.rules import Rules
from combstruct.weights.series import Product, Series

T = TypeVar("T")

_TERMS_AT_ONCE = 16  # of big numbers, for a sample that mostly stops at a small block
_MOST_LABELS, _MOST_COUNTS = 2**30, 2**16  # for more, even a price takes too long


class Sizes(Table[T]):
    """`build` makes an object from its blocks or its `cycles`, which are lists of places."""

    root = None

    def __init__(self, rules: Rules, build: Callable[[list[list[int]]], T], cycles: bool) -> None:
        self._rules, self._build, self._has_cycles = rules, build, cycles
        self._counts, self._labels = rules.possible_counts(), rules.n - rules.r
        self.most_parts = max(self._counts[-1:], default=0)
        self._span = rules.size_span()
        self.part_count = self.terms = range_length(self._span)
        self.count_bits, self.cells = 64 + power_bits(rules.n, self._labels), 0
        self._takes_any_number = rules.takes_any_number()

    def parts(self) -> list[int]:
        return self._sizes

    @cached_property
    def _sizes(self) -> list[int]:
        return self._rules.possible_sizes()

    def bits(self, lengths: Sequence[int]) -> int:
        by_place = (self._rules.n * bits // m for m, bits in zip(self._sizes, lengths, strict=True))
        return min(super().bits(lengths), self.count_bits + max(by_place, default=0))

    def cost(self, ring: Ring | type[Ring], has_total: bool) -> Cost:
        if self._rules.n > _MOST_LABELS or (
            self._counts[_MOST_COUNTS:] and not self._takes_any_number
        ):
            return Cost(self._rules.n**2, self._rules.n**2)
        products = self._plan(ring.over is not None)[0]
        self.terms = sum(product.term_count for product in products)
        self.cells = 2 * sum(len(product.span) for product in products)
        steps, memory = super().cost(ring, has_total)
        if isinstance(ring, Rationals):
            longest = max((len(each.span) for each in products if each.is_wide), default=0)
            memory += multiplication(2 * longest * ring.bits).memory
        return Cost(steps, memory)

    def _plan(self, divides: bool) -> tuple[list[Product], list[Series], list[Series]]:
        """Return the products with factors first, the series that the root adds, and the blocks.

        With division, k blocks are two halves. Without, they are the first block and the rest.
        """
        r, counts, sizes = self._rules.r, self._counts, self._span
        plain, anchored = Series(sizes), Series(range(sizes.start - 1, sizes.stop - 1))
        products = list[Product]()

        def product(first: Series, second: Series | None, span: range, **options: Any) -> Series:
            products.append(Product(first, second, span, **options))
            return products[-1]

        def span(anchors: int, blocks: int, is_last: bool) -> range:
            least = (anchors + blocks) * sizes.start - anchors
            others = (r - anchors) * (sizes.start - 1)
            others += max(counts[0] - r - blocks, 0) * sizes.start
            most = min((anchors + blocks) * sizes[-1] - anchors, self._labels - others)
            return range(self._labels if is_last else least, most + 1)

        @cache
        def power(anchors: int, blocks: int, is_last: bool = False) -> Series:
            if anchors + blocks == 1:
                return anchored if anchors else plain
            labels = span(anchors, blocks, is_last)
            if anchors:
                first = anchors if blocks else anchors // 2
                return product(power(first, 0), power(anchors - first, blocks), labels)
            if not divides:
                return product(plain, power(0, blocks - 1), labels, leads=True)
            halves = power(0, blocks // 2), power(0, blocks - blocks // 2)
            return product(*halves, labels, copies=(blocks, blocks // 2))

        if self._takes_any_number:
            sets = product(plain, None, range(self._labels + 1), leads=True)
            whole = range(self._labels, self._labels + 1)
            return products, [product(power(r, 0), sets, whole) if r else sets], [plain, anchored]
        for blocks in range(1, 0 if divides else self.most_parts - r):
            power(0, blocks)  # in this order, so that no recursion is deep
        return products, [power(r, k - r, True) for k in counts], [plain, anchored]

    def fill(self, ring: Ring, values: Array, tick: Tick) -> None:
        self.ring = ring
        products, self._last, (plain, self._anchored) = self._plan(ring.over is not None)
        totals = ring.zeros(len(plain.span))
        totals[[size - plain.span.start for size in self._sizes]] = values
        if self._has_cycles:
            totals = ring.times(ring.factorials(self._anchored.span), totals)
        plain.totals = self._anchored.totals = totals
        for product in products:
            product.fill(ring, tick)
        self._root_terms = ring.array(each.total(self._labels) for each in self._last)
        self.root_value = ring.sum(self._root_terms)

    def choice(self, entry: tuple[Series, int] | None) -> Choice:
        if entry is None:
            last, labels = self._last, self._labels
            return Choice(len(last), [self._root_terms], lambda i: (None, [(last[i], labels)]))
        series, labels = entry
        if not isinstance(series, Product) or (series.second is series and not labels):
            size = labels + (series is self._anchored)
            position = self.position(size) if size else None
            return Choice(1, [self.ring.counts([1])], lambda index: (position, ()))
        shares, first, second = series.shares(labels), series.first, series.second
        step = _TERMS_AT_ONCE if isinstance(self.ring, Rationals) else len(shares)
        runs = (shares[start : start + step] for start in range(0, len(shares), step))
        return Choice(
            len(shares),
            (series.terms(self.ring, labels, run) for run in runs),
            lambda i: (None, [(first, shares[i]), (second, labels - shares[i])]),
            series.sums[labels - series.span.start],
        )

    def objects(self, positions: list[int]) -> Iterator[T]:
        """Yield those whose blocks have these sizes, in order of their smallest places."""
        for number in count():
            free = list(range(self._rules.r, self._rules.n))[::-1]
            if (blocks := self._dealt(positions, free, number)) is None:
                return
            yield self._build(blocks)

    def random_object(self, positions: list[int], rng: Random) -> T:
        blocks = self._dealt(positions, shuffled(rng, range(self._rules.r, self._rules.n)), 0)
        assert blocks is not None
        return self._build(blocks)

    def _dealt(self, positions: list[int], free: list[int], number: int) -> list[list[int]] | None:
        """Deal out the free places from the end, in the way with this number, if there is one."""
        ways, way = (perm, nth_permutation) if self._has_cycles else (comb, nth_combination)
        blocks = []
        for anchor, position in enumerate(positions):
            block = [anchor if anchor < self._rules.r else free.pop()]
            others = self._sizes[position] - 1
            if number and others:
                number, rank = divmod(number, ways(len(free), others))
                block += way(free[::-1], others, rank)
                free = sorted(set(free).difference(block), reverse=True)
            else:
                block += [free.pop() for _ in range(others)]
            blocks.append(block)
        return None if number else blocks
