"""Ranks of permutations in lexicographic order.

What is left to choose in `Paths` is itself a permutation, of the paths. With m paths, a of them
anchored, and j joins to make, the ways to finish are an r-Stirling number: the coefficient of x^j
in the product of 1 + ix for a <= i < m. Each image changes that product by a factor or two, so
a rank needs one polynomial and no table.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import permutations
from random import Random
from typing import NamedTuple

from combstruct._caching import cached_property
from combstruct._costs import multiplication, power_bits, table
from combstruct._integers import brief
from combstruct._libraries import flint
from combstruct.numbers import r_stirling1
from combstruct.orders.batches import Flags, Ranks, Rows, Run
from combstruct.orders.blocks import can_group
from combstruct.orders.digits import SHORT
from combstruct.orders.order import Way
from combstruct.orders.permutations.lehmer import rank_permutation, unrank_permutation
from combstruct.orders.permutations.paths import Paths
from combstruct.orders.permutations.rows import BulkPermutations
from combstruct.orders.permutations.sampling import random_permutation
from combstruct.orders.words import Word, WordOrder

LONGEST_RANKED_IN_INT64 = 20
"""Up to this n, ranks fit in an `int64`, and rows are sampled fastest through them."""


class _Choice(NamedTuple):
    """The candidates for the next image, in increasing order, and the ways to finish after each."""

    starts: Sequence[int]
    own_place: int
    after_closing: int
    after_joining: int

    def ways_before(self, place: int) -> int:
        if place <= self.own_place:
            return place * self.after_joining
        return (place - 1) * self.after_joining + self.after_closing

    def place_at(self, rank: int) -> int:
        past_own = rank - self.own_place * self.after_joining
        if past_own < 0:
            return rank // self.after_joining
        if past_own < self.after_closing:
            return self.own_place
        return (rank - self.after_closing) // self.after_joining + 1


@dataclass(frozen=True)
class PermutationOrder(WordOrder):
    """The permutations of 1..n with k cycles and 1..r in different ones."""

    n: int
    k: int | None
    r: int

    def largest_letter(self) -> int:
        return self.n

    def is_empty(self) -> bool:
        return not can_group(self.n, self.k, self.r)

    def count(self) -> int:
        if self.k is not None:
            return r_stirling1(self.n, self.k, self.r)
        free = self.n - self.r
        cost = multiplication(power_bits(self.n, free)).repeated(4)
        cost.require(f"counting the permutations of {brief(self.n)} labels")
        return int(flint.fmpz(self.r + 1).rising(free))

    def listed_from(self, start: int) -> Iterator[Word]:
        if self.k is None and not self.r and not start:
            return permutations(range(1, self.n + 1))
        return super().listed_from(start)

    def runs_from(self, start: int) -> Iterator[Run]:
        from combstruct.orders.permutations.listing import permutation_runs

        return permutation_runs(self.n, self.k, self.r, self.unrank(start))

    def sampler(self, rng: Random) -> Way[Word] | None:
        if self.n <= (LONGEST_RANKED_IN_INT64 if self.k is None else SHORT):
            return None
        return partial(random_permutation, rng, self.n, self.k, self.r)

    def valid_words(self, words: Rows) -> Flags:
        return self._bulk.valid(words) if self._bulk else super().valid_words(words)

    def rank_words(self, words: Rows) -> Ranks:
        return self._bulk.ranks(words) if self._bulk else super().rank_words(words)

    def unrank_words(self, ranks: Ranks) -> Rows:
        return self._bulk.words(ranks) if self._bulk else super().unrank_words(ranks)

    def require_ranks(self) -> None:
        terms = self._terms()
        joins = self.n - (self.r if self.k is None else self.k)
        bits = power_bits(self.n, min(2 * joins, self.n))
        cost = table(4 * self.n * terms, bits, held=3 * terms)
        cost.require(f"a rank among the permutations of {brief(self.n)} labels")

    def rank(self, f: Word, /) -> int:
        if self._has_long_codes:
            return rank_permutation(f)
        paths, rank = Paths(self.n, self.k, self.r), 0
        for choice, image in zip(self._choices(paths), f, strict=False):
            rank += choice.ways_before(bisect_left(choice.starts, image))
            paths.extend(image)
        return rank

    def unrank(self, rank: int) -> list[int]:
        if not rank:
            last = self.n if self.k is None else self.k
            return [*range(1, last), *range(last + 1, self.n + 1), last] if self.n else []
        if self._has_long_codes:
            return unrank_permutation(rank, self.n)
        paths = Paths(self.n, self.k, self.r)
        for choice in self._choices(paths):
            place = choice.place_at(rank)
            rank -= choice.ways_before(place)
            paths.extend(choice.starts[place])
        return paths.images

    def _choices(self, paths: Paths) -> Iterator[_Choice]:
        """Yield each choice, which the caller then makes, until the ending is settled."""
        product, unused = self._product, paths.images.copy()
        while not paths.is_settled():
            left, anchored, joins = paths.left, paths.anchored, paths.joins or 0
            product = product[: self._degree(left, anchored, joins) + 1]
            ways = product[-1]
            product = _divided(product, *self._factor(left - 1))
            after_joining = product[self._degree(left - 1, anchored, joins - 1)]
            starts = paths.permitted(unused)
            after_closing = ways - (len(starts) - 1) * after_joining
            yield _Choice(
                starts, bisect_left(starts, paths.own_start), after_closing, after_joining
            )
            del unused[bisect_left(unused, paths.images[paths.done - 1])]
            if paths.anchored < anchored:
                product = _multiplied(product, *self._factor(paths.anchored))

    @property
    def _has_long_codes(self) -> bool:
        return self.k is None and not self.r and self.n > SHORT

    @cached_property
    def _bulk(self) -> BulkPermutations | None:
        return BulkPermutations(self.n, self.k, self.r, self.size()) if self.n <= SHORT else None

    @cached_property
    def _product(self) -> list[int]:
        self.require_ranks()
        product = [1] + [0] * (self._terms() - 1)
        for i in range(self.r, self.n):
            product = _multiplied(product, *self._factor(i))
        return product

    # The product is kept from whichever end is nearer to the coefficient. Without k, x is 1.

    def _factor(self, i: int) -> tuple[int, int]:
        if self.k is None:
            return 1 + i, 0
        return (1, i) if self.n - self.k < self.k - self.r else (i, 1)

    def _degree(self, left: int, anchored: int, joins: int) -> int:
        if self.k is None:
            return 0
        return joins if self.n - self.k < self.k - self.r else left - anchored - joins

    def _terms(self) -> int:
        return self._degree(self.n, self.r, self.n - (self.k or 0)) + 1


def _multiplied(series: list[int], constant: int, slope: int) -> list[int]:
    pairs = zip(series, [0, *series], strict=False)
    return [constant * term + slope * lower for term, lower in pairs]


def _divided(series: list[int], constant: int, slope: int) -> list[int]:
    term = 0
    return [term := (given - slope * term) // constant for given in series]
