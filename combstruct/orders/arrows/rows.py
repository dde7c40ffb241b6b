"""The codes of many words at once. Comparing whole `Columns` is far cheaper than indexing them."""

from collections.abc import Sequence

import numpy as np

from combstruct.orders.batches import Rows
from combstruct.orders.columns import Columns, columns_of, equal, tally


def finished(word: Sequence[int], line: Sequence[int], endings: Rows) -> Rows:
    """Return the words that follow from one beginning, given the rest of each code."""
    (count, left), n = endings.shape, len(word)
    dtype, letters = np.min_scalar_type(n), columns_of(endings)
    # The front of the line is settled. Each word has its own order for the `labels` behind it.
    front = np.array([*line[:-left], *[0] * left], dtype)
    labels = np.array(line[-left:], dtype)[:, None]
    places = np.arange(n + 1 - left, n + 1, dtype=dtype)[:, None]
    lines, arrows = labels.repeat(count, axis=1), np.zeros((left, count), dtype)
    for here, there in enumerate(letters):
        target = front.take(there) + _at(lines, equal(places, there))
        arrows += equal(labels, lines[here]) * target
        visited = lines[here].copy()
        # A target further on in the line moves up to be next.
        lines[here] = target
        change = lines[here:-1] - lines[here + 1 :]
        change *= (places[here + 1 :] <= there).view(np.uint8)
        lines[here + 1 :] += change
        lines[here] = visited
    rows = np.array([word], dtype).repeat(count, axis=0)
    for label, column in zip(line[-left:], arrows, strict=True):
        rows[:, label - 1] = column
    return rows


def codes_of(words: Rows, line: Sequence[int]) -> Rows:
    """Return the code of each word of fewer than 255 labels, for this first line."""
    n, labels = words.shape[1], np.arange(1, words.shape[1] + 1, dtype=np.uint8)[:, None]
    arrows = np.argsort(line).astype(np.uint8).take(words.T[np.array(line[1:]) - 1])
    visits, codes = np.zeros_like(arrows), np.empty_like(arrows)
    following = np.zeros(len(words), np.uint8)
    for here, code in enumerate(codes, 1):
        smallest = n + 1 - _at(labels[::-1], visits == 0)
        is_current = equal(labels, np.where(following, following, smallest))
        visits += is_current * here
        target = _at(arrows, is_current)
        code[:] = _at(visits, equal(labels, target))
        following = target * (code == 0)
        code += (following > 0) * (here + tally((visits == 0) & (labels <= target)))
    return np.asarray(codes.T)


def _at(values: Columns, flags: Columns) -> Columns:
    """Return the largest flagged value in each column, or 0."""
    return np.asarray((values * flags).max(axis=0))
