"""The code of a word that has an arrow from each label to a label, or to 0.

Start at label 1 and follow the arrows. On meeting 0 or a label that has been visited, start again
at the smallest that has not. The *line* is 0, then the visited labels in the order of their visits,
then the others in increasing order. The code has each arrow's target by its position in the line.

So [3,0,1,2] has the code 3,1,0,3: 1 → 3 → 1, then 2 → 0, and then 4 → 2, which is third in line.

At place p the current label is at position p+1, and ends a *path* of the labels visited since the
last start. What may follow depends on the length of that path, but not on its labels.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from typing import Any

from combstruct.orders.batches import Rows
from combstruct.orders.coded import CodedOrder
from combstruct.orders.machine.machine import Machine
from combstruct.orders.machine.steps import StepOrder
from combstruct.orders.words import Word


def targets(n: int, place: int, length: int) -> tuple[range, range, range]:
    """Return the positions of the labels before the path, on it, and not yet visited."""
    first = place + 2 - length
    return range(1, first), range(first, place + 2), range(place + 2, n + 1)


def renamed(word: Word, names: Sequence[int]) -> list[int]:
    """Return the same arrows with `names[i]` in place of each label i. `names[0]` is 0."""
    arrows = [0] * len(word)
    for name, target in zip(names[1:], word, strict=True):
        arrows[name - 1] = names[target]
    return arrows


def positions(line: Sequence[int]) -> list[int]:
    """Invert a permutation of 0..n."""
    return sorted(range(len(line)), key=line.__getitem__)


class ArrowOrder(CodedOrder):
    """The words whose codes `machine` accepts. The labels `first` go to the front of the line."""

    def __init__(self, machine: Machine[Any], first: Sequence[int] = ()) -> None:
        super().__init__(StepOrder(machine), machine.length, machine.length)
        self._first = first

    def word(self, code: Word) -> Word:
        return self._followed(code)[0]

    def code(self, word: Word) -> Word:
        if self._first:
            word = renamed(word, positions(self._line()))
        code, line, visited = [], list(range(self.n + 1)), {0: 0}
        for here in range(1, self.n + 1):
            visited[line[here]], target = here, word[line[here] - 1]
            code.append(
                visited[target] if target in visited else bisect_left(line, target, here + 1)
            )
            if code[-1] > here + 1:
                line.insert(here + 1, line.pop(code[-1]))
        return code

    def words(self, codes: Rows, shared: int) -> Rows:
        from combstruct.orders.arrows.rows import finished

        return finished(*self._followed(codes[0, :shared].tolist()), codes[:, shared:])

    def codes(self, words: Rows) -> Rows:
        from combstruct.orders.arrows.rows import codes_of

        return codes_of(words, self._line())

    def _followed(self, code: Word) -> tuple[list[int], list[int]]:
        """Return the arrows that a code or its beginning gives, and the line after it."""
        word, line = [0] * self.n, self._line()
        for here, there in enumerate(code, 1):
            word[line[here] - 1] = line[there]
            if there > here + 1:
                line.insert(here + 1, line.pop(there))
        return word, line

    def _line(self) -> list[int]:
        labels = range(self.n + 1)
        return list(dict.fromkeys([0, *self._first, *labels]) if self._first else labels)
