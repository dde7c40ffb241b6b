"""Keeping the garbage collector out of a pass over many objects."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_TUPLES_IN_A_BATCH = 100_000  # at most


@contextmanager
def rare_collections() -> Iterator[None]:
    """Let a batch of objects come and go between two collections.

    They hold no cycles, but searching them for some would take a seventh of the time.
    """
    before = gc.get_threshold()
    if raised := 0 < before[0] < _TUPLES_IN_A_BATCH:
        gc.set_threshold(_TUPLES_IN_A_BATCH, *before[1:])
    try:
        yield
    finally:
        if raised:
            gc.set_threshold(*before)
