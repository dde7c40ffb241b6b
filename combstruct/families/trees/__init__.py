"""Labelled trees."""

from combstruct.families.trees.family import RootedTrees
from combstruct.families.trees.forests import Forests
from combstruct.families.trees.spanning.family import SpanningTrees
from combstruct.families.trees.unrooted import UnrootedTrees

__all__ = ["Forests", "RootedTrees", "SpanningTrees", "UnrootedTrees"]
