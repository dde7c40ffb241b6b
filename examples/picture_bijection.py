"""Draw the worked examples of docs/bijections.md. The pictures are kept in docs/pictures."""

from combstruct import BlockSet, EndofunctionBlock, RootedTree, SetPartition, bijections
from combstruct.drawing import PALETTE, draw_bijection, draw_gallery


def keep(axes, name):
    axes.figure.savefig(f"{name}.png", dpi=96)  # so that labels are the size of a page's text


tree = RootedTree([3, 1, 0, 3])
SIDE_BY_SIDE = {
    "prufer-code": (bijections.tree_to_prufer_code, tree),
    "joyal": (bijections.marked_tree_to_endofunction, bijections.MarkedTree(tree, 2)),
    "tree-to-assembly": (bijections.tree_to_assembly, RootedTree([4, 4, 7, 0, 7, 3, 2])),
    "partition-to-block-set": (
        bijections.partition_to_block_set,
        SetPartition([[1, 6], [2], [3, 7], [4, 5]]),
    ),
}
for name, (bijection, obj) in SIDE_BY_SIDE.items():
    keep(draw_bijection(bijection, obj), name)

# These are too wide for one row on a page, so the image stands under its object.
blocks = BlockSet([((1, 4), (1,)), ((2,), ()), ((3, 5), (1,))])
STACKED = {
    "convolution": (bijections.split_block_set, bijections.Choice(blocks, (1, 3))),
    "bundle": (bijections.block_to_bundle, EndofunctionBlock([range(1, 7), [4, 4, 4, 3, 3]])),
}
for name, (bijection, obj) in STACKED.items():
    keep(draw_gallery([obj, bijection(obj)], columns=1, captions=["before", "after"]), name)

# The largest piece of the tree above, on its way to a block. Its labels are renumbered from 1.
piece = RootedTree([0, 5, 5, 2, 1])
(block,) = bijections.tree_to_assembly(piece)
stages = [piece, RootedTree([3, 3, 0, 2, 1]), block]
captions = ["the piece", "after step 2", "after step 3"]
orange = dict.fromkeys(range(1, 6), PALETTE[1])
steps = draw_gallery(stages, columns=3, captions=captions, labels=[2, 3, 5, 6, 7], colours=orange)
keep(steps, "piece-to-block")

# A partition for each case of the main theorem, beside what it is reduced to.
cases = [[[1, 4], [2, 5], [3]], [[1, 5], [2], [3, 4]], [[1, 3], [2], [4, 5]]]
partitions, anchors, captions = [], {}, []
for before in map(SetPartition, cases):
    case, index, after = bijections.reduce_partition(before)
    partitions += [before, after]
    anchors |= {before: 2, after: 2 if case == 3 else 1}
    captions += [f"case {case}", "no index" if index is None else f"index {index}"]
keep(draw_gallery(partitions, columns=2, captions=captions, anchors=anchors.get), "main-theorem")
