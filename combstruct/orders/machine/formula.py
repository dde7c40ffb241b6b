"""A machine whose endings have a formula, so that it needs neither tables nor backtracking."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import lru_cache, partial
from itertools import chain
from typing import Any

from combstruct._costs import power_bits, table
from combstruct.orders.machine.machine import Machine, State

_MOST_LISTED = 2**10  # letters in a dict of moves


class _LazyMoves(Mapping[int, State]):
    """Moves that are too many to list. A search for the next word needs only the first few."""

    def __init__(self, steps: Callable[[], Iterable[tuple[range, State]]]) -> None:
        self._steps = steps

    def __getitem__(self, letter: int) -> State:
        for letters, state in self._steps():
            if letter in letters:
                return state
        raise KeyError(letter)

    def __iter__(self) -> Iterator[int]:
        return chain.from_iterable(letters for letters, _ in self._steps())

    def __len__(self) -> int:
        return sum(len(letters) for letters, _ in self._steps())

    def items(self) -> Any:
        return ((letter, state) for letters, state in self._steps() for letter in letters)


class FormulaMachine(Machine[State]):
    """A subclass gives `steps` and `tail_endings`, and says whether it `has_words`."""

    tail = 0
    table_cells = 2**16

    def __init__(self, length: int, letters: int, start: State, request: str) -> None:
        self.length, self.letters, self.start, self.request = length, letters, start, request
        self._moves = lru_cache(2**20 // (min(letters, _MOST_LISTED) + 64))(self._find_moves)

    @abstractmethod
    def steps(self, place: int, state: State) -> Iterable[tuple[range, State]]:
        """Yield increasing ranges of letters, each with the state that it leads to."""

    def moves(self, place: int, state: State) -> Mapping[int, State]:
        return self._moves(place, state)

    def after(self, place: int, state: State, letter: int) -> State:
        return self._moves(place, state)[letter]

    def require_tail(self) -> None:
        # A rank adds up a count for each letter at each place, and keeps a few such lists.
        bits = power_bits(self.letters, self.length)
        table(4 * self.length * self.letters, bits, held=4 * self.letters).require(self.request)

    def _find_moves(self, place: int, state: State) -> Mapping[int, State]:
        moves = _LazyMoves(partial(self.steps, place, state))
        return moves if self.letters > _MOST_LISTED else dict(moves.items())
