"""Ranks of restricted growth strings, from a table of counts.

The string, or *word*, gives each element's block, with blocks numbered from 0 as they open.
Let c(d,m) count the ways to finish a word with d letters to go and m blocks open. The next
letter joins one of the m blocks or opens another, so c(d,m) = m c(d-1,m) + c(d-1,m+1).
Ranking needs the columns c(·,m) in increasing m, and that recurrence turns each into the next.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from combstruct._caching import cached_property
from combstruct._costs import Cost, multiplication, power_bits, table
from combstruct._integers import brief
from combstruct._libraries import flint
from combstruct.numbers.series import from_exponential, precision
from combstruct.numbers.symmetric import homogeneous_up_to

# Larger tables of counts are not kept, but made a column at a time for each rank.
_KEPT_BYTES = 2**25


def endings_before(after: Sequence[int], opened: int, barred: int = 0) -> list[int]:
    """Return c(d,m) for m from `opened` on, given c(d-1,m) for the same m, and 0 beyond them.

    The next element may be `barred` from so many of the open blocks.
    """
    pairs = enumerate(pairwise([*after, 0]), opened - barred)
    return [choices * joined + opening for choices, (joined, opening) in pairs]


class GrowthTable:
    """The counts for words of n letters with k blocks that begin 0, 1, ..., r-1."""

    def __init__(self, n: int, k: int | None, r: int) -> None:
        self.n, self.k, self.r = n, k, r
        self._blocks = max(n if k is None else k, 1)
        terms = self._first_place() + 1
        bits = power_bits(self._blocks, terms) // 2
        whole = table(terms * (self._blocks - r + 1), bits)
        self.is_kept = whole.memory <= _KEPT_BYTES
        # The first column twice, and the steps between one column and the next.
        self._cost = Cost(whole.steps, 6 * table(terms, bits).memory)

    def rank(self, word: Sequence[int]) -> int:
        rank, opened, column, place = 0, self.r, self._start_column(), self._first_place()
        for letter in word[self.r :]:
            if place < 0:
                break
            rank += letter * column[place]
            if letter == opened:
                column, opened = self._next_column(column, opened, place), opened + 1
                place = self._after_opening(place)
            else:
                place -= 1
        return int(rank)

    def unrank(self, rank: int) -> list[int]:
        word = list(range(self.r))
        opened, column, place = self.r, self._start_column(), self._first_place()
        while place >= 0:
            per_join = column[place]
            if rank < opened * per_join:
                letter, rank = divmod(rank, per_join)
                word.append(int(letter))
                place -= 1
            else:
                rank -= opened * per_join
                word.append(opened)
                column, opened = self._next_column(column, opened, place), opened + 1
                place = self._after_opening(place)
        return [*word, *range(opened, opened + self.n - len(word))]

    def require(self) -> None:
        self._cost.require(self._request)

    def _first_place(self) -> int:
        """Return where in its column the count after a first join stands.

        A column is indexed by the letters to go or, when k is given, by the joins among them.
        """
        return self.n - (self.r if self.k is None else self.k) - 1

    def _after_opening(self, place: int) -> int:
        """Opening a block uses up a letter, but not a join."""
        return place - 1 if self.k is None else place

    def _start_column(self) -> Any:
        return self._kept_columns[0] if self._kept_columns else flint.fmpz_poly(self.first_column)

    def _next_column(self, column: Any, opened: int, place: int) -> Any:
        if self._kept_columns:
            return self._kept_columns[opened + 1 - self.r]
        return self._derive_column(column, opened, place + 1)

    def _derive_column(self, column: flint.fmpz_poly, opened: int, terms: int) -> flint.fmpz_poly:
        # A product of polynomials would take many times the memory.
        derived = column - column.left_shift(1) * opened
        return derived.truncate(terms).right_shift(int(self.k is None))

    @cached_property
    def _kept_columns(self) -> list[list[int]]:
        terms, blocks = self._first_place() + 1, self._blocks
        self.require()
        if not self.is_kept:
            return []
        column, kept = flint.fmpz_poly(self.first_column), []
        for opened in range(self.r, blocks + 1):
            kept.append([int(column[place]) for place in range(terms)])
            column = self._derive_column(column, opened, terms)
            terms = max(self._after_opening(terms), 0)
        return kept

    @cached_property
    def first_column(self) -> list[flint.fmpz]:
        if self.k is not None:
            return homogeneous_up_to(self.n - self.k, self.r, self.k, self._request)
        terms = self.n - self.r + 1
        multiplication(terms * power_bits(self.n + 1, terms)).repeated(8).require(self._request)
        with precision(terms + 1):
            x = flint.fmpq_series([0, 1], prec=terms + 1)
            return from_exponential((self.r * x + x.exp() - 1).exp(), terms)

    def _request(self) -> str:
        return f"a table of the partitions of {brief(self.n)} elements"
