"""Trees in layers, after Reingold and Tilford.

Subtrees are pushed together until their outlines are a unit apart, and a parent sits midway
over its children. The order within each layer is that of the parents, so no edges cross.
"""

from dataclasses import dataclass

import networkx as nx

from combstruct.objects import RootedTree

_LAYER = 1.25
_FLATTEST = 4  # the most that an edge may run sideways for each unit that it drops


@dataclass
class _Extent:
    """A subtree's leftmost and rightmost place in each layer, deepest first, less `shift`."""

    layers: list[tuple[float, float]]
    shift: float = 0

    def gap_to(self, right: "_Extent") -> float:
        pairs = zip(reversed(self.layers), reversed(right.layers), strict=False)
        return max(mine[1] - theirs[0] for mine, theirs in pairs) + self.shift - right.shift + 1

    def joined(self, right: "_Extent") -> "_Extent":
        """Reuse the deeper list, so that the work is the height of the shallower."""
        deeper = max(self, right, key=lambda extent: len(extent.layers))
        for layer in range(-min(len(self.layers), len(right.layers)), 0):
            deeper.layers[layer] = (
                self.layers[layer][0] + self.shift - deeper.shift,
                right.layers[layer][1] + right.shift - deeper.shift,
            )
        return deeper


def tree_positions(tree: RootedTree) -> dict[int, complex]:
    layers, children = list(nx.bfs_layers(tree.to_networkx(), tree.root)), tree.children
    beside_parent: dict[int, float] = {}
    extents: dict[int, _Extent] = {}
    for vertex in (vertex for layer in reversed(layers) for vertex in layer):
        below, places = _Extent([]), [0.0]
        for child in children[vertex]:
            extent = extents.pop(child)
            if below.layers:
                places.append(below.gap_to(extent))
                extent.shift += places[-1]
            below = below.joined(extent)
        middle = places[-1] / 2
        for child, place in zip(children[vertex], places, strict=False):
            beside_parent[child] = place - middle
        below.shift -= middle
        below.layers.append((-below.shift, -below.shift))
        extents[vertex] = below

    positions = {tree.root: 0j}
    for layer in layers[1:]:
        drop = max(_LAYER, *(abs(beside_parent[vertex]) / _FLATTEST for vertex in layer))
        for vertex in layer:
            positions[vertex] = positions[tree[vertex - 1]] + complex(beside_parent[vertex], -drop)
    return positions
