"""Labelled blocks that each carry a structure: by sizes, then by labels, then by structures."""

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache, partial
from itertools import chain, starmap
from math import prod
from typing import Any, NamedTuple, TypeVar

from combstruct._caching import cached_property
from combstruct.orders.digits import SHORT, mixed_digits
from combstruct.orders.labelled.labellings import Labellings
from combstruct.orders.labelled.parts import Parts
from combstruct.orders.labelled.ranks import CompositionRanks
from combstruct.orders.labelled.splits import Compositions
from combstruct.orders.order import Order, T, Way

Part = tuple[tuple[int, ...], Any]
Found = TypeVar("Found")

_KEPT_COMPOSITIONS = 1024


class _Layout(NamedTuple):
    """What all the objects with the same block sizes share."""

    labellings: Labellings
    components: list[Order[object]]
    weights: list[int]


class AssemblyOrder(Order[T]):
    """`component` orders the structures of each size. `new` and `new_part` make the tuples."""

    def __init__(
        self,
        compositions: Callable[[], Compositions],
        component: Callable[[int], Order[object]],
        new: Callable[[Iterable[object]], T],
        new_part: Callable[[Iterable[object]], object],
    ) -> None:
        self._find_compositions, self._component = compositions, component
        self.new, self._new_part = new, new_part

    @cached_property
    def compositions(self) -> Compositions:
        return self._find_compositions()

    @cached_property
    def ranks(self) -> CompositionRanks:
        return CompositionRanks(self.compositions, self._weight)

    def is_empty(self) -> bool:
        return self.compositions.is_empty()

    def count(self) -> int:
        return self.ranks.count()

    def labellings_from(self, start: int) -> Iterator[tuple[Labellings, int, int]]:
        """Yield the labellings of each composition, and the labellings and structures to skip."""
        for sizes, skip in self.ranks.compositions_from(start):
            skips = divmod(skip, prod(map(self._weight, sizes))) if skip else (0, 0)
            yield Labellings(self.compositions, sizes), *skips

    def listed_from(self, start: int) -> Iterator[T]:
        groups = starmap(
            Parts(self._component, self._new_part).choices, self.labellings_from(start)
        )
        return map(self.new, chain.from_iterable(chain.from_iterable(groups)))

    def rank(self, item: Any, /) -> int:
        blocks = [labels for labels, _ in item]
        sizes = tuple(map(len, blocks))
        labellings, components, weights = self._layout(sizes)
        rank = labellings.rank(blocks)
        for (_, structure), component, weight in zip(item, components, weights, strict=True):
            rank = rank * weight + component.rank(structure)
        return self._first_rank(sizes) + rank

    def unrank(self, rank: int) -> T:
        return self._item_with(*self.ranks.locate(rank))

    def require_ranks(self) -> None:
        self.ranks.require_ranks()

    def shortcut(self, rank: int) -> Way[T] | None:
        found = self.ranks.locate_near(rank)
        return found and partial(self._item_with, *found)

    def assembled(self, parts: Iterable[Part]) -> T:
        return self.new(map(self._new_part, parts))

    def _weight(self, size: int) -> int:
        return self._component(size).size()

    def _item_with(self, sizes: tuple[int, ...], rank: int) -> T:
        """Return the item at `rank` among those with these block sizes."""
        labellings, components, weights = self._layout(sizes)
        labelling, rank = divmod(rank, prod(weights))
        blocks = labellings.unrank(range(1, labellings.n + 1), labelling)
        digits = zip(components, mixed_digits(rank, weights), strict=True)
        structures = [component.unrank(digit) for component, digit in digits]
        return self.assembled(zip(blocks, structures, strict=True))

    @cached_property
    def _layout(self) -> Callable[[tuple[int, ...]], _Layout]:
        def layout(sizes: tuple[int, ...]) -> _Layout:
            labellings = Labellings(self.compositions, sizes)
            components = list(map(self._component, sizes))
            return _Layout(labellings, components, [each.size() for each in components])

        return self._kept(layout)

    @cached_property
    def _first_rank(self) -> Callable[[tuple[int, ...]], int]:
        return self._kept(self.ranks.first_rank)

    def _kept(self, compute: Callable[..., Found]) -> Callable[..., Found]:
        """Remember a function of the sizes, if there are so few labels that sizes recur."""
        return lru_cache(_KEPT_COMPOSITIONS)(compute) if self.compositions.n <= SHORT else compute
