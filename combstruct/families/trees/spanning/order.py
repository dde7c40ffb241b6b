"""Spanning trees as rows, and their sampler."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain, groupby
from operator import itemgetter
from random import Random

from combstruct._caching import cached_property
from combstruct.families.trees.spanning.machine import Edge, EdgeMachine, Joined
from combstruct.objects.tree import first_tree, unrooted
from combstruct.orders.batches import Rows, Run, as_rows
from combstruct.orders.chance import uniform
from combstruct.orders.coded import CodedOrder
from combstruct.orders.machine.steps import StepOrder
from combstruct.orders.order import T, Way
from combstruct.orders.packing import spelled_rows
from combstruct.orders.words import Word

_FEW_CYCLES = 3  # independent ones, which leave too few trees to fill a batch
_NARROW = 7  # vertices in a frontier


class _Codes(StepOrder[Joined]):
    def __init__(self, machine: EdgeMachine, edges: Sequence[Edge]) -> None:
        super().__init__(machine)
        self._edges = edges

    def runs_from(self, start: int) -> Iterator[Run]:
        from combstruct.families.trees.spanning.listing import codes_from

        if self._has_few_states:
            return super().runs_from(start)
        return map(Run, codes_from(self.n + 1, self._edges, self._word_at(start)))

    def spelled_from(self, start: int, alphabet: Sequence[T]) -> Iterator[tuple[T, ...]]:
        if self._has_few_states:
            return super().spelled_from(start, alphabet)
        return spelled_rows(map(Run.rows, self.runs_from(start)), alphabet)

    @cached_property
    def _has_few_states(self) -> bool:
        """Whether many beginnings share a state, so that the machine's tables of endings pay.

        A state joins the vertices of a *frontier*: those that both earlier and later edges reach.
        """
        reached = set[int]()
        for low, edges in groupby(self._edges, itemgetter(0)):
            reached = {*filter(low.__lt__, reached), *map(itemgetter(1), edges)}
            if len(reached) > _NARROW:
                return len(self._edges) - self.n <= _FEW_CYCLES
        return True

    @cached_property
    def _first(self) -> list[int]:
        return first_tree(self._edges)


class EdgeOrder(CodedOrder):
    """A word has the two ends of each edge, and its code has the number of each."""

    source: _Codes

    def __init__(self, n: int, edges: Sequence[Edge], is_connected: bool, request: str) -> None:
        machine = EdgeMachine(n, edges, request)
        machine.has_words = is_connected
        super().__init__(_Codes(machine, edges), 2 * machine.length, n)
        self._edges, self.numbers = edges, {edge: number for number, edge in enumerate(edges)}

    def word(self, code: Word) -> Word:
        return [end for number in code for end in self._edges[number]]

    def code(self, word: Word) -> Word:
        return [self.numbers[edge] for edge in zip(word[::2], word[1::2], strict=True)]

    def words(self, codes: Rows, shared: int) -> Rows:
        pairs = self._ends.view(f"u{2 * self._ends.itemsize}").ravel()
        rows: Rows = pairs.take(codes).view(self._ends.dtype)
        return rows

    def codes(self, words: Rows) -> Rows:
        numbers: Rows = _keys(self._ends).ravel().searchsorted(_keys(words))
        return numbers.clip(max=len(self._edges) - 1)

    def sampler(self, rng: Random) -> Way[Word]:
        return partial(self._random, rng)

    def _random(self, rng: Random) -> Word:
        """Wilson's algorithm: walk at random until the tree is met, and erase the loops."""
        neighbours = self._neighbours
        parents, is_placed = [0] * len(neighbours), [False] * (len(neighbours) - 1) + [True]
        for start in range(1, len(neighbours)):
            vertex = start
            while not is_placed[vertex]:
                # Only the last exit from each vertex is kept, which erases the loops.
                choices = neighbours[vertex]
                parents[vertex] = vertex = choices[uniform(rng, len(choices))]
            vertex = start
            while not is_placed[vertex]:
                is_placed[vertex], vertex = True, parents[vertex]
        return list(chain.from_iterable(unrooted(parents[1:])))

    @cached_property
    def _ends(self) -> Rows:
        return as_rows(self._edges, self.largest_letter())

    @cached_property
    def _neighbours(self) -> list[list[int]]:
        neighbours: list[list[int]] = [[] for _ in range(self.largest_letter() + 1)]
        for low, high in self._edges:
            neighbours[low].append(high)
            neighbours[high].append(low)
        return neighbours


def _keys(ends: Rows) -> Rows:
    """Return each pair of bytes as one number, which sorts as the pair does."""
    keys: Rows = ends[:, ::2].astype("u2") << 8 | ends[:, 1::2]
    return keys
