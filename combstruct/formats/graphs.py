"""Graphs and trees in files: GraphML, graph6, or one edge to a line."""

import io
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from itertools import chain, islice
from pathlib import Path
from typing import Any, BinaryIO
from xml.etree.ElementTree import ParseError

import networkx as nx

from combstruct._integers import brief
from combstruct._warnings import warn_caller
from combstruct.formats.items import as_typed, warn_of_twins
from combstruct.formats.lines import Line, Lines
from combstruct.formats.sheets import MOST_TITLES, cells_of, has_content, table_in
from combstruct.objects.graph_reading import node_order
from combstruct.objects.tree import RootedTree

_HEADERS = ["source", "target"], ["from", "to"], ["node1", "node2"], ["parent", "child"]
_DATA = re.compile(r"|\{.*|[-+]?[0-9]*[.,]?[0-9]+(?:[eE][-+]?[0-9]+)?")
_OTHER_NOTATION = re.compile(r"[][(){}|]|[0-9] ?[-<]")
# With ~~, a few letters of sparse6 could ask for billions of nodes.
_GRAPH6 = re.compile(r"(?:>>(?:graph|sparse)6<<)?(:?)(?!~~)[?-~]+")


def read_graph(source: str | BinaryIO) -> nx.Graph:
    """Return the graph, with its nodes as text. They keep their order, unless they are 1..n."""
    stream = io.BytesIO(Path(source).read_bytes() if isinstance(source, str) else source.read())
    stream.name = source if isinstance(source, str) else "input"
    with closing(Lines(stream)) as lines:
        first = list(islice(lines, 1))
        if first and first[0].text.startswith("<"):
            graph = _graphml(stream)
        elif first and (coded := from_graph6(first[0].text)):
            for second in filter(has_content, lines):
                raise ValueError(f"{second.place}: give one graph in graph6, with nothing after it")
            graph = coded
        else:
            graph = _edge_list([*filter(has_content, chain(first, lines))], nx.Graph)
    if not graph:
        raise ValueError(f"{stream.name} has no edges")
    if _is_numbered(graph):
        (in_order := type(graph)()).update(graph.edges, node_order(graph))
        return in_order
    return graph


def from_graph6(text: str) -> nx.Graph | None:
    """Return the graph on "1", "2", ..., or None if `text` is neither graph6 nor sparse6."""
    if not (match := _GRAPH6.fullmatch(text)):
        return None
    try:
        graph = (nx.from_sparse6_bytes if match[1] else nx.from_graph6_bytes)(text.encode())
    except (nx.NetworkXError, ValueError, IndexError):
        return None
    return nx.relabel_nodes(graph, lambda node: str(node + 1))


def tree_from_edges(lines: Iterable[Line], kind: Any) -> Any:
    """Return the tree with one edge on each line, or None if the lines are no such list."""
    rest, is_rooted = filter(has_content, lines), issubclass(kind, RootedTree)
    top = list(islice(rest, MOST_TITLES))
    if not top or not _look_like_edges([_cells(line.text) for line in top], is_rooted):
        return None
    graph = _edge_list([*top, *rest], nx.DiGraph if is_rooted else nx.Graph)
    # One line of two words is more likely a mistake in another notation.
    if graph and len(top) == 1 and (is_rooted or not _is_numbered(graph)):
        return None
    with top[0].blamed():
        if is_rooted and graph and nx.is_tree(graph) and not nx.is_arborescence(graph):
            raise ValueError("in a list of edges, each parent must come before its child")
        tree = kind.from_networkx(graph)
    if not _is_numbered(graph):
        warn_caller(f"the labels 1, 2, ... stand for the nodes {brief(node_order(graph))}")
    return tree


def _look_like_edges(rows: list[list[str]], is_rooted: bool) -> bool:
    if any(map(_ends, rows)):
        return True
    # Three numbers are more likely a faulty list of parents than an edge with a weight.
    are_parents = is_rooted and "".join(rows[0][2:3]).isdigit()
    ends = " ".join(cell for cells in rows for cell in cells[:2])
    return len(rows[0]) > 1 and not (are_parents or _OTHER_NOTATION.search(ends))


def _is_numbered(graph: nx.Graph) -> bool:
    return set(graph) == set(map(str, range(1, len(graph) + 1)))


def _graphml(stream: io.BytesIO) -> nx.Graph:
    try:
        return nx.read_graphml(io.BytesIO(stream.getvalue()))
    except (ParseError, nx.NetworkXError, KeyError, ValueError) as error:
        raise ValueError(f"{stream.name} is not valid GraphML: {error}") from None


def _edge_list(lines: Sequence[Line], kind: type[nx.Graph]) -> nx.Graph:
    graph = nx.from_edgelist(_edges(lines), kind)
    warn_of_twins(graph, "nodes")
    return graph


def _edges(lines: Sequence[Line]) -> Iterator[tuple[str, str]]:
    """Yield the ends of each edge: from the columns that a header names, or else the first two."""
    rows = table_in(lines, _ends) or [(line, _cells(line.text)) for line in lines]
    top = next((at for at, (_, cells) in enumerate(rows[:MOST_TITLES]) if _ends(cells)), -1)
    header = rows[top][1] if top >= 0 else []
    columns = _ends(header) or (0, 1)
    for line, cells in rows[top + 1 :]:
        one, other = (as_typed("".join(cells[column : column + 1])) for column in columns)
        # Without a header, a third word may well be the end of a name with a space.
        if not (one and other and (header or _DATA.fullmatch("".join(cells[2:3])))):
            raise ValueError(
                f"{line.place}: {brief(line.text)} is no edge; write its two ends, as in a b, "
                "or as in New York,Boston. Start any other line with #"
            )
        if cells != header:  # which comes again where files were joined
            yield one, other


def _ends(cells: list[str]) -> list[int]:
    """Return the columns of the two ends, if these cells are a header."""
    names = [re.sub("[ _]", "", cell.lower()) for cell in cells]
    return next(([*map(names.index, each)] for each in _HEADERS if set(each) <= set(names)), [])


def _cells(text: str) -> list[str]:
    """Split a line at whichever delimiter it has. Several tabs may only align the columns."""
    text = re.sub("\t+", "\t", text.replace("\xa0", " ").rstrip(",;\t "))
    ends = re.sub(r'"[^"]*"|\{.*', "", text)
    return cells_of(text, next((mark for mark in "\t;," if mark in ends), " "))
