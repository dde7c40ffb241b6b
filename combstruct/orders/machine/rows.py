"""A machine's words in bulk. Python works once for each state, and NumPy once for each word."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from combstruct.orders.batches import Flags, Ranks, Rows
from combstruct.orders.machine.counts import Counts
from combstruct.orders.machine.listing import blank
from combstruct.orders.machine.machine import Machine, State


def ranks_of(counts: Counts[State], words: Rows, dtype: np.dtype) -> Ranks:
    ranks = np.zeros(len(words), dtype)

    def choose(place: int, starts: Ranks, numbers: Rows) -> Rows:
        ranks[:] += starts[numbers, words[:, place]]
        return words[:, place]

    _follow(counts, len(words), dtype, choose)
    return ranks


def words_at(counts: Counts[State], ranks: Ranks) -> Rows:
    left, words = ranks.copy(), blank(counts.machine, len(ranks), counts.machine.length)

    def choose(place: int, starts: Ranks, numbers: Rows) -> Rows:
        for column in starts.T[1:]:
            words[:, place] += column.take(numbers) <= left
        left[:] -= starts[numbers, words[:, place]]
        return words[:, place]

    _follow(counts, len(ranks), ranks.dtype, choose)
    return words


def _follow(
    counts: Counts[State], count: int, dtype: np.dtype, choose: Callable[[int, Ranks, Rows], Rows]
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


def accepted(machine: Machine[State], words: Rows) -> Flags:
    """Return which words are accepted. The states are numbered from 1, and 0 is a refusal."""
    states, numbers = [machine.start], np.ones(len(words), np.intp)
    for place, letters in enumerate(words.T):
        made, which = np.unique(numbers * machine.letters + letters, return_inverse=True)
        reached, renumbered = dict[State, int](), np.zeros(len(made), np.intp)
        for index, move in enumerate(made.tolist()):
            number, letter = divmod(move, machine.letters)
            if number and letter in machine.moves(place, states[number - 1]):
                after = machine.after(place, states[number - 1], letter)
                renumbered[index] = reached.setdefault(after, len(reached) + 1)
        states, numbers = list(reached), renumbered.take(which)
    return np.array([False, *map(machine.accepts, states)]).take(numbers)
