"""Parking functions, in lexicographic order of f(i) - f(1) modulo n+1."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from random import Random
from typing import SupportsIndex

from combstruct._caching import cached_property
from combstruct._costs import call_text
from combstruct._integers import as_size
from combstruct._libraries import np
from combstruct.families.protocol.word_family import WordFamily
from combstruct.objects import Endofunction
from combstruct.orders.batches import Rows, Run
from combstruct.orders.chance import last_place
from combstruct.orders.coded import CodedOrder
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

    def runs_from(self, start: int) -> Iterator[Run]:
        length = 0
        for table, prefix in self.source.runs_from(start):
            # Runs of one length have the same endings, so the wishes in those are counted once.
            if len(table) != length:
                length, words = len(table), self._words_ending_in(table[:, len(prefix) :])
            yield Run(words(prefix))

    def words(self, codes: Rows, shared: int) -> Rows:
        return self._words_ending_in(codes[:, shared:])(codes[0, :shared].tolist())

    def _words_ending_in(self, endings: Rows) -> Callable[[Word], Rows]:
        """Return a function from a prefix to the words whose codes are that and each ending."""
        n, split = self.n, self.n - endings.shape[1]
        wishes = np.empty((n, len(endings)), np.min_scalar_type(2 * n + 2))
        wishes[split:] = endings.T
        spots = np.arange(1, n + 2, dtype=wishes.dtype)[:, None]
        # Count the wishes up to each spot: here those of the endings, and below those of a prefix.
        later = np.zeros((n + 1, len(endings)), np.uint8)
        for wish in wishes[split:]:
            later += (wish <= spots).view(np.uint8)
        # `last_place` is the spot in the least key, which holds a height and then a spot.
        bits, key = (n + 1).bit_length(), np.min_scalar_type(-4 * n * (n + 2) - 1)
        later_keys = later * key.type(1 << bits)

        def words(prefix: Word) -> Rows:
            wishes[:split] = np.array([1, *prefix])[:split, None]
            common = np.bincount(wishes[:split, 0], minlength=n + 2)[1:].cumsum()[:, None]
            keys = later_keys + (((common - spots) << bits) + spots).astype(key)
            turned = wishes - (keys.min(axis=0) & (1 << bits) - 1).astype(wishes.dtype)
            # A difference below 0 has wrapped around to a large number, so this is modulo n+1.
            columns: Rows = np.minimum(turned, turned + (n + 1))
            return columns.T.astype(self.dtype, copy=False)

        return words

    def codes(self, words: Rows) -> Rows:
        codes: Rows = (words[:, 1:] - words[:, :1].astype("i2")) % (self.n + 1) + 1
        return codes.astype("u1")
