"""Listing in NumPy batches."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain, combinations, islice
from time import perf_counter
from typing import Any

import combstruct as cs
from benchmarks.harness import Benchmark, Done, Side
from benchmarks.listing import MORE, by_more_itertools, consume, digest

_BATCH_ROWS = 65536


def _consume_arrays(batches: Iterable[Any]) -> Done:
    rows = sum(map(len, batches))
    return Done(rows, rows)


def _arrays(family: cs.Family[Any]) -> Done:
    return _consume_arrays(family.arrays(_BATCH_ROWS))


def _copies(family: cs.Family[Any]) -> Done:
    batch, rows = next(family.arrays(_BATCH_ROWS)), family.cardinality()
    start = perf_counter()
    done = _consume_arrays(batch[: rows - first].copy() for first in range(0, rows, _BATCH_ROWS))
    return done._replace(seconds=perf_counter() - start)


def _counting(function: Callable[..., Iterable[Any]], *arguments: Any) -> Done:
    done = consume(function(*arguments))
    return Done(done.units, done.units)


def _by_combinations(n: int, size: int) -> Iterator[Any]:
    """Yield the rows of two named groups: 0 for a label in the first, and 1 for the others."""
    import numpy as np

    labels = chain.from_iterable(combinations(range(n), size))
    while len(first := np.fromiter(islice(labels, _BATCH_ROWS * size), np.uint8)):
        rows = np.ones((len(first) // size, n), np.uint8)
        np.put_along_axis(rows, first.reshape(-1, size), 0, axis=1)
        yield rows


def _read_combinations(n: int, size: int) -> Done:
    return _consume_arrays(_by_combinations(n, size))


def _rows_are_the_combinations(n: int, size: int) -> bool:
    ours = cs.OrderedSetPartitions(n, sizes=(size, n - size)).arrays(_BATCH_ROWS)
    pairs = zip(ours, _by_combinations(n, size), strict=True)
    return all(a.dtype == b.dtype and (a == b).all() for a, b in pairs)


def _rows_are_the_peers_partitions(n: int, k: int) -> bool:
    rows = (row for batch in cs.SetPartitions(n, k).arrays() for row in batch.tolist())
    ours = ([[i for i, b in enumerate(row, 1) if b == block] for block in range(k)] for row in rows)
    return digest(ours) == digest(by_more_itertools(n, k))


def _in_arrays(family: cs.Family[Any], reference: Side, **target: Any) -> Benchmark:
    ours = Side(f"`{family}.arrays()`", _arrays, (family,))
    return Benchmark(ours, reference, same_answer=True, **target)


ARRAYS = [
    _in_arrays(
        cs.SetPartitions(14, 6),
        Side("more-itertools", _counting, (by_more_itertools, 14, 6), MORE),
        faster=200,
        agreement=partial(_rows_are_the_peers_partitions, 12, 6),
    ),
    _in_arrays(
        cs.OrderedSetPartitions(24, sizes=(12, 12)),
        Side("`itertools.combinations` read into NumPy", _read_combinations, (24, 12), ("numpy",)),
        faster=3,
        agreement=partial(_rows_are_the_combinations, 24, 12),
    ),
    *(
        _in_arrays(family, Side("copying such arrays", _copies, (family,)), within=within)
        for family, within in (
            (cs.SetPartitions(14, 6), 10),
            (cs.SetPartitions(14), 10),
            (cs.ComtetPartitions(10, 3), 10),
            (cs.Endofunctions(9), 10),
            (cs.SetPartitions(13, max_size=3), 60),
        )
    ),
    *(
        _in_arrays(family, Side("iterating", _counting, (iter, family)), faster=10)
        for family in (
            cs.RootedTrees(8),
            cs.EndofunctionBlocks(9),
            cs.BlockSets(8),
            cs.CyclicAssemblies(8),
        )
    ),
]

TOPICS = {"Arrays": ARRAYS}
