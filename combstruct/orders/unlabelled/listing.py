"""The objects that have a range of ranks, all at once.

Those from a state are a sum of products, so a range of them is made from a few ranges of children
and of endings, which `itertools` joins. A range that is all of its kind is kept for the next use.
"""

from collections.abc import Iterable, Iterator
from itertools import chain, groupby, islice, product, repeat, starmap
from operator import add
from typing import Any

from combstruct.orders.batches import windows
from combstruct.orders.subsets import choices_from
from combstruct.orders.unlabelled.cycles import Cycle
from combstruct.orders.unlabelled.node import END, Child, Node, State, Step, Task, run

Children = tuple[object, ...]
Pieces = Task[list[Iterable[Children]]]
"""Lazy pieces of a range, so that the caller drops each object before the next is made."""

_KEPT_CELLS = 2**23
_KEPT_ENDINGS = 2**10  # from one state


def batches(node: Node, size: int, ranks: range) -> Iterator[Iterable[object]]:
    """Yield the objects with these ranks, in batches that grow so that the first come at once."""
    listing = _Listing()
    for window in windows(ranks, size // 4):  # objects share their parts, so a batch can be long
        yield run(listing.spelled(node, size, window.start, window.stop))


class _Listing:
    def __init__(self) -> None:
        self._kept: dict[tuple[Node, int | State], list[object]] = {}
        self._cells = 0

    def spelled(self, node: Node, size: int, start: int, stop: int) -> Task[Iterable[object]]:
        if isinstance(node, Cycle):
            necklaces = islice(node.necklaces_from(size, start), stop - start)
            return node.spell(size, (yield self._looked_up(node.parts[0], necklaces)))
        pieces = yield self._endings(node, node.start(size) or END, start, stop, ())
        return node.spell(size, chain(*pieces))

    def _objects(self, node: Node, size: int, start: int, stop: int) -> Task[list[object]]:
        if kept := self._kept.get((node, size)):
            return kept[start:stop]
        objects = list((yield self.spelled(node, size, start, stop)))
        if len(objects) == node.row.values[size]:
            self._keep((node, size), objects, size)
        return objects

    def _endings(self, node: Node, state: State, start: int, stop: int, head: Children) -> Pieces:
        """Return a range of the endings from a state, each after `head`."""
        kept = self._kept.get((node, state)) if state else [()]
        if not kept and stop - start == node.count(state) <= _KEPT_ENDINGS:
            kept = list(chain(*(yield self._stepped(node, state, start, stop, ()))))
            self._keep((node, state), kept, state[0])
        if not kept:
            return (yield from self._stepped(node, state, start, stop, head))
        return [map(add, repeat(head), kept[start:stop])]

    def _stepped(self, node: Node, state: State, start: int, stop: int, head: Children) -> Pieces:
        pieces: list[Iterable[Children]] = []
        for step in node.steps(state):
            count = step[0] * node.count(step[-1])
            if start < count > 0:
                pieces += yield self._through(node, step, max(start, 0), min(stop, count), head)
            start, stop = start - count, stop - count
            if stop <= 0:
                return pieces
        pieces += yield self._endings(node, node.skipped(state) or END, max(start, 0), stop, head)
        return pieces

    def _through(self, node: Node, step: Step, start: int, stop: int, head: Children) -> Pieces:
        """Return a range of the endings that take one step."""
        _, part, size, copies, after = step
        each = node.count(after)
        (first, low), (last, high) = divmod(start, each), divmod(stop - 1, each)
        if copies == 1 or part.row.values[size] == 1:
            objects = yield self._objects(part, size, first, last + 1)
            taken = list(zip(*[objects] * copies, strict=True))
        else:
            choices = choices_from(first, part.row.values[size], copies, node.repeats)
            words = (tuple(zip(repeat(-size), choice)) for choice in choices)
            taken = yield self._looked_up(part, islice(words, last + 1 - first))
        heads = list(map(add, repeat(head), taken)) if head else taken
        if first == last:
            return (yield from self._endings(node, after, low, high + 1, heads[0]))
        if stop - start < each:
            early = yield self._endings(node, after, low, each, heads[0])
            return [*early, *(yield self._endings(node, after, 0, high + 1, heads[1]))]
        pairs = product(heads, chain(*(yield self._endings(node, after, 0, each, ()))))
        return [starmap(add, islice(pairs, low, low + stop - start))]

    def _looked_up(self, part: Node, words: Iterable[tuple[Child, ...]]) -> Task[list[Children]]:
        """Return the objects of `part` for children that are given by size and rank."""
        words, objects = list(words), dict[Child, object]()
        needed = enumerate(sorted(set(chain.from_iterable(words))))
        for _, pairs in groupby(needed, lambda pair: (pair[1][0], pair[1][1] - pair[0])):
            run_of = [child for _, child in pairs]
            (size, first), count = run_of[0], len(run_of)
            objects.update(
                zip(run_of, (yield self._objects(part, -size, first, first + count)), strict=True)
            )
        return list(map(tuple, map(map, repeat(objects.__getitem__), words)))

    def _keep(self, key: tuple[Node, int | State], items: list[Any], size: int) -> None:
        if self._cells > _KEPT_CELLS:
            self._kept, self._cells = {}, 0
        self._kept[key] = items
        self._cells += 32 + len(items) * (size + 8)
