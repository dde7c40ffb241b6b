"""The tuned listing of trees.

Read backwards, a Prüfer code grows its tree from the root (see `prufer.place`). What the
remaining letters do depends only on which vertices are not yet placed, and on the last letter
read, which is the parent of the next vertex. So the endings are tabulated once for each set of
unplaced vertices, with that one parent left open.
"""

from collections.abc import Iterator
from functools import lru_cache

from combstruct._libraries import np
from combstruct.objects import prufer
from combstruct.orders.batches import RUN_CELLS, Rows, Run, as_rows
from combstruct.orders.digits import unrank_word, words_from


def tree_runs(n: int, start: int) -> Iterator[Run]:
    """List the trees on n vertices from rank `start` on, one run for each start of a code."""
    if n == 1:
        yield Run(as_rows([[0]], n))
        return
    tabulated = 0
    while tabulated < n - 2 and n ** (tabulated + 2) <= RUN_CELLS:
        tabulated += 1
    prefix_rank, skip = divmod(start, n**tabulated)
    for letters in words_from(unrank_word(prefix_rank, n, n - 1 - tabulated), n):
        parents, placed = prufer.place(n, letters)
        unplaced = tuple([vertex for vertex, is_placed in enumerate(placed) if not is_placed])
        yield Run(_under(letters[-1], *_long_endings(n, unplaced))[skip:], parents)
        skip = 0


def _under(parent: int, parents: Rows, is_next: Rows) -> Rows:
    endings = is_next * parent
    endings += parents
    return endings


def _endings(n: int, unplaced: tuple[int, ...]) -> tuple[Rows, Rows]:
    """Return the parents of `unplaced` under each ending, and a 1 for the vertex left open.

    The recursion is as deep as an ending is long, which `RUN_CELLS` keeps under six.
    """
    dtype = np.min_scalar_type(n)
    if len(unplaced) == 1:
        return np.zeros((1, n), dtype), np.eye(1, n, unplaced[0] - 1, dtype)
    parents = np.empty((n, n ** (len(unplaced) - 2), n), dtype)
    is_next = np.zeros_like(parents)
    for letter in range(1, n + 1):
        child = letter if letter in unplaced else unplaced[-1]
        others = tuple([vertex for vertex in unplaced if vertex != child])
        parents[letter - 1] = _under(letter, *_short_endings(n, others))
        is_next[letter - 1, :, child - 1] = 1
    return parents.reshape(-1, n), is_next.reshape(-1, n)


# Few of the large tables are kept, so that memory stops growing early in a listing.
_long_endings = lru_cache(maxsize=16)(_endings)
_short_endings = lru_cache(maxsize=256)(_endings)
