"""The rows of words, products and unions, made of the rows of their parts."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from itertools import accumulate, chain, islice, pairwise
from random import Random
from typing import Any

import numpy as np

from combstruct.families.protocol.rows import Rowed, RowForm
from combstruct.families.protocol.word_rows import OrderRows
from combstruct.orders.batches import RUN_CELLS, Flags, Ranks, Rows, Run, rebatch
from combstruct.orders.chains import Sum
from combstruct.orders.packing import are_sequences, flattened
from combstruct.orders.products import Items, Product, split
from combstruct.orders.words import WordOrder


class LetterRows(OrderRows[Items]):
    """A word's row holds the position of each letter, which is the letter's row in `letter`."""

    def __init__(self, family: Rowed[Items], order: WordOrder, letter: RowForm[Any]) -> None:
        super().__init__(family, order)
        self._letter = letter

    def row(self, member: Items) -> Sequence[int]:
        return list(chain.from_iterable(map(self._letter.row, member)))

    def value(self, row: list[int]) -> object:
        return [self._letter.value([position]) for position in row]

    def packed(self, objects: Sequence[Any]) -> Rows | None:
        if not are_sequences(objects) or set(map(len, objects)) != {self.width}:
            return None
        letters = self._letter.packed(flattened(objects))
        return None if letters is None else letters.reshape(len(objects), self.width)

    def objects(self, rows: Rows) -> list[Items]:
        if not rows.size:
            return super().objects(rows)
        return list(zip(*[iter(self._letter.objects(rows))] * self.width, strict=True))


class ProductRows(RowForm[Items]):
    """A tuple's row holds the rows of its entries, side by side."""

    def __init__(self, family: Rowed[Items], parts: Sequence[RowForm[Any]]) -> None:
        ends = [0, *accumulate(part.width for part in parts)]
        super().__init__(family, ends[-1], max((part.largest for part in parts), default=0))
        self._parts, self._spans = parts, [slice(*span) for span in pairwise(ends)]

    def row(self, member: Items) -> Sequence[int]:
        return [entry for part, x in zip(self._parts, member, strict=True) for entry in part.row(x)]

    def value(self, row: list[int]) -> object:
        return [part.value(row[span]) for part, span in zip(self._parts, self._spans, strict=True)]

    def runs_from(self, start: int) -> Iterator[Run]:
        # The last parts make one table. The part before them comes in batches, after a prefix.
        earlier, table = list(self._parts), np.zeros((1, 0), self.dtype)
        while earlier:
            last, room = earlier.pop(), RUN_CELLS // (len(table) * (self.width + 1)) + 1
            rows, *more = islice(rebatch(last.runs_from(0), room), 2)
            if more or not earlier:
                break
            table = self._paired(rows, table)
        else:
            yield Run(table)
            return
        start, skip = divmod(start, len(table))
        start, first = split(start, last.family._order)
        orders = [part.family._order for part in earlier]
        for members in Product(orders, self.family.label_count).listed_from(start):
            prefix = [
                entry for part, x in zip(earlier, members, strict=True) for entry in part.row(x)
            ]
            for rows in rebatch(last.runs_from(first), room):
                yield Run(self._paired(rows, table, len(prefix))[skip:], prefix)
                first = skip = 0

    def packed(self, objects: Sequence[Any]) -> Rows | None:
        if (
            not self._parts
            or not are_sequences(objects)
            or set(map(len, objects)) != {len(self._parts)}
        ):
            return None
        try:
            entries = zip(self._parts, zip(*objects, strict=True), strict=True)
            return np.hstack([part.to_rows(each) for part, each in entries])
        except ValueError:
            return None

    def valid(self, rows: Rows) -> Flags:
        pairs = zip(self._parts, self._spans, strict=True)
        valid: Flags = np.logical_and.reduce([part.validated(rows[:, at]) for part, at in pairs])
        return valid

    def objects(self, rows: Rows) -> list[Items]:
        if not rows.size:
            return super().objects(rows)
        return list(zip(*(part.objects(own) for part, own in self._cut(rows)), strict=True))

    def ranks(self, rows: Rows) -> Ranks:
        ranks = np.zeros(len(rows), self.rank_dtype)
        for part, own in self._cut(rows):
            ranks = ranks * part.family.cardinality() + part.ranks(own).astype(ranks.dtype)
        return ranks

    def rows_at(self, ranks: Ranks) -> Rows:
        rows = np.empty((len(ranks), self.width), self.dtype)
        for part, span in zip(self._parts[::-1], self._spans[::-1], strict=True):
            size = part.family.cardinality()
            ranks, rows[:, span] = ranks // size, part.unrank_rows(ranks % size)
        return rows

    def random(self, rng: Random, count: int) -> Rows:
        rows = np.empty((count, self.width), self.dtype)
        for part, span in zip(self._parts, self._spans, strict=True):
            rows[:, span] = part.sample_rows(rng, count)
        return rows

    def _cut(self, rows: Rows) -> Iterator[tuple[RowForm[Any], Rows]]:
        for part, span in zip(self._parts, self._spans, strict=True):
            yield part, _columns(rows, span, part)

    def _paired(self, left: Rows, right: Rows, zeros: int = 0) -> Rows:
        """Return each row of `left` before each row of `right`, after so many zeros."""
        middle = zeros + left.shape[1]
        rows = np.zeros((len(left), len(right), middle + right.shape[1]), self.dtype)
        rows[:, :, zeros:middle], rows[:, :, middle:] = left[:, None], right
        return rows.reshape(len(left) * len(right), rows.shape[2])


class UnionRows(RowForm[tuple[Any, Any]]):
    """A pair's row holds the position of its part, the row of its object, and then zeros."""

    def __init__(
        self,
        family: Rowed[Any],
        order: Sum[Any],
        keys: Sequence[Hashable],
        parts: Sequence[RowForm[Any]],
    ) -> None:
        width = 1 + max((part.width for part in parts), default=0)
        super().__init__(family, width, max([0, len(parts) - 1, *(part.largest for part in parts)]))
        self._order, self._keys, self._parts = order, keys, parts

    def row(self, member: tuple[Any, Any]) -> Sequence[int]:
        part = self._parts[position := self._order.key_of(member)]
        return [position, *part.row(member[1]), *[0] * (self.width - 1 - part.width)]

    def value(self, row: list[int]) -> object:
        if not 0 <= (position := row[0]) < len(self._parts):
            raise ValueError(f"no part has the position {position}")
        end = 1 + self._parts[position].width
        if any(row[end:]):
            raise ValueError(f"a row of part {position} has only zeros from column {end} on")
        return self._keys[position], self._parts[position].value(row[1:end])

    def runs_from(self, start: int) -> Iterator[Run]:
        for position, skip in self._order.keys_from(start):
            for own in map(Run.rows, self._parts[position].runs_from(skip)):
                rows = np.zeros((len(own), self.width), self.dtype)
                rows[:, 0], rows[:, 1 : 1 + own.shape[1]] = position, own
                yield Run(rows)

    def packed(self, objects: Sequence[Any]) -> Rows | None:
        if not are_sequences(objects) or set(map(len, objects)) != {2}:
            return None
        rows = np.zeros((len(objects), self.width), self.dtype)
        try:
            rows[:, 0] = list(map(self._order.key_of, objects))
            for _, part, chosen in self._by_part(rows):
                own = [objects[at][1] for at in chosen.tolist()]
                rows[chosen, 1 : 1 + part.width] = part.to_rows(own)
        except (KeyError, TypeError, ValueError):
            return None
        return rows

    def valid(self, rows: Rows) -> Flags:
        valid = np.zeros(len(rows), bool)
        for _, part, chosen in self._by_part(rows):
            own, padding = np.split(rows[chosen, 1:], [part.width], axis=1)
            valid[chosen] = part.validated(own) & ~padding.any(axis=1)
        return valid

    def objects(self, rows: Rows) -> list[tuple[Any, Any]]:
        pairs: list[Any] = [None] * len(rows)
        for position, part, chosen in self._by_part(rows):
            own = part.objects(_columns(rows[chosen], slice(1, 1 + part.width), part))
            for at, x in zip(chosen.tolist(), own, strict=True):
                pairs[at] = self._keys[position], x
        return pairs

    def ranks(self, rows: Rows) -> Ranks:
        ranks = np.zeros(len(rows), self.rank_dtype)
        for position, part, chosen in self._by_part(rows):
            own = part.ranks(_columns(rows[chosen], slice(1, 1 + part.width), part))
            ranks[chosen] = own.astype(ranks.dtype) + self._order.starts[position]
        return ranks

    def _by_part(self, rows: Rows) -> Iterator[tuple[int, RowForm[Any], Rows]]:
        """Yield the position and the form of each part that has rows, with their places."""
        for position in np.unique(rows[:, 0]).tolist():
            if position < len(self._parts):
                yield position, self._parts[position], np.flatnonzero(rows[:, 0] == position)


def _columns(rows: Rows, span: slice, part: RowForm[Any]) -> Rows:
    return np.ascontiguousarray(rows[:, span], part.dtype)
