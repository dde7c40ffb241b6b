"""Each family's definition and order, tested on a whole batch at once.

Nothing here shares code with the listing. A batch arrives as *columns*, one array for each
entry of a row, and sets of labels are bit masks, so every step is one cheap array operation.
What neighbouring rows share is worked out once for each *run* of them. Runs are found by comparing
the rows, so a wrong listing can make the test slower, but not wrong.

Each object also gets a *key* that increases along the documented order. Strictly increasing keys
prove that nothing repeats, in constant memory and across slices.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Column = NDArray[Any]

LARGEST_N = 15
"""Labels fill the bits of a 16-bit mask, and a byte holds a label and its block."""

_ONE = np.uint16(1)
_BITS = _ONE << np.arange(LARGEST_N + 1, dtype=np.uint16)[:, None]


class Inspection(NamedTuple):
    valid: Column
    k: Column
    key: Sequence[Column]
    """Compared lexicographically, first array first."""


def partitions(columns: Column, n: int, k: int, r: int) -> Inspection:
    """A restricted growth string of n letters with k blocks, whose first r letters differ."""
    valid = np.full(columns.shape[1], len(columns) == n)
    opened = np.zeros(columns.shape[1], columns.dtype)
    for place, letters in enumerate(columns):
        valid &= letters == opened if place < r else letters <= opened
        opened += letters == opened
    return Inspection(valid & (opened == k), opened, list(columns[r:]))


def comtet_partitions(columns: Column, n: int, k: int) -> Inspection:
    """Partitions of 2n-k-1 labels into n-1 blocks, with the first n-k in different ones."""
    found = partitions(columns, max(2 * n - k - 1, 0), max(n - 1, 0), n - k)
    return found._replace(k=np.full(len(found.valid), k, np.uint8))


def permutations(columns: Column, n: int, k: int, r: int) -> Inspection:
    """Each of 1..n once, in k cycles, with each of 1..r the smallest label of its cycle."""
    valid = (len(columns) == n) & (np.bitwise_or.reduce(_ONE << columns, axis=0) == (2 << n) - 2)
    steps = (columns - 1) * valid
    reached = smallest = steps
    for _ in range(n - 1):
        reached = np.take_along_axis(steps, reached, axis=0)
        smallest = np.minimum(smallest, reached)
    opens_cycle = smallest == np.arange(len(columns))[:, None]
    cycles = _total(opens_cycle)
    return Inspection(valid & (cycles == k) & opens_cycle[:r].all(axis=0), cycles, list(columns))


def trees(columns: Column, n: int) -> Inspection:
    """Parents in 0..n with one root, from which removing leaves removes everything else.

    The key is the Prüfer code, backwards.
    """
    valid = (len(columns) == n) & (columns.max(axis=0) <= n) & (_total(columns == 0) == 1)
    parents = np.zeros((len(columns) + 1, columns.shape[1]), np.uint16)
    np.left_shift(_ONE, columns, out=parents[1:])
    size = _decreasing_subtree_size(parents)
    code = [_remove_leaf(parents) for _ in range(min(2, n - 1))]
    # Neighbours in the order mostly leave the same tree, once two leaves are gone.
    starts, lengths = _runs(parents, len(valid))
    rest = parents.take(starts, axis=1)
    sound, key = np.ones(len(starts), bool), np.zeros(len(starts), _powers(n).dtype)
    for power in _powers(n)[1 : n - len(code)]:
        letter = _remove_leaf(rest)
        sound &= letter > 1
        key += np.bitwise_count(letter - np.uint16(2)) * power
    for letter in code:
        valid &= letter > 1
    return Inspection(valid & sound.repeat(lengths), size, [key.repeat(lengths), *code[::-1]])


def _remove_leaf(parents: Column) -> Any:
    """Remove the smallest leaf, and return the bit of its parent.

    Row v holds the bit of v's parent, and row 0 the vertices that are gone. A vertex on a cycle is
    never a leaf, so in the end the root or nothing is taken in its place, and 1 or 0 is returned.
    """
    leaves = ~(np.bitwise_or.reduce(parents, axis=0) | _ONE)
    smallest = leaves & -leaves
    removed = parents[1:] * (_BITS[1 : len(parents)] == smallest)
    parents[1:] ^= removed
    parents[0] |= smallest
    return np.bitwise_or.reduce(removed, axis=0)


def _decreasing_subtree_size(parents: Column) -> Column:
    reached = np.ones(parents.shape[1], np.uint16)  # bit 0 stands for the root's parent
    for vertex in range(len(parents) - 1, 0, -1):
        reached |= (reached & parents[vertex] != 0) * _BITS[vertex]
    return np.bitwise_count(reached) - np.uint8(1)


def blocks(rows: Column, n: int, *, cyclic: bool) -> Inspection:
    """Blocks that partition 1..n, each mapping its labels but the largest among themselves.

    With the labels sorted by block, the key is their blocks, themselves, and then their images.
    """
    positions, images = rows[:, :n], rows[:, n:]
    starts, lengths = _runs(_as_wide_columns(positions), len(rows))
    split, allowed, worths = _split(positions[starts].T.copy(), cyclic=cyclic)
    valid = (split.valid & (rows.shape[1] == 2 * n)).astype(np.uint16).repeat(lengths)
    key = np.zeros(len(rows), worths.dtype)
    for image, mask, worth in zip(images.T, allowed, worths, strict=False):
        image = image.astype(np.uint16)
        valid &= mask.repeat(lengths) >> image
        key += worth.repeat(lengths) * image
    k, *first = (each.repeat(lengths) for each in (split.k, *split.key))
    return Inspection(valid != 0, k, [*first, key])


def _split(positions: Column, *, cyclic: bool) -> tuple[Inspection, Column, Column]:
    """Inspect the split of the labels into blocks, whatever their images.

    Also return the images that each label is allowed, and what its image is worth in the key.
    """
    n = len(positions)
    own = _ONE << positions
    used = np.bitwise_or.reduce(own, axis=0)
    valid = (positions < n).all(axis=0) & (used & (used + _ONE) == 0)
    # In a set, each block opens after the one before it. A cycle only starts with label 1.
    opened = np.zeros_like(used)
    for bit in own[:1] if cyclic else own:
        valid &= bit <= opened + _ONE
        opened |= bit

    bits, indices = _BITS[1 : n + 1], np.arange(n, dtype=np.uint8)[:, None]
    mates = _sum((positions[:, None] == positions) * bits[:, None])
    is_head = mates >> indices < 4
    allowed = (mates & ~_sum(is_head * bits)) * ~is_head | is_head

    places = positions * np.uint8(16) + indices
    later = _total(places[:, None] > places)
    worths = _powers(n).take(later)
    key = _sum(is_head * (_ONE << later)), _sum(worths * indices)
    return Inspection(valid, np.bitwise_count(used), key), allowed, worths


def _runs(columns: Iterable[Column], length: int) -> tuple[Column, Column]:
    """Return the start and the length of each run of objects that are equal in these columns."""
    is_edge = np.zeros(length + 1, bool)
    is_edge[0] = is_edge[-1] = True
    for column in columns:
        is_edge[1:-1] |= column[1:] != column[:-1]
    edges = is_edge.nonzero()[0]
    return edges[:-1], edges[1:] - edges[:-1]


def _as_wide_columns(rows: Column) -> Iterator[Column]:
    """Read up to 15 bytes of each row as a few integers, which are quicker to compare."""
    for size in (8, 4, 2, 1):
        if rows.shape[1] >= size:
            yield rows[:, :size].view(f"u{size}")[:, 0].copy()
            rows = rows[:, size:]


@cache
def _powers(n: int) -> Column:
    """Return the worth in base n of a digit with 0, 1, 2, ... later ones, in a type for the sum.

    The last of n digits is worth nothing, as in each key the others settle it.
    """
    worths = [n**later // n for later in range(n)]
    return np.array(worths, np.min_scalar_type(n ** max(n - 1, 0)))


def _sum(terms: Column) -> Any:
    return np.add.reduce(terms, axis=0, dtype=terms.dtype)


def _total(flags: Column) -> Any:
    return _sum(flags.view(np.uint8))


def precedes(left: Sequence[Column], right: Sequence[Column | int], length: int) -> Column:
    """Return where the key `left` is less than the key `right`."""
    less = np.zeros(length, bool)
    for first, second in zip(reversed(left), reversed(right), strict=True):
        less &= first == second
        less |= first < second
    return less
