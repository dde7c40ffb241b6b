"""The tuned listing of partitions.

The endings of a restricted growth string depend only on the letters to go and the blocks open.
They are tabulated once, so Python works once for each beginning: `zip` or NumPy does the rest.

For objects, a table has a column for each block. Its entries are *masks*: which of the last
elements join that block, with bit 0 for the very last.
"""

import sys
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, compress, product
from math import isqrt
from typing import Any, NamedTuple

from combstruct._libraries import np
from combstruct.orders.backtracking import leaves
from combstruct.orders.batches import RUN_CELLS, Rows, Run, as_rows
from combstruct.orders.blocks import Block, Blocks
from combstruct.orders.digits import picker
from combstruct.orders.growth.table import endings_before

_Expander = Callable[[Blocks], Iterator[Blocks]]

_OBJECT_CELLS = 2**15
_TWO_BLOCK_CELLS = 2**10  # no two endings share a block, so a larger table would save nothing
_COPIED_LABELS = 2**21
_LONGEST_ENDING = 64  # which also bounds the depth of the recursions below
_LONGEST_OF_OBJECTS = 28  # a longer ending is met too seldom to repay its table of blocks
_LONGEST_FREE = 16  # past which at most two letters of an ending may join an open block


class Words(NamedTuple):
    """The words of n letters with k blocks that begin 0, 1, ..., r-1, from `first` on."""

    n: int
    k: int | None
    r: int
    first: Sequence[int] = ()
    backwards: bool = False


class _Beginning:
    """The first letters of a word, and the blocks that they make of `labels`."""

    def __init__(
        self, words: Words, labels: Sequence[Hashable], is_tabulated: Callable[[int, int], bool]
    ) -> None:
        self._k, self._backwards = words.k, words.backwards
        self._labels, self._is_tabulated = labels, is_tabulated
        self.word, self.to_go = list(range(words.r)), words.n - words.r
        self.blocks = [[label] for label in labels[: words.r]]

    def letters(self, above: int) -> Iterable[int]:
        letters = _next_letters(self.to_go, len(self.blocks), self._k)
        if above >= 0:
            return range(above + 1, letters.stop)
        return reversed(letters) if self._backwards else letters

    def extend(self, letter: int) -> None:
        if letter == len(self.blocks):
            self.blocks.append([])
        self.blocks[letter].append(self._labels[-self.to_go])
        self.word.append(letter)
        self.to_go -= 1

    def retract(self) -> int:
        self.blocks[letter := self.word.pop()].pop()
        if not self.blocks[letter]:
            self.blocks.pop()
        self.to_go += 1
        return letter

    def is_settled(self) -> bool:
        """Return whether every remaining element must open a block of its own."""
        return self.to_go == (0 if self._k is None else self._k - len(self.blocks))

    def is_leaf(self) -> bool:
        is_short = self.to_go <= _LONGEST_ENDING
        return (is_short and self._is_tabulated(self.to_go, len(self.blocks))) or self.is_settled()


def block_groups(words: Words, labels: Sequence[Hashable]) -> Iterator[Iterable[Blocks]]:
    """Yield the partitions of `labels`, in one group for each beginning."""
    k = words.k
    singletons, tails = [(label,) for label in labels[words.n - (k or 0) :]], _Tails(labels)
    # A table must be used often enough to repay making it.
    cells = _TWO_BLOCK_CELLS if k == 2 else _OBJECT_CELLS
    if words.n - words.r <= _LONGEST_FREE:
        cells = min(cells, 28 * isqrt(_count_endings(words.n - words.r, words.r, k)) + 1000)

    @lru_cache(maxsize=4096)
    def is_tabulated(to_go: int, opened: int) -> bool:
        # Each ending of a block gets a copy of that block's beginning.
        count = _count_endings(to_go, opened, k)
        copies_fit = (words.n - (k or 1)) * min(1 << to_go, count) <= _COPIED_LABELS
        return (
            to_go <= _LONGEST_OF_OBJECTS and copies_fit and count * (k or opened + to_go) <= cells
        )

    @lru_cache(maxsize=32)
    def expander(to_go: int, opened: int) -> _Expander:
        return _expander(_block_table(to_go, opened, k), tails, opened)

    for leaf in leaves(_Beginning(words, labels, is_tabulated), words.first[words.r :]):
        to_go, blocks = leaf.to_go, leaf.blocks
        if leaf.is_settled():
            yield [(*map(tuple, blocks), *singletons[len(singletons) - to_go :])]
        else:
            yield expander(to_go, len(blocks))(tuple(map(tuple, blocks)))


def tiny_blocks(n: int, k: int | None, r: int, labels: Sequence[Hashable]) -> list[Blocks]:
    """Return all the partitions of a few labels, which are picked from all their subsets."""
    subsets: list[Block] = [()]
    for single in zip(labels):
        subsets += [subset + single for subset in subsets]
    return [pick(subsets) for pick in _pickers(n, k, r)]


@lru_cache(maxsize=128)
def _pickers(n: int, k: int | None, r: int) -> list[Callable[[list[Block]], Blocks]]:
    groups = block_groups(Words(n, k, r), [1 << place for place in range(n)])
    partitions: Iterable[Any] = chain.from_iterable(groups)
    return [picker(list(map(sum, masks))) for masks in partitions]


def word_runs(words: Words, largest: int) -> Iterator[Run]:
    """Yield the words themselves, in one run for each beginning."""
    n, k = words.n, words.k

    @lru_cache(maxsize=4096)
    def is_tabulated(to_go: int, opened: int) -> bool:
        return _count_endings(to_go, opened, k) * n <= 4 * RUN_CELLS

    @lru_cache(maxsize=64)
    def endings(to_go: int, opened: int) -> Rows:
        if to_go == (0 if k is None else k - opened):
            return as_rows([[0] * (n - to_go) + list(range(opened, opened + to_go))], largest)
        letters = _next_letters(to_go, opened, k)
        parts = [endings(to_go - 1, max(opened, letter + 1)) for letter in letters]
        table = np.concatenate(parts)
        table[:, n - to_go] = np.repeat(np.array(letters, table.dtype), list(map(len, parts)))
        return table

    for leaf in leaves(_Beginning(words, range(n), is_tabulated), words.first[words.r :]):
        yield Run(endings(leaf.to_go, len(leaf.blocks)), tuple(leaf.word))


def _next_letters(to_go: int, opened: int, k: int | None) -> range:
    """Return the letters that can come next, with `to_go` letters left and k blocks to reach."""
    if k is None:
        return range(opened + 1)
    must_open = to_go == k - opened
    return range(opened if must_open else 0, min(opened + 1, k))


@lru_cache(maxsize=4096)
def _count_endings(to_go: int, opened: int, k: int | None) -> int:
    """Count the endings, or return more than any table holds if they are too long for one."""
    joins = to_go if k is None else to_go - (k - opened)
    if to_go > _LONGEST_ENDING or (to_go > _LONGEST_FREE and joins > 2):
        return sys.maxsize
    if k is not None:
        counts = [int(joins >= 0)] + [0] * joins
        for blocks, join in product(range(opened, k + 1), range(joins)):
            counts[join + 1] += blocks * counts[join]
        return counts[-1]
    counts = [1] * (to_go + 1)
    for _ in range(to_go):
        counts = endings_before(counts, opened)[:-1]
    return counts[0]


@lru_cache(maxsize=128)
def _mask_columns(to_go: int, opened: int, k: int | None) -> list[list[int]]:
    """Return the column of masks for each block that any ending has."""
    columns: list[list[int]] = [[] for _ in range(opened + to_go if k is None else k)]
    if not to_go:
        return [[0] for _ in columns]
    bit, letters = 1 << (to_go - 1), _next_letters(to_go, opened, k)
    if opened and 0 in letters:
        # Whichever open block the next element joins, the same endings follow.
        rest = _mask_columns(to_go - 1, opened, k)
        for block, column in enumerate(columns):
            masks = rest[block] if block < len(rest) else [0] * len(rest[0])
            if block < opened:
                column += masks * block + [mask + bit for mask in masks]
                column += masks * (opened - block - 1)
            else:
                column += masks * opened
    if opened in letters:
        rest = _mask_columns(to_go - 1, opened + 1, k)
        for block, column in enumerate(columns):
            column += [mask + bit for mask in rest[block]] if block == opened else rest[block]
    return columns


class _Column(NamedTuple):
    masks: set[int]
    spread: Callable[[dict[int, Block]], Blocks]


class _BlockTable(NamedTuple):
    """Endings grouped by their number of blocks, since one `zip` gives tuples of one length."""

    groups: list[list[_Column]]
    interleave: Callable[[Sequence[Any]], Iterable[Iterator[Blocks]]]


@lru_cache(maxsize=128)
def _block_table(to_go: int, opened: int, k: int | None) -> _BlockTable:
    columns = _mask_columns(to_go, opened, k)
    if k is not None:
        return _BlockTable([[_Column(set(column), picker(column)) for column in columns]], iter)
    new_blocks = [to_go - masks.count(0) for masks in zip(*columns[opened:], strict=True)]
    numbers = sorted(set(new_blocks))
    groups = []
    for number in numbers:
        chosen = [count == number for count in new_blocks]
        kept = [list(compress(column, chosen)) for column in columns[: opened + number]]
        groups.append([_Column(set(column), picker(column)) for column in kept])
    return _BlockTable(groups, picker([count - numbers[0] for count in new_blocks]))


class _Tails(dict[int, Block]):
    """The labels that each mask stands for."""

    def __init__(self, labels: Sequence[Hashable]) -> None:
        super().__init__({0: ()})
        self._labels = labels

    def __missing__(self, mask: int) -> Block:
        first = mask.bit_length()
        self[mask] = tail = (self._labels[-first], *self[mask - (1 << (first - 1))])
        return tail


def _expander(table: _BlockTable, tails: _Tails, opened: int) -> _Expander:
    """Return a function that finishes any beginning with `opened` blocks from one table."""
    groups = [_group_expander(group, tails, opened) for group in table.groups]
    if len(groups) == 1:
        return groups[0]
    return lambda blocks: map(next, table.interleave([expand(blocks) for expand in groups]))


def _group_expander(columns: list[_Column], tails: _Tails, opened: int) -> _Expander:
    unopened = [column.spread(tails) for column in columns[opened:]]
    own_tails = [[(mask, tails[mask]) for mask in column.masks] for column in columns[:opened]]

    # Neighbouring beginnings share most blocks, and a block often returns to what it just was.
    @lru_cache(maxsize=2 * opened)
    def begun(position: int, head: Block) -> Blocks:
        return columns[position].spread({mask: head + tail for mask, tail in own_tails[position]})

    return lambda blocks: zip(*map(begun, range(opened), blocks), *unopened, strict=False)
