"""What all families of partitions share: an `Order` lists and ranks the words of their objects."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Hashable, Iterator, Sequence
from random import Random
from typing import TYPE_CHECKING, Any, TypeVar

from combstruct._caching import cached_property
from combstruct._integers import brief, counted
from combstruct.families.partitions.arguments import BlockCount
from combstruct.families.partitions.order import Order
from combstruct.families.partitions.ranges import RangeOrder, clipped
from combstruct.families.protocol.family import Family
from combstruct.objects.base import unchecked
from combstruct.objects.partition import Partition, SetPartition, block_numbers

if TYPE_CHECKING:
    from combstruct.families.protocol.rows import RowForm

P = TypeVar("P", bound=Partition)

_PLAIN = {SetPartition, tuple, list, set, frozenset}


class Partitions(Family[P]):
    ground: Sequence[Hashable]
    """The labels, in the order that rows and blocks follow."""

    has_rows = True
    _label_cost = 2

    @property
    @abstractmethod
    def _order(self) -> Order: ...

    def _is_empty(self) -> bool:
        return self._order.is_empty()

    def _count(self) -> int:
        return self._order.count()

    def _objects_from(self, start: int) -> Iterator[P]:
        return map(self._new, self._order.blocks_from(tuple(self.ground), start))

    def __reversed__(self) -> Iterator[P]:
        backwards = self._order.blocks_backwards(tuple(self.ground)) if self._can_list() else None
        return super().__reversed__() if backwards is None else map(self._new, backwards)

    def _require_ranks(self) -> None:
        self._order.require_ranks()

    def _is_early(self, rank: int) -> bool:
        return self._order.is_early(rank)

    def _from_end(self, steps: int) -> P | None:
        word = self._order.from_end(steps)
        return None if word is None else self._partition(word)

    def _samples_without_ranks(self) -> bool:
        return self._order.samples_without_ranks()

    def _random(self, rng: Random) -> P:
        if self._samples_without_ranks():
            return self._random_without_ranks(rng)
        return super()._random(rng)

    def _random_without_ranks(self, rng: Random) -> P:
        # Sorting a long row stays in the processor's cache; appending to its blocks does not.
        if (rows := self._order.random_words(rng, 1)) is not None:
            return self._rows.objects(rows)[0]
        return self._partition(self._order.random(rng))

    def _rank(self, member: P) -> int:
        return self._order.rank(self._word(member))

    def _unrank(self, rank: int) -> P:
        return self._partition(self._order.unrank(rank))

    def _row_form(self) -> RowForm[Any]:
        from combstruct.families.partitions.rows import PartitionRows

        return PartitionRows(self, self._order)

    def _word(self, member: P) -> list[int]:
        """Return the position of each label's block, in a member."""
        word, places = [-1] * self.label_count, self._places
        for letter, block in enumerate(member):
            for label in block:
                word[places[label]] = letter
        return word

    def _partition(self, word: Sequence[int]) -> P:
        """Invert `_word`."""
        blocks: list[list[Hashable]] = [[] for _ in range(max(word) + 1)] if word else []
        for label, letter in zip(self.ground, word):  # noqa: B905, since the keyword is slow
            blocks[letter].append(label)
        return self._new(map(tuple, blocks))

    def _checked_word(self, value: Any) -> list[int]:
        """Do as `_word` for any value, or raise why it is no partition of the distinct labels."""
        # Plain containers can be read twice, so a fault in one is left to the slow way below.
        is_plain = type(value) in _PLAIN and _PLAIN.issuperset(map(type, value))
        if is_plain and all(value) and sum(map(len, value)) == self.label_count:
            try:
                if -1 not in (word := self._word(value)):
                    return word
            except (KeyError, TypeError):
                pass
        block_of = block_numbers(value)
        if len(block_of) != self.label_count:
            raise ValueError(
                f"it has {counted(len(block_of), 'element')}, not {brief(self.label_count)}"
            )
        try:
            return list(map(block_of.__getitem__, self.ground))
        except KeyError as missing:
            raise ValueError(f"it lacks the label {brief(missing.args[0])}") from None

    def _leading_arguments(self, k: BlockCount) -> tuple[Any, ...]:
        ground = self.label_count if isinstance(self.ground, range) else self.ground
        return (ground,) if k is None else (ground, k)

    @cached_property
    def _new(self) -> Callable[[Any], P]:
        return unchecked(self.object_type)

    @cached_property
    def _places(self) -> dict[Hashable, int]:
        return {label: place for place, label in enumerate(self.ground)}


def require_blocks(partition: Partition, k: BlockCount) -> None:
    """Raise `ValueError` unless the number of blocks is k, or is in k."""
    if not allows(k, len(partition)):
        wanted = f"a number in {brief(k)}" if isinstance(k, range) else brief(k)
        raise ValueError(f"it has {counted(len(partition), 'block')}, not {wanted}")


def allows(k: BlockCount, blocks: int) -> bool:
    return k is None or k == blocks or (isinstance(k, range) and blocks in k)


def block_range(k: BlockCount, n: int) -> range:
    """Return the numbers of blocks that k allows, and that n elements can make."""
    numbers = range(n + 1) if k is None else k if isinstance(k, range) else range(k, k + 1)
    return clipped(numbers, min(n, 1), n)


def order_for(
    k: BlockCount, n: int, with_blocks: Callable[[int | None], Order], sizes: range, r: int = 0
) -> Order:
    """Return the order for k, given the orders for one number of blocks and for any.

    The blocks have `sizes`, and r of them are anchored.
    """
    if not isinstance(k, range):
        return with_blocks(k)
    fewest, most = (-(-n // sizes[-1]), n // sizes[0]) if sizes else (n, 0)
    return RangeOrder(n, clipped(k, max(fewest, r), most), with_blocks)


def no_partitions(n: int) -> Order:
    return RangeOrder(n, range(0), no_partitions)
