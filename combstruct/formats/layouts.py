"""A family's rows as lines, and those same lines as rows, in NumPy.

A line is a fixed number of *tokens*: each a label with the punctuation after it, or nothing. The
last token also opens the next line. Tokens are padded to one width, so that a single look-up in
their table spells a whole batch, and the padding is then deleted.

Reading only guesses the rows from the numbers in the text. It then spells those rows, and trusts
them only if that gives the very text that it read.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from itertools import product

import numpy as np

from combstruct.families import Family
from combstruct.formats.items import as_json, spelled
from combstruct.objects.forms import form_of, notation_of, row_of
from combstruct.orders.batches import Array
from combstruct.orders.block_rows import sorted_by_block

_PADDING = b"\xff"  # never part of UTF-8
_IS_SIGN = bytes(code in b"[],|\n" for code in range(256))


class Layout(ABC):
    """How one format spells the rows of one family."""

    def __init__(self, opening: str, forms: Sequence[str], names: Sequence[str]) -> None:
        """Token `form * len(names) + i` is `forms[form]` with `names[i]` in place of its ?."""
        tokens = [form.replace("?", name).encode() for form in forms for name in names]
        width = 1 << (max(map(len, tokens)) - 1).bit_length()
        padded = b"".join(token.ljust(width, _PADDING) for token in tokens)
        self._table = np.frombuffer(padded, f"V{width}")
        self._opening, self._size = opening.encode(), len(names)

    def spell(self, rows: Array) -> bytes:
        """Return the lines of one or more rows."""
        text = self._table.take(self._tokens(rows)).tobytes().translate(None, _PADDING)
        return self._opening + text[: len(text) - len(self._opening)] if self._opening else text

    def read(self, text: bytes) -> Array | None:
        """Return the rows that spell exactly `text`, valid or not, or None."""
        try:
            rows = self._guess(text)
            return rows if rows.size and self.spell(rows) == text else None
        except (LookupError, ValueError):
            return None  # the numbers do not even fit the shape

    @abstractmethod
    def _tokens(self, rows: Array) -> Array: ...

    @abstractmethod
    def _guess(self, text: bytes) -> Array: ...


def layout_of(family: Family[object], format: str) -> Layout:
    """Return the layout of a family that `writing.has_layout` accepts."""
    form, n, is_json = form_of(family.object_type), family.label_count, format == "jsonl"
    if format == "csv":
        return _InOrder(n, len(row_of(form.kind).columns(family.ground)), "", [","], "")
    if form.shape == "word":
        return _InOrder(n, n, "[", [","], "]")
    if form.shape == "partition":
        return _Partitions(family.ground, is_json)
    if form.shape == "edges":
        signs = ("[[", [",", "],["], "]]") if is_json else ("", ["-", ","], "")
        return _InPairs(n, *signs) if n < 100 else _InOrder(n, 2 * n - 2, *signs)
    notation = notation_of(form.kind)
    if is_json:
        return _BlocksAsJson(n, "[" * notation.depth, "]" * notation.depth)
    return _BlocksAsText(n, *notation.brackets)


class _Numbers:
    """The numbers in a text, each cut to as many digits as `largest` has, and their signs."""

    def __init__(self, text: bytes, largest: int) -> None:
        digits = len(str(largest))
        self.text = np.frombuffer(b"\n" * (digits + 1) + text, np.uint8)
        figures = self.text - np.uint8(ord("0"))
        self.is_digit = figures < 10
        ends = np.flatnonzero(self.is_digit[:-1] & ~self.is_digit[1:])
        self.values, unbroken = figures[ends].astype(np.int32), np.ones(len(ends), bool)
        for place in range(1, digits):
            figure = figures[ends - place]
            unbroken &= figure < 10
            self.values += figure * unbroken * np.int32(10**place)
        self.after = self.text[ends + 1]

    def followed_by(self, sign: str) -> Array:
        flags: Array = self.after == ord(sign)
        return flags


class _InOrder(Layout):
    """Entries as they stand in the row, with signs that take turns between them."""

    def __init__(self, n: int, width: int, opening: str, between: list[str], closing: str) -> None:
        forms = [*(f"?{sign}" for sign in between), f"?{closing}\n{opening}"]
        super().__init__(opening, forms, _decimals(n))
        self._offsets = np.arange(width) % len(between) * self._size
        self._offsets[-1] = len(between) * self._size

    def _tokens(self, rows: Array) -> Array:
        tokens: Array = rows + self._offsets
        return tokens

    def _guess(self, text: bytes) -> Array:
        return _Numbers(text, self._size).values.reshape(-1, len(self._offsets))


class _InPairs(Layout):
    """The same for edges of short labels. The two bytes of an edge are one token, to save time."""

    def __init__(self, n: int, opening: str, between: list[str], closing: str) -> None:
        pairs = product(_decimals(n), _decimals(n) + [""] * (255 - n))
        names = [f"{smaller}{between[0]}{larger}" for larger, smaller in pairs]
        super().__init__(opening, [f"?{between[1]}", f"?{closing}\n{opening}"], names)
        self._n = n

    def _tokens(self, rows: Array) -> Array:
        tokens: Array = np.ascontiguousarray(rows, np.uint8).view("<u2").astype(np.intp)
        tokens[:, -1] += self._size
        return tokens

    def _guess(self, text: bytes) -> Array:
        return _Numbers(text, self._n).values.reshape(-1, 2 * self._n - 2)


def _decimals(n: int) -> list[str]:
    return list(map(str, range(n + 1)))


class _Partitions(Layout):
    """Partitions of 1..n, or of any items."""

    def __init__(self, ground: Sequence[object], is_json: bool) -> None:
        opening, between, closing = ("[[", "],[", "]]") if is_json else ("", "|", "")
        names = list(map(as_json if is_json else spelled, ground))
        super().__init__(opening, ["?,", f"?{between}", f"?{closing}\n{opening}"], names)
        self._are_numbers = names == _decimals(len(names))[1:]
        self._places = {_without_escapes(name.encode()): i for i, name in enumerate(names)}

    def _tokens(self, rows: Array) -> Array:
        places, is_last = _by_block(rows)
        tokens: Array = places + _ending_forms(is_last) * self._size
        return tokens

    def _guess(self, text: bytes) -> Array:
        if self._are_numbers:
            numbers = _Numbers(text, self._size)
            keys, after = numbers.values, numbers.after
        else:
            keys, after = self._places_of_items(text)
        is_last = (after != ord(",")).reshape(-1, self._size)
        return _in_order_of(keys.reshape(is_last.shape), _block_numbers(is_last))

    def _places_of_items(self, text: bytes) -> tuple[Array, Array]:
        """Return the place in the ground set of each item in `text`, and the sign after it."""
        characters = np.frombuffer(_without_escapes(text), np.uint8)
        in_item = ~np.frombuffer(text.translate(_IS_SIGN), bool)
        in_item |= np.logical_xor.accumulate(characters == ord('"'))
        names = filter(None, (characters * in_item).tobytes().split(b"\0"))
        places = np.fromiter(map(self._places.__getitem__, names), np.int32)
        return places, characters[1:][in_item[:-1] & ~in_item[1:]]


def _without_escapes(text: bytes) -> bytes:
    """Hide the quotes that end no string, behind bytes that no line has."""
    return text.replace(b"\\\\", b"\1\1").replace(b'\\"', b"\1\2")


class _BlocksAsText(Layout):
    """Each label makes two tokens: itself, and its image or nothing."""

    def __init__(self, n: int, opening: str, closing: str) -> None:
        forms = ["?:", "?|", f"?{closing}\n{opening}", "?,", ""]
        super().__init__(opening, forms, _decimals(n))
        self._n = n

    def _tokens(self, rows: Array) -> Array:
        places, is_head = _by_block(rows[:, : self._n])
        tokens = np.empty((*places.shape, 2), np.intp)
        tokens[..., 0] = places + 1 + _ending_forms(is_head) * self._size
        tokens[..., 1] = _pick(rows[:, self._n :], places) + (is_head + np.int32(3)) * self._size
        return tokens

    def _guess(self, text: bytes) -> Array:
        numbers = _Numbers(text, self._n)
        has_image = numbers.followed_by(":")
        is_label = ~np.roll(has_image, 1)
        images = np.roll(numbers.values, -1) * has_image
        return _blocks_rows(self._n, numbers.values[is_label], images[is_label])


class _BlocksAsJson(Layout):
    """A block of s labels makes 2s tokens: its labels, the s-1 values of its f, and its end."""

    def __init__(self, n: int, opening: str, closing: str) -> None:
        forms = ["?,", "?],[", "?", ",?", "]],[[", f"{closing}\n{opening}"]
        super().__init__(opening, forms, _decimals(n))
        self._n = n

    def _tokens(self, rows: Array) -> Array:
        n, size = self._n, self._size
        places, is_head = _by_block(rows[:, :n])
        # From here on, the labels of all the rows stand in one sequence, block after block.
        row_starts = np.arange(0, places.size, n)[:, None]
        index, is_head = np.arange(places.size), is_head.ravel()
        start, end = _block_bounds(is_head)
        index_of = np.empty_like(index)
        index_of[(places + row_starts).ravel()] = index
        images = _pick(rows[:, n:], places) + (row_starts - 1)
        values = index_of[images.ravel()] - start + 1
        tokens = np.empty(2 * places.size, np.intp)
        tokens[index + start] = places.ravel() + 1 + is_head * size
        tokens[index + end] = np.where(is_head, 4 * size, values + (2 + (index > start)) * size)
        tokens[2 * n - 1 :: 2 * n] = 5 * size
        return tokens

    def _guess(self, text: bytes) -> Array:
        numbers = _Numbers(text, self._n)
        closes = numbers.followed_by("]")
        firsts = np.flatnonzero(numbers.is_digit[1:] & (numbers.text[:-1] == ord("[")))
        # A list of labels opens with two brackets, and an f with one.
        is_label = (numbers.text[firsts - 1] == ord("["))[np.cumsum(closes) - closes]
        labels, is_head = numbers.values[is_label], closes[is_label]
        start, _ = _block_bounds(is_head)
        images = np.zeros_like(labels)
        images[~is_head] = labels[start[~is_head] + numbers.values[~is_label] - 1]
        return _blocks_rows(self._n, labels, images)


def _pick(table: Array, places: Array) -> Array:
    """Return `take_along_axis(table, places, 1)`, in a fraction of its time."""
    return table.ravel().take(places + np.arange(0, table.size, table.shape[1])[:, None])


def _block_bounds(is_last: Array) -> tuple[Array, Array]:
    """Return for each place of a sequence where its block starts, and where the next one does."""
    ends = np.flatnonzero(is_last) + 1
    sizes = np.diff(ends, prepend=0)
    return np.repeat(ends - sizes, sizes), np.repeat(ends, sizes)


def _blocks_rows(n: int, labels: Array, images: Array) -> Array:
    """Return the rows of labels that come block after block, where a head has the image 0."""
    labels, images = labels.reshape(-1, n), images.reshape(-1, n)
    return np.hstack([_in_order_of(labels, each) for each in (_block_numbers(images == 0), images)])


def _by_block(blocks: Array) -> tuple[Array, Array]:
    """Return each row's places sorted by block, and which of them is the last of its block."""
    letters, places = sorted_by_block(np.ascontiguousarray(blocks))
    is_last = np.empty(places.shape, bool)
    np.not_equal(letters.ravel()[:-1], letters.ravel()[1:], out=is_last.ravel()[:-1])
    is_last[:, -1] = True
    return places, is_last


def _in_order_of(keys: Array, values: Array) -> Array:
    """Sort the values of each row by their keys, as 32-bit pairs, which NumPy sorts fastest."""
    pairs: Array = keys.astype(np.int32) << 16 | values
    pairs.sort(axis=1)
    return pairs & 0xFFFF


def _block_numbers(is_last: Array) -> Array:
    numbers: Array = np.cumsum(is_last, axis=1, dtype=np.int32) - is_last
    return numbers


def _ending_forms(is_last: Array) -> Array:
    """Return 0 inside a block, 1 at the end of a block, and 2 at the end of a line."""
    forms = is_last.astype(np.int32)
    forms[:, -1] = 2
    return forms
