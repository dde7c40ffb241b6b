"""A quick count of a machine's keys, so that a table that cannot fit is refused before it is made.

It follows `Placing.moves` and `Placing.after` on many states at once. A state is a row of blocks,
with 0 for those that are not open, and its key is known by a hash. Two keys with one hash count as
one, which can only leave the refusal to the table.

A seeded sample uses rejection only once the table has been refused. The table takes about seven
times as long as this does to get that far.
"""

from collections.abc import Iterator

import numpy as np

from combstruct.families.partitions.constraints.machines import Placing
from combstruct.orders.batches import Array

_AT_ONCE = 2**15  # states


def key_counts(machine: Placing) -> Iterator[tuple[int, int]]:
    """Yield each place before the tail, with how many keys it has, as that number grows."""
    states = np.zeros((1, 1), np.uint64)
    for place in range(machine.tail - 1):
        seen, reached = np.zeros(0, np.uint64), []
        for start in range(0, len(states), _AT_ONCE):
            after = _following(machine, place, states[start : start + _AT_ONCE])
            # The first of equal hashes is kept, and the sort is quick on a part that is in order.
            old = len(seen)
            seen, firsts = np.unique(np.append(seen, _hashes(after)), return_index=True)
            reached.append(after[firsts[firsts >= old] - old])
            yield place + 1, len(seen)
        if not len(seen):
            return
        states = np.vstack(reached)
        if states[:, -1].any():
            states = np.pad(states, ((0, 0), (0, 1)))


def _following(machine: Placing, place: int, states: Array) -> Array:
    own, bars, weight = machine.packed_unit(place)
    low = np.uint64(machine.size_mask)
    sizes = states & low
    _, firsts, kinds = np.unique(_hashes(sizes), return_index=True, return_inverse=True)
    room = np.zeros((len(firsts), machine.size_mask + 1), bool)
    for kind, row in enumerate(sizes[firsts].tolist()):
        room[kind, list(machine.room(place, tuple(sorted(filter(None, row)))))] = True
    opened = np.count_nonzero(states, axis=1)
    barred = np.where((states == 0) | (states == machine.full), ~low, states & ~low)
    is_alive = (opened < machine.blocks[-1]) | (np.bitwise_and.reduce(barred, axis=1) == 0)
    allowed = room[kinds[:, None], sizes] & (states & np.uint64(own) == 0) & is_alive[:, None]
    parents, letters = (allowed & (np.arange(states.shape[1]) <= opened[:, None])).nonzero()
    after: Array = (states & ~np.uint64(own)).take(parents, axis=0)
    cells = np.arange(len(parents)), letters
    size = np.minimum((after[cells] & low) + np.uint64(weight), np.uint64(machine.enough))
    after[cells] = np.where(
        size == machine.full, size, after[cells] & ~low | np.uint64(bars) | size
    )
    return after


def _hashes(states: Array) -> Array:
    """Return for each row a hash that ignores the order of its blocks."""
    mixed = states * np.uint64(0x9E3779B97F4A7C15)
    mixed ^= mixed >> np.uint64(29)
    mixed *= mixed | np.uint64(1)
    mixed ^= mixed >> np.uint64(32)
    return np.asarray(mixed.sum(axis=1))
