"""`Paths` and `PermutationOrder` for many permutations at once, as `Columns`."""

from combstruct._caching import cached_property
from combstruct._libraries import np
from combstruct.orders.batches import Flags, Ranks, Rows, rank_dtype
from combstruct.orders.columns import Columns, columns_of, equal, tally


class _ManyPaths:
    """The open paths of many permutations: the next label's own, and then the others."""

    def __init__(self, n: int, r: int, count: int) -> None:
        self.starts = np.arange(1, n + 1, dtype=np.uint8)[:, None].repeat(count, axis=1)
        self.is_anchored = self.starts <= r
        self.anchored = np.full(count, r, np.uint8)
        self.joins_made = np.zeros(count, np.uint8)

    def joinable(self) -> Columns:
        """Return the starts that the next label may join, and 255 in place of the others."""
        barred = self.is_anchored[1:] & self.is_anchored[0]
        return np.asarray(self.starts[1:] | -barred.view(np.uint8))

    def extend(self, image: Columns) -> None:
        own, self.starts = self.starts[0], self.starts[1:]
        is_anchored, self.is_anchored = self.is_anchored[0], self.is_anchored[1:]
        joined = equal(self.starts, image)
        self.starts += joined * (own - image)
        self.is_anchored |= joined.view(bool) & is_anchored
        self.anchored -= is_anchored & (own == image)
        self.joins_made += own != image


class BulkPermutations:
    """The `size` permutations of a few labels, for which a table of all the counts is cheap."""

    def __init__(self, n: int, k: int | None, r: int, size: int) -> None:
        self._n, self._k, self._r, self._size, self._dtype = n, k, r, size, rank_dtype(size)

    def valid(self, rows: Rows) -> Flags:
        paths, valid = _ManyPaths(self._n, self._r, len(rows)), np.ones(len(rows), bool)
        for image in columns_of(rows):
            valid &= (image == paths.starts[0]) | (image == paths.joinable()).any(axis=0)
            paths.extend(image)
        if self._k is not None:
            valid &= paths.joins_made == self._n - self._k
        return valid

    def ranks(self, rows: Rows) -> Ranks:
        paths, ranks = _ManyPaths(self._n, self._r, len(rows)), np.zeros(len(rows), self._dtype)
        for image in columns_of(rows)[:-1]:
            after_closing, after_joining = self._ways_after(paths)
            ranks += after_joining * tally(paths.joinable() < image)
            ranks += after_closing * (paths.starts[0] < image)
            paths.extend(image)
        return ranks

    def words(self, ranks: Ranks) -> Rows:
        paths, images = _ManyPaths(self._n, self._r, len(ranks)), []
        for _ in range(self._n):
            after_closing, after_joining = self._ways_after(paths)
            own, joinable = paths.starts[0], paths.joinable()
            past_own = ranks - after_joining * tally(joinable < own)
            closes = (past_own >= 0) & (past_own < after_closing)
            ranks = ranks - after_closing * (past_own >= after_closing)
            place = ranks // np.maximum(after_joining, 1)
            ranks = np.where(closes, past_own, ranks - place * after_joining)
            place = (place * ~closes).astype(np.uint8)
            images.append(np.where(closes, own, _at_place(joinable, place, self._n)))
            paths.extend(images[-1])
        return np.array(images, np.uint8).T.reshape(len(ranks), self._n)

    def _ways_after(self, paths: _ManyPaths) -> tuple[Ranks, Ranks]:
        """Return the ways to finish after the next label closes a cycle, and after it joins."""
        ways = self._ways[len(paths.starts) - 1]
        place = paths.anchored.astype(np.intp) * ways.shape[1] + paths.joins_made
        return ways.take(place - paths.is_anchored[0] * ways.shape[1]), ways.take(place + 1)

    @cached_property
    def _ways(self) -> Ranks:
        """The ways to finish, by the paths left, the anchored among them, and the joins made."""
        n, k, r = self._n, self._k, self._r
        ways = np.zeros((n + 1, r + 1, n + 2), object)
        for left in range(n + 1):
            if left <= r:
                ways[left, left, slice(None) if k is None else n - k] = 1
            shorter = ways[left - 1, :left]
            ways[left, :left, :-1] = shorter[:, :-1] + (left - 1) * shorter[:, 1:]
        # Only states that no member reaches have more ways than the whole order.
        return np.asarray(np.minimum(ways, self._size), self._dtype)


def _at_place(values: Columns, place: Columns, largest: int) -> Columns:
    """Return the value that has `place` smaller ones in its column, found bit by bit."""
    found = np.zeros_like(place)
    for bit in reversed(range(largest.bit_length())):
        found += (tally(values < found + (1 << bit)) <= place).view(np.uint8) << bit
    return found
