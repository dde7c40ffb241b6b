"""Graphs in files: GraphML, or one edge to a line."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from contextlib import closing
from itertools import chain
from pathlib import Path
from typing import BinaryIO
from xml.etree.ElementTree import ParseError

import networkx as nx

from combstruct._integers import brief
from combstruct.formats.lines import Line, Lines

_HEADERS = ["source", "target"], ["from", "to"], ["node1", "node2"]
_DATA = re.compile(r"\{.*|[-+]?[0-9]*[.,]?[0-9]+(?:[eE][-+]?[0-9]+)?")


def read_graph(source: str | BinaryIO) -> nx.Graph:
    """Return the graph, with its nodes as text. They keep their order, unless they are 1..n."""
    stream = io.BytesIO(Path(source).read_bytes() if isinstance(source, str) else source.read())
    stream.name = source if isinstance(source, str) else "input"
    with closing(Lines(stream)) as lines:
        if (first := next(lines, None)) is None:
            raise ValueError(f"{stream.name} has no edges")
        if first.text.startswith("<"):
            graph = _graphml(stream)
        else:
            graph = nx.from_edgelist(_edges(chain([first], lines)))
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
    """Yield the two ends on each line. A weight or networkx's attributes may follow them."""
    is_first = True
    for line in lines:
        if not (cells := _cells(line.text)):
            continue
        if not (is_first and [cell.lower() for cell in cells[:2]] in _HEADERS):
            if len(cells) < 2 or (cells[2:] and not _DATA.fullmatch(cells[2])):
                raise ValueError(
                    f"{line.place}: {brief(line.text)} is no edge; write its two ends, as in a b, "
                    "or as in New York,Boston. Start any other line with #"
                )
            yield cells[0], cells[1]
        is_first = False


def _cells(text: str) -> list[str]:
    ends = re.sub(r'"[^"]*"|\{.*', "", text)
    mark = next((mark for mark in "\t;," if mark in ends), " ")
    [cells] = csv.reader([text.replace("\xa0", " ")], delimiter=mark, skipinitialspace=True)
    return list(filter(None, map(str.strip, cells)))
