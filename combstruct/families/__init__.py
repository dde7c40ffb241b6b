"""Lazy sequences of objects, to list, rank and sample."""

import sys

from combstruct.families import assemblies, endofunctions, partitions, trees
from combstruct.families.assemblies import (
    Assemblies,
    BlockSets,
    CyclicAssemblies,
    EndofunctionBlocks,
)
from combstruct.families.combinators.product import CartesianProduct
from combstruct.families.combinators.union import DisjointUnion
from combstruct.families.combinators.words import Words
from combstruct.families.endofunctions import Endofunctions, ParkingFunctions, Permutations
from combstruct.families.partitions import (
    ComtetPartitions,
    MultisetPartitions,
    NoncrossingPartitions,
    OrderedSetPartitions,
    SetPartitions,
)
from combstruct.families.protocol import Family, slices
from combstruct.families.trees import Forests, RootedTrees, SpanningTrees, UnrootedTrees
from combstruct.families.unlabelled.integer_partitions import IntegerPartitions

__all__ = [
    "Assemblies",
    "BlockSets",
    "CartesianProduct",
    "ComtetPartitions",
    "CyclicAssemblies",
    "DisjointUnion",
    "EndofunctionBlocks",
    "Endofunctions",
    "Family",
    "Forests",
    "IntegerPartitions",
    "MultisetPartitions",
    "NoncrossingPartitions",
    "OrderedSetPartitions",
    "ParkingFunctions",
    "Permutations",
    "RootedTrees",
    "SetPartitions",
    "SpanningTrees",
    "UnrootedTrees",
    "Words",
]

# Stored pickles name these modules, and also the families that the subjects' packages export.
sys.modules[f"{__name__}.blocks"] = assemblies.blocks
sys.modules[f"{__name__}.slices"] = slices
sys.modules[f"{__name__}.endofunctions.permutations.family"] = endofunctions.permutations
sys.modules[f"{__name__}.partitions.multisets.family"] = partitions.multisets
sys.modules[f"{__name__}.partitions.ordered.family"] = partitions.ordered
sys.modules[f"{__name__}.trees.unrooted.family"] = trees.unrooted
