"""Counting and ranking the words of a machine, from the number of endings of each key."""

from bisect import bisect_right
from collections.abc import Hashable, Sequence
from functools import lru_cache
from itertools import accumulate, compress
from typing import Generic

from combstruct import limits
from combstruct.orders.machine.machine import Machine, State

KEYS_BETWEEN_CHECKS = 256
_PLACE_BYTES, _KEY_BYTES = 1200, 200  # in a narrow table, without the counts


class Counts(Generic[State]):
    """The endings of each key. The first question finds most keys, or is refused."""

    def __init__(self, machine: Machine[State]) -> None:
        self.machine, self._count_bytes = machine, 0
        self._require(0, 0)
        self._known: list[dict[Hashable, int]] = [{} for _ in range(machine.tail)]
        self.starts = lru_cache(machine.cached_states())(self._starts)

    def endings(self, place: int, state: State) -> int:
        if place >= self.machine.tail:
            return self.machine.tail_endings(place, state)
        key = self.machine.key(place, state)
        if key not in self._known[place]:
            self._learn(place, key, state)
        return self._known[place][key]

    def rank(self, word: Sequence[int]) -> int:
        rank, state = 0, self.machine.start
        for place, letter in enumerate(word):
            if letter:
                rank += self.starts(place, state)[letter]
            state = self.machine.after(place, state, letter)
        return rank

    def unrank(self, rank: int) -> list[int]:
        word, state = [], self.machine.start
        for place in range(self.machine.length):
            starts = self.starts(place, state)
            letter = bisect_right(starts, rank) - 1
            word.append(letter)
            rank, state = rank - starts[letter], self.machine.after(place, state, letter)
        return word

    def _starts(self, place: int, state: State) -> list[int]:
        """Return for each letter, up to the last move, how many endings have a smaller one."""
        *moves, (last, _) = self.machine.moves(place, state).items()
        endings, of_kind = [0] * last, {}
        for letter, kind in moves:
            if kind not in of_kind:
                of_kind[kind] = self.endings(place + 1, self.machine.after(place, state, letter))
            endings[letter] = of_kind[kind]
        return list(accumulate(endings, initial=0))

    def _learn(self, first: int, key: Hashable, state: State) -> None:
        """Find the keys that follow this one, a place at a time, and then count backwards."""
        machine, layers, held = self.machine, [], 0
        reached: dict[Hashable, tuple[int, State]] = {key: (0, state)}
        for place in range(first, machine.tail):
            if not reached:
                break
            here, reached, branches = reached, {}, {}
            for key, (number, state) in here.items():
                if number % KEYS_BETWEEN_CHECKS == KEYS_BETWEEN_CHECKS - 1:
                    machine.require_keys(place, max(len(here), len(reached)), held)
                known = key in self._known[place]
                branches[key] = None if known else self._branches(place, state, reached)
            layers.append(branches)
            held += len(here)
            self._require(held, 0)
        counts = [machine.tail_endings(machine.tail, state) for _, state in reached.values()]
        left = held
        while layers:
            table = self._known[first + len(layers) - 1]
            for key, each in (branches := layers.pop()).items():
                if each is not None:
                    table[key] = sum(map(counts.__getitem__, each))
            counts, left = list(map(table.__getitem__, branches)), left - len(branches)
            # Counts grow towards the start, so those to come will be about as long, or longer.
            size = sum(map(int.bit_length, compress(counts, branches.values()))) * 4 // 30
            self._count_bytes += size
            self._require(held, left * size // len(counts))

    def _require(self, keys: int, expected: int) -> None:
        """Refuse a table that is long or has long counts, however few keys each place has."""
        fixed = self.machine.tail * _PLACE_BYTES + keys * _KEY_BYTES
        if (memory := fixed + self._count_bytes + expected) > 2**20:
            limits.require(self.machine.request, memory=memory)

    def _branches(
        self, place: int, state: State, reached: dict[Hashable, tuple[int, State]]
    ) -> tuple[int, ...]:
        """Return the number of the key that each move leads to.

        `reached` numbers the keys at the next place, and keeps a state for each.
        """
        machine = self.machine
        numbers: dict[Hashable, int] = {}
        moves = machine.moves(place, state)
        for letter, kind in moves.items():
            if kind not in numbers:
                after = machine.after(place, state, letter)
                key = machine.key(place + 1, after)
                numbers[kind], _ = reached.setdefault(key, (len(reached), after))
        # The garbage collector stops tracking a tuple of ints, and there may be millions.
        return tuple(map(numbers.__getitem__, moves.values()))
