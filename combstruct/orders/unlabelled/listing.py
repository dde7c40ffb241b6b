"""The objects that have a range of ranks, all at once.

Those from a state are a sum of products, so a range of them is made from a few ranges of children
and of endings, which `itertools` joins. A range that is all of its kind is kept for the next use.
"""

from collections.abc import Iterable, Iterator
from itertools import chain, groupby, islice, product, repeat, starmap
from operator import add
from typing import Any

from combstruct.orders.batches import windows
from combstruct.orders.unlabelled.choices import choices_from
from combstruct.orders.unlabelled.cycles import Cycle
from combstruct.orders.unlabelled.node import Child, Node, State, Step
from combstruct.orders.unlabelled.tasks import Task, run

Children = tuple[Any, ...]

_KEPT_CELLS = 2**23


def batches(node: Node, size: int, ranks: range) -> Iterator[list[Any]]:
    """Yield the objects with these ranks, in lists that grow so that the first come at once."""
    listing = _Listing()
    for window in windows(ranks, size):
        yield run(listing.objects(node, size, window.start, window.stop))


class _Listing:
    def __init__(self) -> None:
        self._kept: dict[tuple[Node, int | State], list[Any]] = {}
        self._cells = 0

    def objects(self, node: Node, size: int, start: int, stop: int) -> Task[list[Any]]:
        if kept := self._kept.get((node, size)):
            return kept[start:stop]
        if isinstance(node, Cycle):
            necklaces = islice(node.necklaces_from(size, start), stop - start)
            children = yield self._looked_up(node.parts[0], necklaces)
        else:
            children = yield self._endings(node, node.start(size) or (), start, stop)
        objects = list(node.spell(size, children))
        if len(objects) == node.row.values[size]:
            self._keep((node, size), objects, size)
        return objects

    def _endings(self, node: Node, state: State, start: int, stop: int) -> Task[list[Children]]:
        if kept := self._kept.get((node, state)) if state else [()]:
            return kept[start:stop]
        found: list[Children] = []
        for count, step in node.ways(state):
            if start < count:
                found += yield self._through(node, step, max(start, 0), min(stop, count))
            start, stop = start - count, stop - count
            if stop <= 0:
                break
        if len(found) == node.count(state):
            self._keep((node, state), found, state[0])
        return found

    def _through(self, node: Node, step: Step, start: int, stop: int) -> Task[Iterable[Children]]:
        """Return a range of the endings that take one step."""
        _, part, size, copies, after = step
        each = node.count(after)
        (first, low), (last, high) = divmod(start, each), divmod(stop - 1, each)
        if copies == 1:
            heads = list(zip((yield self.objects(part, size, first, last + 1))))
        else:
            choices = choices_from(first, part.row.values[size], copies, node.repeats)
            words = (tuple(zip(repeat(-size), choice)) for choice in choices)
            heads = yield self._looked_up(part, islice(words, last + 1 - first))
        if first == last:
            return map(heads[0].__add__, (yield self._endings(node, after, low, high + 1)))
        if stop - start < each:
            early = map(heads[0].__add__, (yield self._endings(node, after, low, each)))
            return chain(
                early, map(heads[1].__add__, (yield self._endings(node, after, 0, high + 1)))
            )
        pairs = product(heads, (yield self._endings(node, after, 0, each)))
        return starmap(add, islice(pairs, low, low + stop - start))

    def _looked_up(self, part: Node, words: Iterable[tuple[Child, ...]]) -> Task[list[Children]]:
        """Return the objects of `part` for children that are given by size and rank."""
        words, objects = list(words), dict[Child, Any]()
        needed = enumerate(sorted(set(chain.from_iterable(words))))
        for _, pairs in groupby(needed, lambda pair: (pair[1][0], pair[1][1] - pair[0])):
            run_of = [child for _, child in pairs]
            (size, first), count = run_of[0], len(run_of)
            objects.update(
                zip(run_of, (yield self.objects(part, -size, first, first + count)), strict=True)
            )
        return list(map(tuple, map(map, repeat(objects.__getitem__), words)))

    def _keep(self, key: tuple[Node, int | State], items: list[Any], size: int) -> None:
        if self._cells > _KEPT_CELLS:
            self._kept, self._cells = {}, 0
        self._kept[key] = items
        self._cells += 32 + len(items) * (size + 8)
