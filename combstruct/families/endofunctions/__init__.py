"""Functions from 1..n to itself."""

from combstruct.families.endofunctions.family import Endofunctions
from combstruct.families.endofunctions.parking import ParkingFunctions
from combstruct.families.endofunctions.permutations import Permutations

__all__ = ["Endofunctions", "ParkingFunctions", "Permutations"]
