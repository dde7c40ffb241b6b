"""The named statistics on many objects at once.

A table has a line of bytes for each label and a column for each object, so that every step runs
along contiguous memory. Nothing is looked up by index, which costs NumPy some twenty times as
much as comparing bytes. A set of labels is one word, in which label i is bit i-1.
"""

from __future__ import annotations

from combstruct._libraries import np
from combstruct.orders.batches import Array as Table

MOST_LABELS = 64
"""So many fit in a word. Most kernels are quadratic, and gain little on wider rows."""


def _ones(flags: Table) -> Table:
    """Return flags as bytes, which spares NumPy a conversion."""
    return flags.view(np.uint8)


def _count(flags: Table) -> Table:
    """Return the sum of each column of flags."""
    total: Table = _ones(flags).sum(axis=0, dtype=np.uint8)
    return total


def _add(lines: Table | list[Table]) -> Table:
    total: Table = np.add.reduce(lines, dtype=np.uint16)
    return total


def _largest(table: Table) -> Table:
    largest: Table = table.max(axis=0, initial=0)
    return largest


def _labels(table: Table) -> Table:
    """Return the label of each line, as a column."""
    return np.arange(1, len(table) + 1, dtype=np.uint8)[:, None]


# Partitions: each label's block, numbered from 0


def _sizes(block: Table) -> Table:
    return np.array([_count(block == number) for number in range(block.max() + 1)])


def _arc_starts(block: Table, scratch: Table) -> Table:
    """Return, for each label, the one before it in its block, or 0.

    The steps share one `scratch` table, since fresh memory for each costs more than the work.
    """
    starts, labels = np.zeros_like(block), _labels(block)
    for end in range(1, len(block)):
        earlier = scratch[:end]
        np.equal(block[:end], block[end], out=earlier.view(bool))
        earlier *= labels[:end]
        earlier.max(axis=0, out=starts[end])
    return starts


def blocks(block: Table) -> Table:
    return _largest(block) + 1


def largest_block(block: Table) -> Table:
    return _largest(_sizes(block))


def singletons(block: Table) -> Table:
    return _count(_sizes(block) == 1)


def crossings(block: Table) -> Table:
    scratch, total = np.empty_like(block), np.zeros(block.shape[1], np.uint16)
    starts = _arc_starts(block, scratch)
    for end in range(3, len(block)):
        first = starts[end - 1]
        # How far each later arc starts inside this one. To its left, that wraps around.
        inside = np.subtract(starts[end:], first, out=scratch[end:])
        total += _count(inside < (end - first) * _ones(first > 0))
    return total


def nestings(block: Table) -> Table:
    start = _arc_starts(block, np.empty_like(block))
    return _add([_count(start[:d] > a) * _ones(a > 0) for d, a in enumerate(start)])


# Functions and trees: each label's image or parent, and 0 for the root


def _as_sets(labels: Table) -> Table:
    """Return the set of each one label, and the empty set for 0."""
    word = np.min_scalar_type(2 ** len(labels) - 1).type
    sets: Table = word(1) << (labels - 1)  # NumPy defines a shift by 255 as 0.
    return sets


def _reached(f: Table) -> Table:
    """Return the labels that each reaches in one step or more, by Warshall's algorithm."""
    reached = _as_sets(f)
    for label, beyond in zip(_as_sets(_labels(f)), reached, strict=True):
        reached |= _ones((reached & label) != 0) * beyond
    return reached


def _set_sizes(sets: Table) -> Table:
    sizes: Table = np.bitwise_count(sets)
    return sizes


def fixed_points(f: Table) -> Table:
    return _count(f == _labels(f))


def cyclic_points(f: Table) -> Table:
    return _count((_reached(f) & _as_sets(_labels(f))) != 0)


def components(f: Table) -> Table:
    own = _as_sets(_labels(f))
    least_of_a_cycle = (_reached(f) & (own | (own - 1))) == own
    return _count(least_of_a_cycle)


def image_size(f: Table) -> Table:
    return _set_sizes(np.bitwise_or.reduce(_as_sets(f)))


def inversions(f: Table) -> Table:
    return _add([_count(f[:j] > image) for j, image in enumerate(f)])


def descents(f: Table) -> Table:
    return _count(f[:-1] > f[1:])


def major_index(f: Table) -> Table:
    return _add(_ones(f[:-1] > f[1:]) * _labels(f[:-1]))


def excedances(f: Table) -> Table:
    return _count(f > _labels(f))


def area(f: Table) -> Table:
    return len(f) * (len(f) + 1) // 2 - _add(f).astype(np.int16)


def leaves(parent: Table) -> Table:
    return len(parent) - image_size(parent)


def height(parent: Table) -> Table:
    return _largest(_set_sizes(_reached(parent)))


def root_degree(parent: Table) -> Table:
    roots = np.bitwise_or.reduce(_ones(parent == 0) * _as_sets(_labels(parent)))
    return _count((_as_sets(parent) & roots) != 0)


def trees(parent: Table) -> Table:
    return _count(parent == 0)


def improper_edges(parent: Table) -> Table:
    own = _as_sets(_labels(parent))
    path = _reached(parent) | own
    # Below a vertex are those whose path to the root holds it.
    above_a_smaller = np.zeros(parent.shape, bool)
    for label, vertices in enumerate(path, 1):
        above_a_smaller |= ((vertices & own) != 0) & (parent > label)
    return _count(above_a_smaller)


def tree_inversions(parent: Table) -> Table:
    smaller = _as_sets(_labels(parent)) - 1
    return _add(_set_sizes(_reached(parent) & ~smaller))


def decreasing_subtree_size(parent: Table) -> Table:
    inside = parent == 0
    for vertex in range(len(parent), 1, -1):
        inside[: vertex - 1] |= (parent[: vertex - 1] == vertex) & inside[vertex - 1]
    return _count(inside)
