"""Between Python's tuples and NumPy's rows, with no Python code for each entry."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from itertools import chain
from operator import iadd
from typing import Any, TypeGuard

from combstruct._libraries import np
from combstruct.orders.batches import Rows
from combstruct.orders.order import T

_WIDEST_ZIPPED = 64  # entries in a row; a wider one is faster by itself than from its columns


def packed_integers(entries: Iterable[Any], largest: int) -> Rows | None:
    """Return a flat array of `entries`, or None unless each is a small natural number."""
    from array import array

    try:
        if largest < 256:
            return np.frombuffer(bytearray(entries), np.uint8)
        return np.frombuffer(array("q", entries), np.int64)
    except (TypeError, ValueError, OverflowError):
        return None


def flattened(collections: Iterable[Iterable[T]]) -> list[T]:
    """Return the items of all the collections. Extending a list is twice as fast as `chain`."""
    return reduce(iadd, collections, [])


def are_sequences(
    values: Iterable[object], kinds: tuple[type, ...] = (tuple, list)
) -> TypeGuard[Sequence[Sequence[object]]]:
    """Return whether each value is one of `kinds`, which can safely be read twice."""
    return all(issubclass(kind, kinds) for kind in set(map(type, values)))


def have_length(values: Sequence[object], length: int) -> TypeGuard[Sequence[Sequence[object]]]:
    """Return whether there are values, and each is a tuple or a list of this length."""
    return are_sequences(values) and set(map(len, values)) == {length}


def packed_words(words: Sequence[object], width: int, largest: int) -> Rows | None:
    """Return tuples or lists of `width` integers as rows, or None if they are anything else."""
    if not have_length(words, width):
        return None
    entries = packed_integers(flattened(words), largest)
    return None if entries is None else entries.reshape(len(words), width)


def row_tuples(rows: Rows) -> Iterable[Sequence[int]]:
    """Return rows as sequences of Python ints."""
    if rows.itemsize > 1 or not rows.shape[1]:
        return map(np.ndarray.tolist, rows)
    if rows.flags.f_contiguous and len(rows) > rows.shape[1]:  # stored by columns, so read them so
        return zip(*map(np.ndarray.tobytes, rows.T), strict=False)
    return zip(*[iter(rows.tobytes())] * rows.shape[1], strict=False)


def spelled_rows(batches: Iterable[Rows], alphabet: Sequence[T]) -> Iterator[tuple[T, ...]]:
    """Yield the rows, which are not empty, with `alphabet[i]` in place of each entry i."""
    letters = np.fromiter(alphabet, object, len(alphabet))

    def spelled(rows: Rows) -> Iterator[tuple[T, ...]]:
        if rows.shape[1] > min(len(rows), _WIDEST_ZIPPED):
            return map(tuple, map(np.ndarray.tolist, map(letters.take, rows)))
        return zip(*letters.take(rows.T).tolist(), strict=True)

    return chain.from_iterable(map(spelled, batches))


def cut_into(items: tuple[T, ...], lengths: Rows) -> Iterator[tuple[T, ...]]:
    """Yield consecutive pieces of `items` with these lengths."""
    ends = lengths.cumsum().tolist()
    return map(items.__getitem__, map(slice, [0, *ends], ends))
