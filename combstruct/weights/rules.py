"""How many blocks or cycles an object may have, and how large they may be."""

from typing import NamedTuple

from combstruct.orders.blocks import clipped, has_between


class Rules(NamedTuple):
    """The places 0..n-1 form a number of blocks in `counts`, each with a size in `sizes`.

    The first r places are *anchors*, which lie in different blocks.
    """

    n: int
    counts: range
    sizes: range
    r: int

    def possible_counts(self) -> range:
        """Return the numbers of blocks that some partition has."""
        if not self.sizes:
            return clipped(self.counts, max(self.r, self.n), 0)
        fewest, most = -(-self.n // self.sizes[-1]), self.n // self.sizes[0]
        return clipped(self.counts, max(fewest, self.r), most)

    def takes_any_number(self) -> bool:
        """Return whether there are partitions, and `counts` rules none of them out."""
        counts = self.possible_counts()
        return bool(counts) and counts == self._replace(counts=range(self.n + 1)).possible_counts()

    def can_finish(self, blocks: int, left: int) -> bool:
        """Return whether so many blocks can be followed by others with `left` places in all."""
        fewest, most = -(-left // self.sizes[-1]), left // self.sizes[0]
        return has_between(self.counts, max(blocks + fewest, self.r), blocks + most)

    def size_span(self) -> range:
        """Return a range that holds the size of every block."""
        if not (self.n and (counts := self.possible_counts())):
            return range(1, 1)
        least = self.n - (counts[-1] - 1) * self.sizes[-1]
        return clipped(self.sizes, least, self.n - (counts[0] - 1) * self.sizes[0])

    def possible_sizes(self, *, anchored: bool = True) -> list[int]:
        """Return the sizes that some block has, or else some block without an anchor."""
        rules = self if anchored else self._replace(r=self.r + 1)
        return [size for size in self.size_span() if rules.can_finish(1, self.n - size)]
