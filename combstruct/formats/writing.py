"""Files of objects, one to a line: text, JSON Lines, CSV, or the notation of one class."""

import io
import os
import warnings
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain, groupby, islice, repeat
from typing import Any, BinaryIO, Literal, cast, get_args

from combstruct._caching import cached_property
from combstruct._integers import brief
from combstruct.families import Family
from combstruct.formats.class_notations import as_arrows, as_cycles, as_newick
from combstruct.formats.files import PathLike, replacing, write_chunks
from combstruct.formats.items import GivenItems, Items, as_json, is_spelled, spelled
from combstruct.formats.spreadsheets import NO_COLUMNS, Columns
from combstruct.objects.endofunction import Permutation
from combstruct.objects.forms import Form, form_of, notation_of
from combstruct.objects.partition import Partition
from combstruct.objects.tree import RootedTree
from combstruct.orders.batches import Rows

Format = Literal["text", "jsonl", "csv", "groups", "arrows", "cycles", "newick"]

_FEW_LABELS = 2**13
"""So many labels are written before NumPy could have loaded. It is also the most in one row."""

_LABELS_AT_ONCE = 2**15
_BYTES_HELD_BACK, _OBJECTS_HELD_BACK = 2**13, 2**8
_LONGEST_ITEM = 200
_SUFFIXES = {".csv": "csv", ".jsonl": "jsonl", ".ndjson": "jsonl", ".json": "jsonl"}
_SUFFIXES |= {".nwk": "newick", ".newick": "newick"}

_MOST_REMEMBERED = 2**18  # characters

_SPELLED_TOGETHER = "word", "partition", "blocks"
"""The shapes that `_Batches` takes. Their objects cannot change while they wait in a batch."""


class _Default(str):
    """A format that the caller did not name."""


_TEXT = cast(Format, _Default("text"))


def write_objects(
    objects: Iterable[object],
    destination: PathLike | BinaryIO,
    format: Format = _TEXT,
    *,
    items: GivenItems = None,
) -> None:
    r"""Write objects as they come, one to a line.

    Args:
        objects: A family, or any objects.
        destination: A binary stream, or a path, which is written whole or not at all.
        format: "text" or "jsonl" for any object, "csv" for most, "groups" for partitions, "arrows"
            or "cycles" for permutations, or "newick" for rooted trees.
        items: The order of a partition's CSV columns, or what a plain tuple permutes. A family
            knows its own.

    >>> from io import BytesIO
    >>> from combstruct import SetPartitions
    >>> from combstruct.formats import write_objects
    >>> write_objects(SetPartitions(2), file := BytesIO())
    >>> file.getvalue()
    b'1,2\n1|2\n'
    """
    if format is _TEXT and isinstance(destination, str | os.PathLike):
        _warn_of_suffix(os.fspath(destination))
    family = objects if isinstance(objects, Family) else None
    writer = _Writer(format, family.ground if items is None and family is not None else items)
    with replacing(destination) as stream:
        # Lines may wait for later ones only where nobody can be waiting for them.
        may_wait = isinstance(objects, list | tuple) or isinstance(stream, io.BufferedWriter)
        if family is not None and format not in _FOR_ONE_CLASS and has_layout(family):
            write_chunks(writer.family(family, may_wait), stream)
        elif family is not None and format == "csv" and has_only_rows(family):
            batches = family.arrays(_LABELS_AT_ONCE // (family.label_count + 1) + 1)
            write_chunks(writer.rows(family, batches), stream)
        else:
            write_chunks(writer.objects(objects, may_wait), stream)


def write_rows(
    family: Family[object],
    batches: Iterable[Rows],
    destination: PathLike | BinaryIO,
    format: Format,
) -> None:
    """Write the objects of `family` whose rows, as the family made them, are in `batches`."""
    writer = _Writer(format, family.ground)
    with replacing(destination) as stream:
        write_chunks(writer.rows(family, batches), stream)


def has_layout(family: Family[object]) -> bool:
    """Return whether `layouts` can spell the family's rows."""
    shape = form_of(family.object_type).shape
    if not (shape and family.has_object_rows and 1 < family.label_count <= _FEW_LABELS):
        return False
    ground = family.ground if shape == "partition" else ()
    return all(is_spelled(item) and len(spelled(item)) <= _LONGEST_ITEM for item in ground)


def has_only_rows(family: Family[object]) -> bool:
    """Return whether the family has rows, although its objects have no CSV form."""
    return family.has_rows and not form_of(family.object_type).row


def _numbered_columns(batches: Iterable[Rows]) -> Iterator[bytes]:
    for number, rows in enumerate(batches):
        lines = [",".join(map(str, row)) or "[]" for row in rows.tolist()]
        if not number:
            lines.insert(0, ",".join(f"entry_{i + 1}" for i in range(rows.shape[1])) or NO_COLUMNS)
        yield "".join(f"{line}\n" for line in lines).encode()


def _warn_of_suffix(path: str) -> None:
    if format := _SUFFIXES.get(os.path.splitext(path)[1].lower()):
        warnings.warn(
            f"{path} is written as text, since a name chooses no format; pass format={format!r}",
            stacklevel=3,
        )


def as_text(obj: object) -> str:
    if type(obj) is tuple:
        with suppress(TypeError):
            return as_json(obj)
    if not isinstance(obj, Partition):
        text = str(obj)  # A user's own object may print on several lines.
        return text if text.splitlines() in ([text], []) else as_json(text)
    if set(map(type, chain.from_iterable(obj))) <= {int}:
        return str(obj)
    if not all(map(is_spelled, chain.from_iterable(obj))):
        raise ValueError(f"the text notation cannot hold the labels of {brief(obj)}; use jsonl")
    return "|".join(map(_block_as_text, obj))


def _as_groups(partition: Partition) -> str:
    """Write one block to a line, for people to read."""

    def name(item: object) -> str:
        return spelled(item) if is_spelled(item) else as_text(item)

    return "\n".join([", ".join(map(name, block)) for block in partition]) or "{}"


def _block_as_text(block: Sequence[object]) -> str:
    return ",".join(map(spelled, block))


_FOR_ONE_CLASS: dict[str, tuple[type, str, Callable[..., str]]] = {
    "groups": (Partition, "partitions", _as_groups),
    "arrows": (Permutation, "permutations", as_arrows),
    "cycles": (Permutation, "permutations", as_cycles),
    "newick": (RootedTree, "rooted trees", as_newick),
}


class _Batches:
    """Spells many objects of one class at once. Blocks recur, so their texts are remembered."""

    def __init__(self, form: Form[Any], format: str) -> None:
        self._shape, self._format = form.shape, format
        spell: Callable[[Any], str] = _block_as_text if form.shape == "partition" else str
        opening, closing = notation_of(form.kind).brackets
        self._signs = opening, "|", closing
        if format == "jsonl":
            spell, self._signs = as_json, ("[", ",", "]")
        self._texts = _Remembered(spell)

    def lines(self, batch: Sequence[Any]) -> str | None:
        """Return the objects' lines, or None if they must be written one by one."""
        if not all(batch):
            return None
        if self._shape == "word":
            return self._words(batch)
        return None if self._format == "csv" else self._blocks(batch)

    def _words(self, batch: Sequence[Any]) -> str | None:
        if len(set(map(len, batch))) > 1:
            return None
        cells = ",".join(["%d"] * len(batch[0]))
        line = f"{cells}\n" if self._format == "csv" else f"[{cells}]\n"
        return line * len(batch) % tuple(chain.from_iterable(batch))

    def _blocks(self, batch: Sequence[Any]) -> str | None:
        # As keys, 1.0 and True would pass for 1.
        labels = chain.from_iterable(chain.from_iterable(batch))
        if self._shape == "partition" and not set(map(type, labels)) <= {int, str}:
            return None
        opening, between, closing = self._signs
        lines = map(between.join, map(map, repeat(self._texts.__getitem__), batch))
        return opening + f"{closing}\n{opening}".join(lines) + f"{closing}\n"


class _Remembered(dict[Hashable, str]):
    def __init__(self, spell: Callable[[Hashable], str]) -> None:
        self._spell, self._characters = spell, 0

    def __missing__(self, block: Hashable) -> str:
        if self._characters > _MOST_REMEMBERED:
            self.clear()
            self._characters = 0
        self[block] = text = self._spell(block)
        self._characters += len(text)
        return text


class _Writer:
    """Makes the bytes of one file."""

    def __init__(self, format: Format, items: GivenItems) -> None:
        if format not in get_args(Format):
            raise ValueError(f"format must be one of {get_args(Format)}, not {brief(format)}")
        self._format, self._items = format, items
        self._columns: Columns | None = None
        lines = {"text": as_text, "jsonl": as_json, "csv": self._csv_line}
        self._line: Callable[[object], str] = lines.get(format, self._special_line)
        self._in_bulk, self._gap = format in lines, ""

    def family(self, family: Family[object], may_wait: bool) -> Iterator[bytes]:
        # The first objects come at once, however long a batch of rows takes to fill.
        few, objects = _FEW_LABELS // family.label_count, iter(family)
        yield from self.objects(islice(objects, few), may_wait)
        if next(objects, None) is not None:
            batches = family.arrays(_LABELS_AT_ONCE // family.label_count)
            yield from self.rows(family, chain([next(batches)[few:]], batches))

    def rows(self, family: Family[object], batches: Iterable[Rows]) -> Iterator[bytes]:
        from combstruct.formats.layouts import layout_of

        if self._format == "csv" and has_only_rows(family):
            yield from _numbered_columns(batches)
            return
        layout = layout_of(family, self._format) if self._in_bulk and has_layout(family) else None
        step = _LABELS_AT_ONCE // max(family.label_count, 1) or 1
        for rows in (batch[i : i + step] for batch in batches for i in range(0, len(batch), step)):
            if self._format == "csv" and not self._columns:
                yield from self.objects(family.from_rows(rows[:1]), may_wait=True)
                rows = rows[1:]
            if layout and len(rows) and (not self._columns or self._columns.follow(family)):
                yield layout.spell(rows)
            else:
                yield from self.objects(family.from_rows(rows), may_wait=True)

    def objects(self, objects: Iterable[object], may_wait: bool) -> Iterator[bytes]:
        for kind, run in groupby(objects, type):
            if may_wait and self._in_bulk and (form := form_of(kind)).shape in _SPELLED_TOGETHER:
                yield from self._in_batches(run, _Batches(form, self._format))
            else:
                yield from map(self._encoded, run)

    def _in_batches(self, run: Iterator[object], batches: _Batches) -> Iterator[bytes]:
        """Hold back about as much as a stream's own buffer does."""
        for first in run:
            yield (line := self._encoded(first))
            batch: list[Any] = []
            try:
                batch += islice(run, min(_BYTES_HELD_BACK // len(line), _OBJECTS_HELD_BACK))
            except Exception:
                yield from self._batch(batch, batches)  # what came before is still written
                raise
            yield from self._batch(batch, batches)

    def _batch(self, batch: list[Any], batches: _Batches) -> Iterator[bytes]:
        fits = batch and (not self._columns or len(batch[0]) == len(self._columns.names))
        text = batches.lines(batch) if fits else None
        return map(self._encoded, batch) if text is None else iter([text.encode()])

    def _encoded(self, obj: object) -> bytes:
        return f"{self._line(obj)}\n".encode()

    def _special_line(self, obj: object) -> str:
        kind, name, spell = _FOR_ONE_CLASS[self._format]
        if kind is Permutation and type(obj) is tuple and self._labels:
            obj, spell = self._permutation(obj), partial(spell, names=list(self._labels))
        if not isinstance(obj, kind):
            name += " of distinct items" * (kind is Permutation and type(obj) is tuple)
            raise ValueError(f"the format {self._format} is for {name}, not for {brief(obj)}")
        gap, self._gap = self._gap, "\n" * (self._format == "groups")
        return gap + spell(obj)

    @cached_property
    def _labels(self) -> dict[Hashable, int]:
        given = Items.given(self._items, tuple)
        return {item: label for label, item in enumerate(given.ground if given else (), 1)}

    def _permutation(self, arranged: tuple[Hashable, ...]) -> object:
        """Return a tuple as a permutation of the labels, if it has each of the items once."""
        fits = len(arranged) == len(self._labels) and self._labels.keys() == set(arranged)
        return Permutation([self._labels[item] for item in arranged]) if fits else arranged

    def _csv_line(self, obj: object) -> str:
        if self._columns:
            return self._columns.line(obj)
        self._columns = Columns(obj, self._items)
        return f"{self._columns.header()}\n{self._columns.line(obj)}"
