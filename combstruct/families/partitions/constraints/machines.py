"""The machines that place units in blocks.

A state has an int for each open block: the flags of the units that are barred from it and,
where sizes matter, its size in the low bits. Blocks with equal ints are interchangeable. With
three low bits, the state (0b10_011, 0b00_001) has a block of three elements that the unit with
the flag 0b10 may not join, and a block of one element that any unit may.
"""

from abc import abstractmethod
from collections.abc import Collection, Hashable, Iterator, Sequence
from functools import lru_cache, reduce
from itertools import accumulate, compress, count
from operator import and_, or_

from combstruct._caching import cached_property
from combstruct.families.partitions.constraints.lookahead import Lookahead, Position
from combstruct.families.partitions.constraints.placing import Units
from combstruct.families.partitions.constraints.sizes import Sizes
from combstruct.families.partitions.constraints.tail import Tail
from combstruct.orders.blocks import clipped, has_between
from combstruct.orders.machine.machine import Machine

Blocks = tuple[int, ...]

_NEW = -1  # the kind of the move that opens a block
_FEW_WAITING = 8  # units; they can be grouped in only a few thousand ways


def _packed(flags: int, low_bits: int) -> int:
    """Return a block of size 0 from which these units are barred."""
    return flags << low_bits


def _unpacked(block: int, low_bits: int) -> tuple[int, int]:
    """Return the flags of the units that are barred from a block, and its size."""
    return divmod(block, 1 << low_bits)


class Placing(Machine[Blocks]):
    """Place the `core` and then the `rest`, which `tail_endings` counts."""

    start = ()
    _lookahead: Lookahead

    size_mask, enough, full = 1, 1, 0
    """A size's bits, the size from which all are alike, and the size that can take no more.

    Where sizes do not matter, a census gives each open block the size 1.
    """

    def __init__(
        self, units: Units, blocks: range, core: Sequence[int], rest: Sequence[int], low_bits: int
    ) -> None:
        self.order = [*core, *rest]
        self.length, self.tail = len(self.order), len(core)
        self._own, self._bars, self._placed_partners, placed = [], [], [], 0
        for unit in self.order:
            earlier = units.partners[unit] & placed
            self._placed_partners.append(earlier.bit_count())
            self._own.append(_packed(units.flags[unit] if earlier else 0, low_bits))
            self._bars.append(_packed(units.partners[unit] ^ earlier, low_bits))
            placed |= units.flags[unit]
        self._units, self._low_bits = units, low_bits
        self._weights = [units.weights[unit] for unit in self.order]
        self._left = list(accumulate(reversed(self._weights), initial=0))[::-1]
        fewest = 1 + self.length if units.contradictory else units.largest_group
        self.blocks = clipped(blocks, fewest, self.length)

    @cached_property
    def letters(self) -> int:
        return self.blocks[-1] if self.blocks else 0

    def after(self, place: int, state: Blocks, letter: int) -> Blocks:
        others = ~self._own[place]
        blocks = list(state) if others == -1 else [block & others for block in state]
        if letter == len(blocks):
            blocks.append(0)
        blocks[letter] = self._grown(place, blocks[letter] | self._bars[place])
        return tuple(blocks)

    def look_ahead(self, place: int, state: Blocks) -> Iterator[bool]:
        parts = (_unpacked(block, self._low_bits) for block in state)
        blocks = tuple((size or 1, barred) for barred, size in parts)
        unplaced = self._units.flags_of(self.order[place : self.tail])
        return self._lookahead.steps(Position(unplaced, self._left[place], blocks))

    @abstractmethod
    def room(self, place: int, sizes: Blocks) -> Collection[int]:
        """Return which of these sorted sizes can take the next unit, with 0 for a new block."""

    def packed_unit(self, place: int) -> tuple[int, int, int]:
        """Return its flag and those of its later partners in the core, above a size; its weight."""
        core = _packed(self._units.flags_of(self.order[: self.tail]), self._low_bits)
        shift = 0 if self._low_bits else 1
        return self._own[place] << shift, (self._bars[place] & core) << shift, self._weights[place]

    def needs_census(self) -> bool:
        """Return whether the keys may be too many, and each block fits in 64 bits."""
        if not self.tail or max(self._bars[: self.tail]) >> 63:
            return False
        unplaced = accumulate(reversed(self._own[: self.tail]), or_)
        return any(
            sum(bool(bars & later) for bars in self._bars[:place]) > _FEW_WAITING
            for place, later in zip(reversed(range(self.tail)), unplaced, strict=True)
        )

    def _grown(self, place: int, block: int) -> int:
        return block


class AnySizeMachine(Placing):
    """Graph colouring with interchangeable colours. The tail is the units that are put off."""

    def __init__(self, units: Units, blocks: range, request: str) -> None:
        self.request = request
        rest = units.put_off()
        core = units.swept(sorted(set(range(len(units.weights))).difference(rest)))
        super().__init__(units, blocks, core, rest, 0)
        self._core = units.flags_of(core)
        clique = 1 + max(self._placed_partners[self.tail :], default=0)
        self.blocks = clipped(self.blocks, clique, self.length)
        self._endings = Tail(self.tail, self._placed_partners[self.tail :], blocks, self.request)
        self._lookahead = Lookahead(units, self._room, 1)

    def moves(self, place: int, state: Blocks) -> dict[int, int]:
        opened, own, core, to_go = len(state), self._own[place], self._core, self.length - place
        if opened == self.blocks[-1] and reduce(and_, state):
            return {}  # some unit is barred from every block
        moves = {}
        if has_between(self.blocks, opened, opened + to_go - 1):
            moves = {letter: block & core for letter, block in enumerate(state) if not block & own}
        if has_between(self.blocks, opened + 1, opened + to_go):
            moves[opened] = _NEW
        return moves

    def room(self, place: int, sizes: Blocks) -> list[int]:
        opened, to_go = len(sizes), self.length - place
        can_join = has_between(self.blocks, opened, opened + to_go - 1)
        return [1] * can_join + [0] * has_between(self.blocks, opened + 1, opened + to_go)

    def key(self, place: int, state: Blocks) -> Hashable:
        return len(state), *sorted(filter(None, map(self._core.__and__, filter(None, state))))

    def tail_endings(self, place: int, state: Blocks) -> int:
        return self._endings.after(place - self.tail, len(state))

    def require_tail(self) -> None:
        self._endings.require_table()

    def _room(self, weight: int, left: int, sizes: Blocks) -> range:
        """Every block has room, and so has a new one, of size 0, while there are too few."""
        return range(0 if len(sizes) < self.blocks[-1] else 1, self._left[0])


class SizedMachine(Placing):
    """The same, with rules for the sizes. The tail is the single elements without a partner."""

    def __init__(self, units: Units, blocks: range, sizes: Sizes, request: str) -> None:
        self.request = request
        is_free = [w == 1 and not p for w, p in zip(units.weights, units.partners, strict=True)]
        core = units.swept([unit for unit, free in enumerate(is_free) if not free])
        bits = sum(units.weights).bit_length()
        super().__init__(units, blocks, core, list(compress(count(), is_free)), bits)
        if max(units.weights) > sizes.largest:
            self.blocks = range(0)
        self._sizes, self.size_mask = sizes, (1 << bits) - 1
        self.enough, self.full = sizes.enough, sizes.largest
        self._growing = lru_cache(2**12)(self._sizes_that_can_grow)
        self._lookahead = Lookahead(units, self._growing, sizes.smallest)
        self._endings = lru_cache(2**14)(sizes.endings)

    def moves(self, place: int, state: Blocks) -> dict[int, int]:
        own, size, full = self._own[place], self.size_mask, self.full
        if len(state) == self.blocks[-1] and reduce(and_, filter(full.__ne__, state), ~size):
            return {}  # some unit is barred from every block that has room
        growing = self.room(place, tuple(sorted(map(size.__and__, state))))
        moves = {
            letter: block
            for letter, block in enumerate(state)
            if block & size in growing and not block & own
        }
        if 0 in growing:
            moves[len(state)] = _NEW
        return moves

    def room(self, place: int, sizes: Blocks) -> set[int]:
        return self._growing(self._weights[place], self._left[place + 1], sizes)

    def key(self, place: int, state: Blocks) -> Hashable:
        return tuple(sorted(state))

    def tail_endings(self, place: int, state: Blocks) -> int:
        return self._endings(tuple(sorted(state)), self._left[place])

    def require_tail(self) -> None:
        self._sizes.require_ranks()

    def _grown(self, place: int, block: int) -> int:
        size = block & self.size_mask
        grown = min(size + self._weights[place], self.enough)
        # A full block forgets who is barred from it, so that more states are alike.
        return grown if grown == self.full else block - size + grown

    def _sizes_that_can_grow(self, weight: int, left: int, sizes: Blocks) -> set[int]:
        """Return the sizes of the blocks that have room for this unit, with 0 for a new block."""
        growing = set()
        for size in {0, *sizes}:
            grown = [*sizes, size + weight]
            if size:
                grown.remove(size)
            grown.sort()
            if has_between(self.blocks, *self._sizes.block_counts(grown, left)):
                growing.add(size)
        return growing
