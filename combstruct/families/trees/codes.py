"""Prüfer codes of many small trees at once, as `Columns` of bytes.

Each step compares all n vertices of every tree, where the one-object code follows a pointer.
That is n times the work, but NumPy compares a byte some hundred times as fast as it follows one.
"""

from itertools import pairwise

from combstruct._libraries import np
from combstruct.orders.batches import Flags
from combstruct.orders.columns import Columns, equal

MOST_VERTICES = 150
"""Past this, the one-object code is as fast."""

_IN_A_WORD = 64
_SORTED_BY_TURNS = 22


def vertices(n: int) -> Columns:
    """Return 1..n as one column."""
    return np.arange(1, n + 1, dtype=np.uint8)[:, None]


def occurrences(letters: Columns, n: int) -> Columns:
    """Return how often each of 1..n stands in each column."""
    counts, labels = np.zeros((n, letters.shape[1]), np.uint8), vertices(n)
    for letter in letters:
        counts += equal(labels, letter)
    return counts


def have_no_cycle(edges: Columns) -> Flags:
    """Contract one edge after another, in place. An edge that closes a cycle becomes a loop.

    `edges[i]` holds the two ends of edge i in each graph.
    """
    for done, (kept, merged) in enumerate(edges[:-1], 1):
        later = edges[done:]
        later += equal(later, merged) * (kept - merged)
    return np.asarray((edges[:, 0] != edges[:, 1]).all(axis=0))


class _Leaves:
    """Trees that lose their smallest leaf, step by step, given each vertex's number of children."""

    def __init__(self, children: Columns) -> None:
        self._children = children
        self._labels = vertices(len(children))
        self._backwards = self._labels[::-1].copy()
        self._none = np.zeros((), np.uint8)

    def smallest(self) -> Columns:
        """Return a 1 at the smallest leaf. It gains a child that it never loses, to retire it."""
        leaves = equal(self._children, self._none) * self._backwards
        is_smallest = equal(self._backwards, leaves.max(axis=0))
        self._children += is_smallest
        return is_smallest

    def remove_from(self, parent: Columns) -> Columns:
        """Take a child from `parent`, and return a 1 there."""
        is_parent = equal(self._labels, parent)
        self._children -= is_parent
        return is_parent


def encode(parents: Columns) -> Columns:
    """Return the codes of rooted trees, as `prufer.encode` does."""
    leaves, codes = _Leaves(occurrences(parents, len(parents))), np.empty_like(parents[1:])
    for letter in codes:
        (leaves.smallest() * parents).max(axis=0, out=letter)
        leaves.remove_from(letter)
    return codes


def decode(codes: Columns) -> Columns:
    """Return the parents in rooted trees, as `prufer.decode` does."""
    children = occurrences(codes, len(codes) + 1)
    leaves, parents = _Leaves(children), np.zeros_like(children)
    for letter in codes:
        parents += leaves.smallest() * letter
        leaves.remove_from(letter)
    return parents


def encode_edges(edges: Columns) -> Columns:
    """Return the textbook codes of unrooted trees, given as in `have_no_cycle`."""
    n, count = len(edges) + 1, edges.shape[2]
    labels, codes = vertices(n), np.empty((n - 2, count), np.uint8)
    # Each vertex holds the sum of its neighbours, modulo 256. At a leaf, that is its parent.
    neighbours = np.zeros((n, count), np.uint8)
    for low, high in edges:
        neighbours += equal(labels, low) * high + equal(labels, high) * low
    leaves = _Leaves(occurrences(edges.reshape(-1, count), n) - 1)
    for letter in codes:
        is_leaf = leaves.smallest()
        (is_leaf * neighbours).max(axis=0, out=letter)
        neighbours -= leaves.remove_from(letter) * (is_leaf * labels).max(axis=0)
    return codes


def decode_edges(codes: Columns) -> Columns:
    """Return the sorted edges of the unrooted trees with these textbook codes."""
    n = len(codes) + 2
    rooted = np.vstack([codes, np.full(codes.shape[1], n, np.uint8)])
    ends = (_removed(rooted), rooted) if n <= _IN_A_WORD else (vertices(n - 1), decode(rooted)[:-1])
    keys = np.minimum(*ends).astype(np.uint16) << 8 | np.maximum(*ends)
    if n > _SORTED_BY_TURNS:
        # NumPy has vector instructions for sorting integers of 32 bits, but often not of 16.
        rows = keys.T.astype(np.uint32, order="C")
        rows.sort()
        return np.asarray(rows.astype(">u2").view(np.uint8).T.reshape(n - 1, 2, -1))
    # An odd-even transposition sort, as `np.sort` pays for each of the short columns.
    for turn in range(n - 1):
        upper, lower = keys[turn % 2 : -1 : 2], keys[turn % 2 + 1 :: 2]
        upper[:], lower[:] = np.minimum(upper, lower), np.maximum(upper, lower)
    return np.stack([keys >> 8, keys], axis=1).astype(np.uint8)


def _removed(codes: Columns) -> Columns:
    """Return the leaf that goes at each letter: the first vertex not gone and not still to come.

    A set of vertices is one machine word, so a step costs the same for any n.
    """
    sets = (codes - 1).astype(np.min_scalar_type((2 << len(codes)) - 1))
    np.left_shift(1, sets, out=sets)
    for later, earlier in pairwise(sets[::-1]):
        earlier |= later
    gone, leaves = np.zeros_like(sets[0]), np.empty_like(codes)
    for taken, leaf in zip(sets, leaves, strict=True):
        taken |= gone
        more = taken + 1
        np.bitwise_count(taken ^ more, out=leaf)
        gone |= more & ~taken
    return leaves
