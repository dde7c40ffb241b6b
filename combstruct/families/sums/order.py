"""What the orders of partitions and of compositions share, and their rows.

A state begins with what is left of n, and the number of parts so far. Without k, that stays 0.
A table is indexed by what is *spare*: left over if each part that is still owed is the least.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator
from functools import partial
from itertools import count, islice
from math import gcd

from combstruct._costs import Cost, require_labels
from combstruct._libraries import np
from combstruct.families.sums.summands import Sum, Summands
from combstruct.orders.batches import Run
from combstruct.orders.blocks import has_between
from combstruct.orders.order import Order, Way
from combstruct.orders.sequences import Endings, Piece, Sequences, State, Step, joined
from combstruct.orders.words import Spelled, Word

_LISTED = 1000  # first ranks, which are reached by listing unless the table is cheap
_CHEAP_STEPS = 10**7


class SumOrder(Sequences[int], Order[Sum]):
    def __init__(self, summands: Summands, request: str) -> None:
        self.rule, self.longest, self.request = summands, summands.longest, request
        self.counts = summands.counts if summands.has_k else range(1)
        self.fewest = min(self.counts[:1], default=0)
        self.most = max(summands.counts[-1:], default=0)

    @abstractmethod
    def endings(self, state: State) -> int: ...

    @property
    @abstractmethod
    def rank_cost(self) -> Cost:
        """The price of the table of endings."""

    def owed(self, used: int) -> int:
        return max(self.fewest - used, 0)

    def firsts(self, state: State, sizes: range) -> range:
        """Return those of the `sizes` that the first of the last two parts takes, in order."""
        return sizes

    def simple_endings(self, state: State) -> Iterator[Sum] | None:
        (left, used, *_), rule = state, self.rule
        if not (self.fewest == self.most == used + 2 and rule.is_interval) or rule.zeros:
            return None
        sizes = range(
            max(rule.least, left - rule.largest), min(rule.largest, left - rule.least) + 1
        )
        firsts = self.firsts(state, sizes)
        return zip(firsts, count(left - firsts.start, -firsts.step))

    def is_empty(self) -> bool:
        rule, n = self.rule, self.rule.n
        if not (n and rule.sizes):
            return bool(n) or 0 not in rule.counts
        if not has_between(rule.counts, -(-n // rule.largest), n // rule.least):
            return True
        if rule.is_interval and not rule.distinct:
            return False
        # All sizes are alike modulo `step`, which rules out sums that a search would try at length.
        sizes = rule.sizes[:2] if isinstance(rule.sizes, range) else rule.sizes
        step = gcd(*(size - rule.least for size in sizes)) or n + 1
        require_labels(self.request, self.longest)
        fits = ((n - k * rule.least) % step == 0 for k in rule.counts[:step])
        return not (any(fits) and any(self.pieces()))

    @property
    def has_cheap_ranks(self) -> bool:
        return self.rank_cost.steps <= _CHEAP_STEPS

    def require_ranks(self) -> None:
        self.rank_cost.require(self.request)

    def shortcut(self, rank: int) -> Way[Sum] | None:
        if not 0 <= rank < _LISTED:
            return None
        found = rank < self.size() if self.has_cheap_ranks else any(self.pieces_from(rank))
        return partial(self.unrank, rank) if found else None

    def rank(self, item: Sum, /) -> int:
        rank, place, state = 0, 0, self.start
        while state[0]:
            for run, after in self.steps(state):
                if item[place : place + len(run)] == run:
                    break
                rank += self.endings(after)
            place, state = place + len(run), after
        return rank

    def unrank(self, rank: int) -> Sum:
        if rank < _LISTED and not self.has_cheap_ranks:
            return next(self.listed_from(rank))
        parts, state = list[int](), self.start
        while state:
            (run, state), rank = self.step_at(state, rank)
            parts += run
        return tuple(parts)

    def step_at(self, state: State, rank: int) -> tuple[Step[int], int]:
        """Return the step that the ending at a rank takes, and its rank after that."""
        for step in self.steps(state):
            if not step[1] or rank < (endings := self.endings(step[1])):
                break
            rank -= endings
        return step, rank

    def listed_from(self, start: int) -> Iterator[Sum]:
        return joined(self.pieces_from(start))

    def pieces_from(self, start: int) -> Iterator[Piece[int]]:
        if start >= _LISTED:
            yield from self.pieces(self.unrank(start))
            return
        for head, endings in self.pieces():
            if start < len(endings):
                yield head, Endings(islice(endings, start, None)) if start > 0 else endings
            start -= len(endings)


class Padded(Spelled[Sum]):
    """The sums as words: the parts, and then zeros."""

    source: SumOrder

    def __init__(self, order: SumOrder) -> None:
        super().__init__(order, self._word, self._sum, order.longest, order.rule.n, order.longest)

    def _word(self, parts: Sum) -> Word:
        return parts + (0,) * (self.n - len(parts))

    def _sum(self, word: Word) -> Sum:
        length = len(word)
        while length and not (self.source.rule.zeros or word[length - 1]):
            length -= 1
        return tuple(word[:length])

    def runs_from(self, start: int) -> Iterator[Run]:
        for head, endings in self.source.pieces_from(start):
            rows = np.zeros((len(endings), self.n), self.dtype)
            rows[:, : len(head)] = head
            rows[:, len(head) : len(head) + endings.rows.shape[1]] = endings.rows
            yield Run(rows)
