"""How the values of options are written."""

import os
import re
import sys
from collections.abc import Callable, Hashable
from typing import TypeVar

from combstruct._integers import as_size, brief, from_decimal
from combstruct.cli.streams import say, source, warn
from combstruct.formats.items import read_items
from combstruct.formats.lines import Lines

T = TypeVar("T")

_FILE_NAME = re.compile(r".+\.(?:txt|csv|tsv|xlsx?)", re.IGNORECASE)


def _value(name: str, read: Callable[[str], T]) -> Callable[[str | T], T]:
    """Return a type for Click, which shows its name in the help and reports its `ValueError`."""

    def convert(word: str | T) -> T:
        return read(word) if isinstance(word, str) else word  # a default

    convert.__name__ = name
    return convert


def _size(word: str, least: int = 0) -> int:
    return as_size(from_decimal(word), "it", least)


def _sizes(word: str) -> tuple[int, ...]:
    return tuple(map(from_decimal, word.strip("()[] ").replace(",", " ").split()))


def _parts(word: str) -> tuple[int, ...]:
    # An empty list would pass for an option that was not given, and so allow every part.
    if not (parts := _sizes(word)):
        raise ValueError("give at least one part, as in 1,5,10")
    return parts


def _place(word: str) -> tuple[int, int]:
    if len(numbers := _sizes(word)) not in (1, 2):
        raise ValueError(f"write N or N,K, such as 1,0, not {brief(word)}")
    return numbers[0], (*numbers, 0)[1]


def _items(word: str) -> list[Hashable]:
    items = read_items(word)
    joined = [item for item in items if isinstance(item, str) and re.search("[\r\n]", item)]
    if joined and joined[0] in word:  # and so not an escape in quotes
        warn(f"the lines {brief(joined[0])} are taken as one item; use commas, or --items-file")
    elif items == [word] and (_FILE_NAME.fullmatch(word) or os.path.isfile(word)):
        warn(f"{word} is taken as one item, and not as a file; to read it, use --items-file")
    return items


def _condition(word: str) -> tuple[str, int]:
    name, equals, number = word.partition("=")
    if not equals:
        raise ValueError(f"write NAME=VALUE, such as crossings=0, not {brief(word)}")
    return name.strip(), from_decimal(number)


def _text_in(path: str) -> str:
    lines = {line.number: line.text for line in Lines(source(path))}
    # Blank lines stay, so that an error names the right one.
    return "\n".join(lines.get(i + 1, "") for i in range(max(lines, default=0)))


def _graph_in(path: str) -> object:
    from combstruct.formats.graphs import read_graph
    from combstruct.objects.graphs import missing_path

    graph = read_graph(source(path))
    nodes = list(graph)
    if not graph.is_directed() and (gap := missing_path(graph)):
        warn(f"{gap}, so there is no spanning tree")
    if sys.stderr and sys.stderr.isatty() and nodes != list(map(str, range(1, len(nodes) + 1))):
        say(f"the labels 1, 2, ... stand for the nodes {brief(nodes)}")
    return graph


INTEGER = _value("integer", from_decimal)
SIZE = _value("integer", _size)
POSITIVE = _value("integer", lambda word: _size(word, least=1))
SIZES = _value("integers", _sizes)
PARTS = _value("integers", _parts)
PLACE = _value("place", _place)
ITEMS = _value("items", _items)
CONDITION = _value("name=value", _condition)
TEXT_FILE = _value("file", _text_in)
GRAPH = _value("file", _graph_in)
