from itertools import combinations
from math import dist

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import combstruct as cs
from combstruct.drawing import layout
from combstruct.strategies import objects

FAMILIES = [cs.SetPartitions, cs.Endofunctions, cs.RootedTrees, cs.EndofunctionBlocks]
FAMILIES += [cs.BlockSets, cs.CyclicAssemblies]

EXTREMES = [
    cs.RootedTree(range(50)),
    cs.RootedTree([0] + [1] * 49),
    cs.Endofunction(range(1, 51)),
    cs.Endofunction([*range(2, 51), 1]),
    cs.Endofunction([1] * 50),
    cs.Endofunction([2] + [1] * 49),
    cs.CyclicAssemblies(50)[-1],
    cs.BlockSets(50)[-1],
]


def up_to_fifty_labels(make):
    return st.sampled_from([50, 12, 5, 1]).map(make).flatmap(objects)


def closest(pos):
    return min((dist(*pair) for pair in combinations(pos.values(), 2)), default=1)


def crossings(pos, edges):
    def side(a, b, c):
        (ax, ay), (bx, by), (cx, cy) = pos[a], pos[b], pos[c]
        return (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)

    return sum(
        side(a, b, c) * side(a, b, d) < -1e-6 and side(c, d, a) * side(c, d, b) < -1e-6
        for (a, b), (c, d) in combinations(edges, 2)
    )


def test_the_test_for_crossings_sees_one():
    assert crossings(nx.circular_layout(range(4)), [(0, 2), (1, 3), (0, 1)]) == 1


@pytest.mark.parametrize("make", FAMILIES)
@given(data=st.data())
def test_every_label_has_a_place_of_its_own(make, data):
    obj = data.draw(up_to_fifty_labels(make))
    pos = layout(obj)
    assert pos.keys() == set(obj.to_networkx())
    assert closest(pos) > 0.999
    assert layout(type(obj)(tuple(obj))) == pos


@pytest.mark.parametrize("obj", EXTREMES)
def test_paths_stars_and_cycles_do_not_overlap(obj):
    assert closest(layout(obj)) > 0.999


@given(up_to_fifty_labels(cs.RootedTrees))
def test_a_tree_hangs_in_layers_without_crossings(tree):
    pos, graph = layout(tree), tree.to_networkx()
    heights = [{pos[vertex][1] for vertex in layer} for layer in nx.bfs_layers(graph, tree.root)]
    assert all(len(height) == 1 for height in heights)
    assert all(pos[child][1] < pos[parent][1] for parent, child in graph.edges)
    assert crossings(pos, graph.edges) == 0


@given(up_to_fifty_labels(cs.Endofunctions))
def test_each_cycle_is_a_ring_whose_trees_grow_outward(f):
    pos, graph = layout(f), f.to_networkx()
    for cycle in f.cycles:
        centre = [sum(pos[label][axis] for label in cycle) / len(cycle) for axis in (0, 1)]
        radius = {label: dist(at, centre) for label, at in pos.items()}
        assert [radius[label] for label in cycle] == pytest.approx([radius[cycle[0]]] * len(cycle))
        for label in nx.ancestors(graph, cycle[0]) - set(cycle):
            assert radius[label] > radius[f[label - 1]]
    assert crossings(pos, graph.edges) == 0


def on_segment(point, start, end):
    return dist(start, point) + dist(point, end) < dist(start, end) + 1e-6


def test_straight_edges_show_the_blocks_of_a_partition():
    partition = cs.SetPartition([[1, 3, 6], [2, 7], [4, 5]])
    for obj in (partition, (((1, 2, 3, 4, 5, 6, 7), partition),)):
        pos = layout(obj)
        for a, b in partition.arcs:
            assert {v for v in pos if on_segment(pos[v], pos[a], pos[b])} == {a, b}
    pos = layout(partition, arcs=True)
    assert sorted(pos, key=pos.get) == [1, 2, 3, 4, 5, 6, 7]
