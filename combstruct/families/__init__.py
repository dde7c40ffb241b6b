"""Lazy sequences of objects, to list, rank and sample."""

from combstruct.families.assemblies import Assemblies
from combstruct.families.base import Family
from combstruct.families.blocks import BlockSets, CyclicAssemblies, EndofunctionBlocks
from combstruct.families.endofunctions import Endofunctions
from combstruct.families.partitions import ComtetPartitions, SetPartitions
from combstruct.families.trees import RootedTrees

__all__ = [
    "Assemblies",
    "BlockSets",
    "ComtetPartitions",
    "CyclicAssemblies",
    "EndofunctionBlocks",
    "Endofunctions",
    "Family",
    "RootedTrees",
    "SetPartitions",
]
