"""The tuned listing of an assembly's structures.

A *part* is a pair of labels and a structure. With the labels fixed, the assemblies are the
Cartesian product of each block's parts, which `itertools.product` lists. It must hold its
factors, so a block with too many parts is fed to it in batches.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import islice, product, repeat, starmap
from typing import Any

from combstruct.orders.digits import mixed_digits, product_from
from combstruct.orders.labelled.labellings import Labellings
from combstruct.orders.labelled.listing import blocks_from
from combstruct.orders.order import Order

Labels = tuple[int, ...]
Group = Iterable[tuple[object, ...]]

_KEPT_CELLS = 2**19  # in the structures kept for one size
_KEPT_PARTS = 256  # for one set of labels; also a batch, small enough not to wake the collector


class Parts:
    """The parts of one listing, with bounded caches."""

    def __init__(
        self,
        component: Callable[[int], Order[object]],
        new_part: Callable[[Iterable[object]], object],
    ) -> None:
        self._component = component
        self._new_part = new_part
        self._kept_structures = lru_cache(maxsize=16)(self._list_structures)
        self._is_small = lru_cache(maxsize=1024)(self._has_few_structures)
        self._kept_parts = lru_cache(maxsize=1024)(lambda labels: tuple(self._parts(labels, 0)))
        self._kept_part = lru_cache(maxsize=1024)(lambda labels: next(self._parts(labels, 0)))

    def choices(self, labellings: Labellings, start: int, skip: int) -> Iterator[Group]:
        """Yield groups of every choice of parts, from the `skip`-th of labelling `start` on."""
        sizes = labellings.sizes
        listed = partial(blocks_from, labellings, range(1, labellings.n + 1))
        large = [block for block, size in enumerate(sizes) if not self._is_small(size)]
        streamed = large[-1] + 1 if large else 0
        if streamed or skip:
            weights = [self._component(size).size() for size in sizes] if skip else []
            digits = mixed_digits(skip, weights) or [0] * len(sizes)
            for blocks in islice(listed(start), None if streamed else 1):
                yield from self._groups(blocks, streamed, digits)
                digits = [0] * len(sizes)
            if streamed:
                return
            start += 1
        if all(len(self._kept_structures(size)) == 1 for size in set(sizes)):
            yield listed(start, self._kept_part)
        else:
            yield from starmap(product, listed(start, self._kept_parts))

    def _groups(
        self, blocks: Sequence[Labels], streamed: int, digits: list[int]
    ) -> Iterator[Group]:
        """Run an odometer over the first `streamed` blocks, whose last moves a batch at a time."""
        kept = list(map(self._kept_parts, blocks[streamed:]))
        if not streamed:
            yield product_from(kept, digits)
            return
        wheels = list(map(self._parts, blocks[:streamed], digits))
        fixed = [(next(wheel),) for wheel in wheels[:-1]]
        if any(digits[streamed:]):
            yield product_from(
                [*fixed, (next(wheels[-1]),), *kept], [0] * streamed + digits[streamed:]
            )
        batch_size = min(_KEPT_PARTS, 2**16 // len(blocks[streamed - 1]) + 1)
        while True:
            while batch := tuple(islice(wheels[-1], batch_size)):
                yield product(*fixed, batch, *kept)
            wheels[-1] = self._parts(blocks[streamed - 1], 0)
            for block in reversed(range(streamed - 1)):
                if part := tuple(islice(wheels[block], 1)):
                    fixed[block] = part
                    break
                wheels[block] = self._parts(blocks[block], 0)
                fixed[block] = (next(wheels[block]),)
            else:
                return

    def _parts(self, labels: Labels, start: int) -> Iterator[Any]:
        kept = self._kept_structures(len(labels))
        structures = kept[start:] if kept else self._component(len(labels)).listed_from(start)
        return map(self._new_part, zip(repeat(labels), structures))

    def _list_structures(self, size: int) -> tuple[object, ...]:
        """Return all the structures of this size, or none if there are too many to keep."""
        component = self._component(size)
        fits = component.size() * (size + 4) <= _KEPT_CELLS
        return tuple(component.listed_from(0)) if fits else ()

    def _has_few_structures(self, size: int) -> bool:
        return 0 < len(self._kept_structures(size)) <= _KEPT_PARTS
