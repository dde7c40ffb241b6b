"""The number of spanning trees: Kirchhoff's determinant, kept small by the shape of the graph.

Each biconnected block is counted alone. Its vertices with few neighbours are eliminated first.
"""

from collections import Counter
from collections.abc import Iterable
from math import prod
from typing import Any

import networkx as nx

from combstruct._libraries import flint
from combstruct.numbers.determinants import determinant_cost, whole_determinant

Weights = dict[int, dict[int, Any]]
"""The total weight of the edges from each vertex to each neighbour: an integer or a rational."""

_FEW_VERTICES = 200  # up to which a whole determinant takes a tenth of a second
_FEW_NEIGHBOURS = 4  # of a vertex, up to which eliminating it adds at most two edges


def tree_count(edges: Iterable[tuple[int, int]], request: str) -> int:
    """Count the spanning trees of a connected graph, which may have loops and repeated edges."""
    graph: Weights = {}
    for (one, other), copies in Counter(edges).items():
        for here, there in ((one, other), (other, one)) if one != other else ():
            row = graph.setdefault(here, {})
            row[there] = row.get(there, 0) + copies
    if len(graph) <= _FEW_VERTICES:
        return _block_count(graph, request)
    blocks = nx.biconnected_components(nx.from_dict_of_lists(graph))
    parts = ({v: {w: graph[v][w] for w in graph[v].keys() & each} for v in each} for each in blocks)
    return prod(_block_count(part, request) for part in parts)


def _block_count(graph: Weights, request: str) -> int:
    if len(graph) <= _FEW_VERTICES:
        return int(flint.fmpz_mat(_laplacian(graph)).det())
    bound = prod(sum(row.values()) for row in graph.values())  # Hadamard's
    pivots = _eliminate(graph)
    determinant_cost(len(graph), bound.bit_length()).require(request)
    return whole_determinant(flint.fmpq_mat(_laplacian(graph)), pivots, bound)


def _eliminate(graph: Weights) -> int:
    """Replace each small star by a mesh, and return the factor that this takes from the count."""
    pivots, waiting = flint.fmpq(1), list(graph)
    while waiting:
        if 0 < len(graph.get(vertex := waiting.pop(), ())) <= _FEW_NEIGHBOURS:
            star = graph.pop(vertex)
            pivots *= (pivot := sum(star.values(), flint.fmpq(0)))
            for here, weight in star.items():
                del (row := graph[here])[vertex]
                for there in star.keys() - {here}:
                    row[there] = row.get(there, 0) + weight * star[there] / pivot
            waiting += star
    return int(pivots.p)  # a minor of a matrix of integers


def _laplacian(graph: Weights) -> list[list[Any]]:
    """Return the matrix without the row and the column of one vertex."""
    index, rows = {vertex: i for i, vertex in enumerate(graph)}, []
    for i, weights in enumerate(graph.values()):
        rows.append(row := [0] * len(graph))
        row[i] = sum(weights.values())
        for there, weight in weights.items():
            row[index[there]] = -weight
    return [row[1:] for row in rows[1:]]
