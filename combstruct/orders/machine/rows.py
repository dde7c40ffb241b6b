"""The words of a machine in bulk. Python works once for each state, and NumPy for each word."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from combstruct.orders.backtracking import leaves
from combstruct.orders.batches import RUN_CELLS, Ranks, Rows
from combstruct.orders.machine.counts import Counts
from combstruct.orders.machine.machine import Machine, State
from combstruct.orders.machine.search import DeadEnds, Search

_TABLE_CELLS = 2**13
_LONGEST_ENDING = 24  # which also bounds the depth of the recursion


def words_from(machine: Machine[State], first: Sequence[int]) -> Iterator[Rows]:
    """List the words from `first` on, in arrays that grow from one word to a few thousand."""
    dead = DeadEnds(machine, forgetful=True)

    @lru_cache(min(machine.cached_states(), 2**13))
    def tabulated(place: int, state: State) -> Rows | None:
        """Return the endings, unless there are too many."""
        to_go = machine.length - place
        if not to_go:
            return _blank(machine, int(machine.accepts(state)), 0)
        if to_go > _LONGEST_ENDING:
            return None
        parts, count = {}, 0
        for letter in () if dead.has(place, state) else machine.moves(place, state):
            part = tabulated(place + 1, machine.after(place, state, letter))
            if part is None or (count := count + len(part)) * to_go > _TABLE_CELLS:
                return None
            if not count and dead.prunes(place, state):
                break
            parts[letter] = part
        if not count:
            dead.add(place, state)
        return _filled(_blank(machine, count, to_go), parts.items())

    pieces, count, wanted = [], 0, 1
    for leaf in leaves(Search(machine, tabulated, dead), first):
        if (endings := leaf.endings) is None or not len(endings):
            continue
        pieces.append((leaf.word.copy(), endings))
        count += len(endings)
        if count >= wanted:
            yield _filled(_blank(machine, count, machine.length), pieces)
            pieces, count, wanted = [], 0, min(4 * count, RUN_CELLS // (machine.length + 16))
    if pieces:
        yield _filled(_blank(machine, count, machine.length), pieces)


def _filled(rows: Rows, pieces: Iterable[tuple[Any, Rows]]) -> Rows:
    """Fill `rows` with each beginning and its endings."""
    start = 0
    for beginning, endings in pieces:
        stop, place = start + len(endings), rows.shape[1] - endings.shape[1]
        rows[start:stop, :place] = beginning
        rows[start:stop, place:] = endings
        start = stop
    return rows


def ranks_of(counts: Counts[State], words: Rows, dtype: Any) -> Ranks:
    ranks = np.zeros(len(words), dtype)

    def choose(place: int, starts: Ranks, numbers: Rows) -> Rows:
        ranks[:] += starts[numbers, words[:, place]]
        return words[:, place]

    _follow(counts, len(words), dtype, choose)
    return ranks


def words_at(counts: Counts[State], ranks: Ranks) -> Rows:
    left, words = ranks.copy(), _blank(counts.machine, len(ranks), counts.machine.length)

    def choose(place: int, starts: Ranks, numbers: Rows) -> Rows:
        for column in starts.T[1:]:
            words[:, place] += column.take(numbers) <= left
        left[:] -= starts[numbers, words[:, place]]
        return words[:, place]

    _follow(counts, len(ranks), ranks.dtype, choose)
    return words


def _follow(
    counts: Counts[State], count: int, dtype: Any, choose: Callable[[int, Ranks, Rows], Rows]
) -> None:
    """Take `count` words through the machine, each standing at one of a few numbered states.

    `choose` gets a row of `Counts.starts` for each state, and returns each word's next letter.
    """
    machine, states, numbers = counts.machine, [counts.machine.start], np.zeros(count, np.intp)
    beyond = [counts.endings(0, machine.start)]  # no rank reaches it
    for place in range(machine.length):
        starts = [counts.starts(place, state) for state in states]
        width = max(map(len, starts))
        table = np.array([row + beyond * (width - len(row)) for row in starts], dtype)
        moves = numbers * width + choose(place, table, numbers)
        made, reached = np.flatnonzero(np.bincount(moves)), dict[State, int]()
        renumbered = np.empty(table.size, np.intp)
        renumbered[made] = [
            reached.setdefault(
                machine.after(place, states[move // width], move % width), len(reached)
            )
            for move in made.tolist()
        ]
        states, numbers = list(reached), renumbered.take(moves)


def _blank(machine: Machine[State], count: int, width: int) -> Rows:
    return np.zeros((count, width), np.min_scalar_type(max(machine.letters - 1, 0)))
