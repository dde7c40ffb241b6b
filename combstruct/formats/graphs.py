"""Graphs and trees in files: GraphML, graph6, DIMACS, matrices, neighbours and edges.

Each reader of lines takes the whole text, or declines it with None. The list of edges comes last,
so it refuses what is left, and warns if its numbers could mean another graph.
"""

import io
import re
from collections.abc import Iterable, Sequence
from contextlib import closing
from itertools import chain, islice, product
from pathlib import Path
from string import digits
from typing import Any, BinaryIO, NamedTuple
from xml.etree.ElementTree import ParseError

import networkx as nx

from combstruct._costs import require_labels
from combstruct._integers import brief, counted, from_decimal
from combstruct._warnings import warn_caller
from combstruct.formats.brackets import open_brackets
from combstruct.formats.items import Vertices, as_typed, warn_of_twins
from combstruct.formats.lines import Line, Lines, refuse
from combstruct.formats.sheets import MOST_TITLES, Cells, cells_of, has_content, table_in
from combstruct.objects.graphs import node_order
from combstruct.objects.tree import RootedTree

# The name over the first end of each edge, and that over the second, which may share a part.
_SURE_HEADERS = {"source": "target", "from": "to", "parent": "child"}
_HEADERS = _SURE_HEADERS | {
    "(?:source|from|src)([a-z]*)": "(?:target|to|dst|dest){}",
    "origin|start|tail": "destination|end|head",
    "([a-z]+)1": "{}2",
    "([a-z]{3,})a": "{}b",
    "u": "v",
    "i": "j",
}
_NUMBER = re.compile(r"[-+]?(?:[0-9]*[.,]?[0-9]+|[0-9]+\.)(?:[eE][-+]?[0-9]+)?")
# A number, also in a dictionary. 1,200 is none, since its comma has two meanings.
_WEIGHT = re.compile(
    rf"""(?![0-9]+,[0-9]{{3}}$) (?:\{{.*['"]weight['"]:\s*(?:[\w.]+\()?)?
    ({_NUMBER.pattern}) (?:(?:[)}}]|,\s*['"]).*)?""",
    re.VERBOSE,
)
_PLAIN = re.compile(r"[\w.]+([ ,\t])[\w.]+(?:\1[\w.]+)*")
_TIGHT_EDGE = re.compile(r"(\w+)(?:--|->)(\w+)|([0-9]+)-([0-9]+)")
_SIGN = re.compile(r"<?[-–—]+>?|[→↔]")
_IN_BRACKETS = re.compile(r"(?:\[ *)?[(\[]([^][()]*)[)\]](?: *\])?,?")
_OTHER_NOTATION = re.compile(r"[][(){}|]|[0-9] ?[-<]")
# With ~~, a few letters of sparse6 could ask for billions of nodes.
_GRAPH6 = re.compile(r"(?:>>(?:graph|sparse)6<<)?(:?)(?!~~)[?-~]+")


class _Edge(NamedTuple):
    line: Line
    one: str
    other: str
    data: str = ""


_Found = tuple[Sequence[str], list[_Edge]]
"""The nodes that a file lists, if it does, and its edges."""


def read_graph(source: str | BinaryIO) -> nx.Graph:
    """Return the graph, with its nodes as text. They keep their order, unless they are 1..n."""
    stream = io.BytesIO(Path(source).read_bytes() if isinstance(source, str) else source.read())
    stream.name = source if isinstance(source, str) else "input"
    with closing(Lines(stream, has_names=True)) as lines:
        first = list(islice(lines, 1))
        if first and first[0].text.startswith("<"):
            graph = _graphml(stream)
        elif first and (coded := from_graph6(first[0].text)):
            for second in filter(has_content, lines):
                refuse(second, "give one graph in graph6, with nothing after it")
            graph = coded
        else:
            graph = _graph([*filter(has_content, chain(first, lines))], nx.Graph)
    if not graph:
        raise ValueError(f"{stream.name} has no edges")
    if _is_numbered(graph):
        (in_order := type(graph)()).update(graph.edges(data=True), node_order(graph))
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


def tree_from_edges(lines: Iterable[Line], kind: Any, vertices: Vertices) -> Any:
    """Return the tree with one edge on each line, or None if the lines are no such list."""
    rest, is_rooted = filter(has_content, lines), issubclass(kind, RootedTree)
    top = list(islice(rest, MOST_TITLES))
    if not top or not _look_like_edges([_cells(line.text) for line in top], is_rooted):
        return None
    graph = _graph([*top, *rest], nx.DiGraph if is_rooted else nx.Graph)
    # One line of two words is more likely a mistake in another notation.
    is_named = bool(vertices.names) and set(graph) == set(vertices.names)
    if graph and len(top) == 1 and (is_rooted or not (is_named or _is_numbered(graph))):
        return None
    with top[0].blamed():
        if is_rooted and graph and nx.is_tree(graph) and not nx.is_arborescence(graph):
            raise ValueError("in a list of edges, each parent must come before its child")
        if is_named:
            return kind.from_networkx(graph, order=vertices.names)
        if vertices.names and not _is_numbered(graph):
            odd = min(set(graph) - set(vertices.names) or set(vertices.names) - set(graph))
            raise ValueError(f"{brief(odd)} is not a node of both the tree and the graph")
        tree = kind.from_networkx(graph)
    if not _is_numbered(graph):
        vertices.report(node_order(graph))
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


def _graph(lines: Sequence[Line], kind: type[nx.Graph]) -> nx.Graph:
    is_market = bool(lines) and lines[0].text.lower().startswith("%%matrixmarket")
    lines = [line for line in lines if not line.text.startswith("%")]
    if not lines:
        return kind()
    found = _declared(lines, is_market)
    if not found:
        rows = _bracketed(lines) or [(line, _cells(line.text)) for line in lines]
        found = _matrix(rows) or _headed(lines, rows) or _neighbours(rows) or _edge_list(rows)
    nodes, edges = found
    graph = nx.empty_graph(nodes, kind)
    for _, one, other, data in edges:
        weight = {"weight": _value(data)} if data and _WEIGHT.fullmatch(data) else {}
        if not graph.has_edge(one, other):
            graph.add_edge(one, other, **weight)
    if graph.is_directed() or graph.size() < len(edges):
        _warn_of_repeats(edges)
    warn_of_twins(graph, "nodes")
    return graph


def _declared(lines: Sequence[Line], is_market: bool) -> _Found | None:
    """Read DIMACS or Matrix Market, in which a first line counts the nodes and the edges."""
    lines = [line for line in lines if line.text.split()[0] != "c"] or lines
    pattern = r"([0-9]+) \1 ([0-9]+)" if is_market else r"p [a-z]+ ([0-9]+) ([0-9]+)"
    size = re.fullmatch(pattern, " ".join(lines[0].text.split()))
    if not size:
        if is_market:
            refuse(lines[0], "a graph in Matrix Market is a square matrix in coordinate form")
        if all(re.fullmatch(r"e(\s+[0-9]+){2}(\s+\S+)?", line.text) for line in lines):
            return (), [_Edge(line, *line.text.split()[1:]) for line in lines]
        return None
    n, m = map(from_decimal, size.groups())
    require_labels(f"a graph with {brief(n)} nodes", n)
    nodes, edges = dict.fromkeys(map(str, range(1, n + 1))), []
    for line in lines[1:]:
        words = line.text.split()
        fields = words[words[0] in ("e", "a") :]
        if len(fields) not in (2, 3) or fields[0] not in nodes or fields[1] not in nodes:
            refuse(line, f"{brief(line.text)} is no edge between two of the nodes 1 to {n}")
        edges.append(_Edge(line, *fields))
    # Writers differ on whether the two directions of an edge count as two.
    if len(edges) not in (m, 2 * m):
        refuse(lines[0], f"this announces {counted(m, 'edge')}, but the file has {len(edges)}")
    return list(nodes), edges


def _matrix(rows: Sequence[Cells]) -> _Found | None:
    """Read an adjacency matrix, perhaps with names above it, and then also on its left."""
    (_, top), *body = rows
    if len(top) == len(rows) and _NUMBER.fullmatch(top[0]):
        top, body = [str(label) for label in range(1, len(rows) + 1)], list(rows)
    if not 3 <= (n := len(body)) <= len(top):
        return None
    names, texts = top[-n:], [cells[-n:] for _, cells in body]
    left = [name for _, cells in body for name in cells[:-n]]
    if {len(set(names)), *map(len, texts)} != {n} or len(top) > n + bool(left):
        return None
    # R numbers the rows, whatever the names of the columns.
    if left not in ([], names) and (len(left) != n or top[0] or not set(left).isdisjoint(names)):
        return None
    if not all(map(_NUMBER.fullmatch, chain(*texts))):
        return None
    entries, places = [list(map(_value, row)) for row in texts], list(product(range(n), repeat=2))
    uneven = [(i, j) for i, j in places if entries[i][j] != entries[j][i]]
    # Three edges with their weights are a square of numbers too.
    may_be_edges = uneven or (n == 3 and any(entries[i][i] for i in range(n)))
    if may_be_edges and set(chain(*entries)) - {0, 1}:
        return None
    for i, j in uneven:
        refuse(body[i][0], f"this adjacency matrix is not symmetric, in column {j + 1}")
    joined = ((i, j) for i, j in places if entries[i][j])
    return names, [_Edge(body[i][0], names[i], names[j], texts[i][j]) for i, j in joined]


def _headed(lines: Sequence[Line], rows: Sequence[Cells]) -> _Found | None:
    """Read the columns that a header names. Any lines above it are titles."""
    top = next((at for at, (_, cells) in enumerate(rows[:MOST_TITLES]) if _ends(cells)), None)
    if top is None or not _is_header([cells for _, cells in rows], top):
        return None
    (_, header), *body = table_in(lines[lines.index(rows[top][0]) :], _ends) or rows[top:]
    body = [row for row in body if row[1] != header]  # which comes again where files were joined
    for line, cells in body:
        if len(cells) > len(header):
            if _ends(header) == [0, 1] and len(header) == 2:
                return _edge_list(body)
            refuse(line, "this row has more cells than the header; put commas between the cells")
    columns, lower = _ends(header), [name.lower() for name in header]
    columns += [lower.index("weight")] if "weight" in lower else [2] * (max(columns) == 1)
    fields = ((line, ["".join(cells[at : at + 1]) for at in columns]) for line, cells in body)
    return (), [_edge(line, *cells) for line, cells in fields]


def _is_header(rows: list[list[str]], top: int) -> bool:
    """In `u v` above `v w`, or `x1 x2` above `x3 x4`, the first line is an edge like the second."""
    header, columns = rows[top], _ends(rows[top])
    ends = {cells[at] for cells in rows[top:] if cells != header for at in columns if cells[at:]}
    for cells in filter(_is_edge, rows[:top]):
        if ends.issuperset(cells[:2]) or set(header) & set(cells[:2]):
            return False
    if not _is_edge(header):
        return True
    if header[2:3] not in ([], [""]):
        return False
    if header[columns[0]].lower() in _SURE_HEADERS:
        if not ends.isdisjoint(header):
            warn_caller(f"{brief(header)} is taken as a header, though it names a node")
        return True
    stems = {end.rstrip(digits) for end in ends}
    is_like_edges = any(header[at].rstrip(digits) in stems for at in columns)
    return bool(ends) and not is_like_edges and not any(map(_is_edge, rows[:top]))


def _neighbours(rows: Sequence[Cells]) -> _Found | None:
    """Read each node before its neighbours. Without colons, each node needs a line of its own."""
    if all(re.match(r"[^\s:,;]+ ?:(?:\s|$)", line.text) for line, _ in rows):
        rows = [(line, re.findall(r"[^\s,;]+", line.text.replace(":", " ", 1))) for line, _ in rows]
    else:
        heads, widths = {cells[0] for _, cells in rows}, [len(cells) for _, cells in rows]
        is_whole = len(heads) == len(rows) and all(heads.issuperset(cells) for _, cells in rows)
        are_edges = max(widths) == 3 and all(_is_edge(cells) for _, cells in rows)
        if not is_whole or are_edges or max(widths) < 3:
            return None
    edges = [_edge(line, one, other) for line, (one, *others) in rows for other in others]
    return [cells[0] for _, cells in rows], edges


def _edge_list(rows: Sequence[Cells]) -> _Found:
    """Read two ends on each line, and perhaps a weight or the attributes that networkx writes."""
    (top, first), *rest = rows
    ends = {end for _, cells in rest for end in cells[:2]}
    if ends <= {"0", "1"} and sum(len(cells) > 2 for _, cells in rest) > 1:
        refuse(top, "this seems to start an adjacency matrix, but that must be a square of numbers")
    is_words = len(first) == 2 and not re.search("[0-9]", top.text)
    if is_words and rest and all(map(str.isdecimal, ends)):
        warn_caller(f"{top.place}: {brief(top.text)} is taken as a header, above edges of numbers")
        return _edge_list(rest)
    is_table = rest and all(len(cells) == len(first) for _, cells in rest)
    for line, cells in rows:
        if not _is_edge(cells) or (not is_table and "".join(cells[3:]).isdecimal()):
            refuse(line, _no_edge(line))
    if doubt := _doubt([cells for _, cells in rows]):
        warn_caller(
            f"{top.place}: columns 1 and 2 are taken as the ends of the edges, but {doubt}; "
            "a header such as source,target,weight says which columns to use"
        )
    return (), [_edge(line, *cells[:3]) for line, cells in rows]


def _doubt(rows: list[list[str]]) -> str:
    """Say what else a list of edges without a header may be."""
    heads, thirds = [row[0] for row in rows], [row[2] for row in rows if row[2:]]
    if any(row[3:] for row in rows):
        return "there are more than three columns"
    if len(rows) > 1 and rows[0][1:] == [str(len(rows) - 1)]:
        rest = nx.Graph(row[:2] for row in rows[1:])
        if rows[0][0] == str(len(rest)) and nx.is_connected(rest):
            return "this line may count the nodes and the edges"
    if not (thirds and all(map(str.isdecimal, thirds))):
        return ""
    graph = nx.Graph(row[:2] for row in rows)
    indices = ([str(at + start) for at in range(len(rows))] for start in (0, 1))
    if len(thirds) == len(rows) > 1 and heads in indices:
        other = nx.Graph(row[1:] for row in rows)
        is_plausible = nx.is_connected(other) and not nx.number_of_selfloops(other)
        if is_plausible and other.edges != graph.edges:
            return "column 1 may only number the lines"
    are_lists = len(set(heads)) == len(rows) and all(len(set(row)) == len(row) for row in rows)
    are_nodes = len(thirds) < len(rows) or all(third in graph for third in thirds)
    if are_lists and are_nodes and not all(graph.has_edge(*row[::2]) for row in rows if row[2:]):
        return "each line may list the neighbours of its first node, if a colon follows that"
    return ""


def _is_edge(cells: list[str]) -> bool:
    """A third word may be the end of a name with a space, and a lone bracket is other notation."""
    third = "".join(cells[2:3])
    is_data = not third or third[0] == "{" or bool(_NUMBER.fullmatch(third))
    return len(cells) > 1 and is_data and not any(map(open_brackets, cells[:2]))


def _edge(line: Line, one: str, other: str, data: str = "") -> _Edge:
    edge = _Edge(line, as_typed(one), as_typed(other), data)
    if not (edge.one and edge.other):
        refuse(line, _no_edge(line))
    return edge


def _no_edge(line: Line) -> str:
    return (
        f"{brief(line.text)} is no edge; write its two ends, as in a b or New York,Boston, "
        "or a node and its neighbours, as in a: b c. Other columns need a header such as "
        "id,source,target. Start any other line with #"
    )


def _warn_of_repeats(edges: Sequence[_Edge]) -> None:
    """A file may give every edge once in each direction."""
    pairs = {edge[1:] for edge in edges}
    is_doubled = all((other, one, data) in pairs for one, other, data in pairs)
    first: dict[object, _Edge] = {}
    for edge in edges:
        ends = edge[1:3] if is_doubled else frozenset(edge[1:3])
        if (earlier := first.setdefault(ends, edge)) is not edge:
            warn_caller(
                f"{edge.line.place}: the edge from {brief(edge.one)} to {brief(edge.other)} is "
                f"also on line {earlier.line.number}; each repeated edge is merged with its first"
            )
            return


def _value(data: str) -> float:
    number = _WEIGHT.sub(r"\1", data).replace(",", ".")
    return from_decimal(number) if number.lstrip("+-").isdecimal() else float(number)


def _ends(cells: list[str]) -> list[int]:
    """Return the columns of the two ends, if these cells are a header."""
    names = [re.sub("[ _.]", "", cell.lower()) for cell in cells]
    for (first, second), (at, name) in product(_HEADERS.items(), enumerate(names)):
        if match := re.fullmatch(first, name):
            for other in filter(re.compile(second.format(*match.groups())).fullmatch, names):
                return [at, names.index(other)]
    return []


def _bracketed(lines: Sequence[Line]) -> list[Cells] | None:
    """Split tuples or lists that stand one to a line, or in one list, as Python prints them."""
    is_list, rows = re.match(r"\[ *[(\[]", lines[0].text), []
    for line in lines:
        for text in re.split(r"(?<=[)\]]), *(?=[(\[])", line.text) if is_list else [line.text]:
            if not (inside := _IN_BRACKETS.fullmatch(text)):
                return None
            rows.append((line, _cells(re.sub(r"(?<![^ ,])'([^']*)'(?![^,])", r'"\1"', inside[1]))))
    return rows


def _cells(text: str) -> list[str]:
    """Split a line at whichever delimiter it has. Several tabs may only align the columns."""
    if plain := _PLAIN.fullmatch(text):  # as most lines are, and far quicker to split
        return text.split(plain[1])
    text = re.sub("\t+", "\t", text.replace("\xa0", " ").rstrip(",;\t "))
    bare = re.sub(r'"[^"]*"|\{.*', "", text)
    delimiter = next((mark for mark in "\t;," if mark in bare), " ")
    if delimiter == " " and " #" in bare:
        text = text[: text.rindex(" #")]
    if tight := _TIGHT_EDGE.fullmatch(text):
        return list(filter(None, tight.groups()))
    cells = cells_of(text, delimiter) or [""]
    if len(cells) > 2 and _SIGN.fullmatch(cells[1]) and delimiter in " \t":
        del cells[1]
    return [*cells[:2], " ".join(cells[2:])] if "".join(cells[2:3]).startswith("{") else cells
