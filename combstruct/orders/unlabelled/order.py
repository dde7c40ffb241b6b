"""The counts of some classes that refer to each other, and the order of one class and size."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from random import Random
from threading import RLock
from typing import Any

from combstruct._costs import Cost, multiplication
from combstruct._integers import brief
from combstruct.orders.order import Order, T, Way
from combstruct.orders.unlabelled.listing import batches
from combstruct.orders.unlabelled.node import Node, run

_FIRST_ESTIMATE = 64  # the size from which the tables show how they grow
_STATE = Cost(steps=1000, memory=200)


class Tables:
    """The counts of `nodes`, each of which comes after the parts that can be as large as itself."""

    def __init__(self, *nodes: Node) -> None:
        self._nodes, self._filled, self._lock = nodes, 0, RLock()
        self._work: dict[int, tuple[int, int]] = {}
        """The states and the products up to each size that is a power of two."""

    def reach(self, n: int) -> None:
        """Fill the tables up to size n."""
        with self._lock:
            while (size := self._filled) <= n:
                if size > _FIRST_ESTIMATE and (size - 1).bit_count() == 1:
                    self._cost(size - 1, n).require(lambda: f"a table up to the size {brief(n)}")
                for node in self._nodes:
                    node.row.put(size, node.total(size))
                if size.bit_count() == 1:
                    states = sum(len(node.endings) for node in self._nodes)
                    self._work[size] = states, sum(node.products for node in self._nodes)
                self._filled = size + 1

    def _cost(self, size: int, n: int) -> Cost:
        """Carry on the growth up to `size`, as linear or quadratic. That errs low."""
        states, products = (
            now * n**power // size**power
            for now, before in zip(self._work[size], self._work[size // 2], strict=True)
            for power in [2 if now > 3 * before else 1]
        )
        latest = [node.row.values[node.row.sizes[-1]] for node in self._nodes if node.row.sizes]
        bits = max((_bits(count) - 1 for count in latest), default=0) * n // size // 2
        return Cost(
            products * (_STATE.steps + multiplication(bits).steps),
            (states + n) * (_STATE.memory + bits // 16),
        )


def _bits(count: Any) -> int:
    return int(count.bit_length() if isinstance(count, int) else count.height_bits() * len(count))


class UnlabelledOrder(Order[T]):
    """The objects of a node that have size n. `decode` makes a batch of them into items."""

    def __init__(
        self,
        tables: Tables,
        node: Node,
        n: int,
        decode: Callable[[Iterable[Any]], Iterable[T]],
        rank_of: Callable[[T], int],
    ) -> None:
        self._tables, self._node, self._n = tables, node, n
        self._decode, self._rank_of = decode, rank_of

    def is_empty(self) -> bool:
        return not self.count()

    def count(self) -> int:
        self._tables.reach(self._n)
        return int(self._node.row.values[self._n])

    def batches_from(self, start: int) -> Iterator[Iterable[Any]]:
        """Do as `listed_from`, in batches and without decoding."""
        return batches(self._node, self._n, self.ranks_from(start))

    def ranks_from(self, start: int) -> range:
        self.require_ranks()
        return range(start, self._node.row.values[self._n])

    def require_ranks(self) -> None:
        self._tables.reach(self._n)

    def listed_from(self, start: int) -> Iterator[T]:
        return chain.from_iterable(map(self._decode, self.batches_from(start)))

    def rank(self, item: T, /) -> int:
        self._tables.reach(self._n)
        return self._rank_of(item)

    def unrank(self, rank: int) -> T:
        return next(iter(self._decode(next(self.batches_from(rank)))))

    def sampler(self, rng: Random) -> Way[T]:
        self._tables.reach(self._n)
        return lambda: next(iter(self._decode([run(self._node.random(self._n, rng))])))
