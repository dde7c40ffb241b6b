"""A state machine says which letter can come next in a word.

A *state* holds all that the rest of a word needs to know of its beginning. Its *key* may forget
more, such as which block is which: it holds only what decides the number of endings.
"""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping
from typing import Generic, TypeVar

from combstruct import limits

State = TypeVar("State", bound=Hashable)


class Machine(ABC, Generic[State]):
    """Some words of `length` letters, each from 0 to `letters` - 1."""

    length: int
    letters: int
    start: State

    tail: int
    """The place from which `tail_endings` counts, so that no keys are kept."""

    request: str
    """What to call the machine's table if it is refused."""

    has_words: bool | None = None
    """Whether any word is accepted, if that is known without a search."""

    table_cells = 2**13
    """The most letters in one table of endings, when rows are listed."""

    @abstractmethod
    def moves(self, place: int, state: State) -> Mapping[int, Hashable]:
        """Map the letters that can come next, in increasing order, to their *kinds*.

        Letters of one kind lead to one key. A move may be a dead end.
        """

    @abstractmethod
    def after(self, place: int, state: State, letter: int) -> State:
        """Return the state after one of the `moves`."""

    def key(self, place: int, state: State) -> Hashable:
        return state

    def accepts(self, state: State) -> bool:
        """Judge the state after the last letter."""
        return True

    def look_ahead(self, place: int, state: State) -> Iterator[bool]:
        """Search for an ending by any means, and yield at each step whether there may be one.

        If all steps are False, there is surely none.
        """
        yield True

    def tail_endings(self, place: int, state: State) -> int:
        """Count the endings by a formula."""
        return int(self.accepts(state))

    def require_count(self) -> None:
        """Raise `LimitError` if the keys are sure to be too many, to spare a long attempt."""

    def require_tail(self) -> None:
        """Raise `LimitError` if `tail_endings` is out of reach along a whole word."""

    def key_bytes(self, place: int) -> int:
        """Estimate the memory that a key takes, with its count."""
        return 800 + 8 * min(place, self.letters)

    def require_keys(self, place: int, here: int, before: int = 0) -> None:
        """Raise `LimitError` if the keys do not fit, expecting as many at each place to come."""
        keys = before + here * max(self.tail - place, 1)
        limits.require(self.request, memory=keys * self.key_bytes(place))

    def cached_states(self) -> int:
        """Return how many states a cache may hold, since each may grow with the word."""
        return 2**22 // ((self.length + 8) * (self.letters + 1)) + 1

    def dead_ends(self) -> tuple[defaultdict[int, set[Hashable]], int]:
        """Return a store for a search's dead keys at each place, and how many a listing keeps."""
        return defaultdict(set), 2**13
