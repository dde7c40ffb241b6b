"""Partitions of sets and of multisets."""

from combstruct.families.partitions.family import ComtetPartitions, SetPartitions
from combstruct.families.partitions.multisets import MultisetPartitions
from combstruct.families.partitions.noncrossing import NoncrossingPartitions
from combstruct.families.partitions.ordered import OrderedSetPartitions

__all__ = [
    "ComtetPartitions",
    "MultisetPartitions",
    "NoncrossingPartitions",
    "OrderedSetPartitions",
    "SetPartitions",
]
