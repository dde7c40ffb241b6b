"""Ranks of many restricted growth strings at once, a place at a time."""

from combstruct._libraries import np
from combstruct.orders.batches import Ranks, Rows, rank_dtype
from combstruct.orders.block_rows import largest_so_far
from combstruct.orders.growth.table import endings_before


class BulkGrowth:
    """`_per_join[place, m]` counts the endings after a letter there joins one of m + 1 blocks."""

    def __init__(self, n: int, k: int | None, r: int) -> None:
        self._r, blocks = max(r, 1), n if k is None else k
        counts = np.zeros((n, blocks + 1), object)
        counts[-1, 0 if k is None else k - 1 : blocks] = 1
        for place in range(n - 1, self._r - 1, -1):
            # No word has more blocks than letters so far, or fewer than its anchors.
            live = slice(self._r - 1, min(place, blocks))
            after = counts[place, live.start : live.stop + 1].tolist()
            counts[place - 1, live] = endings_before(after, self._r)[:-1]
        self._per_join = counts.astype(rank_dtype(counts[self._r - 1, self._r - 1]))

    def ranks(self, words: Rows) -> Ranks:
        columns = words.T.copy()
        largest, ranks = largest_so_far(columns), np.zeros(len(words), self._per_join.dtype)
        for place in range(self._r, len(columns)):
            ranks += self._per_join[place].take(largest[place - 1]) * columns[place]
        return ranks

    def words(self, ranks: Ranks) -> Rows:
        n, blocks = self._per_join.shape
        columns = np.empty((n, len(ranks)), np.min_scalar_type(blocks))
        columns[: self._r] = np.arange(self._r)[:, None]
        largest = np.full(len(ranks), self._r - 1)
        for place in range(self._r, n):
            per_join = self._per_join[place].take(largest)
            # Where no join can be finished, the letter opens a block.
            joined = np.where(per_join, ranks // np.maximum(per_join, 1), blocks)
            columns[place] = letters = np.minimum(joined, largest + 1).astype(np.intp, copy=False)
            ranks, largest = ranks - letters * per_join, np.maximum(largest, letters)
        return columns.T
