"""Which statistic has which formula for its distribution, over which family."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from more_itertools import sliced

from combstruct import statistics as named
from combstruct._integers import brief
from combstruct.families import (
    BlockSets,
    ComtetPartitions,
    CyclicAssemblies,
    Endofunctions,
    Family,
    Permutations,
    RootedTrees,
    SetPartitions,
)
from combstruct.limits import LimitError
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

_BY_SIZE: dict[type[Any], list[named.Statistic]] = {
    SetPartitions: [named.blocks, named.singletons],
    ComtetPartitions: [named.blocks, named.singletons],
    Permutations: [named.components, named.fixed_points],
}
"""Weights give these for any k, r and sizes. They count all parts, and the parts of size 1."""


def has_formula(family: object, statistics: Sequence[object]) -> bool:
    """Return whether `counts_by_formula` knows this distribution."""
    # A list, since a user's own statistic need not hash.
    return len(statistics) == 1 and statistics[0] in _with_formulas(family)


def counts_by_formula(family: Any, statistics: Sequence[Any]) -> dict[int, int]:
    """Return the number of objects with each value that occurs, in increasing order of value."""
    if not has_formula(family, statistics):
        raise ValueError(_why_no_formula(family, statistics))
    [statistic] = statistics

    def request() -> str:
        return f"the formula for {statistic.name} over {brief(family)}"

    if statistic in _for_whole(family):
        row = FORMULAS[type(family), statistic](family.n).take(request)
    else:
        row = _by_weights(family, statistic, request)
    return {value: count for value, count in enumerate(row) if count}


def _by_weights(
    family: Family[object], statistic: named.Statistic, request: Callable[[], str]
) -> list[int]:
    """Give each part that counts the weight q, and read off the coefficients of the total.

    A power of 256 above every count stands for q, which is faster than a polynomial.
    """
    width = family.cardinality().bit_length() // 8 + 1
    q, counts_all = 1 << 8 * width, statistic == _BY_SIZE[type(family)][0]
    weighted = family.weighted(size=lambda size: q if counts_all or size == 1 else 1)
    try:
        total = weighted.total()
    except LimitError as refusal:
        refusal.args = (str(refusal).replace(repr(weighted), request()),)
        raise
    digits = total.to_bytes(total.bit_length() // 8 + 1, "little")
    return [int.from_bytes(digit, "little") for digit in sliced(digits, width)]


def _with_formulas(family: Any) -> list[named.Statistic]:
    """Return the statistics that have a formula. A subclass has none."""
    if getattr(family, "object_type", None) is tuple:  # permutations of items
        return []
    is_hard = any(getattr(family, name, None) for name in ("apart", "together", "forbidden"))
    return _for_whole(family) or ([] if is_hard else _BY_SIZE.get(type(family), []))


def _for_whole(family: Any) -> list[named.Statistic]:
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
    advice = [f"it has one for each of {_names(own)}"] if (own := _with_formulas(family)) else []
    if (found := _of_class(type(family))) and not (own and _for_whole(family)):
        advice += [f"without restrictions, {type(family)(family.n)} has one for {_names(found)}"]
    if not advice:
        kinds = ", ".join(kind.__name__ for kind in dict(FORMULAS.keys()) | _BY_SIZE)
        advice = [f"there are formulas only for {kinds}, and not for their slices or filters"]
    return f"there is no formula for {asked} over {brief(family)}; {'; '.join(advice)}"


def _names(statistics: list[named.Statistic]) -> str:
    return ", ".join(each.name for each in statistics)


def _described(statistic: object) -> str:
    if isinstance(statistic, named.Statistic) and statistic.is_builtin:
        return statistic.name
    return f"your statistic {getattr(statistic, '__name__', brief(statistic))}"
