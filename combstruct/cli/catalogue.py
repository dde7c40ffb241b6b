"""The families by their command-line names."""

from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from itertools import chain
from typing import Any, NamedTuple

import combstruct as cs
from combstruct._integers import brief, counted
from combstruct.bijections.partitions import comtet_partition
from combstruct.objects.forms import form_of


class _Specified:
    """Makes the family of a specification, whose package no other command should wait for."""

    __name__ = "Specification"

    def __call__(self, n: int, rule: Any = None, unlabelled: bool = False, **texts: str) -> Any:
        if len(texts) != 1:
            raise ValueError("spec needs its rules, from either --spec or --spec-file")
        return _specification(*texts.values(), False if unlabelled else None).family(n, rule)

    @property
    def object_type(self) -> type:
        from combstruct.specifications import Term

        return Term


@lru_cache(maxsize=1)  # so that all sizes share their tables
def _specification(text: str, labelled: bool | None) -> Any:
    from combstruct.specifications import Specification

    return Specification(text, labelled)


class _Spanning:
    """Makes the family of a graph, which fixes N."""

    __name__ = "SpanningTrees"
    object_type = cs.UnrootedTree

    def __call__(self, n: int, graph: Any) -> cs.SpanningTrees:
        if n != len(graph):
            raise ValueError(f"N is {brief(n)}, but the graph has {counted(len(graph), 'node')}")
        return cs.SpanningTrees(graph)


class Entry(NamedTuple):
    family: Any
    """Is called for the family, and has its `object_type`."""
    about: str
    k: str | None = None
    """What K means, if there is one."""
    options: Sequence[str] = ()
    needs_k: bool = False
    k_may_be_range: bool = False
    fixed_by: Callable[[Any], Mapping[str, object]] | None = None
    """Gives the parameters that an object fixes, if the number of its labels does not tell."""

    def parameters(self, obj: object) -> Mapping[str, object]:
        """Return the parameters of the family that would hold an object."""
        return self.fixed_by(obj) if self.fixed_by else {"n": _n_for(self.family, _size(obj))}

    @property
    def kind(self) -> type:
        kind: type = self.family.object_type
        return kind


def _size(obj: object) -> int:
    return len(form_of(type(obj)).labels(obj))


@lru_cache(maxsize=8)
def _n_for(family: Callable[[int], cs.Family[object]], labels: int) -> int:
    """Return the N whose objects have so many labels. A Dyck path, for one, has 2N."""
    if family(labels).label_count == labels:
        return labels
    return bisect_left(range(labels + 1), labels, key=lambda n: family(n).label_count)


_BLOCKS = "the number of blocks"
_SHAPES = "up_to_isomorphism"

CATALOGUE = {
    "partitions": Entry(
        cs.SetPartitions,
        "Set partitions, with | between blocks",
        _BLOCKS,
        ("items", "sizes", "group_size", "min_size", "max_size", "apart", "together", "r"),
        k_may_be_range=True,
    ),
    "ordered-partitions": Entry(
        cs.OrderedSetPartitions,
        "The blocks, and so their --sizes, are in order",
        _BLOCKS,
        ("items", "sizes", "group_size"),
        k_may_be_range=True,
    ),
    "multiset-partitions": Entry(
        cs.MultisetPartitions,
        "Partitions of --items, which may repeat",
        _BLOCKS,
        ("items",),
        k_may_be_range=True,
        fixed_by=lambda blocks: {"n": tuple(sorted(chain(*blocks)))},
    ),
    "comtet-partitions": Entry(
        cs.ComtetPartitions,
        "2N-K-1 labels in N-1 blocks, with the first N-K apart",
        "required, and there are T(N,K) objects",
        needs_k=True,
        fixed_by=lambda partition: dict(zip("nk", comtet_partition(partition)[1:], strict=True)),
    ),
    "noncrossing-partitions": Entry(
        cs.NoncrossingPartitions, "Set partitions in which no two blocks cross", _BLOCKS
    ),
    "integer-partitions": Entry(
        cs.IntegerPartitions,
        "No labels, but positive parts that add up to N, from the largest down",
        "the number of parts",
        ("min_size", "max_size", "parts", "distinct"),
        k_may_be_range=True,
        fixed_by=lambda parts: {"n": sum(parts)},
    ),
    "compositions": Entry(
        cs.Compositions,
        "The same parts, in any order",
        "the number of parts",
        ("min_size", "max_size", "parts"),
        k_may_be_range=True,
        fixed_by=lambda parts: {"n": sum(parts)},
    ),
    "endofunctions": Entry(
        cs.Endofunctions,
        "Functions from 1..N to itself, as the image of each label",
        "the number of components",
        (_SHAPES,),
    ),
    "permutations": Entry(
        cs.Permutations,
        "Written as endofunctions, or as lists of --items, which may repeat",
        "the number of cycles",
        ("items", "r", "sizes", "min_size", "max_size", "forbidden"),
    ),
    "parking-functions": Entry(
        cs.ParkingFunctions, "Endofunctions whose i-th smallest value is at most i"
    ),
    "trees": Entry(
        cs.RootedTrees,
        "Rooted trees, as the parent of each label, with 0 for the root",
        "the size of the maximal decreasing subtree",
        (_SHAPES,),
    ),
    "forests": Entry(
        cs.Forests,
        "Sets of rooted trees, written likewise",
        "the number of trees",
        ("roots", _SHAPES),
    ),
    "unrooted-trees": Entry(
        cs.UnrootedTrees, "Trees without a root, as their edges", options=("degrees", _SHAPES)
    ),
    "spanning-trees": Entry(
        _Spanning(), "Those of --graph, whose nodes are numbered from 1", options=("graph",)
    ),
    "blocks": Entry(
        cs.EndofunctionBlocks, "A function on all labels but the largest, as label:image"
    ),
    "block-sets": Entry(cs.BlockSets, "Sets of those blocks", _BLOCKS),
    "assemblies": Entry(
        cs.CyclicAssemblies, "The cyclic assemblies: cycles of those blocks", _BLOCKS
    ),
    "spec": Entry(
        _Specified(),
        "The terms of a grammar, such as --spec '{B = Union(Z, Prod(B, B))}'",
        options=("spec", "spec_file", "rule", "unlabelled"),
        fixed_by=lambda term: {"n": _size(term)},
    ),
}
