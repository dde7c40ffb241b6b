"""A family's second form: each object as a row of small integers.

A `RowForm` goes between objects and rows, and checks what a user gives. All else that is done with
rows is the work of its `WordOrder`.

Two methods define the form, `row` and `value`, and by default the class of the objects supplies
them. A subclass may add `packed` and `objects`, which do the same for many at once. Code for many
never explains a fault. Whatever it does not find valid goes through the code for one, which does.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import partial
from itertools import starmap
from operator import length_hint
from random import Random
from typing import TYPE_CHECKING, Generic, TypeVar

from combstruct import limits
from combstruct._caching import cached_property
from combstruct._integers import as_integer, brief, counted
from combstruct._libraries import np
from combstruct.families.protocol.tables import FlatBlocks, by_name, held, integer_table
from combstruct.families.protocol.values import explained
from combstruct.objects.base import plain
from combstruct.objects.forms import Row, row_of
from combstruct.orders.batches import FEW_ROWS, Ranks, Rows, rank_dtype
from combstruct.orders.digits import range_length
from combstruct.orders.order import ranked_size
from combstruct.orders.packing import flattened
from combstruct.orders.words import (
    Word,
    WordOrder,
    pieces,
    random_rows,
    ranks_of,
    rows_at,
    rows_of,
    validated,
)

if TYPE_CHECKING:
    from combstruct.families.protocol.family import Family

T = TypeVar("T")
U = TypeVar("U")


class RowForm(Generic[T]):
    """The rows of `family` are the `words`. Each has `width` entries from 0 to `largest`."""

    def __init__(self, family: Family[T], words: WordOrder) -> None:
        self.family, self.words = family, words
        self.width, self.largest = words.n, words.largest_letter()

    # The definition

    def row(self, member: T) -> Sequence[int]:
        """Return the row of a member."""
        return self._row.of(member, self.family.ground)

    def value(self, row: list[int]) -> object:
        """Return what any `width` integers spell, for the family to judge, or raise why not."""
        return self._row.value(row, self.family.ground)

    def table(self, rows: object) -> Rows:
        """Return a user's rows as a 2-D array of integers, respelled if there is a choice."""
        return integer_table(self._by_name(rows), self.width)

    def packed(self, objects: Sequence[object]) -> Rows | None:
        """Return the rows that `objects` spell, valid or not, or None if that is in any doubt."""
        return None

    def objects(self, rows: Rows) -> list[T]:
        """Return the members that have these valid rows."""
        return list(map(self.member, rows.tolist()))

    # What the family's methods call

    def member(self, row: Word) -> T:
        return self.family.member(self.value(list(row)))

    def to_rows(self, objects: Iterable[object]) -> Rows:
        given = objects if isinstance(objects, FlatBlocks) else held(objects)
        rows = self.packed(given) if len(given) >= FEW_ROWS else None
        # A class trusts its own instances, but their maker may have skipped its check.
        judged = partial(self._judged, "object", read=plain)
        if rows is None:
            return self._rows_of(starmap(judged, enumerate(given)))
        return np.ascontiguousarray(self._settled(rows, lambda at: judged(at, given[at])))

    def objects_in(self, rows: Rows) -> list[T]:
        """Do as `objects` for any number of valid rows, of any integer type."""
        if len(rows) < FEW_ROWS or not self.width:
            return RowForm.objects(self, rows)
        rows = np.ascontiguousarray(rows, self.words.dtype)
        return flattened(self.objects(rows[each]) for each in pieces(self.words, len(rows)))

    def from_rows(self, rows: object) -> list[T]:
        return self.objects_in(self._checked(rows))

    def rank_rows(self, rows: object) -> Ranks:
        return ranks_of(self.words, self._checked(rows))

    def unrank_rows(self, ranks: object) -> Rows:
        indices = self._checked_ranks(ranks, ranked_size(self.words))
        self._require_room(len(indices))
        return rows_at(self.words, indices)

    def sample_rows(self, rng: Random, count: int) -> Rows:
        self._require_room(count)
        return random_rows(self.words, rng, count) if count else self._rows_of([])

    def _rows_of(self, members: Iterable[T]) -> Rows:
        return rows_of(self.words, map(self.row, members))

    def _checked(self, rows: object) -> Rows:
        """Return a user's rows in canonical form, or raise why one is not in the family."""
        table = self.table(rows)
        return self._settled(
            table, lambda at: self._judged("row", at, table[at].tolist(), self.value)
        )

    def _settled(self, rows: Rows, member_at: Callable[[int], T]) -> Rows:
        """Return `rows`, with each that is not surely valid replaced by the row of its member."""
        doubtful = np.flatnonzero(~validated(self.words, rows)).tolist()
        respelled = self._rows_of(map(member_at, doubtful))
        canonical = rows.astype(self.words.dtype, copy=bool(doubtful))
        if doubtful:
            canonical[doubtful] = respelled
        return canonical

    def _require_room(self, count: int) -> None:
        limits.require(
            lambda: f"an array of {brief(count)} rows of {brief(self.family)}",
            memory=2 * count * self.width * self.words.dtype.itemsize + 160 * self.width,
        )

    def _judged(self, what: str, position: int, given: U, read: Callable[[U], object]) -> T:
        return explained(
            lambda value: self.family.member(read(value)),
            given,
            lambda why: f"{what} {position}, {brief(given)}, is not in {brief(self.family)}: {why}",
        )

    def _checked_ranks(self, ranks: object, size: int) -> Ranks:
        if not isinstance(ranks, Iterable):
            raise TypeError(f"ranks must be a sequence of integers, not {brief(ranks)}")
        if isinstance(ranks, np.ndarray) and ranks.dtype.kind == "i" and ranks.ndim == 1:
            indices = ranks.astype(np.int64, copy=False)
        else:
            given = range_length(ranks) if isinstance(ranks, range) else length_hint(ranks)
            limits.require(lambda: f"a list of {brief(given)} ranks", memory=48 * given)
            # NumPy would read a list with large ints as floats.
            indices = np.array([as_integer(rank, "each rank") for rank in ranks], object)
        if len(indices) and not -size <= int(indices.min()) <= int(indices.max()) < size:
            position = next(
                i for i, rank in enumerate(indices.tolist()) if not -size <= rank < size
            )
            raise IndexError(
                f"the rank at position {position}, {brief(int(indices[position]))}, is out of "
                f"range: {brief(self.family)} has {counted(size)}"
            )
        indices = indices.astype(rank_dtype(size), copy=False)
        if len(indices) and indices.min() < 0:
            indices = indices % size
        return indices

    def _by_name(self, rows: object, *other_names: Sequence[Hashable]) -> object:
        if not (hasattr(rows, "columns") and self.family.has_object_rows):
            return rows
        return by_name(rows, self._row.columns(self.family.ground), *other_names)

    @cached_property
    def _row(self) -> Row[T]:
        return row_of(self.family.object_type)


class ViewRows(RowForm[T]):
    """Some of the rows of `whole`."""

    def __init__(self, view: Family[T], whole: RowForm[T], words: WordOrder) -> None:
        super().__init__(view, words)
        self._whole = whole

    def row(self, member: T) -> Sequence[int]:
        return self._whole.row(member)

    def value(self, row: list[int]) -> object:
        return self._whole.value(row)

    def table(self, rows: object) -> Rows:
        return self._whole.table(rows)

    def packed(self, objects: Sequence[object]) -> Rows | None:
        return self._whole.packed(objects)

    def objects(self, rows: Rows) -> list[T]:
        return self._whole.objects(rows)
