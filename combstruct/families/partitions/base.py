"""What the families of partitions share: a `BlockOrder` lists and ranks their words."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from random import Random
from typing import Any, TypeVar

from combstruct._caching import cached_property
from combstruct._integers import brief, counted
from combstruct.families.partitions.arguments import BlockCount, allows
from combstruct.families.partitions.rows import PartitionRows
from combstruct.families.protocol.family import Family, no_classes
from combstruct.families.protocol.rows import RowForm
from combstruct.objects.base import respelled, unchecked
from combstruct.objects.groupings import blocks_of, word_of
from combstruct.objects.partition import Partition, SetPartition, block_numbers
from combstruct.orders.block_rows import blocks_in, label_array
from combstruct.orders.blocks import BlockOrder, RangeOrder
from combstruct.orders.chance import SAMPLED_BY_RANK
from combstruct.orders.order import Mapped, Order, Way
from combstruct.orders.words import Word

P = TypeVar("P", bound=Partition)

_PLAIN = {SetPartition, tuple, list, set, frozenset}


class _Labelled(Mapped[Word, P]):
    """The partitions of a family's own labels. Listings make blocks without making words."""

    source: BlockOrder

    def __init__(self, family: Partitions[P]) -> None:
        super().__init__(family._words, family._partition, family._word)
        self._new, self._ground = family._new, family.ground

    def listed_from(self, start: int) -> Iterator[P]:
        return map(self._new, self.source.blocks_from(tuple(self._ground), start))

    def sampler(self, rng: Random) -> Way[P] | None:
        way = super().sampler(rng)
        if way is None or self.source.n <= SAMPLED_BY_RANK:
            return way
        # Sorting a long row stays in the processor's cache; appending to its blocks does not.
        labels = label_array(self._ground)
        return lambda: self._new(next(blocks_in(self.source.random_words(rng, 1), labels)))


class Partitions(Family[P]):
    has_rows = True
    _label_cost = 2

    @property
    @abstractmethod
    def _words(self) -> BlockOrder: ...

    @cached_property
    def _order(self) -> Order[P]:
        return _Labelled(self)

    def __reversed__(self) -> Iterator[P]:
        blocks = self._words.blocks_backwards(tuple(self.ground)) if self._can_list() else None
        return super().__reversed__() if blocks is None else map(self._new, blocks)

    def up_to_isomorphism(self) -> Family[P]:
        raise no_classes(self, "the classes of set partitions are IntegerPartitions")

    @property
    def _items(self) -> object:
        """The first argument: n for the labels 1..n, and otherwise the labels."""
        return self.label_count if isinstance(self.ground, range) else self.ground

    def _row_form(self) -> RowForm[P]:
        return PartitionRows(self, self._words, self._word)

    def _word(self, member: P) -> list[int]:
        """Return the position of each label's block, in a member."""
        return word_of(member, self._places)

    def _partition(self, word: Sequence[int]) -> P:
        """Invert `_word`."""
        return self._new(map(tuple, blocks_of(word, self.ground)))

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
        block_of = block_numbers(respelled(self.object_type, value))
        if len(block_of) != self.label_count:
            raise ValueError(
                f"it has {counted(len(block_of), 'element')}, not {brief(self.label_count)}"
            )
        try:
            return list(map(block_of.__getitem__, self.ground))
        except KeyError as missing:
            raise ValueError(f"it lacks the label {brief(missing.args[0])}") from None

    @cached_property
    def _new(self) -> Callable[[Iterable[object]], P]:
        return unchecked(self.object_type)

    @cached_property
    def _places(self) -> dict[Hashable, int]:
        return {label: place for place, label in enumerate(self.ground)}


def require_blocks(partition: Partition, k: BlockCount) -> None:
    """Raise `ValueError` unless the number of blocks is k, or is in k."""
    if not allows(k, len(partition)):
        wanted = f"a number in {brief(k)}" if isinstance(k, range) else brief(k)
        raise ValueError(f"it has {counted(len(partition), 'block')}, not {wanted}")


def order_for(
    k: BlockCount, n: int, with_blocks: Callable[[int | None], BlockOrder], sizes: range, r: int = 0
) -> BlockOrder:
    """Return the order for k, given the orders for one number of blocks and for any.

    The blocks have `sizes`, and r of them are anchored.
    """
    if not isinstance(k, range):
        return with_blocks(k)
    fewest, most = (-(-n // sizes[-1]), n // sizes[0]) if sizes else (n, 0)
    return RangeOrder(n, k, range(max(fewest, r), most + 1), with_blocks)


def no_partitions(n: int) -> BlockOrder:
    return RangeOrder(n, range(0), range(0), lambda _: no_partitions(n))
