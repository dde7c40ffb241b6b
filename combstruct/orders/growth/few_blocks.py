"""Ranks of long words with few blocks, without a table.

With m of the k blocks open and d letters to go, the endings number

    c(d,m) = sum over i from m to k of (-1)^(k-i) C(k-m, i-m) i^d / (k-m)!,

so k powers stand in for a whole column. Once every block is open, which is soon in most words,
the remaining letters are the digits of the rank in base k.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import comb, factorial

from combstruct._libraries import flint
from combstruct.orders.digits import rank_word, unrank_word


class _Endings:
    """c(d,m) as d falls by one for each letter, and m rises for each block opened."""

    def __init__(self, to_go: int, opened: int, k: int) -> None:
        self.opened, self._k = opened - 1, k
        self._powers = [flint.fmpz(base) ** to_go for base in range(opened - 1, k + 1)]
        self.open()

    def open(self) -> None:
        self.opened += 1
        del self._powers[0]
        closed = self._k - self.opened
        self._weights = [(-1) ** (closed - i) * comb(closed, i) for i in range(closed + 1)]

    def after_a_join(self) -> flint.fmpz:
        """Move past one letter, and return the count if it joins an open block."""
        self._powers = [power // base for base, power in enumerate(self._powers, self.opened)]
        total = sum(map(flint.fmpz.__mul__, self._powers, self._weights), flint.fmpz(0))
        return total // factorial(self._k - self.opened)


def rank(word: Sequence[int], k: int, r: int) -> int:
    place = max(r, 1)
    endings, total = _Endings(len(word) - place, place, k), flint.fmpz(0)
    while endings.opened < k:
        total += word[place] * endings.after_a_join()
        if word[place] == endings.opened:
            endings.open()
        place += 1
    return int(total) + rank_word([letter + 1 for letter in word[place:]], k)


def unrank(rank: int, n: int, k: int, r: int) -> list[int]:
    word, left = list(range(max(r, 1))), flint.fmpz(rank)
    endings = _Endings(n - len(word), len(word), k)
    while endings.opened < k:
        per_join = endings.after_a_join()
        word.append(int(left // per_join) if left < endings.opened * per_join else endings.opened)
        left -= word[-1] * per_join
        if word[-1] == endings.opened:
            endings.open()
    return word + [letter - 1 for letter in unrank_word(int(left), k, n - len(word))]
