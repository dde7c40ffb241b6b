"""A family's second form: each object as a row of small integers.

Two methods define the form, `row` and `value`, and by default the class of the objects supplies
them. That is enough for everything here to work, one object at a time. A subclass then overrides
the methods under "In bulk" with NumPy. Those never explain a fault: whatever they do not find
valid goes through the one-object code, which does.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, islice, starmap
from operator import length_hint
from random import Random
from typing import Any, Generic, Protocol, TypeVar

import numpy as np

from combstruct import limits
from combstruct._caching import cached_property
from combstruct._integers import as_integer, brief, counted
from combstruct.families.protocol.flat_blocks import FlatBlocks
from combstruct.families.protocol.tables import by_name, held, integer_table
from combstruct.families.protocol.values import explained
from combstruct.objects.base import plain
from combstruct.objects.forms import Form, form_of
from combstruct.orders.batches import FEW_ROWS, RUN_CELLS, Flags, Ranks, Rows, Run, rank_dtype
from combstruct.orders.chance import uniform_integers
from combstruct.orders.digits import SHORT, range_length
from combstruct.orders.order import Order

T = TypeVar("T")

_ROWS_AT_ONCE = 2**13


class Rowed(Protocol[T]):
    """What rows need of their family."""

    label_count: int

    @property
    def object_type(self) -> type[Any]: ...

    @property
    def ground(self) -> Sequence[Hashable]: ...

    @property
    def _order(self) -> Order[T]: ...

    @property
    def has_object_rows(self) -> bool: ...

    def member(self, value: object) -> T: ...

    def cardinality(self) -> int: ...


class RowForm(Generic[T]):
    """The rows of `family`, each with `width` entries from 0 to `largest`."""

    def __init__(self, family: Rowed[T], width: int, largest: int) -> None:
        self.family, self.width, self.largest = family, width, largest
        self.dtype = np.min_scalar_type(largest)

    # The definition

    def row(self, member: T) -> Sequence[int]:
        """Return the row of a member."""
        return self._form.row(member, self.family.ground)

    def value(self, row: list[int]) -> object:
        """Return what any `width` integers spell, for the family to judge, or raise why not."""
        return self._form.from_row(row, self.family.ground)

    def table(self, rows: Any) -> Rows:
        """Return a user's rows as a 2-D array of integers, respelled if there is a choice."""
        return integer_table(self._by_name(rows), self.width)

    def _by_name(self, rows: Any, *other_names: Sequence[Hashable]) -> Any:
        if not (hasattr(rows, "columns") and self.family.has_object_rows):
            return rows
        return by_name(rows, self._form.columns(self.family.ground), *other_names)

    @cached_property
    def _form(self) -> Form[T]:
        return form_of(self.family.object_type)

    # In bulk

    def runs_from(self, start: int) -> Iterator[Run]:
        """List from a valid rank to the natural end, in arrays of any convenient length."""
        members, count = self.family._order.listed_from(start), 1
        while len(rows := self.rows_of(islice(members, count))):
            yield Run(rows)
            count = min(2 * count, _ROWS_AT_ONCE // (self.width + 8) + 1)

    def packed(self, objects: Sequence[Any]) -> Rows | None:
        """Return the rows that `objects` spell, valid or not, or None if that is in any doubt."""
        return None

    def valid(self, rows: Rows) -> Flags:
        """Return which rows are surely those of members. Each entry is from 0 to `largest`."""
        return np.zeros(len(rows), bool)

    def objects(self, rows: Rows) -> list[T]:
        """Return the members that have these valid rows."""
        return [self.family.member(self.value(row)) for row in rows.tolist()]

    def ranks(self, rows: Rows) -> Ranks:
        """Return the ranks of valid rows."""
        members = RowForm.objects(self, rows) if len(rows) < FEW_ROWS else self.objects(rows)
        return np.array(list(map(self.family._order.rank, members)), self.rank_dtype)

    def rows_at(self, ranks: Ranks) -> Rows:
        """Return the rows at valid ranks."""
        return self.rows_of(map(self.family._order.unrank, ranks.tolist()))

    def random(self, rng: Random, count: int) -> Rows:
        """Return independent, exactly uniform rows."""
        order = self.family._order
        if self.family.label_count <= SHORT and self._samples_by_rank():
            return self.rows_at(uniform_integers(rng, order.size(), count))
        return self.rows_of(order.random(rng) for _ in range(count))

    def _samples_by_rank(self) -> bool:
        return not self.family._order.samples_without_ranks() and self.rank_dtype == np.int64

    # What the family's methods call

    @property
    def rank_dtype(self) -> np.dtype[Any]:
        return rank_dtype(self.family.cardinality())

    def rows_of(self, members: Iterable[T]) -> Rows:
        rows = list(map(self.row, members))
        return np.array(rows, self.dtype).reshape(len(rows), self.width)

    def to_rows(self, objects: Iterable[Any]) -> Rows:
        given = objects if isinstance(objects, FlatBlocks) else held(objects)
        rows = self.packed(given) if len(given) >= FEW_ROWS else None
        # A class trusts its own instances, but their maker may have skipped its check.
        judged = partial(self._judged, "object", read=plain)
        if rows is None:
            return self.rows_of(starmap(judged, enumerate(given)))
        return np.ascontiguousarray(self._settled(rows, lambda at: judged(at, given[at])))

    def from_rows(self, rows: Any) -> list[T]:
        table = self.checked(rows)
        if len(table) < FEW_ROWS:
            return RowForm.objects(self, table)
        return list(chain.from_iterable(map(self.objects, self._pieces(table))))

    def rank_rows(self, rows: Any) -> Ranks:
        table = self.checked(rows)
        self.family._order.prepare_ranks()
        if len(table) < FEW_ROWS:
            return RowForm.ranks(self, table)
        ranks = np.concatenate(list(map(self.ranks, self._pieces(table))))
        return ranks.astype(self.rank_dtype, copy=False)

    def unrank_rows(self, ranks: Any) -> Rows:
        self.family._order.prepare_ranks()
        indices = self._checked_ranks(ranks)
        self.require_room(len(indices))
        if len(indices) < FEW_ROWS:
            return RowForm.rows_at(self, indices)
        return self._joined(map(self.rows_at, self._pieces(indices)))

    def sample_rows(self, rng: Random, count: int) -> Rows:
        self.require_room(count)
        if not count:
            return self.rows_of([])
        return self._joined(self.random(rng, len(piece)) for piece in self._pieces(range(count)))

    def checked(self, rows: Any) -> Rows:
        """Return a user's rows in canonical form, or raise why one is not in the family."""
        table = self.table(rows)
        return self._settled(
            table, lambda at: self._judged("row", at, table[at].tolist(), self.value)
        )

    def _settled(self, rows: Rows, member_at: Callable[[int], T]) -> Rows:
        """Return `rows`, with each that is not surely valid replaced by the row of its member."""
        doubtful = np.flatnonzero(~self.validated(rows)).tolist()
        respelled = self.rows_of(map(member_at, doubtful))
        canonical = rows.astype(self.dtype, copy=bool(doubtful))
        if doubtful:
            canonical[doubtful] = respelled
        return canonical

    def validated(self, rows: Rows) -> Flags:
        """Return which rows of any integers are surely those of members."""
        if not self.width:
            return np.full(len(rows), bool(self.family))
        if len(rows) < FEW_ROWS or not self.family:
            return np.zeros(len(rows), bool)
        if rows.min() < 0 or rows.max() > self.largest:
            in_range: Flags = np.asarray(((rows >= 0) & (rows <= self.largest)).all(axis=1))
            return in_range & self.validated(rows * in_range[:, None])
        pieces = self._pieces(rows.astype(self.dtype, copy=False))
        return np.concatenate(list(map(self.valid, pieces)))

    def require_room(self, count: int) -> None:
        limits.require(
            lambda: f"an array of {brief(count)} rows of {brief(self.family)}",
            memory=2 * count * self.width * self.dtype.itemsize + 160 * self.width,
        )

    def _pieces(self, items: Any) -> Iterator[Any]:
        """Cut rows or ranks into pieces of even length that stay in cache."""
        in_cache = RUN_CELLS // (self.width + 1)
        # Wide rows still come many at a time, as far as memory allows.
        longest = max(min(_ROWS_AT_ONCE, in_cache), min(32 * FEW_ROWS, 8 * in_cache), 1)
        length = -(-len(items) // -(-len(items) // longest))
        return (items[start : start + length] for start in range(0, len(items), length))

    def _joined(self, pieces: Iterable[Rows]) -> Rows:
        return np.concatenate([np.ascontiguousarray(piece, self.dtype) for piece in pieces])

    def _judged(self, what: str, position: int, given: Any, read: Callable[[Any], object]) -> T:
        return explained(
            lambda value: self.family.member(read(value)),
            given,
            lambda why: f"{what} {position}, {brief(given)}, is not in {brief(self.family)}: {why}",
        )

    def _checked_ranks(self, ranks: Any) -> Ranks:
        if not isinstance(ranks, Iterable):
            raise TypeError(f"ranks must be a sequence of integers, not {brief(ranks)}")
        if isinstance(ranks, np.ndarray) and ranks.dtype.kind == "i" and ranks.ndim == 1:
            indices = ranks.astype(np.int64, copy=False)
        else:
            given = range_length(ranks) if isinstance(ranks, range) else length_hint(ranks)
            limits.require(lambda: f"a list of {brief(given)} ranks", memory=48 * given)
            # NumPy would read a list with large ints as floats.
            indices = np.array([as_integer(rank, "each rank") for rank in ranks], object)
        size = self.family.cardinality()
        if len(indices) and not -size <= int(indices.min()) <= int(indices.max()) < size:
            position = next(
                i for i, rank in enumerate(indices.tolist()) if not -size <= rank < size
            )
            raise IndexError(
                f"the rank at position {position}, {brief(int(indices[position]))}, is out of "
                f"range: {brief(self.family)} has {counted(size)}"
            )
        indices = indices.astype(self.rank_dtype, copy=False)
        if len(indices) and indices.min() < 0:
            indices = indices % size
        return indices
