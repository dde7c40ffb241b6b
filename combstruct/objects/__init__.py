"""The immutable values, with their validity rules."""

from combstruct.objects.blocks import BlockSet, CyclicAssembly, EndofunctionBlock
from combstruct.objects.endofunction import Endofunction
from combstruct.objects.partition import SetPartition
from combstruct.objects.tree import RootedTree

__all__ = [
    "BlockSet",
    "CyclicAssembly",
    "Endofunction",
    "EndofunctionBlock",
    "RootedTree",
    "SetPartition",
]
