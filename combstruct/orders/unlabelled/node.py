"""A class of unlabelled objects, and how to count, rank and sample those of one size.

An object is a tuple of children. It is chosen from the left, in *steps*: each takes one child, or
several of one size, and leads to a *state*, which says what the later children must be. So the
objects from a state are a sum of products. They are ordered by the step, then by the children that
it takes, and then by the later children. A constructor need only give its states and steps.

Counts are integers. To count the objects by a marked part, that part's `weight` is a variable,
and the counts are polynomials.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from random import Random
from typing import Any, TypeVar

from combstruct.orders.by_size import Row
from combstruct.orders.chance import uniform, weighted
from combstruct.orders.subsets import choice_rank

State = tuple[int, ...]
"""The size that is left, and then whatever else the constructor needs."""

END: State = ()

Step = tuple[Any, "Node", int, int, State]
"""The number of ways to take the children; their class, size and number; and the next state."""

Child = tuple[int, int]
"""Minus its size, and its rank. So children sort in the order in which steps take them."""

Spell = Callable[[int, Iterable[tuple[Any, ...]]], Iterable[object]]
"""Makes objects of one size from their children. Those of a set or a cycle come in any order."""

T = TypeVar("T")

Task = Generator[Any, Any, T]
"""A call that makes an inner call by yielding that call's task, and is sent the result."""


def run(task: Task[T]) -> T:
    """Recurse without Python's stack, since an object may be thousands of levels deep."""
    stack: list[Task[object]] = [task]
    result: Any = None
    while stack:
        try:
            stack.append(stack[-1].send(result))
            result = None
        except StopIteration as end:
            stack.pop()
            result = end.value
    final: T = result
    return final


class Node(ABC):
    """Objects made of children from `parts`. Each adds its `own` size to those of its children.

    A collection has one part, whose objects are not empty. It takes from `fewest` to `most` of
    them, each of size at most `largest`.
    """

    repeats = True
    """Whether the children of one step may be equal."""

    def __init__(
        self,
        spell: Spell,
        *parts: Node,
        own: int = 0,
        fewest: int = 0,
        most: int | None = None,
        largest: int | None = None,
    ) -> None:
        self.spell, self.parts, self.own = spell, list(parts), own
        self.fewest, self.most, self.largest = fewest, most, largest
        self.weight: Any = 1
        self.row = Row()
        self.endings: dict[State, Any] = {}
        self.products = 0  # made so far in counting

    # The definition

    @abstractmethod
    def first_state(self, left: int) -> State | None:
        """Return the state before any child. Here and below, None is a state without objects."""

    @abstractmethod
    def steps(self, state: State) -> Iterable[Step]: ...

    def skipped(self, state: State) -> State | None:
        """Return a state whose steps follow those of `state`. Many states can share it."""
        return None

    def in_order(self, children: Sequence[Child]) -> Sequence[Child]:
        """Return the children in the order in which the steps take them."""
        return children

    # What follows from that. The rows of the parts must reach the size in question.

    def start(self, size: int) -> State | None:
        return self.first_state(size - self.own) if size >= self.own else None

    def total(self, size: int) -> Any:
        """Count the objects of a size."""
        return self.weight * self.count(self.start(size))

    def count(self, state: State | None) -> Any:
        """Count the ways to finish from a state."""
        if not state:
            return int(state == END)
        return self.endings[state] if state in self.endings else run(self._counting(state))

    def ways(self, state: State | None) -> Iterator[tuple[int, Step]]:
        """Yield each step from a state, after the number of ways to finish that take it."""
        while state:
            for step in self.steps(state):
                if rest := self.count(step[-1]):
                    yield step[0] * rest, step
            state = self.skipped(state)

    def rank(self, size: int, children: Sequence[Child]) -> int:
        """Return the rank of the object of this size that has these children."""
        children, rank, placed = self.in_order(children), 0, 0
        state = self.start(size)
        while state:
            for count, (_, part, each, copies, after) in self.ways(state):
                taken = children[placed : placed + copies]
                if len(taken) == copies and taken[-1][0] == -each:
                    kinds, ranks = part.row.values[each], [rank for _, rank in taken]
                    rank += choice_rank(ranks, kinds, self.repeats) * self.count(after)
                    state, placed = after, placed + copies
                    break
                rank += count
        return rank

    def random(self, size: int, rng: Random) -> Task[object]:
        """Return an exactly uniform object. No rank is needed."""
        children = yield self.random_children(size, rng)
        return next(iter(self.spell(size, [tuple(children)])))

    def random_children(self, size: int, rng: Random) -> Task[list[object]]:
        return self.random_ending(self.start(size), rng)

    def random_ending(self, state: State | None, rng: Random) -> Task[list[object]]:
        children: list[object] = []
        while state:
            _, part, size, copies, state = weighted(rng, self.count(state), self.ways(state))
            kinds, taken = part.row.values[size], list[object]()
            while len(taken) < copies:
                # Pólya's urn: each child so far adds one chance of itself, and then all multisets
                # are equally likely.
                if self.repeats and taken and (at := uniform(rng, kinds + len(taken))) < len(taken):
                    taken.append(taken[at])
                    continue
                child = yield part.random(size, rng)
                if self.repeats or child not in taken:
                    taken.append(child)
            children += taken
        return children

    def _counting(self, state: State) -> Task[Any]:
        endings, count, skipped = self.endings, 0, self.skipped(state)
        if skipped:
            count = endings[skipped] if skipped in endings else (yield self._counting(skipped))
        for ways, _, _, _, after in self.steps(state):
            if after:
                ways = ways * (
                    endings[after] if after in endings else (yield self._counting(after))
                )
            count = count + ways
            self.products += 1
        endings[state] = count
        return count
