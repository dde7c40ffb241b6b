"""The depth-first search behind the tuned listings of words.

Python chooses the first letters of a word, its *beginning*, until the endings fit a table. Each
beginning then stands for a whole table of words.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import Protocol, TypeVar


class Beginning(Protocol):
    """The first letters of a word, changed in place."""

    def letters(self, above: int) -> Iterable[int]:
        """Return the letters that can come next, in order, among those larger than `above`."""

    def extend(self, letter: int) -> None: ...

    def retract(self) -> int:
        """Undo the last `extend`, and return its letter."""

    def is_settled(self) -> bool:
        """Return whether no choice is left."""

    def is_leaf(self) -> bool:
        """Return whether the beginning is settled, or its endings are tabulated."""


B = TypeVar("B", bound=Beginning)


def leaves(beginning: B, first: Sequence[int] = ()) -> Iterator[B]:
    """Yield `beginning` each time that it has become a leaf, from the letters `first` on.

    Those are followed until the word is settled, so that no table is entered halfway.
    """
    # For each letter so far, those still to try in its place. None until they are needed.
    untried: list[Iterator[int] | None] = []
    for letter in first:
        if beginning.is_settled():
            break
        beginning.extend(letter)
        untried.append(None)
    letters: Iterator[int] = iter(())
    if first or beginning.is_leaf():
        yield beginning
    else:
        letters = iter(beginning.letters(-1))
    while True:
        for letter in letters:
            beginning.extend(letter)
            if not beginning.is_leaf():
                untried.append(letters)
                letters = iter(beginning.letters(-1))
                break
            yield beginning
            beginning.retract()
        else:
            if not untried:
                return
            tried = beginning.retract()
            letters = untried.pop() or iter(beginning.letters(tried))
