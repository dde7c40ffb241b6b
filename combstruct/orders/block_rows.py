"""The words of many partitions as the rows of an array, and their blocks."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import groupby
from math import prod

from combstruct._libraries import np
from combstruct.orders.batches import FEW_ROWS, Array, Flags, Rows
from combstruct.orders.packing import cut_into

_MANY_BLOCKS = 1000


def largest_so_far(columns: Rows) -> Rows:
    """Return the running maximum down the columns of an array."""
    if len(columns) > columns.shape[1]:
        return np.maximum.accumulate(columns, axis=0)
    largest = columns.copy()
    for place in range(1, len(columns)):
        np.maximum(largest[place - 1], largest[place], out=largest[place])
    return largest


def are_growth_words(rows: Rows) -> Flags:
    """Return which rows start at 0, and never pass their largest letter so far by more than 1."""
    largest = largest_so_far(rows.T)
    valid: Flags = (largest[0] == 0) & (largest[1:] - largest[:-1] <= 1).all(axis=0)
    if rows.dtype.kind == "i" and rows.min() < 0:
        valid &= (rows >= 0).all(axis=1)
    return valid


def growth_words(groups: Rows) -> Rows:
    """Renumber the integers in each row from 0, in order of first appearance.

    >>> growth_words(np.array([[7, 7, -1, 3, -1]])).tolist()
    [[0, 0, 1, 2, 1]]
    """
    count, n = groups.shape
    if groups.min() < 0 or (span := int(groups.max()) + 1) > 4 * n + 16:
        order = groups.argsort(axis=1)
        changes = np.diff(np.take_along_axis(groups, order, axis=1), axis=1) != 0
        groups, span = np.zeros((count, n), np.intp), n
        np.put_along_axis(groups, order[:, 1:], changes.cumsum(axis=1), axis=1)
    if n < 255 < count:
        return _renumbered_by_column(groups, span)
    blocks = np.arange(0, count * span, span).repeat(n) + groups.ravel().astype(np.intp, copy=False)
    cells, first_cells = np.arange(count * n), np.full(count * span, count * n)
    np.minimum.at(first_cells, blocks, cells)
    firsts = first_cells.take(blocks)
    opened = (firsts == cells).cumsum()
    letters: Rows = opened.take(firsts) - opened[::n].repeat(n)
    return letters.astype(np.min_scalar_type(n - 1)).reshape(count, n)


def _renumbered_by_column(groups: Rows, span: int) -> Rows:
    count = len(groups)
    cells = np.add(
        groups.T, np.arange(0, count * span, span), dtype=np.intp, casting="unsafe", order="C"
    )
    letter_of, opened = np.full(count * span, 255, np.uint8), np.zeros(count, np.uint8)
    columns = np.empty(cells.shape, np.uint8)
    for cell, letters in zip(cells, columns, strict=True):
        letter_of[cell] = np.minimum(letter_of.take(cell), opened, out=letters)
        opened += letters == opened
    return columns.T


def letters_of_blocks(
    elements: Rows, counts: Rows, sizes: Rows, n: int
) -> tuple[Rows, Rows] | None:
    """Return rows that give each element's block, and each element's cell in them.

    `elements` holds the blocks of several objects, one after another: each object has `counts`
    blocks, of these `sizes`. The result is None unless each object is a partition of 1..n.
    """
    if len(elements) != n * len(counts) or not (counts.all() and sizes.all()):
        return None
    ends, starts = counts.cumsum(dtype=np.intp), np.arange(0, len(elements), n)
    if (
        elements.min() < 1
        or elements.max() > n
        or (sizes.cumsum(dtype=np.intp)[ends - 1] != starts + n).any()
    ):
        return None
    letters = (np.arange(len(sizes)) - (ends - counts).repeat(counts)).astype(np.min_scalar_type(n))
    rows, cells = np.full(len(elements), n, letters.dtype), (starts - 1).repeat(n) + elements
    rows[cells] = letters.repeat(sizes)
    # A repeated element leaves another's cell unfilled.
    return (rows.reshape(-1, n), cells) if rows.max() < n else None


def sorted_by_block(rows: Rows) -> tuple[Rows, Rows]:
    """Sort the elements of each row by block. Return their letters, and their places from 0."""
    bits = rows.shape[1].bit_length()
    keys = rows.astype(np.int32 if bits < 16 else np.int64) << bits
    keys += np.arange(rows.shape[1], dtype=keys.dtype)
    keys.sort(axis=1)
    return keys >> bits, keys & (1 << bits) - 1


def by_block(rows: Rows) -> tuple[Rows, Rows, Rows]:
    """Invert `letters_of_blocks`: return the elements, from 0, the sizes and the counts."""
    (letters, elements), opens = sorted_by_block(rows), np.ones(rows.shape, bool)
    opens[:, 1:] = letters[:, 1:] != letters[:, :-1]
    sizes = np.diff(np.flatnonzero(opens), append=opens.size)
    return elements.ravel(), sizes, letters[:, -1] + 1


def label_array(ground: Sequence[Hashable]) -> Array:
    if isinstance(ground, range):
        return np.arange(1, len(ground) + 1)
    return np.fromiter(ground, object, len(ground))


def blocks_in(rows: Rows, labels: Array) -> Iterator[tuple[tuple[Hashable, ...], ...]]:
    """Yield the blocks of each row by letter. A row has no gap in its letters."""
    elements, sizes, counts = by_block(rows)
    return cut_into(tuple(cut_into(tuple(labels[elements].tolist()), sizes)), counts)


def shared_blocks(words: Rows, labels: Array) -> Iterator[tuple[tuple[Hashable, ...], ...]]:
    """Do as `blocks_in` for neighbours in a listing, which share most of their blocks."""
    columns = words.T.copy()
    counts = columns.max(axis=0).astype(np.intp) + 1
    most = int(counts.max())
    varying = np.flatnonzero((columns != columns[:, :1]).any(axis=1)).tolist()
    # A block is known by its letter, and by a digit for each label whose copies vary.
    names = labels.tolist()
    digits = [list(places) for _, places in groupby(varying, lambda place: id(names[place]))]
    span = most * prod(len(places) + 1 for places in digits)
    if len(words) < FEW_ROWS or span > 2**63:
        return blocks_in(words, labels)
    letters = np.arange(most, dtype=words.dtype)[:, None]
    keys = letters.astype(np.min_scalar_type(span)).repeat(len(words), axis=1)
    for places in digits:
        keys *= len(places) + 1
        for place in places:
            keys += (columns[place] == letters).view(np.uint8)
    cells, numbers = _numbered(keys, span)
    if len(cells) < _MANY_BLOCKS:
        blocks = _blocks_at(cells, words, labels)
    else:
        # Few blocks are shared, but their halves are.
        later = digits[len(digits) // 2 :]
        cut, low = later[0][0], prod(len(places) + 1 for places in later)
        keys = keys.take(cells).astype(np.intp)
        heads, head_of = _numbered(keys // low, span // low)
        tails, tail_of = _numbered(cells // len(words) * np.intp(low) + keys % low, most * low)
        blocks = _blocks_at(cells[heads], words[:, :cut], labels[:cut]).take(head_of)
        blocks += _blocks_at(cells[tails], words[:, cut:], labels[cut:]).take(tail_of)
    if counts.min() == most:
        return zip(*blocks.take(numbers).tolist(), strict=False)
    # One zip gives tuples of one length, so each number of blocks has its own.
    zips = np.empty(most + 1, object)
    for count in np.flatnonzero(np.bincount(counts)).tolist():
        own = numbers[:count].take(np.flatnonzero(counts == count), axis=1)
        zips[count] = zip(*blocks.take(own).tolist(), strict=False)
    return map(next, zips.take(counts).tolist())


def _blocks_at(cells: Rows, words: Rows, labels: Array) -> Array:
    """Return an array of blocks. Cell `letter * len(words) + i` is that block of word i."""
    letters, rows = np.divmod(cells, len(words))
    members = words[rows] == letters.astype(words.dtype)[:, None]
    blocks = cut_into(tuple(labels[members.nonzero()[1]].tolist()), members.sum(axis=1))
    return np.fromiter(blocks, object, len(cells))


def _numbered(keys: Rows, span: int) -> tuple[Rows, Rows]:
    """Return a flat position of each distinct key, and which of them each key is."""
    if span > 4 * keys.size:
        # Most keys equal the one before, and need not be sorted.
        flat = keys.ravel()
        starts = np.flatnonzero(np.append(True, flat[1:] != flat[:-1]))
        _, firsts, numbers = np.unique(flat[starts], return_index=True, return_inverse=True)
        return starts[firsts], numbers.repeat(np.diff(starts, append=len(flat))).reshape(keys.shape)
    cell_of, indices = np.full(span, -1, np.int32), keys.astype(np.intp)
    cell_of[indices.ravel()] = np.arange(keys.size, dtype=np.int32)
    used = np.flatnonzero(cell_of >= 0)
    number_of = np.empty(span, np.min_scalar_type(len(used)))
    number_of[used] = np.arange(len(used))
    return cell_of[used], number_of.take(indices)
