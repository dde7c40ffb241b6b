"""The immutable values, with their validity rules."""

from typing import TYPE_CHECKING

from combstruct.objects.blocks import BlockSet as BlockSet
from combstruct.objects.blocks import CyclicAssembly as CyclicAssembly
from combstruct.objects.blocks import EndofunctionBlock as EndofunctionBlock
from combstruct.objects.endofunction import Endofunction as Endofunction
from combstruct.objects.endofunction import Permutation as Permutation
from combstruct.objects.forest import Forest as Forest
from combstruct.objects.partition import MultisetPartition as MultisetPartition
from combstruct.objects.partition import OrderedSetPartition as OrderedSetPartition
from combstruct.objects.partition import SetPartition as SetPartition
from combstruct.objects.tree import RootedTree as RootedTree
from combstruct.objects.tree import UnrootedTree as UnrootedTree

# Each class above is public. A type checker reads that from its `as`.
if not TYPE_CHECKING:
    __all__ = sorted(name for name, value in globals().items() if isinstance(value, type))
