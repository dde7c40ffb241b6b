"""The tuned listing of a machine's words.

The endings of a word depend only on its place and state. Where they are few they are tabulated,
so Python works once for each state and each beginning, and NumPy or `map` once for each word.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, repeat
from operator import add
from typing import Generic

from combstruct._libraries import np
from combstruct.orders.backtracking import leaves
from combstruct.orders.batches import RUN_CELLS, Rows
from combstruct.orders.machine.machine import Machine, State
from combstruct.orders.machine.search import DeadEnds, Search
from combstruct.orders.order import T

Piece = tuple[Sequence[int], Rows]
"""A beginning, and all its endings."""

_LONGEST_ENDING = 64  # which also bounds the depth of the recursion
_CELLS_KEPT = 2**24  # in all the tables
_TUPLE_CELLS = 2**12  # in a table that becomes tuples
_LONGEST_ZIPPED = 24  # letters in a beginning; a longer one is copied faster as a whole


class _Tables(dict[tuple[int, State], "Rows | None"], Generic[State]):
    """The endings at each place and state, or None where they have more than `cells` letters."""

    def __init__(self, machine: Machine[State], dead: DeadEnds[State], cells: int) -> None:
        self._machine, self._dead, self._cells = machine, dead, cells
        self._held, self._most_states = 0, min(machine.cached_states(), 2**13)

    def at(self, place: int, state: State) -> Rows | None:
        return self[place, state] if self._machine.length - place <= _LONGEST_ENDING else None

    def __missing__(self, key: tuple[int, State]) -> Rows | None:
        table = self._made(*key)
        if self._held > _CELLS_KEPT or len(self) > self._most_states:
            # The oldest half goes.
            for old in list(self)[: len(self) // 2 + 1]:
                del self[old]
            self._held = sum(each.size for each in self.values() if each is not None)
        self._held += 0 if table is None else table.size
        return self.setdefault(key, table)

    def _made(self, place: int, state: State) -> Rows | None:
        machine, dead = self._machine, self._dead
        if not (to_go := machine.length - place):
            return _blank(machine, int(machine.accepts(state)), 0)
        letters, tables, count = [], [], 0
        for letter in () if dead.has(place, state) else machine.moves(place, state):
            endings = self[place + 1, machine.after(place, state, letter)]
            if endings is None or (count := count + len(endings)) * to_go > self._cells:
                return None
            if not count and dead.prunes(place, state):
                break
            letters.append(letter)
            tables.append(endings)
        rows = _blank(machine, count, to_go)
        if count:
            rows[:, 0] = np.array(letters).repeat(list(map(len, tables)))
            np.concatenate(tables, out=rows[:, 1:])
        else:
            dead.add(place, state)
        return rows


def rows_from(machine: Machine[State], first: Sequence[int]) -> Iterator[Rows]:
    """List the words from `first` on, in arrays that grow from one word to a few thousand."""
    pieces, count, wanted = [], 0, 1
    for beginning, endings in _pieces_from(machine, first, machine.table_cells):
        pieces.append((list(beginning), endings))
        if (count := count + len(endings)) >= wanted:
            yield _filled(_blank(machine, count, machine.length), pieces)
            pieces, count, wanted = [], 0, min(4 * count, RUN_CELLS // (machine.length + 16))
    if pieces:
        yield _filled(_blank(machine, count, machine.length), pieces)


def tuples_from(
    machine: Machine[State], first: Sequence[int], alphabet: Sequence[T]
) -> Iterator[tuple[T, ...]]:
    """List the words from `first` on, with `alphabet[i]` in place of each letter i."""
    letters = np.fromiter(alphabet, object, len(alphabet))
    # Each table is kept beside its columns, so that no other can take its id.
    spelled: dict[int, tuple[Rows, list[list[T]]]] = {}

    def words(piece: Piece) -> Iterable[tuple[T, ...]]:
        beginning, endings = piece
        if id(endings) not in spelled:
            if len(spelled) * _TUPLE_CELLS > _CELLS_KEPT // 8:
                spelled.clear()
            spelled[id(endings)] = endings, letters.take(endings.T).tolist()
        front, columns = tuple(map(alphabet.__getitem__, beginning)), spelled[id(endings)][1]
        if not columns:
            return [front]
        if len(front) <= _LONGEST_ZIPPED:
            return zip(*map(repeat, front), *columns, strict=False)
        return map(add, repeat(front), zip(*columns, strict=False))

    return chain.from_iterable(map(words, _pieces_from(machine, first, _TUPLE_CELLS)))


def _blank(machine: Machine[State], count: int, width: int) -> Rows:
    return np.zeros((count, width), np.min_scalar_type(max(machine.letters - 1, 0)))


def _pieces_from(machine: Machine[State], first: Sequence[int], cells: int) -> Iterator[Piece]:
    """The beginning changes in place."""
    dead = DeadEnds(machine, forgetful=True)
    for leaf in leaves(Search(machine, _Tables(machine, dead, cells).at, dead), first):
        if (endings := leaf.endings) is not None and len(endings):
            yield leaf.word, endings


def _filled(rows: Rows, pieces: Iterable[Piece]) -> Rows:
    """Fill `rows` with each beginning and its endings."""
    start = 0
    for beginning, endings in pieces:
        stop, place = start + len(endings), rows.shape[1] - endings.shape[1]
        rows[start:stop, :place] = beginning
        rows[start:stop, place:] = endings
        start = stop
    return rows
