"""Comparing a triangle with an OEIS b-file."""

from collections.abc import Iterator
from itertools import chain, count, islice
from math import isqrt
from typing import BinaryIO, NamedTuple

from combstruct._integers import brief, from_decimal, to_decimal
from combstruct.formats.files import Line, PathLike, read_lines
from combstruct.formats.tables import Table


class Verdict(NamedTuple):
    agrees: bool
    message: str


def compare(table: Table, source: PathLike | BinaryIO, last_row: int | None = None) -> Verdict:
    """Compare each term of a b-file, or those up to `last_row`, and stop at a difference."""
    terms = _terms(source, table)
    first = next(terms, None)
    if first is None:
        raise ValueError("the b-file has no terms")
    compared, values = 0, _values_from(table, first[1])
    for line, index, theirs in chain([first], terms):
        n, k = _position(table, index)
        if last_row is not None and n > last_row:
            break
        with line.blamed():
            ours = next(values)
        if ours != theirs:
            message = (
                f"{line.source}, line {line.number}: index {brief(index)} is {to_decimal(theirs)}, "
                f"but {table.name}({brief(n)},{brief(k)}) = {to_decimal(ours)}"
            )
            if first[1] != table.first:
                message += (
                    f" (the file starts at index {brief(first[1])}, {table.name} at {table.first})"
                )
            return Verdict(False, message)
        compared += 1
    if not compared:
        raise ValueError(f"the b-file has no terms up to row {brief(last_row)}")
    span = f"indices {brief(first[1])} to {brief(first[1] + compared - 1)}"
    return Verdict(True, f"all {compared:,} terms agree with {table.name} ({span})")


def _terms(source: PathLike | BinaryIO, table: Table) -> Iterator[tuple[Line, int, int]]:
    previous = None
    for line in read_lines(source):
        with line.blamed():
            fields = line.text.split()
            if len(fields) != 2:
                raise ValueError(f"expected an index and a value, not {brief(line.text)}")
            index, value = map(from_decimal, fields)
            if index < table.first:
                raise ValueError(
                    f"index {brief(index)} is before {table.name} starts, at {table.first}"
                )
            if previous is not None and index != previous + 1:
                raise ValueError(f"index {brief(index)} follows {brief(previous)}")
        previous = index
        yield line, index, value


def _position(table: Table, index: int) -> tuple[int, int]:
    offset = index - table.first
    row = (isqrt(8 * offset + 1) - 1) // 2
    return row + table.first, offset - row * (row + 1) // 2 + table.first


def _values_from(table: Table, index: int) -> Iterator[int]:
    if index > table.first + 1:
        # An excerpt may start far beyond any row that the recurrence could reach.
        return (table.triangle(*_position(table, later)) for later in count(index))
    values = chain.from_iterable(row[table.first :] for row in table.triangle._rows())
    return islice(values, index - table.first, None)
