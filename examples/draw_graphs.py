"""Draw a tree and a functional graph with plain networkx calls, and with `draw`."""

import matplotlib.pyplot as plt
import networkx as nx

from combstruct import Endofunctions, RootedTrees
from combstruct.drawing import PALETTE, draw, layout

(tree,) = RootedTrees(12).sample(1, seed=3)
(function,) = Endofunctions(12).sample(1, seed=3)

figure, axes = plt.subplots(2, 2, figsize=(9, 8))
for obj, (left, right) in zip((tree, function), axes, strict=True):
    nx.draw(obj.to_networkx(), layout(obj), left, with_labels=True, node_color=PALETTE[0])
    draw(obj, right, highlight=obj is tree)
figure.savefig("graphs.png")
