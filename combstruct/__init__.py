"""List, rank, sample and draw the objects that the Comtet numbers count.

>>> import combstruct
>>> len(list(combstruct.ComtetPartitions(5, 2))), combstruct.numbers.unsigned_comtet2(5, 2)
(175, 175)
"""

from importlib import import_module
from types import ModuleType

from combstruct.families import (
    Assemblies,
    BlockSets,
    ComtetPartitions,
    CyclicAssemblies,
    EndofunctionBlocks,
    Endofunctions,
    Family,
    RootedTrees,
    SetPartitions,
)
from combstruct.limits import LimitError
from combstruct.objects import (
    BlockSet,
    CyclicAssembly,
    Endofunction,
    EndofunctionBlock,
    RootedTree,
    SetPartition,
)

__all__ = [
    "Assemblies",
    "BlockSet",
    "BlockSets",
    "ComtetPartitions",
    "CyclicAssemblies",
    "CyclicAssembly",
    "Endofunction",
    "EndofunctionBlock",
    "EndofunctionBlocks",
    "Endofunctions",
    "Family",
    "LimitError",
    "RootedTree",
    "RootedTrees",
    "SetPartition",
    "SetPartitions",
]

_LOADED_ON_USE = "bijections crosscheck drawing formats identities polynomials strategies verify"


def __getattr__(name: str) -> ModuleType:
    if name in _LOADED_ON_USE.split():
        return import_module(f"combstruct.{name}")
    raise AttributeError(f"module 'combstruct' has no attribute {name!r}")
