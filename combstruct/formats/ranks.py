"""Ranking a file of objects: in batches where it is our own output, and otherwise one by one."""

from collections.abc import Callable, Iterator
from typing import BinaryIO, TypeVar

from combstruct._integers import to_decimal
from combstruct.families import Family
from combstruct.formats.files import PathLike, replacing, write_chunks
from combstruct.formats.items import GivenItems, as_json
from combstruct.formats.notation import Kind
from combstruct.formats.reading import Reader
from combstruct.formats.spreadsheets import Columns
from combstruct.formats.writing import as_text, has_layout

T = TypeVar("T")

_FEW_LINES = 16
_FEW_CHARACTERS = 2**13  # fewer are ranked before NumPy could have loaded


def write_ranks(
    source: PathLike | BinaryIO,
    kind: Kind[T],
    family_for: Callable[[T], Family[object]],
    destination: PathLike | BinaryIO,
    *,
    items: GivenItems = None,
) -> int:
    """Write the rank of each object `x` in `family_for(x)`, and return how many there were.

    `family_for` must give the same family for all the members of one that it has given. Whenever
    the input has to be waited for, the ranks so far are flushed.
    """
    count = 0
    with replacing(destination) as stream:
        for lines in _rank_lines(Reader(source, kind, items, stream.flush), family_for):
            write_chunks([lines.encode()], stream)
            count += lines.count("\n")
    return count


def _rank_lines(reader: Reader[T], family_for: Callable[[T], Family[object]]) -> Iterator[str]:
    waiting, tried_up_to = reader.lines.waiting, 0
    for line, obj in reader:
        with line.blamed():
            family = family_for(obj)
            rank = family.index(obj)
        yield f"{to_decimal(rank)}\n"
        is_much = len(waiting) >= max(_FEW_LINES, _FEW_CHARACTERS // len(line.text))
        if is_much and line.number > tried_up_to:
            tried_up_to = line.number + len(waiting)
            format = _format_of(line.text, obj, family, reader) if has_layout(family) else None
            if format and (ranks := _ranks_at_once("\n".join(waiting), family, format)):
                reader.lines.skip_waiting()
                yield ranks


def _format_of(text: str, obj: T, family: Family[object], reader: Reader[T]) -> str | None:
    """Return the format in which we would have written `obj` so, if there is one."""
    if reader.table:
        columns = Columns(obj, family.ground)
        return "csv" if columns.follow(family) and columns.header() == reader.table.header else None
    return "text" if text == as_text(obj) else "jsonl" if text == as_json(obj) else None


def _ranks_at_once(text: str, family: Family[object], format: str) -> str | None:
    """Return the lines of ranks, or None if anything is in doubt."""
    from combstruct.formats.layouts import layout_of

    rows = layout_of(family, format).read(f"{text}\n".encode())
    if rows is None:
        return None
    try:
        ranks = family.rank_rows(rows)
    except ValueError:
        return None
    decimal = to_decimal if ranks.dtype == object else str
    return "\n".join(map(decimal, ranks.tolist())) + "\n"
