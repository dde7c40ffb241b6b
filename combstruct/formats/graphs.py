"""Graphs in files: GraphML, or one edge to a line."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from itertools import chain, islice
from pathlib import Path
from typing import BinaryIO
from unicodedata import normalize
from xml.etree.ElementTree import ParseError

import networkx as nx

from combstruct._integers import brief
from combstruct.formats.items import warn_of_twins
from combstruct.formats.lines import Line, Lines

_HEADERS = ["source", "target"], ["from", "to"], ["node1", "node2"]
_MOST_TITLES = 10  # lines above a header
_DATA = re.compile(r"|\{.*|[-+]?[0-9]*[.,]?[0-9]+(?:[eE][-+]?[0-9]+)?")


def read_graph(source: str | BinaryIO) -> nx.Graph:
    """Return the graph, with its nodes as text. They keep their order, unless they are 1..n."""
    stream = io.BytesIO(Path(source).read_bytes() if isinstance(source, str) else source.read())
    stream.name = source if isinstance(source, str) else "input"
    with closing(Lines(stream)) as lines:
        first = list(islice(lines, 1))
        if first and first[0].text.startswith("<"):
            graph = _graphml(stream)
        else:
            graph = nx.from_edgelist(_edges(chain(first, lines)))
            warn_of_twins(graph, "nodes")
    if not graph:
        raise ValueError(f"{stream.name} has no edges")
    numbers = [str(number) for number in range(1, len(graph) + 1)]
    if set(numbers) == set(graph):
        (in_order := type(graph)()).update(graph.edges, numbers)
        return in_order
    return graph


def _graphml(stream: io.BytesIO) -> nx.Graph:
    try:
        return nx.read_graphml(io.BytesIO(stream.getvalue()))
    except (ParseError, nx.NetworkXError, KeyError, ValueError) as error:
        raise ValueError(f"{stream.name} is not valid GraphML: {error}") from None


def _edges(lines: Iterable[Line]) -> Iterator[tuple[str, str]]:
    """Yield the ends of each edge: from the columns that a header names, or else the first two."""
    rows = [(line, cells) for line in lines if any(cells := _cells(line.text))]
    start, columns = _header([cells for _, cells in rows[:_MOST_TITLES]])
    for line, cells in rows[start:]:
        one, other = ("".join(cells[column : column + 1]) for column in columns)
        # Without a header, a third word may well be the end of a name with a space.
        if not (one and other and (start or _DATA.fullmatch("".join(cells[2:3])))):
            raise ValueError(
                f"{line.place}: {brief(line.text)} is no edge; write its two ends, as in a b, "
                "or as in New York,Boston. Start any other line with #"
            )
        yield one, other


def _header(rows: list[list[str]]) -> tuple[int, Sequence[int]]:
    """Return how many rows lie above the edges, and the columns of their ends."""
    for above, cells in enumerate(rows, 1):
        names = [cell.lower() for cell in cells]
        for header in _HEADERS:
            if set(header) <= set(names):
                return above, list(map(names.index, header))
    return 0, (0, 1)


def _cells(text: str) -> list[str]:
    ends = re.sub(r'"[^"]*"|\{.*', "", text := normalize("NFC", text).replace("\xa0", " "))
    mark = next((mark for mark in "\t;," if mark in ends), " ")
    text = re.sub("\t+", "\t", text)  # which may only align the columns
    [cells] = csv.reader([text], delimiter=mark, skipinitialspace=True)
    return list(map(str.strip, cells))
