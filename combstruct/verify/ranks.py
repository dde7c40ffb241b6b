"""The record of which images have been reached."""

from itertools import count
from typing import Any

from combstruct import limits
from combstruct._libraries import np


class RankSet:
    """A set of ranks, in at most a bit for each possible one."""

    def __init__(self, possible: int, expected: int) -> None:
        self.sparse: set[int] | None = set() if possible > 1024 * expected else None
        """The ranks themselves, if so few are expected that they take less room than the bits."""
        size = 0 if self.sparse is not None else possible // 8 + 1
        need = size or expected * (100 + possible.bit_length() // 8)
        limits.require("an exhaustive check's record of the images", memory=need)
        self._bits = bytearray(size)

    def first_repeat(self, ranks: Any) -> int | None:
        """Add a list or an array of ranks, and return the position of the first that is not new."""
        if not isinstance(ranks, list):
            if self.sparse is None and len(ranks) and self._add_if_all_new(ranks):
                return None
            ranks = ranks.tolist()
        return next((position for position, rank in enumerate(ranks) if not self.add(rank)), None)

    def first_absent(self) -> int:
        if self.sparse is not None:
            return next(rank for rank in count() if rank not in self.sparse)
        byte = next(index for index, bits in enumerate(self._bits) if bits != 255)
        return 8 * byte + next(bit for bit in range(8) if not self._bits[byte] >> bit & 1)

    def add(self, rank: int) -> bool:
        """Add a rank, and return whether it is new."""
        if self.sparse is not None:
            is_new = rank not in self.sparse
            self.sparse.add(rank)
            return is_new
        byte, bit = rank >> 3, 1 << (rank & 7)
        is_new = not self._bits[byte] & bit
        self._bits[byte] |= bit
        return is_new

    def _add_if_all_new(self, ranks: Any) -> bool:
        ranks = np.sort(ranks.astype(np.int64, copy=False))
        record = np.frombuffer(self._bits, np.uint8)
        places, bits = ranks >> 3, np.uint8(1) << (ranks.astype(np.uint8) & 7)
        if (ranks[1:] == ranks[:-1]).any() or (record[places] & bits).any():
            return False
        # Each bit is new, so adding it sets it, and NumPy has a fast loop only for adding.
        np.add.at(record, places, bits)
        return True
