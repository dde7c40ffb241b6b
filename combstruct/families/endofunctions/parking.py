"""Parking functions, in lexicographic order of f(i) - f(1) modulo n+1."""

from __future__ import annotations

from random import Random
from typing import SupportsIndex

from combstruct._caching import cached_property
from combstruct._costs import call_text
from combstruct._integers import as_size
from combstruct._libraries import np
from combstruct.families.protocol.word_family import WordFamily
from combstruct.objects import Endofunction
from combstruct.orders.batches import Rows
from combstruct.orders.chance import last_place
from combstruct.orders.coded import CodedOrder
from combstruct.orders.columns import columns_of
from combstruct.orders.plain import AllWords
from combstruct.orders.words import Word


class ParkingFunctions(WordFamily[Endofunction]):
    """The $(n+1)^{n-1}$ endofunctions on 1..n whose i-th smallest value is at most i, for each i.

    Args:
        n: The number of labels.

    >>> from combstruct import ParkingFunctions
    >>> print(*ParkingFunctions(2))
    [1,1] [1,2] [2,1]
    """

    n: int
    object_type = Endofunction

    def __init__(self, n: SupportsIndex) -> None:
        n = as_size(n, "n")
        self._set(n=n, label_count=n)

    def _member(self, value: object) -> Endofunction:
        f = self._sized(value)
        for place, image in enumerate(sorted(f), 1):
            if image > place:
                raise ValueError(f"fewer than {place} of its values are at most {place}")
        return f

    @cached_property
    def _words(self) -> _ParkingOrder:
        n, request = self.n, call_text("the cardinality of ParkingFunctions", self.n)
        return _ParkingOrder(AllWords(n + 1, max(n - 1, 0), request), n, n)


class _ParkingOrder(CodedOrder):
    """Pollak's argument: on a circle of n+1 spots, n cars with any wishes leave one spot free.

    Turning the circle to make that spot 0 gives a parking function. The code has the wishes before
    the turn, where the first car's is spot 1.
    """

    def random_words(self, rng: Random, count: int) -> Rows:
        # Seeded samples draw the codes in bulk, even those that are too long to decode so.
        return self._words(self.source.random_words(rng, count), 0)

    def word(self, code: Word) -> Word:
        wishes, counts = [1, *code][: self.n], [0] * (self.n + 1)
        for wish in wishes:
            counts[wish - 1] += 1
        free = last_place(counts) + 1
        return [(wish - free) % (self.n + 1) for wish in wishes]

    def code(self, word: Word) -> Word:
        return [(image - word[0]) % (self.n + 1) + 1 for image in word[1:]]

    def words(self, codes: Rows, shared: int) -> Rows:
        n, wishes = self.n, np.ones((self.n, len(codes)), np.min_scalar_type(self.n + 1))
        wishes[1:] = codes.T
        spots = np.arange(1, n + 2, dtype=wishes.dtype)[:, None]
        # Count the wishes up to each spot: once for those that all rows share, and then the others.
        common = np.bincount(wishes[: shared + 1, 0], minlength=n + 2)[1:].cumsum()[:, None]
        later = np.zeros((n + 1, len(codes)), np.uint8)
        for wish in wishes[shared + 1 :]:
            later += (wish <= spots).view(np.uint8)
        # `last_place` is the spot in the least key, which holds a height and then a spot.
        bits, key = (n + 1).bit_length(), np.min_scalar_type(-4 * n * (n + 2))
        keys = later * key.type(1 << bits) + (((common - spots) << bits) + spots).astype(key)
        free = (keys.min(axis=0) & (1 << bits) - 1).astype(wishes.dtype)
        rows: Rows = columns_of(wishes - free + (wishes < free) * wishes.dtype.type(n + 1))
        return rows.astype(np.min_scalar_type(n), copy=False)

    def codes(self, words: Rows) -> Rows:
        codes: Rows = (words[:, 1:] - words[:, :1].astype("i2")) % (self.n + 1) + 1
        return codes.astype("u1")
