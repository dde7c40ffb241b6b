"""Lazy sequences of objects, to list, rank and sample."""

import sys
from typing import TYPE_CHECKING

from combstruct.families import assemblies, endofunctions, partitions, trees
from combstruct.families.assemblies import Assemblies as Assemblies
from combstruct.families.assemblies import BlockSets as BlockSets
from combstruct.families.assemblies import CyclicAssemblies as CyclicAssemblies
from combstruct.families.assemblies import EndofunctionBlocks as EndofunctionBlocks
from combstruct.families.combinators.product import CartesianProduct as CartesianProduct
from combstruct.families.combinators.union import DisjointUnion as DisjointUnion
from combstruct.families.combinators.words import Words as Words
from combstruct.families.endofunctions import Endofunctions as Endofunctions
from combstruct.families.endofunctions import ParkingFunctions as ParkingFunctions
from combstruct.families.endofunctions import Permutations as Permutations
from combstruct.families.partitions import ComtetPartitions as ComtetPartitions
from combstruct.families.partitions import MultisetPartitions as MultisetPartitions
from combstruct.families.partitions import NoncrossingPartitions as NoncrossingPartitions
from combstruct.families.partitions import OrderedSetPartitions as OrderedSetPartitions
from combstruct.families.partitions import SetPartitions as SetPartitions
from combstruct.families.protocol import Family as Family
from combstruct.families.protocol import slices
from combstruct.families.protocol.weighted import Weighted as Weighted
from combstruct.families.sums import family as _sums
from combstruct.families.sums.family import Compositions as Compositions
from combstruct.families.sums.family import IntegerPartitions as IntegerPartitions
from combstruct.families.trees import Forests as Forests
from combstruct.families.trees import RootedTrees as RootedTrees
from combstruct.families.trees import SpanningTrees as SpanningTrees
from combstruct.families.trees import UnrootedTrees as UnrootedTrees

# Each class above is public. A type checker reads that from its `as`.
if not TYPE_CHECKING:
    __all__ = sorted(name for name, value in globals().items() if isinstance(value, type))

# Stored pickles name these modules, and also the families that the subjects' packages export.
sys.modules[f"{__name__}.blocks"] = assemblies.blocks
sys.modules[f"{__name__}.slices"] = slices
sys.modules[f"{__name__}.endofunctions.permutations.family"] = endofunctions.permutations
sys.modules[f"{__name__}.partitions.multisets.family"] = partitions.multisets
sys.modules[f"{__name__}.partitions.ordered.family"] = partitions.ordered
sys.modules[f"{__name__}.trees.unrooted.family"] = trees.unrooted
sys.modules[f"{__name__}.unlabelled.integer_partitions"] = _sums
