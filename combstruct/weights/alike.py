"""A family whose objects all have the same parts, such as the partitions with given sizes."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from random import Random
from typing import TypeVar

from combstruct.orders.batches import Array
from combstruct.weights.recursion import Choice, Table, Tick
from combstruct.weights.rings import Ring

T = TypeVar("T")


class Alike(Table[T]):
    """The `count` objects each have these `sizes`, and `draw` returns a uniform one."""

    root = None

    def __init__(
        self, sizes: Sequence[int], count: int, objects: Iterable[T], draw: Callable[[Random], T]
    ) -> None:
        self._sizes, self._count = sizes if count else (), count
        self._objects, self._draw = objects, draw
        self.part_count = self.most_parts = self.terms = self.cells = len(sizes)
        self.count_bits = count.bit_length()

    def parts(self) -> Iterable[int]:
        return dict.fromkeys(self._sizes)

    def fill(self, ring: Ring, values: Array, tick: Tick) -> None:
        self.ring, self._terms = ring, ring.counts([self._count] if self._count else [])
        for position in map(self.position, self._sizes):
            self._terms = ring.times(self._terms, values[[position]])
        self.root_value = ring.sum(self._terms)

    def choice(self, entry: None) -> Choice:
        return Choice(1, [self._terms], lambda index: (None, ()))

    def objects(self, positions: list[int]) -> Iterator[T]:
        return iter(self._objects)

    def random_object(self, positions: list[int], rng: Random) -> T:
        return self._draw(rng)
