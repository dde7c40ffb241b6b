"""The codes of many noncrossing partitions at once. Each has its own column of a flat table."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from combstruct.orders.batches import Rows


def blocks_at(codes: Rows, beginning: Sequence[int]) -> Rows:
    """Return the word of each code, given the `beginning` that they all have."""
    (count, n), shared = codes.shape, len(beginning)
    stack = np.zeros(int(codes.max()) + 1, codes.dtype)
    np.maximum.at(stack, codes[0, :shared], np.array(beginning, codes.dtype))
    stacks, columns, heights = (
        stack.repeat(count),
        np.arange(count),
        codes[:, shared - 1 :].T.copy(),
    )
    words, newest = np.empty((count, n), codes.dtype), np.full(count, max(beginning), codes.dtype)
    words[:, :shared] = beginning
    for place, (before, height) in enumerate(pairwise(heights), shared):
        opens, cells = height > before, height * np.intp(count) + columns
        newest += opens
        stacks[cells] = words[:, place] = np.maximum(stacks.take(cells), newest * opens)
    return words


def heights_of(words: Rows) -> Rows:
    """Return the code of each word of fewer than 255 letters."""
    count = len(words)
    codes, columns = np.empty(words.T.shape, np.uint8), np.arange(count)
    heights, above = (
        np.full((int(words.max()) + 1) * count, 255, np.uint8),
        np.zeros(count, np.uint8),
    )
    for code, block in zip(codes, words.T, strict=True):
        known = heights.take(cells := block * np.intp(count) + columns)
        heights[cells] = code[:] = np.where(known == 255, above, known)
        above = code + 1
    return codes.T
