"""The immutable values, with their validity rules."""

from combstruct.objects.blocks import BlockSet, CyclicAssembly, EndofunctionBlock
from combstruct.objects.endofunction import Endofunction, Permutation
from combstruct.objects.forest import Forest
from combstruct.objects.partition import MultisetPartition, OrderedSetPartition, SetPartition
from combstruct.objects.tree import RootedTree, UnrootedTree

__all__ = [
    "BlockSet",
    "CyclicAssembly",
    "Endofunction",
    "EndofunctionBlock",
    "Forest",
    "MultisetPartition",
    "OrderedSetPartition",
    "Permutation",
    "RootedTree",
    "SetPartition",
    "UnrootedTree",
]
