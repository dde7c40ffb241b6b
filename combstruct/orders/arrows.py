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
from collections.abc import Callable, Sequence
from random import Random

from combstruct._libraries import np
from combstruct.orders.batches import Rows
from combstruct.orders.coded import CodedOrder
from combstruct.orders.columns import Columns, columns_of, equal, tally
from combstruct.orders.machine.machine import Machine, State
from combstruct.orders.machine.steps import StepOrder
from combstruct.orders.order import Order, Way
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


def first_line(n: int, first: Sequence[int]) -> list[int]:
    """Return the line before any visit, if the labels `first` go to its front."""
    return list(dict.fromkeys([0, *first, *range(n + 1)]) if first else range(n + 1))


class ArrowOrder(CodedOrder):
    """The words whose codes `machine` accepts. The labels `first` go to the front of the line.

    `sampler` does as the method of that name, for this order and a generator.
    """

    def __init__(
        self,
        machine: Machine[State],
        sampler: Callable[[Order[Word], Random], Way[Word] | None],
        first: Sequence[int] = (),
    ) -> None:
        super().__init__(StepOrder(machine), machine.length, machine.length)
        self._sampler, self._first = sampler, first

    def sampler(self, rng: Random) -> Way[Word] | None:
        return self._sampler(self, rng)

    def word(self, code: Word) -> Word:
        return self._followed(code)[0]

    def code(self, word: Word) -> Word:
        if self._first:
            word = renamed(word, positions(first_line(self.n, self._first)))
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
        return _finished(*self._followed(codes[0, :shared].tolist()), codes[:, shared:])

    def codes(self, words: Rows) -> Rows:
        return _codes_of(words, first_line(self.n, self._first))

    def _followed(self, code: Word) -> tuple[list[int], list[int]]:
        """Return the arrows that a code or its beginning gives, and the line after it."""
        word, line = [0] * self.n, first_line(self.n, self._first)
        for here, there in enumerate(code, 1):
            word[line[here] - 1] = line[there]
            if there > here + 1:
                line.insert(here + 1, line.pop(there))
        return word, line


# Many words at once. Comparing whole `Columns` is far cheaper than indexing them.


def _finished(word: Sequence[int], line: Sequence[int], endings: Rows) -> Rows:
    """Return the words that follow from one beginning, given the rest of each code."""
    (count, left), n = endings.shape, len(word)
    dtype, letters = np.min_scalar_type(n), columns_of(endings)
    # The front of the line is settled. Each word has its own order for the `labels` behind it.
    front = np.array([*line[:-left], *[0] * left], dtype)
    labels = np.array(line[-left:], dtype)[:, None]
    places = np.arange(n + 1 - left, n + 1, dtype=dtype)[:, None]
    lines, arrows = labels.repeat(count, axis=1), np.zeros((left, count), dtype)
    for here, there in enumerate(letters):
        target = front.take(there) + _at(lines, equal(places, there))
        arrows += equal(labels, lines[here]) * target
        visited = lines[here].copy()
        # A target further on in the line moves up to be next.
        lines[here] = target
        change = lines[here:-1] - lines[here + 1 :]
        change *= (places[here + 1 :] <= there).view(np.uint8)
        lines[here + 1 :] += change
        lines[here] = visited
    rows = np.array([word], dtype).repeat(count, axis=0)
    for label, column in zip(line[-left:], arrows, strict=True):
        rows[:, label - 1] = column
    return rows


def _codes_of(words: Rows, line: Sequence[int]) -> Rows:
    """Return the code of each word of fewer than 255 labels, for this first line."""
    n, labels = words.shape[1], np.arange(1, words.shape[1] + 1, dtype=np.uint8)[:, None]
    arrows = np.argsort(line).astype(np.uint8).take(words.T[np.array(line[1:]) - 1])
    visits, codes = np.zeros_like(arrows), np.empty_like(arrows)
    following = np.zeros(len(words), np.uint8)
    for here, code in enumerate(codes, 1):
        smallest = n + 1 - _at(labels[::-1], visits == 0)
        is_current = equal(labels, np.where(following, following, smallest))
        visits += is_current * here
        target = _at(arrows, is_current)
        code[:] = _at(visits, equal(labels, target))
        following = target * (code == 0)
        code += (following > 0) * (here + tally((visits == 0) & (labels <= target)))
    return np.asarray(codes.T)


def _at(values: Columns, flags: Columns) -> Columns:
    """Return the largest flagged value in each column, or 0."""
    return np.asarray((values * flags).max(axis=0))
