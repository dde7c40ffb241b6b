r"""Bijections that explain the counts, each with its inverse.

Every map takes one object, plain tuples included, and runs in $O(n \log n)$ time.
"""

from typing import TYPE_CHECKING

from combstruct.bijections.bundles import Bundle as Bundle
from combstruct.bijections.bundles import block_to_bundle as block_to_bundle
from combstruct.bijections.bundles import bundle_to_block as bundle_to_block
from combstruct.bijections.bundles import exchange_first_part as exchange_first_part
from combstruct.bijections.classical import MarkedTree as MarkedTree
from combstruct.bijections.classical import (
    endofunction_to_marked_tree as endofunction_to_marked_tree,
)
from combstruct.bijections.classical import (
    marked_tree_to_endofunction as marked_tree_to_endofunction,
)
from combstruct.bijections.classical import prufer_code_to_tree as prufer_code_to_tree
from combstruct.bijections.classical import (
    prufer_code_to_unrooted_tree as prufer_code_to_unrooted_tree,
)
from combstruct.bijections.classical import tree_to_prufer_code as tree_to_prufer_code
from combstruct.bijections.classical import (
    unrooted_tree_to_prufer_code as unrooted_tree_to_prufer_code,
)
from combstruct.bijections.convolution import Choice as Choice
from combstruct.bijections.convolution import Split as Split
from combstruct.bijections.convolution import merge_block_sets as merge_block_sets
from combstruct.bijections.convolution import split_block_set as split_block_set
from combstruct.bijections.partitions import block_set_to_partition as block_set_to_partition
from combstruct.bijections.partitions import partition_to_block_set as partition_to_block_set
from combstruct.bijections.recurrence import Reduction as Reduction
from combstruct.bijections.recurrence import extend_partition as extend_partition
from combstruct.bijections.recurrence import reduce_partition as reduce_partition
from combstruct.bijections.trees import assembly_to_tree as assembly_to_tree
from combstruct.bijections.trees import tree_to_assembly as tree_to_assembly

# Each name above is public. A type checker reads that from its `as`.
if not TYPE_CHECKING:
    __all__ = sorted(name for name, value in globals().items() if callable(value))
