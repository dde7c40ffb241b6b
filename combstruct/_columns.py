"""Text in aligned columns. Nothing is ever wrapped or cut, because the cells are numbers."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest


def column_widths(rows: Iterable[Sequence[str]]) -> list[int]:
    widths: list[int] = []
    for row in rows:
        widths = [max(pair) for pair in zip_longest(widths, map(len, row), fillvalue=0)]
    return widths


def aligned(rows: Iterable[Sequence[str]], widths: Sequence[int] | None = None) -> Iterator[str]:
    """Yield the rows as lines of right-aligned cells. With `widths` given, this streams."""
    if widths is None:
        rows = list(rows)
        widths = column_widths(rows)
    return ("  ".join(map(str.rjust, row, widths)).rstrip() for row in rows)
