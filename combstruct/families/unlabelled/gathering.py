"""The tuned listing of trees and forests up to isomorphism, as their parents.

A representative has its subtrees side by side, from the smallest up, and a step takes the largest.
So the rows from a state are the rows of a later state beside the rows of some smaller trees, with
their labels shifted. Python works once for each step, and NumPy copies the rest. The trees of an
ending always hang from a root, which a forest loses at last.

A *cell* has a vertex's parent in its low byte, and the size of its subtree in the high one. So the
bytes of two trees compare as their codes do in `shapes.py`.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

import numpy as np

from combstruct.orders.batches import RUN_CELLS, Rows
from combstruct.orders.subsets import choices_from
from combstruct.orders.unlabelled.constructors import Union
from combstruct.orders.unlabelled.node import END, Node, State, Step


def parents_in(node: Node, size: int, ranks: range) -> Iterator[Rows]:
    """Yield the rows with these ranks, in batches that grow so that the first come at once."""
    gatherer, first = _Gatherer(), 0
    for part in node.parts if isinstance(node, Union) else [node]:
        own = range(max(ranks.start - first, 0), min(ranks.stop - first, part.row.values[size]))
        while window := own[: gatherer.room]:
            yield gatherer.objects(part, size, window.start, window.stop).astype(np.uint8)
            own = own[gatherer.room :]
            gatherer.room = min(8 * gatherer.room, 12 * (RUN_CELLS // (8 * size + 64) + 1))
        first += part.row.values[size]


class _Gatherer:
    def __init__(self) -> None:
        self.room = 1
        """The most rows in a table that is made whole, and kept."""
        self._whole = lru_cache(256)(
            lambda node, state: self._gathered(node, state, 0, node.count(state))
        )

    def objects(self, node: Node, size: int, start: int, stop: int) -> Rows:
        trees = self._endings(node, node.start(size) or END, start, stop)
        return trees if node.own else (trees - 1)[:, 1:]

    def _endings(self, node: Node, state: State, start: int, stop: int) -> Rows:
        if not state:
            return np.full((1, 1), 1 << 8, np.uint16)
        if node.count(state) <= self.room:
            return self._whole(node, state)[start:stop]
        return self._gathered(node, state, start, stop)

    def _gathered(self, node: Node, state: State, start: int, stop: int) -> Rows:
        width = state[0] + 1
        rows, first = np.empty((stop - start, width), np.uint16), 0
        for count, step in node.ways(state):
            if (low := max(start, first)) < (high := min(stop, first + count)):
                self._fill(rows[low - start : high - start], node, step, low - first)
            if (first := first + count) >= stop:
                break
        rows[:, 0] = width << 8
        return rows

    def _fill(self, rows: Rows, node: Node, step: Step, start: int) -> None:
        """Fill the rows with the endings that take one step, from the rank `start` among those."""
        *_, size, copies, after = step
        each, shift = node.count(after), rows.shape[1] - size * copies
        first, skipped = divmod(start, each)
        taken = self._choices(step, first, (skipped + len(rows) - 1) // each + 1)
        taken = taken + np.arange(shift, rows.shape[1], size, dtype=np.uint16)[:, None]
        taken[..., 0] = size << 8 | 1
        # Only the first and the last choice may have just some of the endings.
        done, early = 0, min(-skipped % each, len(rows))
        whole, late = divmod(len(rows) - early, each)
        for choices, low, count in (1, skipped, early), (whole, 0, each), (1, 0, late):
            if choices and count:
                block = rows[done : (done := done + choices * count)].reshape(choices, count, -1)
                _items(block[..., :shift])[:] = _items(self._endings(node, after, low, low + count))
                _items(block[..., shift:])[:] = _items(taken[:choices].reshape(choices, 1, -1))
                taken = taken[choices:]

    def _choices(self, step: Step, first: int, count: int) -> Rows:
        """Return some of the ways to take the trees of a step, each with its trees sorted."""
        _, part, size, copies, _ = step
        if (kinds := part.row.values[size]) == 1 or copies == 1:
            trees = self.objects(part, size, first, first + count)
            return np.broadcast_to(trees[:, None], (count, copies, size))
        if kinds <= self.room:
            # Sort the kinds once, and then only their places.
            table = self.objects(part, size, 0, kinds)
            order = table.astype(">u2").view(f"S{2 * size}").ravel().argsort()
            places, chosen = order.argsort(), np.empty((copies, count), np.intp)
            for run, choice in _runs(first, count, kinds, copies):
                chosen[:-1, run] = np.sort(places[choice[:-1]])[:, None]
                chosen[-1, run] = places[choice[-1] :][: run.stop - run.start]
            for low, high in reversed([*pairwise(chosen)]):  # The last sinks to its place.
                low[:], high[:] = np.minimum(low, high), np.maximum(low, high)
            return table[order].take(chosen.T, axis=0)
        trees = np.empty((count, copies, size), ">u2")
        for run, choice in _runs(first, count, kinds, copies):
            for place, rank in enumerate(choice, 1):
                length = run.stop - run.start if place == copies else 1
                trees[run, place - 1] = self.objects(part, size, rank, rank + length)
        trees.view(f"S{2 * size}").sort(axis=1)
        return trees


def _runs(first: int, count: int, kinds: int, copies: int) -> Iterator[tuple[slice, list[int]]]:
    """Yield each run of choices with its first. The last tree runs through all later kinds."""
    done = 0
    for choice in choices_from(first, kinds, copies, repeats=True):
        yield slice(done, done := min(done + kinds - choice[-1], count)), choice
        if done == count:
            return
        choice[-1] = kinds - 1


def _items(cells: Rows) -> Rows:
    """Return each row as a single item, which NumPy copies several times as fast."""
    return cells.view(f"V{2 * cells.shape[-1]}")
