"""Bijections that explain the counts, each with its inverse.

Every map takes one object, plain tuples included, and runs in O(n log n).

>>> print(tree_to_assembly((3, 1, 0, 3)))
(1:1,2|3:3,4)
"""

from combstruct.bijections.bundles import (
    Bundle,
    block_to_bundle,
    bundle_to_block,
    exchange_first_part,
)
from combstruct.bijections.classical import (
    MarkedTree,
    endofunction_to_marked_tree,
    marked_tree_to_endofunction,
    prufer_code_to_tree,
    prufer_code_to_unrooted_tree,
    tree_to_prufer_code,
    unrooted_tree_to_prufer_code,
)
from combstruct.bijections.convolution import Choice, Split, merge_block_sets, split_block_set
from combstruct.bijections.partitions import block_set_to_partition, partition_to_block_set
from combstruct.bijections.recurrence import Reduction, extend_partition, reduce_partition
from combstruct.bijections.trees import assembly_to_tree, tree_to_assembly

__all__ = [
    "Bundle",
    "Choice",
    "MarkedTree",
    "Reduction",
    "Split",
    "assembly_to_tree",
    "block_set_to_partition",
    "block_to_bundle",
    "bundle_to_block",
    "endofunction_to_marked_tree",
    "exchange_first_part",
    "extend_partition",
    "marked_tree_to_endofunction",
    "merge_block_sets",
    "partition_to_block_set",
    "prufer_code_to_tree",
    "prufer_code_to_unrooted_tree",
    "reduce_partition",
    "split_block_set",
    "tree_to_assembly",
    "tree_to_prufer_code",
    "unrooted_tree_to_prufer_code",
]
