"""Which statistic has which formula for its distribution, over which family."""

from collections.abc import Mapping, Sequence
from typing import Any

from combstruct import statistics as named
from combstruct._integers import brief
from combstruct.families import (
    BlockSets,
    CyclicAssemblies,
    Endofunctions,
    Permutations,
    RootedTrees,
    SetPartitions,
)
from combstruct.numbers import distributions
from combstruct.numbers.distributions import Formula
from combstruct.statistics.statistic import positions

FORMULAS: Mapping[tuple[type[Any], named.Statistic], Formula] = {
    (SetPartitions, named.blocks): distributions.partitions_by_blocks,
    (SetPartitions, named.singletons): distributions.partitions_by_singletons,
    (SetPartitions, named.largest_block): distributions.partitions_by_largest_block,
    (SetPartitions, named.crossings): distributions.partitions_by_crossings,
    (SetPartitions, named.nestings): distributions.partitions_by_crossings,
    (RootedTrees, named.leaves): distributions.trees_by_leaves,
    (RootedTrees, named.root_degree): distributions.trees_by_root_degree,
    (RootedTrees, named.height): distributions.trees_by_height,
    (RootedTrees, named.improper_edges): distributions.trees_by_improper_edges,
    (RootedTrees, named.tree_inversions): distributions.trees_by_inversions,
    (RootedTrees, named.decreasing_subtree_size): distributions.cycles_by_blocks,
    (Endofunctions, named.fixed_points): distributions.functions_by_fixed_points,
    (Endofunctions, named.cyclic_points): distributions.functions_by_cyclic_points,
    (Endofunctions, named.components): distributions.functions_by_components,
    (Endofunctions, named.image_size): distributions.functions_by_image_size,
    (Permutations, named.components): distributions.permutations_by_cycles,
    (Permutations, named.fixed_points): distributions.permutations_by_fixed_points,
    (Permutations, named.inversions): distributions.permutations_by_inversions,
    (Permutations, named.major_index): distributions.permutations_by_inversions,
    (Permutations, named.descents): distributions.permutations_by_descents,
    (Permutations, named.excedances): distributions.permutations_by_descents,
    (BlockSets, named.blocks): distributions.block_sets_by_blocks,
    (CyclicAssemblies, named.blocks): distributions.cycles_by_blocks,
}
"""Each is for the whole of `family_class(n)`."""


def has_formula(family: object, statistics: Sequence[object]) -> bool:
    """Return whether `counts_by_formula` knows this distribution."""
    # A list, since a user's own statistic need not hash.
    return len(statistics) == 1 and statistics[0] in _with_formulas(family)


def counts_by_formula(family: Any, statistics: Sequence[Any]) -> dict[int, int]:
    """Return the number of objects with each value that occurs, in increasing order of value."""
    if not has_formula(family, statistics):
        raise ValueError(_why_no_formula(family, statistics))
    route = FORMULAS[type(family), statistics[0]](family.n)
    row = route.take(lambda: f"the formula for {statistics[0].name} over {brief(family)}")
    return {value: count for value, count in enumerate(row) if count}


def _with_formulas(family: Any) -> list[named.Statistic]:
    """Return the statistics that have a formula. Any restriction, or a subclass, leaves none."""
    found = _of_class(type(family))
    if not found:
        return []
    has_items = not isinstance(family.ground, range)
    if family != type(family)(family.ground if has_items else family.n):
        return []
    if has_items and positions(family.ground) is None:  # Arcs need items in order.
        return [each for each in found if each not in (named.crossings, named.nestings)]
    return found


def _of_class(kind: type) -> list[named.Statistic]:
    return [statistic for each, statistic in FORMULAS if each is kind]


def _why_no_formula(family: Any, statistics: Sequence[object]) -> str:
    asked = " with ".join(map(_described, statistics))
    if found := _with_formulas(family):
        advice = f"it has one for each of {_names(found)}"
    elif found := _of_class(type(family)):
        advice = f"without restrictions, {type(family)(family.n)} has one for {_names(found)}"
    else:
        kinds = ", ".join(dict.fromkeys(kind.__name__ for kind, _ in FORMULAS))
        advice = f"there are formulas only for the whole of {kinds}"
    return f"there is no formula for {asked} over {brief(family)}; {advice}"


def _names(statistics: list[named.Statistic]) -> str:
    return ", ".join(each.name for each in statistics)


def _described(statistic: object) -> str:
    if isinstance(statistic, named.Statistic) and statistic.is_builtin:
        return statistic.name
    return f"your statistic {getattr(statistic, '__name__', brief(statistic))}"
